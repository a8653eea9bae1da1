//! Builds a `pretty` document from left to right, and renders it. The
//! work-arounds that the crate needs are all here.
//!
//! Rendering costs by the piece, so text is gathered into few of them. Where the source
//! already has the line break and the indentation that we want, the piece runs on over
//! them. Most clauses of a formatted file are thus one piece.

use std::ops::Range;

use bumpalo::Bump;
use pretty::{Doc, RefDoc, Render, RenderAnnotated};

use crate::layout::comments::Floating;
use crate::layout::draft::{Draft, push_spaces};
use crate::scan;
use crate::text::LineEnding;

/// A longer document is rendered in parts, to bound its memory.
const MOST_JOINTS: usize = 4096;

/// What parts one piece of text from the next.
enum Joint {
    Line { indent: usize },
    CommentStart(Floating),
    CommentEnd,
}

/// Its buffers serve one clause after another.
pub struct Document {
    pub draft: Draft,
    text: String,
    /// The bytes of the source that follow `text`. They are copied only when they must be.
    unchanged: Range<usize>,
    /// Each with its place in `text`.
    joints: Vec<(usize, Joint)>,
    /// `RcDoc` overflows the stack when it is dropped, and `pretty::Arena` cannot be reused.
    arena: Bump,
}

impl Document {
    pub fn new(line_ending: LineEnding) -> Self {
        Self {
            draft: Draft::new(line_ending),
            text: String::new(),
            unchanged: 0..0,
            joints: Vec::new(),
            arena: Bump::new(),
        }
    }

    /// Begins the document of the clause at `offset` of the source.
    pub fn start(&mut self, offset: usize) {
        self.draft.truncate(0);
        self.text.clear();
        self.joints.clear();
        self.unchanged = offset..offset;
    }

    #[inline(always)]
    pub fn copy(&mut self, source: &str, span: Range<usize>) {
        if self.unchanged.end != span.start {
            self.catch_up(source);
            self.unchanged.start = span.start;
        }
        self.unchanged.end = span.end;
    }

    pub fn text(&mut self, source: &str, text: &str) {
        if source.as_bytes()[self.unchanged.end..].starts_with(text.as_bytes()) {
            self.unchanged.end += text.len();
        } else {
            self.catch_up(source).push_str(text);
        }
    }

    #[inline]
    pub fn spaces(&mut self, source: &str, count: usize) {
        if scan::has_spaces(source.as_bytes(), self.unchanged.end, count) {
            self.unchanged.end += count;
        } else {
            push_spaces(self.catch_up(source), count);
        }
    }

    #[inline(always)]
    pub fn line(&mut self, source: &str, indent: usize) {
        let (bytes, at) = (source.as_bytes(), self.unchanged.end);
        let line_start = match (self.draft.line_ending, &bytes[at..]) {
            (LineEnding::Lf, [b'\n', ..]) => at + 1,
            (LineEnding::CrLf, [b'\r', b'\n', ..]) => at + 2,
            _ => return self.new_line(source, indent),
        };
        if scan::has_spaces(bytes, line_start, indent) {
            self.unchanged.end = line_start + indent;
        } else {
            self.new_line(source, indent);
        }
    }

    #[inline(never)]
    fn new_line(&mut self, source: &str, indent: usize) {
        self.join(source, Joint::Line { indent });
        if self.joints.len() >= MOST_JOINTS {
            self.render(source);
        }
    }

    /// A comment whose place in the draft is marked.
    pub fn floating(&mut self, source: &str, comment: Floating, text: &str) {
        self.join(source, Joint::CommentStart(comment));
        self.spaces(source, comment.spaces);
        self.text(source, text);
        self.join(source, Joint::CommentEnd);
    }

    fn join(&mut self, source: &str, joint: Joint) {
        let offset = self.catch_up(source).len();
        self.joints.push((offset, joint));
    }

    /// Returns all the text so far.
    fn catch_up(&mut self, source: &str) -> &mut String {
        if !self.unchanged.is_empty() {
            self.text.push_str(&source[self.unchanged.clone()]);
            self.unchanged.start = self.unchanged.end;
        }
        &mut self.text
    }

    /// Adds all that has been written so far to the draft.
    pub fn render(&mut self, source: &str) {
        self.catch_up(source);
        // One piece of text is its own rendering.
        if self.joints.is_empty() && self.draft.text.is_empty() {
            return std::mem::swap(&mut self.draft.text, &mut self.text);
        }
        let Self { draft, text, joints, arena, .. } = self;
        let shared: &Bump = arena;
        let doc = |doc| RefDoc(&*shared.alloc(doc));
        let then = |first, rest| doc(Doc::Append(first, rest));
        // Nested to the right, the renderer's stack stays shallow.
        let (mut rest, mut end) = (RefDoc(&Doc::Nil), text.len());
        for (start, joint) in joints.drain(..).rev() {
            let piece = doc(Doc::BorrowedText(&text[start..std::mem::replace(&mut end, start)]));
            let first = match joint {
                // A line break takes its indentation from what follows it.
                Joint::Line { indent } => {
                    doc(Doc::Nest(indent as isize, then(RefDoc(&Doc::Hardline), piece)))
                }
                Joint::CommentStart(comment) => doc(Doc::Annotated(comment, piece)),
                Joint::CommentEnd => piece,
            };
            rest = then(first, rest);
        }
        let whole = then(doc(Doc::BorrowedText(&text[..end])), rest);
        // Every break is a hard one, so the width does not matter, and nothing fails.
        let _ = whole.render_raw(0, &mut Renderer { draft, open_comment: None });
        self.arena.reset();
        self.text.clear();
    }
}

struct Renderer<'d> {
    draft: &'d mut Draft,
    open_comment: Option<(Floating, usize)>,
}

impl Render for Renderer<'_> {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.write_str_all(text).map(|()| text.len())
    }

    #[inline]
    fn write_str_all(&mut self, text: &str) -> Result<(), ()> {
        // Any other line end is from the source, and comes with the text around it.
        if text == "\n" {
            self.draft.end_line();
        } else {
            self.draft.text.push_str(text);
        }
        Ok(())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Floating> for Renderer<'_> {
    fn push_annotation(&mut self, comment: &Floating) -> Result<(), ()> {
        self.open_comment = Some((*comment, self.draft.text.len()));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        if let Some((comment, start)) = self.open_comment.take() {
            self.draft.mark(comment, start);
        }
        Ok(())
    }
}
