//! Splits text into tokens and comments.

use std::ops::Range;

use super::chars::{self, Class};
use super::literals;
use super::token::{Comment, CommentKind, Gap, Role, Token, TokenKind};
use crate::syntax::dialects::{Capitals, Dialect, Lexis, Mark};
use crate::{scan, text};

/// XSB and others run their sources through a C-like preprocessor.
pub const PREPROCESSOR_WORDS: [&str; 9] =
    ["include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif"];

#[derive(Clone, Copy, Debug)]
pub enum Lexeme {
    /// Its `gap` covers only the blanks since the last lexeme.
    Token(Token),
    /// Its `after` and `next_token` are still to be filled in.
    Comment(Comment),
}

impl Lexeme {
    pub fn gap(self) -> Gap {
        match self {
            Self::Token(token) => token.gap,
            Self::Comment(comment) => comment.before,
        }
    }
}

#[derive(Clone)]
pub struct Lexer<'s> {
    source: &'s str,
    at: usize,
    line: u32,
    last_token: TokenKind,
    pub lexis: Lexis,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str, lexis: Lexis) -> Self {
        Self { source, at: 0, line: 0, last_token: TokenKind::End, lexis }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    /// Goes on as if a token of this `kind` had ended at `offset`.
    pub fn resume_after(&mut self, kind: TokenKind, offset: usize) {
        (self.last_token, self.at) = (kind, offset);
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
    fn class_at(&self, at: usize) -> (Class, usize) {
        match self.bytes().get(at).map(|&byte| chars::OF_BYTE[usize::from(byte)]) {
            Some(Class::Other) => self.rare_class_at(at),
            Some(class) => (class, 1),
            None => (Class::Blank, 0),
        }
    }

    fn rare_class_at(&self, at: usize) -> (Class, usize) {
        match self.source[at..].chars().next() {
            Some('`') if self.lexis.back_quote == Mark::Symbol => (Class::Symbol, 1),
            Some(c) if self.closing_quote(c).is_some() => (Class::Other, c.len_utf8()),
            Some(c) => (chars::class(c, self.lexis.letters), c.len_utf8()),
            None => (Class::Blank, 0),
        }
    }

    fn closing_quote(&self, opener: char) -> Option<&'static str> {
        chars::closing_quote(opener).filter(|_| self.lexis.unicode_quotes != Mark::Symbol)
    }

    /// The end of a run of symbol characters. SWI-Prolog 10 reads `→=` as two tokens and
    /// other systems as one, so it is kept whole as one. But the `.` of `∅.` ends the
    /// clause.
    fn symbol_end(&self, mut at: usize) -> usize {
        while let (Class::Symbol, length) = self.class_at(at) {
            let stands_alone = || self.is_full_stop(at) || self.bytes()[at..].starts_with(b"/*");
            if !self.bytes()[at - 1].is_ascii() && stands_alone() {
                break;
            }
            at += length;
        }
        at
    }

    fn run_end(&self, mut at: usize, accept: impl Fn(Class) -> bool) -> usize {
        while let (class, length) = self.class_at(at)
            && accept(class)
        {
            at += length;
        }
        at
    }

    fn word_end(&self, from: usize) -> usize {
        let end = from + scan::word(self.bytes(), from);
        if self.bytes().get(end).is_some_and(u8::is_ascii) {
            end
        } else {
            self.run_end(end, Class::continues_word)
        }
    }

    /// The kind and end of the comment that starts here, if one does.
    fn comment(&self) -> Option<(CommentKind, usize)> {
        let start = self.at;
        match self.bytes()[start..] {
            [b'%', ..] => Some((CommentKind::Line, self.line_comment_end(start))),
            [b'/', b'*', ..] => {
                let end = literals::block_comment_end(self.bytes(), start, self.lexis.comments)?;
                let long = text::has_line_end(&self.source[start..end]);
                Some((if long { CommentKind::LongBlock } else { CommentKind::Block }, end))
            }
            [b'\x0c', ..] => Some((CommentKind::Divider, start + 1)),
            [b'#', next, ..] if start == 0 && self.starts_script_line(next) => {
                Some((CommentKind::Line, self.line_comment_end(start)))
            }
            [b'#', ..] if self.last_token == TokenKind::End => {
                Some((CommentKind::Divider, self.preprocessor_line_end()?))
            }
            [b'-', b'-', b'-', ..] if self.last_token == TokenKind::End => {
                Some((CommentKind::Divider, self.separator_end()?))
            }
            _ => None,
        }
    }

    fn take_comment(&mut self, kind: CommentKind, before: Gap, end: usize) -> Comment {
        let start = std::mem::replace(&mut self.at, end) as u32;
        self.line += u32::from(kind == CommentKind::LongBlock);
        Comment { start, end: end as u32, next_token: 0, kind, before, after: Gap::None }
    }

    /// SWI-Prolog skips any first line that starts with `#`, and others only `#!`.
    fn starts_script_line(&self, after_hash: u8) -> bool {
        after_hash == b'!' || self.lexis.dialect == Dialect::Swi && b" #".contains(&after_hash)
    }

    fn line_comment_end(&self, start: usize) -> usize {
        let line = &self.bytes()[start..text::line_end(self.source, start)];
        start + line.trim_ascii_end().len()
    }

    /// ProbLog parts the examples that it learns from with any line that starts with `---`.
    /// Unless the text is known to be ProbLog, the line must have only dashes.
    fn separator_end(&self) -> Option<usize> {
        let before = self.source[..self.at].trim_end_matches([' ', '\t']);
        if !before.is_empty() && !before.ends_with('\n') {
            return None;
        }
        let end = self.line_comment_end(self.at);
        let is_separator = match self.lexis.dialect {
            Dialect::Problog => true,
            Dialect::Auto => self.bytes()[self.at..end].iter().all(|&byte| byte == b'-'),
            _ => false,
        };
        is_separator.then_some(end)
    }

    fn preprocessor_line_end(&self) -> Option<usize> {
        let start = self.at;
        let word_end = self.run_end(start + 1, Class::continues_word);
        let is_in_place = self.last_token == TokenKind::End || self.bytes()[start - 1] == b'\n';
        if !is_in_place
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

    fn take_token(&mut self, kind: TokenKind, gap: Gap, span: Range<usize>) -> Token {
        (self.at, self.last_token) = (span.end, kind);
        let (start, end) = (span.start as u32, span.end as u32);
        Token { start, end, line: self.line, kind, role: Role::Plain, gap, spans_lines: false }
    }

    /// Takes a comment, a number, quoted text or the like. [`Self::next`] itself takes the
    /// lexemes that their first byte decides.
    fn rare_lexeme(&mut self, gap: Gap) -> Lexeme {
        if let Some((kind, end)) = self.comment() {
            return Lexeme::Comment(self.take_comment(kind, gap, end));
        }
        let (start, (kind, end)) = (self.at, self.token());
        let spans_lines = end - start > 2
            && kind != TokenKind::Symbol
            && text::has_line_end(&self.source[start..end]);
        Lexeme::Token(Token { spans_lines, ..self.take_token(kind, gap, start..end) })
    }

    fn token(&self) -> (TokenKind, usize) {
        let (text, start) = (self.bytes(), self.at);
        let closed = |kind: TokenKind, end: Option<usize>| {
            end.map_or((TokenKind::Unclosed, text.len()), |end| (kind, end))
        };
        let (class, length) = self.class_at(start);
        let rest = start + length;
        match (&text[start..], class) {
            ([b'/', b'*', ..], _) => closed(TokenKind::Unclosed, None),
            ([b'#', ..], _) if self.preprocessor_line_end().is_some() => (TokenKind::Illegal, rest),
            (_, Class::Symbol) => (TokenKind::Symbol, self.symbol_end(rest)),
            (_, Class::Digit) => (TokenKind::Number, literals::number_end(text, start, self.lexis)),
            (_, Class::Lower | Class::Upper) => (self.word_kind(class), self.word_end(rest)),
            ([b'\'', ..], _) => {
                closed(TokenKind::Quoted, literals::quoted_end(text, start, self.lexis))
            }
            ([b'"' | b'`', ..], _) => {
                closed(TokenKind::Text, literals::quoted_end(text, start, self.lexis))
            }
            ([b'{', b'|', next, ..], _) if *next != b'}' && self.lexis.dialect.has_swi_syntax() => {
                closed(TokenKind::Text, literals::quasi_quotation_end(text, start))
            }
            ([b'{', ..], _) => (TokenKind::OpenBrace, rest),
            // Ciao, Scryer and Trealla write a string with a tail as `"abc"||Tail`.
            ([b'|', b'|', ..], _) if self.last_token == TokenKind::Text => {
                (TokenKind::Symbol, start + 2)
            }
            ([b'|', ..], _) => (TokenKind::Bar, rest),
            _ => match self.source[start..].chars().next().and_then(|c| self.closing_quote(c)) {
                Some(closer) => {
                    closed(TokenKind::Text, literals::paired_end(text, rest, closer, self.lexis))
                }
                None => (TokenKind::Illegal, rest),
            },
        }
    }

    /// The kind of the word that starts here, with a character of this `class`.
    fn word_kind(&self, class: Class) -> TokenKind {
        let is_variable = match self.lexis.capitals {
            Capitals::Variables => class == Class::Upper,
            Capitals::Atoms => self.bytes()[self.at] == b'_',
        };
        if is_variable { TokenKind::Variable } else { TokenKind::Word }
    }

    fn is_full_stop(&self, at: usize) -> bool {
        self.bytes()[at] == b'.'
            && (self.class_at(at + 1).0 == Class::Blank || self.bytes()[at + 1] == b'%')
    }

    /// Moves to the next lexeme, and returns what was passed.
    fn skip_blanks(&mut self) -> Gap {
        let (bytes, at) = (self.bytes(), self.at);
        let starts_lexeme = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_graphic);
        if bytes[at] == b' ' && starts_lexeme(at + 1) {
            self.at += 1;
            Gap::Space
        } else if bytes[at] == b'\n'
            && let next = at + 1 + scan::blanks(bytes, at + 1)
            && starts_lexeme(next)
        {
            (self.at, self.line) = (next, self.line + 1);
            Gap::LineBreak
        } else {
            self.skip_many_blanks()
        }
    }

    fn skip_many_blanks(&mut self) -> Gap {
        let bytes = self.bytes();
        let (mut at, mut line_ends) = (self.at, 0_u32);
        loop {
            at += match bytes.get(at) {
                None | Some(b'!'..=b'~') => break,
                Some(b' ' | b'\t') => scan::blanks(bytes, at),
                Some(b'\n') => {
                    line_ends += 1;
                    1
                }
                // Between clauses a form feed starts a new page, which is kept.
                Some(b'\x0c') if self.last_token == TokenKind::End => break,
                Some(_) => match self.class_at(at) {
                    (Class::Blank, length) => length,
                    _ => break,
                },
            };
        }
        self.line += line_ends;
        match (&bytes[std::mem::replace(&mut self.at, at)..at], line_ends) {
            ([], _) => Gap::None,
            ([b' '], _) => Gap::Space,
            (_, 0) => Gap::Blank,
            (_, 1) => Gap::LineBreak,
            _ => Gap::BlankLine,
        }
    }
}

