//! An opinionated Prolog formatter.
//!
//! It changes only layout, never loads or runs the code, and checks its own
//! output against the input.
//!
//! ```
//! let source = "sign(N,S):-N<0->S=negative;S=other.";
//! let result = plfmt::format(source, &plfmt::Options::default());
//! assert_eq!(
//!     result.text,
//!     "\
//! sign(N, S) :-
//!     (   N < 0
//!     ->  S = negative
//!     ;   S = other
//!     ).
//! "
//! );
//! ```

mod analysis;
mod choice;
mod cli;
mod diagnostic;
mod format;
mod inspect;
mod layout;
mod lint;
mod lsp;
mod options;
mod project;
mod stack;
mod stages;
mod syntax;
mod text;

pub use diagnostic::Diagnostic;
pub use format::{Formatted, format};
pub use options::{
    BlankLines, CommaSpacing, IfThenElse, LineBreaks, LongTerms, Options, OutputGoals,
};
pub use syntax::{Dialect, InvalidOperator, Operator};

/// What the binary, the tests and the benchmark need. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    pub use crate::cli::main;
    pub use crate::inspect::{Inspection, inspect, lint_with_every_rule};
    pub use crate::stages::{Stage, run_through};
}
