//! The three-way merge of any sequences: the pieces of a file, or the parts of a piece.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::three::{BASE, OURS, THEIRS, Three, agreed, tally};
use crate::compare::unchanged;

/// What becomes of two changes that have no unchanged item between them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Neighbours {
    /// They merge, unless the order of their items is in doubt.
    Merge,
    /// They conflict, as they do in Git.
    Conflict,
}

/// A stretch of the base, and what each side has in its place.
pub struct Chunk {
    pub ranges: Ranges,
    pub verdict: Verdict,
}

pub type Ranges = Three<Range<usize>>;

impl Chunk {
    fn unchanged(starts: Three<usize>, ends: Three<usize>) -> Self {
        let ranges = [BASE, OURS, THEIRS].map(|at| starts[at]..ends[at]);
        Self { ranges, verdict: Verdict::Unchanged }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Unchanged,
    /// Only this side has changed it.
    ChangedBy(usize),
    /// Both sides have made the same change.
    Agreed,
    /// Each item was taken away by one side or by both.
    Removed,
    Conflict,
}

/// One side's replacement of some items of the base.
struct Hunk {
    side: usize,
    old: Range<usize>,
    new: Range<usize>,
    /// Whether an item that it takes away stands elsewhere in its side.
    moves_items: bool,
}

impl Hunk {
    fn inserts(&self) -> bool {
        !self.new.is_empty()
    }

    fn clashes_with(&self, other: &Self, neighbours: Neighbours) -> bool {
        let overlap = self.old.start < other.old.end && other.old.start < self.old.end;
        let touch = self.old.start <= other.old.end && other.old.start <= self.old.end;
        // Order matters in Prolog. A new clause has no sure place beside the other side's new
        // clauses, or beside those that it moved away.
        let has_no_place =
            |new: &Self, other: &Self| new.inserts() && (other.inserts() || other.moves_items);
        let is_unsure = has_no_place(self, other) || has_no_place(other, self);
        overlap || touch && (neighbours == Neighbours::Conflict || is_unsure)
    }
}

/// Cuts the three versions into chunks, which cover each of them in order.
pub fn merge<T: Hash + Ord>(versions: Three<&[T]>, neighbours: Neighbours) -> Vec<Chunk> {
    let mut all: Vec<_> = [OURS, THEIRS].into_iter().flat_map(|it| hunks(versions, it)).collect();
    all.sort_by_key(|hunk| (hunk.old.start, hunk.old.end));
    let is_agreed = |ranges: &Ranges| {
        versions[OURS][ranges[OURS].clone()] == versions[THEIRS][ranges[THEIRS].clone()]
    };
    let (mut chunks, mut ends) = (Vec::new(), [0; 3]);
    for touching in groups(&all, Neighbours::Conflict) {
        // Two sides that have made one change may still have been lined up in two ways.
        let is_one_change = is_agreed(&ranges_of(touching, ends));
        for group in groups(touching, if is_one_change { Neighbours::Conflict } else { neighbours })
        {
            let ranges = ranges_of(group, ends);
            let only_removes = group.iter().all(|hunk| hunk.new.is_empty());
            let verdict = match group {
                [only] => Verdict::ChangedBy(only.side),
                _ if is_agreed(&ranges) => Verdict::Agreed,
                _ if only_removes && neighbours == Neighbours::Merge => Verdict::Removed,
                _ => Verdict::Conflict,
            };
            chunks.push(Chunk::unchanged(ends, ranges.each_ref().map(|range| range.start)));
            ends = ranges.each_ref().map(|range| range.end);
            chunks.push(Chunk { ranges, verdict });
        }
    }
    chunks.push(Chunk::unchanged(ends, versions.map(<[T]>::len)));
    chunks
}

/// What `group` covers of each version, if the last change before it ended at `ends`.
fn ranges_of(group: &[Hunk], ends: Three<usize>) -> Ranges {
    let start = group.first().map_or(0, |hunk| hunk.old.start);
    let end = group.iter().map(|hunk| hunk.old.end).max().unwrap_or(start);
    let mut ranges = ends.map(|own| own + start - ends[BASE]..own + end - ends[BASE]);
    for Hunk { side, old, new, .. } in group {
        ranges[*side].end = ranges[*side].end + new.len() - old.len();
    }
    ranges
}

fn hunks<T: Hash + Ord>(versions: Three<&[T]>, side: usize) -> Vec<Hunk> {
    let (base, changed) = (versions[BASE], versions[side]);
    let present: FxHashSet<_> = changed.iter().collect();
    let (mut hunks, mut start) = (Vec::new(), (0, 0));
    for end in unchanged(base, changed).chain([(base.len(), changed.len())]) {
        if end != start {
            let moves_items = base[start.0..end.0].iter().any(|item| present.contains(item));
            hunks.push(Hunk { side, old: start.0..end.0, new: start.1..end.1, moves_items });
        }
        start = (end.0 + 1, end.1 + 1);
    }
    hunks
}

/// The runs of hunks that are linked by clashes.
fn groups(hunks: &[Hunk], neighbours: Neighbours) -> impl Iterator<Item = &[Hunk]> {
    let mut last_of: Three<Option<&Hunk>> = [None; 3];
    let mut links = hunks.iter().map(move |hunk| {
        let is_linked = last_of.iter().flatten().any(|last| last.clashes_with(hunk, neighbours));
        last_of[hunk.side] = Some(hunk);
        is_linked
    });
    links.next();
    hunks.chunk_by(move |_, _| links.next() == Some(true))
}

/// The items that `merged` does not have as often as the sides mean it to. One that a single
/// side added or removed must be so in the result, and one that both added is there once.
pub fn miscounted<T: Hash + Eq>(versions: Three<Vec<T>>, merged: Vec<T>) -> FxHashSet<T> {
    let mut counts = tally(versions, merged);
    counts.retain(|_, &mut [base, ours, theirs, merged]| {
        agreed([base, ours, theirs]) != Some(merged)
    });
    counts.into_keys().collect()
}
