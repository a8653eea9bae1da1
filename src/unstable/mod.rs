//! What the binary, the playground, the tests and the benchmark need. It may change
//! in any release.

#[cfg(feature = "cli")]
mod inspect;
#[cfg(feature = "cli")]
mod stages;

pub use crate::format::{Indentation, indentation_at};
pub use crate::keys::{Key, STYLE_KEYS, Values};
#[cfg(feature = "cli")]
pub use {
    crate::cli::main,
    inspect::{
        Inspection, first_pass, format_lines, inspect, lines_of_code, lint_with_every_rule, merge,
        quick_fixes, tokens,
    },
    stages::{Stage, run_through},
};
