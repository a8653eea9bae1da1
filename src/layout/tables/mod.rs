//! Keeps the author's tables, by one rule: a token that they lined up with one on a
//! neighbouring line stays lined up with it.
//!
//! `candidates` notes the clauses that may hold rows, `spots` pairs their printed
//! tokens with the written ones, `rows` cuts the lines into cells, `columns` finds the
//! cells that were in line, and `padding` puts them back in line.

mod candidates;
mod columns;
mod padding;
mod rows;
mod source_rows;
mod spots;

pub use candidates::Tables;
pub use source_rows::{RowClaim, SourceRows, has_padded_comma};
