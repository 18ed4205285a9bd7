//! The tools that answer a question about a language, outside any grading: one file for each.
//!
//! [`load`] reads the languages, and a tool turns them into a result that can be given as text or
//! as JSON. Nothing here prints or knows of exit statuses, so any front end can call it.
//!
//! A function that may warn adds to a list that it is handed. So the caller still has the warnings
//! when an error follows, and they often explain it.

pub mod batch;
pub mod combine;
pub mod compare;
pub mod convert;
mod counts;
pub mod draw;
pub mod info;
pub mod law;
pub mod load;
mod picking;
pub mod run;
pub mod source;
pub mod steps;
pub mod words;
