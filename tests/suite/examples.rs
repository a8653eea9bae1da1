//! Runs the Prolog examples in the docs and in `tests/layout/`.
//!
//! Formatting must leave each `prolog` block as it is. If the block above it is marked
//! `prolog before`, formatting must also turn that one into it. Options follow the word
//! `prolog`, and hold for both blocks:
//!
//! ````markdown
//! ## A heading that names the behaviour
//!
//! ```prolog before
//! a:-b.
//! ```
//! ```prolog indent_width=2 dialect="swi"
//! a :-
//!   b.
//! ```
//! ````

use plfmt::Options;
use plfmt::unstable::{STYLE_KEYS, Values};

use crate::invariants;
use crate::markdown::{Block, blocks};

#[test]
fn the_examples_in_the_docs_hold() {
    assert_examples_hold([
        "README.md",
        "docs/style.md",
        "docs/dialects.md",
        "docs/architecture.md",
    ]);
}

#[test]
fn the_layout_cases_hold() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/layout")).unwrap();
    let names = files.map(|file| format!("tests/layout/{}", file.unwrap().file_name().display()));
    assert_examples_hold(names.filter(|name| name.ends_with(".md")));
}

/// Runs every example of `pages`, and then reports all that failed.
fn assert_examples_hold(pages: impl IntoIterator<Item = impl AsRef<str>>) {
    let mut failures = Vec::new();
    for page in pages {
        let page = page.as_ref();
        let examples = examples(page);
        assert!(!examples.is_empty(), "{page} has no examples");
        for (input, expected) in examples {
            if let Err(why) = check(&input, &expected) {
                failures.push(format!("{page}:{}: {}\n{why}", input.line, input.section));
            }
        }
    }
    assert!(failures.is_empty(), "{} failed:\n\n{}", failures.len(), failures.join("\n"));
}

/// Pairs each `prolog` block of `page` with the block that it must become.
fn examples(page: &str) -> Vec<(Block, Block)> {
    let mut blocks = blocks(page);
    blocks.retain(|block| block.info.first().is_some_and(|language| language == "prolog"));
    let is_before = |block: &Block| block.info[1..] == ["before"];
    let pair = |(at, input): (usize, &Block)| {
        let expected = blocks
            .get(at + usize::from(is_before(input)))
            .filter(|block| !is_before(block) && block.section == input.section)
            .unwrap_or_else(|| panic!("{page}:{}: no result follows this block", input.line));
        (input.clone(), expected.clone())
    };
    blocks.iter().enumerate().map(pair).collect()
}

fn check(input: &Block, expected: &Block) -> Result<(), String> {
    let result = invariants::check(&input.code, &options(&expected.info[1..])?)?;
    if let Some(error) = result.errors.first() {
        return Err(format!("line {} of the block: {}\n", error.line, error.message));
    }
    if result.text != expected.code {
        let diff = similar::TextDiff::from_lines(&expected.code, &result.text);
        return Err(diff.unified_diff().header("expected", "formatted").to_string());
    }
    Ok(())
}

/// Reads settings like `line_width=40` and `long_terms="block"`.
fn options(settings: &[String]) -> Result<Options, String> {
    let mut options = Options::default();
    for setting in settings {
        let parsed = setting.split_once('=').and_then(|(name, text)| {
            let key = STYLE_KEYS.iter().find(|key| key.name == name)?;
            let value = match &key.values {
                Values::Numbers(range) => text.parse().ok().filter(|number| range.contains(number)),
                Values::Names { names, .. } => {
                    names.iter().position(|name| text == format!("\"{name}\""))
                }
            };
            Some((key, value?))
        });
        let (key, value) = parsed.ok_or_else(|| format!("`{setting}` is not a valid setting\n"))?;
        (key.set)(&mut options, value);
    }
    Ok(options)
}
