//! Facts, rules and directives.

use crate::layout::writer::gaps::{Blank, Start};
use crate::layout::writer::{Layout, Place};
use crate::syntax::{Comment, Kind, Neck, Rule, Shape, Term, TokenKind};

/// Whether the body of a clause got the one addition that plfmt makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BodyParens {
    AsWritten,
    Added,
}

impl<'a> Layout<'a> {
    pub fn clause(&mut self, root: Term<'a>) -> BodyParens {
        let full_stop = root.last() + 1;
        let place = Place::at(0, self.one_line.width_with_gap(full_stop));
        let shape = root.shape();
        let parens = body_parens(root, shape);
        match shape {
            Shape::Fact(goals) if goals.is_chain_of(",") => self.stacked(goals, place, self.step),
            Shape::Fact(fact) => self.term(fact, place),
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
        let rest = self.clause.source[self.clause.span.end..]
            .trim_start_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\x0c'));
        let comment_follows = rest.starts_with('%') || rest.starts_with("/*");
        if comments.ending.is_empty()
            || comments.all.iter().any(Comment::starts_line)
            || comment_follows
        {
            return self.follow(token, self.step, self.step);
        }
        if self.clause.would_fuse(token) {
            self.doc.spaces(1);
        }
        self.token(token);
        self.comment_lines(comments.all, self.step, Blank::Drop);
    }

    pub fn rule(&mut self, rule: Rule<'a>, place: Place, parens: BodyParens) {
        let neck = rule.head.last() + 1;
        let indent = place.indent + self.step;
        let head_place = place.with_trail(self.one_line.width_with_gap(neck));
        let column =
            rule.label.map_or(place.column, |label| self.label(label, rule.head, head_place));
        self.head(rule, head_place.with_column(column));
        self.follow(neck, indent, indent);

        let mut body = rule.body;
        if rule.neck == Neck::Chr
            && let Some((guard, rest)) = body.operands().filter(|_| body.is_chain_of("|"))
        {
            let column = self.line_before(guard.first(), indent, Blank::Drop);
            self.goals(guard, Place::at(indent, 0).with_column(column));
            self.close(guard.last() + 1, indent, indent);
            body = rest;
        }
        let column = self.line_before(body.first(), indent, Blank::Drop);
        self.body(body, Place { column, indent, ..place }, parens);

        if let Some(pragma) = rule.pragma {
            let keyword = pragma.first() - 1;
            self.close(keyword, indent, indent);
            let column = self.gap(
                pragma.first(),
                indent + self.one_line.span_width(keyword, keyword),
                indent,
            );
            self.term(pragma, Place { column, indent, ..place });
        }
    }

    fn body(&mut self, body: Term<'a>, place: Place, parens: BodyParens) {
        match parens {
            BodyParens::Added => self.wrapped_branches(body, place),
            BodyParens::AsWritten => self.goals(body, place),
        }
    }

    /// Writes the `name @` of a CHR rule, and returns the column of its head.
    fn label(&mut self, label: Term<'a>, head: Term<'a>, place: Place) -> usize {
        self.term(label, place);
        self.follow(label.last() + 1, place.indent, place.indent);
        let beside = place.column + self.one_line.distance(label.first(), head.first());
        if !self.one_line.span_breaks(label.first(), head.first())
            && self.fits(head, place.with_column(beside))
        {
            self.write(self.one_line.gap(head.first()));
            return beside;
        }
        self.line_before(head.first(), place.indent, Blank::Drop)
    }

    /// The further lines of a head are two levels in, to tell them from the body.
    fn head(&mut self, rule: Rule<'a>, place: Place) {
        let indent = place.indent + 2 * self.step;
        match rule.head.kind() {
            Kind::Chain if rule.head.priority() >= 1000 && !self.fits(rule.head, place) => {
                if rule.neck != Neck::Chr && rule.head.is_chain_of(",") {
                    self.stacked(rule.head, place, indent);
                } else {
                    self.chain_from(rule.head, place, indent);
                }
            }
            _ => self.term(rule.head, place),
        }
    }

    /// The first of `conjunction` at `place`, and each of the others on a line.
    fn stacked(&mut self, conjunction: Term<'a>, place: Place, indent: usize) {
        for part in conjunction.children() {
            let comma = Some(part.last() + 1).filter(|&comma| comma < conjunction.last());
            if part.first() == conjunction.first() {
                self.item(part, comma, Start::Here, place);
            } else {
                let column = self.line_before(part.first(), indent, Blank::Keep);
                self.goal(part, comma, Place { column, indent, ..place });
            }
        }
    }

    fn directive(&mut self, body: Term<'a>, place: Place, parens: BodyParens) {
        const AFTER_NECK: usize = ":- ".len();
        self.token(0);
        let column = self.gap(body.first(), AFTER_NECK - 1, AFTER_NECK);
        let is_declaration = body.kind() == Kind::Prefix
            && body.priority() >= 1000
            && self.clause.tokens[body.first()].kind == TokenKind::Word;
        match body.child(0) {
            Some(declared) if is_declaration => {
                self.declaration(body, declared, place.with_column(column))
            }
            _ if body.is_control() => {
                self.body(body, Place { column, indent: AFTER_NECK, ..place }, parens)
            }
            _ => self.goal(body, None, place.with_column(column)),
        }
    }

    /// ```prolog
    /// :- dynamic
    ///     stock/2,
    ///     order/3.
    /// ```
    fn declaration(&mut self, declaration: Term<'a>, declared: Term<'a>, place: Place) {
        let below = Place::at(self.step, place.trail);
        let beside = place.with_column(
            place.column + self.one_line.distance(declaration.first(), declared.first()),
        );
        let stays_beside = self.has_room(beside, self.one_line.width(declared))
            || !self.has_room(below, self.one_line.width(declared))
                && self.satisfies(beside, declared, |need| need.nested);
        if stays_beside && !declared.is_chain_of(",") {
            return self.prefix(declaration, declared, place);
        }
        self.token(declaration.first());
        let column = self.line_before(declared.first(), self.step, Blank::Drop);
        self.goals(declared, below.with_column(column));
    }
}

/// A bare disjunction gets parentheses, unless an operator was guessed: that one
/// might bind more loosely than the neck.
fn body_parens(root: Term, shape: Shape) -> BodyParens {
    let body = match shape {
        Shape::Rule(Rule { neck: Neck::Clause | Neck::Grammar, body, .. }) => body,
        Shape::Directive(body) if root.spelling() == ":-" => body,
        _ => return BodyParens::AsWritten,
    };
    // After `:-{`, a parenthesis would be glued to the neck too.
    let is_glued =
        root.clause.tokens[body.first()].is_glued() && root.clause.gap_is_fixed(body.first());
    if body.is_branching() && !is_glued && root.clause.guesses().next().is_none() {
        BodyParens::Added
    } else {
        BodyParens::AsWritten
    }
}
