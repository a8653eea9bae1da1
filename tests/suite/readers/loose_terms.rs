//! Random clauses whose blanks fall anywhere. Many are not valid, and in others a
//! blank decides the meaning: only a real reader can tell.

use fastrand::Rng;

const ATOMS: &[&str] =
    &["a", "b", "anti", "km", "likes", "[]", "'q r'", "'-'", "!", "mod", "dynamic"];
const LITERALS: &[&str] = &["X", "Key", "_y", "0", "1", "3", "27", "2.5", "0'a", "\"s,t\"", "0x1F"];
/// Few systems read each of these, so they must be rare.
const ODDITIES: &[&str] = &[
    "-",
    "+",
    "*",
    "^",
    ";",
    r"\",
    "=",
    "{}",
    "1e3",
    "1r3",
    "1_000",
    "1_/*c*/0",
    "0' ",
    r"0'\^[",
    "2'11",
    "`c,d`",
    r"`e\`",
    "`",
    r"'f\'",
    "“g,h”",
    "«1 + 2»",
    "∅",
    "X²",
    "é",
    "⟨a,b⟩",
    "a.b",
    "_{k:1}",
    "#{k: -1}",
    "X.k",
    "Key(a)",
    "avg<X>",
    "\"s\"||X",
    "f()",
];
const PREFIXES: &[&str] = &["-", "-", "+", r"\", r"\+", "anti", "anti", "~", "not", "Neg"];
const INFIXES: &[&str] = &[
    "-", "-", "+", "*", "/", "/", "**", "^", ":", "=", "=", "<", "is", "mod", ">>", "likes", "~>",
];

/// Whether an operator may stand as an operand without parentheses, which ISO forbids.
#[derive(Clone, Copy, PartialEq)]
pub enum Operands {
    Any,
    NoOperators,
}

/// Operators for the reader to know, whether or not plfmt does.
pub fn declarations(rng: &mut Rng) -> [String; 6] {
    let (prefix, infix): (&[&str], &[&str]) = (&["fy", "fx"], &["xfx", "xfy", "yfx"]);
    [
        ("anti", prefix),
        ("~", prefix),
        ("not", prefix),
        ("likes", infix),
        ("~>", infix),
        ("km", &["xf", "yf"]),
    ]
    .map(|(name, types)| {
        let priority = pick(rng, &[150, 200, 450, 650, 700, 750, 900]);
        format!(":- op({priority}, {}, '{name}').\n", pick(rng, types))
    })
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

pub fn clause(rng: &mut Rng, operands: Operands) -> String {
    let mut writer = Writer { rng, operands, text: String::new() };
    if writer.rng.bool() {
        writer.text += "t(";
        writer.terms(&[","]);
        writer.put(")");
    } else {
        writer.text += "t :- ";
        writer.terms(&[",", ",", ";", "->"]);
    }
    writer.put(".");
    writer.text + "\n"
}

struct Writer<'r> {
    rng: &'r mut Rng,
    operands: Operands,
    text: String,
}

impl Writer<'_> {
    fn put(&mut self, token: &str) {
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let would_join = self.text.ends_with(is_letter) && token.starts_with(is_letter);
        self.text += match self.rng.u8(..40) {
            0 => " /* c */ ",
            1 => " % c\n  ",
            2 | 3 => "\n  ",
            4..22 if !would_join => "",
            _ => " ",
        };
        self.text += token;
    }

    fn put_one_of(&mut self, tokens: &[&str]) {
        let token = pick(self.rng, tokens);
        self.put(token);
    }

    fn put_operand(&mut self, tokens: &[&str]) {
        let token = pick(self.rng, tokens);
        let is_operator =
            [PREFIXES, INFIXES, &["km", "dynamic", "'-'", ";"]].concat().contains(&token);
        self.put(if is_operator && self.operands == Operands::NoOperators { "a" } else { token });
    }

    fn terms(&mut self, separators: &[&str]) {
        let depth = self.rng.u8(1..4);
        self.term(depth);
        while self.rng.u8(..4) == 0 {
            self.put_one_of(separators);
            self.term(1);
        }
    }

    fn term(&mut self, depth: u8) {
        match self.rng.u8(..if depth == 0 { 9 } else { 30 }) {
            0..3 => self.put_operand(ATOMS),
            3..8 => self.put_one_of(LITERALS),
            8 => self.put_operand(ODDITIES),
            9..13 => {
                self.put_one_of(PREFIXES);
                self.term(depth - 1);
            }
            13 => {
                self.term(depth - 1);
                self.put("km");
            }
            14..18 => {
                let (open, close) =
                    pick(self.rng, &[("(", ")"), ("f(", ")"), ("[", "]"), ("{", "}")]);
                self.put(open);
                self.term(depth - 1);
                if self.rng.u8(..3) == 0 {
                    self.put(",");
                    self.term(0);
                }
                self.put(close);
            }
            _ => {
                self.term(depth - 1);
                self.put_one_of(INFIXES);
                self.term(depth - 1);
            }
        }
    }
}
