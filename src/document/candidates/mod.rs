//! Picking the answer out of all that a student wrote for one problem.
//!
//! `gather` finds each picture, table, formula and run of rules or arrows. `assemble` reads them,
//! and joins those that need each other. `choice` then says which is the answer, and `doubts`
//! whether that is sure. None of them knows the target, so several guesses earn no more than the last.

mod assemble;
mod choice;
mod doubts;
mod excerpt;
mod gather;
mod rules;
mod sentence;
mod shape;
#[cfg(test)]
mod tests;

use assemble::Candidate;
pub use excerpt::Excerpt;
use gather::Standing;

use super::outline::BlockKind;
use super::reason::Reason;
use crate::code::Code;
use crate::notation::{self, Kind, Model, Reading, Settings, Span, plain};

/// In bytes. Reading takes much memory and no budget, so a longer text is not searched.
const LONGEST_SEARCHED: usize = 200_000;

/// What a problem asks for.
pub struct Wanted<'a> {
    pub settings: &'a Settings,
    /// `None` if the answer is no language, but working that the problem's kind reads as a whole.
    pub kinds: Option<&'a [Kind]>,
    /// The prompt and whatever else the student was given. A copy of that is no answer.
    pub given: &'a str,
}

pub struct Selection {
    /// The index of the excerpt that it is from, and where it starts in that.
    pub excerpt: usize,
    pub offset: usize,
    pub text: String,
    /// Whether this is only part of what the student wrote.
    pub is_picked: bool,
    /// Whether it is of the kind that was asked for.
    pub is_of_the_kind: bool,
    /// Whether anything else of that kind looked like an answer.
    pub has_others: bool,
    /// Why this is only likely to be the answer.
    pub doubt: Option<Reason>,
}

impl Selection {
    /// In its excerpt.
    pub fn span(&self) -> Span {
        self.offset..self.offset + self.text.len()
    }
}

impl Wanted<'_> {
    fn read(&self, text: &str) -> Reading<Model> {
        if self.settings.inferred {
            return notation::read(text, &self.settings.inferring(&[text]));
        }
        notation::read(text, self.settings)
    }
}

/// The excerpts are of one file, in its order. There must be at least one.
pub fn select(excerpts: &[&Excerpt], wanted: &Wanted) -> Result<Selection, Reason> {
    let mut selection = search(excerpts, wanted)?;
    if wanted.kinds.is_some() && selection.doubt.is_none() {
        selection.doubt = doubt_of_a_label(&selection.text, wanted.settings)
            .or_else(|| doubt_of_mentor(&selection.text));
    }
    Ok(selection)
}

/// Each text in an excerpt that could be the answer: the one that would be picked, and then the
/// others from the last to the first.
pub fn readings(excerpt: &Excerpt, wanted: &Wanted) -> Vec<String> {
    const MOST_READINGS: usize = 12;
    let mut texts = Vec::from_iter(
        search(&[excerpt], wanted)
            .ok()
            .map(|selection| selection.text),
    );
    if wanted.kinds.is_some()
        && excerpt.text.len() <= LONGEST_SEARCHED
        && let Ok(part) = assemble::part(0, excerpt, wanted)
    {
        let candidates = part.candidates.into_iter().rev();
        let standing_out = candidates.filter(|candidate| candidate.standing > Standing::Mention);
        texts.extend(standing_out.map(|candidate| candidate.text));
    }
    let mut distinct: Vec<String> = Vec::new();
    for text in texts {
        let text = without_blanked_lines(&text);
        if !text.is_empty() && !distinct.contains(&text) && distinct.len() < MOST_READINGS {
            distinct.push(text);
        }
    }
    distinct
}

/// Picking leaves spaces where remarks were, to keep the places. Staff who edit it have no use for them.
pub fn without_blanked_lines(text: &str) -> String {
    let lines = text
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty());
    Vec::from_iter(lines).join("\n")
}

/// In `(1) 01*` the bracket was read as a symbol, but may be an item's number.
fn doubt_of_a_label(text: &str, settings: &Settings) -> Option<Reason> {
    let (inside, rest) = text
        .trim_start_matches([' ', '\n', '$', '`'])
        .strip_prefix('(')?
        .split_once(") ")?;
    let is_a_label = inside.len() == 1
        && settings.alphabet.find(inside).is_some()
        && !rest.trim().contains('\n')
        && !rest.starts_with(['*', '+', '|']);
    let text = format!("`({inside})` was read as a symbol, but may be a part's number");
    is_a_label.then(|| Reason::new(Code::TwoMeanings, text))
}

