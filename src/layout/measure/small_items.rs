//! Which lists fill their lines. With a line for each item, these would make a tower:
//!
//! ```prolog
//! [ mon, tue, wed, thu, fri,      [ entry(Key, Name), Low, High, X, Y,
//!   sat, sun                        Width, Height
//! ]                               ]
//! ```

use super::one_line::OneLine;
use crate::syntax::{Kind, Term, TokenKind};

/// An item is short up to this width.
const SHORT_ITEM: usize = 10;

impl OneLine<'_> {
    /// Whether all the items of `list` are words or numbers, or three in four are short.
    pub fn has_small_items(&self, list: Term) -> bool {
        let short = list.items().filter(|&item| self.width(item) <= SHORT_ITEM).count();
        list.items().all(is_word_or_number)
            || list.kind() == Kind::List && 4 * short >= 3 * list.items().len()
    }
}

/// A number, a variable or an unquoted atom.
fn is_word_or_number(item: Term) -> bool {
    match item.kind() {
        Kind::Number | Kind::Variable => true,
        Kind::Atom => item.clause.tokens[item.first()].kind != TokenKind::Quoted,
        Kind::List | Kind::Braces => item.child_count() == 0,
        _ => false,
    }
}
