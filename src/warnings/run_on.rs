//! Finds a clause that takes in the next, because its full stop is mistyped or lost:
//!
//! ```text
//! kid(X) :-
//!     parent(_, X),
//!
//! pet(rex).
//! ```

use rustc_hash::FxHashSet;

use crate::cure::Cure;
use crate::syntax::{
    Clause, Fault, Gap, Kind, Neck, Role, Rule, Term, TokenKind, is_common_built_in, is_neck,
    sign_for_full_stop,
};

/// The `,` or `;` before `token`, if that starts a line at the margin, as a clause would.
fn sign_before(clause: &Clause, token: usize) -> Option<Fault> {
    clause.is_outdented(token).then(|| sign_for_full_stop(clause, token.checked_sub(1)?))?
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

/// A fact that lost its full stop before `:- initialization(main).`
pub fn directive_as_body(rule: Rule) -> Option<Fault> {
    const DIRECTIVES: [&str; 14] = [
        "begin_tests",
        "consult",
        "discontiguous",
        "dynamic",
        "end_tests",
        "endif",
        "ensure_loaded",
        "include",
        "initialization",
        "multifile",
        "op",
        "set_prolog_flag",
        "table",
        "use_module",
    ];
    let clause = rule.head.clause;
    let neck = rule.head.last() + 1;
    let is_slip = clause.is_outdented(neck)
        && clause.spells(neck, ":-")
        && (clause.tokens[neck].gap == Gap::BlankLine
            || DIRECTIVES.contains(&rule.body.spelling()));
    let end = clause.tokens[rule.head.last()].span().end;
    let message = "the directive below is read as the body of this clause; add a full stop here";
    is_slip.then(|| Fault::new(end..end, message.to_owned()).suggesting(["."]))
}

/// `pet(cat).pet(dog).` Dicts, old lists and foreign objects have dots too, but not
/// right after a whole goal.
pub fn glued_full_stop(clause: &Clause) -> Option<Fault> {
    let last_dot = clause.tokens.iter().rposition(|token| {
        token.kind == TokenKind::Symbol && clause.source[token.span()].starts_with('.')
    })?;
    let (mut depth, mut goal_start, mut first_closer) = (0, 0, None);
    let dot = (0..=last_dot).find(|&token| {
        depth = clause.kind_at(token).depth_after(depth);
        let ends_goal = || match clause.kind_at(token - 1) {
            TokenKind::Close => {
                first_closer == Some(token - 1)
                    && clause.is_glued(goal_start + 1, TokenKind::Open)
                    && clause.kind_at(goal_start) == TokenKind::Word
            }
            TokenKind::Word => {
                token == goal_start + 1 && is_common_built_in(clause.text(goal_start))
            }
            kind => matches!(kind, TokenKind::Number | TokenKind::Solo),
        };
        match (depth, clause.text(token), clause.tokens[token].role) {
            (0, ".:-" | ".?-" | "./*", Role::Guessed) => return true,
            (0, ".", Role::Pinned) => {
                return ends_goal() && clause.kind_at(token + 1) == TokenKind::Word;
            }
            (0, "," | ";" | "->" | ":-" | "-->", _) => {
                (goal_start, first_closer) = (token + 1, None)
            }
            (0, ")", _) => first_closer = first_closer.or(Some(token)),
            _ => {}
        }
        false
    })?;
    let message = "without a blank after it, this full stop does not end the clause; add one";
    let after = clause.tokens[dot].span().start + 1;
    let blank = Cure::new(after..after, " ");
    let is_in_body = (0..dot).any(|token| is_neck(clause.text(token)));
    if is_in_body && clause.spells(dot, ".") {
        let comma = Cure::new(after - 1..after, ",");
        return Some(
            Fault::at(clause, dot, &format!("{message}, or write a comma"))
                .offering([blank, comma]),
        );
    }
    Some(Fault::at(clause, dot, message).offering([blank]))
}
