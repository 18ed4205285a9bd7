//! Self-contained HTML pages: one for each student, its twin for staff, and one for the class.
//!
//! Each page is a struct that holds what its template, beside it in this folder, shows. A template
//! also sees the names that its struct's file imports. The templates escape everything but the
//! drawings, which escape their own text.

mod class;
pub mod figure;
mod prose;
mod student;

use askama::Template;

pub use self::class::class;
pub use self::student::{Drawings, student};
use crate::error::{Error, Result};

fn rendered(page: &impl Template) -> Result<String> {
    page.render()
        .map_err(|cause| Error::new(format!("cannot write a page: {cause}")))
}
