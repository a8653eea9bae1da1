//! The integration tests, in one binary so that it is linked once. Those that need other
//! programs than Git and `sh` are ignored by default, and `.ci/run` runs them.
//!
//! Wine has no Git. So that `packaging/test-windows` can skip it, a test that needs Git is in
//! `merge` or `since`, or has `with_git` in its name.

#[cfg(unix)]
mod batches;
mod cli;
mod config;
mod dialects;
mod docs;
mod editors;
mod errors;
mod examples;
mod fenced_blocks;
mod files;
mod generator;
mod init;
#[path = "../support/invariants.rs"]
mod invariants;
mod lint;
mod lsp;
mod manual;
mod markdown;
mod merge;
mod properties;
mod readers;
mod reports;
mod repository;
mod sandbox;
mod session;
mod since;
mod singletons;
mod size;
mod snapshots;
mod style;
#[path = "../support/swi_library.rs"]
mod swi_library;
mod typing;

/// Formats a text that has no error, and checks every invariant on the way.
fn tidy_with(source: &str, options: &plfmt::Options) -> String {
    let result = invariants::check(source, options).unwrap_or_else(|why| panic!("{source}\n{why}"));
    assert_eq!(result.errors, [], "{source}");
    result.text
}

fn tidy(source: &str) -> String {
    tidy_with(source, &plfmt::Options::default())
}
