//! Real Git repositories in a sandbox.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::sandbox::{Run, Sandbox, feed};

pub fn try_git(sandbox: &Sandbox, arguments: &str) -> Run {
    let mut git = sandbox.command("git");
    git.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
    feed(git.args(arguments.split(' ')), b"")
}

pub fn git(sandbox: &Sandbox, arguments: &str) {
    let run = try_git(sandbox, arguments);
    assert_eq!(run.status, 0, "git {arguments}: {}", run.stderr);
}

/// Each commit has its own message. Otherwise the same edit on two branches, within a second, would
/// be one commit, and Git would have nothing to merge.
pub fn commit(sandbox: &Sandbox) {
    static COMMITS: AtomicUsize = AtomicUsize::new(0);
    let number = COMMITS.fetch_add(1, Ordering::Relaxed);
    git(sandbox, "add --all");
    git(sandbox, &format!("commit --no-gpg-sign --message {number}"));
}

/// A repository with `files` on `main`, and a branch that starts there.
pub fn branch_from(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    git(&sandbox, "init --initial-branch main");
    commit(&sandbox);
    git(&sandbox, "switch --create work");
    sandbox
}
