//! A comma or a semicolon typed for a full stop, as the cause of a syntax error.

use crate::syntax::parsing::{Cause, Fault, SyntaxError};
use crate::syntax::tree::nesting::{Enclosure, enclosure};
use crate::syntax::tree::{Clause, is_neck};

/// Reports `token`, if it is a `,` or a `;`, as meant to end its clause.
pub fn sign_for_full_stop(clause: &Clause, token: usize) -> Option<Fault> {
    let sign = Some(clause.text(token)).filter(|&sign| matches!(sign, "," | ";"))?;
    let effect = if token + 1 == clause.tokens.len() {
        "and nothing follows it"
    } else {
        "so the clause below becomes part of this one"
    };
    let message = format!("`{sign}` does not end a clause, {effect}; write a full stop");
    Some(Fault::at(clause, token, &message).suggesting(["."]))
}

/// The `,` or `;` behind a syntax error: one that made a clause run on into the next rule's
/// neck, or to the end of the text.
pub fn behind_error(clause: &Clause, error: SyntaxError) -> Option<Fault> {
    if error.token == clause.tokens.len() && error.cause == Cause::MissingFullStop {
        return sign_for_full_stop(clause, error.token - 1);
    }
    if error.cause != Cause::PriorityClash || !is_neck(clause.text(error.token)) {
        return None;
    }
    let line_start = (1..=error.token).rfind(|&token| clause.tokens[token].starts_line())?;
    let is_head = line_start == error.token || clause.end_of_call(line_start) == Some(error.token);
    // The head need not be at the margin, since an editor indents whatever follows a comma.
    let is_rule = is_head && enclosure(clause, line_start) == Enclosure::Clause;
    sign_for_full_stop(clause, line_start - 1).filter(|_| is_rule)
}
