//! Reading a CYK table, as entries or as a triangle.
//!
//! ```text
//! X(1,2) = {S}      X_12 = S      T[1][2]: ∅            {S}
//!                                                       {A}  {B}
//! ```
//!
//! Textbooks number and turn the table in several ways. Each way that fits the shape is a reading.

use super::{Stretch, Table, Variables};
use crate::notation::{Parsed, Reader};
use crate::question::parsing::given::Given;
use crate::question::reading::{Placed, after_last_equals, skip_remark};

/// From an entry's two numbers to the first and the last symbol, counted from 1.
type Numbering = fn(usize, usize) -> (usize, usize);

const NUMBERINGS: [Numbering; 5] = [
    |first, last| (first, last),
    |first, last| (first + 1, last + 1),
    |before, last| (before + 1, last),
    |first, length| (first, (first + length).saturating_sub(1)),
    |length, first| (first, (first + length).saturating_sub(1)),
];

/// From a row (0 is the longest), a place in it and the word's length, to a stretch.
const TURNS: [fn(usize, usize, usize) -> Stretch; 4] = [
    |row, place, _| (place, place + row),
    |row, place, _| (row, row + place),
    |row, place, length| (place, length - 1 - row),
    |row, place, length| (length - 1 - row - place, length - 1 - row),
];

/// In a triangle, a dash that opens a row is an empty cell. Cleaning would take it for a bullet.
pub fn with_leading_dashes_kept(answer: &str) -> String {
    let keep = |line: &str| {
        if line.trim_start().starts_with("- ") && !line.contains(['=', ':']) {
            line.replacen('-', "/", 1)
        } else {
            line.to_owned()
        }
    };
    answer.split_inclusive('\n').map(keep).collect()
}

/// There is at least one reading, and the usual one is first.
pub fn read(reader: &Reader, given: &Given, length: usize) -> Parsed<Vec<Table>> {
    let entries = entries(reader, given)?;
    let tables = if entries.is_empty() {
        triangles(reader, given, length)
    } else {
        numbered(&entries, length)
    };
    if tables.is_empty() {
        let advice = "write each cell as `X(1,2) = {S}`, for the first to the second symbol, or write the whole triangle";
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(tables)
}

type Entry = ((usize, usize), Placed<Variables>);

fn entries(reader: &Reader, given: &Given) -> Parsed<Vec<Entry>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut others = Vec::new();
    for line in reader.lines().into_iter().flat_map(|line| line.split(". ")) {
        let has_several = line.matches('=').count() > 1;
        let mut pieces = reader.split(line, |sign| {
            sign == ';' || has_several && matches!(sign, ',' | '\t')
        });
        if pieces
            .iter()
            .any(|piece| !piece.is_empty() && !piece.contains('='))
        {
            if pieces.iter().filter(|piece| piece.contains('=')).count() > 1 {
                return Err(reader.unknown(
                    line,
                    "put each cell's variables in braces, and remarks on lines of their own",
                ));
            }
            pieces = vec![line];
        }
        for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
            let cell = piece
                .split_once(['=', ':'])
                .and_then(|(name, value)| Some((numbers(name)?, after_last_equals(value))));
            let Some((numbers, value)) = cell else {
                others.push(piece);
                continue;
            };
            // A reason may follow the set.
            let value = value
                .split_inclusive('}')
                .next()
                .unwrap_or(value)
                .trim_end_matches(['.', ',']);
            if value.is_empty() {
                continue;
            }
            let variables = variables(reader, given, value).ok_or_else(|| {
                reader.unknown(value, "this is not a set of the grammar's variables")
            })?;
            if entries
                .iter()
                .any(|(earlier, cell)| *earlier == numbers && cell.value != variables)
            {
                return Err(
                    reader.unknown(piece, "this cell was given before, with other variables")
                );
            }
            entries.retain(|(earlier, _)| *earlier != numbers);
            entries.push((numbers, Placed::new(variables, reader, value)));
        }
    }
    if !entries.is_empty() {
        others
            .into_iter()
            .for_each(|piece| skip_remark(reader, piece));
    }
    Ok(entries)
}

