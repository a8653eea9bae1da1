//! Seeded property tests. `PLFMT_CASES` sets how many programs each one tries.

use std::cell::Cell;

use fastrand::Rng;
use plfmt::unstable::{first_pass, format_lines, lines_of_code};
use plfmt::{CommaSpacing, LineBreaks, Options, OutputGoals};

use crate::generator::{self, Gaps, Program};
use crate::invariants;

pub fn cases() -> u64 {
    std::env::var("PLFMT_CASES").map_or(1500, |cases| cases.parse().unwrap())
}

/// Runs `property` on each seed, and fails with the shortest complaint.
fn for_all(property: impl Fn(u64, &Program, Options) -> Result<(), String>) {
    for_seeds(cases(), property);
}

pub fn for_seeds(cases: u64, property: impl Fn(u64, &Program, Options) -> Result<(), String>) {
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

/// Each text must format cleanly. The loop that repeats the pass would hide a layout that is
/// restless, so at most `limit` texts in 10,000 may need a second pass.
fn settles(limit: u64, text: impl Fn(u64, &Program) -> String) {
    let restless = Cell::new(0);
    for_all(|seed, program, options| {
        let source = text(seed, program);
        let mut first = first_pass(&source, &options);
        // Goals that plfmt lays out as a block get their spaces only in the pass after that.
        if options.comma_spacing == CommaSpacing::Goals {
            first = first_pass(&first, &options);
        }
        let last = plfmt::format(&source, &options).text;
        if first != last {
            restless.set(restless.get() + 1);
            let diff = similar::TextDiff::from_lines(&first, &last);
            println!("seed {seed} needs a second pass\n{}", diff.unified_diff());
        }
        formats_cleanly(&source, &options)
    });
    let (restless, cases) = (restless.get(), cases());
    println!("{restless} of {cases} texts need a second pass");
    assert!(restless <= (limit * cases).div_ceil(10_000));
}

#[test]
fn any_blanks_give_the_same_terms_and_a_stable_result() {
    settles(5, |seed, program| program.write(seed, Gaps::Blanks));
}

#[test]
fn comments_in_any_gap_survive_in_order() {
    settles(5, |seed, program| program.write(seed, Gaps::BlanksAndComments));
}

#[test]
fn under_reflow_line_breaks_do_not_matter() {
    let warned = Cell::new(0);
    for_all(|seed, program, mut options| {
        options.line_breaks = LineBreaks::Reflow;
        options.output_goals = OutputGoals::Split;
        let [flat, broken] = [Gaps::Spaces, Gaps::Blanks]
            .map(|gaps| plfmt::format(&program.write(seed, gaps), &options));
        // A clause that gets a warning stays as typed, line breaks and all.
        let has_warning = !flat.warnings.is_empty() || !broken.warnings.is_empty();
        warned.set(warned.get() + u64::from(has_warning));
        if has_warning || flat.text == broken.text {
            Ok(())
        } else {
            Err(format!("\n{}--- against\n{}", flat.text, broken.text))
        }
    });
    println!("{} of {} programs get a warning", warned.get(), cases());
    assert!(warned.get() <= cases().div_ceil(500));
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
fn tables_settle() {
    settles(400, |seed, _| generator::table(&mut Rng::with_seed(seed)));
}

#[test]
fn ragged_clauses_settle() {
    settles(200, |seed, _| generator::ragged_clauses(&mut Rng::with_seed(seed)));
}

#[test]
fn a_clause_that_is_formatted_alone_settles_and_leaves_the_others() {
    for_all(|seed, program, options| {
        let rng = &mut Rng::with_seed(seed);
        let source = match seed % 3 {
            0 => generator::table(rng),
            1 => generator::ragged_clauses(rng).replace(". ", ".\n"),
            _ => {
                plfmt::format(&program.write(seed, Gaps::BlanksAndComments), &Options::default())
                    .text
            }
        };
        let clauses = |text: &str| -> Vec<_> {
            lines_of_code(text, &options).into_iter().map(|(clause, _)| clause).collect()
        };
        // A clause with a slip stays as typed, and may share its line with the next.
        if !plfmt::format(&source, &options).warnings.is_empty() {
            return Ok(());
        }
        let before = clauses(&source);
        let chosen = rng.usize(..before.len() - 1);
        let start = before[..=chosen].iter().fold((0, 0), |(_, end), clause| {
            let start = end + source[end..].find(clause).unwrap();
            (start, start + clause.len())
        });
        let line = source[..start.0].matches('\n').count() + 1;
        let once = format_lines(&source, line..=line, &options);
        let twice = format_lines(&once.text, line..=line, &options).text;
        let mut after = clauses(&once.text);
        after[chosen].clone_from(&before[chosen]);
        if once.errors.is_empty() && twice == once.text && after == before {
            return Ok(());
        }
        Err(format!(
            "line {line}: {:?}\n{source}--- once\n{}--- twice\n{twice}",
            once.errors, once.text
        ))
    });
}

/// Each comment names the goal that it follows, whatever punctuation is between them.
#[test]
fn a_trailing_comment_stays_beside_its_goal() {
    for_all(|seed, _, options| {
        let source = generator::commented_rule(&mut Rng::with_seed(seed));
        formats_cleanly(&source, &options)?;
        let text = plfmt::format(&source, &options).text;
        let mut comments = text.lines().filter_map(|line| line.split_once("% after "));
        match comments.find(|(code, goal)| !code.contains(goal)) {
            Some((_, goal)) => Err(format!("{goal} lost its comment\n{source}--- output\n{text}")),
            None => Ok(()),
        }
    });
}
