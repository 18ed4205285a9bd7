//! From all the paths of a folder or a zip to its students.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::layout::Layout;
use super::nesting::{Group, Listing, Nesting};
use super::plain::{self, Entry};
use super::platforms::is_manifest;
use super::tree::Node;
use super::{Claim, Part, Role, Submission};
use crate::assignment::Assignment;
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::notice::{Notice, names_in_words};
use crate::document::names::named_in_words;
use crate::error::{Error, Result};
use crate::named::Named;
use crate::phrase::quoted;

pub struct Class {
    pub layout: Layout,
    /// In the order of their ids.
    pub submissions: Vec<Submission>,
    pub notices: Vec<Notice>,
    pub strays: Vec<Stray>,
}

/// A file or folder that belongs to no student.
#[derive(Clone)]
pub struct Stray {
    pub name: String,
    pub node: Node,
    /// False for what is plainly the staff's own.
    pub may_be_work: bool,
}

/// What staff are told of them.
pub fn notice_of(strays: &[Stray]) -> Option<Notice> {
    let listed = strays.iter().filter(|stray| !is_manifest(&stray.node.name));
    let names = Vec::from_iter(listed.map(|stray| stray.name.clone()));
    Notice::listing(Code::StrayFiles, "these belong to no student", &names)
}

/// `stated` is the layout that staff gave; without one, that which fits the whole class is taken.
pub fn find_class(
    path: &Path,
    assignment: &Assignment,
    limits: FileLimits,
    stated: Option<Layout>,
) -> Result<Class> {
    let mut nesting = Nesting {
        assignment,
        limits,
        stated,
        groups: Vec::new(),
        notices: Vec::new(),
    };
    nesting.descend(open(path)?, "", 0);
    let layout = match &nesting.groups[..] {
        [only] => only.layout,
        _ => Layout::Sections,
    };
    let mut sorter = Sorter {
        assignment,
        is_stated: stated.is_some(),
        claims: BTreeMap::new(),
        strays: Vec::new(),
        notices: nesting.notices,
    };
    for group in &nesting.groups {
        sorter.sort(group)?;
    }
    Ok(sorter.into_class(layout))
}

pub fn open(path: &Path) -> Result<Listing> {
    let folder = Node::root(path)?.opened();
    let folder = folder.map_err(|cause| {
        Error::new(format!(
            "{} is neither a folder nor a readable zip: {cause}",
            path.display()
        ))
    })?;
    let entries = folder.children().map_err(Error::io("list", path))?;
    Ok(Listing { folder, entries })
}

/// What tells apart two people who were given the same id: a platform's name for them, or else
/// their section.
type Distinction = String;

struct Sorter<'a> {
    assignment: &'a Assignment,
    is_stated: bool,
    /// By id.
    claims: BTreeMap<String, Vec<(Distinction, Claim)>>,
    strays: Vec<Stray>,
    notices: Vec<Notice>,
}

