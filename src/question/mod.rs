//! An answer to a verdict.
//!
//! Each family of kinds has a folder: `construct` (give a language), `working` (carry out a
//! construction), `parsing` (take a word apart by a grammar), `machine` (build a Turing machine) and
//! `claims` (say something about a language). `hints`, `repair` and `credit` then
//! say what is wrong with a wrong answer and what it earns. `kind.rs` tells how to add a kind.

mod claims;
pub mod construct;
mod counterexample;
mod credit;
pub mod form;
pub mod hints;
mod kind;
mod machine;
pub mod message;
mod parsing;
mod picture;
mod reading;
mod registry;
mod repair;
pub mod runs;
mod setup;
pub mod staff;
pub mod verdict;
pub mod working;

pub use kind::{Ask, Question, Sealing};
pub use message::Message;
pub use registry::{ASKS, DEFAULT_ASK};
pub use setup::Setup;
pub use verdict::{Status, Verdict};
