//! One fenced block. In a list or a quotation each of its lines has a margin, like `> `,
//! which is no part of the code.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::expanded::Expanded;
use super::pragmas::Wish;
use crate::cure::Cures;
use crate::diagnostic::Diagnostic;
use crate::format::LineRange;
use crate::text::Locator;

/// A line between the fences, by its offsets in the document.
pub struct Line {
    /// The whole line, with its margin and its line end.
    pub span: Range<usize>,
    pub code_start: usize,
    /// The number of spaces to put before the code, if the margin ends in the middle of a tab.
    pub padding: usize,
}

pub struct Block<'d> {
    document: &'d str,
    fence: &'d str,
    /// What stands before the opening fence on its line.
    opening: &'d str,
    /// The number of the opening fence's line.
    fence_line: usize,
    /// The lines between the fences. There is at least one.
    lines: Vec<Line>,
    /// The code as a reader of the page would copy it.
    pub code: String,
    /// Where each line starts in `code`.
    starts: Vec<usize>,
    pub wish: Wish,
}

impl<'d> Block<'d> {
    pub fn new(
        document: &'d str,
        fence: &'d str,
        opening: &'d str,
        fence_line: usize,
        lines: Vec<Line>,
        wish: Wish,
    ) -> Self {
        let (mut code, mut starts) = (String::new(), Vec::new());
        for line in &lines {
            starts.push(code.len());
            code.extend(std::iter::repeat_n(' ', line.padding));
            code.push_str(&document[line.code_start..line.span.end]);
        }
        Self { document, fence, opening, fence_line, lines, code, starts, wish }
    }

    /// The lines between the fences.
    pub fn span(&self) -> Range<usize> {
        self.lines[0].span.start..self.lines[self.lines.len() - 1].span.end
    }

    /// Whether a tab puts a line's `>` where the opening fence has none. Markdown parsers
    /// disagree on whether the quotation goes on there.
    pub fn has_ambiguous_margin(&self) -> bool {
        let opening = without_tabs(self.opening);
        self.lines.iter().any(|line| {
            let margin = &self.document[line.span.start..line.code_start];
            let column = |tab: usize| without_tabs(&margin[..=tab]).len();
            margin
                .rfind("\t>")
                .is_some_and(|tab| opening.as_bytes().get(column(tab)) != Some(&b'>'))
        })
    }

    /// The text to put at [`Self::span`] so that the block holds `code`. Returns `None` if a
    /// new line of `code` might close the fence. A line that was in the block before keeps its
    /// own margin.
    pub fn holding(&self, code: &str) -> Option<String> {
        let mut old_lines: FxHashMap<&str, VecDeque<&str>> = FxHashMap::default();
        for (code, line) in self.code.split_inclusive('\n').zip(&self.lines) {
            old_lines.entry(code).or_default().push_back(&self.document[line.span.clone()]);
        }
        let margin = self.margin();
        let mut text = String::new();
        for line in code.split_inclusive('\n') {
            match old_lines.get_mut(line).and_then(VecDeque::pop_front) {
                Some(old) => text.push_str(old),
                None if line.trim_start().starts_with(self.fence) => return None,
                None if matches!(line, "\n" | "\r\n") => text.extend([margin.trim_end(), line]),
                None => text.extend([&margin, line]),
            }
        }
        Some(text)
    }

    /// The margin of a new line: that of the opening fence, with blanks for a list's marker.
    fn margin(&self) -> String {
        let blank_out = |sign| if matches!(sign, '>' | '\t') { sign } else { ' ' };
        // Markdown counts the blank after a `>` as part of that mark. If a `>` has none, one is
        // added, or else a blank of the list's indentation or of the code would be lost.
        let lacks_blank = |rest: &str| !rest.starts_with([' ', '\t', '>']);
        let mut marks = self.opening.match_indices('>');
        if !marks.any(|(at, _)| lacks_blank(&self.opening[at + 1..])) {
            return self.opening.chars().map(blank_out).collect();
        }
        // An added blank would change the width of a later tab, so tabs become spaces first.
        let opening = without_tabs(self.opening);
        let mut margin = String::new();
        for (at, sign) in opening.char_indices() {
            margin.push(blank_out(sign));
            if sign == '>' && lacks_blank(&opening[at + 1..]) {
                margin.push(' ');
            }
        }
        margin
    }

    /// The part of the document's `lines` that is in this block, counted from its first line.
    pub fn lines_in_code(&self, lines: &LineRange) -> Option<LineRange> {
        let first = lines.start().saturating_sub(self.fence_line).max(1);
        let last = lines.end().saturating_sub(self.fence_line).min(self.lines.len());
        (first <= last).then_some(first..=last)
    }

    pub fn lines_in_document(&self, lines: &LineRange) -> LineRange {
        lines.start() + self.fence_line..=lines.end() + self.fence_line
    }

    /// Turns a place in the code into one in the document, which `locator` reads.
    pub fn place_in_document(&self, diagnostic: &mut Diagnostic, locator: &mut Locator) {
        diagnostic.span = self.offset(diagnostic.span.start)..self.offset(diagnostic.span.end);
        (diagnostic.line, diagnostic.column) = locator.locate(diagnostic.span.start);
        // Editors get no quick fixes in a Markdown document.
        diagnostic.cures = Cures::NONE;
    }

    fn offset(&self, in_code: usize) -> usize {
        let index = self.starts.partition_point(|&start| start <= in_code) - 1;
        let line = &self.lines[index];
        line.code_start + (in_code - self.starts[index]).saturating_sub(line.padding)
    }
}

fn without_tabs(margin: &str) -> String {
    Expanded::new(margin).text
}
