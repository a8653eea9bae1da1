//! The blocks that the author opened, and which of them hang.
//!
//! A block has a line break right after its opening bracket. It hangs if it is indented from
//! the start of the line on which it opens, however many terms have opened on that line:
//!
//! ```prolog
//! show(panel(departures, [
//!     rows(Rows)
//! ]))
//! ```
//!
//! That is possible only while each term around it, here `show` and `panel`, is one row.

use super::Author;
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, TokenKind};
use crate::{stack, text};

/// How a block hangs inside a term, as the list above does inside `show` and `panel`.
#[derive(Clone, Copy)]
pub struct Hang {
    pub depth: Depth,
    /// The column in which the term's first item stands in the source.
    pub items_column: usize,
    /// The column that the author indented the block from, if its contents are exactly one
    /// level further in than that. A block as tidy as this stays where it is:
    ///
    /// ```prolog
    /// outer(block(
    ///           contents
    ///       ))
    /// ```
    pub base: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// The block is an item of the term, as the list is of `panel`.
    Item,
    /// Other terms are between them, as `panel` is between `show` and the list.
    Nested,
}

impl Author<'_> {
    /// Whether `term` is a block.
    ///
    /// ```prolog
    /// rows([
    ///     first
    /// ```
    pub fn opened_block(self, term: Term) -> bool {
        term.is_bracketed() && self.kept_breaks.is_before(term.opener() + 1)
    }

    /// Whether `term` is a block that hangs from a line, or stands out of line with the items
    /// around it. Once it is aligned with them, it is no longer the block that the author made.
    ///
    /// ```prolog
    /// replay([         replay(Speed,
    ///     first            [
    /// ```
    pub fn left_block_loose(self, term: Term) -> bool {
        self.kept_breaks.is_loose_block(term)
    }

    /// Whether `term` is a block with its closing bracket after its last argument.
    ///
    /// ```prolog
    /// call_cleanup(
    ///     read_menu(In, Menu), close(In))
    /// ```
    pub fn kept_closer_up(self, term: Term) -> bool {
        term.kind() == Kind::Compound
            && self.options.long_terms == LongTerms::Aligned
            && self.opened_block(term)
            && !self.put_closer_below(term)
            && !self.one_line.breaks_before(term.last())
    }

    /// Whether the first line break in `term` is the one that opens a hanging block.
    ///
    /// ```prolog
    /// outer(A, inner([
    ///     item
    /// ```
    pub fn broke_first_at_block(self, term: Term) -> bool {
        self.hanging_block(term)
            .is_some_and(|block| self.kept_together(term.first(), block.opener()))
    }

    /// Whether a block hangs from the first line of `term`, although another row follows it. It
    /// cannot hang so in plfmt's style.
    ///
    /// ```prolog
    /// replay(Speed, [
    ///     first
    /// ],
    /// done)
    /// ```
    pub fn hung_block_above_row(self, term: Term) -> bool {
        let is_hung = |block: Term| {
            self.opened_block(block)
                && self.kept_together(term.first(), block.opener())
                && self.clause.column(block.opener() + 1) <= self.clause.column(term.opener())
        };
        term.children().any(is_hung) && !self.made_one_row(term)
    }

    /// How a block hangs in `term`, if one does. A list that is no block yet counts too, if it
    /// may have to become one to save its rows.
    pub fn hang_in(self, term: Term) -> Option<Hang> {
        let block = self.hanging_block(term);
        if block.is_none() && !self.has_list_that_may_hang(term) {
            return None;
        }
        let can_hang = |child: Term| self.opened_block(child) || self.made_rows_to_save(child);
        let depth = if term.children().any(can_hang) { Depth::Item } else { Depth::Nested };
        let items_column = self.clause.column(term.opener()) + 1;
        let base = block.and_then(|block| self.tidy_base(block, items_column));
        Some(Hang { depth, items_column, base })
    }

    /// The first block in `term` that has only terms of one row around it.
    fn hanging_block(self, term: Term<'_>) -> Option<Term<'_>> {
        let mut wrapped = term.children().filter(|child| child.is_wrapped());
        let block_in = |child| match self.opened_block(child) {
            true => Some(child),
            false => stack::descend(|| self.hanging_block(child)),
        };
        if self.made_one_row(term) { wrapped.find_map(block_in) } else { None }
    }

    /// Whether all the line breaks in `term` are in one inner list, whose rows are worth saving.
    fn has_list_that_may_hang(self, term: Term) -> bool {
        let inner_terms = std::iter::successors(Some(term), |&outer| {
            let mut wrapped = outer.children().filter(|child| child.is_wrapped());
            wrapped.next().filter(|_| wrapped.next().is_none() && self.made_one_row(outer))
        });
        inner_terms.skip(1).any(|list| self.made_rows_to_save(list))
    }

    /// The value of [`Hang::base`]. It is the column of the block's closing bracket or, if that
    /// has no line of its own, the `items_column` of the term around the block.
    fn tidy_base(self, block: Term, items_column: usize) -> Option<usize> {
        let clause = self.clause;
        let base = match self.put_closer_below(block) {
            true => clause.column(block.last()),
            false => self.kept_closer_up(block).then_some(items_column)?,
        };
        let contents = clause.tokens[block.opener() + 1].span().start;
        let line = &clause.source[text::line_start(clause.source, contents)..contents];
        let indent = line.len() - line.trim_start_matches(' ').len();
        // A block that closes under its own name, right after a `(`, is simply aligned. In
        // `outer(inner(block(` that column is for `inner` to keep, and `outer` keeps its own.
        let is_aligned = clause.kind_at(block.first() - 1) == TokenKind::Open
            && self.had_at(block.first(), base);
        (indent == base + self.options.step()).then_some(if is_aligned {
            base.min(items_column)
        } else {
            base
        })
    }
}
