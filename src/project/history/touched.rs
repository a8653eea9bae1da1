//! Finds the clauses of a text that an older version does not have.
//!
//! Whole clauses are compared. A diff of lines cannot tell whose `).` or `!,` it
//! has matched, and would draw in the neighbours of an edit.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;
use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

use crate::format::{Job, LineRange, Program};
use crate::syntax::Item;
use crate::text::{self, Locator};

/// After this, what is not yet matched counts as touched.
const PATIENCE: Duration = Duration::from_secs(5);

pub struct Touched {
    /// In order, one range for each run of touched clauses.
    pub clauses: Vec<LineRange>,
    /// For each line, whether the old text has none like it.
    is_new_line: Vec<bool>,
}

impl Touched {
    pub fn between(old: &str, new: &str, job: Job) -> Self {
        let programs = [old, new].map(|text| Program::new(text, job));
        let [(old, _), (new, lines)] = programs.each_ref().map(passages);
        let deadline = Some(Instant::now() + PATIENCE);
        let changes = capture_diff_slices_deadline(Algorithm::Patience, &old, &new, deadline);
        let clauses = changes
            .iter()
            .filter(|change| matches!(change.tag(), DiffTag::Insert | DiffTag::Replace))
            .filter_map(|change| {
                let run = &lines[change.new_range()];
                Some(*run.first()?.start()..=*run.last()?.end())
            })
            .collect();

        let [old, new] = programs.each_ref().map(|program| program.reader().clause().source);
        let old_lines: FxHashSet<_> = old.lines().collect();
        Self { clauses, is_new_line: new.lines().map(|line| !old_lines.contains(line)).collect() }
    }

    /// Whether `line` is in a touched clause, or is a new line of comment.
    pub fn covers(&self, line: usize) -> bool {
        let next = self.clauses.partition_point(|run| *run.end() < line);
        self.clauses.get(next).is_some_and(|run| run.contains(&line))
            || self.is_new_line.get(line.saturating_sub(1)) == Some(&true)
    }
}

/// The text and the lines of each clause. The text has the clause's indentation
/// and the rest of its last line, and line ends of one kind.
fn passages<'p>(program: &'p Program) -> (Vec<Cow<'p, str>>, Vec<LineRange>) {
    let mut reader = program.reader();
    let source = reader.clause().source;
    let mut spans = Vec::new();
    while let Some(item) = reader.next_item() {
        spans.extend((!matches!(item, Item::End)).then(|| reader.clause().span.clone()));
    }
    let next_starts = spans.iter().skip(1).map(|span| span.start).chain([source.len()]);
    let mut locator = Locator::new(source);
    spans
        .iter()
        .zip(next_starts)
        .map(|(span, next_start)| {
            let start = span.start - text::indentation(source, span.start).map_or(0, str::len);
            let end = text::line_end(&source[..next_start], span.end);
            let passage = source[start..end].trim_end_matches('\r');
            let passage = if passage.contains('\r') {
                passage.replace('\r', "").into()
            } else {
                passage.into()
            };
            (passage, locator.locate(span.start).0..=locator.locate(span.end).0)
        })
        .unzip()
}
