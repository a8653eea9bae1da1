//! Holds the output against the input before anything is written.
//!
//! The text of each clause, with the gap before it, is lexed again. These
//! pieces cover the whole file. Afterwards a comment may be lifted past a cut, and
//! blanks change: around table cells, before comments, and at the starts and ends of a
//! block comment's lines.

use std::fmt;

use crate::layout::BodyParens;
use crate::scan;
use crate::syntax::{
    Clause, Comment, CommentKind, Lexeme, Lexer, Lexis, Reader, Shape, Token, TokenKind,
};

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
pub fn check_printed(clause: &Clause, lexis: Lexis, parens: BodyParens, output: &str) -> Verdict {
    if output == &clause.source[clause.gap_start..clause.span.end] {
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
    Comparison { clause, tokens: &clause.tokens, comments: &clause.comments, added, output }
        .run(lexis)
}

/// Checks `output`, a formatted gap and then `clause` as written.
pub fn check_verbatim(clause: &Clause, lexis: Lexis, output: &str) -> Verdict {
    if output == &clause.source[clause.gap_start..clause.span.end] {
        return Ok(());
    }
    let output =
        output.strip_suffix(&clause.source[clause.span.clone()]).ok_or(Difference::Token)?;
    // A `%` comment must not reach the clause.
    let ends_in_line_comment =
        clause.leading_comments().last().is_some_and(|last| last.kind == CommentKind::Line);
    let has_line_end = output.trim_end_matches([' ', '\t']).ends_with('\n');
    require(!ends_in_line_comment || has_line_end || clause.span.is_empty(), Difference::Comment)?;
    Comparison {
        clause,
        tokens: &[],
        comments: clause.leading_comments(),
        added: Vec::new(),
        output,
    }
    .run(lexis)
}

/// Checks a text that was put together from clauses that were checked and clauses
/// as written. What can go wrong there is at the seams.
pub fn check_spliced(original: Reader, spliced: Reader) -> Verdict {
    require(tokens_but_parentheses(original) == tokens_but_parentheses(spliced), Difference::Token)
}

fn tokens_but_parentheses(mut reader: Reader<'_>) -> Vec<&str> {
    let mut tokens = Vec::new();
    while reader.next_item().is_some() {
        let clause = reader.clause();
        tokens.extend(
            (0..clause.tokens.len())
                .map(|token| clause.text(token))
                .filter(|text| !matches!(*text, "(" | ")")),
        );
    }
    tokens
}

struct Comparison<'c> {
    clause: &'c Clause<'c>,
    tokens: &'c [Token],
    comments: &'c [Comment],
    /// The parentheses that may be new, each with the token it precedes, last first.
    added: Vec<(usize, TokenKind)>,
    output: &'c str,
}

