//! Where the clauses of a text are. Formatting keeps their order and their number, so the
//! footprints of its input and of its output go in pairs.

use std::ops::Range;

use crate::syntax::{CommentKind, Item, Reader};
use crate::text;

pub struct Footprint {
    pub clause: Range<usize>,
    /// The clause with its indentation, and with the comments that trail it.
    pub line: Range<usize>,
}

pub fn of(reader: Reader) -> Vec<Footprint> {
    let mut footprints = Vec::new();
    reader.for_each(|item| add(&item, &mut footprints));
    footprints
}

/// Adds the footprint of the next item, and extends the one before by its trailing comments.
pub fn add(item: &Item, footprints: &mut Vec<Footprint>) {
    let clause = &item.clause;
    let trailing = clause
        .leading_comments()
        .iter()
        .take_while(|comment| !comment.starts_line() && comment.kind != CommentKind::Divider);
    if let Some((previous, last)) = footprints.last_mut().zip(trailing.last()) {
        previous.line.end = last.span().end;
    }
    if !item.is_end() {
        let indentation = text::indentation(clause.source, clause.span.start).map_or(0, str::len);
        let start = (clause.span.start - indentation).max(clause.gap_start);
        footprints.push(Footprint { clause: clause.span.clone(), line: start..clause.end() });
    }
}
