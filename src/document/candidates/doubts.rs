//! Whether the candidate that was chosen is sure to be the answer, likely, or not even that.

use super::assemble::Candidate;
use super::gather::Standing;
use super::shape::{Family, Shape};
use super::{Excerpt, Wanted};
use crate::code::Code;
use crate::document::reason::Reason;
use crate::keywords::Keyword;
use crate::notation::Span;
use crate::phrase::{listed, quoted};

const MOST_RIVALS_NAMED: usize = 3;
/// A few stray lines are a slip in the answer, where more are a table or another machine.
const MOST_STRAY_LINES: usize = 3;

pub struct Surroundings<'a> {
    pub chosen: &'a Candidate,
    pub rivals: Vec<&'a Candidate>,
    /// The candidates of every kind.
    pub work: Vec<&'a Candidate>,
    pub excerpt: &'a Excerpt,
    pub remarks: &'a [Span],
    pub solution_start: Option<usize>,
    pub is_of_the_kind: bool,
    /// Whether other parts of the document have this problem's number too.
    pub has_other_parts: bool,
    pub wanted: &'a Wanted<'a>,
}

fn likely(text: impl Into<String>) -> Reason {
    Reason::new(Code::LikelyAnswer, text)
}

impl Surroundings<'_> {
    /// Why the chosen one may not even confirm the answer.
    pub fn refusal(&self) -> Option<Reason> {
        let chosen = self.chosen;
        if chosen.is_a_part {
            let text = format!(
                "{} is only a part of the answer; write that out as one regex",
                self.name(chosen)
            );
            return Some(Reason::new(Code::UnknownNotation, text));
        }
        if self.rivals.is_empty() {
            return None;
        }
        let is_last = self
            .rivals
            .iter()
            .all(|rival| rival.span.start < chosen.span.start);
        let is_settled = is_last && chosen.standing >= Standing::Announced;
        let takes_back = self.remarks.iter().any(|remark| self.takes_back(remark));
        // "We also need S → 1."
        let is_added_to = chosen.family != Family::Regex
            && self.rivals.iter().any(|rival| {
                let mut around = self
                    .remarks
                    .iter()
                    .filter(|remark| remark.contains(&rival.span.start));
                rival.span.start > chosen.span.start
                    && around
                        .any(|remark| Keyword::Change.occurs_in(&self.excerpt.text[remark.clone()]))
            });
        if !is_added_to && (!takes_back || is_settled) {
            return None;
        }
        let text = format!(
            "a remark changes the answer, which may be {}; put the final one last, after `Final answer:`",
            self.names()
        );
        Some(Reason::new(Code::LikelyAnswer, text))
    }

    /// "$0^*$ would be wrong" takes back only its own formula.
    fn takes_back(&self, remark: &Span) -> bool {
        let starts = self.rivals.iter().map(|rival| rival.span.start);
        let end = starts
            .filter(|start| remark.contains(start))
            .min()
            .unwrap_or(remark.end);
        let is_the_students = remark.end > self.solution_start.unwrap_or(0);
        is_the_students && Keyword::Retraction.occurs_in(&self.excerpt.text[remark.start..end])
    }

    /// Why the chosen one is only likely.
    pub fn doubt(&self) -> Option<Reason> {
        let chosen = self.chosen;
        if !self.rivals.is_empty() {
            return Some(likely(format!(
                "the answer could be {}, and the first of these was taken",
                self.names()
            )));
        }
        // A whole answer of the wrong kind is a plain fault of form.
        if !self.is_of_the_kind && !chosen.is_everything {
            return Some(likely(
                "no answer of the kind that was asked for was recognised, so this was taken",
            ));
        }
        let work_start = match chosen.standing {
            Standing::Boxed => usize::MAX,
            Standing::Announced => chosen.span.start,
            Standing::Mention | Standing::Inline | Standing::Apart => {
                self.solution_start.unwrap_or(0)
            }
        };
        let is_marked = chosen.standing >= Standing::Announced || self.solution_start.is_some();
        if let Some(reason) = self
            .excerpt
            .unread_from(work_start)
            .or_else(|| self.doubt_of_its_own())
        {
            return Some(reason);
        }
        if self.has_other_parts && !is_marked {
            return Some(likely(
                "several parts have this problem's number, and this is from the last that has an answer",
            ));
        }
        self.excerpt.looseness_at(chosen.span.start + 1)
    }

    fn doubt_of_its_own(&self) -> Option<Reason> {
        let chosen = self.chosen;
        if chosen.standing < Standing::Apart {
            return Some(likely("the answer was taken out of the text around it"));
        }
        // What it lacks may be said in the words around it.
        let may_say_more = !self.excerpt.is_one_block()
            || !self.remarks.is_empty()
            || !self.excerpt.is_typed && chosen.family != Family::Regex;
        if !chosen.is_complete && !chosen.is_everything && may_say_more {
            return Some(likely(
                "what was taken for the answer is not complete, or could not be read",
            ));
        }
        if chosen.standing == Standing::Boxed {
            return None;
        }
        if self
            .remarks_from(chosen.span.start)
            .any(|remark| Keyword::Change.occurs_in(remark))
        {
            return Some(likely("a remark may change this answer, and was not read"));
        }
        let is_a_stray_rule = |other: &&Candidate| {
            other.model.is_none()
                && other.standing >= Standing::Apart
                && other.text.lines().count() <= MOST_STRAY_LINES
                && self.shape(other).has_an_arrow()
        };
        let has_a_stray = chosen.model.is_some()
            && chosen.family != Family::Regex
            && self.work.iter().any(is_a_stray_rule);
        has_a_stray.then(|| likely("a line with an arrow could not be read, and was left out"))
    }

    fn remarks_from(&self, offset: usize) -> impl Iterator<Item = &str> {
        let later = self
            .remarks
            .iter()
            .filter(move |remark| remark.end > offset);
        later.map(|remark| &self.excerpt.text[remark.clone()])
    }

    fn shape(&self, candidate: &Candidate) -> Shape<'_> {
        Shape::of(candidate.bare_text(), self.wanted.settings)
    }

    /// By its first line, or as a picture.
    fn name(&self, candidate: &Candidate) -> String {
        let text = candidate.bare_text().trim();
        if text.contains("\\begin{tikzpicture}") || text.starts_with("digraph") {
            return "a picture".to_owned();
        }
        let mut lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with("\\begin"));
        let first = lines.next().unwrap_or_default().trim_matches(['$', '`']);
        quoted(&format!(
            "{first}{}",
            if lines.next().is_some() { " …" } else { "" }
        ))
    }

    /// The chosen one, and then its last rivals.
    fn names(&self) -> String {
        let rivals = self.rivals.iter().rev().take(MOST_RIVALS_NAMED);
        let mut names = vec![self.name(self.chosen)];
        names.extend(rivals.map(|rival| self.name(rival)));
        if self.rivals.len() > MOST_RIVALS_NAMED {
            names.push(format!("{} more", self.rivals.len() - MOST_RIVALS_NAMED));
        }
        listed(names, "or")
    }
}
