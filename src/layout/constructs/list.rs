//! Lists and dicts that do not fit on one line.
//!
//! ```prolog
//! [ aligned,     [              [beside(First,
//!   second           block,             Second)]
//! | Tail             second
//! ]              ]
//! ```

use super::rows::Rows;
use crate::layout::writer::{Fit, Form, Frame, Place, Wrap, Writer};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term, TokenKind};

/// Items of this width would make a tower if each had a line.
const SHORT_ITEM: usize = 10;

impl<'a> Writer<'a> {
    pub fn list(&mut self, list: Term<'a>, place: Place) -> Fit {
        let forms = self.list_forms(list, place);
        self.choose(list, place, forms, |writer, form| writer.list_in(list, place, form))
    }

    fn list_forms(&self, list: Term, place: Place) -> [Option<Form>; 4] {
        let ours = |frame| Some(Form(frame, self.list_wrap(list)));
        if let Some(block) = self.hangs_from(list, place).map(Frame::Block) {
            return [self.as_written(list, block), ours(block), None, None];
        }
        let block = Frame::Block(place.indent);
        let stays_tight = self.is_one_row(list)
            && list.list_tail().is_none()
            && !self.clause.tokens[list.last()].starts_line()
            && !self.one_line.breaks_before(list.opener() + 1)
            && !self.one_line.breaks_before(list.last());
        if self.options.long_terms == LongTerms::Block {
            let frame = if stays_tight && self.only_hangs(list) { Frame::Beside } else { block };
            return [self.as_written(list, frame), ours(block), None, None];
        }
        let is_one_token =
            list.has_only_tokens_inside() && list.child_count() == 1 && !self.one_line.breaks(list);
        let aligned_column =
            self.column + self.one_line.span_width(list.first(), list.opener()) + 1;
        [
            self.as_written(list, if stays_tight { Frame::Beside } else { Frame::Aligned }),
            self.as_written(list, Frame::Block(place.line_start))
                .filter(|_| self.has_outdented_rows(list)),
            ours(if is_one_token { Frame::Beside } else { Frame::Aligned }),
            (aligned_column > place.indent + self.step).then(|| ours(block)).flatten(),
        ]
    }

    /// Whether the author's rows start left of their bracket. They may fit only so.
    fn has_outdented_rows(&self, list: Term) -> bool {
        let mut later = list.children().skip(1).map(Term::first);
        later
            .find(|&item| self.one_line.kept_breaks.is_before(item))
            .is_some_and(|item| self.clause.column(item) < self.clause.column(list.opener()))
    }

    /// One item to a line, unless the author made rows or the items are small.
    pub fn list_wrap(&self, list: Term) -> Wrap {
        let items =
            || list.children().take(list.child_count() - usize::from(list.list_tail().is_some()));
        let fills =
            list.children().skip(1).any(|item| self.one_line.kept_breaks.is_before(item.first()))
                || items().all(is_word_or_number)
                || list.kind() == Kind::List
                    && items().all(|item| self.one_line.width(item) <= SHORT_ITEM);
        if fills { Wrap::Fill } else { Wrap::Stack }
    }

    pub fn list_in(&mut self, list: Term<'a>, place: Place, Form(frame, wrap): Form) {
        if let Frame::Block(base) = frame {
            return self.block(list, base, |writer, indent| {
                writer.rows(list, Rows::at(indent, 0, wrap));
                writer.list_tail(list, indent, indent);
            });
        }
        self.span(list.first(), list.opener());
        let bracket = self.column - 1;
        if frame == Frame::Beside {
            self.inline_gap(list.opener() + 1);
            let first = Place { indent: bracket + 1, trail: place.trail + 1, ..place };
            self.tight_rows(list, Rows { first, indent: bracket + 1, wrap });
            self.follow(list.last(), bracket + 1, bracket);
        } else {
            self.open(list.opener() + 1, bracket + 2);
            self.rows(list, Rows::at(bracket + 2, 0, wrap));
            self.list_tail(list, bracket + 2, bracket);
            self.close(list.last(), bracket + 2, bracket);
        }
    }

    fn list_tail(&mut self, list: Term<'a>, indent: usize, bar_column: usize) {
        if let Some(tail) = list.list_tail() {
            self.close(tail.first() - 1, indent, bar_column);
            self.open(tail.first(), bar_column + 2);
            self.term(tail, Place::at(bar_column + 2, 0));
        }
    }
}

/// A number, a variable or an unquoted atom.
fn is_word_or_number(item: Term) -> bool {
    match item.kind() {
        Kind::Number | Kind::Variable => true,
        Kind::Atom => item.clause.tokens[item.first()].kind != TokenKind::Quoted,
        Kind::List | Kind::Braces => item.child_count() == 0,
        _ => false,
    }
}
