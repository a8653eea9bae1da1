//! The arguments: their definition, and what they ask for.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, ColorChoice, Command, ValueHint, value_parser};
use clap_complete::Shell;

use super::{habits, manual};
use crate::format::LineRange;
use crate::keys::{Override, STYLE_KEYS, Values};
use crate::named_enum::{NamedEnum, named_enum};
use crate::options::Options;
use crate::project::{Excluded, expand_wildcards};

named_enum! {
    pub enum OutputFormat {
        /// Plain text, for people to read.
        Text = "text",
        /// Annotations for GitHub Actions.
        Github = "github",
        /// One JSON object, for programs to read. It lists every error.
        Json = "json",
    }
}

pub enum Input {
    Paths(Vec<PathBuf>),
    /// Standard input, with the name that `--stdin-filename` gives it.
    Stdin(Option<PathBuf>),
}

impl Input {
    pub fn paths(&self) -> &[PathBuf] {
        match self {
            Self::Paths(paths) => paths,
            Self::Stdin(name) => name.as_slice(),
        }
    }
}

/// The values of `--merge` and `--merge-labels`.
pub struct MergeArgs {
    /// The base, ours and theirs.
    pub files: [PathBuf; 3],
    pub path: PathBuf,
    pub labels: Option<[OsString; 3]>,
}

pub enum Action {
    Format(Input),
    Serve,
    Merge(MergeArgs),
    Init,
    PrintConfig(PathBuf),
    Completions(Shell),
    Man,
    Schema,
    /// No path was named and nothing is piped in, so show how to use plfmt.
    Hint,
}

/// What becomes of the formatted text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Write,
    Check,
    Diff,
    /// The text is thrown away, because only `--lint` was asked for.
    Discard,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verbosity {
    Quiet,
    Normal,
    Verbose,
}

pub struct Args {
    pub action: Action,
    pub mode: Mode,
    pub lints: bool,
    pub lines: Vec<LineRange>,
    /// The Git reference of `--since`.
    pub since: Option<String>,
    pub config: Option<PathBuf>,
    pub overrides: Vec<Override>,
    pub excluded: Excluded,
    pub jobs: Option<usize>,
    pub output_format: OutputFormat,
    pub color: ColorChoice,
    pub verbosity: Verbosity,
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

/// A parser that accepts one of `names`, and returns its index. The help and the manual page
/// show each name with its entry in `meanings`.
fn index_parser(names: &'static [&'static str], meanings: &'static [&'static str]) -> ValueParser {
    let index = move |name: String| names.iter().position(|known| *known == name).unwrap_or(0);
    let values =
        names.iter().zip(meanings).map(|(&name, &meaning)| PossibleValue::new(name).help(meaning));
    PossibleValuesParser::new(values).map(index).into()
}

fn style_flags() -> impl Iterator<Item = Arg> {
    let defaults = Options::default();
    STYLE_KEYS.iter().map(move |key| {
        let help = format!(
            "{} [default: {}]",
            key.about,
            key.values.show((key.get)(&defaults)).trim_matches('"')
        );
        let arg = Arg::new(key.name).long(key.name.replace('_', "-")).help(help);
        match &key.values {
            Values::Numbers(range) => {
                arg.value_name("N").value_parser(number_parser(range.clone()))
            }
            Values::Names { names, meanings } => {
                arg.value_name("NAME").value_parser(index_parser(names, meanings))
            }
        }
    })
}

fn number_parser(range: RangeInclusive<usize>) -> ValueParser {
    ValueParser::new(move |text: &str| {
        let number = text.parse::<usize>().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("expected {}", Values::Numbers(range.clone()).describe()))
    })
}

