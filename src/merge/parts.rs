//! Merges a piece that both sides edited: a clause by its parts, and anything else by its lines.

use super::pieces::{Part, Piece, Sort, words};
use super::sequence::{self, Neighbours, Verdict};
use super::three::{BASE, OURS, THEIRS, Three, choose, tally};
use crate::syntax::{Dialect, Letters, Lexer, Lexis, TokenKind};

pub struct Combined {
    pub text: String,
    pub code: String,
}

/// For a conflict, the text of each version with the changes that did merge.
pub type Clash = Three<String>;

pub fn by_parts(pieces: Three<&Piece>) -> Result<Combined, Clash> {
    let whole = if pieces.iter().all(|piece| piece.has_bare_body()) {
        pieces.map(|piece| piece.text.to_owned())
    } else {
        pieces.map(Piece::with_body_parens)
    };
    let combined = combine([BASE, OURS, THEIRS].map(|at| pieces[at].parts(&whole[at])))?;
    let texts = pieces.map(|piece| piece.text);
    if disturbs_variables(texts, &combined.text) {
        Err(texts.map(str::to_owned))
    } else {
        Ok(combined)
    }
}

pub fn by_lines(pieces: Three<&Piece>) -> Result<String, Clash> {
    let lines = pieces.map(|piece| {
        let line = |text| Part {
            text,
            code: if piece.sort == Sort::Comment { str::trim_ascii(text) } else { text },
        };
        piece.text.split_inclusive('\n').map(line).collect()
    });
    combine(lines).map(|combined| combined.text)
}

fn combine(parts: Three<Vec<Part>>) -> Result<Combined, Clash> {
    let codes = parts.each_ref().map(|parts| Vec::from_iter(parts.iter().map(|part| part.code)));
    let mut merged: Three<Vec<Part>> = Three::default();
    let mut has_conflict = false;
    for chunk in sequence::merge(codes.each_ref().map(Vec::as_slice), Neighbours::Conflict) {
        let own = [BASE, OURS, THEIRS].map(|at| &parts[at][chunk.ranges[at].clone()]);
        has_conflict |= chunk.verdict == Verdict::Conflict;
        for (version, merged) in merged.iter_mut().enumerate() {
            match chunk.verdict {
                Verdict::Unchanged => merged.extend(
                    (0..own[BASE].len()).map(|at| choose(own.map(|own| own[at]), |part| part.text)),
                ),
                Verdict::ChangedBy(side) => merged.extend(own[side]),
                Verdict::Agreed => merged.extend(own[OURS]),
                Verdict::Removed | Verdict::Conflict => merged.extend(own[version]),
            }
        }
    }
    if has_conflict {
        return Err(merged.map(|parts| join(&parts)));
    }
    let merged_codes: Vec<_> = merged[OURS].iter().map(|part| part.code).collect();
    let code = merged_codes.concat();
    if sequence::miscounted(codes, merged_codes).iter().any(|code| words(code).next().is_some()) {
        return Err(parts.map(|parts| join(&parts)));
    }
    Ok(Combined { text: join(&merged[OURS]), code })
}

fn join(parts: &[Part]) -> String {
    let mut text = String::new();
    for part in parts {
        // The neck of `a:-b` and the other side's `\+ c` must not fuse.
        if text.ends_with(['-', '>']) && part.text.starts_with(|c| r"+-*/\^<>=~:.?@#&$".contains(c))
        {
            text.push(' ');
        }
        text += part.text;
    }
    text
}

/// Whether the edits of the two sides, each right by itself, misuse a variable together. One side
/// may have renamed it or taken away a use of it, or both may have chosen one new name.
fn disturbs_variables(versions: Three<&str>, merged: &str) -> bool {
    let counts = tally(versions.map(named_variables), named_variables(merged));
    counts.into_values().any(|[base, ours, theirs, merged]| {
        let is_new_singleton = merged == 1 && ours != 1 && theirs != 1;
        let has_come_back = base > 0 && ours.min(theirs) == 0 && merged > 0;
        let is_shared_by_chance = base == 0 && merged > ours.max(theirs);
        is_new_singleton || has_come_back || is_shared_by_chance
    })
}

fn named_variables(text: &str) -> impl Iterator<Item = &str> {
    let tokens = Lexer::new(text, Lexis::new(Dialect::Auto, Letters::Unicode)).tokens();
    let variables = tokens.filter(|token| token.kind == TokenKind::Variable);
    variables.map(|token| &text[token.span()]).filter(|&name| name != "_")
}
