//! Kinds in which the student says something about a language, and backs it with words.

pub mod decide;
pub mod distinguish;
pub mod pump;
pub mod words;
