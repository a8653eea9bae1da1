//! Cuts printed lines into cells.

use std::ops::Range;

use super::spots::{Extent, Spot};
use crate::syntax::{Gap, TokenKind};
use crate::text;

/// A longer text may be one huge string, with hardly a cell.
const MOST_FORESEEN_BYTES: usize = 1 << 20;

/// What a cell comes after. Only cells of one kind line up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lead {
    /// The first item on a line of a list.
    RowStart,
    Opener,
    Comma,
    /// A neck, a `=` or the like, which is a cell itself.
    Operator,
    /// What follows that.
    Operand,
}

impl Lead {
    pub fn is_first(self) -> bool {
        matches!(self, Self::RowStart | Self::Opener)
    }
}

#[derive(Debug)]
pub struct Cell<'t> {
    pub row: usize,
    pub lead: Lead,
    /// The brackets of its clause that are open around it.
    pub depth: usize,
    pub first_token: &'t str,
    /// Its place in the printed text.
    pub offset: usize,
    pub printed: Extent,
    pub written: Extent,
    /// For a number, the columns from its start to its decimal point, or to its end.
    pub point: Option<usize>,
    /// The blanks before it in the source, on both sides of a comma.
    pub blanks: usize,
    /// Those that it has without padding: one or none.
    pub plain_blanks: usize,
    /// Whether it is the `=` of `name=Value`, which in a table has its spaces back.
    pub is_squeezed: bool,
}

impl Cell<'_> {
    pub fn is_atomic(&self) -> bool {
        self.point.is_some()
            || self.printed.end - self.printed.start == text::width(self.first_token)
    }
}

/// How a line ends, as far as that bears on the lines below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// With all its own brackets closed.
    Complete,
    /// Inside a bracket, under which the next lines are aligned.
    Unclosed,
    /// With a bracket or a neck, from which the next lines hang.
    Hanging,
    /// With a neck that had the body beside it. Its table ended there.
    Split,
}

/// A printed line.
#[derive(Debug)]
pub struct Row<'t> {
    pub cells: Range<usize>,
    /// The place of its first token in the printed text, and the columns of its code.
    pub offset: usize,
    pub extent: Extent,
    /// The column of its first goal or item, after any `(`, `;` or `->`.
    pub indent: usize,
    pub depth: usize,
    /// The name of the term that it starts with, if that is a compound.
    pub name: &'t str,
    pub ending: Ending,
    pub is_in_list: bool,
    pub starts_with_closer: bool,
    pub follows_blank_line: bool,
    pub follows_comment_line: bool,
}

#[derive(Default)]
pub struct Grid<'t> {
    pub rows: Vec<Row<'t>>,
    pub cells: Vec<Cell<'t>>,
    /// Scratch: for each open bracket, the cell that the next token in it would lengthen.
    growing: Vec<Option<usize>>,
    /// Scratch: the brackets that a line leaves open.
    unclosed: Vec<usize>,
}

impl<'t> Grid<'t> {
    /// With room for the rows of about so many bytes of text.
    pub fn for_text(bytes: usize) -> Self {
        let bytes = bytes.min(MOST_FORESEEN_BYTES);
        Self {
            rows: Vec::with_capacity(bytes / 32),
            cells: Vec::with_capacity(bytes / 16),
            ..Self::default()
        }
    }

    pub fn clear(&mut self) {
        self.rows.clear();
        self.cells.clear();
    }

