//! Filling in the gradebook that an instructor exported from Canvas, Moodle, Blackboard or
//! Brightspace.

mod column;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use column::GradeColumn;

use super::one_line;
use crate::course::identity::Platform;
use crate::course::notice::names_in_words;
use crate::course::roster::register::{Match, Register};
use crate::course::spreadsheet::Spreadsheet;
use crate::error::Result;
use crate::grade::results::{AssignmentResult, StudentResult};
use crate::phrase::{counted, quoted};
use crate::question::Status;

const LONGEST_LABEL: usize = 200;

#[derive(Default)]
pub struct Choices<'a> {
    pub column: Option<&'a str>,
    pub id_column: Option<&'a str>,
    /// Whether to bring scores to the gradebook's own maximum.
    pub scale: bool,
    /// Whether staff vouch that no unmatched work is an absent student's.
    pub zero_absent: bool,
}

#[derive(Default, serde::Serialize)]
pub struct Filled {
    #[serde(skip)]
    pub bytes: Vec<u8>,
    pub column: String,
    pub filled: usize,
    /// Students whose cell was left as it was, for any of the next three reasons.
    pub held_back: Vec<String>,
    pub undecided: Vec<String>,
    pub excused: Vec<String>,
    pub with_unmatched_work: Vec<String>,
    /// Students with no work, whose cell was left as it was since some work may be theirs.
    pub absence_in_doubt: Vec<String>,
    /// Students with no work, whose cell was left since their row has a mark or a submission.
    pub absence_contradicted: Vec<String>,
    pub zero_for_absence: Vec<String>,
    pub matched_by_name: Vec<String>,
    /// Students who were given the mark of work that may be a whole group's.
    pub perhaps_teams: Vec<String>,
    pub not_in_gradebook: Vec<String>,
    /// Those of `not_in_gradebook` who fit several rows, or share one.
    pub ambiguous: Vec<String>,
    pub without_submission: Vec<String>,
    pub warnings: Vec<String>,
}

impl Filled {
    /// What was done, for a terminal. `out` is the file that was written.
    pub fn summary(&self, out: &Path) -> String {
        let mut text = format!(
            "{}: {} filled in under {}\n",
            out.display(),
            counted(self.filled, "score"),
            quoted(&self.column)
        );
        let lists = [
            (
                "Left as they were, since an answer is undecided (`grader review` settles it)",
                &self.undecided,
            ),
            ("Left as they were, since they are excused", &self.excused),
            (
                "Left as they were, since there is unmatched work under their id too",
                &self.with_unmatched_work,
            ),
            (
                "Given no 0, since unmatched work may be theirs (if none is, add `--zero-absent`)",
                &self.absence_in_doubt,
            ),
            (
                "Given no 0, since their row has a mark or a submission (`--zero-absent` overrules it)",
                &self.absence_contradicted,
            ),
            (
                "Given 0, since they handed in nothing",
                &self.zero_for_absence,
            ),
            (
                "Matched by name, since the download has no id that the gradebook knows",
                &self.matched_by_name,
            ),
            (
                "Not named for this student, so perhaps a group's work (grade with a `--roster` \
                 that has `group_name`)",
                &self.perhaps_teams,
            ),
            ("Graded, but not matched to one row", &self.not_in_gradebook),
            (
                "Of those, these fit several rows or share one (`--id-column` may settle it)",
                &self.ambiguous,
            ),
            ("In the gradebook, but not graded", &self.without_submission),
        ];
        for (heading, names) in lists {
            if !names.is_empty() {
                text += &format!("{heading}:\n");
            }
            for name in names {
                text += &format!("  {}\n", one_line(name, LONGEST_LABEL));
            }
        }
        text
    }

    fn note(&mut self, student: &StudentResult, found: &Match) {
        match found {
            Match::ById(_) | Match::Team(_) => {}
            Match::ByName(_) => self.matched_by_name.push(student.label()),
            Match::PerhapsTeam(_) => self.perhaps_teams.push(student.label()),
            Match::Nobody => self.not_in_gradebook.push(student.label()),
            Match::Ambiguous => {
                self.not_in_gradebook.push(student.label());
                self.ambiguous.push(student.label());
            }
        }
    }
}

