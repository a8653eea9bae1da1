//! Formats a text again until it stops changing, so that formatted means formatted.
//!
//! plfmt reads the author's layout, and its own output is the author of the next pass. The two
//! passes nearly always agree, but new spaces can take away the evidence for a table:
//!
//! ```prolog
//! % as written       first pass        second pass
//! bay(a+b,    1).    bay(a+b,    1).   bay(a+b, 1).
//! bay(a + b,  2).    bay(a+b,    2).   bay(a+b, 2).
//! ```

use super::range::Selection;
use super::{Formatted, LineRange, Program, footprints};
use crate::diagnostic::Diagnostic;
use crate::text::Locator;
use crate::warnings::Reviewed;

/// Real code comes to rest after two or three passes, and tables with random spaces after a
/// few more.
const MOST_PASSES: usize = 10;

impl Program<'_> {
    pub fn format(&self) -> Formatted {
        self.format_items(self.items())
    }

    /// Formats the text from its `items`, which a caller can so look at as they go by. The
    /// diagnostics are those of the first pass, so their places are in the input.
    pub fn format_items<'i>(&'i self, items: impl Iterator<Item = Reviewed<'i>>) -> Formatted {
        self.settle(self.pass(items, None), None, MOST_PASSES)
    }

    /// Formats only those of the text's `items` that touch `lines`.
    pub fn format_lines(&self, items: Vec<Reviewed>, lines: &[LineRange]) -> Formatted {
        // Lines move as a text is formatted, but its clauses keep their numbers.
        let selection = Some(&Selection::new(&self.text, &items, lines));
        self.settle(self.pass(items.into_iter(), selection), selection, MOST_PASSES)
    }

    /// Goes on from the `result` of the first pass.
    fn settle(
        &self,
        mut result: Formatted,
        selection: Option<&Selection>,
        most_passes: usize,
    ) -> Formatted {
        if result.text == self.source {
            return result;
        }
        let mut passes = 1;
        loop {
            let program = Program::new(&result.text, self.job);
            let next = program.pass(program.items(), selection).text;
            passes += 1;
            if next == result.text {
                return result;
            } else if passes == most_passes {
                let error = self.restless_clause(&program, &Program::new(&next, self.job));
                let place = result.errors.partition_point(|it| it.span.start < error.span.start);
                result.errors.insert(place, error);
                return Formatted { text: self.source.to_owned(), ..result };
            }
            result.text = next;
        }
    }

    /// The error for the first clause that differs between two passes.
    fn restless_clause(&self, earlier: &Program, later: &Program) -> Diagnostic {
        let same = earlier.text.bytes().zip(later.text.bytes()).take_while(|(a, b)| a == b).count();
        let number =
            footprints::of(earlier.reader()).partition_point(|footprint| footprint.line.end < same);
        let start =
            footprints::of(self.reader()).get(number).map_or(0, |footprint| footprint.clause.start);
        let message = "formatting changes this clause again and again, so the whole text is left \
                       as written; this is a bug in plfmt";
        let mut error =
            Diagnostic::new(&mut Locator::new(&self.text), start..start, message.to_owned());
        self.place_in_source(&mut error);
        error
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Options;

    const TABLE: &str = "ok( 1 ).\n\nbay(a+b,    1).\nbay(a + b,  2).\n";

    #[test]
    fn a_second_pass_finishes_what_the_first_left() {
        let options = Options::default();
        let program = Program::standalone(TABLE, &options);
        assert_eq!(
            program.pass(program.items(), None).text,
            "ok(1).\n\nbay(a+b,    1).\nbay(a+b,    2).\n"
        );
        assert_eq!(program.format().text, "ok(1).\n\nbay(a+b, 1).\nbay(a+b, 2).\n");
    }

    #[test]
    fn a_text_that_does_not_come_to_rest_is_kept_and_reported() {
        let options = Options::default();
        let program = Program::standalone(TABLE, &options);
        let result = program.settle(program.pass(program.items(), None), None, 2);
        let [error] = &result.errors[..] else { panic!("{:?}", result.errors) };
        assert_eq!((&*result.text, error.line), (TABLE, 3));
        assert!(error.message.ends_with("this is a bug in plfmt"));
    }
}
