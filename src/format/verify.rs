//! Holds the output against the input before anything is written.
//!
//! The text of each clause, with the gap before it, is lexed again around each change.
//! These pieces cover the whole file. Afterwards a comment may be lifted past a cut, and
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
    Comparison { added, ..Comparison::new(clause, output) }.run(lexis)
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
        tokens: &[],
        comments: clause.leading_comments(),
        ..Comparison::new(clause, output)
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
    /// The index of the token that the output should have next.
    next: usize,
    /// Those that are still to come.
    comments: &'c [Comment],
    /// The parentheses that may be new, each with the token it precedes, last first.
    added: Vec<(usize, TokenKind)>,
    output: &'c str,
    unchanged: Unchanged,
}

/// From the last token up to `end`, the output has the source's bytes, `shift` further on.
#[derive(Default)]
struct Unchanged {
    end: usize,
    shift: i64,
}

impl<'c> Comparison<'c> {
    fn new(clause: &'c Clause, output: &'c str) -> Self {
        let (tokens, comments) = (&clause.tokens[..], &clause.comments[..]);
        Self {
            clause,
            tokens,
            next: 0,
            comments,
            added: Vec::new(),
            output,
            unchanged: Unchanged::default(),
        }
    }

    fn run(mut self, lexis: Lexis) -> Verdict {
        let mut lexer = Lexer::new(self.output, lexis);
        let mut follows_added = false;
        let mut is_glued = true;
        self.check_start()?;
        while let Some(lexeme) = lexer.next() {
            match lexeme {
                Lexeme::Comment(found) => {
                    let comment = self.comments.split_off_first().ok_or(Difference::Comment)?;
                    self.check_comment(comment, &found)?;
                    is_glued = false;
                }
                Lexeme::Token(found) if self.added.last() == Some(&(self.next, found.kind)) => {
                    self.added.pop();
                    follows_added = true;
                }
                Lexeme::Token(found) => {
                    let token = self.tokens.get(self.next).ok_or(Difference::Token)?;
                    if token.is_glued() != (is_glued && found.is_glued())
                        && self.next > 0
                        && !follows_added
                    {
                        require(!self.clause.gap_is_fixed(self.next), Difference::Gap)?;
                    }
                    let last = self.take_tokens(found)?;
                    lexer.resume_after(
                        last.kind,
                        found.span().start + (last.end - token.start) as usize,
                    );
                    (follows_added, is_glued) = (false, true);
                }
            }
        }
        require(self.next == self.tokens.len() && self.added.is_empty(), Difference::Token)?;
        require(self.comments.is_empty(), Difference::Comment)
    }

    /// Takes the next token if `found` is that, and with it those that need no lexing.
    /// Returns the last.
    #[inline]
    fn take_tokens(&mut self, found: Token) -> Result<Token, Difference> {
        let token = self.tokens[self.next];
        let (start, length) = (token.span().start, token.span().len());
        require((token.kind, length) == (found.kind, found.span().len()), Difference::Token)?;
        let shift = i64::from(found.start) - i64::from(token.start);
        if shift != self.unchanged.shift || self.unchanged.end < start + length {
            let source = &self.clause.source.as_bytes()[start..];
            let same = scan::common_start(source, &self.output.as_bytes()[found.span().start..]);
            require(same >= length, Difference::Token)?;
            self.unchanged = Unchanged { end: start + same, shift };
            self.pass_unchanged();
        }
        self.next += 1;
        Ok(self.tokens[self.next - 1])
    }

    /// The same bytes are the same lexemes, as long as the lexer saw no others. So this
    /// moves on to the last token in them that stops it looking further.
    fn pass_unchanged(&mut self) {
        let is_before =
            |token: usize| move |comment: &Comment| comment.next_token as usize <= token;
        // A comment that the token overtook is still to come.
        if self.comments.first().is_some_and(is_before(self.next)) {
            return;
        }
        let next_added = self.added.last().map_or(self.tokens.len(), |&(token, _)| token);
        let mut last = self.next;
        for (index, token) in self.tokens[..next_added].iter().enumerate().skip(self.next + 1) {
            if token.span().end >= self.unchanged.end {
                break;
            }
            last = if token.kind.stops_lookahead() { index } else { last };
        }
        self.next = last;
        while self.comments.first().is_some_and(is_before(last)) {
            self.comments.split_off_first();
        }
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
    fn check_comment(&self, comment: &Comment, found: &Comment) -> Verdict {
        let (before, after) = (self.clause.comment_text(comment), &self.output[found.span()]);
        let (place, next) = (comment.next_token as usize, self.next);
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
            ("a:-b(c,d),e(f,g),h(- 1),i(j).", "a :- b(c,d),e(f,g),h(-1),i(j).", Difference::Gap),
            ("a:-b(c), %d\ne(f).", "a :- b(c), %D\ne(f).", Difference::Comment),
            ("a(b %c\n,d(e),f).", "a(b,d(e),f).", Difference::Comment),
        ] {
            let source = source.trim_end();
            assert_eq!(verdict(source, BodyParens::AsWritten, output), Err(difference), "{output}");
        }
    }

    /// Each source has tokens that the lexer decides on by what comes after them.
    #[test]
    fn what_is_not_lexed_again_hides_no_change() {
        let lexemes = |text: &str| -> Vec<_> {
            let spelling = |lexeme| match lexeme {
                Lexeme::Token(token) => (Some(token.kind), text[token.span()].to_owned()),
                Lexeme::Comment(comment) => (None, text[comment.span()].to_owned()),
            };
            Lexer::new(text, Lexis::new(Dialect::Auto, Letters::Unicode)).map(spelling).collect()
        };
        for source in [
            r"a(b,0'\, ,c,[0'\] ,0'\,,[0'\],d,0'a',16'ff',0''',0' ,e).",
            "a(b,1e+ 2,[1.0e- 3],1  2,1_\n2,1.0__ 1.1,1r3,f(1),2).",
            "a(b,/*c,*/d,%e)\n[f],'g,''',\"h)\"||I,{|j||k,|},{ |l|m},/ *,(n)).",
            "a(b):-c(D.e,# ),\n# ,f(- (1),@ ,.,g),# .",
        ] {
            let mut passed = 0;
            for at in 0..source.len() {
                let inserted = [" ", "\n", ",", "'", "1", "*", "|", "%"].map(|it| (it, at));
                for (new, rest) in inserted.into_iter().chain([("", at + 1), (" ", at + 1)]) {
                    let output = [&source[..at], new, &source[rest..]].concat();
                    if verdict(source, BodyParens::AsWritten, &output).is_ok() {
                        assert_eq!(lexemes(&output), lexemes(source), "{output}");
                        passed += 1;
                    }
                }
            }
            assert!(passed > 20, "only {passed} changes of {source} pass");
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
