//! What is known at a point of the document while it is being expanded.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Sibling;
use super::input::{Input, Limit};
use super::names::DISPLAYS;
use super::tokens::{Name, Token, Tokens, is_in};

/// Of groups, of environments, and of files.
pub const MOST_DEPTH: usize = 100;

#[derive(Clone)]
pub enum Meaning {
    Macro(Rc<Macro>),
    /// What LaTeX itself means by this name, whatever it has been redefined as since.
    Original(Name),
    Theorem(Rc<Theorem>),
}

#[derive(Default, PartialEq)]
pub struct Macro {
    pub parameters: Vec<Parameter>,
    pub body: Vec<Token>,
    /// What an environment ends with.
    pub closing: Option<Vec<Token>>,
}

#[derive(PartialEq)]
pub enum Parameter {
    Required,
    /// With its default.
    Optional(Vec<Token>),
    Star,
    Until(Vec<Token>),
    /// Has to be written, and is no argument.
    Literal(Token),
}

pub struct Theorem {
    pub title: Tokens,
    pub counter: Option<String>,
    /// Whether it takes a note and a label in braces, as those of `tcolorbox` do.
    pub is_box: bool,
}

/// A group or an environment, with what its end undoes.
pub struct Scope {
    pub environment: Option<Name>,
    /// Where it starts in the output.
    pub start: usize,
    pub is_students: bool,
    pub is_known_to_end: bool,
    pub hidden: Vec<(Name, Option<Meaning>)>,
    pub style_count: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ListStyle {
    Numbered,
    Described,
    Bulleted,
    /// A `trivlist`, whose items are titles.
    Titled,
    /// A problem that is in no list. It lasts until the next, so as to hold its solution.
    Problem,
    /// A part of such a problem.
    Part,
}

pub struct List {
    pub name: Name,
    pub style: ListStyle,
    pub counter: Option<String>,
    pub label: Tokens,
    /// Set by its first numbered item.
    pub depth: Option<u8>,
}

#[derive(Default)]
pub struct Counter {
    pub value: i64,
    /// The counters that start again when this one is stepped.
    pub resets: Vec<String>,
}

pub struct OpenFile {
    pub name: String,
    /// Whether it has a `\begin{document}`.
    pub is_document: bool,
    /// A package, a class, or a file that one takes in. It only defines things.
    pub is_package: bool,
}

#[derive(Default)]
pub struct Expander<'s> {
    pub input: Input,
    pub output: Tokens,
    pub bytes_left: usize,
    /// How many expansions of arguments are under way.
    pub nesting: usize,
    pub in_preamble: bool,
    pub in_mathematics: bool,
    pub meanings: HashMap<Name, Meaning>,
    /// The names that only the prelude has defined.
    pub presets: HashSet<Name>,
    pub is_global: bool,
    pub scopes: Vec<Scope>,
    /// For each open conditional, whether it was decided.
    pub conditions: Vec<bool>,
    pub counters: HashMap<String, Counter>,
    pub lists: Vec<List>,
    pub declared_lists: HashMap<String, ListStyle>,
    /// By the list's name and level, of which 0 means any.
    pub list_settings: HashMap<(String, usize), Tokens>,
    /// The last number of the last list with each counter.
    pub resumable: HashMap<String, i64>,
    pub has_problems: bool,
    /// The `\tikzset` and `\tikzstyle` commands in force.
    pub styles: Vec<Token>,
    pub siblings: &'s [Sibling<'s>],
    pub open_files: Vec<OpenFile>,
    pub included: Vec<String>,
}

impl Expander<'_> {
    pub fn is_muted(&self) -> bool {
        (self.in_preamble || self.in_package()) && self.nesting == 0
    }

    pub fn in_package(&self) -> bool {
        self.open_files.last().is_some_and(|file| file.is_package)
    }

    pub fn emit(&mut self, token: Token) {
        if !self.is_muted() {
            self.follow_mathematics(&token);
            self.write(token);
        }
    }

    /// Even in the preamble, since what is missing there may change any answer.
    pub fn unknown(&mut self, what: &str) {
        self.write(Token::Unknown(what.into()));
    }

    fn write(&mut self, token: Token) {
        match self.bytes_left.checked_sub(token.size()) {
            Some(left) => self.bytes_left = left,
            None => self.input.passed = Some(Limit::Bytes),
        }
        self.output.push(token.at(self.input.place));
    }

    /// Emits tokens that are expanded already.
    pub fn emit_all(&mut self, tokens: Tokens) {
        tokens
            .into_iter()
            .for_each(|placed| self.emit(placed.token));
    }

    pub fn last_emitted(&self) -> Option<&Token> {
        self.output.last().map(|placed| &placed.token)
    }

    fn follow_mathematics(&mut self, token: &Token) {
        self.in_mathematics = match token {
            Token::Char('$') if self.last_emitted() != Some(token) => !self.in_mathematics,
            Token::Command(name) if matches!(&**name, "(" | "[") => true,
            Token::Command(name) if matches!(&**name, ")" | "]") => false,
            Token::Begin(name) if is_in(DISPLAYS, name.trim_end_matches('*')) => true,
            Token::End(name) if is_in(DISPLAYS, name.trim_end_matches('*')) => false,
            Token::Paragraph | Token::Mark(_) => false,
            _ => self.in_mathematics,
        };
    }

    pub fn define(&mut self, name: Name, meaning: Meaning) {
        self.presets.remove(&name);
        let old = self.meanings.insert(name.clone(), meaning);
        if !std::mem::take(&mut self.is_global)
            && let Some(scope) = self.scopes.last_mut()
        {
            scope.hidden.push((name, old));
        }
    }

    /// Defines a macro that has no parameters.
    pub fn define_as(&mut self, name: &str, body: Vec<Token>) {
        let definition = Macro {
            body,
            ..Macro::default()
        };
        self.define(name.into(), Meaning::Macro(Rc::new(definition)));
    }

    pub fn open_scope(&mut self, environment: Option<Name>, is_students: bool) {
        if self.scopes.len() >= MOST_DEPTH {
            self.input.passed = Some(Limit::Depth);
        }
        self.scopes.push(Scope {
            environment,
            start: self.output.len(),
            is_students,
            is_known_to_end: false,
            hidden: Vec::new(),
            style_count: self.styles.len(),
        });
    }

    pub fn close_scope(&mut self) -> Option<Scope> {
        let mut scope = self.scopes.pop()?;
        for (name, old) in scope.hidden.drain(..).rev() {
            match old {
                Some(meaning) => self.meanings.insert(name, meaning),
                None => self.meanings.remove(&name),
            };
        }
        self.styles.truncate(scope.style_count);
        Some(scope)
    }

    pub fn scope_of(&self, environment: &str) -> Option<usize> {
        let is_it = |scope: &Scope| scope.environment.as_deref() == Some(environment);
        self.scopes.iter().rposition(is_it)
    }

    pub fn in_picture(&self) -> bool {
        self.scope_of("tikzpicture").is_some()
    }
}

pub fn unplaced(tokens: Tokens) -> Vec<Token> {
    tokens.into_iter().map(|placed| placed.token).collect()
}
