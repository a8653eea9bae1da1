//! What directives do to the reading of the text after them. None is ever run.

use crate::named_enum::NamedEnum;
use crate::syntax::dialects::{
    Definition, Dialect, Flag, MAX_PRIORITY, Operator, Specifier, known_operators,
};
use crate::syntax::tree::{Kind, Shape, Term, unquote};

/// Who sees a declaration that stands in a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    ThisModule,
    Importers,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The file is a module.
    Module,
    Operator(Operator, Reach),
    /// The import of `library(.../Name)`.
    Library(String, Reach),
    /// The import of a file by its path.
    Load(String, Reach),
    Dialect(Dialect),
    /// A directive that is typical of one system.
    Hint(Dialect),
    Flag(Flag),
    /// From here on, any character may be read as another.
    CharConversion,
}

impl Effect {
    /// Adds this to `earlier`, in place of those that it makes needless. The list then stays
    /// short, since programs tend to repeat their imports.
    pub fn supersede(self, earlier: &mut Vec<Self>) {
        earlier
            .retain(|other| *other != self && !(self.is_bare_import() && other.is_bare_import()));
        earlier.push(self);
    }

    /// Whether this tells only that the text imports something, as `library(lists)` does.
    fn is_bare_import(&self) -> bool {
        matches!(self, Self::Library(name, _) if known_operators::of_library(name).is_empty())
    }
}

pub(super) fn effects(clause: Term) -> Vec<Effect> {
    let body = match clause.shape() {
        Shape::Directive(body) => Some(body),
        // `:-(dynamic(a))` has no gap after its neck, so it is a compound.
        Shape::Fact(fact) if fact.kind() == Kind::Compound && fact.is(":-", 1) => fact.child(0),
        _ => None,
    };
    let mut effects = Vec::new();
    let mut goals: Vec<_> = body.map(|body| (body, Reach::ThisModule)).into_iter().collect();
    while let Some((goal, reach)) = goals.pop() {
        let goal = goal.unqualified();
        let is_wrapper = matches!(goal.kind(), Kind::Prefix | Kind::Compound);
        match goal.spelling() {
            "export" if is_wrapper => {
                goals.extend(goal.children().rev().map(|inner| (inner, Reach::Importers)));
            }
            "local" | "global" | "initialization" if is_wrapper => {
                goals.extend(goal.child(0).map(|inner| (inner, reach)));
            }
            _ if goal.is_control() => {
                goals.extend(goal.children().rev().map(|inner| (inner, reach)))
            }
            _ => goal_effects(goal, reach, &mut effects),
        }
    }
    effects
}

fn goal_effects(goal: Term, reach: Reach, effects: &mut Vec<Effect>) {
    if goal.kind() == Kind::List {
        return effects.extend(imports(goal, reach));
    }
    let (Some(name), Some(first)) = (goal.name(), goal.child(0)) else {
        return;
    };
    let listed_operators = |reach: Reach| {
        let listed = goal.child(1).into_iter().flat_map(Term::children);
        listed.filter_map(operator).map(move |operator| Effect::Operator(operator, reach))
    };
    match &*name {
        "op" => {
            let is_global = goal.last_child().is_some_and(|names| names.is_chain_of(":"));
            let reach = if is_global { Reach::Importers } else { reach };
            effects.extend(operator(goal).map(|operator| Effect::Operator(operator, reach)));
        }
        "comment" | "tool" | "pragma" => effects.push(Effect::Hint(Dialect::Eclipse)),
        "module" => {
            effects.push(Effect::Module);
            effects.extend((goal.child_count() == 1).then_some(Effect::Hint(Dialect::Eclipse)));
            effects.extend(listed_operators(Reach::Importers));
            // Ciao lists its packages in a third argument: `:- module(m, [], [dcg]).`
            effects.extend(goal.child(2).into_iter().flat_map(libraries));
        }
        "use_module" | "ensure_loaded" | "consult" | "reconsult" | "load_files" | "compile" => {
            effects.extend(imports(first, reach).chain(listed_operators(reach)));
        }
        "reexport" | "include" => effects.extend(imports(first, Reach::Importers)),
        "lib" => effects.extend(libraries(first).chain([Effect::Hint(Dialect::Eclipse)])),
        // XPCE is loaded on demand, so a class needs no import.
        "pce_begin_class" | "pce_extend_class" => {
            effects.push(Effect::Library("pce".to_owned(), Reach::ThisModule));
        }
        "use_package" => effects.extend(libraries(first)),
        "expects_dialect" => {
            let name = first.spelling().trim_end_matches(|c: char| c.is_ascii_digit());
            effects.extend(Dialect::named(name).map(Effect::Dialect));
            effects.extend(libraries(first));
        }
        "set_prolog_flag" => {
            let setting = first.unqualified().name().zip(goal.child(1).and_then(Term::name));
            effects.extend(
                setting.and_then(|(name, value)| Flag::new(&name, &value)).map(Effect::Flag),
            );
        }
        "char_conversion" => effects.push(Effect::CharConversion),
        _ => {}
    }
}

/// The items of a list, or the term itself.
fn one_or_many(term: Term) -> Vec<Term> {
    if term.kind() == Kind::List && term.child_count() > 0 {
        term.children().collect()
    } else {
        vec![term]
    }
}

fn libraries(names: Term) -> impl Iterator<Item = Effect> {
    let names = one_or_many(names).into_iter();
    names.filter_map(|name| Some(Effect::Library(name.name()?.into_owned(), Reach::ThisModule)))
}

fn imports(specs: Term, reach: Reach) -> impl Iterator<Item = Effect> {
    one_or_many(specs.unqualified()).into_iter().filter_map(move |spec| {
        if !spec.is("library", 1) {
            return Some(Effect::Load(path(spec)?, reach));
        }
        Some(Effect::Library(path(spec.child(0)?)?.rsplit('/').next()?.to_owned(), reach))
    })
}

/// Reads `'lib/ops'`, `"lib/ops"` and `lib/ops`.
fn path(spec: Term) -> Option<String> {
    let segment = |term: Term| {
        matches!(term.kind(), Kind::Atom | Kind::Text)
            .then(|| unquote(term.spelling()).into_owned())
    };
    if !spec.is_chain_of("/") {
        return segment(spec);
    }
    Some(spec.children().map(segment).collect::<Option<Vec<_>>>()?.join("/"))
}

pub(super) fn operator(term: Term) -> Option<Operator> {
    let arguments = [term.child(0)?, term.child(1)?, term.child(2)?];
    let [priority, specifier, names] = arguments.map(Term::unqualified);
    let priority = priority.source().parse().ok().filter(|&priority| priority <= MAX_PRIORITY)?;
    let specifier = Specifier::named(&specifier.name()?)?;
    let name = |name: Term| match name.unqualified() {
        name if name.kind() == Kind::Atom => Some(unquote(name.spelling()).into_owned()),
        name => matches!(name.source(), "[]" | "{}").then(|| name.source().to_owned()),
    };
    let names: Vec<_> = one_or_many(names).into_iter().filter_map(name).collect();
    let is_valid = term.is("op", 3) && !names.is_empty();
    is_valid.then_some(Operator { definition: Definition { priority, specifier }, names })
}
