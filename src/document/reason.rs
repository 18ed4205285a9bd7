//! Why an answer needs a person.

use crate::code::Code;
use crate::phrase::quoted;

#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub code: Code,
    pub text: String,
}

impl Reason {
    pub fn new(code: Code, text: impl Into<String>) -> Self {
        Self {
            code,
            text: text.into(),
        }
    }

    pub fn for_a_person(name: &str) -> Self {
        Self::new(
            Code::NotText,
            format!(
                "{} is a picture or a document that a person must mark",
                quoted(name)
            ),
        )
    }
}
