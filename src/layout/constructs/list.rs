//! Lists and dicts that do not fit on one line.
//!
//! ```prolog
//! [ aligned,     [              [beside(First,
//!   second           block,             Second)]
//! | Tail             second
//! ]              ]
//! ```

use crate::layout::document::{Builder, Doc, Form, Forms, Frame, Position, Wrap, forms};
use crate::options::LongTerms;
use crate::syntax::Term;

impl<'a> Builder<'a> {
    pub fn list_forms(&self, list: Term, position: Position) -> Forms {
        let wrap = self.list_wrap(list);
        let ours = |frame| Some(Form(frame, wrap));
        if self.stays_block(list, position) {
            return forms([self.as_written(list, Frame::Block), ours(Frame::Block)]);
        }
        let stays_tight = self.author.made_one_row(list)
            && !self.author.put_closer_below(list)
            && !self.one_line.breaks_before(list.opener() + 1)
            && !self.one_line.breaks_before(list.last());
        if self.options.long_terms == LongTerms::Block {
            let frame = if stays_tight && self.author.broke_first_at_block(list) {
                Frame::Beside
            } else {
                Frame::Block
            };
            return forms([self.as_written(list, frame), ours(Frame::Block)]);
        }
        let is_one_token =
            list.has_only_tokens_inside() && list.child_count() == 1 && !self.one_line.breaks(list);
        let items_column =
            position.column + self.one_line.span_width(list.first(), list.opener()) + 1;
        forms([
            self.as_written(list, if stays_tight { Frame::Beside } else { Frame::Aligned }),
            self.as_written(list, Frame::Block).filter(|_| self.author.made_rows_to_save(list)),
            ours(if is_one_token { Frame::Beside } else { Frame::Aligned }),
            ours(Frame::Block).filter(|_| items_column > position.indent + self.step),
        ])
    }

    pub fn list(&'a self, list: Term<'a>, Form(frame, wrap): Form, end: usize) -> Doc<'a> {
        let tail = list.list_tail().filter(|&tail| !self.keeps_tail_up(list, tail, wrap));
        let items = || self.rows(list, wrap, tail.map_or(list.last() - 1, |tail| tail.first() - 2));
        match frame {
            Frame::Aligned => self.roomy(list, items().joined() + self.tail(tail, -2), end),
            Frame::Block => self.block(list, items().joined() + self.tail(tail, 0), end),
            Frame::Beside | Frame::Flush => {
                self.close_fitting(list, wrap, end, |end| self.tight_rows(list, wrap, end))
            }
        }
    }

    /// Whether `list` fills its lines, and ends like `c, d|Tail`.
    fn keeps_tail_up(&self, list: Term, tail: Term, wrap: Wrap) -> bool {
        wrap != Wrap::Stack
            && tail.child_count() == 0
            && !self.one_line.span_breaks(tail.first() - 2, tail.last())
            && self.one_line.has_small_items(list)
    }

    /// `| Tail` on a line of its own, with the bar `offset` from the items.
    fn tail(&'a self, tail: Option<Term<'a>>, offset: isize) -> Doc<'a> {
        let Some(tail) = tail else { return self.nil() };
        let bar = tail.first() - 1;
        let rest = self.spaces_before(tail.first(), 1) + self.term(tail, tail.last());
        self.comments_above(bar) + (self.closer(bar, bar) + rest.nest(2)).nest(offset)
    }

    /// One item to a line, unless the author made rows or the items are small.
    pub fn list_wrap(&self, list: Term) -> Wrap {
        if self.author.merely_filled(list) {
            Wrap::Refill
        } else if self.author.made_rows(list) || self.one_line.has_small_items(list) {
            Wrap::Fill
        } else {
            Wrap::Stack
        }
    }
}
