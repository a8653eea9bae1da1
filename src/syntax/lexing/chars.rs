//! The classes of characters.

use crate::syntax::dialects::Letters;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Blank,
    Lower,
    /// A capital or `_`.
    Upper,
    Digit,
    Symbol,
    /// A bracket, a comma or the like.
    Punctuation,
    Other,
}

impl Class {
    pub fn continues_word(self) -> bool {
        matches!(self, Self::Lower | Self::Upper | Self::Digit)
    }
}

/// The class of each byte; those beyond ASCII are `Other`.
pub const OF_BYTE: [Class; 256] = {
    let mut classes = [Class::Other; 256];
    let mut byte = 0;
    while byte < 128 {
        classes[byte] = match byte as u8 {
            b' ' | b'\t'..=b'\r' => Class::Blank,
            b'a'..=b'z' => Class::Lower,
            b'A'..=b'Z' | b'_' => Class::Upper,
            b'0'..=b'9' => Class::Digit,
            b'+' | b'-' | b'*' | b'/' | b'\\' | b'^' | b'<' | b'>' | b'=' | b'~' | b':' | b'.'
            | b'?' | b'@' | b'#' | b'&' | b'$' => Class::Symbol,
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b'|' => Class::Punctuation,
            _ => Class::Other,
        };
        byte += 1;
    }
    classes
};

pub fn class(c: char, letters: Letters) -> Class {
    if c.is_ascii() {
        OF_BYTE[c as usize]
    } else if letters != Letters::Unicode || is_letter(c) {
        if c.is_uppercase() { Class::Upper } else { Class::Lower }
    } else if c.is_whitespace() {
        Class::Blank
    } else if c.is_control() || matches!(c, '\u{200b}' | '\u{feff}') {
        Class::Other
    } else {
        Class::Symbol
    }
}

/// SWI-Prolog adds raised and lowered digits to Unicode's set: `X²`.
fn is_letter(c: char) -> bool {
    unicode_ident::is_xid_continue(c) || matches!(c, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' | '₀'..='₉')
}

/// The pairs of marks that quote text in SWI-Prolog 10.
const QUOTES: [(char, &str); 10] = [
    ('«', "»"),
    ('‘', "’"),
    ('“', "”"),
    ('‹', "›"),
    ('⸂', "⸃"),
    ('⸄', "⸅"),
    ('⸉', "⸊"),
    ('⸌', "⸍"),
    ('⸜', "⸝"),
    ('⸠', "⸡"),
];

pub fn closing_quote(opener: char) -> Option<&'static str> {
    QUOTES.iter().find(|quotes| quotes.0 == opener).map(|quotes| quotes.1)
}
