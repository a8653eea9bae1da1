//! Constructs that are almost always wrong.

use super::findings::Report;
use super::outline::Outline;
use super::rules::Rule;
use super::template::Template;
use crate::syntax::{Call, Callee, Kind, Solutions, Term, calls};

/// Checks the goals of one clause. `templates` are the templates in the comments above it.
pub fn check(root: Term, templates: &[Template], report: &mut Report) {
    let clause = root.clause;
    let last_exit =
        clause.terms().filter(|term| ends_a_loop(*term)).map(Term::first).max().unwrap_or(0);
    // A predicate that is named or documented as a generator leaves the cut to its caller.
    let is_generator = root.shape().head().is_some_and(|head| head.spelling().contains("repeat"))
        || templates
            .iter()
            .any(|template| matches!(template.determinism.as_deref(), Some("nondet" | "multi")));
    for Call { goal, solutions, .. } in calls(root).filter(|call| call.callee == Callee::Predicate)
    {
        if goal.is("repeat", 0)
            && solutions == Solutions::All
            && last_exit < goal.first()
            && !is_generator
        {
            report.add(
                Rule::RepeatWithoutCut,
                goal.span(),
                "nothing ends this `repeat`; add a cut after the test that ends the loop",
            );
        } else if appends_one_item(goal) {
            report.add(
                Rule::AppendSingleton,
                goal.span(),
                "this puts one item before a list; write `[Item|List]` instead of calling append/3",
            );
        } else if goal.is("tbd", 1) {
            report.add(
                Rule::Reminder,
                goal.span(),
                "this call of tbd/1 marks unfinished code; finish it",
            );
        }
    }
}

fn ends_a_loop(term: Term) -> bool {
    matches!(
        (term.kind(), term.spelling(), term.child_count()),
        (Kind::Atom, "!" | "halt" | "abort", _)
            | (Kind::Compound, "throw" | "halt" | "thread_exit", 1)
    )
}

fn appends_one_item(goal: Term) -> bool {
    let call = match goal.operands() {
        Some((module, call)) if goal.is_chain_of(":") && module.is("lists", 0) => call,
        _ => goal,
    };
    call.is("append", 3)
        && call.child(0).is_some_and(|first| first.kind() == Kind::List && first.child_count() == 1)
}

pub fn check_final_cuts(outline: &Outline, report: &mut Report) {
    for definition in outline
        .definitions
        .iter()
        .filter(|definition| !outline.open.contains(&definition.predicate))
    {
        if let Some(cut) = definition.final_cut.clone() {
            report.add(Rule::FinalCut, cut, "no clause follows this cut; remove it, use once/1, or say in a comment what it discards");
        }
    }
}
