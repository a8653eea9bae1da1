//! Compound terms that do not fit on one line.
//!
//! ```prolog
//! aligned(First, Second,     block(              beside(First, [
//!         Third)                 First, Second       item
//!                            )                   ])
//! ```

use crate::layout::document::{Blank, Builder, Doc, Form, Forms, Frame, Note, Position, Wrap};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, goal_arguments};

/// If an argument leaves fewer columns than this free on its line, each argument gets a line.
const NEARLY_FULL: usize = 8;

impl<'a> Builder<'a> {
    pub fn compound_forms(&self, term: Term, position: Position) -> Forms {
        // The arguments of `findall/3` and its kin have different jobs.
        let wrap = if goal_arguments(term).is_empty() { Wrap::Fill } else { Wrap::Stack };
        let room = self.margin.saturating_sub(position.indent + self.step);
        let nearly_fills = |argument: Term| {
            let width = self.one_line.width(argument);
            width + NEARLY_FULL > room && (width <= room || argument.child_count() == 0)
        };
        let block_wrap = if term.children().any(nearly_fills) { Wrap::Stack } else { wrap };
        let block = Some(Form(Frame::Block, block_wrap));
        if self.one_line.breaks_before(term.opener() + 1) {
            return [self.as_written(term, Frame::Block), block, None, None];
        }
        let as_written = self.as_written(term, Frame::Aligned);
        let aligned = Some(Form(Frame::Aligned, wrap));
        let beside = self.can_open_last_list(term, position).then_some(Form(Frame::Beside, wrap));
        let is_one_long_token =
            |only: Term| only.child_count() == 0 && self.one_line.width(only) > room;
        let name = self.one_line.span_width(term.first(), term.opener());
        match self.options.long_terms {
            LongTerms::Aligned if self.would_squeeze_block(term, position.column + name) => {
                [block, aligned, None, None]
            }
            LongTerms::Aligned => {
                let gains_room = position.column + name > position.indent + self.step;
                // In the head of a rule, a list that hangs would look like goals.
                let beside = beside.filter(|_| !term.is_in_head());
                [as_written, aligned, beside, block.filter(|_| gains_room)]
            }
            LongTerms::Block
                if term.child_count() == 1 && term.children().all(is_one_long_token) =>
            {
                [aligned, None, None, None]
            }
            LongTerms::Block if self.author.broke_first_at_block(term) => {
                [as_written, beside, block, None]
            }
            LongTerms::Block if beside.is_some() => [beside, block, None, None],
            LongTerms::Block => [self.as_written(term, Frame::Block), block, None, None],
        }
    }

    pub fn compound(&'a self, term: Term<'a>, Form(frame, wrap): Form, end: usize) -> Doc<'a> {
        let closer_below =
            || self.block(term, self.rows(term, wrap, term.last() - 1).joined(), end);
        match (frame, term.last_child()) {
            (Frame::Block, _) if self.author.kept_closer_up(term) => {
                let below = self.hardline_before(term.opener() + 1, Blank::Drop)
                    + self.rows(term, wrap, end).joined();
                let doc = self.span(term.first(), term.opener()) + self.indent(below);
                // One level in, the arguments of a head would run into the body.
                if term.is_in_head() { self.if_indented(doc, closer_below()) } else { doc }
            }
            (Frame::Block, _) => closer_below(),
            (Frame::Beside, Some(list)) => {
                self.span(term.first(), list.first() - 1)
                    + self.flat_gap(list.first())
                    + self.note(Note::BrokenTerm)
                    + self.list(list, Form(Frame::Block, self.list_wrap(list)), end)
            }
            _ => self.close_fitting(term, wrap, end, |end| self.tight_rows(term, wrap, end)),
        }
    }

    /// Whether a block that hung from `term` has items that no longer fit, once it is aligned
    /// with the other arguments in `column`.
    fn would_squeeze_block(&self, term: Term, column: usize) -> bool {
        let is_too_wide =
            |item: Term| column + self.step + self.one_line.width(item) >= self.margin;
        self.author
            .hung_block_above_row(term)
            .is_some_and(|block| block.children().any(is_too_wide))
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
