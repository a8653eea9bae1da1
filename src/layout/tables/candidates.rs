//! The clauses that may hold rows. Few do, and only those are lexed again.

use std::ops::Range;

use super::rows::{Grid, is_neck};
use super::source_rows::{RowClaim, SourceRows};
use super::spots::{Spot, Spots};
use super::{columns, padding, spots};
use crate::layout::draft::{Draft, Padding, push_spaces};
use crate::options::{CommaSpacing, Options};
use crate::syntax::{Clause, Gap, Lexis, TokenKind};
use crate::text;

/// Real tables settle in one round or two.
const MOST_ROUNDS: usize = 6;

struct Candidate {
    written: Range<usize>,
    printed: Range<usize>,
    lexis: Lexis,
    is_padded: bool,
}

pub struct Tables<'o> {
    options: &'o Options,
    /// Runs of clauses with no other clause among them, each with padding somewhere.
    runs: Vec<Vec<Candidate>>,
    /// The run that the next clause would join.
    open: Vec<Candidate>,
    /// The clauses that must still be rows after padding, with their places in the draft.
    claims: Vec<(RowClaim, Range<usize>)>,
}

impl<'o> Tables<'o> {
    pub fn new(options: &'o Options) -> Self {
        Self { options, runs: Vec::new(), open: Vec::new(), claims: Vec::new() }
    }

    /// Takes note of `clause`, which is in `draft` from `start` on.
    pub fn add(&mut self, clause: &Clause, lexis: Lexis, draft: &str, start: usize) {
        let (written, printed) = (clause.span.clone(), start..draft.len());
        let is_padded = draft[start..] != clause.source[written.clone()]
            && has_padding(clause, self.options.comma_spacing);
        self.open.push(Candidate { written, printed, lexis, is_padded });
    }

    pub fn claim(&mut self, claim: RowClaim, printed: Range<usize>) {
        self.claims.push((claim, printed));
    }

    /// No table goes on past the last clause.
    pub fn end_run(&mut self) {
        if self.open.iter().any(|candidate| candidate.is_padded) {
            self.runs.push(std::mem::take(&mut self.open));
        }
        self.open.clear();
    }

    /// Forgets the clauses that a draft of `length` bytes no longer has.
    pub fn truncate(&mut self, length: usize) {
        self.open.pop_if(|last| last.printed.end > length);
        self.claims.pop_if(|(_, printed)| printed.end > length);
        self.end_run();
    }

    /// Returns whether the tables have settled, and all the claims still hold.
    pub fn pad(&mut self, draft: &mut Draft, source: &str) -> bool {
        self.end_run();
        let margin = self.options.margin();
        let (mut paddings, mut are_settled) = (Vec::new(), true);
        for run in self.runs.drain(..) {
            let settled = settle(&run, source, &draft.text, margin);
            are_settled &= settled.is_ok();
            paddings.extend(settled.unwrap_or_else(|so_far| so_far));
        }
        draft.pad(&paddings);
        let (mut paddings, mut shift) = (paddings.iter().peekable(), 0);
        let mut moved = |offset: usize| {
            while let Some((_, count)) = paddings.next_if(|(at, _)| *at < offset) {
                shift += count;
            }
            offset + shift
        };
        let mut rows = SourceRows::default();
        // Each claim held in the source, so it holds in a draft that is the same.
        let is_source = draft.text == source;
        let claims_hold = self.claims.drain(..).all(|(claim, span)| {
            is_source || rows.holds(claim, &draft.text, moved(span.start)..moved(span.end))
        });
        are_settled && claims_hold
    }
}

