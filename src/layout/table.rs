//! Keeps the author's tables: runs of rows that were padded into columns.

use std::ops::Range;

use super::sheet::{Cells, Mark, RowNote, Run, Sheet, push_spaces};
use crate::syntax::{Lexer, Lexis, TokenKind};
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// A cell of a row, in the source or on the sheet.
#[derive(Clone, Copy)]
struct Cell {
    offset: usize,
    start: usize,
    end: usize,
    /// The columns since the cell before, or since the start of the row.
    gap: usize,
}

/// Spaces to insert before an offset of the sheet.
type Padding = (usize, usize);

pub fn align(sheet: &mut Sheet, source: &str, lexis: Lexis, margin: usize) {
    let rows = std::mem::take(&mut sheet.rows);
    let mut paddings = Vec::new();
    for run in rows.chunk_by(|_, next| next.note.run == Run::Continues) {
        // Formatting takes padding out, so a row that it left alone has none inside.
        let may_be_padded = |row: &Mark<RowNote>| {
            let written = &source[source_span(row)];
            row.note.cells == Cells::Items
                || !sheet.text[row.span.clone()].starts_with(written)
                    && memchr::memchr2(b' ', b'\t', written.as_bytes()).is_some()
        };
        if run.len() > 1 && run.iter().any(may_be_padded) {
            paddings.extend(pad_run(run, &sheet.text, source, lexis, margin).into_iter().flatten());
        }
    }
    insert(sheet, &paddings);
}

fn source_span(row: &Mark<RowNote>) -> Range<usize> {
    row.note.source_start as usize..row.note.source_end as usize
}

