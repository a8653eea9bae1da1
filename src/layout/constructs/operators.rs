//! Operator terms that do not fit on one line.
//!
//! ```prolog
//! aligned +      Block =       Beside = name(First,
//! second             second                  Second)
//! ```

use super::rows::Rows;
use crate::layout::document::{Builder, Doc, Form, Forms, Frame, Position, Wrap, forms};
use crate::layout::measure::is_relation;
use crate::options::LongTerms;
use crate::syntax::{Kind, Role, Term};

impl<'a> Builder<'a> {
    pub fn prefix(&'a self, term: Term<'a>, operand: Term<'a>, end: usize) -> Doc<'a> {
        let gap = self.indent(self.gap_before(operand.first()));
        self.token(term.first()) + gap + self.term(operand, end)
    }

    pub fn postfix(&'a self, operand: Term<'a>, end: usize) -> Doc<'a> {
        let (operand_end, operator_below) = self.trail_from(operand.last() + 1, end);
        self.term(operand, operand_end) + self.indent(operator_below)
    }

    pub fn chain_forms(&self, chain: Term<'a>, position: Position) -> Forms {
        // In column 0 an operand would look like the next clause.
        let is_aligned = !is_relation(chain)
            && self.clause.tokens[chain.name_token()].role != Role::Pinned
            && !looks_like_lambda(chain)
            && position.column > 0
            && (self.options.long_terms == LongTerms::Aligned
                || position.column == position.indent);
        self.chain_forms_in(if is_aligned { Frame::Aligned } else { Frame::Block }, chain, position)
    }

    /// The forms of a chain whose further lines, if it has any, are as `frame` has them.
    pub fn chain_forms_in(&self, frame: Frame, chain: Term, position: Position) -> Forms {
        let (as_written, broken) = (self.as_written(chain, frame), Some(Form(frame, Wrap::Fill)));
        let beside = Some(Form(Frame::Beside, Wrap::Fill));
        match chain.last_child().filter(|&last| self.can_start_beside(chain, last, position)) {
            None => forms([as_written, broken]),
            // A module stays with its goal.
            Some(_) if chain.is_chain_of(":") => forms([as_written, beside]),
            // With block terms, what is in parentheses is not aligned to the left side.
            Some(last)
                if last.kind() == Kind::Parens && self.options.long_terms == LongTerms::Block =>
            {
                forms([as_written, broken])
            }
            Some(_) => forms([as_written, beside, broken]),
        }
    }

    pub fn chain(&'a self, chain: Term<'a>, Form(frame, wrap): Form, end: usize) -> Doc<'a> {
        if let (Frame::Beside, Some(last)) = (frame, chain.last_child()) {
            let start = self.span(chain.first(), last.first() - 1) + self.flat_gap(last.first());
            return start + self.term(last, end);
        }
        // What opens on the first row is indented from the goal, not from the chain.
        let Rows { first, rest } = self.rows(chain, wrap, end);
        if frame == Frame::Aligned {
            self.align_rest(first, rest)
        } else {
            first + self.indent(rest)
        }
    }

    fn can_start_beside(&self, chain: Term, last: Term, position: Position) -> bool {
        let operator = last.first() - 1;
        // In `'A text that is too long'-[]` the line is too long anyway, so the `[]` stays on it.
        let is_past_saving =
            operator == chain.first() + 1 && self.one_line.width(last) <= "[]".len();
        (position.column + self.one_line.span_width(chain.first(), operator) <= self.margin
            || is_past_saving)
            && !self.one_line.span_breaks(chain.first(), operator)
            && !self.one_line.breaks_before(last.first())
    }
}

/// Whether `chain` is like `[X]>>Body` or `Parameters>>(Body)`. Aligned under its left side, the
/// body would look like the next argument.
fn looks_like_lambda(chain: Term) -> bool {
    let is_body =
        |last: Term| last.kind() == Kind::Parens && chain.clause.spells(last.first() - 1, ">>");
    chain.is_lambda() || chain.last_child().is_some_and(is_body)
}
