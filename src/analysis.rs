//! Formats and lints one text with its project's settings, for the command line
//! and the language server alike.

use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::format::{Formatted, Job, LineRange, MOVABLE, Program, with_line_feeds};
use crate::lint::{AfterFormatting, Extent, Finding, LintSettings, Linter};
use crate::markdown::{self, FileKind};
use crate::options::Options;
use crate::project::{Evidence, ImportCache, Touched, other_language};
use crate::syntax::{Imports, Letters};
use crate::text::Locator;

/// A text is sizeable from this many lines, or this many errors.
const SIZEABLE: usize = 20;

/// Fewer errors than this are mistakes in a program, however long their clauses are.
const MANY_ERRORS: usize = 5;

pub struct Request<'r> {
    pub text: &'r str,
    pub kind: FileKind,
    pub letters: Letters,
    /// Where its imports start from. It need not exist.
    pub path: &'r Path,
    pub options: &'r Options,
    pub scope: Scope<'r>,
    pub lint: Option<&'r LintSettings>,
    pub imports: &'r ImportCache,
}

/// Which clauses to format.
#[derive(Clone, Copy)]
pub enum Scope<'s> {
    Whole,
    /// Those that touch these lines.
    Lines(&'s [LineRange]),
    /// Those that none of these older texts has. The linter reports only on them too.
    Since(&'s [String]),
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
        // One reading serves them all. A whole file streams, and a choice takes a second look.
        let mut linter = self.lint.map(|settings| Linter::new(Extent::File, settings));
        let items = program.items().inspect(|reviewed| {
            if let Some(linter) = &mut linter {
                linter.add(&reviewed.item);
            }
        });
        let mut touched = None;
        let mut formatted = match self.scope {
            Scope::Whole => program.format_items(items),
            Scope::Lines(lines) => program.format_lines(items.collect(), lines),
            Scope::Since(olds) => {
                let items: Vec<_> = items.collect();
                let touched = touched.insert(Touched::in_program(olds, &program, &items, job));
                program.format_lines(items, &touched.clauses)
            }
        };
        self.refuse_other_language(Evidence::Errors(&formatted.unreadable))?;
        let mut summary = None;
        if formatted.unreadable.iter().map(Range::len).sum::<usize>() > formatted.readable {
            self.refuse_other_language(Evidence::Anywhere)?;
            // A text with nothing readable stays too, but its few errors need no summary.
            let has_many = formatted.unreadable.len() >= MANY_ERRORS;
            if self.is_sizeable(&formatted)
                && (has_many || formatted.readable == 0)
                && !formatted.is_kept_whole
            {
                self.text.clone_into(&mut formatted.text);
                summary = summarise(&formatted.errors).filter(|_| has_many);
            }
        }
        let linter = linter.filter(|_| !formatted.is_kept_whole);
        let findings = linter.map(|linter| self.findings(linter, &program, &formatted.text));
        let findings = within(touched.as_ref(), findings.unwrap_or_default());
        Ok(Analysis { formatted, findings, summary })
    }

    fn analyse_markdown(&self, job: Job) -> Analysis {
        let mut touched = None;
        let lines = match self.scope {
            Scope::Whole => None,
            Scope::Lines(lines) => Some(lines),
            Scope::Since(olds) => {
                Some(&*touched.insert(Touched::in_document(olds, self.text, job)).clauses)
            }
        };
        let mut findings = Vec::new();
        let mut locator = Locator::new(self.text);
        let formatted = markdown::format(self.text, job, lines, |block, program, items, code| {
            let Some(settings) = self.lint else { return };
            let mut linter = Linter::new(Extent::Excerpt, settings);
            items.iter().for_each(|reviewed| linter.add(&reviewed.item));
            for mut finding in self.findings(linter, program, code) {
                block.place_in_document(&mut finding.diagnostic, &mut locator);
                findings.push(finding);
            }
        });
        Analysis { formatted, findings: within(touched.as_ref(), findings), summary: None }
    }

    fn findings(&self, linter: Linter, program: &Program, formatted: &str) -> Vec<Finding> {
        let text = &with_line_feeds(formatted);
        let formatted = AfterFormatting { text, margin: self.options.margin(), movable: MOVABLE };
        let mut findings = linter.finish(program.text(), formatted);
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

fn within(touched: Option<&Touched>, mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.retain(|finding| touched.is_none_or(|it| it.covers(finding.diagnostic.line)));
    findings
}

fn summarise(errors: &[Diagnostic]) -> Option<Diagnostic> {
    let first = errors.first()?;
    let message = format!(
        "most of this file does not read as Prolog, so all of it is left as written; \
         the first of {} errors: {}",
        errors.len(),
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
