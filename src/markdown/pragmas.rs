//! Follows the pragmas in the prose, like `<!-- plfmt: skip -->`. They apply to blocks as
//! `% plfmt: skip` applies to clauses.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::syntax::{Pragma, Switch};
use crate::text::Locator;

/// What the pragmas above a block ask for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wish {
    Format,
    Keep,
}

pub struct Pragmas<'d> {
    document: &'d str,
    locator: Locator<'d>,
    switch: Switch,
    /// What was asked for the next block alone, as by `skip`.
    next: Wish,
    /// A warning for each pragma that does nothing.
    pub warnings: Vec<Diagnostic>,
}

impl<'d> Pragmas<'d> {
    pub fn new(document: &'d str) -> Self {
        let locator = Locator::new(document);
        Self { document, locator, switch: Switch::On, next: Wish::Format, warnings: Vec::new() }
    }

    /// Follows the comments in the HTML at `span`.
    pub fn follow(&mut self, mut span: Range<usize>) {
        while let Some((before, rest)) = self.document[span.clone()].split_once("<!--")
            && let Some((words, after)) = rest.split_once("-->")
        {
            let comment = span.start + before.len()..span.end - after.len();
            span.start = comment.end;
            // In a quotation, the words may follow the `>` of the next line.
            self.obey(words.trim_start_matches([' ', '\t', '\r', '\n', '>', '-']), comment);
        }
    }

    fn obey(&mut self, words: &str, comment: Range<usize>) {
        match Pragma::parse(words) {
            Some(Pragma::Skip) => self.next = Wish::Keep,
            pragma @ Some(Pragma::Off | Pragma::On) => self.switch = self.switch.after(pragma),
            _ if Pragma::is_attempted_in(words) => {
                let message = "this pragma does nothing; outside a block, write `plfmt: skip`, \
                               `plfmt: off` or `plfmt: on`";
                self.warnings.push(Diagnostic::new(&mut self.locator, comment, message.to_owned()));
                // The author of a faulty pragma most likely wanted the next block left alone.
                self.next = Wish::Keep;
            }
            _ => {}
        }
    }

    /// Returns what the pragmas ask for the block that starts here. A pending `skip` is used up
    /// by this.
    pub fn take_wish(&mut self) -> Wish {
        let own = std::mem::replace(&mut self.next, Wish::Format);
        if self.switch == Switch::Off { Wish::Keep } else { own }
    }
}
