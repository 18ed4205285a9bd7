//! The class list: who should have handed something in, and what else each student is called.

use rustc_hash::FxHashMap;

use super::notice::Notice;
use super::spreadsheet::{Row, Spreadsheet};
use super::submissions::{Identity, Submission};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::phrase::quoted;

/// An id without what gradebooks put around it: `#4821`, `4821.0` and `Participant 4821` are all `4821`.
pub fn plain_id(cell: &str) -> &str {
    let cell = cell.trim().trim_start_matches('#');
    let cell = cell
        .strip_suffix(".0")
        .filter(|whole| whole.parse::<u64>().is_ok())
        .unwrap_or(cell);
    cell.rsplit_once(' ')
        .map(|(_, number)| number)
        .filter(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(cell)
}

pub fn name(sheet: &Spreadsheet, row: &Row) -> String {
    let cell = |headings: &[&str]| sheet.column(headings).map(|column| row.cell(column));
    let parts = || {
        [
            cell(&["first name", "given name"]),
            cell(&["last name", "surname"]),
        ]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
    };
    cell(&["name", "full name", "student name", "student"]).map_or_else(parts, str::to_owned)
}

/// Names the students who are listed, adds those who handed in nothing, and returns the ids of those not listed.
pub fn apply(sheet: &Spreadsheet, class: &mut Vec<Submission>) -> Result<Vec<Notice>> {
    let columns = sheet.id_columns();
    if columns.is_empty() {
        return Err(Error::new(format!(
            "{}: the roster must have a column `id` (or `username`, `email`, …)",
            sheet.path.display()
        )));
    }
    let handed_in: FxHashMap<_, _> = class
        .iter()
        .enumerate()
        .map(|(at, own)| (own.identity.id.to_lowercase(), at))
        .collect();
    let (mut listed, mut lines) = (vec![false; class.len()], FxHashMap::default());
    for row in &sheet.rows {
        let ids: Vec<_> = columns
            .iter()
            .map(|&column| plain_id(row.cell(column)).to_owned())
            .filter(|id| !id.is_empty())
            .collect();
        let name = Some(name(sheet, row)).filter(|name| !name.is_empty());
        let Some(id) = ids.first().cloned() else {
            // Canvas puts rows of points and posting policies among the students.
            if row.cell(0).is_empty() && name.is_none() || row.cell(0) == "Points Possible" {
                continue;
            }
            return Err(sheet.error(row, "this student has no id"));
        };
        if let Some(line) = lines.insert(id.to_lowercase(), row.line) {
            return Err(sheet.error(
                row,
                &format!("the id {} is also on line {line}", quoted(&id)),
            ));
        }
        match ids
            .iter()
            .find_map(|id| handed_in.get(&id.to_lowercase()))
            .filter(|&&at| !listed[at])
        {
            Some(&at) => {
                listed[at] = true;
                let identity = &mut class[at].identity;
                identity.name = name.or(identity.name.take());
                identity
                    .other_ids
                    .extend(ids.into_iter().filter(|other| *other != identity.id));
            }
            None => class.push(Submission::empty(Identity {
                id,
                name,
                other_ids: ids[1..].to_vec(),
                ..Identity::default()
            })),
        }
    }
    let unlisted: Vec<String> = class
        .iter()
        .zip(listed)
        .filter(|(_, listed)| !listed)
        .map(|(own, _)| own.identity.id.clone())
        .collect();
    class.sort_by(|a, b| a.identity.id.cmp(&b.identity.id));
    Ok(Vec::from_iter(Notice::listing(
        Code::NotOnRoster,
        "these are not on the roster",
        &unlisted,
    )))
}
