//! Works out the spaces that put the cells of each column in line, within the margin.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::columns::{self, Column};
use super::evidence::STRAY_SPACES;
use super::grid::{Cell, Edge, Freedom, Grid, Lead, Line, Rest};
use crate::layout::draft::Padding;

/// A row that would widen a column by more than this was left out of line on purpose.
const MOST_WIDENING: usize = 12;

/// The ways to pad a table, in the order in which they are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// The rows that are out of line join the others. The column has to be laid out anew for
    /// that, so it is made tight.
    WithOutliers,
    /// Columns stay as far apart as the author had them.
    AsWritten,
    /// Each column is as wide as its widest cell.
    Tight,
}

/// The tables of a grid, with their padding. A table is the columns that share rows.
pub struct Tables<'g> {
    grid: &'g Grid,
    margin: usize,
    /// For each cell that is in a column, the spaces that it gets.
    pads: Vec<Option<usize>>,
    /// The rows that share a column with another. A row whose further lines hang, like the head of
    /// a long rule, does not count.
    rows: FxHashSet<usize>,
}

impl<'g> Tables<'g> {
    pub fn of(grid: &'g Grid, margin: usize) -> Self {
        let pads = vec![None; grid.cells.len()];
        let mut tables = Self { grid, margin, pads, rows: FxHashSet::default() };
        let mut columns = columns::find(grid);
        columns.sort_by_cached_key(|column| column.rows(grid).start);
        let mut end = 0;
        for table in columns.chunk_by_mut(|column, next| {
            end = end.max(column.rows(grid).end);
            next.rows(grid).start < end
        }) {
            // Padding moves the cells after it, so the columns are padded from left to right.
            // In a flush-right column, the narrowest cell shows best where that is.
            table.sort_by_cached_key(|column| {
                column.members.iter().map(|&cell| grid.cells[cell].written[0]).max()
            });
            tables.pad_table(table);
            table.iter().for_each(|column| tables.note_rows(column));
        }
        tables
    }

    /// Whether `row` is in a table, which is what lets a short rule stay on one line.
    pub fn has_row(&self, row: usize) -> bool {
        self.rows.contains(&row)
    }

    /// The paddings, each with its row.
    pub fn paddings(&self) -> impl Iterator<Item = (usize, Padding)> {
        let spaces = self.padded_cells().flat_map(|(cell, pad)| {
            let around = usize::from(cell.lead == Lead::Nothing);
            let below = self.carried(cell).map(move |(offset, _)| (*offset, cell.growth(pad)));
            [(cell.bytes.start, pad + around), (cell.bytes.end, around)]
                .into_iter()
                .chain(below)
                .map(|padding| (cell.row, padding))
        });
        spaces.filter(|&(_, (_, count))| count > 0)
    }

    fn padded_cells(&self) -> impl Iterator<Item = (&'g Cell, usize)> {
        self.grid.cells.iter().zip(&self.pads).filter_map(|(cell, &pad)| Some((cell, pad?)))
    }

    /// Takes the first plan under which all rows fit. Under the last plan, the rows that would
    /// pass the margin go without padding, and so does the whole column unless most rows fit.
    fn pad_table(&mut self, table: &[Column]) {
        let has_outliers = table.iter().any(|column| !column.outliers.is_empty());
        let plans = has_outliers.then_some(Plan::WithOutliers).into_iter();
        for plan in plans.chain([Plan::AsWritten, Plan::Tight]) {
            table.iter().flat_map(Column::cells).for_each(|cell| self.pads[cell] = None);
            let left_out: usize = table.iter().map(|column| self.pad_column(column, plan)).sum();
            if left_out == 0 {
                break;
            }
        }
    }

    fn note_rows(&mut self, column: &Column) {
        let padded = column.cells().filter(|&cell| self.pads[cell].is_some());
        let rows: Vec<usize> = (padded.map(|cell| self.grid.cells[cell].row))
            .filter(|&row| self.grid.rows[row].rest != Rest::Hanging)
            .collect();
        if rows.len() > 1 {
            self.rows.extend(rows);
        }
    }

