//! Whether each step of a derivation applies one rule, and which parse trees it can stand for.

use std::collections::BTreeSet;

use super::given::Given;
use super::layout::Written;
use crate::code::Code;
use crate::question::Message;
use crate::theory::budget::Cost;
use crate::theory::{Budget, Cfg, Item, Limited, Word};

/// One way in which a form follows from the one before.
#[derive(Clone, Copy)]
struct Application {
    /// How many variables stand before the one that is replaced.
    earlier: usize,
    is_last: bool,
    /// By index; the first, if a rule is written twice.
    rule: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

pub struct Checked<'a> {
    pub written: &'a Written,
    /// For each step.
    ways: Vec<Vec<Application>>,
}

/// A parse tree, as the rules of its leftmost derivation.
pub type Tree = Vec<usize>;

impl<'a> Checked<'a> {
    pub fn new(written: &'a Written, cfg: &Cfg, budget: &mut Budget) -> Limited<Self> {
        let mut ways = Vec::new();
        for pair in written.forms.windows(2) {
            let (before, after) = (&pair[0].value, &pair[1].value);
            budget.spend(Cost::of(before.len()) * (before.len() + cfg.size()))?;
            ways.push(applications(before, after, cfg));
        }
        Ok(Self { written, ways })
    }

    pub fn steps(&self) -> usize {
        self.ways.len()
    }

    pub fn is_sound(&self, step: usize) -> bool {
        !self.ways[step].is_empty()
    }

    pub fn starts_rightly(&self) -> bool {
        self.written.forms[0].value == [Item::Variable(Cfg::START)]
    }

    /// `None` if a variable is left.
    pub fn word(&self) -> Option<Word> {
        self.written.forms[self.steps()]
            .value
            .iter()
            .map(|item| item.terminal())
            .collect()
    }

    /// The first thing that keeps it from being a derivation of some word.
    pub fn fault(&self, given: &Given) -> Option<Message> {
        let forms = &self.written.forms;
        let (index, text) = if !self.starts_rightly() {
            (
                0,
                format!(
                    "this must start from {}",
                    given.quoted(&[Item::Variable(Cfg::START)])
                ),
            )
        } else if let Some(step) = (0..self.steps()).find(|&step| !self.is_sound(step)) {
            let [before, after] = [step, step + 1].map(|index| given.quoted(&forms[index].value));
            (
                step + 1,
                if self.written.is_a_tree {
                    format!(
                        "no rule gives this node its children, which would turn {before} into {after}"
                    )
                } else {
                    format!("no one rule turns {before} into {after}")
                },
            )
        } else if self.word().is_none() {
            (
                self.steps(),
                format!(
                    "this ends in {}, which still has a variable",
                    given.quoted(&forms[self.steps()].value)
                ),
            )
        } else {
            return None;
        };
        Some(Message::evidence(Code::WrongStep, text).at(forms[index].span.clone()))
    }

    pub fn first_out_of(&self, order: Order) -> Option<usize> {
        self.ways
            .iter()
            .position(|ways| !ways.iter().any(|way| way.keeps(order)))
    }

    /// For one without a fault. In `SS => SSS` either variable may be meant, so there can be several;
    /// but what can be read as leftmost, or else as rightmost, is.
    pub fn trees(&self, cfg: &Cfg, budget: &mut Budget) -> Limited<BTreeSet<Tree>> {
        let order = [Order::Leftmost, Order::Rightmost]
            .into_iter()
            .find(|&order| self.first_out_of(order).is_none());
        // Trees that are partly built, in preorder, with `None` for a variable still to be replaced.
        let mut partial = BTreeSet::from([vec![None]]);
        for ways in &self.ways {
            let mut grown = BTreeSet::new();
            for nodes in &partial {
                for way in ways
                    .iter()
                    .filter(|way| order.is_none_or(|order| way.keeps(order)))
                {
                    let size = Cost::of(nodes.len() + 8) * 16;
                    budget.spend(size)?;
                    budget.keep(size * grown.len() * 2)?;
                    let mut open = (0..nodes.len()).filter(|&place| nodes[place].is_none());
                    let place = open.nth(way.earlier).unwrap_or(0);
                    let children = vec![None; cfg.rules[way.rule].variables().count()];
                    grown.insert(
                        [
                            &nodes[..place],
                            &[Some(way.rule)],
                            &children,
                            &nodes[place + 1..],
                        ]
                        .concat(),
                    );
                }
            }
            partial = grown;
        }
        Ok(partial
            .into_iter()
            .map(|nodes| nodes.into_iter().flatten().collect())
            .collect())
    }
}

impl Application {
    fn keeps(self, order: Order) -> bool {
        match order {
            Order::Leftmost => self.earlier == 0,
            Order::Rightmost => self.is_last,
        }
    }
}

fn applications(before: &[Item], after: &[Item], cfg: &Cfg) -> Vec<Application> {
    let variables = Vec::from_iter(
        before
            .iter()
            .enumerate()
            .filter_map(|(place, item)| Some((place, item.variable()?))),
    );
    let mut ways = Vec::new();
    for (earlier, &(place, variable)) in variables.iter().enumerate() {
        let body = after
            .strip_prefix(&before[..place])
            .and_then(|rest| rest.strip_suffix(&before[place + 1..]));
        let rule = cfg
            .rules
            .iter()
            .position(|rule| rule.head == variable && Some(&rule.body[..]) == body);
        ways.extend(rule.map(|rule| Application {
            earlier,
            is_last: earlier + 1 == variables.len(),
            rule,
        }));
    }
    ways
}
