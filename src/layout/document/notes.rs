//! The annotations of a document, which tell its sink what the text cannot show.

use super::trial::Trial;
use crate::layout::draft::CommentMark;

/// A note stands just before the text that it is about. The first two kinds are for the draft,
/// and the others for the meter.
#[derive(Clone, Copy)]
// With a tag of one byte, a node of the document takes three words instead of four.
#[repr(u8)]
pub enum Note<'a> {
    /// A comment that the page has still to put in its column.
    Comment(&'a CommentMark),
    /// The text of the tokens from the first to the last, which may be cells of a table.
    Cells(u32, u32),
    /// A line of code starts here, with this token. A comment's line has no such note.
    Line(usize),
    /// The next text takes this many columns fewer than it has bytes.
    Narrower(usize),
    /// The author put several items on this row, as in `    Host, Port,`. If one of them then
    /// passes the margin or has to be broken, the row is a misfit.
    SharedRow,
    /// The author's form depends on what follows staying as it is, as in `f(g([` above a
    /// hanging block. If plfmt has to break that, or it passes the margin, the row is a misfit.
    Rigid,
    /// An inner term has had its own trials, and this one won.
    Tried(&'a Trial),
}
