//! Finds where each token of a printed clause stood in the source.

use std::ops::Range;

use crate::syntax::{Gap, Lexer, Lexis, TokenKind};
use crate::text;

/// The columns of a token, or of a cell, in one text.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub start: usize,
    pub end: usize,
}

/// A token in both texts.
pub struct Spot<'t> {
    pub text: &'t str,
    pub kind: TokenKind,
    /// Its place in the printed text, and what is before it there.
    pub offset: usize,
    pub gap: Gap,
    pub follows_comment_line: bool,
    pub printed: Extent,
    pub written: Extent,
    pub started_line: bool,
    /// Whether in the source only blanks part it from the token before, on one line.
    pub follows_on: bool,
}

/// The tokens of a clause that is at `written` in `source` and at `printed` in `draft`.
pub fn of_clause<'t>(
    source: &'t str,
    written: Range<usize>,
    draft: &'t str,
    printed: Range<usize>,
    lexis: Lexis,
) -> Vec<Spot<'t>> {
    let mut originals = of_text(source, written, lexis).peekable();
    let with_original = |spot: Spot<'t>| match originals.next_if(|it| it.text == spot.text) {
        Some(Spot { written, started_line, follows_on, .. }) => {
            Spot { written, started_line, follows_on, ..spot }
        }
        // Only the parentheses that plfmt adds have no original.
        None => Spot { follows_on: false, ..spot },
    };
    of_text(draft, printed, lexis).map(with_original).collect()
}

/// The tokens at `span` of `text`, as if that were printed as it is written.
pub fn of_text(text: &str, span: Range<usize>, lexis: Lexis) -> impl Iterator<Item = Spot<'_>> {
    let mut at = span.start;
    let mut column = text::column_at(text, at);
    let mut follows_long_token = false;
    Lexer::new(&text[span.clone()], lexis).tokens().map(move |token| {
        let offset = span.start + token.span().start;
        let (between, spelling) = (&text[at..offset], &text[offset..offset + token.span().len()]);
        let start = column_after(column, between);
        (at, column) = (offset + spelling.len(), column_after(start, spelling));
        let has_comment = !between.trim_ascii().is_empty();
        let gap = match between {
            _ if !has_comment => token.gap,
            _ if text::has_blank_line(between) => Gap::BlankLine,
            _ if text::has_line_end(between) => Gap::LineBreak,
            _ => Gap::Blank,
        };
        let end = if token.spans_lines {
            text::advance(start, spelling.lines().next().unwrap_or(""))
        } else {
            column
        };
        let is_on_same_line =
            !std::mem::replace(&mut follows_long_token, token.spans_lines) && gap < Gap::LineBreak;
        Spot {
            text: spelling,
            kind: token.kind,
            offset,
            gap,
            follows_comment_line: has_comment
                && between.lines().skip(1).any(|line| !line.trim_ascii().is_empty()),
            printed: Extent { start, end },
            written: Extent { start, end },
            started_line: gap >= Gap::LineBreak,
            follows_on: is_on_same_line && !has_comment,
        }
    })
}

fn column_after(column: usize, passed: &str) -> usize {
    match passed.rsplit_once('\n') {
        Some((_, last_line)) => text::advance(0, last_line),
        None => text::advance(column, passed),
    }
}
