//! Self-contained HTML pages: one for each student, its twin for staff, and one for the class. The templates escape
//! everything but the drawings, which escape their own text.

use askama::Template;

use super::mistakes::groups;
use super::{Graded, feedback, one_line, summary, svg};
use crate::assignment::{Assignment, Problem};
use crate::course::overrides::Override;
use crate::error::{Error, Result};
use crate::grade::results::{AnswerResult, Points, StudentResult};
use crate::named::Named;
use crate::notation::write::layout::Diagram;
use crate::notation::{Model, write};
use crate::phrase::{counted, printable};
use crate::question::Status;
use crate::question::verdict::Picture;
use crate::spec::options::Level;

const MOST_STUDENTS_LINKED: usize = 40;
const BINS: usize = 10;

/// A sign for each status, so that colour is never the only cue.
fn sign(status: Status) -> &'static str {
    ["✓", "≈", "✗", "!", "–", "?"][status as usize]
}

/// Alternately prose and code, split at backticks.
fn pieces(text: &str) -> Vec<String> {
    let text = printable(text);
    if text.matches('`').count() % 2 == 1 {
        vec![text.into_owned()]
    } else {
        text.split('`').map(str::to_owned).collect()
    }
}

fn sentence(text: &str) -> Vec<String> {
    let first = text.ceil_char_boundary(1);
    let is_word = text
        .split(' ')
        .next()
        .is_some_and(|word| word.chars().all(|c| c.is_ascii_lowercase() || c == ','));
    let stop = if text.ends_with(['.', '?', '!']) || text.contains('\n') {
        ""
    } else {
        "."
    };
    pieces(
        &(if is_word {
            text[..first].to_uppercase() + &text[first..]
        } else {
            text.to_owned()
        } + stop),
    )
}

#[derive(Clone, Default)]
struct Figure {
    svg: String,
    /// Stands in for a drawing that would be too large.
    table: Vec<Vec<String>>,
    caption: String,
}

fn figure(answer: &AnswerResult, problem: &Problem, with_trail: bool) -> Option<Figure> {
    let Picture { model, trail } = &**answer.source.as_ref()?.marked.verdict.picture.as_ref()?;
    let alphabet = &problem.options.settings.alphabet;
    let diagram = Diagram::of(model, alphabet)?;
    if !svg::is_drawable(&diagram) {
        let Model::Automaton(automaton) = model else {
            return None;
        };
        return Some(Figure {
            table: write::table_rows(automaton, alphabet),
            caption: "Too large to draw, so shown as a table.".to_owned(),
            ..Figure::default()
        });
    }
    let trail = trail.as_ref().filter(|_| with_trail);
    let caption = trail.map_or(String::new(), |(word, _)| {
        format!("The heavy line is the path of {}.", one_line(word, 60))
    });
    Some(Figure {
        svg: svg::draw(
            &diagram,
            trail.map_or(&[], |(_, states)| states),
            &format!("The automaton for {}", problem.id),
        ),
        caption,
        ..Figure::default()
    })
}

/// One student's drawings, made once for both of their pages.
pub struct Drawings(Vec<Option<Figure>>);

impl Drawings {
    pub fn new(assignment: &Assignment, student: &StudentResult) -> Self {
        Self(
            student
                .answers
                .iter()
                .zip(&assignment.problems)
                .map(|(answer, problem)| {
                    figure(answer, problem, problem.options.feedback >= Level::Hint)
                })
                .collect(),
        )
    }
}

struct Remark {
    label: &'static str,
    pieces: Vec<String>,
    excerpt: Option<String>,
    staff_only: bool,
}

struct Card<'a> {
    answer: &'a AnswerResult,
    prompt: Vec<String>,
    file: String,
    quotation: String,
    figure: &'a Option<Figure>,
    remarks: Vec<Remark>,
    diff: Vec<(char, String)>,
    override_block: String,
}

#[derive(Template)]
#[template(path = "student.html", config = "src/report/pages/askama.toml")]
struct StudentPage<'a> {
    title: String,
    label: String,
    student: &'a StudentResult,
    cards: Vec<Card<'a>>,
    unused: String,
    for_staff: bool,
}

fn rendered(page: &impl Template) -> Result<String> {
    page.render()
        .map_err(|cause| Error::new(format!("cannot write a page: {cause}")))
}

pub fn student(
    assignment: &Assignment,
    student: &StudentResult,
    drawings: &Drawings,
    for_staff: bool,
) -> Result<String> {
    let cards = student
        .answers
        .iter()
        .zip(&assignment.problems)
        .zip(&drawings.0)
        .map(|((answer, problem), figure)| {
            let remarks = answer.messages.iter().map(|message| {
                let (label, excerpt) = feedback::parts(answer, message);
                // A bare line number of a JFLAP file is of no use beside its drawing.
                let excerpt = excerpt.filter(|lines| lines.contains('\n'));
                Remark {
                    label,
                    pieces: sentence(&message.text),
                    excerpt,
                    staff_only: message.staff_only,
                }
            });
            let block = || {
                Override {
                    student: student.identity.id.clone(),
                    problem: problem.id.clone(),
                    score: answer.score.unwrap_or_default().0,
                    comment: String::new(),
                    answer: Some(answer.fingerprint.clone()),
                }
                .to_toml()
            };
            Card {
                answer,
                prompt: pieces(&problem.prompt),
                file: one_line(answer.file.as_deref().unwrap_or_default(), 200),
                quotation: feedback::quotation(answer, problem),
                figure,
                remarks: remarks.collect(),
                diff: feedback::diff(answer),
                override_block: if for_staff { block() } else { String::new() },
            }
        });
    let (title, label, unused) = (
        one_line(&assignment.title, 200),
        one_line(&student.label(), 200),
        one_line(&student.unused_files.join(", "), 4_000),
    );
    rendered(&StudentPage {
        title,
        label,
        student,
        cards: cards.collect(),
        unused,
        for_staff,
    })
}

