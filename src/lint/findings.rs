//! Collects findings, except for rules that are switched off or that a pragma allows.

use std::ops::Range;

use super::rules::{LintSettings, Rule};
use crate::cure::Cures;
use crate::diagnostic::Diagnostic;
use crate::named_enum::NamedEnum;
use crate::syntax::{Clause, Pragma};
use crate::text::{self, Locator};

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: Rule,
    pub diagnostic: Diagnostic,
}

pub struct Report<'r> {
    pub settings: &'r LintSettings,
    found: Vec<(Range<usize>, Rule, String, Cures)>,
    /// Each span of the text that an `allow` pragma covers, with the rules that it allows. The
    /// spans are in order.
    allowed: Vec<(Range<usize>, Vec<Rule>)>,
}

impl<'r> Report<'r> {
    pub fn new(settings: &'r LintSettings) -> Self {
        Self { settings, found: Vec::new(), allowed: Vec::new() }
    }

    pub fn wants(&self, rule: Rule) -> bool {
        self.settings.runs(rule)
    }

    pub fn add(&mut self, rule: Rule, span: Range<usize>, advice: impl Into<String>) {
        self.add_with_cures(rule, span, advice.into(), Cures::NONE);
    }

    pub fn add_with_cures(&mut self, rule: Rule, span: Range<usize>, advice: String, cures: Cures) {
        if self.wants(rule) {
            self.found.push((span, rule, advice, cures));
        }
    }

    /// `% plfmt: allow RULE` covers the next clause with the comments above it
    /// and after it on its last line.
    pub fn note_pragmas(&mut self, clause: &Clause) {
        let names = clause.pragmas().filter_map(|pragma| match pragma {
            Pragma::Allow(names) => Some(names),
            _ => None,
        });
        let words = names.flat_map(|names| names.split(|c: char| !c.is_alphanumeric() && c != '-'));
        let rules: Vec<Rule> = words.filter_map(Rule::named).collect();
        if !rules.is_empty() {
            let line_end = |offset: usize| text::line_end(clause.source, offset);
            let start = if clause.gap_start == 0 {
                0
            } else {
                line_end(clause.gap_start).min(clause.span.start)
            };
            self.allowed.push((start..line_end(clause.span.end), rules));
        }
    }

    pub fn finish(mut self, source: &str) -> Vec<Finding> {
        self.found.sort_by_key(|(span, rule, ..)| (span.start, *rule as usize));
        let is_allowed = |offset: usize, rule: Rule| {
            let later =
                &self.allowed[self.allowed.partition_point(|(span, _)| span.end <= offset)..];
            later
                .iter()
                .take_while(|(span, _)| span.start <= offset)
                .any(|(_, rules)| rules.contains(&rule))
        };
        let mut locator = Locator::new(source);
        let kept = self.found.into_iter().filter(|(span, rule, ..)| !is_allowed(span.start, *rule));
        kept.map(|(span, rule, advice, cures)| Finding {
            rule,
            diagnostic: Diagnostic { cures, ..Diagnostic::new(&mut locator, span, advice) },
        })
        .collect()
    }
}
