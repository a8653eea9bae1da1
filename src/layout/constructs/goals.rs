//! A conjunction of goals, one on each line.
//!
//! ```prolog
//! open(File, read, In),
//! repeat,
//!     read(In, Term),
//!     Term == end_of_file,
//! !
//! ```

use std::cell::LazyCell;

use crate::layout::document::{Blank, Builder, Doc};
use crate::stack;
use crate::syntax::{Kind, Term};

impl<'a> Builder<'a> {
    /// A body, a condition or a branch.
    pub fn goals(&'a self, body: Term<'a>, end: usize) -> Doc<'a> {
        if body.is_branching() {
            return self.bare_branches(body, end);
        }
        // ECLiPSe's `-?->` is a second neck, before all the goals.
        if body.kind() == Kind::Prefix
            && body.spelling() == "-?->"
            && let Some(goals) = body.child(0)
        {
            return self.token(body.first())
                + self.hardline_before(goals.first(), Blank::Drop)
                + stack::descend(|| self.goals(goals, end));
        }
        let end_of = |goal: Term| if goal.last() == body.last() { end } else { goal.last() + 1 };
        let last_cut =
            LazyCell::new(|| body.conjuncts().rfind(|goal| goal.is("!", 0)).map_or(0, Term::first));
        let (mut doc, mut is_in_loop) = (self.nil(), false);
        let mut goals = body.conjuncts().peekable();
        while let Some(goal) = goals.next() {
            let mut line = self.goal(goal, end_of(goal));
            let mut last = goal;
            while let Some(next) = goals.next_if(|&next| self.may_share_line(last, next)) {
                line +=
                    self.hardline_before(next.first(), Blank::Keep) + self.goal(next, end_of(next));
                last = next;
            }
            if last.first() > goal.first() {
                line = self.one_line_or(goal.first(), end_of(last), line);
            }
            if goal.first() > body.first() {
                line = self.hardline_before(goal.first(), Blank::Keep) + line;
            }
            is_in_loop = is_in_loop && !goal.is("!", 0);
            doc += if is_in_loop { self.indent(line) } else { line };
            is_in_loop |= goal.is("repeat", 0) && goal.first() < *last_cut;
        }
        doc
    }

    pub fn goal(&'a self, goal: Term<'a>, end: usize) -> Doc<'a> {
        match goal.kind() {
            // Brackets around several goals always open when they stand as a goal.
            Kind::Parens | Kind::Braces
                if let Some(inner) = goal.child(0)
                    && inner.without_parens().is_control() =>
            {
                let block = stack::descend(|| self.goal_block(goal, inner, end));
                if self.is_output_run(inner) {
                    self.one_line_or(goal.first(), end, block)
                } else {
                    block
                }
            }
            // XPCE's methods open with `"What it does" ::`, which is no part of a goal.
            Kind::Chain
                if let Some((summary, first)) = goal.operands()
                    && summary.kind() == Kind::Text
                    && goal.is_chain_of("::") =>
            {
                self.term_and_operator(summary, summary.last() + 1)
                    + self.hardline_before(first.first(), Blank::Drop)
                    + stack::descend(|| self.goal(first, end))
            }
            _ => self.term(goal, end),
        }
    }
}
