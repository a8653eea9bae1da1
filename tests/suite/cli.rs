//! The calls and exit statuses that scripts rely on.

use std::process::Stdio;

use crate::sandbox::{PLFMT, Sandbox, TIDY, UNTIDY, feed};

#[test]
fn a_folder_is_walked_for_prolog_files_that_git_does_not_ignore() {
    let taken = ["a.pl", "b.plt", "sub/c.pro", "sub/d.prolog"];
    let left = ["e.txt", "built/f.pl", ".hidden/g.pl"];
    let sandbox = Sandbox::with(&[(".gitignore", "built/\n"), ("tidy.pl", TIDY)]);
    taken.iter().chain(&left).for_each(|name| sandbox.write(name, UNTIDY));
    let run = sandbox.run(".");
    assert_eq!(
        (run.status, &*run.stdout, &*run.stderr),
        (0, "", "4 files formatted, 1 unchanged\n")
    );
    assert!(taken.iter().all(|name| sandbox.read(name) == TIDY));
    assert!(left.iter().all(|name| sandbox.read(name) == UNTIDY));
}

#[test]
fn with_git_a_submodule_is_skipped_unless_it_is_named() {
    let listing =
        "[submodule \"one\"]\n\tpath = lib/one\n[submodule \"two\"]\n\tPath=\"c# two\" ; old\n";
    let sandbox = Sandbox::with(&[
        (".git/HEAD", ""),
        (".gitmodules", listing),
        ("lib/one/.git", "gitdir: ../../.git/modules/one\n"),
        ("c# two/.git/HEAD", ""),
        ("clone/.git/HEAD", ""),
    ]);
    for folder in ["lib", "lib/one", "c# two", "clone"] {
        sandbox.write(&format!("{folder}/a.pl"), UNTIDY);
    }
    for (paths, taken) in [
        (".", "clone/a.pl\nlib/a.pl\n"),
        ("lib", "lib/a.pl\n"),
        ("lib/one/a.pl", "lib/one/a.pl\n"),
        ("lib lib/one", "lib/a.pl\nlib/one/a.pl\n"),
    ] {
        assert_eq!(sandbox.run(&format!("--check {paths}")).stdout.replace('\\', "/"), taken);
    }
    assert!(sandbox.run("--verbose lib").stderr.contains("one: skipped: a Git submodule"));
    assert_eq!(sandbox.read("lib/one/a.pl"), UNTIDY);
    assert!(!sandbox.run("--verbose lib lib/one").stderr.contains("skipped"));
}

#[test]
fn without_git_a_walk_enters_nothing_that_may_be_a_submodule() {
    let files = [(".git/HEAD", ""), (".gitmodules", ""), ("lib/.git", ""), ("lib/a.pl", UNTIDY)];
    let sandbox = Sandbox::with(&files);
    let mut plfmt = sandbox.command(crate::sandbox::PLFMT);
    let run = crate::sandbox::feed(plfmt.env("PATH", sandbox.root()).args(["--verbose", "."]), b"");
    assert!(run.stderr.contains("lib: skipped: a Git submodule"), "{}", run.stderr);
}

#[test]
fn check_lists_changes_in_order_and_ignores_standard_input() {
    let names: Vec<String> = (10..50).map(|n| format!("{n}.pl")).collect();
    let sandbox = Sandbox::with(&[("tidy.pl", TIDY)]);
    names.iter().enumerate().for_each(|(n, name)| sandbox.write(name, UNTIDY.repeat(n + 1)));
    let run = sandbox.pipe("--check --jobs 4", "bad(");
    assert_eq!((run.status, run.stdout), (1, names.join("\n") + "\n"));
    assert_eq!(sandbox.read("10.pl"), UNTIDY);
    let quiet = sandbox.run("--check --quiet tidy.pl");
    assert_eq!((quiet.status, &*quiet.stdout, &*quiet.stderr), (0, "", ""));
}

#[test]
fn standard_input_is_filtered_without_a_summary() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    for arguments in ["", "-", "--stdin-filename a.pl", "--stdin-filename new/b.pl -"] {
        let run = sandbox.pipe(arguments, UNTIDY);
        assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, TIDY, ""), "{arguments}");
    }
    assert_eq!(sandbox.read("a.pl"), UNTIDY);
    let checked = sandbox.pipe("--check --stdin-filename x.pl", UNTIDY);
    assert_eq!((checked.status, &*checked.stdout), (1, "x.pl\n"));
    assert_eq!(sandbox.pipe("--diff -", TIDY).status, 0);
}

