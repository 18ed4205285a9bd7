//! What staff write in TOML: values with their places, settings, and stated languages.
//!
//! Both `assignment` and each kind of question read their keys with these. A file that a language
//! names comes through a [`Resolver`], so nothing here touches the disk.

pub mod languages;
mod mapping;
pub mod options;
pub mod resolver;
pub mod source;
pub mod symbols;

pub use languages::{Loader, Target, within};
pub use options::{Level, Options};
pub use resolver::Resolver;
pub use source::{SourceFile, Value};
