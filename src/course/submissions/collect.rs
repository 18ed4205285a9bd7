//! Reading all of one student's files, within the limits.

use std::io::Read;
use std::path::PathBuf;

use super::latex_files::LatexFiles;
use super::platforms::blackboard;
use super::tree::Node;
use super::{Part, Role, Submission};
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::starter;
use crate::digest::{Digest, Hasher, digest, hex};
use crate::document::decode::decode;
use crate::document::file::{self, File, Text};
use crate::document::names::{base_name, extension};
use crate::document::outline::Document;
use crate::document::reason::Reason;
use crate::document::{pdf, word};
use crate::guard::guarded;
use crate::phrase::{quoted, shortened};

pub const DEEPEST_ZIP: usize = 3;
/// A document's XML is many times the size of its text.
pub const XML_BYTES_A_TEXT_BYTE: usize = 8;
/// A picture is never held in memory, so more may be hashed than may be read.
const HASHED_BYTES_A_READ_BYTE: u64 = 4;
/// A zip's paths may be 64 kB long. The end of one says most.
const LONGEST_NAME: usize = 300;

/// What a repository or a LaTeX build holds besides answers.
const FURNITURE: [&str; 7] = [
    "grader.toml",
    "result.json",
    "results.json",
    "license",
    "license.md",
    "license.txt",
    "makefile",
];
const FURNITURE_EXTENSIONS: [&str; 7] = ["aux", "bbl", "bib", "blg", "fdb_latexmk", "fls", "toc"];
/// These hold no answer, but may define its macros.
const STYLE_EXTENSIONS: [&str; 2] = ["cls", "sty"];

/// A file's text, from its name and its bytes.
type TextReader = fn(&str, Vec<u8>) -> Result<Text, Reason>;

struct Collector {
    limits: FileLimits,
    read_text: TextReader,
    files: Vec<File>,
    /// One for each file.
    nodes: Vec<Node>,
    latex: LatexFiles,
    bytes_left: usize,
    hashed_bytes_left: u64,
}

/// A node on the way down.
struct Visit<'a> {
    node: &'a Node,
    /// Its path as the student knows it.
    name: &'a str,
    part: &'a Part,
    /// How many of the student's own zips it lies in.
    depth: usize,
}

pub fn collect(submission: &Submission, limits: FileLimits) -> Vec<File> {
    let (files, _) = collect_with_nodes(submission, limits);
    files
}

/// Also where each file can be read again.
pub fn collect_with_nodes(submission: &Submission, limits: FileLimits) -> (Vec<File>, Vec<Node>) {
    collect_with(submission, limits, file::read)
}

/// Of a file or a folder, whatever it holds.
pub fn fingerprint(node: &Node, limits: FileLimits) -> String {
    hex(&Collector::new(limits, file::read).hash(node)[..8])
}

fn collect_with(
    submission: &Submission,
    limits: FileLimits,
    read_text: TextReader,
) -> (Vec<File>, Vec<Node>) {
    let mut collector = Collector::new(limits, read_text);
    for part in &submission.parts {
        collector.visit(&Visit {
            node: &part.node,
            name: &part.name,
            part,
            depth: 0,
        });
    }
    (
        collector.latex.read(collector.files, limits),
        collector.nodes,
    )
}

impl Collector {
    fn new(limits: FileLimits, read_text: TextReader) -> Self {
        Self {
            limits,
            read_text,
            files: Vec::new(),
            nodes: Vec::new(),
            latex: LatexFiles::default(),
            bytes_left: limits.zip_size,
            hashed_bytes_left: limits.zip_size as u64 * HASHED_BYTES_A_READ_BYTE,
        }
    }

    fn visit(&mut self, visit: &Visit) {
        if !visit.node.is_folder() && is_furniture(visit.name) {
            return;
        }
        // A fault of our own in one file must cost no answer that is in another.
        let outcome = guarded(|| self.read(visit)).unwrap_or_else(|| {
            let text = format!("the grader failed on {}", quoted(visit.name));
            Err(Reason::new(Code::InternalError, text))
        });
        if let Err(reason) = outcome {
            let digest = self.hash(visit.node);
            self.add(visit, Err(reason), Some(digest));
        }
    }

