//! Finds the messages in a stream, and puts them in one. The reader of `lsp-server` gives up at
//! the first malformed message, and allocates whatever length a header claims. Its writer holds
//! the whole message in memory.

use std::io::{self, BufRead, BufWriter, Read, Write};

use serde::Serialize;

const LENGTH_HEADER: &str = "content-length:";

/// Reads the body of the next message, or returns `None` at the end of the stream. Text that is
/// not part of a message is skipped.
pub fn read(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // If a message had no length, its body is still unread, and the next header is at the
        // end of the same line.
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse::<u32>().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(u64::from(length)).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

/// `body` with U+FFFD for invalid bytes and for escapes of half a surrogate pair,
/// which an editor's buffer can hold and a Rust string cannot.
pub fn well_formed(body: Vec<u8>) -> String {
    let mut text = String::from_utf8(body)
        .unwrap_or_else(|invalid| String::from_utf8_lossy(invalid.as_bytes()).into_owned());
    let unit_at = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut from = 0;
    while let Some(at) =
        memchr::memchr(b'\\', text.as_bytes().get(from..).unwrap_or(&[])).map(|at| from + at)
    {
        from = at + 2;
        match (unit_at(&text, at), unit_at(&text, at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => from = at + 12,
            (Some(0xD800..=0xDFFF), _) => text.replace_range(at..at + 6, "\\ufffd"),
            _ => {}
        }
    }
    text
}

/// Writes one message. It is serialised twice, since its length must come first.
pub fn write(output: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut length = Length(0);
    serde_json::to_writer(&mut length, message)?;
    let mut output = BufWriter::new(output);
    write!(output, "Content-Length: {}\r\n\r\n", length.0)?;
    serde_json::to_writer(&mut output, message)?;
    output.flush()
}

/// Counts the bytes that are written to it.
struct Length(usize);

impl Write for Length {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
