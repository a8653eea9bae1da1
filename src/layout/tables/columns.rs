//! Finds the cells that the author lined up.

use rustc_hash::FxHashMap;

use super::rows::{Cell, Ending, Grid, Lead, Row};

/// A cell of a column, and how far right of the column's origin it starts. That is
/// the same for all unless they line up by their ends or decimal points.
#[derive(Clone, Copy)]
pub struct Member {
    pub cell: usize,
    pub inset: isize,
}

pub struct Column {
    /// From the top down.
    pub members: Vec<Member>,
    /// The cells that belong in it, on rows that are out of line.
    pub strays: Vec<Member>,
    /// The edges that all its members share.
    edges: [Option<Edge>; 3],
    /// The cell at whose turn it began. Of two that start together, the older is padded first.
    birth: usize,
}

impl Column {
    fn cells<'g, 't>(&self, grid: &'g Grid<'t>) -> impl Iterator<Item = &'g Cell<'t>> + Clone {
        self.members.iter().map(|member| &grid.cells[member.cell])
    }

    /// Its first and last row.
    pub fn rows(&self, grid: &Grid) -> (usize, usize) {
        let rows = self.cells(grid).map(|cell| cell.row);
        (rows.clone().min().unwrap_or(0), rows.max().unwrap_or(0))
    }

    fn is_flush_left(&self) -> bool {
        self.members.iter().all(|member| member.inset == self.members[0].inset)
    }

    fn new(first: usize, birth: usize) -> Self {
        let mut members = Vec::with_capacity(4);
        members.push(Member { cell: first, inset: 0 });
        Self { members, strays: Vec::new(), edges: EDGES.map(Some), birth }
    }

    /// Adds the cell at `index`, which shares `edge` with the last member.
    fn add(&mut self, grid: &Grid, index: usize, edge: Edge) {
        let last = self.members[self.members.len() - 1];
        let (above, cell) = (&grid.cells[last.cell], &grid.cells[index]);
        let shared = if self.members.len() == 1 { EDGES.map(Some) } else { self.edges };
        self.edges =
            shared.map(|edge| edge.filter(|edge| edge.written(cell) == edge.written(above)));
        let inset = last.inset + edge.distance(above) - edge.distance(cell);
        self.members.push(Member { cell: index, inset });
    }

    fn shares(&self, edge: Edge) -> bool {
        self.members.len() == 1 || self.edges.contains(&Some(edge))
    }

    /// Whether `cell` may line up by `edge` with `partner`, which is one of its members.
    fn admits(&self, grid: &Grid, partner: usize, cell: &Cell, edge: Edge) -> bool {
        // In `(jupiter,95` the cell ends with the others only because a space is missing.
        let is_cramped =
            edge != Edge::Start && cell.blanks < cell.plain_blanks && self.shares(Edge::Start);
        self.members.last().is_some_and(|last| last.cell == partner)
            && (self.shares(edge) && !is_cramped
                || !self.is_deliberate(grid)
                    && (is_cramped || grid.cells[partner].blanks < cell.blanks))
    }

    /// Whether its last two cells have different padding, and so are in line on purpose.
    fn is_deliberate(&self, grid: &Grid) -> bool {
        matches!(self.members[..], [.., a, b] if grid.cells[a.cell].blanks != grid.cells[b.cell].blanks)
    }

    /// Whether it took padding to get its cells in line, and not just chance.
    pub fn is_padded(&self, grid: &Grid) -> bool {
        let mut cells = self.cells(grid);
        let blanks = cells.clone().map(|cell| cell.blanks);
        let (fewest, most) = (blanks.clone().min().unwrap_or(0), blanks.max().unwrap_or(0));
        let first = &grid.cells[self.members[0].cell];
        match first.lead {
            _ if self.members.len() < 2 => false,
            // A list's first row starts after its bracket, so words may end together by chance.
            Lead::RowStart => !self.is_flush_left() && cells.any(|cell| cell.point.is_some()),
            Lead::Opener => fewest < most,
            _ => most > 1 || fewest < most && cells.all(|cell| most > cell.plain_blanks),
        }
    }
}

