//! How bad a layout is.

use std::ops::AddAssign;

/// Fewer lines at the right than this are no stair.
const STAIR_STEPS: u32 = 3;

/// The cost of a term includes those of the terms inside it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// The lines that pass the margin. By how much does not count: a token that fits
    /// in no form is no reason to change form.
    pub overflows: u32,
    /// Those of them that the author did not have, or not in that column.
    pub new_overflows: u32,
    /// The lines that start far to the right.
    pub far_lines: u32,
    /// The terms that are not on one line.
    pub broken_terms: u32,
    /// The inner terms that could not have the form that they prefer, and the terms that break
    /// only before their closer. Making room for them further out is tidier.
    pub fallbacks: u32,
    /// The lines of code. Where comments go must not sway a choice.
    pub lines: u32,
}

impl Cost {
    pub fn stair_steps(&self) -> u32 {
        if self.far_lines >= STAIR_STEPS { self.far_lines } else { 0 }
    }

    /// What decides among layouts with the same faults, the weightiest first.
    pub fn bulk(&self) -> [u32; 3] {
        [self.broken_terms, self.fallbacks, self.lines]
    }

    /// Whether it has nothing that another form might cure.
    pub fn is_spotless(&self) -> bool {
        [self.overflows, self.far_lines, self.fallbacks] == [0; 3]
    }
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

/// Who chose the lines of a term. Where the faults are equal, the author wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Author,
    Plfmt,
}

/// All that the terms around a term need to know of its layout.
#[derive(Clone, Copy)]
pub struct Trial {
    pub cost: Cost,
    pub end_column: usize,
    pub origin: Origin,
    /// Whether plfmt put a new line break into it, or into an aligned part. On a second pass
    /// that is never so.
    pub is_rewrapped: bool,
}

/// What is against the guidelines, the worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Faults {
    /// A row of the author's does not fit as it is.
    pub has_misfit: bool,
    pub overflows: u32,
    pub stair_steps: u32,
}
