//! Clauses that have been read, and wait to be printed together. A later one may show that
//! they are the rows of a table:
//!
//! ```prolog
//! colour(yellow) --> [ochre].
//! colour(red)    --> [crimson].
//! ```

use crate::layout::{ClausePrinter, Freedom, Likeness, Printout};
use crate::syntax::{Clause, Switch};

/// A group ends after this many leaves of trees, so that few trees of a huge file are in memory
/// at once. Leaves are counted from the start of the file, and formatting does not change their
/// number, so groups end at the same clauses on each pass.
const STRETCH: usize = 1 << 19;

/// Even the shortest clause counts as this many leaves, since its vectors take memory too.
const LEAST_WEIGHT: usize = 8;

pub struct Waiting<'s> {
    pub clause: Clause<'s>,
    /// The switch that is in force before its comments.
    pub switch: Switch,
    pub freedom: Freedom,
}

pub struct Group<'s> {
    printer: ClausePrinter<'s>,
    clauses: Vec<Waiting<'s>>,
    last: Option<Likeness>,
    /// The weight of the stretch so far.
    weight: usize,
}

impl<'s> Group<'s> {
    pub fn new(printer: ClausePrinter<'s>) -> Self {
        Self { printer, clauses: Vec::new(), last: None, weight: 0 }
    }

    pub fn admits(&self, next: Likeness) -> bool {
        self.weight < STRETCH && self.last.is_none_or(|last| last.may_precede(next))
    }

    pub fn push(&mut self, waiting: Waiting<'s>, likeness: Likeness) {
        let before = if self.weight < STRETCH { self.weight } else { 0 };
        self.weight = before + waiting.clause.leaf_count().max(LEAST_WEIGHT);
        self.last = Some(likeness);
        self.clauses.push(waiting);
    }

    /// Hands each of its clauses to `write`, with its text. It is then empty.
    pub fn print(&mut self, mut write: impl FnMut(&Waiting<'s>, &Printout)) {
        let roots = self.clauses.iter().filter_map(|it| Some((it.clause.root()?, it.freedom)));
        let rows = self.printer.print_table(roots);
        for (index, waiting) in self.clauses.iter().enumerate() {
            let Some(root) = waiting.clause.root() else { continue };
            let printout =
                rows.get(index).unwrap_or_else(|| self.printer.print(root, waiting.freedom));
            write(waiting, printout);
        }
        self.clauses.clear();
        self.last = None;
    }
}
