//! Rendered text, with marks on what has still to be lined up with its
//! neighbours. That cannot be done in a document, since they may be in other
//! clauses.

use std::ops::Range;

use crate::layout::comments::Placement;
use crate::text::{LineEnding, has_line_end};

/// What the cells of a row are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cells {
    /// `1, 2, 3`
    Items,
    /// `row(1, 2, 3)` or `[1, 2, 3]`
    Arguments,
    /// `row(1, 2, 3).`
    Fact,
    /// `key: Value`
    Entry,
}

impl Cells {
    pub fn are_in_brackets(self) -> bool {
        matches!(self, Self::Arguments | Self::Fact)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Run {
    Starts,
    Continues,
}

/// A line that may be part of a table.
#[derive(Clone, Copy, Debug)]
pub struct RowNote {
    pub source_start: u32,
    pub source_end: u32,
    pub cells: Cells,
    pub run: Run,
}

#[derive(Clone, Copy, Debug)]
pub struct CommentNote {
    pub source_column: u32,
    /// Whether the author put more than a space before it.
    pub is_padded: bool,
    pub placement: Placement,
}

#[derive(Clone, Copy, Debug)]
pub enum Note {
    Row(RowNote),
    Comment(CommentNote),
}

/// A note, and the text on the draft that it is about.
#[derive(Clone, Debug)]
pub struct Mark<N> {
    pub note: N,
    pub span: Range<usize>,
}

impl<N> Mark<N> {
    pub fn shifted(self, by: usize) -> Self {
        Self { span: self.span.start + by..self.span.end + by, ..self }
    }
}

#[derive(Debug)]
pub struct Draft {
    pub text: String,
    pub line_ending: LineEnding,
    pub rows: Vec<Mark<RowNote>>,
    pub comments: Vec<Mark<CommentNote>>,
}

impl Draft {
    pub fn new(line_ending: LineEnding) -> Self {
        Self { text: String::new(), line_ending, rows: Vec::new(), comments: Vec::new() }
    }

    pub fn end_line(&mut self) {
        if self.line_ending == LineEnding::CrLf {
            self.text.push('\r');
        }
        self.text.push('\n');
    }

    /// Marks the text from `start` on.
    pub fn note(&mut self, note: Note, start: usize) {
        let span = start..self.text.len();
        match note {
            Note::Row(note) => self.rows.push(Mark { note, span }),
            Note::Comment(note) => self.comments.push(Mark { note, span }),
        }
    }

    /// Whether a trailing comment is on the last line, which is unfinished.
    pub fn ends_in_comment(&self) -> bool {
        self.comments.last().is_some_and(|comment| !has_line_end(&self.text[comment.span.end..]))
    }

    /// Moves all that is on `other` to the end of this draft.
    pub fn take_from(&mut self, other: &mut Self) {
        let offset = self.text.len();
        self.text.push_str(&other.text);
        other.text.clear();
        self.rows.extend(other.rows.drain(..).map(|mark| mark.shifted(offset)));
        self.comments.extend(other.comments.drain(..).map(|mark| mark.shifted(offset)));
    }

    pub fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.rows.truncate(self.rows.partition_point(|mark| mark.span.start < length));
        self.comments.truncate(self.comments.partition_point(|mark| mark.span.start < length));
    }
}

pub fn push_spaces(text: &mut String, count: usize) {
    text.extend(std::iter::repeat_n(' ', count));
}
