//! Compares two sequences, such as the lines or the clauses of two versions of a file.

use std::hash::Hash;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices_deadline};

/// The time limit for comparing. What is not matched by then counts as changed, so the result is
/// still right, but no longer the shortest.
const PATIENCE: Duration = Duration::from_secs(5);

/// The stretches that stay, go and come when `old` becomes `new`.
pub fn compare<T: Hash + Ord>(old: &[T], new: &[T]) -> Vec<DiffOp> {
    capture_diff_slices_deadline(Algorithm::Patience, old, new, Some(Instant::now() + PATIENCE))
}

/// For each item that stays, its index in `old` and its index in `new`.
pub fn unchanged<T: Hash + Ord>(old: &[T], new: &[T]) -> impl Iterator<Item = (usize, usize)> {
    let stretches = compare(old, new).into_iter().filter(|it| it.tag() == DiffTag::Equal);
    stretches.flat_map(|same| same.old_range().zip(same.new_range()))
}
