//! Finds a predicate's name that starts with a capital, and so is a variable.

use rustc_hash::FxHashSet;

use crate::syntax::{
    Dialect, Fault, Kind, Rule, Shape, Suspect, Term, Token, TokenKind, calls, shown,
};

/// Finds a head or a goal whose name starts with a capital, like `Likes(ada, tea)`. That is
/// accepted if `Likes` is also an ordinary variable of the clause, as in HiLog.
/// `_likes(ada)` is accepted too, since it is a name in s(ASP).
pub fn find(root: Term, suspect: &Suspect) -> Option<Fault> {
    let clause = suspect.clause;
    let is_applied = |[name, open]: &[Token; 2]| {
        name.kind == TokenKind::Variable && open.kind == TokenKind::Open && open.is_glued()
    };
    if !clause.tokens.array_windows().any(is_applied) {
        return None;
    }
    let is_variable = |token: usize| clause.kind_at(token) == TokenKind::Variable;
    let operands: FxHashSet<_> = (0..clause.tokens.len())
        .filter(|&token| is_variable(token) && !clause.is_glued(token + 1, TokenKind::Open))
        .map(|token| clause.text(token))
        .collect();
    let head = match root.shape() {
        Shape::Rule(Rule { head, .. }) | Shape::Fact(head) => Some(head),
        Shape::Directive(_) => None,
    };
    let heads = head.into_iter().flat_map(Term::conjuncts);
    let is_misnamed = |call: &Term| {
        call.kind() == Kind::Compound
            && is_variable(call.first())
            && !call.spelling().starts_with('_')
            && !operands.contains(call.spelling())
    };
    let token = heads.chain(calls(root).map(|call| call.goal)).find(is_misnamed)?.first();
    let is_allowed = matches!(suspect.grammar.likely_dialect, Dialect::Xsb | Dialect::Ciao)
        || ["allow_variable_name_as_functor", "var_functor_is_apply", "hiord", "hilog"]
            .iter()
            .any(|flag| suspect.usage(flag).in_directive);
    let message = format!(
        "`{}` is a variable, so it cannot have arguments; start a name with a small letter",
        shown(clause.text(token))
    );
    // `Goal(X)` may also be meant as `call(Goal, X)`, and `Af(X)` as `A = f(X)`.
    let (first, rest) = clause.text(token).split_at(clause.text(token).ceil_char_boundary(1));
    let small = first.to_lowercase() + rest;
    (!is_allowed).then(|| Fault::at(clause, token, &message).suggesting([&*small]))
}
