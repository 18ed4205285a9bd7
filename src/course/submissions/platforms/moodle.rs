//! Moodle: `<name>_<number>_assignsubmission_<plugin>`, as a folder or before a file's name.
//!
//! The number is a participant's or a team's. Only the worksheet tells which.

use super::identity;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Part, Platform};
use crate::document::names::is_number;

pub fn claim(node: &Node) -> Option<Claim> {
    let (who, what) = node.name.split_once("_assignsubmission_")?;
    let (name, id) = match who.rsplit_once('_') {
        Some((name, id)) if is_number(id) => (name, id),
        // The default group has no number.
        _ => (who, who.trim_end_matches('_')),
    };
    let file = what.split_once('_').map_or(what, |(_plugin, file)| file);
    Some(Claim {
        identity: identity(Platform::Moodle, id, name.trim_end_matches('_')),
        part: Part::new(node, file),
    })
}
