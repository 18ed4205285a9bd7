//! What each path gives. All but the page's own files start with the index of an assignment.
//!
//! ```text
//! GET   (nothing)  NAME.js  page.css
//! GET   A/file/STUDENT/FILE/PAGE      A/entry/ENTRY/FILE/PAGE
//! POST  A/ACTION                      with JSON, and gives JSON
//! ```

use std::sync::{Arc, Mutex, PoisonError};

use axum::http::StatusCode;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::session::{Place, Session, View};
use super::{answer, bench, decide, files, overview, queue, reading};
use crate::course::files::stem;
use crate::error::{Error, Result};

const SCRIPT: &str = "text/javascript; charset=utf-8";
const ASSETS: [(&str, &str, &str); 12] = [
    (
        "page.css",
        "text/css; charset=utf-8",
        include_str!("page/page.css"),
    ),
    ("answer.js", SCRIPT, include_str!("page/answer.js")),
    ("api.js", SCRIPT, include_str!("page/api.js")),
    ("bench.js", SCRIPT, include_str!("page/bench.js")),
    ("class.js", SCRIPT, include_str!("page/class.js")),
    ("dom.js", SCRIPT, include_str!("page/dom.js")),
    ("main.js", SCRIPT, include_str!("page/main.js")),
    ("marking.js", SCRIPT, include_str!("page/marking.js")),
    ("queue.js", SCRIPT, include_str!("page/queue.js")),
    ("similar.js", SCRIPT, include_str!("page/similar.js")),
    ("state.js", SCRIPT, include_str!("page/state.js")),
    ("work.js", SCRIPT, include_str!("page/work.js")),
];

pub struct Reply {
    pub status: StatusCode,
    pub content_type: &'static str,
    pub body: Vec<u8>,
    /// Whether it is a student's own file.
    pub is_handed_in: bool,
}

impl Reply {
    fn of(content_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status: StatusCode::OK,
            content_type,
            body: body.into(),
            is_handed_in: false,
        }
    }

    pub fn text(status: StatusCode, text: &str) -> Self {
        Self {
            status,
            ..Self::of("text/plain; charset=utf-8", text)
        }
    }
}

pub struct Routes {
    places: Vec<Place>,
    /// One for each place. A class is graded when it is first asked for.
    sessions: Vec<Mutex<Option<Session>>>,
    index: String,
}

impl Routes {
    pub fn new(places: Vec<Place>, first: Session, key: &str) -> Self {
        let mut sessions = vec![Mutex::new(Some(first))];
        sessions.resize_with(places.len(), Mutex::default);
        Self {
            places,
            sessions,
            index: include_str!("page/index.html").replace("KEY/", &format!("{key}/")),
        }
    }

    pub fn get(&self, path: &str) -> Reply {
        if path.is_empty() {
            return Reply::of("text/html; charset=utf-8", self.index.as_str());
        }
        if let Some(&(_, content_type, text)) = ASSETS.iter().find(|(name, ..)| *name == path) {
            return Reply::of(content_type, text);
        }
        match self.handed_in(path) {
            Some(picture) => Reply {
                is_handed_in: true,
                ..Reply::of(picture.content_type, picture.bytes)
            },
            None => Reply::text(StatusCode::NOT_FOUND, "There is no such picture."),
        }
    }

    /// A file is named by numbers alone, so no path can lead outside the submissions.
    fn handed_in(&self, path: &str) -> Option<files::Picture> {
        let [place, sort, owner, file, page] = Vec::from_iter(path.split('/'))[..] else {
            return None;
        };
        let view = self.view(place.parse().ok()?).ok()?;
        let submission = match sort {
            "file" => view
                .intake
                .submissions
                .get(owner.parse::<usize>().ok()?)?
                .clone(),
            "entry" => files::alone(view.intake.entries().nth(owner.parse().ok()?)?),
            _ => return None,
        };
        files::picture(
            &submission,
            file.parse().ok()?,
            page.parse().ok()?,
            view.course.file_limits,
        )
    }

    pub fn post(&self, path: &str, body: &[u8]) -> Reply {
        match self.act(path, body) {
            Ok(value) => Reply::of("application/json", value.to_string()),
            Err(error) => Reply::text(StatusCode::BAD_REQUEST, &error.to_string()),
        }
    }

    fn act(&self, path: &str, body: &[u8]) -> Result<Value> {
        let (place, action) = path.split_once('/').unwrap_or_default();
        let place = place
            .parse()
            .map_err(|_| Error::new("there is no such assignment"))?;
        match action {
            "assignments" => Ok(json!(Vec::from_iter(
                self.places.iter().map(|place| stem(&place.assignment))
            ))),
            "overview" => self.with_session(place, |session| Ok(overview::of(session))),
            "queue" => queue::of_problem(&*self.view(place)?, &parsed(body)?),
            "answer" => answer::of(&*self.view(place)?, &parsed(body)?),
            "entry" => files::of_entry(&*self.view(place)?, &parsed(body)?),
            "preview" => reading::preview(&*self.view(place)?, &parsed(body)?),
            "bench" => bench::compare(&*self.view(place)?, &parsed(body)?),
            "similar" => Ok(json!(overview::similar(&*self.view(place)?)?)),
            "decide" => self.with_session(place, |session| decide::decide(session, parsed(body)?)),
            "give" => self.with_session(place, |session| decide::give(session, parsed(body)?)),
            "undo" => self.with_session(place, |session| decide::undo(session, &parsed(body)?)),
            "regrade" => {
                self.with_session(place, |session| session.regrade().map(|()| Value::Null))
            }
            "finish" => self.with_session(place, decide::finish),
            _ => Err(Error::new("there is no such action")),
        }
    }

    /// The class as it stands. Slow work on it holds up no other request.
    fn view(&self, place: usize) -> Result<Arc<View>> {
        self.with_session(place, |session| Ok(session.view()))
    }

    fn with_session<T>(
        &self,
        place: usize,
        work: impl FnOnce(&mut Session) -> Result<T>,
    ) -> Result<T> {
        let slot = self
            .sessions
            .get(place)
            .ok_or_else(|| Error::new("there is no such assignment"))?;
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let session = match &mut *slot {
            Some(session) => session,
            empty => empty.insert(Session::open(self.places[place].clone())?),
        };
        session.refresh();
        work(session)
    }
}

fn parsed<T: DeserializeOwned>(body: &[u8]) -> Result<T> {
    serde_json::from_slice(body)
        .map_err(|cause| Error::new(format!("this request is not understood: {cause}")))
}
