//! What staff should know about how a class was read.

use crate::code::Code;
use crate::phrase::{listed, quoted};

/// A download of the wrong folder can hold any number of names.
const MOST_NAMES_LISTED: usize = 200;

#[derive(Clone)]
pub struct Notice {
    pub code: Code,
    /// The id of the student whom it concerns, if it is just one.
    pub student: Option<String>,
    pub text: String,
}

impl Notice {
    pub fn new(code: Code, text: String) -> Self {
        Self {
            code,
            student: None,
            text,
        }
    }

    /// The text followed by the names that it concerns, or nothing if there are none.
    pub fn listing(code: Code, text: &str, names: &[String]) -> Option<Self> {
        if names.is_empty() {
            return None;
        }
        Some(Self::new(
            code,
            format!("{text}: {}", names_in_words(names)),
        ))
    }

    pub fn of_student(self, id: &str) -> Self {
        Self {
            student: Some(id.to_owned()),
            ..self
        }
    }
}

/// `` `a`, `b` and `c` ``.
pub fn names_in_words(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().take(MOST_NAMES_LISTED);
    let mut items = Vec::from_iter(shown.map(|name| quoted(name.as_ref())));
    if names.len() > MOST_NAMES_LISTED {
        items.push(format!("{} more", names.len() - MOST_NAMES_LISTED));
    }
    listed(items, "and")
}
