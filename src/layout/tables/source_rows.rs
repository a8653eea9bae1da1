//! Tells from the text alone whether a clause is a row of a table. A clause
//! must know that before it is printed, and so before the rows below it are read.

use std::ops::Range;

use super::columns;
use super::rows::Grid;
use super::spots::{Spot, Spots};
use crate::syntax::{Dialect, Letters, Lexis, TokenKind};
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    None,
    /// Two lines have cells in line, perhaps by chance.
    InLine,
    Padded,
}

/// Remembers its last run of lines, so that a long one is read only once.
#[derive(Default)]
pub struct SourceRows {
    run_end: usize,
    is_table: bool,
}

impl SourceRows {
    /// Clauses must come in order.
    pub fn is_row(&mut self, source: &str, clause: Range<usize>) -> bool {
        let Some(indentation) = text::indentation(source, clause.start) else { return false };
        if clause.start >= self.run_end {
            let line = clause.start - indentation.len()..text::line_end(source, clause.end);
            let (_, above) = walk(source, line.clone(), line_above);
            let (last, below) = walk(source, line, line_below);
            (self.run_end, self.is_table) = (last.end, above.max(below) == Link::Padded);
        }
        self.is_table
    }

    /// Whether the clause at `span` of `text` has what its lines rest on.
    pub fn holds(&mut self, claim: RowClaim, text: &str, span: Range<usize>) -> bool {
        match claim {
            RowClaim::OneLineRule => self.is_row(text, span),
            RowClaim::Wrapped => has_padded_comma(&text[span]),
        }
    }
}

/// How a clause kept its lines only because it stood in a table.
#[derive(Clone, Copy)]
pub enum RowClaim {
    OneLineRule,
    /// A fact or directive that would fit on one line without its padding.
    Wrapped,
}

/// Whether a comma has more than a space between itself and the next term on its line.
pub fn has_padded_comma(text: &str) -> bool {
    text.split(',').skip(1).any(|rest| {
        let next = rest.trim_start_matches([' ', '\t']);
        !matches!(&rest[..rest.len() - next.len()], "" | " ")
            && !next.starts_with(['\r', '\n', '%', '/'])
    })
}

type Step = fn(&str, &Range<usize>) -> Option<Range<usize>>;

/// Follows the rows that are in line from `row` on. Returns the last, and the best link.
fn walk(source: &str, mut row: Range<usize>, step: Step) -> (Range<usize>, Link) {
    let is_code = |line: &Range<usize>| {
        !matches!(source[line.clone()].trim_ascii_start().bytes().next(), None | Some(b'%'))
    };
    let (mut best, mut grid) = (Link::None, Grid::default());
    let (mut spots, mut next_spots) = (Vec::new(), Vec::new());
    read_line(source, row.clone(), &mut spots);
    while let Some(next) =
        std::iter::successors(step(source, &row), |line| step(source, line)).find(is_code)
    {
        read_line(source, next.clone(), &mut next_spots);
        let pair =
            if row.start < next.start { [&spots, &next_spots] } else { [&next_spots, &spots] };
        match link(&mut grid, pair.map(Vec::as_slice)) {
            Link::None => break,
            link => (row, best) = (next, best.max(link)),
        }
        std::mem::swap(&mut spots, &mut next_spots);
    }
    (row, best)
}

fn read_line<'s>(source: &'s str, line: Range<usize>, spots: &mut Vec<Spot<'s>>) {
    spots.clear();
    // A line that is misread here only looks less like a row.
    spots.extend(Spots::new(source, line, Lexis::new(Dialect::Auto, Letters::Unicode)));
}

fn line_above(source: &str, line: &Range<usize>) -> Option<Range<usize>> {
    let end = line.start.checked_sub(1)?;
    Some(text::line_start(source, end)..end)
}

fn line_below(source: &str, line: &Range<usize>) -> Option<Range<usize>> {
    (line.end < source.len()).then(|| line.end + 1..text::line_end(source, line.end + 1))
}

/// `grid` is scratch space.
fn link<'s>(grid: &mut Grid<'s>, lines: [&[Spot<'s>]; 2]) -> Link {
    if lines.iter().any(|line| line.last().is_none_or(|last| last.kind != TokenKind::End)) {
        return Link::None;
    }
    grid.clear();
    lines.iter().for_each(|line| grid.add_clause(line));
    if grid.rows.windows(2).any(|pair| pair[0].indent != pair[1].indent) {
        return Link::None;
    }
    let columns = columns::link(grid).columns;
    let shared = columns.iter().filter(|column| {
        column.members.len() > 1 && !grid.cells[column.members[0].cell].lead.is_first()
    });
    shared
        .map(|column| if column.is_padded(grid) { Link::Padded } else { Link::InLine })
        .max()
        .unwrap_or(Link::None)
}
