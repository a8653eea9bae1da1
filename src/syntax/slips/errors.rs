//! Finds the typing mistakes that no Prolog system accepts, but that plfmt would accept if it
//! guessed at an operator.

use std::ops::Range;

use super::nesting::{Enclosure, enclosure, is_matching_closer};
use super::vocabulary::{Vocabulary, is_common_built_in};
use crate::cure::{Cure, Cures};
use crate::syntax::dialects::known_operators;
use crate::syntax::lexing::{Gap, Role, TokenKind};
use crate::syntax::parsing::{Fault, Grammar};
use crate::syntax::tree::{Clause, Kind, Neck, Shape, Term};

/// A clause to check for slips, with all that the checks need to know. The clause has a tree
/// only if it parsed.
pub struct Suspect<'a, 's> {
    pub clause: &'a Clause<'a>,
    /// The grammar, with the file's own operators.
    pub grammar: Grammar<'a>,
    pub vocabulary: &'a Vocabulary<'s>,
}

impl Suspect<'_, '_> {
    /// The first slip in a clause that did not parse with its file's own operators.
    pub fn slip(&self) -> Option<Fault> {
        let mut depth = 0;
        let at_token = (0..self.clause.tokens.len()).find_map(|token| {
            depth = self.clause.kind_at(token).depth_after(depth);
            match self.clause.kind_at(token) {
                TokenKind::Symbol => self
                    .foreign_comment(token, depth)
                    .or_else(|| self.look_alike(token))
                    .or_else(|| self.split_operator(token))
                    .or_else(|| self.doubled_full_stop(token, depth))
                    .or_else(|| self.negation_without_comma(token)),
                TokenKind::Word => self.space_before_parenthesis(token),
                TokenKind::Quoted => self.apostrophe(token),
                TokenKind::Comma => self.spare_comma(token),
                _ => None,
            }
        });
        at_token.or_else(|| self.goal_without_comma())
    }

    pub(super) fn span(&self, token: usize) -> Range<usize> {
        self.clause.tokens[token].span()
    }

    fn is_guess(&self, token: usize) -> bool {
        self.clause.tokens[token].role == Role::Guessed
    }

    pub(super) fn is_broken(&self) -> bool {
        self.clause.root().is_none()
    }

    pub(super) fn is_operator(&self, token: usize) -> bool {
        let uses = self.grammar.uses(self.clause, token);
        uses.prefix.is_some() || uses.follows_operand()
    }

    pub(super) fn follows_operand(&self, token: usize) -> bool {
        token.checked_sub(1).is_some_and(|before| match self.clause.kind_at(before) {
            TokenKind::Symbol | TokenKind::Comma | TokenKind::Bar => false,
            kind => !kind.is_opener() && !self.is_operator(before),
        })
    }

    /// Finds a character that only looks like ASCII, such as the dash in `:–`. Word processors,
    /// PDFs and Asian keyboards produce them.
    fn look_alike(&self, token: usize) -> Option<Fault> {
        let text = self.clause.text(token);
        if text.is_ascii() || !self.is_guess(token) && !self.is_broken() || self.is_operator(token)
        {
            return None;
        }
        let (typed, meant) = text.chars().find_map(|c| Some((c, ascii_for(c)?)))?;
        let code = u32::from(typed);
        let message =
            format!("`{typed}` (U+{code:04X}) only looks like `{meant}`; type that instead");
        let ascii: String = text.chars().map(|c| ascii_for(c).unwrap_or(c)).collect();
        // A quote gets no cure. If it were replaced without its partner, the quoted text would
        // run on to the end of the file.
        let cure = (!ascii.contains(['\'', '"', '`'])).then_some(&*ascii);
        let fault = Fault::new(self.span(token), message);
        // Word processors turn both `-` and `--` into one dash, so either arrow may be meant.
        if ascii == "->" && meant == '-' {
            let arrows = ["-->", "->"].map(|arrow| Cure::new(self.span(token), arrow));
            return Some(fault.with(Cures::Plausible(arrows.to_vec())));
        }
        Some(fault.cured_by(cure))
    }

