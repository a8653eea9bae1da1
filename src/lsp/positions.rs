//! Converts between byte offsets and the protocol's positions.

use std::ops::Range;

use lsp_types::{Position, TextEdit};

/// The unit in which a position counts the characters of its line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Utf8,
    Utf16,
}

impl Unit {
    fn length(self, c: char) -> u32 {
        (if self == Self::Utf8 { c.len_utf8() } else { c.len_utf16() }) as u32
    }
}

pub struct Positions<'t> {
    text: &'t str,
    unit: Unit,
    /// The offset at which each line starts. In the protocol a bare CR ends a line too.
    line_starts: Vec<usize>,
    /// The offset that was converted last, and its position. Counting goes on from there, so
    /// that many positions on one long line take linear time.
    latest: (usize, Position),
}

impl<'t> Positions<'t> {
    pub fn new(text: &'t str, unit: Unit) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let line_starts = std::iter::once(0).chain(ends.map(|at| at + 1)).collect();
        Self { text, unit, line_starts, latest: (0, Position::default()) }
    }

    pub fn range(&mut self, span: &Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn edits<'n>(
        &mut self,
        edits: impl IntoIterator<Item = (Range<usize>, &'n str)>,
    ) -> Vec<TextEdit> {
        edits.into_iter().map(|edit| self.edit(edit)).collect()
    }

    pub fn edit(&mut self, (span, new): (Range<usize>, &str)) -> TextEdit {
        TextEdit::new(self.range(&span), new.to_owned())
    }

    fn position(&mut self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let (from, before) = match self.latest {
            (from, latest) if latest.line as usize == line && from <= offset => {
                (from, latest.character)
            }
            _ => (self.line_starts[line], 0),
        };
        let character =
            before + self.text[from..offset].chars().map(|c| self.unit.length(c)).sum::<u32>();
        self.latest = (offset, Position::new(line as u32, character));
        self.latest.1
    }

    /// Converts a position to a byte offset. A position past the end of its line, or of the
    /// text, means that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line as usize) else {
            return self.text.len();
        };
        let mut passed = 0;
        let stop = self.text[start..].find(|c: char| {
            passed += self.unit.length(c);
            passed > position.character || matches!(c, '\n' | '\r')
        });
        stop.map_or(self.text.len(), |at| start + at)
    }
}
