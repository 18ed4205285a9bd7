//! Output for CI: JUnit XML, GitHub's annotations, and a Markdown job summary, each within its
//! platform's limits.

mod github;
mod junit;
mod markdown;

use std::env;
use std::path::MAIN_SEPARATOR;

pub use self::github::github;
pub use self::junit::junit;
pub use self::markdown::{markdown, markdown_table};
use crate::grade::results::AnswerResult;

/// The answer's file as a path from the working folder, which is what CI platforms link to.
fn linked_path(answer: &AnswerResult) -> Option<String> {
    let mut path = answer.source.as_ref()?.disk_path.as_deref()?;
    if let Ok(working_folder) = env::current_dir() {
        path = path.strip_prefix(working_folder).unwrap_or(path);
    }
    path = path.strip_prefix(".").unwrap_or(path);
    Some(path.to_string_lossy().replace(MAIN_SEPARATOR, "/"))
}
