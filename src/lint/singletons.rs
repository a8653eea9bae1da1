//! Variables that stand only once in their clause, as SWI-Prolog's reader finds them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::findings::Report;
use super::rules::Rule;
use crate::cure::{Cure, Cures};
use crate::syntax::{Clause, Kind, Lexer, Shape, Term, TokenKind};

/// Comparing spellings takes quadratic time, so it is not done past this many variables in a
/// clause, or for a name of more bytes than this.
const MOST_COMPARED: usize = 200;
const LONGEST_COMPARED: usize = 64;

/// The variables of a clause. Each has its place if it occurs only once, and otherwise `None`.
type Variables<'s> = FxHashMap<&'s str, Option<Range<usize>>>;

/// Follows a file's `style_check/1` directives from clause to clause.
#[derive(Default)]
pub struct Singletons {
    is_switched_off: bool,
}

impl Singletons {
    pub fn check(&mut self, root: Term, report: &mut Report) {
        if !self.is_switched_off {
            let variables = variables(root.clause);
            for (name, place) in &variables {
                if let Some(span) = place.clone().filter(|_| !is_marked_as_unused(name)) {
                    report_singleton(name, span, &variables, report);
                }
            }
        }
        if let Shape::Directive(body) = root.shape() {
            self.obey(body);
        }
    }

    fn obey(&mut self, body: Term) {
        let goals = body.without_parens().conjuncts().map(Term::unqualified);
        let arguments = goals.filter(|goal| goal.is("style_check", 1)).flat_map(Term::children);
        for argument in arguments {
            if argument.kind() == Kind::List {
                argument.children().for_each(|switch| self.switch(switch));
            } else {
                self.switch(argument);
            }
        }
    }

    /// Reads `-singleton` and `+singleton`.
    fn switch(&mut self, switch: Term) {
        if switch.child(0).is_some_and(|style| style.without_parens().is("singleton", 0)) {
            match switch.spelling() {
                "-" => self.is_switched_off = true,
                "+" => self.is_switched_off = false,
                _ => {}
            }
        }
    }
}

fn variables<'s>(clause: &Clause<'s>) -> Variables<'s> {
    let mut places = Variables::default();
    for token in &clause.tokens {
        let text = &clause.source[token.span()];
        if token.kind == TokenKind::Variable {
            places.entry(text).and_modify(|place| *place = None).or_insert(Some(token.span()));
        } else if let Some(syntax) = quasi_quotation_syntax(text) {
            // In `{|html(Name)||<b>Name</b>|}`, the quoted text is taken to use `Name`.
            let tokens = Lexer::new(syntax, clause.lexis).tokens();
            let variables = tokens.filter(|token| token.kind == TokenKind::Variable);
            places.extend(variables.map(|token| (&syntax[token.span()], None)));
        }
    }
    places
}

/// The `Syntax` of a token that is `{|Syntax||Text|}`.
fn quasi_quotation_syntax(token: &str) -> Option<&str> {
    Some(token.strip_prefix("{|")?.split_once("||")?.0)
}

/// Whether SWI-Prolog takes the name to mean that the variable is unused. It does for `_`,
/// `_Rest`, `__rest` and `_1`, but not for `_rest`.
fn is_marked_as_unused(name: &str) -> bool {
    let is_mark = |next: char| next == '_' || next.is_uppercase() || next.is_ascii_digit();
    name.strip_prefix('_').is_some_and(|rest| rest.chars().next().is_none_or(is_mark))
}

fn report_singleton(name: &str, span: Range<usize>, variables: &Variables, report: &mut Report) {
    // If the clause has a `_Name` already, a second one would be the same variable.
    let marked = Some(format!("_{name}"))
        .filter(|marked| !name.starts_with('_') && !variables.contains_key(&**marked))
        .unwrap_or_else(|| "_".to_owned());
    let near = nearest_spelling(name, variables);
    let choice = match near {
        Some(near) => format!("write `{near}` if you meant that, or else `{marked}`"),
        None => format!("check its spelling, or write `{marked}`"),
    };
    let advice = format!("`{name}` stands only once in its clause; {choice}");
    let cures = near.into_iter().chain([&*marked]).map(|text| Cure::new(span.clone(), text));
    report.add_with_cures(
        Rule::SingletonVariable,
        span.clone(),
        advice,
        Cures::Plausible(cures.collect()),
    );
}

/// The other variable of which `name` is probably a misspelling, like `Side` for `Sied`.
fn nearest_spelling<'s>(name: &str, variables: &Variables<'s>) -> Option<&'s str> {
    if variables.len() > MOST_COMPARED || name.len() > LONGEST_COMPARED {
        return None;
    }
    let others = variables.keys().copied().filter(|&other| {
        other != name && !other.starts_with('_') && other.len().abs_diff(name.len()) <= 2
    });
    let ranked = others
        .map(|other| (strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase()), other));
    // `X` and `Y` are one letter apart, but neither is a misspelling of the other.
    let is_near = |&(distance, other): &(usize, &str)| {
        distance <= 2 && 2 * distance <= name.len().max(other.len())
    };
    ranked.filter(is_near).min().map(|(_, other)| other)
}