#[test]
fn an_error_wins_over_changes_and_shows_its_line() {
    let sandbox = Sandbox::with(&[("a.pl", "x:-y.\nbad(X :- y.\n"), ("b.pl", UNTIDY)]);
    assert_eq!(sandbox.run("--check").status, 2);
    let run = sandbox.run("a.pl missing.pl b.pl");
    let expected = "\
a.pl:2:11: error: unclosed `(`, opened at line 2, column 4
  |
2 | bad(X :- y.
  |           ^
missing.pl: error: cannot read: ";
    assert!(run.stderr.starts_with(expected), "{}", run.stderr);
    assert_eq!(run.status, 2);
    assert_eq!(
        (&*sandbox.read("a.pl"), &*sandbox.read("b.pl")),
        ("x :-\n    y.\nbad(X :- y.\n", TIDY)
    );
}

#[test]
fn wrong_arguments_are_errors() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY), ("b.pl", UNTIDY)]);
    for arguments in [
        "--line-width 39 a.pl",
        "--if-then-else x a.pl",
        "- a.pl",
        "--lines 2:1 a.pl",
        "--lines 1:1 a.pl b.pl",
        "--lines 1:1 .",
        "--jobs 0 a.pl",
    ] {
        assert_eq!(sandbox.run(arguments).status, 2, "{arguments}");
    }
    assert_eq!(sandbox.read("a.pl"), UNTIDY);
}

#[test]
fn another_tools_command_or_flag_does_nothing_and_is_told_what_to_type() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    for (arguments, advice) in [
        ("check .", "`plfmt --check`"),
        ("-q Check a.pl", "`plfmt --check`"),
        ("chekc .", "`plfmt --check`"),
        ("–check .", "`plfmt --check`"),
        ("--dry-run .", "`plfmt --check`"),
        ("lint .", "`plfmt --lint`"),
        ("diff a.pl", "`plfmt --diff`"),
        ("init", "`plfmt --init`"),
        ("help", "`plfmt --help`"),
        ("format .", "`plfmt PATH...`"),
        ("fmt -", "`plfmt PATH...`"),
        ("--write .", "`plfmt PATH...`"),
        ("-w .", "`plfmt PATH...`"),
        ("a.pl -qi", "`plfmt PATH...`"),
        ("--lint --fix .", "`plfmt PATH...`"),
    ] {
        let run = sandbox.run(arguments);
        assert!(run.status == 2 && run.stderr.contains(advice), "{arguments}: {}", run.stderr);
        assert_eq!(sandbox.read("a.pl"), UNTIDY, "{arguments}");
    }
}

#[test]
fn any_other_missing_path_costs_only_itself() {
    for arguments in ["list .", "check.pl .", "./check .", "check/ .", ". check"] {
        let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
        let run = sandbox.run(arguments);
        assert!(run.status == 2 && run.stderr.contains("cannot read"), "{}", run.stderr);
        assert_eq!(sandbox.read("a.pl"), TIDY, "{arguments}");
    }
}

#[test]
fn a_folder_may_have_the_name_of_a_command() {
    let sandbox = Sandbox::with(&[("check/a.pl", UNTIDY)]);
    assert_eq!((sandbox.run("check").status, &*sandbox.read("check/a.pl")), (0, TIDY));
}

#[test]
fn a_diff_is_coloured_only_on_request_when_piped() {
    let sandbox = Sandbox::with(&[("a.pl", "a:-b.")]);
    let run = sandbox.run("--diff");
    let expected = "--- a/a.pl\n+++ b/a.pl\n@@ -1 +1,2 @@\n-a:-b.\n\\ No newline at end of file\n+a :-\n+    b.\n";
    assert_eq!((run.status, &*run.stdout), (1, expected));
    assert!(sandbox.run("--diff --color always").stdout.contains("\x1b[32m+a :-\x1b[0m"));
}

fn assert_applies_a_diff(program: &str, arguments: &str) {
    let odd_name = if cfg!(windows) { "q'é.pl" } else { "q\"é.pl" };
    let sandbox = Sandbox::with(&[
        ("with space.pl", "a:-b."),
        ("sub/crlf.pl", "a:-b.\r\nc.\r\n"),
        (odd_name, "a:-b.\rc.\r"),
    ]);
    sandbox.write("latin.pl", b"caf\xe9:-b.\n");
    let run =
        feed(sandbox.command(program).args(arguments.split(' ')), &sandbox.run("--diff").bytes);
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
    assert_eq!(sandbox.run("--check").stderr, "0 files would change, 4 unchanged\n");
}

#[test]
fn a_diff_can_be_applied_with_git() {
    assert_applies_a_diff("git", "apply");
}

#[test]
#[ignore = "needs GNU patch"]
fn a_diff_can_be_applied_with_patch() {
    assert_applies_a_diff("patch", "-p1 --binary");
}

