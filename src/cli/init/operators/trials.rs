//! Tries the candidate operators on the project's code. Most do no harm, so they are tried all
//! at once, and a group that fails is tried again in halves.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rayon::prelude::*;

use super::candidates::{Candidate, FileStatistics, Usage};
use crate::options::Options;

/// Up to this many lines, a project may pass `--check` although nobody has formatted it.
const TIDY_BY_CHANCE: usize = 200;

/// The trials stop after reading the project this many times, or `LEAST_BUDGET` bytes if
/// that is more.
const MOST_READINGS: usize = 32;
const LEAST_BUDGET: usize = 5_000_000;

/// Candidates that are tried together, by name.
type Group<'c> = BTreeMap<&'c str, &'c Candidate<'c>>;

/// Returns the candidates that make a clause parse or a guess needless, and that do no harm. Of
/// the rivals for one name, each is tried only once those before it have failed.
pub fn sift<'c>(
    candidates: &'c [Vec<Candidate<'c>>],
    files: &[FileStatistics],
    options: &Options,
) -> Group<'c> {
    let is_formatted = !candidates.is_empty() && is_formatted(files, options);
    let size: usize = files.iter().map(|(file, _)| file.size()).sum();
    let budget = size.saturating_mul(MOST_READINGS).max(LEAST_BUDGET);
    let mut trials = Trials { files, options, is_formatted, budget, chosen: Group::new() };
    for rank in 0..candidates.iter().map(Vec::len).max().unwrap_or(0) {
        let of_rank = candidates.iter().filter_map(|rivals| rivals.get(rank));
        let undecided = of_rank.filter(|candidate| !trials.chosen.contains_key(&*candidate.name));
        trials.choose_among(undecided.map(|candidate| (&*candidate.name, candidate)).collect());
    }
    trials.chosen
}

/// Whether the project passes `--check` already. It must then go on passing, even if an
/// operator has to stay a guess.
fn is_formatted(files: &[FileStatistics], options: &Options) -> bool {
    let lines: usize = files.iter().map(|(file, _)| file.line_count()).sum();
    lines > TIDY_BY_CHANCE && files.par_iter().all(|(file, _)| file.loss(options).lines == 0)
}

fn files_of(group: &Group, which: impl Fn(&Usage) -> &[usize]) -> BTreeSet<usize> {
    group.values().flat_map(|candidate| which(&candidate.usage)).copied().collect()
}

fn halves(mut group: Group) -> Option<[Group; 2]> {
    let middle = *group.keys().nth(group.len() / 2).filter(|_| group.len() > 1)?;
    let second = group.split_off(middle);
    Some([group, second])
}

struct Trials<'f, 'c> {
    files: &'f [FileStatistics<'f>],
    options: &'f Options,
    is_formatted: bool,
    /// How many bytes may still be read.
    budget: usize,
    chosen: Group<'c>,
}

impl<'c> Trials<'_, 'c> {
    fn choose_among(&mut self, all: Group<'c>) {
        let mut groups = VecDeque::from([all]);
        while let Some(group) = groups.pop_front() {
            let mentions = files_of(&group, |usage| &usage.mentions);
            let cost = mentions.iter().map(|&place| self.files[place].0.size()).sum();
            let Some(left) = self.budget.checked_sub(cost) else { break };
            self.budget = left;
            let must_not_move = files_of(&group, |usage| {
                if self.is_formatted { &usage.mentions } else { &usage.may_mean_another }
            });
            match self.helpful(&group, &mentions) {
                Some(helpful) if helpful.len() < group.len() => groups.push_back(helpful),
                Some(_) if self.formats_alike(&group, &must_not_move) => self.chosen.extend(group),
                _ => groups.extend(halves(group).into_iter().flatten()),
            }
        }
    }

    /// The members of `group` that remove an error or a guess from one of the files whose
    /// indices are `places`. Returns `None` if the group gives any of those files more broken
    /// clauses.
    fn helpful(&self, group: &Group<'c>, places: &BTreeSet<usize>) -> Option<Group<'c>> {
        let in_file = |&place: &usize| {
            let [without, with] =
                self.settings(group, place).map(|options| self.files[place].0.statistics(&options));
            let helpful = with.names.iter().filter(|(name, trouble)| {
                with.trouble < without.trouble && Some(*trouble) < without.names.get(*name)
            });
            let helpful = helpful.filter_map(|(name, _)| group.get_key_value(&**name));
            (with.trouble.broken_clauses <= without.trouble.broken_clauses)
                .then(|| helpful.map(|(_, &candidate)| (&*candidate.name, candidate)).collect())
        };
        let by_file: Vec<Group> = places.par_iter().map(in_file).collect::<Option<_>>()?;
        Some(by_file.into_iter().flatten().collect())
    }

    fn formats_alike(&self, group: &Group, places: &BTreeSet<usize>) -> bool {
        places.par_iter().all(|&place| {
            let text = |options| Some(self.files[place].0.format(&options)?.text);
            let [without, with] = self.settings(group, place).map(text);
            without == with
        })
    }

    /// The options for one file, without `group` and with it. For speed they have only the
    /// operators that the file mentions.
    fn settings(&self, group: &Group, place: usize) -> [Options; 2] {
        let mut options = self.options.clone();
        [&self.chosen, group].map(|group| {
            let mentioned = self.files[place].1.names.keys().filter_map(|name| group.get(&**name));
            options.operators.extend(mentioned.flat_map(|candidate| candidate.operators.clone()));
            options.clone()
        })
    }
}
