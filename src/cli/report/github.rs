//! The report as workflow commands, which GitHub Actions shows as annotations.

use std::cell::LazyCell;
use std::io::{self, Write};

use crate::cli::args::{Args, Mode};
use crate::cli::escape::printable;
use crate::cli::outcome::{Outcome, Severity, Verdict};
use crate::cli::paths::{direct, with_slashes};
use crate::named_enum::NamedEnum;

pub fn write(out: &mut impl Write, outcomes: &[Outcome], args: &Args) -> io::Result<()> {
    let advice = match &args.since {
        None => "This file is not formatted; run plfmt on it.".to_owned(),
        Some(reference) => {
            format!(
                "Touched clauses are not formatted; run plfmt on this file with --since {reference}."
            )
        }
    };
    for outcome in outcomes {
        let file = LazyCell::new(|| data(&with_slashes(&direct(&outcome.path).to_string_lossy())));
        let mut annotate = |level: &str, title: &str, place: &[usize], text: &str| {
            let name = file.replace(':', "%3A").replace(',', "%2C");
            let keys = ["line", "col"].iter().zip(place);
            let keys: String = keys.map(|(key, number)| format!(",{key}={number}")).collect();
            // GitHub's log shows only the message, so the message repeats the file and the
            // line.
            let line = place.first().map(|line| format!(":{line}")).unwrap_or_default();
            writeln!(
                out,
                "::{level} file={name}{keys},title={title}::{}{line}: {}",
                *file,
                data(text)
            )
        };
        if let Verdict::Changed { first_line, diff } = &outcome.verdict
            && args.mode != Mode::Write
        {
            // If a line of the diff were printed by itself, GitHub could take it for a workflow
            // command.
            let diff = diff
                .as_ref()
                .map(|diff| format!("\n{}", String::from_utf8_lossy(diff)))
                .unwrap_or_default();
            let text = format!("{advice}{diff}");
            annotate("error", "plfmt", &[*first_line], &text)?;
        }
        for message in outcome.abridged_messages() {
            let (level, title) = match message.severity {
                Severity::Error => ("error", "plfmt".to_owned()),
                Severity::Warning => ("warning", "plfmt".to_owned()),
                Severity::Finding(rule) => ("warning", format!("plfmt {}", rule.name())),
                Severity::Note => ("notice", "plfmt".to_owned()),
            };
            let place: Vec<_> =
                message.place.iter().flat_map(|place| [place.line, place.column]).collect();
            annotate(level, &title, &place, &message.text)?;
        }
    }
    Ok(())
}

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}
