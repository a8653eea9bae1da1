//! Whether the rest of a clause looks like more of its goals, or like the next clause. That
//! tells a lost comma from a lost full stop, even where an editor has indented both alike:
//!
//! ```text
//! adult(X) :-                 adult(X) :-
//!     age(X, Years)               age(X, _)
//!     over(Years, 17).            child(X) :- ...
//! ```

use super::nesting::peers_from;
use super::variables::{names, singletons};
use super::vocabulary::is_common_built_in;
use crate::syntax::lexing::TokenKind;
use crate::syntax::tree::{Clause, is_neck};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequel {
    /// It is a directive, or has a head and a neck of its own.
    Rule,
    /// It cannot be a clause, like `a, b.` or `!.`
    Goals,
    /// It could be a fact, but is a built-in, or has a variable that needs the text above.
    LikelyGoal,
    /// It could equally be a fact or a goal.
    Unclear,
}

/// Classifies the tokens from `first` to the end of the clause. No bracket may be open at
/// `first`.
pub fn sequel(clause: &Clause, first: usize) -> Sequel {
    let peers = peers_from(clause, first);
    if let Some(neck) = peers.clone().find(|&at| is_neck(clause.text(at))) {
        // A head has several terms only if it has a guard or a pushback, which a `:-` rule
        // never has.
        let is_one_term = !clause.spells(neck, ":-")
            || !peers.take_while(|&at| at < neck).any(|at| clause.spells(at, ","));
        return if is_one_term { Sequel::Rule } else { Sequel::Goals };
    }
    let (kind, name) = (clause.kind_at(first), clause.text(first));
    if kind.is_opener()
        || kind == TokenKind::Text
        || matches!(name, "!" | r"\+")
        || peers.clone().any(|at| clause.spells(at, ","))
    {
        return Sequel::Goals;
    }
    let (above, below) = clause.tokens.split_at(first);
    let needs = |part, other| {
        let others = names(other, clause.source);
        singletons(part, clause.source).iter().any(|name| others.binary_search(name).is_ok())
    };
    let is_goal = kind == TokenKind::Variable
        || is_common_built_in(name) && !clause.spells(0, name)
        || needs(below, above)
        || needs(above, below);
    if is_goal { Sequel::LikelyGoal } else { Sequel::Unclear }
}
