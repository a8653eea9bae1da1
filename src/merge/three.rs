//! The three versions of anything that is merged.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// The base, ours and theirs, in that order.
pub type Three<T> = [T; 3];

pub const BASE: usize = 0;
pub const OURS: usize = 1;
pub const THEIRS: usize = 2;

/// The side that changed `aspect`, or ours if both did.
pub fn choose<T, A: PartialEq>([base, ours, theirs]: Three<T>, aspect: impl Fn(&T) -> A) -> T {
    if aspect(&ours) == aspect(&base) { theirs } else { ours }
}

/// The value that both sides can agree on, unless they changed it in different ways.
pub fn agreed<T: PartialEq>([base, ours, theirs]: Three<T>) -> Option<T> {
    if ours == base { Some(theirs) } else { (theirs == base || theirs == ours).then_some(ours) }
}

/// How often each item is in the base, in ours, in theirs and in `merged`.
pub fn tally<Items: IntoIterator<Item: Hash + Eq>>(
    versions: Three<Items>,
    merged: Items,
) -> FxHashMap<Items::Item, [usize; 4]> {
    let mut counts = FxHashMap::<_, [usize; 4]>::default();
    for (version, items) in versions.into_iter().chain([merged]).enumerate() {
        items.into_iter().for_each(|item| counts.entry(item).or_default()[version] += 1);
    }
    counts
}

pub fn other(side: usize) -> usize {
    OURS + THEIRS - side
}
