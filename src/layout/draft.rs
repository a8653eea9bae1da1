//! Rendered text, with marks on the cells and comments that have still to be lined up. That
//! cannot be done in a document, since their neighbours may be in other clauses.

use std::ops::Range;

use super::comments::Placement;
use crate::syntax::{Clause, Comment, CommentKind};
use crate::text::{LineEnding, has_line_end};

/// A comment in the draft whose column depends on the lines around it.
#[derive(Clone, Debug)]
pub struct CommentMark {
    /// Its offset in the source.
    pub origin: usize,
    /// This is `OwnLine` for a comment of several lines, which only has to stay in one piece.
    pub placement: Placement,
    /// The spaces that stand before it until its column is known. They are the author's, so
    /// that a formatted clause comes out as it went in, and needs no self-check.
    pub spaces: usize,
    /// Its bytes in the draft, with those spaces.
    pub span: Range<usize>,
}

impl CommentMark {
    /// The mark for `comment` at the start of a draft, if it needs one.
    pub fn of(source: &str, comment: &Comment, placement: Placement) -> Option<Self> {
        let origin = comment.span().start;
        let written = || origin - source[..origin].trim_end_matches(' ').len();
        let (placement, spaces) = match (comment.kind, placement) {
            (CommentKind::LongBlock, _) => (Placement::OwnLine, placement.least_spaces()),
            (_, Placement::Trailing) => (placement, written().max(1)),
            (_, Placement::Continuation) => (placement, written()),
            _ => return None,
        };
        Some(Self { origin, placement, spaces, span: 0..spaces + comment.span().len() })
    }

    pub fn shift(&mut self, by: usize) {
        self.span = self.span.start + by..self.span.end + by;
    }

    /// Its bytes in the draft, without the spaces before it.
    pub fn text_span(&self) -> Range<usize> {
        self.span.start + self.spaces..self.span.end
    }
}

/// Where the document put the tokens `first..=last`, which may hold the cells of a table.
#[derive(Clone, Copy, Debug, Default)]
pub struct TextMark {
    pub first: usize,
    pub last: usize,
    pub offset: usize,
    pub line_start: usize,
    pub column: usize,
}

/// An offset of the draft, and the number of spaces to insert there.
pub type Padding = (usize, usize);

#[derive(Clone, Debug)]
pub struct Draft {
    pub text: String,
    pub line_ending: LineEnding,
    pub marks: Vec<CommentMark>,
    /// Only the draft of a single clause has these.
    pub texts: Vec<TextMark>,
}

impl Draft {
    /// With room for what comes of `length` bytes of source.
    pub fn new(line_ending: LineEnding, length: usize) -> Self {
        let text = String::with_capacity(length + length / 8);
        Self { text, line_ending, marks: Vec::new(), texts: Vec::new() }
    }

    pub fn end_line(&mut self) {
        if self.line_ending == LineEnding::CrLf {
            self.text.push('\r');
        }
        self.text.push('\n');
    }

    /// Adds `comment` with the spaces before it, and marks it if it needs a column.
    pub fn push_comment(&mut self, source: &str, comment: &Comment, placement: Placement) {
        let mark = CommentMark::of(source, comment, placement);
        let spaces = mark.as_ref().map_or(placement.least_spaces(), |mark| mark.spaces);
        if let Some(mark) = mark {
            self.push_mark(mark);
        }
        push_spaces(&mut self.text, spaces);
        self.text.push_str(&source[comment.span()]);
    }

    /// Marks the comment that is written next.
    pub fn push_mark(&mut self, mut mark: CommentMark) {
        mark.shift(self.text.len());
        self.marks.push(mark);
    }

    /// Whether a trailing comment is on the last line, which is unfinished.
    pub fn ends_in_comment(&self) -> bool {
        self.marks.last().is_some_and(|mark| !has_line_end(&self.text[mark.span.end..]))
    }

    pub fn append(&mut self, other: &Self) {
        let (marks, length) = (self.marks.len(), self.text.len());
        self.marks.extend_from_slice(&other.marks);
        self.marks[marks..].iter_mut().for_each(|mark| mark.shift(length));
        self.text.push_str(&other.text);
    }

    pub fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.marks.truncate(self.marks.partition_point(|mark| mark.span.start < length));
    }

    /// Becomes the text of `clause` as written. Its closing comment is still marked, so that
    /// the comments near it can stay in its column.
    pub fn copy(&mut self, clause: &Clause) {
        self.truncate(0);
        self.text.push_str(&clause.source[clause.span.clone()]);
        if let Some(comment) = &clause.closing_comment {
            self.push_comment(clause.source, comment, Placement::Trailing);
        }
    }

    pub fn pad(&mut self, paddings: &mut [Padding]) {
        let Some(&(first, _)) = paddings.iter().min() else { return };
        paddings.sort_unstable();
        let plain = self.text.split_off(first);
        let mut marks = self.marks.iter_mut().peekable();
        let (mut copied, mut shift) = (first, 0);
        for &(offset, count) in paddings.iter().chain([&(first + plain.len(), 0)]) {
            while let Some(mark) = marks.next_if(|mark| mark.span.start < offset) {
                mark.shift(shift);
            }
            self.text.push_str(&plain[copied - first..offset - first]);
            push_spaces(&mut self.text, count);
            (copied, shift) = (offset, shift + count);
        }
    }
}

pub fn push_spaces(text: &mut String, count: usize) {
    text.extend(std::iter::repeat_n(' ', count));
}
