//! Which gaps have a space when a clause is on one line.

use std::ops::Range;

use crate::options::CommaSpacing;
use crate::stack;
use crate::syntax::{Clause, Kind, Neck, Term, TokenKind, goal_arguments};

/// Operators of this priority and above relate things, like `=`. Those below
/// build things, like `-`.
const RELATION: u16 = 700;

/// Whether `term` is like `Left = Right` or `key: Value`.
pub fn is_relation(term: Term) -> bool {
    term.kind() == Kind::Pair
        || term.operands().is_some() && term.priority() >= RELATION && !term.is_control()
}

/// What a term is there for, as far as that bears on its spaces.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// A clause, a head or a goal.
    Goal,
    GrammarGoal,
    Data,
    /// `name=Value` among arguments or in a list.
    Option,
    /// `Key=Value` there, which is as likely an option as an equation, or a bare `Head:-Body`.
    /// Its operator keeps the author's spacing.
    AsWritten,
    Arithmetic,
}

impl Context {
    fn is_goal(self) -> bool {
        matches!(self, Self::Goal | Self::GrammarGoal)
    }
}

/// For each token of the clause `root`, whether a space is before it.
pub fn decide(spaces: &mut Vec<bool>, root: Term, commas: CommaSpacing, kept_breaks: &[bool]) {
    let clause = root.clause;
    spaces.clear();
    spaces.push(false);
    spaces.extend(clause.tokens.iter().map(|token| token.kind == TokenKind::Comma));
    let mut spacer = Spacer { clause, commas, kept_breaks, spaces, constraint: 0..0 };
    spacer.term(root, Context::Goal);
    spacer.set(root.last() + 1, false);
    // These are the only fixed gaps inside a bracket or before a comma, which nothing else sets.
    clause.gaps_beside_halves().for_each(|token| spacer.set(token, false));
}

struct Spacer<'s> {
    clause: &'s Clause<'s>,
    commas: CommaSpacing,
    kept_breaks: &'s [bool],
    /// At first only those after commas.
    spaces: &'s mut [bool],
    /// The tokens of the last goal like `{Area = W * H}`. Outside a grammar rule, braces hold
    /// constraints, whose arithmetic keeps the author's spacing.
    constraint: Range<usize>,
}

impl<'s> Spacer<'s> {
    /// Asks for a space or none, and gets it if the meaning allows.
    fn set(&mut self, token: usize, space: bool) {
        let clause = self.clause;
        let has_space = !clause.tokens[token].is_glued();
        // What the author had is always allowed.
        let keeps = space == has_space || clause.gap_is_fixed(token);
        self.spaces[token] = if keeps { has_space } else { space || clause.would_fuse(token) };
    }

    fn term(&mut self, term: Term, context: Context) {
        if term.child_count() > 0 {
            stack::descend(|| self.inside(term, context));
        }
    }

    fn pass_on(&mut self, term: Term, context: Context) {
        term.children().for_each(|child| self.term(child, context));
    }

