//! A chain that is bracketed to the right, as formulas often are. It is one sequence, and
//! would make a stair if each bracket indented it.
//!
//! ```prolog
//! p1 & (p2 & (p3 &
//! (p4 & p5)))
//! ```

use crate::layout::document::{Blank, Builder, Doc, Form, Forms, Frame, Note, Wrap, forms};
use crate::syntax::{Kind, Term};

/// Fewer nested brackets than this make no stair.
pub const LEAST_DEPTH: usize = 3;

/// The two operands of `chain`, and then those of each chain nested at its right. For
/// `a & (b & c)` they are `a` with `(b & c)`, and `b` with `c`.
fn links(chain: Term<'_>) -> impl Iterator<Item = (Term<'_>, Term<'_>)> {
    std::iter::successors(chain.operands(), move |(_, right)| {
        let inner = right.child(0).filter(|_| right.kind() == Kind::Parens)?;
        inner.operands().filter(|_| inner.is_chain_of(chain.spelling()))
    })
}

impl<'a> Builder<'a> {
    /// Whether `chain` is bracketed to the right several times, and the author did not indent its brackets.
    pub fn is_nested_chain(&self, chain: Term) -> bool {
        let starts = links(chain).flat_map(|(left, right)| [left.last() + 1, right.first()]);
        chain.priority() < 1000
            && links(chain).nth(LEAST_DEPTH).is_some()
            && !self.author.indented_within(chain, starts)
            && !(chain.first() + 1..=chain.last())
                .any(|token| self.clause.has_comment_before(token))
    }

    pub fn nested_chain_forms(&self, chain: Term) -> Forms {
        forms([self.as_written(chain, Frame::Aligned), Some(Form(Frame::Aligned, Wrap::Fill))])
    }

    pub fn nested_chain(&'a self, chain: Term<'a>, Form(_, wrap): Form, end: usize) -> Doc<'a> {
        // The first operand, each `(left op`, and all that is left.
        let mut doc = self.nil();
        let mut links = links(chain).peekable();
        if let Some(&(left, _)) = links.peek() {
            doc += self.term_and_operator(left, left.last() + 1).align();
        }
        while let Some((_, right)) = links.next() {
            let piece = match links.peek() {
                Some(&(left, _)) => {
                    let operand = self.term_and_operator(left, left.last() + 1).align();
                    self.token(right.first()) + self.flat_gap(left.first()) + operand
                }
                None => self.term(right, end).align(),
            };
            doc += match wrap {
                Wrap::AsWritten if self.author.started_line(right.first()) => {
                    self.hardline_before(right.first(), Blank::Drop) + piece
                }
                Wrap::AsWritten => {
                    self.note(Note::SharedRow) + self.gap_before(right.first()) + piece
                }
                _ => (self.line_before(right.first(), Blank::Drop) + piece).group(),
            };
        }
        self.flush(doc)
    }

    /// Puts the further lines of `doc` under its start, but not in column 0, where they would
    /// look like the next clause.
    pub fn flush(&self, doc: Doc<'a>) -> Doc<'a> {
        let step = self.step;
        doc.nest_to(move |position| position.column.max(step))
    }
}
