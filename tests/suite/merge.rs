//! `--merge`, under real Git and with the set-up of `docs/old-code.md` as typed.

use crate::markdown::blocks;
use crate::repository::{branch_from, commit, git, try_git};
use crate::sandbox::{Sandbox, feed};

const SETTINGS: &str = "indent_width = 2\nblank_lines = 'keep'\n";
const OLD: &str = "p(1):-a,b.\n\np(2):-c,d.\n\nq:-e,f.\n";

fn set_up(sandbox: &Sandbox) {
    let recipe = blocks("docs/old-code.md").into_iter().find(|it| it.code.contains("--merge"));
    let recipe = recipe.unwrap().code;
    assert!(recipe.lines().count() <= 3);
    assert_eq!(feed(sandbox.command("sh").args(["-ec", &recipe]), b"").status, 0);
}

fn edit(sandbox: &Sandbox, old: &str, new: &str) {
    sandbox.write("src/a.pl", sandbox.read("src/a.pl").replace(old, new));
}

/// `main` gets settings and is reformatted, and then its `f` becomes `on_main`. The branch
/// `work`, which is checked out, has the old layout, and its `a` becomes `on_work`.
fn project() -> Sandbox {
    let sandbox = branch_from(&[("src/a.pl", OLD)]);
    edit(&sandbox, "a,", "on_work,");
    commit(&sandbox);
    git(&sandbox, "switch main");
    sandbox.write("formatter.toml", SETTINGS);
    assert_eq!(sandbox.run(".").status, 0);
    commit(&sandbox);
    edit(&sandbox, "f.", "on_main.");
    commit(&sandbox);
    git(&sandbox, "switch work");
    set_up(&sandbox);
    sandbox
}

fn formatted(first: &str, last: &str) -> String {
    format!("p(1) :-\n  {first},\n  b.\n\np(2) :-\n  c,\n  d.\n\nq :-\n  e,\n  {last}.\n")
}

/// Runs the driver by hand, and returns its status and the result.
fn merge(sandbox: &Sandbox, versions: [impl AsRef<[u8]>; 3]) -> (i32, Vec<u8>) {
    for (name, bytes) in ["base", "ours", "theirs"].into_iter().zip(versions) {
        sandbox.write(name, bytes);
    }
    let status = sandbox.run("--merge base ours theirs a.pl").status;
    (status, std::fs::read(sandbox.path("ours")).unwrap())
}

fn assert_merges(versions: [&str; 3], expected: &str) {
    let (status, result) = merge(&Sandbox::with(&[]), versions);
    assert_eq!((status, str::from_utf8(&result).unwrap()), (0, expected));
}

#[test]
#[ignore = "needs git"]
fn every_command_merges_in_the_projects_style_in_either_direction() {
    for commands in [
        &["merge --no-edit main"][..],
        &["switch main", "merge --no-edit work"],
        &["rebase main"],
        &["switch main", "rebase work"],
        &["cherry-pick main"],
        &["switch main", "cherry-pick work"],
    ] {
        let sandbox = project();
        commands.iter().for_each(|command| git(&sandbox, command));
        assert_eq!(sandbox.read("src/a.pl"), formatted("on_work", "on_main"), "{commands:?}");
    }
}

#[test]
#[ignore = "needs git"]
fn a_commit_from_before_the_reformatting_can_be_reverted() {
    let sandbox = project();
    git(&sandbox, "merge --no-edit main");
    git(&sandbox, "revert --no-edit HEAD^1");
    assert_eq!(sandbox.read("src/a.pl"), formatted("a", "on_main"));
}

#[test]
#[ignore = "needs git"]
fn a_stash_can_be_popped_on_either_side() {
    let sandbox = project();
    edit(&sandbox, "c,", "stashed,");
    for command in ["stash", "switch main", "stash pop"] {
        git(&sandbox, command);
    }
    assert_eq!(sandbox.read("src/a.pl"), formatted("a", "on_main").replace("c,", "stashed,"));
    for command in ["stash", "switch work", "stash pop"] {
        git(&sandbox, command);
    }
    assert_eq!(sandbox.read("src/a.pl"), formatted("on_work", "f").replace("c,", "stashed,"));
}

#[test]
#[ignore = "needs git"]
fn a_real_conflict_has_gits_markers_around_formatted_code() {
    let sandbox = project();
    edit(&sandbox, "f.", "clash.");
    sandbox.write(".gitattributes", "*.pl conflict-marker-size=9\n");
    commit(&sandbox);
    assert_eq!(try_git(&sandbox, "-c merge.conflictStyle=diff3 merge main").status, 1);
    let text = sandbox.read("src/a.pl");
    let (above, below) = text.split_once("||||||||| ").unwrap();
    assert_eq!(above, formatted("on_work", "clash").replace("  clash", "<<<<<<<<< HEAD\n  clash"));
    assert_eq!(below.split_once('\n').unwrap().1, "  f.\n=========\n  on_main.\n>>>>>>>>> main\n");
}

#[test]
#[ignore = "needs git"]
fn settings_that_the_merge_changes_apply() {
    let sandbox = project();
    git(&sandbox, "merge --no-edit main");
    git(&sandbox, "switch main");
    sandbox.write("formatter.toml", SETTINGS.replace('2', "3"));
    sandbox.run(".");
    commit(&sandbox);
    git(&sandbox, "switch work");
    git(&sandbox, "merge --no-edit main");
    assert_eq!(sandbox.read("src/a.pl"), formatted("on_work", "on_main").replace("  ", "   "));
}

