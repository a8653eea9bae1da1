//! Directives and queries.
//!
//! ```prolog
//! :- load_stock,      :- dynamic
//!    open_shop.           stock/2,
//!                         order/3.
//! ```

use crate::layout::author::is_declaration;
use crate::layout::document::{Blank, Builder, Doc, Form, Forms, Frame, Position, Wrap, forms};
use crate::layout::measure::BodyParens;
use crate::syntax::Term;

const AFTER_NECK: isize = ":- ".len() as isize;

impl<'a> Builder<'a> {
    pub fn directive(&'a self, body: Term<'a>, parens: BodyParens, end: usize) -> Doc<'a> {
        let doc = match body.child(0) {
            Some(declared) if is_declaration(body) => {
                let long = self.best_of(body, end, Self::declaration_forms, Self::declaration);
                if declared.is_chain_of(",") {
                    long
                } else {
                    self.one_line_or(body.first(), end, long)
                }
            }
            _ if body.is_control() => self.body(body, parens, end).nest(AFTER_NECK),
            _ => self.goal(body, end),
        };
        self.token(0) + self.gap_before(body.first()).nest(AFTER_NECK) + doc
    }

    /// The one entry of a declaration may break beside it, or move to the next line.
    fn declaration_forms(&self, declaration: Term, _: Position) -> Forms {
        let below = Some(Form(Frame::Block, Wrap::Stack));
        let beside = Some(Form(Frame::Beside, Wrap::Fill));
        match declaration.child(0).filter(|entry| !entry.is_chain_of(",")) {
            // In `dynamic-(a, b)` the entry cannot leave the line.
            Some(entry) if !self.clause.can_break_before(entry.first()) => forms([beside]),
            Some(entry) if !self.one_line.breaks_before(entry.first()) => {
                forms([self.as_written(entry, Frame::Beside), beside, below])
            }
            _ => forms([below]),
        }
    }

    fn declaration(&'a self, declaration: Term<'a>, Form(frame, _): Form, end: usize) -> Doc<'a> {
        let Some(entries) = declaration.child(0) else { return self.nil() };
        if frame == Frame::Beside {
            return self.prefix(declaration, entries, end);
        }
        let below = self.hardline_before(entries.first(), Blank::Drop) + self.goals(entries, end);
        self.token(declaration.first()) + self.indent(below)
    }
}
