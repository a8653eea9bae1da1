//! Directives and queries.

use super::clause::BodyParens;
use crate::layout::measure::is_declaration;
use crate::layout::writer::{Blank, Form, Frame, Place, Wrap, Writer};
use crate::syntax::Term;

const AFTER_NECK: usize = ":- ".len();

impl<'a> Writer<'a> {
    pub fn directive(&mut self, body: Term<'a>, place: Place, parens: BodyParens) {
        self.token(0);
        self.gap(body.first(), AFTER_NECK);
        match body.child(0) {
            Some(declared) if is_declaration(body) => self.declaration(body, declared, place),
            _ if body.is_control() => self.body(body, Place::at(AFTER_NECK, place.trail), parens),
            _ => self.goal(body, None, place),
        }
    }

    /// ```prolog
    /// :- dynamic
    ///     stock/2,
    ///     order/3.
    /// ```
    fn declaration(&mut self, declaration: Term<'a>, declared: Term<'a>, place: Place) {
        let may_stay = !declared.is_chain_of(",") && !self.one_line.breaks_before(declared.first());
        if may_stay && self.fits(declaration, place.trail) {
            return self.span(declaration.first(), declaration.last());
        }
        // One that is whole below goes there, unless the author wrapped it.
        let is_whole_below = self.step + self.one_line.width(declared) + place.trail <= self.margin;
        let forms = [
            self.as_written(declared, Frame::Beside).filter(|_| may_stay),
            (may_stay && !is_whole_below).then_some(Form(Frame::Beside, Wrap::Fill)),
            Some(Form(Frame::Block(0), Wrap::Stack)),
        ];
        self.choose(declaration, place, forms, |writer, Form(frame, _)| {
            if frame == Frame::Beside {
                writer.prefix(declaration, declared, place);
            } else {
                writer.token(declaration.first());
                writer.line_before(declared.first(), writer.step, Blank::Drop);
                writer.goals(declared, Place::at(writer.step, place.trail));
            }
        });
    }
}
