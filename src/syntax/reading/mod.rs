//! A whole file, where one clause can change how the next is read.
//!
//! | file | job |
//! |---|---|
//! | `reader` | hands out the clauses in order, and recovers from errors |
//! | `effects` | what a directive like `:- op(700, xfx, ===>).` changes |
//! | `declarations` | collects only those effects, from an imported file |
//! | `legacy` | hands those effects on, from one block of a document to the next |
//! | `ambiguous_lexis` | decides how to read quotes and comments on which systems disagree |
//! | `conflict` | finds the markers of an unresolved merge |

mod ambiguous_lexis;
mod conflict;
mod declarations;
mod effects;
mod legacy;
mod reader;
mod unfinished;

pub use ambiguous_lexis::Reading;
pub use conflict::{find_conflict, find_conflict_in_prose};
pub use declarations::file_effects;
pub use effects::{Effect, Reach};
pub use legacy::Legacy;
pub use reader::{Imports, Item, NoImports, Reader};
