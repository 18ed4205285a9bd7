//! A fault of our own on one answer must not cost the class its marks.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// What `work` returns, or `None` if it panics.
///
/// The caller must hand whatever it concerned to staff. The panic's place still goes to standard
/// error, so that it can be reported.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
