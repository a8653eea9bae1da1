//! The style. Each construct is a function from a term to a document.
//!
//! Most of them also take `end`, the last token that stays on the term's last line. For
//! the `b` of `f(a, b),` that is the comma. A term draws this punctuation itself, so that
//! it counts when `pretty` asks whether the term fits.

// Questions about the lines and columns of the source belong in `author/`.
#![deny(clippy::disallowed_methods)]

mod brackets;
mod clause;
mod compound;
mod control;
mod directive;
mod goals;
mod hanging;
mod list;
mod nested_chain;
mod nested_term;
mod operators;
mod output_goals;
mod rows;
mod term;
