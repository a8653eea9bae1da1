//! Finds the fenced `prolog` blocks, as CommonMark reads them.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::block::{Block, Line};
use super::expanded::Expanded;
use super::pragmas::Pragmas;
use crate::diagnostic::Diagnostic;
use crate::text::{self, Locator};

pub struct Found<'d> {
    /// The closed `prolog` blocks, in order.
    pub blocks: Vec<Block<'d>>,
    /// The warnings about the pragmas between the blocks.
    pub warnings: Vec<Diagnostic>,
}

pub fn find(document: &str) -> Found<'_> {
    let body = Body::of(document);
    let mut events = Parser::new(&body.expanded.text).into_offset_iter();
    let mut locator = Locator::new(document);
    let mut pragmas = Pragmas::new(document);
    let mut blocks = Vec::new();
    while let Some((event, span)) = events.next() {
        let span = body.in_document(span.start)..body.in_document(span.end);
        if let Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) = event {
            pragmas.follow(span);
        } else if let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event
            && is_prolog(&info)
        {
            let wish = pragmas.take_wish();
            let pieces = events
                .by_ref()
                .map_while(|(event, span)| matches!(event, Event::Text(_)).then_some(span));
            let lines = body.lines(pieces);
            let opening = body.start.max(text::line_start(document, span.start))..span.start;
            let fence_line = locator.locate(span.start).0;
            if let Some(fence) = fence(document, span, &lines) {
                let opening = &document[opening];
                blocks.push(Block::new(document, fence, opening, fence_line, lines, wish));
            }
        }
    }
    Found { blocks, warnings: pragmas.warnings }
}

/// The part of the document that the parser reads, which is all that follows a byte-order mark
/// and YAML front matter.
struct Body {
    /// The offset of this part in the document.
    start: usize,
    expanded: Expanded,
}

impl Body {
    fn of(document: &str) -> Self {
        let text = document.trim_start_matches('\u{feff}');
        let whole = Self { start: document.len() - text.len(), expanded: Expanded::new(text) };
        // This option is used only to find the front matter. Further down, it would hide any
        // text between two `---` lines, such as a slide.
        let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
        let first = Parser::new_ext(&whole.expanded.text, options).into_offset_iter().next();
        let Some((Event::Start(Tag::MetadataBlock(_)), front_matter)) = first else { return whole };
        let start = whole.in_document(front_matter.end);
        Self { start, expanded: Expanded::new(&document[start..]) }
    }

    fn in_document(&self, offset: usize) -> usize {
        self.start + self.expanded.in_original(offset)
    }

    /// Cuts the parser's pieces of code into lines.
    fn lines(&self, pieces: impl Iterator<Item = Range<usize>>) -> Vec<Line> {
        let text = &self.expanded.text;
        let (mut lines, mut at) = (Vec::new(), 0);
        for piece in pieces {
            at = at.max(piece.start);
            while at < piece.end {
                let end = (text::line_end(text, at) + 1).min(text.len());
                // The parser leaves out the CR of a CRLF. On an empty line the code starts at
                // that CR.
                let code_start = at - usize::from(text[..at].ends_with('\r'));
                lines.push(Line {
                    span: self.in_document(text::line_start(text, at))..self.in_document(end),
                    code_start: self.in_document(code_start),
                    padding: self.expanded.rest_of_tab(code_start),
                });
                at = end;
            }
        }
        lines
    }
}

/// Accepts `prolog`, `Prolog title="a.pl"`, `prolog,ignore` and Pandoc's `{.prolog}`.
fn is_prolog(info: &str) -> bool {
    let mut words = info.trim_start_matches(['{', '.', ' ']).split([' ', '\t', ',', ':', '{', '}']);
    words.next().is_some_and(|language| language.eq_ignore_ascii_case("prolog"))
}

/// The backticks or tildes that open the block at `span`, if they also close it. If they do
/// not, there is no telling where the code was meant to end.
fn fence<'d>(document: &'d str, span: Range<usize>, lines: &[Line]) -> Option<&'d str> {
    let block = &document[span.clone()];
    let sign = block.chars().next()?;
    let fence = &block[..block.len() - block.trim_start_matches(sign).len()];
    let after_code = document.get(lines.last()?.span.end..span.end)?;
    // To CommonMark a CR alone ends a line, and to Prolog it is a blank.
    let has_bare_return = block.split('\r').skip(1).any(|rest| !rest.starts_with('\n'));
    (after_code.contains(fence) && !has_bare_return).then_some(fence)
}
