//! The single edits of a grammar: a rule is added, dropped, or changed in one item.

use std::collections::BTreeSet;

use super::edits::{BYTES_AN_EDIT, Change, Editable, look_again_at, near, span_of};
use super::examples::Failure;
use crate::notation::{Grammar, Model, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::form::Form;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Cfg, Item, Language, Limited, Rule, Symbol};

/// Every body up to this length is tried as a new rule, while few enough rules have that length.
const LONGEST_SHORT_BODY: u32 = 3;
const MOST_RULES_OF_A_LENGTH: usize = 2_500;

impl Editable for Cfg {
    type Edit = Change<Rule>;
    type Written = Grammar;

    const MOST_EDITS: usize = 2;

    fn weight(&self) -> Cost {
        Cost::of(self.size()) * 8
    }

    fn language(&self, _: &mut Budget) -> Limited<Language> {
        Ok(Language::from_cfg(self))
    }

    fn edits(&self, failure: &Failure, _: &Form, budget: &mut Budget) -> Limited<Vec<Self::Edit>> {
        let suspects: BTreeSet<usize> = match failure {
            // One of the rules that derive the word must change.
            Failure::Accepts(word) => {
                let derivations = self.derivations(word, budget)?;
                derivations.into_iter().take(1).flatten().collect()
            }
            Failure::Rejects(_) | Failure::Form => (0..self.rules.len()).collect(),
            Failure::Unproved => return Ok(Vec::new()),
        };
        let terminals = Symbol::all(self.symbols).map(Item::Terminal);
        let variables = (0..self.variables).map(Item::Variable);
        let items: Vec<Item> = terminals.chain(variables).collect();

        let mut changes = Vec::new();
        let mut bytes = Cost::default();
        for index in suspects {
            let rule = &self.rules[index];
            let places = Cost::of(rule.body.len()) + 4;
            budget.spend(places * places * items.len() * 8)?;
            // Two bodies for each place and item, and a copy of each as a rule to add.
            bytes += places * places * items.len() * size_of::<Item>() * 4;
            budget.keep(bytes + Cost::of(changes.len()) * BYTES_AN_EDIT)?;
            changes.push(Change::remove(index));
            for body in near(&rule.body, &items).into_iter().chain([Vec::new()]) {
                changes.push(Change::replace(index, Rule { body, ..*rule }));
            }
        }
        if matches!(failure, Failure::Rejects(_)) {
            return with_additions(changes, &items, self.variables, budget);
        }
        Ok(changes)
    }

    fn with(&self, edit: &Self::Edit) -> Self {
        let mut grammar = self.clone();
        edit.apply(&mut grammar.rules);
        grammar
    }

    fn dressed(&self, original: &Grammar) -> Model {
        Model::Grammar(Grammar {
            cfg: self.clone(),
            names: original.names.clone(),
            spans: Vec::new(),
            hidden: original.hidden.clone(),
        })
    }

    fn place(
        &self,
        edit: &Self::Edit,
        _: &Failure,
        original: &Grammar,
        alphabet: &Alphabet,
    ) -> Message {
        match edit {
            Change::Add(rule) if original.hidden.contains(&rule.head) => {
                look_again_at("what is inside your brackets")
            }
            Change::Replace { index, .. } if !original.is_plain(&self.rules[*index]) => {
                look_again_at("this rule").at(span_of(&original.spans, *index))
            }
            Change::Add(rule) => {
                let variable = quoted(&original.names[rule.head]);
                look_again_at(&format!("the rules for {variable}"))
            }
            Change::Replace { index, .. } => {
                let rule = quoted(&write::rule(&self.rules[*index], original, alphabet));
                look_again_at(&format!("the rule {rule}")).at(span_of(&original.spans, *index))
            }
        }
    }
}

/// A missing rule is short, or much like one that is there. The short ones are tried before the
/// changes, and the others after them.
fn with_additions(
    changes: Vec<Change<Rule>>,
    items: &[Item],
    variables: usize,
    budget: &mut Budget,
) -> Limited<Vec<Change<Rule>>> {
    let bodies = short_bodies(items, variables);
    let mut similar = Vec::new();
    for change in &changes {
        if let Change::Replace { new, .. } = change
            && let Some(rule) = new
            && !bodies.contains(&rule.body)
        {
            similar.push(Change::Add(rule.clone()));
        }
    }
    budget.spend((Cost::of(variables) + similar.len() / 8) * bodies.len() * 16)?;

    let mut edits = Vec::new();
    for body in &bodies {
        for head in 0..variables {
            let body = body.clone();
            edits.push(Change::Add(Rule { head, body }));
        }
    }
    edits.extend(changes);
    edits.extend(similar);
    Ok(edits)
}

/// Shortest first.
fn short_bodies(items: &[Item], variables: usize) -> Vec<Vec<Item>> {
    let mut bodies = vec![Vec::new()];
    let mut longest = bodies.clone();
    for length in 1..=LONGEST_SHORT_BODY {
        if items.len().pow(length).saturating_mul(variables) > MOST_RULES_OF_A_LENGTH {
            break;
        }
        let mut longer = Vec::new();
        for body in &longest {
            for &item in items {
                longer.push([body.as_slice(), &[item]].concat());
            }
        }
        bodies.extend_from_slice(&longer);
        longest = longer;
    }
    bodies
}
