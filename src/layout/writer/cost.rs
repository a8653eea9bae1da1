//! How bad a layout is.

use std::ops::AddAssign;

/// Fewer lines at the right than this are no stair.
const STAIR_STEPS: u32 = 3;

/// What was counted while a term was written. The cost of a term is the sum of
/// those of its parts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// The items that do not fit the row in which the author put them.
    pub misfits: u32,
    /// The lines that pass the margin. By how much does not count: a token that fits
    /// in no form is no reason to change form.
    pub overflows: u32,
    /// The pieces past the margin that are not where the author had them.
    pub pushed: u32,
    /// Those that are the term's own tokens. This count alone is not passed up.
    pub own_overflows: u32,
    /// The lines that start far to the right, and the columns by which they do.
    pub far_lines: u32,
    pub far_columns: u32,
    /// The inner terms that could not have the form that they prefer. Making room for
    /// them further out is tidier.
    pub fallbacks: u32,
    /// The terms that are not on one line.
    pub broken_terms: u32,
    /// The lines of code. Where comments go must not sway a choice.
    pub lines: u32,
}

impl Cost {
    /// What is against the guidelines, the worst first.
    pub fn faults(&self) -> [u32; 3] {
        let stair = if self.far_lines >= STAIR_STEPS { self.far_columns } else { 0 };
        [self.misfits, self.overflows, stair]
    }

    /// What decides among layouts with the same faults.
    pub fn bulk(&self) -> [u32; 3] {
        [self.broken_terms, self.fallbacks, self.lines]
    }

    /// Whether it has nothing that another form might cure.
    pub fn is_spotless(&self) -> bool {
        [self.misfits, self.overflows, self.far_lines, self.fallbacks] == [0; 4]
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.misfits += other.misfits;
        self.overflows += other.overflows;
        self.pushed += other.pushed;
        self.far_lines += other.far_lines;
        self.far_columns = self.far_columns.saturating_add(other.far_columns);
        self.fallbacks += other.fallbacks;
        self.broken_terms += other.broken_terms;
        self.lines += other.lines;
    }
}
