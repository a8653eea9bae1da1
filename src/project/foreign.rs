//! Recognises the other languages that share Prolog's extensions.

use std::ops::Range;

/// Which part of a file is searched for signs of another language.
#[derive(Clone, Copy)]
pub enum Evidence<'e> {
    /// The file's `#!` line and its first line of code.
    Opening,
    /// The lines of the clauses at these spans, which did not parse as Prolog.
    Errors(&'e [Range<usize>]),
    /// Every line. This is only for a file that is mostly syntax errors, since a Prolog file
    /// may well quote Perl.
    Anywhere,
}

const PERL: &str = "a Perl script";
const ANSWER_SET: &str = "an answer-set program";

/// Names the language of `text`, as in "a Perl script", if it is not Prolog.
pub fn other_language(text: &str, evidence: Evidence) -> Option<&'static str> {
    let mut lines = lines_of(text.trim_start_matches('\u{feff}')).peekable();
    if let Some(interpreter) = lines.next_if(|line| line.starts_with("#!")) {
        let programs = || {
            interpreter.split_whitespace().filter_map(|word| word.rsplit(['/', '\\', '!']).next())
        };
        if programs().any(|program| program.starts_with("perl") || program == "suidperl") {
            return Some(PERL);
        } else if programs().any(|program| program == "gnuplot") {
            return Some("a gnuplot script");
        }
    }
    let mut code = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    match evidence {
        Evidence::Opening => {
            code.next().and_then(|line| markup_of(line).or_else(|| language_of(line)))
        }
        Evidence::Errors([]) => None,
        // clingo's `#defined` causes no error of its own, because it reads as Prolog with a
        // guessed operator. So the whole text is searched for it.
        Evidence::Errors(_) if text.contains("\n#defined ") => Some(ANSWER_SET),
        Evidence::Errors(spans) => spans.iter().find_map(|span| {
            let clause = &text[span.clone()];
            lines_of(clause)
                .find_map(relative_of)
                .or_else(|| has_tuple_in_head(clause).then_some(ANSWER_SET))
        }),
        Evidence::Anywhere if text.contains('\0') => Some("a binary file"),
        Evidence::Anywhere if text.contains("\n:-") => None,
        Evidence::Anywhere => code.find_map(|line| {
            language_of(line).or_else(|| starts_idl_routine(line).then_some("an IDL program"))
        }),
    }
}

fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim)
}

/// The markup language that `line` opens. This is asked only of a file's first line, since a
/// Prolog file may well quote a web page.
fn markup_of(line: &str) -> Option<&'static str> {
    let starts = |opening: &str| {
        line.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening))
    };
    if starts("<div class=\"notebook") {
        Some("a SWISH notebook")
    } else if ["<!doctype ", "<!--", "<?xml ", "<html>", "<html ", "<div "].into_iter().any(starts)
    {
        Some("an HTML or XML document")
    } else {
        None
    }
}

/// Whether the head has a tuple of one, like `type(ripe, (fruit,)).`, which Prolog lacks.
/// In a body or after a functor, as in `ripe(fig,).`, such a comma is more likely a slip.
fn has_tuple_in_head(clause: &str) -> bool {
    let code = lines_of(clause).flat_map(|line| line.split('%').next());
    let code: String = code.flat_map(str::split_whitespace).collect();
    let head = code.split(":-").next().unwrap_or(&code);
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_plain = head.chars().all(|c| is_word(c) || "(),.".contains(c));
    is_plain
        && head.match_indices(",)").any(|(end, _)| {
            let before_item = head[..end].trim_end_matches(is_word);
            before_item.len() < end && before_item.ends_with(",(")
        })
}

/// Names the language of `line`, among those that are so like Prolog that most of a file may
/// parse.
fn relative_of(line: &str) -> Option<&'static str> {
    let code = line.split(['%', '/']).next().unwrap_or(line).to_ascii_lowercase();
    let words: Vec<_> = code.split_whitespace().take(4).collect();
    // A choice rule looks like `1 { hue(N, C) : colour(C) } 1`.
    let is_choice_rule = code
        .split_once('{')
        .is_some_and(|(bound, rest)| bound.trim_end().parse::<u32>().is_ok() && rest.contains('}'));
    // An aggregate looks like `#count{ X : ripe(X) }`.
    let has_aggregate = code
        .split('#')
        .skip(1)
        .filter_map(|rest| rest.split_once('{'))
        .any(|(name, _)| matches!(name.trim_end(), "count" | "sum" | "min" | "max"));
    match words[..] {
        ["domains" | "predicates" | "clauses"]
        | ["global" | "class", "domains" | "predicates" | "facts"]
        | ["end", "implement" | "class" | "interface", ..] => {
            Some("a Visual or Turbo Prolog program")
        }
        ["#const" | "#minimize" | "#maximize" | "#program" | "#external", _, ..] => {
            Some(ANSWER_SET)
        }
        _ if is_choice_rule || has_aggregate => Some(ANSWER_SET),
        _ => None,
    }
}

/// Whether `line` starts a routine of IDL, like `pro name, argument` or
/// `function name, argument`.
fn starts_idl_routine(line: &str) -> bool {
    let mut words = line.split(',').next().unwrap_or(line).split_whitespace();
    let is_keyword =
        |word: &str| ["pro", "function"].iter().any(|own| word.eq_ignore_ascii_case(own));
    let is_name = |word: &str| word.chars().all(|c| c.is_ascii_alphanumeric() || "_:".contains(c));
    words.next().is_some_and(is_keyword)
        && words.next().is_some_and(is_name)
        && words.next().is_none()
}

fn language_of(line: &str) -> Option<&'static str> {
    let starts = |openings: &[&str]| openings.iter().any(|opening| line.starts_with(opening));
    let statement = line.split(" #").next().unwrap_or(line).trim_end();
    let assigned = statement
        .split_once('=')
        .map(|(name, _)| name.trim_end_matches([' ', '\t', '+', '-', '*']));
    if line.ends_with('.') {
        None
    } else if starts(&["my $", "my @", "my %", "my (", "our $", "our @", "=head1", "=pod"])
        || starts(&["use ", "package ", "require ", "print \"", "print $", "$"])
            && statement.ends_with(';')
        || starts(&["sub "]) && statement.contains('{')
    {
        Some(PERL)
    } else if matches!(
        assigned,
        Some("QT" | "TEMPLATE" | "TARGET" | "CONFIG" | "SOURCES" | "HEADERS" | "SUBDIRS")
    ) {
        Some("a Qt project file")
    } else if starts(&["last_client=", "[pcbnew", "[eeschema"]) {
        Some("a KiCad project file")
    } else if starts(&["-keep ", "-keepclass", "-keepattributes ", "-dontwarn "]) {
        Some("a ProGuard file")
    } else if starts(&["set terminal ", "set term ", "set output ", "set xlabel ", "set title "]) {
        Some("a gnuplot script")
    } else {
        None
    }
}