/// Padding can bring cells in line that were not, or leave a column without any. So the
/// result is read as a second pass would read it, until it stays the same. `Err` has the
/// padding of a table that is still changing.
fn settle(
    run: &[Candidate],
    source: &str,
    draft: &str,
    margin: usize,
) -> Result<Vec<Padding>, Vec<Padding>> {
    let written =
        run.iter().map(|candidate| (source, candidate.written.clone(), candidate.is_padded));
    let mut paddings = work_out(run, written, draft, margin);
    for _ in 0..MOST_ROUNDS {
        let texts = padded_texts(run, draft, &paddings);
        let is_as_written =
            |(text, candidate): (&String, &Candidate)| *text == source[candidate.written.clone()];
        if paddings.is_empty() || texts.iter().zip(run).all(is_as_written) {
            return Ok(paddings);
        }
        let written = texts.iter().zip(run).map(|(text, candidate)| {
            (&**text, 0..text.len(), text.len() > candidate.printed.len())
        });
        let again = work_out(run, written, draft, margin);
        if std::mem::replace(&mut paddings, again) == paddings {
            return Ok(paddings);
        }
    }
    Err(paddings)
}

/// The padding for `run`, in order, given each clause as written: a text, a span of it,
/// and whether that has padding.
fn work_out<'t>(
    run: &[Candidate],
    written: impl Iterator<Item = (&'t str, Range<usize>, bool)>,
    draft: &'t str,
    margin: usize,
) -> Vec<Padding> {
    let mut grid = Grid::for_text(run.iter().map(|candidate| candidate.printed.len()).sum());
    let (mut end, mut spots) = (None, Vec::with_capacity(128));
    for (Candidate { printed, lexis, .. }, (source, span, is_padded)) in run.iter().zip(written) {
        let gap = &draft[end.replace(printed.end).unwrap_or(printed.start)..printed.start];
        spots.clear();
        let (tokens, originals) =
            (Spots::new(draft, printed.clone(), *lexis), Spots::new(source, span, *lexis));
        let is_as_written = tokens.is_like(&originals);
        for spot in tokens {
            // Of a rule without padding, only the head can be a row.
            let starts_body = spot.gap >= Gap::LineBreak
                && spots.last().is_some_and(|last: &Spot| is_neck(last.text));
            spots.push(spot);
            if starts_body && !is_padded {
                break;
            }
        }
        if !is_as_written {
            spots::place(&mut spots, originals);
        }
        if let Some(first) = spots.first_mut().filter(|_| text::has_blank_line(gap)) {
            first.gap = Gap::BlankLine;
        }
        grid.add_clause(&spots);
    }
    let mut paddings = padding::work_out(&grid, &columns::find(&grid), margin);
    paddings.retain(|&(_, count)| count > 0);
    paddings.sort_unstable();
    paddings
}

fn padded_texts(run: &[Candidate], draft: &str, paddings: &[Padding]) -> Vec<String> {
    let mut paddings = paddings.iter().peekable();
    let padded = |Candidate { printed, .. }: &Candidate| {
        let (mut text, mut copied) = (String::with_capacity(2 * printed.len()), printed.start);
        while let Some(&(offset, count)) = paddings.next_if(|(offset, _)| *offset < printed.end) {
            text.push_str(&draft[std::mem::replace(&mut copied, offset)..offset]);
            push_spaces(&mut text, count);
        }
        text + &draft[copied..printed.end]
    };
    run.iter().map(padded).collect()
}

/// A quick test: whether some gap is wider than the style makes one, or may be there to
/// right-align a cell.
fn has_padding(clause: &Clause, commas: CommaSpacing) -> bool {
    let counts_commas = commas == CommaSpacing::Goals;
    (1..).zip(clause.tokens.array_windows()).any(|(index, [left, right])| match right.gap {
        Gap::None => false,
        _ if (right.starts_line() || left.kind.is_opener())
            && (right.kind == TokenKind::Number || clause.is_sign(index)) =>
        {
            true
        }
        Gap::LineBreak | Gap::BlankLine => false,
        _ if left.kind == TokenKind::Comma && counts_commas => true,
        _ if left.kind == TokenKind::Open => left.is_glued(),
        Gap::Space if right.kind != TokenKind::Comma => false,
        _ => !(left.starts_line() && matches!(clause.text(index - 1), ";" | "->" | "*->")),
    })
}
