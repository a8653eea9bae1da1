//! Clauses that have been read, and wait to be printed together. A later one may show that
//! they are the rows of a table:
//!
//! ```prolog
//! colour(yellow) --> [ochre].
//! colour(red)    --> [crimson].
//! ```

use crate::layout::{ClausePrinter, Freedom, Likeness, Printout, Switch};
use crate::syntax::{Clause, Lexis, Reader};

/// A group ends after this many leaves of trees, so that few trees of a huge file are in memory
/// at once. Leaves are counted from the start of the file, and formatting does not change their
/// number, so groups end at the same clauses on each pass.
const STRETCH: usize = 1 << 19;

/// Even the shortest clause counts as this many leaves, since its buffers take memory too.
const LEAST_WEIGHT: usize = 8;

pub struct Waiting<'s> {
    pub clause: Clause<'s>,
    pub lexis: Lexis,
    /// The switch that is in force before its comments.
    pub switch: Switch,
    freedom: Freedom,
}

pub struct Group<'s> {
    printer: ClausePrinter<'s>,
    /// Only the first `length` are in the group. The others are kept for their buffers.
    slots: Vec<Waiting<'s>>,
    length: usize,
    last: Option<Likeness>,
    /// The weight of the stretch so far.
    weight: usize,
}

impl<'s> Group<'s> {
    pub fn new(printer: ClausePrinter<'s>) -> Self {
        Self { printer, slots: Vec::new(), length: 0, last: None, weight: 0 }
    }

    pub fn admits(&self, next: Likeness) -> bool {
        self.weight < STRETCH && self.last.is_none_or(|last| last.may_precede(next))
    }

    /// Takes the clause that `reader` has just read.
    pub fn push(
        &mut self,
        reader: &mut Reader<'s>,
        likeness: Likeness,
        switch: Switch,
        freedom: Freedom,
    ) {
        let (clause, lexis) = (reader.clause(), reader.lexis());
        let before = if self.weight < STRETCH { self.weight } else { 0 };
        self.weight = before + clause.leaf_count().max(LEAST_WEIGHT);
        if self.length == self.slots.len() {
            self.slots.push(Waiting { clause: clause.empty_twin(), lexis, switch, freedom });
        }
        let slot = &mut self.slots[self.length];
        reader.clause_mut().hand_over(&mut slot.clause);
        (slot.lexis, slot.switch, slot.freedom) = (lexis, switch, freedom);
        (self.length, self.last) = (self.length + 1, Some(likeness));
    }

    /// Hands each of its clauses to `write`, with its text. It is then empty.
    pub fn print(&mut self, mut write: impl FnMut(&Waiting<'s>, &Printout)) {
        self.last = None;
        let slots = &self.slots[..std::mem::take(&mut self.length)];
        let roots = slots.iter().filter_map(|it| Some((it.clause.root()?, it.freedom)));
        let rows = self.printer.print_table(roots);
        for (index, waiting) in slots.iter().enumerate() {
            let Some(root) = waiting.clause.root() else { continue };
            let printout =
                rows.get(index).unwrap_or_else(|| self.printer.print(root, waiting.freedom));
            write(waiting, printout);
        }
    }
}
