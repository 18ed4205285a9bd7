//! Writing what staff decide to the overrides file, taking it back, and writing the reports.

use serde::Deserialize;
use serde_json::{Value, json};

use super::reading::check_size;
use super::session::Session;
use crate::course::overrides::{self, Handover, Override, Overrides};
use crate::course::submissions::collect::fingerprint;
use crate::error::{Error, Result};
use crate::phrase::quoted;
use crate::question::staff::rubric_score;
use crate::report::{Graded, files, rescue};
use crate::threads;

/// With no score, ticks or reading, it goes back to the automatic mark.
#[derive(Deserialize)]
pub struct Decision {
    problem: String,
    members: Vec<Member>,
    score: Option<f64>,
    ticked: Option<Vec<String>>,
    reading: Option<String>,
    from: Option<String>,
    #[serde(default)]
    comment: String,
}

#[derive(Deserialize)]
struct Member {
    student: String,
    /// Of the answer that the page showed.
    fingerprint: String,
    /// The gist of the decision that the page showed, or nothing if there was none.
    decided: Option<String>,
}

#[derive(Deserialize)]
pub struct Gift {
    path: String,
    student: String,
}

#[derive(Deserialize)]
pub struct Undo {
    addition: usize,
}

pub fn decide(session: &mut Session, decision: Decision) -> Result<Value> {
    let view = session.view();
    let index = view.problem(&decision.problem)?;
    let problem = &view.assignment.problems[index];
    let points = problem.options.points;
    let mut score = decision.score;
    if let Some(ticked) = &decision.ticked {
        score = rubric_score(problem.question.rubric(), ticked, points);
        score.ok_or_else(|| Error::new("the rubric has changed; look at it again"))?;
    }
    if score.is_some_and(|score| !(0.0..=points).contains(&score)) {
        return Err(Error::new(format!("the mark must be from 0 to {points}")));
    }
    if let Some(reading) = &decision.reading {
        check_size(&view, reading)?;
        if reading.trim().is_empty() {
            return Err(Error::new(
                "there is no reading to save; type the answer, or give a mark",
            ));
        }
    }

    let mut added = Overrides::default();
    for Member {
        student,
        fingerprint,
        decided,
    } in decision.members
    {
        let place = view.student(&student)?;
        let result = &view.automatic[place];
        if result.answers[index].fingerprint != fingerprint {
            let text = format!(
                "the answer of {} has changed since it was shown; look at it again",
                quoted(&student)
            );
            return Err(Error::new(text));
        }
        if decided.is_some_and(|shown| shown != view.decided(place, index)) {
            let text = "somebody has decided this since it was shown; look at it again";
            return Err(Error::new(text));
        }
        // A group's mark leaves each member's own reading as it is.
        let earlier = view
            .settled
            .in_force
            .get(&(place, index))
            .filter(|_| score.is_some() && decision.reading.is_none());
        added.marks.push(Override {
            student,
            team: result.identity.team.as_ref().map(|team| team.id.clone()),
            problem: decision.problem.clone(),
            score,
            ticked: decision.ticked.clone(),
            reading: decision
                .reading
                .clone()
                .or(earlier.and_then(|entry| entry.reading.clone())),
            from: decision
                .from
                .clone()
                .or(earlier.and_then(|entry| entry.from.clone())),
            comment: decision.comment.clone(),
            answer: Some(fingerprint),
        });
    }
    // A view that is still held would have to be copied.
    drop(view);
    save(session, &added)
}

pub fn give(session: &mut Session, gift: Gift) -> Result<Value> {
    let view = session.view();
    let node = view
        .intake
        .entries()
        .find(|node| view.intake.path_of(node) == gift.path);
    let node =
        node.ok_or_else(|| Error::new(format!("the class has no file {}", quoted(&gift.path))))?;
    if gift.student.trim().is_empty() {
        return Err(Error::new("name the student whose file it is"));
    }
    let handover = Handover {
        fingerprint: Some(fingerprint(node, view.course.file_limits)),
        path: gift.path,
        student: gift.student.trim().to_owned(),
    };
    let added = Overrides {
        marks: Vec::new(),
        handovers: vec![handover],
    };
    save(session, &added)
}

fn save(session: &mut Session, added: &Overrides) -> Result<Value> {
    // What the page shows is then not what a grading would give.
    if let Some(fault) = &session.fault {
        return Err(fault.clone());
    }
    let view = session.view();
    let addition = overrides::append(&view.course, &view.assignment, added)?;
    drop(view);
    session.additions.push(Some(addition));
    session.refresh();
    Ok(json!({"addition": session.additions.len() - 1}))
}

pub fn undo(session: &mut Session, undo: &Undo) -> Result<Value> {
    let Some(Some(addition)) = session.additions.get(undo.addition) else {
        return Err(Error::new("that has been undone already"));
    };
    overrides::remove(addition, &session.view().assignment)?;
    session.additions[undo.addition] = None;
    session.refresh();
    Ok(Value::Null)
}

/// Grades from the files once more, and writes the reports as `grader grade` does.
pub fn finish(session: &mut Session) -> Result<Value> {
    session.regrade()?;
    let view = session.view();
    let (course, assignment) = view.place.load()?;
    let folder = view
        .place
        .reports
        .as_ref()
        .unwrap_or(&course.reports)
        .join(&assignment.id);
    files::check_apart(&folder, &view.place.submissions)?;
    let result = view.settled.result.clone();
    let waiting = result.students.iter().flat_map(|student| &student.answers);
    let waiting = waiting.filter(|answer| answer.score.is_none()).count();
    let mut all = [Graded { assignment, result }];
    let pool = threads::pool(None, course.options.settings.limits.nesting)?;
    pool.install(|| rescue::reporting(&mut all, |all| files::write_all(&folder, &all[0])))?;
    Ok(json!({"index": folder.join("index.html").display().to_string(), "waiting": waiting}))
}
