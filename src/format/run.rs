//! Takes the clauses of a text in turn: each is printed and verified, or else
//! kept as written.

use super::group::{Group, Waiting};
use super::range::Selection;
use super::verify::{self, Verdict};
use super::{Formatted, line_ends};
use crate::diagnostic::Diagnostic;
use crate::layout::{ClausePrinter, Freedom, Likeness, Page, Printout, Switch, Treatment};
use crate::options::Options;
use crate::syntax::{Clause, Doubt, Item, Lexis, Pragma, Reader, Reading};
use crate::text::Locator;

pub fn format_all<'s>(
    mut reader: Reader<'s>,
    reading: &Reading,
    options: &'s Options,
    selection: Option<&Selection>,
) -> Formatted {
    let source = reader.clause().source;
    let line_ending = line_ends::commonest(source, reading.lexis);
    let mut run = Run {
        page: Page::new(source, options, line_ending),
        locator: Locator::new(source),
        has_pragmas: Pragma::may_be_in(source),
        switch: Switch::On,
        result: Formatted::plain(String::new()),
    };
    let mut group = Group::new(ClausePrinter::new(options, line_ending));
    for number in 0.. {
        let Some(item) = reader.next_item() else { break };
        let is_chosen = selection.is_none_or(|selection| selection.has(number));
        let freedom = if is_chosen { Freedom::Free } else { Freedom::Held };
        run.add(item, freedom, &mut reader, reading, &mut group);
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
        item: Item,
        freedom: Freedom,
        reader: &mut Reader<'s>,
        reading: &Reading,
        group: &mut Group<'s>,
    ) {
        let doubt = reader.take_doubt();
        let (clause, switch) = (reader.clause(), self.switch);
        let is_exempt = self.follow_pragmas(clause);
        let is_disputed = reading.disputes(clause.gap_start);
        let is_doubted = self.warn(clause, doubt, is_exempt);
        if is_exempt || !matches!(item, Item::Broken(_)) {
            self.result.readable += clause.span.len();
        }
        if let (Item::Clause, Some(root)) = (&item, clause.root())
            && !(is_exempt || is_disputed || is_doubted || is_read_differently(clause))
        {
            let likeness = Likeness::of(root);
            if !group.admits(likeness) {
                self.flush(group);
            }
            return group.push(reader, likeness, switch, freedom);
        }
        self.flush(group);
        let (clause, lexis) = (reader.clause(), reader.lexis());
        match item {
            Item::Aside => self.page.copy(clause, 0),
            Item::Broken(fault) => {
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
                    self.keep(clause, lexis, switch, Treatment::Verbatim)
                }
            }
            _ if is_disputed => {
                let message =
                    "left as written: systems disagree on a `/*` in a comment here; set `dialect`";
                let remark = self.at_clause(clause, message.to_owned());
                self.result.remarks.push(remark);
                self.page.copy(clause, 0);
            }
            Item::End => self.keep(clause, lexis, switch, Treatment::End),
            Item::Clause if is_doubted => self.page.copy(clause, 0),
            Item::Clause => self.keep(clause, lexis, switch, Treatment::Verbatim),
        }
    }

    /// Returns whether `clause` must stay as typed, to show what its author meant.
    fn warn(&mut self, clause: &Clause, doubt: Option<Doubt>, is_exempt: bool) -> bool {
        let mut is_doubted = doubt.is_some();
        if let (Some(Doubt::Slip(fault)), false) = (doubt, is_exempt) {
            self.result.warnings.push(fault.diagnostic(&mut self.locator));
        }
        // A mistyped `plfmt: on` is worth a warning though formatting is off.
        if self.has_pragmas && !clause.pragmas().any(|pragma| pragma == Pragma::Skip) {
            for fault in clause.idle_pragmas() {
                self.result.warnings.push(fault.diagnostic(&mut self.locator));
                is_doubted = true;
            }
        }
        is_doubted
    }

    /// Writes the clauses that have waited in `group`.
    fn flush(&mut self, group: &mut Group) {
        group.print(|waiting, printout| self.write(waiting, printout));
    }

    fn write(&mut self, Waiting { clause, lexis, switch, .. }: &Waiting, printout: &Printout) {
        for guess in clause.guesses() {
            let message = format!("guessed that `{}` is an operator", &clause.source[guess.span()]);
            self.result.remarks.push(Diagnostic::new(&mut self.locator, guess.span(), message));
        }
        let added = self.page.add(clause, *switch, Treatment::Printed(printout));
        let (length, verdict) =
            (added.len(), verify::check_printed(clause, *lexis, printout.parens, added));
        self.take_back_if_wrong(clause, length, verdict);
    }

    /// Formats only the gap before `clause`.
    fn keep(&mut self, clause: &Clause, lexis: Lexis, switch: Switch, treatment: Treatment) {
        let added = self.page.add(clause, switch, treatment);
        let (length, verdict) = (added.len(), verify::check_verbatim(clause, lexis, added));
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

    /// Returns whether a pragma asks for `clause` to be left alone. One inside
    /// a clause cannot cover less than all of it.
    fn follow_pragmas(&mut self, clause: &Clause) -> bool {
        if !self.has_pragmas {
            return false;
        }
        let pragma = |comment| Pragma::parse(clause.comment_text(comment));
        self.switch = clause.leading_comments().iter().map(pragma).fold(self.switch, Switch::after);
        let mut is_exempt =
            self.switch == Switch::Off || clause.pragmas().any(|pragma| pragma == Pragma::Skip);
        for pragma in clause.inner_comments().iter().map(pragma) {
            self.switch = self.switch.after(pragma);
            is_exempt |= self.switch == Switch::Off;
        }
        // In `a. % plfmt: off` the switch is for the clauses below.
        self.switch = self.switch.after(clause.closing_comment.as_ref().and_then(pragma));
        is_exempt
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
