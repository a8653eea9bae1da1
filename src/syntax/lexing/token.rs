//! Tokens and comments: spans of the source. What lies between them is blank.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// `foo`
    Word,
    /// `=..`
    Symbol,
    /// `!` or `;`
    Solo,
    /// `'foo'`
    Quoted,
    Variable,
    Number,
    /// A string, back-quoted text or a quasi quotation.
    Text,
    Open,
    Close,
    OpenList,
    CloseList,
    OpenBrace,
    CloseBrace,
    Comma,
    Bar,
    /// The full stop of a clause.
    End,
    /// A character that Prolog has no use for.
    Illegal,
    /// A quote or comment that runs to the end of the text.
    Unclosed,
}

impl TokenKind {
    pub fn is_name(self) -> bool {
        matches!(self, Self::Word | Self::Symbol | Self::Solo | Self::Quoted)
    }

    pub fn is_opener(self) -> bool {
        matches!(self, Self::Open | Self::OpenList | Self::OpenBrace)
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Self::Close | Self::CloseList | Self::CloseBrace)
    }

    /// The bracket that closes this opener.
    pub fn closer(self) -> Self {
        match self {
            Self::OpenList => Self::CloseList,
            Self::OpenBrace => Self::CloseBrace,
            _ => Self::Close,
        }
    }

    /// How many brackets are open after this token, if `depth` are before it.
    pub fn depth_after(self, depth: usize) -> usize {
        (depth + usize::from(self.is_opener())).saturating_sub(usize::from(self.is_closer()))
    }

    pub fn starts_term(self) -> bool {
        self.is_name()
            || self.is_opener()
            || matches!(self, Self::Variable | Self::Number | Self::Text)
    }
}

/// The widest separation between two pieces of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    /// One space, and nothing else.
    Space,
    /// Any other gap within a line.
    Blank,
    LineBreak,
    BlankLine,
}

/// What the parser learnt about a token that bears on the gaps beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// An operator that is infix for every reader, so `X is(1)` is `X is (1)`.
    Infix,
    /// An infix operator between a bare word and a bracket or digit. If the word is
    /// a prefix operator that we cannot see, `neg - 1` and `neg-1` differ.
    InfixAfterWord,
    /// An operand that a reader might take for an operator: the `-` of `- / 2`.
    OperatorAtom,
    /// An operator whose gaps stay as written: a dict's `.`, the `/` of `- / 2`,
    /// or one between the fields of a Ciao assertion.
    Pinned,
    /// An unknown atom that only its position shows to be an operator.
    Guessed,
}

impl Role {
    /// Whether the gaps on both sides stay as written.
    pub fn fixes_gaps(self) -> bool {
        matches!(self, Self::Pinned | Self::Guessed)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub start: u32,
    pub end: u32,
    /// Equal for two tokens if no gap between them has a line end. It is no line number,
    /// since it leaves out the line ends inside tokens.
    pub line: u32,
    pub kind: TokenKind,
    pub role: Role,
    /// What separates it from the token before.
    pub gap: Gap,
    /// Whether it has a line end inside, as quoted text can, or a number continued after `1_`.
    pub spans_lines: bool,
}

impl Token {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_glued(&self) -> bool {
        self.gap == Gap::None
    }

    pub fn starts_line(&self) -> bool {
        self.gap >= Gap::LineBreak
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentKind {
    /// `% ...` without its trailing blanks, or a `#!` line.
    Line,
    /// `/* ... */` on one line.
    Block,
    /// `/* ... */` over several lines.
    LongBlock,
    /// A form feed, a preprocessor line or ProbLog's line of dashes between clauses.
    Divider,
}

#[derive(Clone, Copy, Debug)]
pub struct Comment {
    pub start: u32,
    pub end: u32,
    /// The index in its clause of the token that follows.
    pub next_token: u32,
    pub kind: CommentKind,
    pub before: Gap,
    pub after: Gap,
}

impl Comment {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn starts_line(&self) -> bool {
        self.before >= Gap::LineBreak
    }

    /// Whether code cannot, or did not, follow it on the same line.
    pub fn ends_line(&self) -> bool {
        self.kind != CommentKind::Block || self.after >= Gap::LineBreak
    }
}
