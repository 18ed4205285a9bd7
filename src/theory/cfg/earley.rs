//! Earley's parser, on any grammar as it was written: membership and leftmost derivations.
//!
//! Each entry keeps its first two origins. The first always refers to older entries, so following it ends even
//! where there are endlessly many parse trees; a second one shows ambiguity.

use rustc_hash::FxHashMap;

use super::{Cfg, Item};
use crate::theory::{Budget, Limited, Symbol};

/// The rules applied, by index, always to the leftmost variable.
pub type Derivation = Vec<usize>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Dotted {
    rule: usize,
    dot: usize,
    origin: usize,
}

/// The entry with the dot one place earlier, and the span of the variable that the dot passed, if it was one.
type Way = (usize, Option<usize>);

#[derive(Default)]
struct Chart {
    entries: Vec<(Dotted, [Option<Way>; 2])>,
    /// For a variable over a stretch of the word, the entries that complete it.
    spans: Vec<(usize, Option<usize>)>,
    /// The entries of the current position.
    current: FxHashMap<Dotted, usize>,
}

impl Chart {
    fn add(&mut self, dotted: Dotted, way: Option<Way>, budget: &mut Budget) -> Limited<()> {
        let index = *self.current.entry(dotted).or_insert(self.entries.len());
        if index < self.entries.len() {
            let second = &mut self.entries[index].1[1];
            *second = second.or(way);
            return budget.spend(4);
        }
        self.entries.push((dotted, [way, None]));
        budget.spend(32)
    }

    fn advance(&mut self, entry: usize, span: Option<usize>, budget: &mut Budget) -> Limited<()> {
        let dotted = self.entries[entry].0;
        self.add(
            Dotted {
                dot: dotted.dot + 1,
                ..dotted
            },
            Some((entry, span)),
            budget,
        )
    }

    /// With `detour`, takes the first second choice on the way, and gives nothing if there is none.
    fn derivation(
        &self,
        root: usize,
        mut detour: bool,
        budget: &mut Budget,
    ) -> Limited<Option<Derivation>> {
        let (mut rules, mut pending) = (Vec::new(), vec![root]);
        while let Some(span) = pending.pop() {
            let (first, second) = self.spans[span];
            let mut entry = second
                .filter(|_| std::mem::take(&mut detour))
                .unwrap_or(first);
            rules.push(self.entries[entry].0.rule);
            budget.spend(8 + self.entries[entry].0.dot)?;
            while let [Some(first), second] = self.entries[entry].1 {
                let (previous, child) = second
                    .filter(|_| std::mem::take(&mut detour))
                    .unwrap_or(first);
                pending.extend(child);
                entry = previous;
            }
        }
        Ok((!detour).then_some(rules))
    }
}

impl Cfg {
    fn parse(&self, word: &[Symbol], budget: &mut Budget) -> Limited<(Chart, Option<usize>)> {
        budget.spend(self.variables + self.rules.len())?;
        let alternatives = self.alternatives();
        let mut chart = Chart::default();
        let mut waiting: FxHashMap<(usize, usize), Vec<usize>> =
            FxHashMap::from_iter([((0, 0), Vec::new())]);
        for &rule in &alternatives[0] {
            chart.add(
                Dotted {
                    rule,
                    dot: 0,
                    origin: 0,
                },
                None,
                budget,
            )?;
        }
        let (mut next, mut root) = (0, None);
        for position in 0..=word.len() {
            let (mut finished, mut scanned) = (FxHashMap::<_, usize>::default(), Vec::new());
            while let Some(&(Dotted { rule, dot, origin }, _)) = chart.entries.get(next) {
                let rule = &self.rules[rule];
                match rule.body.get(dot) {
                    Some(Item::Terminal(symbol)) => {
                        scanned.extend((word.get(position) == Some(symbol)).then_some(next))
                    }
                    Some(&Item::Variable(variable)) => {
                        if !waiting.contains_key(&(variable, position)) {
                            for &rule in &alternatives[variable] {
                                chart.add(
                                    Dotted {
                                        rule,
                                        dot: 0,
                                        origin: position,
                                    },
                                    None,
                                    budget,
                                )?;
                            }
                        }
                        waiting.entry((variable, position)).or_default().push(next);
                        if let Some(&span) = finished.get(&(variable, position)) {
                            chart.advance(next, Some(span), budget)?;
                        }
                    }
                    None => {
                        let span = *finished
                            .entry((rule.head, origin))
                            .or_insert(chart.spans.len());
                        if let Some((_, second)) = chart.spans.get_mut(span) {
                            *second = second.or(Some(next));
                        } else {
                            chart.spans.push((next, None));
                            for &entry in &waiting[&(rule.head, origin)] {
                                chart.advance(entry, Some(span), budget)?;
                            }
                        }
                    }
                }
                next += 1;
            }
            root = finished.get(&(0, 0)).copied();
            chart.current.clear();
            for entry in scanned {
                chart.advance(entry, None, budget)?;
            }
        }
        Ok((chart, root))
    }

    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        Ok(self.parse(word, budget)?.1.is_some())
    }

    /// None if the word is not derived, two if it has more than one parse tree, and otherwise one.
    pub fn derivations(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<Derivation>> {
        let (chart, Some(root)) = self.parse(word, budget)? else {
            return Ok(Vec::new());
        };
        Ok(chart
            .derivation(root, false, budget)?
            .into_iter()
            .chain(chart.derivation(root, true, budget)?)
            .collect())
    }

    /// The sentential forms of a derivation, from the start variable to the word.
    pub fn forms(&self, derivation: &[usize], budget: &mut Budget) -> Limited<Vec<Vec<Item>>> {
        let mut form = vec![Item::Variable(0)];
        let mut forms = vec![form.clone()];
        for &rule in derivation {
            let at = form
                .iter()
                .position(|item| item.variable().is_some())
                .unwrap_or_default();
            form.splice(at..=at, self.rules[rule].body.iter().copied());
            budget.spend(4 * form.len() + 8)?;
            forms.push(form.clone());
        }
        Ok(forms)
    }
}
