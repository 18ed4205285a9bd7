//! The normal forms, and the LL(1) condition.

use std::collections::BTreeSet;

use super::{Cfg, Item, Rule};
use crate::theory::{Budget, Limited, Symbol};

/// Symbols that may come next. `None` is ε in a first set, and the end of the word in a follow set.
pub type Lookahead = BTreeSet<Option<Symbol>>;

/// Two rules, by index, that one lookahead does not tell apart.
pub struct Conflict {
    pub rules: [usize; 2],
    pub lookahead: Option<Symbol>,
}

/// The first symbols of `form` followed by one of `then`.
pub fn first_of(form: &[Item], first: &[Lookahead], then: &Lookahead) -> Lookahead {
    let mut set = Lookahead::new();
    for &item in form {
        match item {
            Item::Terminal(symbol) => drop(set.insert(Some(symbol))),
            Item::Variable(variable) => {
                set.extend(first[variable].iter().filter(|symbol| symbol.is_some()))
            }
        }
        if item
            .variable()
            .is_none_or(|variable| !first[variable].contains(&None))
        {
            return set;
        }
    }
    &set | then
}

fn grow(set: &mut Lookahead, extra: Lookahead) -> bool {
    let before = set.len();
    set.extend(extra);
    set.len() > before
}

impl Cfg {
    /// The rules, by index, outside a normal form. Both forms allow ε for a start variable that no rule uses.
    pub fn outside(&self, fits: impl Fn(&[Item]) -> bool) -> Vec<usize> {
        let start_unused = self
            .rules
            .iter()
            .flat_map(Rule::variables)
            .all(|variable| variable != 0);
        let allowed = |rule: &Rule| {
            fits(&rule.body) || rule.body.is_empty() && rule.head == 0 && start_unused
        };
        (0..self.rules.len())
            .filter(|&index| !allowed(&self.rules[index]))
            .collect()
    }

    pub fn outside_cnf(&self) -> Vec<usize> {
        self.outside(|body| {
            matches!(
                body,
                [Item::Terminal(_)] | [Item::Variable(_), Item::Variable(_)]
            )
        })
    }

    pub fn outside_gnf(&self) -> Vec<usize> {
        self.outside(
            |body| matches!(body, [Item::Terminal(_), rest @ ..] if rest.iter().all(|i| i.variable().is_some())),
        )
    }

    pub fn first_sets(&self, budget: &mut Budget) -> Limited<Vec<Lookahead>> {
        let mut first = vec![Lookahead::new(); self.variables];
        let mut growing = true;
        while std::mem::take(&mut growing) {
            budget.spend(self.size() * (8 + 2 * self.symbols))?;
            for rule in self.rules.iter().rev() {
                let extra = first_of(&rule.body, &first, &[None].into());
                growing |= grow(&mut first[rule.head], extra);
            }
        }
        Ok(first)
    }

    /// Rules that no derivation of a word can use are left out of account.
    pub fn ll1_conflict(&self, budget: &mut Budget) -> Limited<Option<Conflict>> {
        let productive = self.productive();
        let useful: Vec<_> = self
            .rules
            .iter()
            .enumerate()
            .filter(|(_, r)| r.variables().all(|v| productive[v]))
            .collect();
        let first = Cfg {
            rules: useful.iter().map(|(_, rule)| (*rule).clone()).collect(),
            ..*self
        }
        .first_sets(budget)?;
        let mut follow = vec![Lookahead::new(); self.variables];
        follow[0].insert(None);
        let mut growing = true;
        while std::mem::take(&mut growing) {
            for (_, rule) in &useful {
                budget.spend((1 + rule.body.len()).saturating_pow(2) * (2 + self.symbols))?;
                for (at, item) in rule.body.iter().enumerate() {
                    if let Some(variable) =
                        item.variable().filter(|_| !follow[rule.head].is_empty())
                    {
                        let extra = first_of(&rule.body[at + 1..], &first, &follow[rule.head]);
                        growing |= grow(&mut follow[variable], extra);
                    }
                }
            }
        }
        let mut chosen = rustc_hash::FxHashMap::default();
        for &(index, rule) in useful
            .iter()
            .filter(|(_, rule)| !follow[rule.head].is_empty())
        {
            for lookahead in first_of(&rule.body, &first, &follow[rule.head]) {
                let earlier = *chosen.entry((rule.head, lookahead)).or_insert(index);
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
