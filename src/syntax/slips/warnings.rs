//! Slips that every system reads, as something that was almost surely not meant.

use std::ops::Range;

use super::errors::Suspect;
use super::sequel::{Sequel, sequel};
use super::vocabulary::{Vocabulary, is_common_built_in};
use super::{run_on, stray_goals};
use crate::cure::{Cure, Cures};
use crate::syntax::lexing::{Gap, Lexer, Role, TokenKind};
use crate::syntax::parsing::Fault;
use crate::syntax::tree::{Kind, Rule, Shape, Term, is_neck};
use crate::text;

/// Why a clause that parses must stay as typed.
#[derive(Debug)]
pub enum Doubt {
    Slip(Fault),
    /// Its layout is what gives away a slip in the clause before or after it, so formatting
    /// it would hide the warning.
    Evidence,
}

/// What a clause leads us to expect of the next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Expectation {
    #[default]
    Nothing,
    StrayGoals {
        column: usize,
    },
    StrayGoalsBeside,
    Answer,
    Numbered,
}

/// Looks at the clauses of a file in turn.
#[derive(Default)]
pub struct Watch {
    expected: Expectation,
    /// The span of the last clause's full stop.
    full_stop: Range<usize>,
}

impl Watch {
    /// Passes over text that is not a clause.
    pub fn skip(&mut self) {
        self.expected = Expectation::Nothing;
    }

    /// Why the clause `root` must stay as typed, if it must. `rest` is a lexer at its end.
    pub fn doubt(&mut self, root: Term, rest: &Lexer, suspect: &Suspect) -> Option<Doubt> {
        let clause = root.clause;
        let expected = std::mem::take(&mut self.expected);
        let full_stop =
            std::mem::replace(&mut self.full_stop, clause.span.end - 1..clause.span.end);
        let slip = match (expected, root.shape()) {
            (Expectation::StrayGoals { column }, _) => {
                self.look_below(root, rest, || Some(column));
                let message = "this looks like a goal of the rule above, which has ended; \
                               write a comma for that full stop, or do not indent this";
                let start = clause.span.start;
                let blanks = text::indentation(clause.source, start).map_or(0, str::len);
                Some(stray_goal(root, message, full_stop, Cure::new(start - blanks..start, "")))
            }
            (Expectation::StrayGoalsBeside, _) => {
                self.look_beside(root, rest);
                let message = "this looks like a goal of the rule before it, which has ended; \
                               write a comma for that full stop, or give this a line of its own";
                let line_end = if clause.source.contains("\r\n") { "\r\n" } else { "\n" };
                let line_break = Cure::new(clause.gap_start..clause.span.start, line_end);
                Some(stray_goal(root, message, full_stop, line_break))
            }
            (_, Shape::Rule(rule)) => {
                self.look_beside(root, rest);
                self.look_below(root, rest, || stray_goals::column_of_goals(rule.body));
                directive_as_body(rule)
                    .or_else(|| run_on::fact_in_head(rule))
                    .or_else(|| run_on::swallowed_fact(rule.body))
            }
            (_, Shape::Directive(body)) => {
                if clause.spells(0, "?-") {
                    self.expected = Expectation::Answer;
                }
                run_on::swallowed_fact(body)
            }
            _ if root.kind() == Kind::Number && is_line_number(root, rest) => {
                self.expected = Expectation::Numbered;
                let message = "this looks like a line number, but is read as a clause; remove it";
                let is_bare = clause.inner_comments().is_empty();
                Some(at(root, 0, message).cured_at(clause.span.clone(), is_bare.then_some("")))
            }
            (_, Shape::Fact(_)) if is_answer(root, expected) => {
                self.expected = Expectation::Answer;
                Some(at(root, 0, "this looks like a pasted answer; remove it or make it a comment"))
            }
            (_, Shape::Fact(_)) => {
                mistyped_neck(root, suspect.vocabulary).or_else(|| joined_facts(root))
            }
        };
        let is_evidence = expected == Expectation::Numbered
            || matches!(
                self.expected,
                Expectation::StrayGoals { .. } | Expectation::StrayGoalsBeside
            );
        let slip = slip.or_else(|| {
            let root = Some(root).filter(|&root| has_odd_spelling(root))?;
            glued_full_stop(root)
                .or_else(|| suspect.foreign_operator(root))
                .or_else(|| suspect.capital_name(root))
        });
        slip.map(Doubt::Slip).or(is_evidence.then_some(Doubt::Evidence))
    }

