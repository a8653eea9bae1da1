//! Finds the clauses of a text that no older version has.
//!
//! Whole clauses are compared. A diff of lines might match a `).` or a `!,` with that of
//! another clause, and would then count the neighbours of an edited clause as touched.

use std::borrow::{Borrow, Cow};

use rustc_hash::FxHashSet;

use crate::compare::unchanged;
use crate::format::{Job, LineRange, Program};
use crate::markdown;
use crate::syntax::Item;
use crate::text::{self, Locator};
use crate::warnings::Reviewed;

pub struct Touched {
    /// The lines of each run of touched clauses, in order.
    pub clauses: Vec<LineRange>,
    /// For each line, whether no old text has one like it.
    is_new_line: Vec<bool>,
}

impl Touched {
    /// For a Prolog file, which has these `items`.
    pub fn in_program(olds: &[String], new: &Program, items: &[Reviewed], job: Job) -> Self {
        let olds: Vec<_> = olds.iter().map(|old| Program::new(old, job)).collect();
        let before = olds.iter().map(|old| passages(old.text(), old.reader()));
        let after = passages(new.text(), items.iter().map(|it| &it.item));
        Self::between(&olds, before, new, after)
    }

    pub fn in_document(olds: &[String], new: &str, job: Job) -> Self {
        let olds: Vec<_> = olds.iter().map(|old| Program::new(old, job)).collect();
        let before = olds.iter().map(|old| passages_in_blocks(old.text(), job));
        let new = Program::new(new, job);
        Self::between(&olds, before, &new, passages_in_blocks(new.text(), job))
    }

    fn between<'p>(
        olds: &[Program],
        before: impl Iterator<Item = Passages<'p>>,
        new: &Program,
        (texts, lines): Passages<'p>,
    ) -> Self {
        let mut touched: Vec<_> = lines.into_iter().map(Some).collect();
        for (old_texts, _) in before {
            unchanged(&old_texts, &texts).for_each(|(_, new)| touched[new] = None);
        }
        let clauses = touched
            .split(Option::is_none)
            .filter_map(|run| Some(*run.first()?.as_ref()?.start()..=*run.last()?.as_ref()?.end()))
            .collect();

        let old_lines: FxHashSet<_> = olds.iter().flat_map(|old| old.text().lines()).collect();
        Self {
            clauses,
            is_new_line: new.text().lines().map(|line| !old_lines.contains(line)).collect(),
        }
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
type Passages<'p> = (Vec<Cow<'p, str>>, Vec<LineRange>);

fn passages<'p>(source: &'p str, items: impl Iterator<Item: Borrow<Item<'p>>>) -> Passages<'p> {
    let span_of = |item: &Item| (!item.is_end()).then(|| item.clause.span.clone());
    let spans: Vec<_> = items.filter_map(|item| span_of(item.borrow())).collect();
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

/// The passages of every Prolog block, with their lines in the document.
fn passages_in_blocks<'p>(document: &str, job: Job) -> Passages<'p> {
    let (mut all_texts, mut all_lines) = (Vec::new(), Vec::new());
    markdown::read(document, job, |block, program| {
        let (texts, lines) = passages(program.text(), program.reader());
        all_texts.extend(texts.into_iter().map(|text| Cow::Owned(text.into_owned())));
        all_lines.extend(lines.iter().map(|lines| block.lines_in_document(lines)));
    });
    (all_texts, all_lines)
}
