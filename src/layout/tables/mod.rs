//! Keeps the tables that the author meant.
//!
//! ```prolog
//! train(local,    2, diesel).
//! train(express, 11, electric).
//! ```
//!
//! A column is one place in like rows, such as their second argument. `printed` and `cells`
//! read the rows and their places off the tree into a `grid`, `columns` finds the places that
//! the author padded into line, and `padding` the spaces that line them up in print. Where
//! the rows are whole clauses, `clauses` joins them into one grid.

mod cells;
mod clauses;
mod columns;
mod grid;
mod padding;
mod printed;

pub use clauses::{ClauseRow, Likeness, has_padded_row};
pub use padding::Padded;
pub use printed::{Printed, is_padded_before};