    fn look_beside(&mut self, root: Term, rest: &Lexer) {
        if stray_goals::continues_beside(root.clause, rest.clone()) {
            self.expected = Expectation::StrayGoalsBeside;
        }
    }

    fn look_below(&mut self, root: Term, rest: &Lexer, column: impl FnOnce() -> Option<usize>) {
        if let Some(below) = stray_goals::right_below(rest.clone())
            && let Some(column) = column()
            && text::column_at(root.clause.source, below.span().start) == column
            && stray_goals::continues(root.clause, rest.clone())
        {
            self.expected = Expectation::StrayGoals { column };
        }
    }
}

/// Whether the clause has an operator that its file does not declare, or one of the few slips
/// that parse without one: `a(1).b`, `X => 3`, `s -> np`, `Name(x)` and `!(goal)`. Searching every
/// clause for those would take a tenth of a run.
fn has_odd_spelling(root: Term) -> bool {
    let clause = root.clause;
    let is_odd = |token: usize| match clause.kind_at(token) {
        TokenKind::Symbol => clause.text(token).starts_with('.') || clause.spells(token, "=>"),
        TokenKind::Variable | TokenKind::Solo => clause.is_glued(token + 1, TokenKind::Open),
        _ => false,
    };
    clause.needs_unseen_operators || root.is_chain_of("->") || (0..clause.tokens.len()).any(is_odd)
}

fn at(root: Term, token: usize, message: &str) -> Fault {
    Fault::new(root.clause.tokens[token].span(), message.to_owned())
}

/// Offers a comma for the full stop above, or else to `set_apart` the clause.
fn stray_goal(root: Term, message: &str, full_stop: Range<usize>, set_apart: Cure) -> Fault {
    at(root, 0, message).with(Cures::Plausible(vec![Cure::new(full_stop, ","), set_apart]))
}

/// The `1.` of `1. pet(rex).` In a file of data, numbers follow each other.
fn is_line_number(number: Term, rest: &Lexer) -> bool {
    let next = || rest.clone().tokens().next();
    stray_goals::is_beside(rest.clone())
        && number.source().bytes().all(|byte| byte.is_ascii_digit())
        && next().is_some_and(|next| next.kind != TokenKind::Number)
}

/// Whether a fact looks like the pasted answer to a query: `X = 1 ; X = 2.`, or `false.`
/// under a query. `X = X.` is not one, since it defines unification.
fn is_answer(root: Term, expected: Expectation) -> bool {
    let is_binding = |(name, value): (Term, Term)| {
        name.kind() == Kind::Variable && name.source() != value.source()
    };
    let is_verdict = || matches!(root.clause.text(0), "true" | "false" | "yes" | "no");
    root.leading_chains()
        .any(|term| term.is_chain_of("=") && term.operands().is_some_and(is_binding))
        || expected == Expectation::Answer && is_verdict() && root.kind() != Kind::Compound
}

/// `head(X) : body(X)`, `head(X) - body(X)`, `head : - body` or `head ;- body`. A `:` is no
/// slip in `module:fact(X)`, in `heads(Coin):0.5`, or before a distribution in cplint.
fn mistyped_neck(root: Term, vocabulary: &Vocabulary) -> Option<Fault> {
    let clause = root.clause;
    let chain = root.leading_chains().last()?;
    let (head, body, neck) = (chain.child(0)?, chain.child(1)?, chain.name_token());
    let has_minus = clause.spells(neck + 1, "-") && clause.kind_at(neck + 2) != TokenKind::Number;
    let is_mistyped = match (clause.text(neck), head.kind()) {
        (":" | ";", Kind::Atom | Kind::Compound) if has_minus => true,
        (":", Kind::Compound) => {
            body.kind() == Kind::Compound
                || body.is("!", 0)
                || matches!(root.priority(), 700 | 1000)
        }
        ("-" | "=", Kind::Compound) if root.is_chain_of(",") => true,
        ("-", Kind::Compound) => {
            let has_variable = head.children().any(|it| it.kind() == Kind::Variable);
            has_variable && body.kind() == Kind::Compound && chain.id() == root.id()
        }
        (":", Kind::Atom) => root.is_chain_of(",") && !clause.tokens[neck + 1].is_glued(),
        _ => false,
    };
    let is_cplint = || ["begin_lpad", "mcintyre", "pita"].iter().any(|word| vocabulary.has(word));
    (is_mistyped && clause.guesses().next().is_none() && !is_cplint()).then(|| {
        let last = neck + usize::from(has_minus);
        let typed = clause.tokens[neck].span().start..clause.tokens[last].span().end;
        let has_comment = clause.source[typed.clone()].contains(['%', '/']);
        at(root, neck, "this looks like a rule with a mistyped neck; write `:-`")
            .cured_at(typed, (!has_comment).then_some(":-"))
    })
}

