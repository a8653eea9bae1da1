//! How much room a term needs once it is broken.
//!
//! These measures depend on tokens alone, never on where lines broke in the
//! input. That is why a second pass chooses the same forms as the first.

use std::cell::RefCell;

use crate::layout::measure::kept_breaks::is_construct;
use crate::layout::measure::one_line::OneLine;
use crate::layout::measure::spacing::is_relation;
use crate::options::Options;
use crate::stack;
use crate::syntax::{Kind, Term};

/// Three widths, each no less than the one before.
#[derive(Clone, Copy)]
pub struct Need {
    /// It fits at all, with the block form wherever that helps.
    pub least: u32,
    /// It fits with all its arguments aligned.
    pub aligned: u32,
    /// It makes no stair when it is nested in a term that is aligned too.
    pub nested: u32,
}

impl Need {
    fn all(width: u32) -> Self {
        Self { least: width, aligned: width, nested: width }
    }

    fn zip(self, other: Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        Self {
            least: combine(self.least, other.least),
            aligned: combine(self.aligned, other.aligned),
            nested: combine(self.nested, other.nested),
        }
    }

    fn plus(self, columns: u32) -> Self {
        self.zip(Self::all(columns), u32::saturating_add)
    }
}

/// Arguments with less room than this are a narrow column at the margin.
pub fn comfortable_room(options: &Options) -> usize {
    options.margin() * 3 / 10
}

/// A term with less room than this, inside another that is broken, makes a stair.
pub fn nested_room(options: &Options) -> usize {
    comfortable_room(options) * 3 / 2
}

/// The needs of a clause's terms, measured when first asked for: most terms fit.
#[derive(Default)]
pub struct Needs(RefCell<Vec<Option<Need>>>);

impl Needs {
    pub fn clear(&mut self) {
        self.0.get_mut().clear();
    }

    pub fn of(&self, term: Term, flat: &OneLine, options: &Options) -> Need {
        let unbroken = Need::all(flat.width(term) as u32);
        if term.child_count() == 0 {
            return unbroken;
        }
        if let Some(Some(known)) = self.0.borrow().get(term.id) {
            return *known;
        }
        let of_child = |child: Term| self.of(child, flat, options);
        let broken = stack::descend(|| broken(term, &of_child, flat, options));
        let need = broken.map_or(unbroken, |broken| broken.zip(unbroken, u32::min));
        let mut known = self.0.borrow_mut();
        known.resize(term.clause.terms().len(), None);
        *known[term.id].insert(need)
    }
}

fn broken(
    term: Term,
    need_of: &dyn Fn(Term) -> Need,
    flat: &OneLine,
    options: &Options,
) -> Option<Need> {
    let step = options.step() as u32;
    let room = Need {
        least: 0,
        aligned: comfortable_room(options) as u32,
        nested: nested_room(options) as u32,
    };
    let last = term.last_child()?;
    // One more for the comma or closer after a child.
    let widest = term.children().map(|child| need_of(child).plus(1));
    let inside = widest.fold(room, |a, b| a.zip(b, u32::max));
    let beside = need_of(last).plus(flat.distance(term.first(), last.first()) as u32);
    Some(match term.kind() {
        Kind::Compound | Kind::Dict => {
            let head = flat.span_width(term.first(), term.opener()) as u32;
            Need { least: head.max(head.min(step) + inside.least), ..inside.plus(head) }
        }
        Kind::List | Kind::Parens | Kind::Braces => inside.plus(2),
        // Goals each start a line, where they can take the block form themselves.
        Kind::Chain if is_construct(term) => {
            let goals = Need { aligned: inside.least.max(room.aligned), ..inside };
            goals.plus(if term.is_chain_of(",") { 0 } else { 2 })
        }
        Kind::Chain if term.is_chain_of(":") || term.is_chain_of(".") => beside,
        Kind::Chain | Kind::Pair => {
            beside.zip(inside.plus(if is_relation(term) { step } else { 0 }), u32::min)
        }
        Kind::Postfix | Kind::Texts => inside.plus(1),
        _ => beside,
    })
}
