//! Checks the guidelines that formatting cannot fix. It reads the syntax tree, and does not
//! depend on the layout code.

mod comment_tags;
mod docs;
mod findings;
mod goals;
mod idioms;
mod naming;
mod outline;
mod rules;
mod singletons;
mod size;
mod template;

pub use findings::Finding;
pub use rules::{LintSettings, Rule};
pub use size::AfterFormatting;

use crate::syntax::Reader;
use findings::Report;
use outline::Outline;

/// Whether a text is a whole file or only a part of a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    File,
    /// A block in a Markdown document. The prose serves as its header comment, and other blocks
    /// may define further predicates.
    Excerpt,
}

/// The findings in the file that `reader` reads, in order.
pub fn lint(reader: Reader, formatted: AfterFormatting, settings: &LintSettings) -> Vec<Finding> {
    lint_as(Extent::File, reader, formatted, settings)
}

pub fn lint_as(
    extent: Extent,
    mut reader: Reader,
    formatted: AfterFormatting,
    settings: &LintSettings,
) -> Vec<Finding> {
    let source = reader.clause().source;
    let mut report = Report::new(settings);
    let mut outline = Outline::new(extent);
    let mut variables = naming::Variables::default();
    let mut singletons = singletons::Singletons::default();
    let mut templates = Vec::new();
    while let Some(item) = reader.next_item() {
        let clause = reader.clause();
        report.note_pragmas(clause);
        outline.add(&item, clause);
        comment_tags::check(clause, &mut report);
        let own_templates = template::in_comments(clause);
        if let Some(root) = clause.root() {
            idioms::check(root, &own_templates, &mut report);
            size::check_clause(root, &mut report);
            naming::check_lists(root, &mut report);
            if report.wants(Rule::VariableStyle) {
                variables.add(clause);
            }
            if report.wants(Rule::SingletonVariable) {
                singletons.check(root, reader.lexis(), &mut report);
            }
        }
        templates.extend(own_templates);
    }
    idioms::check_final_cuts(&outline, &mut report);
    docs::check(&outline, &templates, &mut report);
    naming::check_predicates(&outline, &mut report);
    variables.check(&mut report);
    size::check_arities(&outline, &mut report);
    size::check_lines(source, formatted, &mut report);
    report.finish(source)
}
