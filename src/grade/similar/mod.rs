//! Pairs of students who share something that is rare in their class.
//!
//! This gives evidence, never a verdict. `features.rs` says what is worth noticing in one student's
//! work, and here each feature that few students have links those students.

mod features;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use serde::Serialize;

use self::features::{Feature, Handout};
use super::results::StudentResult;
use crate::assignment::Assignment;
use crate::course::config::FileLimits;
use crate::course::submissions::Submission;
use crate::course::submissions::collect::collect;
use crate::document::file::File;
use crate::phrase::{counted, listed, quoted};

/// A feature is rare if two students have it, or at most one in this many.
const CLASS_FOR_EACH_SHARER: usize = 20;
/// Even in a small class so many may share one, if they are at most half of it.
const SMALL_RING: usize = 3;
const LARGEST_RING: usize = 6;
/// One state in the same place, or one odd name, is chance.
const FEWEST_SHARED: usize = 2;
const MOST_NAMES_LISTED: usize = 5;

#[derive(Serialize)]
pub struct Pair {
    pub students: [String; 2],
    pub evidence: Vec<Evidence>,
}

#[derive(Serialize)]
pub struct Evidence {
    pub problem: String,
    pub text: String,
}

/// What two students share, by the index of the problem.
type Shared<'a> = BTreeMap<usize, Vec<&'a Feature>>;

/// `students` were graded with what the reports need, and go with the `submissions`. Nothing in
/// the `starters` is evidence. The pairs with the most evidence come first.
pub fn pairs(
    assignment: &Assignment,
    submissions: &[Submission],
    students: &[StudentResult],
    starters: &[File],
    limits: FileLimits,
) -> Vec<Pair> {
    let handout = Handout::new(assignment, starters);
    let features_of =
        |(submission, student)| features::of(student, &collect(submission, limits), &handout);
    let all: Vec<_> = submissions
        .par_iter()
        .zip(students)
        .map(features_of)
        .collect();

    // A team hands in one piece of work, so one member stands for it.
    let mut teams = BTreeSet::new();
    let mut holders: BTreeMap<&(usize, Feature), Vec<usize>> = BTreeMap::new();
    let mut class = 0;
    for (student, features) in all.iter().enumerate() {
        let team = submissions[student].identity.team.as_ref();
        if submissions[student].parts.is_empty() || team.is_some_and(|team| !teams.insert(&team.id))
        {
            continue;
        }
        class += 1;
        for feature in features {
            holders.entry(feature).or_default().push(student);
        }
    }

    let mut shared: BTreeMap<[usize; 2], Shared> = BTreeMap::new();
    holders.retain(|_, holders| is_rare(holders.len(), class));
    for ((problem, feature), holders) in holders {
        for (position, &second) in holders.iter().enumerate() {
            for &first in &holders[..position] {
                let of_pair = shared.entry([first, second]).or_default();
                of_pair.entry(*problem).or_default().push(feature);
            }
        }
    }

    let mut pairs = Vec::new();
    for (indices, by_problem) in shared {
        let mut evidence = Vec::new();
        for (problem, features) in by_problem {
            evidence.extend(sentences(&features).into_iter().map(|text| Evidence {
                problem: assignment.problems[problem].id.clone(),
                text,
            }));
        }
        if !evidence.is_empty() {
            let students = indices.map(|index| students[index].identity.id.clone());
            pairs.push(Pair { students, evidence });
        }
    }
    pairs.sort_by_key(|pair| std::cmp::Reverse(pair.evidence.len()));
    pairs
}

fn is_rare(holders: usize, class: usize) -> bool {
    let most = (class / CLASS_FOR_EACH_SHARER).clamp(SMALL_RING, LARGEST_RING);
    holders == 2 || (holders <= most && 2 * holders <= class)
}

/// What the features that two answers share amount to.
fn sentences(features: &[&Feature]) -> Vec<String> {
    let mut places = 0;
    let mut names = Vec::new();
    let mut sentences = BTreeSet::new();
    for feature in features {
        match feature {
            Feature::Place(..) => places += 1,
            Feature::Name(name) => names.push(quoted(name)),
            Feature::File(_) => {
                sentences.insert("the same file, byte for byte".to_owned());
            }
            Feature::WrongLanguage(_) | Feature::WrongText(_) => {
                sentences.insert("the same unusual wrong answer".to_owned());
            }
        }
    }
    let mut sentences = Vec::from_iter(sentences);
    if places >= FEWEST_SHARED {
        sentences.push(format!(
            "{} drawn at exactly the same coordinates",
            counted(places, "state")
        ));
    }
    if names.len() >= FEWEST_SHARED {
        names.truncate(MOST_NAMES_LISTED);
        sentences.push(format!(
            "the same odd state names: {}",
            listed(names, "and")
        ));
    }
    sentences
}
