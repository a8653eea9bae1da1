//! Operator definitions, and the table in force at a point of a file.

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::named_enum::{NamedEnum, named_enum};

pub const MAX_PRIORITY: u16 = 1200;

named_enum! {
    /// The second argument of `op/3`.
    pub enum Specifier {
        Xfx = "xfx",
        Xfy = "xfy",
        Yfx = "yfx",
        Fy = "fy",
        Fx = "fx",
        Xf = "xf",
        Yf = "yf",
    }
}

/// An operator declaration, parsed from the text of an `op/3` term.
///
/// ```
/// let mut options = plfmt::Options::default();
/// options.operators.push("op(700, xfx, ===>)".parse()?);
/// assert_eq!(plfmt::format("t(a===>b).", &options).text, "t(a ===> b).\n");
/// # Ok::<(), plfmt::InvalidOperator>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operator {
    pub(in crate::syntax) definition: Definition,
    pub(in crate::syntax) names: Vec<String>,
}

impl Operator {
    /// Whether `text` may contain one of the operator's names. A `'` or `\` in a name is
    /// escaped in the text, so only the parts between them are looked for.
    pub(crate) fn may_be_in(&self, text: &str) -> bool {
        self.names.iter().any(|name| name.split(['\'', '\\']).all(|part| text.contains(part)))
    }

    /// Splits `op(700, xfx, [a, b])` into a declaration for each name. Priority 0 gives none.
    pub(crate) fn by_name(&self) -> impl Iterator<Item = (&str, Self)> {
        let alone = |name: &String| Self { definition: self.definition, names: vec![name.clone()] };
        let names = self.names.iter().filter(|_| self.definition.priority > 0);
        names.map(move |name| (name.as_str(), alone(name)))
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let quote = |name: &String| format!("'{}'", name.replace('\\', r"\\").replace('\'', "''"));
        let names = self.names.iter().map(quote).collect::<Vec<_>>().join(", ");
        let Definition { priority, specifier } = self.definition;
        match self.names.len() {
            1 => write!(f, "op({priority}, {}, {names})", specifier.name()),
            _ => write!(f, "op({priority}, {}, [{names}])", specifier.name()),
        }
    }
}

/// The text given for an [`Operator`] is not a valid `op/3` term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidOperator;

impl fmt::Display for InvalidOperator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "expected a term like `op(700, xfx, ===>)`, with a priority of 0 to {MAX_PRIORITY} \
             and one of the types {}",
            Specifier::NAMES.join(", ")
        )
    }
}

impl std::error::Error for InvalidOperator {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The operator's priority. A priority of 0 removes the operator.
    pub priority: u16,
    pub specifier: Specifier,
}

impl Definition {
    /// The highest priority that the operand on its left may have.
    pub fn left_limit(self) -> u16 {
        self.limit(matches!(self.specifier, Specifier::Yfx | Specifier::Yf))
    }

    pub fn right_limit(self) -> u16 {
        self.limit(matches!(self.specifier, Specifier::Xfy | Specifier::Fy))
    }

    fn limit(self, associates: bool) -> u16 {
        self.priority.saturating_sub(u16::from(!associates))
    }
}

/// The definitions that one name can have at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    pub prefix: Option<Definition>,
    pub infix: Option<Definition>,
    pub postfix: Option<Definition>,
}

impl Uses {
    fn set(&mut self, definition: Definition) {
        let slot = match definition.specifier {
            Specifier::Fy | Specifier::Fx => &mut self.prefix,
            Specifier::Xfx | Specifier::Xfy | Specifier::Yfx => &mut self.infix,
            Specifier::Xf | Specifier::Yf => &mut self.postfix,
        };
        *slot = Some(definition);
    }

    fn or(self, weaker: Self) -> Self {
        Self {
            prefix: self.prefix.or(weaker.prefix),
            infix: self.infix.or(weaker.infix),
            postfix: self.postfix.or(weaker.postfix),
        }
    }

    fn in_force(self) -> Self {
        let keep = |slot: Option<Definition>| slot.filter(|definition| definition.priority > 0);
        Self { prefix: keep(self.prefix), infix: keep(self.infix), postfix: keep(self.postfix) }
    }

    pub fn follows_operand(self) -> bool {
        self.infix.is_some() || self.postfix.is_some()
    }
}

/// A list of built-in operators. Each row has a priority, a specifier, and names separated by
/// spaces.
pub type Rows = &'static [(u16, Specifier, &'static str)];

fn definitions(rows: Rows) -> impl Iterator<Item = (&'static str, Definition)> {
    rows.iter().flat_map(|&(priority, specifier, names)| {
        names.split(' ').map(move |name| (name, Definition { priority, specifier }))
    })
}

pub struct Table(FxHashMap<&'static str, Uses>);

impl Table {
    /// Builds a table from `sets`. If two of them define the same name, the later one wins.
    pub fn of(sets: &[Rows]) -> Self {
        let mut table = Self(FxHashMap::default());
        for (name, definition) in sets.iter().copied().flat_map(definitions) {
            table.0.entry(name).or_default().set(definition);
        }
        table
    }

    pub fn has_prefix(&self, name: &str) -> bool {
        self.get(name).prefix.is_some()
    }

    fn get(&self, name: &str) -> Uses {
        self.0.get(name).copied().unwrap_or_default()
    }
}

/// Where a definition comes from. An earlier origin wins over a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    File,
    Import,
    Settings,
    /// The built-in table of the dialect, or of a library that the file imports.
    Library,
}

/// The operators that a file has declared or imported so far: for each name, its uses
/// from each [`Origin`].
#[derive(Clone, Default)]
pub struct Declared {
    own: FxHashMap<Box<str>, [Uses; 4]>,
    /// The operators of an earlier text that this one continues, such as the previous block of
    /// a Markdown document. They are shared, since a copy for each block would take quadratic
    /// time.
    earlier: Option<Rc<Self>>,
}

impl Declared {
    pub fn after(earlier: Rc<Self>) -> Self {
        Self { own: FxHashMap::default(), earlier: Some(earlier) }
    }

    pub fn add(&mut self, origin: Origin, operator: &Operator) {
        operator.names.iter().for_each(|name| self.set(origin, name, operator.definition));
    }

    pub fn add_library(&mut self, rows: Rows) {
        definitions(rows)
            .for_each(|(name, definition)| self.set(Origin::Library, name, definition));
    }

    fn set(&mut self, origin: Origin, name: &str, definition: Definition) {
        let inherited = || self.earlier.as_ref()?.get(name).copied();
        let uses = self.own.entry(name.into()).or_insert_with(|| inherited().unwrap_or_default());
        uses[origin as usize].set(definition);
    }

    fn get(&self, name: &str) -> Option<&[Uses; 4]> {
        self.own.get(name).or_else(|| self.earlier.as_ref()?.get(name))
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Whether the project itself, and not a library, has `name` as a prefix operator.
    pub fn has_own_prefix(&self, name: &str) -> bool {
        let mut own = self.get(name).into_iter().flat_map(|uses| &uses[..Origin::Library as usize]);
        own.any(|uses| uses.prefix.is_some())
    }

    /// The uses of `name`. Declarations win over `built_in`.
    pub fn uses(&self, name: &str, built_in: &Table) -> Uses {
        let built_in = built_in.get(name);
        let Some(declared) = self.get(name) else { return built_in };
        declared.iter().rfold(built_in, |weaker, uses| uses.or(weaker)).in_force()
    }
}
