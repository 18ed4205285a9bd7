//! Which variables are productive, nullable or reachable. Each takes time linear in the grammar.

use super::{Cfg, Item, Rule};

impl Cfg {
    /// For each variable, whether it derives any word.
    pub fn productive(&self) -> Vec<bool> {
        self.finishing(|_| true)
    }

    /// The rules, by index, whose bodies derive a word.
    pub(super) fn productive_rules(&self) -> Vec<usize> {
        let productive = self.productive();
        let derives_word = |rule: &Rule| rule.variables().all(|variable| productive[variable]);
        (0..self.rules.len())
            .filter(|&index| derives_word(&self.rules[index]))
            .collect()
    }

    /// For each variable, whether it derives ε.
    pub fn nullable(&self) -> Vec<bool> {
        self.finishing(|rule| rule.body.iter().all(Item::is_variable))
    }

    pub fn derives_empty_word(&self) -> bool {
        self.nullable()[Cfg::START]
    }

    /// The variables that can derive a word using only the rules that `allowed` admits.
    fn finishing(&self, allowed: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut agenda = Agenda::new(self);
        let mut finishes = vec![false; self.variables];
        while let Some(rule) = agenda.next_ready() {
            if allowed(rule) && !finishes[rule.head] {
                finishes[rule.head] = true;
                agenda.finish(rule.head);
            }
        }
        finishes
    }

    /// The variables that the start leads to, breadth-first.
    pub fn reachable(&self) -> Vec<usize> {
        let alternatives = self.alternatives();
        let mut order = vec![Cfg::START];
        let mut seen = vec![false; self.variables];
        seen[Cfg::START] = true;
        let mut done = 0;
        while let Some(&variable) = order.get(done) {
            done += 1;
            for &rule in &alternatives[variable] {
                for used in self.rules[rule].variables() {
                    if !seen[used] {
                        seen[used] = true;
                        order.push(used);
                    }
                }
            }
        }
        order
    }
}

/// Hands out each rule once, when all the variables of its body have been declared finished.
///
/// Counting down, where the textbook scans the rules again and again, keeps the work linear.
pub(super) struct Agenda<'a> {
    rules: &'a [Rule],
    /// For each variable, the rules that use it, once for each use.
    users: Vec<Vec<usize>>,
    /// For each rule, how many of its variables are not finished.
    unfinished: Vec<usize>,
    ready: Vec<usize>,
}

impl<'a> Agenda<'a> {
    pub fn new(grammar: &'a Cfg) -> Self {
        let mut agenda = Self {
            rules: &grammar.rules,
            users: vec![Vec::new(); grammar.variables],
            unfinished: vec![0; grammar.rules.len()],
            ready: Vec::new(),
        };
        for (index, rule) in grammar.rules.iter().enumerate() {
            for variable in rule.variables() {
                agenda.users[variable].push(index);
                agenda.unfinished[index] += 1;
            }
            if agenda.unfinished[index] == 0 {
                agenda.ready.push(index);
            }
        }
        agenda
    }

    pub fn next_ready(&mut self) -> Option<&'a Rule> {
        let index = self.ready.pop()?;
        Some(&self.rules[index])
    }

    /// To be called at most once for each variable.
    pub fn finish(&mut self, variable: usize) {
        for &user in &self.users[variable] {
            self.unfinished[user] -= 1;
            if self.unfinished[user] == 0 {
                self.ready.push(user);
            }
        }
    }
}
