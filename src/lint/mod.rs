//! Checks the guidelines that formatting cannot fix. It reads the syntax tree, and does not
//! depend on the layout code.

mod comment_tags;
mod docs;
mod findings;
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

use crate::syntax::Item;
use findings::Report;
use naming::Variables;
use outline::Outline;
use singletons::Singletons;
use template::Template;

/// Whether a text is a whole file or only a part of a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    File,
    /// A block in a Markdown document. The prose serves as its header comment, and other blocks
    /// may define further predicates.
    Excerpt,
}

/// Checks the items of a text as they go by, and then what needs all of them.
pub struct Linter<'s> {
    report: Report<'s>,
    outline: Outline<'s>,
    variables: Variables<'s>,
    singletons: Singletons,
    templates: Vec<Template<'s>>,
}

impl<'s> Linter<'s> {
    pub fn new(extent: Extent, settings: &'s LintSettings) -> Self {
        Self {
            report: Report::new(settings),
            outline: Outline::new(extent),
            variables: Variables::default(),
            singletons: Singletons::default(),
            templates: Vec::new(),
        }
    }

    pub fn add(&mut self, item: &Item<'s>) {
        let (clause, report) = (&item.clause, &mut self.report);
        report.note_pragmas(clause);
        self.outline.add(item);
        comment_tags::check(clause, report);
        let templates = template::in_comments(clause);
        if let Some(root) = clause.root() {
            idioms::check(root, &templates, report);
            size::check_clause(root, report);
            naming::check_lists(root, report);
            if report.wants(Rule::VariableStyle) {
                self.variables.add(clause);
            }
            if report.wants(Rule::SingletonVariable) {
                self.singletons.check(root, report);
            }
        }
        self.templates.extend(templates);
    }

    /// The findings in `source`, in order, once all its items have been added.
    pub fn finish(self, source: &str, formatted: AfterFormatting) -> Vec<Finding> {
        let Self { mut report, outline, variables, templates, .. } = self;
        idioms::check_final_cuts(&outline, &mut report);
        docs::check(&outline, &templates, &mut report);
        naming::check_predicates(&outline, &mut report);
        variables.check(&mut report);
        size::check_arities(&outline, &mut report);
        size::check_lines(source, formatted, &mut report);
        report.finish(source)
    }
}
