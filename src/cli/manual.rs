//! What the help and the manual page say beside the flags.

use std::io;

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::lint::{LintSettings, Rule};
use crate::named_enum::NamedEnum;
use crate::project::{ABOUT_LINT, Config, Setting};

/// A heading, and terms with their meanings.
type Section = (&'static str, &'static [(&'static str, &'static str)]);

const SECTIONS: [Section; 3] = [
    (
        "Examples",
        &[
            ("plfmt --init", "Find the style that the code here already has"),
            ("plfmt src tests", "Rewrite the Prolog files in two folders"),
            ("plfmt --check", "List the files here that would change"),
            ("plfmt --diff old.pl", "Show the changes without making them"),
            ("plfmt --check --lint", "Check the layout and the guidelines"),
            ("plfmt --since main", "Format only the clauses that this branch touched"),
            ("plfmt --lines 10:20 big.pl", "Format only the clauses on those lines"),
            ("plfmt notes.md", "Rewrite the fenced prolog blocks of a Markdown file"),
            ("echo 'a:-b,c.' | plfmt", "Format standard input"),
        ],
    ),
    (
        "In the code",
        &[
            ("% plfmt: skip", "Leave the next clause as written"),
            ("% plfmt: off, % plfmt: on", "Leave the text between them as written"),
            ("% plfmt: allow RULE", "Silence a lint rule for the next clause"),
        ],
    ),
    (
        "Exit status",
        &[
            ("0", "Done, or nothing to change"),
            (
                "1",
                "--check or --diff found changes, --lint has findings, or --merge left conflicts",
            ),
            ("2", "An error, which wins over 1"),
        ],
    ),
];

const DESCRIPTION: &str = "plfmt lays out Prolog code in the style of \"Coding Guidelines for \
    Prolog\". It changes only layout, keeps every comment, never runs the code, and checks its \
    own output before it writes. A clause that it cannot parse is kept as written and reported.";

const ABOUT_SETTINGS: &str = "The nearest formatter.toml at or above a file applies to it; files \
    further up are not merged in. A flag wins over the file. These are the keys, with their \
    defaults. The flags of the same names, above, explain their values.";

const ABOUT_RULES: &str = "--lint runs the default rules and those that the key `select` names. \
    The language server also runs singleton-variable, unless the key `ignore` names it.";

/// The end of `--help`.
pub fn epilogue() -> String {
    let section = |(heading, rows): Section| {
        let width = rows.iter().map(|(term, _)| term.len()).max().unwrap_or(0);
        let rows = rows.iter().map(|(term, meaning)| format!("\n  {term:width$}  {meaning}"));
        format!("{heading}:{}", rows.collect::<String>())
    };
    SECTIONS.map(section).join("\n\n")
}

pub fn page(command: Command) -> io::Result<Vec<u8>> {
    let man = Man::new(command);
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    Roff::new().control("SH", ["DESCRIPTION"]).text([roman(DESCRIPTION)]).to_writer(&mut page)?;
    man.render_options_section(&mut page)?;

    let mut roff = Roff::new();
    roff.control("SH", ["FORMATTER.TOML"]).text([roman(ABOUT_SETTINGS)]);
    for setting in Setting::at_top(&Config::default()) {
        define(&mut roff, &setting.assignment(), &setting.about);
    }
    define(&mut roff, "[lint]", ABOUT_LINT);
    for setting in Setting::of_lint(&LintSettings::default()) {
        define(&mut roff, &setting.assignment(), &setting.about);
    }
    roff.control("SH", ["LINT RULES"]).text([roman(ABOUT_RULES)]);
    for &rule in Rule::ALL {
        let default = if LintSettings::default().runs(rule) { " On by default." } else { "" };
        define(&mut roff, rule.name(), &format!("{}{default}", rule.meaning()));
    }
    for (heading, rows) in SECTIONS {
        roff.control("SH", [heading.to_uppercase().as_str()]);
        rows.iter().for_each(|(term, meaning)| define(&mut roff, term, meaning));
    }
    roff.to_writer(&mut page)?;
    Ok(page)
}

fn define(roff: &mut Roff, term: &str, meaning: &str) {
    roff.control("TP", []).text([bold(term)]).text([roman(meaning)]);
}
