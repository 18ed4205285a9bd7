//! From one student's files to one answer a problem.

use std::path::PathBuf;

use super::tree::{Kind, Node, extension, stem};
use super::{Part, Role, Submission};
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::digest::digest;
use crate::document::decode;
use crate::document::markup::PICTURE;
use crate::document::markup::{from_docx, from_html};
use crate::document::sheet::{Ids, sections};
use crate::notation::diagnostic::position;
use crate::notation::is_structured;
use crate::phrase::{listed, quoted};
use crate::spec::source::SourceFile;

const DEEPEST_ZIP: usize = 3;
const FOR_A_PERSON: [&str; 22] = [
    "pdf", "png", "jpg", "jpeg", "gif", "heic", "webp", "bmp", "tif", "tiff", "svg", "doc", "rtf",
    "odt", "pages", "xlsx", "pptx", "rar", "7z", "gz", "tar", "tgz",
];
/// What a repository holds besides answers.
const FURNITURE: [&str; 4] = ["grader.toml", "result.json", "results.json", "link.html"];

#[derive(Clone, Debug, Default)]
pub struct Location {
    /// The name that the student knows the file by.
    pub file: String,
    pub disk_path: Option<PathBuf>,
    /// Where the answer starts in the file, from 1.
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug)]
pub enum Content {
    Text(String),
    /// Why the grader cannot mark it, and a digest of what was there.
    Refused {
        code: Code,
        reason: String,
        digest: [u8; 32],
    },
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub content: Content,
    pub location: Location,
    attempt: String,
}

impl Answer {
    /// An answer that came in no file.
    pub fn typed(text: String, limits: FileLimits) -> Self {
        let content = if text.len() <= limits.file_size {
            Content::Text(text)
        } else {
            let reason = "this answer is too large to read: it is past the limit `file_size`";
            refusal(Code::Limit, reason.to_owned(), text.as_bytes())
        };
        let location = Location {
            file: "answer".to_owned(),
            disk_path: None,
            line: 1,
            column: 1,
        };
        Self {
            content,
            location,
            attempt: String::new(),
        }
    }
}

pub struct Work {
    /// One for each problem.
    pub answers: Vec<Option<Answer>>,
    pub unused: Vec<String>,
}

pub struct Finder<'a> {
    pub assignment: &'a str,
    pub ids: &'a Ids,
    pub limits: FileLimits,
    /// Whether a text is no answer to the problem: only comments, or the blank sheet's own form.
    pub is_blank: &'a (dyn Fn(usize, &str) -> bool + Sync),
}

struct Search<'a> {
    finder: &'a Finder<'a>,
    candidates: Vec<Vec<Answer>>,
    /// Files that name no problem and could not be read, and so may hold any answer.
    unreadable: Vec<Answer>,
    /// Readable files that name no problem and have no headings.
    unnamed: Vec<Answer>,
    /// Files such as a README, which are sheets only if there is nothing else.
    last_resorts: Vec<Answer>,
    seen: Vec<String>,
    bytes_left: usize,
}

fn refusal(code: Code, reason: String, bytes: &[u8]) -> Content {
    Content::Refused {
        code,
        reason,
        digest: digest(&[bytes]),
    }
}

impl Finder<'_> {
    pub fn work(&self, submission: &Submission) -> Work {
        let mut search = Search {
            finder: self,
            candidates: vec![Vec::new(); self.ids.len()],
            unreadable: Vec::new(),
            unnamed: Vec::new(),
            last_resorts: Vec::new(),
            seen: Vec::new(),
            bytes_left: self.limits.zip_size,
        };
        submission
            .parts
            .iter()
            .for_each(|part| search.visit(&part.node, &part.name, part, 0));
        search.finish()
    }
}

