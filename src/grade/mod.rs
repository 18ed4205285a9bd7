//! From an assignment and a class to results.

mod answer;
pub mod class;
pub mod marks;
mod points;
pub mod results;
