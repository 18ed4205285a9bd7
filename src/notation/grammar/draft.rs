//! A grammar while it is being read, from text or from JFLAP, and the checks that end the reading.

use rustc_hash::FxHashMap;

use super::Grammar;
use crate::code::Code;
use crate::notation::automaton::canonical;
use crate::notation::{Diagnostic, Limits, Parsed, Reader, Severity, Span};
use crate::phrase::quoted;
use crate::theory::{Cfg, Item, Rule};

/// Finding where a variable is used takes a pass over the rules, so only so many are explained.
const MOST_BARREN_VARIABLES: usize = 10;

/// Variables are numbered as they are first named, and the first is the start.
#[derive(Default)]
pub struct GrammarDraft {
    /// Each variable as it was first spelled.
    names: Vec<String>,
    /// By canonical name, so that `S_1` is `S1`.
    numbers: FxHashMap<String, usize>,
    rules: Vec<Rule>,
    spans: Vec<Option<Span>>,
    hidden: Vec<usize>,
    pub(super) start: Start,
}

/// Why the first variable is the start.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Start {
    /// The file's format says that it is.
    #[default]
    ByFormat,
    Stated,
    Unstated,
}

impl GrammarDraft {
    /// The variable with this name, which is added if it is new.
    pub fn variable(&mut self, name: &str) -> usize {
        *self.numbers.entry(canonical(name)).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    /// A variable that nobody wrote, to stand for a bracket or a repetition.
    pub(super) fn unnamed_variable(&mut self) -> usize {
        let variable = self.variable(&format!("<part {}>", self.names.len()));
        self.hidden.push(variable);
        variable
    }

    pub fn add(&mut self, head: usize, body: Vec<Item>, span: Option<Span>) {
        self.rules.push(Rule { head, body });
        self.spans.push(span);
    }

    pub fn finish(self, reader: &Reader) -> Parsed<Grammar> {
        let mut grammar = Grammar {
            cfg: Cfg {
                symbols: reader.alphabet.len(),
                variables: self.names.len(),
                rules: self.rules,
            },
            names: self.names,
            spans: self.spans,
            hidden: self.hidden,
        };
        check_size(&grammar.cfg, &reader.settings.limits)?;
        // After an error some rules are missing, and their variables would be blamed wrongly.
        if !reader.has_errors() {
            note_barren_variables(reader, &grammar);
        }
        if let Some(&usual_start) = self.numbers.get("S")
            && self.start != Start::Stated
        {
            doubt_start(reader, &mut grammar, usual_start, self.start);
        }
        Ok(grammar)
    }
}

fn check_size(cfg: &Cfg, limits: &Limits) -> Parsed<()> {
    if cfg.variables == 0 {
        let text = "there is no rule here; write one as `S -> aS | ε`";
        return Err(Diagnostic::error(Code::Syntax, text, None));
    }
    if cfg.variables > limits.states {
        return Err(Diagnostic::limit("variables", limits.states, None));
    }
    if cfg.size() > limits.size {
        let what = "the size of a grammar";
        return Err(Diagnostic::limit(what, limits.size, None));
    }
    Ok(())
}

/// Points out the variables from which no word comes.
fn note_barren_variables(reader: &Reader, grammar: &Grammar) {
    let productive = grammar.cfg.productive();
    let barren = (0..grammar.cfg.variables).filter(|&variable| !productive[variable]);
    for variable in barren.take(MOST_BARREN_VARIABLES) {
        reader.report(why_barren(grammar, variable).at(Severity::Note));
    }
}

fn why_barren(grammar: &Grammar, variable: usize) -> Diagnostic {
    let name = quoted(&grammar.names[variable]);
    if let Some(rule) = first_rule_of(&grammar.cfg, variable) {
        let text = format!(
            "the variable {name} never finishes: each of its rules leaves a variable that gives \
             no word"
        );
        return Diagnostic::error(Code::EndlessVariable, text, grammar.spans[rule].clone());
    }
    let uses_it = |rule: &Rule| rule.body.contains(&Item::Variable(variable));
    let first_use = grammar.cfg.rules.iter().position(uses_it);
    let span = first_use.and_then(|rule| grammar.spans[rule].clone());
    let text = format!("the variable {name} has no rule, so no word comes from it");
    Diagnostic::error(Code::UndefinedVariable, text, span)
}

/// An `S` that has rules and cannot be reached was probably meant as the start.
fn doubt_start(reader: &Reader, grammar: &mut Grammar, usual_start: usize, start: Start) {
    if grammar.cfg.reachable().contains(&usual_start) {
        return;
    }
    let Some(rule) = first_rule_of(&grammar.cfg, usual_start) else {
        return;
    };
    let first = quoted(&grammar.names[0]);
    let text = if start == Start::Unstated {
        make_start(grammar, usual_start);
        format!(
            "`S` was taken as the start variable, since {first} never leads to it; put the start's rule first"
        )
    } else {
        format!(
            "{first} was taken as the start variable because its rule is first, so `S` is never used"
        )
    };
    let span = grammar.spans[rule].clone();
    reader.report(Diagnostic::error(Code::TwoMeanings, text, span).at(Severity::Doubt));
}

/// Exchanges the numbers of this variable and the first.
fn make_start(grammar: &mut Grammar, start: usize) {
    let exchange = |variable: &mut usize| {
        if *variable == start {
            *variable = 0;
        } else if *variable == 0 {
            *variable = start;
        }
    };
    grammar.names.swap(0, start);
    for rule in &mut grammar.cfg.rules {
        exchange(&mut rule.head);
        for item in &mut rule.body {
            if let Item::Variable(variable) = item {
                exchange(variable);
            }
        }
    }
}

fn first_rule_of(cfg: &Cfg, variable: usize) -> Option<usize> {
    cfg.rules.iter().position(|rule| rule.head == variable)
}
