//! The style: from a clause's tree to a Wadler document, and on to text.

mod comments;
mod constructs;
mod draft;
mod measure;
mod page;
mod tables;
mod writer;

pub use constructs::clause::BodyParens;
pub use page::between_clauses::Switch;
pub use page::{Page, Treatment};
pub use writer::ClausePrinter;
