//! A grid: the rows that follow one another and might be a table, with their cells.

use std::ops::Range;

/// What a cell comes after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    /// A bracket, or the start of its line. Such a cell can be padded only to line up at the right.
    Opener,
    /// A comma or a space.
    Separator,
    /// No space, since it is the operator of `name=Value` or `Key-Value`. In a column it gets a
    /// space on each side.
    Nothing,
}

/// Which part of which term a cell is, such as the second argument of the first argument. Only
/// cells with the same place can make a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// A hash of the path from the row down to that term. It is 0 for the row itself.
    pub term: u64,
    /// Arguments and operands have the even numbers, and operators the odd ones.
    pub part: usize,
}

impl Place {
    pub fn is_operator(self) -> bool {
        self.part % 2 == 1
    }
}

/// An argument, an item, an operator or an operand.
#[derive(Clone, Debug)]
pub struct Cell {
    pub row: usize,
    pub place: Place,
    pub lead: Lead,
    /// Its columns in the source. It has none if it was not on its row's first line there.
    pub written: Edges,
    /// The blanks that the author put before it.
    pub blanks: usize,
    /// The blanks that the style puts before it, which are one or none.
    pub plain_blanks: usize,
    /// The bytes of its first token in the draft, and its column there, before any padding.
    pub bytes: Range<usize>,
    pub column: usize,
    /// Its width without padding, if it can line up by its end.
    pub width: Option<usize>,
    /// For a number, the width before its decimal point: 2 for both `12.5` and `12`.
    pub point: Option<usize>,
    pub is_negative: bool,
}

/// What the cells of a column line up by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Start,
    Point,
    End,
}

/// The column of each [`Edge`] of a cell, in that order. Only a number has a point, and a cell
/// has no end if it takes several lines or is like `name = Value`.
pub type Edges = [Option<usize>; 3];

/// The edges that are in the same column in both.
pub fn shared_edges(edges: Edges, others: Edges) -> Edges {
    [0, 1, 2].map(|edge| edges[edge].filter(|_| edges[edge] == others[edge]))
}

impl Cell {
    /// How many of the author's blanks before it are beyond those of the style.
    pub fn surplus(&self) -> usize {
        self.blanks.saturating_sub(self.plain_blanks)
    }

    /// Whether the author left out the space that the style puts before it, as in `(a,b`.
    pub fn is_cramped(&self) -> bool {
        self.blanks < self.plain_blanks
    }

    /// Whether it has extra blanks before it. A number that starts a line counts too, since it
    /// may have been indented to line up at the right.
    pub fn may_be_padded(&self) -> bool {
        self.surplus() > 0 || self.starts_line()
    }

    /// Whether it is the number that starts a row of a list. Its padding is then part of the
    /// indentation, and `blanks` does not show it.
    pub fn starts_line(&self) -> bool {
        self.lead == Lead::Opener && self.place.term == 0
    }

    /// How much longer `pad` spaces make its line, with those around an operator that had none.
    pub fn growth(&self, pad: usize) -> usize {
        pad + if self.lead == Lead::Nothing { 2 } else { 0 }
    }
}

/// The first printed line of a clause or a goal, or the items on a line of a term.
#[derive(Clone, Debug)]
pub struct Row {
    pub cells: Range<usize>,
    /// A hash of the name and arity that it starts with. Rows of one name are alike.
    pub name: u64,
    pub follows_blank_line: bool,
    pub end_column: usize,
    pub rest: Rest,
    pub has_body_below: bool,
    pub freedom: Freedom,
}

/// Whether a clause may change. When only some lines are formatted the others are held, and
/// the free rows of a table line up with them as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freedom {
    Free,
    Held,
}

/// The offset of a printed line in the draft, and the columns in which it starts and ends.
pub type Line = (usize, Range<usize>);

/// What a row has after its first line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rest {
    Nothing,
    /// Lines that need not move when the first is padded: a body, a block, or the rest of a
    /// quoted text that ends the row.
    Hanging,
    /// Lines that move along with a padded cell if they are aligned after it.
    Aligned(Vec<Line>),
    /// Aligned lines that cannot all move, since a comment or quoted text is among them. Such a
    /// row gets no padding.
    Fixed,
}

#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub rows: Vec<Row>,
    pub cells: Vec<Cell>,
}

impl Grid {
    pub fn append(&mut self, other: &Self) {
        let (rows, cells) = (self.rows.len(), self.cells.len());
        let moved = |cell: &Cell| Cell { row: cell.row + rows, ..cell.clone() };
        self.cells.extend(other.cells.iter().map(moved));
        let moved = |row: &Row| Row {
            cells: row.cells.start + cells..row.cells.end + cells,
            ..row.clone()
        };
        self.rows.extend(other.rows.iter().map(moved));
    }
}
