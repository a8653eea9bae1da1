//! The names of the lint rules, which a pragma may give even where nothing lints.

use crate::named_enum::named_enum;

named_enum! {
    /// A guideline that can be checked.
    pub enum LintRule {
        /// A `repeat` loop that no cut ends.
        RepeatWithoutCut = "repeat-without-cut",
        /// `append([X], Xs, Ys)`, where `[X|Xs]` would do.
        AppendSingleton = "append-singleton",
        /// A template in a comment that does not match its predicate.
        DocMismatch = "doc-mismatch",
        /// A line of code with the tag `%DEBUG`.
        DebugLeftover = "debug-leftover",
        /// A rule of more than `max_clause_lines` lines.
        LongClause = "long-clause",
        /// A variable that stands only once in its clause.
        SingletonVariable = "singleton-variable",
        /// A cut that ends the last clause, with no comment to say why.
        FinalCut = "final-cut",
        /// A line that is past the margin even when formatted.
        LongLine = "long-line",
        /// A predicate with more than `max_arguments` arguments.
        ManyArguments = "many-arguments",
        /// An exported predicate without a comment.
        MissingDoc = "missing-doc",
        /// A file without an opening comment.
        MissingHeader = "missing-header",
        /// A predicate named like `isStrong`.
        CamelCase = "camel-case",
        /// Variables like `Max_Size` and `MaxSize` in one file.
        VariableStyle = "variable-style",
        /// A predicate named like `list2tree`.
        DigitForWord = "digit-for-word",
        /// A series of predicates named like `step_one` and `step_two`.
        NumberWord = "number-word",
        /// A predicate whose name ends in `_aux`.
        VagueAuxiliary = "vague-auxiliary",
        /// A tail that is named like its head, as in `[Tree|Tree2]`.
        ListPlural = "list-plural",
        /// The tags `TBD`, `FIXME` and `HACK`, and calls of `tbd/1`.
        Reminder = "reminder",
    }
}
