//! Transition tables: aligned with spaces, in Markdown, pasted from a spreadsheet, or saved as CSV.

use super::lines::{facts, marked_state, marks, states};
use super::{Draft, canonical, labels};
use crate::code::Code;
use crate::notation::{Parsed, Reader};
use crate::phrase::{counted, quoted};

/// A table may have this many lines of title above it.
const MOST_TITLE_LINES: usize = 6;
const START_COLUMNS: [&str; 2] = ["start", "initial"];
const ACCEPT_COLUMNS: [&str; 3] = ["accept", "accepting", "final"];

pub struct Table<'t> {
    /// The headings after the column of states.
    columns: Vec<&'t str>,
    rows: Vec<&'t str>,
    delimiter: Option<char>,
    /// With a delimiter, how many cells of a row hold its marks and its name.
    leading: usize,
}

fn is_one_of(heading: &str, names: &[&str]) -> bool {
    names
        .iter()
        .any(|name| heading.trim_end_matches('?').eq_ignore_ascii_case(name))
}

/// The symbols in a heading such as `0`, `δ(q,0)` or `input 0`.
fn heading(cell: &str) -> &str {
    let inner = cell
        .strip_prefix("δ(")
        .and_then(|rest| rest.strip_suffix(')')?.split_once(','))
        .map(|(_, symbol)| symbol);
    inner
        .or_else(|| {
            ["input ", "Input ", "on "]
                .iter()
                .find_map(|word| cell.strip_prefix(word))
        })
        .unwrap_or(cell)
        .trim()
}

pub fn find<'t>(reader: &Reader, lines: &[&'t str]) -> Option<Table<'t>> {
    let is_arrow_line = |line: &&str| {
        line.split(' ').nth(2) == Some("->") && !line.starts_with(['*', '-', '>', '|'])
    };
    if lines.last().is_some_and(is_arrow_line) {
        return None;
    }
    let (facts, lines) = facts(reader, lines);
    let is_heading = |cell: &&str| {
        let is_symbol =
            |name: &str| reader.alphabet.find(name).is_some() || reader.is_epsilon(name);
        is_symbol(heading(cell)) || heading(cell).split(',').all(|name| is_symbol(name.trim()))
    };
    let candidates = (0..lines.len().min(MOST_TITLE_LINES + 1))
        .flat_map(|at| [Some('|'), Some('\t'), Some(';'), Some(','), None].map(|d| (at, d)));
    let tables = candidates.filter_map(|(at, delimiter)| {
        let is_filler = |line: &&str| {
            line.chars()
                .all(|c| Some(c) == delimiter || c.is_whitespace())
        };
        let rows: Vec<_> = lines[at + 1..]
            .iter()
            .copied()
            .filter(|line| !is_filler(line))
            .collect();
        let mut header = reader.cells(lines[at], delimiter);
        let (first, written) = (reader.cells(rows.first()?, delimiter), header.len());
        while header.last().is_some_and(|cell| cell.is_empty()) {
            header.pop();
        }
        let names: Vec<_> = first
            .iter()
            .map(|cell| marks(cell).0)
            .skip_while(|name| name.is_empty())
            .collect();
        let leading =
            match delimiter {
                Some(_)
                    if first.len() < 2
                        || first.len() > written + 1
                        || header.iter().skip(2).any(|cell| cell.is_empty()) =>
                {
                    return None;
                }
                Some(_) if first.len() == written + 1 => 0,
                Some(_) => {
                    1 + usize::from(header.get(1).is_some_and(|cell| {
                        cell.is_empty() || is_one_of(cell, &["state", "states"])
                    }))
                }
                None if header.iter().all(is_heading) => 0,
                None => header
                    .iter()
                    .position(is_heading)
                    .filter(|_| !reader.settings.inferred)
                    .unwrap_or((header.len() + 1).checked_sub(names.len())?),
            };
        let columns = header
            .get(leading..)
            .filter(|columns| !columns.is_empty())?
            .to_vec();
        let corner = header[..leading].last().map(|cell| canonical(cell));
        let is_state = |name: &str| Some(canonical(name)) == corner;
        let row_name = |row: &&str| {
            reader
                .cells(row, delimiter)
                .iter()
                .map(|cell| marks(cell).0)
                .find(|name| !name.is_empty())
                .is_some_and(is_state)
        };
        let arrowed = |line: &&str| {
            reader
                .cells(line, delimiter)
                .iter()
                .skip(2)
                .any(|cell| cell.contains("->"))
                || reader.cells(line, None).get(2) == Some(&"->")
        };
        let marked = |line: &&str| {
            reader
                .cells(line, delimiter)
                .iter()
                .take(2)
                .any(|cell| marks(cell).1 || marks(cell).2)
        };
        let (sample, known) = (
            &rows[..rows.len().min(200)],
            columns.iter().filter(|cell| is_heading(cell)).count(),
        );
        let has_marks = sample.iter().any(marked);
        let is_arrow = !has_marks
            && leading > 0
            && (sample.iter().any(row_name) || facts.starts.iter().any(|start| is_state(start)));
        let plausible = has_marks
            || (!facts.starts.is_empty() && reader.settings.inferred || known == columns.len())
                && names.len() > columns.len();
        let is_table = plausible
            && !is_arrow
            && !lines[at].contains(['>', '=', '*'])
            && !sample.iter().any(arrowed)
            && (at == 0 || known > 0 || has_marks)
            && lines[..at].iter().all(|title| {
                !title.contains("->") && (has_marks || reader.cells(title, None).len() != 3)
            });
        let leading = leading.max(1);
        is_table.then_some((
            (known == columns.len(), known > 0, at),
            Table {
                columns,
                rows,
                delimiter,
                leading,
            },
        ))
    });
    // The surest header wins, then the one nearest the rows, then the first delimiter.
    tables
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .max_by_key(|((all, some, at), _)| (*all, *some, if *some { usize::MAX - at } else { *at }))
        .map(|(_, table)| table)
}

