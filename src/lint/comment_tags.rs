//! Tags in comments.

use super::findings::Report;
use super::rules::Rule;
use crate::syntax::{Clause, Comment};

const REMINDERS: [&str; 3] = ["TBD", "FIXME", "HACK"];

pub fn check(clause: &Clause, report: &mut Report) {
    let wants_reminders = report.wants(Rule::Reminder);
    for comment in clause.all_comments() {
        let text = clause.comment_text(comment);
        if follows_code(comment) && is_debug_tag(text) {
            report.add(
                Rule::DebugLeftover,
                comment.span(),
                "this line is tagged as debugging code; remove it",
            );
        }
        for tag in REMINDERS.iter().filter(|_| wants_reminders) {
            for at in text
                .match_indices(tag)
                .map(|(at, _)| at)
                .filter(|&at| is_word_at(text, at, tag.len()))
            {
                let start = comment.span().start + at;
                report.add(
                    Rule::Reminder,
                    start..start + tag.len(),
                    format!("a {tag} note is still open; deal with it"),
                );
            }
        }
    }
}

fn follows_code(comment: &Comment) -> bool {
    !comment.starts_line() && comment.start > 0
}

/// `%DEBUG` and `%DEBUG why`, but not the prose of `% DEBUG is the lowest level`.
fn is_debug_tag(comment: &str) -> bool {
    let text = comment.trim_start_matches('%');
    let is_alone = text
        .trim_start()
        .strip_prefix("DEBUG")
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(':'));
    is_alone || text.starts_with("DEBUG") && is_word_at(text, 0, "DEBUG".len())
}

fn is_word_at(text: &str, at: usize, length: usize) -> bool {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    !text[..at].ends_with(is_letter) && !text[at + length..].starts_with(is_letter)
}
