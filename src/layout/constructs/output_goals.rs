//! Under `output_goals = "keep"`, the calls that write a line may share a line.
//!
//! ```prolog
//! write('Total: '), write(Total), nl
//! ```

use crate::layout::document::Builder;
use crate::options::OutputGoals;
use crate::syntax::Term;

impl Builder<'_> {
    /// Whether `goal` and `next` are output goals that the author put on one line.
    pub fn may_share_line(&self, goal: Term, next: Term) -> bool {
        self.options.output_goals == OutputGoals::Keep
            && !self.author.started_row(next)
            && is_output(goal)
            && is_output(next)
    }

    /// Whether `body` is one line of such goals.
    pub fn is_output_run(&self, body: Term) -> bool {
        let mut pairs = body.children().zip(body.children().skip(1));
        body.is_chain_of(",") && pairs.all(|(goal, next)| self.may_share_line(goal, next))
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
