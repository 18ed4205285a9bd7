//! How a text fares as the answer to a problem, while staff type it.

use serde::Deserialize;
use serde_json::{Value, json};

use super::session::View;
use crate::error::{Error, Result};
use crate::named::Named;
use crate::report::feedback;
use crate::report::pages::figure::Figure;

#[derive(Deserialize)]
pub struct Request {
    problem: String,
    text: String,
}

pub fn preview(view: &View, request: &Request) -> Result<Value> {
    check_size(view, &request.text)?;
    Ok(of(view, view.problem(&request.problem)?, &request.text))
}

pub fn check_size(view: &View, text: &str) -> Result<()> {
    if text.len() > view.course.file_limits.file_size {
        return Err(Error::new("this text is past the limit `file_size`"));
    }
    Ok(())
}

/// The verdict, the drawing and all that would be said. Null for no text.
pub fn of(view: &View, problem: usize, text: &str) -> Value {
    if text.trim().is_empty() {
        return Value::Null;
    }
    let result = view.grader().as_read(problem, text);
    let mut messages = Vec::new();
    for message in result.messages.iter() {
        messages.push(json!({
            "label": feedback::label(&result, message).name(),
            "text": message.text,
            "line": message.line,
        }));
    }
    let drawing = match Figure::of(&result, &view.assignment.problems[problem], true) {
        Some(Figure::Drawing { svg, .. }) => Some(svg),
        Some(Figure::Table(_)) | None => None,
    };
    json!({
        "status": result.status,
        "score": result.score,
        "messages": messages,
        "drawing": drawing,
        "repair": result.repair,
    })
}
