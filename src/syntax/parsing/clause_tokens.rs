//! Takes the tokens and comments of one clause from the lexer.

use super::pragma::Pragma;
use crate::syntax::lexing::{Comment, CommentKind, Gap, Lexeme, Lexer, Token, TokenKind};
use crate::syntax::tree::Clause;
use crate::{scan, text};

impl Clause<'_> {
    /// Takes lexemes up to a full stop or the end of the text.
    pub(in crate::syntax) fn take_lexemes(&mut self, lexer: &mut Lexer) {
        while let Some(comment) = self.take_tokens(lexer)
            && let Some(token) = self.take_comments(lexer, comment)
        {
            if let Some(end) =
                end_before_pragma(self.source, &self.comments, self.tokens.len(), &token)
            {
                self.comments.retain(|comment| comment.span().end <= end);
                lexer.resume_after(TokenKind::End, end);
                break;
            }
            self.push(token);
            if token.kind == TokenKind::End {
                break;
            }
        }
        let start = self.tokens.first().map_or(self.source.len(), |token| token.span().start);
        self.span = start..lexer.offset();
        self.has_odd_token |= !self.source.get(self.span.clone()).is_some_and(scan::is_ascii);
    }

    /// Takes the `%` comment after the full stop, where `lexer` is, unless it goes on below.
    pub(in crate::syntax) fn take_closing_comment(&mut self, lexer: &mut Lexer) {
        if !self.source[self.span.end..].trim_start_matches([' ', '\t']).starts_with('%') {
            return;
        }
        let mut ahead = lexer.clone();
        let Some(Lexeme::Comment(comment)) = ahead.next() else { return };
        let column = |comment: Comment| text::column_at(self.source, comment.span().start);
        let goes_on = matches!(ahead.next(), Some(Lexeme::Comment(next))
            if next.before == Gap::LineBreak && column(next) == column(comment));
        if !goes_on {
            self.closing_comment =
                Some(Comment { next_token: self.tokens.len() as u32, ..comment });
            lexer.next();
        }
    }

    /// Lexes all its text again. A broken clause reaches further than its own tokens.
    pub(in crate::syntax) fn tokens_in_span(&self) -> impl Iterator<Item = Token> {
        // What follows `end_of_file.` has no tokens, and is not for us to lex.
        let end = if self.tokens.is_empty() { self.span.start } else { self.span.end };
        let mut lexer = Lexer::new(&self.source[..end], self.lexis);
        lexer.resume_after(TokenKind::End, self.span.start);
        lexer.tokens()
    }

    /// Takes tokens up to a comment, which it returns, a full stop, or the end of the text.
    fn take_tokens(&mut self, lexer: &mut Lexer) -> Option<Comment> {
        loop {
            match lexer.next()? {
                Lexeme::Comment(comment) => return Some(comment),
                Lexeme::Token(token) => {
                    self.push(token);
                    if token.kind == TokenKind::End {
                        return None;
                    }
                }
            }
        }
    }

    /// Takes `comment` and those right after it. Returns the token that follows them, with
    /// the widest gap among them as its own.
    fn take_comments(&mut self, lexer: &mut Lexer, mut comment: Comment) -> Option<Token> {
        let mut widest = Gap::Blank;
        loop {
            let inside =
                if comment.kind == CommentKind::LongBlock { Gap::LineBreak } else { Gap::Blank };
            widest = widest.max(comment.before).max(inside);
            let next = lexer.next();
            let after = next.map_or(Gap::None, Lexeme::gap);
            self.comments.push(Comment { next_token: self.tokens.len() as u32, after, ..comment });
            match next? {
                Lexeme::Comment(next) => comment = next,
                Lexeme::Token(token) => return Some(Token { gap: token.gap.max(widest), ..token }),
            }
        }
    }

    fn push(&mut self, token: Token) {
        if token.spans_lines {
            self.has_odd_token = true;
        }
        self.tokens.push(token);
    }
}

/// What `% plfmt: off` hides need not end with a full stop. It ends before a
/// `% plfmt: on` if both that and the `next` token, at `index`, are in column 0.
fn end_before_pragma(
    source: &str,
    comments: &[Comment],
    index: usize,
    next: &Token,
) -> Option<usize> {
    let is_at_margin = |offset: usize| source[..offset].ends_with('\n');
    if index == 0 || !is_at_margin(next.span().start) {
        return None;
    }
    let mut gap = comments.iter().rev().take_while(|comment| comment.next_token as usize == index);
    let on = gap.find(|comment| {
        Pragma::parse(&source[comment.span()]) == Some(Pragma::On)
            && is_at_margin(comment.span().start)
    })?;
    Some(source[..on.span().start].trim_ascii_end().len())
}
