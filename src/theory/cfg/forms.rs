//! The shapes that a problem can require of a grammar: a normal form, or the LL(1) condition.
//!
//! Each check looks at the grammar as it was written, and names the rules at fault by index.

use rustc_hash::FxHashMap;

use super::first::{FirstSets, follow_sets};
use super::{Cfg, Item, Rule};
use crate::theory::{Budget, Limited, Symbol};

/// Two rules, by index, that one lookahead does not tell apart.
pub struct Conflict {
    pub rules: [usize; 2],
    /// `None` is the end of the word.
    pub lookahead: Option<Symbol>,
}

impl Cfg {
    /// The rules that are not in Chomsky normal form: `A → a` or `A → BC`.
    pub fn outside_cnf(&self) -> Vec<usize> {
        self.outside(|body| {
            matches!(
                body,
                [Item::Terminal(_)] | [Item::Variable(_), Item::Variable(_)]
            )
        })
    }

    /// The rules that are not in Greibach normal form: a terminal, then only variables.
    pub fn outside_gnf(&self) -> Vec<usize> {
        self.outside(|body| match body {
            [Item::Terminal(_), rest @ ..] => rest.iter().all(Item::is_variable),
            _ => false,
        })
    }

    /// The rules whose bodies do not fit. `S → ε` is allowed if no rule uses the start variable,
    /// since a language with ε would otherwise have no normal form.
    pub fn outside(&self, fits: impl Fn(&[Item]) -> bool) -> Vec<usize> {
        let mut used = self.rules.iter().flat_map(Rule::variables);
        let start_is_used = used.any(|variable| variable == Cfg::START);
        let mut outside = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let is_excused = rule.body.is_empty() && rule.head == Cfg::START && !start_is_used;
            if !fits(&rule.body) && !is_excused {
                outside.push(index);
            }
        }
        outside
    }

    /// The first clash met in filling the LL(1) table. Rules that no derivation of a word can use
    /// are left out of account, and a rule that is written twice does not clash with itself.
    pub fn ll1_conflict(&self, budget: &mut Budget) -> Limited<Option<Conflict>> {
        let indices = self.productive_rules();
        let rules = indices.iter().map(|&index| self.rules[index].clone());
        let productive = self.with_rules(rules.collect());
        let first = FirstSets::new(&productive, budget)?;
        let follow = follow_sets(&productive, &first, budget)?;

        let mut table = FxHashMap::default();
        for index in indices {
            let rule = &self.rules[index];
            let is_reachable = !follow[rule.head].is_empty();
            if !is_reachable {
                continue;
            }
            for lookahead in first.of_followed(&rule.body, &follow[rule.head]) {
                let earlier = *table.entry((rule.head, lookahead)).or_insert(index);
                if self.rules[earlier] != *rule {
                    return Ok(Some(Conflict {
                        rules: [earlier, index],
                        lookahead,
                    }));
                }
            }
        }
        Ok(None)
    }
}
