//! Showing one lemma, by cases and by parsing.
//!
//! An item *contains* a form if it derives every word that the form does. That is so if the form
//! can be parsed as the item, with lemmas used like rules. The parser is CYK's, on a form in place
//! of a word, and takes time cubic in its length. Bodies are kept in a trie, so that they may have
//! any length and are all matched at once.
//!
//! The one rule that soundness rests on is in [`Prover::containers`]: a lemma that is only assumed
//! is never applied to the whole form.

use std::iter;

use rustc_hash::FxHashMap;

use crate::theory::budget::Cost;
use crate::theory::cfg::grammar::Occurrence;
use crate::theory::description::all;
use crate::theory::{Budget, Cfg, Item, Limited, Rule};

/// A set of items, with a bit for each [`Item::slot`].
type Slots = u128;

/// The most symbols and variables, together, that a grammar may have.
pub const MOST_SLOTS: usize = Slots::BITS as usize;

/// A longer form is given up.
pub const LONGEST_CASE: usize = 40;

/// The trie's node for the empty prefix.
const ROOT: usize = 0;

/// How far a lemma can be relied on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// For shorter words, by the induction's hypothesis.
    Assumed,
    /// For words of the current length too. The grammar's own rules are so from the start.
    Shown,
}

/// A prefix of the body of some rule or lemma.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The items that lead on from here.
    exits: Slots,
    /// The heads of all rules and lemmas with just this body.
    assumed: Slots,
    /// Those of them that are shown.
    shown: Slots,
}

/// A node whose prefix contains the form from the current start up to, but not including, `end`.
struct Match {
    node: usize,
    end: usize,
}

pub struct Prover<'a> {
    grammar: &'a Cfg,
    alternatives: Vec<Vec<usize>>,
    nodes: Vec<Node>,
    /// From a node and a slot to the next node.
    edges: FxHashMap<(usize, usize), usize>,
    /// For each variable, the unions that a lemma puts it in.
    unions: Vec<Vec<usize>>,
}

impl<'a> Prover<'a> {
    /// A prover that assumes these lemmas, and has shown none.
    pub fn new(grammar: &'a Cfg, lemmas: &[Rule], budget: &mut Budget) -> Limited<Self> {
        budget.spend((Cost::of(lemmas.len()) * 4 + grammar.size()) * 24)?;
        let mut prover = Self {
            grammar,
            alternatives: grammar.alternatives(),
            nodes: vec![Node::default()],
            edges: FxHashMap::default(),
            unions: vec![Vec::new(); grammar.variables],
        };
        for rule in &grammar.rules {
            prover.insert(rule, Standing::Shown);
        }
        for lemma in lemmas {
            prover.insert(lemma, Standing::Assumed);
            if let [Item::Variable(variable)] = lemma.body[..]
                && grammar.is_a_union(lemma.head)
            {
                prover.unions[variable].push(lemma.head);
            }
        }
        Ok(prover)
    }

    pub fn insert(&mut self, rule: &Rule, standing: Standing) {
        let mut node = ROOT;
        for &item in &rule.body {
            self.nodes[node].exits |= self.bit(item);
            let slot = item.slot(self.grammar.symbols);
            node = *self.edges.entry((node, slot)).or_insert_with(|| {
                self.nodes.push(Node::default());
                self.nodes.len() - 1
            });
        }
        let head = self.bit(Item::Variable(rule.head));
        self.nodes[node].assumed |= head;
        if standing == Standing::Shown {
            self.nodes[node].shown |= head;
        }
    }

