//! Keeps the author's tables: runs of rows that were padded into columns.

mod rows;

use std::ops::Range;

use crate::layout::draft::{Cells, Draft, Mark, RowNote, Run, push_spaces};
use crate::layout::tables::rows::{Cell, cells};
use crate::syntax::Lexis;
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// Spaces to insert before an offset of the draft.
type Padding = (usize, usize);

pub fn align(draft: &mut Draft, source: &str, lexis: Lexis, margin: usize) {
    let mut rows = std::mem::take(&mut draft.rows);
    // A long fact amid a table may have a list with rows of its own.
    rows.sort_by_key(|row| row.note.cells == Cells::Fact);
    let mut paddings = Vec::new();
    for run in rows
        .chunk_by(|row, next| next.note.run == Run::Continues && row.note.cells == next.note.cells)
    {
        if run.len() > 1 && may_be_padded(run, &draft.text, source) {
            paddings.extend(pad_run(run, &draft.text, source, lexis, margin));
        }
    }
    paddings.sort_unstable();
    insert(draft, &paddings);
}

/// A quick test. Formatting takes padding out, so a row that it left alone can
/// have some only before its first cell.
fn may_be_padded(run: &[Mark<RowNote>], text: &str, source: &str) -> bool {
    let indent = |row: &Mark<RowNote>| text::column_at(source, source_span(row).start);
    run.iter().any(|row| {
        let written = &source[source_span(row)];
        let has_blank = || memchr::memchr2(b' ', b'\t', written.as_bytes()).is_some();
        !text[row.span.clone()].starts_with(written) && has_blank()
            || row.note.cells == Cells::Items && indent(row) != indent(&run[0])
    })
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
) -> Vec<Padding> {
    let mut table = Table {
        rows: run.iter().map(|row| cells(text, row.span.clone(), row.note.cells, lexis)).collect(),
        ends: run.iter().map(|row| text::column_at(text, row.span.end)).collect(),
        shifts: vec![0; run.len()],
        margin,
    };
    table.leave_out_wide_rows();
    let as_written = |(row, plain): (&Mark<RowNote>, &Vec<Cell>)| {
        if plain.is_empty() {
            Vec::new()
        } else {
            cells(source, source_span(row), row.note.cells, lexis)
        }
    };
    let written: Vec<_> = run.iter().zip(&table.rows).map(as_written).collect();
    let plain_gap = table.rows.iter().find_map(|row| row.get(1)).map_or(2, |cell| cell.gap);
    let mut verdicts: Vec<_> =
        (0..table.columns()).map(|column| judge(&written, column, plain_gap)).collect();
    // A list's first row starts after its bracket, so words may end together by chance.
    let starts_with_number = |row: &Mark<RowNote>| {
        text[row.span.clone()]
            .trim_start_matches(['-', '+'])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let mut first_cells = table.rows.iter().filter_map(|row| row.first()).map(|cell| cell.start);
    let start_together =
        first_cells.next().is_some_and(|start| first_cells.all(|other| other == start));
    let may_be_right = run[0].note.cells.are_in_brackets() || run.iter().any(starts_with_number);
    if let Some(first) = verdicts.first_mut().filter(|_| !(start_together && may_be_right)) {
        *first = Verdict { side: Side::Left, is_padded: false };
    }
    if verdicts.iter().any(|verdict| verdict.is_padded) { table.pad(&verdicts) } else { Vec::new() }
}

/// The rows as they are on the draft.
struct Table {
    rows: Vec<Vec<Cell>>,
    /// The column at which each row ends without padding.
    ends: Vec<usize>,
    /// The padding that each row has got so far.
    shifts: Vec<usize>,
    margin: usize,
}

impl Table {
    fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    fn overflows(&self, row: usize, pad: usize) -> bool {
        pad > 0 && self.ends[row] + self.shifts[row] + pad > self.margin
    }

    /// A few rows that padding would push past the margin must not cost the
    /// others their columns.
    fn leave_out_wide_rows(&mut self) {
        let mut is_wide = vec![false; self.rows.len()];
        for column in 0..self.columns() {
            for (row, pad) in self.pad_column(column, Side::Left) {
                is_wide[row] |= self.overflows(row, pad);
                self.shifts[row] += pad;
            }
        }
        self.shifts.fill(0);
        if is_wide.iter().filter(|&&is_wide| is_wide).count() * 2 < is_wide.len() {
            self.rows
                .iter_mut()
                .zip(is_wide)
                .filter(|(_, is_wide)| *is_wide)
                .for_each(|(row, _)| row.clear());
        }
    }

    /// The columns that would still pass the margin stay ragged.
    fn pad(mut self, verdicts: &[Verdict]) -> Vec<Padding> {
        let mut paddings = Vec::new();
        for (column, verdict) in verdicts.iter().enumerate() {
            // One blank in every row would pass for the space after a comma next time.
            let is_good = |pads: &Vec<(usize, usize)>| {
                !pads.iter().any(|&(row, pad)| self.overflows(row, pad))
                    && !pads.iter().all(|&(row, pad)| pad == 1 && self.rows[row][column].gap == 1)
            };
            let mut tries =
                [verdict.side, Side::Left].into_iter().map(|side| self.pad_column(column, side));
            let Some(pads) = tries.find(is_good) else { break };
            for (row, pad) in pads {
                self.shifts[row] += pad;
                paddings.push((self.rows[row][column].offset, pad));
            }
        }
        paddings
    }

    /// The spaces that each row needs before its cell in `column`.
    fn pad_column(&self, column: usize, side: Side) -> Vec<(usize, usize)> {
        let Self { rows, shifts, .. } = self;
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
    let is_padded_left = took_padding(&left);
    // In `(jupiter,95` the cell ends with the others only because a space is missing.
    let mut voters = right.clone();
    voters.retain(|cell| column == 0 || cell.gap >= plain_gap || !is_padded_left);
    let has_ragged_starts = voters.iter().any(|cell| cell.start != voters[0].start);
    if voters.len() >= left.len() && has_ragged_starts && took_padding(&right) {
        Verdict { side: Side::Right, is_padded: true }
    } else {
        Verdict { side: Side::Left, is_padded: column > 0 && is_padded_left }
    }
}

fn insert(draft: &mut Draft, paddings: &[Padding]) {
    let Some(&(first, _)) = paddings.first() else { return };
    let plain = draft.text.split_off(first);
    let mut comments = draft.comments.iter_mut().peekable();
    let (mut copied, mut shift) = (first, 0);
    for &(offset, pad) in paddings.iter().chain([&(first + plain.len(), 0)]) {
        while let Some(comment) = comments.next_if(|comment| comment.span.start < offset) {
            *comment = comment.clone().shifted(shift);
        }
        draft.text.push_str(&plain[copied - first..offset - first]);
        push_spaces(&mut draft.text, pad);
        (copied, shift) = (offset, shift + pad);
    }
}
