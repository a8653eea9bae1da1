//! Compound terms that do not fit on one line.
//!
//! ```prolog
//! aligned(First, Second,     block(              beside(First, [
//!         Third)                 First, Second       item
//!                            )                   ])
//! ```

use crate::layout::document::{Builder, Doc, Form, Forms, Frame, Position, Wrap, forms};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, goal_arguments};

impl<'a> Builder<'a> {
    pub fn compound_forms(&self, term: Term, position: Position) -> Forms {
        // The arguments of `findall/3` and its kin have different jobs.
        let wrap = if goal_arguments(term).is_empty() { Wrap::Fill } else { Wrap::Stack };
        let stacked = Some(Form(Frame::Block, Wrap::Stack));
        let may_fill = wrap == Wrap::Fill && term.child_count() > 1;
        let filled = may_fill.then_some(Form(Frame::Block, Wrap::Fill));
        if self.one_line.breaks_before(term.opener() + 1) {
            return forms([self.as_written(term, Frame::Block), filled, stacked]);
        }
        let as_written = self
            .as_written(term, Frame::Aligned)
            .filter(|_| !self.author.hung_block_above_row(term));
        let aligned = Some(Form(Frame::Aligned, wrap));
        let beside = self.can_open_last_list(term, position).then_some(Form(Frame::Beside, wrap));
        match self.options.long_terms {
            LongTerms::Aligned if self.is_nested_term(term) => {
                let was_flush = self.was_flush(term).then_some(Form(Frame::Flush, Wrap::AsWritten));
                let flush = Some(Form(Frame::Flush, Wrap::Stack));
                forms([was_flush.or(as_written), aligned, flush, filled, stacked])
            }
            LongTerms::Aligned => {
                // In the head of a rule, a list that hangs would look like goals.
                let beside = beside.filter(|_| !term.is_in_head());
                let name = self.one_line.span_width(term.first(), term.opener());
                let gains_room = position.column + name > position.indent + self.step;
                // A list that is the only argument stays with its name, as in `html([`.
                let is_sole_list = beside.is_some() && term.child_count() == 1;
                if gains_room && !is_sole_list {
                    forms([as_written, aligned, beside, filled, stacked])
                } else {
                    forms([as_written, aligned, beside])
                }
            }
            // One token has nothing to be aligned with.
            LongTerms::Block if term.child_count() == 1 && term.has_only_tokens_inside() => {
                forms([aligned, stacked])
            }
            LongTerms::Block if self.author.broke_first_at_block(term) => {
                forms([as_written, beside, filled, stacked])
            }
            LongTerms::Block if beside.is_some() => forms([beside, filled, stacked]),
            LongTerms::Block => forms([self.as_written(term, Frame::Block), filled, stacked]),
        }
    }

    pub fn compound(&'a self, term: Term<'a>, Form(frame, wrap): Form, end: usize) -> Doc<'a> {
        let closer_below =
            || self.block(term, self.rows(term, wrap, term.last() - 1).joined(), end);
        match (frame, term.last_child()) {
            (Frame::Block, _) if self.author.kept_closer_up(term) => {
                let doc = self.open_block(term, self.rows(term, wrap, end).joined());
                // One level in, the arguments of a head would run into the body.
                if term.is_in_head() { self.if_indented(doc, closer_below()) } else { doc }
            }
            (Frame::Block, _) => closer_below(),
            (Frame::Flush, _) => self.nested_term(term, end),
            (Frame::Beside, Some(list)) => {
                self.span(term.first(), list.first() - 1)
                    + self.flat_gap(list.first())
                    + self.list(list, Form(Frame::Block, self.list_wrap(list)), end)
            }
            _ => self.close_fitting(term, wrap, end, |end| self.tight_rows(term, wrap, end)),
        }
    }

    /// Whether the last argument is a list or dict that can open on the term's line.
    fn can_open_last_list(&self, term: Term, position: Position) -> bool {
        let is_list = |last: &Term| matches!(last.kind(), Kind::List | Kind::Dict);
        let Some(list) = term.last_child().filter(is_list) else { return false };
        let is_whole_below = position.indent + self.step + self.one_line.width(list) <= self.margin
            && !self.one_line.breaks(list);
        list.child_count() > 0
            && !self.one_line.breaks_before(term.last())
            && !self.one_line.span_breaks(term.first(), list.first() - 1)
            && self.one_line.comments.before(list.first()).ending.is_empty()
            && !(is_whole_below && self.one_line.breaks_before(list.first()))
            && position.column + self.one_line.span_width(term.first(), list.opener())
                <= self.margin
    }
}
