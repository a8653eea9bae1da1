//! Facts and rules.

use super::one_line_rule::RuleLines;
use crate::layout::writer::{Blank, Frame, Place, Writer};
use crate::syntax::{Comment, Kind, Neck, Rule, Shape, Term};

/// Whether the body of a clause got the one addition that plfmt makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BodyParens {
    AsWritten,
    Added,
}

impl<'a> Writer<'a> {
    pub fn clause(&mut self, root: Term<'a>, lines: RuleLines) -> BodyParens {
        let full_stop = root.last() + 1;
        let place = Place::at(0, self.one_line.width_with_gap(full_stop));
        let shape = root.shape();
        let parens = body_parens(root, shape);
        match shape {
            _ if lines != RuleLines::Several => self.span(root.first(), root.last()),
            Shape::Fact(goals) if goals.is_chain_of(",") => self.stacked(goals, place, self.step),
            Shape::Fact(fact) => _ = self.term(fact, place),
            Shape::Rule(rule) => self.rule(rule, place, parens),
            Shape::Directive(body) => self.directive(body, place, parens),
        }
        match parens {
            BodyParens::Added => self.token(full_stop),
            BodyParens::AsWritten => self.full_stop(full_stop),
        }
        parens
    }

    /// The full stop moves in front of a trailing comment if that gives the
    /// same line as when the author writes it there.
    fn full_stop(&mut self, token: usize) {
        let comments = self.one_line.comments.before(token);
        let comment_follows = || {
            let rest = self.clause.source[self.clause.span.end..]
                .trim_start_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\x0c'));
            rest.starts_with('%') || rest.starts_with("/*")
        };
        if comments.ending.is_empty()
            || comments.all.iter().any(Comment::starts_line)
            || comment_follows()
        {
            return self.follow(token, self.step, self.step);
        }
        if self.clause.would_fuse(token) {
            self.spaces(1);
        }
        self.token(token);
        self.comment_lines(comments.all, self.step, Blank::Drop);
    }

    pub fn rule(&mut self, rule: Rule<'a>, place: Place, parens: BodyParens) {
        let neck = rule.head.last() + 1;
        let below = Place::at(place.indent + self.step, place.trail);
        let head_place = place.with_trail(self.one_line.width_with_gap(neck));
        if let Some(label) = rule.label {
            self.label(label, rule.head, head_place);
        }
        self.head(rule, head_place);
        self.follow(neck, below.indent, below.indent);

        let mut body = rule.body;
        if rule.neck == Neck::Chr
            && let Some((guard, rest)) = body.operands().filter(|_| body.is_chain_of("|"))
        {
            self.line_before(guard.first(), below.indent, Blank::Drop);
            self.goals(guard, below.with_trail(0));
            self.close(guard.last() + 1, below.indent, below.indent);
            body = rest;
        }
        self.line_before(body.first(), below.indent, Blank::Drop);
        self.body(body, below, parens);

        if let Some(pragma) = rule.pragma {
            self.close(pragma.first() - 1, below.indent, below.indent);
            self.gap(pragma.first(), below.indent);
            self.term(pragma, below);
        }
    }

    pub fn body(&mut self, body: Term<'a>, place: Place, parens: BodyParens) {
        match parens {
            BodyParens::Added => self.wrapped_branches(body),
            BodyParens::AsWritten => self.goals(body, place),
        }
    }

    /// Writes the `name @` of a CHR rule, and the gap before its head.
    fn label(&mut self, label: Term<'a>, head: Term<'a>, place: Place) {
        let at = label.last() + 1;
        self.term(label, place);
        self.follow(at, place.indent, place.indent);
        if !self.one_line.span_breaks(label.first(), head.last())
            && self.has_room(self.one_line.width_after(at, head.last()) + place.trail)
        {
            self.inline_gap(head.first());
        } else {
            self.line_before(head.first(), place.indent, Blank::Drop);
        }
    }

    /// The further lines of a head are two levels in, to tell them from the body.
    fn head(&mut self, Rule { head, neck, .. }: Rule<'a>, place: Place) {
        if head.kind() != Kind::Chain || head.priority() < 1000 || self.fits(head, place.trail) {
            self.term(head, place);
        } else if neck != Neck::Chr && head.is_chain_of(",") {
            self.stacked(head, place, place.indent + 2 * self.step);
        } else {
            self.chain_in(head, place, Frame::Block(place.indent + self.step));
        }
    }

    /// The first of `conjunction` at `place`, and each of the others on a line.
    fn stacked(&mut self, conjunction: Term<'a>, place: Place, indent: usize) {
        for part in conjunction.children() {
            let comma = Some(part.last() + 1).filter(|&comma| comma < conjunction.last());
            if part.first() == conjunction.first() {
                self.item(part, comma, place);
            } else {
                self.line_before(part.first(), indent, Blank::Keep);
                self.goal(part, comma, Place::at(indent, place.trail));
            }
        }
    }
}

/// A bare disjunction gets parentheses, unless an operator was guessed: that one
/// might bind more loosely than the neck. What a library makes of the body of its own
/// neck, such as EDCG's `-->>`, is not known either.
fn body_parens(root: Term, shape: Shape) -> BodyParens {
    let body = match shape {
        Shape::Rule(Rule { neck: Neck::Clause | Neck::Grammar, body, .. })
        | Shape::Directive(body) => body,
        _ => return BodyParens::AsWritten,
    };
    let clause = root.clause;
    // After `:-{`, a parenthesis would be glued to the neck too.
    let is_glued = || clause.tokens[body.first()].is_glued() && clause.gap_is_fixed(body.first());
    if body.is_branching()
        && matches!(root.spelling(), ":-" | "-->" | "=>" | "==>")
        && !is_glued()
        && clause.guesses().next().is_none()
    {
        BodyParens::Added
    } else {
        BodyParens::AsWritten
    }
}
