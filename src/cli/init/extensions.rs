//! Finds Prolog files whose extensions are not among the default ones.

use super::Evidence;
use super::code::File;
use crate::cli::report::count;
use crate::project::Config;

/// The extensions to look for: those of XSB, ECLiPSe, YAP, ProbLog and DOS, and those named
/// after a kind of rule.
pub const OTHERS: [&str; 10] =
    ["P", "ecl", "yap", "problog", "PL", "PRO", "plg", "chr", "dcg", "pfc"];

/// Adds an extension to `config` if most of the files that have it are Prolog. Otherwise its
/// files are removed from `files`: a `.P` file, for example, may come from `make`.
pub fn choose(files: &mut Vec<File>, config: &mut Config) -> Option<Evidence> {
    let mut counts = Vec::new();
    for extension in OTHERS {
        let alike = files.iter().filter(|file| file.has_extension(extension));
        let statistics = alike.map(|file| file.statistics(&config.options));
        let (prolog, other): (Vec<_>, Vec<_>) = statistics
            .partition(|statistics| statistics.clauses > statistics.trouble.broken_clauses);
        if prolog.len() > other.len() {
            config.extensions.push(extension.to_owned());
            counts.push(count(prolog.len(), &format!(".{extension} file")));
        }
    }
    files.retain(|file| config.takes(&file.path));
    let text = format!("There is Prolog in {}.", counts.join(", "));
    (!counts.is_empty()).then_some(Evidence { key: "extensions", text })
}
