//! Formats the blocks that are programs. Documents also show sessions, fragments and
//! mistakes on purpose, so any other block stays as it is, and is no error.

use super::block::Block;
use super::pragmas::Wish;
use super::{fences, reading};
use crate::diagnostic::Diagnostic;
use crate::format::{Formatted, Job, LineRange, Program};
use crate::syntax::{Clause, find_conflict_in_prose};
use crate::text::Locator;
use crate::warnings::Reviewed;

/// Formats the clauses that touch `lines`, or else all. `visit` sees each block that is a
/// program, with its items and its new code.
pub fn format(
    document: &str,
    job: Job,
    lines: Option<&[LineRange]>,
    mut visit: impl FnMut(&Block, &Program, &[Reviewed], &str),
) -> Formatted {
    let mut locator = Locator::new(document);
    let mut result = Formatted::plain(String::new());
    if let Some(conflict) = find_conflict_in_prose(document) {
        let errors = vec![conflict.diagnostic(&mut locator)];
        return Formatted { text: document.to_owned(), errors, is_kept_whole: true, ..result };
    }
    let mut copied = 0;
    let mut codes = Vec::new();
    result.warnings = reading::read(document, job, |block, program| {
        let items: Vec<_> = program.items().collect();
        let mut formatted = match format_block(block, program, &items, lines) {
            Ok((formatted, replacement)) => {
                visit(block, program, &items, &formatted.text);
                result.text.extend([&document[copied..block.span().start], &replacement]);
                copied = block.span().end;
                formatted
            }
            Err(why) => {
                let message = format!("this block is left as written: {why}");
                let remark = Diagnostic::new(&mut Locator::new(&block.code), 0..0, message);
                let text = block.code.clone();
                Formatted { remarks: vec![remark], ..Formatted::plain(text) }
            }
        };
        for diagnostic in formatted.errors.iter_mut().chain(&mut formatted.remarks) {
            block.place_in_document(diagnostic, &mut locator);
        }
        result.errors.append(&mut formatted.errors);
        result.remarks.append(&mut formatted.remarks);
        codes.push(formatted.text);
    });
    result.text.push_str(&document[copied..]);
    if result.text != document && !holds(&result.text, &codes) {
        let message = "formatting would change the document around the code, so it is left as \
                       written; this is a bug in plfmt";
        result.errors.push(Diagnostic::new(&mut locator, 0..0, message.to_owned()));
        document.clone_into(&mut result.text);
    }
    result
}

/// The new code and the new lines of the document, or why the block must stay.
fn format_block(
    block: &Block,
    program: &Program,
    items: &[Reviewed],
    lines: Option<&[LineRange]>,
) -> Result<(Formatted, String), &'static str> {
    if items.iter().any(|it| is_query(&it.item.clause)) {
        return Err("it has a query");
    } else if block.has_ambiguous_margin() {
        return Err("the `>` marks of its lines are out of line");
    }
    // The whole block decides, even if only some of its lines are chosen.
    let mut formatted = program.format_items(items.iter().cloned());
    if !formatted.unreadable.is_empty() || formatted.is_kept_whole {
        return Err("it is a fragment, or has a syntax error");
    } else if !formatted.warnings.is_empty() {
        return Err("it is a fragment, or has a slip");
    }
    if block.wish == Wish::Keep {
        formatted = Formatted::plain(block.code.clone());
    } else if let Some(lines) = lines {
        let own: Vec<_> = lines.iter().filter_map(|lines| block.lines_in_code(lines)).collect();
        formatted = program.format_lines(items.to_vec(), &own);
    }
    let replacement = block.holding(&formatted.text).ok_or("a new line might close its fence")?;
    Ok((formatted, replacement))
}

/// Whether it starts with the prompt, which makes its block a transcript.
fn is_query(clause: &Clause) -> bool {
    clause.root().is_some() && clause.spells(0, "?-")
}

/// Whether the Markdown parser finds exactly these `codes` in `document`. It passes over
/// an empty block.
fn holds(document: &str, codes: &[String]) -> bool {
    let codes = codes.iter().filter(|code| !code.is_empty());
    fences::find(document).blocks.iter().map(|block| &block.code).eq(codes)
}
