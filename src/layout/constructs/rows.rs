//! Breaks a sequence into rows: arguments, the items of a list, or operands.
//!
//! ```prolog
//! as_written(A,          fill(A, B, C,      stack(A,
//!            B, C, D)         D)                  B)
//! ```

use std::iter;

use crate::layout::document::{Blank, Builder, Doc, Note, Wrap};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, TokenKind};

/// An argument of this width looks lost on a line of its own.
const STRANDED_WIDTH: usize = 4;

/// The items up to the first gap where a line may break, and the others.
pub struct Rows<'a> {
    pub first: Doc<'a>,
    pub rest: Doc<'a>,
}

impl<'a> Rows<'a> {
    pub fn joined(self) -> Doc<'a> {
        self.first + self.rest
    }
}

/// Whether the line breaks between two items.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Break {
    Never,
    IfFull,
    AfterSeparator,
    BeforeOperator,
}

/// A term that is being broken into rows, and the last token of its punctuation.
#[derive(Clone, Copy)]
struct Sequence<'a> {
    term: Term<'a>,
    wrap: Wrap,
    end: usize,
}

impl Sequence<'_> {
    /// The last token that stays with `item`, given the break after it.
    fn end_of(self, item: Term, after: Option<Break>) -> usize {
        match after {
            None => self.end,
            Some(Break::BeforeOperator) => item.last(),
            Some(_) => item.last() + usize::from(self.term.kind() != Kind::Texts),
        }
    }
}

