//! An assignment file, read and checked in full before anything is graded.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use crate::course::config::{Course, FileLimits, stem};
use crate::course::document::{Document, Value};
use crate::course::options::{self, Level, Options};
use crate::course::target::{Loader, Target, within};
use crate::error::Result;
use crate::notation::diagnostic::quoted;
use crate::notation::sheet::{Ids, sections, words};
use crate::question::{ASKS, Message, Question, Setup, Status, Verdict};
use crate::theory::Budget;

pub struct Problem {
    pub id: String,
    pub prompt: String,
    pub ask: &'static str,
    pub options: Options,
    pub question: Box<dyn Question>,
    /// The staff's answer, for the kinds that do not keep their own.
    pub solution: Option<String>,
    /// The languages that it states, by key.
    pub languages: Vec<(String, Target)>,
}

pub struct Assignment {
    pub id: String,
    pub title: String,
    pub document: Document,
    pub problems: Vec<Problem>,
    pub ids: Ids,
    pub is_sealed: bool,
    pub late_penalty: Option<f64>,
    pub file_limits: FileLimits,
    /// The other files that it names.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

impl Problem {
    pub fn mark(&self, answer: &str, for_reports: bool) -> Verdict {
        // A fault of our own on one answer must not cost the class its marks.
        match catch_unwind(AssertUnwindSafe(|| self.question.mark(answer, &self.options, for_reports))) {
            Ok(outcome) => outcome.unwrap_or_else(|_| Verdict::over_budget()),
            Err(_) => Verdict::new(Status::Undecided)
                .saying(Message::note("internal-error", "the grader failed on this answer; staff will look at it")),
        }
    }

    pub fn language(&self, key: &str) -> Option<&Target> {
        self.languages.iter().find(|(own, _)| own == key).map(|(_, target)| target)
    }

    fn load(table: &Value, outer: &Options, feedback: Option<Level>, loader: &Loader) -> Result<Self> {
        let asks = ASKS.each_ref().map(|ask| (ask.name, ask));
        let ask = table.optional("ask", |value| value.choice(&asks))?.unwrap_or(&ASKS[0]);
        table.allow(&[&["id", "prompt", "ask"], ask.keys, options::KEYS])?;
        let mut options = outer.overridden_by(table)?;
        options.feedback = feedback.unwrap_or(options.feedback);
        let id = table.required("id")?;
        let is_usable = |id: &str| {
            id.len() <= 30
                && sections(&format!("## {id}\n"), &Ids::new([id]))
                    .first()
                    .is_some_and(|section| section.problem == Ok(0) && section.span.is_empty())
        };
        if !is_usable(id.text()?) {
            return Err(id.error(
                "an id is a short name of letters and digits, such as `q1` or `2a`, since it \
                serves as a heading and a file name",
            ));
        }
        let setup = Setup::new(*table, &options, loader);
        let question = (ask.load)(&setup)?;
        let languages = setup.languages.take();
        let prompt = table.optional("prompt", Value::text)?.unwrap_or_default().trim().to_owned();
        let mut problem =
            Self { id: id.text()?.to_owned(), prompt, ask: ask.name, options, question, solution: None, languages };
        if let Some(value) = table.get("solution").filter(|_| ask.name != ASKS[0].name) {
            let ample = Options { steps: problem.options.ample_steps(), ..problem.options.clone() };
            let verdict = within(&value, problem.question.mark(value.text()?, &ample, false))?;
            if verdict.status > Status::Unrefuted {
                let reason = verdict.messages.first().map_or("", |message| &message.text);
                return Err(value.error(format!("this solution would be marked {}: {reason}", verdict.status.name())));
            }
            problem.solution = Some(value.text()?.trim().to_owned() + "\n");
        }
        Ok(problem)
    }
}

impl Assignment {
    /// Each problem's id with its points.
    pub fn points(&self) -> Vec<(&str, f64)> {
        self.problems.iter().map(|problem| (problem.id.as_str(), problem.options.points)).collect()
    }

    /// `feedback` replaces the level of every problem.
    pub fn load(path: &Path, course: &Course, feedback: Option<Level>) -> Result<Self> {
        let document = Document::read(path)?;
        let parsed = document.parse()?;
        let root = document.root(&parsed)?;
        root.allow(&[&["format", "title", "problem", "languages", "late_penalty", "sealed"], options::KEYS])?;
        let options = course.options.overridden_by(&root)?;
        let loader = Loader::new(root.get("languages"));
        for named in root.optional("languages", Value::entries)?.unwrap_or_default() {
            let own = options.overridden_by(&named)?;
            if own.settings.alphabet.len() > 0 {
                loader.load(&named, &own.settings, &mut Budget::new(options.ample_steps()))?;
            }
        }
        let mut problems: Vec<Problem> = Vec::new();
        for table in root.get("problem").map(|list| list.items()).unwrap_or_default() {
            let problem = Problem::load(&table, &options, feedback, &loader)?;
            if let Some(twin) = problems.iter().find(|other| words(&other.id) == words(&problem.id)) {
                return Err(table
                    .required("id")?
                    .error(format!("an earlier problem already has the id {}", quoted(&twin.id))));
            }
            problems.push(problem);
        }
        if problems.is_empty() {
            return Err(root.error("this assignment has no problem; start one with `[[problem]]`"));
        }
        let id = stem(path);
        let title = root.optional("title", Value::text)?.unwrap_or(&id).to_owned();
        let is_sealed = root.optional("sealed", Value::flag)?.unwrap_or(false);
        let late_penalty = root.optional("late_penalty", |value| value.number(100.0))?.or(course.late_penalty);
        let (files, warnings, ids) =
            (loader.files.take(), loader.warnings.take(), Ids::new(problems.iter().map(|problem| problem.id.as_str())));
        Ok(Self {
            id,
            title,
            document,
            problems,
            ids,
            is_sealed,
            late_penalty,
            file_limits: course.file_limits,
            files,
            warnings,
        })
    }
}
