//! A context-free grammar as data.
//!
//! Variables are numbered from 0, and their names are kept elsewhere. Rules stay in the order in
//! which they were written, repeats included, so that a rule's index leads back to its text.
//! A *form* (a sentential form) is any sequence of items.

use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Symbol, Word};

/// No grammar that comes of homework has more.
const USUAL_RULES: usize = 50_000;
/// With the copies that trimming, splitting and comparing make of a rule.
const BYTES_A_RULE: usize = 400;
const STEPS_A_FURTHER_RULE: usize = BYTES_A_RULE / 2;

/// The variable [`Cfg::START`] always exists, even if it has no rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cfg {
    /// The size of the alphabet.
    pub symbols: usize,
    /// How many variables there are.
    pub variables: usize,
    pub rules: Vec<Rule>,
}

/// `head → body`. An empty body is ε.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub head: usize,
    pub body: Vec<Item>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Terminal(Symbol),
    Variable(usize),
}

impl Cfg {
    /// The start variable of every grammar.
    pub const START: usize = 0;

    /// The grammar of the empty language: a start variable with no rule.
    pub fn new(symbols: usize) -> Self {
        Self {
            symbols,
            variables: 1,
            rules: Vec::new(),
        }
    }

    /// The same alphabet and variables, with other rules.
    pub(super) fn with_rules(&self, rules: Vec<Rule>) -> Self {
        Self { rules, ..*self }
    }

    /// The same language under a new start variable, which no rule uses. Its one rule comes first.
    pub(super) fn with_fresh_start(&self) -> Self {
        let mut grammar = Cfg::new(self.symbols);
        let old_start = grammar.variables;
        grammar.add_rule(Cfg::START, [Item::Variable(old_start)]);
        grammar.embed(self);
        grammar
    }

    pub fn add_variable(&mut self) -> usize {
        self.variables += 1;
        self.variables - 1
    }

    pub fn add_rule(&mut self, head: usize, body: impl Into<Vec<Item>>) {
        self.rules.push(Rule {
            head,
            body: body.into(),
        });
    }

    /// For a construction whose result may be far larger than its input: called for each rule.
    pub(super) fn pay_for_growth(&self, budget: &mut Budget) -> Limited<()> {
        if self.rules.len() <= USUAL_RULES {
            return Ok(());
        }
        budget.keep(Cost::of(self.rules.len()) * BYTES_A_RULE)?;
        budget.spend(STEPS_A_FURTHER_RULE)
    }

    /// Copies `other` in, and returns its start variable.
    pub fn embed(&mut self, other: &Cfg) -> usize {
        let offset = self.variables;
        self.variables += other.variables;
        for rule in &other.rules {
            let body = rule.renamed_body(|variable| variable + offset);
            self.add_rule(rule.head + offset, body);
        }
        offset
    }

    /// Each terminal replaced by any of its words, which are over `symbols` symbols.
    pub fn substituted(&self, symbols: usize, words_of: impl Fn(Symbol) -> Vec<Word>) -> Cfg {
        let mut grammar = Self {
            symbols,
            ..self.with_rules(Vec::new())
        };
        let mut bodies: Vec<Vec<Item>> = Vec::new();
        for symbol in Symbol::all(self.symbols) {
            let spelled = |word: Word| Vec::from_iter(word.into_iter().map(Item::Terminal));
            let mut choices = Vec::from_iter(words_of(symbol).into_iter().map(spelled));
            if choices.len() == 1 {
                bodies.append(&mut choices);
                continue;
            }
            let variable = grammar.add_variable();
            choices
                .into_iter()
                .for_each(|body| grammar.add_rule(variable, body));
            bodies.push(vec![Item::Variable(variable)]);
        }
        for rule in &self.rules {
            let replaced = rule.body.iter().flat_map(|item| match item {
                Item::Terminal(symbol) => &bodies[symbol.index()][..],
                Item::Variable(_) => std::slice::from_ref(item),
            });
            grammar.add_rule(rule.head, Vec::from_iter(replaced.copied()));
        }
        grammar
    }

