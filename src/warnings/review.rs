//! The pass over the items of a text. Each is checked alone, and then with the item after it.

use std::collections::VecDeque;

use super::stray_goals::{self, Strays};
use super::{capital_names, foreign_operators, necks, pasted, run_on};
use crate::syntax::{Clause, Fault, Item, Reader, Shape, Suspect, Term};

/// An item, and what speaks against formatting it.
#[derive(Clone)]
pub struct Reviewed<'s> {
    pub item: Item<'s>,
    pub slip: Option<Box<Fault>>,
    /// Whether its layout is what gives away a slip in the clause before or after it. To format
    /// it would hide that warning.
    pub is_evidence: bool,
    mistaken: Option<Mistaken>,
}

/// What the author meant by something that is read as a clause. More of it may follow.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mistaken {
    Goals(Strays),
    Answer,
}

/// The items of `reader` with their slips. It reads two items ahead.
pub fn review(mut reader: Reader<'_>) -> impl Iterator<Item = Reviewed<'_>> {
    let mut window = VecDeque::with_capacity(3);
    std::iter::from_fn(move || {
        while window.len() < 3
            && let Some(item) = reader.next()
        {
            // A later directive may declare an operator, so this cannot wait.
            window.push_back(Reviewed::alone(item, &reader));
        }
        let mut first = window.pop_front()?;
        let mut rest = window.iter_mut();
        if let Some(second) = rest.next() {
            check_neighbours(&mut first, second, rest.next().map(|third| &third.item.clause));
        }
        Some(first)
    })
}

impl<'s> Reviewed<'s> {
    fn alone(item: Item<'s>, reader: &Reader) -> Self {
        let answer = item.clause.root().and_then(pasted::binding);
        let mistaken = answer.is_some().then_some(Mistaken::Answer);
        let slip = answer.or_else(|| own_slip(item.clause.root()?, &reader.suspect(&item.clause)));
        Self { item, slip: slip.map(Box::new), is_evidence: false, mistaken }
    }

    fn mark(&mut self, mistaken: Option<Mistaken>, slip: Fault) {
        if self.item.clause.root().is_some() {
            (self.mistaken, self.slip) = (mistaken, Some(Box::new(slip)));
        }
    }
}

fn own_slip(root: Term, suspect: &Suspect) -> Option<Fault> {
    let shape = root.shape();
    let by_shape = match shape {
        Shape::Rule(rule) => run_on::directive_as_body(rule)
            .or_else(|| run_on::fact_in_head(rule))
            .or_else(|| run_on::swallowed_fact(rule.body)),
        Shape::Directive(body) => run_on::swallowed_fact(body),
        Shape::Fact(_) => necks::mistyped(root, suspect).or_else(|| necks::joined_facts(root)),
    };
    by_shape
        .or_else(|| run_on::glued_full_stop(root.clause))
        .or_else(|| foreign_operators::find(root, shape, suspect))
        .or_else(|| capital_names::find(root, suspect))
}

/// What the neighbours show outranks a slip that was found in one of them alone.
fn check_neighbours(first: &mut Reviewed, second: &mut Reviewed, third: Option<&Clause>) {
    let (Some(root), next) = (first.item.clause.root(), &second.item.clause) else { return };
    let strays = match first.mistaken {
        Some(Mistaken::Goals(strays)) => {
            stray_goals::after_strays(root.clause, strays, next, third)
        }
        _ => stray_goals::after_rule(root, next, third),
    };
    let may_have_answer = first.mistaken == Some(Mistaken::Answer) || root.clause.spells(0, "?-");
    if let Some(strays) = strays {
        second.mark(Some(Mistaken::Goals(strays)), strays.fault(root.clause, next));
        first.is_evidence = true;
    } else if may_have_answer && let Some(slip) = next.root().and_then(pasted::verdict) {
        second.mark(Some(Mistaken::Answer), slip);
    } else if first.mistaken.is_none()
        && let Some(slip) = pasted::line_number(root, next)
    {
        first.mark(None, slip);
        second.is_evidence = true;
    }
}
