//! Rewriting a grammar into simpler shapes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cfg, Item, Rule};
use crate::theory::{Budget, Limited};

impl Cfg {
    /// Without useless variables and repeated rules, numbered from the start outwards.
    pub fn trimmed(&self) -> Cfg {
        self.trimmed_with_origins().0
    }

    /// The trimmed grammar, and the old number of each of its variables.
    pub fn trimmed_with_origins(&self) -> (Cfg, Vec<usize>) {
        let productive = self.productive();
        let mut seen = FxHashSet::default();
        let finishing = self
            .rules
            .iter()
            .filter(|rule| rule.variables().all(|v| productive[v]) && seen.insert(*rule));
        let mut grammar = Cfg {
            rules: finishing.cloned().collect(),
            ..*self
        };
        let origins = grammar.reachable();
        let mut number = vec![usize::MAX; self.variables];
        origins
            .iter()
            .enumerate()
            .for_each(|(new, &old)| number[old] = new);
        grammar.rules.retain(|rule| number[rule.head] != usize::MAX);
        for rule in &mut grammar.rules {
            rule.head = number[rule.head];
            rule.body
                .iter_mut()
                .for_each(|item| *item = item.renamed(|old| number[old]));
        }
        grammar.rules.sort_by_key(|rule| rule.head);
        grammar.variables = origins.len();
        (grammar, origins)
    }

    /// With no body longer than two. The old variables keep their numbers, and parse trees correspond one to one.
    pub fn binarised(&self) -> Cfg {
        let mut grammar = Cfg {
            rules: Vec::new(),
            ..*self
        };
        let mut helpers = FxHashMap::default();
        for rule in &self.rules {
            let mut body = rule.body.clone();
            while body.len() > 2 {
                let pair = body.split_off(body.len() - 2);
                let helper = *helpers.entry(pair).or_insert_with_key(|pair| {
                    let helper = grammar.add_variable();
                    grammar.add_rule(helper, pair.clone());
                    helper
                });
                body.push(Item::Variable(helper));
            }
            grammar.add_rule(rule.head, body);
        }
        grammar
    }

    /// With no ε-rule and no unit rule. Each variable keeps its number and loses only the empty word.
    pub fn proper(&self, budget: &mut Budget) -> Limited<Cfg> {
        let nullable = self.nullable();
        let mut bodies = vec![Vec::new(); self.variables];
        for rule in &self.rules {
            let mut choices = vec![Vec::new()];
            for &item in &rule.body {
                let optional = item.variable().is_some_and(|variable| nullable[variable]);
                let without = if optional {
                    choices.clone()
                } else {
                    Vec::new()
                };
                budget
                    .spend(choices.len() * (16 + if optional { 4 * rule.body.len() } else { 0 }))?;
                choices.iter_mut().for_each(|body| body.push(item));
                choices.extend(without);
            }
            bodies[rule.head].extend(choices.into_iter().filter(|body| !body.is_empty()));
        }
        let mut grammar = Cfg {
            rules: Vec::new(),
            ..*self
        };
        for head in 0..self.variables {
            let (mut sources, mut seen) = (vec![head], FxHashSet::default());
            while let Some(source) = sources.pop() {
                for body in &bodies[source] {
                    budget.spend(16 + 4 * body.len())?;
                    match body[..] {
                        _ if !seen.insert(body) => {}
                        [Item::Variable(next)] => sources.push(next),
                        _ => grammar.add_rule(head, body.clone()),
                    }
                }
            }
        }
        Ok(grammar)
    }

    /// A trimmed grammar with each variable that has only one rule replaced by that rule's body, where it is short.
    pub fn inlined(&self, budget: &mut Budget) -> Limited<Cfg> {
        let mut grammar = self.clone();
        for (variable, rules) in self.alternatives().into_iter().enumerate().skip(1) {
            if let [only] = rules[..]
                && grammar.rules[only].body.len() <= 3
            {
                budget.spend(grammar.size())?;
                let body = grammar.rules[only].body.clone();
                for rule in grammar
                    .rules
                    .iter_mut()
                    .filter(|rule| rule.body.contains(&Item::Variable(variable)))
                {
                    let expand = |&item| {
                        if item == Item::Variable(variable) {
                            body.clone()
                        } else {
                            vec![item]
                        }
                    };
                    rule.body = rule.body.iter().flat_map(expand).collect();
                }
            }
        }
        Ok(grammar.trimmed())
    }

    /// For each variable, the first one that has the same rules once all such variables are identified.
    pub fn twins(&self, budget: &mut Budget) -> Limited<Vec<usize>> {
        let mut class = vec![0; self.variables];
        loop {
            budget.spend(16 * self.size())?;
            let mut signatures: Vec<Vec<Vec<Item>>> = vec![Vec::new(); self.variables];
            for rule in &self.rules {
                signatures[rule.head].push(
                    rule.body
                        .iter()
                        .map(|item| item.renamed(|v| class[v]))
                        .collect(),
                );
            }
            let mut first = FxHashMap::default();
            let refined = signatures
                .into_iter()
                .enumerate()
                .map(|(variable, mut signature)| {
                    signature.sort();
                    signature.dedup();
                    *first
                        .entry((class[variable], signature))
                        .or_insert(variable)
                });
            let refined: Vec<_> = refined.collect();
            if refined == class {
                return Ok(class);
            }
            class = refined;
        }
    }

    /// With twins identified.
    pub fn merged(&self, budget: &mut Budget) -> Limited<Cfg> {
        let twins = self.twins(budget)?;
        let rename = |rule: &Rule| Rule {
            body: rule.body.iter().map(|i| i.renamed(|v| twins[v])).collect(),
            ..*rule
        };
        Ok(Cfg {
            rules: self.rules.iter().map(rename).collect(),
            ..*self
        }
        .trimmed())
    }

    /// Chomsky normal form, with a start variable that no rule uses.
    pub fn to_cnf(&self, budget: &mut Budget) -> Limited<Cfg> {
        let mut grammar = Cfg::new(self.symbols);
        let start = grammar.embed(&self.trimmed());
        grammar.add_rule(0, [Item::Variable(start)]);
        let mut grammar = grammar.binarised().proper(budget)?;
        let mut stand_ins = std::collections::BTreeMap::new();
        for rule in grammar.rules.iter_mut().filter(|rule| rule.body.len() == 2) {
            for item in rule
                .body
                .iter_mut()
                .filter(|item| item.terminal().is_some())
            {
                let fresh = grammar.variables + stand_ins.len();
                *item = Item::Variable(*stand_ins.entry(*item).or_insert(fresh));
            }
        }
        grammar.variables += stand_ins.len();
        stand_ins
            .into_iter()
            .for_each(|(terminal, variable)| grammar.add_rule(variable, [terminal]));
        if self.nullable()[0] {
            grammar.add_rule(0, []);
        }
        Ok(grammar.trimmed())
    }

    /// Whether the language is finite: no useful variable of the proper grammar leads back to itself.
    pub fn is_finite(&self, budget: &mut Budget) -> Limited<bool> {
        let grammar = self.binarised().proper(budget)?.trimmed();
        let mut all_at_once = Cfg {
            rules: (0..grammar.variables)
                .map(|head| Rule { head, body: vec![] })
                .collect(),
            ..grammar
        };
        grammar
            .rules
            .iter()
            .for_each(|rule| all_at_once.rules[rule.head].body.extend(&rule.body));
        Ok(all_at_once.productive()[0])
    }
}
