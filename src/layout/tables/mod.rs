//! Keeps the tables that the author meant.
//!
//! ```prolog
//! train(local,    2, diesel).
//! train(express, 11, electric).
//! ```
//!
//! A column is one place in like rows, such as their second argument.
//!
//! | file | job |
//! |---|---|
//! | `wide_gaps` | finds the padding in the source, without which nothing else runs |
//! | `reader`, `cells`, `clauses` | read the rows and their places off the tree, into a `grid` |
//! | `survey` | says how the cells of a grid stand to each other |
//! | `runs`, `evidence` | find the cells that are in line, and weigh whether that was meant |
//! | `columns` | makes columns of those runs, and takes in the rows that are out of line |
//! | `padding` | works out the spaces that line the columns up in print |

mod cells;
mod clauses;
mod columns;
mod evidence;
mod grid;
mod padding;
mod rows;
mod runs;
mod survey;
mod wide_gaps;

pub use clauses::{ClauseRow, Likeness};
pub use grid::Freedom;
pub use padding::Tables;
pub use rows::{LONGEST_ROW, RowReader};
pub use wide_gaps::{has_padded_row, padded_tokens};
