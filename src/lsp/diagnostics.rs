//! Errors, warnings and findings in the form of the protocol.

use lsp_types::{Diagnostic, DiagnosticSeverity, NumberOrString};

use super::positions::Positions;
use crate::analysis::Analysis;
use crate::cure::Cures;
use crate::named_enum::NamedEnum;

/// Each diagnostic takes kilobytes on its way to the editor, and VS Code shows no more than this.
const MOST_PUBLISHED: usize = 1000;

/// A diagnostic as the editor has it, with the cures that the editor may ask for.
pub struct Published {
    pub diagnostic: Diagnostic,
    pub cures: Cures,
}

pub fn of(analysis: Analysis, positions: &mut Positions) -> Vec<Published> {
    let Analysis { formatted, findings, .. } = analysis;
    let errors = formatted.errors.into_iter().map(|found| (DiagnosticSeverity::ERROR, None, found));
    let warnings =
        formatted.warnings.into_iter().map(|found| (DiagnosticSeverity::WARNING, None, found));
    let findings = findings
        .into_iter()
        .map(|finding| (DiagnosticSeverity::WARNING, Some(finding.rule), finding.diagnostic));
    errors
        .chain(warnings)
        .chain(findings)
        .take(MOST_PUBLISHED)
        .map(|(severity, rule, found)| Published {
            diagnostic: Diagnostic {
                range: positions.range(&found.span),
                severity: Some(severity),
                code: rule.map(|rule| NumberOrString::String(rule.name().to_owned())),
                source: Some("plfmt".to_owned()),
                message: found.message,
                ..Diagnostic::default()
            },
            cures: found.cures,
        })
        .collect()
}
