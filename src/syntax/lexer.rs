//! Splits text into tokens and comments.

use super::chars::{self, Class};
use super::dialect::{Dialect, Lexis};
use super::literals;
use super::token::{Comment, CommentKind, Gap, Role, Token, TokenKind};
use crate::text;

/// XSB and others run their sources through a C-like preprocessor.
const PREPROCESSOR_WORDS: [&str; 9] =
    ["include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif"];

#[derive(Clone, Copy, Debug)]
pub enum Lexeme {
    /// Its `gap` covers only the blanks since the last lexeme.
    Token(Token),
    /// Its `after` and `next_token` are still to be filled in.
    Comment(Comment),
}

#[derive(Clone)]
pub struct Lexer<'s> {
    source: &'s str,
    at: usize,
    last_token: TokenKind,
    pub lexis: Lexis,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str, lexis: Lexis) -> Self {
        Self { source, at: 0, last_token: TokenKind::End, lexis }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    /// Goes on at `offset` as if a clause had ended there.
    pub fn resume_at(&mut self, offset: usize) {
        self.at = offset;
        self.last_token = TokenKind::End;
    }

    /// The tokens alone.
    pub fn tokens(self) -> impl Iterator<Item = Token> + 's {
        self.filter_map(|lexeme| match lexeme {
            Lexeme::Token(token) => Some(token),
            Lexeme::Comment(_) => None,
        })
    }

    fn bytes(&self) -> &'s [u8] {
        self.source.as_bytes()
    }

    /// The class and length of the character at `at`. The end is a blank.
    #[inline]
    fn class_at(&self, at: usize) -> (Class, usize) {
        match self.bytes().get(at) {
            Some(b'`') if self.lexis.dialect == Dialect::Eclipse => (Class::Symbol, 1),
            Some(&byte) if byte.is_ascii() => (chars::OF_BYTE[usize::from(byte)], 1),
            _ => self.source[at..]
                .chars()
                .next()
                .map_or((Class::Blank, 0), |c| (chars::class(c, self.lexis.letters), c.len_utf8())),
        }
    }

    #[inline]
    fn run_end(&self, mut at: usize, accept: impl Fn(Class) -> bool) -> usize {
        loop {
            let (class, length) = self.class_at(at);
            if !accept(class) {
                return at;
            }
            at += length;
        }
    }

    #[inline]
    fn skip_blanks(&mut self) -> Gap {
        let start = self.at;
        let mut line_ends = 0_u32;
        while let Some(&byte) = self.bytes().get(self.at) {
            match byte {
                b' ' | b'\t' | b'\r' | b'\x0b' => self.at += 1,
                b'\n' => {
                    line_ends += 1;
                    self.at += 1;
                }
                b'\x0c' if self.last_token != TokenKind::End => self.at += 1,
                0x80.. => match self.class_at(self.at) {
                    (Class::Blank, length) => self.at += length,
                    _ => break,
                },
                _ => break,
            }
        }
        match line_ends {
            0 if self.at == start => Gap::None,
            0 => Gap::Blank,
            1 => Gap::LineBreak,
            _ => Gap::BlankLine,
        }
    }

    /// The kind and end of the comment that starts with `byte`, if one does.
    #[inline]
    fn comment(&self, byte: u8) -> Option<(CommentKind, usize)> {
        let start = self.at;
        match byte {
            b'%' => Some((CommentKind::Line, self.line_comment_end(start))),
            b'/' if self.bytes().get(start + 1) == Some(&b'*') => {
                let end = literals::block_comment_end(self.bytes(), start, self.lexis.comments)?;
                let long = text::has_line_end(&self.source[start..end]);
                Some((if long { CommentKind::LongBlock } else { CommentKind::Block }, end))
            }
            b'\x0c' => Some((CommentKind::Divider, start + 1)),
            b'#' if start == 0 && self.source.starts_with("#!") => {
                Some((CommentKind::Line, self.line_comment_end(start)))
            }
            b'#' if self.last_token == TokenKind::End => {
                Some((CommentKind::Divider, self.preprocessor_line_end()?))
            }
            _ => None,
        }
    }

    fn line_comment_end(&self, start: usize) -> usize {
        let line = &self.bytes()[start..text::line_end(self.source, start)];
        start + line.trim_ascii_end().len()
    }

    fn preprocessor_line_end(&self) -> Option<usize> {
        let start = self.at;
        let word_end = self.run_end(start + 1, Class::continues_word);
        let starts_line = start == 0 || self.bytes()[start - 1] == b'\n';
        if !starts_line
            || !PREPROCESSOR_WORDS.contains(&&self.source[start + 1..word_end])
            || self.class_at(word_end).0 != Class::Blank
        {
            return None;
        }
        let mut end = self.line_comment_end(start);
        while self.bytes()[end - 1] == b'\\' {
            let next_line = (text::line_end(self.source, end) + 1).min(self.source.len());
            match self.line_comment_end(next_line) {
                next_end if next_end > next_line => end = next_end,
                _ => break,
            }
        }
        Some(end)
    }

    #[inline]
    fn token(&self, byte: u8) -> (TokenKind, usize) {
        let (text, start) = (self.bytes(), self.at);
        let closed = |kind: TokenKind, end: Option<usize>| {
            end.map_or((TokenKind::Unclosed, text.len()), |end| (kind, end))
        };
        let single = match byte {
            b'(' => TokenKind::Open,
            b')' => TokenKind::Close,
            b'[' => TokenKind::OpenList,
            b']' => TokenKind::CloseList,
            b'{' if self.at_quasi_quotation() => {
                return closed(TokenKind::Text, literals::quasi_quotation_end(text, start));
            }
            b'{' => TokenKind::OpenBrace,
            b'}' => TokenKind::CloseBrace,
            b',' => TokenKind::Comma,
            // Ciao, Scryer and Trealla write a string with a tail as `"abc"||Tail`.
            b'|' if self.last_token == TokenKind::Text && text.get(start + 1) == Some(&b'|') => {
                return (TokenKind::Symbol, start + 2);
            }
            b'|' => TokenKind::Bar,
            b'!' | b';' => TokenKind::Solo,
            b'.' if self.at_full_stop() => TokenKind::End,
            b'/' if text.get(start + 1) == Some(&b'*') => return closed(TokenKind::Unclosed, None),
            b'#' if self.preprocessor_line_end().is_some() => TokenKind::Illegal,
            b'\'' => {
                return closed(TokenKind::Quoted, literals::quoted_end(text, start, self.lexis));
            }
            b'`' if self.class_at(start).0 == Class::Symbol => return self.name_or_number(),
            b'"' | b'`' => {
                return closed(TokenKind::Text, literals::quoted_end(text, start, self.lexis));
            }
            _ => return self.name_or_number(),
        };
        (single, start + 1)
    }

    #[inline]
    fn name_or_number(&self) -> (TokenKind, usize) {
        let (class, length) = self.class_at(self.at);
        let rest = self.at + length;
        match class {
            Class::Lower => (TokenKind::Word, self.run_end(rest, Class::continues_word)),
            Class::Upper => (TokenKind::Variable, self.run_end(rest, Class::continues_word)),
            Class::Symbol => (TokenKind::Symbol, self.run_end(rest, |next| next == Class::Symbol)),
            Class::Digit => {
                (TokenKind::Number, literals::number_end(self.bytes(), self.at, self.lexis))
            }
            Class::Blank | Class::Other => (TokenKind::Illegal, rest),
        }
    }

    fn at_full_stop(&self) -> bool {
        self.class_at(self.at + 1).0 == Class::Blank || self.bytes()[self.at + 1] == b'%'
    }

    fn at_quasi_quotation(&self) -> bool {
        self.lexis.dialect.has_swi_syntax()
            && matches!(self.bytes()[self.at..], [_, b'|', next, ..] if next != b'}')
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    #[inline]
    fn next(&mut self) -> Option<Lexeme> {
        let gap = self.skip_blanks();
        let byte = *self.bytes().get(self.at)?;
        let start = self.at as u32;
        if let Some((kind, end)) = self.comment(byte) {
            self.at = end;
            let end = end as u32;
            let comment =
                Comment { start, end, next_token: 0, kind, before: gap, after: Gap::None };
            return Some(Lexeme::Comment(comment));
        }
        let (kind, end) = self.token(byte);
        self.at = end;
        self.last_token = kind;
        Some(Lexeme::Token(Token { start, end: end as u32, kind, role: Role::Plain, gap }))
    }
}
