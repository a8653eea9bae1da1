//! `pretty`'s documents in an arena, and every work-around that the crate needs.
//!
//! The combinators have `pretty`'s names and meanings. Its own builder cannot be copied into
//! a closure, and is too large to be passed in registers.

use std::ops::{Add, AddAssign};

use bumpalo::Bump;
use pretty::{RefDoc, RenderAnnotated};

use super::notes::Note;

type Node<'a> = pretty::Doc<'a, RefDoc<'a, Note<'a>>, Note<'a>>;

/// Where `pretty` has got to: its `column` and its `nesting`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub column: usize,
    pub indent: usize,
}

/// Unlike `pretty::Arena` it can be reset for the next clause, and unlike `RcDoc` it
/// does not overflow the stack when a long document is dropped.
#[derive(Default)]
pub struct Arena(pub(super) Bump);

/// A Wadler document. `a + b` is `b` after `a`.
#[derive(Clone, Copy)]
pub struct Doc<'a> {
    arena: &'a Arena,
    node: RefDoc<'a, Note<'a>>,
}

impl<'a> Doc<'a> {
    /// Its line breaks are followed by `offset` more columns of indentation.
    pub fn nest(self, offset: isize) -> Self {
        match (self.node.0, offset) {
            (Node::Nil | Node::BorrowedText(_), _) | (_, 0) => self,
            _ => self.arena.node(Node::Nest(offset, self.node)),
        }
    }

    /// Its further lines go under its start.
    pub fn align(self) -> Self {
        self.nest_to(|position| position.column)
    }

    /// Its further lines go to the column that `indent` gives for the position where it starts.
    pub fn nest_to(self, indent: impl Fn(Position) -> usize + Copy + 'a) -> Self {
        self.arena.at_position(move |position| {
            self.nest(indent(position) as isize - position.indent as isize)
        })
    }

    /// It is `flat` in a group that fits on its line.
    pub fn flat_alt(self, flat: Self) -> Self {
        self.arena.node(Node::FlatAlt(self.node, flat.node))
    }

    /// It goes on one line if it fits there.
    pub fn group(self) -> Self {
        self.arena.node(Node::Group(self.node))
    }

    /// Has `pretty` lay it out at `margin`. Our sinks cannot fail.
    pub fn render(self, margin: usize, sink: &mut impl for<'n> RenderAnnotated<'n, Note<'a>>) {
        let _ = self.node.0.render_raw(margin, sink);
    }
}

impl Add for Doc<'_> {
    type Output = Self;

    fn add(self, next: Self) -> Self {
        let first = match (self.node.0, next.node.0) {
            (Node::Nil, _) => return next,
            (_, Node::Nil) => return self,
            // `(a + nil) + b` is `a + b`, and every hard line has that shape.
            (Node::Append(line, RefDoc(Node::Nil)), _) => *line,
            _ => self.node,
        };
        self.arena.node(Node::Append(first, next.node))
    }
}

impl AddAssign for Doc<'_> {
    fn add_assign(&mut self, next: Self) {
        *self = *self + next;
    }
}

impl Arena {
    pub fn reset(&mut self) {
        self.0.reset();
    }

    /// Text with a column for each byte, and no line end.
    pub(super) fn text<'a>(&'a self, text: &'a str) -> Doc<'a> {
        if text.is_empty() { self.nil() } else { self.node(Node::BorrowedText(text)) }
    }

