//! Reading the table of pairs: either triangle or the square, with its headings above, below or on
//! the diagonal.
//!
//! ```text
//!    p  q            q  r         p
//! q  =            p  =  X         =  q
//! r  X  X         q     X         X  X  r
//! ```
//!
//! `marks.rs` says what the cells mean. Recovery rules:
//!
//! - *Last table*: where the heading is repeated for each round, the last table counts.
//! - *Nearest column*: in a row that is spaced by hand and has gaps, a mark belongs to the heading
//!   that it is nearest to. It is a doubt if it is not under that.

use super::claims::Claims;
use super::marks::{self, Cell};
use crate::notation::slice::before;
use crate::notation::{Automaton, Parsed, Reader};
use crate::theory::State;

pub const DELIMITERS: [char; 4] = ['|', '\t', ';', ','];
pub const ADVICE: &str =
    "write the classes as `{p, q} {r}`, or a table of pairs with the states as headings, or a DFA";

pub fn read(reader: &Reader, given: &Automaton, mut lines: Vec<&str>) -> Parsed<Claims> {
    let delimiter = DELIMITERS
        .into_iter()
        .find(|&sign| lines.iter().all(|line| line.contains(sign)));
    let table = TableReader {
        reader,
        given,
        delimiter,
    };
    if let Some((states, cells)) = table.with_diagonal_headings(&lines) {
        return Ok(marks::claims(reader, given, states, &cells));
    }

    let heading = table.take_heading(&mut lines)?;
    let columns = table.columns(heading);
    let mut rows = Vec::new();
    for line in lines {
        rows.push(table.row(line)?);
    }
    let half = Half::filled_by(&rows, &columns);
    let mut cells = Vec::new();
    for row in &rows {
        table.place_marks(row, &columns, half, &mut cells)?;
    }
    let mut states = Vec::from_iter(columns.iter().map(|column| column.state));
    states.extend(rows.iter().map(|row| row.state));
    Ok(marks::claims(reader, given, states, &cells))
}

struct TableReader<'a> {
    reader: &'a Reader<'a>,
    given: &'a Automaton,
    /// `None` where only spaces part the cells.
    delimiter: Option<char>,
}

struct Column {
    state: State,
    /// How many characters stand before its heading.
    indent: usize,
}

struct Row<'t> {
    state: State,
    line: &'t str,
    marks: Vec<&'t str>,
}

/// The side of the diagonal that a table is written on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Half {
    Lower,
    Upper,
}

impl Half {
    /// A lower triangle has no column for its last row, and an upper one none for its first.
    fn filled_by(rows: &[Row], columns: &[Column]) -> Self {
        let lacks_column = |row: Option<&Row>| {
            row.is_some_and(|row| columns.iter().all(|column| column.state != row.state))
        };
        let length = |row: Option<&Row>| row.map_or(0, |row| row.marks.len());
        match (lacks_column(rows.first()), lacks_column(rows.last())) {
            (true, false) => Self::Upper,
            (false, true) => Self::Lower,
            _ if length(rows.first()) > length(rows.last()) => Self::Upper,
            _ => Self::Lower,
        }
    }

    /// The columns that a row has in this half, without the diagonal.
    fn of<'c>(self, row: &Row, columns: &'c [Column]) -> &'c [Column] {
        match (self, columns.iter().position(|c| c.state == row.state)) {
            (_, None) => columns,
            (Self::Lower, Some(diagonal)) => &columns[..diagonal],
            (Self::Upper, Some(diagonal)) => &columns[diagonal + 1..],
        }
    }
}

