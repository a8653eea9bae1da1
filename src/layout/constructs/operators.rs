//! Operator terms that do not fit on one line.

use crate::layout::measure::need::{comfortable_room, nested_room};
use crate::layout::measure::spacing::is_relation;
use crate::layout::writer::gaps::{Blank, Start};
use crate::layout::writer::{Layout, Place};
use crate::options::LongTerms;
use crate::syntax::{Kind, Role, Term};

/// A key of this width is too little for a line of its own.
const SHORT_LEAD: usize = 16;

impl<'a> Layout<'a> {
    pub fn prefix(&mut self, term: Term<'a>, operand: Term<'a>, place: Place) {
        self.token(term.first());
        let end = place.column + self.one_line.span_width(term.first(), term.first());
        let column = self.gap(operand.first(), end, place.indent + self.step);
        self.term(operand, place.with_column(column));
    }

    pub fn postfix(&mut self, term: Term<'a>, operand: Term<'a>, place: Place) {
        self.term(
            operand,
            place.with_trail(place.trail + self.one_line.width_with_gap(term.last())),
        );
        self.follow(term.last(), place.indent + self.step, place.indent + self.step);
    }

    pub fn chain(&mut self, chain: Term<'a>, place: Place) {
        // In column 0 an operand would look like the next clause.
        let is_aligned = !is_relation(chain)
            && self.clause.tokens[chain.name_token()].role != Role::Pinned
            && !is_lambda(chain)
            && place.column > 0
            && (self.options.long_terms == LongTerms::Aligned || place.column == place.indent);
        self.chain_from(
            chain,
            place,
            if is_aligned { place.column } else { place.indent + self.step },
        );
    }

    /// Writes a chain whose further lines start at `indent`.
    pub fn chain_from(&mut self, chain: Term<'a>, place: Place, indent: usize) {
        let Some(last) = chain.last_child() else { return };
        if !chain.children().skip(1).any(|operand| self.can_break_before(operand.first())) {
            return self.glued_chain(chain, place);
        }
        let beside =
            place.with_column(place.column + self.one_line.distance(chain.first(), last.first()));
        let operator = last.first() - 1;
        let stays = if self
            .has_room(place.with_trail(0), self.one_line.span_width(chain.first(), operator))
        {
            self.stays_beside(chain, last, beside, Place::at(indent, place.trail))
        } else {
            // The line of `'A text that is too long'-[]` is past saving.
            operator == chain.first() + 1 && self.one_line.width(last) <= "[]".len()
        };
        if stays
            && !self.one_line.span_breaks(chain.first(), operator)
            && !self.one_line.breaks_before(last.first())
        {
            self.write(self.one_line.span(chain.first(), operator));
            self.write(self.one_line.gap(last.first()));
            return self.term(last, beside);
        }
        for operand in chain.children() {
            let operator = Some(operand.last() + 1).filter(|_| operand.id != last.id);
            if operand.first() == chain.first() {
                self.first_operand(operand, place, indent);
            } else {
                self.item(
                    operand,
                    operator,
                    Start::Fill(Blank::Drop),
                    Place::at(indent, place.trail),
                );
            }
        }
    }

    fn first_operand(&mut self, operand: Term<'a>, place: Place, indent: usize) {
        let operator = operand.last() + 1;
        self.term(operand, place.with_trail(self.one_line.width_with_gap(operator)));
        self.follow(operator, indent, indent);
    }

    /// `Dict.put(Key, Value).size` has no gap to break at.
    fn glued_chain(&mut self, chain: Term<'a>, place: Place) {
        let mut column = place.column;
        for operand in chain.children() {
            if operand.first() > chain.first() {
                let operator = operand.first() - 1;
                self.follow(operator, place.indent + self.step, place.indent + self.step);
                column += self.one_line.width_with_gap(operator);
            }
            let trail = if operand.last() == chain.last() { place.trail } else { 1 };
            column = self.glued_part(operand, Place { column, trail, ..place });
        }
    }

    /// Whether the last operand starts beside its operator and breaks inside,
    /// rather than moving `below`.
    fn stays_beside(&self, chain: Term, operand: Term, beside: Place, below: Place) -> bool {
        let width = self.one_line.width(operand);
        let lead = beside.column.saturating_sub(below.column);
        if lead <= 2 || chain.is_chain_of(":") {
            return true;
        }
        if self.options.long_terms == LongTerms::Block && operand.kind() == Kind::Parens {
            return self.fits(operand, beside);
        }
        if self.has_room(beside, width) {
            return true;
        }
        // The fields of a Ciao assertion follow one another; they do not nest.
        if self.clause.tokens[chain.name_token()].role == Role::Pinned
            && let Some(field) = operand.child(0).filter(|_| operand.kind() == Kind::Chain)
        {
            return self.has_room(beside, self.one_line.width(field));
        }
        let fits_below = self.has_room(below, width);
        // Goals, or the heads after the `\` of a CHR rule, would make a stair here.
        let is_far_right = beside.column + nested_room(self.options) > self.margin;
        if operand.is_control() || is_far_right && fits_below && is_relation(chain) {
            return false;
        }
        if operand.child_count() == 0 {
            return !fits_below && chain.child_count() <= 2;
        }
        let is_bracketed = matches!(operand.kind(), Kind::Compound | Kind::List | Kind::Dict);
        let opens_beside = is_bracketed
            && self.has_room(
                beside.with_trail(0),
                self.one_line.span_width(operand.first(), operand.opener()),
            );
        let fits_beside = match self.options.long_terms {
            LongTerms::Block if is_bracketed => opens_beside,
            _ => self.satisfies(beside, operand, |need| need.aligned),
        };
        if !is_relation(chain) && chain.kind() == Kind::Chain {
            // `Key-value(...)` and `[X]>>goal(...)` read as one thing, a sum does not.
            let is_tight = self.one_line.gap(operand.first()).0.is_empty();
            let is_prefix_like =
                is_tight && (lead <= SHORT_LEAD || fits_beside && operand.kind() == Kind::Parens);
            return operand.kind() != Kind::Chain
                && if fits_beside {
                    is_prefix_like || !fits_below
                } else {
                    is_prefix_like && !fits_below
                };
        }
        let is_hopeless = !self.satisfies(below, operand, |need| need.least);
        fits_beside
            || !fits_below && opens_beside && operand.kind() != Kind::List
            || is_hopeless && self.has_room(beside, comfortable_room(self.options))
    }
}

/// Under its parameters, the body of a lambda would pass for the next argument.
fn is_lambda(chain: Term) -> bool {
    chain.is_chain_of(">>") && chain.last_child().is_some_and(|body| body.kind() == Kind::Parens)
}
