//! The merge driver under real Git, with the set-up of `docs/old-code.md` as typed.

use crate::markdown::blocks;
use crate::repository::{branch_from, commit, git, try_git};
use crate::sandbox::{Sandbox, feed};

const FILE: &str = "src/a.pl";
const SETTINGS: &str = "indent_width = 2\nblank_lines = 'keep'\n";
const OLD: &str = "p(1):-a,b.\n\np(2):-c,d.\n\nq:-e,f.\n";

fn recipe() -> String {
    let block = blocks("docs/old-code.md").into_iter().find(|it| it.code.contains("--merge"));
    block.unwrap().code
}

fn paste(sandbox: &Sandbox, commands: &str) {
    let run = feed(sandbox.command("sh").arg("-e"), commands.as_bytes());
    assert_eq!(run.status, 0, "{}", run.stderr);
}

/// A repository with the driver, in which the branch `work` is checked out.
fn with_driver(text: &str) -> Sandbox {
    let sandbox = branch_from(&[(FILE, text)]);
    paste(&sandbox, &recipe());
    sandbox
}

fn edit(sandbox: &Sandbox, old: &str, new: &str) {
    assert!(sandbox.read(FILE).contains(old));
    sandbox.write(FILE, sandbox.read(FILE).replace(old, new));
}

fn commit_edit(sandbox: &Sandbox, branch: &str, old: &str, new: &str) {
    git(sandbox, &format!("switch {branch}"));
    edit(sandbox, old, new);
    commit(sandbox);
}

fn reformat_main(sandbox: &Sandbox, flags: &str) {
    git(sandbox, "switch main");
    assert_eq!(sandbox.run(&format!("{flags} .")).status, 0);
    commit(sandbox);
}

/// `main` gets settings and is reformatted, and then its `f` becomes `on_main`. The branch
/// `work`, which is checked out, has the old layout, and its `a` becomes `on_work`.
fn project() -> Sandbox {
    let sandbox = with_driver(OLD);
    commit_edit(&sandbox, "work", "a,", "on_work,");
    sandbox.write("formatter.toml", SETTINGS);
    reformat_main(&sandbox, "");
    commit_edit(&sandbox, "main", "f.", "on_main.");
    git(&sandbox, "switch work");
    sandbox
}

fn formatted(first: &str, last: &str) -> String {
    format!("p(1) :-\n  {first},\n  b.\n\np(2) :-\n  c,\n  d.\n\nq :-\n  e,\n  {last}.\n")
}

#[test]
fn the_set_up_has_at_most_four_lines() {
    assert!(recipe().lines().count() <= 4);
}

#[test]
fn every_command_finishes_the_reformat_if_the_work_tree_has_the_settings() {
    for commands in [
        &["switch main", "merge --no-edit work"][..],
        &["rebase main"],
        &["switch main", "cherry-pick work"],
    ] {
        let sandbox = project();
        commands.iter().for_each(|command| git(&sandbox, command));
        assert_eq!(sandbox.read(FILE), formatted("on_work", "on_main"), "{commands:?}");
    }
    let sandbox = project();
    edit(&sandbox, "c,", "stashed,");
    ["stash", "switch main", "stash pop"].into_iter().for_each(|command| git(&sandbox, command));
    assert_eq!(sandbox.read(FILE), formatted("a", "on_main").replace("c,", "stashed,"));
}

#[test]
fn missing_or_outdated_settings_cost_only_the_formatting() {
    for settings in [None, Some("required_version = '0.1'\n")] {
        let sandbox = project();
        settings.into_iter().for_each(|settings| sandbox.write("src/formatter.toml", settings));
        git(&sandbox, "merge --no-edit main");
        let expected = formatted("on_work", "on_main").replace(" :-\n  on_work,\n  ", ":-on_work,");
        assert_eq!(sandbox.read(FILE), expected);
    }
}

#[test]
fn a_deleted_clause_stays_deleted() {
    let text = "key(a).\nkey(b).\nfits(K) :- spare(K).\n\nfits(K) :- key(K).\n";
    for command in ["merge --no-edit main", "rebase main"] {
        let sandbox = with_driver(text);
        commit_edit(&sandbox, "work", "key(a)", "key(c)");
        commit_edit(&sandbox, "work", "fits(K) :- spare(K).\n", "");
        reformat_main(&sandbox, "");
        git(&sandbox, "switch work");
        git(&sandbox, command);
        assert_eq!(sandbox.read(FILE), "key(c).\nkey(b).\n\nfits(K) :-\n    key(K).\n");
    }
}

#[test]
fn a_backported_clause_is_there_once() {
    for flags in ["", "--line-breaks reflow"] {
        let sandbox = with_driver("toll(X) :- car(X).\n\nfree(X) :-\n    bike(X).\n");
        for branch in ["work", "main"] {
            commit_edit(&sandbox, branch, "free", "toll(bus(1,\n  2)).\n\nfree");
        }
        reformat_main(&sandbox, flags);
        let reformatted = sandbox.read(FILE);
        git(&sandbox, "merge --no-edit work");
        assert_eq!(sandbox.read(FILE), reformatted);
    }
}

#[test]
fn a_project_that_formats_only_new_work_keeps_its_old_lines() {
    let sandbox = with_driver(OLD);
    commit_edit(&sandbox, "main", "q:-e,f", "q :-\n    g");
    commit_edit(&sandbox, "work", "p(1):-a,b", "p(1) :-\n    h");
    git(&sandbox, "rebase main");
    assert_eq!(sandbox.read(FILE), "p(1) :-\n    h.\n\np(2):-c,d.\n\nq :-\n    g.\n");
}

