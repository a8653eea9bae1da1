//! The comments inside a clause.
//!
//! A comment belongs to the gap before a token. Those that end a line force a
//! break there. Any after them are inline, and travel with the code.
//!
//! A comment can move to another gap in two ways. It moves up to stay beside its goal (see
//! `moving_up`), or it moves down one token to let a comma or the like end the line:
//!
//! ```prolog
//! boil(Water) % first       boil(Water), % first
//! , pour(Water)             pour(Water)
//! ```

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::body_parens::BodyParens;
use super::moving_up::LineStarts;
use crate::options::IfThenElse;
use crate::syntax::{Clause, Comment, Role, Term, TokenKind, is_neck};

/// The comments of one gap inside a clause.
#[derive(Clone, Copy, Default)]
pub struct GapComments<'c> {
    pub all: &'c [Comment],
    /// The comments up to and including the last one that ends a line.
    pub ending: &'c [Comment],
    /// The rest, like that of `f(/* depth */ 3)`.
    pub inline: &'c [Comment],
}

impl GapComments<'_> {
    /// Whether a comment ends the line of the code before this gap.
    pub fn has_trailing(self) -> bool {
        self.ending.first().is_some_and(|comment| !comment.starts_line())
    }
}

/// The comments inside a clause, in the gaps where they will be written.
#[derive(Default)]
pub struct Comments(Vec<Comment>);

impl Comments {
    pub fn gather(
        &mut self,
        clause: &Clause,
        style: IfThenElse,
        parens: BodyParens,
        line_starts: impl FnOnce() -> LineStarts,
    ) {
        self.0.clear();
        self.0.extend_from_slice(clause.inner_comments());
        self.0.extend(clause.closing_comment);
        let necks = LazyCell::new(|| necks(clause));
        // These tokens belong at the end of a line, so they move in front of the comments there.
        let moves_before_comments = |token: usize| match clause.tokens.get(token) {
            Some(own) if own.kind == TokenKind::Comma => true,
            Some(own) if own.role == Role::Infix => match clause.text(token) {
                "->" | "*->" => style.has_trailing_arrow(),
                _ => necks.contains(&token),
            },
            _ => false,
        };
        let (line_starts, mut least) = (LazyCell::new(line_starts), 1);
        for gap in self.0.chunk_by_mut(|a, b| a.next_token == b.next_token) {
            let token = gap[0].next_token as usize;
            if !gap[0].starts_line() {
                line_starts.move_up(clause, gap, least);
            }
            // Comments keep their order, and those of two gaps stay apart.
            least = token + 1 + usize::from(moves_before_comments(token));
        }
        for gap in self.0.chunk_by_mut(|a, b| a.next_token == b.next_token) {
            let token = gap[0].next_token as usize;
            let is_passed = match clause.kind_at(token) {
                TokenKind::End => {
                    parens == BodyParens::AsWritten && full_stop_moves_before(clause, gap)
                }
                _ => moves_before_comments(token),
            };
            if is_passed && gap.iter().any(Comment::ends_line) {
                gap.iter_mut().for_each(|comment| comment.next_token += 1);
            }
        }
    }

    pub fn before(&self, token: usize) -> GapComments<'_> {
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

/// The tokens that are the necks of rules, those in an argument too.
fn necks(clause: &Clause) -> FxHashSet<usize> {
    let necks = clause.parents().filter_map(Term::as_rule).map(|rule| rule.head.last() + 1);
    necks.filter(|&neck| is_neck(clause.text(neck))).collect()
}

/// Whether `a % why` with its full stop on the next line becomes `a. % why`. It does unless one
/// of the `comments` has a line of its own, or another comment follows the full stop.
fn full_stop_moves_before(clause: &Clause, comments: &[Comment]) -> bool {
    let rest = clause.source[clause.span.end..]
        .trim_start_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\x0c'));
    !comments.iter().any(Comment::starts_line) && !rest.starts_with('%') && !rest.starts_with("/*")
}
