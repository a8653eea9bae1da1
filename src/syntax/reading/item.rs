//! What a reader makes of one stretch of a text.

use crate::syntax::parsing::Fault;
use crate::syntax::tree::Clause;

/// A clause or what stands in the place of one. The items of a text cover all its bytes.
#[derive(Clone, Debug)]
pub struct Item<'s> {
    pub kind: ItemKind,
    /// It has a tree only if the kind is [`ItemKind::Clause`].
    pub clause: Clause<'s>,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Clause,
    Broken(Box<Fault>),
    /// Text that is not for us to read: a query and the answers under it, a clause with
    /// a preprocessor line inside, or what follows `end_of_file.` or `char_conversion/2`.
    Aside,
    /// Only the comments after the last clause.
    End,
}

impl Item<'_> {
    pub fn is_broken(&self) -> bool {
        matches!(self.kind, ItemKind::Broken(_))
    }

    pub fn is_end(&self) -> bool {
        matches!(self.kind, ItemKind::End)
    }
}
