//! The entries of a zip, by paths that cannot lead outside it.

use std::collections::BTreeMap;
use std::io::{self, Read, Seek};
use std::sync::{Mutex, PoisonError};

use zip::ZipArchive;

use crate::document::decode::{decode, normalised};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    /// A link, a pipe or a device.
    Special,
}

pub trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// Is given an open file, and a way to ask for the size that it claims to have.
pub type Streamer<'a> = dyn FnMut(&mut dyn Read, &dyn Fn() -> u64) -> io::Result<()> + 'a;

struct Entry {
    index: usize,
    kind: Kind,
}

pub struct Archive {
    zip: Mutex<ZipArchive<Box<dyn Source>>>,
    /// A folder's path ends in `/`.
    entries: BTreeMap<String, Entry>,
    /// For each part of a path that was read as CP437, what a guess at the code page makes of it.
    guessed_names: BTreeMap<String, String>,
}

impl Archive {
    pub fn new(source: Box<dyn Source>) -> io::Result<Self> {
        let mut zip = ZipArchive::new(source)?;
        let mut entries = BTreeMap::new();
        let mut guessed_names = BTreeMap::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index)?;
            let mut written = decode(entry.name_raw().to_vec()).unwrap_or_default();
            if is_cp437(entry.name_raw()) {
                let guess = std::mem::replace(&mut written, from_cp437(entry.name_raw()));
                let pairs = parts(&written).zip(parts(&guess));
                guessed_names
                    .extend(pairs.map(|(name, guess)| (name.to_owned(), guess.to_owned())));
            }
            let kind = if entry.is_symlink() {
                Kind::Special
            } else if entry.is_dir() || written.ends_with('\\') {
                Kind::Folder
            } else {
                Kind::File
            };

            let mut path = Vec::from_iter(parts(&written)).join("/");
            if path.is_empty() {
                continue;
            }
            if kind == Kind::Folder {
                path.push('/');
            } else if entries.contains_key(&path) {
                // Two entries of one name are both kept, so that neither hides the other.
                let name_start = path.rfind('/').map_or(0, |slash| slash + 1);
                path.insert_str(name_start, &format!("entry {index}/"));
            }
            entries.insert(path, Entry { index, kind });
        }
        Ok(Self {
            zip: Mutex::new(zip),
            entries,
            guessed_names,
        })
    }

    /// Every entry under a folder, in order, by its path from there.
    pub fn under<'a>(&'a self, folder: &'a str) -> impl Iterator<Item = (&'a str, Kind)> {
        let from_here = self.entries.range(folder.to_owned()..);
        from_here.map_while(move |(path, entry)| Some((path.strip_prefix(folder)?, entry.kind)))
    }

    pub fn guessed_name<'a>(&'a self, name: &'a str) -> &'a str {
        self.guessed_names.get(name).map_or(name, String::as_str)
    }

    pub fn stream(&self, path: &str, read: &mut Streamer) -> io::Result<()> {
        let entry = self.entries.get(path).ok_or(io::ErrorKind::NotFound)?;
        let mut zip = self.zip.lock().unwrap_or_else(PoisonError::into_inner);
        let mut file = zip.by_index(entry.index)?;
        let size = file.size();
        read(&mut file, &|| size)
    }
}

fn parts(path: &str) -> impl Iterator<Item = &str> {
    path.split(['/', '\\'])
        .filter(|part| !["", ".", ".."].contains(part))
}

/// The letters of CP437 from 0x80 on. Its only other one that names use is ß.
const CP437_LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";
const CP437_SHARP_S: u8 = 0xe1;

fn cp437_character(byte: u8) -> Option<char> {
    match byte {
        ..0x80 => Some(byte.into()),
        CP437_SHARP_S => Some('ß'),
        _ => CP437_LETTERS.chars().nth(usize::from(byte - 0x80)),
    }
}

/// The format prescribes CP437 for a name that is not UTF-8, and Western Windows writes that. But
/// Windows elsewhere writes its own code page, whose bytes would mostly be box drawings in CP437.
fn is_cp437(name: &[u8]) -> bool {
    str::from_utf8(name).is_err() && name.iter().all(|&byte| cp437_character(byte).is_some())
}

fn from_cp437(name: &[u8]) -> String {
    normalised(
        name.iter()
            .filter_map(|&byte| cp437_character(byte))
            .collect(),
    )
}
