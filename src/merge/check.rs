//! Checks a merge before it is called clean. Whatever fails becomes a conflict.

use rustc_hash::FxHashSet;

use super::output;
use super::pieces::{self, Piece, Sort, words};
use super::plan::{Content, Fate, Kept, Step};
use super::sequence::miscounted;
use super::three::{OURS, THEIRS, Three};
use crate::format::Job;
use crate::text::LineEnding;

/// Finds the pieces that would be doubled or lost, as when both sides add one clause in
/// different places. Those with no word, like a bare `%`, may come and go.
pub fn count_pieces(steps: &mut [Step], versions: Three<&[Piece]>) {
    let (mut merged, mut uncounted) = (Vec::new(), FxHashSet::default());
    for step in &*steps {
        match step.fate {
            Fate::Kept(Kept { content: Content::Taken(code), .. }) => merged.push(code),
            Fate::Dropped => {}
            // These become something new, or the user decides.
            _ => uncounted.extend(step.here.into_iter().flat_map(codes)),
        }
    }
    let taken: FxHashSet<_> = merged.iter().copied().collect();
    let mut wrong = miscounted(versions.map(|pieces| codes(pieces).collect()), merged);
    wrong.retain(|code| !uncounted.contains(code) && words(code).next().is_some());
    for step in steps {
        let sides_differ = !codes(step.here[OURS]).eq(codes(step.here[THEIRS]));
        let is_miscounted =
            sides_differ && step.here.into_iter().flat_map(codes).any(|code| wrong.contains(code));
        let has_become_a_copy = matches!(&step.fate,
            Fate::Kept(Kept { content: Content::Combined(code), .. }) if taken.contains(&**code));
        if is_miscounted || has_become_a_copy {
            step.fate = Fate::Conflict;
        }
    }
}

fn codes<'v>(pieces: &'v [Piece]) -> impl Iterator<Item = &'v str> {
    pieces.iter().map(|piece| &*piece.code)
}

/// Reads the result, and finds the pieces that are no longer what they were. One side may have
/// taken away an operator that the other's new clause needs.
pub fn read_again(steps: &mut [Step], ending: LineEnding, job: Job) {
    let (text, ends) = output::with_our_side(steps, ending);
    let pieces = pieces::cut(&text, job);
    for (step, end) in steps.iter_mut().zip(ends) {
        let Fate::Kept(kept) = &step.fate else { continue };
        let found = pieces.binary_search_by_key(&(end - kept.text.len()), |piece| piece.start).ok();
        let is_sound = found.map(|index| &pieces[index]).is_some_and(|piece| match &kept.content {
            Content::Taken(code) => piece.code == *code,
            Content::Combined(code) => piece.code == *code,
            Content::Lines(sort) => {
                piece.text == kept.text && (piece.sort != Sort::Unread || *sort == Sort::Unread)
            }
        });
        if !is_sound {
            step.fate = Fate::Conflict;
        }
    }
}
