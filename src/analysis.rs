//! Formats and lints one text with its project's settings, for the command line
//! and the language server alike.

use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::format::{Formatted, Job, LineRange, MOVABLE, Program, with_line_feeds};
use crate::lint::{self, AfterFormatting, Extent, Finding, LintSettings};
use crate::markdown::{self, FileKind};
use crate::options::Options;
use crate::project::{Evidence, ImportCache, other_language};
use crate::syntax::{Imports, Letters};
use crate::text::Locator;

/// A text is sizeable from this many lines, or this many errors.
const SIZEABLE: usize = 20;

pub struct Request<'r> {
    pub text: &'r str,
    pub kind: FileKind,
    pub letters: Letters,
    /// Where its imports start from. It need not exist.
    pub path: &'r Path,
    pub options: &'r Options,
    pub lines: &'r [LineRange],
    pub lint: Option<&'r LintSettings>,
    pub imports: &'r ImportCache,
}

pub struct Analysis {
    pub formatted: Formatted,
    pub findings: Vec<Finding>,
    /// One message in place of all the errors, for a sizeable text that is mostly errors
    /// and so is left as written.
    pub summary: Option<Diagnostic>,
}

pub enum Refusal {
    /// The name of what it is instead of Prolog.
    OtherLanguage(&'static str),
    Panic(String),
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::OtherLanguage(name) => write!(f, "{name}, not Prolog"),
            Self::Panic(message) => write!(
                f,
                "internal error, so the file is left alone; this is a bug in plfmt: {message}"
            ),
        }
    }
}

impl Request<'_> {
    pub fn analyse(&self) -> Result<Analysis, Refusal> {
        self.analyse_with(&self.imports.seen_from(self.path, self.options.dialect))
    }

    /// For a caller that has its own view of the text's imports.
    pub fn analyse_with(&self, imports: &dyn Imports) -> Result<Analysis, Refusal> {
        contain_panic(|| {
            let job = Job { options: self.options, letters: self.letters, imports };
            match self.kind {
                FileKind::Prolog => self.analyse_prolog(job),
                FileKind::Markdown => Ok(self.analyse_markdown(job)),
            }
        })
    }

    fn analyse_prolog(&self, job: Job) -> Result<Analysis, Refusal> {
        self.refuse_other_language(Evidence::Opening)?;
        let program = Program::new(self.text, job);
        let mut formatted = program.format(self.lines);
        self.refuse_other_language(Evidence::Errors(&formatted.unreadable))?;
        let mut summary = None;
        if formatted.unreadable.iter().map(Range::len).sum::<usize>() > formatted.readable {
            self.refuse_other_language(Evidence::Anywhere)?;
            if self.is_sizeable(&formatted) && !formatted.has_conflict {
                self.text.clone_into(&mut formatted.text);
                summary = summarise(&formatted.errors);
            }
        }
        let findings = if formatted.has_conflict {
            Vec::new()
        } else {
            self.findings(&program, &formatted.text, Extent::File)
        };
        Ok(Analysis { formatted, findings, summary })
    }

    fn analyse_markdown(&self, job: Job) -> Analysis {
        let mut findings = Vec::new();
        let mut locator = Locator::new(self.text);
        let formatted = markdown::format(self.text, job, self.lines, |block, program, new_code| {
            for mut finding in self.findings(program, new_code, Extent::Excerpt) {
                block.place_in_document(&mut finding.diagnostic, &mut locator);
                findings.push(finding);
            }
        });
        Analysis { formatted, findings, summary: None }
    }

    fn findings(&self, program: &Program, formatted: &str, extent: Extent) -> Vec<Finding> {
        let Some(settings) = self.lint else { return Vec::new() };
        let text = &with_line_feeds(formatted);
        let formatted = AfterFormatting { text, margin: self.options.margin(), movable: MOVABLE };
        let mut findings = lint::lint_as(extent, program.reader(), formatted, settings);
        findings.iter_mut().for_each(|finding| program.place_in_source(&mut finding.diagnostic));
        findings
    }

    /// Whether the text is long enough to call it mostly errors. In a few lines, one error
    /// can be most of it.
    fn is_sizeable(&self, formatted: &Formatted) -> bool {
        formatted.unreadable.len() >= SIZEABLE || self.text.lines().nth(SIZEABLE - 1).is_some()
    }

    fn refuse_other_language(&self, evidence: Evidence) -> Result<(), Refusal> {
        other_language(self.text, evidence).map_or(Ok(()), |name| Err(Refusal::OtherLanguage(name)))
    }
}

fn summarise(errors: &[Diagnostic]) -> Option<Diagnostic> {
    let first = errors.first()?;
    let which = match errors.len() {
        1 => "its error".to_owned(),
        count => format!("the first of {count} errors"),
    };
    let message = format!(
        "most of this file does not read as Prolog, so all of it is left as written; {which}: {}",
        first.message
    );
    Some(Diagnostic { message, ..first.clone() })
}

/// A bug costs one file, not the run or the editor's session.
pub fn contain_panic<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let message = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(payload.downcast_ref::<&str>().copied());
        Err(Refusal::Panic(message.unwrap_or("panic").to_owned()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        let refusal = contain_panic::<()>(|| panic!("out of {}", "tea")).unwrap_err();
        assert!(refusal.to_string().ends_with("this is a bug in plfmt: out of tea"));
    }
}
