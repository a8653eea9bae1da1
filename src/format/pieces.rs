//! Where the clauses of a text are. Formatting keeps their order and their number, so the
//! pieces of its input and of its output go in pairs.

use std::ops::Range;

use crate::syntax::{CommentKind, Item, Reader};
use crate::text;

pub struct Piece {
    pub clause: Range<usize>,
    /// The clause with its indentation, and with the comments that trail it.
    pub line: Range<usize>,
}

pub fn of(mut reader: Reader) -> Vec<Piece> {
    let source = reader.clause().source;
    let mut pieces: Vec<Piece> = Vec::new();
    while let Some(item) = reader.next_item() {
        let clause = reader.clause();
        let trailing = clause
            .leading_comments()
            .iter()
            .take_while(|comment| !comment.starts_line() && comment.kind != CommentKind::Divider);
        if let Some((previous, end)) =
            pieces.last_mut().zip(trailing.last().map(|comment| comment.span().end))
        {
            previous.line.end = end;
        }
        if !matches!(item, Item::End) {
            let indentation = text::indentation(source, clause.span.start).map_or(0, str::len);
            let start = (clause.span.start - indentation).max(clause.gap_start);
            pieces.push(Piece { clause: clause.span.clone(), line: start..clause.end() });
        }
    }
    pieces
}
