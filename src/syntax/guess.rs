//! When an unknown atom can only be an operator, and when a comma or a full
//! stop is the likelier story.

use super::operators::{Definition, Specifier};
use super::parser::{Grammar, UnknownAtoms};
use super::token::TokenKind;
use super::tree::Clause;
use crate::text;

/// Looser than `=`, so that `X = a ===> Y = b` has no clash.
pub const INFIX: Definition = Definition { priority: 701, specifier: Specifier::Xfy };
pub const POSTFIX: Definition = Definition { priority: 201, specifier: Specifier::Yf };
const PREFIX: Definition = Definition { priority: 200, specifier: Specifier::Fy };
const DECLARATION: Definition = Definition { priority: 1150, specifier: Specifier::Fx };

/// `nl write(X)` has lost a comma.
const GOALS: [&str; 8] = ["nl", "true", "fail", "false", "halt", "repeat", "trace", "notrace"];

fn could_be_operator(clause: &Clause, token: usize) -> bool {
    match clause.kind_at(token) {
        TokenKind::Symbol => true,
        // `a(X) b(X)` has lost a comma too.
        TokenKind::Word => {
            !GOALS.contains(&clause.text(token)) && !clause.is_glued(token + 1, TokenKind::Open)
        }
        _ => false,
    }
}

fn is_plain_word(clause: &Clause, token: usize) -> bool {
    clause.kind_at(token) == TokenKind::Word && !clause.is_glued(token + 1, TokenKind::Open)
}

/// The `likes` of `john likes mary`. In column 0 a word starts the next clause.
pub fn is_infix(clause: &Clause, token: usize, operand_follows: bool) -> bool {
    let starts_clause = || {
        let word = clause.tokens[token];
        word.kind == TokenKind::Word
            && word.starts_line()
            && text::column_at(clause.source, word.span().start) == 0
    };
    operand_follows && could_be_operator(clause, token) && !starts_clause()
}

/// The `km` of `3 km`. In `f(a b)` either word could be the operator, so
/// neither is.
pub fn is_postfix(clause: &Clause, token: usize) -> bool {
    let looks_like_slip =
        || clause.tokens[token].starts_line() || clause.kind_at(token - 1).is_name();
    could_be_operator(clause, token) && !(is_plain_word(clause, token) && looks_like_slip())
}

/// The `maybe` of `maybe rain(Day)`, or the first word of `:- public_api f/1`.
pub fn prefix(clause: &Clause, grammar: Grammar, token: usize) -> Option<Definition> {
    if grammar.unknown_atoms == UnknownAtoms::AreOperands || !could_be_operator(clause, token) {
        return None;
    }
    let next = token + 1;
    let next_is_operator = grammar.uses(clause, next).follows_operand();
    let is_word = clause.kind_at(token) == TokenKind::Word;
    if is_word && token == 1 && clause.text(0) == ":-" && !next_is_operator {
        return Some(DECLARATION);
    }
    let next_could_be_infix = match clause.kind_at(next) {
        TokenKind::Symbol => true,
        _ => is_word && is_plain_word(clause, next),
    };
    let has_suffix = is_word
        && (clause.is_glued(next, TokenKind::OpenList)
            || clause.is_glued(next, TokenKind::OpenBrace));
    let on_one_line = clause.tokens.get(next).is_some_and(|next| !next.starts_line());
    let fits = !next_is_operator && !next_could_be_infix && !has_suffix;
    (fits && (on_one_line || !is_word)).then_some(PREFIX)
}
