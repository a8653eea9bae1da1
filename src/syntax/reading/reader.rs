//! Reads a file clause by clause, keeping track of its operators. After a syntax error it
//! goes on at the next clause.

use super::effects::{self, Effect};
use super::imports::{Imports, Inheritance};
use super::item::{Item, ItemKind};
use crate::syntax::dialects::{
    Declared, Dialect, Lexis, Operator, Origin, STANDARD_TABLE, known_operators,
};
use crate::syntax::lexing::{Lexer, Token, TokenKind};
use crate::syntax::parsing::{
    Cause, Fault, Grammar, Outcome, UnknownAtoms, chr, parser, unseen_operators,
};
use crate::syntax::slips::{Suspect, Vocabulary};
use crate::syntax::tree::{Clause, Node};
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Program,
    AfterQuery,
    AfterEndOfFile,
    Done,
}

struct Failure {
    fault: Fault,
    /// What stopped the parser, if anything did.
    cause: Option<Cause>,
}

/// An iterator over the items of a text.
pub struct Reader<'s> {
    source: &'s str,
    lexer: Lexer<'s>,
    declared: Declared,
    imports: &'s dyn Imports,
    state: State,
    likely_dialect: Dialect,
    has_imports: bool,
    is_among_chr: bool,
    has_looked_for_chr: bool,
    vocabulary: Vocabulary<'s>,
    parser_scratch: Vec<Node>,
    token_scratch: Vec<Token>,
}

impl<'s> Iterator for Reader<'s> {
    type Item = Item<'s>;

    fn next(&mut self) -> Option<Item<'s>> {
        let mut clause = self.empty_clause();
        let kind = match self.state {
            State::Done => return None,
            State::AfterEndOfFile => {
                self.state = State::Done;
                ItemKind::Aside
            }
            State::Program | State::AfterQuery => self.read(&mut clause),
        };
        Some(Item { kind, clause })
    }
}

impl<'s> Reader<'s> {
    pub fn new(
        source: &'s str,
        lexis: Lexis,
        operators: &[Operator],
        imports: &'s dyn Imports,
    ) -> Self {
        let mut reader = Self {
            source,
            lexer: Lexer::new(source, lexis),
            declared: imports.inherited().map(Inheritance::operators).unwrap_or_default(),
            imports,
            state: State::Program,
            likely_dialect: lexis.dialect,
            has_imports: false,
            is_among_chr: false,
            has_looked_for_chr: false,
            vocabulary: Vocabulary::new(source, lexis),
            parser_scratch: Vec::new(),
            token_scratch: Vec::new(),
        };
        reader.apply(Effect::Dialect(lexis.dialect), Origin::Library);
        operators.iter().for_each(|operator| reader.declared.add(Origin::Settings, operator));
        let inherited = imports.inherited().into_iter().flat_map(Inheritance::other_effects);
        inherited.for_each(|effect| reader.apply(effect.clone(), Origin::File));
        reader
    }

    /// Fills `clause` from the text, and says what it turned out to be.
    fn read(&mut self, clause: &mut Clause) -> ItemKind {
        let is_answer = self.state == State::AfterQuery && self.answer_follows();
        self.lex(clause);
        let Some(last) = clause.tokens.last() else {
            self.state = State::Done;
            return ItemKind::End;
        };
        if is_answer {
            if last.kind != TokenKind::End && clause.span.end == self.source.len() {
                self.state = State::Done;
            }
            return ItemKind::Aside;
        }
        self.state = State::Program;
        if let Err(failure) = self.parse(clause) {
            return self.recover(clause, failure);
        }
        clause.take_closing_comment(&mut self.lexer);
        self.obey(clause);
        // On lines of their own, the goals of such a query would look like more answers.
        if self.state == State::AfterQuery && self.answer_follows() {
            clause.forget_parse();
            return ItemKind::Aside;
        }
        ItemKind::Clause
    }

