//! A comma or a semicolon typed for a full stop, so that a clause takes in the next:
//!
//! ```text
//! kid(X) :-
//!     parent(_, X),
//!
//! pet(rex).
//! ```

use rustc_hash::FxHashSet;

use super::nesting::{Enclosure, enclosure};
use super::vocabulary::is_common_built_in;
use crate::syntax::lexing::{Gap, TokenKind};
use crate::syntax::parsing::{Cause, Fault, SyntaxError};
use crate::syntax::tree::{Clause, Kind, Neck, Rule, Term, is_neck};

const RUNS_ON: &str = "so the clause below becomes part of this one";

/// The `,` or `;` before `token`, if that starts a line at the margin, as a clause would.
fn sign_before(clause: &Clause, token: usize) -> Option<Fault> {
    clause.is_outdented(token).then(|| sign_at(clause, token.checked_sub(1)?, RUNS_ON))?
}

fn sign_at(clause: &Clause, token: usize, effect: &str) -> Option<Fault> {
    let sign = clause.text(token);
    matches!(sign, "," | ";").then(|| {
        let message = format!("`{sign}` does not end a clause, {effect}; write a full stop");
        Fault::new(clause.tokens[token].span(), message).cured_by(".")
    })
}

/// The last goal of `body`, if it looks like a fact. Some authors indent nothing, and
/// many put a goal for debugging at the margin, so its place alone is not enough.
pub fn swallowed_fact(body: Term) -> Option<Fault> {
    let clause = body.clause;
    let is_declaration = |term: &Term| term.kind() == Kind::Prefix && term.priority() > 1000;
    let last = std::iter::successors(Some(body), |term| term.last_child())
        .find(|term| !term.is_control() && !is_declaration(term))
        .filter(|last| {
            last.kind() == Kind::Compound && clause.kind_at(last.first()) == TokenKind::Word
        })?;
    let fault = sign_before(clause, last.first())?;
    let variables = |tokens: std::ops::Range<usize>| {
        let named = tokens.filter(|&token| clause.kind_at(token) == TokenKind::Variable);
        named.map(|token| clause.text(token)).filter(|&name| name != "_")
    };
    let above: FxHashSet<_> = variables(0..last.first()).collect();
    let is_linked = variables(last.first()..last.last()).any(|name| above.contains(name));
    let is_set_off = clause.tokens[last.first()].gap == Gap::BlankLine;
    let is_like_fact = if clause.spells(0, last.spelling()) {
        is_set_off || !is_linked
    } else {
        !is_linked && !is_common_built_in(last.spelling()) && (is_set_off || !above.is_empty())
    };
    let is_outdented = |token: usize| clause.is_outdented(token);
    (is_like_fact && !(1..last.first()).any(is_outdented)).then_some(fault)
}

/// `pet(rex),` above a rule becomes part of its head.
pub fn fact_in_head(rule: Rule) -> Option<Fault> {
    let clause = rule.head.clause;
    let is_plain = |head: Term| matches!(head.kind(), Kind::Atom | Kind::Compound);
    if !rule.head.is_control()
        || rule.neck != Neck::Clause
        || !clause.spells(rule.head.last() + 1, ":-")
        || !rule.head.children().all(is_plain)
    {
        return None;
    }
    sign_before(clause, rule.head.last_child()?.first())
}

/// The `,` or `;` behind a syntax error: one that made a clause run on into the next rule's
/// neck, or to the end of the text.
pub fn behind_error(clause: &Clause, error: SyntaxError) -> Option<Fault> {
    if error.token == clause.tokens.len() && error.cause == Cause::MissingFullStop {
        return sign_at(clause, error.token - 1, "and nothing follows it");
    }
    if error.cause != Cause::PriorityClash || !is_neck(clause.text(error.token)) {
        return None;
    }
    let line_start = (1..=error.token).rfind(|&token| clause.tokens[token].starts_line())?;
    let is_head = line_start == error.token || clause.end_of_call(line_start) == Some(error.token);
    // The head need not be at the margin, since an editor indents whatever follows a comma.
    let is_rule = is_head && enclosure(clause, line_start) == Enclosure::Clause;
    sign_at(clause, line_start - 1, RUNS_ON).filter(|_| is_rule)
}