    /// Whether `head` is shown to contain the form, with cases nested at most `depth` deep.
    pub fn shows(
        &self,
        form: &[Item],
        head: usize,
        depth: usize,
        budget: &mut Budget,
    ) -> Limited<bool> {
        if form.len() > LONGEST_CASE {
            return Ok(false);
        }
        if self.parses(form, head, Standing::Shown, budget)? {
            return Ok(true);
        }
        if depth == 0 {
            return Ok(false);
        }
        // Every word of the form comes from one of the rules of any one of its variables. So it
        // is enough to find one variable for which all the cases go through.
        for occurrence in Occurrence::all_in(form) {
            // A union's rules serve too, but only for a proper part, since its lemma is assumed.
            let unions = self.unions[occurrence.variable]
                .iter()
                .filter(|_| form.len() > 1);
            for &divided in unions.chain([&occurrence.variable]) {
                let all_cases_hold = all(&self.alternatives[divided], |&rule| {
                    let case = occurrence.replaced(form, &self.grammar.rules[rule].body);
                    budget.spend(case.len())?;
                    self.shows(&case, head, depth - 1, budget)
                })?;
                if all_cases_hold {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Whether the form, which is not empty, parses as `head`. A lemma needs the standing
    /// `on_whole` to be applied to all of it.
    pub fn parses(
        &self,
        form: &[Item],
        head: usize,
        on_whole: Standing,
        budget: &mut Budget,
    ) -> Limited<bool> {
        let containers = self.containers(form, on_whole, budget)?;
        Ok(containers & self.bit(Item::Variable(head)) != 0)
    }

    /// The items that the form parses as.
    fn containers(&self, form: &[Item], on_whole: Standing, budget: &mut Budget) -> Limited<Slots> {
        let length = form.len();
        budget.spend(Cost::of(length) * length * 4)?;
        // For each stretch `start..=last` of the form, the items that contain it.
        let mut table: Vec<Slots> = vec![0; length * length];
        let cell = |start: usize, last: usize| start * length + last;
        let mut matches: Vec<Match> = Vec::new();
        // The nodes whose prefix contains the current stretch.
        let mut reached: Vec<usize> = Vec::new();
        for start in (0..length).rev() {
            matches.clear();
            for last in start..length {
                let is_whole = start == 0 && last + 1 == length;
                let needed = if is_whole {
                    on_whole
                } else {
                    Standing::Assumed
                };

                // Each match so far goes on with an item that contains the rest of the stretch.
                reached.clear();
                for earlier in &matches {
                    reached.extend(self.follow(earlier.node, table[cell(earlier.end, last)]));
                }
                let mut found = self.heads(&reached, needed);
                if start == last {
                    found |= self.bit(form[start]);
                }
                table[cell(start, last)] = self.close(found, needed, &mut reached);
                budget.spend(Cost::of(reached.len()) * 4 + matches.len())?;

                reached.sort_unstable();
                reached.dedup();
                let end = last + 1;
                matches.extend(reached.iter().map(|&node| Match { node, end }));
            }
        }
        Ok(table[cell(0, length - 1)])
    }

    /// Adds to the items that contain a stretch all that follow from them by bodies of one item.
    /// Each such item also begins longer bodies, whose nodes are added to `reached`.
    fn close(&self, found: Slots, needed: Standing, reached: &mut Vec<usize>) -> Slots {
        let mut closed = 0;
        let mut fresh = found;
        while fresh != 0 {
            closed |= fresh;
            let first_new = reached.len();
            reached.extend(self.follow(ROOT, fresh));
            fresh = self.heads(&reached[first_new..], needed) & !closed;
        }
        closed
    }

    /// The heads of the rules and lemmas that end at these nodes and have the needed standing.
    fn heads(&self, nodes: &[usize], needed: Standing) -> Slots {
        let mut heads = 0;
        for &node in nodes {
            heads |= match needed {
                Standing::Assumed => self.nodes[node].assumed,
                Standing::Shown => self.nodes[node].shown,
            };
        }
        heads
    }

    /// The nodes that these items lead to from `node`.
    fn follow(&self, node: usize, items: Slots) -> impl Iterator<Item = usize> + '_ {
        members(items & self.nodes[node].exits).map(move |slot| self.edges[&(node, slot)])
    }

    fn bit(&self, item: Item) -> Slots {
        1 << item.slot(self.grammar.symbols)
    }
}

/// The slots of a set, lowest first.
fn members(mut set: Slots) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as usize;
        set &= set - 1; // Clears the lowest bit.
        Some(lowest)
    })
}
