//! Where numbers, quoted text and block comments end. Their values never matter.

use crate::syntax::dialects::{Backslash, BlockComments, Dialect, Lexis};

fn byte(text: &[u8], at: usize) -> u8 {
    text.get(at).copied().unwrap_or(0)
}

fn is_digit(byte: u8, radix: u32) -> bool {
    char::from(byte).is_digit(radix)
}

fn skip(text: &[u8], from: usize, accept: impl Fn(u8) -> bool) -> usize {
    from + text[from..].iter().take_while(|&&byte| accept(byte)).count()
}

fn char_end(text: &[u8], at: usize) -> usize {
    skip(text, (at + 1).min(text.len()), |byte| byte & 0xC0 == 0x80)
}

/// The end of the number that starts with the digit at `start`.
pub fn number_end(text: &[u8], start: usize, lexis: Lexis) -> usize {
    let plain = skip(text, start, |byte| byte.is_ascii_digit());
    // XSB lets a quote close such numbers: `16'ff'`, `0'a'`.
    let closed = |end: usize| {
        let is_closed = byte(text, end) == b'\'' && b",|)]. \t\r\n".contains(&byte(text, end + 1));
        end + usize::from(is_closed && matches!(lexis.dialect, Dialect::Auto | Dialect::Xsb))
    };
    let radix = match (&text[start..plain], byte(text, plain)) {
        (b"0", b'\'') => return character_code_end(text, plain + 1, lexis).map_or(plain, closed),
        (b"0", b'x' | b'X') => 16,
        (b"0", b'o') => 8,
        (b"0", b'b') => 2,
        (&[ones], b'\'') => u32::from(ones - b'0'),
        (&[tens, ones], b'\'') => u32::from((tens - b'0') * 10 + (ones - b'0')),
        _ => 0,
    };
    if (2..=36).contains(&radix) && is_digit(byte(text, plain + 1), radix) {
        return closed(digits_end(text, plain + 1, radix, lexis));
    }
    let whole = digits_end(text, start, 10, lexis);
    if byte(text, whole) == b'r' && byte(text, whole + 1).is_ascii_digit() {
        return digits_end(text, whole + 1, 10, lexis);
    }
    let end = fraction_end(text, whole);
    // ECLiPSe's bounded reals: `1.0__1.1`.
    let bound = end + 2 + usize::from(byte(text, end + 2) == b'-');
    if text[end..].starts_with(b"__") && byte(text, bound).is_ascii_digit() {
        return fraction_end(text, skip(text, bound, |byte| byte.is_ascii_digit()));
    }
    end
}

/// Digits in groups: `1_000`, `1 000`, and `1_` continued after a line end or comment.
fn digits_end(text: &[u8], mut at: usize, radix: u32, lexis: Lexis) -> usize {
    loop {
        at = skip(text, at, |byte| is_digit(byte, radix));
        let next = match byte(text, at) {
            b'_' => layout_end(text, at + 1, lexis),
            b' ' if lexis.dialect.has_swi_syntax() => at + 1,
            _ => return at,
        };
        let group_radix = if byte(text, at) == b' ' { radix.min(10) } else { radix };
        if !is_digit(byte(text, next), group_radix) {
            return at;
        }
        at = next;
    }
}

/// The end of the blanks and comments at `at`.
fn layout_end(text: &[u8], mut at: usize, lexis: Lexis) -> usize {
    loop {
        at = skip(text, at, |byte| byte.is_ascii_whitespace());
        at = match text[at..] {
            [b'%', ..] => skip(text, at, |byte| byte != b'\n'),
            [b'/', b'*', ..] if let Some(end) = block_comment_end(text, at, lexis.comments) => end,
            _ => return at,
        };
    }
}

fn fraction_end(text: &[u8], mut at: usize) -> usize {
    if byte(text, at) == b'.' && byte(text, at + 1).is_ascii_digit() {
        at = skip(text, at + 1, |byte| byte.is_ascii_digit());
        if text[at..].starts_with(b"Inf") || text[at..].starts_with(b"NaN") {
            return at + 3;
        }
    }
    if matches!(byte(text, at), b'e' | b'E') {
        let digits = at + 1 + usize::from(matches!(byte(text, at + 1), b'+' | b'-'));
        if byte(text, digits).is_ascii_digit() {
            return skip(text, digits, |byte| byte.is_ascii_digit());
        }
    }
    at
}

