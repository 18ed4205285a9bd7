//! The wrong languages that staff expect, each with its own credit and note.

use super::answer::Judged;
use crate::error::Result;
use crate::question::Setup;
use crate::spec::Value;
use crate::theory::comparison::Relation;
use crate::theory::{Budget, Chore, Language, compare};

pub struct Mistake {
    pub language: Language,
    /// The share of the points, from 0 to 1.
    pub credit: f64,
    /// Empty if there is none.
    pub note: String,
}

/// The first mistake that is proved to have the answer's language.
///
/// Each gets an equal part of the steps that are left, so one that cannot be settled does not keep
/// the later ones from being tried.
pub fn find<'a>(
    mistakes: &'a [Mistake],
    answer: &Judged,
    budget: &mut Budget,
) -> Option<&'a Mistake> {
    let counterexample = answer.counterexample.as_ref()?;
    let mut likely = Vec::new();
    for (index, mistake) in mistakes.iter().enumerate() {
        let untried = (mistakes.len() - index) as u64;
        let language = &mistake.language;
        if budget.share(untried, |part| counterexample.is_shared_by(language, part)) {
            likely.push(mistake);
        }
    }
    for (index, mistake) in likely.iter().enumerate() {
        let untried = (likely.len() - index) as u64;
        let language = &mistake.language;
        let comparison = budget.share(untried, |part| compare(&answer.language, language, part));
        if comparison.relation() == Relation::Equal {
            return Some(mistake);
        }
    }
    None
}

/// Reads one `[[problem.mistake]]` table.
pub fn load(table: &Value, target: &Language, setup: &Setup) -> Result<Mistake> {
    table.allow(&[&["target", "credit", "note"]])?;
    let written = table.required("target")?;
    let language = setup.load(&written)?.language;
    let comparison = compare(&language, target, &mut Chore::SameLanguage.budget());
    if comparison.relation() == Relation::Equal {
        return Err(written.error("this mistake has the same language as the problem's target"));
    }
    let credit = table.optional("credit", |value| value.number(1.0))?;
    let note = table.optional("note", Value::text)?;
    Ok(Mistake {
        language,
        credit: credit.unwrap_or(0.0),
        note: note.unwrap_or_default().to_owned(),
    })
}
