//! Context-free grammars and pushdown automata.

pub mod ambiguity;
pub mod earley;
pub mod forms;
mod normal;
pub mod pda;
pub mod proof;
mod triples;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub use pda::Pda;

use super::random::Random;
use super::{Budget, Limited, Nfa, State, Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Terminal(Symbol),
    Variable(usize),
}

impl Item {
    pub fn terminal(self) -> Option<Symbol> {
        if let Item::Terminal(symbol) = self {
            Some(symbol)
        } else {
            None
        }
    }

    pub fn variable(self) -> Option<usize> {
        if let Item::Variable(variable) = self {
            Some(variable)
        } else {
            None
        }
    }

    /// A dense number: the terminals, then the variables.
    pub fn slot(self, symbols: usize) -> usize {
        match self {
            Item::Terminal(symbol) => symbol.index(),
            Item::Variable(variable) => symbols + variable,
        }
    }

    pub fn renamed(self, name: impl FnOnce(usize) -> usize) -> Item {
        self.variable()
            .map_or(self, |variable| Item::Variable(name(variable)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub head: usize,
    pub body: Vec<Item>,
}

impl Rule {
    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.body.iter().filter_map(|item| item.variable())
    }

    pub fn is_right_linear(&self) -> bool {
        self.body
            .iter()
            .rev()
            .skip(1)
            .all(|item| item.terminal().is_some())
    }

    pub fn is_left_linear(&self) -> bool {
        self.body
            .iter()
            .skip(1)
            .all(|item| item.terminal().is_some())
    }
}

/// Variable 0 is the start, and always exists.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cfg {
    pub symbols: usize,
    pub variables: usize,
    pub rules: Vec<Rule>,
}

impl Cfg {
    /// The grammar of the empty language: a start variable with no rule.
    pub fn new(symbols: usize) -> Self {
        Self {
            symbols,
            variables: 1,
            rules: Vec::new(),
        }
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

    /// Copies `other` in, and returns its start variable.
    pub fn embed(&mut self, other: &Cfg) -> usize {
        let base = self.variables;
        self.variables += other.variables;
        for rule in &other.rules {
            self.add_rule(
                rule.head + base,
                Vec::from_iter(rule.body.iter().map(|item| item.renamed(|v| v + base))),
            );
        }
        base
    }

    pub fn size(&self) -> usize {
        self.variables
            + self
                .rules
                .iter()
                .map(|rule| rule.body.len() + 1)
                .sum::<usize>()
    }

    /// For each variable, the indices of its rules.
    pub fn alternatives(&self) -> Vec<Vec<usize>> {
        let mut alternatives = vec![Vec::new(); self.variables];
        self.rules
            .iter()
            .enumerate()
            .for_each(|(index, rule)| alternatives[rule.head].push(index));
        alternatives
    }

    /// For each variable, the rules that use it, once for each use.
    fn uses(&self) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.variables];
        for (index, rule) in self.rules.iter().enumerate() {
            rule.variables()
                .for_each(|variable| uses[variable].push(index));
        }
        uses
    }

    /// The variables that can finish using only the rules that `allowed` admits.
    fn finishing(&self, allowed: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let uses = self.uses();
        let mut waiting: Vec<_> = self
            .rules
            .iter()
            .map(|rule| rule.variables().count())
            .collect();
        let mut ready: Vec<_> = (0..waiting.len())
            .filter(|&index| waiting[index] == 0)
            .collect();
        let mut finishes = vec![false; self.variables];
        while let Some(rule) = ready.pop().map(|index| &self.rules[index]) {
            if allowed(rule) && !std::mem::replace(&mut finishes[rule.head], true) {
                for &user in &uses[rule.head] {
                    waiting[user] -= 1;
                    ready.extend((waiting[user] == 0).then_some(user));
                }
            }
        }
        finishes
    }

    pub fn productive(&self) -> Vec<bool> {
        self.finishing(|_| true)
    }

    pub fn nullable(&self) -> Vec<bool> {
        self.finishing(|rule| rule.body.iter().all(|item| item.terminal().is_none()))
    }

    /// The variables that the start leads to, breadth-first.
    pub fn reachable(&self) -> Vec<usize> {
        let alternatives = self.alternatives();
        let (mut order, mut seen) = (vec![0], vec![false; self.variables]);
        seen[0] = true;
        let mut done = 0;
        while let Some(&variable) = order.get(done) {
            done += 1;
            let used = alternatives[variable]
                .iter()
                .flat_map(|&index| self.rules[index].variables());
            order.extend(used.filter(|&next| !std::mem::replace(&mut seen[next], true)));
        }
        order
    }

    pub fn reversed(&self) -> Cfg {
        let mut reversed = self.clone();
        reversed
            .rules
            .iter_mut()
            .for_each(|rule| rule.body.reverse());
        reversed
    }

    pub fn is_right_linear(&self) -> bool {
        self.rules.iter().all(Rule::is_right_linear)
    }

    pub fn is_left_linear(&self) -> bool {
        self.rules.iter().all(Rule::is_left_linear)
    }