    fn read(&mut self, visit: &Visit) -> Result<(), Reason> {
        if visit.node.is_folder() {
            return self.folder(visit);
        }
        match extension(visit.name).as_str() {
            "zip" => return self.zip(visit),
            "docx" => return self.word_document(visit),
            "pdf" => return self.pdf(visit),
            style if STYLE_EXTENSIONS.contains(&style) => {
                // One that cannot be read only leaves its macros unknown.
                let bytes = self.bytes(visit.node, visit.name, self.limits.file_size, "file_size");
                let text = bytes.ok().and_then(decode).unwrap_or_default();
                self.latex.add_style(visit.name, text);
                return Ok(());
            }
            _ => {}
        }
        if file::is_for_a_person(visit.name) && visit.node.is_plain_file() {
            return Err(Reason::for_a_person(visit.name));
        }
        let bytes = self.bytes(visit.node, visit.name, self.limits.file_size, "file_size")?;
        if visit.part.role == Role::Receipt {
            self.receipt(visit, bytes);
        } else if pdf::is_pdf(&bytes) {
            return self.pdf(visit);
        } else {
            let text = (self.read_text)(visit.name, bytes)?;
            self.add_text(visit, text);
        }
        Ok(())
    }

    fn folder(&mut self, visit: &Visit) -> Result<(), Reason> {
        let room = self.limits.files.saturating_sub(self.files.len());
        let listing = visit.node.files(room);
        let nodes = listing
            .map_err(|cause| unreadable(Code::UnreadableFile, &visit.node.name, cause.kind()))?;
        if nodes.len() > room {
            return Err(unreadable(
                Code::Limit,
                &visit.node.name,
                "it holds more files than the limit `files`",
            ));
        }
        for node in &nodes {
            let path = format!("{}/{}", visit.name, node.name);
            self.visit(&Visit {
                node,
                name: path.trim_start_matches('/'),
                ..*visit
            });
        }
        Ok(())
    }

    fn zip(&mut self, visit: &Visit) -> Result<(), Reason> {
        if visit.depth >= DEEPEST_ZIP {
            return Err(unreadable(
                Code::Limit,
                &visit.node.name,
                "zips are nested too deeply",
            ));
        }
        let bytes = self.bytes(visit.node, visit.name, self.limits.zip_size, "zip_size")?;
        let opened = visit.node.unzipped(bytes);
        let folder =
            opened.map_err(|cause| unreadable(Code::UnreadableFile, &visit.node.name, cause))?;
        self.folder(&Visit {
            node: &folder,
            depth: visit.depth + 1,
            ..*visit
        })
    }

    fn word_document(&mut self, visit: &Visit) -> Result<(), Reason> {
        let bytes = self.bytes(visit.node, visit.name, self.limits.zip_size, "zip_size")?;
        let digest = digest(&[&bytes]);
        let package = visit.node.unzipped(bytes);
        let package = package.map_err(|_| Reason::for_a_person(visit.name))?;
        let most = XML_BYTES_A_TEXT_BYTE * self.limits.file_size;
        let mut part = |path: &str| match package.entry(path) {
            Some(part) => self.bytes(&part, visit.name, most, "file_size").map(Some),
            None => Ok(None),
        };
        let document = word::read(visit.name, &mut part)?;
        self.add(visit, Ok(document), Some(digest));
        Ok(())
    }

    fn pdf(&mut self, visit: &Visit) -> Result<(), Reason> {
        let bytes = self.bytes(visit.node, visit.name, self.limits.zip_size, "zip_size")?;
        let document = pdf::read(visit.name, bytes)?;
        // The same as if it had not been read, so that an override outlives a change in our reading.
        let digest = self.hash(visit.node);
        self.add(visit, Ok(document), Some(digest));
        Ok(())
    }

    /// Only what the student typed is their work; the rest is Blackboard's.
    fn receipt(&mut self, visit: &Visit, bytes: Vec<u8>) {
        let receipt = decode(bytes).unwrap_or_default();
        if let Some(html) = blackboard::typed_answer(&receipt) {
            self.add_text(visit, file::page(html));
        }
        if let Some(html) = blackboard::comment(&receipt) {
            self.add_text(
                &Visit {
                    name: blackboard::COMMENT_NAME,
                    ..*visit
                },
                file::page(html),
            );
        }
    }

