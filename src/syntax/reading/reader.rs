//! Reads a file clause by clause, keeping track of its operators. After a syntax error it
//! goes on at the next clause.

use super::effects::{self, Effect};
use super::legacy::Legacy;
use crate::syntax::dialects::{
    Declared, Dialect, Lexis, Operator, Origin, STANDARD_TABLE, known_operators,
};
use crate::syntax::lexing::{Lexer, TokenKind};
use crate::syntax::parsing::{
    Cause, Fault, Grammar, Outcome, UnknownAtoms, chr, parser, unseen_operators,
};
use crate::syntax::slips::{Doubt, Suspect, Vocabulary, Watch};
use crate::syntax::tree::{Clause, Node};
use crate::text;

/// Tells the reader what other files declare, so that this stage needs no I/O.
pub trait Imports {
    /// The operators and libraries that loading `path` brings.
    fn effects_of(&self, path: &str) -> Vec<Effect>;

    /// What holds from the start, as when the text continues an earlier one.
    fn inherited(&self) -> Option<&Legacy> {
        None
    }
}

pub struct NoImports;

impl Imports for NoImports {
    fn effects_of(&self, _path: &str) -> Vec<Effect> {
        Vec::new()
    }
}

/// What [`Reader::clause`] holds. The items of a file cover all its bytes.
#[derive(Debug)]
pub enum Item {
    Clause,
    Broken(Fault),
    /// Text that is not for us to read: a query and the answers under it, a clause with
    /// a preprocessor line inside, or what follows `end_of_file.` or `char_conversion/2`.
    Aside,
    /// Only the comments after the last clause.
    End,
}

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

pub struct Reader<'s> {
    lexer: Lexer<'s>,
    declared: Declared,
    imports: &'s dyn Imports,
    clause: Clause<'s>,
    parser_scratch: Vec<Node>,
    state: State,
    likely_dialect: Dialect,
    has_imports: bool,
    has_looked_for_chr: bool,
    vocabulary: Vocabulary<'s>,
    watch: Watch,
    doubt: Option<Doubt>,
    /// The lexis that the current clause was read with.
    lexis: Lexis,
}

impl<'s> Reader<'s> {
    pub fn new(
        source: &'s str,
        lexis: Lexis,
        operators: &[Operator],
        imports: &'s dyn Imports,
    ) -> Self {
        let mut reader = Self {
            lexer: Lexer::new(source, lexis),
            declared: imports.inherited().map(Legacy::operators).unwrap_or_default(),
            imports,
            clause: Clause::new(source, lexis.letters),
            parser_scratch: Vec::new(),
            state: State::Program,
            likely_dialect: lexis.dialect,
            has_imports: false,
            has_looked_for_chr: false,
            vocabulary: Vocabulary::new(source, lexis),
            watch: Watch::default(),
            doubt: None,
            lexis,
        };
        reader.apply(Effect::Dialect(lexis.dialect), Origin::Library);
        operators.iter().for_each(|operator| reader.declared.add(Origin::Settings, operator));
        let inherited = imports.inherited().into_iter().flat_map(Legacy::other_effects);
        inherited.for_each(|effect| reader.apply(effect.clone(), Origin::File));
        reader
    }

