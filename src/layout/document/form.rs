//! The forms that a term can take when it does not fit on one line.

/// How the parts of a term stand to its start. Each construct's file has a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Frame {
    /// They start on the term's line, and go on under the first.
    Aligned,
    /// They start on the next line, one level in.
    Block,
    /// All start on the term's line, and only the last breaks, inside.
    Beside,
    /// The last part, and the last part of that, and so on, each start a line under the term.
    Flush,
}

/// Which parts start a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrap {
    /// Those that did in the source.
    AsWritten,
    /// Those that do not fit on the line before.
    Fill,
    /// The same, even where the author had rows that would otherwise stay.
    Refill,
    /// All of them.
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form(pub Frame, pub Wrap);

/// The forms that a term is offered: the author's first, then plfmt's. The earlier wins a tie.
pub type Forms = [Option<Form>; 5];

/// Those of `offered` that are there.
pub fn forms<const N: usize>(offered: [Option<Form>; N]) -> Forms {
    const { assert!(N <= 5) };
    std::array::from_fn(|slot| offered.get(slot).copied().flatten())
}
