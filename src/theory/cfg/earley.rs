//! Earley's parser, on any grammar as it was written: membership and leftmost derivations.
//!
//! At each position of the word the chart lists the rules that are under way, each with a dot after
//! what it has matched. Time is cubic in the word's length, and quadratic if the grammar is
//! unambiguous (Earley, 1970).
//!
//! Everything in the chart keeps the first two ways in which it arose. The first always refers to
//! older entries, so following it ends even where there are endlessly many parse trees. A second
//! one shows ambiguity.

use std::collections::hash_map::Entry::{Occupied, Vacant};

use rustc_hash::FxHashMap;

use super::grammar::Occurrence;
use super::{Cfg, Item};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Symbol};

const NEW_ENTRY_STEPS: usize = 32;
const KNOWN_ENTRY_STEPS: usize = 4;

/// The rules applied, by index, always to the leftmost variable.
pub type Derivation = Vec<usize>;

impl Cfg {
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        Ok(Parser::parse(self, word, budget)?.is_some())
    }

    /// None if the word is not derived, two if it has more than one parse tree, and otherwise one.
    pub fn derivations(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<Derivation>> {
        let Some(forest) = Parser::parse(self, word, budget)? else {
            return Ok(Vec::new());
        };
        let mut derivations = vec![forest.derivation(&mut Route::FirstWays, budget)?];
        let mut route = Route::SeekingDetour;
        let other = forest.derivation(&mut route, budget)?;
        if route == Route::DetourTaken {
            derivations.push(other);
        }
        Ok(derivations)
    }

    /// The sentential forms of a derivation, from the start variable to the word.
    pub fn forms(&self, derivation: &[usize], budget: &mut Budget) -> Limited<Vec<Vec<Item>>> {
        let mut form = vec![Item::Variable(Cfg::START)];
        let mut forms = vec![form.clone()];
        for &rule in derivation {
            let Some(leftmost) = Occurrence::all_in(&form).next() else {
                break;
            };
            form = leftmost.replaced(&form, &self.rules[rule].body);
            budget.spend(Cost::of(form.len()) * 4 + 8)?;
            forms.push(form.clone());
        }
        Ok(forms)
    }
}

/// A rule whose first `dot` items match the word from the position `origin` up to the current one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Dotted {
    rule: usize,
    dot: usize,
    origin: usize,
}

struct Entry {
    dotted: Dotted,
    /// `None` while the dot is at the start.
    ways: Option<FirstTwo<Way>>,
}

/// How a dot got past an item.
#[derive(Clone, Copy)]
struct Way {
    /// The entry with the dot one place earlier.
    previous: usize,
    /// The span that the item matched, if it is a variable.
    span: Option<usize>,
}

/// A variable that is to be matched from a position onwards.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goal {
    variable: usize,
    origin: usize,
}

const WHOLE_WORD: Goal = Goal {
    variable: Cfg::START,
    origin: 0,
};

/// The first two that were found of something that there may be many of.
#[derive(Clone, Copy)]
struct FirstTwo<T> {
    first: T,
    second: Option<T>,
}

impl<T> FirstTwo<T> {
    fn new(first: T) -> Self {
        Self {
            first,
            second: None,
        }
    }

    fn offer(&mut self, another: T) {
        self.second.get_or_insert(another);
    }
}

/// A variable over a stretch of the word, as the entries that complete it.
type Span = FirstTwo<usize>;

struct Parser<'a> {
    grammar: &'a Cfg,
    alternatives: Vec<Vec<usize>>,
    /// The chart: the entries of all positions, oldest first.
    entries: Vec<Entry>,
    spans: Vec<Span>,
    /// For each goal that has been predicted, the entries whose dot stands before it.
    waiting: FxHashMap<Goal, Vec<usize>>,
    /// The entries of the current position whose dot has moved.
    advanced: FxHashMap<Dotted, usize>,
    /// The span of each goal that ends at the current position.
    completed: FxHashMap<Goal, usize>,
}

impl<'a> Parser<'a> {
    /// The word's parse trees, if it has any.
    fn parse(grammar: &'a Cfg, word: &[Symbol], budget: &mut Budget) -> Limited<Option<Forest>> {
        budget.spend(Cost::of(grammar.variables) + grammar.rules.len())?;
        let mut parser = Self {
            grammar,
            alternatives: grammar.alternatives(),
            entries: Vec::new(),
            spans: Vec::new(),
            waiting: FxHashMap::default(),
            advanced: FxHashMap::default(),
            completed: FxHashMap::default(),
        };
        parser.predict(WHOLE_WORD, budget)?;
        let mut first_entry = 0;
        for position in 0..word.len() {
            let scanned = parser.process(first_entry, position, word, budget)?;
            first_entry = parser.entries.len();
            parser.advanced.clear();
            parser.completed.clear();
            for entry in scanned {
                parser.advance(entry, None, budget)?;
            }
        }
        parser.process(first_entry, word.len(), word, budget)?;
        Ok(parser.completed.get(&WHOLE_WORD).map(|&root| Forest {
            entries: parser.entries,
            spans: parser.spans,
            root,
        }))
    }

