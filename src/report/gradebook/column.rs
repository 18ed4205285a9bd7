//! The gradebook's column for an assignment, its maximum, and how it writes a number.

use unicode_normalization::UnicodeNormalization;

use crate::course::headings::{GRADE, MAXIMUM_GRADE, SCALE};
use crate::course::identity::Platform;
use crate::course::roster::is_points_row;
use crate::course::spreadsheet::{Row, Spreadsheet};
use crate::document::ids::words;
use crate::document::names::is_number;
use crate::error::Result;
use crate::grade::results::{AssignmentResult, Points};
use crate::phrase::{listed, quoted};

const MOST_HEADINGS_OFFERED: usize = 30;
/// How Moodle's status of a submission opens.
const SUBMITTED: [&str; 2] = ["Submitted", "Zur Bewertung abgegeben"];

pub struct GradeColumn {
    pub index: usize,
    pub maximum: Option<f64>,
    /// What stands in the maximum's place, if it is no number.
    pub unreadable_maximum: Option<String>,
    has_decimal_comma: bool,
}

impl GradeColumn {
    /// `platform` is the one whose export the sheet is, and `wanted` the heading that staff gave.
    pub fn find(
        sheet: &Spreadsheet,
        platform: Option<Platform>,
        result: &AssignmentResult,
        wanted: Option<&str>,
    ) -> Result<Self> {
        let is_worksheet =
            platform == Some(Platform::Moodle) || sheet.column(&["identifier"]).is_some();
        if is_worksheet && sheet.column(SCALE).is_some() {
            return Err(sheet.fault(
                "this assignment is graded on a scale, so Moodle would skip every number; set its \
                 grade type to points, and download the worksheet again",
            ));
        }
        let index = match candidates(sheet, is_worksheet, result, wanted)[..] {
            [index] => index,
            _ => {
                return Err(sheet.fault(&format!(
                    "it is not clear which column is for {}; give `--column` one of {}",
                    quoted(&result.title),
                    offered_headings(sheet)
                )));
            }
        };
        let maximum = maximum_text(sheet, index, is_worksheet);
        let unreadable = maximum.filter(|text| !text.is_empty() && number(text).is_none());

        // Where commas part the cells, one in another column's number may only group its digits.
        let is_comma_decimal =
            |cell: &str| cell.rfind(',') > cell.rfind('.') && number(cell).is_some();
        let mut all_cells = sheet.rows.iter().flat_map(|row| &row.cells);
        let has_decimal_comma = maximum.is_some_and(is_comma_decimal)
            || sheet.separator != ',' && all_cells.any(|cell| is_comma_decimal(cell));
        Ok(Self {
            index,
            maximum: maximum.and_then(number),
            unreadable_maximum: unreadable.map(str::to_owned),
            has_decimal_comma,
        })
    }

    /// Whether the row has a mark already, or Moodle says that something was handed in.
    pub fn shows_work(&self, row: &Row) -> bool {
        let says_submitted =
            |cell: &String| SUBMITTED.iter().any(|status| cell.starts_with(status));
        number(row.cell(self.index)).is_some_and(|mark| mark > 0.0)
            || row.cells.iter().any(says_submitted)
    }

    /// To two decimals, which is all that the platforms keep.
    pub fn written(&self, score: f64) -> String {
        let text = Points((score * 100.0).round() / 100.0).to_string();
        if self.has_decimal_comma {
            text.replace('.', ",")
        } else {
            text
        }
    }
}

/// A warning if the column is for `Homework 10`, and the assignment is `Homework 1`.
pub fn other_number(heading: &str, result: &AssignmentResult) -> Option<String> {
    let theirs = words(item_name(heading)?)
        .into_iter()
        .find(|word| is_number(word))?;
    let mut ours = [words(&result.title), words(&result.id)].concat();
    ours.retain(|word| is_number(word));
    if ours.is_empty() || ours.contains(&theirs) {
        return None;
    }
    Some(format!(
        "the only column, {}, has another number than {}; check that it is the right one",
        quoted(heading),
        quoted(&result.title)
    ))
}

