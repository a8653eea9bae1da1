//! Finds the places at which the author padded cells into line, and meant to.

use std::ops::Range;

use super::grid::{Cell, Grid, Lead, Place, Rest, Spacing};

/// A column goes on past so many like rows that are out of line, and as many above and
/// below it speak against it.
const NEAR: usize = 2;

/// The heads of longer rules stand between one-line rules, so more of those are passed.
const NEAR_HEADS: usize = 8;

/// Careless typing adds up to so many spaces. A wider gap counts twice.
pub const SLIP: usize = 2;

/// What the cells of a column line up by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Start,
    Point,
    End,
}

pub struct Column {
    /// Cells, from the top down.
    pub members: Vec<usize>,
    /// The cells that belong in it, on like rows that are out of line.
    pub strays: Vec<usize>,
    pub edge: Edge,
}

impl Column {
    pub fn rows(&self, grid: &Grid) -> Range<usize> {
        let rows = self.members.iter().chain(&self.strays).map(|&cell| grid.cells[cell].row);
        rows.clone().min().unwrap_or(0)..rows.max().map_or(0, |last| last + 1)
    }
}

/// Cells that are in line, and their span among the cells of their place.
type Run = (Range<usize>, Vec<usize>);

/// The columns of `grid`, given how each cell is spaced.
pub fn find(grid: &Grid, spacings: &[Option<Spacing>]) -> Vec<Column> {
    let mut blocks: Vec<(usize, usize)> = Vec::new();
    for (index, row) in grid.rows.iter().enumerate() {
        let above = blocks.last().filter(|_| grid.rows[index - 1].name == row.name);
        let &(block, paragraph) = above.unwrap_or(&(index, index));
        blocks.push((block, if row.follows_blank_line { index } else { paragraph }));
    }
    let mut order: Vec<usize> = (0..spacings.len()).filter(|&it| spacings[it].is_some()).collect();
    order.sort_by_key(|&cell| grid.cells[cell].place);
    let places = order.chunk_by(|&a, &b| {
        let (a, b) = (&grid.cells[a], &grid.cells[b]);
        // After different names, first arguments end together only by chance.
        let are_adjacent =
            a.row + 1 == b.row && a.lead != Lead::Opener && !grid.rows[a.row].has_body_below;
        a.place == b.place && (are_adjacent || blocks[a.row].0 == blocks[b.row].0)
    });
    let may_be_padded =
        |&cell: &usize| spacings[cell].is_some_and(|it| grid.cells[cell].may_be_padded(it.blanks));
    let is_taken = vec![false; spacings.len()];
    let mut finder = Finder { grid, spacings, blocks: &blocks, is_taken, doubted: Vec::new() };
    let mut columns: Vec<Column> = places
        .filter(|cells| cells.iter().any(may_be_padded))
        .flat_map(|cells| finder.at_place(cells))
        .collect();
    columns.extend(finder.doubted_in(&columns));
    let beside: Vec<Column> = columns.iter().flat_map(|column| finder.beside(column)).collect();
    columns.extend(beside);
    columns
}

struct Finder<'g> {
    grid: &'g Grid,
    spacings: &'g [Option<Spacing>],
    /// For each row, the first of the like rows around it, and the first since a blank line.
    blocks: &'g [(usize, usize)],
    is_taken: Vec<bool>,
    /// The cells that padding put in line, with too little evidence of their own.
    doubted: Vec<Vec<usize>>,
}

