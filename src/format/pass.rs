//! One run of all the stages over a text. `settle.rs` repeats it until nothing changes.

use super::footprints::{self, Footprint};
use super::range::Selection;
use super::{Formatted, Program, run, verify};
use crate::diagnostic::Diagnostic;
use crate::syntax::{ConflictSearch, find_half_character};
use crate::text::Locator;
use crate::warnings::Reviewed;

impl Program<'_> {
    /// Formats `items`, which must be this program's. With no `selection`, it takes them all.
    pub(crate) fn pass<'i>(
        &'i self,
        items: impl Iterator<Item = Reviewed<'i>>,
        selection: Option<&Selection>,
    ) -> Formatted {
        let (mut conflicts, mut before) = (ConflictSearch::new(&self.text), Vec::new());
        let mut half_character = None;
        let items = items.inspect(|Reviewed { item, .. }| {
            conflicts.look_at(&item.clause);
            if half_character.is_none() {
                half_character = find_half_character(item);
            }
            if selection.is_some() {
                footprints::add(item, &mut before);
            }
        });
        let mut result = run::format_all(self, items, selection);
        if let Some(obstacle) = conflicts.finish().or(half_character) {
            // `unreadable` is kept, since it may yet show the text to be another language.
            result = Formatted {
                text: self.text.to_string(),
                errors: vec![obstacle.diagnostic(&mut Locator::new(&self.text))],
                warnings: Vec::new(),
                remarks: Vec::new(),
                is_kept_whole: true,
                ..result
            };
        } else if let Some(selection) = selection {
            self.keep_only(selection, &before, &mut result);
        }
        result.text = self.framed(result.text);
        result.unreadable.iter_mut().for_each(|span| *span = self.in_source(span));
        result
            .errors
            .iter_mut()
            .chain(&mut result.warnings)
            .chain(&mut result.remarks)
            .for_each(|diagnostic| self.place_in_source(diagnostic));
        result
    }

    /// Undoes what `result` has changed outside the chosen clauses.
    fn keep_only(&self, selection: &Selection, before: &[Footprint], result: &mut Formatted) {
        let whole = std::mem::take(&mut result.text);
        let after = (whole != self.text).then(|| footprints::of(self.reader_of(&whole)));
        selection.splice(
            [&self.text, &whole],
            [before, after.as_deref().unwrap_or(before)],
            result,
        );
        if result.text != self.text
            && let Err(difference) =
                verify::check_spliced(self.reader(), self.reader_of(&result.text))
        {
            result.text = self.text.to_string();
            let mut locator = Locator::new(&self.text);
            result.errors.push(Diagnostic::new(&mut locator, 0..0, difference.to_string()));
        }
    }
}
