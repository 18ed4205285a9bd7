//! The automata theory: values in, values out. Nothing here knows of text, files or students.

pub mod alphabet;
pub mod arithmetic;
pub mod budget;
pub mod cfg;
pub mod closure;
pub mod comparison;
pub mod description;
pub mod effort;
pub mod enumeration;
pub mod flat;
pub mod language;
pub mod powers;
mod quotient;
pub mod random;
pub mod regular;
pub mod set;
mod set_forms;
pub mod shorten;
pub mod slices;
mod state;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
pub mod trial;
pub mod turing;
pub mod working;

pub use alphabet::{Alphabet, Symbol, Word};
pub use budget::{Budget, Limited, OverBudget};
pub use cfg::{Cfg, Item, Pda, Rule};
pub use comparison::{Comparison, Gap, compare};
pub use effort::{Chore, Effort};
pub use language::Language;
pub use regular::{Arrow, Dfa, Nfa, Regex, Regular};
pub use state::State;
