//! Finds a rule that is read as a fact, because its neck is mistyped or it has no head.

use crate::cure::Cure;
use crate::syntax::{Fault, Kind, Suspect, Term, TokenKind};

/// `head(X) : body(X)`, `head(X) - body(X)`, `head : - body` or `head ;- body`. A `:` is no
/// slip in `module:fact(X)`, in `heads(Coin):0.5`, or before a distribution in cplint.
pub fn mistyped(root: Term, suspect: &Suspect) -> Option<Fault> {
    let clause = root.clause;
    let chain = root.leading_chains().last()?;
    let (head, body, neck) = (chain.child(0)?, chain.child(1)?, chain.name_token());
    let has_minus = clause.spells(neck + 1, "-") && clause.kind_at(neck + 2) != TokenKind::Number;
    let is_mistyped = match (clause.text(neck), head.kind()) {
        (":" | ";", Kind::Atom | Kind::Compound) if has_minus => true,
        (":", Kind::Compound) => {
            body.kind() == Kind::Compound
                || body.is("!", 0)
                || matches!(root.priority(), 700 | 1000)
        }
        ("-" | "=", Kind::Compound) if root.is_chain_of(",") => true,
        ("-", Kind::Compound) => {
            let has_variable = head.children().any(|it| it.kind() == Kind::Variable);
            has_variable && body.kind() == Kind::Compound && chain.id() == root.id()
        }
        (":", Kind::Atom) => root.is_chain_of(",") && !clause.tokens[neck + 1].is_glued(),
        _ => false,
    };
    let is_cplint =
        || ["begin_lpad", "mcintyre", "pita"].iter().any(|word| suspect.usage(word).in_directive);
    (is_mistyped && clause.guesses().next().is_none() && !is_cplint()).then(|| {
        let last = neck + usize::from(has_minus);
        let typed = clause.tokens[neck].span().start..clause.tokens[last].span().end;
        let has_comment = clause.source[typed.clone()].contains(['%', '/']);
        Fault::at(root.clause, neck, "this looks like a rule with a mistyped neck; write `:-`")
            .offering((!has_comment).then(|| Cure::new(typed, ":-")))
    })
}

/// Facts joined by `,` or `;`, as in `pet(rex), pet(tom).` With operators that goals do not
/// usually have, it may be a rule in some other notation.
pub fn joined_facts(root: Term) -> Option<Fault> {
    if root.is_chain_of(";") {
        // With probabilities, as in `heads:0.5 ; tails:0.5`, it is cplint or ProbLog.
        let is_plain = |fact: Term| matches!(fact.kind(), Kind::Atom | Kind::Compound);
        let message = "a disjunction cannot be a clause; is this `;` meant as a full stop?";
        return root
            .children()
            .all(is_plain)
            .then(|| Fault::at(root.clause, root.name_token(), message));
    }
    let is_goal =
        |goal: Term| matches!(goal.priority(), 0 | 700) || matches!(goal.spelling(), r"\+" | ":");
    let is_slip = root.is_chain_of(",")
        && root.clause.guesses().next().is_none()
        && root.children().all(is_goal);
    let message = "a conjunction cannot be a clause; \
                   is the full stop before it meant as a comma, or a comma in it as a full stop?";
    is_slip.then(|| Fault::at(root.clause, 0, message))
}
