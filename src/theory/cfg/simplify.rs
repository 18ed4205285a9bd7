//! Making a grammar smaller. Nothing here changes the language.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cfg, Item, Rule};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited};

/// A longer body is not copied into the rules that use its variable, lest they grow too fast.
const LONGEST_INLINED: usize = 3;

impl Cfg {
    /// Without useless variables and repeated rules, numbered from the start outwards.
    pub fn trimmed(&self) -> Cfg {
        let (trimmed, _) = self.trimmed_with_origins();
        trimmed
    }

    /// The trimmed grammar, and the old number of each of its variables.
    pub fn trimmed_with_origins(&self) -> (Cfg, Vec<usize>) {
        // Unproductive rules go first, since dropping them can leave more variables unreachable.
        let mut productive = self.with_rules(Vec::new());
        let mut seen = FxHashSet::default();
        for index in self.productive_rules() {
            let rule = &self.rules[index];
            if seen.insert(rule) {
                productive.rules.push(rule.clone());
            }
        }
        let origins = productive.reachable();
        (productive.restricted(&origins), origins)
    }

    /// The grammar on these variables alone, numbered in this order. Their rules use no others.
    fn restricted(mut self, kept: &[usize]) -> Cfg {
        const DROPPED: usize = usize::MAX;
        let mut numbers = vec![DROPPED; self.variables];
        for (new, &old) in kept.iter().enumerate() {
            numbers[old] = new;
        }
        self.rules.retain(|rule| numbers[rule.head] != DROPPED);
        for rule in &mut self.rules {
            rule.head = numbers[rule.head];
            for item in &mut rule.body {
                *item = item.renamed(|old| numbers[old]);
            }
        }
        self.rules.sort_by_key(|rule| rule.head);
        self.variables = kept.len();
        self
    }

    /// A trimmed grammar in which each variable with only one rule is replaced by that rule's body,
    /// where it is short.
    pub fn inlined(&self, budget: &mut Budget) -> Limited<Cfg> {
        let mut grammar = self.clone();
        for (variable, rules) in self.alternatives().into_iter().enumerate() {
            if variable != Cfg::START
                && let [only] = rules[..]
                && grammar.rules[only].body.len() <= LONGEST_INLINED
            {
                budget.spend(grammar.size())?;
                let body = grammar.rules[only].body.clone();
                for rule in &mut grammar.rules {
                    rule.substitute(variable, &body);
                }
            }
        }
        Ok(grammar.trimmed())
    }

    /// A trimmed grammar with each variable replaced by its first twin.
    pub fn merged(&self, budget: &mut Budget) -> Limited<Cfg> {
        let twins = self.twins(budget)?;
        let mut grammar = self.with_rules(Vec::new());
        for rule in &self.rules {
            grammar.add_rule(rule.head, rule.renamed_body(|variable| twins[variable]));
        }
        Ok(grammar.trimmed())
    }

    /// For each variable, its first *twin*: the first variable that has the same rules once all
    /// twins are identified.
    ///
    /// Twins derive the same words, by induction on the height of a parse tree: whatever rule one
    /// applies, the other has a rule with twins in the same places. They are found as Moore's
    /// algorithm finds equivalent states. All variables start in one class, and classes are split
    /// until none changes, which takes at most one round for each variable.
    pub fn twins(&self, budget: &mut Budget) -> Limited<Vec<usize>> {
        let mut classes = vec![Cfg::START; self.variables];
        loop {
            budget.spend(Cost::of(self.size()) * 16)?;
            let refined = self.refine(&classes);
            if refined == classes {
                return Ok(classes);
            }
            classes = refined;
        }
    }

    /// Splits each class by its members' sets of bodies. A class is named by its first member.
    fn refine(&self, classes: &[usize]) -> Vec<usize> {
        let mut bodies_of = vec![Vec::new(); self.variables];
        for rule in &self.rules {
            bodies_of[rule.head].push(rule.renamed_body(|variable| classes[variable]));
        }
        let mut first_with = FxHashMap::default();
        let mut refined = Vec::with_capacity(self.variables);
        for (variable, mut bodies) in bodies_of.into_iter().enumerate() {
            bodies.sort();
            bodies.dedup();
            let signature = (classes[variable], bodies);
            refined.push(*first_with.entry(signature).or_insert(variable));
        }
        refined
    }
}

impl Rule {
    /// Puts `replacement` for every occurrence of the variable in the body.
    fn substitute(&mut self, variable: usize, replacement: &[Item]) {
        let replaced = Item::Variable(variable);
        if !self.body.contains(&replaced) {
            return;
        }
        let mut body = Vec::new();
        for &item in &self.body {
            if item == replaced {
                body.extend(replacement);
            } else {
                body.push(item);
            }
        }
        self.body = body;
    }
}