/// Who goes in each row.
struct Seating<'a> {
    by_row: Vec<Option<&'a StudentResult>>,
    is_all_work_matched: bool,
    /// The ids, such as `cy`, beside which there is unmatched work like `late/cy`.
    with_unmatched_twin: BTreeSet<&'a str>,
}

pub fn fill(sheet: &Spreadsheet, result: &AssignmentResult, choices: &Choices) -> Result<Filled> {
    let class = Vec::from_iter(result.students.iter().map(|student| &student.identity));
    let register = Register::new(sheet, &class, choices.id_column)?;
    let platform = register.columns.platform;
    let column = GradeColumn::find(sheet, platform, result, choices.column)?;
    let Some(&(first_ids, _)) = register.columns.ids.first() else {
        return Err(sheet.fault("no column of student ids was found; name it with `--id-column`"));
    };
    if register
        .columns
        .ids
        .iter()
        .any(|(ids, _)| *ids == column.index)
    {
        return Err(sheet.fault("that column holds ids; give `--column` the one for the marks"));
    }

    let heading = &sheet.header[column.index];
    let mut filled = Filled {
        column: heading.clone(),
        warnings: Vec::from_iter(sheet.doubt()),
        ..Filled::default()
    };
    filled
        .warnings
        .extend(import_warning(sheet, platform, heading));
    filled.warnings.extend(uneven_teams(result));
    if choices.column.is_none() {
        filled
            .warnings
            .extend(column::other_number(heading, result));
    }
    let factor = scale_factor(sheet, &column, result, choices.scale, &mut filled.warnings)?;
    let seating = seat(&register, result, &mut filled);

    if seating.by_row.iter().all(Option::is_none) {
        let warning = "nobody in the last run is in this gradebook; was that run of another class?";
        filled.warnings.push(warning.to_owned());
    }

    let mut changes = Vec::new();
    for ((row, person), student) in sheet.rows.iter().zip(&register.people).zip(seating.by_row) {
        let Some(student) = student else {
            if register
                .columns
                .ids
                .iter()
                .any(|(ids, _)| !row.cell(*ids).is_empty())
            {
                let name = person.name.as_deref().unwrap_or_default();
                let label = format!("{name} ({})", row.cell(first_ids));
                filled.without_submission.push(label.trim().to_owned());
            }
            continue;
        };
        let is_excused = row.cell(column.index).eq_ignore_ascii_case("EX");
        let is_set_by_staff = student.answers.iter().all(|answer| answer.overridden);
        let gets_zeros = is_absent(student, result) && !is_set_by_staff;
        let is_in_doubt = student.pending.is_some() || !seating.is_all_work_matched;
        let has_a_twin = seating
            .with_unmatched_twin
            .contains(student.identity.id.as_str());
        if is_excused || has_a_twin || student.pending.is_some() && !gets_zeros {
            filled.held_back.push(student.label());
            let with_the_same_reason = if is_excused {
                &mut filled.excused
            } else if has_a_twin {
                &mut filled.with_unmatched_work
            } else {
                &mut filled.undecided
            };
            with_the_same_reason.push(student.label());
        } else if gets_zeros && is_in_doubt && !choices.zero_absent {
            filled.absence_in_doubt.push(student.label());
        } else if gets_zeros && column.shows_work(row) && !choices.zero_absent {
            filled.absence_contradicted.push(student.label());
        } else {
            // Staff may have marked one problem that was handed in on paper.
            if gets_zeros && student.score.0 == 0.0 {
                filled.zero_for_absence.push(student.label());
            }
            changes.push((row, column.written(student.score.0 * factor)));
        }
    }
    filled.filled = changes.len();
    filled.bytes = sheet.with_cells(column.index, &changes);
    Ok(filled)
}

