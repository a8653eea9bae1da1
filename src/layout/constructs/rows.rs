//! Breaks a sequence into rows: arguments, the items of a list, or operands.

use crate::layout::measure::starts_line;
use crate::layout::writer::{Blank, Fit, Place, Wrap, Writer};
use crate::options::{LineBreaks, LongTerms};
use crate::syntax::{Kind, Term, TokenKind};

/// An argument of this width looks lost on a line of its own.
const STRANDED_WIDTH: usize = 4;

#[derive(Clone, Copy)]
pub struct Rows {
    /// The place of the items on the first row. Its trail follows the last item.
    pub first: Place,
    /// The column of the other rows.
    pub indent: usize,
    pub wrap: Wrap,
}

impl Rows {
    pub fn at(indent: usize, trail: usize, wrap: Wrap) -> Self {
        Self { first: Place::at(indent, trail), indent, wrap }
    }
}

impl<'a> Writer<'a> {
    /// Writes the children of `term` with the commas or operators between them, but
    /// not the tail of a list.
    pub fn rows(&mut self, term: Term<'a>, rows: Rows) -> Fit {
        let mut worst = Fit::OneLine;
        let count = term.child_count() - usize::from(term.list_tail().is_some());
        let blank =
            if rows.wrap == Wrap::AsWritten || matches!(term.kind(), Kind::List | Kind::Dict) {
                Blank::Keep
            } else {
                Blank::Drop
            };
        let mut place = rows.first;
        // How the item before came out, if it is on this row.
        let mut previous = None;
        for (index, item) in term.children().take(count).enumerate() {
            let separator =
                Some(item.last() + 1).filter(|_| index + 1 < count && term.kind() != Kind::Texts);
            let leading = separator.filter(|&operator| self.leads_row(operator, rows.wrap));
            let trail = match separator {
                _ if leading.is_some() => 0,
                Some(separator) => self.one_line.width_with_gap(separator),
                None => rows.first.trail,
            };
            if previous.is_some_and(|fit| self.starts_row(term, index, rows, fit, trail)) {
                let indent = if self.is_flush_left_text(item.first()) { 0 } else { rows.indent };
                self.line_before(item.first(), indent, blank);
                (place, previous) = (Place::at(rows.indent, 0), None);
            } else if index > 0 {
                self.gap(item.first(), rows.indent);
            }
            let fit = self.term(item, place.with_trail(trail));
            // What plfmt had to break needs its lines to itself.
            if rows.wrap == Wrap::AsWritten
                && previous.is_some_and(|before| before == Fit::Afresh || fit == Fit::Afresh)
            {
                self.cost.misfits += 1;
            }
            (previous, worst) = (Some(fit), worst.max(fit));
            if let Some(operator) = leading {
                self.line_before(operator, rows.indent, blank);
                self.token(operator);
                (place, previous) = (Place::at(rows.indent, 0), None);
            } else if let Some(separator) = separator {
                self.follow(separator, rows.indent, rows.indent);
            }
        }
        worst
    }

    /// Writes rows that start right after their bracket. With block terms that is only
    /// for what hangs there, as the author left it.
    pub fn tight_rows(&mut self, term: Term<'a>, rows: Rows) {
        let is_block = self.options.long_terms == LongTerms::Block;
        if self.rows(term, rows) == Fit::Afresh && is_block && rows.wrap == Wrap::AsWritten {
            self.cost.misfits += 1;
        }
    }

    /// The further lines of quoted text cannot move, so a `{|html||` that the author put in
    /// column 0, above its `|}`, stays there too.
    fn is_flush_left_text(&self, token: usize) -> bool {
        self.clause.tokens[token].spans_lines
            && self.options.line_breaks == LineBreaks::Keep
            && self.clause.column(token) == 0
    }

    /// Whether the author broke the line before an operator, and not after it.
    fn leads_row(&self, separator: usize, wrap: Wrap) -> bool {
        let token = self.clause.tokens[separator];
        token.starts_line()
            && token.kind != TokenKind::Comma
            && (wrap == Wrap::AsWritten || self.one_line.kept_breaks.is_before(separator))
            && self.one_line.comments.before(separator).ending.is_empty()
    }

    fn starts_row(
        &self,
        term: Term,
        index: usize,
        rows: Rows,
        previous: Fit,
        trail: usize,
    ) -> bool {
        let Some(item) = term.child(index).filter(|item| self.can_break_before(item.first()))
        else {
            return false;
        };
        let before = item.first() - 1;
        if self.one_line.breaks_before(item.first()) {
            return true;
        }
        match rows.wrap {
            Wrap::Stack => true,
            Wrap::AsWritten if self.clause.kind_at(before) == TokenKind::Comma => starts_line(item),
            Wrap::AsWritten => self.clause.tokens[item.first()].starts_line(),
            Wrap::Fill => {
                // An operator ties its operands together more closely than a comma.
                previous != Fit::OneLine && term.kind() != Kind::Chain
                    || self.one_line.breaks(item)
                    || !self.has_room(self.one_line.width_after(before, item.last()) + trail)
                    || self.would_strand_last(term, index, rows)
            }
        }
    }

    /// Whether the argument at `index` must go down to keep the last one company.
    fn would_strand_last(&self, term: Term, index: usize, rows: Rows) -> bool {
        let is_last_but_one = term.kind() == Kind::Compound && index + 2 == term.child_count();
        let Some((argument, last)) =
            term.child(index).zip(term.last_child()).filter(|_| is_last_but_one)
        else {
            return false;
        };
        let both = self.one_line.span_width(argument.first(), last.last()) + rows.first.trail;
        self.one_line.width(last) <= STRANDED_WIDTH
            && !self.one_line.span_breaks(argument.first(), last.last())
            && !self.has_room(
                self.one_line.width_after(argument.first() - 1, last.last()) + rows.first.trail,
            )
            && rows.indent + both <= self.margin
    }
}
