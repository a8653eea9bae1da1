//! Slips injected into SWI-Prolog's library. A preferred quick fix must undo its slip.

use std::ops::Range;

use plfmt::Options;
use plfmt::unstable::{Indentation, indentation_at, quick_fixes, tokens};

use crate::sandbox::Sandbox;
use crate::swi_library;

/// A token, with what a slip needs to know of its clause.
#[derive(Clone, Copy)]
struct Site<'s> {
    text: &'s str,
    before: &'s str,
    after: &'s str,
    /// The innermost open bracket: `(`, `[`, `{`, `f(` for arguments, or nothing.
    inside: &'s str,
    /// The neck before it, or nothing.
    neck: &'s str,
    is_directive: bool,
    ends_line: bool,
}

impl Site<'_> {
    fn is_among_goals(&self) -> bool {
        self.neck == ":-" && !self.is_directive && matches!(self.inside, "" | "(")
    }

    fn is_neck(&self, neck: &str) -> bool {
        self.text == neck && self.inside.is_empty() && self.neck.is_empty() && !self.is_directive
    }

    fn ends_rule(&self) -> bool {
        self.text == "." && self.after.is_empty() && !self.neck.is_empty() && !self.is_directive
    }

    fn ends_fact(&self) -> bool {
        self.text == "." && self.after.is_empty() && self.neck.is_empty()
    }

    fn is_goal_comma(&self) -> bool {
        self.text == "," && self.is_among_goals()
    }
}

/// A name, what is typed in the place of a token (`@` is that token), and where.
type Kind = (&'static str, &'static str, fn(Site) -> bool);

const KINDS: &[Kind] = &[
    ("lost full stop of a rule", "", |it| it.ends_rule()),
    ("lost full stop of a fact", "", |it| it.ends_fact()),
    ("lost full stop of a directive", "", |it| it.text == "." && it.is_directive),
    ("lost comma between goals", "", |it| it.is_goal_comma()),
    ("lost comma between arguments", "", |it| it.text == "," && it.inside == "f("),
    ("lost comma in a list", "", |it| it.text == "," && it.inside == "["),
    ("lost `|`", " ", |it| it.text == "|" && it.inside == "["),
    ("lost `;`", " ", |it| it.text == ";" && it.is_among_goals()),
    ("lost `->`", "  ", |it| it.text == "->" && it.is_among_goals()),
    ("lost `:-`", "", |it| it.is_neck(":-")),
    ("lost `-->`", "", |it| it.is_neck("-->")),
    ("lost `=>`", "", |it| it.is_neck("=>")),
    ("lost `=` or `is`", "", |it| matches!(it.text, "=" | "is") && it.is_among_goals()),
    ("`,` for a full stop", ",", |it| it.ends_rule() || it.ends_fact()),
    ("`;` for a full stop", ";", |it| it.ends_rule() || it.ends_fact()),
    ("full stop for a comma", ".", |it| it.is_goal_comma() && it.inside.is_empty()),
    ("doubled full stop", "..", |it| it.ends_rule() || it.ends_fact()),
    ("spare comma", "@,", |it| matches!(it.after, ";" | "->") && it.is_among_goals()),
    ("comma before a neck", "@,", |it| it.after == ":-" && it.neck.is_empty()),
    ("`-:` for `:-`", "-:", |it| it.is_neck(":-")),
    ("`:` for `:-`", ":", |it| it.is_neck(":-")),
    ("`->` for `-->`", "->", |it| it.is_neck("-->")),
    ("`||` for `|`", "||", |it| it.text == "|" && it.inside == "["),
    ("`||` for `;`", "||", |it| it.text == ";"),
    ("`&&` for `,`", " && ", |it| it.is_goal_comma()),
    ("`<=` for `=<`", "<=", |it| it.text == "=<"),
    ("`=>` for `>=`", "=>", |it| it.text == ">="),
    ("`=>` for `->`", "=>", |it| it.text == "->" && it.is_among_goals()),
    (r"`!=` for `\=` or `=\=`", "!=", |it| matches!(it.text, r"\=" | r"=\=")),
    (r"`!==` for `\==`", "!==", |it| it.text == r"\=="),
    ("`%` for `mod`", "%", |it| it.text == "mod"),
    ("space inside `->`", "- >", |it| it.text == "->"),
    ("space inside `==`", "= =", |it| it.text == "=="),
    ("space before `(`", " (", |it| it.text == "(" && it.before.starts_with(char::is_lowercase)),
    ("`//` comment", "@ // N = 2", |it| it.ends_line && !it.neck.is_empty() && it.text != "."),
    ("`//` comment with `'`", "@ // don't", |it| it.ends_line && !it.neck.is_empty()),
    ("`#` comment", "@ # the first one", |it| it.ends_line),
];

/// Each token of the clauses of `source` that another follows, with the end of that other.
fn sites(source: &str) -> Vec<(Range<usize>, usize, Site<'_>)> {
    let clauses = tokens(source, &Options::default());
    let mut sites = Vec::new();
    for (clause, next) in clauses.iter().zip(&clauses[1..]) {
        let Some(horizon) = next.last().map(|stop| stop.end) else { continue };
        // Typing anew would change the indentation inside a quoted text of several lines.
        if clause.iter().chain(next).any(|span| source[span.clone()].contains('\n')) {
            continue;
        }
        let text = |at: usize| clause.get(at).map_or("", |span| &source[span.clone()]);
        let (mut open, mut neck) = (Vec::new(), "");
        for (at, span) in clause.iter().enumerate() {
            if matches!(text(at), ")" | "]" | "}") {
                open.pop();
            }
            let site = Site {
                text: text(at),
                before: text(at.wrapping_sub(1)),
                after: text(at + 1),
                inside: open.last().copied().unwrap_or(""),
                neck,
                is_directive: text(0) == ":-",
                ends_line: source[span.end..].starts_with('\n'),
            };
            sites.push((span.clone(), horizon, site));
            let is_named =
                source[..span.start].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
            match text(at) {
                "(" if is_named => open.push("f("),
                "(" | "[" | "{" => open.push(text(at)),
                ":-" | "-->" | "=>" if open.is_empty() => neck = text(at),
                _ => {}
            }
        }
    }
    sites
}

