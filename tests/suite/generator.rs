//! Random programs that are valid Prolog, written out with random gaps.

use std::ops::Range;

use fastrand::Rng;
use plfmt::{
    BlankLines, CommaSpacing, IfThenElse, LineBreaks, LongTerms, OneLineRules, Options, OutputGoals,
};

const ATOMS: &[&str] = &[
    "a",
    "nl",
    "[]",
    "{}",
    "'it''s'",
    "héllo",
    "京都",
    "a_rather_long_atom_name",
    "'An atom with  blanks, and % more'",
    "(-)",
    "(dynamic)",
    "(;)",
];
const FUNCTORS: &[&str] = &[
    "f",
    "write",
    "format",
    "findall",
    "catch",
    "forall",
    "'x y'",
    "-",
    r"\+",
    "a_functor_with_a_long_name",
];
const LITERALS: &[&str] = &[
    "X",
    "_",
    "Result_So_Far",
    "0",
    "42",
    "-1",
    "1.5e10",
    "1.0Inf",
    "0'a",
    "0' ",
    "0'''",
    "0'-",
    r"0'\n",
    "16'ff",
    "1_000",
    "1r3",
    "\"a string\"",
    "`codes`",
    "\"text that is long enough to need a line of its own, or nearly so\"",
    "'two\n  lines'",
];
const COMMENTS: &[&str] = &[
    " % note\n",
    "% tight \t\n",
    "\n% own line\n",
    "\n\n    % after a blank line\n\n",
    "\n\t\t\t% far\n\t\t\t% and further\n",
    " /* inline */ ",
    " /* ends the line */\n",
    "\n/* starts the line */ ",
    "\n  /* two\n     lines */\n",
    " /* runs\n on */ ",
    " % a remark that is too long to stay beside most code\n",
];
const BLANKS: &[&str] = &[" ", " ", " ", "  ", "\t", "\n", "\n    ", "\n\n  "];

