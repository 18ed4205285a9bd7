//! The one error type: something that stops a command.

use std::fmt;
use std::path::Path;

use rustc_hash::FxHashSet;

use crate::code::Code;
use crate::notation::Diagnostic;
use crate::phrase::printable;
use crate::theory::OverBudget;

/// Why something could not be done, with its place where it has one.
///
/// The text is for people and may change.
#[derive(Clone, Debug)]
pub struct Error {
    text: Text,
    past_limit: bool,
}

#[derive(Clone, Debug)]
enum Text {
    /// The cause alone.
    Cause(String),
    /// Laid out already, with its label, its place and an excerpt.
    Rendered(String),
    /// Two or more faults, none of them of this kind.
    Several(Vec<Error>),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(cause: impl AsRef<str>) -> Self {
        Self {
            text: Text::Cause(printable(cause.as_ref()).into_owned()),
            past_limit: false,
        }
    }

    pub(crate) fn rendered(rendered: String) -> Self {
        Self {
            text: Text::Rendered(rendered),
            past_limit: false,
        }
    }

    /// Fails with all of these at once, if there are any. A fault met twice is told once.
    pub(crate) fn all(errors: impl IntoIterator<Item = Self>) -> Result<()> {
        let mut faults = Vec::new();
        let mut told = FxHashSet::default();
        for error in errors {
            let fresh = error.faults().iter();
            faults.extend(
                fresh
                    .filter(|fault| told.insert(fault.to_string()))
                    .cloned(),
            );
        }
        if faults.len() < 2 {
            return faults.pop().map_or(Ok(()), Err);
        }
        Err(Self {
            past_limit: faults.iter().all(Self::is_past_limit),
            text: Text::Several(faults),
        })
    }

    /// Each fault on its own.
    pub(crate) fn faults(&self) -> &[Self] {
        match &self.text {
            Text::Cause(_) | Text::Rendered(_) => std::slice::from_ref(self),
            Text::Several(faults) => faults,
        }
    }

    /// A fault in a text that was given on its own.
    pub(crate) fn of(fault: &Diagnostic, name: &str, text: &str) -> Self {
        Self {
            text: Text::Rendered(fault.render(name, text)),
            past_limit: fault.code == Code::Limit,
        }
    }

    /// For use with `map_err`: what could not be done to which file.
    pub(crate) fn io<E: fmt::Display>(action: &str, path: &Path) -> impl FnOnce(E) -> Self {
        move |cause| Self::new(format!("cannot {action} {}: {cause}", path.display()))
    }

    pub(crate) fn past_limit(self) -> Self {
        Self {
            past_limit: true,
            ..self
        }
    }

    /// The text without its opening label, to be put inside another message.
    pub(crate) fn cause(&self) -> &str {
        match &self.text {
            Text::Cause(cause) => cause,
            // Whatever the label is, it ends at the first colon.
            Text::Rendered(text) => text.split_once(": ").map_or(text, |(_, rest)| rest),
            Text::Several(faults) => faults[0].cause(),
        }
    }

    /// Whether the input was sound, but the result cannot be known within the limits.
    pub fn is_past_limit(&self) -> bool {
        self.past_limit
    }
}

impl From<OverBudget> for Error {
    fn from(_: OverBudget) -> Self {
        Self::new("this could not be worked out within the budget; `--budget STEPS` raises it")
            .past_limit()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.text {
            Text::Cause(cause) => write!(formatter, "error: {cause}"),
            Text::Rendered(text) => formatter.write_str(text),
            Text::Several(faults) => {
                let texts = Vec::from_iter(faults.iter().map(Self::to_string));
                formatter.write_str(&texts.join("\n\n"))
            }
        }
    }
}

impl std::error::Error for Error {}