    /// Finds an operator with a space in it, as in `X = < 3` or `a - > b`. `token` is its
    /// second half.
    fn split_operator(&self, token: usize) -> Option<Fault> {
        let clause = self.clause;
        let first = token.checked_sub(1).filter(|&first| self.follows_operand(first))?;
        let is_split = clause.kind_at(first) == TokenKind::Symbol
            && !clause.tokens[token].starts_line()
            && clause.kind_at(token + 1).starts_term()
            && self.grammar.uses(clause, first).postfix.is_none()
            && self.grammar.uses(clause, token).prefix.is_none()
            && !self.is_only_infix(token + 1);
        let whole = [clause.text(first), clause.text(token)].concat();
        let meant = match &*whole {
            _ if !is_split => return None,
            "<=" => "=<",
            "=>" if self.has_neck_before(first) => ">=",
            "=<" | ">=" | "==" | "=.." | r"\=" | r"\==" | "=:=" | r"=\=" | "@<" | "@>" | "@=<"
            | "@>=" | "->" | "*->" | "-->" | "=>" => {
                return Some(self.stray_gap(token, format!("a space inside `{whole}`; remove it")));
            }
            _ => return None,
        };
        let span = self.span(first).start..self.span(token).end;
        let message = format!("`{whole}` is not Prolog, with or without a space; write `{meant}`");
        Some(
            Fault::new(span, message)
                .cured_by((!clause.has_comment_before(token)).then_some(meant)),
        )
    }

    fn is_only_infix(&self, token: usize) -> bool {
        let uses = self.grammar.uses(self.clause, token);
        uses.infix.is_some()
            && uses.prefix.is_none()
            && !self.clause.is_glued(token + 1, TokenKind::Open)
    }

    /// Finds the spare comma in `a, ; b` or `(a, )`. Commenting out the last goal of a branch
    /// leaves one.
    fn spare_comma(&self, token: usize) -> Option<Fault> {
        let (clause, next) = (self.clause, token + 1);
        let is_sign =
            matches!(clause.tokens.get(next).map(|_| clause.text(next))?, ";" | "->" | "*->")
                && clause.kind_at(next + 1).starts_term()
                && !clause.is_glued(next + 1, TokenKind::Open)
                && !self.is_only_infix(next + 1);
        if !(is_sign || is_matching_closer(clause, next)) || !self.follows_operand(token) {
            return None;
        }
        let message = format!("a spare comma before `{}`; remove it", clause.text(next));
        let removal = Cure::new(self.span(token), "");
        Some(match enclosure(clause, token) {
            // In `f(a, )` it may be the argument that is missing.
            Enclosure::Arguments => Fault::new(self.span(token), message + ", or add an argument")
                .with(Cures::Plausible(vec![removal])),
            _ => Fault::new(self.span(token), message).with(Cures::Certain(removal)),
        })
    }

    /// Reports the gap before `token`, which should not be there. The cure removes the gap,
    /// unless it has a comment in it.
    fn stray_gap(&self, token: usize, message: String) -> Fault {
        let gap = self.span(token - 1).end..self.span(token).start;
        let is_blank = self.clause.source[gap.clone()].trim().is_empty();
        Fault::new(gap, message).cured_by(is_blank.then_some(""))
    }

    /// Finds an apostrophe that ends a quoted atom too early, as in `'don't'`.
    fn apostrophe(&self, token: usize) -> Option<Fault> {
        let (clause, end) = (self.clause, self.span(token).end);
        let is_inside_word = clause.source[..end - 1].ends_with(char::is_alphabetic)
            && [TokenKind::Word, TokenKind::Variable]
                .iter()
                .any(|&it| clause.is_glued(token + 1, it))
            && !clause.tokens[token].spans_lines
            && !self.is_operator(token + 1);
        let message = "this apostrophe ends the quoted text; write `''`";
        is_inside_word.then(|| Fault::new(end - 1..end, message.to_owned()).cured_by("''"))
    }

    /// Finds a doubled full stop, as in `fact(a)..`, which would otherwise be read as the
    /// operator `..` between this clause and the next.
    fn doubled_full_stop(&self, token: usize, depth: usize) -> Option<Fault> {
        let clause = self.clause;
        let is_doubled = depth == 0
            && clause.spells(token, "..")
            && self.follows_operand(token)
            && clause
                .tokens
                .get(token + 1)
                .is_none_or(|next| next.gap == Gap::BlankLine || clause.is_outdented(token + 1));
        let message = "a doubled full stop; remove one";
        is_doubled.then(|| Fault::new(self.span(token), message.to_owned()).cured_by("."))
    }

