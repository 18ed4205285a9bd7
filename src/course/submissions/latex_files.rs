//! Reading a student's LaTeX files, once all that they may take in is at hand.

use std::collections::BTreeSet;

use crate::code::Code;
use crate::course::config::FileLimits;
use crate::digest::{Digest, digest};
use crate::document::file::File;
use crate::document::latex::{self, Sibling};
use crate::document::outline::Document;
use crate::document::reason::Reason;
use crate::guard::guarded;
use crate::phrase::quoted;

#[derive(Default)]
pub struct LatexFiles {
    /// The indices of the files whose document is still just their source.
    waiting: Vec<usize>,
    /// Each with its name.
    styles: Vec<(String, String)>,
}

impl LatexFiles {
    pub fn add(&mut self, index: usize) {
        self.waiting.push(index);
    }

    pub fn add_style(&mut self, name: &str, text: String) {
        self.styles.push((name.to_owned(), text));
    }

    pub fn read(self, mut files: Vec<File>, limits: FileLimits) -> Vec<File> {
        // Many files may each take in the same long one, so together they have one allowance.
        let mut bytes_left = limits.zip_size;
        let mut results = Vec::new();
        for &index in &self.waiting {
            let siblings = self.siblings(&files, &files[index].attempt);
            let (content, digest) =
                read_one(&files[index], &siblings, limits.file_size.min(bytes_left));
            let used = content
                .as_ref()
                .map_or(limits.file_size, |document| document.text.len());
            bytes_left = bytes_left.saturating_sub(used);
            results.push((index, content, digest));
        }
        for (index, content, digest) in results {
            files[index].content = content;
            files[index].digest = Some(digest);
        }

        // Files that only take in each other stay as they are, or all of them would vanish.
        let taken_in = included_by(files.iter());
        let outermost = files
            .iter()
            .filter(|file| !taken_in.contains(&key(file, &file.name)));
        let taken_in = included_by(outermost);
        for file in &mut files {
            file.is_included = taken_in.contains(&key(file, &file.name));
        }
        files
    }

    /// The texts of one attempt.
    fn siblings<'a>(&'a self, files: &'a [File], attempt: &str) -> Vec<Sibling<'a>> {
        let mut siblings = Vec::new();
        for file in files.iter().filter(|file| file.attempt == attempt) {
            if let Ok(document) = &file.content
                && !document.is_converted()
            {
                let (name, text) = (&file.name, &document.text);
                siblings.push(Sibling { name, text });
            }
        }
        siblings.extend(
            self.styles
                .iter()
                .map(|(name, text)| Sibling { name, text }),
        );
        siblings
    }
}

/// The digest covers the file and all that it takes in.
fn read_one(
    file: &File,
    siblings: &[Sibling],
    most_bytes: usize,
) -> (Result<Document, Reason>, Digest) {
    let source = file.content.as_ref().map_or("", |document| &document.text);
    let content =
        guarded(|| latex::read(&file.name, source, siblings, most_bytes)).unwrap_or_else(|| {
            let text = format!("the grader failed on {}", quoted(&file.name));
            Err(Reason::new(Code::InternalError, text))
        });
    let mut covered = vec![source.as_bytes()];
    for name in content.iter().flat_map(|document| &document.included) {
        let sibling = siblings.iter().find(|sibling| sibling.name == name);
        covered.extend(sibling.map(|sibling| sibling.text.as_bytes()));
    }
    let digest = digest(&covered);
    (content, digest)
}

/// Two attempts may have files of one name.
fn key(of_attempt: &File, name: &str) -> (String, String) {
    (of_attempt.attempt.clone(), name.to_owned())
}

fn included_by<'f>(files: impl Iterator<Item = &'f File>) -> BTreeSet<(String, String)> {
    let mut keys = BTreeSet::new();
    for file in files {
        for name in file.content.iter().flat_map(|document| &document.included) {
            keys.insert(key(file, name));
        }
    }
    keys
}
