//! Lists and dicts that do not fit on one line.

use crate::layout::draft::{Cells, Note, RowNote, Run};
use crate::layout::writer::gaps::{Blank, Lines, Start};
use crate::layout::writer::{Layout, Place};
use crate::options::{LineBreaks, LongTerms};
use crate::syntax::{Gap, Kind, Term, TokenKind};

impl<'a> Layout<'a> {
    /// ```prolog
    /// [ first,
    ///   second
    /// | Tail
    /// ]
    /// ```
    pub fn list(&mut self, list: Term<'a>, place: Place) {
        let bracket = place.column + self.one_line.distance(list.first(), list.opener());
        let indent = bracket + 2;
        if self.form(list, indent, place) == LongTerms::Block {
            return self.block_list(list, place.indent);
        }
        let is_lone_token =
            list.child_count() == 1 && list.children().all(|item| item.child_count() == 0);
        if is_lone_token && !self.one_line.breaks(list) {
            return self.write(self.one_line.span(list.first(), list.last()));
        }
        self.write(self.one_line.span(list.first(), list.opener()));
        let column = self.open(list.opener() + 1, bracket + 1, indent);
        self.list_items(list, Place::at(indent, 0).with_column(column), bracket);
        self.close(list.last(), indent, bracket);
    }

    /// ```prolog
    /// [
    ///     first,
    ///     second
    /// ]
    /// ```
    pub fn block_list(&mut self, list: Term<'a>, outer_indent: usize) {
        let indent = outer_indent + self.step;
        self.write(self.one_line.span(list.first(), list.opener()));
        let column = self.line_before(list.opener() + 1, indent, Blank::Drop);
        self.list_items(list, Place::at(indent, 0).with_column(column), indent);
        self.close(list.last(), indent, outer_indent);
    }

    fn list_items(&mut self, list: Term<'a>, place: Place, bar_column: usize) {
        let tail = list.list_tail();
        let items: Vec<Term> =
            list.children().take(list.child_count() - usize::from(tail.is_some())).collect();
        let has_rows =
            list.children().skip(1).any(|item| self.one_line.kept_breaks.is_before(item.first()));
        let fills = has_rows || items.iter().all(|&item| is_short_kind(item));
        let rows =
            items.chunk_by(|_, next| fills && !self.one_line.kept_breaks.is_before(next.first()));
        let rows: Vec<&[Term]> = rows.collect();
        let cells = if has_rows { self.table_cells(&rows, place) } else { None };
        let mut run = Run::Starts;
        for (index, row) in rows.into_iter().enumerate() {
            let start = if index == 0 { Start::Here } else { Start::NewLine(Blank::Keep) };
            run = match cells.filter(|_| self.is_table_row(row, place)) {
                Some(cells) => self.table_row(row, start, place, cells, run),
                None => self.wrapped_row(row, start, place),
            };
        }
        if let Some(tail) = tail {
            self.close(tail.first() - 1, place.indent, bar_column);
            let column = self.open(tail.first(), bar_column + 1, bar_column + 2);
            self.term(tail, Place::at(bar_column + 2, 0).with_column(column));
        }
    }

    fn comma_after(&self, item: Term) -> Option<usize> {
        Some(item.last() + 1).filter(|&next| self.clause.tokens[next].kind == TokenKind::Comma)
    }

    /// Returns how a table stands after it.
    fn wrapped_row(&mut self, row: &[Term<'a>], mut start: Start, place: Place) -> Run {
        for &item in row {
            start = match self.item(item, self.comma_after(item), start, place) {
                Lines::One => Start::Fill(Blank::Keep),
                Lines::Several => Start::NewLine(Blank::Keep),
            };
        }
        Run::Starts
    }

    /// The cells of the table that the rows may be. A row that is wrapped would
    /// count as two on a second pass, so then there is none.
    fn table_cells(&self, rows: &[&[Term]], place: Place) -> Option<Cells> {
        if self.options.line_breaks == LineBreaks::Reflow {
            None
        } else if rows.iter().all(|row| matches!(row, [entry] if entry.kind() == Kind::Pair)) {
            Some(Cells::Entry)
        } else if rows.iter().all(|row| row.len() == 1) {
            Some(Cells::Arguments)
        } else {
            rows.iter().all(|row| self.is_table_row(row, place)).then_some(Cells::Items)
        }
    }

    fn row_tokens(&self, row: &[Term]) -> (usize, usize) {
        let (first, last) = (row[0], row[row.len() - 1]);
        (first.first(), self.comma_after(last).unwrap_or(last.last()))
    }

    fn is_table_row(&self, row: &[Term], place: Place) -> bool {
        let (first, last) = self.row_tokens(row);
        !self.one_line.span_breaks(first, last)
            && place.indent + self.one_line.span_width(first, last) <= self.margin
            && (first..=last).all(|token| self.one_line.comments.before(token).inline.is_empty())
    }

    fn table_row(
        &mut self,
        row: &[Term<'a>],
        start: Start,
        place: Place,
        cells: Cells,
        mut run: Run,
    ) -> Run {
        let (first, last) = self.row_tokens(row);
        if start != Start::Here {
            let ending = self.one_line.comments.before(first).ending;
            let gaps =
                ending.iter().map(|comment| comment.before).chain([self.gap_after(ending, first)]);
            if gaps.max() == Some(Gap::BlankLine) {
                run = Run::Starts;
            }
            self.line_before(first, place.indent, Blank::Keep);
        }
        let source_start = self.clause.tokens[first].start;
        let source_end = row[row.len() - 1].span().end as u32;
        let (text, width) = self.one_line.span(first, last);
        self.doc.noted(Note::Row(RowNote { source_start, source_end, cells, run }), text, width);
        Run::Continues
    }
}

/// A number, a variable or an unquoted atom.
fn is_short_kind(item: Term) -> bool {
    match item.kind() {
        Kind::Number | Kind::Variable => true,
        Kind::Atom => item.clause.tokens[item.first()].kind != TokenKind::Quoted,
        Kind::List | Kind::Braces => item.child_count() == 0,
        _ => false,
    }
}
