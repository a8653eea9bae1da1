//! Compares the output with the input before anything is written.
//!
//! The text of each clause, with the gap before it, is lexed again unless it is unchanged.
//! These pieces cover the whole file. Afterwards only blanks change: before comments, and at
//! the starts and ends of a block comment's lines.

mod comparison;
#[cfg(test)]
mod tests;

use std::fmt;

use crate::layout::BodyParens;
use crate::syntax::{Clause, CommentKind, Reader, Shape, TokenKind};
use comparison::Comparison;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Token,
    Comment,
    Gap,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let what = match self {
            Self::Token => "a token",
            Self::Comment => "a comment",
            Self::Gap => "a blank that matters",
        };
        write!(
            f,
            "formatting would change {what}, so this is left as written; this is a bug in plfmt"
        )
    }
}

pub type Verdict = Result<(), Difference>;

fn require(holds: bool, otherwise: Difference) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// Checks `output`, the formatted text of `clause` and of the gap before it.
pub fn check_printed(clause: &Clause, parens: BodyParens, output: &str) -> Verdict {
    if output == &clause.source[clause.gap_start..clause.end()] {
        return Ok(());
    }
    let mut added = Vec::new();
    if parens == BodyParens::Added {
        let body = match clause.root().map(|root| root.shape()) {
            Some(Shape::Rule(rule)) => rule.body,
            Some(Shape::Directive(body)) => body,
            _ => return Err(Difference::Token),
        };
        require(clause.guesses().next().is_none(), Difference::Token)?;
        added = vec![(body.last() + 1, TokenKind::Close), (body.first(), TokenKind::Open)];
    }
    let comments: Vec<_> = clause.all_comments().copied().collect();
    Comparison::of_clause(clause, &comments, added, output).run(clause.lexis)
}

/// Checks `output`, a formatted gap and then `clause` as written.
pub fn check_verbatim(clause: &Clause, output: &str) -> Verdict {
    if output == &clause.source[clause.gap_start..clause.end()] {
        return Ok(());
    }
    let output = output
        .strip_suffix(&clause.source[clause.span.start..clause.end()])
        .ok_or(Difference::Token)?;
    // A `%` comment needs its line end, or it would swallow the clause.
    let ends_in_line_comment =
        clause.leading_comments().last().is_some_and(|last| last.kind == CommentKind::Line);
    let has_line_end = output.trim_end_matches([' ', '\t']).ends_with('\n');
    require(!ends_in_line_comment || has_line_end || clause.span.is_empty(), Difference::Comment)?;
    Comparison::of_gap(clause, output).run(clause.lexis)
}

/// Checks a text that was put together from clauses that were checked and clauses
/// as written. What can go wrong there is at the seams.
pub fn check_spliced(original: Reader, spliced: Reader) -> Verdict {
    require(tokens_but_parentheses(original).eq(tokens_but_parentheses(spliced)), Difference::Token)
}

fn tokens_but_parentheses(reader: Reader<'_>) -> impl Iterator<Item = &str> {
    reader
        .skimmed()
        .flat_map(|clause| clause.tokens.into_iter().map(|it| &clause.source[it.span()]))
        .filter(|text| !matches!(*text, "(" | ")"))
}
