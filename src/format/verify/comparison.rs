//! Compares the tokens and comments of an output with those of its clause.

use super::{Difference, Verdict, require};
use crate::syntax::{Clause, Comment, Gap, Lexeme, Lexer, Lexis, Token, TokenKind, is_neck};

pub struct Comparison<'c> {
    clause: &'c Clause<'c>,
    tokens: &'c [Token],
    /// The index of the token that the output should have next.
    next: usize,
    /// The comments that the output has still to show.
    comments: &'c [Comment],
    /// The parentheses that may be new, each with the token it precedes, last first.
    added: Vec<(usize, TokenKind)>,
    output: &'c str,
}

impl<'c> Comparison<'c> {
    pub fn of_clause(
        clause: &'c Clause,
        comments: &'c [Comment],
        added: Vec<(usize, TokenKind)>,
        output: &'c str,
    ) -> Self {
        let tokens = &clause.tokens;
        Self { clause, tokens, next: 0, comments, added, output }
    }

    /// For an output that is only the gap before `clause`.
    pub fn of_gap(clause: &'c Clause, output: &'c str) -> Self {
        let whole = Self::of_clause(clause, clause.leading_comments(), Vec::new(), output);
        Self { tokens: &[], ..whole }
    }

    pub fn run(mut self, lexis: Lexis) -> Verdict {
        let mut follows_added = false;
        let mut is_glued = true;
        self.check_start()?;
        for lexeme in Lexer::new(self.output, lexis) {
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
                    let is_same = found.kind == token.kind
                        && self.output[found.span()] == *self.clause.text(self.next);
                    require(is_same, Difference::Token)?;
                    self.next += 1;
                    (follows_added, is_glued) = (false, true);
                }
            }
        }
        require(self.next == self.tokens.len() && self.added.is_empty(), Difference::Token)?;
        require(self.comments.is_empty(), Difference::Comment)
    }

    /// Checks that the output does not join the clause before it. That ends with a full
    /// stop, which needs a blank after it. Unless a trailing comment comes first here, it
    /// may also end like `a. % why`, which needs a line end.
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

    /// A comment keeps its text. Only `,`, `->`, a neck and the full stop may move ahead of one,
    /// and only cuts and punctuation behind it. If it may be part of an atom, as in `→/**/`, it
    /// stays glued to that.
    fn check_comment(&self, comment: &Comment, found: &Comment) -> Verdict {
        let (before, after) = (self.clause.comment_text(comment), &self.output[found.span()]);
        let (place, next) = (comment.next_token as usize, self.next);
        let may_precede = |text| matches!(text, "," | "->" | "*->" | ".") || is_neck(text);
        let moved_down = next == place + 1 && may_precede(self.clause.text(place));
        let may_follow = |token| {
            matches!(self.clause.text(token), "!" | ";" | "|" | ")" | "]" | "}" | "," | ".")
        };
        let moved_up = (1..place).contains(&next) && (next..place).all(may_follow);
        let is_still_glued = found.before == Gap::None && next == place;
        require(is_still_glued || !self.clause.may_extend_atom(comment), Difference::Gap)?;
        require(before == after && (next == place || moved_down || moved_up), Difference::Comment)
    }
}