/// What the first byte of a lexeme tells.
#[derive(Clone, Copy)]
enum Opening {
    /// The token is this one byte.
    Punctuation(TokenKind),
    Word(TokenKind),
    /// Not `.`, which may end the clause, nor `/` and `#`, which may start a comment.
    Symbol,
    /// There may be more of the gap.
    MaybeBlank,
    Other,
}

const OPENINGS: [Opening; 256] = {
    let mut openings = [Opening::MaybeBlank; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        openings[byte as usize] = match (byte, chars::OF_BYTE[byte as usize]) {
            (b'(', _) => Opening::Punctuation(TokenKind::Open),
            (b')', _) => Opening::Punctuation(TokenKind::Close),
            (b'[', _) => Opening::Punctuation(TokenKind::OpenList),
            (b']', _) => Opening::Punctuation(TokenKind::CloseList),
            (b'}', _) => Opening::Punctuation(TokenKind::CloseBrace),
            (b',', _) => Opening::Punctuation(TokenKind::Comma),
            (b'!' | b';', _) => Opening::Punctuation(TokenKind::Solo),
            (b'.' | b'/' | b'#', _) => Opening::Other,
            (_, Class::Lower) => Opening::Word(TokenKind::Word),
            (_, Class::Upper) => Opening::Word(TokenKind::Variable),
            (_, Class::Symbol) => Opening::Symbol,
            _ => Opening::Other,
        };
        byte += 1;
    }
    openings
};

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let bytes = self.bytes();
        let opening_at = |at: usize| bytes.get(at).map(|&byte| OPENINGS[usize::from(byte)]);
        let (mut gap, mut opening) = (Gap::None, opening_at(self.at)?);
        if let Opening::MaybeBlank = opening {
            gap = self.skip_blanks();
            opening = opening_at(self.at)?;
        }
        let start = self.at;
        let (kind, end) = match opening {
            Opening::Punctuation(kind) => (kind, start + 1),
            Opening::Word(kind) if self.lexis.capitals == Capitals::Variables => {
                (kind, self.word_end(start + 1))
            }
            // Between clauses, dashes may be a separator.
            Opening::Symbol if self.last_token != TokenKind::End => {
                (TokenKind::Symbol, self.symbol_end(start + 1))
            }
            _ if self.is_full_stop(start) => (TokenKind::End, start + 1),
            _ => return Some(self.rare_lexeme(gap)),
        };
        Some(Lexeme::Token(self.take_token(kind, gap, start..end)))
    }
}
