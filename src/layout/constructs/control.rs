//! Disjunctions and if-then-elses, in the five styles of `if_then_else`.
//!
//! ```prolog
//! % leading     trailing      inline            indented      spread
//! (   If        (   If ->     (   If -> Then    ( If ->       (
//! ->  Then          Then      ;   Else              Then          If
//! ;   Else      ;   Else      )                 ;             ->
//! )             )                                   Else          Then
//!                                               )             ;
//!                                                                 Else
//!                                                             )
//! ```

use crate::layout::document::{Blank, Builder, Doc};
use crate::layout::measure::is_plain_goal;
use crate::options::IfThenElse;
use crate::syntax::Term;

/// A branch that shares the line of its `(` or `;` stands no further in than this, however wide
/// the indentation is.
const FARTHEST_BRANCH: usize = 4;

/// What stands before a condition or a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    /// The author's `(`, or a `->` or `;` that starts a line.
    Leading,
    /// The `->` at the end of the line above.
    Trailing,
    /// A `(` of ours. The comments before the first goal are above it.
    Added,
    /// Nothing, since parentheses could change the meaning here.
    Missing,
}

impl<'a> Builder<'a> {
    /// `(If -> Then ; Else)`, or the same in braces.
    pub fn bracketed_branches(
        &'a self,
        brackets: Term<'a>,
        inner: Term<'a>,
        end: usize,
    ) -> Doc<'a> {
        let branches = self.branches(inner, Sign::Leading, inner.last());
        (self.token(brackets.first()) + branches + self.closer(brackets.last(), end)).align()
    }

    /// A body that is a bare disjunction.
    pub fn branches_in_new_parentheses(&'a self, body: Term<'a>, full_stop: usize) -> Doc<'a> {
        let branches = self.branches(body, Sign::Added, body.last());
        let closer = self.hardline_before_closer(full_stop) + self.text(")");
        (self.text("(") + branches + closer + self.token(full_stop)).align()
    }

    /// A disjunction that has no parentheses, and must not get any.
    pub fn bare_branches(&'a self, construct: Term<'a>, end: usize) -> Doc<'a> {
        self.branches(construct, Sign::Missing, end).align()
    }

    /// The conditions and branches, each indented after the sign that introduces it.
    fn branches(&'a self, construct: Term<'a>, opener: Sign, end: usize) -> Doc<'a> {
        let sign_at =
            |token| if self.is_trailing_arrow(token) { Sign::Trailing } else { Sign::Leading };
        // It is built from the end, so that `pretty` need not stack up all the parts at once.
        let mut rest = self.nil();
        self.for_each_part_backwards(construct, &mut |part| {
            let (before, after) = (part.first() - 1, part.last() + 1);
            let (is_first, is_last) =
                (part.first() == construct.first(), part.last() == construct.last());
            let sign = if is_first { opener } else { sign_at(before) };
            let next_sign = if is_last { Sign::Leading } else { sign_at(after) };
            let goals = if is_last && opener == Sign::Missing {
                self.part(part, end)
            } else if next_sign == Sign::Trailing && !self.one_line.breaks_before(after) {
                self.part(part, after)
            } else {
                self.part(part, part.last()) + self.comments_above(after)
            };
            let (lead_in, offset) = self.lead_in(part, sign, next_sign);
            let indented = (lead_in + goals).nest(offset as isize);
            let own = if is_first || sign == Sign::Trailing && !self.one_line.breaks_before(before)
            {
                indented
            } else {
                self.hardline_before_closer(before) + (self.token(before) + indented)
            };
            rest = own + rest;
        });
        rest
    }

    /// The gap between `part` and its sign, and how far in from the parenthesis `part` stands.
    fn lead_in(&self, part: Term, sign: Sign, next_sign: Sign) -> (Doc<'a>, usize) {
        let (style, first) = (self.options.if_then_else, part.first());
        let sign_width = match sign {
            Sign::Missing => 0,
            Sign::Added => 1,
            Sign::Leading | Sign::Trailing => self.one_line.span_width(first - 1, first - 1),
        };
        let past_sign = sign_width.max(1) + 1;
        let branch = match style {
            // This style leaves room for `-> ` on every line.
            IfThenElse::Leading => self.step.clamp(3, FARTHEST_BRANCH),
            IfThenElse::Trailing | IfThenElse::Inline => self.step.min(FARTHEST_BRANCH),
            IfThenElse::Indented | IfThenElse::Spread => self.step,
        };
        let beside = |offset: usize| match sign {
            Sign::Added => (self.spaces(offset - 1), offset),
            Sign::Missing if self.clause.can_break_before(first) => (self.spaces(offset), offset),
            Sign::Missing => (self.nil(), offset),
            _ => (self.spaces_before(first, offset.saturating_sub(sign_width).max(1)), offset),
        };
        let below = || match sign {
            Sign::Added => (self.hardline(), branch),
            Sign::Missing => beside(branch),
            _ => (self.hardline_before(first, Blank::Drop), branch),
        };
        match style {
            _ if sign == Sign::Trailing => below(),
            IfThenElse::Leading | IfThenElse::Trailing | IfThenElse::Inline => {
                beside(branch.max(past_sign))
            }
            IfThenElse::Indented if next_sign == Sign::Trailing => beside(past_sign),
            // In `;   % otherwise` the comment heads the branch, and is not about the `;`.
            _ if sign == Sign::Leading && self.one_line.comments.before(first).has_trailing() => {
                beside(branch)
            }
            IfThenElse::Indented | IfThenElse::Spread => below(),
        }
    }

    /// Whether `token` is an arrow that this style puts at the end of its condition. The `do`
    /// of a loop parts two halves as `->` does.
    fn is_trailing_arrow(&self, token: usize) -> bool {
        self.options.if_then_else.has_trailing_arrow()
            && matches!(self.clause.text(token), "->" | "*->" | "do")
    }

    /// `a -> b ; c` is two chains deep, and three parts. If `a -> b` stays inline, it is one part.
    fn for_each_part_backwards(&self, construct: Term<'a>, visit: &mut impl FnMut(Term<'a>)) {
        if !construct.is_branching() || self.stays_inline(construct) {
            return visit(construct);
        }
        construct.children().rev().for_each(|part| self.for_each_part_backwards(part, visit));
    }

    fn part(&'a self, part: Term<'a>, end: usize) -> Doc<'a> {
        let Some((condition, goal)) = part.operands().filter(|_| part.is_branching()) else {
            return self.goals(part, end);
        };
        let broken = self.goals(condition, condition.last() + 1)
            + self.hardline_before(goal.first(), Blank::Drop)
            + self.goals(goal, end);
        self.one_line_or(part.first(), end, broken)
    }

    /// Whether `construct` is one goal, an arrow and one more goal, which may share a line.
    fn stays_inline(&self, construct: Term) -> bool {
        self.options.if_then_else == IfThenElse::Inline
            && matches!(construct.spelling(), "->" | "*->")
            && construct.child_count() == 2
            && construct.children().all(is_plain_goal)
            && !self.author.wrapped(construct)
            && !self.one_line.breaks(construct)
    }
}
