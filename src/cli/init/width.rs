//! Chooses the margin. A wider one always changes less, so the count of changed
//! lines cannot decide.

use rayon::prelude::*;

use super::Evidence;
use super::code::{File, LEAST_GAIN, Loss};
use super::editorconfig::EditorConfigs;
use crate::options::{LINE_WIDTHS, Options};

pub const KEY: &str = "line_width";

const CUSTOMARY: [usize; 3] = [80, 100, 120];

/// Authors who keep to a margin still let up to this percentage of their lines pass it.
const STRAYS: f64 = 2.0;

/// Takes the `max_line_length` that holds for most of the files.
pub fn from_editorconfig(files: &[&File], options: &mut Options) -> Option<Evidence> {
    let stated = EditorConfigs::default().usual_number("max_line_length", files);
    options.line_width = stated.filter(|width| LINE_WIDTHS.contains(width))?;
    Some(Evidence { key: KEY, text: "The max_line_length of .editorconfig.".to_owned() })
}

/// Takes the narrowest customary margin that nearly all lines keep to.
pub fn from_lines(files: &[&File], options: &mut Options) -> Evidence {
    let widths: Vec<usize> =
        files.par_iter().flat_map_iter(|file| file.statistics(options).line_widths).collect();
    let percent_past = |margin: usize| {
        let past = widths.iter().filter(|&&width| width > margin).count();
        100.0 * past as f64 / widths.len().max(1) as f64
    };
    // Lines that pass even the widest margin, like generated facts, are left out.
    let [usual, .., widest] = CUSTOMARY;
    let is_kept = |margin: &usize| percent_past(*margin) - percent_past(widest) <= STRAYS;
    let margin = CUSTOMARY.into_iter().find(is_kept).unwrap_or(widest);
    options.line_width = margin;
    let text = format!(
        "{:.1}% of the lines of code are wider than {usual} columns, and {:.1}% wider than this.",
        percent_past(usual),
        percent_past(margin)
    );
    Evidence { key: KEY, text }
}

/// Takes the margin, if there is one, at which the code is formatted already.
pub fn from_formatting(files: &[&File], options: &mut Options) -> Option<Evidence> {
    let first_loss = |line_width: usize| -> Option<Loss> {
        let trial = Options { line_width, ..options.clone() };
        files.par_iter().map(|file| file.loss(&trial)).find_first(|loss| loss.lines > 0)
    };
    let fits = |margin: &usize| first_loss(*margin).is_none();
    if fits(&options.line_width) {
        return None;
    }
    let unusual = || {
        // A margin is too narrow if formatting changes a line that is wider than it.
        let is_too_narrow =
            |&margin: &usize| first_loss(margin).is_some_and(|loss| loss.widest > margin);
        let margins = Vec::from_iter(LINE_WIDTHS);
        let narrowest = *margins.get(margins.partition_point(is_too_narrow))?;
        [narrowest.next_multiple_of(10), narrowest].into_iter().find(fits)
    };
    let customary = CUSTOMARY.into_iter().filter(|margin| *margin != options.line_width).find(fits);
    options.line_width = customary.or_else(|| is_telling(files, options).then(unusual)?)?;
    Some(Evidence { key: KEY, text: "The code is formatted to this margin already.".to_owned() })
}

/// Whether so many lines would change that it is worth looking for an unusual margin. A single
/// long line does not suggest one.
fn is_telling(files: &[&File], options: &Options) -> bool {
    let mut lost = 0;
    files.iter().any(|file| {
        lost += file.loss(options).lines;
        lost >= LEAST_GAIN
    })
}