impl Search<'_> {
    fn read(
        &mut self,
        node: &Node,
        name: &str,
        most: usize,
        limit: &str,
    ) -> Result<Vec<u8>, Content> {
        let (most, limit) = if most <= self.bytes_left {
            (most, limit)
        } else {
            (self.bytes_left, "zip_size")
        };
        let bytes = node.read(most).map_err(|cause| {
            refusal(
                Code::UnreadableFile,
                format!("{} could not be read: {cause}", quoted(name)),
                &[],
            )
        })?;
        self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
        if bytes.len() > most {
            return Err(refusal(
                Code::Limit,
                format!(
                    "{} is too large to read: it is past the limit `{limit}`",
                    quoted(name)
                ),
                &bytes,
            ));
        }
        Ok(bytes)
    }

    fn visit(&mut self, node: &Node, name: &str, part: &Part, depth: usize) {
        let limits = self.finder.limits;
        let location = Location {
            file: name.to_owned(),
            disk_path: node.disk_path().map(PathBuf::from),
            line: 1,
            column: 1,
        };
        let answer = |content| Answer {
            content,
            location: location.clone(),
            attempt: part.attempt.clone(),
        };
        let unreadable = |code, cause: &dyn std::fmt::Display| {
            refusal(
                code,
                format!("{} could not be read: {cause}", quoted(&node.name)),
                &[],
            )
        };
        if node.kind == Kind::Folder {
            match node.files(limits.files.saturating_sub(self.seen.len())) {
                Ok(files) if files.len() + self.seen.len() > limits.files => {
                    self.unreadable.push(answer(unreadable(
                        Code::Limit,
                        &"it holds more files than the limit `files`",
                    )));
                }
                Ok(files) => files.iter().for_each(|file| {
                    self.visit(
                        file,
                        format!("{name}/{}", file.name).trim_start_matches('/'),
                        part,
                        depth,
                    )
                }),
                Err(cause) => self
                    .unreadable
                    .push(answer(unreadable(Code::UnreadableFile, &cause.kind()))),
            }
            return;
        }
        let content = match extension(name).as_str() {
            "zip" if depth >= DEEPEST_ZIP => {
                Err(unreadable(Code::Limit, &"zips are nested too deeply"))
            }
            "zip" => match self
                .read(node, name, limits.zip_size, "zip_size")
                .and_then(|bytes| {
                    Node::zip(name, bytes).map_err(|e| unreadable(Code::UnreadableFile, &e))
                }) {
                Ok(folder) => return self.visit(&folder, name, part, depth + 1),
                Err(refused) => Err(refused),
            },
            extension => self.text(node, name, extension, part.role == Role::Receipt),
        };
        if !(part.role == Role::Receipt
            && content.as_ref().is_ok_and(|text| {
                sections(text, self.finder.ids).is_empty() && !text.contains(['*', '(', '>'])
            }))
        {
            self.seen.push(name.to_owned());
            self.place(
                answer(content.map_or_else(|refused| refused, Content::Text)),
                part.role == Role::Work || depth > 0,
            );
        }
    }

    fn text(
        &mut self,
        node: &Node,
        name: &str,
        extension: &str,
        is_receipt: bool,
    ) -> Result<String, Content> {
        let limits = self.finder.limits;
        let for_a_person = |bytes: &[u8]| {
            refusal(
                Code::NotText,
                format!(
                    "{} is a picture or a document that a person must mark",
                    quoted(name)
                ),
                bytes,
            )
        };
        if FOR_A_PERSON.contains(&extension) && node.kind == Kind::File {
            return Err(for_a_person(
                &node.read(limits.file_size).unwrap_or_default(),
            ));
        } else if extension == "docx" {
            let bytes = self.read(node, name, limits.zip_size, "zip_size")?;
            let refused = for_a_person(&bytes);
            let inside = Node::zip(name, bytes)
                .and_then(|zip| zip.files(limits.files))
                .unwrap_or_default();
            let Some(main) = inside.iter().find(|file| file.name == "word/document.xml") else {
                return Err(refused);
            };
            let xml = self.read(main, name, 8 * limits.file_size, "file_size")?;
            return decode::decode(xml)
                .and_then(|xml| from_docx(&xml))
                .map(decode::normalised)
                .ok_or(refused);
        }
        let bytes = self.read(node, name, limits.file_size, "file_size")?;
        let start = bytes[..bytes.len().min(64)].to_vec();
        let is_document = [
            &b"%PDF"[..],
            b"{\\rtf",
            b"\xff\xd8\xff",
            b"\x89PNG",
            b"GIF8",
            b"PK\x03\x04",
        ]
        .iter()
        .any(|magic| start.starts_with(magic));
        let text = decode::decode(bytes)
            .filter(|_| !is_document)
            .ok_or_else(|| for_a_person(&start))?;
        Ok(if is_receipt {
            decode::normalised(from_html(typed_answer(&text)))
        } else if matches!(extension, "html" | "htm")
            || text
                .trim_start()
                .get(..9)
                .is_some_and(|start| start.eq_ignore_ascii_case("<!doctype"))
                && !is_structured(&text)
        {
            decode::normalised(from_html(&text))
        } else {
            text
        })
    }

    fn place(&mut self, file: Answer, name_counts: bool) {
        let (finder, name) = (self.finder, &file.location.file);
        let mut folders = name
            .rsplit('/')
            .skip(1)
            .map(stem)
            .filter(|folder| folder.starts_with(char::is_alphabetic));
        let problem = finder
            .ids
            .mentioned(stem(name), finder.assignment)
            .or_else(|| finder.ids.named(stem(name).rsplit_once('.')?.0))
            .or_else(|| folders.find_map(|folder| finder.ids.named(folder)))
            .filter(|_| name_counts);
        let base = name.rsplit('/').next().unwrap_or(name).to_lowercase();
        match (&file.content, problem) {
            (_, None)
                if FURNITURE.contains(&&base[..]) && base != "link.html"
                    || name.starts_with("assignments/") && base.ends_with(".toml") => {}
            (Content::Text(_), None) if base == "link.html" => {
                let content = refusal(
                    Code::NotText,
                    "a link was handed in, which a person must follow".to_owned(),
                    &[],
                );
                self.unreadable.push(Answer { content, ..file });
            }
            (Content::Refused { .. }, Some(problem)) => self.candidates[problem].push(file),
            (Content::Refused { .. }, None) => self.unreadable.push(file),
            (Content::Text(_), None) if base.starts_with("readme") => self.last_resorts.push(file),
            (Content::Text(_), _) => self.place_text(file, problem),
        }
    }

    fn place_text(&mut self, file: Answer, named: Option<usize>) {
        let Content::Text(text) = &file.content else {
            return;
        };
        let mut pieces = if extension(&file.location.file) == "toml" {
            toml_sheet(text, self.finder.ids, named)
        } else {
            Vec::new()
        };
        // A file named for a problem is a sheet only if it opens with that problem's heading.
        let opening = text.trim_start().lines().next().unwrap_or_default();
        let may_be_sheet = |problem| {
            opening.len() < 200
                && sections(opening, self.finder.ids)
                    .first()
                    .is_some_and(|first| first.problem == Ok(problem))
        };
        if pieces.is_empty()
            && named.is_none_or(may_be_sheet)
            && !(text.trim_start().starts_with('<') && is_structured(text))
        {
            for section in sections(text, self.finder.ids) {
                match section.problem {
                    Ok(problem) => pieces.push((
                        problem,
                        text[section.span.clone()].to_owned(),
                        section.span.start,
                    )),
                    Err(heading) => self.seen.push(format!(
                        "{} (under the heading {})",
                        file.location.file,
                        quoted(&heading)
                    )),
                }
            }
        }
        let (mut line, mut counted) = (1, 0);
        for (problem, answer, offset) in &pieces {
            let line_start = text[..*offset]
                .rfind('\n')
                .map_or(0, |at| at + 1)
                .max(counted);
            line += text[std::mem::replace(&mut counted, line_start)..line_start]
                .matches('\n')
                .count();
            let location = Location {
                line,
                column: position(&text[line_start..], offset.saturating_sub(line_start)).1,
                ..file.location.clone()
            };
            self.candidates[*problem].push(Answer {
                content: Content::Text(answer.clone()),
                location,
                attempt: file.attempt.clone(),
            });
        }
        match named {
            _ if !pieces.is_empty() => {}
            Some(problem) => self.candidates[problem].push(file),
            None if text.contains(PICTURE) => {
                let content = refusal(
                    Code::NotText,
                    format!(
                        "{} holds pictures that a person must mark",
                        quoted(&file.location.file)
                    ),
                    text.as_bytes(),
                );
                self.unreadable.push(Answer { content, ..file });
            }
            None => self.unnamed.push(file),
        }
    }

    fn finish(mut self) -> Work {
        if self.candidates.iter().all(Vec::is_empty) && self.unnamed.is_empty() {
            let files = std::mem::take(&mut self.last_resorts);
            files
                .into_iter()
                .for_each(|file| self.place_text(file, None));
            self.unnamed.clear();
        }
        if let [only] = &mut self.candidates[..]
            && only.is_empty()
        {
            only.append(&mut self.unnamed);
        }
        let mut used = Vec::new();
        let answers = self.candidates.into_iter().enumerate().map(|(problem, mut found)| {
            found.retain(|answer| {
                let is_blank = matches!(&answer.content, Content::Text(text) if (self.finder.is_blank)(problem, text));
                used.extend(is_blank.then(|| answer.location.file.clone()));
                !is_blank
            });
            let latest = found.iter().map(|answer| answer.attempt.clone()).max();
            found.retain(|answer| answer.attempt.is_empty() || Some(&answer.attempt) == latest.as_ref());
            // A picture beside a readable answer is taken to show that answer.
            if found.iter().any(|answer| matches!(answer.content, Content::Text(_))) {
                found.retain(|answer| !matches!(answer.content, Content::Refused { code: Code::NotText, .. }));
            }
            found.extend(self.unreadable.first().filter(|_| found.is_empty()).cloned());
            used.extend(found.iter().map(|answer| answer.location.file.clone()));
            choose(found)
        });
        let answers = answers.collect();
        // Each use accounts for every file of that name but the superseded attempts, which stay listed.
        used.sort();
        used.dedup();
        for file in used {
            self.seen
                .iter()
                .position(|name| *name == file)
                .into_iter()
                .for_each(|at| drop(self.seen.remove(at)));
        }
        Work {
            answers,
            unused: self.seen,
        }
    }
}