    /// Pads the cells of `column`. Returns how many rows might fare better under a later plan.
    fn pad_column(&mut self, column: &Column, plan: Plan) -> usize {
        let outliers = if plan == Plan::WithOutliers { &column.outliers[..] } else { &[] };
        let cells: Vec<usize> = column.members.iter().chain(outliers).copied().collect();
        // Spaces after a bracket may make up for a narrower cell, but not for a shorter name.
        let follows_bracket = self.grid.cells[cells[0]].lead == Lead::Opener;
        if follows_bracket && cells.iter().any(|&cell| self.start(cell) != self.start(cells[0])) {
            return 0;
        }
        if let Some(&held) = column.members.iter().find(|&&cell| self.is_held(cell)) {
            self.pad_to_held(&cells, held, column.edge);
            return 0;
        }
        let widest = |cells: &[usize]| cells.iter().map(|&cell| self.edge(cell, column.edge)).max();
        let tight = widest(&cells).unwrap_or(0);
        let target = match plan {
            Plan::WithOutliers if tight > widest(&column.members).unwrap_or(0) + MOST_WIDENING => {
                return outliers.len();
            }
            Plan::AsWritten => self.written_target(column, tight),
            Plan::WithOutliers | Plan::Tight => tight,
        };
        let pads = cells.iter().map(|&cell| (cell, target - self.edge(cell, column.edge)));
        let (pads, left_out): (Vec<_>, Vec<_>) =
            pads.partition(|&(cell, pad)| self.has_room(cell, pad));
        if pads.len() > left_out.len() {
            pads.into_iter().for_each(|(cell, pad)| self.pads[cell] = Some(pad));
        }
        left_out.len()
    }

    /// Where the edge of `column` goes if the author's spare spaces are kept. Those are the extra
    /// spaces that even the widest row has, as the one after `bc,` here. Without them, the edge
    /// would be at `tight`.
    ///
    /// ```prolog
    /// bay(a,   1).
    /// bay(bc,  2).
    /// ```
    fn written_target(&self, column: &Column, tight: usize) -> usize {
        let (cells, members) = (&self.grid.cells, || column.members.iter().copied());
        let spare = members().map(|cell| cells[cell].surplus()).min().unwrap_or(0);
        // In `f( a )` the space after the bracket is a habit, and no padding.
        if cells[column.members[0]].lead == Lead::Opener && spare <= STRAY_SPACES {
            return tight;
        }
        // When `bay(bc ,  2)` loses the space before its comma, the edge would move left in every
        // row. If some row can keep it where it was, and that is close by, it stays.
        let written = cells[column.members[0]].written[column.edge as usize];
        let unmoved = members()
            .map(|cell| self.edge(cell, column.edge) + cells[cell].surplus())
            .find(|&edge| Some(edge) == written && edge <= tight + spare + STRAY_SPACES);
        (tight + spare).max(unmoved.unwrap_or(0))
    }

    fn is_held(&self, cell: usize) -> bool {
        self.grid.rows[self.grid.cells[cell].row].freedom == Freedom::Held
    }

    /// A held row will not move, so the other `cells` go to its column in the source, if they can.
    fn pad_to_held(&mut self, cells: &[usize], held: usize, edge: Edge) {
        let target = self.grid.cells[held].written[edge as usize].unwrap_or(0);
        for &cell in cells {
            let pad = target.checked_sub(self.edge(cell, edge));
            self.pads[cell] = if self.is_held(cell) {
                Some(0)
            } else {
                pad.filter(|&it| self.has_room(cell, it))
            };
        }
    }

    /// Whether the row of a cell stays within the margin if the cell gets `pad` spaces.
    fn has_room(&self, index: usize, pad: usize) -> bool {
        let cell = &self.grid.cells[index];
        let row = &self.grid.rows[cell.row];
        let widest =
            self.carried(cell).map(|(_, columns)| columns.end).fold(row.end_column, usize::max);
        let end = widest + self.growth(row.cells.clone()) + cell.growth(pad);
        // In `f(  [ a,` the spaces would move the list's first line away from its `]`.
        let would_tear = cell.lead == Lead::Opener
            && cell.width.is_none()
            && matches!(row.rest, Rest::Aligned(_));
        cell.growth(pad) == 0 || row.rest != Rest::Fixed && !would_tear && end <= self.margin
    }

    /// The column of an `edge` of a cell, if the cell itself gets no padding.
    fn edge(&self, index: usize, edge: Edge) -> usize {
        let Cell { width, point, .. } = self.grid.cells[index];
        let inset = match edge {
            Edge::Start => None,
            Edge::Point => point.or(width),
            Edge::End => width,
        };
        self.start(index) + inset.unwrap_or(0)
    }

    /// The column in which a cell starts, once the cells before it have their padding.
    fn start(&self, index: usize) -> usize {
        let cell = &self.grid.cells[index];
        let before = self.grid.rows[cell.row].cells.start..index;
        cell.column + self.growth(before) + usize::from(cell.lead == Lead::Nothing)
    }

    fn growth(&self, cells: Range<usize>) -> usize {
        cells.filter_map(|index| Some(self.grid.cells[index].growth(self.pads[index]?))).sum()
    }

    /// The further lines of the row that move along with `cell`, since they are aligned under it
    /// or under something after it.
    fn carried(&self, cell: &Cell) -> impl Iterator<Item = &'g Line> + use<'g> {
        let lines = if let Rest::Aligned(lines) = &self.grid.rows[cell.row].rest {
            &lines[..]
        } else {
            &[]
        };
        let least = cell.column + usize::from(cell.lead == Lead::Opener);
        lines.iter().take_while(move |(_, columns)| columns.start >= least)
    }
}
