//! `--since`, in real repositories.

use crate::markdown::blocks;
use crate::repository::{branch_from, commit, git, try_git};
use crate::sandbox::{PLFMT, Run, Sandbox, TIDY, UNTIDY, feed, native};

const OLD: &str = "one:-a,\n b,\n c.\n\n\n% Two.\ntwo:-d. % why\nthree:-e,f.\nfour( 4 ).\nbad(].\n";

fn run_in(sandbox: &Sandbox, folder: &str, arguments: &str) -> Run {
    feed(sandbox.command(PLFMT).current_dir(sandbox.path(folder)).args(arguments.split(' ')), b"")
}

/// Formats the branch's work, after which there is nothing left to do.
fn format(sandbox: &Sandbox) {
    for arguments in ["--since main .", "--check --since main"] {
        let run = sandbox.run(arguments);
        assert_eq!(run.status, 0, "{arguments}: {}{}", run.stdout, run.stderr);
    }
}

#[test]
fn an_edit_touches_its_clause_and_no_other() {
    for (old, edited, formatted) in [
        ("three:-e,f.", "three:-e,g.", "three :-\n    e,\n    g."),
        ("one:-a,\n b,\n c.", "one:-a,\n c.", "one :-\n    a,\n    c."),
        ("two:-d. % why", "two:-d. % how", "two :-\n    d. % how"),
        (
            "four( 4 ).",
            "four( 4 ).\nfour( 5 ).\nfive:-g.",
            "four( 4 ).\nfour(5).\n\nfive :-\n    g.",
        ),
        ("four( 4 ).", "four( 4 ). four( 5 ).", "four(4).\nfour(5)."),
        ("three:-e,f.\n", "", ""),
        ("% Two.", "% The second.", "% The second."),
    ] {
        let sandbox = branch_from(&[("a.pl", OLD), ("same.pl", OLD)]);
        sandbox.write("a.pl", OLD.replace(old, edited));
        format(&sandbox);
        assert_eq!(sandbox.read("a.pl"), OLD.replace(old, formatted));
        assert_eq!(sandbox.read("same.pl"), OLD);
    }
}

#[test]
fn all_work_since_the_merge_base_counts() {
    let names = ["committed.pl", "staged.pl", "sub/unstaged.pl", "upstream.pl"];
    let sandbox = branch_from(&names.map(|name| (name, OLD)));
    let edit = |name| sandbox.write(name, OLD.replace("e,f", "g"));
    git(&sandbox, "switch main");
    edit("upstream.pl");
    commit(&sandbox);
    git(&sandbox, "switch work");
    edit("committed.pl");
    commit(&sandbox);
    edit("staged.pl");
    git(&sandbox, "add staged.pl");
    edit("sub/unstaged.pl");
    sandbox.write(".gitignore", "ignored.pl\n");
    ["new.pl", "ignored.pl"].iter().for_each(|name| sandbox.write(name, "\n\na:-b."));

    let run = sandbox.run("--check --since main . ignored.pl");
    assert_eq!(
        (run.status, &*run.stdout),
        (1, &*native("committed.pl\nnew.pl\nstaged.pl\nsub/unstaged.pl\n"))
    );
    assert_eq!(run_in(&sandbox, "sub", "--check --since main").stdout, "unstaged.pl\n");
    let piped =
        sandbox.pipe("--since main --stdin-filename upstream.pl", OLD.replace("( 4", "( 5"));
    assert_eq!(piped.stdout, OLD.replace("( 4 )", "(5)"));
    format(&sandbox);
    assert_eq!(sandbox.read("new.pl"), TIDY);
}

#[test]
fn a_renamed_file_is_not_new() {
    for is_staged in [false, true] {
        let sandbox = branch_from(&[("a.pl", OLD), ("gone.pl", "other(1).\n")]);
        ["a.pl", "gone.pl"]
            .iter()
            .for_each(|name| std::fs::remove_file(sandbox.path(name)).unwrap());
        sandbox.write("lib/b.pro", OLD.replace("( 4", "( 5"));
        sandbox.write("new.pl", "\n\na:-b.");
        if is_staged {
            git(&sandbox, "add --all");
        }
        format(&sandbox);
        assert_eq!(sandbox.read("lib/b.pro"), OLD.replace("( 4 )", "(5)"));
        assert_eq!(sandbox.read("new.pl"), TIDY);
    }
}