    /// The automaton of a right- or left-linear grammar; its first states are the variables.
    pub fn to_nfa(&self) -> Option<Nfa> {
        if !self.is_right_linear() {
            return self
                .is_left_linear()
                .then(|| self.reversed().to_nfa())
                .flatten()
                .map(|nfa| nfa.reversed());
        }
        let mut nfa = Nfa {
            starts: vec![State::FIRST],
            accepting: vec![false; self.variables],
            ..Nfa::new(self.symbols)
        };
        let mut end = None;
        for rule in &self.rules {
            let word: Word = rule
                .body
                .iter()
                .filter_map(|item| item.terminal())
                .collect();
            match rule.body.last() {
                None => nfa.accepting[rule.head] = true,
                Some(&Item::Variable(next)) => {
                    nfa.add_path(State::new(rule.head), &word, State::new(next))
                }
                Some(_) => {
                    let end = *end.get_or_insert_with(|| nfa.add_state(true));
                    nfa.add_path(State::new(rule.head), &word, end);
                }
            }
        }
        Some(nfa)
    }

    /// A right-linear grammar, with a variable for each useful state.
    pub fn from_nfa(nfa: &Nfa) -> Cfg {
        let nfa = nfa.with_one_start().trimmed();
        let mut grammar = Cfg {
            variables: nfa.len(),
            ..Cfg::new(nfa.symbols)
        };
        for arrow in &nfa.arrows {
            let body = arrow
                .label
                .map(Item::Terminal)
                .into_iter()
                .chain([Item::Variable(arrow.to.index())]);
            grammar.add_rule(arrow.from.index(), Vec::from_iter(body));
        }
        nfa.finals()
            .for_each(|state| grammar.add_rule(state.index(), []));
        grammar.rules.sort_by_key(|rule| rule.head);
        grammar
    }

    /// Each variable's first shortest word, by Knuth's generalisation of Dijkstra's algorithm.
    pub fn shortest_words(&self, budget: &mut Budget) -> Limited<Vec<Option<Word>>> {
        budget.spend(8 * self.size())?;
        let uses = self.uses();
        let mut waiting: Vec<_> = self
            .rules
            .iter()
            .map(|rule| rule.variables().count())
            .collect();
        let mut ready: Vec<_> = (0..waiting.len())
            .filter(|&index| waiting[index] == 0)
            .collect();
        let mut words: Vec<Option<Word>> = vec![None; self.variables];
        let mut queue = BinaryHeap::new();
        loop {
            for rule in ready
                .drain(..)
                .map(|index| &self.rules[index])
                .filter(|rule| words[rule.head].is_none())
            {
                let word = spell(&rule.body, &words, budget)?;
                queue.push(Reverse((word.len(), word, rule.head)));
            }
            let Some(Reverse((_, word, head))) = queue.pop() else {
                return Ok(words);
            };
            if words[head].is_none() {
                words[head] = Some(word);
                for &user in &uses[head] {
                    waiting[user] -= 1;
                    ready.extend((waiting[user] == 0).then_some(user));
                }
            }
        }
    }

    /// Seeded words from derivations of growing size.
    pub fn samples(
        &self,
        count: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Limited<Vec<Word>> {
        let grammar = self.trimmed();
        let (shortest, alternatives) = (grammar.shortest_words(budget)?, grammar.alternatives());
        let mut words = Vec::new();
        for round in (0..count).filter(|_| shortest[0].is_some()) {
            let mut form = vec![Item::Variable(0)];
            for steps_left in (0..8 + round / 3).rev() {
                budget.spend(4 * form.len())?;
                let open: Vec<_> = form
                    .iter()
                    .enumerate()
                    .filter_map(|(at, i)| Some((at, i.variable()?)))
                    .collect();
                let Some(&(at, variable)) = open.get(random.below(open.len().max(1))) else {
                    break;
                };
                // The last variable is kept alive until near the end, or most samples would be tiny.
                let mut bodies: Vec<_> = alternatives[variable]
                    .iter()
                    .map(|&index| &grammar.rules[index])
                    .collect();
                if open.len() == 1
                    && steps_left > 1
                    && bodies.iter().any(|rule| rule.variables().next().is_some())
                {
                    bodies.retain(|rule| rule.variables().next().is_some());
                }
                form.splice(
                    at..=at,
                    bodies[random.below(bodies.len())].body.iter().copied(),
                );
            }
            words.push(spell(&form, &shortest, budget)?);
        }
        Ok(words)
    }
}

/// The form with each variable replaced by its word.
fn spell(form: &[Item], words: &[Option<Word>], budget: &mut Budget) -> Limited<Word> {
    let mut word = Word::new();
    for item in form {
        let part = match item {
            Item::Terminal(symbol) => std::slice::from_ref(symbol),
            Item::Variable(variable) => words[*variable].as_deref().unwrap_or_default(),
        };
        budget.spend(4 * part.len() + 4)?;
        word.extend(part);
    }
    Ok(word)
}
