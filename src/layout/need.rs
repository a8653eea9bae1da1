//! How much room a term needs once it is broken.
//!
//! These measures depend on tokens alone, never on where lines broke in the
//! input. That is why a second pass chooses the same forms as the first.

use super::flat::Flat;
use super::kept_breaks::is_construct;
use super::spacing::is_relation;
use crate::options::Options;
use crate::syntax::{Clause, Kind, Term};

#[derive(Clone, Copy)]
pub struct Need {
    /// The room in which it looks well with all its arguments aligned.
    pub aligned: u32,
    /// The room in which it fits at all, with the block form wherever that helps.
    pub least: u32,
}

/// Arguments that have less room than this make a stair at the margin.
pub fn comfortable_room(options: &Options) -> usize {
    options.margin() * 3 / 10
}

/// The need of each term of the clause.
pub fn measure(clause: &Clause, flat: &Flat, options: &Options) -> Vec<Need> {
    let mut needs = Vec::with_capacity(clause.terms().len());
    for term in clause.terms() {
        let width = flat.width(term) as u32;
        let broken = broken(term, &needs, flat, options);
        needs.push(Need {
            aligned: broken.map_or(width, |need| need.aligned.min(width)),
            least: broken.map_or(width, |need| need.least.min(width)),
        });
    }
    needs
}

fn broken(term: Term, needs: &[Need], flat: &Flat, options: &Options) -> Option<Need> {
    let last = term.last_child()?;
    let (room, step) = (comfortable_room(options) as u32, options.step() as u32);
    let widest =
        |measure: fn(&Need) -> u32| term.children().map(|child| measure(&needs[child.id])).max();
    // One more for the comma or closer after a child.
    let (aligned, least) = (widest(|need| need.aligned)? + 1, widest(|need| need.least)? + 1);
    let before_last = flat.distance(term.first(), last.first()) as u32;
    let after = |lead: u32| Need {
        aligned: lead + needs[last.id].aligned,
        least: lead + needs[last.id].least,
    };
    Some(match term.kind() {
        Kind::Compound | Kind::Dict => {
            let head = flat.span_width(term.first(), term.opener()) as u32;
            Need { aligned: head + aligned.max(room), least: head.max(head.min(step) + least) }
        }
        Kind::List => Need { aligned: 2 + aligned.max(room), least: 2 + least },
        Kind::Parens | Kind::Braces => Need { aligned: 2 + aligned.max(room), least: 1 + least },
        // Goals each start a line, and can take the block form on their own.
        Kind::Chain if is_construct(term) => {
            let indent = if term.is_chain_of(",") { 0 } else { 2 };
            Need { aligned: indent + least.max(aligned.min(room * 3 / 2)), least: indent + least }
        }
        Kind::Chain | Kind::Pair => {
            let indent = if is_relation(term) { step } else { 0 };
            let beside = after(before_last);
            let below = Need { aligned: indent + aligned.max(room), least: indent + least };
            if term.is_chain_of(":") || term.is_chain_of(".") {
                beside
            } else {
                Need {
                    aligned: beside.aligned.min(below.aligned),
                    least: beside.least.min(below.least),
                }
            }
        }
        Kind::Postfix => Need { aligned: aligned + 1, least: least + 1 },
        _ => after(before_last),
    })
}
