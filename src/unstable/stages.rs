//! Runs the formatter only up to a stage, so that the benchmark can time each.

use std::hint::black_box;

use crate::format::{Group, check_printed};
use crate::layout::{ClausePrinter, Likeness, Page, Switch, Treatment};
use crate::options::Options;
use crate::syntax::{Letters, Lexer, Lexis, NoImports, Reader};
use crate::text::LineEnding;

/// A stage of the formatter, in the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Text to tokens.
    Lex,
    /// Tokens to a tree.
    Parse,
    /// A tree to a document, and that to text. `pretty` builds the parts that it needs.
    Layout,
    /// The texts of the clauses to the text of a file.
    Page,
    /// The check of that text against the tokens.
    Verify,
}

/// Runs every stage up to `last` on `source`, and drops the result.
pub fn run_through(last: Stage, source: &str) {
    let options = Options::default();
    let lexis = Lexis::new(options.dialect, Letters::Unicode);
    if last == Stage::Lex {
        black_box(Lexer::new(source, lexis).count());
        return;
    }
    let mut reader = Reader::new(source, lexis, &[], &NoImports);
    let mut printer = ClausePrinter::new(&options, LineEnding::Lf);
    let mut page = Page::new(source, &options, LineEnding::Lf);
    let (mut group, mut printouts) = (Group::default(), Vec::new());
    while reader.next_item().is_some() {
        if last == Stage::Parse {
            black_box(reader.clause());
            continue;
        }
        let likeness = reader.clause().root().map(Likeness::of);
        if !likeness.is_some_and(|likeness| group.admits(likeness)) {
            printer.print_all(group.roots(), &mut printouts);
            for (waiting, mut printout) in group.drain().iter().zip(black_box(printouts.drain(..)))
            {
                let (clause, additions) = (&waiting.clause, printout.additions);
                if last >= Stage::Page {
                    let text = page.add(clause, Switch::On, Treatment::Printed(&mut printout));
                    black_box(
                        last == Stage::Verify
                            && check_printed(clause, lexis, additions, text).is_ok(),
                    );
                }
            }
        }
        if let Some(likeness) = likeness {
            group.push(&mut reader, likeness, Switch::On);
        }
    }
    black_box(page.finish());
}
