//! How the files that an assignment names are fetched.

use std::path::Path;

use super::SourceFile;
use crate::error::{Error, Result};

pub trait Resolver {
    /// The file at this path, or `None` if there is none.
    fn read(&self, path: &Path) -> Result<Option<SourceFile>>;
}

/// For an assignment that is given as text, and so has no folder.
pub struct NoFiles;

impl Resolver for NoFiles {
    fn read(&self, path: &Path) -> Result<Option<SourceFile>> {
        Err(Error::io("read", path)(
            "an assignment that is given as text can name no file",
        ))
    }
}

pub fn is_toml(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}
