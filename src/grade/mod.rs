//! From an assignment and a class to results.

mod answer;
pub mod class;
mod lane;
pub mod marks;
pub mod overrides;
pub mod pass_mark;
mod points;
pub mod results;
pub mod similar;
mod warnings;

pub use answer::{Memo, mark_text};
