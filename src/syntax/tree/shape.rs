//! What a term is when it stands as a clause or a goal.

use std::borrow::Cow;

use super::nodes::{Kind, Term, unquote};

/// The priority of `|`. Any looser operator is a neck, between a head and a body.
const LOOSEST_BODY: u16 = 1105;

#[derive(Clone, Copy)]
pub enum Shape<'t> {
    Fact(Term<'t>),
    Rule(Rule<'t>),
    /// `:- Body` or `?- Body`.
    Directive(Term<'t>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Neck {
    /// `:-` or `=>`
    Clause,
    /// `-->`, EDCG's `-->>` and `==>>`, and `==>` in a file with no sign of CHR.
    Grammar,
    /// `<=>`, or `==>` in a file with a sign of CHR.
    Chr,
    /// One that the program declares.
    Other,
}

#[derive(Clone, Copy)]
pub struct Rule<'t> {
    /// The name before the `@` of a CHR rule.
    pub label: Option<Term<'t>>,
    /// With the guard of `Head, Guard => Body`, or the pushback of `Head, [x] --> Body`.
    pub head: Term<'t>,
    pub neck: Neck,
    pub body: Term<'t>,
    /// What follows the `pragma` of a CHR rule.
    pub pragma: Option<Term<'t>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Predicate<'s> {
    pub name: Cow<'s, str>,
    /// With the two hidden arguments of a grammar rule.
    pub arity: usize,
}

impl<'t> Term<'t> {
    pub fn shape(self) -> Shape<'t> {
        match self.kind() {
            Kind::Prefix
                if matches!(self.spelling(), ":-" | "?-")
                    && let Some(body) = self.child(0) =>
            {
                Shape::Directive(body)
            }
            Kind::Chain => self.as_rule().map_or(Shape::Fact(self), Shape::Rule),
            _ => Shape::Fact(self),
        }
    }

    /// Whether it has two sides, and an operator as loose as a neck between them.
    pub fn is_rule_like(self) -> bool {
        self.rule_sides().is_some()
    }

    fn rule_sides(self) -> Option<(Self, Self)> {
        if self.priority() > LOOSEST_BODY { self.operands() } else { None }
    }

    pub fn as_rule(self) -> Option<Rule<'t>> {
        let (head, body) = self.rule_sides()?;
        let neck = match self.spelling() {
            "@" => return Some(Rule { label: Some(head), ..body.as_chr_rule()? }),
            "pragma" => return Some(Rule { pragma: Some(body), ..head.as_chr_rule()? }),
            ":-" | "=>" => Neck::Clause,
            "==>" if self.clause.is_among_chr => Neck::Chr,
            "-->" | "-->>" | "==>" | "==>>" => Neck::Grammar,
            "<=>" => Neck::Chr,
            _ => Neck::Other,
        };
        Some(Rule { label: None, head, neck, body, pragma: None })
    }

    fn as_chr_rule(self) -> Option<Rule<'t>> {
        self.as_rule().filter(|rule| rule.neck == Neck::Chr && rule.label.is_none())
    }

    /// Whether it is a disjunction, an if-then-else or a `do` loop.
    pub fn is_branching(self) -> bool {
        self.priority() > 1000 && self.kind() == Kind::Chain && self.has_only_branch_operators()
    }

    fn has_only_branch_operators(self) -> bool {
        self.children().skip(1).all(|operand| {
            matches!(self.clause.text(operand.first() - 1), ";" | "|" | "->" | "*->" | "do")
        })
    }

    /// Whether it joins goals: a conjunction, or a branching construct.
    pub fn is_control(self) -> bool {
        self.is_chain_of(",") || self.is_branching()
    }

    /// Whether it is in the head of its clause, and that is a rule.
    pub fn is_in_head(self) -> bool {
        self.clause
            .root()
            .and_then(Term::as_rule)
            .is_some_and(|rule| self.last() <= rule.head.last())
    }

    /// The head proper: without its module, guard, pushback or probability.
    fn bare_head(self) -> Self {
        let head = self.conjuncts().next().unwrap_or(self).unqualified();
        head.last_child().filter(|_| head.is_chain_of("::")).unwrap_or(head)
    }
}

impl<'t> Shape<'t> {
    pub fn head(self) -> Option<Term<'t>> {
        match self {
            Self::Fact(head) => {
                // `m:(Head :- Body)` looks like a fact, but is a rule.
                let inner = head.unqualified();
                Some(inner.child(0).filter(|_| inner.is_rule_like()).unwrap_or(head).bare_head())
            }
            Self::Rule(rule) if rule.neck != Neck::Chr => Some(rule.head.bare_head()),
            Self::Rule(_) | Self::Directive(_) => None,
        }
    }

    /// The predicate that the clause belongs to. `source` is the clause's own,
    /// for a result that outlives the tree.
    pub fn predicate<'s>(self, source: &'s str) -> Option<Predicate<'s>> {
        let head = self.head()?;
        let is_grammar = matches!(self, Self::Rule(Rule { neck: Neck::Grammar, .. }));
        let name = &source[head.clause.tokens[head.name_token()].span()];
        let arity = head.child_count() + if is_grammar { 2 } else { 0 };
        Some(Predicate { name: unquote(name), arity })
    }
}

/// Whether `text` is the neck of a rule or a directive in some system or well-known library.
pub fn is_neck(text: &str) -> bool {
    matches!(text, ":-" | "?-" | "-->" | "-->>" | "=>" | "==>" | "==>>" | "<=>" | ":->" | ":<-")
}
