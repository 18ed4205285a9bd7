//! Which columns of a roster or a gradebook say who a row is.

use std::collections::BTreeSet;

use super::spelling::{is_rounded, plain_id, run_together};
use crate::course::headings::{self, FIRST_NAME, FULL_NAME, GROUP, LAST_NAME, PARTICIPANT};
use crate::course::identity::{Id, IdKind, Identity, Platform};
use crate::course::spreadsheet::{Row, Spreadsheet};
use crate::error::Result;
use crate::phrase::quoted;

/// In bytes. Anything shorter before a number, as in `s001`, is part of an id.
const SHORTEST_PARTICIPANT_WORD: usize = 5;

pub struct Columns {
    /// Best first.
    pub ids: Vec<(usize, IdKind)>,
    /// Whether staff named the column of ids, and so vouch for it.
    pub is_stated: bool,
    /// In a Moodle worksheet, the word before each number.
    pub participant_word: Option<String>,
    /// The platform whose export this is, where its headings show that.
    pub platform: Option<Platform>,
    /// The columns that make up a name.
    name: Vec<usize>,
    pub group: Option<usize>,
}

/// What one row says.
pub struct Person {
    pub ids: Vec<Id>,
    pub name: Option<String>,
    pub group: Option<String>,
}

impl Columns {
    /// `stated` is the heading of the one column of ids to use.
    pub fn find(sheet: &Spreadsheet, class: &[&Identity], stated: Option<&str>) -> Result<Self> {
        let mut from_moodle = class.to_vec();
        from_moodle.retain(|identity| identity.platform == Some(Platform::Moodle));
        let participants = participant_column(sheet, !from_moodle.is_empty());
        let platform = match participants {
            Some(_) => Some(Platform::Moodle),
            None => exporter(sheet),
        };
        let mut columns = Self {
            ids: id_columns(sheet, platform),
            is_stated: stated.is_some(),
            participant_word: None,
            platform,
            name: name_columns(sheet),
            group: sheet.column(GROUP),
        };
        if let Some((column, word)) = participants {
            columns.ids.retain(|(other, _)| *other != column);
            columns.ids.insert(0, (column, IdKind::MoodleParticipant));
            columns.participant_word = Some(word.to_owned());
            columns.complete_worksheet(sheet, column, &from_moodle);
        }
        if let Some(heading) = stated {
            let Some(column) = sheet.column(&[heading]) else {
                let text = format!("there is no column {} for `--id-column`", quoted(heading));
                return Err(sheet.fault(&text));
            };
            let known = columns.ids.iter().find(|(other, _)| *other == column);
            columns.ids = vec![*known.unwrap_or(&(column, IdKind::Unstated))];
        }
        Ok(columns)
    }

    /// Finds by their content the columns whose headings are in a language that we do not know.
    fn complete_worksheet(
        &mut self,
        sheet: &Spreadsheet,
        participants: usize,
        class: &[&Identity],
    ) {
        // The name comes next, unless marking is blind. What then comes next repeats itself.
        let next = participants + 1;
        let is_known = self.group == Some(next) || self.ids.iter().any(|id| id.0 == next);
        let names = BTreeSet::from_iter(sheet.values(next));
        let is_blind = class.iter().any(|identity| self.is_blind(identity));
        let are_names = 2 * names.len() > sheet.rows.len().max(2)
            && names
                .iter()
                .all(|name| !name.contains(['@', ':']) && !name.contains(" - "))
            && names.iter().all(|name| name.contains(char::is_alphabetic));
        if self.name.is_empty() && !is_known && !is_blind && are_names {
            self.name.push(next);
        }

        let folders = class
            .iter()
            .filter_map(|identity| identity.name_in_download());
        let folders = BTreeSet::from_iter(folders.map(run_together));
        let names_folders = |column: &usize| {
            let mut cells = sheet.values(*column);
            !self.name.contains(column) && cells.any(|cell| folders.contains(&run_together(cell)))
        };
        // The group comes after the status, so it is never the next column.
        self.group = self
            .group
            .or_else(|| (next + 1..sheet.header.len()).find(names_folders));
    }

