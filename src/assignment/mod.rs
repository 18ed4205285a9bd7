//! An assignment's text to its problems, checked in full before anything is graded.

mod problem;
pub mod seal;
pub mod sheets;

use std::path::PathBuf;

pub use problem::Problem;

use crate::document::ids::{Ids, words};
use crate::error::{Error, Result};
use crate::phrase::quoted;
use crate::spec::{Level, Loader, Options, Resolver, SourceFile, Value, options};
use crate::theory::Chore;

const KEYS: &[&str] = &[
    "format",
    "title",
    "problem",
    "languages",
    "late_penalty",
    "sealed",
];

/// What comes from outside the assignment's own text.
#[derive(Clone, Default)]
pub struct Context {
    /// The course's settings, which the assignment may override.
    pub options: Options,
    /// The course's late penalty, likewise.
    pub late_penalty: Option<f64>,
    /// Replaces the level of every problem.
    pub feedback: Option<Level>,
}

pub struct Assignment {
    /// The file's name without its extension.
    pub id: String,
    pub title: String,
    pub source: SourceFile,
    pub problems: Vec<Problem>,
    pub ids: Ids,
    pub is_sealed: bool,
    /// A percentage of the score.
    pub late_penalty: Option<f64>,
    /// The other files that it names.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

impl Assignment {
    pub fn read(source: SourceFile, context: &Context, resolver: &dyn Resolver) -> Result<Self> {
        let parsed = source.parse()?;
        let root = source.root(&parsed)?;
        root.allow(&[KEYS, options::KEYS])?;
        let options = context.options.overridden_by(&root)?;

        let loader = Loader::new(resolver, root.get("languages"));
        check_named_languages(&root, &options, &loader)?;
        let problems = read_problems(&root, &options, context.feedback, &loader)?;

        let id = source
            .path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let title = root
            .optional("title", Value::text)?
            .unwrap_or(&id)
            .to_owned();
        let is_sealed = root.optional("sealed", Value::flag)?.unwrap_or(false);
        let late_penalty = root.optional("late_penalty", |value| value.number(100.0))?;
        Ok(Self {
            id,
            title,
            ids: Ids::new(problems.iter().map(|problem| problem.id.as_str())),
            problems,
            is_sealed,
            late_penalty: late_penalty.or(context.late_penalty),
            files: loader.files(),
            warnings: loader.warnings(),
            source,
        })
    }

    /// Whether the alphabet of some problem spells this text.
    pub fn spells(&self, text: &str) -> bool {
        let mut alphabets = self
            .problems
            .iter()
            .map(|problem| &problem.options.settings.alphabet);
        alphabets.any(|alphabet| alphabet.split(text).is_some())
    }

    /// The problem with exactly this id.
    pub fn problem(&self, id: &str) -> Option<&Problem> {
        self.problems.iter().find(|problem| problem.id == id)
    }
}

/// A fault in `[languages]` is reported even if no problem uses that language.
fn check_named_languages(root: &Value, options: &Options, loader: &Loader) -> Result<()> {
    for language in root
        .optional("languages", Value::entries)?
        .unwrap_or_default()
    {
        let settings = options.overridden_by(&language)?.settings;
        // Without an alphabet, it can be read only by a problem that gives one.
        if settings.alphabet.len() > 0 {
            loader.load(
                &language,
                &settings,
                &mut Chore::Loading(options.steps).budget(),
            )?;
        }
    }
    Ok(())
}

/// A faulty problem does not hide the faults of those after it.
fn read_problems(
    root: &Value,
    options: &Options,
    feedback: Option<Level>,
    loader: &Loader,
) -> Result<Vec<Problem>> {
    let mut problems: Vec<Problem> = Vec::new();
    let mut errors = Vec::new();
    for table in root.list("problem") {
        let problem = match Problem::read(&table, options, feedback, loader) {
            Ok(problem) => problem,
            Err(error) => {
                errors.push(error);
                continue;
            }
        };
        // No heading could tell `q1` from `Q-01`.
        if let Some(twin) = problems
            .iter()
            .find(|other| words(&other.id) == words(&problem.id))
        {
            let text = format!("an earlier problem already has the id {}", quoted(&twin.id));
            errors.push(table.required("id")?.error(text));
        }
        problems.push(problem);
    }
    Error::all(errors)?;
    if problems.is_empty() {
        return Err(root.error("this assignment has no problem; start one with `[[problem]]`"));
    }
    Ok(problems)
}
