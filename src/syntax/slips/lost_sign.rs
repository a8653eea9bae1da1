//! Works out what is missing between two terms that have nothing between them, as in
//! `a(X) b(X)`. The lost sign may be a comma, a full stop, a neck, a `;` or a `->`, and each
//! gives a different program. So a cure is certain only where the text rules out the others.

use super::errors::Suspect;
use super::nesting::{Enclosure, call, enclosure, peers_before, peers_from};
use super::sequel::{Sequel, sequel};
use super::vocabulary::is_common_built_in;
use crate::cure::{Cure, Cures};
use crate::syntax::lexing::{Gap, TokenKind};
use crate::syntax::parsing::{Fault, shown};
use crate::syntax::tree::is_neck;

enum Lost {
    /// One of these signs, the likeliest first.
    OneOf(Vec<&'static str>),
    /// A comma, or any operator: `X Y` could be `X = Y`.
    CommaOrOperator,
}

fn one_of<const N: usize>(signs: [&'static str; N]) -> Lost {
    Lost::OneOf(signs.to_vec())
}

impl Suspect<'_, '_> {
    /// Says what is missing before `token`, which follows a whole term.
    pub(super) fn lost_sign(&self, token: usize) -> Fault {
        if let Some(comment) = self.foreign_comment_near(token) {
            return comment;
        }
        let lost = match enclosure(self.clause, token) {
            Enclosure::Clause if self.has_neck_before(token) => self.after_goal(token),
            Enclosure::Clause => self.after_head(token),
            Enclosure::Group => self.in_group(token),
            Enclosure::List if self.could_be_tail(token) => one_of([",", "|"]),
            Enclosure::List | Enclosure::Arguments => self.comma_if_in_line(token),
        };
        let (end, next) = (self.span(token - 1).end, shown(self.clause.text(token)));
        let cure = |sign: &str| {
            let blank = if matches!(sign, "," | "." | "|") { "" } else { " " };
            Cure::new(end..end, format!("{blank}{sign}"))
        };
        let Lost::OneOf(signs) = lost else {
            let is_below = self.clause.tokens[token].starts_line();
            let place = if is_below { end..end } else { self.span(token) };
            return Fault::new(place, format!("missing comma or operator before `{next}`"))
                .with(Cures::Plausible(vec![cure(",")]));
        };
        let message = match signs[..] {
            ["."] => "missing full stop at the end of this clause".to_owned(),
            _ if signs.iter().all(|sign| is_neck(sign)) => {
                format!("missing {} after the head of this rule", in_words(&signs))
            }
            _ => format!("missing {} before `{next}`", in_words(&signs)),
        };
        Fault::new(end..end, message).with(Cures::among(signs.into_iter().map(cure).collect()))
    }

    pub(super) fn has_neck_before(&self, token: usize) -> bool {
        self.clause.spells(0, "#")
            || peers_before(self.clause, token).any(|at| is_neck(self.clause.text(at)))
    }

    /// What is missing before `token` in the body of a rule or a directive.
    fn after_goal(&self, token: usize) -> Lost {
        let clause = self.clause;
        let is_set_off = clause.tokens[token].gap == Gap::BlankLine;
        match (sequel(clause, token), is_set_off || clause.is_outdented(token)) {
            (Sequel::Rule, _) | (Sequel::Unclear, true) => one_of(["."]),
            (Sequel::LikelyGoal, true) => one_of([".", ","]),
            (Sequel::Unclear, false) if clause.tokens[token].starts_line() => one_of([",", "."]),
            // A body can have branches without any parentheses, as in `a :- b ; c d`.
            _ if self.has_branches() => self.in_group(token),
            _ => self.comma_if_in_line(token),
        }
    }

    /// What is missing before `token`, if the clause has had no neck so far. The text before it
    /// is a fact or the head of a rule.
    fn after_head(&self, token: usize) -> Lost {
        let clause = self.clause;
        let is_set_off = clause.tokens[token].gap == Gap::BlankLine;
        // Under a fact of several lines, an editor indents the next one too.
        let is_indented = (1..=token).find(|&at| clause.tokens[at].starts_line()) == Some(token)
            && !clause.is_outdented(token);
        let is_fact = || {
            let [own, next] = [0, token].map(|at| (clause.text(at), call(&clause.tokens[at..]).0));
            own == next || self.vocabulary.after_heads_like(&clause.tokens) == ["."]
        };
        match sequel(clause, token) {
            Sequel::Rule if is_set_off || !self.could_be_guard(token) => one_of(["."]),
            Sequel::Rule => one_of([".", ","]),
            Sequel::Unclear if is_set_off || !is_indented && is_fact() => one_of(["."]),
            // In `module lists.` the first word is some system's operator.
            _ if token == 1 && !clause.tokens[token].starts_line() => Lost::CommaOrOperator,
            // Text like `a, b` or `X` cannot be a head.
            _ if !clause.kind_at(0).is_name()
                || peers_before(clause, token).any(|at| clause.spells(at, ",")) =>
            {
                Lost::CommaOrOperator
            }
            Sequel::Goals => Lost::OneOf(self.necks(token)),
            Sequel::LikelyGoal if !is_set_off => Lost::OneOf(self.necks(token)),
            Sequel::Unclear if is_indented => Lost::OneOf(self.necks(token)),
            _ => Lost::OneOf([vec!["."], self.necks(token)].concat()),
        }
    }

    /// Whether `token` may start a guard or a pushback, so that what is missing is a comma.
    /// `Head, Guard => Body` and `Head, [pushback] --> Body` have one before their neck.
    fn could_be_guard(&self, token: usize) -> bool {
        let clause = self.clause;
        let neck = peers_from(clause, token).find(|&at| is_neck(clause.text(at)));
        match neck.map(|neck| clause.text(neck)) {
            Some(":-" | "?-") => false,
            Some("-->") => clause.kind_at(token) != TokenKind::Word,
            _ => !clause.spells(0, clause.text(token)),
        }
    }

    /// The necks that a rule could have, if its body starts at `token`.
    fn necks(&self, token: usize) -> Vec<&'static str> {
        let clause = self.clause;
        let peers: Vec<_> = peers_from(clause, token).collect();
        let goals = || peers.split(|&at| matches!(clause.text(at), "," | ";" | "."));
        let is_terminal = |goal: &[usize]| match *goal {
            [only] => matches!(clause.kind_at(only), TokenKind::OpenList | TokenKind::Text),
            _ => false,
        };
        // A grammar rule would have goals like these in braces.
        let is_plain_prolog = |goal: &[usize]| {
            goal.iter().any(|&at| matches!(clause.text(at), "=" | "is" | "<" | ">" | "=="))
                || goal.first().is_some_and(|&at| is_common_built_in(clause.text(at)))
        };
        if goals().any(is_terminal) {
            return vec!["-->"];
        }
        let has_braces = (token..clause.tokens.len())
            .any(|at| clause.spells(at, "{") && clause.kind_at(at - 1) != TokenKind::Variable);
        let own = self.vocabulary.after_heads_like(&clause.tokens);
        let is_possible = |neck: &&str| match *neck {
            "-->" if has_braces => true,
            _ if own.iter().any(|sign| is_neck(sign)) => own.contains(neck),
            ":-" => true,
            "-->" if goals().any(is_plain_prolog) => false,
            _ => self.vocabulary.has(neck),
        };
        [":-", "-->", "=>"].into_iter().filter(is_possible).collect()
    }

    fn has_branches(&self) -> bool {
        peers_from(self.clause, 0)
            .any(|at| matches!(self.clause.text(at), ";" | "|" | "->" | "*->"))
    }

    /// What is missing before `token` among goals in parentheses. The layout does not tell
    /// whether it is a comma, a `;` or a `->`.
    fn in_group(&self, token: usize) -> Lost {
        let clause = self.clause;
        let is_in_branch = |&at: &usize| !matches!(clause.text(at), ";" | "|");
        let is_arrow = |at: usize| matches!(clause.text(at), "->" | "*->");
        let arrows = [
            peers_before(clause, token).take_while(is_in_branch).any(is_arrow),
            peers_from(clause, token).take_while(is_in_branch).any(is_arrow),
        ];
        match arrows {
            [false, false] => one_of([",", ";", "->"]),
            // A branch has at most one arrow, so these are probably two branches.
            [true, true] => one_of([";", ","]),
            _ => one_of([",", ";"]),
        }
    }

    /// Whether `token` may be the tail of a list that has lost its `|`, like the `T` of
    /// `[H T]`.
    fn could_be_tail(&self, token: usize) -> bool {
        let mut rest = peers_from(self.clause, token);
        !rest.any(|at| matches!(self.clause.kind_at(at), TokenKind::Comma | TokenKind::Bar))
            && self.clause.kind_at(token) == TokenKind::Variable
    }

    /// A comma is certain if `token` starts a line right under a term of its own level, as
    /// goals and arguments do. The operand of a lost operator would be further in.
    fn comma_if_in_line(&self, token: usize) -> Lost {
        let clause = self.clause;
        let starts_term = |&at: &usize| {
            at > 0
                && (clause.tokens[at].starts_line()
                    || clause.spells(at - 1, ",")
                    || clause.kind_at(at - 1).is_opener())
        };
        let is_in_line = clause.tokens[token].starts_line()
            && peers_before(clause, token)
                .filter(starts_term)
                .any(|above| clause.column(above) == clause.column(token));
        if is_in_line { one_of([","]) } else { Lost::CommaOrOperator }
    }
}

/// Lists `signs` for a message, as in "comma, `;` or `->`".
fn in_words(signs: &[&str]) -> String {
    let name = |sign: &&str| match *sign {
        "," => "comma".to_owned(),
        "." => "full stop".to_owned(),
        _ => format!("`{sign}`"),
    };
    match &signs.iter().map(name).collect::<Vec<_>>()[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        names => names.concat(),
    }
}
