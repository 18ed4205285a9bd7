//! The staff's page for a whole class: its scores, what needs attention, each problem's common
//! mistakes, and a table of students that links to the staff's copies of their pages.

use askama::Template;

use super::figure::Figure;
use super::prose::{self, Piece};
use super::rendered;
use crate::assignment::Problem;
use crate::error::Result;
use crate::grade::results::{Attention, Points, StudentResult};
use crate::phrase::counted;
use crate::report::badge::Badge;
use crate::report::feedback::{self, LONGEST_NAME};
use crate::report::mistakes::{self, Alike};
use crate::report::summary::{self, Tally};
use crate::report::{Graded, one_line};

const MOST_STUDENTS_LINKED: usize = 40;
const LONGEST_LINK: usize = 80;
const LONGEST_FLAG: usize = 4_000;
const BINS: usize = 10;
/// Keeps a divisor above 0, and a score on the edge of a bin from being rounded into the one below.
const SLACK: f64 = 1e-9;

/// `names` are the students' file names.
pub fn class(graded: &Graded, names: &[String]) -> Result<String> {
    let Graded { assignment, result } = graded;
    let links = Links {
        students: &result.students,
        file_names: names,
    };
    let mut scores: Vec<_> = result
        .students
        .iter()
        .map(|student| student.score)
        .collect();
    scores.sort_by(|first, second| first.0.total_cmp(&second.0));
    let flag = |attention| Flag::new(attention, &links);
    let problem = |index| ProblemView::new(graded, index, &links);
    rendered(&ClassPage {
        title: one_line(&result.title, LONGEST_NAME),
        mean: summary::mean(&scores),
        median: summary::mean(middle(&scores)),
        max_score: summary::max_score(assignment),
        bins: bins(&result.students),
        attention: result.attention.iter().map(flag).collect(),
        problems: (0..assignment.problems.len()).map(problem).collect(),
        rows: rows(&result.students, &links),
    })
}

#[derive(Template)]
#[template(path = "class.html", config = "src/report/pages/askama.toml")]
struct ClassPage<'a> {
    title: String,
    mean: String,
    median: String,
    max_score: Points,
    bins: Vec<Bin>,
    attention: Vec<Flag>,
    problems: Vec<ProblemView<'a>>,
    rows: Vec<Row<'a>>,
}

/// The middle score, or the middle two. Their mean is the median.
fn middle(sorted: &[Points]) -> &[Points] {
    if sorted.is_empty() {
        return sorted;
    }
    &sorted[(sorted.len() - 1) / 2..=sorted.len() / 2]
}

/// A column of the histogram.
struct Bin {
    /// Its least score, as a percentage.
    from: usize,
    count: usize,
    /// As a percentage of the tallest.
    height: usize,
}

fn bins(students: &[StudentResult]) -> Vec<Bin> {
    let mut counts = [0; BINS];
    for student in students {
        let share = student.score.0 / student.max_score.0.max(SLACK);
        let index = (share * BINS as f64 + SLACK) as usize;
        // Full marks belong to the last bin.
        counts[index.min(BINS - 1)] += 1;
    }
    let tallest = counts.into_iter().fold(1, usize::max);
    let mut bins = Vec::new();
    for (index, count) in counts.into_iter().enumerate() {
        bins.push(Bin {
            from: index * 100 / BINS,
            count,
            height: count * 100 / tallest,
        });
    }
    bins
}

/// Something that needs attention.
struct Flag {
    link: Option<Link>,
    text: Vec<Piece>,
}

impl Flag {
    fn new(attention: &Attention, links: &Links) -> Self {
        let link = links.for_flag(attention);
        // A link names the problem.
        let text = match &attention.problem {
            Some(problem) if link.is_none() => format!("in `{problem}`, {}", attention.text),
            _ => attention.text.clone(),
        };
        Self {
            link,
            text: prose::sentence(&one_line(&text, LONGEST_FLAG)),
        }
    }
}

struct ProblemView<'a> {
    problem: &'a Problem,
    prompt: Vec<Piece>,
    mean: String,
    tallies: Vec<Tally>,
    groups: Vec<GroupView>,
    rarer_mistakes: usize,
}

impl<'a> ProblemView<'a> {
    fn new(graded: &'a Graded, index: usize, links: &Links) -> Self {
        let problem = &graded.assignment.problems[index];
        let groups = mistakes::groups(graded, index);
        let shown = groups.mistakes.iter().chain(&groups.unproved);
        Self {
            problem,
            prompt: prose::pieces(&problem.prompt),
            mean: summary::problem_mean(&graded.result, index),
            tallies: summary::tallies(&graded.result, index),
            groups: shown
                .map(|alike| GroupView::new(alike, problem, links))
                .collect(),
            rarer_mistakes: groups.rarer_mistakes,
        }
    }
}

struct GroupView {
    headline: String,
    evidence: Vec<Piece>,
    sample: String,
    figure: Option<Figure>,
    block: Option<String>,
    students: Vec<Link>,
    more_students: usize,
}

impl GroupView {
    fn new(alike: &Alike, problem: &Problem, links: &Links) -> Self {
        let linked = alike.students.iter().take(MOST_STUDENTS_LINKED);
        let students = linked
            .filter_map(|student| links.to_answer(&student.identity.id, &problem.id))
            .collect();
        Self {
            headline: alike.headline(),
            evidence: prose::pieces(&alike.evidence()),
            sample: feedback::quotation(alike.sample, problem),
            // A large table for each group would swamp the page.
            figure: Figure::of(alike.sample, problem, true).filter(Figure::is_drawing),
            block: alike.block(problem),
            students,
            more_students: alike.students.len().saturating_sub(MOST_STUDENTS_LINKED),
        }
    }
}

/// A row of the table of students.
struct Row<'a> {
    student: &'a StudentResult,
    link: Link,
}

fn rows<'a>(students: &'a [StudentResult], links: &Links) -> Vec<Row<'a>> {
    let mut rows = Vec::new();
    for student in students {
        if let Some(link) = links.to_student(&student.identity.id) {
            rows.push(Row { student, link });
        }
    }
    rows
}

struct Link {
    text: String,
    target: String,
}

/// Finds the staff's copy of a student's page.
struct Links<'a> {
    /// Sorted by id.
    students: &'a [StudentResult],
    /// In the same order.
    file_names: &'a [String],
}

impl Links<'_> {
    fn to_student(&self, id: &str) -> Option<Link> {
        let index = self
            .students
            .binary_search_by(|student| student.identity.id.as_str().cmp(id))
            .ok()?;
        Some(Link {
            text: one_line(&self.students[index].label(), LONGEST_LINK),
            target: format!("staff/{}.html", self.file_names[index]),
        })
    }

    /// To the top of the page if `problem` is empty.
    fn to_answer(&self, id: &str, problem: &str) -> Option<Link> {
        let mut link = self.to_student(id)?;
        if !problem.is_empty() {
            link.target += &format!("#{problem}");
        }
        Some(link)
    }

    /// Names the problem as well as the student.
    fn for_flag(&self, attention: &Attention) -> Option<Link> {
        let problem = attention.problem.as_deref().unwrap_or_default();
        let mut link = self.to_answer(attention.student.as_ref()?, problem)?;
        link.text += &format!(" {problem}");
        Some(link)
    }
}
