//! The constructions as a course teaches them, with their steps as data.
//!
//! `convert --steps` prints these steps, `solve` writes them as model answers, and students' working is marked
//! against them.

pub mod elimination;
pub mod epsilon;
pub mod equations;
pub mod kleene;
pub mod subsets;
pub mod table_filling;
pub mod thompson;
