//! Works out the spaces that put the cells of each column in line, within the margin.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::columns::{self, Column};
use super::evidence::SLIP;
use super::grid::{Cell, Freedom, Grid, Lead, Line, Rest, Spacing};
use crate::layout::draft::Padding;

/// A row that is wider than its table by more than this was left out of line on purpose.
const MOST_WIDENING: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// The rows that are out of line join the others.
    WithStrays,
    /// Columns stay as far apart as the author had them.
    AsWritten,
    /// Each column is as wide as its widest cell.
    Tight,
}

/// The tables of a grid.
pub struct Tables<'g> {
    grid: &'g Grid,
    margin: usize,
    /// For each cell that is in a column, the spaces that it gets. Empty if none is.
    pads: Vec<Option<usize>>,
    /// The rows that share a column with another that is no mere head.
    rows: FxHashSet<usize>,
}

impl<'g> Tables<'g> {
    pub fn of(grid: &'g Grid, source: &str, margin: usize) -> Self {
        let mut tables = Self { grid, margin, pads: Vec::new(), rows: FxHashSet::default() };
        if grid.rows.len() < 2 || !grid.cells.iter().any(|cell| cell.may_be_padded(cell.blanks)) {
            return tables;
        }
        let spacings: Vec<_> =
            grid.cells.iter().map(|cell| Some(cell.as_written(source))).collect();
        tables.pad_all(&spacings);
        tables
    }

    pub fn holds(&self, row: usize) -> bool {
        self.rows.contains(&row)
    }

    /// The paddings, each with its row.
    pub fn spaces(&self) -> impl Iterator<Item = (usize, Padding)> {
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

    /// Gives each table the first plan that fits. Under the last, the rows that would pass
    /// the margin go without.
    fn pad_all(&mut self, spacings: &[Option<Spacing>]) {
        let grid = self.grid;
        self.pads = vec![None; grid.cells.len()];
        self.rows.clear();
        let mut columns: Vec<_> =
            columns::find(grid, spacings).into_iter().map(|it| (it.rows(grid), it)).collect();
        columns.sort_by_key(|(rows, _)| rows.start);
        // A table is the columns that share rows.
        let mut end = 0;
        for table in columns.chunk_by_mut(|(rows, _), (next, _)| {
            end = end.max(rows.end);
            next.start < end
        }) {
            table.sort_by_key(|(_, column)| spacings[column.members[0]].map(|it| it.edges[0]));
            let has_strays = table.iter().any(|(_, column)| !column.strays.is_empty());
            for &plan in
                &[Plan::WithStrays, Plan::AsWritten, Plan::Tight][usize::from(!has_strays)..]
            {
                let cells = table
                    .iter()
                    .flat_map(|(_, column)| column.members.iter().chain(&column.strays));
                cells.for_each(|&cell| self.pads[cell] = None);
                let too_long: usize =
                    table.iter().map(|(_, column)| self.pad(column, plan, spacings)).sum();
                if too_long == 0 {
                    break;
                }
            }
            for (_, column) in &*table {
                let cells = column.members.iter().chain(&column.strays);
                let rows = cells
                    .filter(|&&cell| self.pads[cell].is_some())
                    .map(|&cell| grid.cells[cell].row);
                let rows: Vec<usize> =
                    rows.filter(|&row| grid.rows[row].rest != Rest::Hanging).collect();
                self.rows.extend(if rows.len() > 1 { &rows[..] } else { &[] });
            }
        }
    }

    /// Returns how many rows do not fit into the column.
    fn pad(&mut self, column: &Column, plan: Plan, spacings: &[Option<Spacing>]) -> usize {
        let strays = if plan == Plan::WithStrays { &column.strays[..] } else { &[] };
        let (cells, indices) = (&self.grid.cells, column.members.iter().chain(strays).copied());
        let starts = indices.clone().map(|index| self.start(index));
        let is_first = cells[column.members[0]].lead == Lead::Opener;
        // Spaces after a bracket can only make up for the widths of the cells.
        if is_first && starts.clone().min() != starts.clone().max() {
            return 0;
        }
        let edges = indices.clone().zip(starts).map(|(index, start)| {
            let Cell { width, point, .. } = cells[index];
            let inset = [None, point.or(width), width][column.edge as usize];
            start + inset.unwrap_or(0)
        });
        let is_held = |index: usize| self.grid.rows[cells[index].row].freedom == Freedom::Held;
        if let Some(&held) = column.members.iter().find(|&&index| is_held(index)) {
            let target = spacings[held].and_then(|it| it.edges[column.edge as usize]).unwrap_or(0);
            let pad = |index: usize, edge: usize| match is_held(index) {
                true => Some(0),
                false => target.checked_sub(edge).filter(|&pad| self.has_room(index, pad)),
            };
            let pads: Vec<_> = indices.zip(edges).map(|(at, edge)| (at, pad(at, edge))).collect();
            pads.into_iter().for_each(|(index, pad)| self.pads[index] = pad);
            return 0;
        }
        let surplus =
            |index: usize| spacings[index].map_or(0, |it| cells[index].surplus(it.blanks));
        // In `f( a )` the space after the bracket is a habit, and no padding.
        let spare = indices.clone().map(surplus).min().filter(|&spare| !is_first || spare > SLIP);
        let mut target = edges.clone().max().unwrap_or(0);
        if let (Some(spare), Plan::AsWritten) = (spare, plan) {
            // A stray space that goes from the widest row is no reason to move the others.
            let written = spacings[column.members[0]].and_then(|it| it.edges[column.edge as usize]);
            let mut unmoved =
                indices.clone().zip(edges.clone()).map(|(at, edge)| edge + surplus(at));
            let unmoved =
                unmoved.find(|&edge| Some(edge) == written && edge <= target + spare + SLIP);
            target = (target + spare).max(unmoved.unwrap_or(0));
        }
        let own = edges.clone().take(column.members.len()).max().unwrap_or(0);
        if plan == Plan::WithStrays && target > own + MOST_WIDENING {
            return strays.len();
        }
        let pads = indices.zip(edges).map(|(index, edge)| (index, target - edge));
        let (pads, too_long): (Vec<_>, Vec<_>) =
            pads.partition(|&(index, pad)| self.has_room(index, pad));
        if pads.len() > too_long.len() {
            pads.into_iter().for_each(|(index, pad)| self.pads[index] = Some(pad));
        }
        too_long.len()
    }

    fn has_room(&self, index: usize, pad: usize) -> bool {
        let cell = &self.grid.cells[index];
        let row = &self.grid.rows[cell.row];
        let widest =
            self.carried(cell).map(|(_, columns)| columns.end).fold(row.end_column, usize::max);
        let end = widest + self.growth(row.cells.clone()) + cell.growth(pad);
        cell.growth(pad) == 0 || row.rest != Rest::Fixed && end <= self.margin
    }

    /// Where a cell starts before its own padding, after that of the cells before it.
    fn start(&self, index: usize) -> usize {
        let cell = &self.grid.cells[index];
        let before = self.grid.rows[cell.row].cells.start..index;
        cell.column + self.growth(before) + usize::from(cell.lead == Lead::Nothing)
    }

    fn growth(&self, cells: Range<usize>) -> usize {
        cells.filter_map(|index| Some(self.grid.cells[index].growth(self.pads[index]?))).sum()
    }

    /// The lines that are aligned under `cell` or something after it.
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