/// The end of `0'c`, given the position of the `c`.
fn character_code_end(text: &[u8], at: usize, lexis: Lexis) -> Option<usize> {
    Some(match text[at..] {
        [] => return None,
        [b'\'', b'\'', ..] => at + 2,
        [b'\'', ..] if !lexis.dialect.has_lone_quote_code() => return None,
        // Ciao and Quintus write a control character as `0'\^M`.
        [b'\\', b'^', b'?'..=b'[' | b'^' | b'_' | b'a'..=b'z', ..] => at + 3,
        [b'\\', b'^', b'\\' | b']', ..] if lexis.dialect == Dialect::Ciao => at + 3,
        // No escape looks like this, and older systems write a backslash as `0'\`.
        [b'\\', b',' | b'|' | b')' | b']', next, ..]
            if !b",|".contains(&next) || text[at + 1] == b')' =>
        {
            at + 1
        }
        [b'\\', ..] if lexis.backslash == Backslash::Escape => escape_end(text, at + 1),
        [b'\r', b'\n', ..] => at + 2,
        _ => char_end(text, at),
    })
}

/// The end of an escape, given the position after its backslash.
fn escape_end(text: &[u8], at: usize) -> usize {
    let closed = |end: usize| end + usize::from(byte(text, end) == b'\\');
    let hex = |from: usize| skip(text, from, |byte| byte.is_ascii_hexdigit());
    match byte(text, at) {
        b'x' if byte(text, at + 1).is_ascii_hexdigit() => closed(hex(at + 1)),
        b'0'..=b'7' => closed(skip(text, at, |byte| is_digit(byte, 8))),
        b'u' => hex(at + 1).min(at + 5),
        b'U' => hex(at + 1).min(at + 9),
        _ => char_end(text, at),
    }
}

/// The end of the text that the quote at `start` opens, if it is closed.
pub fn quoted_end(text: &[u8], start: usize, lexis: Lexis) -> Option<usize> {
    let quote = text[start];
    let backslash = lexis.backslash_in(quote);
    let mut at = start + 1;
    loop {
        at += memchr::memchr2(quote, b'\\', &text[at..])?;
        at = match (text[at], backslash) {
            (b'\\', Backslash::Escape) => escape_end(text, at + 1),
            (b'\\', Backslash::Ordinary) => at + 1,
            _ if byte(text, at + 1) == quote => at + 2,
            _ => return Some(at + 1),
        };
    }
}

/// The end of text like `“…”`, given the position after its opener, if it is closed.
pub fn paired_end(text: &[u8], mut at: usize, closer: &str, lexis: Lexis) -> Option<usize> {
    let closer = closer.as_bytes();
    loop {
        at += memchr::memchr2(closer[0], b'\\', &text[at..])?;
        at = match text[at] {
            b'\\' if lexis.backslash == Backslash::Escape => escape_end(text, at + 1),
            _ if text[at..].starts_with(closer) => return Some(at + closer.len()),
            _ => at + 1,
        };
    }
}

/// The end of `{|Syntax||Text|}`, if it is closed.
pub fn quasi_quotation_end(text: &[u8], start: usize) -> Option<usize> {
    let body = start + 2 + memchr::memmem::find(&text[start + 2..], b"||")? + 2;
    Some(body + memchr::memmem::find(&text[body..], b"|}")? + 2)
}

/// The end of the `/*` comment at `start`, if it is closed.
pub fn block_comment_end(text: &[u8], start: usize, comments: BlockComments) -> Option<usize> {
    let body = start + 2;
    let mut depth = 1_usize;
    // As in SWI-Prolog, the slash of `*/*` both closes a comment and opens one.
    for slash in memchr::memchr_iter(b'/', &text[body..]).map(|at| body + at) {
        if slash > body && text[slash - 1] == b'*' {
            depth -= 1;
            if depth == 0 {
                return Some(slash + 1);
            }
        }
        if comments == BlockComments::Nested && byte(text, slash + 1) == b'*' {
            depth += 1;
        }
    }
    None
}
