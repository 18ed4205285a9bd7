//! Who a student is, as far as the download and the roster say.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Platform {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
    Github,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Identity {
    pub id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub platform: Option<Platform>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub platform_id: Option<String>,
    /// E-mail addresses and ids from the roster, by which a gradebook may know the student.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_ids: Vec<String>,
    #[serde(default)]
    pub late: bool,
    /// The roster's ids again, each with its kind.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub roster_ids: Vec<Id>,
    /// The name in the download, where the roster's has taken its place.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub platform_name: Option<String>,
    /// Whether `platform_id` is one that the platform made up to hide the student.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub anonymous: bool,
    /// The team whose work this is, if the roster showed the student to be in it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub team: Option<Team>,
    /// Set for a student whom only the roster knows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub absence: Option<Absence>,
}

impl Identity {
    /// The name that came with the work, which may be a team's.
    pub fn name_in_download(&self) -> Option<&str> {
        self.platform_name.as_deref().or(self.name.as_deref())
    }
}

/// Who gave an id out. The same number in two kinds may be two people.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum IdKind {
    /// A folder's name, or a column headed only `id`.
    Unstated,
    CanvasUser,
    /// Moodle's number for one person in one assignment.
    MoodleParticipant,
    /// The institution's own.
    StudentNumber,
    Login,
    Github,
    Email,
    /// Whatever the download calls the student, even where no gradebook knows that.
    Download,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Id {
    pub kind: IdKind,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Team {
    pub name: String,
    /// The id that the team's work has in the download.
    pub id: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Absence {
    /// All the work is known to be someone else's.
    Sure,
    /// Some work could be theirs, so they have no score.
    Doubtful,
}