pub fn command() -> Command {
    let not_formatting = ["check", "diff", "lint", "lines", "since"];
    Command::new("plfmt")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(manual::epilogue())
        .args_override_self(true)
        .max_term_width(100)
        .arg(
            Arg::new("paths")
                .value_name("PATH")
                .action(ArgAction::Append)
                .value_parser(value_parser!(PathBuf))
                .help("Files, folders to walk, or - for standard input [default: the current folder for --check, --diff, --lint and --since]"),
        )
        .next_help_heading("Modes")
        .args([
            flag("check", "Write nothing, and list the files that would change"),
            flag("diff", "Write nothing, and show the changes as a unified diff"),
            flag("lint", "Write nothing, and report the guidelines that layout cannot fix"),
            flag("lsp", "Be a language server on standard input and output")
                .conflicts_with_all(not_formatting)
                .conflicts_with("paths"),
            Arg::new("merge")
                .long("merge")
                .value_names(["BASE", "OURS", "THEIRS", "PATH"])
                .value_parser(value_parser!(OsString))
                .allow_hyphen_values(true)
                .help("Be a merge driver for Git: merge three versions of PATH into OURS, clause by clause")
                .conflicts_with_all(not_formatting)
                .conflicts_with_all(["paths", "stdin-filename", "lsp", "init", "print-config", "output-format"]),
            Arg::new("merge-labels")
                .long("merge-labels")
                .value_names(["BASE", "OURS", "THEIRS"])
                .value_parser(value_parser!(OsString))
                .allow_hyphen_values(true)
                .help("The labels for the conflict markers of --merge")
                .requires("merge"),
            // Some editors append these two flags to the command of any language server.
            Arg::new("stdio").long("stdio").action(ArgAction::SetTrue).requires("lsp").hide(true),
            Arg::new("clientProcessId").long("clientProcessId").requires("lsp").hide(true),
        ])
        .next_help_heading("Input")
        .args([
            option("stdin-filename", "FILE", "Read standard input, as if it were this file")
                .value_parser(value_parser!(PathBuf)),
            option("lines", "A:B", "Format only the clauses that touch these lines (repeatable)")
                .action(ArgAction::Append)
                .value_parser(line_range)
                .conflicts_with("lint"),
            option("since", "REF", "Take only the clauses touched since this branch left the Git reference")
                .conflicts_with("lines"),
            flag("force-exclude", "Skip named files that are excluded or not Prolog, as a walk does"),
            option("jobs", "N", "The number of threads [default: one for each core]")
                .short('j')
                .value_parser(number_parser(1..=usize::MAX)),
        ])
        .next_help_heading("Settings (a flag wins over formatter.toml)")
        .args([
            option("config", "FILE", "Use this file instead of the nearest formatter.toml")
                .value_parser(value_parser!(PathBuf))
                .value_hint(ValueHint::FilePath),
            flag("init", "Write a formatter.toml that fits the code in the current folder")
                .conflicts_with_all(not_formatting)
                .conflicts_with_all(["paths", "stdin-filename", "config", "print-config", "lsp", "output-format"]),
            flag("print-config", "Print every key of formatter.toml as it applies at PATH")
                .conflicts_with_all(not_formatting)
                .conflicts_with("lsp"),
        ])
        .args(style_flags())
        .next_help_heading("Output")
        .args([
            option("output-format", "NAME", "The form of the report [default: text]")
                .value_parser(index_parser(OutputFormat::NAMES, OutputFormat::MEANINGS)),
            option("color", "WHEN", "When to colour the output [default: auto]")
                .value_parser(value_parser!(ColorChoice)),
            flag("quiet", "Print no summary line and no progress bar").short('q').overrides_with("verbose"),
            flag("verbose", "Also name each file and its settings, each skipped file and each guessed operator")
                .short('v'),
        ])
        .next_help_heading("Shell")
        .args([
            option("completions", "SHELL", "Print a completion script")
                .value_parser(value_parser!(Shell))
                .exclusive(true),
            flag("man", "Print the manual page").exclusive(true),
            flag("schema", "Print the JSON schema of formatter.toml").exclusive(true),
        ])
}

fn line_range(text: &str) -> Result<LineRange, &'static str> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if 0 < first && first <= last => Ok(first..=last),
        _ => Err("expected two line numbers from 1 up, the smaller first, like 10:20"),
    }
}

pub fn conflict(message: &str) -> clap::Error {
    command().error(ErrorKind::ArgumentConflict, message)
}