/// The one answer, or a refusal that names the different ones.
fn choose(mut found: Vec<Answer>) -> Option<Answer> {
    let essence = |answer: &Answer| match &answer.content {
        Content::Text(text) => text.trim().as_bytes().to_vec(),
        Content::Refused { digest, .. } => digest.to_vec(),
    };
    if found.len() > 1
        && found
            .iter()
            .any(|other| essence(other) != essence(&found[0]))
        && found
            .iter()
            .any(|own| matches!(own.content, Content::Text(_)))
    {
        let places = found.iter().take(5).map(|own| {
            format!(
                "{} (line {})",
                quoted(&own.location.file),
                own.location.line
            )
        });
        let reason = format!(
            "there are different answers to this problem, in {}",
            listed(places, "and")
        );
        found[0].content = refusal(
            Code::TwoAnswers,
            reason,
            &found.iter().flat_map(essence).collect::<Vec<_>>(),
        );
    }
    found.into_iter().next()
}

/// The block of a Blackboard receipt after its opening fields and before the next label.
fn typed_answer(receipt: &str) -> &str {
    let block = receipt
        .split_once("\n\n")
        .and_then(|(_, rest)| rest.split_once(":\n"))
        .map_or("", |(_, block)| block);
    let is_label = |(at, _): &(usize, &str)| {
        block[at + 2..]
            .lines()
            .next()
            .is_some_and(|line| line.ends_with(':') && !line.contains(|c: char| c.is_ascii_digit()))
    };
    &block[..block
        .match_indices("\n\n")
        .find(is_label)
        .map_or(block.len(), |(at, _)| at)]
}

