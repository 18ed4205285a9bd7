//! The blocks of an overrides file: a decision about one answer, or about whose a file is.

use crate::assignment::Assignment;
use crate::digest::{digest, hex};
use crate::error::Result;
use crate::phrase::{quoted, suggestion};
use crate::question::staff::rubric_score;
use crate::spec::Value;

const OVERRIDE_KEYS: &[&str] = &[
    "student",
    "team",
    "problem",
    "score",
    "ticked",
    "reading",
    "from",
    "automatic",
    "comment",
    "answer",
];

/// With neither a score nor a reading, the automatic mark stands, whatever overrides came before.
#[derive(Clone, Debug, Default)]
pub struct Override {
    pub student: String,
    /// The team whose work the student shared. Its number may be another student's id.
    pub team: Option<String>,
    pub problem: String,
    pub score: Option<f64>,
    /// The texts of the rubric's items that the score comes from.
    pub ticked: Option<Vec<String>>,
    /// The answer as staff read it, which is marked in place of what was handed in.
    pub reading: Option<String>,
    /// The file or part that the reading was taken from, as the list of unused ones names it.
    pub from: Option<String>,
    pub comment: String,
    /// The fingerprint of the answer that staff looked at.
    pub answer: Option<String>,
}

/// A file or folder of the class that staff gave to a student.
#[derive(Clone, Debug)]
pub struct Handover {
    /// From the top of the folder or zip of submissions.
    pub path: String,
    pub student: String,
    pub fingerprint: Option<String>,
}

fn optional_text(table: &Value, key: &str) -> Result<Option<String>> {
    Ok(table.optional(key, Value::text)?.map(str::to_owned))
}

impl Override {
    pub(super) fn read(table: &Value, assignment: &Assignment) -> Result<Self> {
        table.allow(&[OVERRIDE_KEYS])?;
        let value = table.required("problem")?;
        let id = value.text()?;
        let Some(problem) = assignment.problem(id) else {
            let help = suggestion(id, assignment.problems.iter().map(|problem| &problem.id));
            return Err(value.error(format!("there is no problem {}; {help}", quoted(id))));
        };
        let points = problem.options.points;
        let mut ticked = None;
        if table.get("ticked").is_some() {
            ticked = Some(table.each("ticked", |item| item.text().map(str::to_owned))?);
        }
        // A change to an item's points changes the mark. After a change to its text, the score that
        // was written down stands.
        let by_rubric = ticked
            .as_ref()
            .and_then(|ticked| rubric_score(problem.question.rubric(), ticked, points));
        let reading = optional_text(table, "reading")?;
        let is_automatic = table.optional("automatic", Value::flag)? == Some(true);
        let score = match by_rubric {
            Some(score) => Some(score),
            None if table.get("score").is_none() && (reading.is_some() || is_automatic) => None,
            None => Some(table.required("score")?.number(points)?),
        };
        Ok(Self {
            student: table.required("student")?.text()?.to_owned(),
            team: optional_text(table, "team")?,
            problem: id.to_owned(),
            score,
            ticked,
            reading,
            from: optional_text(table, "from")?,
            comment: optional_text(table, "comment")?.unwrap_or_default(),
            answer: optional_text(table, "answer")?,
        })
    }

    fn is_automatic(&self) -> bool {
        self.score.is_none() && self.reading.is_none()
    }

    pub fn is_withdrawal(&self) -> bool {
        self.is_automatic() && self.comment.is_empty()
    }

    /// Equal for overrides that say the same, whomever they are for.
    pub fn gist(&self) -> String {
        let said = format!(
            "{:?}",
            (self.score, &self.ticked, &self.reading, &self.comment)
        );
        hex(&digest(&[said.as_bytes()])[..4])
    }

    /// Each key has one line.
    pub fn to_toml(&self) -> String {
        let mut block = "[[override]]\n".to_owned();
        block += &line("student", Some(&self.student));
        block += &line("team", self.team.as_ref());
        block += &line("problem", Some(&self.problem));
        if let Some(score) = self.score {
            block += &format!("score = {score}\n");
        }
        if let Some(ticked) = &self.ticked {
            let items = Vec::from_iter(ticked.iter().map(|text| one_line_literal(text)));
            block += &format!("ticked = [{}]\n", items.join(", "));
        }
        block += &line("reading", self.reading.as_ref());
        block += &line("from", self.from.as_ref());
        if self.is_automatic() {
            block += "automatic = true\n";
        }
        if !self.is_withdrawal() {
            block += &line("comment", Some(&self.comment));
        }
        block + &line("answer", self.answer.as_ref())
    }
}

impl Handover {
    pub(super) fn read(table: &Value) -> Result<Self> {
        table.allow(&[&["path", "student", "fingerprint"]])?;
        Ok(Self {
            path: table.required("path")?.text()?.to_owned(),
            student: table.required("student")?.text()?.to_owned(),
            fingerprint: optional_text(table, "fingerprint")?,
        })
    }

    pub fn to_toml(&self) -> String {
        "[[file]]\n".to_owned()
            + &line("path", Some(&self.path))
            + &line("student", Some(&self.student))
            + &line("fingerprint", self.fingerprint.as_ref())
    }
}

fn line(key: &str, value: Option<&String>) -> String {
    match value {
        Some(value) => format!("{key} = {}\n", one_line_literal(value)),
        None => String::new(),
    }
}

/// A JSON string is a TOML one too, once the one control character that JSON leaves is escaped.
fn one_line_literal(text: &str) -> String {
    let literal = serde_json::Value::from(text).to_string();
    literal.replace('\u{7f}', "\\u007f")
}

/// The block with a tag of its own on its first and last lines, and on every fourth.
///
/// Where both sides of a merge add lines at one place, git keeps only one copy of the lines that
/// open or close both additions, and of four or more that they share in between. That would run two
/// blocks together.
pub fn tagged(block: &str) -> String {
    const LONGEST_SHARED_RUN: usize = 3;
    let tag = hex(&digest(&[block.as_bytes()])[..3]);
    let last = block.lines().count() - 1;
    let mut text = String::new();
    for (index, line) in block.lines().enumerate() {
        if index % (LONGEST_SHARED_RUN + 1) == 0 || index == last {
            text += &format!("{line}  # {tag}\n");
        } else {
            text += &format!("{line}\n");
        }
    }
    text
}
