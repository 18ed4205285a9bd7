//! Writing zips. The same entries give the same bytes.

use std::io::{Cursor, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;

use crate::course::files;
use crate::error::{Error, Result};

pub struct Entry {
    name: String,
    bytes: Vec<u8>,
    mode: u32,
}

impl Entry {
    pub fn program(name: &str, bytes: Vec<u8>) -> Self {
        Self {
            name: name.to_owned(),
            bytes,
            mode: 0o755,
        }
    }

    pub fn copy_of(path: &Path, name: String) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(Error::io("read", path))?;
        Ok(Self {
            name,
            bytes,
            mode: 0o644,
        })
    }
}

pub fn write(path: &Path, entries: &[Entry]) -> Result<()> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for entry in entries {
        let options = SimpleFileOptions::default()
            .last_modified_time(zip::DateTime::default())
            .unix_permissions(entry.mode);
        zip.start_file(&entry.name, options)
            .map_err(Error::io("write", path))?;
        zip.write_all(&entry.bytes)
            .map_err(Error::io("write", path))?;
    }
    let finished = zip.finish().map_err(Error::io("write", path))?;
    files::write(path, finished.into_inner())
}
