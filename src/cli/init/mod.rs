//! `--init`: writes a `formatter.toml` that fits the code in the current folder.

mod code;
mod editorconfig;
mod extensions;
mod generated;
mod imports;
mod operators;
mod statistics;
mod style;
mod summary;
mod width;

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use rayon::ThreadPoolBuilder;

use super::Stop;
use super::args::Args;
use super::outcome::Outcome;
use crate::keys::Override;
use crate::options::Options;
use crate::project::{Config, Configs, FILE_NAME, Setting, comment, reason};
use style::Search;

const HEADING: &str = "# plfmt's settings, where they differ from the defaults.\n# `plfmt --print-config` shows every key.\n";

/// Why a key has its value.
struct Evidence {
    key: &'static str,
    text: String,
}

/// Writes the file, and returns what to tell the user.
pub(super) fn run(args: &Args) -> Result<String, Stop> {
    if fs::symlink_metadata(FILE_NAME).is_ok() {
        return Err(failure("it exists already; move it away to start afresh"));
    }
    let threads = ThreadPoolBuilder::new().num_threads(args.jobs.unwrap_or(0)).build();
    threads.map_err(failure)?.install(|| init(&args.overrides))
}

fn init(given: &[Override]) -> Result<String, Stop> {
    let outer = Configs::new(None, Vec::new())?.for_path(Path::new(".")).ok();
    let mut config = Config::default();
    given.iter().for_each(|(key, value)| (key.set)(&mut config.options, *value));

    let mut broad = config.clone();
    broad.extensions.extend(extensions::OTHERS.map(String::from));
    let mut files = code::read(broad)?;
    let mut evidence = Vec::from_iter(extensions::choose(&mut files, &mut config));
    evidence.extend(generated::exclude(&mut files, &mut config));
    let files = &Vec::from_iter(&files);
    evidence.extend(choose_style(files, given, &mut config.options));
    let (for_operators, left_out) = operators::choose(files, &mut config.options);
    evidence.extend(for_operators);

    let entries = entries(&config, &evidence);
    create(&format!("{HEADING}{entries}"))?;
    let replaced = outer.as_ref().and_then(|outer| outer.path.as_deref());
    Ok(summary::describe(&entries, replaced, &left_out, files, &config.options))
}

fn choose_style(files: &[&code::File], given: &[Override], options: &mut Options) -> Vec<Evidence> {
    let is_width_given = given.iter().any(|(key, _)| key.name == width::KEY);
    let mut search = Search::new(files, given);
    let mut evidence = Vec::new();
    if is_width_given {
        search.optimise(options);
    } else if let Some(stated) = width::from_editorconfig(files, options) {
        search.optimise(options);
        evidence.push(stated);
    } else {
        let likely = width::from_lines(files, options);
        search.optimise(options);
        evidence.push(width::from_formatting(files, options).unwrap_or(likely));
    }
    evidence.extend(search.keep_clear_gains(options));
    let flag =
        |(key, _): &Override| Evidence { key: key.name, text: "Given as a flag.".to_owned() };
    evidence.extend(given.iter().map(flag));
    evidence
}

/// The keys that differ from their defaults, each under its evidence.
fn entries(config: &Config, evidence: &[Evidence]) -> String {
    let settings = Setting::at_top(config).into_iter().zip(Setting::at_top(&Config::default()));
    let entry = |(setting, default): (Setting, Setting)| {
        let reason = evidence.iter().find(|evidence| evidence.key == setting.name)?;
        let entry = format!("\n{}{}\n", comment(&reason.text), setting.wrapped_assignment());
        (setting.value != default.value).then_some(entry)
    };
    settings.filter_map(entry).collect()
}

fn create(text: &str) -> Result<(), Stop> {
    let cannot_write = |error| failure(format!("cannot write: {}", reason(&error)));
    let written = File::create_new(FILE_NAME).map_err(cannot_write)?.write_all(text.as_bytes());
    // A half-written file would stop every later run, even another `--init`.
    written.inspect_err(|_| drop(fs::remove_file(FILE_NAME))).map_err(cannot_write)
}

fn failure(why: impl ToString) -> Stop {
    Stop::Failure(Outcome::failed(Path::new(FILE_NAME), why))
}
