//! A chain that is bracketed to the right, as formulas often are. It is one sequence, and
//! would make a stair if each bracket indented it.
//!
//! ```prolog
//! p1 & (p2 & (p3 &
//! (p4 & p5)))
//! ```

use crate::layout::writer::{Blank, Fit, Form, Frame, Place, Wrap, Writer};
use crate::syntax::{Kind, Term};

/// Fewer brackets than this make no stair.
const LEAST_DEPTH: usize = 3;

/// `chain`, and each chain of the same operator that is all of the bracket at its right.
fn links(chain: Term<'_>) -> impl Iterator<Item = (Term<'_>, Term<'_>)> {
    std::iter::successors(chain.operands(), move |(_, right)| {
        let inner = right.child(0).filter(|_| right.kind() == Kind::Parens)?;
        inner.operands().filter(|_| inner.is_chain_of(chain.spelling()))
    })
}

impl<'a> Writer<'a> {
    /// Writes `chain` if it is such a one, unless the author indented its brackets.
    pub fn nested_chain(&mut self, chain: Term<'a>, place: Place) -> Option<Fit> {
        links(chain).nth(LEAST_DEPTH).filter(|_| chain.priority() < 1000)?;
        let starts = links(chain).flat_map(|(left, right)| [left.last() + 1, right.first()]);
        let last_row = starts.filter(|&token| self.clause.tokens[token].starts_line()).last();
        let is_indented =
            |row| self.clause.column(row) > self.clause.column(chain.first()).max(self.step);
        let has_comment = || {
            (chain.first() + 1..=chain.last()).any(|token| self.clause.has_comment_before(token))
        };
        if self.was_wrapped(chain) && last_row.is_some_and(is_indented) || has_comment() {
            return None;
        }
        let forms =
            [self.as_written(chain, Frame::Aligned), Some(Form(Frame::Aligned, Wrap::Fill))];
        Some(
            self.choose(chain, place, forms, |writer, Form(_, wrap)| {
                writer.links(chain, place, wrap)
            }),
        )
    }

    fn links(&mut self, chain: Term<'a>, place: Place, wrap: Wrap) {
        let indent = self.column.max(self.step);
        let mut links = links(chain).peekable();
        while let Some((left, right)) = links.next() {
            let operator = left.last() + 1;
            self.term(left, Place::at(self.column, self.one_line.width_with_gap(operator)));
            self.follow(operator, indent, indent);
            // What must fit beside the operator: the next link's `(left op`, or all the rest.
            let (last, trail) =
                links.peek().map_or((chain.last(), place.trail), |(next, _)| (next.last() + 1, 0));
            let has_room = self.has_room(self.one_line.width_after(operator, last) + trail);
            let was_broken = self.clause.tokens[right.first()].starts_line();
            if !has_room || wrap == Wrap::AsWritten && was_broken {
                self.cost.misfits += u32::from(wrap == Wrap::AsWritten && !was_broken);
                self.line_before(right.first(), indent, Blank::Drop);
            } else {
                self.gap(right.first(), indent);
            }
            if links.peek().is_some() {
                self.token(right.first());
                self.inline_gap(right.first() + 1);
            } else {
                self.term(right, Place::at(self.column, chain.last() - right.last() + place.trail));
                (right.last() + 1..=chain.last()).for_each(|closer| self.token(closer));
            }
        }
    }
}
