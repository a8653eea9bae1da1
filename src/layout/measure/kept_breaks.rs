//! The line breaks that are settled before anything is measured: those that the
//! author made on purpose, and those of an export list.

use crate::options::LineBreaks;
use crate::syntax::{Clause, Kind, Term};
use crate::text;

#[derive(Default)]
pub struct KeptBreaks {
    /// For each token, whether a line break is before it.
    breaks: Vec<bool>,
}

impl KeptBreaks {
    pub fn breaks(&self) -> &[bool] {
        &self.breaks
    }

    pub fn is_before(&self, token: usize) -> bool {
        self.breaks[token]
    }

    pub fn find(&mut self, clause: &Clause, line_breaks: LineBreaks) {
        self.breaks.clear();
        self.breaks.resize(clause.tokens.len(), false);
        if line_breaks == LineBreaks::Keep
            && text::has_line_end(&clause.source[clause.span.clone()])
        {
            clause.parents().for_each(|term| self.keep_authors(term));
        }
        if let Some(exports) = clause.root().and_then(export_list) {
            exports.children().skip(1).for_each(|export| self.breaks[export.first()] = true);
            self.breaks[exports.last()] = exports.child_count() > 0;
        }
    }

    fn keep_authors(&mut self, term: Term) {
        let tokens = &term.clause.tokens;
        let later = || term.children().skip(1);
        match term.kind() {
            Kind::Compound
                if term.child(1).is_some_and(starts_line) && later().all(starts_line) =>
            {
                later().for_each(|argument| self.breaks[argument.first()] = true);
            }
            Kind::Texts => later()
                .for_each(|text| self.breaks[text.first()] = tokens[text.first()].starts_line()),
            Kind::List | Kind::Dict => {
                later().for_each(|item| self.breaks[item.first()] = starts_line(item));
            }
            Kind::Parens | Kind::Braces if term.child(0).is_some_and(is_construct) => {
                self.breaks[term.last()] = text::has_line_end(term.source());
            }
            // The author knows better than we where a guessed or pinned operator breaks.
            Kind::Chain if term.priority() != 1000 => {
                for operator in later().map(|operand| operand.first() - 1) {
                    if tokens[operator].role.is_doubtful() {
                        self.breaks[operator] = tokens[operator].starts_line();
                        self.breaks[operator + 1] = tokens[operator + 1].starts_line();
                    }
                }
            }
            _ => {}
        }
    }
}

/// Whether an item, or the comma before it, starts a line.
pub fn starts_line(item: Term) -> bool {
    item.clause.tokens[item.first() - 1].starts_line()
        || item.clause.tokens[item.first()].starts_line()
}

/// Whether brackets around `term` open like a block when it has to break.
pub fn is_construct(term: Term) -> bool {
    let term = term.without_parens();
    term.kind() == Kind::Chain && term.priority() >= 1000
}

fn export_list(clause: Term) -> Option<Term> {
    let goal = clause
        .child(0)
        .filter(|_| clause.kind() == Kind::Prefix && clause.clause.is_directive())?;
    let is_module = goal.is("module", 2) || goal.is("module", 3);
    goal.child(1).filter(|exports| is_module && exports.kind() == Kind::List)
}
