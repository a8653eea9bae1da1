//! Takes clauses from their trees to their texts.

use super::document::{Arena, Builder};
use super::draft::{Draft, Padding};
use super::measure::{BodyParens, Measures, RuleLines, Standing, is_wrapped_row};
use super::tables::{ClauseRow, LONGEST_ROW, Padded, Printed, has_padded_row, padded_tokens};
use crate::options::{LineBreaks, Options};
use crate::syntax::Term;
use crate::text::LineEnding;

/// A row that leaves its table can cost the next one its place. Past so many rounds of
/// that all leave, which keeps the time linear.
const MOST_ROUNDS: usize = 16;

/// The text of one clause, up to its closing comment.
#[derive(Clone)]
pub struct Printout {
    pub(super) draft: Draft,
    pub parens: BodyParens,
}

/// A clause whose padding is not yet in its text.
struct Unpadded<'t> {
    root: Term<'t>,
    standing: Standing,
    printout: Printout,
    paddings: Vec<Padding>,
    row: ClauseRow,
}

impl Unpadded<'_> {
    fn pad(mut self) -> Printout {
        self.printout.draft.pad(&mut self.paddings);
        self.printout
    }
}

/// Prints one clause after another, in the same buffers.
pub struct ClausePrinter<'o> {
    options: &'o Options,
    measures: Measures,
    arena: Arena,
    /// The clause that was laid out last.
    printout: Printout,
}

impl<'o> ClausePrinter<'o> {
    pub fn new(options: &'o Options, line_ending: LineEnding) -> Self {
        let printout =
            Printout { draft: Draft::new(line_ending, 0), parens: BodyParens::AsWritten };
        Self { options, measures: Measures::default(), arena: Arena::default(), printout }
    }

    /// A clause that is no row of a table.
    pub fn print(&mut self, root: Term) -> &Printout {
        let (mut paddings, _) = self.lay_out(root, Standing::Alone);
        self.printout.draft.pad(&mut paddings);
        &self.printout
    }

    /// Prints `roots` together. The result is empty if they cannot hold a table, since there
    /// is only one or none has padding.
    pub fn print_table<'t>(
        &mut self,
        roots: impl Iterator<Item = Term<'t>> + Clone,
    ) -> Vec<Printout> {
        let may_be_table = self.options.line_breaks == LineBreaks::Keep
            && roots.clone().nth(1).is_some()
            && roots.clone().any(|root| has_padded_row(root, self.options.comma_spacing));
        if !may_be_table {
            return Vec::new();
        }
        let lay_out = |root| {
            let needs_table = self.keeps_lines_as_row(root);
            self.set_aside(root, if needs_table { Standing::InTable } else { Standing::NearTable })
        };
        let mut clauses: Vec<_> = roots.map(lay_out).collect();
        self.line_up(&mut clauses);
        clauses.into_iter().map(Unpadded::pad).collect()
    }

    /// Whether a clause keeps its lines only if it is a row, like `p(a)  :- q.`
    fn keeps_lines_as_row(&self, root: Term) -> bool {
        let lines = |standing| RuleLines::of(root, self.options, standing);
        is_wrapped_row(root, self.options.margin())
            || lines(Standing::InTable) != lines(Standing::Alone)
    }

    /// A clause that has kept its lines for a table, and is in none, is printed afresh.
    fn line_up(&mut self, clauses: &mut [Unpadded]) {
        for round in 1.. {
            let grid = ClauseRow::join(clauses.iter().map(|clause| &clause.row));
            let padded = Padded::of(&grid, clauses[0].root.clause.source, self.options.margin());
            let mut is_settled = true;
            for (row, clause) in clauses.iter_mut().enumerate() {
                let is_row = round < MOST_ROUNDS && padded.holds(row);
                if clause.standing == Standing::InTable && !is_row {
                    (*clause, is_settled) =
                        (self.set_aside(clause.root, Standing::NearTable), false);
                }
            }
            if is_settled {
                return padded.spaces().for_each(|(row, pad)| clauses[row].paddings.push(pad));
            }
        }
    }

    /// Lays out a clause that has to wait for the others of its table.
    fn set_aside<'t>(&mut self, root: Term<'t>, standing: Standing) -> Unpadded<'t> {
        let (paddings, row) = self.lay_out(root, standing);
        Unpadded {
            root,
            standing,
            printout: self.printout.clone(),
            paddings,
            row: row.unwrap_or_default(),
        }
    }

    /// Measures the clause of `root`, builds its document, and has `pretty` lay that out into
    /// the printout. Returns the padding for the tables inside it, and its own row.
    fn lay_out(&mut self, root: Term, standing: Standing) -> (Vec<Padding>, Option<ClauseRow>) {
        let (clause, options) = (root.clause, self.options);
        let one_line = self.measures.take(root, options, standing);
        let may_have_tables = options.line_breaks == LineBreaks::Keep && root.is_wrapped();
        let padded = if may_have_tables {
            padded_tokens(one_line, options.comma_spacing)
        } else {
            Vec::new()
        };
        let has_tables = !padded.is_empty();
        let cells_end = match standing {
            _ if has_tables => clause.tokens.len(),
            Standing::Alone => 0,
            // The body of a rule is no part of its row.
            _ => root.as_rule().map_or(root.last() + 1, |rule| rule.body.first()).min(LONGEST_ROW),
        };
        let Printout { draft, parens } = &mut self.printout;
        draft.truncate(0);
        let builder = Builder::new(one_line, options, &self.arena, draft.line_ending, cells_end);
        builder.clause(root).render(options.margin(), draft);
        self.arena.reset();
        *parens = one_line.parens;

        let printed = Printed::new(one_line, draft, options.margin());
        let paddings = if has_tables { printed.inner_paddings(&padded) } else { Vec::new() };
        let row = (standing != Standing::Alone).then(|| ClauseRow::new(root, &printed));
        draft.texts.clear();
        (paddings, row)
    }
}
