//! The gaps between tokens that are part of the meaning.

use super::nodes::Clause;
use crate::scan;
use crate::syntax::dialects::Letters;
use crate::syntax::lexing::{
    Class, Comment, CommentKind, Gap, PREPROCESSOR_WORDS, Role, TokenKind, chars,
};

impl Clause<'_> {
    /// A blank would change the meaning of `Dict.key` or `\+(a, b)`.
    pub fn can_break_before(&self, token: usize) -> bool {
        !(self.tokens[token].is_glued() && self.gap_is_fixed(token))
    }

    /// Whether the gap before `token` must stay empty, or not empty, as written.
    pub fn gap_is_fixed(&self, token: usize) -> bool {
        let (left, right) = (self.tokens[token - 1], self.tokens[token]);
        // Before a blank, the atom `.` would end the clause and `0'\` be an escape.
        if matches!(left.kind, TokenKind::Symbol | TokenKind::Number)
            && (self.spells(token - 1, ".") || self.spells(token - 1, r"0'\"))
        {
            return true;
        }
        if self.is_beside_half(token) {
            return true;
        }
        if self.is_ratio_bar(token) || self.is_ratio_bar(token - 1) {
            return true;
        }
        // This gap has no meaning, but the next has, and `pi-1` must not become a lopsided `pi -1`.
        if right.role == Role::InfixAfterWord {
            return self.tokens[token + 1].is_glued();
        }
        if !right.kind.starts_term()
            || left.role == Role::Infix
            || left.kind.is_opener()
            || matches!(left.kind, TokenKind::Comma | TokenKind::Bar)
        {
            return false;
        }
        if left.role.fixes_gaps() {
            return right.role != Role::Infix;
        }
        match right.kind {
            // `\+(a, b)` has two arguments, and `\+{a}` is a broken dict.
            TokenKind::Open | TokenKind::OpenBrace => true,
            // `a[1]` is a subscript in ECLiPSe, and so is `-[1]` in ProbLog.
            TokenKind::OpenList => {
                left.kind != TokenKind::Symbol || matches!(self.text(token - 1), "-" | "+" | "\\")
            }
            // `- 1` is a compound and `-1` a number.
            TokenKind::Number => self.is_sign(token - 1),
            // Another system may have a literal like `1d0` that we do not know.
            TokenKind::Word if left.kind == TokenKind::Number && right.is_glued() => true,
            // The space after a directive's neck is always safe.
            _ => right.role.fixes_gaps() && self.text(token - 1) != ":-",
        }
    }

    /// The tokens whose gaps are fixed because a sign beside them may be half of a character.
    pub fn gaps_beside_halves(&self) -> impl Iterator<Item = usize> {
        let end = if self.lexis.letters == Letters::UnknownBytes { self.tokens.len() } else { 0 };
        (1..end).filter(|&token| self.is_beside_half(token))
    }

    fn is_beside_half(&self, token: usize) -> bool {
        self.tokens[token - 1..=token].iter().any(|it| self.may_be_half(it.span().start))
    }

    /// Whether the byte at `offset` is a sign that may be the second half of a character. In
    /// Shift_JIS, `ー` is the bytes of `\x81[`.
    pub(in crate::syntax) fn may_be_half(&self, offset: usize) -> bool {
        self.lexis.letters == Letters::UnknownBytes
            && matches!(self.source.as_bytes()[..=offset], [.., before, sign]
                if !before.is_ascii() && br"@[\]^`{|}~".contains(&sign))
    }

    /// Whether `token` is the `/` of `1/3`. That is one number under SWI-Prolog's
    /// `rational_syntax=natural`, which may be set outside the file.
    fn is_ratio_bar(&self, token: usize) -> bool {
        self.kind_at(token + 1) == TokenKind::Number
            && self.spells(token, "/")
            && token > 0
            && self.kind_at(token - 1) == TokenKind::Number
            && !self.text(token - 1).contains('.')
    }

    /// Whether `token` and the one before, with no gap, would be read as something else.
    pub fn would_fuse(&self, token: usize) -> bool {
        let (left, right) = (self.tokens[token - 1].kind, self.tokens[token].kind);
        let are_symbols =
            left == TokenKind::Symbol && matches!(right, TokenKind::Symbol | TokenKind::End);
        are_symbols
            || !left.is_closer()
                && !right.is_closer()
                && (fuse(self.text(token - 1), self.text(token)) || self.parts_rare_symbols(token))
    }

    /// Whether `comment` may be part of the atom before it: SWI-Prolog 9 reads `→/**/`
    /// as one, and version 10 as an arrow and a comment.
    pub fn may_extend_atom(&self, comment: &Comment) -> bool {
        comment.before == Gap::None
            && comment.kind != CommentKind::Line
            && self.source[..comment.span().start].ends_with(|c| self.may_be_rare_symbol(c))
    }

    /// Whether `comment` has one of Unicode's other line ends inside. SWI-Prolog 10 ends a `%`
    /// comment there and reads the rest as code, and other systems do not.
    pub fn may_end_early(&self, comment: &Comment) -> bool {
        let line_ends = ['\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];
        let text = self.comment_text(comment);
        comment.kind == CommentKind::Line
            && text[scan::printable(text.as_bytes(), 0)..].contains(line_ends)
    }

    /// Whether the clause starts like `#include"x"` or `# if a`. With one blank more or less,
    /// that would be a line for the preprocessor.
    pub fn may_be_preprocessor_line(&self) -> bool {
        self.kind_at(1) == TokenKind::Word
            && self.spells(0, "#")
            && PREPROCESSOR_WORDS.contains(&self.text(1))
    }

    /// What is a letter to us may be a symbol to a reader: `·`, or any byte of an
    /// unknown code page.
    fn may_be_rare_symbol(&self, c: char) -> bool {
        !c.is_ascii()
            && (self.lexis.letters != Letters::Unicode
                || !c.is_alphanumeric() && !c.is_whitespace())
    }

    /// Whether the author left a blank beside a letter that some reader may take for a
    /// symbol. Such a blank stays.
    fn parts_rare_symbols(&self, token: usize) -> bool {
        let is_rare = |c: char| self.may_be_rare_symbol(c);
        let letters = |token: usize| {
            if self.kind_at(token) == TokenKind::Symbol { "" } else { self.text(token) }
        };
        !self.tokens[token].is_glued()
            && (letters(token - 1).ends_with(is_rare) || letters(token).starts_with(is_rare))
    }
}

fn fuse(left: &str, right: &str) -> bool {
    let (Some(last), Some(first)) = (left.chars().next_back(), right.chars().next()) else {
        return false;
    };
    let class = |c: char| chars::class(c, Letters::Unicode);
    let is_quote = |c: char| matches!(c, '\'' | '"' | '`');
    match (class(last), class(first)) {
        (Class::Symbol, Class::Symbol) => true,
        // The backslash would close the escape of `0'\x41`.
        (_, Class::Symbol) if first == '\\' && left.starts_with("0'\\") => true,
        (before, after) if before.continues_word() => after.continues_word() || is_quote(first),
        _ => is_quote(last) && is_quote(first) || first == '|' && matches!(last, '|' | '{'),
    }
}