    pub fn add_clause(&mut self, spots: &[Spot<'t>]) {
        let mut brackets = Vec::new();
        let mut lines = spots.chunk_by(|_, next| next.gap < Gap::LineBreak).peekable();
        while let Some(line) = lines.next() {
            let is_split = lines.peek().is_some_and(|next| !next[0].started_line);
            self.add_line(line, &mut brackets, is_split);
        }
    }

    /// `brackets` are those that earlier lines have left open.
    fn add_line(&mut self, line: &[Spot<'t>], brackets: &mut Vec<TokenKind>, is_split: bool) {
        let (first, last) = (&line[0], &line[line.len() - 1]);
        let is_sign = |spot: &&Spot| matches!(spot.text, "(" | ";" | "->" | "*->" | "|");
        let signs = line[..line.len() - 1].iter().take_while(is_sign).count();
        let (depth, is_in_list) = (brackets.len(), is_list(brackets.last()));
        let mut unclosed = std::mem::take(&mut self.unclosed);
        unclosed.clear();
        for (index, spot) in line.iter().enumerate() {
            if spot.kind.is_opener() {
                unclosed.push(index);
            } else if spot.kind.is_closer() && unclosed.pop().is_none() {
                brackets.pop();
            }
        }
        brackets.extend(unclosed.iter().map(|&index| line[index].kind));
        let ending = match last.text {
            neck if is_neck(neck) => {
                if is_split {
                    Ending::Split
                } else {
                    Ending::Hanging
                }
            }
            "->" | "(" | "[" | "{" => Ending::Hanging,
            _ if unclosed.last().is_some_and(|&opener| opener >= signs) => Ending::Unclosed,
            _ => Ending::Complete,
        };
        let first_cell = self.cells.len();
        // Padding in an expression that goes on below would leave its rest behind.
        let ends_in_operator =
            last.kind == TokenKind::Symbol && !matches!(ending, Ending::Hanging | Ending::Split);
        if !ends_in_operator {
            let starts_list_row = |index: usize| match index.checked_sub(1) {
                None => is_in_list,
                Some(before) => is_list(Some(&line[before].kind)) && unclosed.contains(&before),
            };
            self.add_cells(line, signs, depth, starts_list_row);
        }
        self.unclosed = unclosed;
        let goal = &line[signs + usize::from(line[signs].text == ":-")..];
        let is_compound =
            goal.get(1).is_some_and(|spot| spot.kind == TokenKind::Open && spot.gap == Gap::None);
        self.rows.push(Row {
            cells: first_cell..self.cells.len(),
            offset: first.offset,
            extent: Extent {
                start: first.printed.start,
                end: line.iter().map(|spot| spot.printed.end).max().unwrap_or(0),
            },
            indent: line[signs].printed.start,
            depth: depth + line[..signs].iter().filter(|sign| sign.kind.is_opener()).count(),
            name: if is_compound { goal[0].text } else { "" },
            ending,
            is_in_list,
            starts_with_closer: first.kind.is_closer(),
            follows_blank_line: first.gap == Gap::BlankLine,
            follows_comment_line: first.follows_comment_line,
        });
    }

    /// The cells end where the line was joined from several.
    fn add_cells(
        &mut self,
        line: &[Spot<'t>],
        signs: usize,
        mut depth: usize,
        starts_list_row: impl Fn(usize) -> bool,
    ) {
        let growing = &mut self.growing;
        growing.clear();
        growing.push(None);
        let mut lead = None;
        for (index, spot) in line.iter().enumerate() {
            if spot.kind.is_closer() {
                growing.pop();
                depth = depth.saturating_sub(1);
            }
            let Some(cell) = growing.last_mut().filter(|_| index <= signs || spot.follows_on)
            else {
                return;
            };
            let ends_cell = matches!(spot.kind, TokenKind::Comma | TokenKind::End);
            lead = match line[..index].last() {
                _ if ends_cell || spot.kind.is_closer() => None,
                _ if starts_list_row(index) => Some(Lead::RowStart),
                Some(left) if index > signs => lead_after(left, lead, &line[index..]),
                _ => None,
            };
            if let Some(lead) = lead {
                *cell = Some(self.cells.len());
                self.cells.push(new_cell(self.rows.len(), lead, depth, line, index));
            } else if ends_cell {
                *cell = None;
            }
            if let Some(cell) = cell.map(|cell| &mut self.cells[cell]) {
                (cell.printed.end, cell.written.end) = (spot.printed.end, spot.written.end);
            }
            if spot.kind.is_opener() {
                growing.push(None);
                depth += 1;
            }
        }
    }
}

pub fn is_neck(token: &str) -> bool {
    matches!(token, ":-" | "-->" | "=>" | "==>")
}

fn is_list(opener: Option<&TokenKind>) -> bool {
    matches!(opener, Some(TokenKind::OpenList | TokenKind::OpenBrace))
}

/// The kind of cell that starts with `rest`, if one does.
fn lead_after(left: &Spot, left_lead: Option<Lead>, rest: &[Spot]) -> Option<Lead> {
    match left.kind {
        TokenKind::Comma => Some(Lead::Comma),
        TokenKind::Open if left.gap == Gap::None => Some(Lead::Opener),
        kind if kind.is_opener() => number_in(rest).map(|_| Lead::Opener),
        _ if is_squeezed(left, rest) => Some(Lead::Operator),
        _ if rest[0].gap == Gap::None => None,
        _ if left_lead == Some(Lead::Operator) => Some(Lead::Operand),
        _ => Some(Lead::Operator),
    }
}

/// The number that `spots` start with, perhaps after a sign.
fn number_in<'s, 't>(spots: &'s [Spot<'t>]) -> Option<&'s Spot<'t>> {
    spots
        .get(usize::from(matches!(spots[0].text, "-" | "+")))
        .filter(|spot| spot.kind == TokenKind::Number)
}

fn is_squeezed(left: &Spot, rest: &[Spot]) -> bool {
    matches!(rest, [equals, value, ..] if equals.text == "="
        && equals.gap == Gap::None
        && blanks_between(left, equals) > 0
        && blanks_between(equals, value) > 0)
}

fn blanks_between(left: &Spot, right: &Spot) -> usize {
    right.written.start.saturating_sub(left.written.end)
}

fn new_cell<'t>(row: usize, lead: Lead, depth: usize, line: &[Spot<'t>], index: usize) -> Cell<'t> {
    let (before, first) = (&line[..index], &line[index]);
    let is_squeezed = before.last().is_some_and(|left| is_squeezed(left, &line[index..]));
    Cell {
        row,
        lead,
        depth,
        first_token: first.text,
        offset: first.offset,
        printed: first.printed,
        written: first.written,
        point: number_in(&line[index..]).map(|number| {
            number.printed.start - first.printed.start
                + number.text.find('.').unwrap_or(number.text.len())
        }),
        blanks: match before {
            [.., item, comma] if lead == Lead::Comma => {
                blanks_between(item, comma) + blanks_between(comma, first)
            }
            [.., left] => blanks_between(left, first),
            [] => 0,
        },
        plain_blanks: usize::from(matches!(first.gap, Gap::Space | Gap::Blank) || is_squeezed),
        is_squeezed,
    }
}
