//! Kinds in which the student carries out a construction, and the working is marked.
//!
//! Each public module is one kind. Reading turns the student's layout into plain data, and judging
//! marks that data without seeing the text, so a new layout changes only the reading. A small kind
//! has a `read` and a `judge` in one file; a large one has a `layout.rs` and a `judge.rs`.

mod cells;
pub mod eliminate;
pub mod epsilon_closure;
pub mod equations;
mod handout;
pub mod kleene;
mod labelled;
mod last_automaton;
pub mod minimize;
pub mod product;
pub mod remove_epsilon;
pub mod simplify;
pub mod subset_construction;
pub mod trace;
