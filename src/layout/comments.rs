//! Where a comment stands in relation to the code and the comments before it.

use crate::syntax::{Clause, Comment, CommentKind, Gap, Role, TokenKind};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// After code, on its line.
    Trailing,
    /// Under a trailing comment, in the same column or very nearly.
    Continuation,
    /// After another comment, on its line.
    Beside,
    OwnLine,
}

/// The comments of one gap, which follows code, each with its placement.
pub fn placements<'c>(
    source: &'c str,
    comments: &'c [Comment],
) -> impl Iterator<Item = (&'c Comment, Placement)> + Clone {
    let column = |comment: &Comment| text::column_at(source, comment.span().start);
    let code_column = move || {
        let end = comments.last().map_or(0, |last| last.span().end);
        text::column_at(source, source.len() - source[end..].trim_start().len())
    };
    // A comment may stand a column or two right of the one that it continues, unless that puts
    // it in line with the code below.
    let continues = move |trailing: &Comment, comment: &Comment| {
        let (above, own) = (column(trailing), column(comment));
        own == above || (above..=above + 2).contains(&own) && own != code_column()
    };
    let mut previous = None;
    let mut trailing = None;
    comments.iter().map(move |comment| {
        let shares_line = !comment.starts_line() && comment.kind != CommentKind::Divider;
        let placement = match previous.replace(comment.kind) {
            None if shares_line => Placement::Trailing,
            Some(CommentKind::Block | CommentKind::LongBlock) if shares_line => Placement::Beside,
            _ if comment.before == Gap::LineBreak
                && matches!(comment.kind, CommentKind::Line | CommentKind::Block)
                && trailing.is_some_and(|trailing| continues(trailing, comment)) =>
            {
                Placement::Continuation
            }
            _ => Placement::OwnLine,
        };
        if placement == Placement::OwnLine || comment.kind == CommentKind::LongBlock {
            trailing = None;
        } else if placement == Placement::Trailing {
            trailing = Some(comment);
        }
        (comment, placement)
    })
}

/// For each of `comments`, whether it is code that was commented out in column 0, or stands right
/// under such code there. That code has its own indentation after the `%`.
///
/// ```prolog
///     warm(Dish),
/// %   taste(Dish),
/// ```
pub fn commented_out<'c>(source: &'c str, comments: &'c [Comment]) -> impl Iterator<Item = bool> {
    comments.iter().scan(false, |is_code, comment| {
        let text = source[comment.span()].trim_start_matches('%');
        let is_indented =
            text.starts_with('\t') || text.starts_with("  ") || text.starts_with(" \t");
        *is_code = comment.kind == CommentKind::Line
            && source[..comment.span().start].ends_with('\n')
            && (is_indented || *is_code && comment.before == Gap::LineBreak);
        Some(*is_code)
    })
}

impl Placement {
    /// The spaces between a comment and what is before it on its line.
    pub fn least_spaces(self) -> usize {
        usize::from(matches!(self, Self::Trailing | Self::Beside))
    }
}

/// Whether an inline comment before `token` stays with the code on its left, as in
/// `f(3 /* depth */)`. If the term breaks, that comment becomes a trailing one, which takes no
/// width. So it takes none on one line either, and both layouts measure it alike.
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