    /// Whether the work bears the word for a participant in place of a name.
    pub fn is_blind(&self, identity: &Identity) -> bool {
        let (Some(name), Some(word)) = (identity.name_in_download(), &self.participant_word) else {
            return false;
        };
        run_together(split_number(name).0) == run_together(word)
    }

    pub fn has(&self, kind: IdKind) -> bool {
        self.ids.iter().any(|(_, other)| *other == kind)
    }

    pub fn person(&self, row: &Row) -> Person {
        let mut ids = Vec::new();
        for &(column, kind) in &self.ids {
            let value = match kind {
                IdKind::MoodleParticipant => split_number(row.cell(column)).1.to_owned(),
                _ => plain_id(row.cell(column)),
            };
            if !value.is_empty() && !is_rounded(&value) {
                ids.push(Id { kind, value });
            }
        }
        let name = Vec::from_iter(self.name.iter().map(|&column| row.cell(column))).join(" ");
        let filled = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        Person {
            ids,
            name: filled(name.trim()),
            group: self.group.and_then(|column| filled(row.cell(column))),
        }
    }
}

fn exporter(sheet: &Spreadsheet) -> Option<Platform> {
    let has = |heading| sheet.column(&[heading]).is_some();
    let opens_like_canvas = sheet.column(&["student"]) == Some(0) && has("id") && has("section");
    if opens_like_canvas || has("sis user id") || has("sis login id") {
        Some(Platform::Canvas)
    } else if has("end-of-line indicator") {
        Some(Platform::Brightspace)
    } else if sheet.header.iter().any(|heading| heading.contains("] |")) {
        Some(Platform::Blackboard)
    } else {
        None
    }
}

fn id_columns(sheet: &Spreadsheet, platform: Option<Platform>) -> Vec<(usize, IdKind)> {
    let names_canvas_ids = sheet.column(&["canvas user id", "canvas id"]).is_some();
    let mut columns = Vec::new();
    for (heading, kind) in headings::IDS {
        let kind = match heading {
            "id" if platform == Some(Platform::Canvas) && !names_canvas_ids => IdKind::CanvasUser,
            // Canvas's export of groups calls the institution's number so.
            "user id" if names_canvas_ids => IdKind::StudentNumber,
            _ => kind,
        };
        columns.extend(sheet.columns(heading).map(|column| (column, kind)));
    }
    columns
}

fn name_columns(sheet: &Spreadsheet) -> Vec<usize> {
    let (first, last) = (sheet.column(FIRST_NAME), sheet.column(LAST_NAME));
    match sheet.column(FULL_NAME) {
        // Beside a first name alone, `Name` is the surname.
        Some(name) if last.is_none() => first.into_iter().chain([name]).collect(),
        Some(name) => vec![name],
        None => first.into_iter().chain(last).collect(),
    }
}

/// The column of `Participant 7315`, in any language, and its word.
fn participant_column(sheet: &Spreadsheet, is_moodle_class: bool) -> Option<(usize, &str)> {
    for (column, heading) in sheet.header.iter().enumerate() {
        let cells = Vec::from_iter(sheet.values(column).map(split_number));
        let Some(&(word, _)) = cells.iter().find(|(_, number)| !number.is_empty()) else {
            continue;
        };
        // Someone may have added a row of totals.
        if 2 * cells.iter().filter(|(other, _)| *other == word).count() <= cells.len() {
            continue;
        }
        let could_be_identifier = match headings::id_kind(heading) {
            Some(kind) => kind == IdKind::Unstated,
            None => column == 0 && sheet.column(FULL_NAME) != Some(0),
        };
        let is_known = PARTICIPANT
            .iter()
            .any(|known| headings::is_same(word, known));
        let has_the_shape = is_moodle_class && word.len() >= SHORTEST_PARTICIPANT_WORD;
        let is_bare =
            is_moodle_class && word.is_empty() && headings::is_same(heading, "identifier");
        if could_be_identifier && (is_known || has_the_shape || is_bare) {
            return Some((column, word));
        }
    }
    None
}

/// The text before the digits at the end, and those digits.
fn split_number(cell: &str) -> (&str, &str) {
    let word = cell.trim_end_matches(|character: char| character.is_ascii_digit());
    (word.trim(), &cell[word.len()..])
}
