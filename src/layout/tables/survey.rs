//! A grid with its rows sorted into like ones, and the small questions about its cells.
//!
//! Rows are alike if they follow each other and start with the same name and arity. A paragraph
//! is like rows with no blank line among them.

use super::grid::{Edges, Grid, Lead, Place, Rest};

/// The paragraph that a row is in.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Paragraph {
    first_like_row: usize,
    first_row: usize,
}

/// Its methods name a cell by its index in the grid.
pub struct Survey<'g> {
    pub grid: &'g Grid,
    /// The paragraph of each row.
    paragraphs: Vec<Paragraph>,
}

impl<'g> Survey<'g> {
    pub fn new(grid: &'g Grid) -> Self {
        let mut paragraphs: Vec<Paragraph> = Vec::new();
        for (index, row) in grid.rows.iter().enumerate() {
            let like_above = paragraphs.last().filter(|_| grid.rows[index - 1].name == row.name);
            paragraphs.push(match like_above {
                Some(&above) if row.follows_blank_line => Paragraph { first_row: index, ..above },
                Some(&above) => above,
                None => Paragraph { first_like_row: index, first_row: index },
            });
        }
        Self { grid, paragraphs }
    }

    /// All the cells, place by place and from the top down.
    pub fn by_place(&self) -> Vec<usize> {
        let mut cells: Vec<usize> = (0..self.grid.cells.len()).collect();
        cells.sort_by_key(|&cell| self.grid.cells[cell].place);
        cells
    }

    /// Whether a column could go on from one cell to the next.
    pub fn may_share_column(&self, above: usize, below: usize) -> bool {
        let (above, below) = (&self.grid.cells[above], &self.grid.cells[below]);
        // After different names, first arguments end together only by chance.
        let are_adjacent = above.row + 1 == below.row
            && above.lead != Lead::Opener
            && !self.grid.rows[above.row].has_body_below;
        let are_alike =
            self.paragraphs[above.row].first_like_row == self.paragraphs[below.row].first_like_row;
        above.place == below.place && (are_adjacent || are_alike)
    }

    /// Whether two cells are on like rows, with no blank line between them.
    pub fn share_paragraph(&self, cell: usize, other: usize) -> bool {
        self.paragraphs[self.grid.cells[cell].row] == self.paragraphs[self.grid.cells[other].row]
    }

    /// The cell at `place` in the row of `cell`.
    pub fn neighbour(&self, cell: usize, place: Place) -> Option<usize> {
        let mut row = self.grid.rows[self.grid.cells[cell].row].cells.clone();
        row.find(|&other| self.grid.cells[other].place == place)
    }

    /// The columns of `cell` in the source.
    pub fn edges(&self, cell: usize) -> Edges {
        self.grid.cells[cell].written
    }

    pub fn start(&self, cell: usize) -> Option<usize> {
        self.edges(cell)[0]
    }

    pub fn blanks(&self, cell: usize) -> usize {
        self.grid.cells[cell].blanks
    }

    pub fn surplus(&self, cell: usize) -> usize {
        self.grid.cells[cell].surplus()
    }

    /// Whether the row of `cell` is all of its clause, goal or item.
    pub fn is_one_line(&self, cell: usize) -> bool {
        self.grid.rows[self.grid.cells[cell].row].rest == Rest::Nothing
    }
}
