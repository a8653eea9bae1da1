//! The tables whose rows are clauses.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::grid::{Freedom, Grid};
use super::rows::{RowReader, name_of};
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
    pub fn may_precede(self, next: Self) -> bool {
        !self.has_body_below || self.name == next.name
    }
}

/// The term that gives its name to a clause.
fn title<'t>(root: Term<'t>, shape: Shape<'t>) -> Term<'t> {
    if let Shape::Directive(goal) = shape { goal } else { shape.head().unwrap_or(root) }
}

/// A printed clause as a row.
#[derive(Default)]
pub struct ClauseRow {
    grid: Grid,
    follows_comment_line: bool,
    takes_lines: bool,
    /// A hash of the name and arity of its predicate. A directive has none.
    predicate: Option<u64>,
}

impl ClauseRow {
    pub fn new(root: Term, reader: &RowReader, freedom: Freedom) -> Self {
        let (shape, mut grid) = (root.shape(), Grid::default());
        let last = if let Shape::Rule(rule) = shape { rule.head.last() + 1 } else { root.last() };
        reader.add_row(&mut grid, [root], last, name_of(title(root, shape)), None);
        let takes_lines = reader.takes_lines();
        grid.rows[0].has_body_below = matches!(shape, Shape::Rule(_)) && takes_lines;
        grid.rows[0].freedom = freedom;
        let follows_comment_line = root.clause.leading_comments().iter().any(Comment::starts_line);
        let predicate = shape.predicate(root.clause.source).map(|it| FxBuildHasher.hash_one(it));
        Self { grid, follows_comment_line, takes_lines, predicate }
    }

    /// One grid, with a row for each of `rows`.
    pub fn join<'r>(rows: impl Iterator<Item = &'r Self>) -> Grid {
        let (mut grid, mut above) = (Grid::default(), None);
        for (index, row) in rows.enumerate() {
            grid.append(&row.grid);
            if let Some(above) = above.replace(row) {
                grid.rows[index].follows_blank_line = row.is_parted_from(above);
            }
        }
        grid
    }

    /// Whether a blank line will be between the two in print. The page adds one between two
    /// predicates, and may take one out next to a body if no comment is there.
    fn is_parted_from(&self, above: &Self) -> bool {
        let predicates = above.predicate.zip(self.predicate);
        let starts_predicate = predicates.is_some_and(|(above, own)| above != own);
        let is_beside_body = [above, self].iter().any(|it| it.grid.rows[0].has_body_below);
        starts_predicate && (above.takes_lines || self.takes_lines)
            || self.grid.rows[0].follows_blank_line
                && (self.follows_comment_line || !is_beside_body)
    }
}
