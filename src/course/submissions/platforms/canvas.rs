//! Canvas: `<name>[_LATE]_<user id>_<file id>_<file name>`, `…_<user id>_text.html`, or
//! `[LATE_]anon_<id>_<file id>_<file name>`.
//!
//! Any name with two numbers in it has this shape, so the whole class must bear it out.

use std::collections::{BTreeMap, BTreeSet};

use super::identity;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Part, Platform};
use crate::document::names::is_number;

const LATE: &str = "LATE";
const PAGES: [&str; 2] = ["text.html", "link.html"];
/// As many digits as a team's number has. Real user ids have more.
const SHORT_NUMBER: usize = 2;

/// A name cut at its underscores.
pub struct Name<'n> {
    parts: Vec<&'n str>,
    id_index: usize,
}

impl<'n> Name<'n> {
    /// Takes the first number that could be a user id.
    pub fn parse(node: &'n Node) -> Option<Self> {
        if node.is_folder() {
            return None;
        }
        let parts = Vec::from_iter(node.name.split('_'));
        let id_index = (1..parts.len()).find(|&index| could_be_id(&parts, index))?;
        Some(Self { parts, id_index })
    }

    pub fn id(&self) -> &'n str {
        self.parts[self.id_index]
    }

    fn is_page(&self) -> bool {
        is_page(&self.parts[self.id_index + 1..])
    }

    pub fn file_name(&self) -> String {
        let numbers = if self.is_page() { 1 } else { 2 };
        self.parts[self.id_index + numbers..].join("_")
    }

    fn student(&self) -> String {
        let before = &self.parts[..self.id_index];
        if is_anonymous(before) {
            return String::new();
        }
        Vec::from_iter(before.iter().copied().filter(|part| *part != LATE)).join("_")
    }

    /// Whether the numbers are a date or a count, as in `tess_2026_10_03.txt`.
    fn is_implausible(&self) -> bool {
        if self.is_page() || is_anonymous(&self.parts[..self.id_index]) {
            return false;
        }
        let first = self.id();
        let second = self.parts[self.id_index + 1];
        let third = self.parts[self.id_index + 2]
            .split(['.', ' ', '-'])
            .next()
            .unwrap_or_default();
        let is_in = |text: &str, range: std::ops::RangeInclusive<u32>| {
            text.parse().is_ok_and(|number| range.contains(&number))
        };
        let is_year_first = is_in(first, 1990..=2100) && is_in(second, 1..=31);
        let is_year_last =
            is_in(first, 1..=31) && is_in(second, 1..=31) && is_in(third, 1990..=2100);
        let is_short_date = [first, second, third]
            .iter()
            .all(|part| is_number(part) && part.len() == 2);
        is_year_first
            || is_year_last
            || is_short_date
            || first.starts_with('0')
            || second.starts_with('0')
    }

    /// Whether the id may be the end of a group's name, as in `team_1_4821_99310_q1.jff`.
    fn may_end_a_name(&self) -> bool {
        let next = self.id_index + 1;
        let has_real_id_next = next < self.parts.len()
            && could_be_id(&self.parts, next)
            && self.parts[next].len() > SHORT_NUMBER;
        self.id().len() <= SHORT_NUMBER && has_real_id_next
    }
}

fn is_anonymous(before_id: &[&str]) -> bool {
    before_id == ["anon"] || before_id == [LATE, "anon"]
}

fn is_page(after_id: &[&str]) -> bool {
    matches!(after_id, [page] if PAGES.contains(page))
}

fn could_be_id(parts: &[&str], index: usize) -> bool {
    let after = &parts[index + 1..];
    let has_file = after.len() >= 2 && is_number(after[0]);
    (is_number(parts[index]) || is_anonymous(&parts[..index])) && (is_page(after) || has_file)
}

/// Whether most of the entries are Canvas's, and most of their ids go with one name each.
pub fn fits(entries: &[Node]) -> bool {
    let plausible = names(entries, false).into_iter().flatten();
    let mut students: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    let mut count = 0;
    for name in plausible {
        students
            .entry(name.id())
            .or_default()
            .insert(name.student());
        count += 1;
    }
    let shared_ids = students.values().filter(|names| names.len() > 1).count();
    count > 0 && 2 * count >= entries.len() && 2 * shared_ids < students.len()
}

/// `is_stated` tells that staff said so, and then no name is too odd.
pub fn claims(entries: &[Node], is_stated: bool) -> Vec<Vec<Claim>> {
    let claim = |(node, name): (&Node, Option<Name>)| {
        let name = name?;
        let mut identity = identity(Platform::Canvas, name.id(), &name.student());
        identity.late = name.parts[..name.id_index].contains(&LATE);
        identity.anonymous = is_anonymous(&name.parts[..name.id_index]);
        Some(Claim {
            identity,
            part: Part::new(node, &name.file_name()),
        })
    };
    entries
        .iter()
        .zip(names(entries, is_stated))
        .map(claim)
        .map(Vec::from_iter)
        .collect()
}

fn names(entries: &[Node], is_stated: bool) -> Vec<Option<Name<'_>>> {
    let mut names = Vec::from_iter(entries.iter().map(Name::parse));
    // A short number is an id only in a class where the plain cases have short ids too.
    let mut plain_cases = names.iter().flatten().filter(|name| !name.may_end_a_name());
    let has_short_ids = plain_cases.any(|name| name.id().len() <= SHORT_NUMBER);
    for name in names.iter_mut().flatten() {
        if name.may_end_a_name() && !has_short_ids {
            name.id_index += 1;
        }
    }
    for name in &mut names {
        name.take_if(|name| !is_stated && name.is_implausible());
    }
    names
}
