//! The rows that the author made: the arguments, items or operands that share a line.

use super::Author;
use super::kept_breaks::starts_row;
use crate::syntax::{Kind, Term};
use crate::text;

/// People who fill a line by eye stop up to this many columns early.
const RAGGED_EDGE: usize = 10;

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

    /// Whether the rows of `list` say nothing but that the line was full. Its items are small,
    /// each row but the last had no room for another, and they are no grid.
    ///
    /// ```prolog
    /// [ 1, 2, 3, 5, 8, 13, 21, 34,
    ///   55, 89, 144 ]
    /// ```
    pub fn merely_filled(self, list: Term) -> bool {
        let is_plain = || {
            list.items().all(|item| !self.one_line.breaks(item))
                && (list.opener() + 2..list.last()).all(|token| {
                    !self.clause.has_comment_before(token) && !self.left_blank_line_before(token)
                })
        };
        if !self.made_rows(list) || !self.one_line.has_small_items(list) || !is_plain() {
            return false;
        }
        let rows = self.rows(list);
        let longest = rows.iter().map(|row| self.end_of(row)).max().unwrap_or(0);
        let edge = longest.min(self.options.margin());
        rows.len() > 1 && self.are_full(&rows, edge) && !self.is_grid(&rows)
    }

    /// Whether the rows of `list` are worth keeping whole, even if it has to hang for that. They
    /// are if they make a grid, or if they start left of its bracket, as hanging rows do.
    ///
    /// ```prolog
    /// board([o, x, o,      colours([red,
    ///        x, x, o])         green])
    /// ```
    pub fn made_rows_to_save(self, list: Term) -> bool {
        // In the head of a rule, rows that hang would look like goals.
        if !matches!(list.kind(), Kind::List | Kind::Dict)
            || !self.made_rows(list)
            || list.is_in_head()
        {
            return false;
        }
        let rows = self.rows(list);
        let is_outdented = |row: &Vec<Term>| {
            self.clause.column(row[0].first()) < self.clause.column(list.opener())
        };
        self.is_grid(&rows) || rows.get(1).is_some_and(is_outdented) && !self.merely_filled(list)
    }

    /// The items of `list`, row by row.
    fn rows(self, list: Term<'_>) -> Vec<Vec<Term<'_>>> {
        let items: Vec<_> = list.items().collect();
        items.chunk_by(|_, &next| !self.kept_row_at(next)).map(<[_]>::to_vec).collect()
    }

    /// Whether the rows have the same number of items, and more than one. The last may be shorter
    /// if two others set the pattern, and did not just stop at the margin, as rows of three-digit
    /// numbers do.
    fn is_grid(self, rows: &[Vec<Term>]) -> bool {
        let [others @ .., last] = rows else { return false };
        let Some(count) = others.first().map(Vec::len) else { return false };
        let is_pattern = || others.len() > 1 && !self.are_full(rows, self.options.margin());
        count > 1
            && others.iter().all(|row| row.len() == count)
            && (last.len() == count || last.len() < count && is_pattern())
    }

    /// Whether no row had room for the first item of the next, before the column `edge`.
    fn are_full(self, rows: &[Vec<Term>], edge: usize) -> bool {
        rows.array_windows().all(|[row, next]| {
            row.len() > 1 && self.end_of(row) + self.one_line.width(next[0]) + RAGGED_EDGE >= edge
        })
    }

    /// The column of the source in which `row` ends.
    fn end_of(self, row: &[Term]) -> usize {
        row.last().map_or(0, |item| text::column_at(self.clause.source, item.span().end))
    }

    fn kept_row_at(self, item: Term) -> bool {
        self.kept_breaks.is_before(item.first())
    }
}
