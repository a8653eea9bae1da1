//! What the author did. These are the only questions that a document asks about the lines and
//! columns of the source, and each has a name.
//!
//! | file | asks about |
//! |---|---|
//! | `kept_breaks` | the line breaks that stay even in a term that would fit |
//! | `lines` | where lines start, and how long they are |
//! | `rows` | the items that share a line |
//! | `blocks` | the brackets with a line break right after them |

mod blocks;
mod kept_breaks;
mod lines;
mod rows;

pub use blocks::{Depth, Hang};
pub use kept_breaks::{KeptBreaks, is_declaration, is_wrapped_row};

use super::measure::OneLine;
use crate::options::Options;
use crate::syntax::Clause;

#[derive(Clone, Copy)]
pub struct Author<'a> {
    clause: &'a Clause<'a>,
    one_line: OneLine<'a>,
    kept_breaks: &'a KeptBreaks,
    options: &'a Options,
}

impl<'a> Author<'a> {
    pub fn new(one_line: OneLine<'a>, kept_breaks: &'a KeptBreaks, options: &'a Options) -> Self {
        Self { clause: one_line.clause, one_line, kept_breaks, options }
    }
}
