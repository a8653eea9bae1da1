//! What the constructs build their documents from, and how one becomes text.
//!
//! | file | has |
//! |---|---|
//! | this one | [`Builder`], and the documents for tokens that stay on one line |
//! | `line_breaks` | the documents for the gap between two tokens, with its comments |
//! | `form`, `best_of` | the forms of a term that does not fit, and the choice among them |
//! | `cost` | what each flaw of a form costs |
//! | `meter`, `trial` | the sink that a form is tried in, and what comes of that |
//! | `doc`, `notes` | the document itself, with its combinators and its annotations |

// Questions about the lines and columns of the source belong in `author/`.
#![deny(clippy::disallowed_methods)]

mod best_of;
mod cost;
mod doc;
mod form;
mod line_breaks;
mod meter;
mod notes;
mod trial;

pub use doc::{Arena, Doc, Position};
pub use form::{Form, Forms, Frame, Wrap, forms};
pub use line_breaks::Blank;
pub use notes::Note;

use std::ops::Add;

use bumpalo::collections::String;
use pretty::{Render, RenderAnnotated};

use super::author::{Author, KeptBreaks};
use super::draft::{Draft, TextMark};
use super::measure::OneLine;
use crate::options::Options;
use crate::syntax::Clause;
use crate::text::{self, LineEnding};
use best_of::Memo;

/// Builds the document of one clause. Each construct adds its methods in a file of its own.
pub struct Builder<'a> {
    pub clause: &'a Clause<'a>,
    pub one_line: OneLine<'a>,
    pub author: Author<'a>,
    pub options: &'a Options,
    pub margin: usize,
    /// One level of indentation.
    pub step: usize,
    /// The tokens before this one may be cells of a table, so their texts are marked.
    pub cells_end: usize,
    arena: &'a Arena,
    line_ending: LineEnding,
    memo: Memo<'a>,
}

impl<'a> Builder<'a> {
    pub fn new(
        one_line: OneLine<'a>,
        kept_breaks: &'a KeptBreaks,
        options: &'a Options,
        arena: &'a Arena,
        line_ending: LineEnding,
        cells_end: usize,
    ) -> Self {
        let (clause, margin, step) = (one_line.clause, options.margin(), options.step());
        let (author, memo) = (Author::new(one_line, kept_breaks, options), Memo::default());
        Self {
            clause,
            one_line,
            author,
            options,
            margin,
            step,
            cells_end,
            arena,
            line_ending,
            memo,
        }
    }

