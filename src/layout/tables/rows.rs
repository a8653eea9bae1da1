//! Cuts a line that may be a row of a table into its cells.

use std::ops::Range;

use crate::layout::draft::Cells;
use crate::syntax::{Lexer, Lexis, TokenKind};
use crate::text;

/// A cell of a row, in the source or on the draft.
#[derive(Clone, Copy)]
pub struct Cell {
    pub offset: usize,
    pub start: usize,
    pub end: usize,
    /// The columns since the cell before, or since the start of the row.
    pub gap: usize,
}

/// The cells of the row at `span` of `text`.
pub fn cells(text: &str, span: Range<usize>, kind: Cells, lexis: Lexis) -> Vec<Cell> {
    let row = &text[span.clone()];
    let cell_depth = usize::from(kind.are_in_brackets());
    let mut cells: Vec<Cell> = Vec::new();
    let (mut at, mut column) = (0, text::column_at(text, span.start));
    let mut column_of = |offset: usize| {
        let passed = &row[std::mem::replace(&mut at, offset)..offset];
        column = passed
            .rsplit_once('\n')
            .map_or_else(|| text::advance(column, passed), |(_, last)| text::advance(0, last));
        column
    };
    let mut previous_end = if kind.are_in_brackets() { column_of(0) } else { 0 };
    let (mut depth, mut is_in_cell) = (0, false);
    for (index, token) in Lexer::new(row, lexis).tokens().enumerate() {
        depth -= usize::from(token.kind.is_closer() && depth > 0);
        let ends_key = kind == Cells::Entry && index == 1;
        if depth < cell_depth || depth == cell_depth && (token.kind == TokenKind::Comma || ends_key)
        {
            is_in_cell = false;
            if cells.is_empty() {
                previous_end = column_of(token.span().end);
            }
        } else {
            if !std::mem::replace(&mut is_in_cell, true) {
                let start = column_of(token.span().start);
                let gap = start.saturating_sub(previous_end);
                cells.push(Cell {
                    offset: span.start + token.span().start,
                    start,
                    end: start,
                    gap,
                });
            }
            previous_end = column_of(token.span().end);
            if let Some(cell) = cells.last_mut() {
                cell.end = previous_end.max(cell.start);
            }
        }
        depth += usize::from(token.kind.is_opener());
    }
    cells
}