#[test]
#[cfg(unix)]
fn settings_names_and_line_ends_do_not_matter() {
    let names = ["-x.pl", "a b\t\"é\n.pl", ":(top)*.pl", "main"];
    let sandbox = branch_from(&names.map(|name| (name, OLD)));
    for setting in [
        "core.autocrlf true",
        "color.ui always",
        "diff.external false",
        "diff.noprefix true",
        "diff.orderFile missing",
        "diff.upper.textconv rev",
    ] {
        git(&sandbox, &format!("config {setting}"));
    }
    sandbox.write(".gitattributes", "*.pl diff=upper\n-x.pl -diff\n");
    let for_windows = |four: &str| OLD.replace("( 4 )", four).replace('\n', "\r\n");
    names.iter().for_each(|name| sandbox.write(name, for_windows("( 5 )")));
    assert_eq!(sandbox.run("--since main . main").status, 0);
    names.iter().for_each(|name| assert_eq!(sandbox.read(name), for_windows("(5)"), "{name}"));
}

#[test]
fn only_new_work_has_findings_and_errors() {
    let slow = "t(B) :-\n    append([a], B, B).\n";
    let sandbox = branch_from(&[("a.pl", &format!("{slow}bad(].\n"))]);
    sandbox.write("a.pl", format!("{slow}bad(].\n\n{}worse(].\n", slow.replace("t(", "u(")));
    let run = sandbox.run("--lint --since main --output-format github");
    let places: Vec<_> = run.stdout.lines().filter_map(|line| line.split(',').nth(1)).collect();
    assert_eq!(places, ["line=7", "line=6"]);
}

#[test]
fn what_git_cannot_answer_is_an_error_with_a_cure() {
    let fails = |run: Run, cure: &str| {
        assert!(run.status == 2 && run.stderr.contains(cure), "{}", run.stderr);
    };
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    fails(sandbox.run("--since main ."), "needs a Git repository");
    git(&sandbox, "init --initial-branch main");
    fails(sandbox.run("--since mian ."), "name a branch, tag or commit");
    commit(&sandbox);
    for reference in ["mian", "", "--output=x", "--all", "^main", "main..main", "main:a.pl"] {
        fails(sandbox.run(&format!("--since={reference} .")), "name a branch, tag or commit");
    }
    fails(sandbox.pipe("--since main -", UNTIDY), "--stdin-filename");

    git(&sandbox, "switch --create work");
    sandbox.write("b.pl", UNTIDY);
    commit(&sandbox);
    git(&sandbox, "clone --no-local --depth 1 --no-single-branch . shallow");
    fails(run_in(&sandbox, "shallow", "--since main"), "did you mean `origin/main`?");
    fails(run_in(&sandbox, "shallow", "--since origin/main"), "git fetch --unshallow");
    fails(run_in(&sandbox, "shallow", "--since HEAD~1"), "git fetch --unshallow");
    assert_eq!([sandbox.read("a.pl"), sandbox.read("shallow/b.pl")], [UNTIDY; 2]);
}

#[test]
fn each_named_path_goes_by_its_own_repository() {
    let outer = branch_from(&[("a.pl", OLD)]);
    git(&outer, "clone --branch main . inner");
    git(&outer, "worktree add linked");
    for name in ["inner/a.pl", "linked/a.pl"] {
        outer.write(name, OLD.replace("( 4", "( 5"));
    }
    assert_eq!(outer.run("--check --since main .").stdout, "");
    // As in a hook of the outer repository.
    let mut plfmt = outer.command(PLFMT);
    plfmt.env("GIT_DIR", outer.path(".git")).args([
        "--check",
        "--since=main",
        "a.pl",
        "inner",
        "linked",
    ]);
    assert_eq!(feed(&mut plfmt, b"").stdout.replace('\\', "/"), "inner/a.pl\nlinked/a.pl\n");
}