/// Those of `X(1,2)`, `X_12` or `T[1][2]`.
fn numbers(name: &str) -> Option<(usize, usize)> {
    if name.chars().filter(|sign| sign.is_alphabetic()).count() > 5 {
        return None;
    }
    let runs = name
        .split(|sign: char| !sign.is_ascii_digit())
        .filter(|run| !run.is_empty());
    let (first, second) = match Vec::from_iter(runs)[..] {
        [first, second] => (first, second),
        [both] if both.len() == 2 => both.split_at(1),
        _ => return None,
    };
    Some((
        first.parse::<u8>().ok()?.into(),
        second.parse::<u8>().ok()?.into(),
    ))
}

fn variables(reader: &Reader, given: &Given, text: &str) -> Option<Variables> {
    let mut variables = Variables::new();
    if matches!(text, "—" | "–" | "/" | "--") {
        return Some(variables);
    }
    for member in reader.members(text) {
        for symbol in reader.alphabet.split(member)? {
            variables.insert(given.item(symbol).variable()?);
        }
    }
    Some(variables)
}

fn numbered(entries: &[Entry], length: usize) -> Vec<Table> {
    let read_by = |numbering: fn(usize, usize) -> (usize, usize)| {
        let cells = entries.iter().map(|((one, other), cell)| {
            let (first, last) = numbering(*one, *other);
            (1 <= first && first <= last && last <= length)
                .then(|| ((first - 1, last - 1), cell.clone()))
        });
        cells.collect::<Option<Table>>()
    };
    match read_by(NUMBERINGS[0]) {
        Some(usual) => vec![usual],
        None => NUMBERINGS.into_iter().filter_map(read_by).collect(),
    }
}

fn triangles(reader: &Reader, given: &Given, length: usize) -> Vec<Table> {
    let mut rows: Vec<Vec<(&str, Variables)>> = Vec::new();
    for line in reader.lines() {
        let delimiter = ['|', '\t'].into_iter().find(|&sign| line.contains(sign));
        let line = if delimiter.is_none() {
            line.rsplit(':').next().unwrap_or(line)
        } else {
            line
        };
        let cells = reader
            .cells(line, delimiter)
            .into_iter()
            .map(|cell| Some((cell, variables(reader, given, cell)?)));
        let cells = Vec::from_iter(cells);
        // One cell at either end may label the row. The other labels make up rows of their own.
        let labels = cells.iter().filter(|cell| cell.is_none()).count();
        let row = Vec::from_iter(cells.into_iter().flatten());
        let is_blank = row.iter().all(|(text, _)| text.is_empty());
        if labels <= 1 && !row.is_empty() && (delimiter.is_some() || !is_blank) {
            rows.push(row);
        }
    }
    let mut tables = Vec::new();
    if rows.len() != length {
        return tables;
    }
    for _upside_down in 0..2 {
        for is_flush_left in [true, false] {
            tables.extend(
                TURNS
                    .into_iter()
                    .filter_map(|turn| triangle(reader, &rows, turn, is_flush_left)),
            );
        }
        rows.reverse();
    }
    tables
}

/// `None` unless the rows get shorter by one, but for cells with no variable.
fn triangle(
    reader: &Reader,
    rows: &[Vec<(&str, Variables)>],
    turn: fn(usize, usize, usize) -> Stretch,
    is_flush_left: bool,
) -> Option<Table> {
    let mut table = Table::new();
    for (index, row) in rows.iter().enumerate() {
        let wanted = rows.len() - index;
        let spare = row.len().checked_sub(wanted)?;
        let (inside, outside) = if is_flush_left {
            row.split_at(wanted)
        } else {
            (&row[spare..], &row[..spare])
        };
        if outside.iter().any(|(_, variables)| !variables.is_empty()) {
            return None;
        }
        for (place, (text, variables)) in inside.iter().enumerate() {
            table.insert(
                turn(index, place, rows.len()),
                Placed::new(variables.clone(), reader, text),
            );
        }
    }
    Some(table)
}
