//! A compound term that is nested in its own last argument. Like a nested chain it is one
//! sequence, and would make a stair if each level were aligned.
//!
//! ```prolog
//! then(first,
//! then(second,
//! then(third, done)))
//! ```

use crate::layout::document::{Blank, Builder, Doc};
use crate::syntax::{Kind, Term, opener_around};

/// `term`, and each term of its name and arity that is the last argument of the one before.
fn levels(term: Term<'_>) -> impl Iterator<Item = Term<'_>> + Clone {
    std::iter::successors(Some(term), move |outer| {
        outer.last_child().filter(|inner| {
            inner.kind() == Kind::Compound
                && (inner.spelling(), inner.child_count()) == (term.spelling(), term.child_count())
        })
    })
}

/// Whether `term` is the last argument of a term of its own name.
fn is_inner_level(term: Term) -> bool {
    let clause = term.clause;
    let name = || opener_around(clause, term.first())?.checked_sub(1);
    clause.kind_at(term.last() + 1).is_closer()
        && name().is_some_and(|name| clause.spells(name, term.spelling()))
}

impl<'a> Builder<'a> {
    /// Whether `term` is the first of several levels, and all but the last can each have one line.
    pub fn is_nested_term(&self, term: Term) -> bool {
        let takes_one_line = |(outer, inner): (Term, Term)| {
            !self.one_line.span_breaks(outer.first(), inner.first() - 1)
                && !self.one_line.breaks_before(outer.last())
        };
        term.child_count() > 1
            && levels(term).nth(super::nested_chain::LEAST_DEPTH).is_some()
            && !is_inner_level(term)
            && levels(term).zip(levels(term).skip(1)).all(takes_one_line)
    }

    /// Whether the author gave the nested `term` this form.
    pub fn was_flush(&self, term: Term) -> bool {
        let mut starts = levels(term).skip(1).map(Term::first);
        self.author.wrapped(term)
            && !self.author.indented_within(term, starts.clone())
            && starts.all(|token| self.author.started_line(token))
    }

    pub fn nested_term(&'a self, term: Term<'a>, end: usize) -> Doc<'a> {
        let (mut doc, mut last) = (self.nil(), term);
        for inner in levels(term).skip(1) {
            doc += self.span(last.first(), inner.first() - 1)
                + self.hardline_before(inner.first(), Blank::Drop);
            last = inner;
        }
        self.flush(doc + self.term(last, end))
    }
}
