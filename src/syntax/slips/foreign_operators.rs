//! Finds another language's operators and names in a clause that parses, thanks to a guessed
//! operator or to some system's extension.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::errors::Suspect;
use super::spellings::{Slot, Spelling};
use super::vocabulary::is_common_built_in;
use crate::cure::{Cure, Cures};
use crate::syntax::dialects::{Dialect, known_operators};
use crate::syntax::lexing::TokenKind;
use crate::syntax::parsing::{Fault, shown};
use crate::syntax::tree::{Kind, Neck, Shape, Term, goal_arguments};

impl Suspect<'_, '_> {
    /// Finds a foreign operator that is used as a goal, like `X <= 3`, or as a neck, like `-:`.
    pub(super) fn foreign_operator(&self, root: Term) -> Option<Fault> {
        let (token, spelling) = match root.shape() {
            Shape::Rule(rule) if rule.neck == Neck::Clause => self.among_goals(rule.body)?,
            Shape::Directive(body) if self.clause.spells(0, "?-") => self.among_goals(body)?,
            Shape::Rule(rule) if rule.neck == Neck::Other => self.as_neck(root)?,
            Shape::Fact(_) => self.as_neck(root)?,
            _ => return None,
        };
        let ending = "; if it is your own, declare it under `operators` in formatter.toml";
        Some(spelling.fault(self.clause, token, ending))
    }

    /// Finds a mistyped neck, as in `a -: b` or `a <- b`. An arrow is accepted if the file may
    /// be ProbLog, or may have a notation of its own that is expanded on loading.
    fn as_neck(&self, root: Term) -> Option<(usize, Spelling)> {
        let neck = root.leading_chains().last()?.name_token();
        let spelling = self.undeclared(neck, Slot::Neck)?;
        let has_notation = self.grammar.has_imports
            || ["term_expansion", "::", "query"].iter().any(|sign| self.vocabulary.has(sign));
        (!has_notation || spelling.typed.contains(':')).then_some((neck, spelling))
    }

    fn among_goals(&self, body: Term) -> Option<(usize, Spelling)> {
        goals(body).find_map(|goal| self.as_goal(goal))
    }

    fn as_goal(&self, goal: Term) -> Option<(usize, Spelling)> {
        let (token, name) = (goal.name_token(), goal.spelling());
        let is_operand = |token: usize| {
            matches!(self.clause.kind_at(token), TokenKind::Variable | TokenKind::Number)
        };
        let is_operation = match goal.kind() {
            // `X => 3` is a mistyped `>=`, but `p(X) => q(X)` is an implication.
            Kind::Chain if name == "=>" => is_operand(token - 1) && is_operand(token + 1),
            // No number is compared in `radius <= R`, which is an assignment in Jinni.
            _ if name == "<=" && goal.children().any(|side| side.kind() == Kind::Atom) => false,
            // `p(X) <= q(X)` compares nothing, so it is the program's own notation.
            Kind::Chain if matches!(name, "<>" | "<=" | "===") => {
                goal.children().any(|side| side.without_parens().kind() != Kind::Compound)
            }
            // `X<-1` means `X < -1`, but `x <- f(1)` is the assignment of a bridge to R.
            _ if name == "<-" => self.clause.is_glued(token + 1, TokenKind::Number),
            Kind::Chain | Kind::Prefix | Kind::Postfix => true,
            Kind::Compound => name == "!",
            _ => false,
        };
        let spelling = is_operation.then(|| self.undeclared(token, Slot::Goal))??;
        // If the file has the operator in a head, to define it or to match it, then it is meant
        // as an operator.
        (!self.vocabulary.usage(name).is_operator_in_head).then_some((token, spelling))
    }

    fn undeclared(&self, token: usize, slot: Slot) -> Option<Spelling> {
        let name = self.clause.text(token);
        Spelling::of(name, slot).filter(|_| {
            !self.grammar.declared.has(name)
                && !known_operators::is_in_dialect(name, self.grammar.likely_dialect)
                && !self.vocabulary.usage(name).near_op
        })
    }

    /// Finds a head or a goal whose name starts with a capital, like `Likes(ada, tea)`. That is
    /// accepted if `Likes` is also an ordinary variable of the clause, as in HiLog.
    /// `_likes(ada)` is accepted too, since it is a name in s(ASP).
    pub(super) fn capital_name(&self, root: Term) -> Option<Fault> {
        let clause = self.clause;
        let is_variable = |token: usize| clause.kind_at(token) == TokenKind::Variable;
        let operands = LazyCell::new(|| {
            (0..clause.tokens.len())
                .filter(|&token| is_variable(token) && !clause.is_glued(token + 1, TokenKind::Open))
                .map(|token| clause.text(token))
                .collect::<FxHashSet<_>>()
        });
        let sides = match root.shape() {
            Shape::Rule(rule) => vec![rule.head, rule.body],
            Shape::Fact(term) | Shape::Directive(term) => vec![term],
        };
        let is_misnamed = |call: &Term| {
            call.kind() == Kind::Compound
                && is_variable(call.first())
                && !call.spelling().starts_with('_')
                && !operands.contains(call.spelling())
        };
        let token = sides.into_iter().flat_map(goals).find(is_misnamed)?.first();
        let is_allowed = matches!(self.grammar.likely_dialect, Dialect::Xsb | Dialect::Ciao)
            || ["allow_variable_name_as_functor", "var_functor_is_apply", "hiord", "hilog"]
                .iter()
                .any(|flag| self.vocabulary.has(flag));
        let message = format!(
            "`{}` is a variable, so it cannot have arguments; start a name with a small letter",
            shown(clause.text(token))
        );
        (!is_allowed).then(|| Fault::new(self.span(token), message).with(self.small_name(token)))
    }

    /// The cure for a capital at `token`. It is certain for a head, or a goal whose name is
    /// known. Otherwise `Goal(X)` may be meant as `call(Goal, X)`, and `Af(X)` as `A = f(X)`.
    fn small_name(&self, token: usize) -> Cures {
        let typed = self.clause.text(token);
        let (first, rest) = typed.split_at(typed.ceil_char_boundary(1));
        let name = first.to_lowercase() + rest;
        let is_certain = token == 0 || is_common_built_in(&name) || self.vocabulary.has(&name);
        let cure = Cure::new(self.span(token), name);
        if is_certain { Cures::Certain(cure) } else { Cures::Plausible(vec![cure]) }
    }
}

/// The goals of `body` in order, with those under `\+`, `findall/3` and the like.
fn goals(body: Term) -> impl Iterator<Item = Term> {
    let mut pending = vec![body];
    std::iter::from_fn(move || {
        let goal = pending.pop()?;
        let is_negation = goal.kind() == Kind::Prefix && goal.spelling() == r"\+";
        if goal.is_control() || goal.kind() == Kind::Parens || is_negation {
            pending.extend(goal.children().rev());
        } else {
            pending.extend(goal_arguments(goal).iter().rev().filter_map(|&at| goal.child(at)));
        }
        Some(goal)
    })
}
