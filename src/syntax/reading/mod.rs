//! A whole file, where one clause can change how the next is read.
//!
//! | file | job |
//! |---|---|
//! | `reader` | yields the items in order, and recovers from errors |
//! | `item` | a clause with its tokens, comments and tree, or what stands in its place |
//! | `effects` | what a directive like `:- op(700, xfx, ===>).` changes |
//! | `declarations` | collects only those effects, from an imported file |
//! | `imports` | brings those effects in, from other files and from earlier blocks of a document |
//! | `ambiguous_lexis` | decides how to read quotes and comments on which systems disagree |
//! | `unfinished` | reads a text that breaks off where its author is typing |
//! | `conflict` | finds the markers of an unresolved merge |
//! | `half_characters` | finds a sign that may be half of a character, and so was misread |

mod ambiguous_lexis;
mod conflict;
mod declarations;
mod effects;
mod half_characters;
mod imports;
mod item;
mod reader;
mod unfinished;

pub use ambiguous_lexis::ChosenLexis;
pub use conflict::{ConflictSearch, find_conflict_in_prose};
pub use declarations::file_effects;
pub use effects::{Effect, Reach};
pub use half_characters::find_half_character;
pub use imports::{Imports, Inheritance, NoImports};
pub use item::{Item, ItemKind};
pub use reader::Reader;
pub use unfinished::Typed;
