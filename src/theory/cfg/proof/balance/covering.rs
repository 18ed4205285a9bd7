//! Showing that each variable derives every word of its class.
//!
//! # Why it is sound
//!
//! By induction on the length of words. Every body has two items or more, or is one terminal, so a
//! variable in it stands for a shorter word, and may be taken to derive all of its class. It remains
//! to show that each word of the head's class can be cut up to fit some body.
//!
//! That is a question about regular languages, once each symbol is read together with the height
//! after it. Heights near zero are exact, and the rest are just "high" or "low". One automaton takes
//! every such reading that a word of the class *might* have. The other takes those that *surely* fit
//! a body. If the first is inside the second, the claim holds. A variable that fails loses its class,
//! and the others are shown afresh with its rules written out in its place.

use rustc_hash::FxHashMap;

use super::class::{Class, FAR, Range, bit};
use crate::theory::budget::Cost;
use crate::theory::regular::product::differences;
use crate::theory::{Budget, Cfg, Gap, Item, Limited, Nfa, Regular, State, Symbol};

/// Heights up to this far from zero are exact.
const WINDOW: i64 = 5;
const HEIGHTS: usize = 2 * WINDOW as usize + 3;
/// How often a variable without a class is replaced by its rules, and how many bodies that may give.
const DEEPEST: usize = 3;
const MOST_BODIES: usize = 200;

/// A height, where one past the window stands for all that are further out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Height(i64);

/// How far a word has been read as a row of classes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    /// The class that is being read, by index.
    item: usize,
    /// Where its own walk began. `None` if it has not.
    floor: Option<Height>,
    height: Height,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Might,
    Surely,
}

/// Whether the start variable is shown to have its class. The classes that fail are removed.
pub fn covers(
    grammar: &Cfg,
    classes: &mut [Option<Class>],
    weights: &[i64],
    budget: &mut Budget,
) -> Limited<bool> {
    let mut has_dropped_one = true;
    while has_dropped_one && classes[Cfg::START].is_some() {
        has_dropped_one = false;
        // The start goes last, so that it is judged without the classes that are plainly too wide.
        for variable in (0..grammar.variables).rev() {
            let Some(class) = classes[variable] else {
                continue;
            };
            let mut fitting = Nfa::new(weights.len() * HEIGHTS);
            for body in bodies(grammar, variable, classes, weights, budget)? {
                add_row(&mut fitting, &body, Mood::Surely, weights, budget)?;
            }
            let mut possible = Nfa::new(fitting.symbols);
            add_row(&mut possible, &[class], Mood::Might, weights, budget)?;
            let [unfitting, _] = differences(
                &Regular::from_nfa(possible),
                &Regular::from_nfa(fitting),
                budget,
            );
            if unfitting != Gap::Empty {
                classes[variable] = None;
                has_dropped_one = true;
            }
        }
    }
    Ok(classes[Cfg::START].is_some())
}

/// Rows of classes whose words the variable derives.
fn bodies(
    grammar: &Cfg,
    variable: usize,
    classes: &[Option<Class>],
    weights: &[i64],
    budget: &mut Budget,
) -> Limited<Vec<Vec<Class>>> {
    let rules_of = |head: usize| grammar.rules.iter().filter(move |rule| rule.head == head);
    let mut forms = Vec::from_iter(rules_of(variable).map(|rule| rule.body.clone()));
    let mut rows = Vec::new();
    for _ in 0..=DEEPEST {
        for form in std::mem::take(&mut forms).into_iter().take(MOST_BODIES) {
            budget.spend(Cost::of(grammar.size()) * 4)?;
            let class_of = |&item: &Item| match item {
                Item::Terminal(symbol) => Some(Class::of_symbol(symbol, weights)),
                Item::Variable(variable) => classes[variable],
            };
            match form.iter().position(|item| class_of(item).is_none()) {
                Some(place) => {
                    let rules = form[place].variable().into_iter().flat_map(rules_of);
                    forms.extend(
                        rules.map(|rule| [&form[..place], &rule.body, &form[place + 1..]].concat()),
                    );
                }
                // A lone variable would stand for a word that is no shorter.
                None if matches!(form[..], [Item::Variable(_)]) => {}
                None => rows.push(form.iter().filter_map(class_of).collect()),
            }
        }
    }
    Ok(rows)
}

/// Adds the readings of the words that are made of one word of each class.
fn add_row(
    nfa: &mut Nfa,
    row: &[Class],
    mood: Mood,
    weights: &[i64],
    budget: &mut Budget,
) -> Limited<()> {
    let start = Progress {
        item: 0,
        floor: None,
        height: Height(0),
    };
    let mut states: FxHashMap<Progress, State> =
        FxHashMap::from_iter([(start, nfa.add_state(false))]);
    nfa.starts.push(states[&start]);
    let mut pending = vec![start];
    while let Some(progress) = pending.pop() {
        let Some(class) = row.get(progress.item) else {
            continue;
        };
        budget.spend(Cost::of(weights.len()) * 96)?;
        let from = states[&progress];
        for symbol in Symbol::all(weights.len()) {
            for height in progress.height.after(weights[symbol.index()]) {
                let label =
                    Symbol::new(symbol.index() * HEIGHTS + (height.0 + WINDOW + 1) as usize);
                for next in progress.steps(class, symbol, height, weights, mood) {
                    let to = *states.entry(next).or_insert_with(|| {
                        pending.push(next);
                        nfa.add_state(next.item == row.len())
                    });
                    nfa.add_arrow(from, Some(label), to);
                }
            }
        }
    }
    Ok(())
}

impl Progress {
    /// After one more symbol, the class's word goes on, or is complete.
    fn steps(
        self,
        class: &Class,
        symbol: Symbol,
        height: Height,
        weights: &[i64],
        mood: Mood,
    ) -> Vec<Self> {
        let (allowed, risen) = match self.floor {
            None => (class.first, Class::of_symbol(symbol, weights).balance),
            Some(floor) => (class.symbols, height.range().plus(floor.range().negated())),
        };
        let fits = |bounds: Range| match mood {
            Mood::Might => risen.meets(bounds),
            Mood::Surely => risen.is_within(bounds),
        };
        let mut next = Vec::new();
        if allowed & bit(symbol) == 0 {
            return next;
        }
        if class.inside.is_some_and(fits) {
            let floor = self.floor.or(Some(self.height));
            next.push(Self {
                floor,
                height,
                ..self
            });
        }
        if class.last & bit(symbol) != 0 && fits(class.balance) {
            let (item, floor) = (self.item + 1, None);
            next.push(Self {
                item,
                floor,
                height,
            });
        }
        next
    }
}

impl Height {
    fn range(self) -> Range {
        let least = if self.0 < -WINDOW { -FAR } else { self.0 };
        Range::new(least, if self.0 > WINDOW { FAR } else { self.0 })
    }

    /// The heights that a step of this weight may lead to.
    fn after(self, weight: i64) -> impl Iterator<Item = Self> {
        let Range { least, most, .. } = self.range().plus(Range::new(weight, weight));
        let clipped = |height: i64| height.clamp(-WINDOW - 1, WINDOW + 1);
        (clipped(least)..=clipped(most)).map(Self)
    }
}
