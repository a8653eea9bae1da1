//! Under `output_goals = "keep"`, the calls that write a line may share a line.

use std::ops::RangeInclusive;

use crate::layout::measure::kept_breaks::starts_line;
use crate::layout::writer::{Layout, Place};
use crate::options::OutputGoals;
use crate::syntax::Term;

/// The tokens of output goals that the author put on one line.
type OutputRun = RangeInclusive<usize>;

impl Layout<'_> {
    pub fn output_runs(&self, body: Term) -> Vec<OutputRun> {
        if self.options.output_goals == OutputGoals::Split {
            return Vec::new();
        }
        let goals: Vec<Term> = body.conjuncts().collect();
        let runs =
            goals.chunk_by(|&goal, &next| is_output(goal) && is_output(next) && !starts_line(next));
        runs.filter(|run| run.len() > 1)
            .map(|run| run[0].first()..=run[run.len() - 1].last())
            .collect()
    }

    pub fn is_output_run(&self, body: Term) -> bool {
        self.output_runs(body) == [body.first()..=body.last()]
    }

    /// Whether `goal` follows another of a run that fits, with its comma, at `indent`.
    pub fn continues_line(&self, goal: Term, runs: &[OutputRun], indent: usize) -> bool {
        runs.get(runs.partition_point(|run| *run.end() < goal.first())).is_some_and(|run| {
            let (first, last) = (*run.start(), *run.end());
            let place = Place::at(indent + self.one_line.lead(first).1, 1);
            first < goal.first()
                && !self.one_line.span_breaks(first, last)
                && self.has_room(place, self.one_line.span_width(first, last))
        })
    }
}

fn is_output(goal: Term) -> bool {
    goal.name().is_some_and(|name| {
        name.starts_with("write")
            || matches!(
                &*name,
                "print"
                    | "format"
                    | "printf"
                    | "nl"
                    | "tab"
                    | "put"
                    | "put_char"
                    | "put_code"
                    | "display"
                    | "portray_clause"
                    | "ttynl"
                    | "flush_output"
                    | "ttyflush"
            )
    })
}
