//! Whether a folder is one student's, or holds several students.
//!
//! Its name alone cannot tell: `b/work/q1.txt` and `Week 3/s1/q1.txt` have the same shape. The
//! evidence is in what the inner entries are called, across the class, and in what they answer.

use std::collections::{BTreeMap, BTreeSet};

use super::collect::collect;
use super::plain::{self, is_staff_file, series_of};
use super::tree::Node;
use super::{Identity, Part, Submission};
use crate::assignment::Assignment;
use crate::course::config::FileLimits;
use crate::document::candidates::Wanted;
use crate::document::ids::{Ids, words};
use crate::document::matching::{Problems, Understanding, match_files};
use crate::document::names::{extension, is_commonplace, is_number, named_in_words, stem};

/// Reading this many entries of a folder shows what it is.
const MOST_ENTRIES_READ: usize = 8;
/// One student may hand in a few PDFs under odd names, but hardly this many.
const LEAST_PDFS_OF_A_CLASS: usize = 4;

/// What staff call a folder of students. `group` and `team` are left out, since those hand in too.
const CONTAINER_WORDS: &str = "all assignment bulk class classes download downloads export extension extensions homework hw lab late \
    lecture on ontime recitation sec sect section sections students submissions time tut tutorial week \
    mon tue wed thu fri monday tuesday wednesday thursday friday morning afternoon evening";

pub struct Survey {
    /// By name, the inner entries that are named like students.
    people: BTreeMap<String, Vec<Part>>,
    /// How many other entries there are, such as `q1.txt` or `figures`.
    others: usize,
    is_container_by_name: bool,
    /// Sections are called `A` and `B` far more often than students are.
    is_lettered: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    OneStudent,
    /// The inner entries answer different problems, but their names or the folder's suggest a class.
    PerhapsStudents,
    /// Two of the inner entries answer the same problem.
    Students,
    /// Its name says so too.
    Container,
}

impl Survey {
    pub fn of(folder: &Node, entries: &[Node], assignment: &Assignment) -> Self {
        let mut survey = Self {
            people: BTreeMap::new(),
            others: 0,
            is_container_by_name: is_container_name(folder, assignment),
            is_lettered: matches!(folder.name.as_bytes(), [b'A'..=b'Z']),
        };
        // The usual student's folder needs no closer look.
        if entries.iter().all(|node| {
            assignment.problem(stem(&node.name)).is_some()
                && node.name.starts_with(char::is_alphabetic)
                && !is_staff_file(node)
        }) {
            survey.others = entries.len();
            return survey;
        }
        let folder_words = words(stem(&folder.name));
        for (node, entry) in entries.iter().zip(plain::entries(entries, assignment)) {
            match entry {
                Some(entry) if could_be_a_person(&entry.spelling, &folder_words, assignment) => {
                    survey
                        .people
                        .entry(entry.spelling.to_lowercase())
                        .or_default()
                        .push(entry.part);
                }
                _ if is_staff_file(node) => {}
                _ => survey.others += 1,
            }
        }
        survey
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.people.keys()
    }

    /// A name that most of the class's folders have inside is the course's, and nobody's own.
    pub fn discount(&mut self, shared_names: &BTreeSet<String>) {
        if !self.is_container_by_name {
            let before = self.people.len();
            self.people.retain(|name, _| !shared_names.contains(name));
            self.others += before - self.people.len();
        }
    }

    /// Whether nothing in it speaks against its being a section, however small.
    pub fn has_only_people(&self) -> bool {
        !self.people.is_empty() && self.others == 0
    }