/// `text` with the lines that start in `span` indented as in an editor: by plfmt where it
/// gives a column, and otherwise like the line above.
fn as_typed(text: &str, span: Range<usize>) -> String {
    let Some(first) = text[span.clone()].find('\n').map(|at| span.start + at + 1) else {
        return text.to_owned();
    };
    let mut typed = text[..first].to_owned();
    for line in text[first..span.end].split_inclusive('\n') {
        let code = line.trim_start_matches([' ', '\t']);
        let lead =
            [";", "->", "*->", "|", ")", "]", "}"].into_iter().find(|it| code.starts_with(it));
        let draft = format!("{typed}{}", lead.unwrap_or(""));
        let above = typed.lines().next_back().unwrap_or("");
        let blanks = match indentation_at(&draft, typed.len(), &Options::default()) {
            Some(Indentation::Column(column)) => " ".repeat(column),
            _ => above[..above.len() - above.trim_start().len()].to_owned(),
        };
        typed += &(blanks + code);
    }
    typed + &text[span.end..]
}

fn spelled(source: &str) -> Vec<&str> {
    tokens(source, &Options::default()).into_iter().flatten().map(|span| &source[span]).collect()
}

#[derive(Default)]
struct Tally {
    preferred: usize,
    /// The slips whose preferred fix makes another program.
    wrong: usize,
    /// With no preferred fix, but the right one among the others.
    offered: usize,
    /// With a message, but without the right fix.
    reported: usize,
    silent: usize,
}

impl Tally {
    fn add(&mut self, original: &[&str], slipped: &str) {
        let result = plfmt::format(slipped, &Options::default());
        let found: Vec<_> = result.errors.iter().chain(&result.warnings).collect();
        let fixes: Vec<_> = found.iter().flat_map(|it| quick_fixes(slipped, it)).collect();
        let is_right = |(mended, _): &(String, bool)| spelled(mended) == original;
        if let Some(fix) = fixes.iter().find(|fix| fix.1 && !is_right(fix)) {
            self.wrong += 1;
            let same = fix.0.bytes().zip(slipped.bytes()).take_while(|(a, b)| a == b).count();
            let near = fix.0.floor_char_boundary(same.saturating_sub(150))
                ..fix.0.floor_char_boundary(same + 100);
            eprintln!("--- wrongly mended ({}):\n{}", found[0].message, &fix.0[near]);
        } else if fixes.iter().any(|fix| fix.1) {
            self.preferred += 1;
        } else if fixes.iter().any(is_right) {
            self.offered += 1;
        } else if found.is_empty() {
            self.silent += 1;
        } else {
            self.reported += 1;
        }
    }
}

/// It prints the counts. `PLFMT_CASES` sets how many of each kind there are.
#[test]
#[ignore = "needs swipl"]
fn a_preferred_fix_brings_back_the_original_tokens() {
    let cases = std::env::var("PLFMT_CASES").map_or(100, |cases| cases.parse().unwrap());
    let sandbox = Sandbox::with(&[]);
    let names = swi_library::copy_to(&sandbox.path("swi"));
    let read = |name| std::fs::read_to_string(sandbox.path("swi").join(name)).ok();
    let is_sound = |source: &String| {
        let result = plfmt::format(source, &Options::default());
        result.errors.is_empty() && result.warnings.is_empty()
    };
    // Each slip takes several readings of its file, so the long files are left out.
    let sources: Vec<_> =
        names.iter().filter_map(read).filter(|it| it.len() < 16_000).filter(is_sound).collect();
    let all: Vec<_> =
        sources.iter().flat_map(|it| sites(it).into_iter().map(move |site| (it, site))).collect();
    let mut failures = Vec::new();
    for (name, typed, applies) in KINDS {
        let mut chosen: Vec<_> = all.iter().filter(|(_, site)| applies(site.2)).collect();
        fastrand::Rng::with_seed(28).shuffle(&mut chosen);
        chosen.truncate(cases);
        assert!(chosen.len() >= 10, "{name} has {} sites", chosen.len());
        let mut tally = Tally::default();
        for (source, (span, horizon, site)) in &chosen {
            let slip = typed.replace('@', site.text);
            let slipped = [&source[..span.start], &slip, &source[span.end..]].concat();
            let retyped = as_typed(&slipped, span.start..horizon + slip.len() - span.len());
            let original = spelled(source);
            tally.add(&original, &slipped);
            tally.add(&original, &retyped);
        }
        let Tally { preferred, wrong, offered, reported, silent } = tally;
        println!(
            "{name}: {preferred} preferred rightly, {wrong} wrongly, {offered} offered, \
             {reported} only reported, {silent} silent"
        );
        if wrong * 100 > 2 * chosen.len() {
            failures.push(name);
        }
    }
    assert!(failures.is_empty(), "wrong in over 1 of 100: {failures:?}");
}
