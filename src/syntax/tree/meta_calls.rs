//! The built-ins that take goals as arguments.

use super::nodes::{Kind, Term};

/// The positions, from 0, of the arguments of `term` that are goals.
pub fn goal_arguments(term: Term) -> &'static [usize] {
    if term.kind() != Kind::Compound {
        return &[];
    }
    match (term.spelling(), term.child_count()) {
        ("once" | "ignore" | "not" | "call" | "time" | "notrace" | r"\+", 1)
        | ("assertion" | "initialization" | "if" | "elif", 1)
        | ("sig_atomic" | "snapshot" | "transaction", 1)
        | ("initialization" | "thread_create", 2 | 3) => &[0],
        ("forall" | "foreach" | "call_cleanup" | "concurrent_forall", 2) => &[0, 1],
        ("catch" | "catch_with_backtrace" | "call_cleanup" | "block", 3) => &[0, 2],
        ("setup_call_cleanup" | "if_" | "if", 3) => &[0, 1, 2],
        ("setup_call_catcher_cleanup", 4) => &[0, 1, 3],
        ("on_exception", 3) => &[1, 2],
        ("findall" | "aggregate_all" | "aggregate" | "bagof" | "setof", 3)
        | ("findall", 4)
        | ("with_mutex" | "with_output_to" | "call_with_time_limit", 2)
        | ("freeze" | "when" | "limit" | "offset" | "distinct" | "order_by", 2) => &[1],
        ("aggregate_all" | "aggregate" | "findnsols", 4) | ("findnsols", 5) => &[2],
        _ => &[],
    }
}
