//! Cloned repositories: `<prefix>-<login>/`, where both parts may hold hyphens.

use super::identity;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Part, Platform};

/// Classroom 50 writes this beside its clones.
pub const SCORES: &str = "scores.csv";
/// What a team's repository has in place of a login, before its number.
pub const TEAM: &str = "group-";

pub fn fits(folder: &Node, entries: &[Node], assignment: &str) -> bool {
    let Some(first) = entries.iter().find(|entry| entry.is_folder()) else {
        return false;
    };
    let has_scores = entries.iter().any(|entry| entry.name == SCORES);
    let are_clones = slug(folder).is_some() || has_scores || first.is_repository();
    are_clones && prefix(folder, entries, assignment).is_some()
}

pub fn claims(folder: &Node, entries: &[Node], assignment: &str) -> Vec<Vec<Claim>> {
    let prefix = prefix(folder, entries, assignment).unwrap_or_default();
    // Without this word, a team's number would pass for a student's id.
    match prefix.strip_suffix(TEAM) {
        Some(shorter) if shorter.ends_with('-') => claims_after(shorter, entries),
        _ => claims_after(prefix, entries),
    }
}

pub fn claims_of_format_1(folder: &Node, entries: &[Node], assignment: &str) -> Vec<Vec<Claim>> {
    claims_after(
        prefix(folder, entries, assignment).unwrap_or_default(),
        entries,
    )
}

fn claims_after(prefix: &str, entries: &[Node]) -> Vec<Vec<Claim>> {
    let claim = |node: &Node| {
        let login = node
            .name
            .strip_prefix(prefix)
            .filter(|_| node.is_folder())?;
        Some(Claim {
            identity: identity(Platform::Github, login, ""),
            part: Part::new(node, ""),
        })
    };
    entries.iter().map(claim).map(Vec::from_iter).collect()
}

/// GitHub Classroom cloned into `<assignment>-submissions`.
fn slug(folder: &Node) -> Option<&str> {
    folder.name.strip_suffix("-submissions")
}

/// What all the folders have before the login: up to the assignment's name, or else all they share.
fn prefix<'e>(folder: &Node, entries: &'e [Node], assignment: &str) -> Option<&'e str> {
    let names = Vec::from_iter(
        entries
            .iter()
            .filter(|entry| entry.is_folder())
            .map(|entry| entry.name.as_str()),
    );
    let first = names.first()?;
    let mut shared = Vec::from_iter(first.match_indices('-').map(|(index, _)| &first[..=index]));
    shared.retain(|prefix| {
        names
            .iter()
            .all(|name| name.len() > prefix.len() && name.starts_with(prefix))
    });

    let ending = format!("{}-", slug(folder).unwrap_or(assignment));
    match shared.iter().find(|prefix| prefix.ends_with(&ending)) {
        Some(prefix) => Some(prefix),
        None if names.len() > 1 => shared.last().copied(),
        None => None,
    }
}
