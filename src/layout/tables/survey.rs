//! A grid with its cells at their columns: in the source, or as a second pass would find them.

use super::grid::{Grid, Lead, Place, Rest, Spacing};

/// Where a row stands among its like, which are the rows of one name that follow each other.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Paragraph {
    first_row: usize,
    first_since_blank_line: usize,
}

/// Cells go by their indices in the grid.
pub struct Survey<'g> {
    pub grid: &'g Grid,
    spacings: &'g [Option<Spacing>],
    /// For each row.
    paragraphs: Vec<Paragraph>,
}

impl<'g> Survey<'g> {
    pub fn new(grid: &'g Grid, spacings: &'g [Option<Spacing>]) -> Self {
        let mut paragraphs: Vec<Paragraph> = Vec::with_capacity(grid.rows.len());
        for (index, row) in grid.rows.iter().enumerate() {
            let own = Paragraph { first_row: index, first_since_blank_line: index };
            paragraphs.push(
                match paragraphs.last().filter(|_| grid.rows[index - 1].name == row.name) {
                    Some(above) if row.follows_blank_line => {
                        Paragraph { first_row: above.first_row, ..own }
                    }
                    Some(&above) => above,
                    None => own,
                },
            );
        }
        Self { grid, spacings, paragraphs }
    }

    /// All the cells, place by place and from the top down.
    pub fn by_place(&self) -> Vec<usize> {
        let mut cells: Vec<usize> = (0..self.spacings.len()).collect();
        cells.retain(|&cell| self.spacings[cell].is_some());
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
            self.paragraphs[above.row].first_row == self.paragraphs[below.row].first_row;
        above.place == below.place && (are_adjacent || are_alike)
    }

    /// Whether two cells are on like rows, with no blank line between them.
    pub fn share_paragraph(&self, cell: usize, other: usize) -> bool {
        self.paragraphs[self.grid.cells[cell].row] == self.paragraphs[self.grid.cells[other].row]
    }

    /// The cell at `place` in the row of `cell`.
    pub fn neighbour(&self, cell: usize, place: Place) -> Option<usize> {
        let mut row = self.grid.rows[self.grid.cells[cell].row].cells.clone();
        row.find(|&other| self.grid.cells[other].place == place && self.spacings[other].is_some())
    }

    pub fn spacing(&self, cell: usize) -> Spacing {
        self.spacings[cell].unwrap_or_default()
    }

    pub fn start(&self, cell: usize) -> Option<usize> {
        self.spacing(cell).edges[0]
    }

    pub fn surplus(&self, cell: usize) -> usize {
        self.grid.cells[cell].surplus(self.spacing(cell).blanks)
    }

    /// Whether `cell` lacks the space that the style puts before it.
    pub fn is_cramped(&self, cell: usize) -> bool {
        self.spacings[cell].is_some_and(|it| it.blanks < self.grid.cells[cell].plain_blanks)
    }

    /// Whether the row of `cell` is all of its clause, goal or item.
    pub fn is_one_line(&self, cell: usize) -> bool {
        self.grid.rows[self.grid.cells[cell].row].rest == Rest::Nothing
    }
}
