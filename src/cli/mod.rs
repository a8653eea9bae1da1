//! The command line: arguments in, reports and an exit status out.

mod args;
mod batch;
mod escape;
mod habits;
mod init;
mod manual;
mod merge;
mod outcome;
mod paths;
mod process;
mod progress;
mod report;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::Arc;

use crate::project::{ConfigError, Configs, History, discover, reason, to_json_schema, to_toml};
use args::{Action, Args, Input};
use outcome::{Outcome, Summary};
use process::Processor;
use report::Stream;

const USAGE_HINT: &str = "\
plfmt formats Prolog code. Name a path, or pipe the code in.

  plfmt PATH...     rewrite files, or the Prolog files in folders
  plfmt --check     list the files here that would change
  plfmt --diff      show how they would change
  plfmt --init      write a formatter.toml that fits the code here
  plfmt --help      show all options
";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    Findings = 1,
    Error = 2,
}

/// What ends a run before any file is looked at.
enum Stop {
    Usage(clap::Error),
    /// The settings or the repository cannot be used.
    Failure(Outcome),
}

impl From<ConfigError> for Stop {
    fn from(error: ConfigError) -> Self {
        Self::Failure(Outcome::of_config(&error))
    }
}

/// Runs the `plfmt` command with the arguments of this process.
pub fn main() -> ExitCode {
    // A panic is reported as an error of the file that caused it.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    // An older Windows console prints colour codes as text, until these calls switch colours
    // on.
    #[cfg(windows)]
    let _ = (
        anstream::AutoStream::always_ansi(io::stdout()),
        anstream::AutoStream::always_ansi(io::stderr()),
    );
    let status = match Args::from_command_line() {
        Ok(args) => run(&args).unwrap_or_else(|stop| stopped(stop, &args)),
        Err(error) => usage(&error),
    };
    ExitCode::from(status as u8)
}

fn usage(error: &clap::Error) -> Status {
    let _ = error.print();
    if error.use_stderr() { Status::Error } else { Status::Clean }
}

fn stopped(stop: Stop, args: &Args) -> Status {
    match stop {
        Stop::Usage(error) => usage(&error),
        Stop::Failure(outcome) => {
            let reported = report::print(&[outcome], args, Stream::for_run(args));
            // An editor replaces its buffer with our output, so pass the input through.
            if args.is_filter() && !io::stdin().is_terminal() {
                let _ = io::copy(&mut io::stdin().lock(), &mut io::stdout().lock());
            }
            finish(reported, Status::Error)
        }
    }
}

fn run(args: &Args) -> Result<Status, Stop> {
    let configs = || Configs::new(args.config.as_deref(), args.overrides.clone()).map(Arc::new);
    let printed = match &args.action {
        Action::Format(input) => return format(input, args, &configs()?),
        Action::Hint => {
            let _ = io::stderr().write_all(USAGE_HINT.as_bytes());
            return Ok(Status::Error);
        }
        Action::Serve => {
            let ended_in_order = crate::lsp::serve(io::stdin(), &mut io::stdout().lock(), &|| {
                Configs::new(args.config.as_deref(), args.overrides.clone())
            });
            return Ok(if ended_in_order { Status::Clean } else { Status::Findings });
        }
        Action::Merge(files) => return Ok(merge::run(files, args)),
        Action::Init => init::run(args)?.into_bytes(),
        Action::PrintConfig(path) => to_toml(&*configs()?.for_path(path)?).into_bytes(),
        Action::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut args::command(), "plfmt", &mut script);
            script
        }
        Action::Man => {
            let page = manual::page(args::command());
            return Ok(finish(page.and_then(|page| to_stdout(&page)), Status::Clean));
        }
        Action::Schema => to_json_schema().into_bytes(),
    };
    Ok(finish(to_stdout(&printed), Status::Clean))
}

fn format(input: &Input, args: &Args, configs: &Arc<Configs>) -> Result<Status, Stop> {
    let history = args.since.as_ref().map(|reference| History::since(reference, input.paths()));
    let history =
        history.transpose().map_err(|(path, why)| Stop::Failure(Outcome::failed(path, why)))?;
    let processor = Processor::new(args, history);
    let mut piped = Ok(());
    let outcomes = match input {
        Input::Paths(paths) => {
            if !args.lines.is_empty() && paths.iter().any(|path| path.is_dir()) {
                return Err(Stop::Usage(args::conflict("--lines takes one file, not a folder")));
            }
            batch::process_all(&discover(paths, configs, args.excluded)?, &processor)
        }
        Input::Stdin(name) => {
            let (outcome, output) = processor.stdin(name.as_deref(), configs)?;
            piped = output.map_or(Ok(()), |bytes| to_stdout(&bytes));
            vec![outcome]
        }
    };
    let status = Summary::of(&outcomes).status(args.mode);
    Ok(finish(piped.and_then(|()| report::print(&outcomes, args, Stream::for_run(args))), status))
}

fn to_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

/// Returns the exit status, given whether the output could be written. A closed pipe, as in
/// `plfmt --diff | head`, is not an error.
fn finish(written: io::Result<()>, status: Status) -> Status {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: cannot write the output: {}", reason(&error));
            Status::Error
        }
        _ => status,
    }
}
