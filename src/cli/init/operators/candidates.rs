//! Lists the operators that one file declares and another seems to need.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::cli::escape::printable;
use crate::cli::init::code::File;
use crate::cli::init::statistics::{Statistics, declared_operators};
use crate::format::Job;
use crate::options::Options;
use crate::syntax::{Letters, NoImports, Operator};

/// The definitions that each file gives to one name. A file may give several, since a name can
/// be both a prefix and an infix operator.
type Declarations<'f> = BTreeMap<&'f Path, Vec<Operator>>;

/// A file, and the result of reading it without any added operator.
pub type FileStatistics<'f> = (&'f File, Statistics);

/// One way in which the project declares a name.
pub struct Candidate<'f> {
    pub name: String,
    /// A file that declares `operators`.
    pub home: &'f Path,
    pub operators: Vec<Operator>,
    pub usage: Usage,
}

/// The files in which the name of an operator occurs, as indices into the list of files.
#[derive(Clone, Default)]
pub struct Usage {
    pub mentions: Vec<usize>,
    /// The files in which the operator had to be guessed, or is in a clause that did not parse.
    pub misses: Vec<usize>,
    /// The files that may mean a built-in operator of that name: SWI-Prolog's `=>`, say,
    /// when the candidate is Ciao's.
    pub may_mean_another: Vec<usize>,
}

/// For each name its candidates, the commonest first.
pub fn find<'f>(files: &[FileStatistics<'f>], options: &Options) -> Vec<Vec<Candidate<'f>>> {
    let mut mentions: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (place, (_, statistics)) in files.iter().enumerate() {
        statistics.names.keys().for_each(|name| mentions.entry(name).or_default().push(place));
    }
    let rivals = |(name, homes): (String, Declarations<'f>)| {
        let usage = Usage::of(&name, mentions.remove(&*name)?, &homes, files, options);
        let candidate = |(home, operators): (&'f Path, &[Operator])| Candidate {
            name: name.clone(),
            home,
            operators: operators.to_vec(),
            usage: usage.clone(),
        };
        (!usage.misses.is_empty()).then(|| commonest_first(&homes).map(candidate).collect())
    };
    declarations(files, options).into_iter().filter_map(rivals).collect()
}

impl Usage {
    fn of(
        name: &str,
        mentions: Vec<usize>,
        homes: &Declarations,
        files: &[FileStatistics],
        options: &Options,
    ) -> Self {
        let is_built_in = is_built_in(name, options);
        let mut usage = Self::default();
        for &place in mentions.iter().filter(|&&place| !homes.contains_key(&*files[place].0.path)) {
            let trouble = files[place].1.names[name];
            // A broken clause that happens to hold a `-` is no reason to redefine it.
            if trouble.guesses > 0 || trouble.broken_clauses > 0 && !is_built_in {
                usage.misses.push(place);
            } else if is_built_in {
                usage.may_mean_another.push(place);
            }
        }
        Self { mentions, ..usage }
    }
}

fn declarations<'f>(
    files: &[FileStatistics<'f>],
    options: &Options,
) -> BTreeMap<String, Declarations<'f>> {
    let declared: Vec<_> =
        files.par_iter().map(|(file, _)| file.examine(options, declared_operators)).collect();
    let mut by_name: BTreeMap<String, Declarations> = BTreeMap::new();
    for ((file, _), declared) in files.iter().zip(declared) {
        for (name, operator) in declared.iter().flat_map(Operator::by_name).filter(can_be_written) {
            let in_file =
                by_name.entry(name.to_owned()).or_default().entry(&file.path).or_default();
            in_file.retain(|earlier| *earlier != operator);
            in_file.push(operator);
        }
    }
    by_name
}

/// Whether the operator can go in `formatter.toml`. A quoted name may hold what neither
/// TOML nor a terminal can take.
fn can_be_written((name, operator): &(&str, Operator)) -> bool {
    printable(name) == *name && operator.to_string().parse().as_ref() == Ok(operator)
}

/// Each different declaration, with the first file that has it.
fn commonest_first<'d, 'f>(
    declarations: &'d Declarations<'f>,
) -> impl Iterator<Item = (&'f Path, &'d [Operator])> {
    let mut tally: Vec<(usize, &Path, &[Operator])> = Vec::new();
    for (home, operators) in declarations {
        match tally.iter_mut().find(|(_, _, known)| known == operators) {
            Some((votes, ..)) => *votes += 1,
            None => tally.push((1, home, operators)),
        }
    }
    tally.sort_by_key(|&(votes, ..)| Reverse(votes));
    tally.into_iter().map(|(_, home, operators)| (home, operators))
}

fn is_built_in(name: &str, options: &Options) -> bool {
    let job = Job { options, letters: Letters::Unicode, imports: &NoImports };
    [format!("t((a {name} b))."), format!("t(({name} a)).")].iter().any(|probe| {
        let statistics = Statistics::of(probe, job);
        statistics.trouble.broken_clauses + statistics.trouble.guesses == 0
    })
}
