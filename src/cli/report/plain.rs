//! The report for people: results on standard output, all else on standard error.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::{AnsiColor, Style};

use crate::cli::args::{Args, Mode, Verbosity};
use crate::cli::escape::{printable, printable_path};
use crate::cli::outcome::{Location, Message, Outcome, Severity, Verdict};
use crate::named_enum::NamedEnum;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Paint {
    Plain,
    Colour,
}

/// Writes the results for one file: its name if it would change, its diff and its findings.
pub fn write_results(out: &mut impl Write, outcome: &Outcome, mode: Mode) -> io::Result<()> {
    match &outcome.verdict {
        Verdict::Changed { diff: Some(diff), .. } => out.write_all(diff)?,
        Verdict::Changed { .. } if mode == Mode::Check => {
            writeln!(out, "{}", printable_path(&outcome.path))?
        }
        _ => {}
    }
    for message in &outcome.messages {
        if let Severity::Finding(rule) = message.severity {
            writeln!(out, "{}", headline(outcome, message, rule.name()))?;
        }
    }
    Ok(())
}

/// Returns the errors and warnings for one file, and what `--verbose` adds.
pub fn log(outcome: &Outcome, args: &Args, paint: Paint) -> String {
    let label = |word: &str, colour: AnsiColor| {
        let style = if paint == Paint::Colour { colour.on_default().bold() } else { Style::new() };
        format!("{style}{word}{style:#}")
    };
    let mut lines = Vec::new();
    for message in &outcome.abridged_messages() {
        match message.severity {
            Severity::Error => {
                lines.push(headline(outcome, message, &label("error", AnsiColor::BrightRed)));
                lines.extend(message.place.as_ref().map(|place| snippet(place, paint)));
            }
            Severity::Warning => {
                lines.push(headline(outcome, message, &label("warning", AnsiColor::Yellow)));
            }
            Severity::Note => lines.push(headline(outcome, message, "note")),
            Severity::Finding(_) => {}
        }
    }
    if args.verbosity == Verbosity::Verbose {
        let path = printable_path(&outcome.path);
        lines.extend(match &outcome.verdict {
            Verdict::Skipped(why) => Some(format!("{path}: skipped: {why}")),
            _ if args.is_filter() || args.mode == Mode::Discard => None,
            Verdict::Unchanged => Some(format!("{path}: unchanged")),
            Verdict::Changed { .. } if args.mode == Mode::Write => {
                Some(format!("{path}: formatted"))
            }
            Verdict::Changed { .. } | Verdict::Failed => None,
        });
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Returns `path:line:column: label: text`, a form from which editors can jump to the place.
fn headline(outcome: &Outcome, message: &Message, label: &str) -> String {
    let place = message.place.as_ref().map(|place| format!(":{}:{}", place.line, place.column));
    format!(
        "{}{}: {label}: {}",
        printable_path(&outcome.path),
        place.unwrap_or_default(),
        printable(&message.text)
    )
}

fn snippet(place: &Location, paint: Paint) -> String {
    let shown_length = |end: usize| printable(&place.excerpt[..end]).len();
    let focus = AnnotationKind::Primary
        .span(shown_length(place.focus.start)..shown_length(place.focus.end));
    let source =
        Snippet::source(printable(&place.excerpt)).line_start(place.line).annotation(focus);
    let renderer = if paint == Paint::Colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[Group::with_level(Level::ERROR).element(source)])
}
