//! The annotations of a document: what its text cannot show.

use super::cost::Trial;
use crate::layout::draft::Mark;

/// Each stands just before what it is about. The first two are for the page, and the others for
/// the cost of a trial.
#[derive(Clone, Copy)]
// With a tag of one byte, a node of the document takes three words instead of four.
#[repr(u8)]
pub enum Note<'a> {
    /// A comment that the page has still to put in its column.
    Mark(&'a Mark),
    /// The text of the tokens from the first to the last, which may be cells of a table.
    Cells(u32, u32),
    /// A line of code starts here, with this token. A comment's line has no such note.
    Line(usize),
    /// The next text takes so many columns fewer than it has bytes.
    Narrower(usize),
    /// A term does not fit on one line.
    BrokenTerm,
    /// The author put several items on this line, as in `    Host, Port,`.
    SharedRow,
    /// The form holds only if plfmt breaks nothing afresh in the rest of this line.
    Rigid,
    /// An inner term has had its own trial, with this result.
    Tried(&'a Trial),
}
