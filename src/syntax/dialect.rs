//! The places where the lexers of Prolog systems disagree.

use crate::choice::choice;

choice! {
    /// The Prolog system that a text is written for.
    #[non_exhaustive]
    pub enum Dialect {
        /// Any of the others. Text that they read differently is left alone.
        Auto = "auto",
        /// SWI-Prolog 7 and later.
        Swi = "swi",
        /// ISO/IEC 13211-1.
        Iso = "iso",
        /// GNU Prolog.
        Gnu = "gnu",
        /// Scryer Prolog.
        Scryer = "scryer",
        /// Trealla Prolog.
        Trealla = "trealla",
        /// SICStus Prolog.
        Sicstus = "sicstus",
        /// YAP.
        Yap = "yap",
        /// XSB.
        Xsb = "xsb",
        /// ECLiPSe.
        Eclipse = "eclipse",
        /// Ciao.
        Ciao = "ciao",
        /// ProbLog.
        Problog = "problog",
    }
}

impl Dialect {
    /// Dicts, quasi quotations and digit groups like `1 000`.
    pub(super) fn has_swi_syntax(self) -> bool {
        matches!(self, Self::Auto | Self::Swi)
    }

    /// Dicts, or ECLiPSe's structures, which look the same.
    pub(super) fn has_tagged_braces(self) -> bool {
        self.has_swi_syntax() || matches!(self, Self::Eclipse | Self::Yap)
    }

    /// Whether `0''` is the code of a quote, which the standard writes `0'''`.
    pub(super) fn has_lone_quote_code(self) -> bool {
        !matches!(self, Self::Iso | Self::Gnu | Self::Scryer | Self::Trealla | Self::Sicstus)
    }

    /// Whether a query may be followed by its expected answers.
    pub(super) fn has_answers(self) -> bool {
        matches!(self, Self::Auto | Self::Scryer | Self::Trealla)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockComments {
    /// `/* /* */ */` is one comment.
    Nested,
    /// The first `*/` ends a comment.
    Flat,
}

/// What a backslash in quoted text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backslash {
    Escape,
    Ordinary,
}

/// How to class the characters beyond ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Letters {
    #[default]
    Unicode,
    /// The code page is unknown, so all of them count as letters: the byte of
    /// Latin-1's no-break space is `á` under DOS.
    AllBeyondAscii,
}

/// All that the lexer needs to know beside the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexis {
    pub dialect: Dialect,
    pub comments: BlockComments,
    pub backslash: Backslash,
    pub letters: Letters,
}

impl Lexis {
    pub fn new(dialect: Dialect, letters: Letters) -> Self {
        let comments =
            if dialect.has_swi_syntax() { BlockComments::Nested } else { BlockComments::Flat };
        Self { dialect, comments, backslash: Backslash::Escape, letters }
    }
}
