//! The goals that a clause calls, as far as its text shows.

use super::meta_calls::goal_arguments;
use super::nodes::{Kind, Term};
use super::shape::{Neck, Shape};

/// What a term means in the place of a goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Predicate,
    /// It is in a grammar rule, outside braces.
    NonTerminal,
    /// It is in the braces of an ordinary rule, as in `{X >= 2 * Y}`.
    Constraint,
}

/// How many solutions the surroundings of a goal can ask for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Solutions {
    All,
    /// The goal is in a condition, in `once/1` or in something like them.
    Limited,
}

#[derive(Clone, Copy)]
pub struct Call<'t> {
    pub goal: Term<'t>,
    pub callee: Callee,
    pub solutions: Solutions,
}

/// The calls of a clause, in the order of its text. They include those under `\+`, in `findall/3`
/// and its kin, in braces and in lambdas, but not the commas and the like that join them.
pub fn calls(root: Term) -> impl Iterator<Item = Call> {
    let call = |goal, callee, solutions| vec![Call { goal, callee, solutions }];
    let mut pending = match root.shape() {
        Shape::Fact(_) => Vec::new(),
        Shape::Rule(rule) if rule.neck == Neck::Grammar => {
            call(rule.body, Callee::NonTerminal, Solutions::All)
        }
        Shape::Rule(rule) => call(rule.body, Callee::Predicate, Solutions::All),
        Shape::Directive(body) => call(body, Callee::Predicate, Solutions::Limited),
    };
    std::iter::from_fn(move || {
        loop {
            let call = pending.pop()?;
            let is_control = call.goal.is_control();
            let children = call.goal.children().enumerate().rev();
            pending.extend(children.filter_map(|(at, child)| call.inner(at, child, is_control)));
            if !is_control && !matches!(call.goal.kind(), Kind::Parens | Kind::Braces) {
                return Some(call);
            }
        }
    })
}

impl<'t> Call<'t> {
    /// The call that its `child` at `position` is, if it is one.
    fn inner(self, position: usize, child: Term<'t>, is_control: bool) -> Option<Self> {
        let Self { goal, callee, .. } = self;
        let is_last = child.last() == goal.last();
        let (callee, is_limited) = match goal.kind() {
            _ if is_control => (callee, !is_last && goal.clause.spells(child.last() + 1, "->")),
            Kind::Parens => (callee, false),
            Kind::Prefix if goal.spelling() == r"\+" => (callee, true),
            Kind::Braces if callee == Callee::NonTerminal => (Callee::Predicate, false),
            Kind::Braces => (Callee::Constraint, false),
            // The `Other^Goal` of `setof/3` has its goal on the right, as a lambda does.
            Kind::Chain if is_last && (goal.is_lambda() || goal.is_chain_of("^")) => {
                (callee, false)
            }
            Kind::Compound if child.leading_chains().any(Term::is_lambda) => {
                (Callee::Predicate, true)
            }
            _ if callee == Callee::Predicate && goal_arguments(goal).contains(&position) => {
                (callee, limits(goal.spelling(), position))
            }
            _ => return None,
        };
        let solutions = if is_limited { Solutions::Limited } else { self.solutions };
        Some(Self { goal: child, callee, solutions })
    }
}

impl Term<'_> {
    /// Whether this chain is `[X]>>Goal` or `Free/[X]>>Goal`.
    pub fn is_lambda(self) -> bool {
        self.last_child().is_some_and(|body| {
            self.clause.spells(body.first() - 1, ">>") && self.clause.spells(body.first() - 2, "]")
        })
    }
}

fn limits(name: &str, position: usize) -> bool {
    match name {
        "forall" | "call_cleanup" => position == 1,
        "setup_call_cleanup" => position != 1,
        _ => matches!(
            name,
            "once"
                | "ignore"
                | "not"
                | r"\+"
                | "limit"
                | "findnsols"
                | "assertion"
                | "with_mutex"
                | "with_output_to"
                | "call_with_time_limit"
        ),
    }
}
