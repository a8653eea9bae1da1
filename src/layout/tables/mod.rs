//! Keeps the tables that the author meant.
//!
//! ```prolog
//! train(local,    2, diesel).
//! train(express, 11, electric).
//! ```
//!
//! plfmt never starts a table. It prints each row without padding, looks in the source for cells
//! that the author padded into line, and inserts spaces to put those in line again. The rows are
//! clauses, the goals of one body, or the lines of one term. A column is one place in those rows,
//! such as their second argument.
//!
//! | step | files |
//! |---|---|
//! | Is there any padding in the source? If not, nothing else runs. | `wide_gaps` |
//! | Read the rows and their cells off the tree, into a grid. | `clauses`, `rows`, `cells`, `grid` |
//! | Find the runs of cells that are in line in the source. | `survey`, `runs` |
//! | Make columns of the runs that were meant. | `evidence`, `columns` |
//! | Work out the spaces that line the columns up in print. | `padding` |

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
