//! Each fixture at several widths, and under the options that bear on it.

use plfmt::{CommaSpacing, IfThenElse, LineBreaks, LongTerms, Options, OutputGoals};

use crate::markdown::page;
use crate::tidy_with;

const FIXTURES: [&str; 5] = ["control", "terms", "comments", "kept", "dialects"];

/// The options that the second half of a snapshot's name stands for.
fn options(variant: &str) -> Options {
    let mut options = Options::default();
    match variant {
        "trailing" => options.if_then_else = IfThenElse::Trailing,
        "indented" => options.if_then_else = IfThenElse::Indented,
        "spread" => options.if_then_else = IfThenElse::Spread,
        "inline" => options.if_then_else = IfThenElse::Inline,
        "block" => {
            options.long_terms = LongTerms::Block;
            options.comma_spacing = CommaSpacing::Goals;
        }
        "reflow" => {
            options.line_breaks = LineBreaks::Reflow;
            options.output_goals = OutputGoals::Keep;
            options.indent_width = 2;
        }
        width => options.line_width = width.parse().unwrap(),
    }
    options
}

fn snapshot(fixture: &str, variant: &str) {
    let text = tidy_with(&page(&format!("tests/fixtures/{fixture}.pl")), &options(variant));
    insta::with_settings!({ snapshot_path => "../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(format!("{fixture}_{variant}"), text);
    });
}

#[test]
fn widths() {
    for fixture in FIXTURES {
        for width in ["40", "80", "120"] {
            snapshot(fixture, width);
        }
    }
}

#[test]
fn if_then_else_styles() {
    for style in ["trailing", "indented", "spread", "inline"] {
        snapshot("control", style);
        snapshot("comments", style);
    }
}

#[test]
fn other_options() {
    snapshot("terms", "block");
    snapshot("kept", "reflow");
}

/// The files in `tests/released` are the snapshots of the last release. Never edit one.
#[test]
fn what_a_release_formatted_stays_formatted() {
    let released = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let entries = |folder| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = entries(released).flat_map(entries).collect();
    assert!(files.len() >= 24);
    for file in files {
        let (_, variant) = file.file_stem().unwrap().to_str().unwrap().split_once('_').unwrap();
        let text = std::fs::read_to_string(&file).unwrap();
        assert_eq!(tidy_with(&text, &options(variant)), text, "{}", file.display());
    }
}
