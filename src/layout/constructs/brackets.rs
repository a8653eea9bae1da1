//! Parentheses and braces that do not fit on one line.
//!
//! ```prolog
//! ( aligned,     (              (beside +
//!   goals            block,      second)
//! )                  goals
//!                )
//! ```

use crate::layout::document::{
    Blank, Builder, Doc, Form, Forms, Frame, Note, Position, Wrap, forms,
};
use crate::layout::measure::{BodyParens, is_construct};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term};

impl<'a> Builder<'a> {
    pub fn bracket_forms(&self, term: Term, position: Position) -> Forms {
        let form = if self.stays_block(term, position) {
            Form(Frame::Block, Wrap::AsWritten)
        } else if term.kind() == Kind::Braces || is_construct(term) {
            let was_block =
                self.options.long_terms == LongTerms::Aligned && self.author.put_closer_below(term);
            let as_written = self.as_written(term, Frame::Aligned).filter(|_| was_block);
            as_written.unwrap_or(Form(Frame::Aligned, Wrap::Stack))
        } else {
            // Parentheses that only group, as in `(A + B) * C`, stay close to their term.
            let ours = Some(Form(Frame::Beside, Wrap::Fill));
            return forms([self.as_written(term, Frame::Beside), ours]);
        };
        forms([Some(form)])
    }

    pub fn brackets(&'a self, term: Term<'a>, Form(frame, wrap): Form, end: usize) -> Doc<'a> {
        let Some(inner) = term.child(0) else { return self.nil() };
        match frame {
            Frame::Aligned => self.goal_block(term, inner, end),
            // `((a -> b) -> c)` may be a formula, and stays on its line.
            Frame::Block if inner.kind() == Kind::Parens => {
                self.block(term, self.term(inner, inner.last()), end)
            }
            Frame::Block => self.block(term, self.goals_or_rule(inner), end),
            Frame::Beside | Frame::Flush => {
                // If plfmt breaks the term inside, the parentheses are no longer as the author had them.
                let rigid =
                    if wrap == Wrap::AsWritten { self.note(Note::Rigid) } else { self.nil() };
                self.close_fitting(term, wrap, end, |end| rigid + self.term(inner, end))
            }
        }
    }

    /// The aligned form, which brackets around goals take.
    pub fn goal_block(&'a self, brackets: Term<'a>, inner: Term<'a>, end: usize) -> Doc<'a> {
        if inner.is_branching() {
            return self.bracketed_branches(brackets, inner, end);
        }
        self.roomy(brackets, self.goals_or_rule(inner), end)
    }

    fn goals_or_rule(&'a self, inner: Term<'a>) -> Doc<'a> {
        match inner.as_rule() {
            Some(rule) => self.rule(rule, BodyParens::AsWritten, inner.last()),
            None => self.goals(inner, inner.last()),
        }
    }

    /// Any brackets, with the closer under the opener.
    ///
    /// ```prolog
    /// tag{ contents,
    ///      contents
    ///    }
    /// ```
    pub fn roomy(&self, term: Term, contents: Doc<'a>, end: usize) -> Doc<'a> {
        let inside = self.spaces_before(term.opener() + 1, 1) + contents;
        let below =
            (inside + self.comments_above(term.last())).nest(2) + self.closer(term.last(), end);
        self.span(term.first(), term.opener()) + below.nest(-1).align()
    }

    /// Any brackets, with no space inside them.
    ///
    /// ```prolog
    /// name(contents,
    ///      contents)
    /// ```
    pub fn close_fitting(
        &self,
        term: Term,
        wrap: Wrap,
        end: usize,
        contents: impl FnOnce(usize) -> Doc<'a>,
    ) -> Doc<'a> {
        let (opener, closer) = (term.opener(), term.last());
        let is_pushed_down = self.one_line.breaks_before(closer);
        let inside =
            self.gap_before(opener + 1) + contents(if is_pushed_down { closer - 1 } else { end });
        let mut inside = match wrap {
            Wrap::AsWritten => self.hang_or_align(term, inside),
            Wrap::Fill | Wrap::Refill | Wrap::Stack => inside.align(),
        };
        if is_pushed_down {
            let below = self.comments_above(closer) + self.closer(closer, end).nest(-1);
            inside = self.align_rest(inside, below);
        }
        self.span(term.first(), opener) + inside
    }

    /// Any brackets, in block form.
    ///
    /// ```prolog
    /// name(
    ///     contents
    /// )
    /// ```
    pub fn block(&self, term: Term, contents: Doc<'a>, end: usize) -> Doc<'a> {
        self.open_block(term, contents + self.comments_above(term.last()))
            + self.closer(term.last(), end)
    }

    /// The same, up to the end of the `contents`.
    pub fn open_block(&self, term: Term, contents: Doc<'a>) -> Doc<'a> {
        let first = term.opener() + 1;
        let line = self.hardline_before(first, Blank::Drop).nest(self.outdent(first));
        self.span(term.first(), term.opener()) + self.indent(line + contents)
    }
}
