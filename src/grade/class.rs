//! Grading a class in parallel. Identical answers are marked once, and nothing depends on the order of the work.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::results::{AnswerResult, AssignmentResult, Attention, Marked, MessageResult, Points, Source, StudentResult};
use super::{Assignment, Problem};
use crate::course::options::Unrefuted;
use crate::course::overrides::Override;
use crate::course::submissions::Submission;
use crate::course::submissions::answers::{Answer, Content, Finder, PICTURE};
use crate::course::{digest, hex};
use crate::notation::diagnostic::{listed, position, quoted};
use crate::notation::is_blank;
use crate::question::{Message, Status, Verdict};

/// How much of an answer is kept for quoting.
const MOST_BYTES_KEPT: usize = 16_000;

type Slot = Arc<OnceLock<Arc<Marked>>>;

pub struct Grader<'a> {
    assignment: &'a Assignment,
    overrides: &'a [Override],
    for_reports: bool,
    /// For each problem, what has been marked, by the digest of the text.
    marked: Vec<Mutex<FxHashMap<[u8; 32], Slot>>>,
    /// Each problem's empty form, without its spaces.
    blanks: Vec<String>,
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

fn attention(student: Option<&str>, problem: Option<&str>, code: &str, text: String) -> Attention {
    Attention { student: student.map(str::to_owned), problem: problem.map(str::to_owned), code: code.to_owned(), text }
}

/// Something about the class as a whole, with the names that it concerns.
pub fn class_attention(code: &str, text: &str, names: &[String]) -> Option<Attention> {
    (!names.is_empty()).then(|| {
        attention(None, None, code, format!("{text}: {}", listed(names.iter().map(|name| quoted(name)), "and")))
    })
}

impl Marked {
    fn new(text: &str, verdict: Verdict) -> Arc<Self> {
        let places = verdict
            .messages
            .iter()
            .map(|message| message.span.as_ref().map(|span| position(text, span.start)))
            .collect();
        let kept = &text[..text.floor_char_boundary(MOST_BYTES_KEPT)];
        Arc::new(Self { text: kept.to_owned(), is_cut: kept.len() < text.len(), verdict, places })
    }
}

impl<'a> Grader<'a> {
    pub fn new(assignment: &'a Assignment, overrides: &'a [Override], for_reports: bool) -> Self {
        let blanks =
            assignment.problems.iter().map(|problem| squeezed(&problem.question.blank(&problem.options))).collect();
        Self {
            assignment,
            overrides,
            for_reports,
            marked: assignment.problems.iter().map(|_| Mutex::default()).collect(),
            blanks,
        }
    }

    /// `done` is called after each student.
    pub fn class(&self, submissions: &[Submission], done: impl Fn() + Sync) -> AssignmentResult {
        let graded =
            submissions.par_iter().with_max_len(4).map(|submission| self.student(submission)).inspect(|_| done());
        let (students, attention): (Vec<_>, Vec<_>) = graded.unzip();
        let is_absent = |own: &&Override| !submissions.iter().any(|submission| submission.identity.id == own.student);
        let absent: Vec<_> = self.overrides.iter().filter(is_absent).map(|own| own.student.clone()).collect();
        let attention = attention.into_iter().flatten().chain(class_attention(
            "stray-override",
            "there are overrides for students who are not in this class",
            &absent,
        ));
        AssignmentResult {
            id: self.assignment.id.clone(),
            title: self.assignment.title.clone(),
            students,
            attention: attention.collect(),
        }
    }

    fn is_blank(&self, index: usize, text: &str) -> bool {
        let after_remarks = || {
            text.rsplit_once("-->\n").filter(|_| text.trim_start().starts_with("<!--")).map_or(text, |(_, rest)| rest)
        };
        is_blank(text, &self.assignment.problems[index].options.settings)
            || !self.blanks[index].is_empty() && squeezed(after_remarks()) == self.blanks[index]
    }

    fn student(&self, submission: &Submission) -> (StudentResult, Vec<Attention>) {
        let assignment = self.assignment;
        let finder = Finder {
            assignment: &assignment.id,
            ids: &assignment.ids,
            limits: assignment.file_limits,
            is_blank: &|index, text| self.is_blank(index, text),
        };
        let (work, id, mut flags) = (finder.work(submission), submission.identity.id.as_str(), Vec::new());
        let answers = work.answers.into_iter().enumerate().map(|(index, answer)| {
            let problem = &assignment.problems[index];
            let mut flag = |code: &str, text: String| flags.push(attention(Some(id), Some(&problem.id), code, text));
            let mut result = self.answer(index, answer);
            self.apply_override(id, &mut result, &mut flag);
            let verdict = result.source.as_ref().map(|source| &source.marked.verdict).filter(|_| !result.overridden);
            verdict
                .and_then(|verdict| verdict.attention.clone())
                .into_iter()
                .for_each(|text| flag("other-syntax", text));
            if result.score.is_none() {
                let reasons = result.messages.iter().filter(|message| !message.staff_only).map(|message| &message.text);
                let code = result.messages.first().map_or("undecided", |message| &message.code);
                flag(
                    code,
                    reasons.take(2).cloned().collect::<Vec<_>>().join("; ").replace("; staff will look at it", ""),
                );
            }
            result
        });
        let answers: Vec<_> = answers.collect();
        flags.extend(
            class_attention("unused-files", "not used", &work.unused)
                .map(|flag| Attention { student: Some(id.to_owned()), ..flag }),
        );
        let earned = Points::sum(answers.iter().filter_map(|answer| answer.score));
        let score = assignment
            .late_penalty
            .filter(|_| submission.identity.late)
            .map_or(earned, |percent| earned.share(1.0 - percent / 100.0));
        let waiting: Vec<_> =
            answers.iter().filter(|answer| answer.score.is_none()).map(|answer| answer.max_score).collect();
        let student = StudentResult {
            identity: submission.identity.clone(),
            score,
            max_score: Points::sum(answers.iter().map(|answer| answer.max_score)),
            pending: (!waiting.is_empty()).then(|| Points::sum(waiting)),
            late_penalty: (score < earned).then(|| Points::sum([earned, Points(-score.0)])),
            answers,
            unused_files: work.unused,
        };
        (student, flags)
    }

