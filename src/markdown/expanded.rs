//! A text with spaces for its tabs, which is how CommonMark finds the blocks.
//!
//! The parser is given this text, because it misreads tabs. It does not accept a closing fence
//! that a tab follows, and it starts a quotation at a `>` that a tab has indented too far for
//! that.

use std::ops::Range;

/// The distance between tab stops in CommonMark. In Prolog code it is different.
const TAB_STOP: usize = 4;

pub struct Expanded {
    /// The text with spaces for its tabs. Columns were counted in bytes, which is enough
    /// because only the columns of margins matter, and margins are ASCII.
    pub text: String,
    tabs: Vec<Tab>,
}

struct Tab {
    /// The offset of the tab in the original text.
    origin: usize,
    spaces: Range<usize>,
}

impl Expanded {
    pub fn new(original: &str) -> Self {
        let (mut text, mut tabs) = (String::with_capacity(original.len()), Vec::new());
        let (mut copied, mut line_start) = (0, 0);
        for at in memchr::memchr3_iter(b'\t', b'\n', b'\r', original.as_bytes()) {
            text.push_str(&original[copied..at]);
            copied = at;
            if original.as_bytes()[at] == b'\t' {
                let (start, column) = (text.len(), text.len() - line_start);
                text.extend(std::iter::repeat_n(' ', TAB_STOP - column % TAB_STOP));
                tabs.push(Tab { origin: at, spaces: start..text.len() });
                copied += 1;
            } else {
                line_start = text.len() + 1;
            }
        }
        text.push_str(&original[copied..]);
        Self { text, tabs }
    }

    /// Converts `offset` to an offset in the original text. An offset in the middle of a tab
    /// becomes the one just after the tab.
    pub fn in_original(&self, offset: usize) -> usize {
        let past = |tab: &Tab| tab.origin + 1 + offset.saturating_sub(tab.spaces.end);
        self.last_tab_before(offset).map_or(offset, past)
    }

    /// How many spaces of a tab are still to come, if `offset` is in the middle of one.
    pub fn rest_of_tab(&self, offset: usize) -> usize {
        self.last_tab_before(offset).map_or(0, |tab| tab.spaces.end.saturating_sub(offset))
    }

    fn last_tab_before(&self, offset: usize) -> Option<&Tab> {
        self.tabs[..self.tabs.partition_point(|tab| tab.spaces.start < offset)].last()
    }
}