#[test]
fn a_hooks_relative_variables_hold_for_its_own_repository() {
    for git_dir in [".git", ".elsewhere"] {
        let sandbox = branch_from(&[("sub/a.pl", OLD), ("sub/same.pl", OLD)]);
        git(&sandbox, "clone --branch main . inner");
        git(&sandbox, "submodule add ./inner inner");
        git(&sandbox, "commit --no-gpg-sign --message inner");
        std::fs::rename(sandbox.path(".git"), sandbox.path(git_dir)).unwrap();
        let edited = ["sub/a.pl", "inner/sub/a.pl"];
        edited.iter().for_each(|name| sandbox.write(name, OLD.replace("( 4", "( 5")));

        let mut plfmt = sandbox.command(PLFMT);
        plfmt.env("GIT_DIR", git_dir).env("GIT_WORK_TREE", ".");
        plfmt.env("GIT_INDEX_FILE", format!("{git_dir}/index"));
        let run = feed(plfmt.args(["--since=HEAD", "sub", "inner"]), b"");
        assert_eq!(run.status, 0, "{}", run.stderr);
        edited.iter().for_each(|name| assert_eq!(sandbox.read(name), OLD.replace("( 4 )", "(5)")));
        assert_eq!([sandbox.read("sub/same.pl"), sandbox.read("inner/sub/same.pl")], [OLD; 2]);
    }
}

#[test]
fn before_the_first_commit_everything_is_new() {
    let names = ["ignored.pl", "staged.pl", "untracked.pl"];
    let sandbox = Sandbox::with(&names.map(|name| (name, UNTIDY)));
    sandbox.write(".gitignore", "ignored.pl\n");
    git(&sandbox, "init --initial-branch main");
    git(&sandbox, "add staged.pl");
    let all_is_new = || {
        for reference in ["HEAD", "main"] {
            let run = sandbox.run(&format!("--check --since {reference} . ignored.pl"));
            assert_eq!(
                (run.status, &*run.stdout),
                (1, "staged.pl\nuntracked.pl\n"),
                "{}",
                run.stderr
            );
        }
    };
    all_is_new();
    commit(&sandbox);
    git(&sandbox, "checkout --orphan afresh");
    all_is_new();
}

/// Far enough apart for Git to merge an edit of each.
fn three_facts(first: &str, second: &str, third: &str) -> String {
    format!("first{first}.\n\n% A\n% B\n\nsecond{second}.\n\n% C\n% D\n\nthird{third}.\n")
}

/// `work`, `main` and `side` each change one fact of `a.pl`, and add a file.
/// The first two disagree about `notes`.
fn three_branches() -> Sandbox {
    let sandbox = branch_from(&[("a.pl", &three_facts("( 0 )", "( 0 )", "( 0 )"))]);
    git(&sandbox, "branch side");
    for (branch, notes, facts) in [
        ("main", "notes", three_facts("( 1 )", "( 0 )", "( 0 )")),
        ("side", "more", three_facts("( 0 )", "( 2 )", "( 0 )")),
        ("work", "notes", three_facts("( 0 )", "( 0 )", "( 3 )")),
    ] {
        git(&sandbox, &format!("switch {branch}"));
        sandbox.write("a.pl", facts);
        sandbox.write(&format!("{branch}.pl"), format!("{branch}( 1 ).\n"));
        sandbox.write(notes, branch);
        commit(&sandbox);
    }
    sandbox
}

#[test]
fn what_an_unfinished_merge_brings_in_is_untouched() {
    for (command, first, second) in [
        ("merge main", "( 1 )", "( 0 )"),
        ("merge --no-commit side", "( 0 )", "( 2 )"),
        ("merge side main", "( 1 )", "( 2 )"),
        ("cherry-pick main", "( 1 )", "( 0 )"),
        ("rebase main", "( 1 )", "( 0 )"),
    ] {
        let sandbox = three_branches();
        try_git(&sandbox, command);
        if !command.starts_with("rebase") {
            let run = sandbox.run("--check --since HEAD");
            assert_eq!((run.status, &*run.stdout), (0, ""), "{command}: {}", run.stderr);
        }
        assert_eq!(sandbox.run("--check --since main").stdout, "a.pl\nwork.pl\n", "{command}");
        format(&sandbox);
        assert_eq!(sandbox.read("a.pl"), three_facts(first, second, "(3)"), "{command}");
    }
}

#[test]
fn what_a_revert_brings_back_is_untouched() {
    let sandbox = three_branches();
    git(&sandbox, "revert --no-commit HEAD");
    assert_eq!(sandbox.run("--check --since HEAD").status, 0);
}

