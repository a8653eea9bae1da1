//! Works out the spaces that put the cells of each column in line, within the margin.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::columns::Column;
use super::rows::{Cell, Ending, Grid};
use crate::layout::draft::Padding;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// The rows that are out of line join the others.
    WithStrays,
    /// Columns stay as far apart as the author had them.
    AsWritten,
    /// Each column is as wide as its widest cell.
    Tight,
}

/// Gives each table the first plan that fits. Under the last, the rows that would pass
/// the margin go without; if that is half of them, the column stays ragged.
pub fn work_out(grid: &Grid, columns: &[Column], margin: usize) -> Vec<Padding> {
    let mut paddings = Vec::new();
    let mut columns: Vec<_> = columns.iter().map(|column| (reach(grid, column), column)).collect();
    columns.sort_by_key(|(rows, _)| *rows);
    let mut rest = &mut columns[..];
    while let Some(&((_, mut last_row), _)) = rest.first() {
        let overlaps = |((first, last), _): &&((usize, usize), &Column)| {
            let overlaps = *first <= last_row;
            last_row = if overlaps { last_row.max(*last) } else { last_row };
            overlaps
        };
        let count = rest.iter().take_while(overlaps).count();
        let (table, later) = rest.split_at_mut(count);
        table.sort_by_key(|(_, column)| {
            column.members.iter().map(|member| grid.cells[member.cell].written.start).min()
        });
        let has_strays = table.iter().any(|(_, column)| !column.strays.is_empty());
        let start = paddings.len();
        for plan in [Plan::WithStrays, Plan::AsWritten, Plan::Tight]
            .into_iter()
            .skip(usize::from(!has_strays))
        {
            paddings.truncate(start);
            let mut attempt =
                Attempt { grid, margin, plan, shifts: FxHashMap::default(), overflows: 0 };
            table.iter().for_each(|(_, column)| attempt.pad(column, &mut paddings));
            if attempt.overflows == 0 {
                break;
            }
        }
        rest = later;
    }
    paddings
}

/// The first and last row of a column, with its strays.
fn reach(grid: &Grid, column: &Column) -> (usize, usize) {
    let strays = column.strays.iter().map(|stray| grid.cells[stray.cell].row);
    strays.fold(column.rows(grid), |(first, last), row| (first.min(row), last.max(row)))
}

struct Attempt<'a> {
    grid: &'a Grid<'a>,
    margin: usize,
    plan: Plan,
    /// The padding that each row has got so far.
    shifts: FxHashMap<usize, usize>,
    overflows: usize,
}

impl Attempt<'_> {
    fn pad(&mut self, column: &Column, paddings: &mut Vec<Padding>) {
        let grid = self.grid;
        let strays = if self.plan == Plan::WithStrays { &column.strays[..] } else { &[] };
        let members = || {
            column
                .members
                .iter()
                .chain(strays)
                .map(|member| (&grid.cells[member.cell], member.inset))
        };
        // Where the column's origin would be if this cell had no padding.
        let least_origin = |(cell, inset): (&Cell, isize)| {
            (cell.printed.start + usize::from(cell.is_squeezed) + self.shift(cell.row)) as isize
                - inset
        };
        let spare = members().map(|(cell, _)| match self.plan {
            Plan::AsWritten if !cell.lead.is_first() => {
                cell.blanks.saturating_sub(cell.plain_blanks)
            }
            _ => 0,
        });
        let origin =
            members().map(least_origin).max().unwrap_or(0) + spare.min().unwrap_or(0) as isize;
        let mut pads: Vec<_> =
            members().map(|member| (member.0, (origin - least_origin(member)) as usize)).collect();
        let count = pads.len();
        pads.retain(|&(cell, pad)| self.has_room(cell, pad + 2 * usize::from(cell.is_squeezed)));
        self.overflows += count - pads.len();
        if pads.len() * 2 <= count {
            return;
        }
        for (cell, mut pad) in pads {
            paddings.push((cell.offset, pad));
            if cell.is_squeezed {
                paddings.extend([(cell.offset, 1), (cell.offset + 1, 1)]);
                pad += 2;
            }
            let moved = self.moved_rows(cell);
            paddings.extend(moved.clone().skip(1).map(|row| (grid.rows[row].offset, pad)));
            moved.for_each(|row| *self.shifts.entry(row).or_default() += pad);
        }
    }

    fn shift(&self, row: usize) -> usize {
        self.shifts.get(&row).copied().unwrap_or(0)
    }

    fn has_room(&self, cell: &Cell, pad: usize) -> bool {
        let can_move = |index: usize| {
            let row = &self.grid.rows[index];
            // A comment on a line of its own would be left behind.
            row.extent.end + self.shift(index) + pad <= self.margin
                && (index == cell.row || !row.follows_comment_line)
        };
        pad == 0 || self.moved_rows(cell).all(can_move)
    }

    /// The row of `cell`, and those below that are aligned under something after it.
    fn moved_rows(&self, cell: &Cell) -> Range<usize> {
        let rows = &self.grid.rows;
        let carries = rows[cell.row].ending == Ending::Unclosed && !cell.lead.is_first();
        let below = rows[cell.row + 1..]
            .iter()
            .take_while(|row| carries && row.extent.start >= cell.printed.start);
        cell.row..cell.row + 1 + below.count()
    }
}
