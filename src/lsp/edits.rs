//! The small edits that turn a text into its formatted form. They replace blanks
//! and leave the tokens in place, and with them the cursor and marks.

use std::ops::Range;

use crate::format::MOVABLE;

/// What to replace in `old`, and the text to put there.
pub fn between<'n>(old: &str, new: &'n str) -> Vec<(Range<usize>, &'n str)> {
    let mut edits = Vec::new();
    let (mut old_at, mut new_at) = (0, 0);
    loop {
        let (old_start, new_start) = (old_at, new_at);
        let next_common = loop {
            match (old[old_at..].chars().next(), new[new_at..].chars().next()) {
                (Some(c), _) if c.is_whitespace() => old_at += c.len_utf8(),
                (_, Some(c)) if c.is_whitespace() => new_at += c.len_utf8(),
                (in_old, in_new) if in_old == in_new => break in_old,
                (in_old, Some(c)) if in_old.is_none() || MOVABLE.contains(c) => {
                    new_at += c.len_utf8()
                }
                (in_old, _) => old_at += in_old.map_or(0, char::len_utf8),
            }
        };
        let (removed, added) = (&old[old_start..old_at], &new[new_start..new_at]);
        if removed != added {
            let (prefix, suffix) = common_ends(removed, added);
            edits.push((old_start + prefix..old_at - suffix, &added[prefix..added.len() - suffix]));
        }
        let Some(c) = next_common else { return edits };
        (old_at, new_at) = (old_at + c.len_utf8(), new_at + c.len_utf8());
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
        assert_eq!(between("a:-b.", "a :-\n  b.\n"), [(1..1, " "), (3..3, "\n  "), (5..5, "\n")]);
        assert_eq!(between("a %c\n,b", "a, %c\nb"), [(1..1, ","), (5..6, "")]);
        assert_eq!(between("a\r\nb", "a\nb"), [(1..3, "\n")]);
    }
}
