//! From the lexer to the tree of one clause.
//!
//! | file | job |
//! |---|---|
//! | `clause_tokens` | takes tokens and comments up to the full stop |
//! | `parser`, `grammar` | builds the tree, with one set of operators |
//! | `unseen_operators`, `guess` | if that fails, tries libraries' operators, then guesses |
//! | `chr`, `assertions` | two notations whose operators need care |
//! | `pragma`, `lint_rule` | comments like `% plfmt: off` |
//! | `error` | says why a clause cannot be read |
//! | `fault` | an error or a slip, with its message and its cures |

mod assertions;
pub mod chr;
mod clause_tokens;
mod error;
mod fault;
mod grammar;
mod guess;
mod lint_rule;
pub mod parser;
mod pragma;
pub mod unseen_operators;

pub use error::{Cause, SyntaxError, shown};
pub use fault::Fault;
pub use grammar::{Grammar, UnknownAtoms};
pub use lint_rule::LintRule;
pub use parser::Outcome;
pub use pragma::{Pragma, Switch};