    pub fn finding(&self, assignment: &Assignment, limits: FileLimits) -> Finding {
        if self.people.len() <= self.others {
            return Finding::OneStudent;
        }
        if self.is_container_by_name {
            return Finding::Container;
        }
        if self.people.len() < 2 {
            return Finding::OneStudent;
        }

        let mut answered = BTreeSet::new();
        let mut series = Vec::new();
        for (name, parts) in self.people.iter().take(MOST_ENTRIES_READ) {
            let problems = problems_answered(parts, assignment, limits);
            if !answered.is_disjoint(&problems) {
                return Finding::Students;
            }
            if !problems.is_empty() {
                series.extend(series_of(name));
            }
            answered.extend(problems);
        }
        let has_pdf = |parts: &&Vec<Part>| parts.iter().any(|part| extension(&part.name) == "pdf");
        let is_numbered = series.len() > 1 && series.iter().all(|letters| *letters == series[0]);
        let has_many_pdfs = self.people.values().filter(has_pdf).count() >= LEAST_PDFS_OF_A_CLASS;
        if is_numbered || has_many_pdfs || self.is_lettered {
            return Finding::PerhapsStudents;
        }
        Finding::OneStudent
    }
}

pub fn is_container_name(folder: &Node, assignment: &Assignment) -> bool {
    let name = if folder.name.to_lowercase().ends_with(".zip") {
        stem(&folder.name)
    } else {
        &folder.name
    };
    if name == assignment.id || name.ends_with("-submissions") {
        return true;
    }
    let is_container_word = |word: &str| {
        CONTAINER_WORDS
            .split_whitespace()
            .any(|known| known == word)
    };
    // `secA` and `sectionB` run on into their letter.
    let says_container = |word: &String| {
        is_container_word(word)
            || is_container_word(&word[..word.floor_char_boundary(word.len() - 1)])
                && word.starts_with("sec")
    };
    let is_label = |word: &String| is_number(word) && word.len() <= 4 || word.len() == 1;
    let name_words = words(name);
    name_words.iter().any(says_container)
        && name_words
            .iter()
            .all(|word| says_container(word) || is_label(word))
}

fn could_be_a_person(name: &str, folder_words: &[String], assignment: &Assignment) -> bool {
    // `ann/ann-draft.txt` is Ann's own, but `sec1/s1` is not named for its section.
    let is_telling = |word: &&String| word.len() > 2;
    let repeats_the_folder = words(name).iter().filter(is_telling).any(|word| {
        folder_words.contains(word) && !is_commonplace(word, &assignment.id)
            || is_number(word) && folder_words.contains(word)
    });
    let is_the_folder = words(name) == folder_words;
    !is_commonplace(name, &assignment.id)
        && named_in_words(name, &assignment.ids).is_none()
        && !repeats_the_folder
        && !is_the_folder
}

fn problems_answered(
    parts: &[Part],
    assignment: &Assignment,
    limits: FileLimits,
) -> BTreeSet<usize> {
    let submission = Submission {
        identity: Identity::default(),
        parts: parts.to_vec(),
    };
    let files = collect(&submission, limits);
    let work = crate::guard::guarded(|| match_files(&files, &Unmarked(assignment)));
    let mut problems = BTreeSet::new();
    for (problem, answer) in work.into_iter().flat_map(|work| work.answers).enumerate() {
        if answer.is_some_and(|answer| answer.text.is_ok()) {
            problems.insert(problem);
        }
    }
    problems
}

/// The problems as far as they can be known without marking anything.
struct Unmarked<'a>(&'a Assignment);

impl Problems for Unmarked<'_> {
    fn assignment(&self) -> &str {
        &self.0.id
    }

    fn ids(&self) -> &Ids {
        &self.0.ids
    }

    fn wanted(&self, problem: usize) -> Wanted<'_> {
        Wanted {
            kinds: None,
            ..self.0.problems[problem].wanted()
        }
    }

    fn is_blank(&self, _: usize, text: &str) -> bool {
        text.trim().is_empty()
    }

    fn understanding(&self, _: usize, _: &str) -> Understanding {
        Understanding::Read {
            skipped: Vec::new(),
        }
    }

    fn is_word(&self, text: &str) -> bool {
        self.0.spells(text)
    }
}
