//! Some of a grammar's words: the shortest, and random ones.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::slice;

use super::grammar::Occurrence;
use super::variables::Agenda;
use super::{Cfg, Item, Rule};
use crate::theory::budget::Cost;
use crate::theory::random::Random;
use crate::theory::{Budget, Limited, Word};

/// The first sample's derivation has at most this many random steps.
const FIRST_SAMPLE_STEPS: usize = 8;
/// After this many samples, derivations may take one more step.
const SAMPLES_PER_SIZE: usize = 3;
/// A word is seldom spelt alone: there is one for each variable, or for each sample.
const BYTES_A_SYMBOL: usize = 1_000;

/// A word that a variable derives. The derived order is shorter first, then alphabetical.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    length: usize,
    word: Word,
    variable: usize,
}

impl Cfg {
    /// Each variable's first shortest word, by Knuth's generalisation of Dijkstra's algorithm.
    ///
    /// A rule's word is never earlier than the word of one of its variables, so the earliest
    /// candidate cannot be bettered. Each rule is spelt once, but a shortest word can be
    /// exponentially long in the size of the grammar.
    pub fn shortest_words(&self, budget: &mut Budget) -> Limited<Vec<Option<Word>>> {
        budget.spend(Cost::of(self.size()) * 8)?;
        let mut agenda = Agenda::new(self);
        let mut words: Vec<Option<Word>> = vec![None; self.variables];
        let mut candidates = BinaryHeap::new();
        loop {
            while let Some(rule) = agenda.next_ready() {
                if words[rule.head].is_none() {
                    let word = spell(&rule.body, &words, budget)?;
                    candidates.push(Reverse(Candidate {
                        length: word.len(),
                        word,
                        variable: rule.head,
                    }));
                }
            }
            let Some(Reverse(earliest)) = candidates.pop() else {
                return Ok(words);
            };
            if words[earliest.variable].is_none() {
                words[earliest.variable] = Some(earliest.word);
                agenda.finish(earliest.variable);
            }
        }
    }

    /// Seeded words from derivations of growing size. There may be repeats.
    pub fn samples(
        &self,
        count: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Limited<Vec<Word>> {
        let grammar = self.trimmed();
        let shortest = grammar.shortest_words(budget)?;
        if shortest[Cfg::START].is_none() {
            return Ok(Vec::new());
        }
        let alternatives = grammar.alternatives();
        let mut words = Vec::new();
        for sample in 0..count {
            let steps = FIRST_SAMPLE_STEPS + sample / SAMPLES_PER_SIZE;
            let form = grammar.random_form(steps, &alternatives, random, budget)?;
            // Whatever variables are left finish as soon as they can.
            words.push(spell(&form, &shortest, budget)?);
        }
        Ok(words)
    }

    /// Applies random rules at random places, at most `steps` times. The grammar is trimmed.
    fn random_form(
        &self,
        steps: usize,
        alternatives: &[Vec<usize>],
        random: &mut Random,
        budget: &mut Budget,
    ) -> Limited<Vec<Item>> {
        let mut form = vec![Item::Variable(Cfg::START)];
        for steps_left in (0..steps).rev() {
            budget.spend(Cost::of(form.len()) * 4)?;
            let open: Vec<_> = Occurrence::all_in(&form).collect();
            // A number is drawn even if there is no choice. Samples can decide marks, so the
            // sequence of draws must stay as it is.
            let drawn = random.below(open.len().max(1));
            let Some(&chosen) = open.get(drawn) else {
                break;
            };
            let mut rules: Vec<&Rule> = alternatives[chosen.variable]
                .iter()
                .map(|&index| &self.rules[index])
                .collect();
            // The last variable is kept alive until near the end, or most samples would be tiny.
            let keep_alive = open.len() == 1 && steps_left > 1;
            if keep_alive && rules.iter().any(|rule| rule.has_variable()) {
                rules.retain(|rule| rule.has_variable());
            }
            let rule = rules[random.below(rules.len())];
            form = chosen.replaced(&form, &rule.body);
        }
        Ok(form)
    }
}

/// The form with each variable replaced by its word.
fn spell(form: &[Item], words: &[Option<Word>], budget: &mut Budget) -> Limited<Word> {
    let mut word = Word::new();
    for item in form {
        let part = match item {
            Item::Terminal(symbol) => slice::from_ref(symbol),
            Item::Variable(variable) => words[*variable].as_deref().unwrap_or_default(),
        };
        budget.spend(Cost::of(part.len()) * 4 + 4)?;
        budget.keep(Cost::of(word.len() + part.len()) * BYTES_A_SYMBOL)?;
        word.extend(part);
    }
    Ok(word)
}
