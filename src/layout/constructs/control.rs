//! Conjunctions, disjunctions and if-then-elses.

use std::cell::LazyCell;

use crate::layout::constructs::clause::BodyParens;
use crate::layout::writer::gaps::{Blank, Start};
use crate::layout::writer::{Layout, Place};
use crate::options::IfThenElse;
use crate::stack;
use crate::syntax::{Kind, Term};

impl<'a> Layout<'a> {
    /// A body, a condition or a branch: one goal on each line.
    pub fn goals(&mut self, body: Term<'a>, place: Place) {
        if body.is_branching() {
            return self.branches(body, place, Opener::None);
        }
        // ECLiPSe's `-?->` is a second neck, before all the goals.
        if let Some(goals) =
            body.child(0).filter(|_| body.kind() == Kind::Prefix && body.spelling() == "-?->")
        {
            self.token(body.first());
            let column = self.line_before(goals.first(), place.indent, Blank::Drop);
            return stack::descend(|| self.goals(goals, place.with_column(column)));
        }
        let last_cut =
            LazyCell::new(|| body.conjuncts().rfind(|goal| goal.is("!", 0)).map_or(0, Term::first));
        let mut indent = place.indent;
        let shared_lines = self.output_runs(body);
        for goal in body.conjuncts() {
            if indent > place.indent && goal.is("!", 0) {
                indent = place.indent;
            }
            let is_last = goal.last() == body.last();
            let comma = Some(goal.last() + 1).filter(|_| !is_last);
            let here = Place::at(indent, if is_last { place.trail } else { 1 });
            if goal.first() == body.first() {
                self.goal(goal, comma, here.with_column(place.column));
            } else if self.continues_line(goal, &shared_lines, indent) {
                self.item(goal, comma, Start::Fill(Blank::Keep), here);
            } else {
                let column = self.line_before(goal.first(), indent, Blank::Keep);
                self.goal(goal, comma, here.with_column(column));
            }
            if goal.is("repeat", 0) && goal.first() < *last_cut {
                indent = place.indent + self.step;
            }
        }
    }

    /// Brackets around several goals always open when they stand as a goal.
    pub fn goal(&mut self, goal: Term<'a>, comma: Option<usize>, place: Place) {
        match (goal.kind(), goal.child(0)) {
            (Kind::Parens | Kind::Braces, Some(inner))
                if inner.without_parens().is_control()
                    && !(self.is_output_run(inner) && self.fits(goal, place)) =>
            {
                stack::descend(|| self.block(goal, inner, place));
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
                self.item(summary, Some(summary.last() + 1), Start::Here, place);
                let column = self.line_before(first.first(), place.indent, Blank::Drop);
                self.goal(first, comma, place.with_column(column));
            }
            _ => _ = self.item(goal, comma, Start::Here, place),
        }
    }

    /// ```prolog
    /// ( first,
    ///   second
    /// )
    /// ```
    pub fn block(&mut self, brackets: Term<'a>, inner: Term<'a>, place: Place) {
        self.token(brackets.first());
        let indent = if inner.is_branching() {
            self.branches(inner, place.with_trail(0), Opener::Written);
            self.last_branch_indent(place.column)
        } else {
            let indent = place.column + 2;
            let column = self.open(inner.first(), place.column + 1, indent);
            let inside = Place::at(indent, 0).with_column(column);
            match inner.as_rule() {
                Some(rule) => self.rule(rule, inside, BodyParens::AsWritten),
                None => self.goals(inner, inside),
            }
            indent
        };
        self.close(brackets.last(), indent, place.column);
    }

    /// Writes a bare disjunction that ends its clause, with parentheses of ours.
    pub fn wrapped_branches(&mut self, body: Term<'a>, place: Place) {
        self.doc.text("(", 1);
        self.branches(body, place.with_trail(0), Opener::Added);
        self.line_before_closer(
            body.last() + 1,
            self.last_branch_indent(place.column),
            place.column,
        );
        self.doc.text(")", 1);
    }

    fn last_branch_indent(&self, column: usize) -> usize {
        let least = if self.options.if_then_else == IfThenElse::Leading { 3 } else { 2 };
        column + self.step.max(least)
    }

    /// Writes the conditions and branches of `construct`, with their `->` and
    /// `;` placed against `place.column`.
    fn branches(&mut self, construct: Term<'a>, place: Place, opener: Opener) {
        let mut parts = Vec::new();
        flatten(construct, &mut parts);
        let arrow_trails =
            matches!(self.options.if_then_else, IfThenElse::Trailing | IfThenElse::Indented);
        let mut indent = place.column;
        for part in parts {
            let (before, after) = (part.first() - 1, part.last() + 1);
            let is_first = part.first() == construct.first();
            let is_last = part.last() == construct.last();
            let is_condition = !is_last && self.is_arrow(after);
            let follows_arrow = !is_first && self.is_arrow(before);
            if follows_arrow && arrow_trails {
                self.follow(before, indent, place.column);
            } else if !is_first {
                self.close(before, indent, place.column);
            }
            let sign_width = if is_first { 1 } else { self.one_line.span_width(before, before) };
            let sign_end = place.column + sign_width;
            let branch = self.last_branch_indent(place.column);
            let position;
            (indent, position) = match self.options.if_then_else {
                _ if follows_arrow && arrow_trails => (branch, Position::Below),
                IfThenElse::Leading | IfThenElse::Trailing => {
                    (branch.max(sign_end + 1), Position::Beside)
                }
                IfThenElse::Indented if is_condition => (sign_end + 1, Position::Beside),
                // A comment after a lone `;` heads the branch, and is no remark on code.
                _ if self.has_trailing_comment_before(part.first())
                    && !(is_first && opener != Opener::Written) =>
                {
                    (branch, Position::Beside)
                }
                IfThenElse::Indented | IfThenElse::Spread => (branch, Position::Below),
            };
            let column = match (if is_first { opener } else { Opener::Written }, position) {
                (Opener::Written, Position::Beside) => self.open(part.first(), sign_end, indent),
                (Opener::Written, Position::Below) => {
                    self.line_before(part.first(), indent, Blank::Drop)
                }
                (Opener::Added, Position::Beside) => self.pad(sign_end, indent),
                (Opener::Added, Position::Below) => {
                    self.doc.line(indent);
                    indent
                }
                (Opener::None, _) if self.can_break_before(part.first()) => {
                    self.pad(place.column, indent)
                }
                (Opener::None, _) => place.column,
            };
            let trail = match (is_last, is_condition && arrow_trails) {
                (true, _) => place.trail,
                (_, true) => self.one_line.width_with_gap(after),
                _ => 0,
            };
            self.goals(part, Place { column, indent, trail });
        }
    }

    fn has_trailing_comment_before(&self, token: usize) -> bool {
        self.one_line
            .comments
            .before(token)
            .ending
            .first()
            .is_some_and(|comment| !comment.starts_line())
    }

    fn pad(&mut self, from: usize, to: usize) -> usize {
        self.doc.spaces(to - from);
        to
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
fn flatten<'t>(construct: Term<'t>, parts: &mut Vec<Term<'t>>) {
    for part in construct.children() {
        if part.is_branching() {
            flatten(part, parts);
        } else {
            parts.push(part);
        }
    }
}
