//! Any term: on one line if it fits, and else as its construct has it.

use super::rows::Rows;
use crate::layout::writer::{Fit, Form, Frame, Place, Wrap, Writer};
use crate::stack;
use crate::syntax::{Kind, Term};
use crate::text;

impl<'a> Writer<'a> {
    #[inline]
    pub fn term(&mut self, term: Term<'a>, place: Place) -> Fit {
        if self.fits(term, place.trail) {
            self.span(term.first(), term.last());
            Fit::OneLine
        } else {
            stack::descend(|| self.long_term(term, place))
        }
    }

    fn long_term(&mut self, term: Term<'a>, place: Place) -> Fit {
        let Some(first) = term.child(0) else {
            return self.childless(term, place);
        };
        // Past the margin a break gains nothing, and would make the output of deep
        // terms quadratic.
        if self.column >= self.margin && !self.one_line.breaks(term) {
            self.cost.overflows += term.child_count() as u32;
            self.span(term.first(), term.last());
            return Fit::Afresh;
        }
        self.cost.broken_terms += 1;
        match term.kind() {
            Kind::List | Kind::Dict => self.list(term, place),
            Kind::Parens | Kind::Braces => self.brackets(term, first, place),
            Kind::Prefix => self.prefix(term, first, place),
            Kind::Postfix => self.postfix(term, first, place),
            Kind::Chain | Kind::Pair => self.chain(term, place),
            Kind::Apply => self.apply(term, place),
            Kind::Texts => self.texts(term, place),
            _ => self.compound(term, place),
        }
    }

    /// The author's form of `term`, if they gave it one.
    pub fn as_written(&self, term: Term, frame: Frame) -> Option<Form> {
        self.was_wrapped(term).then_some(Form(frame, Wrap::AsWritten))
    }

    /// How a term came out that has only one form.
    pub fn fit_without_choice(&self, term: Term) -> Fit {
        if self.was_wrapped(term) { Fit::AsWritten } else { Fit::Afresh }
    }

    /// A token, which is never split, or brackets with only comments inside.
    fn childless(&mut self, term: Term<'a>, place: Place) -> Fit {
        if term.first() < term.last() && self.one_line.breaks_before(term.last()) {
            self.span(term.first(), term.last() - 1);
            self.close(term.last(), place.indent + self.step, place.indent);
        } else {
            self.span(term.first(), term.last());
            // After quoted text of several lines, the column is that of its last.
            if self.one_line.breaks(term)
                && let Some((_, last_line)) = term.source().rsplit_once('\n')
            {
                self.column = text::width(last_line);
            }
        }
        if self.one_line.breaks(term) { self.fit_without_choice(term) } else { Fit::Afresh }
    }

    /// `Matrix[I, J]`: the brackets stay glued.
    fn apply(&mut self, term: Term<'a>, place: Place) -> Fit {
        for part in term.children() {
            if part.first() > term.first() {
                self.gap(part.first(), place.indent + self.step);
            }
            self.term(part, place);
        }
        self.fit_without_choice(term)
    }

    /// The parts of a string are aligned under the first.
    fn texts(&mut self, texts: Term<'a>, place: Place) -> Fit {
        self.rows(texts, Rows::at(self.column, place.trail, Wrap::Stack));
        self.fit_without_choice(texts)
    }
}
