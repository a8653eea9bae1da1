//! A progress bar for long runs on a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::args::Verbosity;
use crate::project::uninterrupted;

const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// Runs `work`, which calls its argument once for each of `files`.
pub fn show_while<T>(
    files: usize,
    verbosity: Verbosity,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
) -> T {
    if verbosity == Verbosity::Quiet || !io::stderr().is_terminal() {
        return work(&|| {});
    }
    let bar = &ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden());
    if let Ok(style) = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len} files") {
        bar.set_style(style);
    }
    thread::scope(|scope| {
        let (running, finished) = mpsc::channel::<()>();
        let draw = move || {
            let runs_on_for = |time| finished.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if runs_on_for(PATIENCE) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                while runs_on_for(REDRAW) {
                    bar.tick();
                }
                bar.finish_and_clear();
            }
        };
        // If the thread cannot be started, the run goes on without a bar.
        let _ = uninterrupted(|| thread::Builder::new().spawn_scoped(scope, draw));
        let result = work(&|| bar.inc(1));
        drop(running);
        result
    })
}
