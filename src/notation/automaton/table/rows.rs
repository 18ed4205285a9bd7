//! The states and arrows in a table's rows.
//!
//! Recovery rules:
//! - *Ragged row.* With a delimiter, a row may leave out its last cells or add empty ones. With
//!   spaces it may not, since nothing would show which cell is missing.
//! - *Remark.* A sentence that is much too long to be a row is skipped with a note. So is
//!   prose without the table's delimiter; any other such line with spaces in it is a doubt.
//! - *Transposed table.* One whose cells name its columns, and none of its rows, is refused.
//! - *Repeated row.* The arrows of both rows are kept, with a doubt.
//! - *State without a row.* It has no arrows out, and a note says so.
//! - *Starred target.* A `*` in a cell is ignored: only a row's marks make a state accepting.

use rustc_hash::FxHashSet;

use super::Table;
use super::heading::{self, Flag};
use crate::code::Code;
use crate::keywords::{Keyword, is_han};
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
        self.check_orientation(reader)?;
        for title in &self.titles {
            reader.pass_over(title);
        }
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

    /// The rule *transposed table*. Where the states are named like the symbols, only the corner
    /// can tell.
    fn check_orientation(&self, reader: &Reader) -> Parsed<()> {
        let mut names = FxHashSet::default();
        let mut targets = FxHashSet::default();
        for row in &self.rows {
            let cells = reader.cells(row, self.delimiter);
            let (head, cells) = cells.split_at(self.head_width(&cells));
            names.extend(head.iter().map(|cell| Marked::read(cell).name));
            targets.extend(
                cells
                    .iter()
                    .flat_map(|cell| reader.members(Marked::read(cell).name)),
            );
        }
        let Some(heading) = self.headings.iter().find(|name| targets.contains(*name)) else {
            return Ok(());
        };
        let message = "this table may have a column for each state; give each state a row instead";
        if names.is_disjoint(&targets)
            && !self
                .headings
                .iter()
                .all(|name| reader.alphabet.find(name).is_some())
        {
            return Err(reader.unknown(heading, message));
        }
        if let Some(corner) = self.corner
            && (corner.starts_with('Σ') || Keyword::Input.opening(corner).is_some())
            && names
                .iter()
                .all(|name| reader.alphabet.find(name).is_some())
        {
            reader.doubt(corner, message);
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
            if self.skip_if_beside_table(reader, line) {
                continue;
            }
            match self.read_row(reader, draft, line) {
                Ok(row) => {
                    reader.count_line_read();
                    rows.push(row);
                }
                Err(_) if self.is_remark(reader, line) => reader.skip_prose(line),
                // A row of another width is a slip, however many there are.
                Err(error) if reader.cells(line, self.delimiter).len() > 1 => reader.report(error),
                Err(error) => reader.report_unread(error),
            }
        }
        rows
    }

    fn is_remark(&self, reader: &Reader, line: &str) -> bool {
        let is_long = reader.cells(line, None).len() > self.headings.len() + WORDS_BESIDE_CELLS;
        reader.is_sentence(line) && (is_long || line.contains(is_han))
    }

    /// A line without the delimiter would pass for a row that has only a name.
    fn skip_if_beside_table(&self, reader: &Reader, line: &str) -> bool {
        let is_drawn = matches!(self.delimiter, Some('|' | '\t'));
        let lacks_delimiter = self.delimiter.is_some_and(|sign| !line.contains(sign));
        if !lacks_delimiter {
            return false;
        }
        if reader.is_sentence(line) {
            reader.skip_prose(line);
            return true;
        }
        let name = Marked::read(line).name;
        if is_drawn && name.contains([' ', '=', ':']) && !name.starts_with(['{', '(', '[']) {
            reader.doubt(
                line,
                "this line is not a row of the table, and was not read",
            );
            return true;
        }
        false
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
    // A lone `f` or `t` may as well be "final" or "terminal".
    let says = |keyword: Keyword, signs: &[&str]| {
        signs.contains(&cell.to_lowercase().as_str()) || (cell.len() > 1 && keyword.is(cell))
    };
    if says(Keyword::Yes, &["y", "1", "x", "✓", "*"]) {
        match flag {
            Flag::Start => draft.starts.push(state),
            Flag::Accepting => draft.accepting.push(state),
        }
    } else if !says(Keyword::No, &["n", "0", "-"]) {
        reader.report(reader.error(Code::Syntax, cell, "write `yes` or `no` in this column"));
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
