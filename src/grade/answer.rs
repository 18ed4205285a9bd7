//! Marking what was found for one problem. Identical answers are marked once.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::results::{AnswerResult, Marked, MessageResult, Points, Source};
use crate::assignment::Problem;
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::submissions::answers::{Answer, Content, Location};
use crate::digest::{Digest, digest, hex};
use crate::document::markup::PICTURE;
use crate::notation::diagnostic::position;
use crate::notation::is_blank;
use crate::question::{Message, Status, Verdict};
use crate::spec::options::Unrefuted;

/// How much of an answer is kept for quoting.
const MOST_BYTES_KEPT: usize = 16_000;

/// Filled by the first thread that meets an answer; any other waits for it.
type Slot = Arc<OnceLock<Arc<Marked>>>;

/// Marks a text that came in no file, as it would be marked in one.
pub fn mark_text(problem: &Problem, text: String, limits: FileLimits) -> AnswerResult {
    let marker = Marker::new(problem, false);
    let answer = Answer::typed(text, limits);
    match &answer.content {
        Content::Text(text) if marker.is_blank(text) => marker.result(None),
        _ => marker.result(Some(answer)),
    }
}

/// Marks the answers to one problem.
pub struct Marker<'a> {
    problem: &'a Problem,
    for_reports: bool,
    /// By the digest of the text.
    marked: Mutex<FxHashMap<Digest, Slot>>,
    /// The problem's empty form, without its spaces.
    blank_form: String,
}

impl<'a> Marker<'a> {
    pub fn new(problem: &'a Problem, for_reports: bool) -> Self {
        let blank_form = without_spaces(&problem.question.blank(&problem.options));
        Self {
            problem,
            for_reports,
            marked: Mutex::default(),
            blank_form,
        }
    }

    /// Whether a text is no answer: only comments, or the blank sheet's own form.
    pub fn is_blank(&self, text: &str) -> bool {
        if is_blank(text, &self.problem.options.settings) {
            return true;
        }
        !self.blank_form.is_empty() && without_spaces(after_prompt(text)) == self.blank_form
    }

    pub fn result(&self, answer: Option<Answer>) -> AnswerResult {
        let Some(answer) = answer else {
            let text = format!(
                "no answer was found; it belongs in a file named `{0}`, or in a sheet under the \
                 heading `## {0}`",
                self.problem.id
            );
            let verdict = Verdict::new(Status::Missing).saying(Message::note(Code::Missing, text));
            return self.scored(Marked::new("", verdict), Location::default(), None);
        };
        let (marked, fingerprint) = match &answer.content {
            Content::Text(text) => (self.mark_once(text), digest(&[text.trim().as_bytes()])),
            Content::Refused {
                code,
                reason,
                digest,
            } => {
                let verdict = Verdict::new(Status::Undecided).saying(Message::note(*code, reason));
                (Marked::new("", verdict), *digest)
            }
        };
        self.scored(marked, answer.location, Some(fingerprint))
    }

    fn mark_once(&self, text: &str) -> Arc<Marked> {
        let key = digest(&[text.as_bytes()]);
        // The lock is held only to find the slot, never while marking.
        let slot = self
            .marked
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(key)
            .or_default()
            .clone();
        slot.get_or_init(|| Marked::new(text, self.mark(text)))
            .clone()
    }

    fn mark(&self, text: &str) -> Verdict {
        let mut effort = self.problem.effort();
        if self.for_reports {
            effort = effort.with_reports();
        }
        if !text.contains(PICTURE) {
            return self.problem.mark(text, effort);
        }
        // The text around a picture may confirm an answer, but the picture may hold what it lacks.
        // Spaces of the same length keep every span in its place.
        let without_pictures = text.replace(PICTURE, &" ".repeat(PICTURE.len_utf8()));
        let verdict = self.problem.mark(&without_pictures, effort);
        if verdict.status.is_faultless() {
            return verdict;
        }
        let reason = "this answer has a picture, which a person must mark";
        Verdict::new(Status::Undecided).saying(Message::note(Code::NotText, reason))
    }

    fn score(&self, verdict: &Verdict) -> Option<Points> {
        let options = &self.problem.options;
        match (verdict.status, options.unrefuted) {
            (Status::Undecided, _) | (Status::Unrefuted, Unrefuted::Review) => None,
            (Status::Unrefuted, Unrefuted::Zero) => Some(Points(0.0)),
            _ => Some(Points(options.points).share(verdict.credit)),
        }
    }

    /// The messages, with their places in the file rather than in the answer.
    fn messages(&self, marked: &Marked, location: &Location) -> Vec<MessageResult> {
        let mut results = Vec::new();
        for (index, message) in marked.verdict.messages.iter().enumerate() {
            let mut result = MessageResult::plain(message.code, message.sentence());
            result.staff_only = message.level > self.problem.options.feedback;
            result.index = Some(index);
            if let Some((line, column)) = marked.places[index] {
                // Only the first line of an answer can start after its heading.
                let indent = if line == 1 { location.column - 1 } else { 0 };
                result.line = Some(location.line + line - 1);
                result.column = Some(indent + column);
            }
            results.push(result);
        }
        results
    }

    /// `fingerprint` is `None` if there is no answer.
    fn scored(
        &self,
        marked: Arc<Marked>,
        location: Location,
        fingerprint: Option<Digest>,
    ) -> AnswerResult {
        let verdict = &marked.verdict;
        AnswerResult {
            problem: self.problem.id.clone(),
            status: verdict.status,
            score: self.score(verdict),
            max_score: Points(self.problem.options.points),
            wrongly_accepted: verdict.wrongly_accepted.clone(),
            wrongly_rejected: verdict.wrongly_rejected.clone(),
            messages: self.messages(&marked, &location),
            file: fingerprint.is_some().then_some(location.file),
            fingerprint: match fingerprint {
                Some(digest) => hex(&digest[..8]),
                None => "none".to_owned(),
            },
            checked_up_to: verdict.checked_up_to,
            method: verdict.method,
            repair: verdict.repair.as_ref().map(|repair| repair.after.clone()),
            edits: verdict.repair.as_ref().map(|repair| repair.edits),
            overridden: false,
            source: Some(Source {
                disk_path: location.disk_path,
                line: location.line,
                column: location.column,
                marked,
            }),
        }
    }
}

impl Marked {
    fn new(text: &str, verdict: Verdict) -> Arc<Self> {
        let place = |message: &Message| Some(position(text, message.span.as_ref()?.start));
        let places = verdict.messages.iter().map(place).collect();
        let kept = &text[..text.floor_char_boundary(MOST_BYTES_KEPT)];
        Arc::new(Self {
            text: kept.to_owned(),
            is_cut: kept.len() < text.len(),
            verdict,
            places,
        })
    }
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The text after the comment in which the blank sheet gives the prompt.
fn after_prompt(text: &str) -> &str {
    match text.rsplit_once("-->\n") {
        Some((_, rest)) if text.trim_start().starts_with("<!--") => rest,
        _ => text,
    }
}
