//! The report as workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use super::args::Mode;
use super::escape::printable;
use super::outcome::{Outcome, Severity, Verdict};
use super::paths::{direct, with_slashes};
use crate::choice::Choice;

pub fn write(out: &mut impl Write, outcomes: &[Outcome], mode: Mode) -> io::Result<()> {
    for outcome in outcomes {
        let file = data(&with_slashes(&direct(&outcome.path).to_string_lossy()))
            .replace(':', "%3A")
            .replace(',', "%2C");
        if let Verdict::Changed { first_line, diff } = &outcome.verdict
            && mode != Mode::Write
        {
            // Printed by itself, a line of the diff could pass for a command.
            let diff = diff
                .as_ref()
                .map(|diff| format!("\n{}", String::from_utf8_lossy(diff)))
                .unwrap_or_default();
            let text = data(&format!("This file is not formatted; run plfmt on it.{diff}"));
            writeln!(out, "::error file={file},line={first_line},title=plfmt::{text}")?;
        }
        for message in outcome.abridged_messages() {
            let (level, title) = match message.severity {
                Severity::Error => ("error", "plfmt".to_owned()),
                Severity::Warning => ("warning", "plfmt".to_owned()),
                Severity::Finding(rule) => ("warning", format!("plfmt {}", rule.name())),
                Severity::Note => ("notice", "plfmt".to_owned()),
            };
            let place = message
                .place
                .as_ref()
                .map(|place| format!(",line={},col={}", place.line, place.column));
            writeln!(
                out,
                "::{level} file={file}{},title={title}::{}",
                place.unwrap_or_default(),
                data(&message.text)
            )?;
        }
    }
    Ok(())
}

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}
