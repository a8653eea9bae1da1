//! From text to a lossless tree, one clause at a time. Knows nothing of style
//! or files.
//!
//! Each folder imports only from those above it.
//!
//! | folder | holds |
//! |---|---|
//! | `dialects` | the differences between systems, and the tables of operators |
//! | `lexing` | tokens and comments |
//! | `tree` | the terms of a clause |
//! | `parsing` | the parser, its guesses and its errors |
//! | `slips` | typing mistakes that would pass for Prolog |
//! | `reading` | the loop over a file's clauses, which follows its directives |

mod dialects;
mod lexing;
mod parsing;
mod reading;
mod slips;
mod tree;

pub use dialects::{Dialect, InvalidOperator, Letters, Lexis, Operator};
pub use lexing::{Comment, CommentKind, Gap, Lexeme, Lexer, Role, Token, TokenKind};
pub use parsing::{LintRule, Pragma};
pub use reading::{
    Effect, Imports, Item, Legacy, NoImports, Reach, Reader, Reading, file_effects, find_conflict,
    find_conflict_in_prose,
};
pub use slips::Doubt;
pub use tree::{
    Clause, Kind, Neck, Predicate, Rule, Shape, Term, goal_arguments, is_neck, unquote,
};

#[cfg(all(test, feature = "cli"))]
mod tests;
