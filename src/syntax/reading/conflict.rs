//! Finds the markers of an unresolved merge. They would pass for operators, and once
//! they are indented Git no longer finds them.

use std::ops::Range;

use crate::syntax::parsing::Fault;
use crate::syntax::tree::Clause;
use crate::{scan, text};

/// Git's default. Its attribute `conflict-marker-size` and nested merges make longer ones.
const SHORTEST_MARKER: usize = 7;

const SIGNS: [u8; 4] = *b"<|=>";

/// A line like `<<<<<<< HEAD`, `||||||| base`, `=======` or `>>>>>>> topic`.
struct Marker {
    sign: u8,
    /// Without the label.
    span: Range<usize>,
}

impl Marker {
    fn at(source: &str, start: usize) -> Option<Self> {
        let bytes = &source.as_bytes()[start..];
        let sign = *bytes.first().filter(|sign| SIGNS.contains(sign))?;
        let end = start + bytes.iter().take_while(|&&byte| byte == sign).count();
        let label = source[end..text::line_end(source, end)].trim_ascii_end();
        let is_marker = end - start >= SHORTEST_MARKER
            && (label.is_empty() || sign != b'=' && label.starts_with(' '));
        is_marker.then_some(Self { sign, span: start..end })
    }

    fn has_label(&self, source: &str) -> bool {
        source[self.span.end..].starts_with(' ')
    }

    fn fault(&self) -> Fault {
        let message = "unresolved merge conflict; the whole file is left as written";
        Fault::new(self.span.clone(), message.to_owned())
    }
}

/// Looks for a conflict in a text while its items go by.
pub struct ConflictSearch<'s> {
    source: &'s str,
    markers: Vec<Marker>,
    /// The first of them that is not in a comment, in quoted text or after `end_of_file.`
    among_code: Option<usize>,
}

impl<'s> ConflictSearch<'s> {
    pub fn new(source: &'s str) -> Self {
        Self { source, markers: markers(source), among_code: None }
    }

    pub fn look_at(&mut self, clause: &Clause) {
        let find = |offset| self.markers.binary_search_by_key(&offset, |it| it.span.start);
        let has_marker = find(clause.span.start) != find(clause.span.end);
        if has_marker && self.among_code.is_none() {
            self.among_code = clause.tokens_in_span().find_map(|it| find(it.span().start).ok());
        }
    }

    /// The first unresolved conflict.
    pub fn finish(self) -> Option<Fault> {
        let among_code = self.among_code.map(|index| &self.markers[index]);
        let found = whole_conflict(&self.markers, self.source).into_iter().chain(among_code);
        found.min_by_key(|marker| marker.span.start).map(Marker::fault)
    }
}

/// The first conflict in prose, where a lone `=======` underlines a heading.
pub fn find_conflict_in_prose(source: &str) -> Option<Fault> {
    whole_conflict(&markers(source), source).map(Marker::fault)
}

fn markers(source: &str) -> Vec<Marker> {
    let next = |&start: &usize| scan::line_starting_with(source.as_bytes(), start, SIGNS);
    std::iter::successors(Some(0), next).filter_map(|start| Marker::at(source, start)).collect()
}

/// The `<<<<<<<` of a full set of markers. A full set counts even in a comment or in quoted
/// text, since Git merges those like any other lines.
fn whole_conflict<'m>(markers: &'m [Marker], source: &str) -> Option<&'m Marker> {
    markers.chunk_by(|_, next| next.sign != b'<').find_map(|run| {
        let opener = &run[0];
        let mut signs = run
            .iter()
            .filter(|marker| marker.span.len() == opener.span.len())
            .map(|marker| marker.sign);
        let is_whole = b"<=>".iter().all(|&wanted| signs.any(|sign| sign == wanted));
        (is_whole && opener.has_label(source)).then_some(opener)
    })
}
