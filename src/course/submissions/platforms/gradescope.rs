//! Gradescope: folders `submission_<number>`, and a file that alone says whose each is.

use yaml_rust2::{Yaml, YamlLoader};

use super::identity;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Identity, Part, Platform};
use crate::document::decode::decode;
use crate::error::{Error, Result};

pub const METADATA: &str = "submission_metadata.yml";
const LARGEST_METADATA: usize = 256 << 20;

pub fn metadata(entries: &[Node]) -> Option<&Node> {
    entries.iter().find(|entry| entry.name == METADATA)
}

/// A group's folder belongs to each of its members.
pub fn claims(entries: &[Node]) -> Result<Vec<Vec<Claim>>> {
    let folders = match metadata(entries) {
        Some(node) => read(node)?,
        None => Yaml::Null,
    };
    let claims_of = |node: &Node| {
        // The keys are Ruby symbols, so the colon is part of each.
        let submitters = folders[node.name.as_str()][":submitters"].as_vec();
        let claim = |person| Claim {
            identity: submitter(person, &node.name),
            part: Part::new(node, &node.name),
        };
        submitters.into_iter().flatten().map(claim).collect()
    };
    Ok(entries.iter().map(claims_of).collect())
}

fn read(node: &Node) -> Result<Yaml> {
    let failure = |cause: String| {
        Error::new(format!(
            "cannot read {METADATA}, which says whose each folder is: {cause}"
        ))
    };
    let bytes = node
        .read(LARGEST_METADATA)
        .map_err(|cause| failure(cause.to_string()))?;
    let text = decode(bytes).unwrap_or_default();
    let documents = YamlLoader::load_from_str(&text).map_err(|cause| failure(cause.to_string()))?;
    Ok(documents.into_iter().next().unwrap_or(Yaml::Null))
}

fn submitter(person: &Yaml, folder: &str) -> Identity {
    let email = scalar(&person[":email"]);
    let id = scalar(&person[":sid"])
        .or(email.clone())
        .unwrap_or(folder.to_owned());
    let name = scalar(&person[":name"]).unwrap_or_default();
    let mut identity = identity(Platform::Gradescope, &id, &name);
    identity
        .other_ids
        .extend(email.filter(|email| *email != id));
    identity
}

fn scalar(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) if !text.is_empty() => Some(text.clone()),
        Yaml::Integer(number) => Some(number.to_string()),
        _ => None,
    }
}
