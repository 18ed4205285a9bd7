//! Chomsky normal form, and the steps that lead to it, which are of use by themselves.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cfg, Item};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited};

impl Cfg {
    /// Chomsky normal form, with a start variable that no rule uses.
    pub fn to_cnf(&self, budget: &mut Budget) -> Limited<Cfg> {
        // Splitting long rules before dropping ε keeps the result quadratic in size. The other way
        // round it can be exponential.
        let binary = self.trimmed().with_fresh_start().binarised();
        let mut grammar = binary.proper(budget)?;
        grammar.replace_terminals_in_pairs();
        if self.derives_empty_word() {
            grammar.add_rule(Cfg::START, []);
        }
        Ok(grammar.trimmed())
    }

    /// Turns `A → aB` into `A → XB` and `X → a`, with one such X for each terminal.
    fn replace_terminals_in_pairs(&mut self) {
        let mut stand_ins = BTreeMap::new();
        for rule in self.rules.iter_mut().filter(|rule| rule.body.len() == 2) {
            for item in rule.body.iter_mut().filter(|item| item.is_terminal()) {
                let fresh = self.variables + stand_ins.len();
                *item = Item::Variable(*stand_ins.entry(*item).or_insert(fresh));
            }
        }
        self.variables += stand_ins.len();
        for (terminal, variable) in stand_ins {
            self.add_rule(variable, [terminal]);
        }
    }

    /// With no body longer than two. The old variables keep their numbers, and parse trees
    /// correspond one to one.
    pub fn binarised(&self) -> Cfg {
        let mut grammar = self.with_rules(Vec::new());
        // Bodies that end alike share their new variables.
        let mut variable_for = FxHashMap::default();
        for rule in &self.rules {
            let mut body = rule.body.clone();
            while body.len() > 2 {
                let last_two = body.split_off(body.len() - 2);
                let variable = *variable_for.entry(last_two).or_insert_with_key(|pair| {
                    let variable = grammar.add_variable();
                    grammar.add_rule(variable, pair.clone());
                    variable
                });
                body.push(Item::Variable(variable));
            }
            grammar.add_rule(rule.head, body);
        }
        grammar
    }

    /// With no ε-rule and no unit rule. Each variable keeps its number and loses only the empty
    /// word. The cost is exponential in the number of nullable variables in one body.
    pub fn proper(&self, budget: &mut Budget) -> Limited<Cfg> {
        let nullable = self.nullable();
        let mut bodies_of = vec![Vec::new(); self.variables];
        for rule in &self.rules {
            bodies_of[rule.head].extend(nonempty_variants(&rule.body, &nullable, budget)?);
        }
        let mut grammar = self.with_rules(Vec::new());
        for head in 0..self.variables {
            for body in bodies_through_units(head, &bodies_of, budget)? {
                // A cycle of n unit rules gives each of its variables the bodies of all n.
                grammar.pay_for_growth(budget)?;
                grammar.add_rule(head, body);
            }
        }
        Ok(grammar)
    }

    /// Whether the language is finite. In a trimmed proper grammar every cycle of variables makes
    /// words longer, so the language is finite just if there is no cycle.
    pub fn is_finite(&self, budget: &mut Budget) -> Limited<bool> {
        let grammar = self.binarised().proper(budget)?.trimmed();
        // Give each variable a single rule, which joins all its bodies. It is then productive just
        // if every variable that it uses is, which is to say that it leads to no cycle.
        let mut joined = grammar.with_rules(Vec::new());
        for head in 0..grammar.variables {
            joined.add_rule(head, []);
        }
        for rule in &grammar.rules {
            joined.rules[rule.head].body.extend(&rule.body);
        }
        Ok(joined.productive()[Cfg::START])
    }
}

/// The body with each choice of its nullable variables left out, unless that leaves nothing.
fn nonempty_variants(
    body: &[Item],
    nullable: &[bool],
    budget: &mut Budget,
) -> Limited<Vec<Vec<Item>>> {
    let mut variants = vec![Vec::new()];
    for &item in body {
        budget.spend(Cost::of(variants.len()) * 16)?;
        let mut without_item = Vec::new();
        if item.variable().is_some_and(|variable| nullable[variable]) {
            budget.spend(Cost::of(variants.len()) * body.len() * 4)?;
            without_item = variants.clone();
        }
        for variant in &mut variants {
            variant.push(item);
        }
        variants.extend(without_item);
    }
    variants.retain(|variant| !variant.is_empty());
    Ok(variants)
}

/// The bodies of `head`, and of all that its unit rules lead to, without repeats or unit rules.
fn bodies_through_units<'a>(
    head: usize,
    bodies_of: &'a [Vec<Vec<Item>>],
    budget: &mut Budget,
) -> Limited<Vec<&'a [Item]>> {
    let mut found = Vec::new();
    let mut pending = vec![head];
    // Unit bodies are remembered too, which is what ends a cycle of them.
    let mut seen = FxHashSet::default();
    while let Some(variable) = pending.pop() {
        for body in &bodies_of[variable] {
            budget.spend(Cost::of(body.len()) * 4 + 16)?;
            if !seen.insert(body) {
                continue;
            }
            match body[..] {
                [Item::Variable(next)] => pending.push(next),
                _ => found.push(body.as_slice()),
            }
        }
    }
    Ok(found)
}
