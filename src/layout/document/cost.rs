//! How bad a layout is, and which of two forms is the better.

use std::ops::AddAssign;

/// It takes this many lines far to the right to make a stair.
const STAIR_STEPS: u32 = 3;

/// What the meter counts. The cost of a term includes the costs of the terms inside it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// The lines that pass the margin. How far does not count, since a token that fits in no
    /// form is no reason to change form.
    pub overflows: u32,
    /// The overflows that the source does not have already, in the same column.
    pub new_overflows: u32,
    /// The lines that start far to the right.
    pub far_lines: u32,
    /// The terms that are not on one line.
    pub broken_terms: u32,
    /// The terms that did not get the first form that plfmt offered them, and those that break
    /// only before their closing bracket. It is tidier to make room for them further out.
    pub fallbacks: u32,
    /// The line breaks before code. Comments do not count, so they never sway a choice.
    pub lines: u32,
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.overflows += other.overflows;
        self.new_overflows += other.new_overflows;
        self.far_lines += other.far_lines;
        self.broken_terms += other.broken_terms;
        self.fallbacks += other.fallbacks;
        self.lines += other.lines;
    }
}

/// Who chose the lines of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Author,
    Plfmt,
}

/// How the lines of a term differ from the author's. In formatted code they never do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    None,
    /// It keeps the author's rows, but has a new line break, such as one before its `]`.
    Tidied,
    /// plfmt chose where it breaks, and one of those breaks is new.
    Rewrapped,
}

/// What came of rendering one form of a term into the meter.
#[derive(Clone, Copy)]
pub struct Trial {
    pub cost: Cost,
    pub origin: Origin,
    /// The column in which the term ends, where the term around it goes on.
    pub end_column: usize,
    /// Whether one of the author's rows does not fit as they wrote it.
    pub has_misfit: bool,
    /// The overflows that count against this form. Long lines that the author had already
    /// count for less than new ones; see `Meter::finish`.
    pub blamed_overflows: u32,
    /// What has become of the term's lines, or of those of a part that is not in a block.
    pub change: Change,
}

impl Trial {
    /// The lowest rank wins. Faults weigh most, then the author wins a tie, and only among
    /// plfmt's own forms does tidiness decide.
    pub fn rank(&self) -> impl Ord + Copy + use<> {
        let Cost { broken_terms, fallbacks, lines, .. } = self.cost;
        (self.faults(), self.origin, broken_terms, fallbacks, lines)
    }

    /// Whether later forms need not be tried.
    pub fn is_good_enough(&self) -> bool {
        let Cost { overflows, far_lines, fallbacks, .. } = self.cost;
        match self.origin {
            Origin::Author => self.faults() == [0; 3],
            Origin::Plfmt => [overflows, far_lines, fallbacks] == [0; 3],
        }
    }

    /// What is against the guidelines, the worst first.
    fn faults(&self) -> [u32; 3] {
        let stair = if self.cost.far_lines >= STAIR_STEPS { self.cost.far_lines } else { 0 };
        [u32::from(self.has_misfit), self.blamed_overflows, stair]
    }
}
