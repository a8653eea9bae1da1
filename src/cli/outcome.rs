//! What became of each file, in a form that every kind of report can use.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Status;
use super::args::Mode;
use super::paths::relative;
use crate::diagnostic::Diagnostic;
use crate::lint::Rule;
use crate::project::ConfigError;

/// The bytes of a long line that are shown on each side of an error.
const CONTEXT: usize = 60;

/// The most errors, and the most warnings, that are shown for one file. More would flood a log.
const MOST_SHOWN: usize = 20;

pub enum Verdict {
    Unchanged,
    /// The file was rewritten, or would be.
    Changed {
        first_line: usize,
        diff: Option<Vec<u8>>,
    },
    Skipped(String),
    /// The file could not be processed, and the outcome's messages say why.
    Failed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// A likely typing mistake. It does not change the exit status.
    Warning,
    Finding(Rule),
    /// A remark, which is shown only under `--verbose`.
    Note,
}

/// A place in a file, with the line that it is on.
#[derive(Clone)]
pub struct Location {
    pub line: usize,
    pub column: usize,
    pub excerpt: String,
    /// The part of `excerpt` that the message is about.
    pub focus: Range<usize>,
}

#[derive(Clone)]
pub struct Message {
    pub severity: Severity,
    pub text: String,
    pub place: Option<Location>,
}

impl Message {
    pub fn new(severity: Severity, diagnostic: Diagnostic, source: &str) -> Self {
        let Diagnostic { span, line, column, message, .. } = diagnostic;
        let is_outside = |c: char| matches!(c, '\n' | '\r' | '\u{feff}');
        let before =
            &source[source.floor_char_boundary(span.start.saturating_sub(2 * CONTEXT))..span.start];
        let after = &source[span.start..source.floor_char_boundary(span.start + CONTEXT)];
        let before = before.rsplit(is_outside).next().unwrap_or(before);
        let after = after.split(['\n', '\r']).next().unwrap_or(after);
        let focus = before.len()..before.len() + span.len().min(after.len());
        Self {
            severity,
            text: message,
            place: Some(Location { line, column, excerpt: [before, after].concat(), focus }),
        }
    }

    pub fn error(text: String) -> Self {
        Self { severity: Severity::Error, text, place: None }
    }

    pub fn settings_from(path: &Path) -> Self {
        let text = format!("settings from {}", relative(path).display());
        Self { severity: Severity::Note, text, place: None }
    }
}

pub struct Outcome {
    pub path: PathBuf,
    pub verdict: Verdict,
    /// Errors, warnings, findings and notes, in that order. A failure to write comes last.
    pub messages: Vec<Message>,
}

impl Outcome {
    pub fn failed(path: &Path, why: impl ToString) -> Self {
        Self {
            path: path.to_owned(),
            verdict: Verdict::Failed,
            messages: vec![Message::error(why.to_string())],
        }
    }

    pub fn unchanged(path: &Path) -> Self {
        Self { path: path.to_owned(), verdict: Verdict::Unchanged, messages: Vec::new() }
    }

    pub fn skipped(path: &Path, why: impl ToString) -> Self {
        Self {
            path: path.to_owned(),
            verdict: Verdict::Skipped(why.to_string()),
            messages: Vec::new(),
        }
    }

    /// The messages to show to a person. Errors and warnings past the first `MOST_SHOWN` are
    /// replaced by their count.
    pub fn abridged_messages(&self) -> Vec<Cow<'_, Message>> {
        let is_alike = |a: &Message, b: &Message| {
            a.severity == b.severity && a.place.is_some() == b.place.is_some()
        };
        let mut shown = Vec::new();
        for alike in self.messages.chunk_by(is_alike) {
            let (severity, all) = (alike[0].severity, alike.len());
            let noun = match severity {
                Severity::Error if all > MOST_SHOWN => "errors",
                Severity::Warning if all > MOST_SHOWN => "warnings",
                _ => {
                    shown.extend(alike.iter().map(Cow::Borrowed));
                    continue;
                }
            };
            let text = format!("{all} {noun} in this file, {} of them not shown", all - MOST_SHOWN);
            shown.extend(alike[..MOST_SHOWN].iter().map(Cow::Borrowed));
            shown.push(Cow::Owned(Message { severity, text, place: None }));
        }
        shown
    }

    pub fn of_config(error: &ConfigError) -> Self {
        let mut outcome = Self::failed(relative(&error.path), &error.message);
        if let Some((diagnostic, text)) = error.place.as_deref() {
            outcome.messages = vec![Message::new(Severity::Error, diagnostic.clone(), text)];
        }
        outcome
    }
}

#[derive(Default)]
pub struct Summary {
    pub changed: usize,
    pub unchanged: usize,
    pub skipped: usize,
    pub errors: usize,
    pub warnings: usize,
    pub findings: usize,
}

impl Summary {
    pub fn of(outcomes: &[Outcome]) -> Self {
        let mut summary = Self::default();
        for outcome in outcomes {
            match outcome.verdict {
                Verdict::Unchanged => summary.unchanged += 1,
                Verdict::Changed { .. } => summary.changed += 1,
                Verdict::Skipped(_) => summary.skipped += 1,
                Verdict::Failed => {}
            }
            for message in &outcome.messages {
                match message.severity {
                    Severity::Error => summary.errors += 1,
                    Severity::Warning => summary.warnings += 1,
                    Severity::Finding(_) => summary.findings += 1,
                    Severity::Note => {}
                }
            }
        }
        summary
    }

    pub(super) fn status(&self, mode: Mode) -> Status {
        if self.errors > 0 {
            Status::Error
        } else if self.findings > 0 || self.changed > 0 && mode != Mode::Write {
            Status::Findings
        } else {
            Status::Clean
        }
    }
}
