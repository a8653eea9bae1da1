//! Finds where text of an unknown encoding may have been misread.
//!
//! In Shift_JIS, GBK and Big5 the second byte of a character can be a sign like `\` or `]`.
//! Mostly it is enough that the gaps beside it are fixed. But `'表'` is the bytes of `'\x95\'`, so
//! its quote seems to go on, and all that follows would be read inside out.

use super::item::Item;
use crate::syntax::dialects::Letters;
use crate::syntax::lexing::{Lexer, Role, Token, TokenKind};
use crate::syntax::parsing::Fault;
use crate::syntax::tree::Clause;

/// The first such sign in `item` that could move the end of quoted text, or that may be why the
/// clause does not parse.
pub fn find_half_character(item: &Item) -> Option<Fault> {
    let clause = &item.clause;
    if clause.lexis.letters != Letters::UnknownBytes {
        return None;
    }
    let is_misread = item.is_broken()
        || clause
            .tokens
            .iter()
            .any(|it| it.role == Role::Guessed && clause.may_be_half(it.span().start));
    let sign = clause.tokens_in_span().find_map(|token| {
        let sign = token.span().find(|&offset| clause.may_be_half(offset))?;
        let is_quoted =
            matches!(token.kind, TokenKind::Quoted | TokenKind::Text | TokenKind::Unclosed);
        (if is_quoted { may_end_elsewhere(clause, token) } else { is_misread }).then_some(sign)
    })?;
    let message = format!(
        "this `{}` may be half of a character, as in Shift_JIS, GBK or Big5, so the whole file is \
         left as written; convert it to UTF-8, or add `:- encoding(iso_latin_1).` if it is that",
        &clause.source[sign..=sign]
    );
    Some(Fault::new(sign..sign + 1, message))
}

/// Whether `quoted` is another token if each sign that may be a half is taken for a letter.
fn may_end_elsewhere(clause: &Clause, quoted: Token) -> bool {
    let unsigned = |(at, c)| if clause.may_be_half(quoted.span().start + at) { 'x' } else { c };
    let text: String = clause.source[quoted.span()].char_indices().map(unsigned).collect();
    let first = Lexer::new(&text, clause.lexis).tokens().next();
    first.is_none_or(|token| token.kind != quoted.kind || token.span().end != text.len())
}
