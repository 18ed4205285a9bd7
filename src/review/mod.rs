//! The staff's page, on which they settle what the grader could not.
//!
//! `server` listens, `access` turns strangers away, and `routes` hands each request to the file that
//! answers it. All that is decided goes to the overrides file at once, and is read back from there,
//! so the page shows just what `grader grade` would give. The page's own files are in `page/`.

mod access;
mod answer;
mod bench;
mod decide;
mod files;
mod overview;
mod queue;
mod reading;
mod routes;
mod server;
pub mod session;

pub use overview::similar;
pub use server::Server;
