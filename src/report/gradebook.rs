//! Filling in the gradebook that an instructor exported from Canvas, Moodle, Blackboard or Brightspace.

use rustc_hash::FxHashMap;

use crate::course::roster::{self, plain_id};
use crate::course::spreadsheet::{Row, Spreadsheet};
use crate::course::submissions::Platform;
use crate::document::sheet::words;
use crate::error::{Error, Result};
use crate::grade::results::{AssignmentResult, Points, StudentResult};
use crate::phrase::{listed, quoted};

#[derive(Default)]
pub struct Choices<'a> {
    pub column: Option<&'a str>,
    pub id_column: Option<&'a str>,
    /// Whether to bring scores to the gradebook's own maximum.
    pub scale: bool,
}

#[derive(Default, serde::Serialize)]
pub struct Filled {
    #[serde(skip)]
    pub bytes: Vec<u8>,
    pub column: String,
    pub filled: usize,
    /// Students whose cell was left as it was, since an answer has no score yet or they are excused.
    pub held_back: Vec<String>,
    pub matched_by_name: Vec<String>,
    pub not_in_gradebook: Vec<String>,
    pub without_submission: Vec<String>,
    pub warnings: Vec<String>,
}

impl Filled {
    /// What was done, for a terminal. `out` is the file that was written.
    pub fn summary(&self, out: &std::path::Path) -> String {
        let scores = crate::phrase::counted(self.filled, "score");
        let mut text = format!(
            "{}: {scores} filled in under {}\n",
            out.display(),
            quoted(&self.column)
        );
        let lists = [
            (
                "Left as they were, since an answer is undecided or they are excused",
                &self.held_back,
            ),
            (
                "Matched by name, since the download has no id that the gradebook knows",
                &self.matched_by_name,
            ),
            ("Graded, but not matched to one row", &self.not_in_gradebook),
            ("In the gradebook, but not graded", &self.without_submission),
        ];
        for (heading, names) in lists {
            if !names.is_empty() {
                text += &format!("{heading}:\n");
            }
            for name in names {
                text += &format!("  {}\n", super::one_line(name, 200));
            }
        }
        text
    }
}

