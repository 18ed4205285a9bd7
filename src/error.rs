//! The one error type: something that stops a command.

use std::fmt;
use std::path::Path;

use crate::notation::diagnostic::{Diagnostic, printable};
use crate::theory::OverBudget;

/// Why something could not be done, with its place where it has one. The text is for people and may change.
#[derive(Clone, Debug)]
pub struct Error {
    rendered: String,
    past_limit: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(text: impl AsRef<str>) -> Self {
        Self::rendered(format!("error: {}", printable(text.as_ref())))
    }

    pub(crate) fn rendered(rendered: String) -> Self {
        Self { rendered, past_limit: false }
    }

    /// A fault in a text that was given on its own.
    pub(crate) fn of(fault: &Diagnostic, name: &str, text: &str) -> Self {
        Self { rendered: fault.render(name, text), past_limit: fault.code == "limit" }
    }

    /// For use with `map_err`: what could not be done to which file.
    pub(crate) fn io<E: fmt::Display>(action: &str, path: &Path) -> impl FnOnce(E) -> Self {
        move |cause| Self::new(format!("cannot {action} {}: {cause}", path.display()))
    }

    pub(crate) fn past_limit(self) -> Self {
        Self { past_limit: true, ..self }
    }

    /// Whether the input was sound, but the result cannot be known within the limits.
    pub fn is_past_limit(&self) -> bool {
        self.past_limit
    }
}

impl From<OverBudget> for Error {
    fn from(_: OverBudget) -> Self {
        Self::new("this could not be worked out within the budget; `--budget STEPS` raises it").past_limit()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.rendered)
    }
}

impl std::error::Error for Error {}
