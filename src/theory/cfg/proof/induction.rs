//! Inclusion by induction on the length of words.
//!
//! A lemma says that every word of a short sentential form is derived by some variable of the outer grammar. All
//! lemmas that hold on short words are assumed together, and each is then shown for length n: split the form into
//! cases by a variable's rules, and parse each case with the outer rules and the lemmas. No variable derives ε,
//! so a proper part of a form has shorter words and any lemma may be used on it; on the whole form, only a lemma
//! already shown for length n may. Lemmas that fail are dropped and the rest are shown afresh, so guessing them
//! can cost a proof but never make a false one.

use rustc_hash::FxHashMap;

use super::side_by_side;
use crate::theory::description::any;
use crate::theory::slices::{GrammarSlices, Operation, Slice, Store};
use crate::theory::{Budget, Cfg, Item, Limited, Rule, Symbol};

/// A set of slots.
type Slots = u128;

/// Lemmas are tried on words up to this much longer than their shortest.
const TESTED_LENGTHS: usize = 5;
const LONGEST_CASE: usize = 40;

/// Whether `inner ⊆ outer` is proved with lemmas of at most `width` items. Neither grammar has an ε-rule.
pub fn includes(inner: &Cfg, outer: &Cfg, width: usize, budget: &mut Budget) -> Limited<bool> {
    let (grammar, [inner_start, outer_start]) = side_by_side(inner, outer);
    if grammar.symbols + grammar.variables > Slots::BITS as usize {
        return Ok(false);
    }
    let goal = Rule {
        head: outer_start,
        body: vec![Item::Variable(inner_start)],
    };
    let mut lemmas = conjecture(&grammar, outer_start, &goal, width, budget)?;
    while lemmas.contains(&goal) {
        let mut prover = Prover::new(&grammar, &lemmas, budget)?;
        let (mut open, mut depth) = (lemmas.clone(), 1);
        while !open.is_empty() && depth <= 4 {
            let before = open.len();
            for lemma in std::mem::take(&mut open) {
                if (depth <= 2 || lemma.body.len() == 1)
                    && prover.shows(&lemma.body, lemma.head, depth, budget)?
                {
                    prover.insert(&lemma, true);
                } else {
                    open.push(lemma);
                }
            }
            depth = if open.len() < before { 1 } else { depth + 1 };
        }
        if open.is_empty() {
            return Ok(true);
        }
        budget.spend(lemmas.len() * open.len())?;
        lemmas.retain(|lemma| !open.contains(lemma));
    }
    Ok(false)
}

/// The lemmas that hold on short words, without those that shorter ones imply.
fn conjecture(
    grammar: &Cfg,
    first_outer: usize,
    goal: &Rule,
    width: usize,
    budget: &mut Budget,
) -> Limited<Vec<Rule>> {
    let (mut store, mut slices) = (Store::new(grammar.symbols), GrammarSlices::new(grammar));
    let shortest = grammar.shortest_words(budget)?;
    let least = |item: &Item| {
        item.variable().map_or(1, |variable| {
            shortest[variable].as_ref().map_or(1, Vec::len)
        })
    };
    let terminals = Symbol::all(grammar.symbols).map(Item::Terminal);
    let used = terminals.filter(|item| grammar.rules.iter().any(|rule| rule.body.contains(item)));
    let items: Vec<_> = used
        .chain((0..grammar.variables).map(Item::Variable))
        .collect();
    let mut lemmas = vec![goal.clone()];
    let mut forms = vec![Vec::new()];
    for length in 1..=width {
        budget.spend(forms.len() * items.len() * 24)?;
        forms = forms
            .iter()
            .flat_map(|form| items.iter().map(|&item| [&form[..], &[item]].concat()))
            .collect();
        let known = Prover::new(grammar, &lemmas, budget)?;
        for form in forms
            .iter()
            .filter(|form| form.iter().any(|item| item.variable().is_some()))
        {
            let least: usize = form.iter().map(least).sum();
            let mut heads: Vec<_> = (first_outer..grammar.variables)
                .filter(|_| least <= LONGEST_CASE)
                .collect();
            for longest in [least, least + TESTED_LENGTHS] {
                if heads.is_empty() {
                    break;
                }
                let own = slices.of_form(form, longest, &mut store, budget)?;
                for head in std::mem::take(&mut heads) {
                    let escapes = any(least..=longest, |length| {
                        let words = slices.of(Item::Variable(head), length, &mut store, budget)?;
                        Ok(
                            store.apply(Operation::Difference, own[length], words, budget)?
                                != Slice::NONE,
                        )
                    })?;
                    heads.extend((!escapes).then_some(head));
                }
            }
            for lemma in heads.into_iter().map(|head| Rule {
                head,
                body: form.clone(),
            }) {
                let implied =
                    known.parse(form, length > 1, budget)? >> (grammar.symbols + lemma.head) & 1
                        == 1;
                lemmas.extend((!implied && lemma != *goal).then_some(lemma));
            }
        }
    }
    Ok(lemmas)
}