    fn apply_override(&self, student: &str, result: &mut AnswerResult, flag: &mut impl FnMut(&str, String)) {
        let Some(own) = self.overrides.iter().rfind(|own| own.student == student && own.problem == result.problem)
        else {
            return;
        };
        match &own.answer {
            Some(fingerprint) if *fingerprint != result.fingerprint => {
                return flag(
                    "stale-override",
                    format!(
                        "the answer has changed since staff set its mark to {}, so that override was not applied",
                        own.score
                    ),
                );
            }
            Some(_) => {}
            None => flag(
                "unpinned-override",
                format!(
                    "add `answer = \"{}\"` to this override, so that a changed answer will be noticed",
                    result.fingerprint
                ),
            ),
        }
        (result.score, result.overridden) = (Some(Points(own.score)), true);
        let comment = if own.comment.is_empty() { String::new() } else { format!(": {}", own.comment) };
        result.messages.insert(0, MessageResult::plain("override", format!("this mark was set by staff{comment}")));
    }

    fn mark(&self, problem: &Problem, text: &str) -> Verdict {
        if !text.contains(PICTURE) {
            return problem.mark(text, self.for_reports);
        }
        match problem.mark(&text.replace(PICTURE, &" ".repeat(PICTURE.len_utf8())), self.for_reports) {
            verdict if verdict.status <= Status::Unrefuted => verdict,
            _ => Verdict::new(Status::Undecided)
                .saying(Message::note("not-text", "this answer has a picture, which a person must mark")),
        }
    }

    fn answer(&self, index: usize, answer: Option<Answer>) -> AnswerResult {
        let problem = &self.assignment.problems[index];
        let (marked, identity) = match answer.as_ref().map(|answer| &answer.content) {
            Some(Content::Text(text)) => {
                let key = digest(&[text.as_bytes()]);
                let slot =
                    self.marked[index].lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default().clone();
                let identity = if text.trim().len() == text.len() { key } else { digest(&[text.trim().as_bytes()]) };
                (slot.get_or_init(|| Marked::new(text, self.mark(problem, text))).clone(), Some(identity))
            }
            Some(Content::Refused { code, reason, digest }) => {
                (Marked::new("", Verdict::new(Status::Undecided).saying(Message::note(code, reason))), Some(*digest))
            }
            None => {
                let text = format!(
                    "no answer was found; it belongs in a file named `{0}`, or in a sheet under the heading `## {0}`",
                    problem.id
                );
                (Marked::new("", Verdict::new(Status::Missing).saying(Message::note("missing", text))), None)
            }
        };
        let (location, verdict, points) =
            (answer.map(|answer| answer.location).unwrap_or_default(), &marked.verdict, Points(problem.options.points));
        let messages =
            verdict.messages.iter().zip(&marked.places).enumerate().map(|(index, (message, place))| MessageResult {
                line: place.map(|(line, _)| location.line + line - 1),
                column: place.map(|(line, column)| if line == 1 { location.column + column - 1 } else { column }),
                staff_only: message.level > problem.options.feedback,
                index: Some(index),
                ..MessageResult::plain(message.code, message.text.clone())
            });
        AnswerResult {
            problem: problem.id.clone(),
            status: verdict.status,
            score: match (verdict.status, problem.options.unrefuted) {
                (Status::Undecided, _) | (Status::Unrefuted, Unrefuted::Review) => None,
                (Status::Unrefuted, Unrefuted::Zero) => Some(Points(0.0)),
                _ => Some(points.share(verdict.credit)),
            },
            max_score: points,
            wrongly_accepted: verdict.wrongly_accepted.clone(),
            wrongly_rejected: verdict.wrongly_rejected.clone(),
            messages: messages.collect(),
            file: identity.map(|_| location.file),
            fingerprint: identity.map_or_else(|| "none".to_owned(), |digest| hex(&digest[..8])),
            checked_up_to: verdict.checked_up_to,
            method: verdict.method.map(str::to_owned),
            repair: verdict.repair.as_ref().map(|repair| repair.after.clone()),
            edits: verdict.repair.as_ref().map(|repair| repair.edits),
            overridden: false,
            source: Some(Source {
                disk_path: location.disk_path,
                line: location.line,
                column: location.column,
                marked: marked.clone(),
            }),
        }
    }
}
