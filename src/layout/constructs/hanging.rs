//! What the author left hanging. Such a block is indented from the start of its line,
//! however many terms have opened on that line, so those terms do not `align`.
//!
//! ```prolog
//! show(panel(departures, [
//!     rows(Rows)
//! ]))
//! ```

use crate::layout::document::{Builder, Doc, Note, Place};
use crate::layout::measure::starts_line;
use crate::syntax::{Kind, Term, TokenKind};
use crate::{stack, text};

impl<'a> Builder<'a> {
    /// Whether the author broke the line after the opener of a list or of parentheses.
    pub fn hangs(&self, term: Term, place: Place) -> bool {
        let inside = term.opener() + 1;
        // Two columns in from `[ % why`, a block could not be told from the aligned form.
        let looks_aligned = || {
            (place.column, self.step) == (place.indent, 2)
                && term.first() == term.opener()
                && self.has_trailing_comment_before(inside)
        };
        self.one_line.kept_breaks.is_before(inside) && !looks_aligned()
    }

    /// `inside` is what follows the opener of `term`, as the author had it. It is aligned,
    /// unless a block in it hangs.
    pub fn hang_or_align(&self, term: Term, inside: Doc<'a>) -> Doc<'a> {
        let block = self.hanging_block(term);
        if block.is_none() && !self.may_come_to_hang(term) {
            return inside.align();
        }
        // If plfmt has to break a term around the block, the block no longer hangs from here.
        let can_hang = |child: Term| self.opens_block(child) || self.has_rows_to_save(child);
        let is_nested = !term.children().any(can_hang);
        let inside = if is_nested { self.note(Note::SharedRow) + inside } else { inside };
        let written = self.clause.column(term.opener()) + 1;
        let Some(base) = block.and_then(|block| self.perfect_base(block, written)) else {
            return inside;
        };
        // In `((a(` the block may stand under an inner bracket, and then nothing hangs.
        let is_under_bracket = |block: Term| {
            self.clause.kind_at(block.first() - 1) == TokenKind::Open
                && self.clause.column(block.first()) == base
        };
        let base = if block.is_some_and(is_under_bracket) { base.min(written) } else { base };
        inside.nest_to(move |Place { column, indent }| {
            if column == written && (indent..=column).contains(&base) { base } else { indent }
        })
    }

    /// Whether `term` is like `outer(A, inner([`, where nothing is aligned to a name.
    pub fn only_hangs(&self, term: Term) -> bool {
        let tokens = &self.clause.tokens;
        let is_first_break = |block: Term| tokens[block.opener()].line == tokens[term.first()].line;
        self.hanging_block(term).is_some_and(is_first_break)
    }

    /// Whether the author broke `term` only inside its children.
    pub fn is_one_row(&self, term: Term) -> bool {
        let is_pushed_down = |child: Term| {
            child.first() > term.first() && self.one_line.breaks_before(child.first())
        };
        let has_operator_below =
            term.kind() == Kind::Postfix && self.one_line.breaks_before(term.last());
        !term.children().skip(1).any(starts_line)
            && !term.children().any(is_pushed_down)
            && !has_operator_below
    }

    /// Whether the author's rows of a list may fit only if it hangs: they start left of its
    /// bracket, or they are those of a grid.
    pub fn has_rows_to_save(&self, list: Term) -> bool {
        let starts_row = |item: &Term| self.one_line.kept_breaks.is_before(item.first());
        let later = || list.children().skip(1);
        let is_outdented =
            |item: Term| self.clause.column(item.first()) < self.clause.column(list.opener());
        let is_grid = || {
            later().any(|item| {
                !starts_row(&item) && self.clause.kind_at(item.first() - 1) == TokenKind::Comma
            })
        };
        matches!(list.kind(), Kind::List | Kind::Dict)
            && later().find(starts_row).is_some_and(|item| is_outdented(item) || is_grid())
    }

    /// The first block in `term` that has only terms of one row around it.
    fn hanging_block<'t>(&self, term: Term<'t>) -> Option<Term<'t>> {
        let within = |child: Term<'t>| {
            if self.opens_block(child) {
                Some(child)
            } else {
                stack::descend(|| self.hanging_block(child))
            }
        };
        let mut wrapped = term.children().filter(|child| child.is_wrapped());
        if self.is_one_row(term) { wrapped.find_map(within) } else { None }
    }

    /// Whether all the line breaks in `term` are in one list, which may have to become a block.
    fn may_come_to_hang(&self, term: Term) -> bool {
        let inner = std::iter::successors(Some(term), |&outer| {
            let mut wrapped = outer.children().filter(|child| child.is_wrapped());
            wrapped.next().filter(|_| wrapped.next().is_none() && self.is_one_row(outer))
        });
        inner.skip(1).any(|list| self.has_rows_to_save(list))
    }

    fn opens_block(&self, term: Term) -> bool {
        term.is_bracketed() && self.one_line.kept_breaks.is_before(term.opener() + 1)
    }

    /// The column of the closer, if the contents of `block` are just one level further in.
    /// Such a block stays where it is, also under the `arguments` around it.
    ///
    /// ```prolog
    /// outer(block(
    ///           contents
    ///       ))
    /// ```
    fn perfect_base(&self, block: Term, arguments: usize) -> Option<usize> {
        let (clause, closer) = (self.clause, block.last());
        let base = match clause.tokens[closer].starts_line() {
            true => clause.column(closer),
            false => self.keeps_closer_up(block).then_some(arguments)?,
        };
        let start = clause.tokens[block.opener() + 1].span().start;
        let line = &clause.source[text::line_start(clause.source, start)..start];
        (line.len() - line.trim_start_matches(' ').len() == base + self.step).then_some(base)
    }
}
