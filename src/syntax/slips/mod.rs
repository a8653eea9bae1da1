//! Finds the typing mistakes that are errors: those that only a guessed operator would let pass,
//! and those behind a syntax error. The slips that parse are found later, in `crate::warnings`.
//!
//! | file | job |
//! |---|---|
//! | `errors` | finds a slip that a guess would hide, like `write (x)` |
//! | `causes` | names the slip behind a syntax error |
//! | `lost_sign` | lists the signs that could stand between two terms |
//! | `run_on` | finds a comma that was typed for a full stop |
//! | `foreign_comments` | finds `//` and `#` that were meant as comments |
//! | `spellings` | the operators of other languages, and Prolog's for each |
//! | `vocabulary` | how the file uses each word, which is the evidence for many slips |

mod causes;
mod errors;
mod foreign_comments;
mod lost_sign;
mod run_on;
mod spellings;
mod vocabulary;

pub use errors::Suspect;
pub use run_on::sign_for_full_stop;
pub use spellings::{Slot, Spelling};
pub use vocabulary::{Vocabulary, is_common_built_in};