impl<'a> Builder<'a> {
    /// The children of `term` with the commas or operators between them, but not the tail
    /// of a list.
    pub fn rows(&'a self, term: Term<'a>, wrap: Wrap, end: usize) -> Rows<'a> {
        let sequence = Sequence { term, wrap, end };
        let mut items = term.items().peekable();
        let mut rows = Rows { first: self.nil(), rest: self.nil() };
        let (mut before, mut has_broken) = (None, false);
        while let Some(item) = items.next() {
            let beside =
                iter::from_fn(|| items.next_if(|&next| self.is_one_text(wrap, item, next)));
            let last_beside = beside.last();
            let after = items.peek().map(|&next| self.break_before(sequence, next));
            let mut doc = match last_beside {
                Some(last) => {
                    self.note(Note::SharedRow)
                        + self.span(item.first(), sequence.end_of(last, after))
                }
                None => self.item(sequence, item, [before, after]),
            };
            if let Some(before) = before {
                doc = self.after_break(sequence, before, item, doc);
            }
            if [before, after] == [Some(Break::IfFull); 2]
                && let Some(last) = items.next_if(|&next| self.needs_company(term, item, next))
            {
                doc = self.last_two(sequence, item, doc, last);
            }
            has_broken |= before.is_some_and(|before| before != Break::Never);
            *(if has_broken { &mut rows.rest } else { &mut rows.first }) += doc;
            before = after;
        }
        rows
    }

    /// Rows that start right after their bracket. With block terms, a term has that form only
    /// around a block that the author left hanging, so nothing in it may be broken afresh.
    pub fn tight_rows(&'a self, term: Term<'a>, wrap: Wrap, end: usize) -> Doc<'a> {
        let rows = self.rows(term, wrap, end).joined();
        let is_block = self.options.long_terms == LongTerms::Block;
        if is_block && wrap == Wrap::AsWritten { self.note(Note::Rigid) + rows } else { rows }
    }

    fn break_before(&self, Sequence { term, wrap, .. }: Sequence, item: Term) -> Break {
        let (first, separator) = (item.first(), item.first() - 1);
        let is_operator =
            term.kind() != Kind::Texts && self.clause.kind_at(separator) != TokenKind::Comma;
        let was_leading = wrap == Wrap::AsWritten && self.author.started_line(separator);
        match wrap {
            _ if is_operator && (was_leading || self.one_line.breaks_before(separator)) => {
                Break::BeforeOperator
            }
            _ if !self.clause.can_break_before(first) => Break::Never,
            Wrap::Refill => Break::IfFull,
            _ if self.one_line.breaks_before(first) => Break::AfterSeparator,
            Wrap::AsWritten if !self.author.started_row(item) => Break::Never,
            Wrap::AsWritten | Wrap::Stack => Break::AfterSeparator,
            Wrap::Fill => Break::IfFull,
        }
    }

    /// Whether the items from `first` to `last` stay on the one line that the author gave them.
    fn is_one_text(&self, wrap: Wrap, first: Term, last: Term) -> bool {
        let (first, last) = (first.first(), last.last());
        wrap == Wrap::AsWritten
            && self.author.kept_together(first, last)
            && !self.one_line.span_breaks(first, last)
    }

    /// `item` with its comma or operator, given the breaks before and after it.
    fn item(&'a self, sequence: Sequence, item: Term<'a>, breaks: [Option<Break>; 2]) -> Doc<'a> {
        let end = sequence.end_of(item, breaks[1]);
        let shares_row = sequence.wrap == Wrap::AsWritten && breaks.contains(&Some(Break::Never));
        let is_on_one_line = self.author.kept_together(item.first(), item.last());
        if shares_row && is_on_one_line && !self.one_line.breaks(item) {
            // If it does not fit, the author's rows give way as a whole.
            return self.span(item.first(), end);
        }
        let doc = if breaks[1] == Some(Break::IfFull) && sequence.term.kind() != Kind::Chain {
            // An argument that must itself break has its lines to itself. An operator ties
            // its operands together more closely than a comma does.
            self.term_then(item, end, Self::fill_line)
        } else {
            self.term(item, end)
        };
        if sequence.wrap != Wrap::AsWritten && self.author.broke_only_for_margin(item) {
            // It may have moved to where it fits.
            return doc.flat_alt(self.span(item.first(), end)).group();
        }
        doc
    }

    /// Puts the gap before `item` in front of `doc`, which is the document of that item.
    fn after_break(&self, sequence: Sequence, kind: Break, item: Term, doc: Doc<'a>) -> Doc<'a> {
        let (first, is_as_written) = (item.first(), sequence.wrap == Wrap::AsWritten);
        let is_list = matches!(sequence.term.kind(), Kind::List | Kind::Dict);
        let blank = if is_as_written || is_list { Blank::Keep } else { Blank::Drop };
        let outdent = self.outdent(first);
        match kind {
            // Quoted text of several lines has no layout in which it would fit better.
            Break::Never if is_as_written && !self.clause.tokens[first].spans_lines => {
                self.note(Note::SharedRow) + self.gap_before(first) + doc
            }
            Break::Never => self.gap_before(first) + doc,
            Break::IfFull if sequence.wrap == Wrap::Refill => {
                (self.soft_line_before(first, blank) + doc).group()
            }
            Break::IfFull => (self.line_before(first, blank).nest(outdent) + doc).group(),
            Break::AfterSeparator => self.hardline_before(first, blank).nest(outdent) + doc,
            Break::BeforeOperator => {
                self.pushed_down(first - 1, first - 1, blank) + self.gap_before(first) + doc
            }
        }
    }

    /// The `nest` for a line that starts with `token`. Quoted text may stay in column 0.
    pub fn outdent(&self, token: usize) -> isize {
        if self.author.put_text_at_margin(token) { isize::MIN } else { 0 }
    }

    /// Whether `argument` is the last, and so short that it takes its neighbour down with it.
    ///
    /// ```prolog
    /// plan(Guests, Courses, Budget,
    ///      Wine, [])
    /// ```
    fn needs_company(&self, term: Term, neighbour: Term, argument: Term) -> bool {
        term.kind() == Kind::Compound
            && argument.last() + 1 == term.last()
            && self.one_line.width(argument) <= STRANDED_WIDTH
            && self.one_line.width(neighbour) <= self.margin
            && !self.one_line.span_breaks(neighbour.first(), argument.last())
    }

    /// The `last` argument and its `neighbour` as one item, if a line can hold both. Otherwise
    /// they stay apart, and `alone` is the document for the neighbour.
    fn last_two(
        &'a self,
        sequence: Sequence,
        neighbour: Term,
        alone: Doc<'a>,
        last: Term<'a>,
    ) -> Doc<'a> {
        let (first, end) = (neighbour.first(), sequence.end);
        let together = self.after_break(sequence, Break::IfFull, neighbour, self.span(first, end));
        let apart = alone + self.after_break(sequence, Break::IfFull, last, self.term(last, end));
        // A `/* ... */` before the neighbour goes down with it, but the space before that does not.
        let comments = self.one_line.gap(first).1.saturating_sub(1);
        self.if_line_holds(comments + self.one_line.span_width(first, end), together, apart)
    }
}
