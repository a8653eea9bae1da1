//! Finds the deleted file that a new one continues.
//!
//! Git would miss a rename that is not staged, and lose sight of one once enough
//! of the file is formatted. Pairs of neighbouring words do not depend on layout.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Deleted {
    /// Each text, with the number of its pairs.
    texts: Vec<(String, usize)>,
    /// The places in `texts` of those that have a pair.
    by_pair: FxHashMap<u64, Vec<usize>>,
}

impl Deleted {
    pub fn add(&mut self, text: String) {
        let pairs = word_pairs(&text);
        for &pair in &pairs {
            self.by_pair.entry(pair).or_default().push(self.texts.len());
        }
        self.texts.push((text, pairs.len()));
    }

    /// The text most like `new`. As for Git, they must be at least half alike.
    pub fn forerunner_of(&self, new: &str) -> Option<&str> {
        let pairs = word_pairs(new);
        let mut shared = vec![0_usize; self.texts.len()];
        for &place in pairs.iter().filter_map(|pair| self.by_pair.get(pair)).flatten() {
            shared[place] += 1;
        }
        let likeness = self.texts.iter().zip(shared).map(|((text, size), shared)| {
            (text, shared as f64 / (*size).max(pairs.len()).max(1) as f64)
        });
        let (text, likeness) = likeness.max_by(|a, b| a.1.total_cmp(&b.1))?;
        (likeness >= 0.5).then_some(text)
    }
}

fn word_pairs(text: &str) -> FxHashSet<u64> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let mut previous = "";
    let pair = |word| FxBuildHasher.hash_one((std::mem::replace(&mut previous, word), word));
    words.filter(|word| !word.is_empty()).map(pair).collect()
}
