//! Recognises the other languages that share Prolog's extensions.

/// How much of a file may give it away.
#[derive(Clone, Copy)]
pub enum Evidence {
    /// Its `#!` line or its first line of code.
    Opening,
    /// Any line. Only for a file that is more error than clause, since Prolog
    /// may well quote Perl.
    Anywhere,
}

const PERL: &str = "a Perl script";

/// What `text` is, if it is not Prolog.
pub fn other_language(text: &str, evidence: Evidence) -> Option<&'static str> {
    let mut lines =
        text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim).peekable();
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
        Evidence::Opening => code.next().and_then(language_of),
        Evidence::Anywhere if text.contains('\0') => Some("a binary file"),
        Evidence::Anywhere if text.contains("\n:-") => None,
        Evidence::Anywhere => code.find_map(language_of),
    }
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
    } else if starts(&["-keep ", "-keepclass", "-keepattributes ", "-dontwarn "]) {
        Some("a ProGuard file")
    } else if starts(&["set terminal ", "set term ", "set output ", "set xlabel ", "set title "]) {
        Some("a gnuplot script")
    } else {
        None
    }
}
