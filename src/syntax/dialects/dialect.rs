//! The places where the lexers of Prolog systems disagree.

use crate::named_enum::named_enum;

named_enum! {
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
    /// Whether the dialect has dicts, quasi quotations and digit groups like `1 000`.
    pub(in crate::syntax) fn has_swi_syntax(self) -> bool {
        matches!(self, Self::Auto | Self::Swi)
    }

    /// Whether the dialect has terms like `tag{a: 1}`, which are dicts or ECLiPSe's structures.
    pub(in crate::syntax) fn has_tagged_braces(self) -> bool {
        self.has_swi_syntax() || matches!(self, Self::Eclipse | Self::Yap)
    }

    /// Whether `0''` is the code of a quote, which the standard writes `0'''`.
    pub(in crate::syntax) fn has_lone_quote_code(self) -> bool {
        !matches!(self, Self::Iso | Self::Gnu | Self::Scryer | Self::Trealla | Self::Sicstus)
    }

    /// Whether a query may be followed by its expected answers.
    pub(in crate::syntax) fn has_answers(self) -> bool {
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

/// Whether a backslash in quoted text starts an escape, or is an ordinary character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backslash {
    Escape,
    Ordinary,
}

/// How the lexer reads one kind of quotation mark, such as the back quote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Quote,
    /// It starts quoted text in which a backslash is an ordinary character, even if it is an
    /// escape in other quotes.
    RawQuote,
    Symbol,
}

/// Whether a word that starts with a capital is a variable or an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capitals {
    Variables,
    Atoms,
}

/// A Prolog flag that changes how text is split into tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Backslash(Backslash),
    BackQuote(Mark),
    DoubleQuote(Mark),
    Capitals(Capitals),
    Comments(BlockComments),
}

impl Flag {
    /// Reads the arguments of `set_prolog_flag/2`.
    pub(in crate::syntax) fn new(name: &str, value: &str) -> Option<Self> {
        // GNU Prolog has `atom_no_escape` and the like.
        let quote = if value.ends_with("_no_escape") { Mark::RawQuote } else { Mark::Quote };
        Some(match (name, value) {
            ("character_escapes", "true" | "on") => Self::Backslash(Backslash::Escape),
            ("character_escapes", "false" | "off") => Self::Backslash(Backslash::Ordinary),
            ("back_quotes", "symbol_char") => Self::BackQuote(Mark::Symbol),
            ("back_quotes", _) => Self::BackQuote(quote),
            ("double_quotes", _) => Self::DoubleQuote(quote),
            ("var_prefix", "true" | "on") => Self::Capitals(Capitals::Atoms),
            ("var_prefix", "false" | "off") => Self::Capitals(Capitals::Variables),
            ("iso", "true" | "on") => Self::Comments(BlockComments::Flat),
            _ => return None,
        })
    }
}

/// How to class the characters beyond ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Letters {
    #[default]
    Unicode,
    /// Each is a byte of some code page, so all of them count as letters: the byte of
    /// Latin-1's no-break space is `á` under DOS.
    SingleBytes,
    /// The same, but such a byte may also be the first of a character's two.
    UnknownBytes,
}

/// All that the lexer needs to know beside the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexis {
    pub dialect: Dialect,
    pub comments: BlockComments,
    pub backslash: Backslash,
    pub letters: Letters,
    pub(in crate::syntax) double_quote: Mark,
    pub(in crate::syntax) back_quote: Mark,
    /// How `“`, `«` and the like are read.
    pub(in crate::syntax) unicode_quotes: Mark,
    pub(in crate::syntax) capitals: Capitals,
}

impl Lexis {
    pub fn new(dialect: Dialect, letters: Letters) -> Self {
        let comments =
            if dialect.has_swi_syntax() { BlockComments::Nested } else { BlockComments::Flat };
        let back_quote = match dialect {
            Dialect::Eclipse => Mark::Symbol,
            Dialect::Gnu => Mark::RawQuote,
            _ => Mark::Quote,
        };
        Self {
            dialect,
            comments,
            backslash: Backslash::Escape,
            letters,
            double_quote: Mark::Quote,
            back_quote,
            unicode_quotes: if letters == Letters::Unicode { Mark::Quote } else { Mark::Symbol },
            capitals: Capitals::Variables,
        }
    }

    pub(in crate::syntax) fn set(&mut self, flag: Flag) {
        match flag {
            Flag::Backslash(backslash) => self.backslash = backslash,
            Flag::BackQuote(mark) => self.back_quote = mark,
            Flag::DoubleQuote(mark) => self.double_quote = mark,
            Flag::Capitals(capitals) => self.capitals = capitals,
            Flag::Comments(comments) => self.comments = comments,
        }
    }

    /// How a backslash is read in the text that `quote` opens.
    pub(in crate::syntax) fn backslash_in(self, quote: u8) -> Backslash {
        match (quote, self.double_quote, self.back_quote) {
            (b'"', Mark::RawQuote, _) | (b'`', _, Mark::RawQuote) => Backslash::Ordinary,
            _ => self.backslash,
        }
    }
}
