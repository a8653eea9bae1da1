//! Seeded merges of random edits to random programs.

use std::cell::Cell;

use fastrand::Rng;
use plfmt::Options;
use plfmt::unstable::{inspect, merge, tokens};

use crate::generator::{self, Gaps, Program};
use crate::properties::{cases, for_seeds};

/// The `op/3` directives that start each generated program.
const HEADER: usize = 4;

/// A merge reads and formats its text many times, so there are fewer of them than of programs.
fn merges() -> u64 {
    cases().div_ceil(10)
}

/// The header of a program, and its other clauses, each with the gap before it.
fn clauses(seed: u64, gaps: Gaps) -> (String, Vec<String>) {
    let text = Program::with_clauses(&mut Rng::with_seed(seed), 7..8).write(seed, gaps);
    let clauses = tokens(&text, &Options::default());
    let ends: Vec<_> = clauses.iter().filter_map(|tokens| Some(tokens.last()?.end)).collect();
    let clauses = ends[HEADER - 1..].windows(2).map(|ends| text[ends[0]..ends[1]].to_owned());
    (text[..ends[HEADER - 1]].to_owned(), clauses.collect())
}

/// Replaces one variable, number or word of a comment in `clause`, if it has one.
fn edited(clause: &str, rng: &mut Rng) -> String {
    let words = ["Result_So_Far", "42", "a_rather_long_atom_name", "héllo", "1_000", "note", "own"];
    let places: Vec<_> = words.iter().flat_map(|word| clause.match_indices(word)).collect();
    let Some((at, word)) = rng.choice(places) else { return clause.to_owned() };
    format!("{}{}{}", &clause[..at], ["one", "two"][rng.usize(..2)], &clause[at + word.len()..])
}

fn with_random_edits(base: &[String], spare: &[String], rng: &mut Rng) -> Vec<String> {
    let mut side = base.to_vec();
    for _ in 0..rng.usize(1..3) {
        let (at, other) = (rng.usize(..side.len()), rng.usize(..side.len()));
        match rng.u8(..6) {
            0 => drop(side.remove(at)),
            1 => side.insert(at, spare[rng.usize(..spare.len())].clone()),
            2 => side.swap(at, other),
            _ => side[at] = edited(&side[at], rng),
        }
    }
    side
}

fn meaning(text: &str) -> (Vec<String>, Vec<String>) {
    let inspection = inspect(text, &Options::default());
    (inspection.terms, inspection.comments)
}

fn merged(versions: &[String; 3], options: &Options) -> Option<(Vec<String>, Vec<String>)> {
    merge(versions.each_ref().map(|it| &**it), options).as_deref().map(meaning)
}

/// Formats some of the versions, each under settings of its own or under `options`.
fn reformatted(versions: &[String; 3], options: &Options, rng: &mut Rng) -> [String; 3] {
    versions.each_ref().map(|text| match rng.u8(..3) {
        0 => text.clone(),
        1 => plfmt::format(text, options).text,
        _ => plfmt::format(text, &generator::options(rng)).text,
    })
}

#[test]
fn layout_makes_no_difference() {
    let (clean, conflicts) = (Cell::new(0), Cell::new(0));
    for_seeds(merges(), |seed, _, options| {
        let rng = &mut Rng::with_seed(seed);
        let (header, clauses) =
            clauses(seed, [Gaps::Blanks, Gaps::BlanksAndComments][rng.usize(..2)]);
        let (base, spare) = clauses.split_at(5);
        let versions = [
            base.to_vec(),
            with_random_edits(base, spare, rng),
            with_random_edits(base, spare, rng),
        ]
        .map(|clauses| format!("{header}{}\n", clauses.concat()));
        let others = reformatted(&versions, &options, rng);
        let (before, after) = (merged(&versions, &options), merged(&others, &options));
        if before.is_some() { &clean } else { &conflicts }.update(|count| count + 1);
        let shown = |versions: &[String; 3]| versions.join("--- next version\n");
        if before == after {
            return Ok(());
        }
        Err(format!(
            "{before:?}\n{after:?}\n{}--- reformatted\n{}",
            shown(&versions),
            shown(&others)
        ))
    });
    assert!(clean.get() > conflicts.get() && conflicts.get() > 0);
}

#[test]
fn edits_to_different_clauses_and_backports_give_the_meant_program() {
    for_seeds(merges(), |seed, _, options| {
        let rng = &mut Rng::with_seed(seed);
        let (header, clauses) = clauses(seed, Gaps::Blanks);
        // Numbers keep the clauses apart, as names do in a real program.
        let mut versions: [Vec<String>; 4] = Default::default();
        for (number, clause) in clauses.iter().enumerate() {
            let changed = if rng.bool() { edited(clause, rng) } else { String::new() };
            let (old, new) = if rng.u8(..4) == 0 { (&changed, clause) } else { (clause, &changed) };
            let choice =
                [[old; 4], [old, new, old, new], [old, old, new, new], [old, new, new, new]];
            for (version, text) in versions.iter_mut().zip(choice[rng.usize(..4)]) {
                version.push(format!("{text}\nmark({number})."));
            }
        }
        let [base, ours, theirs, meant] = versions.map(|it| format!("{header}{}\n", it.concat()));
        let versions = reformatted(&[base, ours, theirs], &options, rng);
        match merged(&versions, &options) {
            Some(result) if result == meaning(&meant) => Ok(()),
            result => Err(format!("{result:?}\n{}", versions.join("--- next version\n"))),
        }
    });
}

#[test]
fn a_side_that_alone_has_changed_comes_through_byte_for_byte() {
    for_seeds(merges(), |seed, _, options| {
        let (header, clauses) = clauses(seed, Gaps::BlanksAndComments);
        let side = with_random_edits(&clauses[..5], &clauses[5..], &mut Rng::with_seed(seed));
        let [base, side] = [&clauses[..5], &side].map(|it| format!("{header}{}\n", it.concat()));
        match merge([&base, &base, &side], &options) {
            Some(result) if result == side => Ok(()),
            result => {
                Err(format!("\n{base}--- side\n{side}--- result\n{}", result.unwrap_or_default()))
            }
        }
    });
}
