//! An operator-precedence parser over the tokens of one clause.
//!
//! It accepts what any supported system accepts: an argument may have any
//! priority, as in SWI-Prolog, and a prefix operator may stand where its
//! priority is too high, as in `X = \+a`.

use super::error::{Cause, MAX_DEPTH, SyntaxError};
use super::grammar::{Grammar, UnknownAtoms};
use super::guess;
use crate::stack;
use crate::syntax::dialects::{Definition, Dialect, MAX_PRIORITY, Specifier};
use crate::syntax::lexing::{Role, TokenKind};
use crate::syntax::tree::{Clause, Kind, Node};

const COMMA: Definition = Definition { priority: 1000, specifier: Specifier::Xfy };

/// Which punctuation ends a term instead of being an operator.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Until {
    Closer,
    Comma,
    CommaOrBar,
}

#[derive(Clone, Copy)]
enum Follower {
    Infix(Definition, Role),
    Postfix(Definition, Role),
    Nothing,
}

/// With the error in a box, a result fits in a register.
type Parsed<T = ()> = Result<T, Box<SyntaxError>>;

pub enum Outcome {
    Parsed,
    /// It parsed, but only by a guess that its line breaks make unlikely, as when a word alone
    /// on its line is taken for an operator. This is the error that it has without the guess.
    FarFetched(SyntaxError),
    Failed(SyntaxError),
}

/// Builds the tree of `clause` from its tokens. `pending` is scratch space.
pub fn parse(clause: &mut Clause, grammar: Grammar, pending: &mut Vec<Node>) -> Outcome {
    clause.clear_tree();
    // About every other token starts a term.
    clause.nodes.reserve(clause.tokens.len() * 2 / 3);
    pending.clear();
    let next = clause.kind_at(0);
    let mut parser = Parser {
        clause,
        grammar,
        pending,
        at: 0,
        next,
        depth: 0,
        follower: None,
        far_fetched: None,
    };
    let result =
        parser.term(MAX_PRIORITY, Until::Closer).and_then(|()| parser.expect(TokenKind::End));
    parser.clause.nodes.append(parser.pending);
    // After a list of a million items, give the memory back before the layout needs it.
    parser.pending.shrink_to(1024);
    match (result, parser.far_fetched) {
        (Ok(()), None) => Outcome::Parsed,
        (Ok(()), Some(likelier)) => Outcome::FarFetched(likelier),
        (Err(error), earlier) => {
            clause.forget_parse();
            Outcome::Failed(earlier.unwrap_or(*error))
        }
    }
}

struct Parser<'p, 's> {
    clause: &'p mut Clause<'s>,
    grammar: Grammar<'p>,
    /// Finished nodes that wait for their parent. Parsing a term adds one.
    pending: &'p mut Vec<Node>,
    /// The next token, and its kind.
    at: usize,
    next: TokenKind,
    depth: usize,
    /// The last answer of [`Self::follower`], with its token. In `a :- b, c = d ; e`, each of
    /// the open chains asks in turn what the `;` is, so the answer is remembered.
    follower: Option<(usize, Follower)>,
    /// The error that the first far-fetched guess avoided.
    far_fetched: Option<SyntaxError>,
}

/// Where a node begins.
#[derive(Clone, Copy)]
struct Start {
    token: usize,
    pending: usize,
}

impl Parser<'_, '_> {
    fn start(&self) -> Start {
        Start { token: self.at, pending: self.pending.len() }
    }

    fn finish(&mut self, start: Start, kind: Kind, priority: u16) {
        let name = match kind {
            Kind::Chain | Kind::Pair | Kind::Postfix => self.pending[start.pending].last + 1,
            _ => start.token as u32,
        };
        let children_start = self.clause.nodes.len() as u32;
        if self.pending.len() > start.pending {
            self.clause.nodes.extend_from_slice(&self.pending[start.pending..]);
            self.pending.truncate(start.pending);
            self.clause.parent_count += 1;
        }
        self.pending.push(Node {
            kind,
            priority,
            name,
            first: start.token as u32,
            last: self.at as u32 - 1,
            children_start,
            children_end: self.clause.nodes.len() as u32,
        });
    }

