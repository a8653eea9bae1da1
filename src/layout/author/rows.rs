//! The rows that the author made: the arguments, items or operands that share a line.

use super::Author;
use crate::layout::measure::starts_row;
use crate::syntax::{Kind, Term, TokenKind};

impl Author<'_> {
    /// Whether `item` is the first of its row, like `b` and `c`.
    ///
    /// ```prolog
    /// [ a,       [ a
    ///   b        , c
    /// ```
    pub fn started_row(self, item: Term) -> bool {
        starts_row(item)
    }

    /// Whether `list` has more than one row, and those count.
    ///
    /// ```prolog
    /// [ north, south,
    ///   east ]
    /// ```
    pub fn made_rows(self, list: Term) -> bool {
        list.children().skip(1).any(|item| self.kept_row_at(item))
    }

    /// Whether all the items of `term` are on one row, so that any line break is inside one of
    /// them. A comment that forces a line break between two items ends the row too, and
    /// the `| Tail` of a long list always gets a row of its own.
    ///
    /// ```prolog
    /// show(Title, panel(Top,
    ///                   Bottom))
    /// ```
    pub fn made_one_row(self, term: Term) -> bool {
        let is_pushed_down = |child: Term| {
            child.first() > term.first() && self.one_line.breaks_before(child.first())
        };
        let has_operator_below =
            term.kind() == Kind::Postfix && self.one_line.breaks_before(term.last());
        !term.children().skip(1).any(starts_row)
            && !term.children().any(is_pushed_down)
            && !has_operator_below
            && term.list_tail().is_none()
    }

    /// Whether the rows of `list` are worth keeping whole, even if that takes the block form.
    /// They are if they start left of its bracket, or if some have several items.
    ///
    /// ```prolog
    /// colours([red,        board([o, x, o,
    ///     green])                 x, x, o])
    /// ```
    pub fn made_rows_to_save(self, list: Term) -> bool {
        let later = || list.children().skip(1);
        let is_outdented =
            |item: Term| self.clause.column(item.first()) < self.clause.column(list.opener());
        let shares_row = |item: Term| {
            !self.kept_row_at(item) && self.clause.kind_at(item.first() - 1) == TokenKind::Comma
        };
        let second_row = later().find(|&item| self.kept_row_at(item));
        matches!(list.kind(), Kind::List | Kind::Dict)
            && second_row.is_some_and(|item| is_outdented(item) || later().any(shares_row))
    }

    fn kept_row_at(self, item: Term) -> bool {
        self.one_line.kept_breaks.is_before(item.first())
    }
}