fn pad_run(
    run: &[Mark<RowNote>],
    text: &str,
    source: &str,
    lexis: Lexis,
    margin: usize,
) -> Option<Vec<Padding>> {
    let written: Vec<_> =
        run.iter().map(|row| cells(source, source_span(row), row.note.cells, lexis)).collect();
    let columns = written.iter().map(Vec::len).max().filter(|&columns| columns > 0)?;
    let plain: Vec<_> =
        run.iter().map(|row| cells(text, row.span.clone(), row.note.cells, lexis)).collect();
    let plain_gap = plain.iter().find_map(|row| row.get(1)).map_or(2, |cell| cell.gap);
    let mut verdicts: Vec<_> =
        (0..columns).map(|column| judge(&written, column, plain_gap)).collect();
    // A list's first row starts after its bracket, so words may end together by chance.
    let starts_with_number = |row: &Mark<RowNote>| {
        text[row.span.clone()]
            .trim_start_matches(['-', '+'])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    if run[0].note.cells == Cells::Items && !run.iter().any(starts_with_number) {
        verdicts[0] = Verdict { side: Side::Left, is_padded: false };
    }
    if !verdicts.iter().any(|verdict| verdict.is_padded) {
        return None;
    }
    let mut ends: Vec<_> = run.iter().map(|row| text::column_at(text, row.span.end)).collect();
    let mut shifts = vec![0; run.len()];
    let mut paddings = Vec::new();
    for (column, verdict) in verdicts.iter().enumerate() {
        // The columns that would pass the margin stay ragged.
        let fits = |pads: &Vec<(usize, usize)>| {
            pads.iter().all(|&(row, pad)| pad == 0 || ends[row] + pad <= margin)
        };
        let Some(pads) = [verdict.side, Side::Left]
            .into_iter()
            .map(|side| pad_column(&plain, &shifts, column, side))
            .find(fits)
        else {
            break;
        };
        for (row, pad) in pads {
            shifts[row] += pad;
            ends[row] += pad;
            paddings.push((plain[row][column].offset, pad));
        }
    }
    paddings.sort_unstable();
    Some(paddings)
}

/// The spaces that each row needs before its cell in `column`.
fn pad_column(
    rows: &[Vec<Cell>],
    shifts: &[usize],
    column: usize,
    side: Side,
) -> Vec<(usize, usize)> {
    let cells =
        || rows.iter().enumerate().filter_map(|(row, cells)| Some((row, *cells.get(column)?)));
    let start = cells().map(|(row, cell)| cell.start + shifts[row]).max().unwrap_or(0);
    let width = cells().map(|(_, cell)| cell.end - cell.start).max().unwrap_or(0);
    let pad = |row: usize, cell: Cell| match side {
        // `a(x,  1)` and `bb(x, 2)` have no gap to spare after the bracket.
        Side::Left if column == 0 => 0,
        Side::Left => start - (cell.start + shifts[row]),
        Side::Right => start + width - (cell.end + shifts[row]),
    };
    cells().map(|(row, cell)| (row, pad(row, cell))).collect()
}

struct Verdict {
    side: Side,
    /// Whether most rows line up here, and it took padding to get them to.
    is_padded: bool,
}

fn judge(rows: &[Vec<Cell>], column: usize, plain_gap: usize) -> Verdict {
    let cells: Vec<Cell> = rows.iter().filter_map(|row| row.get(column).copied()).collect();
    let in_line = |edge: fn(&Cell) -> usize| {
        let mut sorted = cells.clone();
        sorted.sort_by_key(edge);
        sorted
            .chunk_by(|a, b| edge(a) == edge(b))
            .max_by_key(|group| group.len())
            .unwrap_or(&[])
            .to_vec()
    };
    let (left, right) = (in_line(|cell| cell.start), in_line(|cell| cell.end));
    let gaps = |cells: &[Cell]| {
        let gaps = || cells.iter().map(|cell| cell.gap);
        (gaps().min().unwrap_or(0), gaps().max().unwrap_or(0))
    };
    let took_padding = |group: &[Cell]| {
        let (narrowest, widest) = gaps(group);
        let varies = widest > narrowest;
        let is_padded =
            if column == 0 { varies } else { widest > ", ".len() || varies && widest > plain_gap };
        is_padded && group.len() > 1 && group.len() * 2 > cells.len()
    };
    // In `(jupiter,95` the cell ends with the others only because a space is missing.
    let mut voters = right.clone();
    voters.retain(|cell| column == 0 || cell.gap >= plain_gap || !took_padding(&left));
    let has_ragged_starts = voters.iter().any(|cell| cell.start != voters[0].start);
    if voters.len() >= left.len() && has_ragged_starts && took_padding(&right) {
        Verdict { side: Side::Right, is_padded: true }
    } else {
        Verdict { side: Side::Left, is_padded: column > 0 && took_padding(&left) }
    }
}

/// The cells of the row at `span` of `text`.
fn cells(text: &str, span: Range<usize>, kind: Cells, lexis: Lexis) -> Vec<Cell> {
    let row = &text[span.clone()];
    let cell_depth = usize::from(kind == Cells::Arguments);
    let mut cells: Vec<Cell> = Vec::new();
    let (mut at, mut column) = (0, text::column_at(text, span.start));
    let mut column_of = |offset: usize| {
        let passed = &row[std::mem::replace(&mut at, offset)..offset];
        column = passed
            .rsplit_once('\n')
            .map_or_else(|| text::advance(column, passed), |(_, last)| text::advance(0, last));
        column
    };
    let mut previous_end = if kind == Cells::Items { 0 } else { column_of(0) };
    let (mut depth, mut is_in_cell) = (0, false);
    for token in Lexer::new(row, lexis).tokens() {
        depth -= usize::from(token.kind.is_closer() && depth > 0);
        if depth < cell_depth || depth == cell_depth && token.kind == TokenKind::Comma {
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

fn insert(sheet: &mut Sheet, paddings: &[Padding]) {
    let Some(&(first, _)) = paddings.first() else { return };
    let plain = sheet.text.split_off(first);
    let mut comments = sheet.comments.iter_mut().peekable();
    let (mut copied, mut shift) = (first, 0);
    for &(offset, pad) in paddings.iter().chain([&(first + plain.len(), 0)]) {
        while let Some(comment) = comments.next_if(|comment| comment.span.start < offset) {
            *comment = comment.clone().shifted(shift);
        }
        sheet.text.push_str(&plain[copied - first..offset - first]);
        push_spaces(&mut sheet.text, pad);
        (copied, shift) = (offset, shift + pad);
    }
}
