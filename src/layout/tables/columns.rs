//! Finds the columns that the author meant, in three steps.
//!
//! 1. At each place, a run of cells that padding put in line is a column if the evidence for it
//!    is enough.
//! 2. A run with too little evidence is a column after all on the rows that have another.
//! 3. So is a place that is in line on all the rows of a column without any padding. It must
//!    stay in line when the cells before it change their width.

use std::ops::Range;

use super::grid::{Edge, Grid, Lead, shared_edges};
use super::runs::{NEAR, Run};
use super::survey::Survey;

pub struct Column {
    /// The cells that are in line in the source, from the top down.
    pub members: Vec<usize>,
    /// The cells of like rows nearby that are out of line, and are to be brought in.
    pub outliers: Vec<usize>,
    pub edge: Edge,
}

impl Column {
    pub fn cells(&self) -> impl Iterator<Item = usize> + Clone {
        self.members.iter().chain(&self.outliers).copied()
    }

    pub fn rows(&self, grid: &Grid) -> Range<usize> {
        let rows = self.cells().map(|cell| grid.cells[cell].row);
        rows.clone().min().unwrap_or(0)..rows.max().map_or(0, |last| last + 1)
    }
}

/// The columns of `grid`.
pub fn find(grid: &Grid) -> Vec<Column> {
    let survey = &Survey::new(grid);
    let mut finder =
        Finder { survey, is_taken: vec![false; grid.cells.len()], unproven: Vec::new() };
    let may_be_padded = |&cell: &usize| grid.cells[cell].may_be_padded();
    let mut columns: Vec<Column> = (survey.by_place())
        .chunk_by(|&above, &below| survey.may_share_column(above, below))
        .filter(|cells| cells.iter().any(may_be_padded))
        .flat_map(|cells| finder.at_place(cells))
        .collect();
    columns.extend(finder.unproven_in(&columns));
    let beside: Vec<Column> = columns.iter().flat_map(|column| finder.beside(column)).collect();
    columns.extend(beside);
    columns
}

struct Finder<'g> {
    survey: &'g Survey<'g>,
    /// For each cell, whether it is in a column.
    is_taken: Vec<bool>,
    /// The members of the runs that have too little evidence of their own, for step 2.
    unproven: Vec<Vec<usize>>,
}

impl Finder<'_> {
    /// Step 1: the columns among `cells`, which have the same place.
    fn at_place(&mut self, cells: &[usize]) -> Vec<Column> {
        let runs = self.survey.runs(cells);
        self.unproven.extend(runs.idle.into_iter().map(|run| run.members));
        // A row that is in a run of its own does not count against another run.
        for &cell in runs.padded.iter().flat_map(|run| &run.members) {
            self.is_taken[cell] = true;
        }
        runs.padded.into_iter().filter_map(|run| self.column_if_meant(run, cells)).collect()
    }

    fn column_if_meant(&mut self, Run { members, span }: Run, cells: &[usize]) -> Option<Column> {
        let (survey, most) = (self.survey, members.len() + NEAR);
        let paragraph = |side: &mut dyn Iterator<Item = &usize>, member: usize| -> Vec<usize> {
            side.copied().take_while(|&it| survey.share_paragraph(it, member)).take(most).collect()
        };
        let above = paragraph(&mut cells[..span.start].iter().rev(), members[0]);
        let below = paragraph(&mut cells[span.end..].iter(), members[members.len() - 1]);
        let is_free = |cell: &&usize| !self.is_taken[**cell];
        let among: Vec<usize> = cells[span].iter().filter(is_free).copied().collect();
        // The `NEAR` rows above and below the run, and those among it, speak against it.
        let near = [&above, &below].map(|side| side.iter().take_while(is_free).take(NEAR));
        if !survey.is_meant(&members, near.into_iter().flatten().chain(&among).copied()) {
            members.iter().for_each(|&cell| self.is_taken[cell] = false);
            self.unproven.push(members);
            return None;
        }
        // If most rows of a paragraph are in line, by two padded gaps or more, and all are one
        // line long, the rest join them.
        let others = [above, among, below].concat();
        let joins = others.len() < members.len()
            && survey.padded_gaps(&members).len() > 1
            && others.iter().all(|&cell| !self.is_taken[cell])
            && others.iter().chain(&members).all(|&cell| survey.is_one_line(cell));
        self.column(members, if joins { others } else { Vec::new() })
    }

    /// Step 2: on the rows of `columns`, padding that lines something up needs no more evidence.
    fn unproven_in(&mut self, columns: &[Column]) -> Vec<Column> {
        let (grid, unproven) = (self.survey.grid, std::mem::take(&mut self.unproven));
        let mut is_in_table = vec![false; grid.rows.len()];
        for &cell in columns.iter().flat_map(|column| &column.members) {
            is_in_table[grid.cells[cell].row] = true;
        }
        let believe = |mut members: Vec<usize>| {
            members.retain(|&cell| is_in_table[grid.cells[cell].row] && !self.is_taken[cell]);
            // One space after a comma is a habit, even where the style has none.
            let is_padded = |&cell: &usize| {
                self.survey.blanks(cell) > usize::from(grid.cells[cell].lead != Lead::Opener)
            };
            let is_column = members.len() > 1 && members.iter().any(is_padded);
            is_column.then(|| self.column(members, Vec::new()))?
        };
        unproven.into_iter().filter_map(believe).collect()
    }

    /// Step 3: the places that are in line on all the rows of `column`, though that took no
    /// padding, or the same padding on each row.
    fn beside(&mut self, column: &Column) -> Vec<Column> {
        let (grid, mut columns) = (self.survey.grid, Vec::new());
        let first = &grid.cells[column.members[0]];
        for index in grid.rows[first.row].cells.clone() {
            let model = &grid.cells[index];
            let counts = model.lead != Lead::Opener
                && (model.place.term == first.place.term || self.survey.surplus(index) > 0);
            let free = |&cell: &usize| {
                self.survey.neighbour(cell, model.place).filter(|&it| !self.is_taken[it])
            };
            if counts && let Some(members) = column.members.iter().map(free).collect() {
                let outliers = column.outliers.iter().filter_map(free).collect();
                columns.extend(self.column(members, outliers));
            }
        }
        columns
    }

    /// Takes the cells for a column, if `members` share an edge.
    fn column(&mut self, members: Vec<usize>, mut outliers: Vec<usize>) -> Option<Column> {
        let edges = members.iter().map(|&cell| self.survey.edges(cell));
        let has_decimals = edges.clone().any(|[_, point, end]| point != end);
        let edge = match edges.reduce(shared_edges)? {
            [_, Some(_), _] if has_decimals => Edge::Point,
            [Some(_), _, _] => Edge::Start,
            [_, _, end] => end.map(|_| Edge::End)?,
        };
        // A whole expression would push a column of flush-right numbers far out.
        outliers
            .retain(|&cell| edge == Edge::Start || self.survey.grid.cells[cell].point.is_some());
        members.iter().chain(&outliers).for_each(|&cell| self.is_taken[cell] = true);
        Some(Column { members, outliers, edge })
    }
}