#[test]
fn the_resolution_of_a_conflict_is_new_work() {
    let sandbox = three_branches();
    sandbox.write("a.pl", three_facts("( 4 )", "( 0 )", "( 3 )"));
    commit(&sandbox);
    assert_eq!(try_git(&sandbox, "merge main").status, 1);
    sandbox.write("a.pl", three_facts("( 1 )", "( 5 )", "( 3 )"));
    assert_eq!(sandbox.run("--since HEAD .").status, 0);
    assert_eq!(sandbox.read("a.pl"), three_facts("( 1 )", "(5)", "( 3 )"));
}

/// Installs the plain hook of the docs, with `command` for plfmt.
fn install_hook(sandbox: &Sandbox, command: &str) {
    let hook = blocks("docs/ci.md").into_iter().find(|block| block.code.starts_with("#!")).unwrap();
    for name in [".git/hooks/pre-commit", ".git/hooks/pre-merge-commit"] {
        sandbox.write(name, hook.code.replace("'plfmt'", &format!("'{command}'")));
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            std::fs::set_permissions(sandbox.path(name), PermissionsExt::from_mode(0o755)).unwrap();
        }
    }
}

#[test]
fn the_documented_hook_says_to_run_plfmt_only_where_that_helps() {
    let sandbox = branch_from(&[("old.pl", "bad(].\n"), ("-new one.pl", TIDY)]);
    install_hook(&sandbox, "plfmt");
    sandbox.write("old.pl", "bad(].\ngood(1).\n");
    sandbox.write("-new one.pl", UNTIDY);
    let refused = try_git(&sandbox, "commit --all --message work");
    let advice = refused.stderr.lines().filter(|line| line.starts_with(['R', 'M']));
    let expected = [
        "Run plfmt on -new one.pl and stage it again.",
        "Mend the error above, or commit old.pl as it is with --no-verify.",
    ];
    assert_eq!((refused.status, Vec::from_iter(advice)), (1, expected.to_vec()));
}

#[test]
fn the_documented_hook_holds_only_new_work_to_the_style() {
    let sandbox = three_branches();
    install_hook(&sandbox, "plfmt --since HEAD");
    git(&sandbox, "merge --no-gpg-sign --no-edit side");
    assert_eq!(try_git(&sandbox, "merge main").status, 1);
    commit(&sandbox);
    sandbox.write("a.pl", three_facts("( 1 )", "( 2 )", "( 4 )"));
    let refused = try_git(&sandbox, "commit --all --message untidy");
    assert!(refused.status == 1 && refused.stderr.contains("Run plfmt --since HEAD on"));
    sandbox.run("--since HEAD a.pl");
    commit(&sandbox);
}

#[test]
fn the_gitlab_recipe_takes_only_the_merge_requests_work() {
    let recipe = blocks("docs/ci.md").into_iter().find(|block| block.code.contains("rules:"));
    let recipe = recipe.unwrap().code;
    let script = recipe.lines().last().unwrap().trim_start_matches([' ', '-']);
    let sandbox = three_branches();
    for target in ["", "main"] {
        if !target.is_empty() {
            git(&sandbox, "merge --no-gpg-sign --no-edit --strategy-option ours main");
        }
        let mut job = sandbox.command("sh");
        job.env("CI_MERGE_REQUEST_TARGET_BRANCH_SHA", target);
        job.env("CI_MERGE_REQUEST_DIFF_BASE_SHA", "main~1");
        let diff = feed(job.args(["-c", script]), b"").stdout;
        let added: Vec<_> =
            diff.lines().filter(|line| line.starts_with('+') && line.ends_with('.')).collect();
        assert_eq!(added, ["+third(3).", "+work(1)."]);
    }
}

#[test]
fn a_new_row_that_matches_its_table_keeps_its_padding() {
    let table = "fare(leg(a,b), 1).\nfare(bus,      4).\n";
    let sandbox = branch_from(&[("a.pl", table)]);
    let longer = format!("{table}fare(tram,     2).\n");
    sandbox.write("a.pl", &longer);
    format(&sandbox);
    assert_eq!(sandbox.read("a.pl"), longer);
}