struct Link {
    text: String,
    target: String,
}

struct GroupView {
    headline: String,
    evidence: Vec<String>,
    sample: String,
    figure: Option<Figure>,
    block: Option<String>,
    students: Vec<Link>,
    more_students: usize,
}

struct ProblemView<'a> {
    problem: &'a Problem,
    prompt: Vec<String>,
    mean: String,
    tally: Vec<(Status, usize)>,
    groups: Vec<GroupView>,
    more_groups: usize,
}

struct Bin {
    from: usize,
    count: usize,
    /// As a percentage of the tallest.
    height: usize,
}

#[derive(Template)]
#[template(path = "class.html", config = "src/report/pages/askama.toml")]
struct ClassPage<'a> {
    title: String,
    rows: Vec<(&'a StudentResult, Link)>,
    mean: String,
    median: String,
    most: Points,
    bins: Vec<Bin>,
    attention: Vec<(Option<Link>, Vec<String>)>,
    problems: Vec<ProblemView<'a>>,
}

fn bins(students: &[StudentResult]) -> Vec<Bin> {
    let mut counts = [0; BINS];
    let bin = |student: &StudentResult| {
        (student.score.0 / student.max_score.0.max(1e-9) * BINS as f64 + 1e-9) as usize
    };
    students
        .iter()
        .for_each(|student| counts[bin(student).min(BINS - 1)] += 1);
    let tallest = counts.iter().copied().max().unwrap_or(0).max(1);
    counts
        .into_iter()
        .enumerate()
        .map(|(index, count)| Bin {
            from: index * 100 / BINS,
            count,
            height: count * 100 / tallest,
        })
        .collect()
}

/// `names` are the students' file names.
pub fn class(graded: &Graded, names: &[String]) -> Result<String> {
    let Graded { assignment, result } = graded;
    let link = |id: &str, problem: &str| {
        let at = result
            .students
            .binary_search_by(|student| student.identity.id.as_str().cmp(id))
            .ok()?;
        Some(Link {
            text: one_line(&result.students[at].label(), 80),
            target: format!(
                "staff/{}.html{}{problem}",
                names[at],
                if problem.is_empty() { "" } else { "#" }
            ),
        })
    };
    let problems = assignment
        .problems
        .iter()
        .enumerate()
        .map(|(index, problem)| {
            let (alike, more_groups) = groups(graded, index);
            let groups = alike.iter().map(|alike| GroupView {
                headline: alike.headline(),
                evidence: pieces(&alike.evidence()),
                sample: feedback::quotation(alike.sample, problem),
                figure: figure(alike.sample, problem, true)
                    .filter(|figure| figure.table.is_empty()),
                block: alike.block(problem),
                students: alike
                    .students
                    .iter()
                    .take(MOST_STUDENTS_LINKED)
                    .filter_map(|student| link(&student.identity.id, &problem.id))
                    .collect(),
                more_students: alike.students.len().saturating_sub(MOST_STUDENTS_LINKED),
            });
            let tally = Status::ALL
                .iter()
                .copied()
                .zip(summary::tally(result, index))
                .filter(|(_, count)| *count > 0)
                .collect();
            let mean = summary::mean(
                result
                    .students
                    .iter()
                    .filter_map(|student| student.answers[index].score),
            );
            ProblemView {
                problem,
                prompt: pieces(&problem.prompt),
                mean,
                tally,
                groups: groups.collect(),
                more_groups,
            }
        });
    let attention = result.attention.iter().map(|flag| {
        let problem = flag.problem.as_deref().unwrap_or_default();
        let link = flag
            .student
            .as_ref()
            .and_then(|id| link(id, problem))
            .map(|link| Link {
                text: format!("{} {problem}", link.text),
                ..link
            });
        (link, sentence(&one_line(&flag.text, 4_000)))
    });
    let mut scores: Vec<_> = result
        .students
        .iter()
        .map(|student| student.score)
        .collect();
    scores.sort_by(|a, b| a.0.total_cmp(&b.0));
    rendered(&ClassPage {
        title: one_line(&result.title, 200),
        rows: result
            .students
            .iter()
            .filter_map(|student| Some((student, link(&student.identity.id, "")?)))
            .collect(),
        mean: summary::mean(scores.iter().copied()),
        median: summary::mean(
            scores
                .iter()
                .copied()
                .take(scores.len() / 2 + 1)
                .skip(scores.len().saturating_sub(1) / 2),
        ),
        most: Points::sum(
            assignment
                .problems
                .iter()
                .map(|problem| Points(problem.options.points)),
        ),
        bins: bins(&result.students),
        attention: attention.collect(),
        problems: problems.collect(),
    })
}