fn candidates(
    sheet: &Spreadsheet,
    is_worksheet: bool,
    result: &AssignmentResult,
    wanted: Option<&str>,
) -> Vec<usize> {
    let names = match wanted {
        Some(name) => vec![name],
        None => vec![result.title.as_str(), &result.id],
    };
    let items = items(sheet);
    let is_named = |item: &&(usize, &str)| names.iter().any(|name| words(name) == words(item.1));
    let named_items = Vec::from_iter(items.iter().filter(is_named).map(|item| item.0));
    let headed = Vec::from_iter(sheet.column(&names));
    let best_first = match wanted {
        Some(_) => vec![headed, named_items],
        None if is_worksheet => vec![headed, Vec::from_iter(worksheet_grade(sheet)), named_items],
        None => vec![
            named_items,
            headed,
            items.iter().map(|item| item.0).collect(),
        ],
    };
    best_first
        .into_iter()
        .find(|columns| !columns.is_empty())
        .unwrap_or_default()
}

/// The columns of marks, each with its item's name.
fn items(sheet: &Spreadsheet) -> Vec<(usize, &str)> {
    let headings = sheet.header.iter().enumerate();
    let items = headings.filter_map(|(column, heading)| Some((column, item_name(heading)?)));
    // Blackboard heads its totals like items.
    items.filter(|(_, name)| !name.ends_with("Total")).collect()
}

fn item_name(heading: &str) -> Option<&str> {
    // Canvas: `HW 2 (5507)`.
    if let Some((name, id)) = heading
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("))
        && is_number(id)
    {
        return Some(name.trim());
    }
    // Blackboard: `HW 2 [Total Pts: 20 Score] |660142`.
    if let Some((described, id)) = heading.rsplit_once('|')
        && is_number(id)
    {
        return described.split(" [").next().map(str::trim);
    }
    // Brightspace: `HW 2 Points Grade <Numeric MaxPoints:20>`.
    let (name, _) = heading.split_once(" Points Grade")?;
    Some(name.trim())
}

fn offered_headings(sheet: &Spreadsheet) -> String {
    let mut columns = Vec::from_iter(items(sheet).iter().map(|item| item.0));
    if columns.is_empty() {
        columns.extend(0..sheet.header.len());
    }
    columns.truncate(MOST_HEADINGS_OFFERED);
    listed(
        columns.iter().map(|&column| quoted(&sheet.header[column])),
        "or",
    )
}

/// In any language, a worksheet has the grade just before the maximum.
fn worksheet_grade(sheet: &Spreadsheet) -> Option<usize> {
    if let Some(column) = sheet.column(GRADE) {
        return Some(column);
    }
    let column = worksheet_maximum(sheet)?.checked_sub(1)?;
    sheet
        .values(column)
        .all(|cell| number(cell).is_some())
        .then_some(column)
}

/// By its heading, or else as the one column that has the same `20.00` in every row.
fn worksheet_maximum(sheet: &Spreadsheet) -> Option<usize> {
    if let Some(column) = sheet.column(MAXIMUM_GRADE) {
        return Some(column);
    }
    let first = sheet.rows.first()?;
    let is_constant = |column: usize| {
        let cell = first.cell(column);
        let is_decimal = cell.contains(['.', ',']) && number(cell).is_some_and(|most| most > 0.0);
        is_decimal && sheet.rows.iter().all(|row| row.cell(column) == cell)
    };
    // The grades before it are constant too if everybody has the same.
    let is_maximum = |column: &usize| is_constant(*column) && !is_constant(column + 1);
    match Vec::from_iter((0..sheet.header.len()).filter(is_maximum))[..] {
        [column] => Some(column),
        _ => None,
    }
}

fn maximum_text(sheet: &Spreadsheet, column: usize, is_worksheet: bool) -> Option<&str> {
    for label in ["Total Pts:", "MaxPoints:"] {
        if let Some((_, rest)) = sheet.header[column].split_once(label) {
            return rest.trim_start().split([' ', '>', ']']).next();
        }
    }
    if let Some(row) = sheet.rows.iter().find(|row| is_points_row(row)) {
        return Some(row.cell(column));
    }
    let maximum = match is_worksheet {
        true => worksheet_maximum(sheet).filter(|maximum| *maximum != column)?,
        false => sheet.column(MAXIMUM_GRADE)?,
    };
    sheet.values(maximum).next()
}

/// As Canvas reads one: the last `.` or `,` is the decimal mark.
fn number(text: &str) -> Option<f64> {
    let mut text = String::from_iter(text.trim().nfkc());
    if let Some((whole, fraction)) = text.rsplit_once(['.', ',']) {
        text = format!("{}.{fraction}", whole.replace(['.', ','], ""));
    }
    text.parse().ok().filter(|number: &f64| number.is_finite())
}
