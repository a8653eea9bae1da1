//! Which gaps have a space when a clause is on one line.

use crate::options::CommaSpacing;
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
    /// `Key=Value` there, which is as likely an option as an equation.
    Equation,
    Arithmetic,
}

#[derive(Default)]
pub struct Spacing {
    /// For each token, whether a space is before it.
    spaces: Vec<bool>,
    contexts: Vec<Context>,
}

impl Spacing {
    pub fn spaces(&self) -> &[bool] {
        &self.spaces
    }

    pub fn decide(&mut self, clause: &Clause, commas: CommaSpacing) {
        self.spaces.clear();
        self.spaces.push(false);
        self.spaces.extend(clause.tokens.iter().map(|token| token.kind == TokenKind::Comma));
        self.contexts.clear();
        self.contexts.resize(clause.terms().len(), Context::Goal);
        // Backwards, each term comes before its children.
        for term in clause.parents().rev() {
            // In `name(A, b)` the spaces after the commas are all there is to decide.
            let is_done = (term.kind() == Kind::Compound)
                & (commas == CommaSpacing::Always)
                & term.has_only_tokens_inside();
            if !is_done {
                self.term(term, self.contexts[term.id()], commas);
            }
        }
        let full_stop = clause.tokens.len() - 1;
        self.set(clause, full_stop, false);
    }

    /// Asks for a space or none, and gets it if the meaning allows.
    fn set(&mut self, clause: &Clause, token: usize, space: bool) {
        let has_space = !clause.tokens[token].is_glued();
        // What the author had is always allowed.
        let keeps = space == has_space || clause.gap_is_fixed(token);
        self.spaces[token] = if keeps { has_space } else { space || clause.would_fuse(token) };
    }

    /// A term is a goal unless it is told otherwise.
    fn pass_on(&mut self, term: Term, context: Context) {
        if context != Context::Goal {
            term.children().for_each(|child| self.contexts[child.id()] = context);
        }
    }

    fn term(&mut self, term: Term, context: Context, commas: CommaSpacing) {
        let clause = term.clause;
        let is_goal = matches!(context, Context::Goal | Context::GrammarGoal);
        let data = if context == Context::Arithmetic { context } else { Context::Data };
        match term.kind() {
            Kind::Compound | Kind::List | Kind::Dict => {
                let is_call = is_goal && term.kind() == Kind::Compound;
                if !term.has_only_tokens_inside() {
                    self.items(term, data);
                }
                if !is_call && commas == CommaSpacing::Goals {
                    self.tighten_commas(term);
                }
                if is_call && !term.has_only_tokens_inside() {
                    let goals = goal_arguments(term).iter().filter_map(|&at| term.child(at));
                    goals
                        .filter(|goal| !is_option(*goal))
                        .for_each(|goal| self.contexts[goal.id()] = Context::Goal);
                }
            }
            Kind::Parens => self.pass_on(term, context),
            Kind::Texts => {
                term.children().skip(1).for_each(|text| self.spaces[text.first()] = true)
            }
            Kind::Braces => {
                self.pass_on(term, if is_goal { Context::Goal } else { data });
                self.set(clause, term.first() + 1, context == Context::GrammarGoal);
                self.set(clause, term.last(), context == Context::GrammarGoal);
            }
            Kind::Pair => {
                self.pass_on(term, data);
                self.spaces[term.name_token() + 1] = true;
            }
            Kind::Apply => {
                self.pass_on(term, data);
                term.children().skip(1).for_each(|suffix| self.set(clause, suffix.first(), false));
            }
            Kind::Prefix => {
                let takes_goal = term.priority() >= 900 && is_goal;
                self.pass_on(term, if takes_goal { context } else { data });
                let is_tight = clause.tokens[term.first()].kind == TokenKind::Symbol
                    && term.spelling() != r"\+"
                    && term.priority() <= 1150;
                self.set(clause, term.first() + 1, !is_tight);
            }
            Kind::Postfix => {
                self.pass_on(term, data);
                let operator = clause.tokens[term.last()];
                self.set(
                    clause,
                    term.last(),
                    operator.kind == TokenKind::Word || !operator.is_glued(),
                );
            }
            Kind::Chain => {
                self.operands(term, context, data);
                self.operators(term, context);
                if !is_goal && commas == CommaSpacing::Goals {
                    self.tighten_commas(term);
                }
            }
            Kind::Atom | Kind::Variable | Kind::Number | Kind::Text => {}
        }
    }

    fn items(&mut self, term: Term, data: Context) {
        for item in term.children() {
            self.contexts[item.id()] = match data {
                Context::Data if is_option(item) => Context::Option,
                Context::Data if item.is_chain_of("=") => Context::Equation,
                _ => data,
            };
        }
    }

