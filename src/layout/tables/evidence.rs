//! Weighs whether cells that are in line were put there on purpose.
//!
//! ```prolog
//! % meant            by chance
//! bay(a,   1).       bay(a, 1).
//! bay(bc,  2).       bay(bc,  2).
//! bay(def, 3).       bay(def, 3).
//! ```

use super::grid::{Place, shared_edges};
use super::survey::Survey;

/// Careless typing adds at most this many spaces to a gap.
pub const STRAY_SPACES: usize = 2;

impl Survey<'_> {
    /// The blanks beyond the style's, for each of `members` that was padded into line.
    pub fn padded_gaps(&self, members: &[usize]) -> Vec<usize> {
        let start = |cell: usize| self.start(cell).unwrap_or(0);
        let leftmost = members.iter().map(|&cell| start(cell)).min().unwrap_or(0);
        let surpluses = members.iter().map(|&cell| match self.grid.cells[cell].starts_line() {
            true => start(cell) - leftmost,
            false => self.surplus(cell),
        });
        // The same surplus on every row lines nothing up, and a space or two may be a habit. It
        // counts only if it is wider than that, on three rows or more.
        let (least, most) = (surpluses.clone().min(), surpluses.clone().max());
        let is_idle = least == most && (members.len() < 3 || most <= Some(STRAY_SPACES));
        surpluses.filter(|&surplus| surplus > 0 && !is_idle).collect()
    }

    /// Whether the padding of `members` outweighs the like rows `near` them that are out of line.
    pub fn is_meant(&self, members: &[usize], near: impl Iterator<Item = usize>) -> bool {
        // One-line rules need not line up with the heads of longer ones.
        let are_heads = !members.iter().any(|&cell| self.is_one_line(cell));
        let out_of_line = near.filter(|&cell| are_heads || self.is_one_line(cell)).count();
        let is_flush_right = members.iter().any(|&cell| self.start(cell) != self.start(members[0]));
        let is_negative = |cell: usize| self.grid.cells[cell].is_negative;
        let lacks_sign = members.iter().any(|&cell| is_negative(cell))
            && members.iter().any(|&cell| !is_negative(cell) && self.surplus(cell) > 0);
        match self.padded_gaps(members)[..] {
            // One stray space before the `=` of `X = 1` makes it end with a `==` below.
            [_] if is_flush_right && self.grid.cells[members[0]].place.is_operator() => false,
            // ` 1` over `-1` leaves room for the sign, which a stray space is not likely to do.
            _ if is_flush_right && lacks_sign => true,
            // One padded gap may be a stray space. So the rows in line must outnumber those out of
            // line by two, and the cells before it must be in line as well.
            [_] => out_of_line + 1 < members.len() && self.are_in_line_before(members),
            // A gap that is too wide to be careless counts twice.
            ref gaps => {
                gaps.len() + gaps.iter().filter(|&&gap| gap > STRAY_SPACES).count() > out_of_line
            }
        }
    }

    /// Whether the cells before `members`, in the same terms, line up too.
    fn are_in_line_before(&self, members: &[usize]) -> bool {
        // A call to another predicate may be in line with a padded pair by chance.
        let alike = members.iter().filter(|&&cell| self.share_paragraph(cell, members[0])).count();
        let members = if alike > 1 { &members[..alike] } else { members };
        let is_in_line = |place: Place| {
            let cells = members.iter().filter_map(|&cell| self.neighbour(cell, place));
            let edges = cells.map(|cell| self.edges(cell));
            // In `(<,` `(=<,` `( >,` each is flush with one side of the widest.
            let widest = edges
                .clone()
                .max_by_key(|[start, _, end]| end.zip(*start).map(|(end, start)| end - start));
            widest.is_none_or(|widest| {
                edges.clone().all(|own| shared_edges(own, widest) != [None; 3])
            })
        };
        let first = &self.grid.cells[members[0]];
        let before = &self.grid.cells[self.grid.rows[first.row].cells.start..members[0]];
        before
            .iter()
            .map(|cell| cell.place)
            .filter(|it| it.term == first.place.term)
            .all(is_in_line)
    }
}
