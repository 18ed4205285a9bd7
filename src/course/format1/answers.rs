//! How format 1 found one student's answers, as far as their fingerprints depend on it.

use super::markup::{PICTURE, from_docx, from_html};
use super::sheet::{Ids, sections};
use super::{NO_ANSWER, OldAnswer};
use crate::course::config::FileLimits;
use crate::course::submissions::collect::{DEEPEST_ZIP, XML_BYTES_A_TEXT_BYTE};
use crate::course::submissions::platforms::blackboard;
use crate::course::submissions::tree::{Node, Origin};
use crate::course::submissions::{Part, Role};
use crate::digest::{Digest, digest, hex};
use crate::document::decode::{decode, normalised};
use crate::document::file::{as_text, is_for_a_person, is_html};
use crate::document::matching::{Problems, toml_sheet};
use crate::document::names::{base_name, extension, stem};
use crate::notation::is_structured;

const FURNITURE: [&str; 3] = ["grader.toml", "result.json", "results.json"];
/// Of a file that was told from text by its content, only this much was hashed.
const SNIFFED_BYTES: usize = 64;
const LONGEST_HEADING: usize = 200;

#[derive(Clone)]
enum Content {
    Text(String),
    /// For a person to mark. It gave way to any text for the same problem.
    Picture(Digest),
    /// Too large, or not to be opened.
    Refused(Digest),
}

#[derive(Clone)]
struct Found {
    content: Content,
    name: String,
    origin: Origin,
    attempt: String,
}

struct Search<'a> {
    problems: &'a dyn Problems,
    ids: &'a Ids,
    limits: FileLimits,
    bytes_left: usize,
    /// Files and unknown headings so far, which counted towards the limit on files.
    seen: usize,
    candidates: Vec<Vec<Found>>,
    /// The first file that named no problem and could not be read.
    unreadable: Option<Found>,
    unnamed: Vec<Found>,
    readmes: Vec<Found>,
    origins: Vec<Origin>,
}

pub fn find(parts: &[Part], problems: &dyn Problems, limits: FileLimits) -> Vec<OldAnswer> {
    let ids = Ids::of(problems.ids());
    let mut search = Search {
        ids: &ids,
        problems,
        limits,
        bytes_left: limits.zip_size,
        seen: 0,
        candidates: vec![Vec::new(); problems.ids().len()],
        unreadable: None,
        unnamed: Vec::new(),
        readmes: Vec::new(),
        origins: Vec::new(),
    };
    for part in parts {
        search.visit(&part.node, &part.name, part, 0);
    }
    search.use_what_is_left();
    (0..problems.ids().len())
        .map(|problem| search.answer(problem))
        .collect()
}

fn nothing_read() -> Content {
    Content::Refused(digest(&[]))
}

