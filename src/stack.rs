//! Recursion that cannot overflow the stack, whatever thread it runs on.

const LEAST_FREE: usize = 128 * 1024;
const GROW_BY: usize = 2 * 1024 * 1024;

/// So many levels take a few kilobytes, which any thread has.
const SHALLOW: usize = 16;

/// Runs one level of a recursion over terms, on more stack if need be.
pub fn descend<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(LEAST_FREE, GROW_BY, level)
}

/// The same, if there are at most `depth` levels above this one. A look at the stack takes time,
/// and the first few need none.
pub fn descend_from<T>(depth: usize, level: impl FnOnce() -> T) -> T {
    if depth < SHALLOW { level() } else { descend(level) }
}
