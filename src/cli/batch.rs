//! Processes files on several threads, and writes the ones that changed.

use std::cmp::Reverse;
use std::num::NonZeroUsize;
use std::sync::mpsc;
use std::thread;

use rayon::iter::{ParallelBridge, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::outcome::{Message, Outcome, Verdict};
use super::process::Processor;
use super::progress;
use crate::project::{Batch, Found, Replacement, open_file_limit, reason, uninterrupted};

/// The most results that may wait in the queue while a batch is being written.
const BACKLOG: usize = 128;

/// The most file descriptors that one thread has open at once. Starting Git takes the most,
/// because of its pipes.
const DESCRIPTORS_PER_THREAD: usize = 8;

/// A file's place in the list, its outcome so far, and its new content.
type Processed = (usize, (Outcome, Option<Replacement>));

/// Processes every file. The outcomes are in the order of `files`, whichever finished first.
pub fn process_all(files: &[Found], processor: &Processor) -> Vec<Outcome> {
    let mut queue: Vec<_> = files.iter().enumerate().collect();
    let mut outcomes = progress::show_while(files.len(), processor.args.verbosity, |tick| {
        let process = |(place, found)| {
            let processed = processor.file(found);
            tick();
            (place, processed)
        };
        let Some(pool) = pool(processor.args.jobs, files.len()) else {
            return write_all(queue.into_iter().map(process));
        };
        // The largest files go first, so that no thread is still busy with one when the others
        // are done.
        queue.sort_by_key(|(_, found)| {
            Reverse(if let Found::File { size, .. } = found { *size } else { 0 })
        });
        let (sender, receiver) = mpsc::sync_channel(BACKLOG);
        pool.in_place_scope(|scope| {
            scope.spawn(|_| {
                let processed = queue.into_iter().par_bridge().map(process);
                processed.for_each_with(sender, |sender, one| drop(sender.send(one)));
            });
            write_all(receiver.into_iter())
        })
    });
    outcomes.sort_by_key(|(place, _)| *place);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}

/// The worker threads, or `None` if this thread is to do all the work.
fn pool(jobs: Option<usize>, files: usize) -> Option<ThreadPool> {
    if files <= 1 || jobs == Some(1) {
        return None;
    }
    let jobs = jobs.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZeroUsize::get));
    // Threads get half the limit on open files. The rest is for the batch being written,
    // and for what was open at the start.
    let affordable = open_file_limit().map_or(jobs, |limit| limit / 2 / DESCRIPTORS_PER_THREAD);
    let threads = jobs.min(files).min(affordable).max(1);
    uninterrupted(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())
}

/// Writes the changed files, on the main thread. This thread blocks Ctrl-C while it writes, and
/// the workers always block it, so no write is cut short.
fn write_all(processed: impl Iterator<Item = Processed>) -> Vec<(usize, Outcome)> {
    let mut outcomes = Vec::new();
    let mut batch = Batch::new();
    for (place, (outcome, replacement)) in processed {
        match replacement {
            Some(replacement) => batch.add((place, outcome), replacement),
            None => outcomes.push((place, outcome)),
        }
        if batch.is_full() {
            write(&mut batch, &mut outcomes);
        }
    }
    write(&mut batch, &mut outcomes);
    outcomes
}

fn write(batch: &mut Batch<(usize, Outcome)>, outcomes: &mut Vec<(usize, Outcome)>) {
    for ((place, mut outcome), written) in batch.write() {
        if let Err(error) = written {
            outcome.verdict = Verdict::Failed;
            outcome.messages.push(Message::error(format!("cannot write: {}", reason(&error))));
        }
        outcomes.push((place, outcome));
    }
}
