//! Finds the typing mistakes that no Prolog system accepts, but that plfmt would accept if it
//! guessed at an operator.

use std::ops::Range;

use super::vocabulary::{Usage, Vocabulary, is_common_built_in};
use crate::syntax::dialects::known_operators;
use crate::syntax::lexing::{Gap, Role, TokenKind};
use crate::syntax::parsing::{Fault, Grammar};
use crate::syntax::tree::nesting::is_matching_closer;
use crate::syntax::tree::{Call, Callee, Clause, Kind, Term, calls};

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
                TokenKind::Word => self
                    .space_before_parenthesis(token)
                    .or_else(|| self.indicator_without_comma(token)),
                TokenKind::Quoted | TokenKind::Text => self.early_quote(token),
                TokenKind::Comma => self.spare_comma(token),
                _ => None,
            }
        });
        at_token.or_else(|| self.goal_without_comma())
    }

    /// How the whole file uses `word`.
    pub fn usage(&self, word: &str) -> Usage {
        self.vocabulary.usage(word)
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
        let fault = Fault::at(self.clause, token, &message);
        // Word processors turn both `-` and `--` into one dash, so either arrow may be meant.
        if ascii == "->" && meant == '-' {
            return Some(fault.suggesting(["-->", "->"]));
        }
        Some(fault.respelled(cure))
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
                .respelled((!clause.has_comment_before(token)).then_some(meant)),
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
        let message =
            format!("a spare comma before `{}`; remove it, or add a term", clause.text(next));
        Some(Fault::at(self.clause, token, &message).suggesting([""]))
    }

    /// Reports the gap before `token`, which should not be there. The cure removes the gap,
    /// unless it has a comment in it.
    fn stray_gap(&self, token: usize, message: String) -> Fault {
        let gap = self.span(token - 1).end..self.span(token).start;
        let is_blank = self.clause.source[gap.clone()].trim().is_empty();
        Fault::new(gap, message).respelled(is_blank.then_some(""))
    }

    /// Finds a quote that ends its text too early, as in `'don't'` or `'don\\'t'`.
    fn early_quote(&self, token: usize) -> Option<Fault> {
        let (clause, end) = (self.clause, self.span(token).end);
        let is_inside_word =
            [TokenKind::Word, TokenKind::Variable].iter().any(|&it| clause.is_glued(token + 1, it))
                && !clause.tokens[token].spans_lines
                && !self.is_operator(token + 1);
        let (text, quote) = clause
            .text(token)
            .split_at_checked(clause.text(token).len() - 1)
            .filter(|_| is_inside_word)?;
        if text.ends_with(r"\\") {
            let message = format!(
                r"`\\` is a backslash, so this quote ends the text; for a quote, write `\{quote}`"
            );
            return Some(Fault::new(end - 3..end, message).suggesting([&*format!(r"\{quote}")]));
        }
        let message = "this apostrophe ends the quoted text; write `''`";
        let is_apostrophe = quote == "'" && text.ends_with(char::is_alphabetic);
        is_apostrophe.then(|| Fault::new(end - 1..end, message.to_owned()).respelled("''"))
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
        is_doubled.then(|| Fault::at(clause, token, message).respelled("."))
    }

    fn negation_without_comma(&self, token: usize) -> Option<Fault> {
        (self.is_guess(token) && self.clause.spells(token, r"\+") && token > 0)
            .then(|| self.lost_sign(token))
    }

    /// Finds the lost comma in `:- dynamic a/1 b/2.` or in an export list, where `b` would pass
    /// for an operator.
    fn indicator_without_comma(&self, token: usize) -> Option<Fault> {
        let clause = self.clause;
        let is_slash = |at: usize| matches!(clause.text(at), "/" | "//");
        let is_slip = self.is_guess(token)
            && clause.is_directive()
            && token > 2
            && is_slash(token - 2)
            && clause.kind_at(token - 1) == TokenKind::Number
            && (is_slash(token + 1) || clause.spells(token + 1, ":"));
        is_slip.then(|| self.lost_sign(token))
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
        let usage = || self.usage(name);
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
        let root = self.clause.root().filter(|root| root.as_rule().is_some())?;
        calls(root).filter(|call| !call.goal.is_bracketed()).find_map(|call| {
            let word = self.only_guess(call.goal).filter(|&word| self.is_goal(word, call))?;
            Some(self.lost_sign(word.max(call.goal.first() + 1)))
        })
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

    fn is_goal(&self, word: usize, Call { goal, callee, .. }: Call) -> bool {
        let usage = self.usage(self.clause.text(word));
        let follows_terminals = || {
            let is_terminals = |term: Term| matches!(term.kind(), Kind::List | Kind::Text);
            callee == Callee::NonTerminal && goal.child(0).is_some_and(is_terminals)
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
