//! From an assignment and a class to results.

pub mod assignment;
pub mod class;
pub mod marks;
pub mod results;
pub mod seal;
pub mod sheets;

pub use assignment::{Assignment, Problem};
