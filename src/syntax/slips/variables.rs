//! Lists the named variables among some tokens. A variable that occurs only once suggests that
//! its clause was cut in two.

use crate::syntax::lexing::{Token, TokenKind};

/// Each occurrence of a named variable, sorted.
pub fn names<'s>(tokens: &[Token], source: &'s str) -> Vec<&'s str> {
    let variables = tokens.iter().filter(|token| token.kind == TokenKind::Variable);
    let mut names: Vec<_> = variables
        .map(|token| &source[token.span()])
        .filter(|name| !name.starts_with('_'))
        .collect();
    names.sort_unstable();
    names
}

/// The named variables that occur once, sorted.
pub fn singletons<'s>(tokens: &[Token], source: &'s str) -> Vec<&'s str> {
    let names = names(tokens, source);
    names.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).map(|same| same[0]).collect()
}
