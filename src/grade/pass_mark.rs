//! Whether a student's work is good enough, as far as that is known yet.

use super::results::StudentResult;

/// From best to worst, so that the worst of a class is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Passes,
    /// It turns on answers that wait for staff.
    Open,
    Fails,
}

/// What the assignment itself leaves to staff counts neither way.
pub fn against_pass_mark(student: &StudentResult, percent: f64) -> Standing {
    let for_staff = student
        .answers
        .iter()
        .filter(|answer| answer.is_for_staff());
    let points_for_staff: f64 = for_staff.map(|answer| answer.max_score.0).sum();
    // The margin keeps a score exactly at the pass mark from failing by a rounding error.
    let needed = (student.max_score.0 - points_for_staff) * percent / 100.0 - 1e-9;
    let still_open = student.pending.unwrap_or_default().0 - points_for_staff;
    if student.score.0 >= needed {
        Standing::Passes
    } else if student.score.0 + still_open >= needed {
        Standing::Open
    } else {
        Standing::Fails
    }
}

/// The same, where every answer must have all of its points.
pub fn against_full_marks(student: &StudentResult) -> Standing {
    let mut standing = Standing::Passes;
    for answer in &student.answers {
        if answer.is_full() || answer.is_for_staff() {
            continue;
        }
        if answer.score.is_some() {
            return Standing::Fails;
        }
        standing = Standing::Open;
    }
    standing
}
