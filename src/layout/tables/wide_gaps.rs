//! A first look at the source, which rules out a table for most clauses.

use crate::layout::measure::OneLine;
use crate::options::CommaSpacing;
use crate::syntax::{Clause, Gap, Kinds, Term, TokenKind};

const NUMERIC: Kinds = Kinds::of(&[TokenKind::Number, TokenKind::Symbol]);

/// For each [`Gap`], the tokens that it may pad: where the style has no space, and where it has.
const SUSPECTS: [[Kinds; 2]; 5] =
    [[Kinds::NONE; 2], [Kinds::ALL, Kinds::NONE], [Kinds::ALL; 2], [NUMERIC; 2], [NUMERIC; 2]];

/// Only the first line of a clause is a row, so without padding there it starts no table.
pub fn has_padded_row(root: Term, commas: CommaSpacing) -> bool {
    let clause = root.clause;
    let mut line = (1..root.last() + 1).take_while(|&token| !clause.tokens[token].starts_line());
    line.any(|token| is_padded_before(clause, token, commas))
}

/// The tokens that have padding before them.
pub fn padded_tokens(one_line: OneLine, commas: CommaSpacing) -> Vec<usize> {
    let (clause, mut padded) = (one_line.clause, Vec::new());
    for (index, (token, &space)) in clause.tokens.iter().zip(one_line.spaces).enumerate() {
        let suspects = SUSPECTS[token.gap as usize][usize::from(space)];
        if suspects.has(token.kind) && index > 0 && is_padded_before(clause, index, commas) {
            padded.push(index);
        }
    }
    padded
}

/// Whether the gap before `token` is wider than the style makes one, or may be there to
/// right-align a number.
fn is_padded_before(clause: &Clause, token: usize, commas: CommaSpacing) -> bool {
    let (left, right) = (&clause.tokens[token - 1], &clause.tokens[token]);
    match right.gap {
        Gap::None => false,
        Gap::Space if left.kind == TokenKind::Comma => commas == CommaSpacing::Goals,
        _ if right.starts_line() || left.kind.is_opener() => {
            let is_in_call =
                left.kind == TokenKind::Open && left.is_glued() && !right.starts_line();
            is_in_call || matches!(clause.bytes(token), [b'0'..=b'9', ..] | b"-" | b"+")
        }
        Gap::Space => right.kind == TokenKind::Comma,
        _ => !(left.starts_line() && matches!(clause.bytes(token - 1), b";" | b"->" | b"*->")),
    }
}
