//! Folders and zips behind one face. Links are never followed and nothing is ever unpacked to disk, so no path in
//! a submission can lead outside it.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use walkdir::WalkDir;
use zip::ZipArchive;

use crate::document::decode;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    /// A link, a pipe or a device.
    Special,
}

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

struct Archive {
    zip: Mutex<ZipArchive<Box<dyn Source>>>,
    entries: BTreeMap<String, (usize, Kind)>,
}

#[derive(Clone)]
enum Place {
    Disk(PathBuf),
    /// A folder's path is empty or ends in `/`.
    Zipped(Arc<Archive>, String),
}

#[derive(Clone)]
pub struct Node {
    pub name: String,
    pub kind: Kind,
    place: Place,
}

/// What systems and editors leave behind, which nobody handed in.
fn is_litter(name: &str) -> bool {
    let known = [
        "__macosx",
        "thumbs.db",
        "desktop.ini",
        "__pycache__",
        "icon\r",
        "node_modules",
    ];
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || name.ends_with(":Zone.Identifier")
        || known.iter().any(|own| name.eq_ignore_ascii_case(own))
}

/// A file's name without its folders and its extensions, however many there are.
pub fn stem(name: &str) -> &str {
    let mut stem = name.rsplit('/').next().unwrap_or(name);
    for stripped in 0.. {
        let is_known = |extension: &str| {
            [
                "txt", "jff", "md", "dfa", "nfa", "docx", "csv", "toml", "tar",
            ]
            .iter()
            .any(|own| extension.eq_ignore_ascii_case(own))
        };
        match stem.rsplit_once('.') {
            Some((rest, extension))
                if is_known(extension)
                    || stripped == 0
                        && extension.len() > 1
                        && extension.starts_with(char::is_alphabetic) =>
            {
                stem = rest
            }
            _ => break,
        }
    }
    stem
}

pub fn extension(name: &str) -> String {
    name.rsplit_once('.')
        .map_or("", |(_, extension)| extension)
        .to_ascii_lowercase()
}

impl Node {
    /// A path that staff gave, which may itself be a link.
    pub fn root(path: &Path) -> Result<Self> {
        let kind = if path.metadata().map_err(Error::io("read", path))?.is_dir() {
            Kind::Folder
        } else {
            Kind::File
        };
        Ok(Self {
            name: path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            kind,
            place: Place::Disk(path.to_owned()),
        })
    }

    pub fn disk_path(&self) -> Option<&Path> {
        if let Place::Disk(path) = &self.place {
            Some(path)
        } else {
            None
        }
    }

    /// A class's zip, which is read in place however large it is.
    pub fn as_class_zip(&self) -> io::Result<Self> {
        match &self.place {
            Place::Disk(path) => {
                Self::archive(&self.name, Box::new(BufReader::new(File::open(path)?)))
            }
            Place::Zipped(..) => Err(io::Error::other("it is inside another zip")),
        }
    }

    pub fn zip(name: &str, bytes: Vec<u8>) -> io::Result<Self> {
        Self::archive(name, Box::new(Cursor::new(bytes)))
    }

