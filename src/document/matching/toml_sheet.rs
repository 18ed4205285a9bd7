//! A sheet in TOML: `q1 = "…"`, or a table `[q1]` with one text in it, perhaps under `[answers]`.
//!
//! Nothing else has a meaning, so a student cannot name a file.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::document::ids::Ids;

/// Parsing takes some seventy times a file's size. A larger one is read as plain text.
const LARGEST_FILE: usize = 512 << 10;

const ANSWER_KEYS: [&str; 7] = [
    "answer",
    "regex",
    "automaton",
    "dfa",
    "nfa",
    "grammar",
    "pda",
];

type Value<'t> = Spanned<DeValue<'t>>;

pub struct Entry {
    /// `Err` holds a key that names no problem.
    pub problem: Result<usize, String>,
    pub text: String,
    /// Where the text starts in the file, in bytes.
    pub offset: usize,
}

/// In the order of the file. `named` is the problem that the file's own name stands for.
pub fn entries(text: &str, ids: &Ids, named: Option<usize>) -> Vec<Entry> {
    if text.len() > LARGEST_FILE {
        return Vec::new();
    }
    let Ok(table) = DeTable::parse(text) else {
        return Vec::new();
    };
    let root = Spanned::new(0..0, DeValue::Table(table.into_inner()));
    let answers = get(&root, "answers").unwrap_or(&root);
    let mut entries = Vec::new();
    for (key, value) in answers.get_ref().as_table().into_iter().flatten() {
        let key: &str = key.get_ref();
        if named.is_none() || !ANSWER_KEYS.contains(&key) {
            entries.extend(entry(
                ids.named(key).ok_or_else(|| key.to_owned()),
                value,
                text,
            ));
        }
    }
    entries.extend(named.and_then(|problem| entry(Ok(problem), &root, text)));
    entries.sort_by_key(|entry| entry.offset);
    entries
}

/// Whether this is an assignment, as a student's repository holds one for practice.
pub fn is_assignment(text: &str) -> bool {
    if text.len() > LARGEST_FILE {
        return false;
    }
    let Ok(table) = text.parse::<toml::Table>() else {
        return false;
    };
    let states_a_question = |problem: &toml::Value| {
        ["ask", "sealed", "target"]
            .iter()
            .any(|key| problem.get(key).is_some())
    };
    let problems = table.get("problem").and_then(toml::Value::as_array);
    problems.is_some_and(|problems| problems.iter().all(states_a_question))
}

fn get<'v, 't>(table: &'v Value<'t>, key: &str) -> Option<&'v Value<'t>> {
    let mut entries = table.get_ref().as_table()?.iter();
    entries
        .find(|(name, _)| name.get_ref() == key)
        .map(|(_, value)| value)
}

fn entry(problem: Result<usize, String>, value: &Value, file: &str) -> Option<Entry> {
    let value = ANSWER_KEYS
        .iter()
        .find_map(|key| get(value, key))
        .unwrap_or(value);
    let written = &file[value.span()];
    // A value that is no string, such as `q1 = 101`, is taken as it is written.
    let text = match value.get_ref().as_str() {
        Some(text) => text,
        None if written.is_empty() => return None,
        None => written,
    };
    let offset = value.span().start + written.find(text).unwrap_or(0);
    Some(Entry {
        problem,
        text: text.to_owned(),
        offset,
    })
}
