//! What a LANG argument stands for. It is the first of these that fits:
//!
//! 1. `-`, for standard input.
//! 2. The path of a file.
//! 3. `ASSIGNMENT:PROBLEM`, for that problem's target.
//! 4. Something like a path. That is an error, or a mistyped name would be read as a regex.
//! 5. The text itself: a TOML table, a set, a description, or else any notation that an answer may have.

use std::path::{Path, PathBuf};

use memchr::memchr2;

use crate::course::config::{Course, FileLimits};
use crate::course::files::{read_source, read_standard_input};
use crate::course::submissions::Submission;
use crate::course::submissions::collect::collect;
use crate::document::decode::normalised;
use crate::document::names::extension;
use crate::document::outline::Document;
use crate::error::{Error, Result};
use crate::notation::{Settings, set};
use crate::phrase::{quoted, suggestion};
use crate::spec::Target;
use crate::spec::languages::Key;
use crate::spec::resolver::is_toml;
use crate::spec::source::{SourceFile, literal};

/// Stands for the file's name in a message about a text that was typed.
pub const TYPED: &str = "<argument>";

const EXTENSIONS: &[&str] = &[
    "docx", "html", "pdf", "jff", "jflap", "txt", "md", "toml", "json", "dot", "gv", "py", "csv",
    "tsv", "tex", "xml", "dfa", "nfa", "fa", "re", "regex", "cfg", "bnf", "pda", "grammar", "tm",
];
/// How a description's calls open. Each takes a quoted word.
const CALLS: &[&str] = &[
    "contains(",
    "starts(",
    "ends(",
    "matches(",
    "count(",
    "at(",
    "_prefix(",
];
/// The numbers that a description can compare without a call.
const MEASURES: &[&str] = &["length", "value"];

/// A language that has been found, but not yet read: that has to wait for the alphabet.
pub enum Source {
    /// A regex, automaton, grammar or PDA.
    Text(SourceFile),
    /// LaTeX, Word, HTML or a PDF, in which the language has yet to be found.
    Document(PathBuf, Document),
    /// A TOML table with one of the language keys.
    Table(SourceFile),
    /// A problem's target, which its assignment has read already.
    Problem {
        target: Box<Target>,
        settings: Settings,
    },
}

pub fn resolve(argument: &str) -> Result<Source> {
    if argument == "-" {
        return standard_input();
    }
    let path = Path::new(argument);
    if path.exists() && !path.is_dir() {
        return file(path);
    }
    if let Some(source) = problem(argument)? {
        return Ok(source);
    }
    if looks_like_path(argument) {
        return Err(Error::new(format!("there is no file {argument}")));
    }
    Ok(typed(argument))
}

/// Judges by the text alone, so that a batch need not ask the disk about every regex.
pub fn looks_like_path(text: &str) -> bool {
    // Lines and arrows belong to automata and grammars.
    if memchr2(b'.', b'/', text.as_bytes()).is_none() || text.contains(['\n', '>']) {
        return false;
    }
    if text.contains('.') && EXTENSIONS.contains(&extension(text).as_str()) {
        return true;
    }
    let has_notation = text.contains("//") || text.contains(['*', '(', '|', '+', ' ', '=', '<']);
    text.contains('/') && !has_notation
}

fn standard_input() -> Result<Source> {
    let text = read_standard_input()?;
    Ok(Source::Text(SourceFile {
        path: "<stdin>".into(),
        text,
    }))
}

fn file(path: &Path) -> Result<Source> {
    if ["tex", "docx", "html", "htm", "pdf"].contains(&extension(&path.to_string_lossy()).as_str())
        && let Some(file) = collect(&Submission::at(path)?, FileLimits::default()).pop()
    {
        let document = file.content.map_err(|reason| Error::new(reason.text))?;
        return Ok(Source::Document(path.to_owned(), document));
    }
    let file = read_source(path)?;
    if is_toml(path) {
        Ok(Source::Table(file))
    } else {
        Ok(Source::Text(file))
    }
}

/// `None` if the argument names no assignment: a colon may be part of a language's text.
fn problem(argument: &str) -> Result<Option<Source>> {
    let Some((name, id)) = argument.rsplit_once(':') else {
        return Ok(None);
    };
    if name.is_empty() || id.is_empty() || argument.contains(char::is_whitespace) {
        return Ok(None);
    }
    let course = Course::find(Some(Path::new(name)), None)?;
    let paths = match course.assignment_files(Some(Path::new(name))) {
        Ok(paths) => paths,
        // As a language, `hw9:q1` would be the regex `q1` with a label.
        Err(error) if [name, id].iter().all(|part| looks_like_an_id(part)) => return Err(error),
        Err(_) => return Ok(None),
    };

    let assignment = course.load(&paths[0], None)?;
    let Some(index) = assignment.ids.named(id) else {
        let help = suggestion(id, assignment.problems.iter().map(|problem| &problem.id));
        let id = quoted(id);
        return Err(Error::new(format!("{name} has no problem {id}; {help}")));
    };
    let problem = &assignment.problems[index];
    let Some((_, target)) = problem.languages.first() else {
        return Err(Error::new(format!("{argument} states no language")));
    };
    Ok(Some(Source::Problem {
        target: Box::new(target.clone()),
        settings: problem.options.settings.clone(),
    }))
}

fn looks_like_an_id(text: &str) -> bool {
    text.contains(char::is_alphabetic)
        && text.contains(char::is_numeric)
        && text.chars().all(char::is_alphanumeric)
}

fn as_file(text: String) -> SourceFile {
    SourceFile {
        path: TYPED.into(),
        text,
    }
}

fn typed(argument: &str) -> Source {
    let text = normalised(argument.to_owned());
    if is_table(&text) {
        return Source::Table(as_file(text));
    }
    self_contained(&text)
}

/// A language that is typed out or described, and so can name no file.
pub fn self_contained(text: &str) -> Source {
    let text = normalised(text.to_owned());
    if set::recognises(&text) {
        Source::Table(as_file(format!("set = {}", literal(&text))))
    } else if is_description(&text) {
        Source::Table(as_file(format!("where = {}", literal(&text))))
    } else {
        Source::Text(as_file(text))
    }
}

/// As in `words = ["a"]` or `star.regex = "ab"`.
fn is_table(text: &str) -> bool {
    let first_key = text.split(['=', '.']).next().unwrap_or_default().trim();
    Key::from_name(first_key).is_some() && text.parse::<toml::Table>().is_ok()
}

/// As in `ends('1')` or `length < 5`.
fn is_description(text: &str) -> bool {
    let has_any = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
    if has_any(CALLS) && text.contains(['\'', '"']) {
        return true;
    }
    // A state or a variable may be called `length` too.
    let may_be_a_machine = text.contains(['\n', ':']) || text.contains("->");
    has_any(MEASURES) && text.contains(['=', '<', '>']) && !may_be_a_machine
}
