//! Grammars: `S -> aS | ε`, BNF and EBNF. The first rule's variable is the start, unless the
//! text names another (see `start`), or there is an `S` that it cannot reach.
//!
//! ```text
//! rule         = name arrow alternatives
//! arrow        = "->" | "-->" | "::=" | ":="
//! name         = letter { letter | digit | "_" | "'" } | "<" text ">"
//! alternatives = { factor } { ("|" | "/" | "∪" | " + " | " or ") { factor } }
//! factor       = (item | bracket) { "*" | "+" | "?" }
//! bracket      = "(" alternatives ")" | "[" alternatives "]" | "{" alternatives "}"
//! item         = name | symbol | quoted word | ε | ∅
//! ```
//!
//! A body such as `aS1b` can be split only once the variables are known, so there are two passes.
//! `lines` finds the rules and their heads; then `body` reads each right side, with `items` to
//! tell variables from terminals. Each file lists its own recovery rules.

mod body;
mod draft;
mod items;
mod lines;
mod punctuation;
mod quoting;
mod sides;
mod start;
mod statements;
mod written;

pub use draft::GrammarDraft;
use draft::Start;
use items::Vocabulary;
pub use lines::recognises;

use super::{Parsed, Reader, Span};
use crate::theory::{Alphabet, Cfg, Item, Rule};

#[derive(Clone, Debug)]
pub struct Grammar {
    pub cfg: Cfg,
    pub names: Vec<String>,
    /// Where each rule was written.
    pub spans: Vec<Option<Span>>,
    /// The variables that nobody wrote, which stand for brackets and repetitions. Sorted.
    pub hidden: Vec<usize>,
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Grammar> {
    let written = lines::read(reader, lines);
    let mut draft = GrammarDraft::default();
    // The first variable to be named is the start.
    match start::stated(reader, &written) {
        Some(name) => {
            draft.variable(name);
            draft.start = Start::Stated;
        }
        None => draft.start = Start::Unstated,
    }
    let vocabulary = Vocabulary::new(reader, &written.rules, &mut draft);
    for rule in &written.rules {
        reader.recover(body::read(reader, &vocabulary, rule, &mut draft));
    }
    draft.finish(reader)
}

impl Grammar {
    /// Names the variables S, A, B, … if there are enough letters that the alphabet does not use.
    pub fn lettered(cfg: Cfg, alphabet: &Alphabet) -> Self {
        let letters: Vec<_> = "SABCDEFGHIJKLMNOPQRTUVWXYZ"
            .chars()
            .filter(|&letter| !alphabet.uses(letter))
            .collect();
        let name = |variable: usize| {
            if cfg.variables <= letters.len() {
                letters[variable].to_string()
            } else {
                format!("<V{variable}>")
            }
        };
        Self {
            names: (0..cfg.variables).map(name).collect(),
            spans: vec![None; cfg.rules.len()],
            hidden: Vec::new(),
            cfg,
        }
    }

    pub fn has_hidden(&self, form: &[Item]) -> bool {
        let mut variables = form.iter().filter_map(|item| item.variable());
        variables.any(|variable| self.hidden.binary_search(&variable).is_ok())
    }

    /// Whether a rule stands as it was written, with no bracket or star.
    pub fn is_plain(&self, rule: &Rule) -> bool {
        self.hidden.binary_search(&rule.head).is_err() && !self.has_hidden(&rule.body)
    }

    /// The rules, by index, that were written with brackets or stars.
    pub fn extended_rules(&self) -> Vec<usize> {
        let mut indices = Vec::from_iter(0..self.cfg.rules.len());
        indices.retain(|&index| {
            let rule = &self.cfg.rules[index];
            self.hidden.binary_search(&rule.head).is_err() && self.has_hidden(&rule.body)
        });
        indices
    }
}