fn seat<'a>(register: &Register, result: &'a AssignmentResult, filled: &mut Filled) -> Seating<'a> {
    let (absent, present): (Vec<_>, Vec<_>) = result
        .students
        .iter()
        .partition(|student| is_absent(student, result));
    let find_all = |students: &[&StudentResult]| {
        register.find_all(&Vec::from_iter(
            students.iter().map(|student| &student.identity),
        ))
    };
    let (of_work, of_absent) = (find_all(&present), find_all(&absent));
    let mut by_row = vec![None; register.people.len()];
    let mut with_unmatched_twin = BTreeSet::new();
    // Work comes first: the gradebook may know whose it is where the roster did not.
    for (student, found) in present
        .iter()
        .zip(&of_work)
        .chain(absent.iter().zip(&of_absent))
    {
        if !is_absent(student, result) || !found.rows().is_empty() {
            filled.note(student, found);
        }
        if found.rows().is_empty()
            && let Some((_, id)) = student.identity.id.rsplit_once('/')
        {
            with_unmatched_twin.insert(id);
        }
        for &row in found.rows() {
            by_row[row].get_or_insert(*student);
        }
    }
    Seating {
        by_row,
        with_unmatched_twin,
        is_all_work_matched: of_work.iter().all(Match::is_complete),
    }
}

/// Whether only the roster knows the student.
fn is_absent(student: &StudentResult, result: &AssignmentResult) -> bool {
    if result.layout.is_some() {
        return student.identity.absence.is_some();
    }
    // Results without a layout are from before absence was recorded.
    let has_no_answer = student
        .answers
        .iter()
        .all(|answer| answer.status == Status::Missing);
    student.identity.platform.is_none() && has_no_answer && student.unused_files.is_empty()
}

fn scale_factor(
    sheet: &Spreadsheet,
    column: &GradeColumn,
    result: &AssignmentResult,
    is_wanted: bool,
    warnings: &mut Vec<String>,
) -> Result<f64> {
    if let Some(text) = &column.unreadable_maximum {
        let fault = format!("the column's maximum, {}, is not a number", quoted(text));
        if is_wanted {
            return Err(sheet.fault(&fault));
        }
        warnings.push(fault);
    }
    let ours = result
        .students
        .first()
        .map_or(0.0, |student| student.max_score.0);
    let theirs = match column.maximum {
        Some(maximum) if maximum > 0.0 || !is_wanted => maximum,
        _ if is_wanted => return Err(sheet.fault("the gradebook states no maximum to scale to")),
        _ => return Ok(1.0),
    };
    if theirs == ours || ours == 0.0 {
        return Ok(1.0);
    }
    if is_wanted {
        return Ok(theirs / ours);
    }
    warnings.push(format!(
        "the column is out of {theirs} and the assignment out of {ours}; `--scale` would convert \
         the scores"
    ));
    Ok(1.0)
}

/// An override is for one student, and staff may have meant it for the team.
fn uneven_teams(result: &AssignmentResult) -> Option<String> {
    let mut scores = BTreeMap::new();
    let mut uneven = BTreeSet::new();
    for student in &result.students {
        if let Some(team) = &student.identity.team
            && *scores.entry(&team.id).or_insert(student.score) != student.score
        {
            uneven.insert(&team.name);
        }
    }
    if uneven.is_empty() {
        return None;
    }
    Some(format!(
        "the members of {} have different scores, since an override is for one student only",
        names_in_words(&Vec::from_iter(uneven))
    ))
}

/// Why the platform would not take the file as it should.
fn import_warning(
    sheet: &Spreadsheet,
    platform: Option<Platform>,
    heading: &str,
) -> Option<String> {
    let text = match platform? {
        Platform::Moodle if sheet.separator != ',' || !sheet.is_utf8() => {
            "Moodle expects a worksheet in UTF-8 with commas, and this one has been saved \
             otherwise; fill in the file as it was downloaded"
        }
        Platform::Blackboard if !heading.contains('|') => {
            "this heading has no column id after a `|`, so Blackboard would make a new column \
             worth no points"
        }
        _ => return None,
    };
    Some(text.to_owned())
}
