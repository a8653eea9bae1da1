//! Formats only the clauses that touch some lines.
//!
//! The whole text is formatted and those clauses are taken from the result, so
//! a row keeps its place in a table that is not selected.

use std::ops::{Range, RangeInclusive};

use super::Formatted;
use crate::syntax::{CommentKind, Item, Reader};
use crate::text::{self, Locator};

/// Lines counted from 1, both ends included.
pub type LineRange = RangeInclusive<usize>;

/// Gives `result` the text of `original` with the chosen clauses of `formatted`,
/// and drops its diagnostics about the others.
pub fn restrict(original: Reader, formatted: Reader, lines: &[LineRange], result: &mut Formatted) {
    let (source, whole) = (original.clause().source, formatted.clause().source);
    let (before, after) = (pieces(original), pieces(formatted));
    let lines = Selection::new(lines);
    let mut locator = Locator::new(source);
    let mut text = String::new();
    let (mut copied, mut previous_end) = (0, 0);
    let mut selected: Vec<Range<usize>> = Vec::new();
    let mut previous: Option<(&Piece, usize)> = None;
    for (old, new) in before.iter().zip(&after) {
        let (first, last) = (locator.locate(old.clause.start).0, locator.locate(old.clause.end).0);
        if !lines.has_range_over(last, first) {
            previous = None;
            continue;
        }
        // The gap between two clauses of one range is part of it.
        match previous.filter(|(_, line)| lines.has_range_over(*line, first)) {
            Some((previous, _)) => {
                text.truncate(previous_end);
                text.push_str(&whole[previous.line.end..new.line.start]);
            }
            None => text.push_str(&source[copied..old.line.start]),
        }
        text.push_str(&whole[new.line.clone()]);
        previous_end = text.len();
        // `a % why` with its `.` on the next line has become `a. % why`. A clause that
        // followed the `.` must not end up in that comment.
        let rest = || source[old.line.end..].lines().next().unwrap_or("");
        if new.line.end > new.clause.end
            && old.line.end == old.clause.end
            && !rest().trim().is_empty()
        {
            text.push_str(if whole[new.line.end..].trim_start_matches(' ').starts_with('\r') {
                "\r\n"
            } else {
                "\n"
            });
        }
        copied = old.line.end;
        selected.push(old.line.clone());
        previous = Some((new, last));
    }
    text.push_str(&source[copied..]);
    result.text = text;
    for diagnostics in [&mut result.errors, &mut result.warnings, &mut result.remarks] {
        diagnostics.retain(|diagnostic| {
            let next = selected.partition_point(|span| span.end < diagnostic.span.start);
            selected.get(next).is_some_and(|span| span.start <= diagnostic.span.start)
        });
    }
}

/// Where each range starts, in order, with the furthest end of those so far.
struct Selection(Vec<(usize, usize)>);

impl Selection {
    fn new(lines: &[LineRange]) -> Self {
        let mut ranges: Vec<_> = lines.iter().cloned().map(LineRange::into_inner).collect();
        ranges.sort_unstable();
        let mut furthest = 0;
        for (_, end) in &mut ranges {
            furthest = furthest.max(*end);
            *end = furthest;
        }
        Self(ranges)
    }

    fn has_range_over(&self, latest_start: usize, earliest_end: usize) -> bool {
        let started = self.0.partition_point(|(start, _)| *start <= latest_start);
        self.0[..started].last().is_some_and(|(_, end)| *end >= earliest_end)
    }
}

struct Piece {
    clause: Range<usize>,
    /// The clause with its indentation, and with the comments that trail it.
    line: Range<usize>,
}

fn pieces(mut reader: Reader) -> Vec<Piece> {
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