impl Args {
    pub fn from_command_line() -> Result<Self, clap::Error> {
        let matches = command().try_get_matches().map_err(habits::with_advice)?;
        let is_set = |flag: &str| matches.get_flag(flag);
        let first_set = |choices: &[(&str, Mode)]| {
            choices.iter().find(|(flag, _)| is_set(flag)).map(|(_, mode)| *mode)
        };
        let mode =
            first_set(&[("diff", Mode::Diff), ("check", Mode::Check), ("lint", Mode::Discard)])
                .unwrap_or(Mode::Write);
        Ok(Self {
            action: action(&matches, mode)?,
            mode,
            lints: is_set("lint"),
            lines: matches.get_many("lines").into_iter().flatten().cloned().collect(),
            since: matches.get_one("since").cloned(),
            config: matches.get_one("config").cloned(),
            overrides: STYLE_KEYS
                .iter()
                .filter_map(|key| Some((key, *matches.get_one(key.name)?)))
                .collect(),
            excluded: if is_set("force-exclude") { Excluded::Skip } else { Excluded::Format },
            jobs: matches.get_one("jobs").copied(),
            output_format: matches
                .get_one::<usize>("output-format")
                .map_or(OutputFormat::Text, |&index| OutputFormat::ALL[index]),
            color: matches.get_one("color").copied().unwrap_or_default(),
            verbosity: match (is_set("quiet"), is_set("verbose")) {
                (true, _) => Verbosity::Quiet,
                (_, true) => Verbosity::Verbose,
                _ => Verbosity::Normal,
            },
        })
    }

    /// Whether standard output carries the formatted text.
    pub fn is_filter(&self) -> bool {
        self.mode == Mode::Write && matches!(self.action, Action::Format(Input::Stdin(_)))
    }
}

fn action(matches: &ArgMatches, mode: Mode) -> Result<Action, clap::Error> {
    let typed = matches.get_many::<PathBuf>("paths").into_iter().flatten();
    let mut paths: Vec<_> = typed.flat_map(|path| expand_wildcards(path)).collect();
    let stdin_name = matches.get_one::<PathBuf>("stdin-filename").cloned();
    let is_dash = |path: &PathBuf| path.as_os_str() == "-";
    let here = || PathBuf::from(".");
    if let Some(shell) = matches.get_one("completions") {
        return Ok(Action::Completions(*shell));
    } else if matches.get_flag("man") {
        return Ok(Action::Man);
    } else if matches.get_flag("schema") {
        return Ok(Action::Schema);
    } else if matches.get_flag("lsp") {
        return Ok(Action::Serve);
    } else if let Some([base, ours, theirs, path]) = values(matches, "merge") {
        let (files, labels) =
            ([base, ours, theirs].map(PathBuf::from), values(matches, "merge-labels"));
        return Ok(Action::Merge(MergeArgs { files, path: path.into(), labels }));
    } else if matches.get_flag("init") {
        return Ok(Action::Init);
    } else if matches.get_flag("print-config") {
        let path = paths.pop().filter(|path| !is_dash(path)).or(stdin_name).unwrap_or_else(here);
        return if paths.is_empty() {
            Ok(Action::PrintConfig(path))
        } else {
            Err(conflict("--print-config takes one path"))
        };
    }
    if let Some(message) = paths.first().and_then(|path| habits::mistaken_command(path)) {
        return Err(command().error(ErrorKind::InvalidSubcommand, message));
    }
    if stdin_name.is_some() || paths.iter().any(is_dash) {
        if !paths.iter().all(is_dash) {
            return Err(conflict("standard input cannot be combined with other paths"));
        } else if stdin_name.is_none() && matches.contains_id("since") {
            return Err(conflict("--since needs --stdin-filename to read standard input"));
        }
        return Ok(Action::Format(Input::Stdin(stdin_name)));
    }
    Ok(match paths.len() {
        2.. if matches.contains_id("lines") => return Err(conflict("--lines takes one file")),
        1.. => Action::Format(Input::Paths(paths)),
        0 if mode != Mode::Write || matches.contains_id("since") => {
            Action::Format(Input::Paths(vec![here()]))
        }
        0 if io::stdin().is_terminal() => Action::Hint,
        0 => Action::Format(Input::Stdin(None)),
    })
}

/// The values of an option that takes `N` of them.
fn values<const N: usize>(matches: &ArgMatches, name: &str) -> Option<[OsString; N]> {
    matches.get_many(name)?.cloned().collect::<Vec<_>>().try_into().ok()
}
