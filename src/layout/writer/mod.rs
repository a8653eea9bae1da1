//! Writes a clause from left to right, into a document or only on trial.

mod choice;
mod cost;
mod document;
mod gaps;

pub use choice::{Choices, Fit, Form, Frame, Wrap};
pub use document::Document;
pub use gaps::Blank;

use super::measure::OneLine;
use crate::options::{LineBreaks, Options};
use crate::syntax::{Clause, Term};
use crate::text;
use cost::Cost;

/// Where the further lines of a term go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// The column of the goal or item that it is part of. The block form is
    /// indented from here.
    pub indent: usize,
    /// The column of the goal or item that starts its line, which is further left in
    /// `outer(inner([`. What the author left hanging hangs from here.
    pub line_start: usize,
    /// The width of the punctuation that follows it on its last line.
    pub trail: usize,
}

impl Place {
    /// The place of a goal or an item that starts its line.
    pub fn at(indent: usize, trail: usize) -> Self {
        Self { indent, line_start: indent, trail }
    }

    pub fn with_trail(self, trail: usize) -> Self {
        Self { trail, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Writing,
    /// Only the column and the cost move on.
    Trial,
}

/// One clause on its way into a document. Each construct adds its methods in a
/// file of its own.
pub struct Writer<'a> {
    pub clause: &'a Clause<'a>,
    pub one_line: OneLine<'a>,
    pub options: &'a Options,
    pub margin: usize,
    pub step: usize,
    /// Where the next text will start. A comment that ends its line takes no columns.
    pub column: usize,
    pub cost: Cost,
    mode: Mode,
    document: &'a mut Document,
    choices: &'a mut Choices,
}

impl<'a> Writer<'a> {
    pub fn new(
        clause: &'a Clause<'a>,
        one_line: OneLine<'a>,
        options: &'a Options,
        document: &'a mut Document,
        choices: &'a mut Choices,
    ) -> Self {
        document.start(clause.span.start);
        choices.clear();
        let (margin, step, cost) = (options.margin(), options.step(), Cost::default());
        let mode = Mode::Writing;
        Self { clause, one_line, options, margin, step, column: 0, cost, mode, document, choices }
    }

    pub fn has_room(&self, width: usize) -> bool {
        self.column + width <= self.margin
    }

    /// Whether `term` goes on one line from here.
    #[inline]
    pub fn fits(&self, term: Term, trail: usize) -> bool {
        self.has_room(self.one_line.width(term) + trail) && !self.one_line.breaks(term)
    }

    /// Whether the author had line breaks in `term`, and they count.
    pub fn was_wrapped(&self, term: Term) -> bool {
        self.options.line_breaks == LineBreaks::Keep && text::has_line_end(term.source())
    }

    #[inline]
    fn advance(&mut self, width: usize) {
        let was_inside = self.column <= self.margin;
        self.column += width;
        self.cost.overflows += u32::from(was_inside && self.column > self.margin);
    }

    #[inline]
    pub fn text(&mut self, text: &str, width: usize) {
        self.advance(width);
        if self.mode == Mode::Writing {
            self.document.text(self.clause.source, text);
        }
    }

    #[inline]
    pub fn spaces(&mut self, count: usize) {
        self.advance(count);
        if self.mode == Mode::Writing {
            self.document.spaces(self.clause.source, count);
        }
    }

    /// Writes the tokens `first..=last` as on one line.
    #[inline(always)]
    pub fn span(&mut self, first: usize, last: usize) {
        let start = self.column;
        self.column += self.one_line.span_width(first, last);
        if self.mode == Mode::Trial {
            if self.column > self.margin {
                self.count_overflow(first, start);
            }
        } else if let Some(span) = self.one_line.as_in_source(first, last) {
            self.document.copy(self.clause.source, span);
        } else {
            self.respell(first, last);
        }
    }

    /// Writes the tokens `first..=last` in as few pieces of the source as their gaps allow.
    #[inline(never)]
    fn respell(&mut self, first: usize, last: usize) {
        let (source, tokens) = (self.clause.source, &self.clause.tokens);
        let mut from = tokens[first].span().start;
        for token in self.one_line.edits(first, last) {
            self.document.copy(source, from..tokens[token - 1].span().end);
            match self.one_line.plain_gap(token) {
                Some(blanks) => self.document.spaces(source, blanks),
                None => self.document.text(source, &self.one_line.gap(token).0),
            }
            from = tokens[token].span().start;
        }
        self.document.copy(source, from..tokens[last].span().end);
    }

    /// Counts text from `first` on, which starts at the column `start`, and passes the margin.
    #[cold]
    fn count_overflow(&mut self, first: usize, start: usize) {
        self.cost.overflows += u32::from(start <= self.margin);
        self.cost.pushed += u32::from(self.clause.column(first) != start);
        self.cost.own_overflows += u32::from(self.clause.kind_at(first).starts_term());
    }

    #[inline(always)]
    pub fn token(&mut self, token: usize) {
        self.span(token, token);
    }

    /// Ends the line, whatever comments are there. The methods of `gaps` mind those.
    #[inline(always)]
    pub fn line(&mut self, indent: usize) {
        self.column = indent;
        if self.mode == Mode::Writing {
            self.document.line(self.clause.source, indent);
        }
    }
}
