//! Facts and rules.
//!
//! ```prolog
//! head(X) :-
//!     first(X),
//!     second(X).
//! ```

use super::rows::Rows;
use crate::layout::document::{Blank, Builder, Doc, Form, Frame};
use crate::layout::measure::{BodyParens, RuleLines};
use crate::syntax::{Kind, Neck, Rule, Shape, Term};

impl<'a> Builder<'a> {
    /// The document of a whole clause.
    pub fn clause(&'a self, root: Term<'a>) -> Doc<'a> {
        let (full_stop, parens, lines) =
            (root.last() + 1, self.one_line.parens, self.one_line.rule_lines);
        let (end, stop_below) = match parens {
            BodyParens::Added => (full_stop, self.nil()),
            BodyParens::AsWritten => self.trail_from(full_stop, full_stop),
        };
        let doc = match root.shape() {
            Shape::Fact(goals) if goals.is_chain_of(",") => self.stacked(goals, self.step, end),
            Shape::Fact(fact) => self.term(fact, end),
            Shape::Rule(rule) if lines == RuleLines::Several => self.rule(rule, parens, end),
            Shape::Rule(rule) => self.one_line_or(0, end, self.rule(rule, parens, end)),
            Shape::Directive(body) => self.directive(body, parens, end),
        };
        let closing = self.one_line.comments.before(full_stop + 1).all;
        doc + self.indent(stop_below + self.comment_lines(closing, Blank::Drop))
    }

    pub fn rule(&'a self, rule: Rule<'a>, parens: BodyParens, end: usize) -> Doc<'a> {
        let neck = rule.head.last() + 1;
        let (head_end, neck_below) = self.trail_from(neck, neck);
        let mut head = self.head(rule, head_end);
        if let Some(label) = rule.label {
            let gap = self.line_before(rule.head.first(), Blank::Drop);
            head = self.term_and_operator(label, label.last() + 1) + (gap + head).group();
        }
        let body = match rule.neck {
            Neck::Chr => self.chr_body(rule, end),
            _ => {
                self.hardline_before(rule.body.first(), Blank::Drop)
                    + self.body(rule.body, parens, end)
            }
        };
        head + self.indent(neck_below + body)
    }

    pub fn body(&'a self, body: Term<'a>, parens: BodyParens, end: usize) -> Doc<'a> {
        match parens {
            BodyParens::Added => self.branches_in_new_parentheses(body, end),
            BodyParens::AsWritten => self.goals(body, end),
        }
    }

    /// ```prolog
    /// label @ head <=>
    ///     guard
    ///     |
    ///     body
    ///     pragma passive(Id).
    /// ```
    fn chr_body(&'a self, Rule { body, pragma, .. }: Rule<'a>, end: usize) -> Doc<'a> {
        let below = |goals: Term<'a>, end| {
            self.hardline_before(goals.first(), Blank::Drop) + self.goals(goals, end)
        };
        let word_after = |term: Term| {
            self.comments_above(term.last() + 1) + self.closer(term.last() + 1, term.last() + 1)
        };
        let body_end = if pragma.is_some() { body.last() } else { end };
        let goals = match body.operands().filter(|_| body.is_chain_of("|")) {
            Some((guard, rest)) => {
                below(guard, guard.last()) + word_after(guard) + below(rest, body_end)
            }
            None => below(body, body_end),
        };
        match pragma {
            Some(pragma) => {
                goals + word_after(body) + self.gap_before(pragma.first()) + self.term(pragma, end)
            }
            None => goals,
        }
    }

    /// The further lines of a head are two levels in, to tell them from the body.
    ///
    /// ```prolog
    /// parse(Text, Tree),
    ///         string(Text) =>
    ///     read_tree(Text, Tree).
    /// ```
    fn head(&'a self, Rule { head, neck, .. }: Rule<'a>, end: usize) -> Doc<'a> {
        if head.kind() != Kind::Chain || head.priority() < 1000 {
            return self.term(head, end);
        }
        let broken = if neck != Neck::Chr && head.is_chain_of(",") {
            self.stacked(head, 2 * self.step, end)
        } else {
            let forms = |builder: &Self, head, position| {
                builder.chain_forms_in(Frame::Block, head, position)
            };
            self.best_of(head, end, forms, Self::chained_head)
        };
        self.one_line_or(head.first(), end, broken)
    }

    /// The `Kept \ Removed` of a CHR rule, or its kin.
    fn chained_head(&'a self, head: Term<'a>, form: Form, end: usize) -> Doc<'a> {
        if form.0 == Frame::Beside {
            return self.chain(head, form, end);
        }
        let Rows { first, rest } = self.rows(head, form.1, end);
        first + self.indent(self.indent(rest))
    }

    /// A conjunction that is no body: each part after the first has a line, `offset` in.
    fn stacked(&'a self, conjunction: Term<'a>, offset: usize, end: usize) -> Doc<'a> {
        self.concat(conjunction.children().map(|part| {
            let end = if part.last() == conjunction.last() { end } else { part.last() + 1 };
            if part.first() == conjunction.first() {
                return self.term(part, end);
            }
            (self.hardline_before(part.first(), Blank::Keep) + self.goal(part, end))
                .nest(offset as isize)
        }))
    }
}
