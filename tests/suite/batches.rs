//! Many files at once, when something goes wrong in the middle of a batch.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::time::Duration;

use nix::sys::signal::Signal::{self, SIGCONT, SIGHUP, SIGINT, SIGKILL, SIGSTOP, SIGTERM};
use nix::sys::signal::kill;
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use crate::sandbox::{PLFMT, Run, Sandbox, TIDY, UNTIDY, feed};

const FILES: usize = 300;

fn many_files() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    (0..FILES).for_each(|n| sandbox.write(&format!("{n}.pl"), UNTIDY));
    sandbox
}

fn files_with(sandbox: &Sandbox, text: &str) -> usize {
    (0..FILES).filter(|n| sandbox.read(&format!("{n}.pl")) == text).count()
}

fn temporary_files(sandbox: &Sandbox) -> usize {
    let names = fs::read_dir(sandbox.root()).unwrap().map(|entry| entry.unwrap().file_name());
    names.filter(|name| name.to_string_lossy().starts_with(".plfmt-")).count()
}

fn shell(sandbox: &Sandbox, script: &str) -> Run {
    feed(sandbox.command("sh").args(["-c", script]), b"")
}

/// Stops a run again and again, and sends `signal` once it is caught in a batch.
/// Gives nothing if the run got through.
#[expect(clippy::zombie_processes, reason = "waitpid reaps it")]
fn signal_in_a_batch(signal: Signal, jobs: &str) -> Option<Sandbox> {
    let sandbox = many_files();
    let mut child = sandbox.command(PLFMT).args([jobs, "."]).stderr(Stdio::null()).spawn().unwrap();
    let pid = Pid::from_raw(child.id().try_into().unwrap());
    loop {
        kill(pid, SIGSTOP).unwrap();
        let WaitStatus::Stopped(..) = waitpid(pid, Some(WaitPidFlag::WUNTRACED)).unwrap() else {
            return None;
        };
        if temporary_files(&sandbox) > 1 {
            break;
        }
        kill(pid, SIGCONT).unwrap();
        std::thread::sleep(Duration::from_micros(200));
    }
    kill(pid, signal).unwrap();
    let _ = kill(pid, SIGCONT);
    // A job in the background may have been told to ignore the signal.
    let status = child.wait().unwrap();
    assert!(status.signal() == Some(signal as i32) || signal != SIGTERM && status.success());
    Some(sandbox)
}

fn ended_by(signal: Signal, jobs: &str) -> Sandbox {
    let sandbox = (0..50).find_map(|_| signal_in_a_batch(signal, jobs)).expect("never caught");
    assert_eq!(files_with(&sandbox, TIDY) + files_with(&sandbox, UNTIDY), FILES);
    sandbox
}

#[test]
fn a_kill_leaves_each_file_old_or_new() {
    let sandbox = ended_by(SIGKILL, "--jobs=2");
    assert!(files_with(&sandbox, UNTIDY) > 0);
    assert_eq!(sandbox.run(".").status, 0);
    assert_eq!(files_with(&sandbox, TIDY), FILES);
}

#[test]
fn an_interrupt_leaves_no_temporary_file() {
    for (signal, jobs) in [(SIGINT, "--jobs=4"), (SIGTERM, "--jobs=1"), (SIGHUP, "--jobs=2")] {
        assert_eq!(temporary_files(&ended_by(signal, jobs)), 0, "{signal}");
    }
}

#[test]
fn a_low_limit_on_open_files_is_enough() {
    let sandbox = many_files();
    let run = shell(&sandbox, "ulimit -n 16; exec plfmt --jobs=2 .");
    assert_eq!((run.status, files_with(&sandbox, TIDY)), (0, FILES), "{}", run.stderr);
}

/// Commits the files as tidy ones, so that `--since HEAD` asks Git about each.
fn many_edited_files() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    (0..FILES).for_each(|n| sandbox.write(&format!("{n}.pl"), "old.\n"));
    let commit = "git init -q && git add . && git -c user.name=a -c user.email=a@b commit -qm old";
    assert_eq!(shell(&sandbox, commit).status, 0);
    (0..FILES).for_each(|n| sandbox.write(&format!("{n}.pl"), UNTIDY));
    sandbox
}

#[test]
fn many_jobs_stay_within_the_limit_on_open_files() {
    let sandbox = many_edited_files();
    let run = shell(&sandbox, "ulimit -n 64; exec plfmt --jobs=64 --since HEAD");
    assert_eq!((run.status, files_with(&sandbox, TIDY)), (0, FILES), "{}", run.stderr);
}

/// A stand-in for `git` notes its own signal mask. It is Bash, which leaves the mask as it is.
#[test]
#[cfg(target_os = "linux")]
fn git_starts_with_no_signal_held_back() {
    let sandbox = many_edited_files();
    let stand_in =
        "#!/usr/bin/env bash\ngrep SigBlk /proc/self/status >>.masks\nexec \"$REAL_GIT\" \"$@\"\n";
    sandbox.write(".bin/git", stand_in);
    let script = "chmod +x .bin/git && export REAL_GIT=$(command -v git) &&
        PATH=$PWD/.bin:$PATH exec plfmt --jobs=2 --since HEAD 1.pl 2.pl";
    assert_eq!((shell(&sandbox, script).status, files_with(&sandbox, TIDY)), (0, 2));
    let masks = sandbox.read(".masks");
    assert!(masks.lines().all(|mask| mask == "SigBlk:\t0000000000000000"), "{masks}");
}

/// A limit on file size fails a write as a full disk does.
#[test]
fn a_failed_write_costs_only_its_own_file() {
    let (sandbox, large) = (many_files(), UNTIDY.repeat(1000));
    sandbox.write("150_large.pl", &large);
    let run = shell(&sandbox, "trap '' XFSZ; ulimit -f 1; exec plfmt --jobs=1 .");
    assert!(run.stderr.ends_with("300 files formatted, 0 unchanged, 1 error\n"), "{}", run.stderr);
    assert_eq!((files_with(&sandbox, TIDY), temporary_files(&sandbox)), (FILES, 0));
    assert_eq!(sandbox.read("150_large.pl"), large);
}

/// The disk has room for a few small files more, but not for a batch or the large file.
#[test]
#[ignore = "needs unshare, and the right to mount a file system in a namespace"]
fn a_full_disk_loses_nothing() {
    let (sandbox, large) = (many_files(), UNTIDY.repeat(100_000));
    sandbox.write("150_large.pl", &large);
    let script = "mkdir disk && mount -t tmpfs -o size=32m none disk && cp *.pl disk && cd disk &&
        head -c 262144 /dev/zero >room && { cat /dev/zero >ballast 2>/dev/null; rm room; } &&
        { plfmt .; rm ballast; cp -r . ..; }";
    let namespace = ["--map-root-user", "--mount", "sh", "-c", script];
    let run = feed(sandbox.command("unshare").args(namespace), b"");
    let expected = "150_large.pl: error: cannot write: No space left on device\n\
        300 files formatted, 0 unchanged, 1 error\n";
    assert_eq!(run.stderr, expected);
    assert_eq!((files_with(&sandbox, TIDY), temporary_files(&sandbox)), (FILES, 0));
    assert_eq!(sandbox.read("150_large.pl"), large);
}
