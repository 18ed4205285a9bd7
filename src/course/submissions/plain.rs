//! A class that no platform laid out: each entry is named for its student.
//!
//! An entry is a folder, a zip or a sheet (`s001`, `s001.md`), or one answer (`s001_q1.jff`,
//! `q1_s001.jff`). Names that are spelled differently are merged only where they cannot be two
//! students' complete work, and staff are always told.

use std::collections::{BTreeMap, BTreeSet};

use super::platforms::is_manifest;
use super::tree::Node;
use super::{Claim, Identity, Part, Role};
use crate::assignment::Assignment;
use crate::code::Code;
use crate::course::notice::{Notice, names_in_words};
use crate::document::ids::words;
use crate::document::names::{
    before_dashed_count, is_commonplace, is_number, named_in_words, stem, without_copy_marks,
};

const SEPARATORS: [char; 4] = ['_', '-', ' ', '.'];
const STAFF_FILES: [&str; 4] = ["readme", "roster", "grader", "grades"];
/// With more copies than this, `abc (1)` to `abc (30)` are a class that was renamed at once.
const MOST_COPIES: usize = 4;

pub struct Entry {
    /// The student's name as this entry spells it.
    pub spelling: String,
    pub part: Part,
    /// `None` for a folder or a sheet, which may answer any.
    pub problem: Option<usize>,
}

/// Whether the name is that of a platform's or the staff's own file.
pub fn is_staff_file(node: &Node) -> bool {
    is_manifest(&node.name)
        || !node.is_folder() && STAFF_FILES.contains(&stem(&node.name).to_lowercase().as_str())
}

/// Each node as an entry, or `None` where it names no student.
pub fn entries(nodes: &[Node], assignment: &Assignment) -> Vec<Option<Entry>> {
    let series = student_series(nodes, assignment);
    nodes
        .iter()
        .map(|node| entry(node, assignment, &series))
        .collect()
}

/// The letters of series such as `p01`, `p02`, … that go on beyond the problems, so are students.
fn student_series<'n>(nodes: &'n [Node], assignment: &Assignment) -> BTreeSet<&'n str> {
    let stems = nodes.iter().map(|node| stem(&node.name));
    stems
        .filter(|stem| assignment.ids.named(stem).is_none())
        .filter_map(series_of)
        .collect()
}

/// The letters of a name that is letters and then a number.
pub fn series_of(name: &str) -> Option<&str> {
    let letters = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
    (letters.len() < name.len() && !letters.contains(char::is_numeric)).then_some(letters)
}

fn entry(node: &Node, assignment: &Assignment, student_series: &BTreeSet<&str>) -> Option<Entry> {
    if node.is_folder() {
        return Some(Entry {
            spelling: node.name.clone(),
            part: Part::new(node, ""),
            problem: None,
        });
    }
    if is_staff_file(node) {
        return None;
    }
    let stem = stem(&node.name);
    let is_in_series = series_of(stem).is_some_and(|letters| student_series.contains(letters));
    if !is_in_series && named_in_words(stem, &assignment.ids).is_some() {
        return None;
    }
    let answer = |spelling: &str, name: &str, problem| Entry {
        spelling: spelling.to_owned(),
        part: Part::new(node, name),
        problem: Some(problem),
    };
    for (index, _) in stem.match_indices(SEPARATORS) {
        let student = stem[..index].trim_end_matches(SEPARATORS);
        if !student.is_empty()
            && let Some((problem, _)) = leading_problem(&stem[index + 1..], assignment)
        {
            return Some(answer(student, &node.name[index + 1..], problem));
        }
    }
    if !is_in_series && let Some((problem, length)) = leading_problem(stem, assignment) {
        let student = stem[length..].trim_start_matches(SEPARATORS);
        let name = format!("{}{}", &stem[..length], &node.name[stem.len()..]);
        return (!is_commonplace(student, &assignment.id)).then(|| answer(student, &name, problem));
    }
    let part = Part {
        role: Role::Sheet,
        ..Part::new(node, &node.name)
    };
    Some(Entry {
        spelling: stem.to_owned(),
        part,
        problem: None,
    })
}

/// The problem whose name the text opens with, and the length of that name.
fn leading_problem(text: &str, assignment: &Assignment) -> Option<(usize, usize)> {
    let breaks = text.match_indices(SEPARATORS).map(|(index, _)| index);
    for end in breaks.chain([text.len()]).rev() {
        let name = &text[..end];
        // A problem `b` must not be found in the middle of `Ann B Cole`.
        let is_distinct = end == text.len() || name.contains(char::is_numeric);
        if is_distinct && let Some(problem) = named_in_words(name, &assignment.ids) {
            return Some((problem, end));
        }
    }
    None
}

