//! Gives a version the line ends of the result, for when one side has converted the file.

use crate::format::Program;
use crate::syntax::{Item, ItemKind};
use crate::text::LineEnding;

/// The text of `program`, converted if it has mostly other line ends. One inside a token is part
/// of the program, and stays. So does one in a clause that cannot be read.
pub fn converted(program: &Program, ending: LineEnding) -> String {
    let source = program.text();
    if program.line_ending() == ending {
        return source.to_owned();
    }
    let convert = |text: &str| text.replace("\r\n", "\n").replace('\n', ending.as_str());
    let (mut text, mut end) = (String::new(), 0);
    for Item { kind, clause } in program.reader() {
        let kept = match kind {
            ItemKind::Clause => clause.tokens.iter().map(|token| token.span()).collect(),
            _ => vec![clause.span.clone()],
        };
        for span in kept {
            text += &convert(&source[std::mem::replace(&mut end, span.end)..span.start]);
            text += &source[span];
        }
    }
    text + &convert(&source[end..])
}
