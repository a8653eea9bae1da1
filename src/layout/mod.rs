//! The style: from a clause's tree to a Wadler document, and on to text.
//!
//! Each part imports only from those below it.
//!
//! | part | job |
//! |---|---|
//! | `page/` | joins the clauses: blank lines and comment columns |
//! | `printer` | takes one clause through the three parts below |
//! | `constructs/` | says which forms each construct can take |
//! | `writer/` | tries the forms, picks one by its cost, and builds the document |
//! | `measure/` | the spaces and widths of a clause on one line |
//! | `tables/` | finds the author's padding, and puts it back |
//! | `draft`, `comments` | text that is not yet lined up; where a comment stands |

mod comments;
mod constructs;
mod draft;
mod measure;
mod page;
mod printer;
mod tables;
mod writer;

pub use constructs::BodyParens;
pub use page::{Finality, Page, Switch, Treatment};
pub use printer::ClausePrinter;
