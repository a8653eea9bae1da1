//! Finds typing mistakes that would pass for Prolog, and that formatting would make look right.
//!
//! A false alarm is worse than a missed slip, so each check wants evidence, and
//! looks for it only once a clause is suspect.

mod causes;
mod errors;
mod foreign_comments;
mod foreign_operators;
mod lost_sign;
mod nesting;
mod run_on;
mod sequel;
mod spellings;
mod stray_goals;
mod variables;
mod vocabulary;
mod warnings;

pub use errors::Suspect;
pub use vocabulary::Vocabulary;
pub use warnings::{Doubt, Watch};