    fn tighten_commas(&mut self, term: Term) {
        for child in term.children().skip(1).map(Term::first) {
            self.spaces[child] &= term.clause.tokens[child - 1].kind != TokenKind::Comma;
        }
    }

    fn operands(&mut self, chain: Term, context: Context, data: Context) {
        if chain.is_rule_like() {
            self.pass_on(chain, Context::Goal);
            if let Some(rule) = chain.as_rule().filter(|rule| rule.neck == Neck::Grammar) {
                self.contexts[rule.body.id()] = Context::GrammarGoal;
            }
        } else if chain.priority() >= 1000 && context != Context::Option {
            self.pass_on(chain, context);
        } else if is_arithmetic(chain.spelling_bytes()) {
            self.pass_on(chain, Context::Arithmetic);
        } else {
            self.pass_on(chain, data);
            // `lists:append(A, B, C)` and `X^member(X, L)` end in a goal.
            if let Some(goal) = chain.last_child()
                && context != Context::Option
                && matches!(chain.spelling_bytes(), b":" | b"^" | b"::")
            {
                self.contexts[goal.id()] = context;
            }
        }
    }

    /// One chain is spaced alike: if `-3 \/ -1` needs its spaces, `\/ 1` after it has them too.
    fn operators(&mut self, chain: Term, context: Context) {
        let clause = chain.clause;
        let operators = || {
            let separators = chain.children().skip(1).map(|operand| operand.first() - 1);
            separators.filter(|&token| clause.kind_at(token) != TokenKind::Comma)
        };
        let mut crowded = Vec::new();
        for operator in operators() {
            self.infix(clause, operator, is_spaced(chain, operator, context));
            self.spaces[operator + 1] |= is_key_colon(clause, operator);
            let is_crowded = chain.child_count() > 2
                && self.spaces[operator]
                && clause.kind_at(operator) == TokenKind::Symbol
                && (clause.would_fuse(operator) || clause.would_fuse(operator + 1));
            if is_crowded && !crowded.contains(&clause.text(operator)) {
                crowded.push(clause.text(operator));
            }
        }
        for spelling in crowded {
            operators()
                .filter(|&it| clause.spells(it, spelling))
                .for_each(|it| self.infix(clause, it, true));
        }
    }

    /// Where one side needs a space, both get one: `K - -1`.
    fn infix(&mut self, clause: &Clause, operator: usize, space: bool) {
        self.set(clause, operator, space);
        self.set(clause, operator + 1, space);
        if self.spaces[operator] != self.spaces[operator + 1] {
            self.set(clause, operator, true);
            self.set(clause, operator + 1, true);
        }
    }
}

/// Whether the author wrote `name: "text"`. No module goes with a string.
fn is_key_colon(clause: &Clause, operator: usize) -> bool {
    clause.kind_at(operator + 1) == TokenKind::Text
        && clause.spells(operator, ":")
        && clause.tokens[operator].is_glued()
        && !clause.tokens[operator + 1].is_glued()
}

fn is_option(term: Term) -> bool {
    term.is_chain_of("=") && term.child(0).is_some_and(|name| name.kind() == Kind::Atom)
}

fn is_arithmetic(operator: &[u8]) -> bool {
    match operator {
        // The constraints of CLP(FD) and of ECLiPSe.
        [b'#' | b'$', constraint @ ..] => {
            let length =
                constraint.iter().rposition(|&byte| byte != b'#').map_or(0, |last| last + 1);
            matches!(&constraint[..length], b"=" | br"\=" | b"<" | b">" | b"=<" | b">=")
        }
        _ => matches!(operator, b"is" | b"=:=" | br"=\=" | b"<" | b">" | b"=<" | b">="),
    }
}

fn is_spaced(chain: Term, operator: usize, context: Context) -> bool {
    let token = chain.clause.tokens[operator];
    if !token.is_glued() && chain.clause.has_comment_before(operator) {
        return true;
    }
    match context {
        Context::Option => return false,
        Context::Equation => return !token.is_glued(),
        _ => {}
    }
    if token.kind != TokenKind::Symbol || chain.priority() >= RELATION {
        return true;
    }
    match chain.clause.bytes(operator) {
        b"**" | b"^" => false,
        _ if context == Context::Arithmetic => true,
        b"+" | b"-" | b"*" | b"/" | b"//" | b":" | b"<<" | b">>" | br"/\" | br"\/" | b".." => false,
        // `a@b` or `a @ b`, as the author had it. Only the left side tells, since a line may
        // have been broken on the right.
        _ => !token.is_glued(),
    }
}
