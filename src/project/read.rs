//! Reads the bytes of a file or a stream, within a limit.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use super::write::Stamp;

const LARGEST_FILE: u64 = 1 << 30;

#[derive(Debug)]
pub enum Unreadable {
    Io(io::Error),
    /// The path is not a regular file. Opening a pipe or a device could block for ever.
    NotRegular,
    TooLarge,
    Binary,
    Encoding(String),
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "cannot read: {}", reason(error)),
            Self::NotRegular => f.write_str("not a regular file"),
            Self::TooLarge => f.write_str("too large: the limit is 1 GiB"),
            Self::Binary => f.write_str("a binary file, or UTF-16 with no byte-order mark"),
            Self::Encoding(name) => {
                write!(f, "cannot safely handle the encoding {name}; convert the file to UTF-8")
            }
        }
    }
}

/// The operating system's message for `error`, without the error number.
pub fn reason(error: &io::Error) -> String {
    let mut root: &dyn std::error::Error = error;
    while let Some(source) = root.source() {
        root = source;
    }
    let text = root.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}

pub fn read_file(path: &Path) -> Result<(Vec<u8>, Stamp), Unreadable> {
    if !fs::metadata(path).map_err(Unreadable::Io)?.is_file() {
        return Err(Unreadable::NotRegular);
    }
    read_regular_file(path)
}

/// Reads a file. The caller must know already that the path is not a pipe or a device.
pub fn read_regular_file(path: &Path) -> Result<(Vec<u8>, Stamp), Unreadable> {
    let file = File::open(path).map_err(Unreadable::Io)?;
    let metadata = file.metadata().map_err(Unreadable::Io)?;
    if metadata.len() > LARGEST_FILE {
        return Err(Unreadable::TooLarge);
    }
    // If the file changes during the read, its stamp no longer matches, and it will not be
    // written.
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    file.take(metadata.len()).read_to_end(&mut bytes).map_err(Unreadable::Io)?;
    Ok((bytes, Stamp::of(&metadata)))
}

pub fn read_stream(stream: impl Read) -> Result<Vec<u8>, Unreadable> {
    let mut bytes = Vec::new();
    stream.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(Unreadable::Io)?;
    if bytes.len() as u64 > LARGEST_FILE { Err(Unreadable::TooLarge) } else { Ok(bytes) }
}