/// Facts joined by `,` or `;`, as in `pet(rex), pet(tom).` With operators that goals do not
/// usually have, it may be a rule in some other notation.
fn joined_facts(root: Term) -> Option<Fault> {
    if root.is_chain_of(";") {
        // With probabilities, as in `heads:0.5 ; tails:0.5`, it is cplint or ProbLog.
        let is_plain = |fact: Term| matches!(fact.kind(), Kind::Atom | Kind::Compound);
        let message = "a disjunction cannot be a clause; is this `;` meant as a full stop?";
        return root.children().all(is_plain).then(|| at(root, root.name_token(), message));
    }
    let is_goal =
        |goal: Term| matches!(goal.priority(), 0 | 700) || matches!(goal.spelling(), r"\+" | ":");
    let is_slip = root.is_chain_of(",")
        && root.clause.guesses().next().is_none()
        && root.children().all(is_goal);
    let message = "a conjunction cannot be a clause; \
                   is the full stop before it meant as a comma, or a comma in it as a full stop?";
    is_slip.then(|| at(root, 0, message))
}

/// A fact that lost its full stop before `:- initialization(main).`
fn directive_as_body(rule: Rule) -> Option<Fault> {
    const DIRECTIVES: [&str; 14] = [
        "begin_tests",
        "consult",
        "discontiguous",
        "dynamic",
        "end_tests",
        "endif",
        "ensure_loaded",
        "include",
        "initialization",
        "multifile",
        "op",
        "set_prolog_flag",
        "table",
        "use_module",
    ];
    let clause = rule.head.clause;
    let neck = rule.head.last() + 1;
    let is_slip = clause.is_outdented(neck)
        && clause.spells(neck, ":-")
        && (clause.tokens[neck].gap == Gap::BlankLine
            || DIRECTIVES.contains(&rule.body.spelling()));
    let end = clause.tokens[rule.head.last()].span().end;
    let message = "the directive below is read as the body of this clause; add a full stop here";
    is_slip.then(|| Fault::new(end..end, message.to_owned()).cured_by("."))
}

/// `pet(cat).pet(dog).` Dicts, old lists and foreign objects have dots too, but not
/// right after a whole goal.
fn glued_full_stop(root: Term) -> Option<Fault> {
    let clause = root.clause;
    let (mut depth, mut goal_start, mut first_closer) = (0, 0, None);
    let dot = (0..clause.tokens.len()).find(|&token| {
        depth = clause.kind_at(token).depth_after(depth);
        let ends_goal = || match clause.kind_at(token - 1) {
            TokenKind::Close => {
                first_closer == Some(token - 1)
                    && clause.is_glued(goal_start + 1, TokenKind::Open)
                    && clause.kind_at(goal_start) == TokenKind::Word
            }
            TokenKind::Word => {
                token == goal_start + 1 && is_common_built_in(clause.text(goal_start))
            }
            kind => matches!(kind, TokenKind::Number | TokenKind::Solo),
        };
        match (depth, clause.text(token), clause.tokens[token].role) {
            (0, ".:-" | ".?-" | "./*", Role::Guessed) => return true,
            (0, ".", Role::Pinned) => {
                return ends_goal() && clause.kind_at(token + 1) == TokenKind::Word;
            }
            (0, "," | ";" | "->" | ":-" | "-->", _) => {
                (goal_start, first_closer) = (token + 1, None)
            }
            (0, ")", _) => first_closer = first_closer.or(Some(token)),
            _ => {}
        }
        false
    })?;
    let message = "without a blank after it, this full stop does not end the clause; add one";
    let after = clause.tokens[dot].span().start + 1;
    let blank = Cure::new(after..after, " ");
    let is_in_body = (0..dot).any(|token| is_neck(clause.text(token)));
    if is_in_body && clause.spells(dot, ".") && sequel(clause, dot + 1) != Sequel::Rule {
        let cures = Cures::Plausible(vec![blank, Cure::new(after - 1..after, ",")]);
        return Some(at(root, dot, &format!("{message}, or write a comma")).with(cures));
    }
    Some(at(root, dot, message).with(Cures::Certain(blank)))
}