#[test]
fn a_diff_names_a_file_as_git_knows_it() {
    let sandbox = Sandbox::with(&[("real/a.pl", UNTIDY), ("other/b.pl", TIDY)]);
    let whole = sandbox.path("real/a.pl").to_string_lossy().into_owned();
    let mut names = vec!["real/./a.pl", "./real//a.pl", "other/../real", &whole];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("real", sandbox.path("linked")).unwrap();
        names.extend(["linked/a.pl", "linked"]);
    }
    #[cfg(windows)]
    names.extend([r".\real\a.pl", r"other\..\real"]);
    for name in names {
        let diff = feed(sandbox.command(PLFMT).args(["--diff", name]), b"").stdout;
        assert!(diff.starts_with("--- a/real/a.pl\n+++ b/real/a.pl\n"), "{name}: {diff}");
    }
}

#[test]
#[cfg(windows)]
fn wildcards_are_expanded() {
    let names = ["a.pl", "B.PL", "c.txt", "old [1]/d.pl", "old [1]/deep/e.pl"];
    let sandbox = Sandbox::with(&names.map(|name| (name, UNTIDY)));
    for (pattern, expected) in [
        ("*.pl", "B.PL\na.pl\n"),
        (r"old [1]\?.pl", "old [1]\\d.pl\n"),
        ("**/e.pl", "old [1]\\deep\\e.pl\n"),
    ] {
        assert_eq!(feed(sandbox.command(PLFMT).args(["--check", pattern]), b"").stdout, expected);
    }
}

#[test]
fn a_pattern_that_matches_nothing_is_an_error() {
    let run = Sandbox::with(&[("a.pl", TIDY)]).run("*.pro");
    assert_eq!(run.status, 2);
    assert!(run.stderr.starts_with("*.pro: error: no file matches this pattern"), "{}", run.stderr);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sandbox = Sandbox::with(&[("a.pl", &UNTIDY.repeat(20_000))]);
    let mut child = sandbox
        .command(PLFMT)
        .arg("--diff")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}

#[test]
fn lines_formats_only_the_clauses_that_touch_them() {
    let source = "a:-b.   % one\n\n\n\n  c:-d,\n e.  \nbad(.\nt(a,   1).\nt(bbb, 2).\nf:-g.";
    let only = |lines: &str| Sandbox::with(&[]).pipe(lines, source);
    let run = only("--lines 6:6");
    assert_eq!(
        (run.status, run.stdout),
        (0, source.replace("  c:-d,\n e.", "c :-\n    d,\n    e."))
    );
    assert_eq!(only("--lines 2:4 --lines 8:8 --lines 99:100").stdout, source);
    assert_eq!(
        only("--lines 1:1 --lines 10:10").stdout,
        source.replace("a:-b.   %", "a :-\n    b. %").replace("f:-g.", "f :-\n    g.")
    );
    assert_eq!(only("--lines 7:7").status, 2);
    assert_eq!(Sandbox::with(&[]).pipe("--lines 1:1", "a % c\n. d.\n").stdout, "a. % c\n d.\n");
}

#[test]
fn help_completions_and_the_manual_come_from_one_definition() {
    let sandbox = Sandbox::with(&[]);
    for (arguments, expected) in [
        ("--help", "Exit status:"),
        ("--completions bash", "--if-then-else"),
        ("--man", r"\-\-if\-then\-else"),
        ("--man", ".SH \"EXIT STATUS\"\n.TP\n\\fB0"),
        ("--man", ".SH EXAMPLES\n.TP\n\\fBplfmt "),
        ("--man", "line_width = 80"),
        ("--man", "max_arguments = 8"),
    ] {
        let run = sandbox.run(arguments);
        assert!(run.status == 0 && run.stdout.contains(expected), "{arguments}");
    }
}

#[test]
fn the_server_takes_the_flags_that_clients_append() {
    let sandbox = Sandbox::with(&[]);
    let request = r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}"#;
    let input = format!("Content-Length: {}\r\n\r\n{request}", request.len());
    for arguments in ["--lsp --stdio --clientProcessId=7", "--clientProcessId 7 --lsp"] {
        assert!(sandbox.pipe(arguments, &input).stdout.contains("capabilities"), "{arguments}");
    }
    assert_eq!(sandbox.run("--stdio").status, 2);
}

#[test]
fn a_row_that_is_formatted_alone_stays_in_line_with_the_others_as_they_are() {
    let table =
        "fare(leg(a,b),  1). % one\nfare(bus,       4). % two\nfare(leg(c,d),  5). % three\n";
    assert_eq!(Sandbox::with(&[]).pipe("--lines 2:2", table).stdout, table);
    let formatted = table.replace("leg(c,d),  5", "leg(c, d), 5");
    assert_eq!(Sandbox::with(&[]).pipe("--lines 3:3", table).stdout, formatted);
}
