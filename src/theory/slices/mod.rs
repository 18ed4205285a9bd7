//! A *slice* is a set of words of one length, kept as an acyclic automaton.
//!
//! There may be exponentially many such words, but their automaton is usually small. So languages
//! of any kind can be compared length by length without listing their words. `store` has the sets
//! and their operations, and `grammar` works out the slices of a grammar.

mod grammar;
mod store;

pub use grammar::GrammarSlices;
pub use store::{LONGEST, Operation, Slice, Store};