    /// The number of variables, rules and items together: what one pass over the grammar costs.
    pub fn size(&self) -> usize {
        let items: usize = self.rules.iter().map(|rule| rule.body.len()).sum();
        self.variables + self.rules.len() + items
    }

    /// For each variable, the indices of its rules.
    pub fn alternatives(&self) -> Vec<Vec<usize>> {
        let mut alternatives = vec![Vec::new(); self.variables];
        for (index, rule) in self.rules.iter().enumerate() {
            alternatives[rule.head].push(index);
        }
        alternatives
    }

    /// Whether the variable only chooses between single items, of which some are variables.
    pub(super) fn is_a_union(&self, variable: usize) -> bool {
        let mut own = self.rules.iter().filter(|rule| rule.head == variable);
        own.clone().any(Rule::has_variable) && own.all(|rule| rule.body.len() == 1)
    }

    /// Every occurrence of a terminal in a rule.
    pub(super) fn terminals(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.rules.iter().flat_map(Rule::terminals)
    }

    /// The grammar of the reversed words. Rules keep their indices.
    pub fn reversed(&self) -> Cfg {
        let mut reversed = self.clone();
        for rule in &mut reversed.rules {
            rule.body.reverse();
        }
        reversed
    }
}

impl Rule {
    /// The variables of the body, in order and with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.body.iter().filter_map(|item| item.variable())
    }

    /// The terminals of the body, in order and with repeats.
    pub(super) fn terminals(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.body.iter().filter_map(|item| item.terminal())
    }

    pub(super) fn has_variable(&self) -> bool {
        self.variables().next().is_some()
    }

    pub(super) fn renamed_body(&self, name: impl Fn(usize) -> usize) -> Vec<Item> {
        self.body.iter().map(|item| item.renamed(&name)).collect()
    }

    /// The [`Item::slot`] of each item of the body.
    pub(super) fn body_slots(&self, symbols: usize) -> Vec<usize> {
        self.body.iter().map(|item| item.slot(symbols)).collect()
    }
}

impl Item {
    pub fn terminal(self) -> Option<Symbol> {
        match self {
            Item::Terminal(symbol) => Some(symbol),
            Item::Variable(_) => None,
        }
    }

    pub fn variable(self) -> Option<usize> {
        match self {
            Item::Terminal(_) => None,
            Item::Variable(variable) => Some(variable),
        }
    }

    pub(super) fn is_terminal(&self) -> bool {
        matches!(self, Item::Terminal(_))
    }

    pub(super) fn is_variable(&self) -> bool {
        matches!(self, Item::Variable(_))
    }

    /// One numbering for both kinds of item, to index tables: the terminals, then the variables.
    pub fn slot(self, symbols: usize) -> usize {
        match self {
            Item::Terminal(symbol) => symbol.index(),
            Item::Variable(variable) => symbols + variable,
        }
    }

    /// A variable under its new number, or the same terminal.
    pub fn renamed(self, name: impl FnOnce(usize) -> usize) -> Item {
        match self {
            Item::Terminal(_) => self,
            Item::Variable(variable) => Item::Variable(name(variable)),
        }
    }
}

/// A variable at one place in a form.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub place: usize,
    pub variable: usize,
}

impl Occurrence {
    /// The variables of a form, from left to right.
    pub fn all_in(form: &[Item]) -> impl Iterator<Item = Self> + '_ {
        form.iter().enumerate().filter_map(|(place, item)| {
            let variable = item.variable()?;
            Some(Self { place, variable })
        })
    }

    /// The form with `body` in place of this variable.
    pub fn replaced(self, form: &[Item], body: &[Item]) -> Vec<Item> {
        [&form[..self.place], body, &form[self.place + 1..]].concat()
    }
}
