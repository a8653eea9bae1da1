//! Parentheses and braces, and the block form that all brackets share.

use super::clause::BodyParens;
use crate::layout::measure::is_construct;
use crate::layout::writer::{Blank, Fit, Place, Writer};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term};
use crate::text;

impl<'a> Writer<'a> {
    pub fn brackets(&mut self, term: Term<'a>, inner: Term<'a>, place: Place) -> Fit {
        if let Some(base) = self.hangs_from(term, place) {
            self.block(term, base, |writer, indent| match inner.kind() {
                // `((a -> b) -> c)` may be a formula, and stays on its line.
                Kind::Parens => _ = writer.term(inner, Place::at(indent, 0)),
                _ => writer.contents(inner, indent),
            });
        } else if term.kind() == Kind::Braces || is_construct(inner) {
            // With block terms, only a short `X = (` keeps goals beside it.
            let may_share_row = self.options.long_terms == LongTerms::Aligned
                || self.column <= place.indent + self.step + 2
                    && self.clause.kind_at(term.first().saturating_sub(1)).is_name();
            self.goal_block(term, inner);
            if !may_share_row || !self.clause.tokens[term.last()].starts_line() {
                return Fit::Afresh;
            }
        } else {
            // `(A + B)`: parentheses that only group stay close to their term.
            let column = self.column;
            self.token(term.first());
            self.gap(inner.first(), column + 1);
            let fit =
                self.term(inner, Place { indent: column + 1, trail: place.trail + 1, ..place });
            self.follow(term.last(), column + 1, column);
            return if fit == Fit::OneLine { self.fit_without_choice(term) } else { fit };
        }
        self.fit_without_choice(term)
    }

    /// ```prolog
    /// ( first,
    ///   second
    /// )
    /// ```
    pub fn goal_block(&mut self, brackets: Term<'a>, inner: Term<'a>) {
        let column = self.column;
        self.token(brackets.first());
        let indent = if inner.is_branching() {
            self.opened_branches(inner, column)
        } else {
            self.open(inner.first(), column + 2);
            self.contents(inner, column + 2);
            column + 2
        };
        self.close(brackets.last(), indent, column);
    }

    fn contents(&mut self, inner: Term<'a>, indent: usize) {
        match inner.as_rule() {
            Some(rule) => self.rule(rule, Place::at(indent, 0), BodyParens::AsWritten),
            None => self.goals(inner, Place::at(indent, 0)),
        }
    }

    /// ```prolog
    /// name(
    ///     contents
    /// )
    /// ```
    pub fn block(&mut self, term: Term, base: usize, contents: impl FnOnce(&mut Self, usize)) {
        let indent = base + self.step;
        self.span(term.first(), term.opener());
        self.line_before(term.opener() + 1, indent, Blank::Drop);
        contents(self, indent);
        self.close(term.last(), indent, base);
    }

    /// Where a list or parentheses hang from, if the author broke after the bracket.
    pub fn hangs_from(&self, term: Term, place: Place) -> Option<usize> {
        let inside = term.opener() + 1;
        let base =
            self.one_line.kept_breaks.is_before(inside).then(|| self.hanging_base(term, place))?;
        // Two columns in from `[ % why`, a block could not be told from the aligned form.
        let looks_aligned = self.column == base
            && self.step == 2
            && term.first() == term.opener()
            && self.has_trailing_comment_before(inside);
        (!looks_aligned).then_some(base)
    }

    /// The column that a block of the author's is indented from. That is the start of
    /// its line, unless they have it in perfect block form under an argument.
    pub fn hanging_base(&self, term: Term, place: Place) -> usize {
        if place.line_start == place.indent || !self.was_wrapped(term) {
            return place.indent;
        }
        let base = self.clause.column(term.last());
        let (source, inside) =
            (self.clause.source, self.clause.tokens[term.opener() + 1].span().start);
        let line = &source[text::line_start(source, inside)..inside];
        let inside_indent = line.len() - line.trim_start_matches(' ').len();
        let is_perfect = self.clause.column(term.first()) == self.column
            && inside_indent == base + self.step
            && self.clause.tokens[term.last()].starts_line()
            && (place.line_start..=place.indent).contains(&base);
        if is_perfect { base } else { place.line_start }
    }
}
