//! Takes the clauses of a text in turn: each is printed and verified, or else
//! kept as written.

use super::{Formatted, line_ends, verify};
use crate::diagnostic::Diagnostic;
use crate::layout::{ClausePrinter, Page, Switch, Treatment};
use crate::options::Options;
use crate::syntax::{Clause, Item, Lexis, Pragma, Reader, Reading};
use crate::text::Locator;

pub fn format_all(mut reader: Reader, reading: &Reading, options: &Options) -> Formatted {
    let source = reader.clause().source;
    let line_ending = line_ends::commonest(source, reading.lexis);
    let mut run = Run {
        page: Page::new(source, options, reading.lexis, line_ending),
        printer: ClausePrinter::new(options, line_ending),
        locator: Locator::new(source),
        switch: Switch::On,
        errors: Vec::new(),
        remarks: Vec::new(),
        unreadable: 0,
    };
    while let Some(item) = reader.next_item() {
        run.add(item, reader.clause(), reader.lexis(), reading);
    }
    Formatted {
        text: run.page.finish(),
        errors: run.errors,
        remarks: run.remarks,
        unreadable: run.unreadable,
    }
}

struct Run<'s> {
    page: Page<'s>,
    printer: ClausePrinter<'s>,
    locator: Locator<'s>,
    switch: Switch,
    errors: Vec<Diagnostic>,
    remarks: Vec<Diagnostic>,
    unreadable: usize,
}

impl Run<'_> {
    fn add(&mut self, item: Item, clause: &Clause, lexis: Lexis, reading: &Reading) {
        let switch = self.switch;
        let is_exempt = self.follow_pragmas(clause);
        let is_aside = matches!(item, Item::Aside);
        let is_disputed = !is_aside && reading.disputes(clause.gap_start);
        if is_disputed {
            let message = "left as written: systems disagree on the `/*` inside a comment here; set `dialect`";
            self.remark(clause, message.to_owned());
        }
        let is_verbatim = is_exempt || !matches!(item, Item::Clause);
        let is_end = matches!(item, Item::End);
        if let Item::Broken(fault) = item
            && !is_exempt
        {
            self.errors.push(fault.diagnostic(&mut self.locator));
            self.unreadable += clause.span.len();
        }
        if is_disputed || is_aside {
            return self.page.copy(clause, 0);
        }
        let (added, verdict) = match clause.root().filter(|_| !is_verbatim) {
            Some(root) => {
                self.remark_on_guesses(clause);
                let parens = self.printer.print(root);
                let added = self.page.add(clause, switch, Treatment::Printed(&mut self.printer));
                (added.len(), verify::check_printed(clause, lexis, parens, added))
            }
            None => {
                let added = self.page.add(
                    clause,
                    switch,
                    if is_end { Treatment::End } else { Treatment::Verbatim },
                );
                (added.len(), verify::check_verbatim(clause, lexis, added))
            }
        };
        if let Err(difference) = verdict {
            self.page.copy(clause, added);
            let message = format!(
                "formatting would change {difference}, so this clause is left as written; this is a bug in plfmt"
            );
            self.errors.push(Diagnostic::new(
                &mut self.locator,
                clause.span.start..clause.span.start,
                message,
            ));
        }
    }

    /// Returns whether a pragma asks for `clause` to be left alone. One inside
    /// a clause cannot cover less than all of it.
    fn follow_pragmas(&mut self, clause: &Clause) -> bool {
        let pragma = |comment| Pragma::parse(clause.comment_text(comment));
        let mut is_exempt = false;
        for pragma in clause.leading_comments().iter().map(pragma) {
            is_exempt |= pragma == Some(Pragma::Skip);
            self.switch = self.switch.after(pragma);
        }
        is_exempt |= self.switch == Switch::Off;
        for pragma in clause.inner_comments().iter().map(pragma) {
            is_exempt |= matches!(pragma, Some(Pragma::Skip | Pragma::Off));
            self.switch = self.switch.after(pragma);
        }
        is_exempt
    }

    fn remark_on_guesses(&mut self, clause: &Clause) {
        for guess in clause.guesses() {
            let message = format!("guessed that `{}` is an operator", &clause.source[guess.span()]);
            self.remarks.push(Diagnostic::new(&mut self.locator, guess.span(), message));
        }
    }

    fn remark(&mut self, clause: &Clause, message: String) {
        self.remarks.push(Diagnostic::new(
            &mut self.locator,
            clause.span.start..clause.span.start,
            message,
        ));
    }
}
