//! Takes one clause after another from its tree to its text.

use super::constructs::{BodyParens, OneLiners, RuleLines};
use super::draft::Draft;
use super::measure::Measures;
use super::tables::RowClaim;
use super::writer::{Choices, Document, Writer};
use crate::options::Options;
use crate::syntax::Term;
use crate::text::LineEnding;

/// Its buffers are reused.
pub struct ClausePrinter<'o> {
    options: &'o Options,
    measures: Measures,
    choices: Choices,
    document: Document,
    one_liners: OneLiners,
    /// What the last clause took for granted.
    pub(super) claim: Option<RowClaim>,
}

impl<'o> ClausePrinter<'o> {
    pub fn new(options: &'o Options, line_ending: LineEnding) -> Self {
        Self {
            options,
            measures: Measures::default(),
            choices: Choices::default(),
            document: Document::new(line_ending),
            one_liners: OneLiners::default(),
            claim: None,
        }
    }

    pub fn print(&mut self, root: Term) -> BodyParens {
        let parens = self.lay_out(root);
        self.document.render(root.clause.source);
        parens
    }

    /// Only builds the document, so that the benchmark can tell layout from rendering.
    pub fn lay_out(&mut self, root: Term) -> BodyParens {
        let (clause, options) = (root.clause, self.options);
        let one_line = self.measures.take(clause, options);
        let mut writer =
            Writer::new(clause, one_line, options, &mut self.document, &mut self.choices);
        let lines = self.one_liners.judge(&writer, root);
        self.claim = match lines {
            RuleLines::TableRow => Some(RowClaim::OneLineRule),
            _ => one_line.kept_breaks.rest_on_table.then_some(RowClaim::Wrapped),
        };
        writer.clause(root, lines)
    }

    /// The text of the last clause.
    pub(super) fn draft(&mut self) -> &mut Draft {
        &mut self.document.draft
    }
}
