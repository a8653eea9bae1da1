//! Takes clauses from their trees to their texts.

use super::author::{KeptBreaks, is_wrapped_row};
use super::document::{Arena, Builder};
use super::draft::{Draft, Padding};
use super::measure::{BodyParens, Measures, RuleLines, Standing};
use super::tables::{
    ClauseRow, Freedom, LONGEST_ROW, RowReader, Tables, has_padded_row, padded_tokens,
};
use crate::options::{LineBreaks, Options};
use crate::syntax::{Clause, Term};
use crate::text::LineEnding;

/// The text of one clause, up to its closing comment.
#[derive(Clone)]
pub struct Printout {
    pub(super) draft: Draft,
    pub parens: BodyParens,
}

impl Printout {
    /// Puts the padding in. A clause that is held gets its own text back instead.
    fn finish(&mut self, clause: &Clause, freedom: Freedom, paddings: &mut [Padding]) {
        match freedom {
            Freedom::Free => self.draft.pad(paddings),
            Freedom::Held => {
                self.draft.copy(clause);
                self.parens = BodyParens::AsWritten;
            }
        }
    }
}

/// A clause that may be a row of a table. It is laid out, and waits for its padding.
struct Candidate<'t> {
    root: Term<'t>,
    freedom: Freedom,
    standing: Standing,
    printout: Printout,
    paddings: Vec<Padding>,
    row: ClauseRow,
}

impl Candidate<'_> {
    fn pad(mut self) -> Printout {
        self.printout.finish(self.root.clause, self.freedom, &mut self.paddings);
        self.printout
    }
}

/// Prints one clause after another, in the same buffers.
pub struct ClausePrinter<'o> {
    options: &'o Options,
    kept_breaks: KeptBreaks,
    measures: Measures,
    arena: Arena,
    /// The clause that was laid out last.
    printout: Printout,
}

impl<'o> ClausePrinter<'o> {
    pub fn new(options: &'o Options, line_ending: LineEnding) -> Self {
        let printout =
            Printout { draft: Draft::new(line_ending, 0), parens: BodyParens::AsWritten };
        Self {
            options,
            kept_breaks: KeptBreaks::default(),
            measures: Measures::default(),
            arena: Arena::default(),
            printout,
        }
    }

    /// A clause that is no row of a table.
    pub fn print(&mut self, root: Term, freedom: Freedom) -> &Printout {
        let (mut paddings, _) = self.lay_out(root, Standing::Alone, freedom);
        self.printout.finish(root.clause, freedom, &mut paddings);
        &self.printout
    }

    /// Prints `roots` together. The result is empty if they cannot hold a table, since there
    /// is only one or none has padding.
    pub fn print_table<'t>(
        &mut self,
        roots: impl Iterator<Item = (Term<'t>, Freedom)> + Clone,
    ) -> Vec<Printout> {
        let may_be_table = self.options.line_breaks == LineBreaks::Keep
            && roots.clone().nth(1).is_some()
            && roots.clone().any(|(root, _)| has_padded_row(root, self.options.comma_spacing));
        if !may_be_table {
            return Vec::new();
        }
        let lay_out = |(root, freedom)| {
            let needs_table = self.keeps_lines_as_row(root);
            let standing = if needs_table { Standing::InTable } else { Standing::NearTable };
            self.set_aside(root, standing, freedom)
        };
        let mut clauses: Vec<_> = roots.map(lay_out).collect();
        self.line_up(&mut clauses);
        clauses.into_iter().map(Candidate::pad).collect()
    }

    /// Whether a clause keeps its lines only if it is a row, like `p(a)  :- q.`
    fn keeps_lines_as_row(&self, root: Term) -> bool {
        let lines = |standing| RuleLines::of(root, self.options, standing);
        is_wrapped_row(root, self.options.margin())
            || lines(Standing::InTable) != lines(Standing::Alone)
    }

    /// Works out the padding of `clauses`. One that kept its lines in order to be a row, and
    /// turns out to be in no table, is laid out again first.
    fn line_up(&mut self, clauses: &mut [Candidate]) {
        let margin = self.options.margin();
        let mut grid = ClauseRow::join(clauses.iter().map(|clause| &clause.row));
        let mut tables = Tables::of(&grid, margin);
        let mut is_stale = false;
        for (row, clause) in clauses.iter_mut().enumerate() {
            if clause.standing == Standing::InTable && !tables.has_row(row) {
                *clause = self.set_aside(clause.root, Standing::NearTable, clause.freedom);
                is_stale = true;
            }
        }
        if is_stale {
            grid = ClauseRow::join(clauses.iter().map(|clause| &clause.row));
            tables = Tables::of(&grid, margin);
        }
        for (row, padding) in tables.paddings() {
            clauses[row].paddings.push(padding);
        }
    }

    /// Lays out a clause that has to wait for the others of its table.
    fn set_aside<'t>(
        &mut self,
        root: Term<'t>,
        standing: Standing,
        freedom: Freedom,
    ) -> Candidate<'t> {
        let (paddings, row) = self.lay_out(root, standing, freedom);
        Candidate {
            root,
            freedom,
            standing,
            printout: self.printout.clone(),
            paddings,
            row: row.unwrap_or_default(),
        }
    }

    /// Measures the clause of `root`, builds its document, and has `pretty` lay that out into
    /// the printout. Returns the padding for the tables inside it, and its own row.
    fn lay_out(
        &mut self,
        root: Term,
        standing: Standing,
        freedom: Freedom,
    ) -> (Vec<Padding>, Option<ClauseRow>) {
        let (clause, options) = (root.clause, self.options);
        self.kept_breaks.find(root, options, standing);
        let kept_breaks = &self.kept_breaks;
        let one_line = self.measures.take(root, options, standing, kept_breaks.breaks());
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
        let builder =
            Builder::new(one_line, kept_breaks, options, &self.arena, draft.line_ending, cells_end);
        builder.clause(root).render(options.margin(), draft);
        self.arena.reset();
        *parens = one_line.parens;

        let reader = RowReader::new(one_line, draft, options.margin());
        let paddings = if has_tables { reader.inner_paddings(&padded) } else { Vec::new() };
        let row = (standing != Standing::Alone).then(|| ClauseRow::new(root, &reader, freedom));
        draft.texts.clear();
        (paddings, row)
    }
}
