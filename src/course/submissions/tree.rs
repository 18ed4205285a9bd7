//! Folders and zips behind one face.
//!
//! Links are never followed and nothing is ever unpacked to disk, so no path in a submission can
//! lead outside it.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use super::archive::{Archive, Kind, Streamer};
use crate::document::decode::decode;
use crate::document::names::extension;
use crate::error::{Error, Result};

/// A zip inside a class's zip has to be held in memory to be opened.
const LARGEST_INNER_DOWNLOAD: usize = 256 << 20;
const LITTER: [&str; 6] = [
    "__macosx",
    "thumbs.db",
    "desktop.ini",
    "__pycache__",
    "icon\r",
    "node_modules",
];

#[derive(Clone)]
pub struct Node {
    pub name: String,
    kind: Kind,
    place: Place,
}

#[derive(Clone)]
enum Place {
    Disk(PathBuf),
    Zipped {
        archive: Arc<Archive>,
        /// That of the zip itself.
        outer: Arc<Origin>,
        /// A folder's is empty or ends in `/`.
        path: String,
    },
}

/// Where a node is: a path on the disk, and then a path inside each zip on the way.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin(PathBuf);

impl Origin {
    /// The path from the top of a class's folder or zip, with `/` on every system.
    pub fn below(&self, top: &Path) -> String {
        let inside = self.0.strip_prefix(top).unwrap_or(&self.0);
        Vec::from_iter(inside.iter().map(|part| part.to_string_lossy())).join("/")
    }

    /// Whether this is the other, or lies inside it.
    pub fn is_within(&self, other: &Self) -> bool {
        self.0.starts_with(&other.0)
    }
}

impl Node {
    /// A path that staff gave, which may itself be a link.
    pub fn root(path: &Path) -> Result<Self> {
        let metadata = path.metadata().map_err(Error::io("read", path))?;
        Ok(Self {
            name: path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            kind: if metadata.is_dir() {
                Kind::Folder
            } else {
                Kind::File
            },
            place: Place::Disk(path.to_owned()),
        })
    }

    pub fn is_folder(&self) -> bool {
        self.kind == Kind::Folder
    }

    /// False for a link, a pipe or a device.
    pub fn is_plain_file(&self) -> bool {
        self.kind == Kind::File
    }

    pub fn is_zip(&self) -> bool {
        self.kind == Kind::File && extension(&self.name) == "zip"
    }

    pub fn disk_path(&self) -> Option<&Path> {
        match &self.place {
            Place::Disk(path) => Some(path),
            Place::Zipped { .. } => None,
        }
    }

    pub fn origin(&self) -> Origin {
        match &self.place {
            Place::Disk(path) => Origin(path.clone()),
            Place::Zipped { outer, path, .. } => Origin(outer.0.join(path)),
        }
    }

    /// The name that a guess at the code page gives, which is how format 1 named students.
    pub fn guessed_name(&self) -> &str {
        match &self.place {
            Place::Disk(_) => &self.name,
            Place::Zipped { archive, .. } => archive.guessed_name(&self.name),
        }
    }

    /// A folder as it is, and a file as the zip of a class. One on disk is read in place, however
    /// large it is.
    pub fn opened(&self) -> io::Result<Self> {
        match &self.place {
            _ if self.is_folder() => Ok(self.clone()),
            Place::Disk(path) if self.kind == Kind::File => {
                let file = BufReader::new(File::open(path)?);
                Ok(self.with_content(Archive::new(Box::new(file))?))
            }
            _ => self.unzipped(self.read(LARGEST_INNER_DOWNLOAD)?),
        }
    }

    /// This file as a folder, given the bytes that were read from it.
    pub fn unzipped(&self, bytes: Vec<u8>) -> io::Result<Self> {
        Ok(self.with_content(Archive::new(Box::new(Cursor::new(bytes)))?))
    }

    fn with_content(&self, archive: Archive) -> Self {
        let place = Place::Zipped {
            archive: Arc::new(archive),
            outer: Arc::new(self.origin()),
            path: String::new(),
        };
        Self {
            name: self.name.clone(),
            kind: Kind::Folder,
            place,
        }
    }

    /// What is directly in a folder, by name.
    pub fn children(&self) -> io::Result<Vec<Node>> {
        self.list(Depth::Children, usize::MAX)
    }

    /// Everything under a folder that is not a folder, named by its path from here. There are at
    /// most `most + 1`, so that the caller can tell a folder that holds too many.
    pub fn files(&self, most: usize) -> io::Result<Vec<Node>> {
        self.list(Depth::AllFiles, most.saturating_add(1))
    }

