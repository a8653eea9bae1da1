//! A first look at the source, which rules out a table for most clauses.

use crate::layout::measure::OneLine;
use crate::options::CommaSpacing;
use crate::syntax::{Clause, Gap, Term, TokenKind};

/// Only the first line of a clause is a row, so without padding there it starts no table.
pub fn has_padded_row(root: Term, commas: CommaSpacing) -> bool {
    let clause = root.clause;
    let mut line = (1..root.last() + 1).take_while(|&token| !clause.tokens[token].starts_line());
    line.any(|token| is_padded_before(clause, token, commas))
}

/// The tokens that have padding before them.
pub fn padded_tokens(one_line: OneLine, commas: CommaSpacing) -> Vec<usize> {
    let clause = one_line.clause;
    // One space is no padding where the style has one too.
    let is_plain = |token: usize| match clause.tokens[token].gap {
        Gap::Space => one_line.has_space_before(token),
        gap => gap == Gap::None,
    };
    (1..clause.tokens.len())
        .filter(|&token| !is_plain(token) && is_padded_before(clause, token, commas))
        .collect()
}

/// Whether the gap before `token` could be padding. This errs towards yes, since the later steps
/// weigh the evidence.
fn is_padded_before(clause: &Clause, token: usize, commas: CommaSpacing) -> bool {
    let (left, right) = (&clause.tokens[token - 1], &clause.tokens[token]);
    match right.gap {
        Gap::None => false,
        // Under `comma_spacing = "goals"`, even one space after a comma is more than the style has.
        Gap::Space if left.kind == TokenKind::Comma => commas == CommaSpacing::Goals,
        // After a bracket or at the start of a line, blanks can line a cell up by its end.
        _ if right.starts_line() || left.kind.is_opener() => {
            let is_in_call =
                left.kind == TokenKind::Open && left.is_glued() && !right.starts_line();
            is_in_call || right.kind == TokenKind::Number || clause.is_sign(token)
        }
        Gap::Space => right.kind == TokenKind::Comma,
        // The blanks in `;   Else` are indentation.
        _ => !(left.starts_line() && matches!(clause.text(token - 1), ";" | "->" | "*->")),
    }
}
