//! Finds a full stop that was typed for a comma. Both parts parse, so only the layout shows the
//! mistake:
//!
//! ```text
//! aunt(X, Y) :-
//!     sister(X, P).
//!     parent(P, Y).
//! ```

use crate::cure::Cure;
use crate::syntax::{Clause, Fault, Gap, Term, Token, TokenKind, is_common_built_in, is_neck};
use crate::text;

/// Where the stray goals are, seen from the clause that they belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strays {
    Below,
    Beside,
}

/// Whether `next` is more goals of `root`, if that is a rule. `third` is the clause after `next`.
pub fn after_rule(root: Term, next: &Clause, third: Option<&Clause>) -> Option<Strays> {
    let clause = root.clause;
    if continues_beside(clause, next) {
        return root.as_rule().map(|_| Strays::Beside);
    }
    let is_below = is_right_below(next)
        && column_of_goals(root.as_rule()?.body) == Some(next.column(0))
        && continues_below(clause, next, third);
    is_below.then_some(Strays::Below)
}

/// The same for a clause that is itself stray goals.
pub fn after_strays(
    clause: &Clause,
    strays: Strays,
    next: &Clause,
    third: Option<&Clause>,
) -> Option<Strays> {
    let goes_on = match strays {
        Strays::Beside => continues_beside(clause, next),
        Strays::Below => {
            is_right_below(next)
                && clause.column(0) == next.column(0)
                && continues_below(clause, next, third)
        }
    };
    goes_on.then_some(strays)
}

impl Strays {
    /// Offers a comma for the full stop of `before`, or else to set the `goals` apart.
    pub fn fault(self, before: &Clause, goals: &Clause) -> Fault {
        let (source, start) = (goals.source, goals.span.start);
        let (message, set_apart) = match self {
            Self::Below => (
                "this looks like a goal of the rule above, which has ended; \
                 write a comma for that full stop, or do not indent this",
                Cure::new(start - text::indentation(source, start).map_or(0, str::len)..start, ""),
            ),
            Self::Beside => (
                "this looks like a goal of the rule before it, which has ended; \
                 write a comma for that full stop, or give this a line of its own",
                Cure::new(
                    goals.gap_start..start,
                    if source.contains("\r\n") { "\r\n" } else { "\n" },
                ),
            ),
        };
        let comma = Cure::new(before.span.end - 1..before.span.end, ",");
        Fault::at(goals, 0, message).offering([comma, set_apart])
    }
}

/// The column of the last goals of `body`, if they are further in than their clause.
fn column_of_goals(body: Term) -> Option<usize> {
    let clause = body.clause;
    let mut goals = body.conjuncts().map(|goal| clause.tokens[goal.first()]);
    let goal = goals.rfind(Token::starts_line).unwrap_or(clause.tokens[body.first()]);
    Some(text::column_at(clause.source, goal.span().start))
        .filter(|&column| column > clause.indent())
}

/// Whether `clause` starts a line with no blank one above it.
fn is_right_below(clause: &Clause) -> bool {
    let comments = clause.leading_comments();
    let Some(first) = clause.tokens.first() else { return false };
    comments.last().map_or(first.gap, |last| last.after) == Gap::LineBreak
        && comments.iter().all(|comment| comment.before < Gap::BlankLine)
}

/// Whether `next` is more goals on the line of `clause`, as in `a(X) :- b(X). write(X).` Facts can
/// share a line too. So it must be a built-in, or must have a singleton variable that also occurs
/// in `clause`.
fn continues_beside(clause: &Clause, next: &Clause) -> bool {
    if !next.is_beside_previous() || neckless(next).is_none() {
        return false;
    }
    let name = next.text(0);
    !clause.spells(0, name) && (is_common_built_in(name) || name == "!")
        || has_singleton_among(next, &names(clause))
}

/// Whether `next` looks like more goals of `clause`, apart from its column.
fn continues_below(clause: &Clause, next: &Clause, third: Option<&Clause>) -> bool {
    let Some(goals) = neckless(next) else { return false };
    let name = next.text(0);
    // An indented clause may well be meant: a base case that an editor indented, or a
    // helper that the rule calls.
    let mut nearby = clause.tokens.iter().chain(third.and_then(|third| third.tokens.first()));
    let is_definition = is_one_call(goals)
        && (clause.spells(0, name) || !is_common_built_in(name))
        && nearby.any(|token| &clause.source[token.span()] == name);
    !is_definition || has_singleton_among(next, &singletons(clause))
}

/// The tokens before the full stop, if there are any and none is a neck.
fn neckless<'c>(clause: &'c Clause) -> Option<&'c [Token]> {
    let tokens = clause.tokens.split(|token| token.kind == TokenKind::End).next()?;
    let has_neck = (0..tokens.len()).any(|token| is_neck(clause.text(token)));
    (!tokens.is_empty() && !has_neck).then_some(tokens)
}

fn is_one_call(tokens: &[Token]) -> bool {
    let mut depth = 0;
    tokens[0].kind != TokenKind::Solo
        && tokens[1..].iter().all(|token| {
            depth = token.kind.depth_after(depth);
            depth > 0 || token.kind == TokenKind::Close
        })
}

/// Whether a variable that occurs once in `clause` is one of the sorted `names`. That suggests
/// that one clause was cut in two.
fn has_singleton_among(clause: &Clause, names: &[&str]) -> bool {
    singletons(clause).iter().any(|name| names.binary_search(name).is_ok())
}

/// Each occurrence of a named variable, sorted.
fn names<'s>(clause: &Clause<'s>) -> Vec<&'s str> {
    let variables = clause.tokens.iter().filter(|token| token.kind == TokenKind::Variable);
    let mut names: Vec<_> = variables
        .map(|token| &clause.source[token.span()])
        .filter(|name| !name.starts_with('_'))
        .collect();
    names.sort_unstable();
    names
}

/// The named variables that occur once, sorted.
fn singletons<'s>(clause: &Clause<'s>) -> Vec<&'s str> {
    let names = names(clause);
    names.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).map(|same| same[0]).collect()
}
