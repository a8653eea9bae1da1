//! The small edits that turn a text into its formatted form. They replace blanks
//! and leave the tokens in place, and with them the cursor and marks.

use std::ops::Range;

use serde::{Serialize, Serializer};

use super::positions::{Positions, Unit};
use crate::format::MOVABLE;

/// A text and its formatted form, which is serialised as the edits between them. An untidy text
/// has an edit for every few bytes, so each is made only as it is written.
pub struct Edits {
    pub old: String,
    pub new: String,
    pub unit: Unit,
}

impl Serialize for Edits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut positions = Positions::new(&self.old, self.unit);
        serializer.collect_seq(between(&self.old, &self.new).map(|edit| positions.edit(edit)))
    }
}

/// What to replace in `old`, and the text to put there.
pub fn between<'n>(old: &str, new: &'n str) -> impl Iterator<Item = (Range<usize>, &'n str)> {
    let first = gaps_from(old, new, 0, 0);
    let gaps = std::iter::successors(Some(first), |(in_old, in_new)| {
        let common = old[in_old.end..].chars().next()?.len_utf8();
        Some(gaps_from(old, new, in_old.end + common, in_new.end + common))
    });
    gaps.filter_map(|(in_old, in_new)| {
        let (removed, added) = (&old[in_old.clone()], &new[in_new]);
        (removed != added).then(|| {
            let (prefix, suffix) = common_ends(removed, added);
            (in_old.start + prefix..in_old.end - suffix, &added[prefix..added.len() - suffix])
        })
    })
}

/// In each text, the span from its given offset to the next character that formatting has kept.
fn gaps_from(
    old: &str,
    new: &str,
    old_start: usize,
    new_start: usize,
) -> (Range<usize>, Range<usize>) {
    let (mut old_at, mut new_at) = (old_start, new_start);
    loop {
        match (old[old_at..].chars().next(), new[new_at..].chars().next()) {
            (Some(c), _) if c.is_whitespace() => old_at += c.len_utf8(),
            (_, Some(c)) if c.is_whitespace() => new_at += c.len_utf8(),
            (in_old, in_new) if in_old == in_new => return (old_start..old_at, new_start..new_at),
            (in_old, Some(c)) if in_old.is_none() || MOVABLE.contains(c) => new_at += c.len_utf8(),
            (in_old, _) => old_at += in_old.map_or(0, char::len_utf8),
        }
    }
}

/// The lengths of the common prefix and the common suffix of the two texts. Neither ends inside
/// a CRLF, because the protocol has no position there.
fn common_ends(removed: &str, added: &str) -> (usize, usize) {
    let is_common = |(a, b): &(u8, u8)| a == b && a.is_ascii();
    let mut prefix = removed.bytes().zip(added.bytes()).take_while(is_common).count();
    prefix -= usize::from(removed[..prefix].ends_with('\r'));
    let (removed, added) = (&removed[prefix..], &added[prefix..]);
    let suffix = removed.bytes().rev().zip(added.bytes().rev()).take_while(is_common).count();
    let splits_crlf = |text: &str| {
        text[..text.len() - suffix].ends_with('\r') && text[text.len() - suffix..].starts_with('\n')
    };
    (prefix, suffix - usize::from(splits_crlf(removed) || splits_crlf(added)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_touch_only_blanks_and_moved_punctuation() {
        let between = |old, new| Vec::from_iter(between(old, new));
        assert_eq!(between("a:-b.", "a :-\n  b.\n"), [(1..1, " "), (3..3, "\n  "), (5..5, "\n")]);
        assert_eq!(between("a %c\n,b", "a, %c\nb"), [(1..1, ","), (5..6, "")]);
        assert_eq!(between("a\r\nb", "a\nb"), [(1..3, "\n")]);
    }
}
