//! Compound terms that do not fit on one line.

use crate::layout::measure::need::{Need, comfortable_room};
use crate::layout::writer::gaps::{Blank, Lines, Start};
use crate::layout::writer::{Layout, Place};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, goal_arguments};

/// The columns that the block form must win before a mere stair is a reason for it.
const WORTHWHILE_GAIN: usize = 8;

impl<'a> Layout<'a> {
    pub fn compound(&mut self, term: Term<'a>, place: Place) {
        let (opener, closer) = (term.opener(), term.last());
        let aligned = place.column + self.one_line.span_width(term.first(), opener);
        if self.form(term, aligned, place) == LongTerms::Aligned
            && !self.one_line.breaks_before(opener + 1)
        {
            // name(First, Second,
            //      Third)
            self.write(self.one_line.span(term.first(), opener));
            let column = self.gap(opener + 1, aligned, aligned);
            self.arguments(term, Place { column, indent: aligned, trail: place.trail + 1 });
            self.follow(closer, aligned, aligned - 1);
        } else if let Some(list) = self.hugged_list(term, place) {
            // name(First, [
            //     item
            // ])
            self.write(self.one_line.span(term.first(), list.first() - 1));
            self.write(self.one_line.gap(list.first()));
            self.block_list(list, place.indent);
            self.follow(closer, place.indent + self.step, place.indent);
        } else {
            // name(
            //     First, Second
            // )
            let indent = place.indent + self.step;
            self.write(self.one_line.span(term.first(), opener));
            let column = self.line_before(opener + 1, indent, Blank::Drop);
            self.arguments(term, Place { column, indent, trail: 0 });
            self.close(closer, indent, place.indent);
        }
    }

    /// Arguments fill lines, but goals have one each. An argument that must
    /// itself break starts a line, and so does the one after it.
    fn arguments(&mut self, term: Term<'a>, place: Place) {
        let takes_goals = !goal_arguments(term).is_empty();
        let mut start = Start::Here;
        for argument in term.children() {
            let comma = Some(argument.last() + 1).filter(|&comma| comma < term.last());
            start = match self.item(argument, comma, start, place) {
                Lines::One if !takes_goals => Start::Fill(Blank::Drop),
                _ => Start::NewLine(Blank::Drop),
            };
        }
    }

    /// The form for a term whose children would be aligned at `aligned`.
    pub fn form(&self, term: Term, aligned: usize, place: Place) -> LongTerms {
        let block = Place::at(place.indent + self.step, 0);
        let is_lone_long_token = term.child_count() == 1
            && term.children().all(|child| {
                child.child_count() == 0 && !self.has_room(block, self.one_line.width(child))
            });
        let takes_block = match self.options.long_terms {
            LongTerms::Block => !is_lone_long_token || term.kind() != Kind::Compound,
            LongTerms::Aligned => aligned > block.column && self.is_cramped(term, aligned, place),
        };
        if takes_block { LongTerms::Block } else { LongTerms::Aligned }
    }

    /// Whether the block form would cure an overflow or a stair at the margin.
    fn is_cramped(&self, term: Term, aligned: usize, place: Place) -> bool {
        let block = place.indent + self.step;
        let gains_much = aligned >= block + WORTHWHILE_GAIN;
        let is_narrow = aligned + comfortable_room(self.options) > self.margin;
        let wraps = !self.has_room(place, self.one_line.width(term));
        if gains_much && is_narrow && wraps && term.child_count() > 1 {
            return true;
        }
        term.children().any(|child| {
            let is_last = child.last() + 1 == term.last();
            let closers = if term.kind() == Kind::Compound { place.trail + 1 } else { 0 };
            let here = Place::at(aligned, if is_last { closers } else { 1 });
            let there = Place::at(block, usize::from(!is_last));
            if !self.satisfies(there, child, |need| need.least) {
                // A token that fits in neither form is no reason to change.
                return child.child_count() > 0 && gains_much && aligned * 2 > self.margin;
            }
            if gains_much {
                let is_whole_only_there = term.child_count() == 1
                    && child.kind() == Kind::Compound
                    && !self.has_room(here, self.one_line.width(child))
                    && self.has_room(there, self.one_line.width(child));
                // A list sets its items off clearly even when they break.
                let measure: fn(Need) -> u32 = if child.kind() == Kind::List {
                    |need| need.aligned
                } else {
                    |need| need.nested
                };
                return is_whole_only_there || !self.satisfies(here, child, measure);
            }
            // For a few columns, leave the block form to a child that gains more.
            !self.satisfies(here, child, |need| need.aligned)
                && (self.satisfies(there, child, |need| need.aligned)
                    || !self.satisfies(here, child, |need| need.least))
        })
    }

    /// The last argument, if it is a list or dict that opens on the term's line.
    fn hugged_list(&self, term: Term<'a>, place: Place) -> Option<Term<'a>> {
        let list =
            term.last_child().filter(|last| matches!(last.kind(), Kind::List | Kind::Dict))?;
        let can_hug = list.child_count() > 0
            && !self.one_line.span_breaks(term.first(), list.first() - 1)
            && self.one_line.comments.before(list.first()).ending.is_empty()
            && self.has_room(
                place.with_trail(0),
                self.one_line.span_width(term.first(), list.opener()),
            );
        let always = self.options.long_terms == LongTerms::Block
            && !self.one_line.breaks_before(list.first());
        let breaks_anyway = !self.fits(list, Place::at(place.indent + self.step, 0));
        (can_hug && (always || breaks_anyway)).then_some(list)
    }

    /// `Matrix[I, J]`: the brackets stay glued, and only the last can be aligned.
    pub fn apply(&mut self, term: Term<'a>, place: Place) {
        let mut column = place.column;
        for part in term.children() {
            if part.first() > term.first() {
                column = self.gap(part.first(), column, place.indent + self.step);
            }
            column = self.glued_part(part, place.with_column(column));
        }
    }

    /// Writes a term that another is glued to, and returns a column for that one.
    pub fn glued_part(&mut self, part: Term<'a>, place: Place) -> usize {
        let fits = self.fits(part, place);
        self.term(part, place);
        if fits { place.column + self.one_line.width(part) } else { place.indent + 1 }
    }
}
