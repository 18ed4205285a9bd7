//! The progress bar of a class.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Most classes are graded sooner than this, and a bar would only flicker.
const QUIET_TIME: Duration = Duration::from_millis(500);

pub struct Progress {
    bar: ProgressBar,
    started: Instant,
    done: AtomicU64,
}

impl Progress {
    pub fn new(assignment: &str, students: usize) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} students")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(students as u64)
            .with_style(style)
            .with_message(assignment.to_owned());
        Self {
            bar,
            started: Instant::now(),
            done: AtomicU64::new(0),
        }
    }

    pub fn count_student(&self) {
        let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
        if self.started.elapsed() > QUIET_TIME {
            self.bar.set_position(done);
        }
    }

    pub fn finish(self) {
        self.bar.finish_and_clear();
    }
}
