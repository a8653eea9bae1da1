//! Any term: on one line if it fits, and else as its construct has it.

use crate::layout::document::{Blank, Builder, Doc, Form, Forms, Position, Wrap};
use crate::stack;
use crate::syntax::{Kind, Term};

impl<'a> Builder<'a> {
    /// `term`, and the punctuation after it up to the token `end`.
    pub fn term(&'a self, term: Term<'a>, end: usize) -> Doc<'a> {
        self.term_then(term, end, Self::nil)
    }

    /// The same, with `if_broken` after it if it takes several lines.
    pub fn term_then(
        &'a self,
        term: Term<'a>,
        end: usize,
        if_broken: impl FnOnce(&Self) -> Doc<'a>,
    ) -> Doc<'a> {
        match term.child(0) {
            Some(first) => {
                let long = self.long_term(term, first, end) + if_broken(self);
                self.one_line_or(term.first(), end, long)
            }
            None if self.one_line.breaks(term) => self.long_token(term, end) + if_broken(self),
            None => self.span(term.first(), end),
        }
    }

    /// `term` with the operator after it, which goes below it if a comment is between them.
    pub fn term_and_operator(&'a self, term: Term<'a>, end: usize) -> Doc<'a> {
        let (own_end, operator) = self.trail_from(term.last() + 1, end);
        self.term(term, own_end) + operator
    }

    /// The punctuation `token..=end` stays on the line of the term before it, unless a comment
    /// is between them. Returns the `end` to draw that term with, and the document for the rest.
    pub fn trail_from(&self, token: usize, end: usize) -> (usize, Doc<'a>) {
        if token <= end && self.one_line.breaks_before(token) {
            (token - 1, self.pushed_down(token, end, Blank::Drop))
        } else {
            (end, self.nil())
        }
    }

    fn long_term(&'a self, term: Term<'a>, first: Term<'a>, end: usize) -> Doc<'a> {
        match term.kind() {
            Kind::Prefix => stack::descend(|| self.prefix(term, first, end)),
            Kind::Postfix => stack::descend(|| self.postfix(first, end)),
            Kind::Apply => stack::descend(|| self.apply(term, end)),
            // The parts of a string are aligned under the first.
            Kind::Texts => self.rows(term, Wrap::Stack, end).joined().align(),
            _ => self.best_of(term, end, Self::forms_of, Self::in_form),
        }
    }

    fn forms_of(&self, term: Term<'a>, position: Position) -> Forms {
        match term.kind() {
            Kind::List | Kind::Dict => self.list_forms(term, position),
            Kind::Parens | Kind::Braces => self.bracket_forms(term, position),
            Kind::Chain if self.is_nested_chain(term) => self.nested_chain_forms(term),
            Kind::Chain | Kind::Pair => self.chain_forms(term, position),
            _ => self.compound_forms(term, position),
        }
    }

    fn in_form(&'a self, term: Term<'a>, form: Form, end: usize) -> Doc<'a> {
        match term.kind() {
            Kind::List | Kind::Dict => self.list(term, form, end),
            Kind::Parens | Kind::Braces => self.brackets(term, form, end),
            Kind::Chain if self.is_nested_chain(term) => self.nested_chain(term, form, end),
            Kind::Chain | Kind::Pair => self.chain(term, form, end),
            _ => self.compound(term, form, end),
        }
    }

    /// Quoted text of several lines, or brackets with only comments inside.
    fn long_token(&self, term: Term, end: usize) -> Doc<'a> {
        if term.first() < term.last() && self.one_line.breaks_before(term.last()) {
            self.span(term.first(), term.last() - 1)
                + self.indent(self.comments_above(term.last()))
                + self.closer(term.last(), end)
        } else {
            self.long_text(term.first(), end)
        }
    }

    /// `Matrix[I, J]`: the brackets stay glued.
    fn apply(&'a self, term: Term<'a>, end: usize) -> Doc<'a> {
        self.concat(term.children().map(|part| {
            let doc = self.term(part, if part.last() == term.last() { end } else { part.last() });
            if part.first() == term.first() {
                doc
            } else {
                self.indent(self.gap_before(part.first())) + doc
            }
        }))
    }
}
