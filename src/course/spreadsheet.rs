//! CSV files from spreadsheets and gradebooks, which can be changed cell by cell with every other
//! byte kept.

use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{files, headings};
use crate::document::decode;
use crate::error::{Error, Result};

const MOST_TITLE_ROWS: usize = 10;
/// Of two that fit equally well, the later is taken.
const SEPARATORS: [char; 4] = ['|', '\t', ';', ','];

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

    fn is_filler(&self) -> bool {
        self.cells.iter().all(|cell| cell.trim().is_empty()) || self.cell(0).starts_with("```")
    }

    fn is_header(&self) -> bool {
        self.cells
            .iter()
            .any(|cell| headings::id_kind(cell).is_some())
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
        let bytes = files::read_bytes(path)?;
        let (encoding, mark_length) = decode::encoding(&bytes);
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        let is_not_text =
            |character| character == '\0' || is_damaged && character == char::REPLACEMENT_CHARACTER;
        if let Some(index) = text.find(is_not_text) {
            let line = line_ends(&text[..index]) + 1;
            return Err(Error::io("read", path)(format!(
                "line {line} has a byte that is not text; export it again as CSV"
            )));
        }

        let separator = find_separator(&text);
        let mut rows = Vec::from_iter(rows_of(&text, separator));
        if rows.is_empty() {
            return Err(Error::io("read", path)("it is empty"));
        }
        let title_rows = rows.iter().take(MOST_TITLE_ROWS).position(Row::is_header);
        rows.drain(..title_rows.unwrap_or(0));
        let header = rows.remove(0).cells;
        let sheet = Self {
            path: path.to_owned(),
            header: header.iter().map(|cell| cell.trim().to_owned()).collect(),
            rows,
            separator,
            text: text.into_owned(),
            encoding,
            byte_order_mark: bytes[..mark_length].to_vec(),
        };
        for row in &sheet.rows {
            sheet.check(row)?;
        }
        Ok(sheet)
    }

    fn check(&self, row: &Row) -> Result<()> {
        if self.extents(row).is_none() {
            return Err(self.error(row, "this row has a quote that is never closed"));
        }
        let mut extra_cells = row.cells.iter().skip(self.header.len());
        if extra_cells.any(|cell| !cell.trim().is_empty()) {
            return Err(self.error(row, "this row has more cells than the header"));
        }
        Ok(())
    }

    pub fn error(&self, row: &Row, text: &str) -> Error {
        Error::new(format!("{}:{}: {text}", self.path.display(), row.line))
    }

    /// A fault of the whole file.
    pub fn fault(&self, text: &str) -> Error {
        Error::new(format!("{}: {text}", self.path.display()))
    }

    /// The column with the first of these headings that there is.
    pub fn column(&self, wanted: &[&str]) -> Option<usize> {
        wanted.iter().find_map(|wanted| self.columns(wanted).next())
    }

    pub fn columns(&self, wanted: &str) -> impl Iterator<Item = usize> {
        (0..self.header.len())
            .filter(move |&column| headings::is_same(&self.header[column], wanted))
    }

    /// The cells of a column that are not empty.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        let cells = self.rows.iter().map(move |row| row.cell(column));
        cells.filter(|cell| !cell.is_empty())
    }

    pub fn is_utf8(&self) -> bool {
        self.encoding == UTF_8
    }

    /// What to tell staff if the encoding had to be guessed.
    pub fn doubt(&self) -> Option<String> {
        if [UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding) {
            return None;
        }
        Some(format!(
            "{} is not Unicode, and was read as {}; if names look wrong, save it as UTF-8",
            self.path.display(),
            self.encoding.name()
        ))
    }

    /// Where each cell of the row is written, which the csv crate does not tell. `None` if a quote
    /// is never closed.
    fn extents(&self, row: &Row) -> Option<Vec<Range<usize>>> {
        let mut extents = Vec::new();
        let mut start = row.start;
        let mut is_quoting = false;
        for (offset, character) in self.text[row.start..].char_indices() {
            let index = row.start + offset;
            let ends_row = matches!(character, '\n' | '\r');
            if character == '"' && self.text[start..].starts_with('"') {
                is_quoting = !is_quoting;
            } else if !is_quoting && (ends_row || character == self.separator) {
                extents.push(start..index);
                start = index + 1;
                if ends_row {
                    return Some(extents);
                }
            }
        }
        extents.push(start..self.text.len());
        (!is_quoting).then_some(extents)
    }

    /// The file with new values in one column; `changes` are in the order of the rows.
    pub fn with_cells(&self, column: usize, changes: &[(&Row, String)]) -> Vec<u8> {
        let mut text = String::new();
        let mut copied = 0;
        for (row, value) in changes {
            let extents = self.extents(row).unwrap_or_default();
            let end = extents.last().map_or(row.start, |last| last.end);
            let old = extents.get(column).cloned().unwrap_or(end..end);
            text += &self.text[copied..old.start];
            // A short row is padded as far as the column.
            let missing_cells = (column + 1).saturating_sub(extents.len());
            text.extend(std::iter::repeat_n(self.separator, missing_cells));
            if self.text[old.clone()].starts_with('"') || value.contains(self.separator) {
                text += &format!("\"{value}\"");
            } else {
                text += value;
            }
            copied = old.end;
        }
        text += &self.text[copied..];
        [self.byte_order_mark.clone(), self.encoded(&text)].concat()
    }

    fn encoded(&self, text: &str) -> Vec<u8> {
        // encoding_rs reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.encoding.encode(text).0.into_owned()
        }
    }
}

/// The one that gives the widest header, or without a known heading the widest row.
fn find_separator(text: &str) -> char {
    let fit = |separator: &char| {
        let rows = Vec::from_iter(rows_of(text, *separator).take(MOST_TITLE_ROWS));
        let header = rows.iter().find(|row| row.is_header());
        let widest = rows.iter().map(|row| row.cells.len()).max();
        (header.map(|header| header.cells.len()), widest)
    };
    SEPARATORS.into_iter().max_by_key(fit).unwrap_or(',')
}

fn rows_of(text: &str, separator: char) -> impl Iterator<Item = Row> {
    // Excel may name the separator in a first line of its own.
    let skipped = match text.find(['\n', '\r']) {
        Some(end) if text.starts_with("sep=") => end,
        _ => 0,
    };
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true)
        .from_reader(&text.as_bytes()[skipped..]);
    let mut line = 1;
    let mut previous_start = 0;
    // Text in memory, in rows of any length, gives the reader nothing to fail on.
    let rows = reader.into_records().flatten().map(move |record| {
        // A record's position is where the one before it ended, which is before any empty lines.
        let after_previous = skipped + record.position().map_or(0, |place| place.byte() as usize);
        let start = text.len()
            - text[after_previous..]
                .trim_start_matches(['\r', '\n'])
                .len();
        line += line_ends(&text[previous_start..start]);
        previous_start = start;
        let cells = record
            .iter()
            .map(|cell| decode::normalised(cell.to_owned()));
        Row {
            line,
            cells: cells.collect(),
            start,
        }
    });
    rows.filter(|row| !row.is_filler())
}

fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}
