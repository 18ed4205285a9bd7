//! Checking a target against the words that its problem lists as inside and outside it.

use crate::error::{Error, Result};
use crate::question::Setup;
use crate::question::message::shown;
use crate::spec::{Value, languages, within};
use crate::theory::Language;

const INSIDE_KEYS: &[&str] = &["accept", "in"];

pub fn check_examples(setup: &Setup, language: &Language) -> Result<()> {
    let Some(examples) = setup.table.get("examples") else {
        return Ok(());
    };
    examples.allow(&[&["accept", "reject", "in", "out"]])?;
    let mut failures = Vec::new();
    for list in examples.entries()? {
        let is_listed_inside = INSIDE_KEYS.contains(&list.key);
        for example in list.items() {
            failures.extend(check_example(&example, is_listed_inside, setup, language).err());
        }
    }
    Error::all(failures)
}

fn check_example(
    example: &Value,
    is_listed_inside: bool,
    setup: &Setup,
    language: &Language,
) -> Result<()> {
    let settings = &setup.options.settings;
    let word = languages::word(example, settings)?;
    let accepted = within(example, language.accepts(&word, &mut setup.budget()))?;
    if accepted == is_listed_inside {
        return Ok(());
    }
    let does = if accepted { "accepts" } else { "rejects" };
    let word = shown(&word, &settings.alphabet);
    Err(example.error(format!("the target {does} {word}, against this example")))
}