impl<'t> Table<'t> {
    /// The row's marks and name, and its other cells.
    fn split(&self, reader: &Reader, row: &'t str) -> Parsed<(&'t str, Vec<&'t str>)> {
        let mut cells = reader.cells(row, self.delimiter);
        let is_mark = |cell: &&str| marks(cell).0.is_empty();
        let leading = match self.delimiter {
            Some(_) => self.leading.min(cells.len()),
            None => {
                let name = cells.iter().take_while(|cell| is_mark(cell)).count() + 1;
                name.min(cells.len())
                    + cells
                        .iter()
                        .skip(name)
                        .take_while(|cell| is_mark(cell))
                        .count()
            }
        };
        let mut rest = cells.split_off(leading);
        while rest.len() > self.columns.len() && rest.last().is_some_and(|cell| cell.is_empty()) {
            rest.pop();
        }
        cells.retain(|cell| !cell.is_empty());
        let offset = |cell: &str| cell.as_ptr() as usize - row.as_ptr() as usize;
        let name = cells.first().zip(cells.last()).map_or("", |(first, last)| {
            &row[offset(first)..offset(last) + last.len()]
        });
        if marks(name).0.is_empty() {
            return Err(reader.error(
                Code::Syntax,
                row,
                "this row does not start with the name of a state",
            ));
        } else if rest.len() > self.columns.len()
            || rest.len() < self.columns.len() && self.delimiter.is_none()
        {
            let (found, wanted) = (
                counted(rest.len(), "cell"),
                counted(self.columns.len(), "column"),
            );
            let text = format!(
                "this row has {found} after its state, but the table has {wanted}; write `-` \
                    for no arrow and `{{p,q}}` for several"
            );
            return Err(reader.error(Code::Syntax, row, text));
        }
        Ok((name, rest))
    }

    pub fn fill(&self, reader: &Reader, draft: &mut Draft) -> Parsed<()> {
        let is_flag = |cell: &str| {
            reader.alphabet.find(cell).is_none()
                && (is_one_of(cell, &START_COLUMNS) || is_one_of(cell, &ACCEPT_COLUMNS))
        };
        let symbols = self
            .columns
            .iter()
            .filter(|cell| !is_flag(cell))
            .map(|cell| heading(cell));
        reader.declare(symbols.flat_map(|cell| {
            if cell == "," {
                vec![cell]
            } else {
                cell.split(',').map(str::trim).collect()
            }
        }));
        let columns = self.columns.iter().map(|cell| {
            if is_flag(cell) {
                Ok(Vec::new())
            } else {
                labels(reader, heading(cell))
            }
        });
        let columns = columns.collect::<Parsed<Vec<_>>>()?;
        let mut rows = Vec::new();
        for &row in &self.rows {
            match self.split(reader, row) {
                Ok((name, cells)) => rows.push((marked_state(reader, name, draft), name, cells)),
                Err(_)
                    if reader.is_prose(row)
                        && reader.cells(row, None).len() > self.columns.len() + 2 =>
                {
                    reader.skip_prose(row)
                }
                Err(error) => reader.report(error),
            }
        }
        let (with_rows, mut seen) = (draft.names.len(), rustc_hash::FxHashSet::default());
        for (from, name, cells) in rows {
            if !seen.insert(from) {
                reader.doubt(
                    name,
                    format!(
                        "{} has two rows; the arrows of both were kept",
                        quoted(marks(name).0)
                    ),
                );
            }
            for ((&cell, labels), heading) in cells
                .iter()
                .zip(&columns)
                .zip(&self.columns)
                .filter(|((cell, _), _)| !cell.is_empty())
            {
                if is_flag(heading) {
                    let list = if is_one_of(heading, &START_COLUMNS) {
                        &mut draft.starts
                    } else {
                        &mut draft.accepting
                    };
                    match cell.to_lowercase().as_str() {
                        "yes" | "y" | "true" | "1" | "x" | "✓" | "*" => list.push(from),
                        "no" | "n" | "false" | "0" | "-" => {}
                        _ => reader.report(reader.error(
                            Code::Syntax,
                            cell,
                            "write `yes` or `no` in this column",
                        )),
                    }
                    continue;
                }
                for to in states(
                    reader,
                    if cell == "--" {
                        "-"
                    } else {
                        cell.trim_matches('*')
                    },
                    draft,
                ) {
                    if to.index() >= with_rows && !reader.has_errors() {
                        reader.note(
                            Code::NoRow,
                            cell,
                            format!(
                                "{} has no row, so no arrow leaves it",
                                quoted(&draft.names[to])
                            ),
                        );
                    }
                    draft.arrows(reader, from, labels, to, cell);
                }
            }
        }
        Ok(())
    }
}
