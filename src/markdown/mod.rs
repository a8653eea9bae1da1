//! The Prolog in a Markdown document: its fenced `prolog` blocks. Does no I/O.
//!
//! | file | job |
//! |---|---|
//! | `fences.rs` | finds the blocks |
//! | `expanded.rs` | hides tabs from the Markdown parser |
//! | `pragmas.rs` | follows `<!-- plfmt: skip -->`, `off` and `on` |
//! | `block.rs` | takes code out of a list or quotation, and puts it back |
//! | `reading.rs` | reads each block with the operators of those before it |
//! | `formatting.rs` | decides which blocks to format, and checks the new document |

mod block;
mod expanded;
mod fences;
mod formatting;
mod pragmas;
mod reading;

use std::path::Path;

pub use formatting::format;
pub use reading::read;

/// Where in a file the Prolog is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    Prolog,
    Markdown,
}

impl FileKind {
    pub fn of(path: &Path) -> Self {
        let has = |wanted| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(wanted));
        if has("md") || has("markdown") { Self::Markdown } else { Self::Prolog }
    }
}
