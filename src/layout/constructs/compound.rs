//! Compound terms that do not fit on one line.
//!
//! ```prolog
//! aligned(First, Second,     block(              beside(First, [
//!         Third)                 First, Second       item
//!                            )                   ])
//! ```

use super::rows::Rows;
use crate::layout::measure::starts_line;
use crate::layout::writer::{Fit, Form, Frame, Place, Wrap, Writer};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, goal_arguments};

/// Beside an argument that leaves fewer columns free, a filled line looks torn.
const NEARLY_FULL: usize = 8;

impl<'a> Writer<'a> {
    pub fn compound(&mut self, term: Term<'a>, place: Place) -> Fit {
        let forms = self.compound_forms(term, place);
        self.choose(term, place, forms, |writer, Form(frame, wrap)| match frame {
            Frame::Aligned => writer.aligned_arguments(term, place, wrap),
            Frame::Block(base) => writer.block(term, base, |writer, indent| {
                writer.rows(term, Rows::at(indent, 0, wrap));
            }),
            Frame::Beside => writer.hanging_last_list(term, place),
        })
    }

    fn compound_forms(&self, term: Term, place: Place) -> [Option<Form>; 4] {
        // The arguments of `findall/3` and its kin have different jobs.
        let wrap = if goal_arguments(term).is_empty() { Wrap::Fill } else { Wrap::Stack };
        let block = |base: usize| {
            let room = self.margin.saturating_sub(base + self.step);
            let nearly_fills = |argument| {
                let width = self.one_line.width(argument);
                width + NEARLY_FULL > room && (width <= room || argument.child_count() == 0)
            };
            Some(Form(
                Frame::Block(base),
                if term.children().any(nearly_fills) { Wrap::Stack } else { wrap },
            ))
        };
        if self.one_line.breaks_before(term.opener() + 1) {
            let base = self.hanging_base(term, place);
            return [self.as_written(term, Frame::Block(base)), block(base), None, None];
        }
        let (as_written, aligned) =
            (self.as_written(term, Frame::Aligned), Some(Form(Frame::Aligned, wrap)));
        let beside = self.last_list(term, place).map(|_| Form(Frame::Beside, wrap));
        match self.options.long_terms {
            LongTerms::Aligned => {
                let aligned_column =
                    self.column + self.one_line.span_width(term.first(), term.opener());
                let gains_room = aligned_column > place.indent + self.step;
                [as_written, aligned, beside, gains_room.then(|| block(place.indent)).flatten()]
            }
            LongTerms::Block if self.is_one_long_token(term, place) => [aligned, None, None, None],
            LongTerms::Block if self.only_hangs(term) => {
                [as_written, beside, block(place.indent), None]
            }
            LongTerms::Block if beside.is_some() => [beside, block(place.indent), None, None],
            LongTerms::Block => {
                [self.as_written(term, Frame::Block(place.indent)), block(place.indent), None, None]
            }
        }
    }

    fn aligned_arguments(&mut self, term: Term<'a>, place: Place, wrap: Wrap) {
        self.span(term.first(), term.opener());
        let aligned = self.column;
        self.inline_gap(term.opener() + 1);
        let mut rows = Rows::at(aligned, place.trail + 1, wrap);
        if wrap == Wrap::AsWritten && self.is_one_row(term) {
            rows.first.line_start = place.line_start;
        }
        self.tight_rows(term, rows);
        self.follow(term.last(), aligned, aligned - 1);
    }

    fn hanging_last_list(&mut self, term: Term<'a>, place: Place) {
        let Some(list) = term.last_child() else { return };
        let opener = self.column + self.one_line.span_width(term.first(), term.opener()) - 1;
        self.span(term.first(), list.first() - 1);
        self.inline_gap(list.first());
        self.cost.broken_terms += 1;
        self.list_in(list, place, Form(Frame::Block(place.indent), self.list_wrap(list)));
        self.follow(term.last(), opener + 1, opener);
    }

    /// The last argument, if it is a list or dict that can open on the term's line.
    fn last_list<'t>(&self, term: Term<'t>, place: Place) -> Option<Term<'t>> {
        let list =
            term.last_child().filter(|last| matches!(last.kind(), Kind::List | Kind::Dict))?;
        let is_whole_below = place.indent + self.step + self.one_line.width(list) <= self.margin
            && !self.one_line.breaks(list);
        let can_open = list.child_count() > 0
            && !self.one_line.span_breaks(term.first(), list.first() - 1)
            && self.one_line.comments.before(list.first()).ending.is_empty()
            && !(is_whole_below && self.one_line.breaks_before(list.first()))
            && self.has_room(self.one_line.span_width(term.first(), list.opener()));
        can_open.then_some(list)
    }

    /// Whether the author broke `term` only inside its children.
    pub fn is_one_row(&self, term: Term) -> bool {
        !term
            .children()
            .skip(1)
            .any(|child| starts_line(child) || self.one_line.breaks_before(child.first()))
    }

    /// Whether `term` is like `outer(A, inner([`, where nothing is aligned to a name.
    pub fn only_hangs(&self, term: Term) -> bool {
        let first_break =
            (term.first() + 1..=term.last()).find(|&token| self.clause.tokens[token].starts_line());
        self.is_one_row(term)
            && first_break.is_some_and(|token| {
                self.clause.kind_at(token - 1).is_opener()
                    && self.one_line.kept_breaks.is_before(token)
            })
    }

    /// Whether all that `term` holds is a token that is too long for the block form too.
    fn is_one_long_token(&self, term: Term, place: Place) -> bool {
        term.child_count() == 1
            && term.children().all(|only| {
                only.child_count() == 0
                    && place.indent + self.step + self.one_line.width(only) > self.margin
            })
    }
}
