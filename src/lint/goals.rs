//! The goals that a clause calls, as far as its text shows.

use crate::syntax::{Kind, Neck, Shape, Term, goal_arguments};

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
    pub solutions: Solutions,
}

pub fn calls(root: Term) -> Vec<Call> {
    let (body, neck, solutions) = match root.shape() {
        Shape::Fact(_) => return Vec::new(),
        Shape::Rule(rule) => (rule.body, rule.neck, Solutions::All),
        Shape::Directive(body) => (body, Neck::Clause, Solutions::Limited),
    };
    let mut calls = Vec::new();
    let mut pending = vec![(body, neck, solutions)];
    while let Some((goal, neck, solutions)) = pending.pop() {
        let goal = goal.without_parens();
        if goal.is_control() {
            for part in goal.children() {
                let is_condition =
                    part.last() < goal.last() && goal.clause.text(part.last() + 1) == "->";
                pending.push((
                    part,
                    neck,
                    if is_condition { Solutions::Limited } else { solutions },
                ));
            }
        } else if goal.kind() == Kind::Prefix && goal.spelling() == r"\+" {
            pending.extend(goal.child(0).map(|negated| (negated, neck, Solutions::Limited)));
        } else if neck == Neck::Grammar {
            // In a grammar rule only what is in `{}` is a goal. Any other name is a non-terminal.
            let braced = goal.child(0).filter(|_| goal.kind() == Kind::Braces);
            pending.extend(braced.map(|inner| (inner, Neck::Clause, solutions)));
        } else {
            calls.push(Call { goal, solutions });
            for &position in goal_arguments(goal) {
                let inner =
                    if limits(goal.spelling(), position) { Solutions::Limited } else { solutions };
                pending.extend(goal.child(position).map(|argument| (argument, neck, inner)));
            }
        }
    }
    calls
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
