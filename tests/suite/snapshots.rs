//! Each fixture at several widths, and under the options that bear on it.

use plfmt::{CommaSpacing, IfThenElse, LineBreaks, LongTerms, Options, OutputGoals};

use crate::markdown::page;
use crate::tidy_with;

fn snapshot(fixture: &str, variant: &str, change: impl Fn(&mut Options)) {
    let mut options = Options::default();
    change(&mut options);
    let text = tidy_with(&page(&format!("tests/fixtures/{fixture}.pl")), &options);
    insta::with_settings!({ snapshot_path => "../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(format!("{fixture}_{variant}"), text);
    });
}

#[test]
fn widths() {
    for fixture in ["control", "terms", "comments", "kept", "dialects"] {
        for width in [40, 80, 120] {
            snapshot(fixture, &width.to_string(), |options| options.line_width = width);
        }
    }
}

#[test]
fn if_then_else_styles() {
    for (name, style) in [
        ("trailing", IfThenElse::Trailing),
        ("indented", IfThenElse::Indented),
        ("spread", IfThenElse::Spread),
    ] {
        for fixture in ["control", "comments"] {
            snapshot(fixture, name, |options| options.if_then_else = style);
        }
    }
}

#[test]
fn other_options() {
    snapshot("terms", "block", |options| {
        options.long_terms = LongTerms::Block;
        options.comma_spacing = CommaSpacing::Goals;
    });
    snapshot("kept", "reflow", |options| {
        options.line_breaks = LineBreaks::Reflow;
        options.output_goals = OutputGoals::Keep;
        options.indent_width = 2;
    });
}
