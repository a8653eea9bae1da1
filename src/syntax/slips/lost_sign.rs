//! Names the signs that could stand between two terms that have nothing between them, as in
//! `a(X) b(X)`. Each gives a different program, and a beginner's clause may have a second slip or
//! a singleton. So the choice is the author's, and the layout decides only their order.

use super::errors::Suspect;
use crate::cure::Cure;
use crate::syntax::lexing::{Gap, TokenKind};
use crate::syntax::parsing::{Fault, shown};
use crate::syntax::tree::is_neck;
use crate::syntax::tree::nesting::{Enclosure, enclosure, peers_before, peers_from};

impl Suspect<'_, '_> {
    /// Says what is missing before `token`, which follows a whole term.
    pub(super) fn lost_sign(&self, token: usize) -> Fault {
        if let Some(comment) = self.foreign_comment_near(token) {
            return comment;
        }
        let (end, next) = (self.span(token - 1).end, shown(self.clause.text(token)));
        let signs = self.signs_before(token);
        let names: Vec<_> = signs.iter().copied().map(name_of).collect();
        // An operator seldom ends a line.
        let message = match &names[..] {
            _ if !self.clause.tokens[token].starts_line() => {
                format!("{} or operator", names.join(", "))
            }
            [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
            _ => names.concat(),
        };
        let cure = |sign: &str| {
            let blank = if matches!(sign, "," | "." | "|") { "" } else { " " };
            Cure::new(end..end, format!("{blank}{sign}"))
        };
        Fault::new(end..end, format!("missing {message} before `{next}`"))
            .offering(signs.into_iter().map(cure))
    }

    /// The signs that could stand before `token`, the likeliest first.
    fn signs_before(&self, token: usize) -> Vec<&'static str> {
        let clause = self.clause;
        let has_more_items =
            || peers_from(clause, token).any(|at| matches!(clause.text(at), "," | "|"));
        let has_terminal = || clause.kind_at(token) == TokenKind::OpenList;
        let enclosure = enclosure(clause, token);
        let mut signs = match enclosure {
            Enclosure::List if !has_more_items() => return vec![",", "|"],
            Enclosure::List | Enclosure::Arguments => return vec![","],
            // Nothing but a full stop can stand before the `:-` of a directive.
            Enclosure::Clause if is_neck(clause.text(token)) => return vec!["."],
            Enclosure::Clause if self.has_neck_before(token) => vec![",", ";", "->"],
            Enclosure::Clause if has_terminal() => vec!["-->", ":-", "=>", ","],
            Enclosure::Clause => vec![":-", "-->", "=>", ","],
            Enclosure::Group => vec![",", ";", "->"],
        };
        if enclosure == Enclosure::Clause {
            signs.insert(usize::from(!self.looks_like_next_clause(token)), ".");
        }
        // In `N1 N - 1`, a goal starts with a variable and has lost its operator.
        let starts_goal =
            token > 1 && matches!(clause.text(token - 2), "," | ";" | "->" | "(" | "{" | ":-");
        if starts_goal && clause.kind_at(token - 1) == TokenKind::Variable {
            signs.splice(..0, ["=", "is"]);
        }
        signs
    }

    /// Whether `token` is set off as a clause would be, or starts like a head.
    fn looks_like_next_clause(&self, token: usize) -> bool {
        let clause = self.clause;
        let after_call = clause.end_of_call(token).filter(|&end| end < clause.tokens.len());
        let is_head =
            |after: &str| is_neck(after) || after == "." && clause.spells(0, clause.text(token));
        clause.tokens[token].gap == Gap::BlankLine
            || clause.is_outdented(token)
            || after_call.is_some_and(|end| is_head(clause.text(end)))
    }

    pub(super) fn has_neck_before(&self, token: usize) -> bool {
        self.clause.spells(0, "#")
            || peers_before(self.clause, token).any(|at| is_neck(self.clause.text(at)))
    }
}

fn name_of(sign: &str) -> String {
    match sign {
        "," => "comma".to_owned(),
        "." => "full stop".to_owned(),
        _ => format!("`{sign}`"),
    }
}
