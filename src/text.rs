//! Columns and lines of plain text, for every stage.

use unicode_width::UnicodeWidthStr;

use crate::scan;

/// The tab stop that Prolog sources have been written for since the 1970s.
const TAB_STOP: usize = 8;

/// Columns are measured no further than this, which is past any margin. Without the bound,
/// a file on one line would take quadratic time.
const FARTHEST_COLUMN: usize = 2048;

/// The terminal columns that `text` takes.
pub fn width(text: &str) -> usize {
    if scan::is_ascii(text) { text.len() } else { text.width() }
}

/// The column reached by writing `text`, which has no line end, from `column`.
pub fn advance(column: usize, text: &str) -> usize {
    if scan::printable(text.as_bytes(), 0) == text.len() {
        return column + text.len();
    }
    let mut pieces = text.split('\t');
    let first = column + pieces.next().map_or(0, width);
    pieces.fold(first, |column, piece| (column / TAB_STOP + 1) * TAB_STOP + width(piece))
}

/// The column, counted from 0, at which the byte at `offset` is shown.
pub fn column_at(text: &str, offset: usize) -> usize {
    let from = offset.saturating_sub(FARTHEST_COLUMN);
    let plain = scan::printable_at_end(&text.as_bytes()[from..offset]);
    let before = &text.as_bytes()[from..offset - plain];
    if before.ends_with(b"\n") {
        return plain;
    }
    // The line has a tab or a character beyond ASCII, or is the first.
    match memchr::memrchr(b'\n', before) {
        Some(line_end) => advance(0, &text[from + line_end + 1..offset]),
        None if from == 0 => advance(0, &text[..offset]),
        None => FARTHEST_COLUMN,
    }
}

/// The blanks before `offset`, if nothing else is before it on its line.
pub fn indentation(text: &str, offset: usize) -> Option<&str> {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    (before.is_empty() || before.ends_with('\n')).then(|| &text[before.len()..offset])
}

/// The column of `offset`, if nothing but blanks is before it on its line.
pub fn indent_at(text: &str, offset: usize) -> Option<usize> {
    indentation(text, offset).map(|blanks| advance(0, blanks))
}

/// The offset at which the line that holds `offset` starts.
pub fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..offset]).map_or(0, |at| at + 1)
}

/// The offset of the next `\n` at or after `offset`, or of the text's end.
pub fn line_end(text: &str, offset: usize) -> usize {
    offset + scan::line(text.as_bytes(), offset)
}

pub fn count_line_ends(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}

pub fn has_line_end(text: &str) -> bool {
    line_end(text, 0) < text.len()
}

pub fn has_blank_line(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'\n', bytes)
        .any(|at| matches!(bytes[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..]))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnding {
    Lf,
    CrLf,
}

impl LineEnding {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
        }
    }
}

/// Finds the line and column of offsets, in time that is linear for the whole
/// text when they come in order.
pub struct Locator<'s> {
    text: &'s str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'s> Locator<'s> {
    pub fn new(text: &'s str) -> Self {
        Self { text, offset: 0, line: 1, column: 1 }
    }

    pub fn text(&self) -> &'s str {
        self.text
    }

    /// The line and the column in characters, both counted from 1.
    pub fn locate(&mut self, offset: usize) -> (usize, usize) {
        if offset < self.offset {
            self.line -= count_line_ends(&self.text[offset..self.offset]);
            self.offset = line_start(self.text, offset);
            self.column = 1;
        }
        let passed = &self.text[self.offset..offset];
        let last_line = line_start(passed, passed.len());
        if last_line > 0 {
            self.line += count_line_ends(passed);
            self.column = 1;
        }
        self.column += passed[last_line..].chars().count();
        self.offset = offset;
        (self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_tabs_and_wide_characters() {
        assert_eq!(column_at("x\na\t京b", 7), 10);
    }

    #[test]
    fn a_locator_goes_forwards_and_back() {
        let mut locator = Locator::new("ab\néd\n\nx");
        assert_eq!(locator.locate(5), (2, 2));
        assert_eq!(locator.locate(8), (4, 1));
        assert_eq!(locator.locate(1), (1, 2));
    }
}
