//! Under `output_goals = "keep"`, the calls that write a line may share a line.

use std::ops::Range;

use crate::layout::measure::starts_line;
use crate::layout::writer::Writer;
use crate::options::OutputGoals;
use crate::syntax::Term;

impl Writer<'_> {
    /// The tokens of the output goals that the author put on one line, if the goal at
    /// `index` of `body` is the first of them and they fit here with a comma.
    #[inline(always)]
    pub fn output_run_from(&self, body: Term, index: usize) -> Range<usize> {
        self.authors_run(body, index)
            .filter(|&(first, last)| {
                !self.one_line.span_breaks(first, last)
                    && self.has_room(self.one_line.span_width(first, last) + 1)
            })
            .map_or(0..0, |(first, last)| first..last + 1)
    }

    pub fn is_output_run(&self, body: Term) -> bool {
        self.authors_run(body, 0) == Some((body.first(), body.last()))
    }

    #[inline(always)]
    fn authors_run(&self, body: Term, index: usize) -> Option<(usize, usize)> {
        let may_share = self.options.output_goals == OutputGoals::Keep && body.is_chain_of(",");
        may_share.then(|| run_from(body, index)).flatten()
    }
}

/// The first and last token of the output goals on the line that the one at `index` starts.
fn run_from(body: Term, index: usize) -> Option<(usize, usize)> {
    let continues = |index: usize| {
        let pair = body.child(index.checked_sub(1)?).zip(body.child(index));
        pair.filter(|&(before, goal)| is_output(before) && is_output(goal) && !starts_line(goal))
    };
    let first = body.child(index).filter(|_| continues(index).is_none())?;
    let (_, last) = (index + 1..).map_while(continues).last()?;
    Some((first.first(), last.last()))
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
