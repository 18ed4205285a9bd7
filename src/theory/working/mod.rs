//! The constructions as a course teaches them, with their steps as data.
//!
//! `convert --steps` prints these steps, `solve` writes them as model answers, and students'
//! working is marked against them. So they follow the textbook even where `regular` has a faster
//! way, and the order of their steps and states is part of the output.

mod accepting;
pub mod elimination;
pub mod epsilon;
pub mod equations;
pub mod kleene;
pub mod subsets;
pub mod table_filling;
pub mod thompson;

/// What building a regex through `simplify` is charged for each unit of its parts' size. The parts
/// are copied, and compared with one another.
const STEPS_A_REGEX_NODE: usize = 24;
