//! Decides what becomes of each piece. Three things are merged apart from each other: the order
//! of the pieces, the code of each, and its layout.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::identity;
use super::parts::{self, Clash};
use super::pieces::{Gap, Piece, Sort};
use super::sequence::{self, Chunk, Neighbours, Ranges, Verdict};
use super::three::{BASE, OURS, THEIRS, Three, agreed, choose, other};

/// One place in the merged file.
pub struct Step<'v> {
    /// What each version has at this place.
    pub here: Three<&'v [Piece<'v>]>,
    pub fate: Fate<'v>,
}

impl Step<'_> {
    pub fn is_conflict(&self) -> bool {
        matches!(self.fate, Fate::Conflict | Fate::EditsClash(..))
    }
}

pub enum Fate<'v> {
    Kept(Kept<'v>),
    Dropped,
    /// The user must choose among what the versions have here.
    Conflict,
    /// The same for a piece that both sides edited, and its gap.
    EditsClash(Gap<'v>, Box<Clash>),
}

pub struct Kept<'v> {
    pub gap: Gap<'v>,
    pub text: Cow<'v, str>,
    pub content: Content<'v>,
}

/// What a piece of the result must read as.
pub enum Content<'v> {
    /// The code of a piece that one of the versions has.
    Taken(&'v str),
    /// The code of a clause that has the edits of both sides.
    Combined(String),
    /// Lines of both sides. They may be unreadable only if those of both sides were.
    Lines(Sort),
}

/// Which piece this is, whatever its code has become.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Id<'v> {
    /// Its index in the base.
    Old(usize),
    New(&'v str),
}

pub fn plan<'v>(versions: Three<&'v [Piece<'v>]>) -> Vec<Step<'v>> {
    let planner = Planner::new(versions);
    let mut chunks = sequence::merge(planner.ids.each_ref().map(Vec::as_slice), Neighbours::Merge);
    let mut disputed = FxHashSet::default();
    for chunk in &mut chunks {
        if chunk.verdict == Verdict::Conflict
            || chunk.ranges[BASE].clone().any(|old| planner.is_edited_and_deleted(old))
        {
            chunk.verdict = Verdict::Conflict;
            disputed.extend(
                [OURS, THEIRS]
                    .iter()
                    .flat_map(|&side| &planner.ids[side][chunk.ranges[side].clone()]),
            );
        }
    }
    let mut steps = Vec::new();
    chunks.iter().for_each(|chunk| planner.add_steps(chunk, &disputed, &mut steps));
    steps
}

struct Planner<'v> {
    versions: Three<&'v [Piece<'v>]>,
    ids: Three<Vec<Id<'v>>>,
    /// For each piece of the base, its index in each version.
    found: Three<Vec<Option<usize>>>,
}

