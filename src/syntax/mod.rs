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
//! | `slips` | the typing mistakes behind errors and guesses |
//! | `reading` | the loop over a file's clauses, which follows its directives |

mod dialects;
mod lexing;
mod parsing;
mod reading;
mod slips;
mod tree;

pub use dialects::{Dialect, InvalidOperator, Letters, Lexis, Operator};
pub use lexing::{Comment, CommentKind, Gap, Lexeme, Lexer, Role, Token, TokenKind};
pub use parsing::{Fault, LintRule, Pragma, Switch, shown};
pub use reading::{
    ChosenLexis, ConflictSearch, Effect, Imports, Inheritance, Item, ItemKind, NoImports, Reach,
    Reader, Typed, file_effects, find_conflict_in_prose, find_half_character,
};
pub use slips::{Slot, Spelling, Suspect, is_common_built_in, sign_for_full_stop};
pub use tree::nesting::opener_around;
pub use tree::{
    Call, Callee, Clause, Kind, Neck, Predicate, Rule, Shape, Solutions, Term, calls,
    goal_arguments, is_neck, unquote,
};

#[cfg(all(test, feature = "cli"))]
mod tests;
