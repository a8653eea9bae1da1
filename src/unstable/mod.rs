//! What the binary, the tests and the benchmark need. It may change in any release.

mod inspect;
mod stages;

pub use crate::cli::main;
pub use inspect::{Inspection, inspect, lint_with_every_rule};
pub use stages::{Stage, run_through};
