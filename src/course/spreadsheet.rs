//! CSV files from spreadsheets and gradebooks, which can be changed cell by cell with every other byte kept.

use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::document::decode;
use crate::error::{Error, Result};

const MOST_TITLE_ROWS: usize = 10;
/// The columns that identify a student, best first.
const ID_HEADINGS: [&str; 14] = [
    "id",
    "student id",
    "sid",
    "identifier",
    "username",
    "orgdefinedid",
    "login",
    "sis user id",
    "sis login id",
    "platform id",
    "user id",
    "github username",
    "email",
    "email address",
];

fn is_heading(text: &str, wanted: &str) -> bool {
    let plain = |text: &str| text.to_lowercase().replace([' ', '_', '-'], "");
    plain(text) == plain(wanted)
}

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Where the row starts in the text.
    start: usize,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }
}

pub struct Spreadsheet {
    pub path: PathBuf,
    pub header: Vec<String>,
    pub rows: Vec<Row>,
    pub separator: char,
    text: String,
    encoding: &'static Encoding,
    byte_order_mark: Vec<u8>,
}

impl Spreadsheet {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = crate::course::files::read_bytes(path)?;
        let (encoding, mark) = decode::encoding(&bytes);
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if let Some(at) = text.find(|c| c == '\0' || damaged && c == char::REPLACEMENT_CHARACTER) {
            let line = text[..at].matches('\n').count() + 1;
            return Err(Error::io("read", path)(format!(
                "line {line} has a byte that is not text; export it again as CSV"
            )));
        }
        // Excel may name the separator in a first line of its own.
        let skipped = if text.starts_with("sep=") {
            text.find(['\n', '\r']).unwrap_or(0)
        } else {
            0
        };
        let records = |separator: char| {
            csv::ReaderBuilder::new()
                .delimiter(separator as u8)
                .has_headers(false)
                .flexible(true)
                .from_reader(&text.as_bytes()[skipped..])
                .into_records()
        };
        let width = |separator: &char| {
            records(*separator)
                .flatten()
                .take(MOST_TITLE_ROWS)
                .map(|record| record.len())
                .max()
        };
        let separator = ['\t', ';', ',']
            .into_iter()
            .max_by_key(width)
            .unwrap_or(',');
        let (mut rows, mut line, mut counted) = (Vec::new(), 1, 0);
        for record in records(separator) {
            let record = record.map_err(Error::io("read", path))?;
            let start = skipped
                + record
                    .position()
                    .map_or(0, |position| position.byte() as usize);
            let start = text.len() - text[start..].trim_start_matches(['\r', '\n']).len();
            line += text[std::mem::replace(&mut counted, start)..start]
                .replace("\r\n", "\n")
                .matches(['\n', '\r'])
                .count();
            let row = Row {
                line,
                cells: record
                    .iter()
                    .map(|cell| decode::normalised(cell.to_owned()))
                    .collect(),
                start,
            };
            let is_filler = row.cells.iter().all(|cell| cell.trim().is_empty())
                || row.cell(0).starts_with("```");
            rows.extend((!is_filler).then_some(row));
        }
        if rows.is_empty() {
            return Err(Error::io("read", path)("it is empty"));
        }
        let names_ids = |row: &Row| {
            row.cells
                .iter()
                .any(|cell| ID_HEADINGS.iter().any(|wanted| is_heading(cell, wanted)))
        };
        rows.drain(
            ..rows
                .iter()
                .take(MOST_TITLE_ROWS)
                .position(names_ids)
                .unwrap_or(0),
        );
        let header = rows
            .remove(0)
            .cells
            .iter()
            .map(|cell| cell.trim().to_owned())
            .collect();
        let sheet = Self {
            path: path.to_owned(),
            header,
            rows,
            separator,
            text: text.into_owned(),
            encoding,
            byte_order_mark: bytes[..mark].to_vec(),
        };
        match sheet.rows.iter().find(|row| {
            row.cells
                .iter()
                .skip(sheet.header.len())
                .any(|cell| !cell.trim().is_empty())
                || sheet.extents(row).is_none()
        }) {
            Some(row) => Err(sheet.error(
                row,
                "this row has more cells than the header, or a quote that is never closed",
            )),
            None => Ok(sheet),
        }
    }

    pub fn error(&self, row: &Row, text: &str) -> Error {
        Error::new(format!("{}:{}: {text}", self.path.display(), row.line))
    }

    /// The column with the first of these headings that there is.
    pub fn column(&self, headings: &[&str]) -> Option<usize> {
        headings.iter().find_map(|wanted| {
            self.header
                .iter()
                .position(|heading| is_heading(heading, wanted))
        })
    }

    pub fn id_columns(&self) -> Vec<usize> {
        ID_HEADINGS
            .iter()
            .filter_map(|heading| self.column(&[heading]))
            .collect()
    }

    /// What to tell staff if the encoding had to be guessed.
    pub fn doubt(&self) -> Option<String> {
        let (path, name) = (self.path.display(), self.encoding.name());
        let is_guess = ![UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding);
        is_guess
            .then(|| format!("{path} is not Unicode, and was read as {name}; if names look wrong, save it as UTF-8"))
    }

    /// Where each cell of the row is written, which the csv crate does not tell.
    fn extents(&self, row: &Row) -> Option<Vec<Range<usize>>> {
        let (mut extents, mut start, mut quoting) = (Vec::new(), row.start, false);
        for (at, character) in self.text[row.start..]
            .char_indices()
            .map(|(at, c)| (at + row.start, c))
            .chain([(self.text.len(), '\n')])
        {
            if character == '"' && self.text[start..].starts_with('"') {
                quoting = !quoting;
            } else if !quoting
                && (character == self.separator || character == '\n' || character == '\r')
            {
                extents.push(std::mem::replace(&mut start, at + 1)..at);
                if character != self.separator {
                    return Some(extents);
                }
            }
        }
        None
    }

    /// The file with new values in one column; `changes` are in the order of the rows.
    pub fn with_cells(&self, column: usize, changes: &[(&Row, String)]) -> Vec<u8> {
        let (mut text, mut copied) = (String::new(), 0);
        for (row, value) in changes {
            let extents = self.extents(row).unwrap_or_default();
            let end = extents.last().map_or(row.start, |last| last.end);
            let old = extents.get(column).cloned().unwrap_or(end..end);
            let quote = if self.text[old.clone()].starts_with('"') || value.contains(self.separator)
            {
                "\""
            } else {
                ""
            };
            let padding = self
                .separator
                .to_string()
                .repeat((column + 1).saturating_sub(extents.len()));
            text += &format!(
                "{}{padding}{quote}{value}{quote}",
                &self.text[copied..old.start]
            );
            copied = old.end;
        }
        text += &self.text[copied..];
        let body = match self.encoding {
            encoding if encoding == UTF_16LE => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            encoding if encoding == UTF_16BE => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            encoding => encoding.encode(&text).0.into_owned(),
        };
        [self.byte_order_mark.clone(), body].concat()
    }
}
