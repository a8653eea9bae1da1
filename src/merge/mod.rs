//! A merge driver for Git, so that reformatting a project does not break its open branches.
//!
//! A line merge of a reformatted file lines up the wrong blank lines, and can lose or double a
//! clause with no conflict. So this merges clauses, and knows each by its tokens and comments.
//!
//! | file | job |
//! |---|---|
//! | `line_ends` | converts a version to the line ends of the result |
//! | `pieces` | cuts a version into clauses and comments |
//! | `identity` | finds each piece of the base in a side, though it was moved or edited |
//! | `sequence` | merges the order of any three sequences |
//! | `plan` | decides what becomes of each piece |
//! | `parts` | merges a piece that both sides edited |
//! | `check` | makes a conflict of whatever is doubled, lost or misread in the result |
//! | `output` | writes the result, with Git's markers around the conflicts |
//! | `three` | the base, ours and theirs, and the choice among them |

mod check;
mod identity;
mod line_ends;
mod output;
mod parts;
mod pieces;
mod plan;
mod sequence;
mod three;

use std::path::Path;

use crate::analysis::{Request, Scope};
use crate::format::{Job, Program};
use crate::markdown::FileKind;
use crate::options::Options;
use crate::project::{Encoding, ImportCache, Markers, Merged, Source};
use crate::syntax::Letters;
use three::{Three, choose};

pub struct Merge<'m> {
    /// The name of the file in the work tree, where its imports start from.
    pub path: &'m Path,
    /// The settings in the work tree, unless they are broken.
    pub options: Option<&'m Options>,
    pub markers: &'m Markers,
    pub imports: ImportCache,
}

impl Merge<'_> {
    /// Merges the base, ours and theirs. It is `None` if they are not all Prolog in one
    /// encoding, and so are for Git to merge.
    pub fn of(&self, versions: Three<Vec<u8>>) -> Option<Merged> {
        if FileKind::of(self.path) != FileKind::Prolog {
            return None;
        }
        let [base, ours, theirs] = versions.map(|bytes| Source::decode(bytes).ok());
        let sources = [base?, ours?, theirs?];
        let encoding = shared_encoding(&sources)?;
        let texts = sources.each_ref().map(|source| &*source.text);
        let [base, ours, theirs] = texts.map(|text| Some(self.format(text, encoding)? == text));
        let (was_formatted, is_either_formatted) = (base?, ours? | theirs?);
        let finishes_reformat = self.options.is_some() && !was_formatted && is_either_formatted;
        let merged = match self.merge(texts, encoding) {
            Merged::Clean(text) if finishes_reformat => {
                Merged::Clean(self.format(&text, encoding).unwrap_or(text))
            }
            merged => merged,
        };
        Some(merged.map(|text| encoding.into_bytes(text)))
    }

    fn merge(&self, texts: Three<&str>, encoding: Encoding) -> Merged<String> {
        let options = &self.options.cloned().unwrap_or_default();
        let imports = &self.imports.seen_from(self.path, options.dialect);
        let job = Job { options, letters: encoding.letters(), imports };
        let programs = texts.map(|text| Program::new(text, job));
        let ending = choose(programs.each_ref().map(Program::line_ending), |&ending| ending);
        let texts = programs.each_ref().map(|program| line_ends::converted(program, ending));
        let pieces = texts.each_ref().map(|text| pieces::cut(text, job));
        let versions = pieces.each_ref().map(Vec::as_slice);

        let mut steps = plan::plan(versions);
        check::count_pieces(&mut steps, versions);
        check::read_again(&mut steps, ending, job);
        let frame = choose(programs.each_ref(), |program| program.framed("\n".to_owned()));
        output::write(&steps, ending, self.markers, encoding).map(|text| frame.framed(text))
    }

    /// `None` if the text is in another language, is mostly errors, or cannot be read safely.
    fn format(&self, text: &str, encoding: Encoding) -> Option<String> {
        let request = Request {
            text,
            kind: FileKind::Prolog,
            letters: encoding.letters(),
            path: self.path,
            options: &self.options.cloned().unwrap_or_default(),
            scope: Scope::Whole,
            lint: None,
            imports: &self.imports,
        };
        let formatted = request.analyse().ok().filter(|it| it.summary.is_none())?.formatted;
        (!formatted.is_kept_whole).then_some(formatted.text)
    }
}

/// `None` if a side has changed the encoding, since the result would spell `é` in two ways.
fn shared_encoding(sources: &Three<Source>) -> Option<Encoding> {
    let suits = |source: &Source, encoding: Encoding| {
        let is_ascii = source.encoding == Encoding::Utf8 && source.text.is_ascii();
        source.encoding == encoding || is_ascii && encoding.letters() != Letters::Unicode
    };
    let mut encodings = sources.iter().map(|source| source.encoding);
    encodings.find(|&encoding| sources.iter().all(|source| suits(source, encoding)))
}
