//! What is worth noticing in one student's work, because two people would hardly come to it apart.
//!
//! Being right is none of that, and nor is a slip that the problem invites, or anything handed out.

use std::collections::BTreeSet;

use crate::assignment::Assignment;
use crate::code::Code;
use crate::digest::{Digest, digest};
use crate::document::file::File;
use crate::grade::results::{AnswerResult, Marked, StudentResult};
use crate::keywords::Keyword;
use crate::notation::{self, Automaton, Model};
use crate::question::Status;
use crate::question::verdict::Group;

/// In characters other than spaces. Shorter wrong answers coincide by chance.
const SHORTEST_UNUSUAL_ANSWER: usize = 12;
/// A typed file is more than its answers if it has so many words that were not handed out.
const FEWEST_OWN_WORDS: usize = 8;
const SHORTEST_WORD: usize = 4;
/// Places that are all multiples of this come from a grid, or were typed.
const GRID: f64 = 10.0;
/// What the problem itself suggests, so that many may think of it.
const INVITED_SLIPS: [Code; 6] = [
    Code::ExpectedMistake,
    Code::OnlyEmptyWord,
    Code::Complement,
    Code::Neighbour,
    Code::Reversal,
    Code::OtherSyntax,
];
/// Parts of the names that people give states for what they mean.
const USUAL_IN_NAMES: [&str; 14] = [
    "even", "odd", "zero", "one", "two", "three", "mod", "rem", "seen", "reject", "fail", "loop",
    "push", "pop",
];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// Where a state is drawn, as the bits of its coordinates.
    Place(u64, u64),
    Name(String),
    WrongLanguage(Group),
    WrongText(Digest),
    File(Digest),
}

/// All that the class was given.
pub struct Handout {
    /// In lower case.
    text: String,
    features: BTreeSet<Feature>,
}

impl Handout {
    pub fn new(assignment: &Assignment, starters: &[File]) -> Self {
        let mut handout = Self {
            text: assignment.source.text.to_lowercase(),
            features: BTreeSet::new(),
        };
        for problem in &assignment.problems {
            handout.text += &problem.question.statement(&problem.options).to_lowercase();
            for (_, language) in &problem.languages {
                handout.add_model(language.model.as_ref());
            }
        }
        for file in starters {
            handout.features.insert(Feature::File(digest_of(file)));
            let Ok(document) = &file.content else {
                continue;
            };
            handout.text += &document.text.to_lowercase();
            handout
                .features
                .insert(Feature::WrongText(compact_digest(&document.text)));
            for problem in &assignment.problems {
                let reading = notation::read(&document.text, &problem.options.settings);
                handout.add_model(reading.value.as_ref());
            }
        }
        handout
    }

    fn add_model(&mut self, model: Option<&Model>) {
        self.features
            .extend(model.and_then(states_of).into_iter().flat_map(of_states));
    }

    fn has(&self, feature: &Feature) -> bool {
        match feature {
            Feature::Name(name) if self.text.contains(&name.to_lowercase()) => true,
            _ => self.features.contains(feature),
        }
    }

    fn has_own_words(&self, text: &str) -> bool {
        let text = text.to_lowercase();
        let words = BTreeSet::from_iter(text.split(|c: char| !c.is_alphabetic()));
        let is_own = |word: &&str| word.len() >= SHORTEST_WORD && !self.text.contains(word);
        words
            .into_iter()
            .filter(is_own)
            .nth(FEWEST_OWN_WORDS - 1)
            .is_some()
    }
}

