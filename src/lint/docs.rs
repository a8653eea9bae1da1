//! Checks that the comments describe the predicates that the file has.

use rustc_hash::{FxHashMap, FxHashSet};

use super::findings::Report;
use super::outline::Outline;
use super::rules::Rule;
use super::template::{DETERMINISMS, Template};

/// The signs before an argument in a template: those of the three systems in "Coding
/// Guidelines for Prolog", and PlDoc's `++` and `--`.
const MODES: [&str; 12] = ["+", "-", "?", "*", "=", "/", ">", ":", "@", "!", "++", "--"];

pub fn check(outline: &Outline, templates: &[Template], report: &mut Report) {
    let mut arities: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for predicate in outline.predicates() {
        arities.entry(&predicate.name).or_default().push(predicate.arity);
    }
    for template in templates {
        let arities = arities.get(&*template.predicate.name).map_or(&[][..], Vec::as_slice);
        if let Some(advice) = mismatch(template, outline, arities) {
            report.add(Rule::DocMismatch, template.span.clone(), advice);
        }
    }

    let documented: FxHashSet<_> = templates.iter().map(|template| &template.predicate).collect();
    for definition in &outline.definitions {
        let predicate = &definition.predicate;
        if outline.exported.contains(predicate)
            && !definition.has_comment
            && !documented.contains(predicate)
        {
            let advice = format!(
                "`{}` is exported without a comment; describe it above its first clause",
                predicate.name
            );
            report.add(Rule::MissingDoc, definition.span.clone(), advice);
        }
    }
    if let Some(first) = outline.first_clause.clone().filter(|_| !outline.has_header) {
        report.add(
            Rule::MissingHeader,
            first,
            "this file has no opening comment; say at its top what it is for",
        );
    }
}

/// Says what is wrong with `template`, if anything. `arities` are the arities that the file has
/// for the template's name.
fn mismatch(template: &Template, outline: &Outline, arities: &[usize]) -> Option<String> {
    let (name, arity) = (&template.predicate.name, template.predicate.arity);
    let is_known = outline.knows(&template.predicate);
    if !is_known && !template.is_qualified {
        match arities.iter().min_by_key(|known| (known.abs_diff(arity), **known)) {
            Some(_) if outline.has_grammar_rule(name, arity) => {
                return Some(format!(
                    "`{name}` is a grammar rule; add `//` after the template's arguments"
                ));
            }
            Some(&known) => {
                let known = match known.checked_sub(2) {
                    Some(shown) if outline.has_grammar_rule(name, shown) => format!("/{shown}"),
                    _ => known.to_string(),
                };
                return Some(format!(
                    "the template has `{name}/{arity}` but the file has `{name}/{known}`; make them agree"
                ));
            }
            None if template.is_certain() && !outline.has_hidden_definitions => {
                return Some(format!(
                    "this file has no predicate `{name}`; correct the template's name or remove it"
                ));
            }
            None => {}
        }
    }
    if !is_known && !template.is_certain() {
        return None;
    }
    if let Some(mode) = template.modes.iter().find(|mode| !MODES.contains(&mode.as_str())) {
        return Some(format!("`{mode}` is not a mode; use one of {}", MODES.join(" ")));
    }
    let word = template.determinism.as_deref().filter(|word| !DETERMINISMS.contains(word))?;
    Some(format!("`{word}` is not a determinism; use one of {}", DETERMINISMS.join(", ")))
}