impl Search<'_> {
    fn read(&mut self, node: &Node, most: usize) -> Result<Vec<u8>, Content> {
        let most = most.min(self.bytes_left);
        let bytes = node.read(most).map_err(|_| nothing_read())?;
        self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
        if bytes.len() > most {
            return Err(Content::Refused(digest(&[&bytes])));
        }
        Ok(bytes)
    }

    fn visit(&mut self, node: &Node, name: &str, part: &Part, depth: usize) {
        let found = |content| Found {
            content,
            name: name.to_owned(),
            origin: node.origin(),
            attempt: part.attempt.clone(),
        };
        if node.is_folder() {
            match node.files(self.limits.files.saturating_sub(self.seen)) {
                Ok(files) if files.len() + self.seen <= self.limits.files => {
                    for file in &files {
                        let path = format!("{name}/{}", file.name);
                        self.visit(file, path.trim_start_matches('/'), part, depth);
                    }
                }
                _ => _ = self.unreadable.get_or_insert(found(nothing_read())),
            }
            return;
        }
        let outcome = match extension(name).as_str() {
            "zip" if depth >= DEEPEST_ZIP => Err(nothing_read()),
            "zip" => match self.unzip(node) {
                Ok(folder) => return self.visit(&folder, name, part, depth + 1),
                Err(refused) => Err(refused),
            },
            _ => self.text(node, name, part.role),
        };
        self.origins.push(node.origin());
        if let Ok(text) = &outcome
            && part.role == Role::Receipt
            && sections(text, self.ids).is_empty()
            && !text.contains(['*', '(', '>'])
        {
            return;
        }
        self.seen += 1;
        let content = outcome.map_or_else(|refused| refused, Content::Text);
        self.place(found(content), part.role == Role::Work || depth > 0);
    }

    fn unzip(&mut self, node: &Node) -> Result<Node, Content> {
        let bytes = self.read(node, self.limits.zip_size)?;
        node.unzipped(bytes).map_err(|_| nothing_read())
    }

    fn text(&mut self, node: &Node, name: &str, role: Role) -> Result<String, Content> {
        let picture = |bytes: &[u8]| Content::Picture(digest(&[bytes]));
        if is_for_a_person(name) && node.is_plain_file() {
            return Err(picture(
                &node.read(self.limits.file_size).unwrap_or_default(),
            ));
        }
        if extension(name) == "docx" {
            let bytes = self.read(node, self.limits.zip_size)?;
            let refused = picture(&bytes);
            let main = main_part(node, bytes, self.limits).ok_or(refused.clone())?;
            let xml = self.read(&main, XML_BYTES_A_TEXT_BYTE * self.limits.file_size)?;
            return word_text(xml).ok_or(refused);
        }
        let bytes = self.read(node, self.limits.file_size)?;
        let refused = picture(&bytes[..bytes.len().min(SNIFFED_BYTES)]);
        let text = as_text(bytes).ok_or(refused)?;
        Ok(match role {
            Role::Receipt => normalised(from_html(
                blackboard::blocks(&text).next().unwrap_or_default(),
            )),
            _ if is_html(name, &text) => normalised(from_html(&text)),
            _ => text,
        })
    }

    fn problem_named(&self, name: &str) -> Option<usize> {
        let ids = self.ids;
        let mut folders = name
            .rsplit('/')
            .skip(1)
            .map(stem)
            .filter(|folder| folder.starts_with(char::is_alphabetic));
        ids.mentioned(stem(name), self.problems.assignment())
            .or_else(|| ids.named(stem(name).rsplit_once('.')?.0))
            .or_else(|| folders.find_map(|folder| ids.named(folder)))
    }

    fn place(&mut self, file: Found, name_counts: bool) {
        let named = if name_counts {
            self.problem_named(&file.name)
        } else {
            None
        };
        let base = base_name(&file.name).to_lowercase();
        let is_assignment = file.name.starts_with("assignments/") && base.ends_with(".toml");
        match (&file.content, named) {
            (_, None) if FURNITURE.contains(&base.as_str()) || is_assignment => {}
            (Content::Text(_), None) if base == "link.html" => {
                self.unreadable.get_or_insert(Found {
                    content: Content::Picture(digest(&[])),
                    ..file
                });
            }
            (Content::Text(_), None) if base.starts_with("readme") => self.readmes.push(file),
            (Content::Text(_), _) => self.place_text(file, named),
            (_, Some(problem)) => self.candidates[problem].push(file),
            (_, None) => _ = self.unreadable.get_or_insert(file),
        }
    }

    fn place_text(&mut self, file: Found, named: Option<usize>) {
        let Content::Text(text) = &file.content else {
            return;
        };
        let pieces = self.pieces(&file.name, text, named);
        match named {
            _ if !pieces.is_empty() => {
                for (problem, text) in pieces {
                    let piece = Found {
                        content: Content::Text(text),
                        name: String::new(),
                        origin: file.origin.clone(),
                        attempt: file.attempt.clone(),
                    };
                    self.candidates[problem].push(piece);
                }
            }
            Some(problem) => self.candidates[problem].push(file),
            None if text.contains(PICTURE) => {
                let content = Content::Picture(digest(&[text.as_bytes()]));
                self.unreadable.get_or_insert(Found { content, ..file });
            }
            None => self.unnamed.push(file),
        }
    }

    /// The text for each problem, if the file was taken for a sheet.
    fn pieces(&mut self, name: &str, text: &str, named: Option<usize>) -> Vec<(usize, String)> {
        let ids = self.ids;
        let mut pieces = Vec::new();
        if extension(name) == "toml" {
            let entries = toml_sheet::entries(text, self.problems.ids(), named).into_iter();
            pieces.extend(entries.filter_map(|entry| Some((entry.problem.ok()?, entry.text))));
        }
        // A file named for a problem was a sheet only if it opened with that problem's heading.
        let opening = text.trim_start().lines().next().unwrap_or_default();
        let opens_with = |problem| {
            opening.len() < LONGEST_HEADING
                && sections(opening, ids)
                    .first()
                    .is_some_and(|first| first.problem == Ok(problem))
        };
        let is_xml = text.trim_start().starts_with('<') && is_structured(text);
        if !pieces.is_empty() || is_xml || !named.is_none_or(opens_with) {
            return pieces;
        }
        for section in sections(text, ids) {
            match section.problem {
                Ok(problem) => pieces.push((problem, text[section.span].to_owned())),
                Err(_) => self.seen += 1,
            }
        }
        pieces
    }

    fn use_what_is_left(&mut self) {
        if self.candidates.iter().all(Vec::is_empty) && self.unnamed.is_empty() {
            for readme in std::mem::take(&mut self.readmes) {
                self.place_text(readme, None);
            }
            self.unnamed.clear();
        }
        if let [only] = &mut self.candidates[..]
            && only.is_empty()
        {
            only.append(&mut self.unnamed);
        }
    }

    fn answer(&mut self, problem: usize) -> OldAnswer {
        let mut found = std::mem::take(&mut self.candidates[problem]);
        found.retain(|file| !matches!(&file.content, Content::Text(text) if self.problems.is_blank(problem, text)));
        let latest = found
            .iter()
            .map(|file| file.attempt.clone())
            .max()
            .unwrap_or_default();
        found.retain(|file| file.attempt.is_empty() || file.attempt == latest);
        let has_text = found
            .iter()
            .any(|file| matches!(file.content, Content::Text(_)));
        if has_text {
            found.retain(|file| !matches!(file.content, Content::Picture(_)));
        }
        let Some(first) = found.first().or(self.unreadable.as_ref()) else {
            return OldAnswer {
                fingerprint: NO_ANSWER.to_owned(),
                origins: self.origins.clone(),
            };
        };

        let essences = Vec::from_iter(found.iter().map(essence));
        let are_different = has_text && essences.iter().any(|other| *other != essences[0]);
        let (whole, origins) = match &first.content {
            _ if are_different => (
                digest(&essences),
                found.iter().map(|file| file.origin.clone()).collect(),
            ),
            Content::Text(_) => (digest(&[essence(first)]), vec![first.origin.clone()]),
            Content::Picture(whole) | Content::Refused(whole) => {
                (*whole, vec![first.origin.clone()])
            }
        };
        OldAnswer {
            fingerprint: hex(&whole[..8]),
            origins,
        }
    }
}

fn essence(file: &Found) -> &[u8] {
    match &file.content {
        Content::Text(text) => text.trim().as_bytes(),
        Content::Picture(digest) | Content::Refused(digest) => digest,
    }
}

fn main_part(document: &Node, bytes: Vec<u8>, limits: FileLimits) -> Option<Node> {
    let parts = document.unzipped(bytes).ok()?.files(limits.files).ok()?;
    parts
        .into_iter()
        .find(|part| part.name == "word/document.xml")
}

fn word_text(xml: Vec<u8>) -> Option<String> {
    Some(normalised(from_docx(&decode(xml)?)?))
}
