//! One graded class, kept in step with the staff's files.
//!
//! Before each request the files are read again. A change to the overrides is applied at once. A
//! change to the assignment, or to whose a file is, grades the class anew. While a file has a fault,
//! the last sound results stay, and the page shows the fault.

use std::path::PathBuf;
use std::sync::Arc;

use crate::assignment::Assignment;
use crate::course::config::Course;
use crate::course::intake::Intake;
use crate::course::overrides::{self, Addition, Handover, Override, Overrides};
use crate::course::spreadsheet::Spreadsheet;
use crate::course::submissions::Layout;
use crate::digest::{Digest, digest};
use crate::error::{Error, Result};
use crate::grade::Memo;
use crate::grade::class::{Grader, Settled};
use crate::grade::marks::Marks;
use crate::grade::results::StudentResult;
use crate::phrase::quoted;
use crate::threads;

/// Where a class is, as the command line gave it.
#[derive(Clone)]
pub struct Place {
    pub assignment: PathBuf,
    pub submissions: PathBuf,
    pub layout: Option<Layout>,
    pub roster: Option<PathBuf>,
    pub late_penalty: Option<f64>,
    /// The folder that holds each assignment's folder of reports.
    pub reports: Option<PathBuf>,
    /// Files that were handed out, and so are no evidence of copying.
    pub starters: Vec<PathBuf>,
}

/// The class at one moment. A request may keep it for as long as it needs, and sees no change.
#[derive(Clone)]
pub struct View {
    pub place: Place,
    pub course: Course,
    pub assignment: Arc<Assignment>,
    pub intake: Intake,
    /// Before any decision of the staff's.
    pub automatic: Arc<Vec<StudentResult>>,
    pub settled: Settled,
    memos: Vec<Memo>,
}

pub struct Session {
    view: Arc<View>,
    seen: Stamps,
    /// Why the files as they now stand cannot be used.
    pub fault: Option<Error>,
    /// The marks that the last change to the assignment changed.
    pub changes: Vec<String>,
    /// Counts the times that the view was replaced, so that a page can tell.
    pub version: usize,
    /// What has been written, for undoing. One that was undone is `None`.
    pub additions: Vec<Option<Addition>>,
}

/// Of the files' content, since a clock may be too coarse to show a quick edit.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamps {
    assignment: Digest,
    overrides: Digest,
}

impl Place {
    pub fn load(&self) -> Result<(Course, Assignment)> {
        let course = Course::find(Some(&self.assignment), Some(&self.submissions))?;
        let mut assignment = course.load(&self.assignment, None)?;
        assignment.late_penalty = self.late_penalty.or(assignment.late_penalty);
        Ok((course, assignment))
    }

    fn roster<'a>(&'a self, course: &'a Course) -> Option<&'a PathBuf> {
        self.roster.as_ref().or(course.roster.as_ref())
    }
}

impl View {
    /// `memos` are those of an earlier view of the same assignment, if there is one.
    fn graded(
        place: Place,
        course: Course,
        assignment: Arc<Assignment>,
        memos: Option<Vec<Memo>>,
    ) -> Result<Self> {
        let memos = memos.unwrap_or_else(|| {
            assignment
                .problems
                .iter()
                .map(|_| Memo::default())
                .collect()
        });
        let pool = threads::pool(None, course.options.settings.limits.nesting)?;
        pool.install(|| {
            let limits = course.file_limits;
            let mut intake =
                Intake::of_class(&place.submissions, &assignment, limits, place.layout)?;
            intake.read_overrides(&course, &assignment)?;
            if let Some(roster) = place.roster(&course) {
                intake.apply_roster(&Spreadsheet::read(roster)?)?;
            }
            let grader = Grader::remembering(&assignment, limits, true, &memos);
            let automatic = grader.students(&intake, || {});
            let settled = grader.settled(automatic.clone(), &intake);
            Ok(Self {
                automatic: Arc::new(automatic),
                place,
                course,
                assignment,
                intake,
                settled,
                memos,
            })
        })
    }

