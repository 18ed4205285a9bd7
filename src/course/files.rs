//! Reading the staff's own files, and writing any file whole or not at all.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::Duration;

use tempfile::NamedTempFile;

use crate::document::decode::decode;
use crate::error::{Error, Result};
use crate::spec::{Resolver, SourceFile};

/// The limit on the staff's own files.
const LARGEST_FILE: u64 = 64 << 20;
const TRIES_TO_REPLACE: usize = 20;
const PAUSE_BETWEEN_TRIES: Duration = Duration::from_millis(50);
/// Windows's number for that error.
const SHARING_VIOLATION: i32 = 32;

/// Fetches the files that an assignment names from the disk.
pub struct Disk;

impl Resolver for Disk {
    fn read(&self, path: &Path) -> Result<Option<SourceFile>> {
        if !path.is_file() {
            return Ok(None);
        }
        read_source(path).map(Some)
    }
}

/// Whether there is such a file. Only its plain absence is a no: a file behind a broken link or in
/// a closed folder may be there, and going on without it would be a silent guess.
pub fn is_there(path: &Path) -> Result<bool> {
    match path.metadata() {
        Ok(_) => return Ok(true),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
        Err(cause) => return Err(Error::io("read", path)(cause)),
    }
    match path
        .ancestors()
        .find(|place| place.is_symlink() && !place.exists())
    {
        Some(link) => Err(Error::io("read", path)(format!(
            "the link {} leads nowhere",
            link.display()
        ))),
        None => Ok(false),
    }
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(Error::io("read", path))?;
    let stated_size = file.metadata().map_or(0, |metadata| metadata.len());
    read_to_the_limit(file, stated_size, path)
}

pub fn read_standard_input() -> Result<String> {
    let name = Path::new("standard input");
    decoded(read_to_the_limit(io::stdin(), 0, name)?, name)
}

fn read_to_the_limit(source: impl Read, stated_size: u64, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(stated_size.min(LARGEST_FILE) as usize + 1);
    // A pipe states no size, so the limit is kept while reading.
    source
        .take(LARGEST_FILE + 1)
        .read_to_end(&mut bytes)
        .map_err(Error::io("read", path))?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(Error::io("read", path)("it is larger than 64 MiB"));
    }
    Ok(bytes)
}

pub fn read_text(path: &Path) -> Result<String> {
    decoded(read_bytes(path)?, path)
}

/// The text of the staff's file at `path`.
pub fn decoded(bytes: Vec<u8>, path: &Path) -> Result<String> {
    // A crash can leave a file full of zeros, which must not pass for an empty one.
    let is_zeroed = !bytes.is_empty() && bytes.iter().all(|&byte| byte == 0);
    match decode(bytes) {
        Some(text) if !is_zeroed => Ok(text),
        _ => Err(Error::io("read", path)("it is not text")),
    }
}

pub fn read_source(path: &Path) -> Result<SourceFile> {
    Ok(SourceFile {
        path: path.to_owned(),
        text: read_text(path)?,
    })
}

/// Writes the file, and any folder that it needs. A reader sees the old content or the new.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    replace(path, content.as_ref()).map_err(Error::io("write", path))
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let existing = path.metadata().ok();
    if let Some(metadata) = &existing {
        // A device or a pipe, such as /dev/stdout, is written to rather than replaced.
        if !metadata.is_file() && !metadata.is_dir() {
            return std::fs::write(path, content);
        }
        // A regrade changes few pages, and replacing a file waits for the disk.
        let has_same_size = metadata.len() == content.len() as u64;
        if has_same_size && std::fs::read(path).is_ok_and(|old| old == content) {
            return Ok(());
        }
    }
    let folder = match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    };
    // `create_new` gives the usual permissions; a temporary file's own would be private.
    let create = || tempfile::Builder::new().make_in(folder, |path| File::create_new(path));
    let mut file = match create() {
        Ok(file) => file,
        Err(_) => {
            std::fs::create_dir_all(folder)?;
            create()?
        }
    };
    file.write_all(content)?;
    if let Some(metadata) = existing.filter(|metadata| metadata.is_file()) {
        // Some shared drives have no permissions to set.
        let _ = file.as_file().set_permissions(metadata.permissions());
    }
    put_in_place(file, path)
}

/// Windows replaces no file that another program holds open. A virus scanner soon lets go, and a
/// spreadsheet does not.
fn put_in_place(mut file: NamedTempFile, path: &Path) -> io::Result<()> {
    for _ in 0..TRIES_TO_REPLACE {
        let Err(failure) = file.persist(path) else {
            return Ok(());
        };
        let is_held = failure.error.kind() == io::ErrorKind::PermissionDenied
            || failure.error.raw_os_error() == Some(SHARING_VIOLATION);
        if !cfg!(windows) || !is_held {
            return Err(failure.error);
        }
        file = failure.file;
        std::thread::sleep(PAUSE_BETWEEN_TRIES);
    }
    Err(io::Error::other(
        "it is read-only, or open in another program; close it there and try again",
    ))
}

/// Whether the path is the folder or lies under it, links followed. Both must exist.
pub fn is_within(path: &Path, folder: &Path) -> bool {
    match (path.canonicalize(), folder.canonicalize()) {
        (Ok(path), Ok(folder)) => path.starts_with(folder),
        _ => false,
    }
}

/// Refuses to write over a file that a command reads.
pub fn spare(out: &Path, source: &Path) -> Result<()> {
    if is_within(out, source) {
        return Err(Error::new(format!(
            "{} is the file being read; choose another for `--out`",
            out.display()
        )));
    }
    Ok(())
}

/// A file's name without its folders and its last extension.
pub fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
