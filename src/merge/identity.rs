//! Finds each piece of the base in one side, though the side has moved or edited it.

use rustc_hash::FxHashMap;

use super::pieces::{Piece, Sort, words};
use crate::compare::unchanged;

/// Two pieces resemble each other if no more than this share of their words differs.
const MOST_DISTANCE: f32 = 0.5;

/// An edit is taken for certain only if every other candidate is this many times as far.
const CLEAR_LEAD: f32 = 1.5;

/// An edited piece is looked for this many places to either side, which keeps the time linear.
const REACH: usize = 32;

/// For each piece of `base`, its index in `side`, unless it was deleted or its fate is unclear.
pub fn find(base: &[Piece], side: &[Piece]) -> Vec<Option<usize>> {
    let [old, new] = [base, side].map(|pieces| Vec::from_iter(pieces.iter().map(|it| &*it.code)));
    let mut found = vec![None; base.len()];
    let in_place: Vec<_> = unchanged(&old, &new).collect();
    for (old, new) in in_place.iter().copied().chain(unique_in_both(&old, &new)) {
        found[old] = Some(new);
    }
    let mut is_taken = vec![false; side.len()];
    found.iter().flatten().for_each(|&new| is_taken[new] = true);

    // Comments do not bound the search, since a bare `%` lines up with any other.
    let mut start = (0, 0);
    for end in in_place.into_iter().filter(|&(old, _)| base[old].sort != Sort::Comment) {
        let gone: Vec<_> = (start.0..end.0).filter(|&old| found[old].is_none()).collect();
        let come: Vec<_> = (start.1..end.1).filter(|&new| !is_taken[new]).collect();
        let [before, after] = [(&gone, base), (&come, side)].map(|(indices, pieces)| {
            Vec::from_iter(indices.iter().map(|&at| Bag::of(&pieces[at])))
        });
        edits(&before, &after).for_each(|(old, new)| found[gone[old]] = Some(come[new]));
        start = end;
    }
    found
}

/// Whether the shorter of the two has most of its words in the other.
pub fn is_edit_of(new: &Piece, old: &Piece) -> bool {
    Bag::of(new).overlaps(&Bag::of(old))
}

/// A code that each version has once is the same piece, wherever it stands.
fn unique_in_both<'c>(old: &[&'c str], new: &[&'c str]) -> impl Iterator<Item = (usize, usize)> {
    let [old, new] = [old, new].map(|codes| {
        let mut places = FxHashMap::<&str, Option<usize>>::default();
        for (index, code) in codes.iter().enumerate() {
            places.entry(code).and_modify(|place| *place = None).or_insert(Some(index));
        }
        places
    });
    old.into_iter().filter_map(move |(code, place)| place.zip(*new.get(code)?))
}

/// The pairs in which the new piece is an edit of the old one. Each is clearly the nearest to the
/// other. Or else neither is near anything, and one has taken the other's place or its name. A
/// clause that has nothing in common with the one that it replaces is new.
fn edits(old: &[Bag], new: &[Bag]) -> impl Iterator<Item = (usize, usize)> {
    let [mut of_old, mut of_new] = [old, new].map(|bags| vec![Nearest::NONE; bags.len()]);
    for (index, bag) in old.iter().enumerate() {
        let middle = index * new.len() / old.len();
        for other in middle.saturating_sub(REACH)..new.len().min(middle + REACH) {
            if let Some(distance) = bag.distance(&new[other]) {
                of_old[index].consider(other, distance);
                of_new[other].consider(index, distance);
            }
        }
    }
    let [old_names, new_names] =
        [old, new].map(|bags| Vec::from_iter(bags.iter().map(|it| it.name)));
    let namesakes: FxHashMap<_, _> = unique_in_both(&old_names, &new_names).collect();
    (0..old.len()).filter_map(move |index| {
        if let Some(other) = of_old[index].clear_winner() {
            return (of_new[other].clear_winner() == Some(index)).then_some((index, other));
        }
        let heir = if old.len() == new.len() { index } else { *namesakes.get(&index)? };
        let is_replaced = new[heir].may_succeed(&old[index])
            && of_old[index].index.or(of_new[heir].index).is_none();
        is_replaced.then_some((index, heir))
    })
}

/// The words of a piece, sorted.
struct Bag<'p> {
    words: Vec<&'p str>,
    /// The word that the piece starts with.
    name: &'p str,
    is_comment: bool,
}

impl<'p> Bag<'p> {
    fn of(piece: &'p Piece) -> Self {
        let mut words: Vec<_> = words(&piece.code).collect();
        let name = words.first().copied().unwrap_or_default();
        words.sort_unstable();
        Self { words, name, is_comment: piece.sort == Sort::Comment }
    }

    /// The share of the words that only one of the two has, if they resemble each other.
    fn distance(&self, other: &Self) -> Option<f32> {
        let lengths = [self.words.len(), other.words.len()];
        let total = lengths[0] + lengths[1];
        let distance = |shared: usize| {
            Some((total - 2 * shared) as f32 / total.max(1) as f32)
                .filter(|&it| it <= MOST_DISTANCE)
        };
        // The lengths alone often rule it out, which spares a long clause many comparisons.
        distance(lengths[0].min(lengths[1])).filter(|_| self.is_comment == other.is_comment)?;
        distance(self.shared_with(other))
    }

    fn may_succeed(&self, old: &Self) -> bool {
        self.is_comment == old.is_comment
            && (self.is_comment || self.name == old.name || self.overlaps(old))
    }

    fn overlaps(&self, other: &Self) -> bool {
        2 * self.shared_with(other) >= self.words.len().min(other.words.len())
    }

    fn shared_with(&self, other: &Self) -> usize {
        let mut others = other.words.iter().peekable();
        let mut is_shared = |word: &&str| {
            while others.next_if(|other| *other < word).is_some() {}
            others.next_if_eq(&word).is_some()
        };
        self.words.iter().filter(|word| is_shared(word)).count()
    }
}

#[derive(Clone, Copy)]
struct Nearest {
    index: Option<usize>,
    distance: f32,
    runner_up: f32,
}

impl Nearest {
    const NONE: Self = Self { index: None, distance: f32::INFINITY, runner_up: f32::INFINITY };

    fn consider(&mut self, index: usize, distance: f32) {
        if distance < self.distance {
            *self = Self { index: Some(index), distance, runner_up: self.distance };
        } else {
            self.runner_up = self.runner_up.min(distance);
        }
    }

    fn clear_winner(self) -> Option<usize> {
        self.index.filter(|_| self.distance * CLEAR_LEAD < self.runner_up)
    }
}
