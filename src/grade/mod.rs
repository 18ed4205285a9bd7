//! From an assignment and a class to results.

mod answer;
pub mod class;
pub mod marks;
pub mod pass_mark;
mod points;
pub mod results;

pub use answer::mark_text;
