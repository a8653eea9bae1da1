//! Finds what came along when code was pasted from a terminal or a listing.

use crate::cure::Cure;
use crate::syntax::{Clause, Fault, Kind, Shape, Term, TokenKind};

/// An answer like `X = 1 ; X = 2.` The fact `X = X.` is none, since it defines unification.
pub fn binding(root: Term) -> Option<Fault> {
    let binds = |(name, value): (Term, Term)| {
        name.kind() == Kind::Variable && name.source() != value.source()
    };
    let is_binding = |term: Term| term.is_chain_of("=") && term.operands().is_some_and(binds);
    (root.leading_chains().any(is_binding) && is_fact(root)).then(|| answer(root))
}

/// An answer like `false.`, if the clause is under a query or another answer.
pub fn verdict(root: Term) -> Option<Fault> {
    let is_verdict = matches!(root.clause.text(0), "true" | "false" | "yes" | "no");
    (is_verdict && root.kind() != Kind::Compound && is_fact(root)).then(|| answer(root))
}

fn is_fact(root: Term) -> bool {
    matches!(root.shape(), Shape::Fact(_))
}

fn answer(root: Term) -> Fault {
    Fault::at(root.clause, 0, "this looks like a pasted answer; remove it or make it a comment")
}

/// The `1.` of `1. pet(rex).` In a file of data, numbers follow each other.
pub fn line_number(root: Term, next: &Clause) -> Option<Fault> {
    let clause = root.clause;
    let is_line_number = root.kind() == Kind::Number
        && root.source().bytes().all(|byte| byte.is_ascii_digit())
        && next.is_beside_previous()
        && next.kind_at(0) != TokenKind::Number;
    is_line_number.then(|| {
        let message = "this looks like a line number, but is read as a clause; remove it";
        let is_bare = clause.inner_comments().is_empty();
        Fault::at(clause, 0, message).offering(is_bare.then(|| Cure::new(clause.span.clone(), "")))
    })
}
