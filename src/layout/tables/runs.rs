//! Finds the runs among the cells of one place. A run is cells that start, end or have their
//! decimal point in the same column of the source.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::evidence::STRAY_SPACES;
use super::grid::{Cell, Lead, shared_edges};
use super::survey::Survey;

/// Between two of its members, a run may skip this many one-line rows that are out of line.
pub const NEAR: usize = 2;

/// Between two of its members, a run may skip this many rows of any kind, since the heads of
/// longer rules often stand between the one-line rules of a table.
const NEAR_HEADS: usize = 8;

pub struct Run {
    /// The cells that are in line.
    pub members: Vec<usize>,
    /// From the first of them to the last, as indices into the cells of their place.
    pub span: Range<usize>,
}

#[derive(Default)]
pub struct Runs {
    /// The runs that padding has put in line. No cell is in two of them.
    pub padded: Vec<Run>,
    /// The runs that no padding put in line, but whose first gap is too wide to be careless.
    pub idle: Vec<Run>,
}

impl Survey<'_> {
    pub fn runs(&self, cells: &[usize]) -> Runs {
        let (mut runs, mut start) = (Runs::default(), 0);
        while start < cells.len() {
            let mut run = self.run_from(cells, start);
            // A cell can end with the one above by chance, and start a longer column below.
            let last = run.span.end - 1;
            let is_outdone =
                |below: Run| below.members.len() > run.members.len() && self.is_padded(&below);
            if self.is_padded(&run) && last > start && is_outdone(self.run_from(cells, last)) {
                run = self.run_from(&cells[..last], start);
            }
            if self.is_padded(&run) {
                start = run.span.end;
                runs.padded.push(run);
            } else {
                start = (run.span.end - 1).max(start + 1);
                runs.idle
                    .extend(Some(run).filter(|it| self.blanks(it.members[0]) > 1 + STRAY_SPACES));
            }
        }
        self.add_passed_runs(cells, &mut runs.padded);
        runs
    }

    /// Rows that a longer run has passed over may be in line with each other.
    ///
    /// ```prolog
    /// stop(a,  1).
    /// stop(kings_cross,   2).
    /// stop(charing_cross, 3).
    /// stop(bc, 4).
    /// ```
    fn add_passed_runs(&self, cells: &[usize], runs: &mut Vec<Run>) {
        let mut taken: FxHashSet<usize> =
            runs.iter().flat_map(|run| &run.members).copied().collect();
        for (start, pair) in cells.windows(2).enumerate() {
            if pair.iter().all(|&cell| self.surplus(cell) == 0) {
                continue;
            }
            let free = cells[start..].iter().take(NEAR_HEADS).take_while(|it| !taken.contains(it));
            let end = start + free.count();
            if end > start + 1
                && let run = self.run_from(&cells[..end], start)
                && self.is_padded(&run)
            {
                taken.extend(&run.members);
                runs.push(run);
            }
        }
    }

    fn is_padded(&self, run: &Run) -> bool {
        !self.padded_gaps(&run.members).is_empty()
    }

    /// The cells from `start` on that share an edge with that one.
    fn run_from(&self, cells: &[usize], start: usize) -> Run {
        let (mut members, mut last) = (vec![cells[start]], start);
        let (mut edges, mut passed_rows) = (self.edges(cells[start]), 0);
        let has_cramped_cell = || {
            let row = &self.grid.rows[self.grid.cells[cells[start]].row];
            row.cells.clone().any(|cell| self.grid.cells[cell].is_cramped())
        };
        for (index, &cell) in cells.iter().enumerate().skip(start + 1) {
            let shared = shared_edges(edges, self.edges(cell));
            // In `(jupiter,95` a cell ends with the others only because its space is missing.
            // It still counts if the run's first row leaves out such spaces too.
            let is_cramped = self.grid.cells[cell].is_cramped() && !has_cramped_cell();
            // Cells that share only their end may do so by chance. So they must be on adjacent
            // rows, and only first arguments may have a blank line between them.
            let Cell { row, lead, .. } = self.grid.cells[cell];
            let is_apart =
                index > last + 1 || self.grid.rows[row].follows_blank_line && lead != Lead::Opener;
            let [same_start, same_point, same_end] = shared.map(|edge| edge.is_some());
            if same_start || !is_cramped && (same_point || same_end && !is_apart) {
                members.push(cell);
                (edges, last, passed_rows) = (shared, index, 0);
                continue;
            }
            passed_rows += usize::from(self.is_one_line(cell));
            let is_too_far = passed_rows > NEAR || index > last + NEAR_HEADS;
            let next = cells.get(index + 1).copied().unwrap_or(cell);
            if is_too_far || [cell, next].iter().any(|&it| !self.share_paragraph(it, cells[last])) {
                break;
            }
        }
        Run { members, span: start..last + 1 }
    }
}
