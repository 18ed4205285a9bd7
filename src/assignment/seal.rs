//! A copy of an assignment that students may hold.
//!
//! It is built up from what is safe, never cut down from the source, so a new key stays secret
//! until its kind's [`Sealing`] names it.

use toml::{Table, Value};

use super::{Assignment, Problem};
use crate::digest::{digest, hex};
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::{Kind, write};
use crate::question::construct::sealed;
use crate::question::{DEFAULT_ASK, Sealing, staff};
use crate::spec::options::Credit;
use crate::spec::source::FORMAT;
use crate::spec::{Level, Target};
use crate::theory::comparison::Relation;
use crate::theory::{Chore, compare};

const OPENING: &str = "# For practice with `grader check`. The marks that count come from staff.";

pub struct SealedCopy {
    pub text: String,
    /// The ids of the problems that it cannot check.
    pub left_to_staff: Vec<String>,
}

/// `words` is how many labelled words a fingerprint comes with, to serve as counterexamples.
pub fn seal(assignment: &Assignment, words: usize) -> Result<SealedCopy> {
    let path = &assignment.source.path;
    if assignment.is_sealed {
        return Err(Error::new(format!("{} is sealed already", path.display())));
    }
    let source: Table = assignment
        .source
        .text
        .parse()
        .map_err(Error::io("read", path))?;
    let written_problems = match source.get("problem") {
        Some(Value::Array(list)) => list.as_slice(),
        Some(only) => std::slice::from_ref(only),
        None => &[],
    };

    let mut problems = Vec::new();
    let mut left_to_staff = Vec::new();
    for (problem, written) in assignment.problems.iter().zip(written_problems) {
        let question = match problem.ask.sealing {
            Sealing::Open(keys) => in_the_open(assignment, problem, copied(written, keys)),
            Sealing::Fingerprint(keys) => {
                by_fingerprint(assignment, problem, copied(written, keys), words)
            }
            Sealing::LeftToStaff => None,
        };
        let mut table = common_keys(problem);
        match question {
            Some(question) => table.extend(question),
            None => {
                table.insert("ask".into(), staff::ASK.name.into());
                left_to_staff.push(problem.id.clone());
            }
        }
        problems.push(table);
    }

    let mut file = Table::new();
    file.insert("format".into(), (FORMAT as i64).into());
    file.insert("title".into(), assignment.title.as_str().into());
    file.insert("sealed".into(), true.into());
    file.insert("problem".into(), problems.into());
    Ok(SealedCopy {
        text: format!("{OPENING}\n{file}"),
        left_to_staff,
    })
}

fn has_secret_target(problem: &Problem) -> bool {
    matches!(problem.ask.sealing, Sealing::Fingerprint(_))
}

/// The id, the prompt and the settings, with no feedback that would need the target.
fn common_keys(problem: &Problem) -> Table {
    let mut options = problem.options.clone();
    options.feedback = options.feedback.min(Level::Counterexample);
    if has_secret_target(problem) {
        options.credit = Credit::Exact;
    }
    let mut table = Table::new();
    table.insert("id".into(), problem.id.as_str().into());
    table.insert("prompt".into(), problem.prompt.as_str().into());
    table.extend(options.to_table());
    table
}

fn copied(written: &Value, keys: &[&str]) -> Table {
    let mut table = Table::new();
    for &key in keys {
        if let Some(value) = written.get(key) {
            table.insert(key.to_owned(), value.clone());
        }
    }
    table
}

fn by_fingerprint(
    assignment: &Assignment,
    problem: &Problem,
    mut table: Table,
    words: usize,
) -> Option<Table> {
    // A fingerprint can be checked only against an answer that has a DFA.
    if problem.options.kinds.contains(&Kind::Tm) {
        return None;
    }
    let target = &problem.language("target")?.language;
    let minimal = target.dfa(&mut Chore::Loading(problem.options.steps).budget())?;
    // The salt comes from the secret source, so sealing twice gives the same file.
    let salt = hex(&digest(&[assignment.source.text.as_bytes(), problem.id.as_bytes()])[..16]);
    let sealed = sealed::seal(&minimal, &salt, words, &problem.options.settings.alphabet);
    table.insert("sealed".into(), sealed.into());
    if problem.ask.name != DEFAULT_ASK.name {
        table.insert("ask".into(), problem.ask.name.into());
    }
    Some(table)
}

fn in_the_open(assignment: &Assignment, problem: &Problem, mut table: Table) -> Option<Table> {
    table.insert("ask".into(), problem.ask.name.into());
    for (key, given) in &problem.languages {
        if answers_another(assignment, problem, given) {
            return None;
        }
        // It is written afresh, so that neither a file's path nor its comments come along.
        let model = given.model.as_ref()?;
        let text = write::model(model, &problem.options.settings);
        let language = Table::from_iter([(model.format().name().to_owned(), text.into())]);
        table.insert(key.clone(), language.into());
    }
    Some(table)
}

/// Whether what one problem gives is the secret target of another.
fn answers_another(assignment: &Assignment, problem: &Problem, given: &Target) -> bool {
    let alphabet = &problem.options.settings.alphabet;
    for other in &assignment.problems {
        if has_secret_target(other)
            && other.options.settings.alphabet == *alphabet
            && let Some(target) = other.language("target")
        {
            let mut budget = Chore::SameLanguage.budget();
            if compare(&target.language, &given.language, &mut budget).relation() == Relation::Equal
            {
                return true;
            }
        }
    }
    false
}
