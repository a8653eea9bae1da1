//! Finds the deleted file that a new one was renamed from.
//!
//! Git would miss a rename that is not staged, and lose sight of one once enough of the
//! file is formatted. So texts are compared by their pairs of neighbouring words, which do
//! not depend on layout.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::iter;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A pair of words may be in every file, as those of a licence are. So a search takes the
/// rarest pairs first, stops after about `MOST_LEADS` matches, and compares only the best
/// `MOST_COMPARED` texts in full.
const MOST_LEADS: usize = 4096;
const MOST_COMPARED: usize = 16;

#[derive(Default)]
pub struct Deleted {
    /// Each text, with the hashes of its pairs of words.
    texts: Vec<(String, FxHashSet<u64>)>,
    /// From the hash of a whole text to its index in `texts`.
    by_hash: FxHashMap<u64, usize>,
    /// From a pair of words to the indices of the texts that have it.
    by_pair: FxHashMap<u64, Vec<usize>>,
}

impl Deleted {
    pub fn add(&mut self, text: String) {
        let (place, pairs) = (self.texts.len(), word_pairs(&text));
        for &pair in &pairs {
            self.by_pair.entry(pair).or_default().push(place);
        }
        self.by_hash.insert(FxBuildHasher.hash_one(&text), place);
        self.texts.push((text, pairs));
    }

    /// The text that is most like `new`. As in Git, the two must be at least half alike.
    pub fn forerunner_of(&self, new: &str) -> Option<&str> {
        let same =
            self.by_hash.get(&FxBuildHasher.hash_one(new)).map(|&place| &*self.texts[place].0);
        if same == Some(new) {
            return same;
        }
        let pairs = word_pairs(new);
        let likeness = self.candidates(&pairs).map(|(text, old)| {
            let shared = pairs.intersection(old).count();
            (text, shared as f64 / old.len().max(pairs.len()) as f64)
        });
        let (text, likeness) = likeness.max_by(|a, b| a.1.total_cmp(&b.1))?;
        (likeness >= 0.5).then_some(text)
    }

    /// The texts that share the most of the rarer `pairs`. In a tie, the nearest in size
    /// come first.
    fn candidates(
        &self,
        pairs: &FxHashSet<u64>,
    ) -> impl Iterator<Item = &(String, FxHashSet<u64>)> {
        let mut holders: Vec<_> = pairs.iter().filter_map(|pair| self.by_pair.get(pair)).collect();
        holders.sort_by_key(|places| places.len());
        let mut votes: FxHashMap<usize, usize> = FxHashMap::default();
        for &place in holders.into_iter().flatten().take(MOST_LEADS + pairs.len()) {
            *votes.entry(place).or_default() += 1;
        }
        let rank = |(place, votes): (usize, usize)| {
            (votes, Reverse(self.texts[place].1.len().abs_diff(pairs.len())), place)
        };
        let mut ranked: BinaryHeap<_> = votes.into_iter().map(rank).collect();
        iter::from_fn(move || ranked.pop())
            .take(MOST_COMPARED)
            .map(|(.., place)| &self.texts[place])
    }
}

fn word_pairs(text: &str) -> FxHashSet<u64> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let mut previous = "";
    let pair = |word| FxBuildHasher.hash_one((std::mem::replace(&mut previous, word), word));
    words.filter(|word| !word.is_empty()).map(pair).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_found_among_many_with_the_same_heading() {
        let text = |n: usize| format!("% Free for all to use, copy and change.\nitem({n}).\n");
        let mut deleted = Deleted::default();
        (0..2 * MOST_LEADS).for_each(|n| deleted.add(text(n)));
        for n in [0, MOST_LEADS, 2 * MOST_LEADS - 1] {
            assert_eq!(deleted.forerunner_of(&(text(n) + "more.\n")), Some(&*text(n)));
        }
        assert_eq!(deleted.forerunner_of("item(1).\n"), None);
    }

    #[test]
    fn the_same_text_wins_over_the_same_words() {
        let texts = ["a( b ).\n", "a(b ).\n", "a( b).\n"];
        let mut deleted = Deleted::default();
        texts.iter().for_each(|text| deleted.add((*text).to_owned()));
        texts.iter().for_each(|text| assert_eq!(deleted.forerunner_of(text), Some(*text)));
    }
}
