//! The model answer sheet and the blank one.

use super::{Assignment, Problem};

pub fn solution(problem: &Problem) -> Option<String> {
    problem.solution.clone().or_else(|| problem.question.solve(&problem.options))
}

/// A comment, which the reader of answers skips.
fn remark(text: &str) -> String {
    let text = text.trim().replace("-->", "->");
    if text.contains('\n') { format!("<!--\n{text}\n-->\n") } else { format!("<!-- {text} -->\n") }
}

/// `answers` has one text for each problem.
pub fn sheet(assignment: &Assignment, answers: &[String]) -> String {
    let sections =
        assignment.problems.iter().zip(answers).map(|(problem, answer)| format!("\n## {}\n{answer}", problem.id));
    remark(&assignment.title) + &sections.collect::<String>()
}

pub fn blank(problem: &Problem) -> String {
    let told = [problem.prompt.clone(), problem.question.statement(&problem.options)].join("\n");
    remark(&told) + &problem.question.blank(&problem.options)
}
