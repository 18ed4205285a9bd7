//! Marking what was found for one problem. Identical answers are marked once.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::lane;
use super::results::{AnswerResult, Marked, MessageResult, Points, Source};
use crate::assignment::Problem;
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::digest::{Digest, digest, hex};
use crate::document::file::is_latex;
use crate::document::matching::{Answer, Location, Understanding, fingerprint_of_nothing};
use crate::document::prose::says_it_was_skipped;
use crate::document::reason::Reason;
use crate::document::{latex, typed};
use crate::guard::guarded;
use crate::notation::diagnostic::position;
use crate::notation::{is_blank, jflap};
use crate::question::{Message, Status, Verdict};
use crate::spec::options::Unrefuted;

const FINGERPRINT_BYTES: usize = 8;
/// How much of an answer is kept for quoting.
const MOST_BYTES_KEPT: usize = 16_000;

/// Filled by the first thread that meets an answer; any other waits for it.
type Slot = Arc<OnceLock<Arc<Marked>>>;

const STAFF_READING: &str = "the staff's reading";

/// The answers to one problem that have been marked, by the digest of their text. Copies share them.
#[derive(Clone, Default)]
pub struct Memo(Arc<Mutex<FxHashMap<Digest, Slot>>>);

/// Marks a text that came in no file, as it would be marked in one.
pub fn mark_text(problem: &Problem, text: String, limits: FileLimits) -> AnswerResult {
    let marker = Marker::new(problem, false, Memo::default());
    let content = if text.len() > limits.file_size {
        let reason = "this answer is too large to read: it is past the limit `file_size`";
        Err(Reason::new(Code::Limit, reason))
    } else if marker.is_blank(&text) {
        return marker.result(None);
    } else if is_latex("answer", &text) {
        latex::read("answer", &text, &[], limits.file_size)
    } else {
        Ok(typed::read(text))
    };
    marker.result(Some(Answer::typed(content, &problem.wanted())))
}

/// Marks the answers to one problem.
pub struct Marker<'a> {
    pub problem: &'a Problem,
    for_reports: bool,
    marked: Memo,
    /// The problem's empty form, without its spaces.
    blank_form: String,
}

impl<'a> Marker<'a> {
    pub fn new(problem: &'a Problem, for_reports: bool, marked: Memo) -> Self {
        let blank_form = without_spaces(&problem.question.blank(&problem.options));
        Self {
            problem,
            for_reports,
            marked,
            blank_form,
        }
    }

    /// Whether a text is no answer: only comments, "skipped", the prompt or the blank form.
    pub fn is_blank(&self, text: &str) -> bool {
        // If this fails on a text, so will marking it, and that tells staff.
        if guarded(|| is_blank(text, &self.problem.options.settings)) == Some(true) {
            return true;
        }
        if !self.blank_form.is_empty() && without_spaces(after_prompt(text)) == self.blank_form {
            return true;
        }
        if says_it_was_skipped(text, &self.problem.options.settings.alphabet) {
            return true;
        }
        let prompt = &self.problem.prompt;
        prompt.contains(' ') && text.split_whitespace().eq(prompt.split_whitespace())
    }

    /// Only whether the text parses is taken from its verdict, so the target plays no part.
    pub fn understanding(&self, text: &str) -> Understanding {
        let verdict = &self.mark_once(text).verdict;
        let is_a_refusal =
            |message: &Message| matches!(message.code, Code::TwoAnswers | Code::UnknownNotation);
        if verdict.status == Status::Invalid || verdict.messages.iter().any(is_a_refusal) {
            return Understanding::Unreadable;
        }
        let remarks = verdict
            .messages
            .iter()
            .filter(|message| message.code == Code::RemarkSkipped);
        Understanding::Read {
            skipped: remarks.filter_map(|remark| remark.span.clone()).collect(),
        }
    }

    pub fn result(&self, answer: Option<Answer>) -> AnswerResult {
        let marked = match &answer {
            None => Marked::new("", self.missing()),
            Some(answer) => match (&answer.text, &answer.doubt) {
                (Ok(text), None) => self.mark_once(text),
                (Ok(text), Some(doubt)) => Marked::new(
                    text,
                    only_to_confirm(self.mark_once(text).verdict.clone(), doubt, text),
                ),
                (Err(reason), _) => {
                    let note = Message::note(reason.code, &reason.text);
                    Marked::new("", Verdict::new(Status::Undecided).saying(note))
                }
            },
        };
        self.scored(marked, answer)
    }

    /// The result of a text that staff vouch for, so that no doubt about its reading counts.
    pub fn result_as_read(&self, text: &str) -> AnswerResult {
        let mut marked = self.mark_once(text);
        if marked.verdict.undoubted.is_some() {
            marked = Marked::new(text, marked.verdict.as_read().clone());
        }
        let answer = Answer::unfiled(STAFF_READING, text);
        AnswerResult {
            read_by_staff: true,
            ..self.scored(marked, Some(answer))
        }
    }