    pub fn clause(&self) -> &Clause<'s> {
        &self.clause
    }

    pub fn clause_mut(&mut self) -> &mut Clause<'s> {
        &mut self.clause
    }

    pub fn lexis(&self) -> Lexis {
        self.lexis
    }

    pub fn next_item(&mut self) -> Option<Item> {
        match self.state {
            State::Done => return None,
            State::AfterEndOfFile => return Some(self.rest_of_file()),
            State::Program | State::AfterQuery => {}
        }
        let is_answer = self.state == State::AfterQuery && self.answer_follows();
        self.lex_clause();
        if self.clause.tokens.is_empty() {
            self.state = State::Done;
            return Some(Item::End);
        }
        if is_answer {
            if self.clause.tokens.last().is_some_and(|last| last.kind != TokenKind::End)
                && self.clause.span.end == self.clause.source.len()
            {
                self.state = State::Done;
            }
            self.watch.skip();
            return Some(Item::Aside);
        }
        self.state = State::Program;
        if let Err(failure) = self.parse() {
            self.watch.skip();
            return Some(self.recover(failure));
        }
        self.clause.take_closing_comment(&mut self.lexer);
        self.obey();
        // On lines of their own, the goals of such a query would look like more answers.
        if self.state == State::AfterQuery && self.answer_follows() {
            self.clause.forget_parse();
            self.watch.skip();
            return Some(Item::Aside);
        }
        let root = self.clause.root()?;
        let grammar = self.grammar_with(&self.declared);
        let suspect = Suspect { clause: &self.clause, grammar, vocabulary: &self.vocabulary };
        self.doubt = self.watch.doubt(root, &self.lexer, &suspect);
        Some(Item::Clause)
    }

    /// Why the clause that was just read must stay as typed, though it parsed.
    pub fn take_doubt(&mut self) -> Option<Doubt> {
        self.doubt.take()
    }

    /// Goes on to the next directive that parses and starts before `horizon`, with no
    /// look at other clauses.
    pub(super) fn next_directive(&mut self, horizon: usize) -> Option<()> {
        while self.lexer.offset() <= horizon {
            self.skim();
            self.clause.tokens.first()?;
            if self.clause.root().is_some() {
                return Some(());
            }
        }
        None
    }

    /// Takes the tokens of the next clause. Only a directive is parsed, and obeyed.
    pub(super) fn skim(&mut self) {
        self.lex_clause();
        if !self.clause.tokens.is_empty() && self.clause.is_directive() && self.parse().is_ok() {
            self.obey();
        }
    }

    pub(super) fn grammar(&self) -> Grammar<'_> {
        self.grammar_with(&self.declared)
    }

    fn begin_clause(&mut self) {
        self.lexis = self.lexer.lexis;
        self.doubt = None;
        self.clause.begin_at(self.lexer.offset());
    }

    fn lex_clause(&mut self) {
        self.begin_clause();
        self.clause.take_lexemes(&mut self.lexer);
    }

    fn rest_of_file(&mut self) -> Item {
        self.begin_clause();
        self.clause.span = self.lexer.offset()..self.clause.source.len();
        self.state = State::Done;
        Item::Aside
    }

    /// Answers are indented under their query, and are never rules.
    fn answer_follows(&self) -> bool {
        let source = self.clause.source;
        let mut tokens = self.lexer.clone().tokens().peekable();
        let indent = tokens.peek().and_then(|first| text::indent_at(source, first.span().start));
        indent.is_some_and(|indent| indent > 0)
            && !tokens
                .take_while(|token| token.kind != TokenKind::End)
                .any(|token| matches!(&source[token.span()], ":-" | "-->" | "?-"))
    }

    fn column_at(&self, offset: usize) -> usize {
        text::column_at(self.clause.source, offset)
    }

    /// The file's own grammar. `declared` is an argument so that the result does not borrow
    /// all of `self`.
    fn grammar_with<'g>(&self, declared: &'g Declared) -> Grammar<'g> {
        Grammar {
            dialect: self.lexis.dialect,
            likely_dialect: self.likely_dialect,
            declared,
            has_imports: self.has_imports,
            built_in: &STANDARD_TABLE,
            unknown_atoms: UnknownAtoms::AreOperands,
        }
    }

    fn parse(&mut self) -> Result<(), Failure> {
        let grammar = self.grammar_with(&self.declared);
        let (clause, scratch) = (&mut self.clause, &mut self.parser_scratch);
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
    fn obey(&mut self) {
        let Some(root) = self.clause.root() else { return };
        if root.is("end_of_file", 0) {
            self.state = State::AfterEndOfFile;
        } else if root.priority() > 0
            && self.clause.spells(root.name_token(), "?-")
            && self.lexis.dialect.has_answers()
            && self.clause.indent() == 0
        {
            self.state = State::AfterQuery;
        }
        if self.clause.is_directive() {
            for effect in effects::effects(root) {
                self.apply(effect, Origin::File);
            }
            self.clause.pin_assertion();
        } else if !self.has_looked_for_chr && chr::may_be_rule(root) {
            self.has_looked_for_chr = true;
            self.clause.is_among_chr |= chr::is_in(self.clause.source, self.lexis);
        }
    }

    fn apply(&mut self, effect: Effect, origin: Origin) {
        self.has_imports |= matches!(effect, Effect::Library(..) | Effect::Load(..));
        let built_in = match effect {
            Effect::Library(name, _) => {
                self.clause.is_among_chr |= name == "chr";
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
            Effect::Hint(dialect) if self.lexis.dialect == Dialect::Auto => {
                return self.likely_dialect = dialect;
            }
            Effect::Hint(_) | Effect::Module => return,
        };
        built_in.iter().for_each(|rows| self.declared.add_library(rows));
    }

    /// Extends a broken clause to where the next one surely starts.
    fn recover(&mut self, failure: Failure) -> Item {
        let resumed = match failure.cause {
            Some(Cause::Unclosed) => self.clause.source.len(),
            _ => self.end_before_sure_start(),
        };
        if resumed == self.clause.source.len() {
            self.state = State::Done;
        }
        self.lexer.resume_after(TokenKind::End, resumed);
        self.clause.span.end = resumed;
        if failure.cause == Some(Cause::Preprocessor) {
            Item::Aside
        } else {
            Item::Broken(failure.fault)
        }
    }

    /// A full stop may be the error itself, as in `a :- b(.` with more goals
    /// below. So the next clause must start a line, no further in than this one.
    fn end_before_sure_start(&self) -> usize {
        let column = self.clause.indent();
        let mut end = self.lexer.offset();
        let mut after_full_stop = true;
        for token in self.lexer.clone().tokens() {
            let start = token.span().start;
            if after_full_stop && token.starts_line() && self.column_at(start) <= column {
                break;
            }
            after_full_stop = token.kind == TokenKind::End;
            end = token.span().end;
        }
        end
    }
}
