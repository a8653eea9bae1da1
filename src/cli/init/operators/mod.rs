//! Finds the operators that one file declares and others use without importing it.

mod candidates;
mod trials;

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;

use super::Evidence;
use super::code::File;
use crate::cli::escape::printable;
use crate::cli::paths::with_slashes;
use crate::cli::report::count;
use crate::options::Options;
use crate::syntax::Operator;
use candidates::Candidate;

/// The most declaring files that the comment in `formatter.toml` names.
const MOST_HOMES: usize = 3;
/// The most operators that are named as left out.
const MOST_LEFT_OUT: usize = 10;

/// Adds operators to `options`. Returns the evidence for them, and the lines that tell the user
/// of those that were left out.
pub fn choose(files: &[&File], options: &mut Options) -> (Option<Evidence>, String) {
    let files: Vec<_> = files.par_iter().map(|&file| (file, file.statistics(options))).collect();
    let candidates = candidates::find(&files, options);
    let chosen = trials::sift(&candidates, &files, options);
    let left_out = candidates.iter().filter(|rivals| !chosen.contains_key(&*rivals[0].name));
    let left_out = describe_left_out(&Vec::from_iter(left_out));
    let (mut homes, mut users) = (Vec::new(), BTreeSet::<usize>::new());
    for candidate in chosen.into_values() {
        options.operators.extend_from_slice(&candidate.operators);
        homes.push(candidate.home);
        users.extend(&candidate.usage.misses);
    }
    let text = format!(
        "Declared in {}, and used without an import in {}.",
        listing(homes),
        count(users.len(), "file")
    );
    ((!users.is_empty()).then_some(Evidence { key: "operators", text }), left_out)
}

fn describe_left_out(names: &[&Vec<Candidate>]) -> String {
    if names.is_empty() {
        return String::new();
    }
    let declaration = |candidate: &Candidate| {
        let operators = Vec::from_iter(candidate.operators.iter().map(Operator::to_string));
        format!("{} in {}", operators.join(" and "), listing(vec![candidate.home]))
    };
    let mut text =
        "Left out of `operators`, since no declaration was found to suit every file:\n".to_owned();
    for rivals in names.iter().take(MOST_LEFT_OUT) {
        let declarations = Vec::from_iter(rivals.iter().take(MOST_HOMES).map(declaration));
        text += &format!("  {}\n", declarations.join(", but "));
    }
    if names.len() > MOST_LEFT_OUT {
        text += &format!("  and {} more\n", names.len() - MOST_LEFT_OUT);
    }
    text + "Import such an operator where it is used, or add it to `operators` yourself.\n"
}

fn listing(mut paths: Vec<&Path>) -> String {
    paths.sort();
    paths.dedup();
    let name = |path: &&Path| printable(&with_slashes(&path.to_string_lossy())).into_owned();
    let named = paths.iter().take(MOST_HOMES).map(name).collect::<Vec<_>>().join(", ");
    match paths.len().saturating_sub(MOST_HOMES) {
        0 => named,
        rest => format!("{named} and {}", count(rest, "more file")),
    }
}
