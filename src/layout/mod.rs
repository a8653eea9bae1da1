//! The style: from a clause's tree to a Wadler document, and on to text.
//!
//! `spacing` and `kept_breaks` decide each gap of the clause on one line, which
//! `flat` measures. A term that fits is written as one text.
//! `clause`, `control`, `compound`, `list` and `operators` break the others.
//! `page` joins the clauses, and `table` and `trailing` line up neighbours.

mod between;
mod cells;
mod clause;
mod comments;
mod compound;
mod control;
mod doc;
mod flat;
mod gaps;
mod kept_breaks;
mod list;
mod need;
mod operators;
mod output_goals;
mod page;
mod sheet;
mod spacing;
mod table;
mod term;
mod trailing;

pub use between::Switch;
pub use clause::BodyParens;
pub use page::{Page, Treatment};
pub use term::ClausePrinter;
