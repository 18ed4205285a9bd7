//! Answers that staff need read only once: wrong ones with one language, and unproved ones with one
//! shape. Marking gives each answer its [`Group`]; here the groups are gathered and described.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Graded, one_line};
use crate::assignment::Problem;
use crate::grade::results::{AnswerResult, StudentResult};
use crate::named::Named;
use crate::notation::{Model, Settings, read, write};
use crate::phrase::counted;
use crate::question::verdict::Group;
use crate::spec::source::literal;

const MOST_MISTAKES: usize = 12;
const LONGEST_WORD: usize = 80;

/// The groups of one problem. In each list the largest comes first.
pub struct Groups<'a> {
    /// Only the commonest.
    pub mistakes: Vec<Alike<'a>>,
    /// How many mistakes were left out.
    pub rarer_mistakes: usize,
    /// All of them, since any may be a wrong answer that was not caught.
    pub unproved: Vec<Alike<'a>>,
}

/// The students whose answers fall in one group.
pub struct Alike<'a> {
    group: Group,
    /// Never empty.
    pub students: Vec<&'a StudentResult>,
    /// The shortest of the answers.
    pub sample: &'a AnswerResult,
}

/// The blocks of every problem's mistakes, as a file to copy from.
pub fn to_toml(graded: &Graded) -> String {
    let mut text =
        "# Paste a block under its problem, set its credit and note, and grade again.\n".to_owned();
    for (index, problem) in graded.assignment.problems.iter().enumerate() {
        for alike in groups(graded, index).mistakes {
            let Some(block) = alike.block(problem) else {
                continue;
            };
            let headline = alike.headline();
            let evidence = alike.evidence();
            text += &format!("\n# {}: {headline}: {evidence}\n{block}", problem.id);
        }
    }
    text
}

/// `problem` is an index into the assignment's problems.
pub fn groups(graded: &Graded, problem: usize) -> Groups<'_> {
    let mut all = gathered(&graded.result.students, problem);
    all.sort_by_key(|alike| {
        let first_student = alike.students[0];
        (Reverse(alike.students.len()), &first_student.identity.id)
    });
    let (mut mistakes, unproved): (Vec<_>, Vec<_>) = all.into_iter().partition(Alike::is_mistake);
    let rarer_mistakes = mistakes.len().saturating_sub(MOST_MISTAKES);
    mistakes.truncate(MOST_MISTAKES);
    Groups {
        mistakes,
        rarer_mistakes,
        unproved,
    }
}

fn gathered(students: &[StudentResult], problem: usize) -> Vec<Alike<'_>> {
    let mut by_group: BTreeMap<Group, Alike> = BTreeMap::new();
    for student in students {
        let answer = &student.answers[problem];
        let Some(group) = group_of(answer) else {
            continue;
        };
        let alike = by_group.entry(group).or_insert(Alike {
            group,
            students: Vec::new(),
            sample: answer,
        });
        alike.students.push(student);
        if length(answer) < length(alike.sample) {
            alike.sample = answer;
        }
    }
    by_group.into_values().collect()
}

fn group_of(answer: &AnswerResult) -> Option<Group> {
    answer.source.as_ref()?.marked.verdict.group
}

fn length(answer: &AnswerResult) -> usize {
    match &answer.source {
        Some(source) => source.marked.text.trim().len(),
        None => 0,
    }
}

impl Alike<'_> {
    fn is_mistake(&self) -> bool {
        match self.group {
            Group::Language(_) | Group::ShortWords(_) => true,
            Group::Shape(_) => false,
        }
    }

    pub fn headline(&self) -> String {
        let deed = match self.group {
            Group::Language(_) => "made this mistake",
            Group::ShortWords(_) => "made this mistake, as far as short words show",
            Group::Shape(_) => "gave this shape, which is unrefuted but not proved",
        };
        format!("{} {deed}", counted(self.students.len(), "student"))
    }

    /// The sample's counterexamples, as a phrase.
    pub fn evidence(&self) -> String {
        let mut faults = Vec::new();
        if let Some(word) = &self.sample.wrongly_accepted {
            faults.push(format!("wrongly accepts {}", shown(word)));
        }
        if let Some(word) = &self.sample.wrongly_rejected {
            faults.push(format!("wrongly rejects {}", shown(word)));
        }
        faults.join(", ")
    }

    /// What to paste into the problem: a mistake with its credit, or a further solution to prove
    /// answers against.
    pub fn block(&self, problem: &Problem) -> Option<String> {
        if !problem.ask.takes_mistakes() {
            return None;
        }
        let settings = &problem.options.settings;
        let model = self.sample_model(settings)?;
        let value = toml_value(&write::model(&model, settings));
        if !self.is_mistake() {
            return Some(format!("solutions = [{value}]\n"));
        }
        let key = model.format().name();
        Some(format!(
            "[[problem.mistake]]\ntarget.{key} = {value}\ncredit = 0\nnote = \"\"\n"
        ))
    }

    fn sample_model(&self, settings: &Settings) -> Option<Model> {
        let marked = &self.sample.source.as_ref()?.marked;
        if let Some(picture) = &marked.verdict.picture {
            return Some(picture.model.clone());
        }
        // The start of an answer may well be readable, but it is another language.
        if marked.is_cut {
            return None;
        }
        read(&marked.text, settings).value
    }
}

fn shown(word: &str) -> String {
    if word.is_empty() {
        return "the empty word".to_owned();
    }
    format!("`{}`", one_line(word, LONGEST_WORD))
}

/// A text of one line loses its line break, so that it stays on the line of its key.
fn toml_value(text: &str) -> String {
    let trimmed = text.trim_end();
    if trimmed.contains('\n') {
        literal(text)
    } else {
        literal(trimmed)
    }
}
