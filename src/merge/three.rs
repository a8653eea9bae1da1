//! The three versions of anything that is merged.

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

pub fn other(side: usize) -> usize {
    OURS + THEIRS - side
}
