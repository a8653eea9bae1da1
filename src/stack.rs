//! Recursion that cannot overflow the stack, whatever thread it runs on.

const LEAST_FREE: usize = 128 * 1024;
const GROW_BY: usize = 2 * 1024 * 1024;

/// Runs one level of a recursion over terms, on more stack if need be.
pub fn descend<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(LEAST_FREE, GROW_BY, level)
}
