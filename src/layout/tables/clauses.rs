//! The tables whose rows are clauses.

use super::grid::Grid;
use super::printed::{Printed, is_padded_before, name_of};
use crate::options::CommaSpacing;
use crate::syntax::{Comment, Shape, Term};

/// What decides whether the next clause can be in a table with this one.
#[derive(Clone, Copy)]
pub struct Likeness {
    name: u64,
    has_body_below: bool,
}

impl Likeness {
    pub fn of(root: Term) -> Self {
        let shape = root.shape();
        let has_body_below = matches!(shape, Shape::Rule(_)) && root.is_wrapped();
        Self { name: name_of(title(root, shape)), has_body_below }
    }

    /// Heads line up across the bodies between them, but only those of one predicate.
    pub fn admits(self, next: Self) -> bool {
        !self.has_body_below || self.name == next.name
    }
}

/// The term that gives its name to a clause.
fn title<'t>(root: Term<'t>, shape: Shape<'t>) -> Term<'t> {
    if let Shape::Directive(goal) = shape { goal } else { shape.head().unwrap_or(root) }
}

/// Only the first line of a clause is a row, so without padding there it starts no table.
pub fn has_padded_row(root: Term, commas: CommaSpacing) -> bool {
    let clause = root.clause;
    let mut line = (1..root.last() + 1).take_while(|&token| !clause.tokens[token].starts_line());
    line.any(|token| is_padded_before(clause, token, commas))
}

/// A printed clause as a row.
#[derive(Default)]
pub struct ClauseRow {
    grid: Grid,
    follows_comment_line: bool,
}

impl ClauseRow {
    pub fn new(root: Term, printed: &Printed) -> Self {
        let (shape, mut grid) = (root.shape(), Grid::default());
        let last = if let Shape::Rule(rule) = shape { rule.head.last() + 1 } else { root.last() };
        printed.add_row(&mut grid, [root], last, name_of(title(root, shape)), None);
        grid.rows[0].has_body_below = matches!(shape, Shape::Rule(_)) && printed.takes_lines();
        let follows_comment_line = root.clause.leading_comments().iter().any(Comment::starts_line);
        Self { grid, follows_comment_line }
    }

    /// One grid, with a row for each of `rows`.
    pub fn join<'r>(rows: impl Iterator<Item = &'r Self>) -> Grid {
        let (mut grid, mut follows_body) = (Grid::default(), false);
        for (index, Self { grid: own, follows_comment_line }) in rows.enumerate() {
            grid.append(own);
            let row = &mut grid.rows[index];
            // A blank line beside a body may be taken out, unless a comment is there.
            row.follows_blank_line &= *follows_comment_line || !follows_body && !row.has_body_below;
            follows_body = row.has_body_below;
        }
        grid
    }
}
