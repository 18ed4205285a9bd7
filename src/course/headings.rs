//! What rosters and gradebooks call their columns. In each list, an earlier heading is preferred.

use super::identity::IdKind;

/// A student whom only the roster knows is called by the first of these ids that they have.
pub const IDS: [(&str, IdKind); 33] = [
    ("canvas user id", IdKind::CanvasUser),
    ("canvas id", IdKind::CanvasUser),
    ("id", IdKind::Unstated),
    ("student id", IdKind::StudentNumber),
    ("sid", IdKind::StudentNumber),
    ("identifier", IdKind::Unstated),
    ("identifiant", IdKind::Unstated),
    ("identificador", IdKind::Unstated),
    ("username", IdKind::Login),
    ("orgdefinedid", IdKind::StudentNumber),
    ("login", IdKind::Login),
    ("sis user id", IdKind::StudentNumber),
    ("sis login id", IdKind::Login),
    ("platform id", IdKind::Download),
    ("user id", IdKind::Unstated),
    ("github username", IdKind::Github),
    ("email", IdKind::Email),
    ("email address", IdKind::Email),
    ("login id", IdKind::Login),
    ("github login", IdKind::Github),
    ("github", IdKind::Github),
    ("student number", IdKind::StudentNumber),
    ("id number", IdKind::StudentNumber),
    ("id-nummer", IdKind::StudentNumber),
    ("matrikelnummer", IdKind::StudentNumber),
    ("学号", IdKind::StudentNumber),
    ("benutzername", IdKind::Login),
    ("e-mail-adresse", IdKind::Email),
    ("adresse de courriel", IdKind::Email),
    ("dirección de correo", IdKind::Email),
    ("endereço de email", IdKind::Email),
    ("电子邮件地址", IdKind::Email),
    ("电子邮件", IdKind::Email),
];

pub const FULL_NAME: &[&str] = &[
    "name",
    "full name",
    "student name",
    "student",
    "vollständiger name",
    "nom complet",
    "nombre completo",
    "nome completo",
    "姓名",
    "全名",
];
pub const FIRST_NAME: &[&str] = &["first name", "given name", "vorname", "prénom"];
pub const LAST_NAME: &[&str] = &["last name", "surname", "nachname", "nom de famille", "nom"];
pub const GROUP: &[&str] = &[
    "group name",
    "group",
    "team name",
    "team",
    "gruppe",
    "groupe",
    "grupo",
    "小组",
];

/// What a Moodle worksheet puts before a participant's number.
pub const PARTICIPANT: &[&str] = &[
    "participant",
    "teilnehmer/in",
    "teilnehmer",
    "participante",
    "参与者",
];
/// The grade in a Moodle worksheet.
pub const GRADE: &[&str] = &["grade", "bewertung", "note", "calificación", "nota", "成绩"];
pub const MAXIMUM_GRADE: &[&str] = &[
    "maximum grade",
    "bestwertung",
    "note maximale",
    "calificación máxima",
    "nota máxima",
    "最高成绩",
];
/// What a worksheet has in place of the maximum when its grades are words.
pub const SCALE: &[&str] = &["scale", "skala", "barème", "escala"];

/// Case, spaces, hyphens and underscores do not count.
pub fn is_same(left: &str, right: &str) -> bool {
    letters(left).eq(letters(right))
}

pub fn id_kind(heading: &str) -> Option<IdKind> {
    let (_, kind) = IDS.iter().find(|(known, _)| is_same(heading, known))?;
    Some(*kind)
}

fn letters(heading: &str) -> impl Iterator<Item = char> {
    let counts = |character: &char| !character.is_whitespace() && !matches!(character, '_' | '-');
    heading.chars().filter(counts).flat_map(char::to_lowercase)
}
