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

// The stages have parts that only the command line and the linter call.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod analysis;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod compare;
mod cure;
mod diagnostic;
mod format;
mod keys;
mod layout;
#[cfg(feature = "cli")]
mod lint;
#[cfg(feature = "cli")]
mod lsp;
#[cfg(feature = "cli")]
mod markdown;
#[cfg(feature = "cli")]
mod merge;
mod named_enum;
mod options;
#[cfg(feature = "cli")]
mod project;
mod scan;
mod stack;
mod syntax;
mod text;
mod warnings;

pub use diagnostic::Diagnostic;
pub use format::{Formatted, format};
pub use options::{
    BlankLines, CommaSpacing, IfThenElse, LineBreaks, LongTerms, OneLineRules, Options, OutputGoals,
};
pub use syntax::{Dialect, InvalidOperator, Operator};

#[doc(hidden)]
pub mod unstable;