    fn negation_without_comma(&self, token: usize) -> Option<Fault> {
        (self.is_guess(token) && self.clause.spells(token, r"\+") && token > 0)
            .then(|| self.lost_sign(token))
    }

    /// Finds a space between a name and its arguments, as in `write (x)`.
    fn space_before_parenthesis(&self, token: usize) -> Option<Fault> {
        let open = self.clause.tokens.get(token + 1)?;
        let is_spaced = open.kind == TokenKind::Open && !open.is_glued() && !open.starts_line();
        if !is_spaced || self.is_operator(token) || self.follows_operand(token) {
            return None;
        }
        let name = self.clause.text(token);
        let is_head = token == 0 && name != "not" && self.has_plain_head();
        // These goals are usually atoms, so in `nl (a ; b)` the mistake is a lost comma.
        let is_atom_goal = matches!(name, "nl" | "true" | "fail" | "halt");
        let usage = || self.vocabulary.usage(name);
        let is_functor = if known_operators::is_prefix_somewhere(name) {
            is_head && usage().as_functor
        } else {
            is_head || is_common_built_in(name) && !is_atom_goal || usage().as_functor
        };
        (is_functor && !usage().before_operand && !usage().near_op).then(|| {
            let message = format!("a space between `{name}` and its `(`; remove it");
            self.stray_gap(token + 1, message)
        })
    }

    /// Whether the head is like `likes (A, B)`. With an operator inside, as in
    /// `neg (A ; B)`, the word may be a prefix operator and the parentheses its operand's.
    fn has_plain_head(&self) -> bool {
        let clause = self.clause;
        let mut depth = 0;
        for token in 1..clause.tokens.len() - 1 {
            depth = clause.kind_at(token).depth_after(depth);
            match depth {
                0 => return matches!(clause.text(token + 1), "." | ":-" | "-->"),
                1 if self.is_operator(token) || self.is_guess(token) => return false,
                _ => {}
            }
        }
        false
    }

    /// Finds a lost comma that was read as a guessed operator, as in `greet write(x)` in a file
    /// where `greet` is a goal.
    fn goal_without_comma(&self) -> Option<Fault> {
        self.clause.guesses().next()?;
        let Shape::Rule(rule) = self.clause.root()?.shape() else { return None };
        let mut pending = vec![rule.body];
        while let Some(goal) = pending.pop() {
            if goal.is_control() || matches!(goal.kind(), Kind::Parens | Kind::Braces) {
                pending.extend(goal.children().rev());
            } else if let Some(word) = self.only_guess(goal)
                && self.is_goal(word, goal, rule.neck)
            {
                return Some(self.lost_sign(word.max(goal.first() + 1)));
            }
        }
        None
    }

    /// The guessed operator of `goal`, if it is a word and the only one. Among several
    /// guesses, operators and operands may have changed places.
    fn only_guess(&self, goal: Term) -> Option<usize> {
        let mut depth = 0;
        let mut guesses = (goal.first()..=goal.last()).filter(|&token| {
            depth = self.clause.kind_at(token).depth_after(depth);
            depth == 0 && self.is_guess(token)
        });
        let first = guesses.next().filter(|&token| self.clause.kind_at(token) == TokenKind::Word);
        first.filter(|_| guesses.next().is_none())
    }

    fn is_goal(&self, word: usize, goal: Term, neck: Neck) -> bool {
        let usage = self.vocabulary.usage(self.clause.text(word));
        let follows_terminals = || {
            let is_terminals = |term: Term| matches!(term.kind(), Kind::List | Kind::Text);
            neck == Neck::Grammar && goal.child(0).is_some_and(is_terminals)
        };
        // If the word ends this very goal, `ends_goal` proves nothing, because a postfix
        // operator would end it too.
        let is_called = if word == goal.last() { follows_terminals() } else { usage.ends_goal };
        (usage.is_defined || is_called) && !usage.near_op
    }
}

fn ascii_for(c: char) -> Option<char> {
    match c {
        '‐'..='―' | '−' => Some('-'),
        '‘' | '’' | '´' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '。' => Some('.'),
        '、' | '،' => Some(','),
        '∶' => Some(':'),
        '\u{37e}' => Some(';'),
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0),
        _ => None,
    }
}
