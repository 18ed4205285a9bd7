//! What the page shows of the class as a whole.

use serde_json::{Value, json};

use super::queue::{self, Flags};
use super::session::{Session, View};
use crate::course::submissions::Submission;
use crate::course::submissions::collect::collect;
use crate::error::{Error, Result};
use crate::grade::results::StudentResult;
use crate::grade::similar::{self, Pair};
use crate::threads;

pub fn of(session: &Session) -> Value {
    let view = session.view();
    let flags = Flags::of(&view);
    let mut problems = Vec::new();
    for (index, problem) in view.assignment.problems.iter().enumerate() {
        let rubric = problem.question.rubric().iter();
        problems.push(json!({
            "id": problem.id,
            "prompt": problem.prompt,
            "points": problem.options.points,
            "isForStaff": problem.question.is_for_staff(),
            "hasTarget": !problem.languages.is_empty(),
            "rubric": Vec::from_iter(rubric.map(|item| json!({"text": item.text, "points": item.points}))),
            "progress": queue::progress(&view, &flags, index),
        }));
    }
    let student =
        |student: &StudentResult| json!({"id": student.identity.id, "name": student.identity.name});
    let attention = view.settled.result.attention.iter();
    let notices = attention.filter(|flag| flag.student.is_none() || flag.problem.is_none());
    let entries = view.intake.entries().map(|node| view.intake.path_of(node));
    json!({
        "version": session.version,
        "title": view.assignment.title,
        "fault": session.fault.as_ref().map(Error::to_string),
        "changes": session.changes,
        "problems": problems,
        "students": Vec::from_iter(view.automatic.iter().map(student)),
        "notices": Vec::from_iter(notices),
        "entries": Vec::from_iter(entries),
        "strays": view.intake.strays.len(),
    })
}

pub fn similar(view: &View) -> Result<Vec<Pair>> {
    let limits = view.course.file_limits;
    let mut starters = Vec::new();
    for path in &view.place.starters {
        starters.extend(collect(&Submission::at(path)?, limits));
    }
    let pool = threads::pool(None, view.course.options.settings.limits.nesting)?;
    let submissions = &view.intake.submissions;
    Ok(pool.install(|| {
        similar::pairs(
            &view.assignment,
            submissions,
            &view.automatic,
            &starters,
            limits,
        )
    }))
}