    fn archive(name: &str, source: Box<dyn Source>) -> io::Result<Self> {
        let mut zip = ZipArchive::new(source)?;
        let mut entries = BTreeMap::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index)?;
            let written = decode::decode(entry.name_raw().to_vec()).unwrap_or_default();
            let parts: Vec<_> = written
                .split(['/', '\\'])
                .filter(|part| !["", ".", ".."].contains(part))
                .collect();
            let kind = if entry.is_symlink() {
                Kind::Special
            } else if entry.is_dir() || written.ends_with('\\') {
                Kind::Folder
            } else {
                Kind::File
            };
            let mut path = parts.join("/") + if kind == Kind::Folder { "/" } else { "" };
            if kind != Kind::Folder && entries.contains_key(&path) {
                path.insert_str(
                    path.rfind('/').map_or(0, |at| at + 1),
                    &format!("entry {index}/"),
                );
            }
            entries.extend((!parts.is_empty()).then_some((path, (index, kind))));
        }
        let archive = Arc::new(Archive {
            zip: Mutex::new(zip),
            entries,
        });
        Ok(Self {
            name: name.to_owned(),
            kind: Kind::Folder,
            place: Place::Zipped(archive, String::new()),
        })
    }

    /// What is directly in a folder, by name.
    pub fn children(&self) -> io::Result<Vec<Node>> {
        self.list(false, usize::MAX)
    }

    /// Everything under a folder that is not a folder, named by its path from here; at most `most + 1` of them.
    pub fn files(&self, most: usize) -> io::Result<Vec<Node>> {
        self.list(true, most.saturating_add(1))
    }

    fn list(&self, deep: bool, most: usize) -> io::Result<Vec<Node>> {
        let mut nodes: Vec<Node> = Vec::new();
        match &self.place {
            _ if self.kind != Kind::Folder => return Err(io::Error::other("it is not a folder")),
            Place::Disk(root) => {
                let walk = WalkDir::new(root)
                    .min_depth(1)
                    .max_depth(if deep { usize::MAX } else { 1 })
                    .sort_by_file_name()
                    .into_iter();
                for entry in
                    walk.filter_entry(|entry| !is_litter(&entry.file_name().to_string_lossy()))
                {
                    let entry = entry?;
                    let kind = if entry.file_type().is_file() {
                        Kind::File
                    } else if entry.file_type().is_dir() {
                        Kind::Folder
                    } else {
                        Kind::Special
                    };
                    if nodes.len() == most {
                        break;
                    } else if !deep || kind != Kind::Folder {
                        let parts = entry.path().iter().rev().take(entry.depth());
                        let mut parts: Vec<_> = parts
                            .map(|part| {
                                decode::decode(part.as_encoded_bytes().to_vec()).unwrap_or_default()
                            })
                            .collect();
                        parts.reverse();
                        nodes.push(Node {
                            name: parts.join("/"),
                            kind,
                            place: Place::Disk(entry.into_path()),
                        });
                    }
                }
            }
            Place::Zipped(archive, prefix) => {
                let inside = archive
                    .entries
                    .range(prefix.clone()..)
                    .map_while(|(path, &(_, kind))| Some((path.strip_prefix(prefix)?, kind)));
                for (path, kind) in inside
                    .filter(|(path, kind)| !(path.is_empty() || deep && *kind == Kind::Folder))
                {
                    let (name, kind) = path
                        .split_once('/')
                        .filter(|_| !deep)
                        .map_or((path, kind), |(first, _)| (first, Kind::Folder));
                    if nodes.len() < most
                        && !name.split('/').any(is_litter)
                        && nodes
                            .last()
                            .is_none_or(|last| last.name != name || last.kind != kind)
                    {
                        let path = format!(
                            "{prefix}{name}{}",
                            if kind == Kind::Folder { "/" } else { "" }
                        );
                        nodes.push(Node {
                            name: name.to_owned(),
                            kind,
                            place: Place::Zipped(archive.clone(), path),
                        });
                    }
                }
            }
        }
        Ok(nodes)
    }

    pub fn is_repository(&self) -> bool {
        match &self.place {
            Place::Disk(path) => path.join(".git").symlink_metadata().is_ok(),
            Place::Zipped(archive, prefix) => {
                let marker = format!("{prefix}.git/");
                archive
                    .entries
                    .range(marker.clone()..)
                    .next()
                    .is_some_and(|(path, _)| path.starts_with(&marker))
            }
        }
    }

    /// At most `most + 1` bytes, so that the caller can tell a file that is too large.
    pub fn read(&self, most: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(4096);
        match &self.place {
            _ if self.kind != Kind::File => {
                return Err(io::Error::other(
                    "it is a link or a special file, and those are never opened",
                ));
            }
            Place::Disk(path) => File::open(path)?
                .take(most as u64 + 1)
                .read_to_end(&mut bytes)?,
            Place::Zipped(archive, path) => {
                let mut zip = archive.zip.lock().unwrap_or_else(PoisonError::into_inner);
                zip.by_index(archive.entries[path].0)?
                    .take(most as u64 + 1)
                    .read_to_end(&mut bytes)?
            }
        };
        Ok(bytes)
    }
}
