//! The model answer sheet and the blank one.

use super::{Assignment, Problem};
use crate::error::{Error, Result};
use crate::phrase::{listed, quoted};

pub struct Sheet {
    pub text: String,
    /// What stands under each problem's heading; `None` where staff grade the problem.
    pub answers: Vec<Option<String>>,
}

impl Sheet {
    pub fn solved(assignment: &Assignment) -> Result<Self> {
        if assignment.is_sealed {
            return Err(Error::new(
                "a sealed assignment has no answers; `--blank` prints its empty sheet",
            ));
        }
        let mut answers = Vec::new();
        let mut unsolved = Vec::new();
        for problem in &assignment.problems {
            let answer = problem
                .solution
                .clone()
                .or_else(|| problem.question.solve(&problem.options));
            if answer.is_none() && !problem.question.is_for_staff() {
                unsolved.push(quoted(&problem.id));
            }
            answers.push(answer);
        }
        if !unsolved.is_empty() {
            let ids = listed(unsolved, "and");
            let text = format!("no model answer could be written for {ids}; give a `solution`");
            return Err(Error::new(text).past_limit());
        }
        Ok(Self::with(assignment, answers))
    }

    pub fn blank(assignment: &Assignment) -> Self {
        let forms = assignment
            .problems
            .iter()
            .map(|problem| Some(blank_form(problem)));
        Self::with(assignment, forms.collect())
    }

    fn with(assignment: &Assignment, answers: Vec<Option<String>>) -> Self {
        let mut text = remark(&assignment.title);
        for (problem, answer) in assignment.problems.iter().zip(&answers) {
            text += &format!(
                "\n## {}\n{}",
                problem.id,
                answer.as_deref().unwrap_or_default()
            );
        }
        Self { text, answers }
    }
}

/// The prompt, and the empty form to fill in.
fn blank_form(problem: &Problem) -> String {
    let statement = problem.question.statement(&problem.options);
    remark(&format!("{}\n{statement}", problem.prompt)) + &problem.question.blank(&problem.options)
}

/// A comment, which the reader of answers skips.
fn remark(text: &str) -> String {
    // A long arrow would end the comment early.
    let text = text.trim().replace("-->", "->");
    if text.contains('\n') {
        format!("<!--\n{text}\n-->\n")
    } else {
        format!("<!-- {text} -->\n")
    }
}
