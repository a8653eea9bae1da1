//! Indents a line as it is typed.

use lsp_types::{DocumentOnTypeFormattingOptions, Position, TextEdit};

use super::positions::Positions;
use crate::format::{Job, indentation};

/// The tokens that cause a line to be indented again when they are typed at its start.
const LEADS: [&str; 7] = [";", "->", "*->", "|", ")", "]", "}"];

/// The keys after which the editor should ask for indentation: Enter, and the last character of
/// each of `LEADS`.
pub fn triggers() -> DocumentOnTypeFormattingOptions {
    let mut keys: Vec<_> = LEADS.iter().map(|lead| lead[lead.len() - 1..].to_owned()).collect();
    keys.dedup();
    DocumentOnTypeFormattingOptions {
        first_trigger_character: "\n".to_owned(),
        more_trigger_character: Some(keys),
    }
}

/// The edit that replaces all the indentation of the cursor's line, after `key` was typed.
pub fn indent(
    text: &str,
    positions: &mut Positions,
    cursor: Position,
    key: &str,
    job: Job,
) -> Option<TextEdit> {
    let start = positions.offset(Position::new(cursor.line, 0));
    let typed = text[start..positions.offset(cursor)].trim_start();
    if key != "\n" && !LEADS.contains(&typed) {
        return None;
    }
    let blanks = start..text.len() - text[start..].trim_start_matches([' ', '\t']).len();
    let wanted = " ".repeat(indentation(text, start, job)?);
    (text[blanks.clone()] != wanted).then(|| TextEdit::new(positions.range(&blanks), wanted))
}
