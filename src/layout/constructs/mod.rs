//! The forms of each construct.

pub mod clause;
mod compound;
mod control;
mod list;
mod operators;
mod output_goals;