    fn missing(&self) -> Verdict {
        let text = format!(
            "no answer was found, or it was left blank or skipped; an answer belongs in a file \
             named `{0}`, or in a sheet under the heading `## {0}`",
            self.problem.id
        );
        Verdict::new(Status::Missing).saying(Message::note(Code::Missing, text))
    }

    fn mark_once(&self, text: &str) -> Arc<Marked> {
        let key = digest(&[text.as_bytes()]);
        // The lock is held only to find the slot, never while marking.
        let slot = self
            .marked
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(key)
            .or_default()
            .clone();
        slot.get_or_init(|| Marked::new(text, self.mark(text)))
            .clone()
    }

    fn mark(&self, text: &str) -> Verdict {
        let effort = || {
            let effort = self.problem.effort();
            if self.for_reports {
                return effort.with_reports();
            }
            effort
        };
        lane::mark(self.problem, text, effort)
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
            // A PDF has no lines to point at.
            if let Some((line, column)) = marked.places[index].filter(|_| location.region.is_none())
            {
                // Only the first line of an answer can start after its heading.
                let indent = if line == 1 { location.column - 1 } else { 0 };
                result.line = Some(location.line + line - 1);
                result.column = Some(indent + column);
            }
            results.push(result);
        }
        results
    }

    fn scored(&self, marked: Arc<Marked>, answer: Option<Answer>) -> AnswerResult {
        let fingerprint = answer
            .as_ref()
            .map_or_else(fingerprint_of_nothing, |answer| answer.fingerprint);
        let pieces = answer.as_ref().map_or(0, |answer| answer.pieces);
        let is_extracted = answer.as_ref().is_some_and(|answer| answer.is_extracted);
        let file = answer.as_ref().map(|answer| answer.location.file.clone());
        let location = answer.map(|answer| answer.location).unwrap_or_default();
        let verdict = &marked.verdict;
        AnswerResult {
            problem: self.problem.id.clone(),
            status: verdict.status,
            score: self.score(verdict),
            max_score: Points(self.problem.options.points),
            wrongly_accepted: verdict.wrongly_accepted.clone(),
            wrongly_rejected: verdict.wrongly_rejected.clone(),
            messages: Arc::new(self.messages(&marked, &location)),
            file,
            fingerprint: hex(&fingerprint[..FINGERPRINT_BYTES]),
            checked_up_to: verdict.checked_up_to,
            method: verdict.method,
            repair: verdict.repair.as_ref().map(|repair| repair.after.clone()),
            edits: verdict.repair.as_ref().map(|repair| repair.edits),
            overridden: false,
            read_by_staff: false,
            source: Some(Source {
                disk_path: location.disk_path,
                line: location.line,
                column: location.column,
                has_lines: location.has_lines,
                region: location.region,
                is_extracted,
                pieces,
                marked,
            }),
        }
    }
}

/// A text that is only likely to be the answer may confirm it, but never fail it.
fn only_to_confirm(verdict: Verdict, doubt: &Reason, text: &str) -> Verdict {
    match verdict.status {
        // A picture beside a right answer is listed as not used, and needs no remark.
        Status::Correct | Status::Unrefuted if doubt.code == Code::NotText => verdict,
        Status::Correct | Status::Unrefuted if doubt.code == Code::PartlyRead => {
            verdict.doubted(Message::referral(doubt.code, &doubt.text))
        }
        Status::Correct | Status::Unrefuted => {
            verdict.saying(Message::note(doubt.code, &doubt.text))
        }
        Status::Undecided if matches!(doubt.code, Code::FromPdf | Code::PartlyRead) => {
            verdict.saying(Message::note(doubt.code, &doubt.text))
        }
        Status::Undecided => verdict,
        // The student may still mend what could not be read.
        Status::Invalid | Status::Missing => {
            let mut doubted =
                Verdict::new(Status::Undecided).saying(Message::referral(doubt.code, &doubt.text));
            doubted.messages.extend(verdict.messages);
            doubted
        }
        Status::Incorrect => {
            let doubted = verdict.doubted(Message::referral(doubt.code, &doubt.text));
            match advice(doubt.code, text) {
                Some(advice) => doubted.saying(Message::note(Code::HowToSettle, advice)),
                None => doubted,
            }
        }
    }
}

/// How the student can make a reading sure, if it has a doubt with this code.
fn advice(code: Code, answer: &str) -> Option<&'static str> {
    match code {
        // A file that JFLAP wrote cannot be boxed.
        Code::LikelyAnswer | Code::NotText if jflap::recognises(answer) => {
            Some("to have it marked now, hand in nothing else for this problem")
        }
        Code::LikelyAnswer | Code::NotText | Code::UnknownNotation => Some(
            "to have it marked now, box the final answer with `\\boxed{…}`, or put it last, after `Final answer:`",
        ),
        Code::LikelyProblem => {
            Some("to have it marked now, put it under a heading with the problem's id")
        }
        _ => None,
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
