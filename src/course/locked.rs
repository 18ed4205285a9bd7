//! Changing a file that several people may be changing at once.
//!
//! The new content replaces the old in one step, so a reader needs no lock and a kill loses
//! nothing. A lock on the file itself would go with the file that is replaced, so its folder is
//! locked.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::files;
use crate::error::{Error, Result};

/// Stands in where a folder cannot be locked: on Windows, and on some network drives.
const LOCK_FILE: &str = ".lock";

/// Replaces the file by what `change` makes of its bytes, or of `None` if there is no file yet.
///
/// A link is written through, and the file keeps its permissions.
pub fn update(path: &Path, change: impl FnOnce(Option<Vec<u8>>) -> Result<Vec<u8>>) -> Result<()> {
    let target = resolved(path)?;
    let folder = target.parent().unwrap_or(Path::new("."));
    // It is released when this is dropped, or when the process ends.
    let _lock = lock(folder).map_err(Error::io("lock", path))?;
    if !files::is_there(&target)? {
        return files::write(&target, change(None)?);
    }
    if target
        .metadata()
        .is_ok_and(|metadata| metadata.permissions().readonly())
    {
        return Err(Error::io("write", path)("it is read-only"));
    }
    files::write(&target, change(Some(files::read_bytes(path)?))?)
}

/// The path with its links followed. Its folder is made if need be.
fn resolved(path: &Path) -> Result<PathBuf> {
    if files::is_there(path)? {
        return path.canonicalize().map_err(Error::io("read", path));
    }
    let absolute = std::path::absolute(path).map_err(Error::io("find", path))?;
    std::fs::create_dir_all(absolute.parent().unwrap_or(&absolute))
        .map_err(Error::io("write", path))?;
    Ok(absolute)
}

fn lock(folder: &Path) -> io::Result<File> {
    let locked = |file: File| file.lock().map(|()| file);
    match File::open(folder).and_then(locked) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => {
            File::create(folder.join(LOCK_FILE)).and_then(locked)
        }
        outcome => outcome,
    }
}
