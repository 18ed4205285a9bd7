//! Answers that staff need read only once: wrong ones with one language, and unproved ones with one shape.

use std::collections::BTreeMap;

use super::{Graded, one_line};
use crate::assignment::Problem;
use crate::grade::results::{AnswerResult, StudentResult};
use crate::named::Named;
use crate::notation::{read, write};
use crate::phrase::counted;
use crate::question::verdict::Group;
use crate::spec::source::literal;

const MOST_GROUPS: usize = 12;

pub struct Alike<'a> {
    pub group: Group,
    pub students: Vec<&'a StudentResult>,
    /// The shortest of the answers.
    pub sample: &'a AnswerResult,
}

/// The largest groups of one problem, and how many more there are. No unproved shape is left out.
pub fn groups(graded: &Graded, problem: usize) -> (Vec<Alike<'_>>, usize) {
    let mut groups: BTreeMap<Group, Alike> = BTreeMap::new();
    let length = |answer: &AnswerResult| {
        answer
            .source
            .as_ref()
            .map(|source| source.marked.text.trim().len())
    };
    for student in &graded.result.students {
        let answer = &student.answers[problem];
        let Some(group) = answer
            .source
            .as_ref()
            .and_then(|source| source.marked.verdict.group)
        else {
            continue;
        };
        let alike = groups.entry(group).or_insert(Alike {
            group,
            students: Vec::new(),
            sample: answer,
        });
        alike.students.push(student);
        if length(answer) < length(alike.sample) {
            alike.sample = answer;
        }
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|alike| {
        (
            matches!(alike.group, Group::Shape(_)),
            usize::MAX - alike.students.len(),
            &alike.students[0].identity.id,
        )
    });
    let wrong = groups
        .iter()
        .filter(|alike| !matches!(alike.group, Group::Shape(_)))
        .count();
    let more = groups.drain(wrong.min(MOST_GROUPS)..wrong).count();
    (groups, more)
}

impl Alike<'_> {
    pub fn headline(&self) -> String {
        let count = counted(self.students.len(), "student");
        match self.group {
            Group::Language(_) => format!("{count} made this mistake"),
            Group::ShortWords(_) => {
                format!("{count} made this mistake, as far as short words show")
            }
            Group::Shape(_) => {
                format!("{count} gave this shape, which is unrefuted but not proved")
            }
        }
    }

    pub fn evidence(&self) -> String {
        let word = |word: &String| {
            if word.is_empty() {
                "the empty word".to_owned()
            } else {
                format!("`{}`", one_line(word, 80))
            }
        };
        let found = [
            ("accepts", &self.sample.wrongly_accepted),
            ("rejects", &self.sample.wrongly_rejected),
        ];
        found
            .into_iter()
            .filter_map(|(verb, own)| Some(format!("wrongly {verb} {}", word(own.as_ref()?))))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// What to paste into the problem: a mistake with its credit, or a further solution to prove answers against.
    pub fn block(&self, problem: &Problem) -> Option<String> {
        let marked = &self
            .sample
            .source
            .as_ref()
            .filter(|_| problem.question.takes_languages_as_answers())?
            .marked;
        let model = marked
            .verdict
            .picture
            .as_ref()
            .map(|picture| picture.model.clone())
            .or_else(|| {
                read(&marked.text, &problem.options.settings)
                    .value
                    .filter(|_| !marked.is_cut)
            })?;
        let text = write::model(&model, &problem.options.settings);
        let text = literal(if text.trim_end().contains('\n') {
            &text
        } else {
            text.trim_end()
        });
        Some(match self.group {
            Group::Shape(_) => format!("solutions = [{text}]\n"),
            _ => format!(
                "[[problem.mistake]]\ntarget.{} = {text}\ncredit = 0\nnote = \"\"\n",
                model.format().name()
            ),
        })
    }
}

/// The blocks of every problem, as a file to copy from.
pub fn to_toml(graded: &Graded) -> String {
    let mut text =
        "# Paste a block under its problem, set its credit and note, and grade again.\n".to_owned();
    for (index, problem) in graded.assignment.problems.iter().enumerate() {
        for alike in groups(graded, index)
            .0
            .iter()
            .filter(|alike| !matches!(alike.group, Group::Shape(_)))
        {
            text.extend(alike.block(problem).map(|block| {
                format!(
                    "\n# {}: {}: {}\n{block}",
                    problem.id,
                    alike.headline(),
                    alike.evidence()
                )
            }));
        }
    }
    text
}