    fn peek(&self) -> TokenKind {
        self.next
    }

    fn go_to(&mut self, token: usize) {
        (self.at, self.next) = (token, self.clause.kind_at(token));
    }

    fn advance(&mut self) {
        self.go_to(self.at + 1);
    }

    fn take(&mut self, role: Role) {
        self.clause.tokens[self.at].role = role;
        self.advance();
    }

    fn fail<T>(&self, cause: Cause) -> Parsed<T> {
        let cause = if self.at < self.clause.tokens.len() { cause } else { Cause::MissingFullStop };
        Err(Box::new(SyntaxError { token: self.at, cause }))
    }

    fn expect(&mut self, kind: TokenKind) -> Parsed {
        if self.peek() != kind {
            return self.fail(match self.peek() {
                TokenKind::Comma | TokenKind::Bar => Cause::AfterListTail,
                _ => Cause::MissingOperator,
            });
        }
        self.advance();
        Ok(())
    }

    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return self.fail(Cause::TooDeep);
        }
        self.depth += 1;
        stack::descend(|| rule(self))?;
        self.depth -= 1;
        Ok(())
    }

    fn term(&mut self, limit: u16, until: Until) -> Parsed {
        let start = self.start();
        let mut left = self.operand(limit, until)?;
        let mut wrappings = 0;
        loop {
            let follower = self.follower(until);
            let (Follower::Infix(operator, _) | Follower::Postfix(operator, _)) = follower else {
                return Ok(());
            };
            if operator.priority > limit {
                return Ok(());
            }
            if left > operator.left_limit() {
                return self.fail(Cause::PriorityClash);
            }
            // `a! ! ! !` deepens the tree without any recursion here.
            wrappings += 1;
            if self.depth + wrappings > 2 * MAX_DEPTH {
                return self.fail(Cause::TooDeep);
            }
            left = operator.priority;
            if let Follower::Postfix(_, role) = follower {
                self.take(role);
                self.finish(start, Kind::Postfix, left);
            } else {
                stack::descend(|| self.chain(left, until))?;
                self.finish(start, Kind::Chain, left);
            }
        }
    }

    /// The operators of one priority and their right operands.
    fn chain(&mut self, priority: u16, until: Until) -> Parsed {
        let mut previous: Option<Definition> = None;
        while let Follower::Infix(operator, role) = self.follower(until)
            && operator.priority == priority
        {
            if let Some(previous) = previous
                && previous.right_limit().max(operator.left_limit()) < priority
            {
                return self.fail(Cause::PriorityClash);
            }
            previous = Some(operator);
            let token = self.at;
            self.take(role);
            self.term(priority - 1, until)?;
            if priority < COMMA.priority {
                self.pin_beside_operator_atom(token);
            }
        }
        Ok(())
    }

    fn pin_beside_operator_atom(&mut self, operator: usize) {
        let tokens = &mut self.clause.tokens;
        let operand = tokens[operator + 1];
        let symbol_follows =
            operand.role == Role::OperatorAtom && operand.kind == TokenKind::Symbol;
        let atom_precedes = tokens[operator - 1].role == Role::OperatorAtom;
        if tokens[operator].role != Role::Guessed && (symbol_follows || atom_precedes) {
            tokens[operator].role = Role::Pinned;
        }
    }

    /// What the next token is, given that an operand is before it.
    fn follower(&mut self, until: Until) -> Follower {
        match (self.peek(), self.follower) {
            (TokenKind::Comma, _) if until == Until::Closer => Follower::Infix(COMMA, Role::Infix),
            (TokenKind::Bar, _) if until == Until::CommaOrBar => Follower::Nothing,
            (_, Some((at, follower))) if at == self.at => follower,
            (kind, _) if kind.is_name() || kind == TokenKind::Bar => {
                let follower = self.named_follower();
                self.follower = Some((self.at, follower));
                follower
            }
            _ => Follower::Nothing,
        }
    }

    fn named_follower(&mut self) -> Follower {
        let uses = self.grammar.uses(self.clause, self.at);
        match (uses.infix, uses.postfix) {
            (Some(infix), postfix) if postfix.is_none() || self.operand_at(self.at + 1) => {
                let role = match self.clause.tokens[self.at - 1].role {
                    _ if self.clause.spells(self.at, ".") => Role::Pinned,
                    // Some readers take `- ;(a)` for `-` applied to `;(a)`.
                    Role::OperatorAtom | Role::Guessed => Role::Plain,
                    _ if infix.priority < COMMA.priority && self.may_start_operand() => {
                        self.role_after_word()
                    }
                    // For SWI-Prolog a quoted name is never an operator.
                    _ if self.peek() == TokenKind::Quoted => Role::Plain,
                    _ => Role::Infix,
                };
                Follower::Infix(infix, role)
            }
            (None, Some(postfix)) => Follower::Postfix(postfix, Role::Plain),
            (_, Some(postfix)) => Follower::Postfix(postfix, Role::OperatorAtom),
            _ if self.grammar.unknown_atoms == UnknownAtoms::AreOperands => Follower::Nothing,
            _ if guess::is_infix(self.clause, self.at, self.operand_at(self.at + 1)) => {
                Follower::Infix(self.guess(guess::INFIX), Role::Guessed)
            }
            _ if guess::is_postfix(self.clause, self.at) => {
                Follower::Postfix(self.guess(guess::POSTFIX), Role::Guessed)
            }
            _ => Follower::Nothing,
        }
    }

    /// Returns `guess` for the next token, and notes if a line break speaks against it.
    fn guess(&mut self, guess: Definition) -> Definition {
        let token = guess::line_break_against(self.clause, self.at, guess);
        let likelier = token.map(|token| SyntaxError { token, cause: Cause::MissingOperator });
        self.far_fetched = self.far_fetched.or(likelier);
        guess
    }

    /// Whether this operator could start the operand of the word before it, were that a
    /// prefix operator: `neg - 1` would become `neg -1`, and `neg + (A)` would become
    /// `neg +(A)`.
    fn may_start_operand(&self) -> bool {
        let (clause, at) = (&self.clause, self.at);
        let is_key = || at >= 2 && clause.spells(at - 2, ".");
        let could_join = match clause.kind_at(at + 1) {
            TokenKind::Open | TokenKind::OpenBrace => true,
            TokenKind::Number => clause.is_sign(at),
            _ => false,
        };
        // s(CASP)'s `not -p` is no subtraction.
        let is_negated = || clause.spells(at - 1, "not") && clause.is_sign(at);
        (could_join || is_negated())
            && matches!(clause.kind_at(at - 1), TokenKind::Word | TokenKind::Solo)
            && !is_key()
    }

    /// In `modedef +(A)` and `offset -1`, the blanks hint that the word is indeed a
    /// prefix operator.
    fn role_after_word(&self) -> Role {
        let tokens = &self.clause.tokens;
        let leans_right = self.clause.spells(self.at - 1, "not") || tokens[self.at + 1].is_glued();
        if leans_right && !tokens[self.at].is_glued() { Role::Pinned } else { Role::InfixAfterWord }
    }

    /// Whether an operand starts at `token`, and not an infix operator as in
    /// `- = X`.
    fn operand_at(&self, token: usize) -> bool {
        if !self.clause.kind_at(token).starts_term() {
            return false;
        }
        let uses = self.grammar.uses(self.clause, token);
        uses.infix.is_none()
            || uses.prefix.is_some_and(|prefix| prefix.priority < MAX_PRIORITY)
            || self.clause.is_glued(token + 1, TokenKind::Open)
            || self.clause.spells(token, "#") && self.dict_at(token)
            || !self.clause.kind_at(token + 1).starts_term()
    }

    /// A term without infix operators. Returns its priority.
    fn operand(&mut self, limit: u16, until: Until) -> Parsed<u16> {
        let start = self.start();
        let kind = match self.peek() {
            kind if kind.is_opener() => self.bracketed()?,
            TokenKind::Number => self.leaf(Kind::Number),
            TokenKind::Text => self.texts(),
            // Older systems take the bar of `op(1100, xfy, |)` for an atom.
            TokenKind::Bar if self.clause.kind_at(self.at + 1) == TokenKind::Close => {
                self.leaf(Kind::Atom)
            }
            kind if kind != TokenKind::Variable && !kind.is_name() => {
                return self.fail(Cause::MissingTerm);
            }
            _ if self.clause.is_glued(self.at + 1, TokenKind::Open) => {
                self.advance();
                self.items()?;
                Kind::Compound
            }
            _ if self.dict_at(self.at) => {
                self.advance();
                self.items()?;
                Kind::Dict
            }
            TokenKind::Variable => self.leaf(Kind::Variable),
            TokenKind::Word if self.at_aggregate() => return Ok(self.aggregate(start)),
            _ if self.clause.is_glued(self.at + 1, TokenKind::Number)
                && self.clause.is_sign(self.at) =>
            {
                self.advance();
                self.leaf(Kind::Number)
            }
            TokenKind::Solo if self.clause.kind_at(self.at + 1) == TokenKind::Comma => {
                self.leaf(Kind::Atom)
            }
            _ => match self.prefix_operator() {
                Some(operator) => return self.prefixed(start, operator, limit, until),
                None => Kind::Atom,
            },
        };
        self.finish(start, kind, 0);
        self.suffixes(start, kind)?;
        Ok(0)
    }

    /// Makes a node of the next token.
    fn finish_leaf(&mut self, kind: Kind) {
        let start = self.start();
        self.advance();
        self.finish(start, kind, 0);
    }

    fn leaf(&mut self, kind: Kind) -> Kind {
        self.advance();
        kind
    }

    /// One text or, in ECLiPSe, several that are read as one.
    fn texts(&mut self) -> Kind {
        let joins = self.grammar.likely_dialect == Dialect::Eclipse;
        if !joins || self.clause.kind_at(self.at + 1) != TokenKind::Text {
            return self.leaf(Kind::Text);
        }
        while self.peek() == TokenKind::Text {
            self.finish_leaf(Kind::Text);
        }
        Kind::Texts
    }

    /// ProbLog's `avg<X>`, as an argument.
    fn at_aggregate(&self) -> bool {
        let (clause, at) = (&self.clause, self.at);
        clause.kind_at(at + 2) == TokenKind::Variable
            && matches!(clause.kind_at(at + 4), TokenKind::Comma | TokenKind::Close)
            && clause.spells(at + 1, "<")
            && clause.spells(at + 3, ">")
    }

    /// Parses `avg<X>`, and returns its priority.
    fn aggregate(&mut self, start: Start) -> u16 {
        self.finish_leaf(Kind::Atom);
        self.take(Role::Pinned);
        self.finish_leaf(Kind::Variable);
        self.finish(start, Kind::Chain, 1);
        self.take(Role::Pinned);
        self.finish(start, Kind::Postfix, 1);
        0
    }

    fn dict_at(&self, token: usize) -> bool {
        let is_tag = || match self.clause.kind_at(token) {
            TokenKind::Word | TokenKind::Quoted | TokenKind::Variable => true,
            _ => self.clause.spells(token, "#"),
        };
        self.clause.is_glued(token + 1, TokenKind::OpenBrace)
            && self.grammar.dialect.has_tagged_braces()
            && is_tag()
    }

    /// Takes a name, and returns its definition if it is a prefix operator here.
    fn prefix_operator(&mut self) -> Option<Definition> {
        let uses = self.grammar.uses(self.clause, self.at);
        let next = self.at + 1;
        let (operator, role) = match uses.prefix {
            Some(prefix) if self.operand_at(next) => {
                // `table-1` is a difference to some readers and `table(-1)` to others.
                let is_ambiguous = self.peek() != TokenKind::Symbol
                    && self.grammar.uses(self.clause, next).infix.is_some();
                (Some(prefix), if is_ambiguous { Role::Pinned } else { Role::Plain })
            }
            Some(_) => (None, Role::OperatorAtom),
            None => match guess::prefix(self.clause, self.grammar, self.at) {
                Some(prefix) if self.operand_at(next) => (Some(self.guess(prefix)), Role::Guessed),
                _ if self.peek() == TokenKind::Symbol => (None, Role::OperatorAtom),
                _ => (None, Role::Plain),
            },
        };
        self.take(role);
        operator
    }

    fn prefixed(
        &mut self,
        start: Start,
        operator: Definition,
        limit: u16,
        until: Until,
    ) -> Parsed<u16> {
        let is_neck = operator.priority == MAX_PRIORITY;
        if is_neck && limit < MAX_PRIORITY && until == Until::Closer {
            self.go_to(start.token);
            return self.fail(Cause::PriorityClash);
        }
        self.nested(|parser| parser.term(operator.right_limit().min(limit), until))?;
        self.finish(start, Kind::Prefix, operator.priority);
        Ok(operator.priority.min(limit))
    }

    /// Brackets glued to a term: ECLiPSe's `M[1]`, HiLog's `f(a)(b)`.
    fn suffixes(&mut self, start: Start, base: Kind) -> Parsed {
        if !self.peek().is_opener()
            || self.clause.kind_at(self.at - 1) == TokenKind::Symbol
            || !self.at_suffix()
            || matches!(base, Kind::Number | Kind::Text | Kind::Texts)
        {
            return Ok(());
        }
        while self.at_suffix() {
            let suffix = self.start();
            let kind = match self.peek() {
                TokenKind::Open => self.items().map(|()| Kind::Compound)?,
                _ => self.bracketed()?,
            };
            self.finish(suffix, kind, 0);
        }
        self.finish(start, Kind::Apply, 0);
        Ok(())
    }

    fn at_suffix(&self) -> bool {
        let is_declared =
            |name: &str| self.grammar.declared.uses(name, self.grammar.built_in).postfix.is_some();
        let is_glued = || self.clause.tokens[self.at].is_glued();
        match self.peek() {
            TokenKind::Open => is_glued(),
            TokenKind::OpenList => is_glued() || is_declared("[]"),
            TokenKind::OpenBrace => {
                is_glued() && self.grammar.dialect.has_tagged_braces() || is_declared("{}")
            }
            _ => false,
        }
    }

    fn bracketed(&mut self) -> Parsed<Kind> {
        let opener = self.peek();
        if opener == TokenKind::OpenList {
            return self.items().map(|()| Kind::List);
        }
        self.advance();
        if opener == TokenKind::Open || self.peek() != TokenKind::CloseBrace {
            self.nested(|parser| parser.term(MAX_PRIORITY, Until::Closer))?;
        }
        self.expect(opener.closer())?;
        Ok(if opener == TokenKind::Open { Kind::Parens } else { Kind::Braces })
    }

    /// An opener, items between commas, and its closer.
    fn items(&mut self) -> Parsed {
        let closer = self.peek().closer();
        let until = if closer == TokenKind::CloseList { Until::CommaOrBar } else { Until::Comma };
        self.advance();
        if self.peek() != closer {
            self.nested(|parser| {
                loop {
                    match closer {
                        TokenKind::CloseBrace => parser.dict_item()?,
                        _ => parser.term(MAX_PRIORITY, until)?,
                    }
                    match parser.peek() {
                        TokenKind::Comma => parser.advance(),
                        TokenKind::Bar if closer == TokenKind::CloseList => {
                            parser.advance();
                            return parser.term(MAX_PRIORITY, until);
                        }
                        _ => return Ok(()),
                    }
                }
            })?;
        }
        self.expect(closer)
    }

    fn argument(&mut self) -> Parsed {
        self.term(MAX_PRIORITY, Until::Comma)
    }

    fn dict_item(&mut self) -> Parsed {
        let key = match self.peek() {
            TokenKind::Variable => Kind::Variable,
            TokenKind::Word | TokenKind::Quoted => Kind::Atom,
            TokenKind::Number => Kind::Number,
            _ => return self.argument(),
        };
        let colon = self.at + 1;
        if self.clause.kind_at(colon) != TokenKind::Symbol || self.clause.text(colon) != ":" {
            return self.argument();
        }
        let start = self.start();
        self.finish_leaf(key);
        self.take(Role::Infix);
        self.argument()?;
        self.finish(start, Kind::Pair, 0);
        Ok(())
    }
}
