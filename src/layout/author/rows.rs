//! The rows that the author made: the arguments, items or operands that share a line.

use super::Author;
use crate::layout::measure::starts_row;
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
        let end = |row: &[Term]| {
            row.last().map_or(0, |item| text::column_at(self.clause.source, item.span().end))
        };
        let edge = rows.iter().map(|row| end(row)).max().unwrap_or(0).min(self.options.margin());
        let is_full = |[row, next]: &[Vec<Term>; 2]| {
            row.len() > 1 && end(row) + self.one_line.width(next[0]) + RAGGED_EDGE >= edge
        };
        rows.len() > 1 && rows.array_windows().all(is_full) && !is_grid(&rows)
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
        is_grid(&rows) || rows.get(1).is_some_and(is_outdented) && !self.merely_filled(list)
    }

    /// The items of `list`, row by row.
    fn rows(self, list: Term<'_>) -> Vec<Vec<Term<'_>>> {
        let items: Vec<_> = list.items().collect();
        items.chunk_by(|_, &next| !self.kept_row_at(next)).map(<[_]>::to_vec).collect()
    }

    fn kept_row_at(self, item: Term) -> bool {
        self.one_line.kept_breaks.is_before(item.first())
    }
}

/// Whether the rows have the same number of items, and more than one. The last may be shorter,
/// if at least two others set the pattern.
fn is_grid(rows: &[Vec<Term>]) -> bool {
    let [full @ .., last] = rows else { return false };
    let Some(count) = full.first().map(Vec::len) else { return false };
    count > 1
        && full.iter().all(|row| row.len() == count)
        && (last.len() == count || last.len() < count && full.len() > 1)
}