const STANDARD: &[(u16, &str, &str)] = &[
    (700, "xfx", "="),
    (700, "xfx", "is"),
    (700, "xfx", "=.."),
    (700, "xfx", "<"),
    (600, "xfy", ":"),
    (500, "yfx", "+"),
    (500, "yfx", "-"),
    (400, "yfx", "*"),
    (400, "yfx", "/"),
    (400, "yfx", "mod"),
    (400, "yfx", ">>"),
    (200, "xfy", "^"),
    (200, "xfx", "**"),
    (200, "fy", "-"),
    (200, "fy", r"\"),
    (900, "fy", r"\+"),
    (1000, "xfy", ","),
    (1050, "xfy", "->"),
    (1100, "xfy", ";"),
    (1200, "xfx", ":-"),
];

/// One token, and whether it must touch the one before.
struct Piece {
    text: &'static str,
    is_glued: bool,
}

pub struct Program {
    header: String,
    clauses: Vec<Vec<Piece>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gaps {
    Spaces,
    Blanks,
    BlanksAndComments,
}

struct Generator<'r> {
    rng: &'r mut Rng,
    operators: Vec<(u16, &'static str, &'static str)>,
    pieces: Vec<Piece>,
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

pub fn options(rng: &mut Rng) -> Options {
    use IfThenElse::{Indented, Inline, Leading, Spread, Trailing};
    let mut options = Options::default();
    options.line_width = pick(rng, &[40, 53, 80, 80, 120]);
    options.indent_width = pick(rng, &[2, 3, 4, 4, 5, 8]);
    options.if_then_else = pick(rng, &[Leading, Trailing, Indented, Spread, Inline]);
    options.long_terms = pick(rng, &[LongTerms::Aligned, LongTerms::Block]);
    options.comma_spacing = pick(rng, &[CommaSpacing::Always, CommaSpacing::Goals]);
    options.line_breaks = pick(rng, &[LineBreaks::Keep, LineBreaks::Keep, LineBreaks::Reflow]);
    options.blank_lines = pick(rng, &[BlankLines::Standard, BlankLines::Keep]);
    options.output_goals = pick(rng, &[OutputGoals::Split, OutputGoals::Keep]);
    options.one_line_rules =
        pick(rng, &[OneLineRules::Trivial, OneLineRules::Keep, OneLineRules::Split]);
    options
}

impl Program {
    pub fn new(rng: &mut Rng) -> Self {
        Self::with_clauses(rng, 1..4)
    }

    pub fn with_clauses(rng: &mut Rng, count: Range<usize>) -> Self {
        let mut generator = Generator { rng, operators: STANDARD.to_vec(), pieces: Vec::new() };
        let mut header = String::new();
        for name in ["~>", "likes", "#", "≈"] {
            // Odd priorities that differ, so that no two operators clash.
            let priority =
                generator.rng.u16(1..140) * 8 + 2 * (generator.operators.len() % 4) as u16 + 1;
            let specifier = pick(generator.rng, &["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"]);
            header += &format!(":- op({priority}, {specifier}, {name}).\n");
            generator.operators.push((priority, specifier, name));
        }
        let clauses = (0..generator.rng.usize(count)).map(|_| generator.clause()).collect();
        Self { header, clauses }
    }

    /// The same `seed` leaves the same gaps empty, whatever fills the others.
    pub fn write(&self, seed: u64, gaps: Gaps) -> String {
        let (mut shape, mut filling) = (Rng::with_seed(seed), Rng::with_seed(!seed));
        let comment_share =
            if gaps == Gaps::BlanksAndComments { pick(&mut filling, &[3, 10, 30, 100]) } else { 0 };
        let break_share = pick(&mut filling, &[5, 30, 100]);
        let mut text = self.header.clone();
        for clause in &self.clauses {
            for (index, piece) in clause.iter().enumerate() {
                let is_empty = piece.is_glued
                    || index > 0 && shape.bool() && can_touch(clause[index - 1].text, piece.text);
                text += match filling.u8(..100) {
                    chance if chance < comment_share && !piece.is_glued => {
                        pick(&mut filling, COMMENTS)
                    }
                    _ if index == 0 => "\n",
                    _ if is_empty => "",
                    _ if gaps == Gaps::Spaces || filling.u8(..100) >= break_share => " ",
                    _ => pick(&mut filling, BLANKS),
                };
                text += piece.text;
            }
        }
        text + "\n"
    }
}

fn can_touch(left: &str, right: &str) -> bool {
    let is_punctuation = |text: &str| matches!(text, "(" | "[" | "," | ")" | "]" | "}");
    let is_symbol =
        |text: &str| !text.starts_with(|c: char| c.is_alphanumeric() || "_'\"`([{|!".contains(c));
    let is_word = |text: &str| text.chars().all(char::is_alphabetic);
    match right {
        _ if right.starts_with(['(', '[', '{']) => matches!(left, "(" | "[" | ","),
        "." => !is_symbol(left) && !left.starts_with("0'") || is_punctuation(left),
        _ => {
            is_punctuation(left)
                || is_punctuation(right)
                || is_symbol(left) && is_word(right)
                || is_word(left) && is_symbol(right)
        }
    }
}

impl Generator<'_> {
    fn push(&mut self, text: &'static str) {
        self.pieces.push(Piece { text, is_glued: false });
    }

    fn glue(&mut self, text: &'static str) {
        self.pieces.push(Piece { text, is_glued: true });
    }

    fn push_one_of(&mut self, texts: &[&'static str]) {
        let text = pick(self.rng, texts);
        self.push(text);
    }

    fn clause(&mut self) -> Vec<Piece> {
        let depth = self.rng.u8(1..5);
        match self.rng.u8(..8) {
            0 | 1 => self.compound(depth),
            2 => {
                self.push(":-");
                self.body(depth);
            }
            3 => {
                self.push(":-");
                self.push("dynamic");
                self.several(",", |generator| generator.compound(1));
            }
            _ => {
                self.compound(depth.min(2));
                self.push_one_of(&[":-", ":-", "-->", "=>"]);
                self.body(depth);
            }
        }
        self.push(".");
        std::mem::take(&mut self.pieces)
    }

    fn several(&mut self, separator: &'static str, mut item: impl FnMut(&mut Self)) {
        for index in 0..pick(self.rng, &[1, 1, 2, 2, 3, 5]) {
            if index > 0 {
                self.push(separator);
            }
            item(self);
        }
    }

    fn body(&mut self, depth: u8) {
        if self.rng.u8(..4) == 0 { self.branches(depth - 1) } else { self.goals(depth) }
    }

    fn branches(&mut self, depth: u8) {
        self.several(";", |generator| {
            if generator.rng.bool() {
                generator.goals(depth);
                generator.push_one_of(&["->", "->", "*->"]);
            }
            generator.goals(depth);
        });
    }

    fn goals(&mut self, depth: u8) {
        self.several(",", |generator| match generator.rng.u8(..10) {
            0 | 1 if depth > 0 => {
                let (open, close) = pick(generator.rng, &[("(", ")"), ("(", ")"), ("{", "}")]);
                generator.push(open);
                generator.branches(depth / 2);
                generator.push(close);
            }
            2 => generator.push_one_of(&["!", "repeat", "nl"]),
            _ => generator.term(depth, 999),
        });
    }

    fn compound(&mut self, depth: u8) {
        self.push_one_of(FUNCTORS);
        self.glue("(");
        self.several(",", |generator| generator.term(depth - 1, 999));
        self.push(")");
    }

    fn term(&mut self, depth: u8, limit: u16) {
        match if depth == 0 { self.rng.u8(..2) } else { self.rng.u8(..10) } {
            0 => self.push_one_of(ATOMS),
            1 => self.push_one_of(LITERALS),
            2..=4 => self.compound(depth),
            5 => {
                self.push("[");
                self.several(",", |generator| generator.term(depth - 1, 999));
                if self.rng.u8(..4) == 0 {
                    self.push("|");
                    self.term(depth - 1, 999);
                }
                self.push("]");
            }
            6 => self.dict(depth),
            _ => self.operation(depth, limit),
        }
    }

    fn dict(&mut self, depth: u8) {
        self.push_one_of(&["_", "point"]);
        self.glue("{");
        let mut keys = ["x", "y", "name", "a_long_key", "z"].into_iter();
        self.several(",", |generator| {
            generator.push(keys.next().unwrap());
            generator.push(":");
            generator.term(depth - 1, 599);
        });
        self.push("}");
        if self.rng.u8(..4) == 0 {
            [".", "key"].into_iter().for_each(|text| self.glue(text));
        }
    }

    fn operation(&mut self, depth: u8, limit: u16) {
        let (priority, specifier, name) = pick(self.rng, &self.operators);
        let needs_parens = priority > limit || self.rng.u8(..8) == 0;
        if needs_parens {
            self.push("(");
        }
        for letter in specifier.chars() {
            match letter {
                'f' => self.push(name),
                'y' => self.term(depth - 1, priority),
                _ => self.term(depth - 1, priority - 1),
            }
        }
        if needs_parens {
            self.push(")");
        }
    }
}

/// Facts, or the rows of a list, most of them padded into columns.
pub fn table(rng: &mut Rng) -> String {
    const CELLS: &[&str] = &[
        "1",
        "-20",
        "300",
        "a",
        "k   - v",
        "key - 1",
        "Key - f(v)",
        "a_longer_cell",
        "f(x, y)",
        "[f(a_long_item, 1), f(another_item, 2), f(the_last_item, 3)]",
        "'京'",
        "[p,\n q]",
        "_{k:  1,\n   key: 2}",
        "'a cell that is nearly as wide as a narrow page'",
    ];
    let (start, open, close, end) = pick(
        rng,
        &[
            ("", "row(", ").", ""),
            ("", "row(", ") --> goal.", ""),
            ("", ":- row(", ").", ""),
            ("t :-\n", "row(", "),", "z.\n"),
            ("t :-\n", "X = [", "],", "z.\n"),
            ("t([\n", "row(", "),", "z]).\n"),
            ("t([\n", "", ",", "z]).\n"),
        ],
    );
    let kinds = pick(rng, &[3, 7, 10, CELLS.len()]);
    let to_the_right: Vec<bool> = (0..rng.usize(1..5)).map(|_| rng.bool()).collect();
    let mut text = start.to_owned();
    for _ in 0..rng.usize(2..7) {
        let width = if rng.u8(..5) == 0 { 0 } else { 15 };
        let mut cell = |(column, &is_right): (usize, &bool)| {
            let cell = pick(rng, &CELLS[..kinds]).to_owned()
                + if column + 1 < to_the_right.len() { "," } else { close };
            if is_right { format!("{cell:>width$}") } else { format!("{cell:width$}") }
        };
        let cells: String = to_the_right.iter().enumerate().map(&mut cell).collect();
        text +=
            &format!("{open}{cells}{}\n", pick(rng, &["", "", "", " % note", "\n", "\n% between"]));
    }
    text + end
}

/// Facts and rules of a few predicates, with padding that often lines up by chance.
pub fn ragged_clauses(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(2..12) {
        let name = pick(rng, &["p", "p", "p", "q", "rr"]);
        let [first, second] = [(); 2].map(|()| pick(rng, &["a", "bb", "1", "22", "f(x)", "[]"]));
        let (comma, gap) = (" ".repeat(rng.usize(..4)), " ".repeat(rng.usize(1..4)));
        let body = pick(rng, &["", "", ":- g", ":- g, h", ":-\n    g", "--> g", ":- !"]);
        let after = pick(rng, &["\n", "\n", "\n", "\n\n", " ", " % note\n", "\n% between\n"]);
        text += &format!("{name}({first},{comma}{second}){gap}{body}.{after}");
    }
    text
}

/// A rule with a goal on each line, then any cut and punctuation, and then a comment.
pub fn commented_rule(rng: &mut Rng) -> String {
    let (mut text, count) = ("head :-\n".to_owned(), rng.usize(2..9));
    let mut open = 0;
    for goal in 0..count {
        let is_last = goal + 1 == count;
        // Only brackets from the lines above close here: a comment after a whole construct
        // on one line is about all of it.
        let closers = if is_last { open } else { rng.usize(..=open) };
        let openers = if is_last || closers > 0 { 0 } else { rng.usize(..3) };
        open = open + openers - closers;
        let cut = pick(rng, &["", "", ", !"]);
        let sign = if is_last { "." } else { pick(rng, &[",", ",", ";", " ;"]) };
        let (before, after) = ("( ".repeat(openers), ")".repeat(closers));
        text += &format!("    {before}goal{goal}{cut}{after}{sign} % after goal{goal}\n");
    }
    text
}