impl TableReader<'_> {
    /// Row n has n marks and then its state.
    fn with_diagonal_headings<'t>(&self, lines: &[&'t str]) -> Option<(Vec<State>, Vec<Cell<'t>>)> {
        let mut states = Vec::new();
        let mut cells = Vec::new();
        for line in lines {
            let row = self.reader.cells(line, None);
            let (name, marks) = row.split_last()?;
            let state = self.given.find(name)?;
            if marks.len() != states.len() || states.contains(&state) {
                return None;
            }
            for (&column, &mark) in states.iter().zip(marks) {
                let pair = [state, column];
                cells.push(Cell { pair, mark });
            }
            states.push(state);
        }
        (states.len() > 2).then_some((states, cells))
    }

    /// Removes the line of headings, which is the first or else the last, and any earlier table.
    fn take_heading<'t>(&self, lines: &mut Vec<&'t str>) -> Parsed<&'t str> {
        if let Some(&first) = lines.first().filter(|line| self.is_heading(line)) {
            let last_copy = lines.iter().rposition(|line| *line == first);
            lines.drain(..=last_copy.unwrap_or(0));
            return Ok(first);
        }
        if let Some(last) = lines.pop_if(|line| self.is_heading(line)) {
            if let Some(copy) = lines.iter().rposition(|line| *line == last) {
                lines.drain(..=copy);
            }
            return Ok(last);
        }
        let place = lines.first().copied().unwrap_or(self.reader.text());
        Err(self.reader.unknown(place, ADVICE))
    }

    fn is_heading(&self, line: &str) -> bool {
        let is_state = |cell: &str| self.given.find(cell).is_some();
        let cells = self.reader.cells(line, self.delimiter);
        let headings = match cells.split_first() {
            Some((corner, rest)) if !is_state(corner) => rest,
            _ if self.delimiter.is_none() => &cells[..],
            _ => return false,
        };
        // A triangle has no column for one of the states.
        headings
            .iter()
            .all(|cell| cell.is_empty() || is_state(cell))
            && headings.len() + 1 >= self.given.nfa.reachable().len()
    }

    fn columns(&self, heading: &str) -> Vec<Column> {
        let mut columns = Vec::new();
        for cell in self.reader.cells(heading, self.delimiter) {
            if let Some(state) = self.given.find(cell) {
                let indent = indent_of(cell, heading);
                columns.push(Column { state, indent });
            }
        }
        columns
    }

    fn row<'t>(&self, line: &'t str) -> Parsed<Row<'t>> {
        let mut marks = self.reader.cells(line, self.delimiter);
        let name = marks.first().map(|name| name.trim_matches('*'));
        let Some(state) = name.and_then(|name| self.given.find(name)) else {
            let text = "this row does not start with a state";
            return Err(self.reader.unknown(line, text));
        };
        marks.remove(0);
        Ok(Row { state, line, marks })
    }

    fn place_marks<'t>(
        &self,
        row: &Row<'t>,
        columns: &[Column],
        half: Half,
        cells: &mut Vec<Cell<'t>>,
    ) -> Parsed<()> {
        let in_half = half.of(row, columns);
        let filled = if self.delimiter.is_some() || row.marks.len() == columns.len() {
            Some(columns)
        } else {
            (row.marks.len() == in_half.len()).then_some(in_half)
        };
        for (position, &mark) in row.marks.iter().enumerate() {
            if mark.is_empty() {
                continue;
            }
            let column = match filled {
                Some(columns) => columns.get(position),
                None => self.nearest_column(columns, mark, row.line),
            };
            let Some(column) = column else {
                return Err(self.reader.unknown(mark, "this cell is under no heading"));
            };
            let pair = [row.state, column.state];
            cells.push(Cell { pair, mark });
        }
        Ok(())
    }

    fn nearest_column<'c>(&self, all: &'c [Column], mark: &str, line: &str) -> Option<&'c Column> {
        let distance = |column: &Column| column.indent.abs_diff(indent_of(mark, line));
        let nearest = all.iter().min_by_key(|column| distance(column))?;
        if distance(nearest) >= self.given.names[nearest.state].len() {
            let text = "this mark is under no heading, and was given to the nearest";
            self.reader.doubt(mark, text);
        }
        Some(nearest)
    }
}

fn indent_of(cell: &str, line: &str) -> usize {
    before(line, cell).chars().count()
}