    /// Works through the entries of one position, those that it adds included. Returns the ones
    /// whose dot stands before the word's next symbol.
    fn process(
        &mut self,
        first_entry: usize,
        position: usize,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Limited<Vec<usize>> {
        let mut scanned = Vec::new();
        let mut entry = first_entry;
        while entry < self.entries.len() {
            budget.keep(Cost::of(self.entries.len()) * size_of::<Entry>() * 2)?;
            let Dotted { rule, dot, origin } = self.entries[entry].dotted;
            let rule = &self.grammar.rules[rule];
            match rule.body.get(dot) {
                Some(Item::Terminal(symbol)) => {
                    if word.get(position) == Some(symbol) {
                        scanned.push(entry);
                    }
                }
                Some(&Item::Variable(variable)) => {
                    let origin = position;
                    self.wait_for(Goal { variable, origin }, entry, budget)?;
                }
                None => {
                    let variable = rule.head;
                    self.complete(Goal { variable, origin }, entry, budget)?;
                }
            }
            entry += 1;
        }
        Ok(scanned)
    }

    /// Starts each rule of the goal's variable, unless that has been done.
    fn predict(&mut self, goal: Goal, budget: &mut Budget) -> Limited<()> {
        let Vacant(slot) = self.waiting.entry(goal) else {
            return Ok(());
        };
        slot.insert(Vec::new());
        for &rule in &self.alternatives[goal.variable] {
            budget.spend(NEW_ENTRY_STEPS)?;
            let dotted = Dotted {
                rule,
                dot: 0,
                origin: goal.origin,
            };
            self.entries.push(Entry { dotted, ways: None });
        }
        Ok(())
    }

    fn wait_for(&mut self, goal: Goal, entry: usize, budget: &mut Budget) -> Limited<()> {
        self.predict(goal, budget)?;
        self.waiting.entry(goal).or_default().push(entry);
        // The variable may already have matched ε here, before this entry came to wait for it.
        if let Some(&span) = self.completed.get(&goal) {
            self.advance(entry, Some(span), budget)?;
        }
        Ok(())
    }

    /// Records that `entry` has matched the goal. Only the first to do so wakes those that wait.
    fn complete(&mut self, goal: Goal, entry: usize, budget: &mut Budget) -> Limited<()> {
        let span = match self.completed.entry(goal) {
            Occupied(known) => {
                self.spans[*known.get()].offer(entry);
                return Ok(());
            }
            Vacant(slot) => *slot.insert(self.spans.len()),
        };
        self.spans.push(Span::new(entry));
        // `advance` needs the whole parser, so the list is taken out meanwhile.
        let waiting = self.waiting.remove(&goal).unwrap_or_default();
        for &waiter in &waiting {
            self.advance(waiter, Some(span), budget)?;
        }
        self.waiting.insert(goal, waiting);
        Ok(())
    }

    /// Moves the dot of the entry `previous` past one item, into the current position.
    fn advance(
        &mut self,
        previous: usize,
        span: Option<usize>,
        budget: &mut Budget,
    ) -> Limited<()> {
        let mut dotted = self.entries[previous].dotted;
        dotted.dot += 1;
        let way = Way { previous, span };
        match self.advanced.entry(dotted) {
            Occupied(known) => {
                if let Some(ways) = &mut self.entries[*known.get()].ways {
                    ways.offer(way);
                }
                budget.spend(KNOWN_ENTRY_STEPS)
            }
            Vacant(slot) => {
                slot.insert(self.entries.len());
                let ways = Some(FirstTwo::new(way));
                self.entries.push(Entry { dotted, ways });
                budget.spend(NEW_ENTRY_STEPS)
            }
        }
    }
}

/// The chart of a word that is derived.
struct Forest {
    entries: Vec<Entry>,
    spans: Vec<Span>,
    /// The span of the start variable over the whole word.
    root: usize,
}

impl Forest {
    fn derivation(&self, route: &mut Route, budget: &mut Budget) -> Limited<Derivation> {
        let mut rules = Vec::new();
        let mut pending = vec![self.root];
        while let Some(span) = pending.pop() {
            let mut entry = &self.entries[route.choose(self.spans[span])];
            rules.push(entry.dotted.rule);
            budget.spend(Cost::of(entry.dotted.dot) + 8)?;
            // Walking the dot back stacks the variables from the right, so the leftmost is next.
            while let Some(ways) = entry.ways {
                let way = route.choose(ways);
                if let Some(child) = way.span {
                    pending.push(child);
                }
                entry = &self.entries[way.previous];
            }
        }
        Ok(rules)
    }
}

/// Which parse tree is being read off. One detour gives a second tree; more might never end.
#[derive(PartialEq, Eq)]
enum Route {
    FirstWays,
    SeekingDetour,
    DetourTaken,
}

impl Route {
    fn choose<T>(&mut self, options: FirstTwo<T>) -> T {
        if *self == Route::SeekingDetour
            && let Some(second) = options.second
        {
            *self = Route::DetourTaken;
            return second;
        }
        options.first
    }
}