impl Sorter<'_> {
    fn sort(&mut self, group: &Group) -> Result<()> {
        let Listing { folder, entries } = &group.listing;
        if group.layout == Layout::Problems {
            self.by_problem(entries, &group.section);
            return Ok(());
        }
        let Some(claims) =
            group
                .layout
                .claims(folder, entries, &self.assignment.id, self.is_stated)?
        else {
            self.by_name(entries, &group.section);
            return Ok(());
        };
        if self.is_stated && claims.iter().all(Vec::is_empty) {
            return Err(Error::new(format!(
                "`--layout {}` was given, but {} is not {}",
                group.layout.name(),
                quoted(&folder.name),
                group.layout.described()
            )));
        }

        // Staff may have dropped a latecomer's work into the download.
        let mut added = Vec::new();
        for (entry, claims) in entries.iter().zip(claims) {
            if claims.is_empty() {
                added.push(entry.clone());
            }
            for claim in claims {
                self.add(claim.identity.name.clone().unwrap_or_default(), claim);
            }
        }
        let ids = self.by_name(&added, &group.section);
        let text = format!(
            "these are not named as in {}, and each was taken for a student",
            group.layout.described()
        );
        self.notices
            .extend(Notice::listing(Code::DoubtfulLayout, &text, &ids));
        Ok(())
    }

    fn add(&mut self, distinction: Distinction, claim: Claim) {
        self.claims
            .entry(claim.identity.id.clone())
            .or_default()
            .push((distinction, claim));
    }

    fn add_stray(&mut self, node: &Node, section: &str) {
        self.strays.push(Stray {
            name: in_section(section, &node.name),
            node: node.clone(),
            may_be_work: !plain::is_staff_file(node),
        });
    }

    /// Returns the ids of the students that it found.
    fn by_name(&mut self, nodes: &[Node], section: &str) -> Vec<String> {
        let mut entries = Vec::new();
        for (node, entry) in nodes.iter().zip(plain::entries(nodes, self.assignment)) {
            match entry {
                Some(entry) => entries.push(entry),
                None => self.add_stray(node, section),
            }
        }
        self.add_entries(entries, section)
    }

    fn by_problem(&mut self, folders: &[Node], section: &str) {
        let mut entries = Vec::new();
        for folder in folders {
            let problem = named_in_words(&folder.name, &self.assignment.ids)
                .or(self.assignment.ids.named(&folder.name));
            let (Some(problem), Ok(nodes)) = (problem, folder.children()) else {
                self.add_stray(folder, section);
                continue;
            };
            for (node, entry) in nodes.iter().zip(plain::entries(&nodes, self.assignment)) {
                let Some(entry) = entry else {
                    self.add_stray(node, &in_section(section, &folder.name));
                    continue;
                };
                let name = format!("{}/{}", self.assignment.problems[problem].id, node.name);
                let part = Part {
                    name,
                    role: Role::Work,
                    ..entry.part
                };
                entries.push(Entry {
                    spelling: entry.spelling,
                    part,
                    problem: Some(problem),
                });
            }
        }
        self.add_entries(entries, section);
    }

    fn add_entries(&mut self, entries: Vec<Entry>, section: &str) -> Vec<String> {
        let mut ids = BTreeSet::new();
        for claim in plain::claims(entries, self.assignment, &mut self.notices) {
            ids.insert(claim.identity.id.clone());
            self.add(section.to_owned(), claim);
        }
        Vec::from_iter(ids)
    }

    fn into_class(mut self, layout: Layout) -> Class {
        let mut submissions = Vec::new();
        for (id, claims) in std::mem::take(&mut self.claims) {
            submissions.extend(self.students_with(&id, claims));
        }
        submissions.sort_by(|left, right| left.identity.id.cmp(&right.identity.id));
        self.notices.extend(notice_of(&self.strays));
        Class {
            layout,
            submissions,
            notices: self.notices,
            strays: self.strays,
        }
    }

    /// The one student with this id. If it goes with several names or sections, each is kept apart.
    fn students_with(&mut self, id: &str, claims: Vec<(Distinction, Claim)>) -> Vec<Submission> {
        // A file without its receipt has no name, and one added by hand to a download no platform.
        let is_platform_id = claims
            .iter()
            .any(|(_, claim)| claim.identity.platform.is_some());
        let tells_apart = |distinction: &&String| !distinction.is_empty() || !is_platform_id;
        let distinctions = BTreeSet::from_iter(
            claims
                .iter()
                .map(|(distinction, _)| distinction)
                .filter(tells_apart),
        );
        if distinctions.len() <= 1 {
            return Vec::from_iter(merged(claims.into_iter().map(|(_, claim)| claim)));
        }

        let mut apart: BTreeMap<String, Vec<Claim>> = BTreeMap::new();
        for (distinction, mut claim) in claims {
            // An id that two people have must not reach either's row in a gradebook.
            claim.identity.platform_id = None;
            claim.identity.id = in_section(&distinction, id);
            apart
                .entry(claim.identity.id.clone())
                .or_default()
                .push(claim);
        }
        let ids = names_in_words(&Vec::from_iter(apart.keys()));
        let text = format!(
            "the id {} occurs more than once, so these were graded as different students: {ids}",
            quoted(id)
        );
        self.notices.push(Notice::new(Code::AlikeNames, text));
        apart.into_values().filter_map(merged).collect()
    }
}

fn merged(claims: impl IntoIterator<Item = Claim>) -> Option<Submission> {
    let mut claims = Vec::from_iter(claims);
    // The identity is taken from a claim that has the platform's name for the student.
    let fullest = claims.iter().min_by_key(|claim| {
        (
            claim.identity.platform.is_none(),
            claim.identity.name.is_none(),
        )
    })?;
    let mut identity = fullest.identity.clone();
    identity.late = claims.iter().any(|claim| claim.identity.late);
    Some(Submission {
        identity,
        parts: claims.drain(..).map(|claim| claim.part).collect(),
    })
}

fn in_section(section: &str, name: &str) -> String {
    if section.is_empty() {
        name.to_owned()
    } else {
        format!("{section}/{name}")
    }
}
