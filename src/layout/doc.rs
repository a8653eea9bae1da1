//! Builds a `pretty` document from left to right, and renders it. The
//! work-arounds that the crate needs are all here.

use pretty::{Doc, DocAllocator, RefDoc, Render, RenderAnnotated};

use super::sheet::{Note, Sheet};

/// One for each clause: `RcDoc` overflows the stack when it is dropped.
pub type Arena<'a> = pretty::Arena<'a, Note>;
type Piece<'a> = RefDoc<'a, Note>;

pub struct Document<'a> {
    arena: &'a Arena<'a>,
    whole: Piece<'a>,
}

impl<'a> Document<'a> {
    pub fn new(arena: &'a Arena<'a>) -> Self {
        Self { arena, whole: arena.alloc(Doc::Nil) }
    }

    fn push(&mut self, piece: Piece<'a>) {
        self.whole = self.join(self.whole, piece);
    }

    fn join(&self, left: Piece<'a>, right: Piece<'a>) -> Piece<'a> {
        self.arena.alloc(Doc::Append(left, right))
    }

    /// `RenderLen` must stand directly over the text, or rendering panics.
    fn measured(&self, text: &'a str, width: usize) -> Piece<'a> {
        let piece = self.arena.alloc(Doc::BorrowedText(text));
        if width == text.len() { piece } else { self.arena.alloc(Doc::RenderLen(width, piece)) }
    }

    /// A line break takes its indentation from what follows it, so the two are
    /// nested together.
    fn nested(&self, indent: usize, line: Piece<'a>, rest: Piece<'a>) -> Piece<'a> {
        self.arena.alloc(Doc::Nest(indent as isize, self.join(line, rest)))
    }

    pub fn text(&mut self, text: &'a str, width: usize) {
        self.push(self.measured(text, width));
    }

    pub fn spaces(&mut self, count: usize) {
        const SPACES: &str = "        ";
        self.text(&SPACES[..count.min(SPACES.len())], count);
    }

    /// Text whose place in the output is recorded on the sheet.
    pub fn noted(&mut self, note: Note, text: &'a str, width: usize) {
        self.push(self.arena.alloc(Doc::Annotated(note, self.measured(text, width))));
    }

    pub fn line(&mut self, indent: usize) {
        let [line, nothing] = [Doc::Hardline, Doc::Nil].map(|doc| self.arena.alloc(doc));
        self.push(self.nested(indent, line, nothing));
    }

    /// Ends the line. The next [`Self::line`] leaves an empty one, with no
    /// indentation on it.
    pub fn empty_line(&mut self) {
        self.line(0);
    }

    /// Puts `text` after `gap` if it fits there, and else on a new line.
    pub fn fill(&mut self, indent: usize, gap: &str, text: &'a str, width: usize) {
        let line = if gap.is_empty() { self.arena.line_() } else { self.arena.line() };
        let item = self.nested(indent, line.into_doc(), self.measured(text, width));
        self.push(self.arena.alloc(Doc::Group(item)));
    }

    pub fn render(&self, margin: usize, sheet: &mut Sheet) {
        // Only `Doc::Fail` fails, and no document here has one.
        let _ = self.whole.render_raw(margin, &mut Renderer { sheet, open_note: None });
    }
}

struct Renderer<'s> {
    sheet: &'s mut Sheet,
    open_note: Option<(Note, usize)>,
}

impl Render for Renderer<'_> {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.write_str_all(text).map(|()| text.len())
    }

    fn write_str_all(&mut self, text: &str) -> Result<(), ()> {
        // A line end within a token is data, and comes with the rest of it.
        if text == "\n" {
            self.sheet.end_line();
        } else {
            self.sheet.text.push_str(text);
        }
        Ok(())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Note> for Renderer<'_> {
    fn push_annotation(&mut self, note: &Note) -> Result<(), ()> {
        self.open_note = Some((*note, self.sheet.text.len()));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        if let Some((note, start)) = self.open_note.take() {
            self.sheet.note(note, start);
        }
        Ok(())
    }
}