impl Finder<'_> {
    /// The columns among `cells`, which have one place.
    fn at_place(&mut self, cells: &[usize]) -> Vec<Column> {
        let mut columns = Vec::new();
        for (span, members) in self.padded_runs(cells) {
            let (above, below) = (cells[..span.start].iter().rev(), cells[span.end..].iter());
            let above = self.paragraph(above, members[0], members.len() + NEAR);
            let below = self.paragraph(below, members[members.len() - 1], members.len() + NEAR);
            let is_free = |cell: &&usize| !self.is_taken[**cell];
            let among: Vec<usize> = cells[span].iter().filter(is_free).copied().collect();
            let near = [&above, &below].map(|side| side.iter().take_while(is_free).take(NEAR));
            if !self.is_meant(&members, near.into_iter().flatten().chain(&among)) {
                members.iter().for_each(|&cell| self.is_taken[cell] = false);
                self.doubted.push(members);
                continue;
            }
            // A paragraph of short rows that is mostly in line brings in the others.
            let others = [above, among, below].concat();
            let joins = others.len() < members.len()
                && self.surpluses(&members).len() > 1
                && others.iter().all(|&cell| !self.is_taken[cell])
                && others.iter().chain(&members).all(|&cell| self.is_one_line(cell));
            columns.extend(self.column(members, if joins { others } else { Vec::new() }));
        }
        columns
    }

    /// On the rows of `columns`, padding that lines something up needs no further evidence.
    fn doubted_in(&mut self, columns: &[Column]) -> Vec<Column> {
        let (grid, doubted) = (self.grid, std::mem::take(&mut self.doubted));
        let mut is_in_table = vec![false; grid.rows.len()];
        for &cell in columns.iter().flat_map(|column| &column.members) {
            is_in_table[grid.cells[cell].row] = true;
        }
        let believe = |mut members: Vec<usize>| {
            members.retain(|&cell| is_in_table[grid.cells[cell].row] && !self.is_taken[cell]);
            // One space after a comma is a habit, even where the style has none.
            let is_padded = |&cell: &usize| {
                self.spacing(cell).blanks > usize::from(grid.cells[cell].lead != Lead::Opener)
            };
            let is_column = members.len() > 1 && members.iter().any(is_padded);
            is_column.then(|| self.column(members, Vec::new()))?
        };
        doubted.into_iter().filter_map(believe).collect()
    }

    /// Takes each run of `cells` that padding has put in line.
    fn padded_runs(&mut self, cells: &[usize]) -> Vec<Run> {
        let (mut runs, mut start) = (Vec::new(), 0);
        while start < cells.len() {
            let (mut members, mut last) = self.in_line_from(cells, start);
            let is_padded = !self.surpluses(&members).is_empty();
            // A cell can end with the one above by chance, and start a longer column below.
            let is_outdone = |(below, _): (Vec<usize>, usize)| {
                below.len() > members.len() && !self.surpluses(&below).is_empty()
            };
            if is_padded && last > start && is_outdone(self.in_line_from(cells, last)) {
                (members, last) = self.in_line_from(&cells[..last], start);
            }
            if self.surpluses(&members).is_empty() {
                start = last.max(start + 1);
                if self.spacing(members[0]).blanks > 1 + SLIP {
                    self.doubted.push(members);
                }
                continue;
            }
            members.iter().for_each(|&cell| self.is_taken[cell] = true);
            runs.push((start..last + 1, members));
            start = last + 1;
        }
        runs.extend((0..cells.len()).filter_map(|start| self.passed_run(cells, start)));
        runs
    }

    /// Takes a short run from `start` on, of rows that a longer run has passed over.
    fn passed_run(&mut self, cells: &[usize], start: usize) -> Option<Run> {
        let free = cells[start..].iter().take(NEAR_HEADS).take_while(|&&it| !self.is_taken[it]);
        let cells = &cells[..start + free.count()];
        let is_padded =
            |&cell: &usize| self.spacing(cell).blanks > self.grid.cells[cell].plain_blanks;
        if !cells.get(start..start + 2)?.iter().any(is_padded) {
            return None;
        }
        let (members, last) = self.in_line_from(cells, start);
        if self.surpluses(&members).is_empty() {
            return None;
        }
        members.iter().for_each(|&cell| self.is_taken[cell] = true);
        Some((start..last + 1, members))
    }

    /// Whether the padding of `members` outweighs the like rows `near` them that are out of line.
    fn is_meant<'c>(&self, members: &[usize], near: impl Iterator<Item = &'c usize>) -> bool {
        // One-line rules need not line up with the heads of longer ones.
        let are_heads = !members.iter().any(|&cell| self.is_one_line(cell));
        let doubts = near.filter(|&&cell| are_heads || self.is_one_line(cell)).count();
        let first = &self.grid.cells[members[0]];
        let before = &self.grid.cells[self.grid.rows[first.row].cells.start..members[0]];
        let mut before =
            before.iter().map(|cell| cell.place).filter(|it| it.term == first.place.term);
        // A call to another predicate may be in line with a padded pair by chance.
        let like = || members.iter().filter(|&&cell| self.block(cell) == self.block(members[0]));
        let rows = if like().count() > 1 { like().count() } else { members.len() };
        let is_in_line = |place: Place| {
            let cells = members[..rows].iter().filter_map(|&cell| self.neighbour(cell, place));
            let edges = cells.map(|cell| self.spacing(cell).edges);
            // In `(<,` `(=<,` `( >,` each is flush with one side of the widest.
            let widest = edges
                .clone()
                .max_by_key(|[start, _, end]| end.zip(*start).map(|(end, start)| end - start));
            widest.is_none_or(|widest| {
                edges.clone().all(|own| shared_edges(own, widest) != [None; 3])
            })
        };
        let has_sign = members.iter().any(|&cell| self.grid.cells[cell].is_negative);
        match self.surpluses(members)[..] {
            // Any slip before the `=` of `X = 1` puts it in line with a `==` below.
            [_] if first.place.is_operator() && !self.start_together(members) => false,
            // ` 1` over `-1` leaves room for the sign, which a slip is not likely to do.
            _ if has_sign && !self.start_together(members) => true,
            [_] => doubts + 1 < members.len() && before.all(is_in_line),
            ref gaps => gaps.len() + gaps.iter().filter(|&&gap| gap > SLIP).count() > doubts,
        }
    }

    /// The cells from `start` on that share an edge with that one, and the index of the last.
    fn in_line_from(&self, cells: &[usize], start: usize) -> (Vec<usize>, usize) {
        let (mut members, mut last) = (vec![cells[start]], start);
        let (mut edges, mut passed_rows) = (self.spacing(cells[start]).edges, 0);
        let has_cramped_cell = || {
            let row = &self.grid.rows[self.grid.cells[cells[start]].row];
            row.cells.clone().any(|cell| self.is_cramped(cell))
        };
        for (index, &cell) in cells.iter().enumerate().skip(start + 1) {
            let shared = shared_edges(edges, self.spacing(cell).edges);
            // In `(jupiter,95` a cell ends with the others only because its space is missing.
            // That says nothing if the first row does without such spaces too.
            let is_cramped = self.is_cramped(cell) && !has_cramped_cell();
            // Words that only end together are too weak a sign to go on past a gap.
            let Cell { row, lead, .. } = self.grid.cells[cell];
            let follows_gap =
                index > last + 1 || self.grid.rows[row].follows_blank_line && lead != Lead::Opener;
            let is_weak = shared[..2] == [None; 2] && (shared[2].is_none() || follows_gap);
            if shared[Edge::Start as usize].is_some() || !is_weak && !is_cramped {
                members.push(cell);
                (edges, last, passed_rows) = (shared, index, 0);
                continue;
            }
            passed_rows += usize::from(self.is_one_line(cell));
            let is_too_far = passed_rows > NEAR || index > last + NEAR_HEADS;
            let next = cells.get(index + 1).copied().unwrap_or(cell);
            if is_too_far
                || [cell, next].iter().any(|&it| self.block(it) != self.block(cells[last]))
            {
                break;
            }
        }
        (members, last)
    }

    /// The blanks beyond the style's, for each of `members` that was padded into line.
    fn surpluses(&self, members: &[usize]) -> Vec<usize> {
        let start = |cell: usize| self.spacing(cell).edges[Edge::Start as usize].unwrap_or(0);
        let leftmost = members.iter().map(|&cell| start(cell)).min().unwrap_or(0);
        let surpluses = members.iter().map(|&cell| match &self.grid.cells[cell] {
            own if own.starts_line() => start(cell) - leftmost,
            own => self.spacing(cell).blanks.saturating_sub(own.plain_blanks),
        });
        // The same surplus evens out nothing, so it takes three rows, and more than the one
        // space that is a habit after commas.
        let is_uniform = surpluses.clone().min() == surpluses.clone().max();
        let is_idle = is_uniform && (members.len() < 3 || self.spacing(members[0]).blanks < 2);
        surpluses.filter(|&surplus| surplus > 0 && !is_idle).collect()
    }

    /// The places that are in line on all the rows of `column`, though that took no padding,
    /// or the same on each. They belong to its table.
    fn beside(&mut self, column: &Column) -> Vec<Column> {
        let (grid, mut columns) = (self.grid, Vec::new());
        let first = &grid.cells[column.members[0]];
        for index in grid.rows[first.row].cells.clone() {
            let model = &grid.cells[index];
            let counts = model.lead != Lead::Opener
                && (model.place.term == first.place.term
                    || self.spacing(index).blanks > model.plain_blanks);
            let free =
                |&cell: &usize| self.neighbour(cell, model.place).filter(|&it| !self.is_taken[it]);
            if counts && let Some(members) = column.members.iter().map(free).collect() {
                let strays = column.strays.iter().filter_map(free).collect();
                columns.extend(self.column(members, strays));
            }
        }
        columns
    }

    /// Takes the cells for a column, if `members` share an edge.
    fn column(&mut self, members: Vec<usize>, mut strays: Vec<usize>) -> Option<Column> {
        let edges = members.iter().map(|&cell| self.spacing(cell).edges);
        let has_decimals = edges.clone().any(|[_, point, end]| point != end);
        let edge = match edges.reduce(shared_edges)? {
            [_, Some(_), _] if has_decimals => Edge::Point,
            [Some(_), _, _] => Edge::Start,
            [_, _, end] => end.map(|_| Edge::End)?,
        };
        // A whole expression would push a column of flush-right numbers far out.
        strays.retain(|&cell| edge == Edge::Start || self.grid.cells[cell].point.is_some());
        members.iter().chain(&strays).for_each(|&cell| self.is_taken[cell] = true);
        Some(Column { members, strays, edge })
    }

    /// The first of `cells`, up to `most`, as far as they are in the paragraph of `member`.
    fn paragraph<'c>(
        &self,
        cells: impl Iterator<Item = &'c usize>,
        member: usize,
        most: usize,
    ) -> Vec<usize> {
        cells
            .copied()
            .take_while(|&cell| self.block(cell) == self.block(member))
            .take(most)
            .collect()
    }

    /// The cell at `place` in the row of `cell`.
    fn neighbour(&self, cell: usize, place: Place) -> Option<usize> {
        let mut row = self.grid.rows[self.grid.cells[cell].row].cells.clone();
        row.find(|&other| self.grid.cells[other].place == place && self.spacings[other].is_some())
    }

    fn spacing(&self, cell: usize) -> Spacing {
        self.spacings[cell].unwrap_or_default()
    }

    fn start_together(&self, cells: &[usize]) -> bool {
        let start = |&cell: &usize| self.spacing(cell).edges[Edge::Start as usize];
        cells.iter().all(|cell| start(cell) == start(&cells[0]))
    }

    fn is_cramped(&self, cell: usize) -> bool {
        self.spacings[cell].is_some_and(|it| it.blanks < self.grid.cells[cell].plain_blanks)
    }

    fn block(&self, cell: usize) -> (usize, usize) {
        self.blocks[self.grid.cells[cell].row]
    }

    fn is_one_line(&self, cell: usize) -> bool {
        self.grid.rows[self.grid.cells[cell].row].rest == Rest::Nothing
    }
}

fn shared_edges(edges: [Option<usize>; 3], others: [Option<usize>; 3]) -> [Option<usize>; 3] {
    [0, 1, 2].map(|edge| edges[edge].filter(|_| edges[edge] == others[edge]))
}