#[test]
fn a_reformat_can_be_reverted() {
    let sandbox = project();
    git(&sandbox, "switch main");
    git(&sandbox, "revert --no-edit HEAD~");
    assert_eq!(sandbox.read(FILE), OLD.replace("q:-e,f", "q :-\n  e,\n  on_main"));
}

#[test]
fn a_renamed_variable_conflicts_with_a_new_use() {
    let sandbox = with_driver("p(X) :- a(X, Old), b(Old), c, d.\n");
    commit_edit(&sandbox, "work", "d.", "d, e(Old).");
    commit_edit(&sandbox, "main", "Old", "New");
    reformat_main(&sandbox, "");
    assert_eq!(try_git(&sandbox, "merge work").status, 1);
    assert!(sandbox.read(FILE).contains("<<<<<<<"));
}

#[test]
fn a_conflict_has_gits_markers() {
    let sandbox = with_driver("a.\n\nq :-\n    e,\n    f.\n");
    commit_edit(&sandbox, "main", "f.", "on_main.");
    sandbox.write(".gitattributes", "*.pl conflict-marker-size=9\n");
    commit_edit(&sandbox, "work", "f.", "clash.");
    let conflict = || {
        assert_eq!(try_git(&sandbox, "-c merge.conflictStyle=diff3 merge main").status, 1);
        let text = sandbox.read(FILE);
        git(&sandbox, "merge --abort");
        Vec::from_iter(
            text.lines().map(|line| line.trim_start().split(' ').next().unwrap().to_owned()),
        )
    };
    let with_driver = conflict();
    sandbox.write(".git/info/attributes", "*.pl merge=text\n");
    assert_eq!(with_driver, conflict());
    assert!(with_driver.contains(&"|".repeat(9)));
}

#[test]
fn a_projects_own_merge_attribute_wins() {
    let sandbox = with_driver("size(1).\n");
    commit_edit(&sandbox, "main", "1", "2");
    sandbox.write(".gitattributes", "*.pl merge=union\n");
    commit_edit(&sandbox, "work", "1", "3");
    git(&sandbox, "merge --no-edit main");
    assert_eq!(sandbox.read(FILE), "size(3).\nsize(2).\n");
}

#[test]
fn git_merges_by_itself_if_it_cannot_start_plfmt() {
    for (ours, status, expected) in [("a(1)", 1, "a(2).\n>>>>>>>"), ("z(1)", 0, "a(2).\n\nz(3).\n")]
    {
        let sandbox = branch_from(&[(FILE, "a(1).\n\nz(1).\n")]);
        paste(&sandbox, &recipe().replace("plfmt -", "no-such-plfmt -"));
        commit_edit(&sandbox, "main", "a(1)", "a(2)");
        commit_edit(&sandbox, "work", ours, &ours.replace('1', "3"));
        assert_eq!(try_git(&sandbox, "merge --no-edit main").status, status);
        assert!(sandbox.read(FILE).contains(expected), "{}", sandbox.read(FILE));
    }
}

#[test]
fn a_criss_cross_merge_keeps_both_sides() {
    let sandbox = with_driver(OLD);
    commit_edit(&sandbox, "main", "a,", "one,");
    git(&sandbox, "tag before");
    commit_edit(&sandbox, "work", "a,", "other,");
    git(&sandbox, "tag later");
    for (branch, tag, goal) in [("main", "later", "c,"), ("work", "before", "f.")] {
        git(&sandbox, &format!("switch {branch}"));
        assert_eq!(try_git(&sandbox, &format!("merge {tag}")).status, 1);
        sandbox.write(FILE, OLD.replace("a,", "settled,"));
        commit(&sandbox);
        commit_edit(&sandbox, branch, goal, &format!("new_{goal}"));
    }
    git(&sandbox, "merge --no-edit main");
    assert_eq!(sandbox.read(FILE), "p(1):-settled,b.\n\np(2):-new_c,d.\n\nq:-e,new_f.\n");
}

#[test]
fn a_merge_that_has_stopped_can_be_done_again() {
    let sandbox = branch_from(&[(FILE, OLD)]);
    commit_edit(&sandbox, "work", "a,", "on_work,");
    sandbox.write("formatter.toml", SETTINGS);
    reformat_main(&sandbox, "");
    assert_eq!(try_git(&sandbox, "merge work").status, 1);
    paste(&sandbox, &recipe());
    git(&sandbox, &format!("checkout -m {FILE}"));
    assert_eq!(sandbox.read(FILE), formatted("on_work", "f"));
}

#[test]
fn a_set_up_with_only_the_driver_and_the_clones_attributes_works() {
    let sandbox = branch_from(&[(FILE, "a(1).\nb(1).\n")]);
    paste(
        &sandbox,
        "git config merge.plfmt.driver 'plfmt --merge %O %A %B %P --merge-labels %S %X %Y'",
    );
    sandbox.write(".git/info/attributes", "*.pl merge=plfmt\n");
    commit_edit(&sandbox, "main", "a(1)", "a(2)");
    commit_edit(&sandbox, "work", "b(1)", "b(2)");
    git(&sandbox, "merge --no-edit main");
    assert_eq!(sandbox.read(FILE), "a(2).\nb(2).\n");
}
