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
) -> impl Iterator<Item = Spot<'t>> {
    let mut originals = of_text(source, written, lexis).peekable();
    of_text(draft, printed, lexis).map(move |spot| {
        match originals.next_if(|it| it.kind == spot.kind && it.text.len() == spot.text.len()) {
            Some(Spot { written, started_line, follows_on, .. }) => {
                Spot { written, started_line, follows_on, ..spot }
            }
            // Only the parentheses that plfmt adds have no original.
            None => Spot { follows_on: false, ..spot },
        }
    })
}

/// The tokens at `span` of `text`, as if that were printed as it is written.
pub fn of_text(text: &str, span: Range<usize>, lexis: Lexis) -> impl Iterator<Item = Spot<'_>> {
    let clause = &text[span.clone()];
    let is_ascii = clause.is_ascii();
    let (mut at, mut column) = (0, text::column_at(text, span.start));
    let mut follows_long_token = false;
    Lexer::new(clause, lexis).tokens().map(move |token| {
        let (between, spelling) = (&clause[at..token.span().start], &clause[token.span()]);
        let (start, gap, comment) = match between {
            "" | " " => (column + between.len(), token.gap, None),
            _ => pass_gap(column, between, token.gap),
        };
        let is_plain = is_ascii && matches!(token.kind, TokenKind::Word | TokenKind::Variable)
            || spelling.len() == 1;
        column = if is_plain { start + spelling.len() } else { column_after(start, spelling) };
        at = token.span().end;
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
            offset: span.start + token.span().start,
            gap,
            follows_comment_line: comment == Some(CommentIn::LineBelow),
            printed: Extent { start, end },
            written: Extent { start, end },
            started_line: gap >= Gap::LineBreak,
            follows_on: is_on_same_line && comment.is_none(),
        }
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CommentIn {
    SameLine,
    LineBelow,
}

/// The column after a gap, its widest separation, and where it has a comment.
fn pass_gap(column: usize, between: &str, last_blanks: Gap) -> (usize, Gap, Option<CommentIn>) {
    let column = column_after(column, between);
    if between.trim_ascii().is_empty() {
        return (column, last_blanks, None);
    }
    let gap = match between {
        _ if text::has_blank_line(between) => Gap::BlankLine,
        _ if text::has_line_end(between) => Gap::LineBreak,
        _ => Gap::Blank,
    };
    let is_below = between.lines().skip(1).any(|line| !line.trim_ascii().is_empty());
    (column, gap, Some(if is_below { CommentIn::LineBelow } else { CommentIn::SameLine }))
}

fn column_after(column: usize, passed: &str) -> usize {
    match passed.bytes().rposition(|byte| byte == b'\n') {
        Some(line_end) => text::advance(0, &passed[line_end + 1..]),
        None => text::advance(column, passed),
    }
}