    pub(super) fn nil(&self) -> Doc<'_> {
        self.shared(&Node::Nil)
    }

    pub(super) fn spaces(&self, count: usize) -> &str {
        const SPACES: &str = "                                ";
        SPACES.get(..count).unwrap_or_else(|| self.0.alloc_str(&" ".repeat(count)))
    }

    /// Any text, which `pretty` takes to be `width` columns wide.
    pub(super) fn sized_text<'a>(&'a self, text: &'a str, width: usize) -> Doc<'a> {
        self.node(Node::RenderLen(width, self.node(Node::BorrowedText(text)).node))
    }

    /// A hard line takes its indentation from the document after it, so this brings one.
    pub(super) fn line_feed(&self) -> Doc<'_> {
        self.shared(&Node::Append(RefDoc(&Node::Hardline), RefDoc(&Node::Nil)))
    }

    /// A group fits only if all that follows it fits too, up to the next line break. This
    /// prints nothing and ends that look ahead, since `pretty` measures the second side of
    /// a union and prints the first.
    pub(super) fn fence(&self) -> Doc<'_> {
        self.shared(&Node::Union(RefDoc(&Node::Nil), RefDoc(&Node::Hardline)))
    }

    /// The flat side of a group that can never be flat.
    pub(super) fn fail(&self) -> Doc<'_> {
        self.shared(&Node::Fail)
    }

    pub(super) fn note<'a>(&'a self, note: Note<'a>) -> Doc<'a> {
        self.node(Node::Annotated(note, RefDoc(&Node::Nil)))
    }

    /// The document that `build` makes for the position that `pretty` has reached. It is built
    /// only when `pretty` gets there, and each time anew.
    pub(super) fn at_position<'a>(
        &'a self,
        build: impl Fn(Position) -> Doc<'a> + Copy + 'a,
    ) -> Doc<'a> {
        self.node(Node::Column(self.0.alloc(move |column| {
            let at_indent = move |indent| build(Position { column, indent }).node;
            self.node(Node::Nesting(self.0.alloc(at_indent))).node
        })))
    }

    fn node<'a>(&'a self, node: Node<'a>) -> Doc<'a> {
        self.shared(self.0.alloc_with(|| node))
    }

    fn shared<'a>(&'a self, node: &'a Node<'a>) -> Doc<'a> {
        Doc { arena: self, node: RefDoc(node) }
    }
}

/// These pin the behaviour of `pretty` that the work-arounds above rely on.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::draft::Draft;
    use crate::text::LineEnding;

    fn printed(doc: Doc, margin: usize) -> String {
        let mut draft = Draft::new(LineEnding::Lf, 0);
        doc.render(margin, &mut draft);
        draft.text
    }

    /// `a b` if that fits, and otherwise `a` over `b`.
    fn pair(arena: &Arena) -> Doc<'_> {
        (arena.text("a") + arena.line_feed().flat_alt(arena.text(" ")) + arena.text("b")).group()
    }

    #[test]
    fn a_bare_hard_line_takes_the_indentation_of_what_follows_it() {
        let arena = &Arena::default();
        let bare = arena.shared(&Node::Hardline);
        assert_eq!(printed(bare.nest(4) + arena.text("a"), 80), "\na");
        assert_eq!(printed(arena.line_feed().nest(4) + arena.text("a"), 80), "\n    a");
    }

    #[test]
    fn the_least_nesting_gives_column_zero() {
        let arena = &Arena::default();
        assert_eq!(
            printed((arena.line_feed().nest(isize::MIN) + arena.text("a")).nest(4), 80),
            "\na"
        );
    }

    #[test]
    fn a_group_counts_the_text_after_it_up_to_a_fence() {
        let arena = &Arena::default();
        assert_eq!(printed(pair(arena) + arena.text("cde"), 4), "a\nbcde");
        assert_eq!(printed(pair(arena) + arena.fence() + arena.text("cde"), 4), "a bcde");
    }

    #[test]
    fn sized_text_has_the_width_that_it_is_given() {
        let arena = &Arena::default();
        assert_eq!(printed(pair(arena) + arena.sized_text(" % été", 0), 3), "a b % été");
        assert_eq!(printed(arena.sized_text("", 3) + pair(arena), 3), "a\nb");
    }

    #[test]
    fn a_group_whose_flat_side_fails_is_broken() {
        let arena = &Arena::default();
        assert_eq!(printed(arena.text("broken").flat_alt(arena.fail()).group(), 80), "broken");
    }

    #[test]
    fn the_broken_side_is_not_built_if_the_group_fits() {
        let arena = &Arena::default();
        let broken = arena.at_position(|_| unreachable!());
        assert_eq!(printed(broken.flat_alt(arena.text("flat")).group(), 80), "flat");
    }
}
