//! Formats only the clauses that touch some lines. The whole text is formatted with the other
//! clauses held as they are, and the chosen ones are taken from the result.

use std::ops::{Range, RangeInclusive};

use super::Formatted;
use super::footprints::Footprint;
use crate::text::Locator;
use crate::warnings::Reviewed;

/// Lines counted from 1, both ends included.
pub type LineRange = RangeInclusive<usize>;

/// What to format of one clause.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Nothing,
    Clause,
    /// One range runs from the clause above into this one, so the gap between them counts too.
    ClauseAndGap,
}

/// The choice for each clause of a text, in order.
pub struct Selection(Vec<Choice>);

impl Selection {
    pub fn new(source: &str, items: &[Reviewed], lines: &[LineRange]) -> Self {
        let (ranges, mut locator) = (Ranges::new(lines), Locator::new(source));
        let mut end_above = None;
        let choose = |Reviewed { item, .. }: &Reviewed| {
            let [first, last] = [item.clause.span.start, item.clause.span.end]
                .map(|offset| locator.locate(offset).0);
            match end_above.replace(last) {
                _ if !ranges.has_one_over(last, first) => Choice::Nothing,
                Some(above) if ranges.has_one_over(above, first) => Choice::ClauseAndGap,
                _ => Choice::Clause,
            }
        };
        Self(items.iter().filter(|it| !it.item.is_end()).map(choose).collect())
    }

    /// Whether the clause with this number, counted from 0, is to be formatted.
    pub fn has(&self, clause: usize) -> bool {
        self.0.get(clause).is_some_and(|&choice| choice != Choice::Nothing)
    }

    /// Gives `result` the text of `source` with the chosen clauses of `whole`, and drops its
    /// diagnostics about the others. `before` and `after` are the footprints in those texts.
    pub fn splice(
        &self,
        [source, whole]: [&str; 2],
        [before, after]: [&[Footprint]; 2],
        result: &mut Formatted,
    ) {
        let (mut text, mut chosen) = (String::new(), Vec::<Range<usize>>::new());
        // Where the last chosen clause ends: in the source, in `whole`, and in `text`.
        let (mut source_end, mut whole_end, mut text_end) = (0, 0, 0);
        for ((old, new), choice) in before.iter().zip(after).zip(&self.0) {
            match choice {
                Choice::Nothing => continue,
                Choice::Clause => text.push_str(&source[source_end..old.line.start]),
                Choice::ClauseAndGap => {
                    text.truncate(text_end);
                    text.push_str(&whole[whole_end..new.line.start]);
                }
            }
            text.push_str(&whole[new.line.clone()]);
            (source_end, whole_end, text_end) = (old.line.end, new.line.end, text.len());
            // `a % why` with its `.` on the next line has become `a. % why`. A clause that
            // followed the `.` must not end up in that comment.
            let rest = || source[source_end..].lines().next().unwrap_or("");
            if new.line.end > new.clause.end
                && old.line.end == old.clause.end
                && !rest().trim().is_empty()
            {
                let is_crlf = whole[whole_end..].trim_start_matches(' ').starts_with('\r');
                text.push_str(if is_crlf { "\r\n" } else { "\n" });
            }
            chosen.push(old.line.clone());
        }
        result.text = text + &source[source_end..];
        for diagnostics in [&mut result.errors, &mut result.warnings, &mut result.remarks] {
            diagnostics.retain(|diagnostic| {
                let next = chosen.partition_point(|span| span.end < diagnostic.span.start);
                chosen.get(next).is_some_and(|span| span.start <= diagnostic.span.start)
            });
        }
    }
}

/// The first line of each range, in order, with the furthest last line of the ranges so far.
struct Ranges(Vec<(usize, usize)>);

impl Ranges {
    fn new(lines: &[LineRange]) -> Self {
        let mut ranges: Vec<_> = lines.iter().cloned().map(LineRange::into_inner).collect();
        ranges.sort_unstable();
        let mut furthest = 0;
        for (_, end) in &mut ranges {
            furthest = furthest.max(*end);
            *end = furthest;
        }
        Self(ranges)
    }

    fn has_one_over(&self, latest_start: usize, earliest_end: usize) -> bool {
        let started = self.0.partition_point(|(start, _)| *start <= latest_start);
        self.0[..started].last().is_some_and(|(_, end)| *end >= earliest_end)
    }
}