    fn inside(&mut self, term: Term, context: Context) {
        let (clause, commas) = (self.clause, self.commas);
        let is_goal = context.is_goal();
        let data = if context == Context::Arithmetic { context } else { Context::Data };
        match term.kind() {
            Kind::Compound if is_goal => self.items(term, data, goal_arguments(term)),
            Kind::Compound | Kind::List | Kind::Dict => {
                self.items(term, data, &[]);
                if commas == CommaSpacing::Goals {
                    self.tighten_commas(term);
                }
            }
            // Parentheses that stay a block are laid out as goals, whichever predicate takes them.
            Kind::Parens
                if commas == CommaSpacing::Goals && !is_goal && self.kept_breaks[term.last()] =>
            {
                self.pass_on(term, Context::Goal)
            }
            Kind::Parens => self.pass_on(term, context),
            Kind::Texts => {
                term.children().skip(1).for_each(|text| self.spaces[text.first()] = true)
            }
            Kind::Braces => {
                if context == Context::Goal && !self.constraint.contains(&term.first()) {
                    self.constraint = term.first()..term.last();
                }
                self.pass_on(term, if is_goal { Context::Goal } else { data });
                self.set(term.first() + 1, context == Context::GrammarGoal);
                self.set(term.last(), context == Context::GrammarGoal);
            }
            Kind::Pair => {
                self.pass_on(term, data);
                self.spaces[term.name_token() + 1] = true;
            }
            Kind::Apply => {
                self.pass_on(term, data);
                term.children().skip(1).for_each(|suffix| self.set(suffix.first(), false));
            }
            Kind::Prefix => {
                let takes_goal = term.priority() >= 900 && is_goal;
                self.pass_on(term, if takes_goal { context } else { data });
                let is_tight = clause.tokens[term.first()].kind == TokenKind::Symbol
                    && term.spelling() != r"\+"
                    && term.priority() <= 1150;
                self.set(term.first() + 1, !is_tight);
            }
            Kind::Postfix => {
                self.pass_on(term, data);
                let operator = clause.tokens[term.last()];
                self.set(term.last(), operator.kind == TokenKind::Word || !operator.is_glued());
            }
            Kind::Chain => {
                self.chain(term, context, data);
                if !is_goal && commas == CommaSpacing::Goals {
                    self.tighten_commas(term);
                }
            }
            Kind::Atom | Kind::Variable | Kind::Number | Kind::Text => {}
        }
    }

    /// `goals` are the positions of the items that are goals.
    fn items(&mut self, term: Term, data: Context, goals: &[usize]) {
        for (position, item) in term.children().enumerate() {
            let context = match data {
                Context::Data if is_option(item) => Context::Option,
                _ if goals.contains(&position) => Context::Goal,
                Context::Data if item.is_chain_of("=") || item.is_chain_of(":-") => {
                    Context::AsWritten
                }
                _ => data,
            };
            self.term(item, context);
        }
    }

    fn tighten_commas(&mut self, term: Term) {
        for child in term.children().skip(1).map(Term::first) {
            self.spaces[child] &= term.clause.tokens[child - 1].kind != TokenKind::Comma;
        }
    }

    fn chain(&mut self, chain: Term, context: Context, data: Context) {
        let [others, last] = if chain.is_rule_like() {
            let is_grammar = chain.as_rule().is_some_and(|rule| rule.neck == Neck::Grammar);
            [Context::Goal, if is_grammar { Context::GrammarGoal } else { Context::Goal }]
        } else if chain.priority() >= 1000 && context != Context::Option {
            [context; 2]
        } else if is_arithmetic(chain.spelling()) && !declares_determinism(chain) {
            [Context::Arithmetic; 2]
        } else {
            // `lists:append(A, B, C)` and `X^member(X, L)` end in a goal.
            let ends_in_goal =
                context != Context::Option && matches!(chain.spelling(), ":" | "^" | "::");
            [data, if ends_in_goal { context } else { data }]
        };
        let mut crowded = Vec::new();
        for operand in chain.children() {
            if let Some(operator) = operator_before(chain, operand) {
                self.operator(chain, operator, context, &mut crowded);
            }
            self.term(operand, if operand.last() == chain.last() { last } else { others });
        }
        // One chain is spaced alike: if `-3 \/ -1` needs its spaces, `\/ 1` after it has them too.
        for spelling in crowded {
            (chain.children().filter_map(|operand| operator_before(chain, operand)))
                .filter(|&it| self.clause.spells(it, spelling))
                .for_each(|it| self.infix(it, true));
        }
    }

