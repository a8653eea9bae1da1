//! Rendered text, with marks on the cells and comments that have still to be lined up. That
//! cannot be done in a document, since their neighbours may be in other clauses.

use std::ops::Range;

use super::comments::{Floating, Placement};
use crate::syntax::Clause;
use crate::text::{LineEnding, has_line_end};

#[derive(Clone, Debug)]
pub struct Mark {
    pub comment: Floating,
    /// Its place in the draft, with the spaces before it.
    pub span: Range<usize>,
}

impl Mark {
    pub fn shift(&mut self, by: usize) {
        self.span = self.span.start + by..self.span.end + by;
    }

    /// Its place without those spaces.
    pub fn text_span(&self) -> Range<usize> {
        self.span.start + self.comment.spaces..self.span.end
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

/// Spaces to insert before an offset of the draft.
pub type Padding = (usize, usize);

#[derive(Clone, Debug)]
pub struct Draft {
    pub text: String,
    pub line_ending: LineEnding,
    pub marks: Vec<Mark>,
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

    /// Marks the text from `start` on.
    pub fn mark(&mut self, comment: Floating, start: usize) {
        self.marks.push(Mark { comment, span: start..self.text.len() });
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
        let Some(comment) = clause.closing_comment else { return };
        if let Some(floating) = Floating::of(clause.source, &comment, Placement::Trailing) {
            let start = self.text.len();
            push_spaces(&mut self.text, floating.spaces);
            self.text.push_str(clause.comment_text(&comment));
            self.mark(floating, start);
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