/// Gives each entry its student, and says which names were merged and which only look alike.
pub fn claims(
    entries: Vec<Entry>,
    assignment: &Assignment,
    notices: &mut Vec<Notice>,
) -> Vec<Claim> {
    let mut ids = originals(&entries, assignment);
    let mut alike: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (index, id) in ids.iter().enumerate() {
        alike
            .entry(likeness(id, assignment))
            .or_default()
            .push(index);
    }
    for group in alike.values() {
        let spellings = Vec::from_iter(BTreeSet::from_iter(
            group.iter().map(|&index| ids[index].clone()),
        ));
        if spellings.len() == 1 {
            continue;
        }
        if !fit_together(group, &entries, &ids) {
            let text = "these look alike, and were graded as different students";
            notices.extend(Notice::listing(Code::AlikeNames, text, &spellings));
            continue;
        }
        // The shortest has no assignment's id in it, and of two cases the lower sorts last.
        let id = spellings
            .iter()
            .rev()
            .min_by_key(|id| id.len())
            .cloned()
            .unwrap_or_default();
        for &index in group {
            ids[index] = id.clone();
        }
    }
    notices.extend(merge_notices(&entries, &ids));
    let claim = |(entry, id): (Entry, String)| Claim {
        identity: Identity {
            other_ids: Vec::from_iter(bare_name(&id, assignment)),
            id,
            ..Identity::default()
        },
        part: entry.part,
    };
    entries.into_iter().zip(ids).map(claim).collect()
}

/// Each entry's name without what marks it as a second copy.
fn originals(entries: &[Entry], assignment: &Assignment) -> Vec<String> {
    let spellings = BTreeSet::from_iter(entries.iter().map(|entry| entry.spelling.as_str()));
    let original = |spelling| {
        let unmarked = without_copy_marks(spelling);
        // `s-1` is a student, unless there is an `s` too.
        let original = before_dashed_count(unmarked)
            .filter(|base| spellings.contains(base))
            .or_else(|| before_remark(unmarked, &spellings, assignment))
            .unwrap_or(unmarked);
        // `hw (1)` and `hw (2)` are what a browser makes of different students' attachments.
        if is_commonplace(original, &assignment.id) && !is_number(original) {
            spelling
        } else {
            original
        }
    };
    let mut copies: BTreeMap<&str, usize> = BTreeMap::new();
    for spelling in &spellings {
        *copies.entry(original(spelling)).or_default() += 1;
    }
    let id = |entry: &'_ Entry| {
        let spelling = spellings
            .get(entry.spelling.as_str())
            .copied()
            .unwrap_or_default();
        if copies[original(spelling)] <= MOST_COPIES {
            original(spelling).to_owned()
        } else {
            spelling.to_owned()
        }
    };
    entries.iter().map(id).collect()
}

/// The student in `ann_v2` or `ann_photo`, if there is an `ann` too.
fn before_remark<'s>(
    spelling: &'s str,
    spellings: &BTreeSet<&str>,
    assignment: &Assignment,
) -> Option<&'s str> {
    for (index, _) in spelling.match_indices(SEPARATORS) {
        let (base, remark) = (&spelling[..index], &spelling[index + 1..]);
        // A lone letter is an initial, and a number tells namesakes apart.
        let is_remark = remark.len() > 1
            && remark.starts_with(char::is_alphabetic)
            && is_commonplace(remark, &assignment.id);
        if is_remark && spellings.contains(base) {
            return Some(base);
        }
    }
    None
}

/// The `tess` of `hw1_tess` or `tess_2026_10_03`, by which a roster may know her.
fn bare_name(id: &str, assignment: &Assignment) -> Option<String> {
    let lower = id.to_lowercase();
    let kept = likeness(id, assignment);
    let start = lower.find(kept.split(' ').next()?)?;
    let bare = lower.get(start..start + kept.len())?;
    (bare != lower && bare.replace(SEPARATORS, " ") == kept).then(|| bare.to_owned())
}

/// A name without its case, its separators, the assignment's id or a date at its end.
fn likeness(id: &str, assignment: &Assignment) -> String {
    let lower = id.to_lowercase();
    let mut parts = Vec::from_iter(lower.split(SEPARATORS).filter(|part| !part.is_empty()));
    if let [_, .., first, second, third] = parts[..]
        && [first, second, third].into_iter().all(is_number)
    {
        parts.truncate(parts.len() - 3);
    }
    if parts.len() > 1 {
        parts.retain(|part| words(part) != words(&assignment.id));
    }
    parts.join(" ")
}

/// Whether the entries could all be one student's: at most one spelling has a folder or a sheet,
/// and no problem is answered under two.
fn fit_together(group: &[usize], entries: &[Entry], ids: &[String]) -> bool {
    let mut answered_by = BTreeMap::new();
    group.iter().all(|&index| {
        *answered_by
            .entry(entries[index].problem)
            .or_insert(&ids[index])
            == &ids[index]
    })
}

fn merge_notices(entries: &[Entry], ids: &[String]) -> Vec<Notice> {
    let mut spellings: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (entry, id) in entries.iter().zip(ids) {
        spellings.entry(id).or_default().insert(&entry.spelling);
    }
    spellings.retain(|_, spellings| spellings.len() > 1);
    let notice = |(id, spellings): (&str, BTreeSet<&str>)| {
        let names = names_in_words(&Vec::from_iter(spellings));
        Notice::new(
            Code::MergedNames,
            format!("{names} were taken to be one student"),
        )
        .of_student(id)
    };
    spellings.into_iter().map(notice).collect()
}
