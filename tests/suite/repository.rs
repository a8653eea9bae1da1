//! Real Git repositories in a sandbox.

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

pub fn commit(sandbox: &Sandbox) {
    git(sandbox, "add --all");
    git(sandbox, "commit --no-gpg-sign --message work");
}

/// A repository with `files` on `main`, and a branch that starts there.
pub fn branch_from(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    git(&sandbox, "init --initial-branch main");
    commit(&sandbox);
    git(&sandbox, "switch --create work");
    sandbox
}
