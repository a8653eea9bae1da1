//! Sends the outcomes to the right stream in the chosen form.

pub mod diff;
mod github;
mod json;
mod plain;

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::AutoStream;
use anstream::stream::RawStream;

use super::args::{Args, Mode, OutputFormat, Verbosity};
use super::outcome::{Outcome, Summary};
use diff::Audience;
use plain::Paint;

/// Where the report goes.
#[derive(Clone, Copy)]
pub enum Stream {
    Stdout,
    /// Standard error, because standard output carries the formatted text.
    Stderr,
}

impl Stream {
    pub fn for_run(args: &Args) -> Self {
        if args.is_filter() { Self::Stderr } else { Self::Stdout }
    }
}

fn paint(args: &Args, stream: &impl RawStream) -> Paint {
    let is_coloured = match args.color {
        clap::ColorChoice::Auto => AutoStream::choice(stream) != anstream::ColorChoice::Never,
        choice => choice == clap::ColorChoice::Always,
    };
    if is_coloured { Paint::Colour } else { Paint::Plain }
}

pub fn diff_audience(args: &Args) -> Audience {
    match paint(args, &io::stdout()) {
        Paint::Colour => Audience::PersonWithColour,
        Paint::Plain if io::stdout().is_terminal() => Audience::Person,
        Paint::Plain => Audience::Program,
    }
}

pub fn print(outcomes: &[Outcome], args: &Args, stream: Stream) -> io::Result<()> {
    let mut out: BufWriter<Box<dyn Write>> = BufWriter::new(match stream {
        Stream::Stdout => Box::new(io::stdout().lock()),
        Stream::Stderr => Box::new(io::stderr()),
    });
    let summary = Summary::of(outcomes);
    match args.output_format {
        OutputFormat::Json => json::write(&mut out, outcomes, &summary)?,
        OutputFormat::Github => github::write(&mut out, outcomes, args)?,
        OutputFormat::Text => {
            let paint = paint(args, &io::stderr());
            for outcome in outcomes {
                let log = plain::log(outcome, args, paint);
                if !log.is_empty() {
                    out.flush()?;
                    io::stderr().write_all(log.as_bytes())?;
                }
                plain::write_results(&mut out, outcome, args.mode)?;
            }
        }
    }
    out.flush()?;
    if args.verbosity > Verbosity::Quiet && !args.is_filter() {
        writeln!(io::stderr(), "{}", summary_line(&summary, args))?;
    }
    Ok(())
}

pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn summary_line(summary: &Summary, args: &Args) -> String {
    let Summary { changed, unchanged, skipped, errors, warnings, findings } = *summary;
    let mut parts = vec![match args.mode {
        _ if changed + unchanged + errors + skipped == 0 => "no Prolog files found".to_owned(),
        _ if changed + unchanged == 0 => "nothing done".to_owned(),
        Mode::Write => format!("{} formatted, {unchanged} unchanged", count(changed, "file")),
        Mode::Check | Mode::Diff => {
            format!("{} would change, {unchanged} unchanged", count(changed, "file"))
        }
        Mode::Discard => format!("{} checked", count(unchanged, "file")),
    }];
    parts.extend((skipped > 0).then(|| format!("{skipped} skipped")));
    parts.extend(args.lints.then(|| count(findings, "finding")));
    parts.extend((warnings > 0).then(|| count(warnings, "warning")));
    parts.extend((errors > 0).then(|| count(errors, "error")));
    parts.join(", ")
}
