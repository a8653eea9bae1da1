//! The forms of each construct. A term that fits on its line never gets here.

mod brackets;
mod clause;
mod compound;
mod control;
mod directive;
mod list;
mod nested_chain;
mod one_line_rule;
mod operators;
mod output_goals;
mod rows;
mod term;

pub use clause::BodyParens;
pub use one_line_rule::{OneLiners, RuleLines};
