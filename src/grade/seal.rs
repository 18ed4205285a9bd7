//! A copy of an assignment that students may hold. It is built up from what is safe, never cut down from the source.

use toml::{Table, Value};

use super::{Assignment, Problem};
use crate::course::document::FORMAT;
use crate::course::options::{Level, Options};
use crate::course::{digest, hex};
use crate::error::{Error, Result};
use crate::notation::write;
use crate::question::sealed;
use crate::theory::comparison::Relation;
use crate::theory::{Budget, compare};

/// Kinds whose answer follows from what the student is given anyway.
const OPEN_KINDS: [&str; 11] = [
    "law",
    "simplify",
    "epsilon-closure",
    "remove-epsilon",
    "subset-construction",
    "product",
    "minimize",
    "thompson",
    "kleene-table",
    "eliminate-states",
    "equations",
];
/// Their keys that are part of the question.
const OPEN_KEYS: [&str; 7] = ["law", "max_size", "of", "operation", "form", "k", "order"];

/// The sealed file, and the ids of the problems that it leaves to staff.
pub fn seal(assignment: &Assignment, words: usize) -> Result<(String, Vec<String>)> {
    if assignment.is_sealed {
        return Err(Error::new(format!("{} is sealed already", assignment.document.path.display())));
    }
    let source: Table = assignment.document.text.parse().map_err(Error::io("read", &assignment.document.path))?;
    let written =
        source.get("problem").map_or(&[][..], |list| list.as_array().map_or(std::slice::from_ref(list), Vec::as_slice));
    let (mut problems, mut for_staff) = (Vec::new(), Vec::new());
    for (problem, written) in assignment.problems.iter().zip(written) {
        let mut table = Table::from_iter([
            ("id".to_owned(), Value::from(&problem.id[..])),
            ("prompt".to_owned(), problem.prompt[..].into()),
        ]);
        let options = Options {
            feedback: problem.options.feedback.min(Level::Counterexample),
            partial: problem.options.partial && problem.ask != "construct",
            ..problem.options.clone()
        };
        table.extend(options.to_table());
        let own = if problem.ask == "construct" {
            by_fingerprint(assignment, problem, written, words)
        } else {
            in_the_open(assignment, problem, written)
        };
        for_staff.extend(own.is_none().then(|| problem.id.clone()));
        table.extend(own.unwrap_or_else(|| Table::from_iter([("ask".to_owned(), sealed::STAFF.name.into())])));
        problems.push(Value::Table(table));
    }
    let entries = [
        ("format", (FORMAT as i64).into()),
        ("title", assignment.title[..].into()),
        ("sealed", true.into()),
        ("problem", problems.into()),
    ];
    let file: Table = entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect();
    Ok((format!("# For practice with `grader check`. The marks that count come from staff.\n{file}"), for_staff))
}

fn copied(written: &Value, keys: &[&str]) -> Table {
    keys.iter().filter_map(|&key| Some((key.to_owned(), written.get(key)?.clone()))).collect()
}

fn by_fingerprint(assignment: &Assignment, problem: &Problem, written: &Value, words: usize) -> Option<Table> {
    let minimal = problem.language("target")?.language.dfa(&mut Budget::new(problem.options.steps))?;
    // The salt comes from the secret source, so sealing twice gives the same file.
    let salt = hex(&digest(&[assignment.document.text.as_bytes(), problem.id.as_bytes()])[..16]);
    let mut table = copied(written, &["max_states"]);
    table.insert("sealed".to_owned(), sealed::seal(&minimal, &salt, words, &problem.options.settings.alphabet).into());
    Some(table)
}

fn in_the_open(assignment: &Assignment, problem: &Problem, written: &Value) -> Option<Table> {
    let mut table = OPEN_KINDS.contains(&problem.ask).then(|| copied(written, &[&["ask"], &OPEN_KEYS[..]].concat()))?;
    for (key, given) in &problem.languages {
        let others = assignment.problems.iter().filter(|other| {
            other.ask == "construct" && other.options.settings.alphabet == problem.options.settings.alphabet
        });
        let mut targets = others.filter_map(|other| other.language("target"));
        if targets.any(|target| {
            compare(&target.language, &given.language, &mut Budget::new(5_000_000)).relation() == Relation::Equal
        }) {
            return None;
        }
        let model = given.model.as_ref()?;
        table.insert(
            key.clone(),
            Table::from_iter([(
                model.format().name().to_owned(),
                write::model(model, &problem.options.settings).into(),
            )])
            .into(),
        );
    }
    Some(table)
}
