//! Operator terms that do not fit on one line.
//!
//! ```prolog
//! aligned +      Block =       Beside = name(First,
//! second             second                  Second)
//! ```

use super::rows::Rows;
use crate::layout::measure::is_relation;
use crate::layout::writer::{Fit, Form, Frame, Place, Wrap, Writer};
use crate::options::LongTerms;
use crate::syntax::{Kind, Role, Term};

/// A key of this width is too little for a line of its own.
const SHORT_KEY: usize = 16;

impl<'a> Writer<'a> {
    pub fn prefix(&mut self, term: Term<'a>, operand: Term<'a>, place: Place) -> Fit {
        self.token(term.first());
        self.gap(operand.first(), place.indent + self.step);
        self.term(operand, place).max(Fit::AsWritten)
    }

    pub fn postfix(&mut self, term: Term<'a>, operand: Term<'a>, place: Place) -> Fit {
        let trail = place.trail + self.one_line.width_with_gap(term.last());
        let fit = self.term(operand, place.with_trail(trail));
        self.follow(term.last(), place.indent + self.step, place.indent + self.step);
        fit.max(Fit::AsWritten)
    }

    pub fn chain(&mut self, chain: Term<'a>, place: Place) -> Fit {
        if let Some(fit) = self.nested_chain(chain, place) {
            return fit;
        }
        // In column 0 an operand would look like the next clause.
        let is_aligned = !is_relation(chain)
            && self.clause.tokens[chain.name_token()].role != Role::Pinned
            && !is_lambda(chain)
            && self.column > 0
            && (self.options.long_terms == LongTerms::Aligned || self.column == place.indent);
        self.chain_in(
            chain,
            place,
            if is_aligned { Frame::Aligned } else { Frame::Block(place.indent) },
        )
    }

    /// Writes a chain whose further lines, if it has any, are as `frame` has them.
    pub fn chain_in(&mut self, chain: Term<'a>, place: Place, frame: Frame) -> Fit {
        let Some(last) = chain.last_child() else { return Fit::OneLine };
        let (as_written, broken) = (self.as_written(chain, frame), Some(Form(frame, Wrap::Fill)));
        let beside = self.can_start_beside(chain, last).then_some(Form(Frame::Beside, Wrap::Fill));
        let forms = match beside {
            // A module stays with its goal.
            Some(_) if chain.is_chain_of(":") => [as_written, beside, None],
            _ if self.prefers_beside(chain, last) => [as_written, beside, broken],
            _ => [as_written, broken, beside],
        };
        self.choose(chain, place, forms, |writer, Form(frame, wrap)| {
            let indent = match frame {
                Frame::Aligned => writer.column,
                Frame::Block(base) => base + writer.step,
                Frame::Beside => {
                    writer.span(chain.first(), last.first() - 1);
                    writer.inline_gap(last.first());
                    writer.term(last, place);
                    return;
                }
            };
            writer.rows(chain, Rows { first: place, indent, wrap });
        })
    }

    fn can_start_beside(&self, chain: Term, last: Term) -> bool {
        let operator = last.first() - 1;
        // The line of `'A text that is too long'-[]` is past saving.
        let is_past_saving =
            operator == chain.first() + 1 && self.one_line.width(last) <= "[]".len();
        (self.has_room(self.one_line.span_width(chain.first(), operator)) || is_past_saving)
            && !self.one_line.span_breaks(chain.first(), operator)
            && !self.one_line.breaks_before(last.first())
    }

    /// `X = name(...)` and `key-name(...)` read as one thing, and a sum does not.
    fn prefers_beside(&self, chain: Term, last: Term) -> bool {
        let is_tight = self.one_line.gap(last.first()).0.is_empty();
        match last.kind() {
            Kind::Parens if self.options.long_terms == LongTerms::Block => false,
            // The heads after the `\` of a CHR rule.
            _ if last.is_control() => false,
            _ if is_relation(chain) => true,
            Kind::Chain => self.clause.tokens[chain.name_token()].role == Role::Pinned,
            Kind::Parens => is_tight,
            _ => is_tight && self.one_line.span_width(chain.first(), last.first() - 1) <= SHORT_KEY,
        }
    }
}

/// Under its parameters, the body of a lambda would pass for the next argument.
fn is_lambda(chain: Term) -> bool {
    chain.is_chain_of(">>") && chain.last_child().is_some_and(|body| body.kind() == Kind::Parens)
}
