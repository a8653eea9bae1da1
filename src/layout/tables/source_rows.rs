//! Tells from the source alone whether a one-line clause is a row of a table. A rule
//! must know that before it is printed, and so before the rows below it are read.

use std::ops::Range;

use super::rows::Grid;
use super::{columns, spots};
use crate::syntax::{Clause, Dialect, Letters, Lexis, TokenKind};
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
    pub fn is_row(&mut self, clause: &Clause) -> bool {
        let source = clause.source;
        let Some(indentation) = text::indentation(source, clause.span.start) else { return false };
        if clause.span.start >= self.run_end {
            let line =
                clause.span.start - indentation.len()..text::line_end(source, clause.span.end);
            let (_, above) = walk(source, line.clone(), line_above);
            let (last, below) = walk(source, line, line_below);
            (self.run_end, self.is_table) = (last.end, above.max(below) == Link::Padded);
        }
        self.is_table
    }
}

type Step = fn(&str, &Range<usize>) -> Option<Range<usize>>;

/// Follows the rows that are in line from `row` on. Returns the last, and the best link.
fn walk(source: &str, mut row: Range<usize>, step: Step) -> (Range<usize>, Link) {
    let is_code = |line: &Range<usize>| {
        !matches!(source[line.clone()].trim_ascii_start().bytes().next(), None | Some(b'%'))
    };
    let mut best = Link::None;
    while let Some(next) =
        std::iter::successors(step(source, &row), |line| step(source, line)).find(is_code)
        && let link = link(source, [row.clone(), next.clone()])
        && link != Link::None
    {
        (row, best) = (next, best.max(link));
    }
    (row, best)
}

fn line_above(source: &str, line: &Range<usize>) -> Option<Range<usize>> {
    let end = line.start.checked_sub(1)?;
    Some(text::line_start(source, end)..end)
}

fn line_below(source: &str, line: &Range<usize>) -> Option<Range<usize>> {
    (line.end < source.len()).then(|| line.end + 1..text::line_end(source, line.end + 1))
}

fn link(source: &str, mut lines: [Range<usize>; 2]) -> Link {
    // A line that is misread here only looks less like a row.
    let lexis = Lexis::new(Dialect::Auto, Letters::Unicode);
    lines.sort_by_key(|line| line.start);
    let mut grid = Grid::default();
    for line in lines {
        let spots: Vec<_> = spots::of_text(source, line, lexis).collect();
        if spots.last().is_none_or(|last| last.kind != TokenKind::End) {
            return Link::None;
        }
        grid.add_clause(&spots);
    }
    if grid.rows.windows(2).any(|pair| pair[0].indent != pair[1].indent) {
        return Link::None;
    }
    let (columns, _) = columns::link(&grid);
    let shared = columns.iter().filter(|column| {
        column.members.len() > 1 && !grid.cells[column.members[0].cell].lead.is_first()
    });
    shared
        .map(|column| if column.is_padded(&grid) { Link::Padded } else { Link::InLine })
        .max()
        .unwrap_or(Link::None)
}
