//! Guessing each variable's automaton from its short words, and then checking the guesses.
//!
//! # Why it is sound
//!
//! Read the rules as equations: a variable is the union of its bodies. In a grammar without ε-rules
//! and unit rules, they have only one solution among languages without ε. For then every variable
//! in a body stands for a word that is shorter than the body's, so the words below any length fix
//! the words of that length. The true languages are a solution. The guesses lack ε, as the short
//! words do, and each equation is checked exactly on automata. So guesses that pass are right,
//! however they were found.

use rustc_hash::FxHashMap;

use super::assemble::{connect, minimal};
use crate::theory::budget::Cost;
use crate::theory::cfg::proof::prepare::cleaned;
use crate::theory::regular::product;
use crate::theory::slices::{GrammarSlices, Slice, Store};
use crate::theory::{Budget, Cfg, Dfa, Item, Limited, Nfa, Regular, State, Symbol};

/// The depths that are tried. Prefixes and suffixes up to a depth are used to tell states apart.
const DEPTHS: [usize; 2] = [4, 8];

/// The start variable's minimal DFA, if the guesses at some depth are right.
pub fn to_dfa(original: &Cfg, budget: &mut Budget) -> Limited<Option<Dfa>> {
    let grammar = cleaned(original, budget)?;
    let mut guesser = Guesser {
        grammar: &grammar,
        slices: GrammarSlices::new(&grammar),
        store: Store::new(grammar.symbols),
    };
    for depth in DEPTHS {
        if let Some(mut guesses) = guesser.guess_all(depth, budget)?
            && satisfy_equations(&guesses, &grammar, budget)?
        {
            let mut whole = guesses.swap_remove(Cfg::START);
            // Cleaning dropped the empty word. A second start state brings it back.
            let empty_word = whole.add_state(original.derives_empty_word());
            whole.starts.push(empty_word);
            return Ok(Some(minimal(&whole, budget)?));
        }
    }
    Ok(None)
}

/// Whether each variable's guess is exactly the union of its bodies.
fn satisfy_equations(guesses: &[Nfa], grammar: &Cfg, budget: &mut Budget) -> Limited<bool> {
    for (guess, rules) in guesses.iter().zip(grammar.alternatives()) {
        let mut bodies = Nfa::new(grammar.symbols);
        let start = bodies.add_state(false);
        let end = bodies.add_state(true);
        bodies.starts.push(start);
        for rule in rules {
            let body = &grammar.rules[rule].body;
            connect(&mut bodies, start, body, end, guesses, budget)?;
        }
        let bodies = Regular::from_nfa(bodies);
        if !product::equal(&bodies, &Regular::from_nfa(guess.clone()), budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The words that may follow some prefix, by length, as far as they are known.
type Future = Vec<Slice>;

struct Guesser<'a> {
    grammar: &'a Cfg,
    slices: GrammarSlices,
    store: Store,
}

impl Guesser<'_> {
    /// An automaton for each variable, unless the depth is too small for one of them.
    fn guess_all(&mut self, depth: usize, budget: &mut Budget) -> Limited<Option<Vec<Nfa>>> {
        let mut guesses = Vec::new();
        for variable in (0..self.grammar.variables).map(Item::Variable) {
            let mut words = Future::new();
            for length in 0..=2 * depth {
                words.push(self.slices.of(variable, length, &mut self.store, budget)?);
            }
            match self.learn(words, depth, budget)? {
                Some(guess) => guesses.push(guess),
                None => return Ok(None),
            }
        }
        Ok(Some(guesses))
    }

    /// The automaton whose states are prefixes, as in the Myhill-Nerode theorem, but identified
    /// when no suffix of at most `depth` symbols separates them.
    fn learn(&self, words: Future, depth: usize, budget: &mut Budget) -> Limited<Option<Nfa>> {
        let mut nfa = Nfa::new(self.grammar.symbols);
        nfa.starts.push(State::FIRST);
        let mut states = FxHashMap::from_iter([(words[..=depth].to_vec(), State::FIRST)]);
        // One for each state that has been found. The automaton has those that have been explored.
        let mut futures = vec![words];
        while let Some(future) = futures.get(nfa.len()).cloned() {
            let state = nfa.add_state(future[0] == Slice::EMPTY_WORD);
            for symbol in Symbol::all(self.grammar.symbols) {
                budget.spend(Cost::of(future.len()) * 4 + 16)?;
                let rest = self.after(&future, symbol);
                // Each symbol leaves one length fewer, and here too few to recognise a state.
                let Some(near_future) = rest.get(..=depth) else {
                    return Ok(None);
                };
                let fresh = State::new(futures.len());
                let next = *states.entry(near_future.to_vec()).or_insert(fresh);
                if next == fresh {
                    futures.push(rest);
                }
                nfa.add_arrow(state, Some(symbol), next);
            }
        }
        Ok(Some(nfa.trimmed()))
    }

    fn after(&self, future: &[Slice], symbol: Symbol) -> Future {
        let nonempty_words = future[1..].iter();
        nonempty_words
            .map(|&slice| self.store.after(slice, symbol))
            .collect()
    }
}
