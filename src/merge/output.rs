//! Writes the merged text, with Git's markers around the conflicts.

use super::pieces::Gap;
use super::plan::{Fate, Step};
use super::three::{BASE, OURS, THEIRS, Three};
use crate::project::{Encoding, Markers, Merged};
use crate::text::LineEnding;

pub fn write(
    steps: &[Step],
    ending: LineEnding,
    markers: &Markers,
    encoding: Encoding,
) -> Merged<String> {
    let mut output = Output::new(ending);
    // A run of conflicts, such as a clause with its comments, is shown as one.
    for run in steps.chunk_by(|one, next| one.is_conflict() && next.is_conflict()) {
        if run[0].is_conflict() {
            let sides = [BASE, OURS, THEIRS].map(|version| lines_of(run, version, ending));
            output.add_lines(&marked(&sides, ending, markers, encoding));
        } else {
            output.add_step(&run[0], OURS);
        }
    }
    let text = output.text;
    if steps.iter().any(Step::is_conflict) { Merged::Conflicts(text) } else { Merged::Clean(text) }
}

/// The text with our side of each conflict, and where each step ends in it.
pub fn with_our_side(steps: &[Step], ending: LineEnding) -> (String, Vec<usize>) {
    let mut output = Output::new(ending);
    let end_of = |step| {
        output.add_step(step, OURS);
        output.text.len()
    };
    let ends = steps.iter().map(end_of).collect();
    (output.text, ends)
}

/// What `version` has in some conflicts, as whole lines.
fn lines_of(conflicts: &[Step], version: usize, ending: LineEnding) -> String {
    // The first gap starts with the end of the line above, for which this stands in.
    let mut output = Output::new(ending);
    output.add_lines("%");
    conflicts.iter().for_each(|step| output.add_step(step, version));
    let text = output.text + ending.as_str();
    text.split_once('\n').map_or("", |(_, lines)| lines).to_owned()
}

/// The sides between markers. The first and last lines that they share stand outside.
fn marked(
    sides: &Three<String>,
    ending: LineEnding,
    markers: &Markers,
    encoding: Encoding,
) -> String {
    let lines = sides.each_ref().map(|side| Vec::from_iter(side.split_inclusive('\n')));
    let shown = &lines[if markers.shows_base { BASE } else { OURS }..];
    let shortest =
        shown.iter().map(Vec::len).min().filter(|_| sides[OURS] != sides[THEIRS]).unwrap_or(0);
    let are_alike = |index: &dyn Fn(usize) -> usize| {
        shown.windows(2).all(|pair| pair[0][index(pair[0].len())] == pair[1][index(pair[1].len())])
    };
    let above = (0..shortest).take_while(|&line| are_alike(&|_| line)).count();
    let below = (1..=shortest - above).take_while(|&line| are_alike(&|count| count - line)).count();
    let middle = |version: usize| lines[version][above..lines[version].len() - below].concat();
    let marker = |sign: &str, version: Option<usize>| {
        let label = version.map(|version| format!(" {}", encoding.spell(&markers.labels[version])));
        sign.repeat(markers.size) + &label.unwrap_or_default() + ending.as_str()
    };

    let mut text = lines[OURS][..above].concat() + &marker("<", Some(OURS)) + &middle(OURS);
    if markers.shows_base {
        text += &(marker("|", Some(BASE)) + &middle(BASE));
    }
    text += &(marker("=", None) + &middle(THEIRS) + &marker(">", Some(THEIRS)));
    text + &lines[OURS][lines[OURS].len() - below..].concat()
}

struct Output {
    text: String,
    ending: LineEnding,
    /// Where the last piece starts.
    last: usize,
}

impl Output {
    fn new(ending: LineEnding) -> Self {
        Self { text: String::new(), ending, last: 0 }
    }

    /// Adds a step. If it is a conflict, that is what `version` has.
    fn add_step(&mut self, step: &Step, version: usize) {
        match &step.fate {
            Fate::Kept(kept) => self.add(kept.gap, &kept.text),
            Fate::Dropped => {}
            Fate::EditsClash(gap, texts) => self.add(*gap, &texts[version]),
            Fate::Conflict => step.here[version].iter().for_each(|it| self.add(it.gap, it.text)),
        }
    }

    fn add_lines(&mut self, lines: &str) {
        let ending = self.ending.as_str();
        let gap = Gap { blanks: ending, only_after: None };
        self.add(gap, lines.strip_suffix(ending).unwrap_or(lines));
    }

    fn add(&mut self, gap: Gap, text: &str) {
        self.text += match gap.only_after {
            Some(neighbour) if *neighbour == self.text[self.last..] => gap.blanks,
            _ if self.text.is_empty() => "",
            Some(_) => self.ending.as_str(),
            None => gap.blanks,
        };
        self.last = self.text.len();
        self.text += text;
    }
}
