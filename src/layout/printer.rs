//! Takes clauses from their trees to their texts.

use super::document::{Arena, Builder};
use super::draft::{Draft, Padding};
use super::measure::{BodyParens, Measures, RuleLines, Standing, is_wrapped_row};
use super::tables::{ClauseRow, Padded, Printed, has_padded_row, is_padded_before};
use crate::options::{LineBreaks, Options};
use crate::syntax::{Comment, Term};
use crate::text::LineEnding;

/// A row that leaves its table can cost the next one its place. Past so many rounds of
/// that all leave, which keeps the time linear.
const MOST_ROUNDS: usize = 6;

/// What printing did to a clause, beyond changing its blanks and moving its comments.
#[derive(Clone, Copy)]
pub struct Additions {
    pub parens: BodyParens,
    /// The comment after its full stop, if that is now inside it.
    pub remark: Option<Comment>,
}

/// The text of one clause.
pub struct Printout {
    pub(super) draft: Draft,
    pub additions: Additions,
    standing: Standing,
    paddings: Vec<Padding>,
    row: ClauseRow,
}

/// Its buffers are reused.
pub struct ClausePrinter<'o> {
    options: &'o Options,
    line_ending: LineEnding,
    measures: Measures,
    arena: Arena,
}

impl<'o> ClausePrinter<'o> {
    pub fn new(options: &'o Options, line_ending: LineEnding) -> Self {
        Self { options, line_ending, measures: Measures::default(), arena: Arena::default() }
    }

    /// Adds to `printouts`, which is empty, those of clauses that may be rows of one table.
    pub fn print_all<'t>(
        &mut self,
        roots: impl Iterator<Item = Term<'t>> + Clone,
        printouts: &mut Vec<Printout>,
    ) {
        let may_be_table = self.options.line_breaks == LineBreaks::Keep
            && roots.clone().nth(1).is_some()
            && roots.clone().any(|root| has_padded_row(root, self.options.comma_spacing));
        for root in roots.clone() {
            let standing = match may_be_table {
                false => Standing::Alone,
                true if self.gains_by_table(root) => Standing::InTable,
                true => Standing::NearTable,
            };
            printouts.push(self.print(root, standing));
        }
        if may_be_table {
            self.pad_rows(&roots.collect::<Vec<_>>(), printouts);
        }
        printouts.iter_mut().for_each(|printout| printout.draft.pad(&mut printout.paddings));
    }

    /// Whether a clause keeps its lines only if it is a row, like `p(a)  :- q.`
    fn gains_by_table(&self, root: Term) -> bool {
        let lines = |standing| RuleLines::of(root, self.options, standing);
        is_wrapped_row(root, self.options.margin())
            || lines(Standing::InTable) != lines(Standing::Alone)
    }

    /// A clause that has kept its lines for a table, and is in none, is printed afresh.
    fn pad_rows(&mut self, roots: &[Term], printouts: &mut [Printout]) {
        for round in 1.. {
            let grid = ClauseRow::join(printouts.iter().map(|printout| &printout.row));
            let padded = Padded::of(&grid, roots[0].clause.source, self.options.margin());
            let mut is_settled = true;
            for (row, printout) in printouts.iter_mut().enumerate() {
                let is_row = round < MOST_ROUNDS && padded.holds(row);
                if printout.standing == Standing::InTable && !is_row {
                    (*printout, is_settled) = (self.print(roots[row], Standing::NearTable), false);
                }
            }
            if is_settled {
                return padded.spaces().for_each(|(row, pad)| printouts[row].paddings.push(pad));
            }
        }
    }

    /// Measures the clause of `root`, builds its document, and has `pretty` lay that out.
    fn print(&mut self, root: Term, standing: Standing) -> Printout {
        let (clause, options) = (root.clause, self.options);
        let one_line = self.measures.take(root, options, standing);
        let has_tables = options.line_breaks == LineBreaks::Keep
            && root.is_wrapped()
            && one_line.wide_gaps().any(|it| is_padded_before(clause, it, options.comma_spacing));
        let cells_end = match standing {
            _ if has_tables => clause.tokens.len(),
            Standing::Alone => 0,
            // Only its first line is a row.
            _ => root
                .as_rule()
                .map_or(root.last(), |rule| rule.body.first())
                .clamp(1, options.margin()),
        };
        let mut draft = Draft::new(self.line_ending, clause.span.len());
        self.arena.reset();
        let builder = Builder::new(one_line, options, &self.arena, self.line_ending, cells_end);
        builder.clause(root).render(options.margin(), &mut draft);

        let printed = Printed::new(one_line, &draft, options.margin());
        let paddings = if has_tables { printed.inner_paddings() } else { Vec::new() };
        let row = match standing {
            Standing::Alone => ClauseRow::default(),
            _ => ClauseRow::new(root, &printed),
        };
        let remark = one_line.comments.adopted(clause);
        let additions = Additions { parens: one_line.parens, remark };
        Printout { draft, additions, standing, paddings, row }
    }
}