/// Mentor's files of regexes open with their alphabet, and have `.` and `+` as posix does.
fn doubt_of_mentor(text: &str) -> Option<Reason> {
    let (_, regex) = text.trim().strip_prefix("alphabet: {")?.split_once('\n')?;
    let is_in_doubt = regex.contains(['.', '+']) && !regex.contains([':', '>']);
    let text = "this may be a file of Mentor's, in which `.` and `+` mean something else";
    is_in_doubt.then(|| Reason::new(Code::TwoMeanings, text))
}

fn search(excerpts: &[&Excerpt], wanted: &Wanted) -> Result<Selection, Reason> {
    let length: usize = excerpts.iter().map(|excerpt| excerpt.text.len()).sum();
    if wanted.kinds.is_none() || length > LONGEST_SEARCHED {
        return as_a_whole(excerpts);
    }
    if let [only] = excerpts
        && is_just_an_answer(only, wanted)
    {
        return as_a_whole(excerpts);
    }
    let mut parts = Vec::new();
    for (index, excerpt) in excerpts.iter().enumerate() {
        parts.push(assemble::part(index, excerpt, wanted)?);
    }
    if let Some(outcome) = choice::choose(excerpts, &parts, wanted) {
        return outcome;
    }
    match excerpts {
        // The notation's own message says best what is wrong with a line or two.
        [only] if only.is_one_block() && parts[0].remarks.is_empty() => as_a_whole(excerpts),
        _ => Err(nothing_found(excerpts)),
    }
}

/// Whether the whole text is one answer, with no remark around it.
fn is_just_an_answer(excerpt: &Excerpt, wanted: &Wanted) -> bool {
    if !excerpt.is_one_block() {
        return false;
    }
    let text = excerpt.text.trim();
    if !text.contains(|sign: char| sign.is_whitespace() || "=>".contains(sign) || !sign.is_ascii())
        && !text.starts_with(['/', '^', 'L'])
    {
        return true;
    }
    // A program's file is that file, and not lines of text, even if it cannot be read.
    let is_a_file = excerpt.is_typed && excerpt.blocks.len() == 1 && notation::is_structured(text);
    if is_a_file || plain::layout(text).is_some() {
        return true;
    }
    let Reading { value, diagnostics } = wanted.read(&excerpt.text);
    let has_remarks = diagnostics
        .iter()
        .any(|diagnostic| diagnostic.code == Code::RemarkSkipped);
    let has_two_grammars = matches!(value, Some(Model::Grammar(_))) && {
        let lines = rules::lines(
            text,
            std::slice::from_ref(&(0..text.len())),
            wanted.settings,
        );
        rules::second_grammar(&lines).is_some()
    };
    let is_of_another_kind = value
        .as_ref()
        .is_some_and(|model| model.kind() != Kind::Regex);
    let may_be_definitions = wanted.kinds == Some(&[Kind::Regex])
        && is_of_another_kind
        && assemble::may_be_definitions(text);
    value.is_some() && !has_remarks && !has_two_grammars && !may_be_definitions
}

fn as_a_whole(excerpts: &[&Excerpt]) -> Result<Selection, Reason> {
    let first = excerpts[0];
    if excerpts
        .iter()
        .any(|other| other.text.trim() != first.text.trim())
    {
        let text = "there are different answers to this problem, under several headings";
        return Err(Reason::new(Code::TwoAnswers, text));
    }
    let doubt = first
        .unread_from(0)
        .or_else(|| first.looseness_at(first.text.trim_end().len()));
    let shows_only_pictures = first
        .blocks
        .iter()
        .all(|block| block.kind == BlockKind::Picture);
    match doubt {
        Some(reason) if shows_only_pictures => Err(reason),
        doubt => Ok(Selection {
            excerpt: 0,
            offset: 0,
            text: first.without_unread(),
            is_picked: false,
            is_of_the_kind: true,
            has_others: false,
            doubt,
        }),
    }
}

fn nothing_found(excerpts: &[&Excerpt]) -> Reason {
    if let Some(reason) = excerpts.iter().find_map(|excerpt| excerpt.unread_from(0)) {
        return reason;
    }
    let text = "no regex, automaton or grammar was recognised in this text; write it apart from any sentences";
    Reason::new(Code::UnknownNotation, text)
}

/// The candidates of one excerpt.
struct Part {
    candidates: Vec<Candidate>,
    /// Where the student's own work starts, after the restated question.
    solution_start: Option<usize>,
    remarks: Vec<Span>,
}
