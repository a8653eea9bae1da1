//! What must hold for any text under any options.

use plfmt::unstable::inspect;
use plfmt::{Formatted, Options};

/// Formats `source`, or says which promise that breaks.
pub fn check(source: &str, options: &Options) -> Result<Formatted, String> {
    let first = plfmt::format(source, options);
    let require = |holds: bool, what: &str| {
        if holds { Ok(()) } else { Err(format!("{what}\n--- output\n{}", first.text)) }
    };
    let (before, after) = (inspect(source, options), inspect(&first.text, options));
    // The parser sees neither a byte-order mark nor a Ctrl-Z, and a bare CR as LF.
    let has_bare_crs = |text: &str| text.contains('\r') && !text.contains('\n');
    let has_frame = source.contains(['\u{feff}', '\x1a']) || has_bare_crs(source);
    require(has_frame || before.rebuilt == source, "the tree is not lossless")?;
    require(
        !first.errors.iter().any(|error| error.message.contains("bug in plfmt")),
        "the self-check fired",
    )?;
    require(before.terms == after.terms || has_bare_crs(&first.text), "the terms changed")?;
    require(before.comments == after.comments, "the comments changed")?;
    let second = plfmt::format(&first.text, options).text;
    if second != first.text {
        let diff = similar::TextDiff::from_lines(&first.text, &second).unified_diff().to_string();
        return Err(format!("a second run changes it\n{diff}"));
    }
    Ok(first)
}
