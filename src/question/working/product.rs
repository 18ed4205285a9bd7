//! The product of two DFAs, with each state named by its pair.
//!
//! This file says what a pair means and how it may be spelled; [`labelled`] marks the table.

use super::handout::about;
use super::labelled::{self, Construction, HOW_TO_WRITE, spellings};
use crate::error::Result;
use crate::named::Named;
use crate::notation::Automaton;
use crate::notation::automaton::canonical;
use crate::question::{Ask, Question, Sealing, Setup};
use crate::spec::{Options, Value};
use crate::theory::{Nfa, State, Symbol};

pub const ASK: Ask = Ask {
    name: "product",
    keys: &["given", "other", "operation"],
    sealing: Sealing::Open(&["operation"]),
    load,
};

struct Product {
    left: Factor,
    right: Factor,
    operation: Operation,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    left: State,
    right: State,
}

/// A value of the key `operation`. None of them accepts where both factors reject.
#[derive(Clone, Copy, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
enum Operation {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

/// One of the two DFAs.
struct Factor {
    given: Automaton,
    /// The given DFA, with each missing arrow led to `sink`.
    complete: Nfa,
    sink: State,
    /// The given names, and then ∅ for the sink.
    names: Vec<String>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let operation = setup.table.optional("operation", Value::named)?;
    let (left, _) = setup.dfa("given")?;
    let (right, _) = setup.dfa("other")?;
    let product = Product {
        left: Factor::new(left),
        right: Factor::new(right),
        operation: operation.unwrap_or(Operation::Intersection),
    };
    labelled::load(setup, product, Vec::new())
}

impl Construction for Product {
    type Label = Pair;

    fn start(&self) -> Pair {
        Pair {
            left: self.left.start(),
            right: self.right.start(),
        }
    }

    fn step(&self, pair: &Pair, symbol: Symbol) -> Pair {
        Pair {
            left: self.left.next(pair.left, symbol),
            right: self.right.next(pair.right, symbol),
        }
    }

    fn accepts(&self, pair: &Pair) -> bool {
        let left_accepts = self.left.complete.accepting[pair.left];
        let right_accepts = self.right.complete.accepting[pair.right];
        self.operation.accepts(left_accepts, right_accepts)
    }

    /// A factor in its sink rejects for ever. The pair is a sink if that alone rules out accepting.
    fn is_sink(&self, pair: &Pair) -> bool {
        let left_may_accept = pair.left != self.left.sink;
        let right_may_accept = pair.right != self.right.sink;
        let may_accept = self.operation.accepts(left_may_accept, right_may_accept)
            || self.operation.accepts(left_may_accept, false)
            || self.operation.accepts(false, right_may_accept);
        !may_accept
    }

    fn name(&self, pair: &Pair) -> String {
        let left = &self.left.names[pair.left];
        let right = &self.right.names[pair.right];
        format!("({left},{right})")
    }

    /// `(p,r)` or `pr`, or else the same with the right factor's state first.
    fn decode(&self, name: &str) -> Option<Pair> {
        let name = canonical(name);
        if let Some([left, right]) = spelled_pair(&name, &self.left, &self.right) {
            return Some(Pair { left, right });
        }
        let [right, left] = spelled_pair(&name, &self.right, &self.left)?;
        Some(Pair { left, right })
    }

    fn statement(&self, options: &Options) -> String {
        let instruction = format!(
            "Build the product for the {}, naming each state by its pair. {HOW_TO_WRITE}",
            self.operation.name()
        );
        let with_left = about(&instruction, &self.left.given, options);
        about(with_left.trim_end(), &self.right.given, options)
    }
}

/// A state of `first` and then one of `second`.
fn spelled_pair(name: &str, first: &Factor, second: &Factor) -> Option<[State; 2]> {
    spellings(name, &[&first.names, &second.names])
        .into_iter()
        .find_map(|states| states.try_into().ok())
}

impl Operation {
    fn accepts(self, left: bool, right: bool) -> bool {
        match self {
            Self::Intersection => left && right,
            Self::Union => left || right,
            Self::Difference => left && !right,
            Self::SymmetricDifference => left != right,
        }
    }
}

impl Factor {
    fn new(given: Automaton) -> Self {
        let mut complete = given.nfa.clone();
        let sink = complete.add_state(false);
        for (state, symbol) in complete.gaps() {
            complete.add_arrow(state, Some(symbol), sink);
        }
        let mut names = given.names.clone();
        names.push("∅".to_owned());
        Self {
            given,
            complete,
            sink,
            names,
        }
    }

    /// A DFA has exactly one.
    fn start(&self) -> State {
        self.complete.starts[0]
    }

    /// A complete DFA has exactly one target.
    fn next(&self, state: State, symbol: Symbol) -> State {
        self.complete.simulator().step(&[state], symbol)[0]
    }
}
