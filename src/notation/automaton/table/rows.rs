//! The states and arrows in a table's rows.
//!
//! Recovery rules:
//! - *Ragged row.* With a delimiter, a row may leave out its last cells or add empty ones. With
//!   spaces it may not, since nothing would show which cell is missing.
//! - *Remark.* A sentence that is much too long to be a row is skipped with a note.
//! - *Repeated row.* The arrows of both rows are kept, with a doubt.
//! - *State without a row.* It has no arrows out, and a note says so.
//! - *Starred target.* A `*` in a cell is ignored: only a row's marks make a state accepting.

use rustc_hash::FxHashSet;

use super::Table;
use super::heading::{self, Flag};
use crate::code::Code;
use crate::notation::automaton::draft::Draft;
use crate::notation::automaton::label::labels;
use crate::notation::automaton::marks::Marked;
use crate::notation::automaton::scan::stretch;
use crate::notation::{Parsed, Reader};
use crate::phrase::{counted, quoted};
use crate::theory::{Regex, State};

/// Beyond its cells, a row's words are its name and one group of marks.
const WORDS_BESIDE_CELLS: usize = 2;

enum Column {
    Flag(Flag),
    Arrows(Vec<Regex>),
}

struct Row<'t> {
    state: State,
    /// The state's name with its marks, as written.
    head: &'t str,
    cells: Vec<&'t str>,
}

impl<'t> Table<'t> {
    /// Each faulty row is reported, and the rest are kept. Only a faulty heading ends the reading.
    pub fn fill(&self, reader: &Reader, draft: &mut Draft) -> Parsed<()> {
        self.declare_symbols(reader);
        let columns = self.columns(reader)?;
        // Every row's state is added before any cell is read, so that a cell such as `{p,q}` is
        // known to be one state's name, and any state added later is known to have no row.
        let rows = self.read_rows(reader, draft);
        let states_with_rows = draft.names.len();

        let mut seen = FxHashSet::default();
        for row in rows {
            if !seen.insert(row.state) {
                let name = quoted(Marked::read(row.head).name);
                let message = format!("{name} has two rows; the arrows of both were kept");
                reader.doubt(row.head, message);
            }
            for (&cell, column) in row.cells.iter().zip(&columns) {
                if cell.is_empty() {
                    continue;
                }
                match column {
                    Column::Flag(flag) => set_flag(reader, draft, row.state, *flag, cell),
                    Column::Arrows(labels) => {
                        for to in targets(reader, draft, cell, states_with_rows) {
                            draft.arrows(reader, row.state, labels, to, cell);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The headings state an alphabet, even where a column has no arrows.
    fn declare_symbols(&self, reader: &Reader) {
        let mut names = Vec::new();
        for cell in &self.headings {
            if heading::flag(reader, cell).is_some() {
                continue;
            }
            match heading::label(cell) {
                comma @ "," => names.push(comma),
                list => names.extend(list.split(',').map(str::trim)),
            }
        }
        reader.declare(names);
    }

    fn columns(&self, reader: &Reader) -> Parsed<Vec<Column>> {
        let mut columns = Vec::new();
        for cell in &self.headings {
            columns.push(match heading::flag(reader, cell) {
                Some(flag) => Column::Flag(flag),
                None => Column::Arrows(labels(reader, heading::label(cell))?),
            });
        }
        Ok(columns)
    }

    fn read_rows(&self, reader: &Reader, draft: &mut Draft) -> Vec<Row<'t>> {
        let mut rows = Vec::new();
        for &line in &self.rows {
            match self.read_row(reader, draft, line) {
                Ok(row) => rows.push(row),
                Err(_) if self.is_remark(reader, line) => reader.skip_prose(line),
                Err(error) => reader.report(error),
            }
        }
        rows
    }

    fn is_remark(&self, reader: &Reader, line: &str) -> bool {
        reader.is_prose(line)
            && reader.cells(line, None).len() > self.headings.len() + WORDS_BESIDE_CELLS
    }

    /// Adds the row's state to the draft, if the row is sound.
    fn read_row(&self, reader: &Reader, draft: &mut Draft, line: &'t str) -> Parsed<Row<'t>> {
        let mut head_cells = reader.cells(line, self.delimiter);
        let mut cells = head_cells.split_off(self.head_width(&head_cells));
        head_cells.retain(|cell| !cell.is_empty());
        let head = match (head_cells.first(), head_cells.last()) {
            (Some(first), Some(last)) => stretch(line, first, last),
            _ => "",
        };
        let marked = Marked::read(head);
        if marked.name.is_empty() {
            let message = "this row does not start with the name of a state";
            return Err(reader.error(Code::Syntax, line, message));
        }

        let width = self.headings.len();
        while cells.len() > width && cells.last() == Some(&"") {
            cells.pop();
        }
        let may_be_short = self.delimiter.is_some();
        if cells.len() > width || (cells.len() < width && !may_be_short) {
            let message = format!(
                "this row has {} after its state, but the table has {}; write `-` for no arrow \
                and `{{p,q}}` for several",
                counted(cells.len(), "cell"),
                counted(width, "column")
            );
            return Err(reader.error(Code::Syntax, line, message));
        }

        let state = marked.add_to(reader, draft);
        Ok(Row { state, head, cells })
    }

    /// How many of a row's cells hold its marks and its name.
    fn head_width(&self, cells: &[&str]) -> usize {
        if self.delimiter.is_some() {
            return self.name_cells.min(cells.len());
        }
        let is_only_marks = |cell: &&&str| Marked::read(cell).name.is_empty();
        let marks_before = cells.iter().take_while(is_only_marks).count();
        let through_name = (marks_before + 1).min(cells.len());
        let marks_after = cells[through_name..]
            .iter()
            .take_while(is_only_marks)
            .count();
        through_name + marks_after
    }
}

fn set_flag(reader: &Reader, draft: &mut Draft, state: State, flag: Flag, cell: &str) {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "✓" | "*" => match flag {
            Flag::Start => draft.starts.push(state),
            Flag::Accepting => draft.accepting.push(state),
        },
        "no" | "n" | "false" | "0" | "-" => {}
        _ => reader.report(reader.error(Code::Syntax, cell, "write `yes` or `no` in this column")),
    }
}

/// The states that a cell names. Those that have rows are the draft's first `states_with_rows`.
fn targets(reader: &Reader, draft: &mut Draft, cell: &str, states_with_rows: usize) -> Vec<State> {
    let list = match cell {
        "--" => "-",
        _ => cell.trim_matches('*'),
    };
    let targets = draft.listed_states(reader, list);
    for &target in &targets {
        // After an error, its row may be the one that could not be read.
        if target.index() >= states_with_rows && !reader.has_errors() {
            let name = quoted(&draft.names[target]);
            let message = format!("{name} has no row, so no arrow leaves it");
            reader.note(Code::NoRow, cell, message);
        }
    }
    targets
}
