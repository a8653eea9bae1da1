//! Unified diffs that `git apply` and `patch -p1` accept.

use std::path::{Component, Path, PathBuf};

use anstyle::{AnsiColor, Style};
use similar::udiff::UnifiedHunkHeader;
use similar::{ChangeTag, DiffTag, group_diff_ops};

use crate::cli::escape::printable;
use crate::cli::paths::{direct, with_slashes};
use crate::compare::compare;

const CONTEXT_LINES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// A program, such as `patch`, gets the exact bytes.
    Program,
    /// A person gets control characters as visible escapes.
    Person,
    PersonWithColour,
}

pub fn unified(path: &Path, old: &[u8], new: &[u8], audience: Audience) -> Vec<u8> {
    let [old, new] = [old, new].map(lines);
    let changes = compare(&old, &new);
    let mut out = Lines { bytes: Vec::new(), audience };
    out.push(Style::new().bold(), "--- ", file_name("a/", path).as_bytes());
    out.push(Style::new().bold(), "+++ ", file_name("b/", path).as_bytes());
    for hunk in group_diff_ops(changes, CONTEXT_LINES) {
        out.push(
            AnsiColor::Cyan.on_default(),
            "",
            UnifiedHunkHeader::new(&hunk).to_string().as_bytes(),
        );
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            let (style, sign) = match change.tag() {
                ChangeTag::Equal => (Style::new(), " "),
                ChangeTag::Delete => (AnsiColor::Red.on_default(), "-"),
                ChangeTag::Insert => (AnsiColor::Green.on_default(), "+"),
            };
            let line = change.value();
            out.push(style, sign, line.strip_suffix(b"\n").unwrap_or(line));
            if !line.ends_with(b"\n") {
                out.push(Style::new(), "\\ ", b"No newline at end of file");
            }
        }
    }
    out.bytes
}

/// How many lines of `old` the diff takes away.
pub fn removed_lines(old: &[u8], new: &[u8]) -> usize {
    let changes = compare(&lines(old), &lines(new));
    let removals = changes.iter().filter(|change| change.tag() != DiffTag::Equal);
    removals.map(|change| change.old_range().len()).sum()
}

/// Splits `text` into lines as `patch` does, at LF only.
fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').collect()
}

struct Lines {
    bytes: Vec<u8>,
    audience: Audience,
}

impl Lines {
    fn push(&mut self, style: Style, sign: &str, line: &[u8]) {
        if self.audience == Audience::Program {
            self.bytes.extend([sign.as_bytes(), line, b"\n"].into_iter().flatten());
            return;
        }
        let style = if self.audience == Audience::PersonWithColour { style } else { Style::new() };
        let line = String::from_utf8_lossy(line.strip_suffix(b"\r").unwrap_or(line));
        self.bytes.extend(format!("{style}{sign}{}{style:#}\n", printable(&line)).bytes());
    }
}

/// A file name as Git writes it in a diff: in quotes if it has unusual bytes, and followed by a
/// tab if it has a space.
fn file_name(side: &str, path: &Path) -> String {
    let is_below_root =
        |part: &Component| !matches!(part, Component::Prefix(_) | Component::RootDir);
    let path: PathBuf = direct(path).components().filter(is_below_root).collect();
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_odd = |c: char| c.is_control() || matches!(c, '"' | '\\');
    match str::from_utf8(bytes).map(with_slashes) {
        Ok(name) if !name.contains(is_odd) => {
            format!("{side}{name}{}", if name.contains(' ') { "\t" } else { "" })
        }
        _ => {
            let escape = |&byte: &u8| match char::from(byte) {
                std::path::MAIN_SEPARATOR => "/".to_owned(),
                c if c.is_ascii() && !is_odd(c) => c.to_string(),
                _ => format!("\\{byte:03o}"),
            };
            format!("\"{side}{}\"", bytes.iter().map(escape).collect::<String>())
        }
    }
}
