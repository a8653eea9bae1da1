//! Decodes a file's bytes to text, and encodes text in the same way again. It goes by the
//! byte-order mark and the file's own declaration, and never guesses.

use std::borrow::Cow;
use std::ffi::OsStr;

use memchr::memmem;

use super::read::Unreadable;
use crate::syntax::Letters;

const BINARY_TEST_LENGTH: usize = 8000;
const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    /// A code page that the file declares, such as Latin-1. Each byte is read as one character
    /// and written back as it was, so which code page it is does not matter.
    SingleByte,
    /// Neither UTF-8 nor declared. It is carried byte for byte too.
    Unknown,
}

/// A decoded file. A byte-order mark stays in the text, as U+FEFF.
#[derive(Debug)]
pub struct Source {
    pub text: String,
    pub encoding: Encoding,
}

impl Source {
    /// Decodes `bytes`. On failure, returns them with the reason.
    pub fn decode(bytes: Vec<u8>) -> Result<Self, (Unreadable, Vec<u8>)> {
        let encoding = match detect(&bytes) {
            Ok(encoding) => encoding,
            Err(why) => return Err((why, bytes)),
        };
        let unit = match encoding {
            Encoding::Utf8 => {
                return match String::from_utf8(bytes) {
                    Ok(text) => Ok(Self { text, encoding }),
                    Err(error) => Ok(Self::by_bytes(&error.into_bytes(), Encoding::Unknown)),
                };
            }
            Encoding::SingleByte | Encoding::Unknown => {
                return Ok(Self::by_bytes(&bytes, encoding));
            }
            Encoding::Utf16Le => u16::from_le_bytes,
            Encoding::Utf16Be => u16::from_be_bytes,
        };
        let (pairs, odd_byte) = bytes.as_chunks();
        match char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>() {
            Ok(text) if text.contains('\0') => Err((Unreadable::Binary, bytes)),
            Ok(text) if odd_byte.is_empty() => Ok(Self { text, encoding }),
            _ => Err((Unreadable::Encoding("UTF-16 with invalid characters".to_owned()), bytes)),
        }
    }

    fn by_bytes(bytes: &[u8], encoding: Encoding) -> Self {
        let (mark, rest) =
            bytes.strip_prefix(UTF8_MARK).map_or(("", bytes), |rest| ("\u{feff}", rest));
        let text = mark.chars().chain(rest.iter().copied().map(char::from)).collect();
        Self { text, encoding }
    }

    pub fn letters(&self) -> Letters {
        self.encoding.letters()
    }
}

impl Encoding {
    pub fn letters(self) -> Letters {
        match self {
            Self::Utf8 | Self::Utf16Le | Self::Utf16Be => Letters::Unicode,
            Self::SingleByte => Letters::SingleBytes,
            Self::Unknown => Letters::UnknownBytes,
        }
    }

    /// A name from outside the file, such as that of a branch, as text that can be encoded.
    pub fn spell(self, name: &OsStr) -> String {
        match self {
            Self::SingleByte | Self::Unknown => {
                name.as_encoded_bytes().iter().copied().map(char::from).collect()
            }
            _ => name.to_string_lossy().into_owned(),
        }
    }

    pub fn into_bytes(self, text: String) -> Vec<u8> {
        if self == Self::Utf8 { text.into_bytes() } else { self.encode(&text).into_owned() }
    }

    /// Encodes `text`, which must hold only ASCII and characters that were decoded from this
    /// encoding.
    pub fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Self::Utf8 => Cow::Borrowed(text.as_bytes()),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::SingleByte | Self::Unknown => {
                let (mark, rest) =
                    text.strip_prefix('\u{feff}').map_or((&[][..], text), |rest| (UTF8_MARK, rest));
                mark.iter().copied().chain(rest.chars().map(|c| c as u8)).collect()
            }
        }
    }
}

/// Works out the encoding of `bytes`. `Utf8` means only that no other encoding was recognised:
/// the bytes have not been validated yet.
fn detect(bytes: &[u8]) -> Result<Encoding, Unreadable> {
    let refuse = |name: &str| Err(Unreadable::Encoding(name.to_owned()));
    match *bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return refuse("UTF-32"),
        [0xFF, 0xFE, ..] => return Ok(Encoding::Utf16Le),
        [0xFE, 0xFF, ..] => return Ok(Encoding::Utf16Be),
        _ => {}
    }
    // As in Git, a file is binary only if it has a NUL near its start. A later one may just be
    // in a comment.
    let has_nul = memchr::memchr(0, &bytes[..bytes.len().min(BINARY_TEST_LENGTH)]).is_some();
    if !has_nul && bytes.is_ascii() {
        // With this escape a text declares that ISO-2022-JP follows. Any byte of that may be half
        // of a kanji, even a quote.
        let shifts_to_kanji =
            memchr::memchr_iter(0x1B, bytes).any(|at| bytes[at + 1..].starts_with(b"$B"));
        return if shifts_to_kanji { refuse("ISO-2022-JP") } else { Ok(Encoding::Utf8) };
    }
    let declared = declared_encoding(bytes).map(|name| name.to_lowercase().replace(['-', '_'], ""));
    match declared.as_deref() {
        Some(name)
            if ["utf16", "utf32", "unicode", "wchar", "ucs"]
                .iter()
                .any(|wide| name.starts_with(wide))
                && has_nul =>
        {
            refuse(&format!("{name}, which starts in the middle of the file"))
        }
        _ if has_nul => Err(Unreadable::Binary),
        Some(name @ ("shiftjis" | "sjis" | "gbk" | "gb18030" | "big5")) => refuse(name),
        // Windows has these code pages for East Asia, with two bytes to a character.
        Some(name @ ("cp932" | "cp936" | "cp949" | "cp950" | "windows31j")) => refuse(name),
        Some(name)
            if ["isolatin", "iso8859", "latin", "octet", "windows", "cp"]
                .iter()
                .any(|single| name.starts_with(single)) =>
        {
            Ok(Encoding::SingleByte)
        }
        _ => Ok(Encoding::Utf8),
    }
}

/// The name in the first `:- encoding(Name).` that starts a line.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    const CALL: &[u8] = b"encoding(";
    memmem::find_iter(bytes, CALL).find_map(|at| {
        let before = bytes[..at].trim_ascii_end().strip_suffix(b":-")?;
        let rest = &bytes[at + CALL.len()..];
        let name = &rest[..rest.iter().take(40).position(|&byte| byte == b')')?];
        let starts_line = matches!(before.last(), None | Some(b'\n' | b'\r'));
        Some(str::from_utf8(name).ok().filter(|_| starts_line)?.trim_matches([' ', '\'']))
    })
}
