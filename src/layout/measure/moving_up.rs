//! A trailing comment stays beside the goal that it followed, though the cut, the `;` or the
//! bracket after that goal moves down.
//!
//! ```prolog
//! ( dry, !; % as a rule          (   dry, % as a rule
//!   wet). % seldom                   !
//!                                ;   wet  % seldom
//!                                ).
//! ```

use super::body_parens::BodyParens;
use super::one_line_rule::RuleLines;
use crate::layout::comments::{self, Placement, leans_left};
use crate::syntax::{Clause, Comment, CommentKind, Gap, Kind, Pragma, Shape, Term, TokenKind};

/// For each token, whether it is sure to start a line in the output. A trailing comment moves
/// up in front of such a token.
pub struct LineStarts(Vec<bool>);

impl LineStarts {
    pub fn find(root: Term, kept: &[bool], parens: BodyParens, lines: RuleLines) -> Self {
        let mut line_starts = Self(vec![false; root.clause.tokens.len()]);
        match root.shape() {
            Shape::Rule(_) if lines == RuleLines::One => {}
            Shape::Rule(_) => line_starts.goals(root),
            Shape::Directive(body) => line_starts.goals(body),
            Shape::Fact(_) => {}
        }
        // A comment after a whole construct on one line is about all of it.
        let body = root.last_child().filter(|_| parens == BodyParens::Added);
        line_starts.0[root.last() + 1] = body.is_some_and(Term::is_wrapped);
        for term in root.clause.parents() {
            line_starts.0[term.last()] |= match (term.kind(), term.child(0)) {
                (Kind::Parens | Kind::Braces, Some(inner)) if is_construct(inner) => {
                    line_starts.goals(inner);
                    term.is_wrapped()
                }
                (Kind::List | Kind::Dict, _) => {
                    term.is_wrapped() && term.children().any(|item| kept[item.first()])
                }
                _ => false,
            };
        }
        line_starts
    }

    fn goals(&mut self, goals: Term) {
        let clause = goals.clause;
        if !goals.is_control() && !goals.is_rule_like() {
            // A cut stays beside a `(`, `->` or `;`.
            let follows_line_end =
                || matches!(clause.text(goals.first() - 1), "," | ":-" | "-->" | "=>");
            self.0[goals.first()] |= goals.is("!", 0) && goals.first() > 1 && follows_line_end();
            return;
        }
        // This looks at every operator, so asking for each part would take quadratic time.
        let is_branching = goals.is_branching();
        for part in goals.children().skip(usize::from(goals.is_rule_like())) {
            if is_branching && part.first() > goals.first() {
                self.0[part.first() - 1] = matches!(clause.text(part.first() - 1), ";" | "|");
            }
            self.goals(part);
        }
    }

    /// Moves the trailing comment of `gap`, with those that continue it, in front of the
    /// first token that leaves its line. `least` is the first token that it may come before.
    pub fn move_up(&self, clause: &Clause, gap: &mut [Comment], least: usize) {
        let placements = comments::placements(clause.source, gap);
        let length =
            placements.take_while(|(_, placement)| *placement != Placement::OwnLine).count();
        let trailing = &mut gap[..length];
        if !trailing.last().is_some_and(Comment::ends_line)
            || !trailing.iter().all(|it| may_move(clause, it))
        {
            return;
        }
        // In `f(X) % why` over `+ 1`, the comment is in the middle of a term, and stays there.
        let next = trailing[0].next_token as usize;
        if clause.kind_at(next - 1).is_closer() && !leans_left(clause, next) {
            return;
        }
        let speaks_of_cut =
            || trailing.iter().any(|comment| is_about_cut(clause.comment_text(comment)));
        let can_pass = |&token: &usize| {
            let kind = clause.kind_at(token);
            let is_punctuation =
                kind.is_closer() || matches!(kind, TokenKind::Comma | TokenKind::End);
            !clause.tokens[token].starts_line()
                && (is_punctuation || self.0[token])
                && !(clause.spells(token, "!") && speaks_of_cut())
        };
        let passed = (least..next).rev().take_while(can_pass);
        if let Some(token) =
            passed.filter(|&token| self.0[token] && clause.can_break_before(token)).last()
        {
            trailing.iter_mut().for_each(|comment| comment.next_token = token as u32);
            trailing[length - 1].after = Gap::LineBreak;
        }
    }
}

/// Whether brackets around `term` open like a block when it has to break.
pub fn is_construct(term: Term) -> bool {
    let term = term.without_parens();
    term.kind() == Kind::Chain && term.priority() >= 1000
}

fn may_move(clause: &Clause, comment: &Comment) -> bool {
    matches!(comment.kind, CommentKind::Line | CommentKind::Block)
        && !clause.may_end_early(comment)
        && Pragma::parse(clause.comment_text(comment)).is_none()
}

fn is_about_cut(comment: &str) -> bool {
    let words = ["cut", "cuts", "commit", "commits", "committed"];
    comment
        .split(|c: char| !c.is_alphabetic())
        .any(|word| words.iter().any(|known| word.eq_ignore_ascii_case(known)))
}
