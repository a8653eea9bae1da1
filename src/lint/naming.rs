//! The names of predicates and variables.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::findings::Report;
use super::outline::Outline;
use super::rules::Rule;
use crate::syntax::{Clause, Kind, Term, TokenKind};

const NUMBER_WORDS: [&str; 10] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// Words after which a 2 or a 4 is a number, as in `log2`, and not the "to" of `list2set`.
const TAKE_A_DIGIT: [&str; 10] =
    ["log", "atan", "sha", "md", "ipv", "ucs", "mp", "http", "oauth", "base"];

pub fn check_predicates(outline: &Outline, report: &mut Report) {
    let mut seen = FxHashSet::default();
    // A predicate with clauses elsewhere, such as a hook, is skipped, because this file's
    // author did not choose its name.
    let own = outline
        .definitions
        .iter()
        .filter(|definition| !outline.open.contains(&definition.predicate));
    let names: Vec<_> = own.filter(|definition| seen.insert(&definition.predicate.name)).collect();
    let mut families: FxHashMap<String, usize> = FxHashMap::default();
    for family in
        names.iter().filter_map(|definition| number_word_family(&definition.predicate.name))
    {
        *families.entry(family).or_default() += 1;
    }
    for definition in names {
        let name = &*definition.predicate.name;
        let mut add = |rule: Rule, advice: &str| {
            report.add(rule, definition.span.clone(), format!("`{name}` {advice}"))
        };
        if name.starts_with(char::is_lowercase) && has_inner_capital(name) {
            add(Rule::CamelCase, "is in camel case; join its words with underscores");
        }
        if name.split('_').any(has_digit_for_word) {
            add(Rule::DigitForWord, "has a digit for a word; spell out `_to_` or `_for_`");
        }
        if number_word_family(name).is_some_and(|family| families[&family] > 1) {
            add(
                Rule::NumberWord,
                "is one of a series that is numbered in words; use digits, or name what differs",
            );
        }
        if name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').ends_with("_aux") {
            add(
                Rule::VagueAuxiliary,
                "says only that it helps; name it for its part, such as `_loop` or `_case`",
            );
        }
    }
}

fn has_inner_capital(name: &str) -> bool {
    name.chars()
        .zip(name.chars().skip(1))
        .any(|(before, after)| before.is_lowercase() && after.is_uppercase())
}

fn has_digit_for_word(word: &str) -> bool {
    let is_word = |part: &str| part.len() > 1 && part.chars().all(char::is_alphabetic);
    word.split_once(['2', '4']).is_some_and(|(before, after)| {
        is_word(before) && is_word(after) && !TAKE_A_DIGIT.contains(&before)
    })
}

/// The stem that `step_one` and `step_two` share, if `name` ends in a number word.
fn number_word_family(name: &str) -> Option<String> {
    let (stem, last) = name.rsplit_once('_')?;
    NUMBER_WORDS.contains(&last).then(|| stem.to_owned())
}

/// Reports a list whose tail has a singular name, as in `[Tree|Tree2]` and `[Trees|Tree]`.
pub fn check_lists(root: Term, report: &mut Report) {
    if !report.wants(Rule::ListPlural) {
        return;
    }
    for list in root.clause.terms().filter(|term| term.child_count() == 2) {
        let Some((head, tail)) = list.child(0).zip(list.list_tail()) else { continue };
        let [item, rest] =
            [head, tail].map(|term| term.source().trim_end_matches(|c: char| c.is_ascii_digit()));
        let is_noun = |term: Term| term.kind() == Kind::Variable && !term.source().starts_with('_');
        let is_singular_twice = item == rest && !rest.ends_with('s');
        if is_noun(head)
            && is_noun(tail)
            && rest.len() > 2
            && (is_singular_twice || item.strip_suffix('s') == Some(rest))
        {
            let advice = format!(
                "the tail `{}` is a list with a singular name; write `[{rest}|{rest}s]`",
                tail.source()
            );
            report.add(Rule::ListPlural, list.span(), advice);
        }
    }
}

/// The variables of a file whose names have several words, like `MaxSize` or `Max_size`, each
/// with the place where it first occurs.
#[derive(Default)]
pub struct Variables<'s> {
    seen: FxHashSet<&'s str>,
    with_underscores: Vec<(&'s str, Range<usize>)>,
    with_capitals: Vec<(&'s str, Range<usize>)>,
}

impl<'s> Variables<'s> {
    pub fn add(&mut self, clause: &Clause<'s>) {
        for token in clause.tokens.iter().filter(|token| token.kind == TokenKind::Variable) {
            let name = clause.source[token.span()].trim_matches('_');
            let has_underscore =
                name.split('_').skip(1).any(|word| word.starts_with(char::is_alphabetic));
            let style = match (has_underscore, has_inner_capital(name)) {
                (true, false) => &mut self.with_underscores,
                (false, true) => &mut self.with_capitals,
                _ => continue,
            };
            if self.seen.insert(name) {
                style.push((name, token.span()));
            }
        }
    }

    /// If the file has variables of both styles, reports those of the rarer one.
    pub fn check(self, report: &mut Report) {
        let mut styles = [self.with_capitals, self.with_underscores];
        styles.sort_by_key(|style| {
            (style.len(), style.first().map(|(_, span)| std::cmp::Reverse(span.start)))
        });
        let [rare, usual] = styles;
        for ((name, span), (model, _)) in rare.into_iter().zip(usual.first().into_iter().cycle()) {
            report.add(
                Rule::VariableStyle,
                span,
                format!("`{name}` differs from this file's style; join its words as in `{model}`"),
            );
        }
    }
}
