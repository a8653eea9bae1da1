//! Spreads files over threads.

use std::cmp::Reverse;
use std::num::NonZeroUsize;
use std::thread;

use rayon::ThreadPoolBuilder;
use rayon::iter::{ParallelBridge, ParallelIterator};

use super::outcome::Outcome;
use super::process::Processor;
use super::progress;
use crate::project::Found;

/// The outcomes are in the order of `files`, whatever the threads did.
pub fn process_all(files: &[Found], processor: &Processor) -> Vec<Outcome> {
    // The largest go first, so that no thread is left with one at the end.
    let mut queue: Vec<_> = files.iter().enumerate().collect();
    queue.sort_by_key(|(_, found)| {
        Reverse(if let Found::File { size, .. } = found { *size } else { 0 })
    });
    let mut outcomes: Vec<_> =
        progress::show_while(files.len(), processor.args.verbosity, |tick| {
            let process = |&(place, found): &(usize, &Found)| {
                let outcome = processor.file(found);
                tick();
                (place, outcome)
            };
            let threads = thread_count(processor.args.jobs, files.len());
            match (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build()) {
                Some(Ok(pool)) => pool.install(|| queue.iter().par_bridge().map(process).collect()),
                _ => queue.iter().map(process).collect(),
            }
        });
    outcomes.sort_by_key(|(place, _)| *place);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}

fn thread_count(jobs: Option<usize>, files: usize) -> usize {
    if files <= 1 {
        return 1;
    }
    jobs.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZeroUsize::get)).min(files)
}
