//! Finds the brackets around a token. A clause with an error has no tree, so these functions
//! look only at its tokens.

use std::ops::Range;

use super::nodes::Clause;
use crate::syntax::lexing::TokenKind;

/// What the innermost bracket around a token holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    /// There is no bracket.
    Clause,
    /// A term in parentheses or braces, like `(a, b)` or `{a, b}`.
    Group,
    /// The arguments of a compound term or a dict, like `f(a, b)` or `tag{a: 1}`.
    Arguments,
    /// The items of a list, like `[a, b]`.
    List,
}

/// The innermost bracket that is open at `token`.
pub fn opener_around(clause: &Clause, token: usize) -> Option<usize> {
    peers_before(clause, token).last().unwrap_or(token).checked_sub(1)
}

/// Whether `token` closes the bracket that is open there. The `]` of `f(a]` does not.
pub fn is_matching_closer(clause: &Clause, token: usize) -> bool {
    let kind = clause.kind_at(token);
    kind.is_closer()
        && opener_around(clause, token).is_some_and(|at| clause.kind_at(at).closer() == kind)
}

pub fn enclosure(clause: &Clause, token: usize) -> Enclosure {
    let Some(opener) = opener_around(clause, token) else { return Enclosure::Clause };
    let is_named = opener > 0
        && clause.tokens[opener].is_glued()
        && matches!(
            clause.kind_at(opener - 1),
            TokenKind::Word | TokenKind::Quoted | TokenKind::Variable
        );
    match clause.kind_at(opener) {
        TokenKind::OpenList => Enclosure::List,
        _ if is_named => Enclosure::Arguments,
        _ => Enclosure::Group,
    }
}

/// The tokens from `token` up to the closing bracket around it. Of an inner pair of brackets,
/// only the opening one is included, and nothing between them.
pub fn peers_from<'c>(
    clause: &'c Clause,
    token: usize,
) -> impl Iterator<Item = usize> + Clone + 'c {
    let depths = (token..clause.tokens.len()).scan(0_usize, |depth, at| {
        let (before, kind) = (*depth, clause.kind_at(at));
        *depth = kind.depth_after(before);
        (before > 0 || !kind.is_closer()).then_some((at, before))
    });
    depths.filter(|&(_, depth)| depth == 0).map(|(at, _)| at)
}

/// Like [`peers_from`], but backwards from the token before `token`.
pub fn peers_before<'c>(
    clause: &'c Clause,
    token: usize,
) -> impl Iterator<Item = usize> + Clone + 'c {
    let depths = (0..token).rev().scan(0_usize, |depth, at| {
        let kind = clause.kind_at(at);
        *depth = (*depth + usize::from(kind.is_closer())).checked_sub(kind.is_opener().into())?;
        Some((at, *depth))
    });
    depths.filter(|&(_, depth)| depth == 0).map(|(at, _)| at)
}

/// The tokens of the argument or list item that `token` is in.
pub fn item_around(clause: &Clause, token: usize) -> Range<usize> {
    let is_separator =
        |&at: &usize| matches!(clause.kind_at(at), TokenKind::Comma | TokenKind::Bar);
    let first = peers_before(clause, token).take_while(|at| !is_separator(at)).last();
    let mut depth = 0;
    let end = (token + 1..clause.tokens.len()).find(|&at| {
        let ends = depth == 0 && (is_separator(&at) || clause.kind_at(at).is_closer());
        depth = clause.kind_at(at).depth_after(depth);
        ends
    });
    first.unwrap_or(token)..end.unwrap_or(clause.tokens.len())
}