/// `q1 = "…"`, or a table `[q1]` with one text in it. Nothing else has a meaning: a student cannot name a file.
fn toml_sheet(text: &str, ids: &Ids, named: Option<usize>) -> Vec<(usize, String, usize)> {
    let document = SourceFile {
        path: PathBuf::new(),
        text: text.to_owned(),
    };
    let Ok(parsed) = document.parse() else {
        return Vec::new();
    };
    let Ok(root) = document.root(&parsed) else {
        return Vec::new();
    };
    let entries = root
        .get("answers")
        .unwrap_or(root)
        .entries()
        .unwrap_or_default();
    let tables = entries
        .into_iter()
        .filter_map(|entry| Some((ids.named(entry.key)?, entry)))
        .chain(named.map(|problem| (problem, root)));
    let pieces = tables.filter_map(|(problem, entry)| {
        let value = [
            "answer",
            "regex",
            "automaton",
            "dfa",
            "nfa",
            "grammar",
            "pda",
        ]
        .iter()
        .find_map(|key| entry.get(key))
        .unwrap_or(entry);
        let written = &text[value.span()];
        let answer = value
            .text()
            .ok()
            .or(Some(written).filter(|written| !written.is_empty()))?;
        Some((
            problem,
            answer.to_owned(),
            value.span().start + written.find(answer).unwrap_or(0),
        ))
    });
    let mut pieces: Vec<_> = pieces.collect();
    pieces.sort_by_key(|piece| piece.2);
    pieces
}
