//! Counts how far scans look ahead, so that a test can tell linear reading from quadratic without
//! a clock. Outside tests nothing is counted, and these functions cost nothing extra.
//!
//! A scan that may start at every character of a text should search with [`find`], or call
//! [`charge`] as it goes. The meter sees no other scan.

#[cfg(test)]
use std::cell::Cell;

#[cfg(test)]
thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// Like `str::find`, at one step for each character that is looked at.
#[inline]
pub fn find(text: &str, is_wanted: impl Fn(char) -> bool) -> Option<usize> {
    text.find(|character| {
        charge(1);
        is_wanted(character)
    })
}

#[cfg(not(test))]
#[inline]
pub fn charge(_steps: usize) {}

#[cfg(test)]
pub fn charge(steps: usize) {
    STEPS.set(STEPS.get() + steps);
}

/// The steps that `work` is charged on this thread.
#[cfg(test)]
pub fn steps_of(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}