    /// `limit` is the name of the limit that sets `most`.
    fn bytes(
        &mut self,
        node: &Node,
        name: &str,
        most: usize,
        limit: &str,
    ) -> Result<Vec<u8>, Reason> {
        let (most, limit) = if most <= self.bytes_left {
            (most, limit)
        } else {
            (self.bytes_left, "zip_size")
        };
        let bytes = node
            .read(most)
            .map_err(|cause| unreadable(Code::UnreadableFile, name, cause))?;
        self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
        if bytes.len() > most {
            let text = format!(
                "{} is too large to read: it is past the limit `{limit}`",
                quoted(name)
            );
            return Err(Reason::new(Code::Limit, text));
        }
        Ok(bytes)
    }

    fn add_text(&mut self, visit: &Visit, text: Text) {
        match text {
            Text::Typed(document) => self.add(visit, Ok(document), None),
            Text::Page(document, digest) => self.add(visit, Ok(document), Some(digest)),
            Text::Latex(source) => {
                self.latex.add(self.files.len());
                self.add(visit, Ok(Document::typed(source, Vec::new())), None);
            }
        }
    }

    fn add(&mut self, visit: &Visit, content: Result<Document, Reason>, digest: Option<Digest>) {
        let cut = visit.name.len().saturating_sub(LONGEST_NAME);
        self.nodes.push(visit.node.clone());
        self.files.push(File {
            name: visit.name[visit.name.ceil_char_boundary(cut)..].to_owned(),
            disk_path: visit.node.disk_path().map(PathBuf::from),
            attempt: visit.part.attempt.clone(),
            name_counts: visit.part.role == Role::Work || visit.depth > 0,
            is_aside: visit.name == blackboard::COMMENT_NAME
                || base_name(visit.name).to_lowercase().starts_with("readme"),
            is_included: false,
            content,
            digest,
        });
    }

    /// Past the student's allowance, a file is known by its start and its size.
    fn hash(&mut self, node: &Node) -> Digest {
        if node.is_folder() {
            return self.hash_folder(node);
        }
        let mut hasher = Hasher::default();
        // Whatever could be read of a damaged file still tells it from another.
        let _ = node.stream(&mut |file, size| {
            hasher.update(&size().to_le_bytes());
            let mut buffer = [0; 16 << 10];
            loop {
                let length = file.take(self.hashed_bytes_left).read(&mut buffer)?;
                if length == 0 {
                    return Ok(());
                }
                hasher.update(&buffer[..length]);
                self.hashed_bytes_left -= length as u64;
            }
        });
        hasher.finish()
    }

    fn hash_folder(&mut self, folder: &Node) -> Digest {
        let nodes = folder.files(self.limits.files).unwrap_or_default();
        let digests = Vec::from_iter(nodes.iter().map(|node| self.hash(node)));
        digest(&[digests.as_flattened()])
    }
}

fn unreadable(code: Code, name: &str, cause: impl std::fmt::Display) -> Reason {
    Reason::new(
        code,
        format!(
            "{} could not be read: {}",
            quoted(name),
            shortened(&cause.to_string(), 200)
        ),
    )
}

fn is_furniture(name: &str) -> bool {
    let base = base_name(name).to_lowercase();
    FURNITURE.contains(&base.as_str())
        || FURNITURE_EXTENSIONS.contains(&extension(&base).as_str())
        || base.ends_with(".synctex.gz")
        || starter::is_tooling(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_reading_one_file_costs_no_other() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["q1.txt", "q2.txt"] {
            std::fs::write(folder.path().join(name), "0*").unwrap();
        }
        let submission = Submission::at(folder.path()).unwrap();
        let (files, _) = collect_with(&submission, FileLimits::default(), |name, bytes| {
            assert_ne!(name, "q1.txt", "this stands for a bug in a reader");
            file::read(name, bytes)
        });
        let failed = Reason::new(Code::InternalError, "the grader failed on `q1.txt`");
        let texts = files
            .into_iter()
            .map(|file| file.content.map(|document| document.text));
        assert_eq!(Vec::from_iter(texts), [Err(failed), Ok("0*".into())]);
    }
}
