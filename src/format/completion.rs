//! The ways in which a clause that is being typed could end.

use crate::syntax::{TokenKind, is_neck};

/// Stands for the term that is yet to be typed.
pub const TERM: &str = "x";

/// Brackets further out than this are taken to end in the likeliest way, which bounds the
/// number of attempts.
const MOST_VARIED: usize = 4;

/// What could come before a closing bracket, the likeliest first.
type Endings = &'static [&'static str];

const LIKELY_BRANCHES: Endings = &[" ; x", " -> x ; x", ""];
const UNLIKELY_BRANCHES: Endings = &["", " ; x", " -> x ; x"];
const ITEMS: Endings = &["", ",\n x"];

/// The brackets that are open, the outermost first, and how each is taken to end.
#[derive(Clone, Default)]
pub struct Completion {
    open: Vec<Bracket>,
    head: Head,
    previous: Previous,
}

#[derive(Clone, Copy)]
struct Bracket {
    closer: &'static str,
    holds_goals: bool,
    endings: Endings,
    chosen: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Head {
    #[default]
    Plain,
    /// After `head,` comes a guard or a pushback, and then a neck.
    Guarded,
    Ended,
}

/// The kind of the last token, which tells what a bracket after it would hold.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Previous {
    /// After `name`, a bracket holds arguments, unless a gap is between them.
    Name,
    /// After `,` or `:-`, a bracket holds goals, unless it is inside an argument.
    Control,
    #[default]
    Other,
}

impl Completion {
    /// Takes the clause's next token.
    pub fn push(&mut self, kind: TokenKind, text: &str, is_glued: bool) {
        use TokenKind::{Quoted, Variable, Word};
        if kind.is_opener() {
            self.open.push(self.bracket(kind, is_glued));
        } else if kind.is_closer() {
            self.open.pop();
        } else if self.open.is_empty() && is_neck(text) {
            self.head = Head::Ended;
        } else if self.open.is_empty() && text == "," && self.head == Head::Plain {
            self.head = Head::Guarded;
        }
        self.previous = match text {
            "(" | "{" | "," | ";" | "|" | "->" | "*->" => Previous::Control,
            _ if is_neck(text) => Previous::Control,
            _ if matches!(kind, Word | Quoted | Variable) => Previous::Name,
            _ => Previous::Other,
        };
    }

    fn bracket(&self, opener: TokenKind, is_glued: bool) -> Bracket {
        let holds_items =
            opener == TokenKind::OpenList || self.previous == Previous::Name && is_glued;
        let holds_goals = !holds_items
            && self.previous == Previous::Control
            && self.open.last().is_none_or(|outer| outer.holds_goals);
        let endings = match opener {
            _ if holds_items => ITEMS,
            TokenKind::Open if holds_goals => LIKELY_BRANCHES,
            _ => UNLIKELY_BRANCHES,
        };
        let closer = match opener {
            TokenKind::OpenList => "]",
            TokenKind::OpenBrace => "}",
            _ => ")",
        };
        Bracket { closer, holds_goals, endings, chosen: 0 }
    }

    /// The closer of the innermost bracket.
    pub fn next_closer(&self) -> Option<&'static str> {
        self.open.last().map(|bracket| bracket.closer)
    }

    /// The brackets whose ending is worth an attempt.
    pub fn innermost(&self) -> impl Iterator<Item = usize> + use<> {
        self.open.len().saturating_sub(MOST_VARIED)..self.open.len()
    }

    /// This completion with each of the less likely endings for one `bracket`.
    pub fn variants(&self, bracket: usize) -> Vec<Self> {
        let with = |chosen| {
            let mut variant = self.clone();
            variant.open[bracket].chosen = chosen;
            variant
        };
        (1..self.open[bracket].endings.len()).map(with).collect()
    }

    /// The text up to the full stop.
    pub fn text(&self) -> String {
        let brackets = self.open.iter().rev();
        let mut text: String = brackets
            .flat_map(|bracket| [bracket.endings[bracket.chosen], bracket.closer])
            .collect();
        if self.head == Head::Guarded {
            text += " => x";
        }
        text + ".\n"
    }
}
