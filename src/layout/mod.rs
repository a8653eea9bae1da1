//! The style: from a clause's tree to a Wadler document, and on to text.
//!
//! Each part imports only from those below it.
//!
//! | part | job |
//! |---|---|
//! | `page/` | joins the clauses: blank lines and comment columns |
//! | `printer` | takes clauses through the parts below |
//! | `tables/` | finds the author's padding, and puts it back |
//! | `constructs/` | the document for each construct |
//! | `document/` | what documents are made of, and the choice among several |
//! | `author/` | what the author did with lines and columns, as named facts |
//! | `measure/` | the spaces and widths of a clause on one line |
//! | `draft`, `comments` | text that is not yet lined up; where a comment stands |

mod author;
mod comments;
mod constructs;
mod document;
mod draft;
mod measure;
mod page;
mod printer;
mod tables;

pub use comments::{Placement, placements};
pub use measure::BodyParens;
pub use page::{Page, Treatment};
pub use printer::{ClausePrinter, Printout};
pub use tables::{Freedom, Likeness};
