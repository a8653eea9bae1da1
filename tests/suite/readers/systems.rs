//! Eight readers on the fixtures and on random clauses. They disagree with each
//! other, so each is only compared with itself. `.ci/readers/install` gets them.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;

use super::loose_terms::{self, Operands, pick};
use super::{GNU, SWI, terms};
use crate::generator;
use crate::sandbox::Sandbox;

macro_rules! here {
    ($path:literal) => {
        concat!(env!("CARGO_MANIFEST_DIR"), $path)
    };
}

const DUMP: &str = here!("/.ci/readers/dump.js");

/// A flag and its values, of which the first is the default.
type Flag = (&'static str, &'static [&'static str]);

#[derive(Clone, Copy)]
struct System {
    command: &'static [&'static str],
    has_op: bool,
    operands: Operands,
    /// Fewer for the slow ones.
    random_clauses: usize,
    /// Flags that the text sets.
    flags: &'static [Flag],
    /// Flags that may be set where plfmt does not see it.
    unseen_flags: &'static [Flag],
}

const DOUBLE_QUOTES: Flag = ("double_quotes", &["codes", "chars", "atom"]);
const ISO: System = System {
    command: &[],
    has_op: true,
    operands: Operands::Any,
    random_clauses: 4000,
    flags: &[DOUBLE_QUOTES],
    unseen_flags: &[],
};
const SWI_PROLOG: System = System {
    command: SWI,
    has_op: true,
    operands: Operands::Any,
    random_clauses: 4000,
    flags: &[
        ("back_quotes", &["codes", "symbol_char"]),
        ("character_escapes", &["true", "false"]),
        ("var_prefix", &["false", "true"]),
    ],
    unseen_flags: &[
        DOUBLE_QUOTES,
        ("rational_syntax", &["compatibility", "natural"]),
        ("allow_dot_in_atom", &["false", "true"]),
        ("allow_variable_name_as_functor", &["false", "true"]),
    ],
};

struct Case {
    /// What only the reader gets, before the text.
    unseen: String,
    before: String,
    after: String,
}

fn setting(flag: &str, value: &str) -> String {
    format!(":- set_prolog_flag({flag}, {value}).\n")
}

impl System {
    /// One reader takes all the cases, so each undoes the flags of the last.
    fn default_flags(&self) -> String {
        self.flags
            .iter()
            .chain(self.unseen_flags)
            .map(|(flag, values)| setting(flag, values[0]))
            .collect()
    }

    fn random_case(&self, seed: u64) -> Case {
        let rng = &mut Rng::with_seed(seed);
        let (mut unseen, mut before) = (self.default_flags(), String::new());
        for declaration in loose_terms::declarations(rng).iter().filter(|_| self.has_op) {
            *if rng.u8(..3) == 0 { &mut before } else { &mut unseen } += declaration;
        }
        for (flags, text) in [(self.flags, &mut before), (self.unseen_flags, &mut unseen)] {
            for (flag, values) in flags {
                if rng.bool() {
                    *text += &setting(flag, pick(rng, values));
                }
            }
        }
        before += &loose_terms::clause(rng, self.operands);
        Case { after: plfmt::format(&before, &generator::options(rng)).text, unseen, before }
    }

    /// Each clause by itself, since most readers stop at the first error.
    fn fixture_cases(&self) -> Vec<Case> {
        let mut paths: Vec<_> = fs::read_dir(here!("/tests/fixtures"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
        paths.retain(|path| path.is_file());
        paths.sort();
        let rng = &mut Rng::with_seed(0);
        let mut cases = Vec::new();
        for text in paths.iter().map(|path| fs::read_to_string(path).unwrap()) {
            for clause in text.split_inclusive(".\n") {
                for options in [plfmt::Options::default(), generator::options(rng)] {
                    let before = clause.to_owned();
                    let after = plfmt::format(&before, &options).text;
                    cases.push(Case { unseen: self.default_flags(), before, after });
                }
            }
        }
        cases
    }

    fn read(&self, texts: impl Iterator<Item = String>) -> Vec<String> {
        let sandbox = Sandbox::with(&[]);
        let write = |(index, text)| {
            let name = format!("{index}.pl");
            // Scryer's read_term/3 refuses a comment at the very end of a stream.
            sandbox.write(&name, format!("{text}\nend_of_file.\n"));
            PathBuf::from(name)
        };
        let files: Vec<_> = texts.enumerate().map(write).collect();
        terms(self.command, &sandbox, &files)
    }

    /// Returns how many cases were changed by formatting and are valid for this system.
    fn judge(&self, mut cases: Vec<Case>) -> usize {
        cases.retain(|case| case.before != case.after);
        let before = self.read(cases.iter().map(|case| format!("{}{}", case.unseen, case.before)));
        let after = self.read(cases.iter().map(|case| format!("{}{}", case.unseen, case.after)));
        let is_valid = |terms: &str| terms.contains("end_of_file") && !terms.contains("unreadable");
        let valid: Vec<_> = (0..cases.len()).filter(|&at| is_valid(&before[at])).collect();
        let damaged: Vec<_> = valid.iter().filter(|&&at| before[at] != after[at]).collect();
        for &&at in damaged.iter().take(12) {
            let Case { unseen, before: old, after: new } = &cases[at];
            let terms = before[at].lines().zip(after[at].lines()).find(|(old, new)| old != new);
            println!("--- unseen\n{unseen}--- before\n{old}--- after\n{new}--- terms\n{terms:?}\n");
        }
        println!("{} of {} changed their meaning", damaged.len(), valid.len());
        assert_eq!(damaged.len(), 0);
        valid.len()
    }

    fn reads_the_same_terms(&self) {
        let random = (0..self.random_clauses as u64).map(|seed| self.random_case(seed)).collect();
        assert!(self.judge(self.fixture_cases()) >= 10);
        assert!(self.judge(random) >= self.random_clauses / 4);
    }
}

#[test]
#[ignore = "needs swipl"]
fn swi_prolog_9() {
    SWI_PROLOG.reads_the_same_terms();
}

#[test]
#[ignore = "needs .ci/readers/install"]
fn swi_prolog_10() {
    System { command: &["node", DUMP, "swi"], ..SWI_PROLOG }.reads_the_same_terms();
}

#[test]
#[ignore = "needs gprolog"]
fn gnu_prolog() {
    let flags: &[Flag] = &[
        ("back_quotes", &["atom_no_escape", "codes"]),
        ("double_quotes", &["codes", "atom_no_escape"]),
    ];
    System { command: GNU, flags, ..ISO }.reads_the_same_terms();
}

#[test]
#[ignore = "needs .ci/readers/install"]
fn scryer() {
    System { command: &["node", DUMP, "scryer"], random_clauses: 800, ..ISO }
        .reads_the_same_terms();
}

#[test]
#[ignore = "needs .ci/readers/install"]
fn trealla() {
    // It reads `t :- '-'.` past the full stop, and drops the first operand of `'-' ; a`.
    let operands = Operands::NoOperators;
    System { command: &["node", DUMP, "trealla"], random_clauses: 600, operands, ..ISO }
        .reads_the_same_terms();
}

#[test]
#[ignore = "needs .ci/readers/install"]
fn tau() {
    System { command: &["node", DUMP, "tau"], random_clauses: 400, ..ISO }.reads_the_same_terms();
}

#[test]
#[ignore = "needs .ci/readers/install"]
fn ciao() {
    System { command: &["node", DUMP, "ciao"], random_clauses: 2000, flags: &[], ..ISO }
        .reads_the_same_terms();
}

#[test]
#[ignore = "needs .ci/readers/install"]
fn problog() {
    let command = &[here!("/.ci/readers/venv/bin/python"), here!("/.ci/readers/dump_problog.py")];
    System { command, has_op: false, flags: &[], ..ISO }.reads_the_same_terms();
}
