//! Comments that speak to plfmt.

use super::token::Comment;
use super::tree::Clause;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pragma<'s> {
    Skip,
    Off,
    On,
    /// The names of lint rules, and perhaps a reason after them.
    Allow(&'s str),
}

impl<'s> Pragma<'s> {
    /// Few files have any, and one search tells.
    pub fn may_be_in(source: &str) -> bool {
        memchr::memmem::find(source.as_bytes(), b"plfmt:").is_some()
    }

    /// Reads `% plfmt: WORD REST`.
    #[inline]
    pub fn parse(comment: &'s str) -> Option<Self> {
        let lead = comment.bytes().take_while(|byte| matches!(byte, b'%' | b' ' | b'\t')).count();
        let text = comment[lead..].strip_prefix("plfmt:")?.trim_ascii_start();
        let word_end = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        match text.split_at(word_end) {
            ("skip", _) => Some(Self::Skip),
            ("off", _) => Some(Self::Off),
            ("on", _) => Some(Self::On),
            ("allow", rules) => Some(Self::Allow(rules)),
            _ => None,
        }
    }
}

impl<'s> Clause<'s> {
    /// The pragmas that are about this clause: those above it, inside it, and
    /// after it on its last line.
    pub fn pragmas(&self) -> impl Iterator<Item = Pragma<'s>> {
        let is_own = |comment: &&Comment| {
            comment.starts_line() || comment.next_token > 0 || self.gap_start == 0
        };
        let after = self.source[self.span.end..].trim_start_matches([' ', '\t']);
        let trailing = after.starts_with('%').then(|| after.lines().next()).flatten();
        let comments =
            self.comments.iter().filter(is_own).map(|comment| self.comment_text(comment));
        comments.chain(trailing).filter_map(Pragma::parse)
    }
}
