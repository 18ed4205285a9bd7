//! The zip of feedback files that Moodle takes.

use std::collections::BTreeMap;
use std::path::Path;

use super::archive::Entry;
use super::{files, one_line};
use crate::course::submissions::Platform;
use crate::document::names::is_number;
use crate::error::Result;
use crate::grade::results::{AssignmentResult, StudentResult};

const LONGEST_NAME: usize = 80;
const LONGEST_LABEL: usize = 200;

#[derive(Default)]
pub struct FeedbackZip {
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
}

/// A participant, or a team, with the number that its folder had. Moodle knows which it is.
struct Recipient<'a> {
    name: &'a str,
    /// Each with the name of their feedback page.
    students: Vec<(&'a StudentResult, String)>,
}

/// `folder` holds the assignment's reports.
pub fn feedback_zip(result: &AssignmentResult, folder: &Path) -> Result<FeedbackZip> {
    let mut zip = FeedbackZip::default();
    let mut recipients: BTreeMap<&str, Recipient> = BTreeMap::new();
    for (student, page) in result.students.iter().zip(files::names(&result.students)) {
        // A member's own number would be read as that of another team.
        let identity = &student.identity;
        let (name, number) = match &identity.team {
            Some(team) => (team.name.as_str(), team.id.as_str()),
            None => (
                identity.name_in_download().unwrap_or_default(),
                identity.platform_id.as_deref().unwrap_or_default(),
            ),
        };
        if identity.platform != Some(Platform::Moodle) || !is_number(number) {
            zip.warnings.push(format!(
                "{} has no Moodle participant id or group id in the download, and is left out",
                one_line(&student.label(), LONGEST_LABEL)
            ));
            continue;
        }
        let students = Vec::new();
        let recipient = recipients
            .entry(number)
            .or_insert(Recipient { name, students });
        recipient.students.push((student, page));
    }

    for (number, Recipient { name, students }) in recipients {
        let (first, page) = &students[0];
        if students
            .iter()
            .any(|(member, _)| !has_same_marks(first, member))
        {
            zip.warnings.push(format!(
                "the members of {} have different marks, and Moodle would give them all one page, \
                 so the team is left out",
                one_line(name, LONGEST_LABEL)
            ));
            continue;
        }
        let name = format!(
            "{}_{number}_assignsubmission_file_feedback.html",
            plain_name(name)
        );
        let page = folder.join(format!("feedback/{page}.html"));
        zip.entries.push(Entry::copy_of(&page, name)?);
    }
    Ok(zip)
}

fn has_same_marks(left: &StudentResult, right: &StudentResult) -> bool {
    let mut pairs = left.answers.iter().zip(&right.answers);
    pairs.all(|(left, right)| left.score == right.score)
}

/// Moodle splits a name at underscores, and skips one that starts with a dot or a tilde.
fn plain_name(name: &str) -> String {
    let name: String = name
        .chars()
        .take(LONGEST_NAME)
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