    /// The next clause, with only its tokens. A directive is also parsed, and obeyed.
    pub(super) fn skim(&mut self) -> Clause<'s> {
        let mut clause = self.empty_clause();
        self.lex(&mut clause);
        if !clause.tokens.is_empty() && clause.is_directive() && self.parse(&mut clause).is_ok() {
            self.obey(&mut clause);
        }
        clause
    }

    /// For the checks of `clause`, which must be that of the last item.
    pub fn suspect<'a>(&'a self, clause: &'a Clause) -> Suspect<'a, 's> {
        Suspect { clause, grammar: self.grammar(), vocabulary: &self.vocabulary }
    }

    pub(super) fn grammar(&self) -> Grammar<'_> {
        self.grammar_with(&self.declared)
    }

    fn empty_clause(&self) -> Clause<'s> {
        let clause = Clause::new(self.source, self.lexer.lexis, self.lexer.offset());
        Clause { is_among_chr: self.is_among_chr, ..clause }
    }

    /// The tokens gather where there is room already, and are then allocated once, at their size.
    fn lex(&mut self, clause: &mut Clause) {
        clause.tokens = std::mem::take(&mut self.token_scratch);
        clause.take_lexemes(&mut self.lexer);
        let exact = clause.tokens.clone();
        self.token_scratch = std::mem::replace(&mut clause.tokens, exact);
        self.token_scratch.clear();
        self.token_scratch.shrink_to(1024);
    }

    /// Answers are indented under their query, and are never rules.
    fn answer_follows(&self) -> bool {
        let source = self.source;
        let mut tokens = self.lexer.clone().tokens().peekable();
        let indent = tokens.peek().and_then(|first| text::indent_at(source, first.span().start));
        indent.is_some_and(|indent| indent > 0)
            && !tokens
                .take_while(|token| token.kind != TokenKind::End)
                .any(|token| matches!(&source[token.span()], ":-" | "-->" | "?-"))
    }

    /// The file's own grammar. `declared` is an argument so that the result does not borrow
    /// all of `self`.
    fn grammar_with<'g>(&self, declared: &'g Declared) -> Grammar<'g> {
        Grammar {
            dialect: self.lexer.lexis.dialect,
            likely_dialect: self.likely_dialect,
            declared,
            has_imports: self.has_imports,
            built_in: &STANDARD_TABLE,
            unknown_atoms: UnknownAtoms::AreOperands,
        }
    }

    fn parse(&mut self, clause: &mut Clause) -> Result<(), Failure> {
        let grammar = self.grammar_with(&self.declared);
        let scratch = &mut self.parser_scratch;
        let Outcome::Failed(error) = parser::parse(clause, grammar, scratch) else {
            return Ok(());
        };
        let result = unseen_operators::parse_with_unseen_operators(clause, grammar, error, scratch);
        let suspect = Suspect { clause, grammar, vocabulary: &self.vocabulary };
        match (result.map_err(|error| error.diagnose(clause)), suspect.slip()) {
            (Ok(()), None) => Ok(()),
            (Ok(()), Some(fault)) => {
                clause.forget_parse();
                Err(Failure { fault, cause: None })
            }
            (Err(error), slip) => {
                let fault = suspect.cause_of(error).unwrap_or_else(|| error.explain(clause));
                Err(Failure { fault: fault.or_earlier(slip), cause: Some(error.cause) })
            }
        }
    }

    /// Lets the clause change how the text after it is read.
    fn obey(&mut self, clause: &mut Clause) {
        let Some(root) = clause.root() else { return };
        if root.is("end_of_file", 0) {
            self.state = State::AfterEndOfFile;
        } else if root.priority() > 0
            && clause.spells(root.name_token(), "?-")
            && clause.lexis.dialect.has_answers()
            && clause.indent() == 0
        {
            self.state = State::AfterQuery;
        }
        if clause.is_directive() {
            for effect in effects::effects(root) {
                self.apply(effect, Origin::File);
            }
            clause.pin_assertion();
        } else if !self.has_looked_for_chr && chr::may_be_rule(root) {
            self.has_looked_for_chr = true;
            self.is_among_chr |= chr::is_in(self.source, clause.lexis);
        }
        clause.is_among_chr = self.is_among_chr;
    }

    fn apply(&mut self, effect: Effect, origin: Origin) {
        self.has_imports |= matches!(effect, Effect::Library(..) | Effect::Load(..));
        let built_in = match effect {
            Effect::Library(name, _) => {
                self.is_among_chr |= name == "chr";
                known_operators::of_library(&name)
            }
            Effect::Dialect(dialect) => known_operators::of_dialect(dialect),
            Effect::Operator(operator, _) => return self.declared.add(origin, &operator),
            Effect::Load(path, _) => {
                let imported = self.imports.effects_of(&path);
                return imported.into_iter().for_each(|effect| self.apply(effect, Origin::Import));
            }
            Effect::Flag(flag) => return self.lexer.lexis.set(flag),
            Effect::CharConversion => return self.state = State::AfterEndOfFile,
            Effect::Hint(dialect) if self.lexer.lexis.dialect == Dialect::Auto => {
                return self.likely_dialect = dialect;
            }
            Effect::Hint(_) | Effect::Module => return,
        };
        built_in.iter().for_each(|rows| self.declared.add_library(rows));
    }

    /// Extends a broken clause to where the next one surely starts.
    fn recover(&mut self, clause: &mut Clause, failure: Failure) -> ItemKind {
        let resumed = match failure.cause {
            Some(Cause::Unclosed) => self.source.len(),
            _ => self.end_before_sure_start(clause.indent()),
        };
        if resumed == self.source.len() {
            self.state = State::Done;
        }
        self.lexer.resume_after(TokenKind::End, resumed);
        clause.span.end = resumed;
        if failure.cause == Some(Cause::Preprocessor) {
            ItemKind::Aside
        } else {
            ItemKind::Broken(Box::new(failure.fault))
        }
    }

    /// A full stop may be the error itself, as in `a :- b(.` with more goals
    /// below. So the next clause must start a line, no further in than `indent`.
    fn end_before_sure_start(&self, indent: usize) -> usize {
        let mut end = self.lexer.offset();
        let mut after_full_stop = true;
        for token in self.lexer.clone().tokens() {
            let start = token.span().start;
            if after_full_stop
                && token.starts_line()
                && text::column_at(self.source, start) <= indent
            {
                break;
            }
            after_full_stop = token.kind == TokenKind::End;
            end = token.span().end;
        }
        end
    }
}