/// The item's name, if this is the heading of a column of marks on one of the platforms.
fn item_name(heading: &str) -> Option<&str> {
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    let canvas = heading
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("))
        .filter(|(_, id)| is_number(id));
    let blackboard = heading
        .rsplit_once('|')
        .filter(|(_, id)| is_number(id))
        .map(|(name, id)| (name.split(" [").next().unwrap_or(name), id));
    canvas
        .or(blackboard)
        .or(heading.split_once(" Points Grade"))
        .map(|(name, _)| name.trim())
}

fn grade_column(
    sheet: &Spreadsheet,
    result: &AssignmentResult,
    wanted: Option<&str>,
) -> Result<usize> {
    let headings = || sheet.header.iter().enumerate();
    let items: Vec<_> = headings()
        .filter_map(|(column, heading)| Some((column, item_name(heading)?)))
        .filter(|(_, name)| !name.ends_with("Total"))
        .collect();
    let named = |names: &[&str]| {
        Vec::from_iter(
            items
                .iter()
                .filter(|(_, own)| names.iter().any(|name| words(name) == words(own)))
                .map(|item| item.0),
        )
    };
    let found = match wanted {
        Some(name) => sheet
            .column(&[name])
            .map_or_else(|| named(&[name]), |column| vec![column]),
        None => {
            let own = named(&[&result.title, &result.id]);
            let plain = sheet
                .column(&[&result.title, &result.id])
                .or(sheet.column(&["Identifier"]).and(sheet.column(&["Grade"])));
            if own.is_empty() {
                plain.map_or_else(
                    || items.iter().map(|item| item.0).collect(),
                    |column| vec![column],
                )
            } else {
                own
            }
        }
    };
    let [column] = found[..] else {
        let all = listed(
            headings()
                .filter(|(column, _)| {
                    items.is_empty() || items.iter().any(|item| item.0 == *column)
                })
                .take(30)
                .map(|(_, heading)| quoted(heading)),
            "or",
        );
        return Err(Error::new(format!(
            "{}: it is not clear which column is for {}; give `--column` one of {all}",
            sheet.path.display(),
            quoted(&result.title)
        )));
    };
    Ok(column)
}

fn number(text: &str) -> Option<f64> {
    text.trim()
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

fn maximum(sheet: &Spreadsheet, column: usize) -> Option<f64> {
    let in_heading = ["Total Pts:", "MaxPoints:"].iter().find_map(|label| {
        sheet.header[column]
            .split_once(label)?
            .1
            .split([' ', '>', ']'])
            .find(|word| !word.is_empty())
    });
    let in_row = || {
        sheet
            .rows
            .iter()
            .find(|row| row.cell(0) == "Points Possible")
            .map(|row| row.cell(column))
    };
    number(
        in_heading
            .or_else(in_row)
            .or_else(|| Some(sheet.rows.first()?.cell(sheet.column(&["Maximum Grade"])?)))?,
    )
}

pub fn fill(sheet: &Spreadsheet, result: &AssignmentResult, choices: &Choices) -> Result<Filled> {
    let column = grade_column(sheet, result, choices.column)?;
    let id_columns = choices.id_column.map_or_else(
        || sheet.id_columns(),
        |name| sheet.column(&[name]).into_iter().collect(),
    );
    if id_columns.is_empty() {
        return Err(Error::new(format!(
            "{}: no column of student ids was found; name it with `--id-column`",
            sheet.path.display()
        )));
    }
    let mut by_id: FxHashMap<(usize, String), Vec<usize>> = FxHashMap::default();
    let mut by_name: FxHashMap<Vec<String>, Vec<usize>> = FxHashMap::default();
    for (index, row) in sheet.rows.iter().enumerate() {
        id_columns.iter().for_each(|&column| {
            by_id
                .entry((column, plain_id(row.cell(column)).to_lowercase()))
                .or_default()
                .push(index)
        });
        by_name
            .entry(words(&roster::name(sheet, row)))
            .or_default()
            .push(index);
    }
    let mut filled = Filled {
        column: sheet.header[column].clone(),
        warnings: Vec::from_iter(sheet.doubt()),
        ..Filled::default()
    };
    let mut claims: Vec<Vec<&StudentResult>> = vec![Vec::new(); sheet.rows.len()];
    for student in &result.students {
        let identity = &student.identity;
        // Canvas's and Moodle's numbers mean something only in the platform's own first column of ids.
        let own_columns = if matches!(identity.platform, Some(Platform::Canvas | Platform::Moodle))
        {
            &id_columns[..1]
        } else {
            &id_columns[..]
        };
        let keys = own_columns
            .iter()
            .map(|&column| (column, &identity.id))
            .chain(
                identity
                    .other_ids
                    .iter()
                    .flat_map(|id| id_columns.iter().map(move |&column| (column, id))),
            );
        let found = keys
            .into_iter()
            .find_map(|(column, id)| by_id.get(&(column, id.to_lowercase())));
        // Brightspace's downloads carry no id that its gradebook knows.
        let named = identity
            .name
            .as_ref()
            .filter(|_| found.is_none() && identity.platform == Some(Platform::Brightspace))
            .and_then(|name| by_name.get(&words(name)));
        match found.or(named).map(Vec::as_slice) {
            Some(&[row]) => claims[row].push(student),
            _ => filled.not_in_gradebook.push(student.label()),
        }
        filled.matched_by_name.extend(
            named
                .filter(|rows| rows.len() == 1)
                .map(|_| student.label()),
        );
    }
    let (own_maximum, sheet_maximum) = (
        result
            .students
            .first()
            .map_or(0.0, |student| student.max_score.0),
        maximum(sheet, column),
    );
    let factor = match sheet_maximum.filter(|&most| most != own_maximum && own_maximum > 0.0) {
        Some(most) if choices.scale => most / own_maximum,
        None if choices.scale && sheet_maximum.is_none() => {
            return Err(Error::new(format!(
                "{}: the gradebook states no maximum to scale to",
                sheet.path.display()
            )));
        }
        other => {
            filled.warnings.extend(other.map(|most| {
                format!(
                    "the column is out of {most} and the assignment out of {own_maximum}; \
                `--scale` would convert the scores"
                )
            }));
            1.0
        }
    };
    let has_decimal_comma = |row: &Row| {
        row.cells
            .iter()
            .any(|cell| cell.contains(',') && number(cell).is_some())
    };
    let decimal_mark = if sheet.rows.iter().any(has_decimal_comma) && sheet.separator != ',' {
        ","
    } else {
        "."
    };
    let mut changes = Vec::new();
    for (row, students) in sheet.rows.iter().zip(claims) {
        match students[..] {
            [] if id_columns.iter().all(|&column| row.cell(column).is_empty()) => {}
            [] => filled.without_submission.push(
                format!("{} ({})", roster::name(sheet, row), row.cell(id_columns[0]))
                    .trim()
                    .to_owned(),
            ),
            [student]
                if student.pending.is_some() || row.cell(column).eq_ignore_ascii_case("EX") =>
            {
                filled.held_back.push(student.label())
            }
            [student] => changes.push((
                row,
                Points((student.score.0 * factor * 100.0).round() / 100.0)
                    .to_string()
                    .replace('.', decimal_mark),
            )),
            _ => filled
                .not_in_gradebook
                .extend(students.iter().map(|student| student.label())),
        }
    }
    filled
        .matched_by_name
        .retain(|label| !filled.not_in_gradebook.contains(label));
    Ok(Filled {
        bytes: sheet.with_cells(column, &changes),
        filled: changes.len(),
        ..filled
    })
}