#[test]
#[ignore = "needs git"]
fn unclear_settings_give_a_plain_merge_and_advice() {
    let sandbox = project();
    git(&sandbox, "switch --create other main");
    sandbox.write("formatter.toml", "line_width = 100\n");
    commit(&sandbox);
    git(&sandbox, "switch work");
    edit(&sandbox, "e,", "stashed,");
    git(&sandbox, "stash");
    edit(&sandbox, "b.", "later.");
    commit(&sandbox);
    let run = try_git(&sandbox, "stash pop");
    assert!(run.status == 0 && run.stderr.contains("the others differ"), "{}", run.stderr);
    assert_eq!(sandbox.read("src/a.pl"), "p(1):-on_work,later.\n\np(2):-c,d.\n\nq:-stashed,f.\n");
}

#[test]
#[ignore = "needs git"]
fn layout_alone_does_not_conflict() {
    let base = "fare(bus,  2).\nfare(tram, 3).\nfare(taxi, 9).\n";
    let ours = "fare(bus,      2).\nfare(tram,     3).\nfare(taxi,     9).\nfare(airplane, 50).\n";
    assert_merges([base, ours, &base.replace('2', "1")], &ours.replace('2', "1"));

    let base = "t :-\n    a, % one\n    b, % two\n    c. % three\n";
    let ours = "t :-\n    longer, % one\n    b,      % two\n    c.      % three\n";
    assert_merges([base, ours, &base.replace("three", "last")], &ours.replace("three", "last"));

    let (base, reflowed) = ("a([1,\n   2]).\nb([3,\n   4]).\n", "a([1, 2]).\nb([3, 4]).\n");
    assert_merges(
        [base, reflowed, &base.replace('4', "5")],
        "a([1, 2]).\n\nb([ 3,\n    5\n  ]).\n",
    );
}

#[test]
#[ignore = "needs git"]
fn a_blank_that_matters_is_a_change() {
    for (base, ours) in [("a('x y').\n", "a('x  y').\n"), ("a(-(1)).\n", "a(- (1)).\n")] {
        let (status, _) = merge(&Sandbox::with(&[]), [base, ours, &base.replace('a', "b")]);
        assert_eq!(status, 1, "{ours}");
    }
}

#[test]
#[ignore = "needs git"]
fn a_clause_with_an_error_takes_part_as_written() {
    let (base, ours) = ("a:-b.\nbad( ].\nc:-d.\n", "a :-\n    b.\nbad( ].\nc :-\n    d.\n");
    assert_merges(
        [base, ours, &base.replace("bad(", "worse(  ")],
        &ours.replace("bad(", "worse(  "),
    );
}

#[test]
#[ignore = "needs git"]
fn encodings_and_line_ends_are_kept() {
    let texts = [
        "é:-a,b.\r\n",
        "é :-\r\n    a,\r\n    b.\r\n",
        "é:-a,c.\r\n",
        "é :-\r\n    a,\r\n    c.\r\n",
    ];
    let latin_1 = |text: &str| text.chars().map(|c| c as u8).collect();
    let utf_16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for encode in [latin_1, utf_16] as [fn(&str) -> Vec<u8>; 2] {
        let [base, ours, theirs, expected] = texts.map(encode);
        assert_eq!(merge(&Sandbox::with(&[]), [base, ours, theirs]), (0, expected));
    }
}

#[test]
#[ignore = "needs git"]
fn what_plfmt_would_not_format_is_merged_as_git_would() {
    for (settings, start) in [
        ("exclude = ['a.pl']", ""),
        ("no such key", ""),
        ("", "#!/usr/bin/perl\n"),
        ("", "<<<<<<< old\n=======\n>>>>>>> older\n"),
        ("", "% \x1b$B\n"),
    ] {
        let version = |first: &str, last: &str| format!("{start}{first}:-x.\n\nm.\n\n{last}:-y.\n");
        let sandbox = Sandbox::with(&[("formatter.toml", settings)]);
        let merged = merge(&sandbox, [version("a", "b"), version("c", "b"), version("a", "d")]);
        assert_eq!(merged, (0, version("c", "d").into_bytes()), "{settings}{start}");
    }
}

#[test]
#[ignore = "needs git"]
fn a_failure_keeps_ours_and_is_no_clean_merge() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(merge(&sandbox, ["\0a", "\0b", "\0c"]), (2, b"\0b".to_vec()));
    sandbox.write("ours", "a.\n");
    let run = sandbox.run("--merge missing ours ours a.pl");
    assert!(run.status == 2 && run.stderr.starts_with("a.pl: error: not merged"), "{}", run.stderr);
    assert_eq!(sandbox.read("ours"), "a.\n");
}

#[test]
#[ignore = "needs git"]
fn two_encodings_are_never_mixed() {
    let (base, theirs) = (b"n(\xe9).\n\nm.\n\nc:-d.\n", b"n(\xe9).\n\nm.\n\nc:-d(\xe9).\n");
    let ours = "n(é).\n\nm.\n\nc :-\n    d.\n".as_bytes();
    assert_eq!(merge(&Sandbox::with(&[]), [base, ours, theirs]).0, 1);
}

#[test]
#[ignore = "needs git"]
fn a_conversion_of_line_ends_holds_outside_quotes() {
    let base = "/* x\r\n*/\r\na:-b. % y\r\n\r\nc:-d.\r\n";
    let converted = "/* x\n*/\na :-\n    b. % y\n\nc :-\n    d.\n";
    let edit = |text: &str| text.replace('b', "e").replace('d', "f('\r\n')");
    assert_merges([base, converted, &edit(base)], &edit(converted));
    assert_merges([base, &edit(base), converted], &edit(converted));
}
