//! Builds a `pretty` document from left to right, and renders it. The
//! work-arounds that the crate needs are all here.

use bumpalo::Bump;
use bumpalo::collections::Vec;
use pretty::{Doc, RefDoc, Render, RenderAnnotated};

use crate::layout::draft::{Draft, Note};

type Piece<'a> = RefDoc<'a, Note>;

/// Its pieces live in an arena that is reset for each clause. `RcDoc` overflows
/// the stack when it is dropped, and `pretty::Arena` cannot be reused.
pub struct Document<'a> {
    arena: &'a Bump,
    pieces: Vec<'a, Piece<'a>>,
}

impl<'a> Document<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Self { arena, pieces: Vec::with_capacity_in(64, arena) }
    }

    #[inline(always)]
    fn piece(&self, doc: Doc<'a, Piece<'a>, Note>) -> Piece<'a> {
        RefDoc(self.arena.alloc(doc))
    }

    /// `RenderLen` must stand directly over the text, or rendering panics.
    #[inline(always)]
    fn measured(&self, text: &'a str, width: usize) -> Piece<'a> {
        let piece = self.piece(Doc::BorrowedText(text));
        if width == text.len() { piece } else { self.piece(Doc::RenderLen(width, piece)) }
    }

    #[inline]
    pub fn text(&mut self, text: &'a str, width: usize) {
        self.pieces.push(self.measured(text, width));
    }

    /// At most one level of indentation.
    pub fn spaces(&mut self, count: usize) {
        const SPACES: &str = "        ";
        self.text(&SPACES[..count.min(SPACES.len())], count);
    }

    /// Text whose place in the output is recorded on the draft.
    pub fn noted(&mut self, note: Note, text: &'a str, width: usize) {
        self.pieces.push(self.piece(Doc::Annotated(note, self.measured(text, width))));
    }

    /// A line break takes its indentation from what follows it, so an empty piece
    /// is nested along with it.
    pub fn line(&mut self, indent: usize) {
        let line = RefDoc(&Doc::Append(RefDoc(&Doc::Hardline), RefDoc(&Doc::Nil)));
        self.pieces.push(self.piece(Doc::Nest(indent as isize, line)));
    }

    /// Ends the line. The next [`Self::line`] leaves an empty one, with no
    /// indentation on it.
    pub fn empty_line(&mut self) {
        self.line(0);
    }

    /// Puts `text` after `gap`, a space or nothing, if it fits there, and else on
    /// a new line.
    pub fn fill(&mut self, indent: usize, gap: &str, text: &'a str, width: usize) {
        let line = match gap {
            "" => RefDoc(&Doc::FlatAlt(RefDoc(&Doc::Hardline), RefDoc(&Doc::Nil))),
            _ => RefDoc(&Doc::FlatAlt(RefDoc(&Doc::Hardline), RefDoc(&Doc::BorrowedText(" ")))),
        };
        let item = self.piece(Doc::Append(line, self.measured(text, width)));
        self.pieces.push(self.piece(Doc::Group(self.piece(Doc::Nest(indent as isize, item)))));
    }

    pub fn render(&self, margin: usize, draft: &mut Draft) {
        // Nested to the right, the renderer's stack stays shallow.
        let whole = self
            .pieces
            .iter()
            .rev()
            .copied()
            .reduce(|rest, piece| self.piece(Doc::Append(piece, rest)));
        if let Some(whole) = whole {
            // Only `Doc::Fail` fails, and no document here has one.
            let _ = whole.render_raw(margin, &mut Renderer { draft, open_note: None });
        }
    }
}

struct Renderer<'s> {
    draft: &'s mut Draft,
    open_note: Option<(Note, usize)>,
}

impl Render for Renderer<'_> {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.write_str_all(text).map(|()| text.len())
    }

    #[inline]
    fn write_str_all(&mut self, text: &str) -> Result<(), ()> {
        // A line end within a token is data, and comes with the rest of it.
        if text == "\n" {
            self.draft.end_line();
        } else {
            self.draft.text.push_str(text);
        }
        Ok(())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Note> for Renderer<'_> {
    fn push_annotation(&mut self, note: &Note) -> Result<(), ()> {
        self.open_note = Some((*note, self.draft.text.len()));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        if let Some((note, start)) = self.open_note.take() {
            self.draft.note(note, start);
        }
        Ok(())
    }
}
