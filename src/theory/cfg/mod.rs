//! Context-free grammars and pushdown automata.
//!
//! `grammar` holds the data. Most other files add one family of methods to [`Cfg`]:
//!
//! | File | What it answers |
//! |---|---|
//! | `variables` | Which variables are productive, nullable or reachable? |
//! | `words` | What are the shortest words, and some random ones? |
//! | `earley` | Is this word derived, and how? |
//! | `first`, `forms` | Is the grammar in a normal form, or LL(1)? |
//! | `simplify`, `normal` | What is a smaller grammar, or one in a normal form, for the language? |
//! | `linear` | What is the automaton of a linear grammar, and the grammar of an automaton? |
//! | `ambiguity`, `lr1` | Has any word two parse trees? |
//! | `pda`, `pda_grammar`, `triples` | How does a PDA run, and what is its grammar? |
//! | `proof` | Do two grammars have the same language? |

pub mod ambiguity;
pub mod earley;
mod first;
pub mod forms;
mod grammar;
mod linear;
mod lr1;
mod normal;
pub mod pda;
mod pda_grammar;
pub mod proof;
mod simplify;
mod triples;
mod variables;
mod words;

pub use grammar::{Cfg, Item, Rule};
pub use pda::Pda;
