//! Conjunctions, disjunctions and if-then-elses.

use std::cell::LazyCell;

use crate::layout::writer::{Blank, Place, Writer};
use crate::options::IfThenElse;
use crate::stack;
use crate::syntax::{Kind, Term};

impl<'a> Writer<'a> {
    /// A body, a condition or a branch: one goal on each line.
    pub fn goals(&mut self, body: Term<'a>, place: Place) {
        if body.is_branching() {
            return self.branches(body, self.column, place.trail, Opener::None);
        }
        // ECLiPSe's `-?->` is a second neck, before all the goals.
        if body.kind() == Kind::Prefix
            && body.spelling() == "-?->"
            && let Some(goals) = body.child(0)
        {
            self.token(body.first());
            self.line_before(goals.first(), place.indent, Blank::Drop);
            return stack::descend(|| self.goals(goals, place));
        }
        let last_cut =
            LazyCell::new(|| body.conjuncts().rfind(|goal| goal.is("!", 0)).map_or(0, Term::first));
        let mut indent = place.indent;
        let mut output_run = 0..0;
        for (index, goal) in body.conjuncts().enumerate() {
            if indent > place.indent && goal.is("!", 0) {
                indent = place.indent;
            }
            if output_run.contains(&goal.first()) {
                self.inline_gap(goal.first());
            } else {
                if index > 0 {
                    self.line_before(goal.first(), indent, Blank::Keep);
                }
                output_run = self.output_run_from(body, index);
            }
            let comma = Some(goal.last() + 1).filter(|_| goal.last() < body.last());
            self.goal(goal, comma, Place::at(indent, place.trail));
            if goal.is("repeat", 0) && goal.first() < *last_cut {
                indent = place.indent + self.step;
            }
        }
    }

    /// Brackets around several goals always open when they stand as a goal.
    #[inline(always)]
    pub fn goal(&mut self, goal: Term<'a>, comma: Option<usize>, place: Place) {
        match (goal.kind(), goal.child(0)) {
            (Kind::Parens | Kind::Braces, Some(inner))
                if inner.without_parens().is_control()
                    && !(self.is_output_run(inner)
                        && self.fits(goal, comma.map_or(place.trail, |_| 1))) =>
            {
                stack::descend(|| self.goal_block(goal, inner));
                if let Some(comma) = comma {
                    self.follow(comma, place.indent, place.indent);
                }
            }
            // XPCE's methods open with `"What it does" ::`, which is no part of a goal.
            (Kind::Chain, Some(summary))
                if summary.kind() == Kind::Text
                    && goal.is_chain_of("::")
                    && let Some((_, first)) = goal.operands() =>
            {
                self.item(summary, Some(summary.last() + 1), place);
                self.line_before(first.first(), place.indent, Blank::Drop);
                stack::descend(|| self.goal(first, comma, place));
            }
            _ => self.item(goal, comma, place),
        }
    }

    /// A term with the comma or operator after it, if it has one.
    #[inline(always)]
    pub fn item(&mut self, item: Term<'a>, separator: Option<usize>, place: Place) {
        let Some(separator) = separator else {
            self.term(item, place);
            return;
        };
        if self.has_room(self.one_line.span_width(item.first(), separator))
            && !self.one_line.span_breaks(item.first(), separator)
        {
            return self.span(item.first(), separator);
        }
        self.term(item, place.with_trail(self.one_line.width_with_gap(separator)));
        self.follow(separator, place.indent, place.indent);
    }

    /// Writes a bare disjunction that ends its clause, with parentheses of ours.
    pub fn wrapped_branches(&mut self, body: Term<'a>) {
        let column = self.column;
        self.text("(", 1);
        self.branches(body, column, 0, Opener::Added);
        self.line_before_closer(body.last() + 1, self.branch_indent(column), column);
        self.text(")", 1);
    }

    /// Writes a disjunction after its bracket at `column`. Returns its last indentation.
    pub fn opened_branches(&mut self, construct: Term<'a>, column: usize) -> usize {
        self.branches(construct, column, 0, Opener::Written);
        self.branch_indent(column)
    }

    fn branch_indent(&self, column: usize) -> usize {
        let least = if self.options.if_then_else == IfThenElse::Leading { 3 } else { 2 };
        column + self.step.max(least)
    }

    /// Writes the conditions and branches of `construct`, with their `->` and
    /// `;` placed against `column`.
    fn branches(&mut self, construct: Term<'a>, column: usize, trail: usize, opener: Opener) {
        let arrow_trails =
            matches!(self.options.if_then_else, IfThenElse::Trailing | IfThenElse::Indented);
        let mut indent = column;
        for_each_part(construct, &mut |part| {
            let (before, after) = (part.first() - 1, part.last() + 1);
            let is_first = part.first() == construct.first();
            let is_last = part.last() == construct.last();
            let is_condition = arrow_trails && !is_last && self.is_arrow(after);
            let follows_condition = arrow_trails && !is_first && self.is_arrow(before);
            if follows_condition {
                self.follow(before, indent, column);
            } else if !is_first {
                self.close(before, indent, column);
            }
            let sign_width = if is_first { 1 } else { self.one_line.span_width(before, before) };
            let past_sign = column + sign_width + 1;
            let branch = self.branch_indent(column);
            let position;
            (indent, position) = match self.options.if_then_else {
                _ if follows_condition => (branch, Position::Below),
                IfThenElse::Leading | IfThenElse::Trailing => {
                    (branch.max(past_sign), Position::Beside)
                }
                IfThenElse::Indented if is_condition => (past_sign, Position::Beside),
                // A comment after a lone `;` heads the branch, and is no remark on code.
                _ if self.has_trailing_comment_before(part.first())
                    && !(is_first && opener != Opener::Written) =>
                {
                    (branch, Position::Beside)
                }
                IfThenElse::Indented | IfThenElse::Spread => (branch, Position::Below),
            };
            match (if is_first { opener } else { Opener::Written }, position) {
                (Opener::Written, Position::Beside) => self.open(part.first(), indent),
                (Opener::Written, Position::Below) => {
                    self.line_before(part.first(), indent, Blank::Drop)
                }
                (Opener::Added, Position::Below) => self.line(indent),
                (Opener::None, _) if !self.can_break_before(part.first()) => {}
                (Opener::Added | Opener::None, _) => self.spaces(indent - self.column),
            }
            let trail = match (is_last, is_condition) {
                (true, _) => trail,
                (_, true) => self.one_line.width_with_gap(after),
                _ => 0,
            };
            self.goals(part, Place::at(indent, trail));
        });
    }

    pub fn has_trailing_comment_before(&self, token: usize) -> bool {
        self.one_line
            .comments
            .before(token)
            .ending
            .first()
            .is_some_and(|comment| !comment.starts_line())
    }

    /// The `do` of a loop parts two halves as `->` does.
    fn is_arrow(&self, token: usize) -> bool {
        matches!(self.clause.text(token), "->" | "*->" | "do")
    }
}

/// The bracket that a construct starts after.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Written,
    /// Ours, so the comments before the first goal are already written.
    Added,
    /// Parentheses could change the meaning here.
    None,
}

/// Where a part goes, relative to the `(`, `->` or `;` before it.
#[derive(Clone, Copy)]
enum Position {
    Beside,
    Below,
}

/// `a -> b ; c` is two chains deep, and three parts.
fn for_each_part<'t>(construct: Term<'t>, visit: &mut impl FnMut(Term<'t>)) {
    for part in construct.children() {
        if part.is_branching() { for_each_part(part, visit) } else { visit(part) }
    }
}
