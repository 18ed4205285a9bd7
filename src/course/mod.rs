//! Finding and reading a course's files: grader.toml, assignments, rosters and class downloads.

pub mod config;
pub mod files;
pub mod format1;
pub mod headings;
pub mod identity;
pub mod intake;
mod locked;
pub mod notice;
pub mod overrides;
pub mod roster;
pub mod spreadsheet;
pub mod starter;
pub mod submissions;
