//! Indents a line as it is typed.

use lsp_types::{DocumentOnTypeFormattingOptions, Position, TextEdit};

use super::positions::Positions;
use crate::format::{Indentation, Job, indentation};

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

/// The edit that mends the indentation of the cursor's line, after `key` was typed.
pub fn indent(
    text: &str,
    positions: &mut Positions,
    cursor: Position,
    key: &str,
    job: Job,
) -> Option<TextEdit> {
    let start = positions.offset(Position::new(cursor.line, 0));
    let cursor = positions.offset(cursor);
    let typed = text[start..cursor].trim_start();
    if key != "\n" && !LEADS.contains(&typed) {
        return None;
    }
    let first_token = text.len() - text[start..].trim_start_matches([' ', '\t']).len();
    let (blanks, column) = match indentation(text, start, job)? {
        Indentation::Column(column) => (start..first_token, column),
        // On Enter the editor has copied the indentation of the line above. Blanks after the
        // cursor were in the text before.
        Indentation::Quoted if cursor <= first_token => (start..cursor, 0),
        Indentation::Quoted => return None,
    };
    let wanted = " ".repeat(column);
    (text[blanks.clone()] != wanted).then(|| positions.edit((blanks, &wanted)))
}
