//! Where the author's lines start, and how long they are.

use super::Author;
use crate::options::LineBreaks;
use crate::syntax::{Gap, Kind, Term, TokenKind};
use crate::text;

/// A line is near its old place if it has moved no more than this many levels to the right.
const NEAR_LEVELS: usize = 3;

impl Author<'_> {
    /// Whether the author's line breaks count at all. Under `reflow` they do not.
    pub(super) fn counts(self) -> bool {
        self.options.line_breaks == LineBreaks::Keep
    }

    /// Whether `term` has a line break anywhere inside, in quoted text too, and that counts.
    ///
    /// ```prolog
    /// route(From,
    ///       To)
    /// ```
    pub fn wrapped(self, term: Term) -> bool {
        self.counts() && text::has_line_end(term.source())
    }

    /// Whether the one line break in `term` is there only because the line was full.
    ///
    /// ```prolog
    /// throw(error(domain_error(platform, Platform), context(stop/2,
    ///     'no such platform')))
    /// ```
    pub fn broke_only_for_margin(self, term: Term) -> bool {
        let Self { clause, one_line, .. } = self;
        let (first, last, margin) = (term.first(), term.last(), self.options.margin());
        let is_plain =
            |token: usize| !clause.has_comment_before(token) && !clause.tokens[token].spans_lines;
        self.counts()
            && term.kind() == Kind::Compound
            && clause.tokens[last].line == clause.tokens[first].line + 1
            && one_line.width(term) <= margin
            && clause.column(first) + one_line.width(term) >= margin
            && (first + 1..=last).all(is_plain)
    }

    /// Whether `token` is the first on its line, like this `+`.
    ///
    /// ```prolog
    /// Total is Price
    ///        + Tax
    /// ```
    pub fn started_line(self, token: usize) -> bool {
        self.clause.tokens[token].starts_line()
    }

    /// Whether `term` starts a line, and ends on it within the margin, like `stop(oval, 2)`.
    ///
    /// ```prolog
    /// route(bank,
    ///       stop(oval, 2))
    /// ```
    pub fn fitted_on_own_line(self, term: Term) -> bool {
        self.counts()
            && self.started_line(term.first())
            && !self.wrapped(term)
            && text::column_at(self.clause.source, term.span().end) <= self.options.margin()
    }

    /// Whether no line break is between the tokens `first` and `last`, like `B` and `C`.
    ///
    /// ```prolog
    /// route(A,
    ///       B, C)
    /// ```
    pub fn kept_together(self, first: usize, last: usize) -> bool {
        self.clause.tokens[first].line == self.clause.tokens[last].line
    }

    /// Whether the closing bracket of `term` starts a line.
    ///
    /// ```prolog
    /// [ north, south
    /// ]
    /// ```
    pub fn put_closer_below(self, term: Term) -> bool {
        self.started_line(term.last())
    }

    /// Whether a blank line is before `token`, or before the comma that leads its line.
    ///
    /// ```prolog
    /// open(Door),
    ///
    /// enter(Room)
    /// ```
    pub fn left_blank_line_before(self, token: usize) -> bool {
        let (before, own) = (self.clause.tokens[token - 1], self.clause.tokens[token]);
        self.counts()
            && (own.gap == Gap::BlankLine
                || before.kind == TokenKind::Comma && before.gap == Gap::BlankLine)
    }

    /// Whether `token` is quoted text of several lines that starts in column 0. Its further
    /// lines cannot move, so its first stays there too.
    ///
    /// ```prolog
    /// {|html||
    /// |}
    /// ```
    pub fn put_text_at_margin(self, token: usize) -> bool {
        self.counts() && self.clause.tokens[token].spans_lines && self.had_at(token, 0)
    }

    /// Whether `token` stands in `column` of the source, as `To` does in column 6.
    ///
    /// ```prolog
    /// route(From,
    ///       To)
    /// ```
    pub fn had_at(self, token: usize, column: usize) -> bool {
        self.clause.column(token) == column
    }

    /// Whether `token` starts a line not far left of `column`. If so, the author does not
    /// mind a line that far to the right.
    ///
    /// ```prolog
    /// a_name_that_takes_most_of_the_line(First,
    ///                                    Second)
    /// ```
    pub fn had_line_near(self, token: usize, column: usize) -> bool {
        self.counts()
            && self.started_line(token)
            && self.clause.column(token) + NEAR_LEVELS * self.options.step() >= column
    }

    /// Whether the last of `tokens` that starts a line is further in than `chain` starts.
    ///
    /// ```prolog
    /// p1 & (p2 &
    ///       (p3 & p4))
    /// ```
    pub fn indented_within(self, chain: Term, tokens: impl Iterator<Item = usize>) -> bool {
        let last_row = tokens.filter(|&token| self.started_line(token)).last();
        let start = self.clause.column(chain.first()).max(self.options.step());
        self.wrapped(chain) && last_row.is_some_and(|token| self.clause.column(token) > start)
    }
}
