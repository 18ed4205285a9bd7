//! How format 1 sorted a folder into students: one name at a time.

use std::collections::BTreeMap;
use std::path::Path;

use super::sheet::Ids;
use crate::assignment::Assignment;
use crate::course::submissions::class::open;
use crate::course::submissions::platforms::{
    blackboard, brightspace, canvas, gradescope, is_manifest, moodle, repositories,
};
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Part, Role};
use crate::document::names::stem;

const MOST_WRAPPERS: usize = 4;

pub fn students(path: &Path, assignment: &Assignment) -> Option<BTreeMap<String, Vec<Part>>> {
    let listing = open(path).ok()?;
    let (folder, mut entries) = unwrapped(listing.folder, listing.entries, &assignment.id);
    for entry in &mut entries {
        entry.name = entry.guessed_name().to_owned();
    }
    let by_metadata = gradescope::claims(&entries).ok()?;
    let by_receipts = blackboard::claims(&entries, blackboard::Username::LastPart);
    let are_repositories = repositories::fits(&folder, &entries, &assignment.id);
    let by_prefix = repositories::claims_of_format_1(&folder, &entries, &assignment.id);

    let mut students: BTreeMap<String, Vec<Part>> = BTreeMap::new();
    let known = by_metadata.into_iter().zip(by_receipts).zip(by_prefix);
    for (entry, ((submitters, mut attempt), mut repository)) in entries.iter().zip(known) {
        let split = |claim: Claim| (claim.identity.id, claim.part);
        let mut owners = Vec::from_iter(submitters.into_iter().map(split));
        if owners.is_empty() {
            let by_platform = moodle::claim(entry)
                .or(attempt.pop())
                .or(brightspace::claim(entry));
            let by_canvas = canvas::Name::parse(entry)
                .map(|name| (name.id().to_owned(), Part::new(entry, &name.file_name())));
            let by_login = repository.pop().filter(|_| are_repositories).map(split);
            owners.extend(
                by_platform
                    .map(split)
                    .or(by_canvas)
                    .or(by_login)
                    .or(by_name(entry, &Ids::of(&assignment.ids))),
            );
        }
        for (id, part) in owners {
            students.entry(id).or_default().push(part);
        }
    }
    Some(students)
}

fn unwrapped(mut folder: Node, mut entries: Vec<Node>, assignment: &str) -> (Node, Vec<Node>) {
    for _ in 0..MOST_WRAPPERS {
        let [only] = Vec::from_iter(entries.iter().filter(|entry| entry.name != "index.html"))[..]
        else {
            break;
        };
        // A zip inside a zip was never a wrapper.
        let can_open = only.is_folder() || only.disk_path().is_some();
        let Some(inner) = only.opened().ok().filter(|_| can_open) else {
            break;
        };
        let Ok(inner_entries) = inner.children() else {
            break;
        };
        let name = stem(&only.name);
        let has_wrappers_name = [assignment, "submissions", stem(&folder.name)].contains(&name)
            || name.ends_with("-submissions");
        let wraps_a_download = !is_download(&entries) && is_download(&inner_entries);
        if !has_wrappers_name && !wraps_a_download {
            break;
        }
        folder = inner;
        entries = inner_entries;
    }
    (folder, entries)
}

fn is_download(entries: &[Node]) -> bool {
    let is_a_platforms = |entry: &Node| {
        moodle::claim(entry).is_some()
            || blackboard::is_attempt(entry)
            || brightspace::claim(entry).is_some()
            || canvas::Name::parse(entry).is_some()
    };
    gradescope::metadata(entries).is_some() || entries.iter().any(is_a_platforms)
}

fn by_name(entry: &Node, ids: &Ids) -> Option<(String, Part)> {
    if entry.is_folder() {
        return Some((entry.name.clone(), Part::new(entry, "")));
    }
    let stem = stem(&entry.name);
    let names_a_problem =
        |name: &str| name.starts_with(char::is_alphabetic) && ids.named(name).is_some();
    let is_staffs =
        ["readme", "roster", "grader", "grades"].contains(&stem.to_lowercase().as_str());
    if is_manifest(&entry.name) || is_staffs || names_a_problem(stem) {
        return None;
    }
    for (index, _) in stem.match_indices(['_', '-']) {
        if index > 0 && names_a_problem(&stem[index + 1..]) {
            return Some((
                stem[..index].to_owned(),
                Part::new(entry, &entry.name[index + 1..]),
            ));
        }
    }
    Some((
        stem.to_owned(),
        Part {
            role: Role::Sheet,
            ..Part::new(entry, &entry.name)
        },
    ))
}