    /// Adds the spelling of `operator` to `crowded` if it cannot do without its spaces.
    fn operator(
        &mut self,
        chain: Term,
        operator: usize,
        context: Context,
        crowded: &mut Vec<&'s str>,
    ) {
        let clause = self.clause;
        if context.is_goal() && is_summary_mark(chain, operator) {
            self.set(operator, !clause.tokens[operator].is_glued());
            return self.set(operator + 1, true);
        }
        self.infix(operator, self.is_spaced(chain, operator, context));
        self.spaces[operator + 1] |= is_key_colon(clause, operator);
        let is_crowded = chain.child_count() > 2
            && self.spaces[operator]
            && clause.kind_at(operator) == TokenKind::Symbol
            && (clause.would_fuse(operator) || clause.would_fuse(operator + 1));
        if is_crowded && !crowded.contains(&clause.text(operator)) {
            crowded.push(clause.text(operator));
        }
    }

    fn is_spaced(&self, chain: Term, operator: usize, context: Context) -> bool {
        let token = chain.clause.tokens[operator];
        if !token.is_glued() && chain.clause.has_comment_before(operator) {
            return true;
        }
        match context {
            Context::Option => return false,
            Context::AsWritten => return !token.is_glued(),
            _ => {}
        }
        if token.kind != TokenKind::Symbol || chain.priority() >= RELATION {
            return true;
        }
        match chain.clause.text(operator) {
            ":" | ".." => false,
            _ if self.constraint.contains(&operator) => !token.is_glued(),
            "**" | "^" => false,
            _ if context == Context::Arithmetic => true,
            "+" | "-" | "*" | "/" | "//" | "<<" | ">>" | r"/\" | r"\/" => false,
            // `a@b` or `a @ b`, as the author had it. Only the left side tells, since a line may
            // have been broken on the right.
            _ => !token.is_glued(),
        }
    }

    /// Where one side needs a space, both get one: `K - -1`.
    fn infix(&mut self, operator: usize, space: bool) {
        self.set(operator, space);
        self.set(operator + 1, space);
        if self.spaces[operator] != self.spaces[operator + 1] {
            self.set(operator, true);
            self.set(operator + 1, true);
        }
    }
}

/// The operator before `operand`, unless that is the first or follows a comma.
fn operator_before(chain: Term, operand: Term) -> Option<usize> {
    (operand.first() > chain.first())
        .then(|| operand.first() - 1)
        .filter(|&token| chain.clause.kind_at(token) != TokenKind::Comma)
}

/// Whether the author wrote `name: "text"`. No module goes with a string.
fn is_key_colon(clause: &Clause, operator: usize) -> bool {
    clause.kind_at(operator + 1) == TokenKind::Text
        && clause.spells(operator, ":")
        && clause.tokens[operator].is_glued()
        && !clause.tokens[operator + 1].is_glued()
}

/// Whether `operator` ends the `"What it does"::` that opens a method in XPCE.
fn is_summary_mark(chain: Term, operator: usize) -> bool {
    chain.clause.kind_at(operator - 1) == TokenKind::Text
        && operator == chain.first() + 1
        && chain.priority() >= RELATION
        && chain.clause.spells(operator, "::")
}

fn is_option(term: Term) -> bool {
    term.is_chain_of("=") && term.child(0).is_some_and(|name| name.kind() == Kind::Atom)
}

fn is_arithmetic(operator: &str) -> bool {
    match operator.strip_prefix(['#', '$']) {
        // The constraints of CLP(FD) and of ECLiPSe.
        Some(constraint) => {
            matches!(constraint.trim_end_matches('#'), "=" | r"\=" | "<" | ">" | "=<" | ">=")
        }
        None => matches!(operator, "is" | "=:=" | r"=\=" | "<" | ">" | "=<" | ">="),
    }
}

/// Whether `chain` is like the `parent/2 is nondet` of a directive.
fn declares_determinism(chain: Term) -> bool {
    let is_declaration =
        |(left, right): (Term, Term)| left.kind() == Kind::Chain && right.kind() == Kind::Atom;
    chain.clause.is_directive()
        && chain.is_chain_of("is")
        && chain.operands().is_some_and(is_declaration)
}
