//! A PDA while it is being read. Stack symbols are numbered in the order in which they are met.

use super::Pushdown;
use crate::code::Code;
use crate::notation::automaton::{Draft, canonical};
use crate::notation::{Diagnostic, Parsed, Reader, Severity, Span};
use crate::theory::cfg::pda::{Acceptance, Move};
use crate::theory::{Pda, Regex, State, Symbol};

/// What textbooks call the symbol that starts on the stack, likeliest first.
const BOTTOM_NAMES: [&str; 6] = ["Z0", "Z", "$", "⊥", "#", "z"];
/// Typed text may use these as single symbols without declaring them.
const UNDECLARED_LONG_NAMES: [&str; 2] = ["Z0", "z0"];
const MOST_STACK_SYMBOLS: usize = 1_000;

#[derive(Default)]
pub struct PushdownDraft {
    pub states: Draft,
    /// It stops growing at one past the limit, which is enough for `finish` to refuse.
    stack_names: Vec<String>,
    moves: Vec<Move>,
    spans: Vec<Option<Span>>,
}

/// An arrow as it was written, which may stand for several moves.
pub struct Transition {
    pub from: State,
    /// The words that it may read.
    pub labels: Vec<Regex>,
    pub pop: Vec<usize>,
    pub push: Vec<usize>,
    pub to: State,
}

impl PushdownDraft {
    /// Makes each name one stack symbol, however many characters it has.
    pub fn declare_stack<'t>(&mut self, names: impl IntoIterator<Item = &'t str>) {
        for name in names {
            if !name.is_empty() {
                self.stack_symbol(&canonical(name));
            }
        }
    }

    pub fn find_stack_symbol(&self, name: &str) -> Option<usize> {
        self.stack_names.iter().position(|known| known == name)
    }

    /// The stack symbols in a file's field. Each character is one, apart from declared names.
    pub fn stack_word(&mut self, text: &str) -> Vec<usize> {
        let mut word = Vec::new();
        for piece in text.split_whitespace() {
            word.extend(self.spell(piece, &[]));
        }
        word
    }

    /// The same for typed text, where `Z0` and `Z_0` are one symbol too.
    pub fn typed_stack_word(&mut self, text: &str) -> Vec<usize> {
        let mut word = Vec::new();
        for piece in text.split_whitespace() {
            word.extend(self.spell(&piece.replace('_', ""), &UNDECLARED_LONG_NAMES));
        }
        word
    }

    /// Cuts text without spaces into stack symbols, taking the longest name each time.
    fn spell(&mut self, mut text: &str, more_names: &[&str]) -> Vec<usize> {
        let mut word = Vec::new();
        while !text.is_empty() && !self.has_too_many_stack_symbols() {
            let known_names = self.stack_names.iter().map(String::as_str);
            let mut length = text.ceil_char_boundary(1);
            for name in known_names.chain(more_names.iter().copied()) {
                if text.starts_with(name) {
                    length = length.max(name.len());
                }
            }
            let (name, rest) = text.split_at(length);
            word.push(self.stack_symbol(name));
            text = rest;
        }
        word
    }

    /// The symbol with this name, which is added if it is new. Past the limit it is a stand-in.
    fn stack_symbol(&mut self, name: &str) -> usize {
        if let Some(symbol) = self.find_stack_symbol(name) {
            return symbol;
        }
        if !self.has_too_many_stack_symbols() {
            self.stack_names.push(name.to_owned());
        }
        self.stack_names.len() - 1
    }

    fn has_too_many_stack_symbols(&self) -> bool {
        self.stack_names.len() > MOST_STACK_SYMBOLS
    }

    /// Adds the moves for each label. Messages about them will point at `written`.
    pub fn add(&mut self, reader: &Reader, transition: &Transition, written: &str) -> Parsed<()> {
        let most_moves = reader.settings.limits.states;
        let span = reader.span(written);
        for label in &transition.labels {
            let word = label.leaves();
            if Regex::word(&word) != *label {
                let message = "a move of a PDA reads a symbol, a word or ε, not a regex";
                return Err(Diagnostic::error(Code::Syntax, message, span));
            }
            if self.moves.len() + word.len() > most_moves {
                return Err(Diagnostic::limit("moves", most_moves, span));
            }
            self.add_path(transition, &word);
            self.spans.resize(self.moves.len(), span.clone());
        }
        Ok(())
    }

    /// Reads a word a symbol at a time, through new states. The first move changes the stack.
    fn add_path(&mut self, transition: &Transition, word: &[Symbol]) {
        let mut step = Move {
            from: transition.from,
            read: word.first().copied(),
            pop: transition.pop.clone(),
            push: transition.push.clone(),
            to: transition.to,
        };
        for &symbol in word.iter().skip(1) {
            let via = self.states.hidden_state();
            self.moves.push(Move { to: via, ..step });
            step = Move {
                from: via,
                read: Some(symbol),
                pop: Vec::new(),
                push: Vec::new(),
                to: transition.to,
            };
        }
        self.moves.push(step);
    }

    /// A usual name for the bottom that no move brings onto the stack, except to put it back. It
    /// must have been there from the start.
    pub fn implied_bottom(&self) -> Option<&'static str> {
        BOTTOM_NAMES.into_iter().find(|name| {
            let Some(symbol) = self.find_stack_symbol(name) else {
                return false;
            };
            let brings_it =
                |step: &Move| step.push.contains(&symbol) && !step.pop.contains(&symbol);
            !self.moves.iter().any(brings_it)
        })
    }

    /// Whether it has moves, and none of them can be taken on an empty stack.
    pub fn always_pops(&self) -> bool {
        !self.moves.is_empty() && self.moves.iter().all(|step| !step.pop.is_empty())
    }

    /// Builds the PDA. `bottom` starts on the stack, and `advice` says how this format marks the
    /// start state.
    pub fn finish(
        mut self,
        reader: &Reader,
        bottom: Option<&str>,
        advice: &str,
    ) -> Parsed<Pushdown> {
        let bottom = bottom.map(|name| self.stack_symbol(&canonical(name)));
        let has_too_many_stack_symbols = self.has_too_many_stack_symbols();
        let states = self.states.finish(reader, advice)?;
        let start = match states.nfa.starts[..] {
            [start] => start,
            // Only after an error has been reported, so this PDA is never run.
            [] => State::FIRST,
            _ => {
                let message = "a PDA has exactly one start state";
                return Err(Diagnostic::error(Code::Syntax, message, None));
            }
        };
        if has_too_many_stack_symbols {
            return Err(Diagnostic::limit("stack symbols", MOST_STACK_SYMBOLS, None));
        }
        let acceptance = reader.settings.acceptance;
        if acceptance != Acceptance::EmptyStack && states.nfa.finals().next().is_none() {
            let text =
                "no state is accepting, and here a PDA accepts by final state, not by empty stack";
            reader.report(Diagnostic::error(Code::NoAcceptingState, text, None).at(Severity::Note));
        }

        let pda = Pda {
            symbols: reader.alphabet.len(),
            stack_symbols: self.stack_names.len(),
            start,
            accepting: states.nfa.accepting.clone(),
            bottom,
            acceptance,
            moves: self.moves,
        };
        Ok(Pushdown {
            pda,
            states,
            stack_names: self.stack_names,
            spans: self.spans,
        })
    }
}
