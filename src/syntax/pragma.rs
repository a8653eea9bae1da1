//! Comments that speak to plfmt.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pragma<'s> {
    Skip,
    Off,
    On,
    /// The names of lint rules, and perhaps a reason after them.
    Allow(&'s str),
}

impl<'s> Pragma<'s> {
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
