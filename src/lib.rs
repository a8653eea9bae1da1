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
mod layout;
mod lint;
mod lsp;
mod options;
mod project;
mod stack;
mod syntax;
mod text;

pub use diagnostic::Diagnostic;
pub use format::{Formatted, format};
pub use options::{
    BlankLines, CommaSpacing, IfThenElse, LineBreaks, LongTerms, Options, OutputGoals,
};
pub use syntax::{Dialect, InvalidOperator, Operator};

#[doc(hidden)]
pub mod unstable;
