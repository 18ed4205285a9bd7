//! The model answer sheet and the blank one.

use super::{Assignment, Problem};

pub fn solution(problem: &Problem) -> Option<String> {
    problem
        .solution
        .clone()
        .or_else(|| problem.question.solve(&problem.options))
}

/// The prompt, and the empty form to fill in.
pub fn blank(problem: &Problem) -> String {
    let statement = problem.question.statement(&problem.options);
    remark(&format!("{}\n{statement}", problem.prompt)) + &problem.question.blank(&problem.options)
}

/// `answers` has one text for each problem.
pub fn sheet(assignment: &Assignment, answers: &[String]) -> String {
    let mut sheet = remark(&assignment.title);
    for (problem, answer) in assignment.problems.iter().zip(answers) {
        sheet += &format!("\n## {}\n{answer}", problem.id);
    }
    sheet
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
