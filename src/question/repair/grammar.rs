//! The single edits of a grammar.

use super::edits::{Editable, Failure, look, near, splice};
use crate::notation::{Grammar, Model, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::construct::form::Form;
use crate::theory::{Alphabet, Budget, Cfg, Item, Language, Limited, Rule, Symbol};
use std::collections::BTreeSet;

impl Editable for Cfg {
    type Edit = (Option<usize>, Option<Rule>);

    fn size(&self) -> usize {
        8 * Cfg::size(self)
    }

    fn language(&self, _: &mut Budget) -> Limited<Language> {
        Ok(Language::from_cfg(self))
    }

    fn edits(&self, failure: &Failure, _: &Form, budget: &mut Budget) -> Limited<Vec<Self::Edit>> {
        let items: Vec<_> = Symbol::all(self.symbols)
            .map(Item::Terminal)
            .chain((0..self.variables).map(Item::Variable))
            .collect();
        let rules: BTreeSet<_> = match failure {
            Failure::Accepts(word) => self
                .derivations(word, budget)?
                .into_iter()
                .take(1)
                .flatten()
                .collect(),
            Failure::Unproved => return Ok(Vec::new()),
            _ => (0..self.rules.len()).collect(),
        };
        let mut edits = Vec::new();
        for (at, rule) in rules.into_iter().map(|at| (Some(at), &self.rules[at])) {
            budget.spend(8 * items.len() * (rule.body.len() + 4).pow(2))?;
            edits.push((at, None));
            edits.extend(
                near(&rule.body, &items)
                    .into_iter()
                    .chain([Vec::new()])
                    .map(|body| (at, Some(Rule { body, ..*rule }))),
            );
        }
        if let Failure::Rejects(_) = failure {
            // A missing rule is short, or much like one that is there.
            let mut bodies = vec![Vec::new()];
            for length in (0..3)
                .take_while(|&length| items.len().pow(length as u32 + 1) * self.variables <= 2_500)
            {
                let longer: Vec<_> = bodies
                    .iter()
                    .filter(|body| body.len() == length)
                    .flat_map(|body| items.iter().map(|&item| [&body[..], &[item]].concat()))
                    .collect();
                bodies.extend(longer);
            }
            let like: Vec<_> = edits
                .iter()
                .filter_map(|(_, rule)| rule.clone())
                .filter(|rule| !bodies.contains(&rule.body))
                .collect();
            budget.spend(16 * bodies.len() * (self.variables + like.len() / 8))?;
            let short = bodies.iter().flat_map(|body| {
                (0..self.variables).map(|head| Rule {
                    head,
                    body: body.clone(),
                })
            });
            edits.splice(0..0, short.map(|rule| (None, Some(rule))));
            edits.extend(like.into_iter().map(|rule| (None, Some(rule))));
        }
        Ok(edits)
    }

    fn with(&self, (at, rule): &Self::Edit) -> Self {
        let mut grammar = self.clone();
        splice(&mut grammar.rules, *at, rule.as_ref());
        grammar
    }

    fn dressed(&self, original: &Model) -> Model {
        let Model::Grammar(original) = original else {
            return original.clone();
        };
        Model::Grammar(Grammar {
            cfg: self.clone(),
            names: original.names.clone(),
            spans: Vec::new(),
        })
    }

    fn place(
        &self,
        (at, new): &Self::Edit,
        original: &Model,
        alphabet: &Alphabet,
    ) -> Option<Message> {
        let Model::Grammar(grammar) = original else {
            return None;
        };
        match at {
            Some(at) => look(
                format!(
                    "the rule {}",
                    quoted(&write::rule(&self.rules[*at], grammar, alphabet))
                ),
                grammar.spans.get(*at),
            ),
            None => look(
                format!(
                    "the rules for {}",
                    quoted(&grammar.names[new.as_ref()?.head])
                ),
                None,
            ),
        }
    }
}
