//! Seeded property tests. `PLFMT_CASES` sets how many programs each one tries.

use fastrand::Rng;
use plfmt::{LineBreaks, Options, OutputGoals};

use crate::generator::{self, Gaps, Program};
use crate::invariants;

/// Runs `property` on each seed, and fails with the shortest complaint.
fn for_all(property: impl Fn(u64, &Program, Options) -> Result<(), String>) {
    let cases = std::env::var("PLFMT_CASES").map_or(1500, |cases| cases.parse().unwrap());
    let complaints: Vec<String> = (0..cases)
        .filter_map(|seed| {
            let mut rng = Rng::with_seed(seed);
            let (program, options) = (Program::new(&mut rng), generator::options(&mut rng));
            let complaint = property(seed, &program, options.clone()).err()?;
            Some(format!("seed {seed}, {options:?}: {complaint}"))
        })
        .collect();
    if let Some(shortest) = complaints.iter().min_by_key(|complaint| complaint.len()) {
        panic!("{} of {cases} cases fail; the shortest is {shortest}", complaints.len());
    }
}

fn formats_cleanly(source: &str, options: &Options) -> Result<(), String> {
    let formatted =
        invariants::check(source, options).map_err(|why| format!("{why}\n--- input\n{source}"))?;
    formatted.errors.first().map_or(Ok(()), |error| Err(format!("{error}\n--- input\n{source}")))
}

#[test]
fn any_blanks_give_the_same_terms_and_a_stable_result() {
    for_all(|seed, program, options| formats_cleanly(&program.write(seed, Gaps::Blanks), &options));
}

#[test]
fn comments_in_any_gap_survive_in_order() {
    for_all(|seed, program, options| {
        formats_cleanly(&program.write(seed, Gaps::BlanksAndComments), &options)
    });
}

#[test]
fn under_reflow_line_breaks_do_not_matter() {
    for_all(|seed, program, mut options| {
        options.line_breaks = LineBreaks::Reflow;
        options.output_goals = OutputGoals::Split;
        let [flat, broken] = [Gaps::Spaces, Gaps::Blanks]
            .map(|gaps| plfmt::format(&program.write(seed, gaps), &options));
        // A clause that gets a warning stays as typed, line breaks and all.
        let has_warning = !flat.warnings.is_empty() || !broken.warnings.is_empty();
        if has_warning || flat.text == broken.text {
            Ok(())
        } else {
            Err(format!("\n{}--- against\n{}", flat.text, broken.text))
        }
    });
}

#[test]
fn a_damaged_program_loses_nothing() {
    for_all(|seed, program, options| {
        let mut source = program.write(seed, Gaps::BlanksAndComments);
        let at = source.floor_char_boundary(Rng::with_seed(seed).usize(..source.len()));
        source.remove(at);
        invariants::check(&source, &options)
            .map(drop)
            .map_err(|why| format!("{why}\n--- input\n{source}"))
    });
}

#[test]
fn tables_settle_in_one_pass() {
    for_all(|seed, _, options| {
        formats_cleanly(&generator::table(&mut Rng::with_seed(seed)), &options)
    });
}

#[test]
fn ragged_clauses_settle_in_one_pass() {
    for_all(|seed, _, options| {
        formats_cleanly(&generator::ragged_clauses(&mut Rng::with_seed(seed)), &options)
    });
}

/// Each comment names the goal that it follows, whatever punctuation is between them.
#[test]
fn a_trailing_comment_stays_beside_its_goal() {
    for_all(|seed, _, options| {
        let source = generator::remarked_rule(&mut Rng::with_seed(seed));
        formats_cleanly(&source, &options)?;
        let text = plfmt::format(&source, &options).text;
        let mut remarks = text.lines().filter_map(|line| line.split_once("% after "));
        match remarks.find(|(code, goal)| !code.contains(goal)) {
            Some((_, goal)) => Err(format!("{goal} lost its comment\n{source}--- output\n{text}")),
            None => Ok(()),
        }
    });
}
