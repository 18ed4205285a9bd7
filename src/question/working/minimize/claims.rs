//! What a student says of pairs of states, whichever layout it was said in.

use std::collections::BTreeMap;

use crate::notation::Span;
use crate::question::reading::Placed;
use crate::theory::State;

/// A form that the answer may take. Its name is a value of the key `form`.
#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Shape {
    Table,
    Classes,
    Dfa,
}

impl Shape {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Table => "the table of distinguishable pairs",
            Self::Classes => "the classes of equivalent states",
            Self::Dfa => "the minimal DFA",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Relation {
    /// Some word tells the two states apart.
    Apart,
    Equivalent,
}

impl Relation {
    pub fn opposite(self) -> Self {
        match self {
            Self::Apart => Self::Equivalent,
            Self::Equivalent => Self::Apart,
        }
    }
}

pub struct Claims {
    pub shape: Shape,
    /// What holds of the pairs of which nothing is said, if anything does.
    pub otherwise: Option<Relation>,
    pub mentioned: Vec<State>,
    said: BTreeMap<(State, State), Placed<Relation>>,
}

impl Claims {
    pub fn new(shape: Shape, otherwise: Option<Relation>) -> Self {
        Self {
            shape,
            otherwise,
            mentioned: Vec::new(),
            said: BTreeMap::new(),
        }
    }

    /// A pair that is unmarked in one round may be marked in the next. So `Apart` overrides what was
    /// said before, and `Equivalent` does not.
    pub fn say(&mut self, first: State, second: State, relation: Placed<Relation>) {
        let pair = unordered(first, second);
        if relation.value == Relation::Apart || !self.said.contains_key(&pair) {
            self.said.insert(pair, relation);
        }
    }

    /// Adds what follows because equivalence is transitive, where nothing else was said. This is
    /// Warshall's algorithm, and cubic in the states.
    pub fn close_equivalences(&mut self, states: usize) {
        for via in State::all(states) {
            let is_equivalent = |&other: &State| {
                let said = self.said.get(&unordered(via, other));
                said.is_some_and(|relation| relation.value == Relation::Equivalent)
            };
            let class = Vec::from_iter(State::all(states).filter(is_equivalent));
            for (position, &second) in class.iter().enumerate() {
                for &first in &class[..position] {
                    let value = Relation::Equivalent;
                    self.say(first, second, Placed { value, span: None });
                }
            }
        }
    }

    pub fn relation(&self, first: State, second: State) -> Option<Relation> {
        match self.said.get(&unordered(first, second)) {
            Some(relation) => Some(relation.value),
            None => self.otherwise,
        }
    }

    pub fn span(&self, first: State, second: State) -> Option<Span> {
        self.said.get(&unordered(first, second))?.span.clone()
    }
}

fn unordered(first: State, second: State) -> (State, State) {
    (first.min(second), first.max(second))
}
