//! Takes the clauses of a text in turn: each is printed and verified, or else
//! kept as written.

use super::group::{Group, Waiting};
use super::range::Selection;
use super::verify::{self, Verdict};
use super::{Formatted, Program};
use crate::diagnostic::Diagnostic;
use crate::layout::{ClausePrinter, Freedom, Likeness, Page, Printout, Treatment};
use crate::syntax::{ChosenLexis, Clause, Fault, ItemKind, Pragma, Switch};
use crate::text::Locator;
use crate::warnings::Reviewed;

pub fn format_all<'s>(
    program: &'s Program,
    items: impl Iterator<Item = Reviewed<'s>>,
    selection: Option<&Selection>,
) -> Formatted {
    let (source, options, line_ending) =
        (program.text(), program.job.options, program.line_ending());
    let mut run = Run {
        page: Page::new(source, options, line_ending),
        locator: Locator::new(source),
        has_pragmas: Pragma::may_be_in(source),
        switch: Switch::On,
        result: Formatted::plain(String::new()),
    };
    let mut group = Group::new(ClausePrinter::new(options, line_ending));
    for (number, reviewed) in items.enumerate() {
        let is_chosen = selection.is_none_or(|selection| selection.has(number));
        let freedom = if is_chosen { Freedom::Free } else { Freedom::Held };
        run.add(reviewed, freedom, &program.chosen, &mut group);
    }
    run.flush(&mut group);
    run.result.warnings.sort_by_key(|warning| warning.span.start);
    Formatted { text: run.page.finish(), ..run.result }
}

struct Run<'s> {
    page: Page<'s>,
    locator: Locator<'s>,
    has_pragmas: bool,
    switch: Switch,
    /// The result so far. Its text is still on the page.
    result: Formatted,
}

impl<'s> Run<'s> {
    fn add(
        &mut self,
        Reviewed { item, slip, is_evidence, .. }: Reviewed<'s>,
        freedom: Freedom,
        chosen: &ChosenLexis,
        group: &mut Group<'s>,
    ) {
        let (clause, switch) = (&item.clause, self.switch);
        let is_exempt = self.has_pragmas && self.switch.pass(clause);
        let is_disputed = chosen.disputes(clause.gap_start);
        let stays_as_typed = self.warn(clause, slip, is_exempt) || is_evidence;
        if is_exempt || !item.is_broken() {
            self.result.readable += clause.span.len();
        }
        if let Some(root) = clause.root()
            && !(is_exempt || is_disputed || stays_as_typed || is_read_differently(clause))
        {
            let likeness = Likeness::of(root);
            if !group.admits(likeness) {
                self.flush(group);
            }
            return group.push(Waiting { clause: item.clause, switch, freedom }, likeness);
        }
        self.flush(group);
        match item.kind {
            ItemKind::Aside => self.page.copy(clause, 0),
            ItemKind::Broken(fault) => {
                if !is_exempt || hides_a_switch(clause) {
                    self.result.errors.push(fault.diagnostic(&mut self.locator));
                    self.result.unreadable.push(clause.span.clone());
                }
                // In `a. // why` the mistaken comment stays beside the clause that it is about.
                let gap = &clause.source[clause.gap_start..clause.span.start];
                let shares_line = clause.gap_start > 0 && gap.trim_matches([' ', '\t']).is_empty();
                if is_disputed || shares_line {
                    self.page.copy(clause, 0)
                } else {
                    self.keep(clause, switch, Treatment::Verbatim)
                }
            }
            _ if is_disputed => {
                let message =
                    "left as written: systems disagree on a `/*` in a comment here; set `dialect`";
                let remark = self.at_clause(clause, message.to_owned());
                self.result.remarks.push(remark);
                self.page.copy(clause, 0);
            }
            ItemKind::End => self.keep(clause, switch, Treatment::End),
            ItemKind::Clause if stays_as_typed => self.page.copy(clause, 0),
            ItemKind::Clause => self.keep(clause, switch, Treatment::Verbatim),
        }
    }

    /// Returns whether `clause` has a slip. It must then stay as typed, to show what was meant.
    fn warn(&mut self, clause: &Clause, slip: Option<Box<Fault>>, is_exempt: bool) -> bool {
        let mut has_slip = slip.is_some();
        if let (Some(fault), false) = (slip, is_exempt) {
            self.result.warnings.push(fault.diagnostic(&mut self.locator));
        }
        // A mistyped `plfmt: on` is worth a warning though formatting is off.
        if self.has_pragmas && !clause.pragmas().any(|pragma| pragma == Pragma::Skip) {
            for fault in clause.idle_pragmas() {
                self.result.warnings.push(fault.diagnostic(&mut self.locator));
                has_slip = true;
            }
        }
        has_slip
    }

    /// Writes the clauses that have waited in `group`.
    fn flush(&mut self, group: &mut Group) {
        group.print(|waiting, printout| self.write(waiting, printout));
    }

    fn write(&mut self, Waiting { clause, switch, .. }: &Waiting, printout: &Printout) {
        for guess in clause.guesses() {
            let message = format!("guessed that `{}` is an operator", &clause.source[guess.span()]);
            self.result.remarks.push(Diagnostic::new(&mut self.locator, guess.span(), message));
        }
        let added = self.page.add(clause, *switch, Treatment::Printed(printout));
        let (length, verdict) =
            (added.len(), verify::check_printed(clause, printout.parens, added));
        self.take_back_if_wrong(clause, length, verdict);
    }

    /// Formats only the gap before `clause`.
    fn keep(&mut self, clause: &Clause, switch: Switch, treatment: Treatment) {
        let added = self.page.add(clause, switch, treatment);
        let (length, verdict) = (added.len(), verify::check_verbatim(clause, added));
        self.take_back_if_wrong(clause, length, verdict);
    }

    fn take_back_if_wrong(&mut self, clause: &Clause, length: usize, verdict: Verdict) {
        if let Err(difference) = verdict {
            self.page.copy(clause, length);
            let error = self.at_clause(clause, difference.to_string());
            self.result.errors.push(error);
        }
    }

    fn at_clause(&mut self, clause: &Clause, message: String) -> Diagnostic {
        Diagnostic::new(&mut self.locator, clause.span.start..clause.span.start, message)
    }
}

/// Whether an unclosed quote has taken in a `% plfmt: on`, and with it text that
/// the author expects to be formatted.
fn hides_a_switch(clause: &Clause) -> bool {
    let mut lines = clause.source[clause.span.clone()].lines();
    clause.span.end == clause.source.len()
        && lines.any(|line| line.starts_with(['%', '/']) && Pragma::parse(line) == Some(Pragma::On))
}

/// SWI-Prolog skips a first line that starts with `#`, and other systems do not. Nor do all
/// have a preprocessor, or agree on where some comments start and end.
fn is_read_differently(clause: &Clause) -> bool {
    let is_disputed = |comment| clause.may_end_early(comment) || clause.may_extend_atom(comment);
    clause.span.start == 0 && clause.source.starts_with('#')
        || clause.may_be_preprocessor_line()
        || clause.inner_comments().iter().any(is_disputed)
}