    pub fn nil(&self) -> Doc<'a> {
        self.arena.nil()
    }

    pub fn concat(&self, docs: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        docs.into_iter().fold(self.nil(), Doc::add)
    }

    /// `doc`, one level in.
    pub fn indent(&self, doc: Doc<'a>) -> Doc<'a> {
        doc.nest(self.step as isize)
    }

    /// `first`, and then `rest` with its lines under the start of `first`. With `align`,
    /// the lines inside `first` would go there too.
    pub fn align_rest(&self, first: Doc<'a>, rest: Doc<'a>) -> Doc<'a> {
        self.arena.at_position(move |position| {
            first + rest.nest(position.column as isize - position.indent as isize)
        })
    }

    /// `wide` if a new line would have room for `width` columns, and otherwise `narrow`.
    pub fn if_line_holds(&self, width: usize, wide: Doc<'a>, narrow: Doc<'a>) -> Doc<'a> {
        let margin = self.margin;
        self.arena.at_position(
            move |position| if position.indent + width <= margin { wide } else { narrow },
        )
    }

    /// `indented`, or `flush` if a new line would start in column 0.
    pub fn if_indented(&self, indented: Doc<'a>, flush: Doc<'a>) -> Doc<'a> {
        self.arena.at_position(move |position| if position.indent > 0 { indented } else { flush })
    }

    /// Text of plfmt's own, in ASCII.
    pub fn text(&self, text: &'a str) -> Doc<'a> {
        self.arena.text(text)
    }

    pub fn spaces(&self, count: usize) -> Doc<'a> {
        self.text(self.arena.spaces(count))
    }

    /// Text that takes `width` columns, however many bytes it has.
    fn sized_text(&self, text: &'a str, width: usize) -> Doc<'a> {
        match text.len().saturating_sub(width) {
            0 => self.arena.text(text),
            bytes => self.note(Note::Narrower(bytes)) + self.arena.sized_text(text, width),
        }
    }

    pub fn token(&self, token: usize) -> Doc<'a> {
        self.span(token, token)
    }

    /// The tokens `first..=last` on one line, as one text.
    pub fn span(&self, first: usize, last: usize) -> Doc<'a> {
        let text =
            self.sized_text(self.spelling(first, last), self.one_line.span_width(first, last));
        self.mark_cells(first, last) + text
    }

    fn mark_cells(&self, first: usize, last: usize) -> Doc<'a> {
        if first < self.cells_end {
            self.arena.note(Note::Cells(first as u32, last as u32))
        } else {
            self.nil()
        }
    }

    /// The tokens `first..=last` on one line if they fit there, and otherwise `broken`.
    pub fn one_line_or(&self, first: usize, last: usize, broken: Doc<'a>) -> Doc<'a> {
        // Spelling out each level of a deep term that can never fit would take quadratic time.
        let can_fit = !self.one_line.span_breaks(first, last)
            && self.one_line.span_width(first, last) <= self.margin;
        broken.flat_alt(if can_fit { self.span(first, last) } else { self.arena.fail() }).group()
    }

    /// Quoted text of several lines, and the tokens after it up to `last`. Its line ends
    /// are data, so they are copied, and nothing after one is indented.
    pub fn long_text(&self, token: usize, last: usize) -> Doc<'a> {
        let spelling = self.spelling(token, last);
        let Some((above, last_line)) = spelling.rsplit_once('\n') else {
            return self.span(token, last);
        };
        self.mark_cells(token, token)
            + self.sized_text(above, self.one_line.span_width(token, token))
            + self.arena.line_feed().nest(isize::MIN)
            + self.sized_text(last_line, text::width(last_line))
    }

    /// The text of the tokens `first..=last` on one line. Mostly the source already has it.
    fn spelling(&self, first: usize, last: usize) -> &'a str {
        let (source, tokens) = (self.clause.source, &self.clause.tokens);
        if self.one_line.is_as_in_source(first, last) {
            &source[tokens[first].span().start..tokens[last].span().end]
        } else {
            self.new_spelling(first, last)
        }
    }

    fn new_spelling(&self, first: usize, last: usize) -> &'a str {
        let (source, tokens) = (self.clause.source, &self.clause.tokens);
        let (mut from, end) = (tokens[first].span().start, tokens[last].span().end);
        let width = self.one_line.span_width(first, last);
        let mut spelling = String::with_capacity_in(width, &self.arena.0);
        for token in self.one_line.edits(first, last) {
            spelling.push_str(&source[from..tokens[token - 1].span().end]);
            spelling.push_str(&self.one_line.gap(token).0);
            from = tokens[token].span().start;
        }
        spelling.push_str(&source[from..end]);
        spelling.into_bump_str()
    }
}

impl Render for Draft {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.text.push_str(text);
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Note<'_>> for Draft {
    fn push_annotation(&mut self, note: &Note) -> Result<(), ()> {
        let offset = self.text.len();
        match *note {
            Note::Comment(mark) => self.push_mark(mark.clone()),
            Note::Cells(first, last) => {
                let (first, last) = (first as usize, last as usize);
                // The column is counted on from the last mark, so a long line is read only once.
                let before = self.texts.last().copied().unwrap_or_default();
                let since = &self.text[before.offset..];
                let (line_start, column) = match text::line_start(since, since.len()) {
                    0 => (before.line_start, before.column + text::width(since)),
                    start => (before.offset + start, text::width(&since[start..])),
                };
                self.texts.push(TextMark { first, last, offset, line_start, column });
            }
            _ => {}
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