/// The columns of the author's tables.
pub fn find(grid: &Grid) -> Vec<Column> {
    let Links { mut columns, column_of } = link(grid);
    let padded: Vec<bool> = columns.iter().map(|column| column.is_padded(grid)).collect();
    if !padded.contains(&true) {
        return Vec::new();
    }
    // Cells of equal width are a column too, if they run beside a padded one.
    let outline = |column: &Column| (column.rows(grid), column.members.len());
    let mut tables: Vec<_> =
        (0..columns.len()).filter(|&id| padded[id]).map(|id| outline(&columns[id])).collect();
    tables.sort_unstable();
    find_strays(grid, &mut columns, &column_of, &padded);
    let counts = |(column, is_padded): &(Column, bool)| {
        *is_padded
            || !grid.cells[column.members[0].cell].lead.is_first()
                && tables.binary_search(&outline(column)).is_ok()
    };
    let mut columns: Vec<_> =
        columns.into_iter().zip(padded).filter(counts).map(|(column, _)| column).collect();
    columns.sort_unstable_by_key(|column| column.birth);
    columns
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edge {
    Start,
    Point,
    End,
}

const EDGES: [Edge; 3] = [Edge::Start, Edge::Point, Edge::End];

impl Edge {
    /// Its column in the source. A first cell has padding only as a word or a number
    /// that is flush right.
    fn written(self, cell: &Cell) -> Option<usize> {
        match self {
            Self::Start => (!cell.lead.is_first()).then_some(cell.written.start),
            Self::Point => cell.point.map(|point| cell.written.start + point),
            Self::End => (!cell.lead.is_first() || cell.is_atomic()).then_some(cell.written.end),
        }
    }

    /// Its distance from the start of the printed cell.
    fn distance(self, cell: &Cell) -> isize {
        match self {
            Self::Start => 0,
            Self::Point => cell.point.unwrap_or(0) as isize,
            Self::End => cell.printed.end as isize - cell.printed.start as isize,
        }
    }
}

pub struct Links {
    pub columns: Vec<Column>,
    /// For each cell. Most line up with no other.
    column_of: Vec<Option<usize>>,
}

impl Links {
    fn column(&self, cell: usize) -> Option<&Column> {
        self.column_of[cell].map(|id| &self.columns[id])
    }

    fn shares(&self, (partner, edge): (usize, Edge)) -> bool {
        self.column(partner).is_none_or(|column| column.shares(edge))
    }

    /// Puts the cell at `index` under `partner`.
    fn join(&mut self, grid: &Grid, index: usize, (partner, edge): (usize, Edge)) {
        let begin = |columns: &mut Vec<Column>, birth: usize| {
            columns.push(Column::new(partner, birth));
            columns.len() - 1
        };
        let id = match self.column_of[partner] {
            None => begin(&mut self.columns, partner),
            Some(id) if self.columns[id].shares(edge) => id,
            // The cell above was in line with its own column only by chance.
            Some(id) => {
                self.columns[id].members.pop();
                begin(&mut self.columns, index)
            }
        };
        self.columns[id].add(grid, index, edge);
        (self.column_of[partner], self.column_of[index]) = (Some(id), Some(id));
    }
}

/// Puts each cell in the column of one above that shares an edge with it.
pub fn link(grid: &Grid) -> Links {
    let mut links = Links { columns: Vec::new(), column_of: vec![None; grid.cells.len()] };
    // The latest cell with each edge, among the rows of each indentation.
    let mut by_edge: FxHashMap<_, usize> =
        FxHashMap::with_capacity_and_hasher(2 * grid.cells.len().min(256), Default::default());
    let reaches = reaches(grid);
    for (index, cell) in grid.cells.iter().enumerate() {
        let key = |indent: usize, edge: Edge| {
            Some((indent, cell.lead, cell.depth, edge, edge.written(cell)?))
        };
        let mut best = None;
        let mut consider = |partner: Option<usize>, edge: Edge, first_row: usize| {
            let rows = first_row.max(reaches[cell.row])..cell.row;
            if let Some(partner) = partner
                && rows.contains(&grid.cells[partner].row)
                && links.column(partner).is_none_or(|it| it.admits(grid, partner, cell, edge))
                // An edge that the column has comes before one that would break it up.
                && best.is_none_or(|best| !links.shares(best) && links.shares((partner, edge)))
            {
                best = Some((partner, edge));
            }
        };
        let row_above = cell.row.saturating_sub(1);
        let (indent, indent_above) = (grid.rows[cell.row].indent, grid.rows[row_above].indent);
        for edge in EDGES {
            consider(key(indent, edge).and_then(|key| by_edge.insert(key, index)), edge, 0);
        }
        if indent_above != indent {
            for edge in EDGES {
                let partner = key(indent_above, edge).and_then(|key| by_edge.get(&key).copied());
                consider(partner, edge, row_above);
            }
        }
        if let Some(best) = best {
            links.join(grid, index, best);
        }
    }
    links
}

/// For each row, the first row that counts as its neighbour: the last one with the same
/// indentation, and the rows like it before that.
fn reaches(grid: &Grid) -> Vec<usize> {
    // For each indentation that is open: its last row, and that row's reach.
    let mut levels: Vec<(usize, usize)> = Vec::new();
    let reach_of = |(index, row): (usize, &Row)| {
        if row.starts_with_closer {
            return index;
        }
        let indent_of = |level: &(usize, usize)| grid.rows[level.0].indent;
        while levels.pop_if(|level| indent_of(level) > row.indent).is_some() {}
        let reach = match levels.pop_if(|level| indent_of(level) == row.indent) {
            Some((last, _)) if grid.rows[last].ending == Ending::Split => index,
            Some((last, reach)) if row.is_in_list || grid.rows[last].name == row.name => reach,
            Some((last, _)) => last,
            None => index.saturating_sub(1),
        };
        levels.push((index, reach));
        reach
    };
    grid.rows.iter().enumerate().map(reach_of).collect()
}

/// Among rows of one shape with no blank line between them, a column that most are in
/// takes in the others.
fn find_strays(grid: &Grid, columns: &mut [Column], column_of: &[Option<usize>], padded: &[bool]) {
    let main_cells = |row: &Row| {
        let depth = row.depth;
        row.cells.clone().filter(move |&index| {
            let cell = &grid.cells[index];
            cell.depth == depth
                || cell.depth == depth + 1 && matches!(cell.lead, Lead::Comma | Lead::Opener)
        })
    };
    let shape = |row: &Row| {
        main_cells(row).map(|index| &grid.cells[index]).map(|cell| {
            (cell.lead, cell.depth, if cell.lead == Lead::Operator { cell.first_token } else { "" })
        })
    };
    let are_alike = |row: &Row, next: &Row| {
        !next.follows_blank_line
            && (row.name, row.indent) == (next.name, next.indent)
            && [row.ending, next.ending] == [Ending::Complete; 2]
            && shape(row).eq(shape(next))
    };
    for run in grid.rows.chunk_by(are_alike).filter(|run| run.len() > 2) {
        let mut rows: Vec<_> = run.iter().map(main_cells).collect();
        while let Some(mut cells) = rows.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>()
        {
            cells.sort_by_key(|&cell| column_of[cell]);
            let Some(majority) = column_of[cells[cells.len() / 2]] else { continue };
            cells.retain(|&cell| column_of[cell] != Some(majority));
            // Rows that line up among themselves are a table of their own.
            let is_padded = |&cell: &usize| column_of[cell].is_some_and(|id| padded[id]);
            if cells.len() * 2 < run.len() && !cells.iter().any(is_padded) {
                take_in(grid, &mut columns[majority], &cells);
            }
        }
    }
}

fn take_in(grid: &Grid, column: &mut Column, strays: &[usize]) {
    let model = column.members[0];
    let edge = if column.is_flush_left() { Edge::Start } else { Edge::End };
    let inset = |cell: usize| {
        model.inset + edge.distance(&grid.cells[model.cell]) - edge.distance(&grid.cells[cell])
    };
    column.strays.extend(strays.iter().map(|&cell| Member { cell, inset: inset(cell) }));
}