/// Each with the index of its problem.
pub fn of(
    student: &StudentResult,
    files: &[File],
    handout: &Handout,
) -> BTreeSet<(usize, Feature)> {
    let mut features = BTreeSet::new();
    let mut files_seen = BTreeSet::new();
    for (problem, answer) in student.answers.iter().enumerate() {
        let Some(source) = &answer.source else {
            continue;
        };
        let file = files
            .iter()
            .find(|file| Some(&file.name) == answer.file.as_ref());
        let marked = &source.marked;
        let is_handed_back = file.is_some_and(|file| handout.has(&Feature::File(digest_of(file))))
            || handout.has(&Feature::WrongText(compact_digest(&marked.text)));
        if is_handed_back {
            continue;
        }
        let picture = marked.verdict.as_read().picture.as_ref();
        let states = picture.and_then(|picture| states_of(&picture.model));
        let mut found = Vec::from_iter(states.into_iter().flat_map(of_states));
        found.extend(of_mistake(answer, marked));
        if let Some(file) = file
            && files_seen.insert(&file.name)
            && is_personal(file, handout)
        {
            found.push(Feature::File(digest_of(file)));
        }
        found.retain(|feature| !handout.has(feature));
        features.extend(found.into_iter().map(|feature| (problem, feature)));
    }
    features
}

fn states_of(model: &Model) -> Option<&Automaton> {
    match model {
        Model::Automaton(automaton) => Some(automaton),
        Model::Pda(pushdown) => Some(&pushdown.states),
        Model::Tm(turing) => Some(&turing.states),
        Model::Regex(_) | Model::Grammar(_) => None,
    }
}

fn of_states(automaton: &Automaton) -> Vec<Feature> {
    let mut features = Vec::new();
    for &(x, y) in automaton.positions.iter().flatten() {
        if x % GRID != 0.0 || y % GRID != 0.0 {
            features.push(Feature::Place(x.to_bits(), y.to_bits()));
        }
    }
    for state in automaton.nfa.states() {
        let name = &automaton.names[state];
        if !automaton.is_hidden(state) && is_odd(name) {
            features.push(Feature::Name(name.clone()));
        }
    }
    features
}

/// Not `q0`, `s_ab` or `{p,q}`, and no name for what the state does.
fn is_odd(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    // The letters of a word such as `abba` say what has been read.
    let has_a_word = words.any(|word| {
        BTreeSet::from_iter(word.chars()).len() >= SHORTEST_WORD - 1 && word.len() >= SHORTEST_WORD
    });
    let is_usual = USUAL_IN_NAMES.iter().any(|usual| name.contains(usual))
        || [
            Keyword::Start,
            Keyword::StartKey,
            Keyword::Accepting,
            Keyword::Dead,
            Keyword::State,
        ]
        .iter()
        .any(|keyword| keyword.is_within(&name));
    has_a_word && !is_usual
}

fn of_mistake(answer: &AnswerResult, marked: &Marked) -> Vec<Feature> {
    let verdict = &marked.verdict;
    let is_wrong = matches!(answer.status, Status::Incorrect | Status::Invalid);
    let is_invited = verdict
        .messages
        .iter()
        .any(|message| INVITED_SLIPS.contains(&message.code));
    let length = marked.text.chars().filter(|c| !c.is_whitespace()).count();
    if !is_wrong || is_invited || length < SHORTEST_UNUSUAL_ANSWER {
        return Vec::new();
    }
    let mut features = vec![Feature::WrongText(compact_digest(&marked.text))];
    // Few single slips can be made in a right answer, so two people may well make the same. But a
    // long regex can be spelled in many ways.
    if verdict
        .repair
        .as_ref()
        .is_some_and(|repair| repair.edits == 1)
    {
        let is_a_long_line =
            marked.text.trim().lines().count() == 1 && length >= 2 * SHORTEST_UNUSUAL_ANSWER;
        return if is_a_long_line { features } else { Vec::new() };
    }
    if let Some(group @ Group::Language(_)) = verdict.group {
        features.push(Feature::WrongLanguage(group));
    }
    features
}

/// Two right answers may be typed just alike, and a program's file shows in its coordinates.
fn is_personal(file: &File, handout: &Handout) -> bool {
    match &file.content {
        Ok(document) if notation::is_structured(&document.text) => false,
        Ok(document) => handout.has_own_words(&document.text),
        Err(_) => true,
    }
}

fn digest_of(file: &File) -> Digest {
    match (&file.content, file.digest) {
        (_, Some(digest)) => digest,
        (Ok(document), None) => digest(&[document.text.as_bytes()]),
        (Err(_), None) => Digest::default(),
    }
}

fn compact_digest(text: &str) -> Digest {
    digest(&[String::from_iter(text.split_whitespace()).as_bytes()])
}
