//! Finds a full stop that was typed for a comma. Both parts parse, so only the layout shows the
//! mistake:
//!
//! ```text
//! aunt(X, Y) :-
//!     sister(X, P).
//!     parent(P, Y).
//! ```

use super::variables::{names, singletons};
use super::vocabulary::is_common_built_in;
use crate::syntax::lexing::{Gap, Lexeme, Lexer, Token, TokenKind};
use crate::syntax::tree::{Clause, Term, is_neck};
use crate::text;

/// The column of the last goals of `body`, if they are further in than their clause.
pub fn column_of_goals(body: Term) -> Option<usize> {
    let clause = body.clause;
    let mut goals = body.conjuncts().map(|goal| clause.tokens[goal.first()]);
    let goal = goals.rfind(Token::starts_line).unwrap_or(clause.tokens[body.first()]);
    Some(text::column_at(clause.source, goal.span().start))
        .filter(|&column| column > clause.indent())
}

/// The first token that `lexer` has, if it starts a line with no blank one above it.
pub fn right_below(lexer: Lexer) -> Option<Token> {
    for lexeme in lexer {
        match lexeme {
            Lexeme::Comment(comment) if comment.before < Gap::BlankLine => {}
            Lexeme::Token(token) if token.gap == Gap::LineBreak => return Some(token),
            _ => break,
        }
    }
    None
}

/// Whether more goals of `clause` follow on its line, as in `a(X) :- b(X). write(X).` Facts can
/// share a line too. So what follows must be a built-in, or must have a singleton variable that
/// also occurs in `clause`.
pub fn continues_beside(clause: &Clause, lexer: Lexer) -> bool {
    if !is_beside(lexer.clone()) {
        return false;
    }
    let Some(next) = neckless_clause(clause.source, &mut lexer.tokens()) else { return false };
    let own = names(&clause.tokens, clause.source);
    let name = &clause.source[next[0].span()];
    !clause.spells(0, name) && (is_common_built_in(name) || name == "!")
        || has_singleton_among(&next, &own, clause.source)
}

/// Whether the next thing in `lexer` is a token on the same line.
pub fn is_beside(mut lexer: Lexer) -> bool {
    matches!(lexer.next(), Some(Lexeme::Token(token)) if !token.starts_line())
}

/// The tokens up to a full stop, if there are any and none is a neck.
fn neckless_clause(source: &str, tokens: &mut impl Iterator<Item = Token>) -> Option<Vec<Token>> {
    let next: Vec<_> = tokens.take_while(|token| token.kind != TokenKind::End).collect();
    (!next.is_empty() && !next.iter().any(|token| is_neck(&source[token.span()]))).then_some(next)
}

/// Whether the next clause in `lexer` looks like more goals of `clause`.
pub fn continues(clause: &Clause, lexer: Lexer) -> bool {
    let text = |token: &Token| &clause.source[token.span()];
    let mut tokens = lexer.tokens();
    let Some(next) = neckless_clause(clause.source, &mut tokens) else { return false };
    let name = text(&next[0]);
    // An indented clause may well be meant: a base case that an editor indented, or a
    // helper that the rule calls.
    let is_definition = is_one_call(&next)
        && (clause.spells(0, name) || !is_common_built_in(name))
        && clause.tokens.iter().copied().chain(tokens.next()).any(|token| text(&token) == name);
    let shares_singleton = || {
        let own = singletons(&clause.tokens, clause.source);
        has_singleton_among(&next, &own, clause.source)
    };
    !is_definition || shares_singleton()
}

/// Whether a variable that occurs once in `tokens` is one of the sorted `names`.
fn has_singleton_among(tokens: &[Token], names: &[&str], source: &str) -> bool {
    singletons(tokens, source).iter().any(|name| names.binary_search(name).is_ok())
}

fn is_one_call(tokens: &[Token]) -> bool {
    let mut depth = 0;
    tokens[0].kind != TokenKind::Solo
        && tokens[1..].iter().all(|token| {
            depth = token.kind.depth_after(depth);
            depth > 0 || token.kind == TokenKind::Close
        })
}
