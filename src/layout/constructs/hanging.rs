//! Indents the inside of a term that keeps the author's lines. It is aligned under the first
//! item, unless a block hangs in it, or a list that may have to become such a block:
//!
//! ```prolog
//! show(panel(departures,       show(panel(departures, [
//!            Rows))                rows(Rows)
//!                              ]))
//! ```

use crate::layout::author::{Depth, Hang};
use crate::layout::document::{Builder, Doc, Note, Position};
use crate::syntax::Term;

impl<'a> Builder<'a> {
    /// Whether a list or parentheses that the author opened as a block stay one at `position`.
    pub fn stays_block(&self, term: Term, position: Position) -> bool {
        // With two-space indentation, a block that starts its line with `[ % why` has its items
        // just where the aligned form has them. It is then taken for that form. A dict is
        // not, since its tag puts its bracket further in.
        let looks_aligned = || {
            (position.column, self.step) == (position.indent, 2)
                && term.first() == term.opener()
                && self.one_line.comments.before(term.opener() + 1).has_trailing()
        };
        // One that would fit on a line stays a block, since its line break keeps it from that.
        let is_displaced = || {
            position.column == position.indent
                && self.author.left_block_loose(term)
                && (self.one_line.span_breaks(term.opener() + 1, term.last())
                    || position.column + self.one_line.width(term) > self.margin)
        };
        self.author.opened_block(term) && !looks_aligned() && !is_displaced()
    }

    /// Indents `inside`, which is all that follows the opening bracket of `term`.
    pub fn hang_or_align(&self, term: Term, inside: Doc<'a>) -> Doc<'a> {
        let Some(Hang { depth, items_column, base }) = self.author.hang_in(term) else {
            return inside.align();
        };
        // Were plfmt to break a term between this one and the block, that term's lines would
        // hang too, left of their own bracket. So then this term gives up the author's form.
        let inside = match depth {
            Depth::Item => inside,
            Depth::Nested => self.note(Note::Rigid) + inside,
        };
        // With no further indentation, the block is indented from the start of the line. But the
        // author may have indented it from a later column, its `base`, as from the `b` here:
        //
        //     outer(block(
        //               contents
        //           ))
        //
        // That is kept while this term is where they had it, and the base is still in reach.
        inside.nest_to(move |Position { column, indent }| {
            let is_usable =
                |base: &usize| column == items_column && (indent..=column).contains(base);
            base.filter(is_usable).unwrap_or(indent)
        })
    }
}