impl Comparison<'_> {
    fn run(mut self, lexis: Lexis) -> Verdict {
        let (source, output) = (self.clause.source.as_bytes(), self.output.as_bytes());
        let mut comments = self.comments.iter();
        let mut next = 0;
        let mut follows_added = false;
        let mut is_glued = true;
        self.check_start()?;
        for lexeme in Lexer::new(self.output, lexis) {
            match lexeme {
                Lexeme::Comment(found) => {
                    self.check_comment(comments.next().ok_or(Difference::Comment)?, &found, next)?;
                    is_glued = false;
                }
                Lexeme::Token(found) if self.added.last() == Some(&(next, found.kind)) => {
                    self.added.pop();
                    follows_added = true;
                }
                Lexeme::Token(found) => {
                    let token = self.tokens.get(next).ok_or(Difference::Token)?;
                    let length = found.end - found.start;
                    let is_same = (token.kind, token.end - token.start) == (found.kind, length)
                        && scan::same_start(
                            &source[token.span().start..],
                            &output[found.span().start..],
                            length as usize,
                        );
                    require(is_same, Difference::Token)?;
                    if token.is_glued() != (is_glued && found.is_glued())
                        && next > 0
                        && !follows_added
                    {
                        require(!self.clause.gap_is_fixed(next), Difference::Gap)?;
                    }
                    (next, follows_added, is_glued) = (next + 1, false, true);
                }
            }
        }
        require(next == self.tokens.len() && self.added.is_empty(), Difference::Token)?;
        require(comments.next().is_none(), Difference::Comment)
    }

    /// The text before ends with a full stop, which needs a blank after it, or
    /// with a `%` comment that it overtook, which needs a line end. That can be so
    /// unless this text starts with a trailing comment.
    fn check_start(&self) -> Verdict {
        let needs_line_end =
            self.clause.leading_comments().first().is_none_or(Comment::starts_line);
        let start =
            if needs_line_end { self.output.trim_start_matches([' ', '\t']) } else { self.output };
        let is_sound = match start.bytes().next() {
            Some(b'\n' | b'\r') | None => true,
            Some(b' ' | b'\t' | b'%') => !needs_line_end,
            Some(other) => self.clause.source.as_bytes().get(self.clause.gap_start) == Some(&other),
        };
        require(is_sound || self.clause.gap_start == 0, Difference::Gap)
    }

    /// A comment keeps its text, and only `,`, `->` and the full
    /// stop may overtake one.
    fn check_comment(&self, comment: &Comment, found: &Comment, next: usize) -> Verdict {
        let (before, after) = (self.clause.comment_text(comment), &self.output[found.span()]);
        let place = comment.next_token as usize;
        let was_overtaken =
            next == place + 1 && matches!(self.clause.text(place), "," | "->" | "*->" | ".");
        require(before == after && (next == place || was_overtaken), Difference::Comment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{Dialect, Letters, NoImports};

    /// The verdict on `output` for the last clause of `source`.
    fn verdict(source: &str, parens: BodyParens, output: &str) -> Verdict {
        let lexis = Lexis::new(Dialect::Auto, Letters::Unicode);
        let mut reader = Reader::new(source, lexis, &[], &NoImports);
        while reader.clause().span.end < source.len() {
            reader.next_item();
        }
        check_printed(reader.clause(), lexis, parens, output)
    }

    #[test]
    fn wrong_outputs_are_caught() {
        for (source, output, difference) in [
            ("a:-b,c.", "a :- b.", Difference::Token),
            ("a(1.0Inf).", "a(1.0 Inf).", Difference::Token),
            ("a('x  y').", "a('x y').", Difference::Token),
            ("a(X= -1).", "a(X=-1).", Difference::Token),
            ("a:-X = # .", "a :- X = #.", Difference::Token),
            ("a:-b;c.", "a :- (b ; c).", Difference::Token),
            ("a. ", "a. b.", Difference::Token),
            ("a:-b, %c\nd.", "a :- b, %c d.", Difference::Comment),
            ("a:-b, %c\nd.", "a :- b, d.", Difference::Comment),
            ("a:-b, %c\nd.", "a :- %c\nb, d.", Difference::Comment),
            ("%c\na.", "a.", Difference::Comment),
            ("a:- \\+ (b,c).", "a :- \\+(b, c).", Difference::Gap),
            ("a(- 1).", "a(-1).", Difference::Gap),
            ("a(-(1)).", "a(- (1)).", Difference::Gap),
            ("a:- \\+ {b}.", "a :- \\+{b}.", Difference::Gap),
            ("a(D.k).", "a(D .k).", Difference::Gap),
            ("a(x===>y).", "a(x ===> y).", Difference::Gap),
            ("a.\nb.", "b.", Difference::Gap),
        ] {
            let source = source.trim_end();
            assert_eq!(verdict(source, BodyParens::AsWritten, output), Err(difference), "{output}");
        }
    }

    #[test]
    fn allowed_changes_pass() {
        assert_eq!(verdict("a:-b %c\n,d.", BodyParens::AsWritten, "a :- b, %c\n d."), Ok(()));
        assert_eq!(verdict("a:-X is(1).", BodyParens::AsWritten, "a :- X is (1)."), Ok(()));
        assert_eq!(verdict("a:-(b);c.", BodyParens::Added, "a :- ( (b) ; c )."), Ok(()));
    }

    #[test]
    fn parentheses_go_around_a_whole_body_without_guesses() {
        assert_eq!(verdict("a:-b;c.", BodyParens::Added, "a :- (b) ; c."), Err(Difference::Token));
        assert_eq!(
            verdict("a:-b;c ~> d.", BodyParens::Added, "a :- (b ; c ~> d)."),
            Err(Difference::Token)
        );
    }
}
