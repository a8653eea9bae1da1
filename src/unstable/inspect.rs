//! What the parser and the linter make of a text, as strings that tests can compare.

use std::ops::Range;
use std::path::Path;

use crate::cure::Cure;
use crate::diagnostic::Diagnostic;
use crate::format::{Formatted, LineRange, MOVABLE, Program};
use crate::lint::{AfterFormatting, Extent, LintSettings, Linter, Rule};
use crate::merge::Merge;
use crate::named_enum::NamedEnum;
use crate::options::Options;
use crate::project::{ImportCache, Markers, Merged};
use crate::syntax::{Clause, Item, ItemKind, Kind, Shape, Term};
use crate::{stack, text};

/// A text as the parser sees it.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Inspection {
    /// The text put together again from its tokens, comments and blanks.
    pub rebuilt: String,
    /// Each clause, with `<` and `>` around every operator term. Parentheses
    /// around a whole body are left out. A clause with an error is its text.
    pub terms: Vec<String>,
    /// Each comment, without the indentation of its lines.
    pub comments: Vec<String>,
}

/// Parses `source` as [`crate::format()`] would.
pub fn inspect(source: &str, options: &Options) -> Inspection {
    let program = Program::standalone(source, options);
    let mut inspection = Inspection::default();
    for item in program.reader() {
        let clause = &item.clause;
        rebuild(&item, &mut inspection.rebuilt);
        let unindented = |comment| {
            clause.comment_text(comment).lines().map(str::trim).collect::<Vec<_>>().join("\n")
        };
        inspection.comments.extend(clause.all_comments().map(unindented));
        match clause.root() {
            Some(root) => inspection.terms.push(show_clause(root)),
            None if clause.span.is_empty() => {}
            None => inspection.terms.push(clause.source[clause.span.clone()].trim().to_owned()),
        }
    }
    inspection
}

/// Each clause of `source`, with the offsets in it of the lines that start with a token.
pub fn lines_of_code(source: &str, options: &Options) -> Vec<(String, Vec<usize>)> {
    let program = Program::standalone(source, options);
    let mut clauses = Vec::new();
    for item in program.reader() {
        let Clause { source, span, tokens, .. } = item.clause;
        let line_start = |at: usize| Some(at - text::indentation(source, at)?.len());
        let first = line_start(span.start).unwrap_or(span.start);
        let starts =
            tokens.iter().filter_map(|token| Some(line_start(token.span().start)? - first));
        clauses.push((source[first..span.end].to_owned(), starts.collect()));
    }
    clauses
}

/// The tokens of each clause of `source`, whether it parses or not.
pub fn tokens(source: &str, options: &Options) -> Vec<Vec<Range<usize>>> {
    let program = Program::standalone(source, options);
    let spans = |item: Item| item.clause.tokens.iter().map(|token| token.span()).collect();
    program.reader().map(spans).collect()
}

/// `source` after each quick fix for `diagnostic`, and whether that fix is preferred.
pub fn quick_fixes(source: &str, diagnostic: &Diagnostic) -> Vec<(String, bool)> {
    let mended =
        |cure: &Cure| [&source[..cure.span.start], &cure.text, &source[cure.span.end..]].concat();
    diagnostic
        .cures
        .all()
        .iter()
        .map(|cure| (mended(cure), diagnostic.cures.is_certain()))
        .collect()
}

/// The text after a single pass, which [`crate::format()`] repeats until nothing changes.
pub fn first_pass(source: &str, options: &Options) -> String {
    let program = Program::standalone(source, options);
    program.pass(program.items(), None).text
}

/// The text after formatting only the clauses that touch `lines`.
pub fn format_lines(source: &str, lines: LineRange, options: &Options) -> Formatted {
    let program = Program::standalone(source, options);
    program.format_lines(program.items().collect(), &[lines])
}

/// The merge of the base, ours and theirs, if it is clean and not left to Git.
pub fn merge(versions: [&str; 3], options: &Options) -> Option<String> {
    let (path, markers) = (Path::new("merged.pl"), &Markers::default());
    let merge = Merge { path, options: Some(options), markers, imports: ImportCache::default() };
    match merge.of(versions.map(Vec::from))? {
        Merged::Clean(bytes) => String::from_utf8(bytes).ok(),
        Merged::Conflicts(_) => None,
    }
}

/// The findings of all rules in `source`, each as `LINE: RULE`.
pub fn lint_with_every_rule(source: &str) -> Vec<String> {
    let options = &Options::default();
    let program = Program::standalone(source, options);
    let settings = LintSettings { select: Rule::ALL.to_vec(), ..LintSettings::default() };
    let mut linter = Linter::new(Extent::File, &settings);
    let text = &program.format_items(program.items().inspect(|it| linter.add(&it.item))).text;
    let formatted = AfterFormatting { text, margin: options.margin(), movable: MOVABLE };
    let findings = linter.finish(program.text(), formatted);
    findings
        .iter()
        .map(|finding| format!("{}: {}", finding.diagnostic.line, finding.rule.name()))
        .collect()
}

/// Appends the text of `clause`, put together from its tokens and comments. Only blanks are
/// taken from between them, so anything that the lexer dropped is missing.
fn rebuild(Item { kind, clause }: &Item, out: &mut String) {
    let mut spans: Vec<_> = match kind {
        ItemKind::Clause => clause
            .comments
            .iter()
            .map(|comment| comment.span())
            .chain(clause.tokens.iter().map(|token| token.span()))
            .collect(),
        _ => clause
            .leading_comments()
            .iter()
            .map(|comment| comment.span())
            .chain([clause.span.clone()])
            .collect(),
    };
    spans.extend(clause.closing_comment.map(|comment| comment.span()));
    spans.sort_by_key(|span| span.start);
    let mut at = clause.gap_start;
    for span in spans {
        out.extend(clause.source[at..span.start].chars().filter(|c| c.is_whitespace()));
        at = span.end;
        out.push_str(&clause.source[span]);
    }
}

fn show_clause(root: Term) -> String {
    // A guessed operator has no true priority, so its tree says no more than its tokens.
    if root.clause.guesses().next().is_some() {
        return (root.first()..=root.last())
            .map(|token| root.clause.text(token))
            .collect::<Vec<_>>()
            .join(" ");
    }
    match root.shape() {
        Shape::Rule(rule) if rule.label.is_none() && rule.pragma.is_none() => {
            format!("{} {} {}", show(rule.head), root.spelling(), show(rule.body.without_parens()))
        }
        Shape::Directive(body) => format!("{} {}", root.spelling(), show(body.without_parens())),
        _ => show(root),
    }
}

fn show(term: Term) -> String {
    let is_operator = matches!(term.kind(), Kind::Chain | Kind::Prefix | Kind::Postfix);
    let mut parts = Vec::new();
    let mut next = term.first();
    for child in term.children() {
        parts.extend((next..child.first()).map(|token| term.clause.text(token).to_owned()));
        parts.push(stack::descend(|| show(child)));
        next = child.last() + 1;
    }
    parts.extend((next..=term.last()).map(|token| term.clause.text(token).to_owned()));
    if is_operator { format!("<{}>", parts.join(" ")) } else { parts.concat() }
}
