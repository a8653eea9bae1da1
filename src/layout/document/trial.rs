//! What came of rendering one form of a term into the meter.

use super::cost::Cost;

/// How the lines of a term differ from the author's. In formatted code they never do.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    #[default]
    None,
    /// It keeps the author's rows, but has a new line break, such as one before its `]`.
    Tidied,
    /// plfmt chose where it breaks, and one of those breaks is new.
    Rewrapped,
}

/// The counts include those of the terms inside.
#[derive(Clone, Copy, Default)]
pub struct Trial {
    /// The lines that pass the margin. How far does not count, since a token that fits in no
    /// form is no reason to change form.
    pub overflows: usize,
    pub cost: Cost,
    /// The line breaks before code. Comments do not count, so they never sway a choice.
    pub lines: usize,
    /// The column in which the term ends, where the term around it goes on.
    pub end_column: usize,
    /// Whether the term has the author's form.
    pub is_as_written: bool,
    /// Whether one of the author's rows does not fit as they wrote it.
    pub has_misfit: bool,
    /// Whether anything in it, at any depth, was rewrapped or has drifted to the right.
    pub is_disturbed: bool,
    /// Whether it is a new block, or its last operand is.
    pub is_new_block: bool,
    /// What has become of the term's lines, or of those of a part that is not in a block.
    pub change: Change,
}

impl Trial {
    /// The form with the lowest rank wins.
    pub fn rank(&self) -> (bool, usize, Cost) {
        (self.has_misfit, self.overflows, self.cost)
    }
}