impl<'v> Planner<'v> {
    fn new(versions: Three<&'v [Piece<'v>]>) -> Self {
        let [base, ours, theirs] = versions;
        let in_itself = (0..base.len()).map(Some).collect();
        let found = [in_itself, identity::find(base, ours), identity::find(base, theirs)];
        let ids = [BASE, OURS, THEIRS].map(|at| {
            let mut ids: Vec<_> = versions[at].iter().map(|piece| Id::New(&piece.code)).collect();
            for (old, &new) in found[at].iter().enumerate() {
                new.into_iter().for_each(|new| ids[new] = Id::Old(old));
            }
            ids
        });
        Self { versions, ids, found }
    }

    /// What has become of the piece `old` of the base in each version.
    fn descendants(&self, old: usize) -> Three<Option<&'v Piece<'v>>> {
        [BASE, OURS, THEIRS].map(|at| Some(&self.versions[at][self.found[at][old]?]))
    }

    fn is_deleted(&self, old: usize) -> bool {
        self.descendants(old).iter().any(Option::is_none)
    }

    fn is_edited_and_deleted(&self, old: usize) -> bool {
        let is_edit = |piece: &&Piece| piece.code != self.versions[BASE][old].code;
        self.is_deleted(old) && self.descendants(old).iter().flatten().any(is_edit)
    }

    /// `disputed` has the pieces that stand in a conflict.
    fn add_steps(&self, chunk: &Chunk, disputed: &FxHashSet<Id>, steps: &mut Vec<Step<'v>>) {
        let Chunk { ranges, verdict } = chunk;
        let sources: &[usize] = match verdict {
            Verdict::Conflict => {
                let here = [BASE, OURS, THEIRS].map(|at| &self.versions[at][ranges[at].clone()]);
                return steps.push(Step { here, fate: Fate::Conflict });
            }
            Verdict::Unchanged => &[BASE, OURS, THEIRS],
            Verdict::Agreed => &[OURS, THEIRS],
            Verdict::ChangedBy(side) => std::slice::from_ref(side),
            Verdict::Removed => &[],
        };
        if *verdict != Verdict::Unchanged {
            for old in ranges[BASE].clone() {
                // A conflict shows each side's own text, so an edit would be lost in a piece
                // that the other side has moved into one.
                let here = self.within(ranges, old);
                let is_edit = |piece: &Piece| piece.code != self.versions[BASE][old].code;
                let hides_edit =
                    disputed.contains(&Id::Old(old)) && here.into_iter().flatten().any(is_edit);
                steps.push(Step {
                    here,
                    fate: if hides_edit { Fate::Conflict } else { Fate::Dropped },
                });
            }
        }
        // A clause that both sides added keeps our layout, so merging a backport changes nothing.
        let Some(&source) = sources.first() else { return };
        for offset in 0..ranges[source].len() {
            let index = |at: usize| sources.contains(&at).then(|| ranges[at].start + offset);
            let here = [BASE, OURS, THEIRS].map(|at| self.piece_at(at, index(at)));
            steps.push(Step { here, fate: self.fate(source, ranges[source].start + offset, here) });
        }
    }

    fn piece_at(&self, version: usize, index: Option<usize>) -> &'v [Piece<'v>] {
        index.map_or(&[], |index| &self.versions[version][index..=index])
    }

    /// The piece `old` of the base in each version that has it within `ranges`.
    fn within(&self, ranges: &Ranges, old: usize) -> Three<&'v [Piece<'v>]> {
        [BASE, OURS, THEIRS].map(|at| {
            self.piece_at(at, self.found[at][old].filter(|index| ranges[at].contains(index)))
        })
    }

    /// The fate of the piece at `index` of `side`, which has a place in the result.
    fn fate(&self, side: usize, index: usize, here: Three<&'v [Piece<'v>]>) -> Fate<'v> {
        if let Id::Old(old) = self.ids[side][index] {
            return match self.descendants(old) {
                [Some(base), Some(ours), Some(theirs)] => merge_piece([base, ours, theirs]),
                // One side has moved it, and the other has deleted it.
                _ => Fate::Conflict,
            };
        }
        let piece = &self.versions[side][index];
        // A new comment on a clause that is gone would pass for one on the next.
        let is_orphan = piece.sort == Sort::Comment
            && here[other(side)].is_empty()
            && matches!(self.ids[side].get(index + 1), Some(&Id::Old(next)) if self.is_deleted(next));
        if is_orphan { Fate::Conflict } else { Fate::Kept(Kept::from(piece)) }
    }
}

impl<'v> From<&'v Piece<'v>> for Kept<'v> {
    fn from(piece: &'v Piece<'v>) -> Self {
        Self { gap: piece.gap, text: piece.text.into(), content: Content::Taken(&piece.code) }
    }
}

fn merge_piece<'v>(pieces: Three<&'v Piece<'v>>) -> Fate<'v> {
    let gap = choose(pieces, |piece| piece.gap).gap;
    match merge_text(pieces) {
        Ok(kept) => Fate::Kept(Kept { gap, ..kept }),
        Err(clash) => Fate::EditsClash(gap, Box::new(clash)),
    }
}

fn merge_text<'v>(pieces: Three<&'v Piece<'v>>) -> Result<Kept<'v>, Clash> {
    let [base, ours, theirs] = pieces;
    let whole = |piece: &&'v Piece<'v>| (piece.text, &piece.code);
    if agreed(pieces.each_ref().map(whole)).is_some() {
        return Ok(choose(pieces, whole).into());
    }
    let are_all = |sort: Sort| pieces.iter().all(|piece| piece.sort == sort);
    let new = |text: String, content| Kept { gap: ours.gap, text: text.into(), content };
    let has_free_layout = are_all(Sort::Clause) || are_all(Sort::Comment);
    let kept = match agreed(pieces.map(|piece| &piece.code)) {
        Some(code) if has_free_layout => Kept::from(if ours.code == *code { ours } else { theirs }),
        // What has merely taken the place of a piece must not get the other side's edit of that.
        _ if !identity::is_edit_of(ours, base) || !identity::is_edit_of(theirs, base) => {
            return Err(pieces.map(|piece| piece.text.to_owned()));
        }
        _ if are_all(Sort::Clause) => {
            let combined = parts::by_parts(pieces)?;
            new(combined.text, Content::Combined(combined.code))
        }
        _ => {
            let sort = if ours.sort == Sort::Unread { theirs.sort } else { ours.sort };
            return Ok(new(parts::by_lines(pieces)?, Content::Lines(sort)));
        }
    };
    // If the lines merge to the same code, that keeps what both sides did to the layout.
    let has_same_code = |text: &String| essence(text).eq(essence(&kept.text));
    let text = parts::by_lines(pieces).ok().filter(has_same_code);
    Ok(Kept { text: text.map_or(kept.text, Cow::Owned), ..kept })
}

/// What is left of `text` without the blanks and parentheses that formatting may add.
fn essence(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().filter(|byte| !byte.is_ascii_whitespace() && !b"()".contains(byte))
}
