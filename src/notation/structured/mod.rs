//! Other programs' notations for machines, any of which may hold a finite automaton or a PDA.
//!
//! [`graphviz`] and [`mermaid`] describe drawings, and share `sketch.rs` and `caption.rs`.
//! [`data`] and [`mentor`] list a machine's parts. [`unknown`] refuses the notations that are left.

mod caption;
pub mod data;
mod exact;
pub mod graphviz;
mod literal;
pub mod mentor;
pub mod mermaid;
mod sketch;
#[cfg(test)]
mod tests;
pub mod unknown;
