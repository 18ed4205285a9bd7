//! The zip of feedback files that Moodle takes.

use std::path::Path;

use super::archive::Entry;
use super::{files, one_line};
use crate::course::submissions::{Identity, Platform};
use crate::error::Result;
use crate::grade::results::AssignmentResult;

const LONGEST_NAME: usize = 80;

#[derive(Default)]
pub struct FeedbackZip {
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
}

/// `folder` holds the assignment's reports.
pub fn feedback_zip(result: &AssignmentResult, folder: &Path) -> Result<FeedbackZip> {
    let mut zip = FeedbackZip::default();
    for (student, file) in result.students.iter().zip(files::names(&result.students)) {
        let identity = &student.identity;
        if identity.platform != Some(Platform::Moodle) || identity.id.parse::<u64>().is_err() {
            let label = one_line(&student.label(), 200);
            zip.warnings.push(format!(
                "{label} has no Moodle participant id, and is left out"
            ));
            continue;
        }
        let name = format!(
            "{}_{}_assignsubmission_file_feedback.html",
            plain_name(identity),
            identity.id
        );
        zip.entries.push(Entry::copy_of(
            &folder.join(format!("feedback/{file}.html")),
            name,
        )?);
    }
    Ok(zip)
}

/// Moodle splits a name at underscores, and skips one that starts with a dot or a tilde.
fn plain_name(identity: &Identity) -> String {
    let characters = identity
        .name
        .as_deref()
        .unwrap_or_default()
        .chars()
        .take(LONGEST_NAME);
    let name: String = characters
        .map(|character| {
            if character.is_alphanumeric() {
                character
            } else {
                ' '
            }
        })
        .collect();
    match name.trim() {
        "" => "Participant".to_owned(),
        name => name.to_owned(),
    }
}
