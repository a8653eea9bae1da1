//! Reads the cells of a row off the tree: each argument, item, operator and operand that is
//! printed on its first line.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::grid::{Cell, Grid, Lead, Place};
use crate::layout::draft::TextMark;
use crate::layout::measure::OneLine;
use crate::syntax::{Gap, Kind, Term, TokenKind};
use crate::{stack, text};

/// Collects the cells of one row. Each method returns `None` once the row has no more.
pub struct CellReader<'r> {
    pub one_line: OneLine<'r>,
    pub margin: usize,
    /// Whether the first line of a compound term is one of its own rows.
    pub first_line_is_row: &'r dyn Fn(Term) -> bool,
    /// The texts of the row's first line.
    pub line: &'r [TextMark],
    /// The last token that can be a cell.
    pub limit: usize,
    pub grid: &'r mut Grid,
}

impl CellReader<'_> {
    /// Adds the cells inside `term`, and one for `term` itself if it has a `lead`.
    pub fn item(&mut self, term: Term, place: Place, lead: Option<Lead>) -> Option<()> {
        // A term with a spaced operator is no cell as a whole. In `f( 1 is X)` over `f(10 is Y)`,
        // it is the first operands that end together.
        let is_spaced = || self.one_line.has_space_before(term.name_token());
        if lead.is_some() && term.kind() == Kind::Chain && is_spaced() {
            return stack::descend(|| self.parts(term, place, lead));
        }
        let own = self.grid.cells.len();
        if let Some(lead) = lead {
            self.cell(term.first(), place, lead)?;
        }
        if term.child_count() > 0 {
            stack::descend(|| self.parts(term, place, None))?;
        }
        let is_on_line = term.last() <= self.limit && !self.one_line.breaks(term);
        // A relation such as `name = Value` lines up by its operator, and not by its end.
        if lead.is_some() && is_on_line && term.priority() < 700 {
            let width = self.one_line.width(term);
            let whole_part = || term.source().find('.').unwrap_or(width).min(width);
            let point = (term.kind() == Kind::Number).then(whole_part);
            self.set_width(own, width, point, term.source());
        }
        Some(())
    }

    fn parts(&mut self, term: Term, place: Place, lead: Option<Lead>) -> Option<()> {
        let (clause, one_line) = (term.clause, self.one_line);
        let has_own_rows = term.last() > self.limit
            && term.is_bracketed()
            && (term.kind() != Kind::Compound || (self.first_line_is_row)(term));
        if has_own_rows {
            return None;
        }
        let path = FxBuildHasher.hash_one((place, term.kind() as u8, term.priority()));
        for (index, part) in term.children().enumerate() {
            let first = part.first();
            if first == term.first() {
                // A first operand takes its term's place, so a head lines up with a fact.
                self.item(part, place, lead)?;
                continue;
            }
            let before = clause.kind_at(first - 1);
            let is_operator = index > 0 && term.kind() == Kind::Chain && before != TokenKind::Comma;
            let had_spaces =
                || !clause.tokens[first - 1].is_glued() && !clause.tokens[first].is_glued();
            let operator = Place { term: path, part: (2 * index).saturating_sub(1) };
            let is_spaced = one_line.has_space_before(first - 1);
            if is_operator && (is_spaced || had_spaces()) {
                let lead = if is_spaced { Lead::Separator } else { Lead::Nothing };
                self.cell(first - 1, operator, lead)?;
                let width = one_line.span_width(first - 1, first - 1);
                self.set_width(self.grid.cells.len() - 1, width, None, clause.text(first - 1));
            }
            let can_be_flush_right = term.kind() == Kind::Compound || part.kind() == Kind::Number;
            let lead = match before {
                _ if before.is_opener() => can_be_flush_right.then_some(Lead::Opener),
                TokenKind::Comma => Some(Lead::Separator),
                _ => one_line.has_space_before(first).then_some(Lead::Separator),
            };
            self.item(part, Place { term: path, part: 2 * index }, lead)?;
        }
        Some(())
    }

    /// Lets a cell line up by its end or its decimal point too. `source` is its text as written.
    fn set_width(&mut self, cell: usize, width: usize, point: Option<usize>, source: &str) {
        let cell = &mut self.grid.cells[cell];
        (cell.width, cell.point) = (Some(width), point);
        if let [Some(start), ..] = cell.written {
            cell.written =
                [Some(start), point.map(|it| start + it), Some(start + text::width(source))];
        }
    }

    /// Adds the cell that starts with the token `first`.
    fn cell(&mut self, first: usize, place: Place, lead: Lead) -> Option<()> {
        let one_line = self.one_line;
        let (tokens, source) = (&one_line.clause.tokens, one_line.clause.source);
        let text =
            self.line.iter().rfind(|text| text.first <= first).filter(|_| first <= self.limit)?;
        let (columns, bytes) = one_line.distance(text.first, first);
        let offset = text.offset + bytes;
        let blanks = |token: usize| match tokens[token].gap {
            Gap::Space => 1,
            Gap::Blank => one_line
                .clause
                .column(token)
                .saturating_sub(text::column_at(source, tokens[token - 1].span().end)),
            _ => 0,
        };
        let follows_comma = lead == Lead::Separator && tokens[first - 1].kind == TokenKind::Comma;
        let was_on_line = |token: usize| tokens[token].line == tokens[self.line[0].first].line;
        // In `a  :- b, c.` the neck was padded to line up the goals after it. They have moved
        // down, so its column in the source says nothing any more.
        let goes_on_below = tokens[first].kind.is_opener() || tokens[first].spans_lines;
        let is_left_behind =
            first == self.line.last()?.last && !goes_on_below && was_on_line(first + 1);
        let is_written = was_on_line(first) && !is_left_behind;
        let comma_blanks = if follows_comma { blanks(first - 1) } else { 0 };
        self.grid.cells.push(Cell {
            row: self.grid.rows.len(),
            place,
            lead,
            written: [is_written.then(|| one_line.clause.column(first)), None, None],
            blanks: if is_written { blanks(first) + comma_blanks } else { 0 },
            plain_blanks: usize::from(
                lead == Lead::Nothing
                    || lead == Lead::Separator && one_line.has_space_before(first),
            ),
            bytes: offset..offset + tokens[first].span().len(),
            column: text.column + columns,
            width: None,
            point: None,
            is_negative: !place.is_operator()
                && source[tokens[first].span().start..].starts_with('-'),
        });
        (text.column + columns <= self.margin).then_some(())
    }
}