    pub fn grader(&self) -> Grader<'_> {
        Grader::remembering(&self.assignment, self.course.file_limits, true, &self.memos)
    }

    pub fn student(&self, id: &str) -> Result<usize> {
        let found = self
            .automatic
            .binary_search_by(|student| student.identity.id.as_str().cmp(id));
        found.map_err(|_| Error::new(format!("this class has no student {}", quoted(id))))
    }

    pub fn problem(&self, id: &str) -> Result<usize> {
        let found = self
            .assignment
            .problems
            .iter()
            .position(|problem| problem.id == id);
        found.ok_or_else(|| Error::new(format!("there is no problem {}", quoted(id))))
    }

    /// The gist of what staff have decided about an answer. It is empty if they have not.
    pub fn decided(&self, student: usize, problem: usize) -> String {
        let decision = self.settled.in_force.get(&(student, problem));
        decision.map(Override::gist).unwrap_or_default()
    }

    /// Applies other overrides. Only the answers that staff had decided are copied anew, since
    /// copying a large class would take longer than all else that a decision needs.
    fn resettle(&mut self, overrides: Overrides) {
        self.intake.overrides = overrides;
        let mut students = std::mem::take(&mut self.settled.result.students);
        for &(student, problem) in self.settled.in_force.keys() {
            let (settled, automatic) = (&mut students[student], &self.automatic[student]);
            settled.answers[problem] = automatic.answers[problem].clone();
            settled.unused_files.clone_from(&automatic.unused_files);
        }
        self.settled = self.grader().settled(students, &self.intake);
    }

    fn stamps(&self) -> Stamps {
        let mut sources = vec![&self.place.assignment];
        sources.extend(&self.assignment.files);
        sources.extend(&self.course.file);
        sources.extend(self.place.roster(&self.course));
        let overrides = overrides::paths(&self.course, &self.assignment).unwrap_or_default();
        Stamps {
            assignment: stamp(sources),
            overrides: stamp(&overrides),
        }
    }
}

/// A file that cannot be read counts as empty here. Loading it will say what is wrong.
fn stamp<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Digest {
    let of_file = |path| digest(&[&std::fs::read(path).unwrap_or_default()]);
    digest(&[Vec::from_iter(paths.into_iter().map(of_file)).as_flattened()])
}

impl Session {
    pub fn open(place: Place) -> Result<Self> {
        let (course, assignment) = place.load()?;
        let view = View::graded(place, course, Arc::new(assignment), None)?;
        Ok(Self {
            // Unknown, since a file may have changed while the class was being graded.
            seen: Stamps {
                overrides: Digest::default(),
                ..view.stamps()
            },
            view: Arc::new(view),
            fault: None,
            changes: Vec::new(),
            version: 0,
            additions: Vec::new(),
        })
    }

    pub fn view(&self) -> Arc<View> {
        self.view.clone()
    }

    /// Catches up with any change to the staff's files.
    pub fn refresh(&mut self) {
        let now = self.view.stamps();
        if now == self.seen {
            return;
        }
        // After a fault, the assignment in the view may not be the one in the file.
        let outcome = if now.assignment != self.seen.assignment || self.fault.is_some() {
            self.regrade()
        } else {
            self.reread_overrides()
        };
        self.seen = now;
        self.fault = outcome.err();
    }

    fn reread_overrides(&mut self) -> Result<()> {
        let view = &self.view;
        let overrides = overrides::read(&view.course, &view.assignment)?;
        let blocks =
            |handovers: &[Handover]| Vec::from_iter(handovers.iter().map(Handover::to_toml));
        if blocks(&overrides.handovers) == blocks(&view.intake.overrides.handovers) {
            Arc::make_mut(&mut self.view).resettle(overrides);
            self.version += 1;
            return Ok(());
        }
        let regraded = View::graded(
            view.place.clone(),
            view.course.clone(),
            view.assignment.clone(),
            Some(view.memos.clone()),
        )?;
        self.replace(regraded);
        Ok(())
    }

    /// Reads everything again, the submissions too.
    pub fn regrade(&mut self) -> Result<()> {
        let place = self.view.place.clone();
        let (course, assignment) = place.load()?;
        let view = View::graded(place, course, Arc::new(assignment), None)?;
        let marks = |view: &View| Marks::of([&view.settled.result]);
        self.changes = marks(&self.view).changes_to(&marks(&view));
        self.replace(view);
        Ok(())
    }

    fn replace(&mut self, view: View) {
        self.view = Arc::new(view);
        self.version += 1;
    }
}
