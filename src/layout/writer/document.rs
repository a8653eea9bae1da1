//! Builds a `pretty` document from left to right, and renders it. The
//! work-arounds that the crate needs are all here.
//!
//! Rendering costs by the piece, so text is gathered into few of them: a line is
//! one, and so is all of a clause up to its first change.

use std::ops::Range;

use bumpalo::Bump;
use pretty::{Doc, RefDoc, Render, RenderAnnotated};

use crate::layout::comments::Floating;
use crate::layout::draft::{Draft, push_spaces};
use crate::text::LineEnding;

/// A longer document is rendered in parts, to bound its memory.
const MOST_PIECES: usize = 4096;

enum Piece {
    /// Bytes of the source.
    Source(Range<usize>),
    /// Bytes of [`Document::respelt`].
    Respelt(Range<usize>),
    Line {
        indent: usize,
    },
    CommentStart(Floating),
    CommentEnd,
}

/// Its buffers serve one clause after another.
pub struct Document {
    pub draft: Draft,
    pieces: Vec<Piece>,
    /// The text since the last piece, as far as the source has it so.
    unchanged: Range<usize>,
    /// Text that the source does not have. From `pending` on, it is in no piece yet.
    respelt: String,
    pending: usize,
    /// `RcDoc` overflows the stack when it is dropped, and `pretty::Arena` cannot be reused.
    arena: Bump,
}

impl Document {
    pub fn new(line_ending: LineEnding) -> Self {
        Self {
            draft: Draft::new(line_ending),
            pieces: Vec::new(),
            unchanged: 0..0,
            respelt: String::new(),
            pending: 0,
            arena: Bump::new(),
        }
    }

    /// Begins the document of the clause at `offset` of the source.
    pub fn start(&mut self, offset: usize) {
        self.draft.truncate(0);
        self.clear();
        self.unchanged = offset..offset;
    }

    fn clear(&mut self) {
        self.pieces.clear();
        self.respelt.clear();
        self.pending = 0;
    }

    /// What the source has next, unless the text has parted from it.
    #[inline(always)]
    fn source_ahead<'s>(&self, source: &'s str) -> &'s [u8] {
        if self.respelt.len() == self.pending {
            &source.as_bytes()[self.unchanged.end..]
        } else {
            &[]
        }
    }

    /// Takes in `span` of the source, if the text so far ends right before it.
    #[inline(always)]
    pub fn go_on_with(&mut self, span: Range<usize>) -> bool {
        let is_next = self.unchanged.end == span.start && self.respelt.len() == self.pending;
        self.unchanged.end = if is_next { span.end } else { self.unchanged.end };
        is_next
    }

    #[inline]
    pub fn text(&mut self, source: &str, text: &str) {
        if self.source_ahead(source).starts_with(text.as_bytes()) {
            self.unchanged.end += text.len();
        } else {
            self.respelt.push_str(text);
        }
    }

    #[inline]
    pub fn spaces(&mut self, source: &str, count: usize) {
        if starts_with_spaces(self.source_ahead(source), count) {
            self.unchanged.end += count;
        } else {
            push_spaces(&mut self.respelt, count);
        }
    }

    pub fn line(&mut self, source: &str, indent: usize) {
        let ahead = self.source_ahead(source);
        let line_end = match (self.draft.line_ending, ahead) {
            (LineEnding::Lf, [b'\n', ..]) => 1,
            (LineEnding::CrLf, [b'\r', b'\n', ..]) => 2,
            _ => 0,
        };
        if line_end > 0 && starts_with_spaces(&ahead[line_end..], indent) {
            self.unchanged.end += line_end + indent;
            return;
        }
        self.push(Piece::Line { indent });
        if self.pieces.len() >= MOST_PIECES {
            self.render(source);
        }
    }

    /// A comment whose place in the draft is marked.
    pub fn floating(&mut self, source: &str, comment: Floating, text: &str) {
        self.push(Piece::CommentStart(comment));
        self.spaces(source, comment.spaces);
        self.text(source, text);
        self.push(Piece::CommentEnd);
    }

    fn push(&mut self, piece: Piece) {
        self.end_text();
        self.pieces.push(piece);
    }

    fn end_text(&mut self) {
        if !self.unchanged.is_empty() {
            self.pieces.push(Piece::Source(self.unchanged.clone()));
            self.unchanged.start = self.unchanged.end;
        }
        if self.pending < self.respelt.len() {
            self.pieces.push(Piece::Respelt(self.pending..self.respelt.len()));
            self.pending = self.respelt.len();
        }
    }

    /// Adds all that has been written so far to the draft.
    pub fn render(&mut self, source: &str) {
        self.end_text();
        if let [Piece::Source(span)] = &self.pieces[..] {
            self.draft.text.push_str(&source[span.clone()]);
            return self.clear();
        }
        let Self { draft, pieces, respelt, arena, .. } = self;
        let shared: &Bump = arena;
        let doc = |doc| RefDoc(&*shared.alloc(doc));
        // Nested to the right, the renderer's stack stays shallow.
        let (mut rest, mut after_comment) = (RefDoc(&Doc::Nil), RefDoc(&Doc::Nil));
        for piece in pieces.iter().rev() {
            let first = match piece {
                Piece::Source(span) => Doc::BorrowedText(&source[span.clone()]),
                Piece::Respelt(span) => Doc::BorrowedText(&respelt[span.clone()]),
                // A line break takes its indentation from what follows it, so an empty
                // piece is nested along with it.
                Piece::Line { indent } => Doc::Nest(
                    *indent as isize,
                    RefDoc(&Doc::Append(RefDoc(&Doc::Hardline), RefDoc(&Doc::Nil))),
                ),
                Piece::CommentEnd => {
                    after_comment = std::mem::replace(&mut rest, RefDoc(&Doc::Nil));
                    continue;
                }
                Piece::CommentStart(comment) => {
                    Doc::Annotated(*comment, std::mem::replace(&mut rest, after_comment))
                }
            };
            rest = doc(Doc::Append(doc(first), rest));
        }
        // Every break is a hard one, so the width does not matter, and nothing fails.
        let _ = rest.render_raw(0, &mut Renderer { draft, open_comment: None });
        self.arena.reset();
        self.clear();
    }
}

#[inline]
fn starts_with_spaces(bytes: &[u8], count: usize) -> bool {
    bytes.get(..count).is_some_and(|bytes| bytes.iter().all(|&byte| byte == b' '))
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
