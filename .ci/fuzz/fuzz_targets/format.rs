//! Any text, under any options, must keep the invariants and survive the linter.

#![no_main]

#[path = "../../../tests/support/invariants.rs"]
mod invariants;

use plfmt::{
    BlankLines, CommaSpacing, Dialect, IfThenElse, LineBreaks, LongTerms, OneLineRules, Options,
    OutputGoals,
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[style, other], text)) = data.split_first_chunk() else { return };
    let (source, options) =
        (String::from_utf8_lossy(text), options(u16::from_le_bytes([style, other])));
    if let Err(why) = invariants::check(&source, &options) {
        panic!("{options:?}\n{source:?}\n{why}");
    }
    plfmt::unstable::lint_with_every_rule(&source);
});

fn options(mut bits: u16) -> Options {
    use IfThenElse::{Indented, Inline, Leading, Spread, Trailing};
    let mut take = |count: u16| {
        let value = bits % count;
        bits /= count;
        usize::from(value)
    };
    let mut options = Options::default();
    options.line_width = [40, 80][take(2)];
    options.indent_width = [2, 3, 4, 8][take(4)];
    options.if_then_else = [Leading, Trailing, Indented, Spread, Inline][take(5)];
    options.long_terms = [LongTerms::Aligned, LongTerms::Block][take(2)];
    options.comma_spacing = [CommaSpacing::Always, CommaSpacing::Goals][take(2)];
    options.line_breaks = [LineBreaks::Keep, LineBreaks::Reflow][take(2)];
    options.output_goals = [OutputGoals::Split, OutputGoals::Keep][take(2)];
    options.dialect = [Dialect::Auto, Dialect::Swi, Dialect::Iso, Dialect::Eclipse][take(4)];
    options.blank_lines = [BlankLines::Standard, BlankLines::Keep][take(2)];
    options.one_line_rules =
        [OneLineRules::Trivial, OneLineRules::Keep, OneLineRules::Split][take(3)];
    options
}