/// A node of the trie of the bodies of all rules and lemmas.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The slots that lead on from here.
    exits: Slots,
    assumed: Slots,
    shown: Slots,
}

struct Prover<'a> {
    grammar: &'a Cfg,
    alternatives: Vec<Vec<usize>>,
    nodes: Vec<Node>,
    edges: FxHashMap<(usize, usize), usize>,
}

impl<'a> Prover<'a> {
    fn new(grammar: &'a Cfg, lemmas: &[Rule], budget: &mut Budget) -> Limited<Self> {
        budget.spend(24 * (grammar.size() + 4 * lemmas.len()))?;
        let (alternatives, nodes) = (grammar.alternatives(), vec![Node::default()]);
        let mut prover = Self {
            grammar,
            alternatives,
            nodes,
            edges: FxHashMap::default(),
        };
        grammar
            .rules
            .iter()
            .for_each(|rule| prover.insert(rule, true));
        lemmas.iter().for_each(|lemma| prover.insert(lemma, false));
        Ok(prover)
    }

    fn insert(&mut self, rule: &Rule, shown: bool) {
        let mut node = 0;
        for slot in rule.body.iter().map(|item| item.slot(self.grammar.symbols)) {
            self.nodes[node].exits |= 1 << slot;
            node = *self.edges.entry((node, slot)).or_insert_with(|| {
                self.nodes.push(Node::default());
                self.nodes.len() - 1
            });
        }
        let head = 1 << (self.grammar.symbols + rule.head);
        self.nodes[node].assumed |= head;
        self.nodes[node].shown |= if shown { head } else { 0 };
    }

    fn follow(&self, node: usize, slots: Slots) -> impl Iterator<Item = usize> + '_ {
        let rests = std::iter::successors(Some(slots & self.nodes[node].exits), |rest| {
            Some(rest & rest.wrapping_sub(1))
        });
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| self.edges[&(node, rest.trailing_zeros() as usize)])
    }

    /// The slots that contain the whole form.
    fn parse(&self, form: &[Item], assume_whole: bool, budget: &mut Budget) -> Limited<Slots> {
        let count = form.len();
        budget.spend(4 * count * count)?;
        let mut cells: Vec<Slots> = vec![0; count * count];
        // The trie nodes that match from `start`, each with the place after its match.
        let mut matches: Vec<(usize, usize)> = Vec::new();
        let mut reached = Vec::new();
        for start in (0..count).rev() {
            matches.clear();
            for last in start..count {
                let is_part = start > 0 || last + 1 < count || assume_whole;
                let heads = |node: usize| {
                    if is_part {
                        self.nodes[node].assumed
                    } else {
                        self.nodes[node].shown
                    }
                };
                reached.clear();
                reached.extend(
                    matches
                        .iter()
                        .flat_map(|&(node, next)| self.follow(node, cells[next * count + last])),
                );
                let own = if last == start {
                    1 << form[start].slot(self.grammar.symbols)
                } else {
                    0
                };
                let (mut cell, mut fresh) = (
                    0,
                    reached.iter().fold(own, |slots, &node| slots | heads(node)),
                );
                while fresh != 0 {
                    cell |= fresh;
                    let known = reached.len();
                    reached.extend(self.follow(0, fresh));
                    fresh = reached[known..]
                        .iter()
                        .fold(0, |slots, &node| slots | heads(node))
                        & !cell;
                }
                budget.spend(matches.len() + 4 * reached.len())?;
                cells[start * count + last] = cell;
                reached.sort_unstable();
                reached.dedup();
                matches.extend(reached.iter().map(|&node| (node, last + 1)));
            }
        }
        Ok(cells[count - 1])
    }

    fn shows(
        &self,
        form: &[Item],
        head: usize,
        depth: usize,
        budget: &mut Budget,
    ) -> Limited<bool> {
        if form.len() <= LONGEST_CASE
            && self.parse(form, false, budget)? >> (self.grammar.symbols + head) & 1 == 1
        {
            return Ok(true);
        }
        let splits = form
            .iter()
            .enumerate()
            .filter_map(|(at, item)| Some((at, item.variable()?)));
        any(
            splits.filter(|_| depth > 0 && form.len() <= LONGEST_CASE),
            |(at, variable)| {
                let some_case_fails = any(&self.alternatives[variable], |&rule| {
                    let case =
                        [&form[..at], &self.grammar.rules[rule].body, &form[at + 1..]].concat();
                    budget.spend(case.len())?;
                    Ok(!self.shows(&case, head, depth - 1, budget)?)
                })?;
                Ok(!some_case_fails)
            },
        )
    }
}
