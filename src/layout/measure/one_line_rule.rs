//! The rules that stay on the one line that the author gave them.

use crate::options::{LineBreaks, OneLineRules, Options};
use crate::syntax::{Kind, Neck, Rule, Term};

/// Whether a clause is a row of a table. If so, it keeps lines that it would otherwise lose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// No clause near it has padding.
    Alone,
    /// It may be padded, but has the lines that it would have alone.
    NearTable,
    /// It keeps the lines that the author gave it, as `p(a)  :- q.` does.
    InTable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RuleLines {
    /// The body goes below the head, or the clause is no rule.
    Several,
    /// The rule stays on one line, if it fits there.
    One,
}

impl RuleLines {
    pub fn of(root: Term, options: &Options, standing: Standing) -> Self {
        let may_stay = options.line_breaks == LineBreaks::Keep
            && options.one_line_rules != OneLineRules::Split
            && !root.is_wrapped()
            && !root.clause.tokens[root.last() + 1].starts_line();
        // A row that is too long with its padding may have to go without, and so leave its table.
        let is_row = || {
            standing == Standing::InTable && root.clause.column(root.last() + 1) < options.margin()
        };
        let keeps_any_goal = || options.one_line_rules == OneLineRules::Keep || is_row();
        let stays = |rule: Rule| {
            rule.neck != Neck::Chr
                && (is_trivial(rule) || is_plain_goal(rule.body) && keeps_any_goal())
        };
        if may_stay && root.as_rule().is_some_and(stays) { Self::One } else { Self::Several }
    }
}

/// Only a cut, or in a grammar rule one list or string, perhaps with a cut after it.
fn is_trivial(rule: Rule) -> bool {
    let is_terminal =
        |goal: Term| rule.neck == Neck::Grammar && matches!(goal.kind(), Kind::List | Kind::Text);
    match rule.body.operands().filter(|_| rule.body.is_chain_of(",")) {
        Some((first, second)) => is_terminal(first) && second.is("!", 0),
        None => is_terminal(rule.body) || rule.body.is("!", 0),
    }
}

/// Whether `body` is one goal, and not several in parentheses or braces.
pub fn is_plain_goal(body: Term) -> bool {
    let goal = body.child(0).filter(|_| body.kind() == Kind::Braces).unwrap_or(body);
    !goal.without_parens().is_control()
}