    fn list(&self, depth: Depth, most: usize) -> io::Result<Vec<Node>> {
        if !self.is_folder() {
            return Err(io::Error::other("it is not a folder"));
        }
        let (archive, outer, folder) = match &self.place {
            Place::Disk(root) => return list_on_disk(root, depth, most),
            Place::Zipped {
                archive,
                outer,
                path,
            } => (archive, outer, path),
        };
        let mut nodes: Vec<Node> = Vec::new();
        for (path, kind) in archive.under(folder) {
            // A zip need not list its folders, so they are taken from the paths of its files.
            let (name, kind) = match (depth, path.split_once('/')) {
                (Depth::Children, Some((first, _))) => (first, Kind::Folder),
                _ => (path, kind),
            };
            let is_repeat = nodes
                .last()
                .is_some_and(|last| last.name == name && last.kind == kind);
            if name.is_empty() || is_repeat || !depth.lists(kind) || name.split('/').any(is_litter)
            {
                continue;
            }
            if nodes.len() == most {
                break;
            }
            let slash = if kind == Kind::Folder { "/" } else { "" };
            let place = Place::Zipped {
                archive: archive.clone(),
                outer: outer.clone(),
                path: format!("{folder}{name}{slash}"),
            };
            nodes.push(Node {
                name: name.to_owned(),
                kind,
                place,
            });
        }
        Ok(nodes)
    }

    /// The file with this path in an opened zip, even if it is hidden.
    pub fn entry(&self, wanted: &str) -> Option<Node> {
        let Place::Zipped { archive, outer, .. } = &self.place else {
            return None;
        };
        let (rest, kind) = archive.under(wanted).next()?;
        let place = Place::Zipped {
            archive: archive.clone(),
            outer: outer.clone(),
            path: wanted.to_owned(),
        };
        let name = wanted.to_owned();
        rest.is_empty().then_some(Node { name, kind, place })
    }

    pub fn is_repository(&self) -> bool {
        match &self.place {
            Place::Disk(path) => path.join(".git").symlink_metadata().is_ok(),
            Place::Zipped { archive, path, .. } => {
                archive.under(&format!("{path}.git/")).next().is_some()
            }
        }
    }

    /// At most `most + 1` bytes, so that the caller can tell a file that is too large.
    pub fn read(&self, most: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(4096);
        self.stream(&mut |file, _| file.take(most as u64 + 1).read_to_end(&mut bytes).map(drop))?;
        Ok(bytes)
    }

    /// Hands `read` the open file, and a way to ask for the size that it claims to have.
    pub fn stream(&self, read: &mut Streamer) -> io::Result<()> {
        if self.kind != Kind::File {
            return Err(io::Error::other(
                "it is a link or a special file, and those are never opened",
            ));
        }
        match &self.place {
            Place::Disk(path) => {
                let file = File::open(path)?;
                read(&mut &file, &|| {
                    file.metadata().map_or(0, |metadata| metadata.len())
                })
            }
            Place::Zipped { archive, path, .. } => archive.stream(path, read),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Children,
    AllFiles,
}

impl Depth {
    fn lists(self, kind: Kind) -> bool {
        self == Self::Children || kind != Kind::Folder
    }
}

fn list_on_disk(root: &Path, depth: Depth, most: usize) -> io::Result<Vec<Node>> {
    let deepest = if depth == Depth::Children {
        1
    } else {
        usize::MAX
    };
    let walk = WalkDir::new(root)
        .min_depth(1)
        .max_depth(deepest)
        .sort_by_file_name();
    let mut nodes = Vec::new();
    for entry in walk
        .into_iter()
        .filter_entry(|entry| !is_litter(&entry.file_name().to_string_lossy()))
    {
        let entry = entry?;
        let kind = match entry.file_type() {
            file_type if file_type.is_file() => Kind::File,
            file_type if file_type.is_dir() => Kind::Folder,
            _ => Kind::Special,
        };
        if nodes.len() == most {
            break;
        }
        if depth.lists(kind) {
            let inside = entry.path().strip_prefix(root).unwrap_or(entry.path());
            let parts = Vec::from_iter(
                inside
                    .iter()
                    .map(|part| name_from_bytes(part.as_encoded_bytes())),
            );
            nodes.push(Node {
                name: parts.join("/"),
                kind,
                place: Place::Disk(entry.into_path()),
            });
        }
    }
    Ok(nodes)
}

fn name_from_bytes(bytes: &[u8]) -> String {
    decode(bytes.to_vec()).unwrap_or_default()
}

/// What systems and editors leave behind, which nobody handed in.
fn is_litter(name: &str) -> bool {
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || name.ends_with(":Zone.Identifier")
        || LITTER
            .iter()
            .any(|litter| name.eq_ignore_ascii_case(litter))
}
