//! Finds another language's operators in a clause that parses, thanks to a guessed operator or
//! to some system's extension.

use crate::syntax::{
    Call, Callee, Fault, Kind, Neck, Rule, Shape, Slot, Spelling, Suspect, Term, TokenKind, calls,
};

/// Finds a foreign operator that is used as a goal, like `X <= 3`, or as a neck, like `-:`.
pub fn find(root: Term, shape: Shape, suspect: &Suspect) -> Option<Fault> {
    let (token, spelling) = match shape {
        Shape::Rule(Rule { neck: Neck::Clause | Neck::Grammar, .. }) => among_goals(root, suspect)?,
        Shape::Directive(_) if suspect.clause.spells(0, "?-") => among_goals(root, suspect)?,
        Shape::Rule(rule) if rule.neck == Neck::Other => as_neck(root, suspect)?,
        Shape::Fact(_) => as_neck(root, suspect)?,
        _ => return None,
    };
    Some(spelling.fault(suspect.clause, token))
}

/// Finds a mistyped neck, as in `a -: b` or `a <- b`. An arrow is accepted if the file may
/// be ProbLog, or may have a notation of its own that is expanded on loading.
fn as_neck(root: Term, suspect: &Suspect) -> Option<(usize, Spelling)> {
    let neck = root.leading_chains().last()?.name_token();
    let spelling = undeclared(neck, Slot::Neck, suspect)?;
    let has_notation = suspect.grammar.has_imports
        || ["term_expansion", "query"].iter().any(|word| suspect.usage(word).as_functor)
        || suspect.usage("::").is_operator_in_head;
    (!has_notation || spelling.typed.contains(':')).then_some((neck, spelling))
}

fn among_goals(root: Term, suspect: &Suspect) -> Option<(usize, Spelling)> {
    // Few clauses have such an operator anywhere, and only they need the walk over their goals.
    let mut operations = root.clause.terms().filter(|&term| is_operation(term));
    operations.find_map(|term| Spelling::of(term.spelling(), Slot::Goal))?;
    let is_prolog = |call: &Call| match call.callee {
        Callee::Predicate => true,
        Callee::NonTerminal => false,
        // `X::real` is a sign of CLP(BNR), whose constraints have `<=`, `<>`, `and` and `or`.
        Callee::Constraint => !suspect.usage("::").before_operand,
    };
    calls(root).filter(is_prolog).find_map(|call| as_goal(call.goal, suspect))
}

/// Whether `term` has an operator that a goal could have, or is a negation like `!(goal)`.
fn is_operation(term: Term) -> bool {
    match term.kind() {
        Kind::Compound => term.clause.kind_at(term.first()) == TokenKind::Solo,
        Kind::Chain => term.clause.kind_at(term.name_token()) != TokenKind::Comma,
        kind => matches!(kind, Kind::Prefix | Kind::Postfix),
    }
}

fn as_goal(goal: Term, suspect: &Suspect) -> Option<(usize, Spelling)> {
    let (token, name) = (goal.name_token(), goal.spelling());
    let is_operand = |token: usize| {
        matches!(suspect.clause.kind_at(token), TokenKind::Variable | TokenKind::Number)
    };
    let is_slip = match goal.kind() {
        // `X => 3` is a mistyped `>=`, but `p(X) => q(X)` is an implication.
        Kind::Chain if name == "=>" => is_operand(token - 1) && is_operand(token + 1),
        // No number is compared in `radius <= R`, which is an assignment in Jinni.
        _ if name == "<=" && goal.children().any(|side| side.kind() == Kind::Atom) => false,
        // `p(X) <> q(X)` compares nothing, so it is the program's own notation.
        Kind::Chain if matches!(name, "<>" | "===") => {
            goal.children().any(|side| side.without_parens().kind() != Kind::Compound)
        }
        // `X<-1` means `X < -1`, but `x <- f(1)` is the assignment of a bridge to R.
        _ if name == "<-" => suspect.clause.is_glued(token + 1, TokenKind::Number),
        _ => is_operation(goal),
    };
    let spelling = is_slip.then(|| undeclared(token, Slot::Goal, suspect))??;
    // If the file has the operator in a head, to define it or to match it, then it is meant
    // as an operator.
    (!suspect.usage(name).is_operator_in_head).then_some((token, spelling))
}

fn undeclared(token: usize, slot: Slot, suspect: &Suspect) -> Option<Spelling> {
    let name = suspect.clause.text(token);
    Spelling::of(name, slot)
        .filter(|_| !suspect.grammar.knows(name) && !suspect.usage(name).near_op)
}
