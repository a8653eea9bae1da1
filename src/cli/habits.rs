//! What people type out of habit from other tools, and what to type instead.

use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};

struct Habit {
    typed: &'static [&'static str],
    advice: &'static str,
}

/// Misspellings are recognised only for commands of at least this length. A shorter one is too
/// easily confused with the name of a folder: `list` is one letter from `lint`.
const SHORTEST_MISSPELT: usize = 5;

const HABITS: &[Habit] = &[
    Habit {
        typed: &["format", "fmt", "reformat", "write", "apply", "run"],
        advice: "to rewrite files, name them alone: `plfmt PATH...`",
    },
    Habit {
        typed: &["--write", "-w", "-i", "--in-place", "--inplace", "--overwrite", "--format"],
        advice: "files are rewritten in place without a flag: `plfmt PATH...`",
    },
    Habit {
        typed: &["fix", "--fix"],
        advice: "`plfmt PATH...` fixes the layout in place; what `--lint` reports is yours to fix",
    },
    Habit {
        typed: &["check", "verify", "ci", "--dry-run", "--list-different", "-c", "-l", "-n"],
        advice: "to list the files that would change, type `plfmt --check`",
    },
    Habit { typed: &["diff", "-d"], advice: "to see the changes, type `plfmt --diff`" },
    Habit { typed: &["lint"], advice: "to check the guidelines, type `plfmt --lint`" },
    Habit { typed: &["since"], advice: "to take only touched clauses, type `plfmt --since REF`" },
    Habit { typed: &["init"], advice: "to write a formatter.toml, type `plfmt --init`" },
    Habit {
        typed: &["lsp", "serve", "server"],
        advice: "to start the language server, type `plfmt --lsp`",
    },
    Habit { typed: &["print-config"], advice: "to see the settings, type `plfmt --print-config`" },
    Habit {
        typed: &["completions"],
        advice: "for a completion script, type `plfmt --completions SHELL`",
    },
    Habit { typed: &["help"], advice: "to see all options, type `plfmt --help`" },
    Habit { typed: &["version"], advice: "to see the version, type `plfmt --version`" },
];

fn advice_for(is_meant: impl Fn(&str) -> bool) -> Option<&'static str> {
    let habit = HABITS.iter().find(|habit| habit.typed.iter().any(|typed| is_meant(typed)))?;
    Some(habit.advice)
}

/// An error if the first path is really a command. Otherwise `plfmt check .` would report a
/// missing file `check`, and go on to rewrite `.`.
pub fn mistaken_command(first_path: &Path) -> Option<String> {
    let typed = first_path.to_str().filter(|_| first_path.symlink_metadata().is_err())?;
    // A web page may have turned the `--` of a flag into a dash.
    let word = typed.trim_start_matches(['–', '—', '−']).to_ascii_lowercase();
    if !word.chars().all(|c| c.is_ascii_alphabetic() || c == '-') {
        return None;
    }
    let advice = advice_for(|command| {
        let slips = usize::from(command.len() >= SHORTEST_MISSPELT);
        strsim::osa_distance(&word, command) <= slips
    })?;
    Some(format!(
        "`{typed}` is not a file, and plfmt has no subcommands, so nothing was done\n\n  tip: {advice}"
    ))
}

/// Says what to type in place of another tool's flag, such as `--write`. This replaces clap's
/// suggestion, which only looks for a similar spelling.
pub fn with_advice(mut error: clap::Error) -> clap::Error {
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(flag)) = error.get(ContextKind::InvalidArg)
        && let Some(advice) = advice_for(|typed| typed == flag)
    {
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
        // The usage line would repeat clap's guess.
        error.remove(ContextKind::Usage);
    }
    error
}
