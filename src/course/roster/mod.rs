//! The class list: who should have handed something in, and what else each student is called.

mod columns;
pub mod register;
mod spelling;

use std::collections::{BTreeMap, BTreeSet};

use columns::Person;
use register::{Match, Register};

use super::identity::{Absence, Identity, Platform, Team};
use super::notice::Notice;
use super::spreadsheet::{Row, Spreadsheet};
use super::submissions::Submission;
use crate::code::Code;
use crate::error::Result;
use crate::phrase::quoted;

/// Names the students who are listed, gives a team's work to each member, and adds those who
/// handed in nothing. `has_loose_answers` tells that some files belong to no student.
pub fn apply(
    sheet: &Spreadsheet,
    class: &mut Vec<Submission>,
    has_loose_answers: bool,
) -> Result<Vec<Notice>> {
    let identities = Vec::from_iter(class.iter().map(|submission| &submission.identity));
    let register = Register::new(sheet, &identities, None)?;
    check(sheet, &register)?;
    let matches = register.find_all(&identities);
    let mut notices = notices_of(&identities, &matches);

    // Those who keep the download's id come first, so that no other is given the same.
    let mut teams = Vec::new();
    for (mut submission, found) in std::mem::take(class).into_iter().zip(&matches) {
        match found {
            Match::Team(members) => {
                teams.push((submission, members));
                continue;
            }
            Match::ById(row) | Match::ByName(row) | Match::PerhapsTeam(row) => {
                describe(&mut submission.identity, &register.people[*row]);
            }
            Match::Ambiguous | Match::Nobody => {}
        }
        class.push(submission);
    }
    let mut taken = BTreeSet::from_iter(class.iter().map(|work| work.identity.id.clone()));
    let mut listed_identity = |row: usize| {
        let person = &register.people[row];
        let mut identity = Identity {
            id: free_id(person, &sheet.rows[row], &mut taken),
            ..Identity::default()
        };
        describe(&mut identity, person);
        identity
    };

    for (submission, members) in teams {
        for &row in members {
            let group = register.people[row].group.clone().unwrap_or_default();
            class.push(share_of(&submission, group, listed_identity(row)));
        }
    }

    let is_all_matched = !has_loose_answers && matches.iter().all(Match::is_complete);
    let matched = BTreeSet::from_iter(matches.iter().flat_map(Match::rows));
    let mut in_doubt = Vec::new();
    for (row, person) in register.people.iter().enumerate() {
        if matched.contains(&row) || person.ids.is_empty() {
            continue;
        }
        let mut identity = listed_identity(row);
        identity.absence = Some(Absence::Sure);
        if !is_all_matched {
            identity.absence = Some(Absence::Doubtful);
            in_doubt.push(identity.id.clone());
        }
        class.push(Submission::empty(identity));
    }
    let text = "some work is not matched to the roster and may be theirs, so these have no score \
                rather than 0";
    notices.extend(Notice::listing(Code::AbsenceInDoubt, text, &in_doubt));
    class.sort_by(|left, right| left.identity.id.cmp(&right.identity.id));
    Ok(notices)
}

/// Every student must have an id, and one of their own.
fn check(sheet: &Spreadsheet, register: &Register) -> Result<()> {
    if register.columns.ids.is_empty() {
        return Err(sheet.fault("the roster must have a column `id` (or `username`, `email`, …)"));
    }
    let mut lines = BTreeMap::new();
    for (row, person) in sheet.rows.iter().zip(&register.people) {
        let Some(id) = person.ids.first() else {
            check_is_no_student(sheet, row, person)?;
            continue;
        };
        if let Some(line) = lines.insert((id.kind, id.value.to_lowercase()), row.line) {
            let text = format!("the id {} is also on line {line}", quoted(&id.value));
            return Err(sheet.error(row, &text));
        }
    }
    Ok(())
}

fn check_is_no_student(sheet: &Spreadsheet, row: &Row, person: &Person) -> Result<()> {
    if let Some(cell) = row
        .cells
        .iter()
        .find(|cell| spelling::is_rounded(cell.trim()))
    {
        let text = format!(
            "a spreadsheet has rounded the id {}; export the roster again, and do not save it there",
            quoted(cell.trim())
        );
        return Err(sheet.error(row, &text));
    }
    // Canvas puts rows of points and posting policies among the students.
    if row.cell(0).is_empty() && person.name.is_none() || is_points_row(row) {
        return Ok(());
    }
    Err(sheet.error(row, "this student has no id"))
}

/// Canvas's row of each assignment's maximum.
pub fn is_points_row(row: &Row) -> bool {
    let is_label = |cell: &String| super::headings::is_same(cell, "Points Possible");
    row.cells.iter().any(is_label)
}

fn notices_of(class: &[&Identity], matches: &[Match]) -> Vec<Notice> {
    let listing = |code, text, concerns: fn(&Match) -> bool| {
        let concerned = class
            .iter()
            .zip(matches)
            .filter(|(_, found)| concerns(found));
        let ids = Vec::from_iter(concerned.map(|(identity, _)| identity.id.clone()));
        Notice::listing(code, text, &ids)
    };
    let notices = [
        listing(Code::NotOnRoster, "these are not on the roster", |found| {
            *found == Match::Nobody
        }),
        listing(
            Code::AmbiguousId,
            "these are matched to nobody, since each fits several people on the roster or shares \
             one with other work",
            |found| *found == Match::Ambiguous,
        ),
        listing(
            Code::UnknownTeam,
            "the work of these is not named for them, so it may be a group's; a roster with a \
             column `group_name` gives it to every member",
            |found| matches!(found, Match::PerhapsTeam(_)),
        ),
        listing(
            Code::MatchedByName,
            "these were matched by name, since the roster has no id that the download has",
            |found| matches!(found, Match::ByName(_)),
        ),
    ];
    notices.into_iter().flatten().collect()
}

/// Adds what the roster knows.
fn describe(identity: &mut Identity, person: &Person) {
    if person.name.is_some() && person.name != identity.name {
        identity.platform_name = std::mem::replace(&mut identity.name, person.name.clone());
    }
    for id in &person.ids {
        if id.value != identity.id && !identity.other_ids.contains(&id.value) {
            identity.other_ids.push(id.value.clone());
        }
    }
    identity.roster_ids = person.ids.clone();
}

/// The first of a person's ids that nobody else in the class goes by.
fn free_id(person: &Person, row: &Row, taken: &mut BTreeSet<String>) -> String {
    let values = person.ids.iter().map(|id| id.value.clone());
    let by_line = (row.line..).map(|line| format!("roster-line-{line}"));
    let mut candidates = values.chain(by_line);
    candidates
        .find(|id| taken.insert(id.clone()))
        .unwrap_or_default()
}

/// A team's work as one member's.
fn share_of(work: &Submission, group: String, member: Identity) -> Submission {
    let team = &work.identity;
    // Only Canvas's id is a person's, and it is that of one member.
    let is_theirs = team.platform == Some(Platform::Canvas) && team.id == member.id;
    Submission {
        identity: Identity {
            platform: team.platform,
            platform_id: team.platform_id.clone().filter(|_| is_theirs),
            late: team.late,
            team: Some(Team {
                name: group,
                id: team.id.clone(),
            }),
            ..member
        },
        parts: work.parts.clone(),
    }
}
