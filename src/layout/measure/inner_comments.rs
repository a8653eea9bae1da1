//! The comments inside a clause.
//!
//! A comment belongs to the gap before a token. Those that end a line force a
//! break there. Any after them are inline, and travel with the code.

use crate::options::IfThenElse;
use crate::syntax::{Clause, Comment, Role, TokenKind};

/// The comments of one gap inside a clause.
#[derive(Clone, Copy, Default)]
pub struct GapComments<'c> {
    pub all: &'c [Comment],
    pub ending: &'c [Comment],
    pub inline: &'c [Comment],
}

/// The comments inside a clause, in the gaps where they will be written.
#[derive(Default)]
pub struct Comments(Vec<Comment>);

impl Comments {
    pub fn gather(&mut self, clause: &Clause, style: IfThenElse) {
        self.0.clear();
        self.0.extend_from_slice(clause.inner_comments());
        for gap in self.0.chunk_by_mut(|a, b| a.next_token == b.next_token) {
            let token = gap[0].next_token as usize;
            if gap.iter().any(Comment::ends_line) && overtakes_comments(clause, token, style) {
                gap.iter_mut().for_each(|comment| comment.next_token += 1);
            }
        }
    }

    #[inline(always)]
    pub fn before(&self, token: usize) -> GapComments<'_> {
        if self.0.is_empty() { GapComments::default() } else { self.search(token) }
    }

    fn search(&self, token: usize) -> GapComments<'_> {
        let start = self.0.partition_point(|comment| (comment.next_token as usize) < token);
        let end = self.0.partition_point(|comment| comment.next_token as usize <= token);
        let all = &self.0[start..end];
        let (ending, inline) =
            all.split_at(all.iter().rposition(Comment::ends_line).map_or(0, |at| at + 1));
        GapComments { all, ending, inline }
    }

    /// The tokens that have comments before them, in order.
    pub fn tokens(&self) -> impl Iterator<Item = usize> {
        self.0.chunk_by(|a, b| a.next_token == b.next_token).map(|gap| gap[0].next_token as usize)
    }
}

/// Whether `token` belongs at the end of a line, and so moves in front of the
/// comments there.
fn overtakes_comments(clause: &Clause, token: usize, style: IfThenElse) -> bool {
    match clause.text(token) {
        "," => true,
        "->" | "*->" => {
            matches!(style, IfThenElse::Trailing | IfThenElse::Indented)
                && clause.tokens[token].role == Role::Infix
        }
        _ => false,
    }
}

/// Whether an inline comment before `token` stays with the code on its left.
/// Such a comment ends its line when the term breaks, so it never has a width:
/// the layout must not depend on which of the two it is.
pub fn leans_left(clause: &Clause, token: usize) -> bool {
    let token_kind = clause.tokens[token].kind;
    token_kind.is_closer()
        || matches!(token_kind, TokenKind::Comma | TokenKind::Bar | TokenKind::End)
        || matches!(clause.text(token), ";" | "->" | "*->" | "do" | "pragma")
            && is_between_operands(clause, token)
}

fn is_between_operands(clause: &Clause, token: usize) -> bool {
    clause.tokens[token].role == Role::Infix
        || matches!(clause.tokens[token - 1].role, Role::OperatorAtom | Role::Guessed)
}
