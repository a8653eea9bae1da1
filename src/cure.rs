//! The edits that would mend a mistake. Formatting never makes them; an editor offers them.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cure {
    pub span: Range<usize>,
    /// What replaces the span.
    pub text: String,
}

impl Cure {
    pub fn new(span: Range<usize>, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cures {
    /// Prolog's spelling of what was typed, like `=<` for `<=`. An editor may apply it with one
    /// key.
    Certain(Cure),
    /// The author must choose among these, or do something else. The likeliest is first.
    Plausible(Vec<Cure>),
}

impl Cures {
    pub const NONE: Self = Self::Plausible(Vec::new());

    pub fn all(&self) -> &[Cure] {
        match self {
            Self::Certain(cure) => std::slice::from_ref(cure),
            Self::Plausible(cures) => cures,
        }
    }

    pub fn all_mut(&mut self) -> &mut [Cure] {
        match self {
            Self::Certain(cure) => std::slice::from_mut(cure),
            Self::Plausible(cures) => cures,
        }
    }

    pub fn is_certain(&self) -> bool {
        matches!(self, Self::Certain(_))
    }

    /// The same cures, none of them certain.
    pub fn merely_plausible(self) -> Self {
        Self::Plausible(self.all().to_vec())
    }
}
