//! The operators that people type from other languages, and what Prolog has in their place.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::cure::{Cure, Cures};
use crate::syntax::lexing::TokenKind;
use crate::syntax::parsing::Fault;
use crate::syntax::tree::Clause;
use crate::syntax::tree::nesting::{Enclosure, enclosure, item_around};

/// Where a spelling is a slip. Anywhere else it may be the program's own notation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot {
    /// The spelling is the operator of a goal, as in `X <= 3`.
    Goal,
    /// The spelling follows the head of a clause, as in `a <- b`.
    Neck,
}

#[derive(Clone, Copy)]
enum Meant {
    /// There is one certain cure, and this text replaces what was typed.
    Exactly(&'static str),
    /// The cure takes a choice, or more than one edit. This holds the advice for the message,
    /// and the replacements to choose from.
    Advice(&'static str, &'static [&'static str]),
}

#[derive(Clone, Copy)]
pub struct Spelling {
    pub typed: &'static str,
    meant: Meant,
}

const UNEQUAL: Meant = Meant::Advice(r"`\=`, or `=\=` to compare numbers", &[r"\=", r"=\="]);
const EQUAL: Meant = Meant::Advice("`==`, or `=:=` to compare numbers", &["==", "=:="]);
const AND: Meant = Meant::Advice(r"`,` between goals, or `/\` for bits", &[",", r"/\"]);
const NOT: Meant =
    Meant::Advice(r"`\+` to negate a goal, or a comma after a cut", &[r"\+ ", "!, "]);
const ARROW: Meant = Meant::Advice("`->` after a condition, or `>=` to compare", &["->", ">="]);
const NECK: Meant = Meant::Advice("`-->` for a grammar rule, or else `:-`", &["-->", ":-"]);
const CONDITIONAL: Meant = Meant::Advice("`( Condition -> Then ; Else )`", &[]);
const UPDATE: Meant = Meant::Advice("a new variable, as in `Next is N + 1`", &[]);

/// Each row has a slot, the spellings that are wrong there (separated by spaces), and what
/// they mean.
const SPELLINGS: &[(Slot, &str, Meant)] = &[
    (Slot::Goal, "<= ≤", Meant::Exactly("=<")),
    (Slot::Goal, "=> ≥", Meant::Exactly(">=")),
    (Slot::Goal, "!= <> /= =/= ≠", UNEQUAL),
    (Slot::Goal, "!== /==", Meant::Exactly(r"\==")),
    (Slot::Goal, "===", EQUAL),
    (Slot::Goal, "&& and", Meant::Exactly(",")),
    (Slot::Goal, "&", AND),
    (Slot::Goal, "|| or", Meant::Exactly(";")),
    (Slot::Goal, "!", NOT),
    (Slot::Goal, "if then else", CONDITIONAL),
    (Slot::Goal, "+= -= *= ++ --", UPDATE),
    (Slot::Goal, "=-", Meant::Exactly("= -")),
    (Slot::Goal, "<-", Meant::Exactly("< -")),
    (Slot::Goal, ">-", Meant::Exactly("> -")),
    (Slot::Goal, "=<-", Meant::Exactly("=< -")),
    (Slot::Goal, ">=-", Meant::Exactly(">= -")),
    (Slot::Goal, "==-", Meant::Exactly("== -")),
    (Slot::Goal, "=:=-", Meant::Exactly("=:= -")),
    (Slot::Neck, "-: :-. <- ←", Meant::Exactly(":-")),
    (Slot::Neck, "-> :--", NECK),
];

impl Spelling {
    pub fn of(text: &str, slot: Slot) -> Option<Self> {
        static INDEX: LazyLock<FxHashMap<(Slot, &str), Spelling>> = LazyLock::new(|| {
            let rows = SPELLINGS.iter().flat_map(|&(slot, spellings, meant)| {
                spellings.split(' ').map(move |typed| ((slot, typed), Spelling { typed, meant }))
            });
            rows.collect()
        });
        INDEX.get(&(slot, text)).copied()
    }

    /// The longest spelling that starts at `token`, with its tokens: `!=` is two of them.
    pub fn at(clause: &Clause, token: usize, slot: Slot) -> Option<(Self, Range<usize>)> {
        let is_pair = clause.is_glued(token + 1, TokenKind::Symbol)
            || clause.is_glued(token + 1, TokenKind::Bar);
        [token + usize::from(is_pair), token].into_iter().find_map(|last| {
            let span = clause.tokens[token].span().start..clause.tokens[last].span().end;
            Some((Self::of(&clause.source[span], slot)?, token..last + 1))
        })
    }

    /// Reports this spelling at `token`.
    pub fn fault(self, clause: &Clause, token: usize) -> Fault {
        let start = clause.tokens[token].span().start;
        let span = start..start + self.typed.len();
        let cure = |text: &str| replacement(clause, token, span.clone(), text);
        let (advice, cures) = match self.meant_at(clause, token) {
            Meant::Exactly(",") if enclosure(clause, token) == Enclosure::Arguments => {
                ("`,`, with parentheses around the goals".to_owned(), Cures::Certain(cure(",")))
            }
            Meant::Exactly(text) => (format!("`{text}`"), Cures::Certain(cure(text))),
            Meant::Advice(words, texts) => {
                (words.to_owned(), Cures::Plausible(texts.iter().copied().map(cure).collect()))
            }
        };
        // What is two tokens, like `!=`, cannot be declared.
        let ending = if clause.spells(token, self.typed) {
            "; if it is your own, declare it under `operators` in formatter.toml"
        } else {
            ""
        };
        let message = format!("`{}` is not Prolog here; write {advice}{ending}", self.typed);
        Fault::new(span, message).with(cures)
    }

    fn meant_at(self, clause: &Clause, token: usize) -> Meant {
        // In `X = 1 => Y = 2` the operands are goals, and not numbers to compare.
        let is_between_goals = || {
            let others = [token.saturating_sub(2), (token + 2).min(clause.tokens.len() - 1)];
            others.iter().any(|&at| matches!(clause.text(at), "=" | "==" | "<" | ">" | "is"))
        };
        match self.typed {
            "||" if enclosure(clause, token) == Enclosure::List => Meant::Exactly("|"),
            "=>" if is_between_goals() => ARROW,
            _ => self.meant,
        }
    }
}

/// Puts `text` in the place of `span`, which starts at `token`. A bare comma would split the
/// argument in `once(a && b)`, so there the conjunction gets parentheses.
fn replacement(clause: &Clause, token: usize, span: Range<usize>, text: &str) -> Cure {
    if text != "," || enclosure(clause, token) != Enclosure::Arguments {
        return Cure::new(span, text);
    }
    let argument = item_around(clause, token);
    let whole =
        clause.tokens[argument.start].span().start..clause.tokens[argument.end - 1].span().end;
    let (left, right) =
        (&clause.source[whole.start..span.start], &clause.source[span.end..whole.end]);
    Cure::new(whole, format!("({},{right})", left.trim_end_matches(' ')))
}
