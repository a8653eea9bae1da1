//! Runs the formatter only up to a stage, so that the benchmark can time each.

use std::hint::black_box;

use crate::format::{Group, Waiting, check_printed};
use crate::layout::{ClausePrinter, Freedom, Likeness, Page, Treatment};
use crate::options::Options;
use crate::syntax::{Item, Letters, Lexer, Lexis, NoImports, Reader, Switch};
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
    let mut page = Page::new(source, &options, LineEnding::Lf);
    let mut print = |group: &mut Group| {
        group.print(|waiting, printout| {
            let (clause, parens) = (&waiting.clause, black_box(printout).parens);
            if last >= Stage::Page {
                let text = page.add(clause, Switch::On, Treatment::Printed(printout));
                black_box(last == Stage::Verify && check_printed(clause, parens, text).is_ok());
            }
        });
    };
    let mut group = Group::new(ClausePrinter::new(&options, LineEnding::Lf));
    for Item { clause, .. } in Reader::new(source, lexis, &[], &NoImports) {
        let root = black_box(&clause).root().filter(|_| last > Stage::Parse);
        let Some(likeness) = root.map(Likeness::of) else { continue };
        if !group.admits(likeness) {
            print(&mut group);
        }
        group.push(Waiting { clause, switch: Switch::On, freedom: Freedom::Free }, likeness);
    }
    print(&mut group);
    black_box(page.finish());
}
