//! A Turing machine as a table, with a row for each state and a column for each mark.
//!
//! ```text
//!         a          X          _
//! -> s    (go,X,R)   -          (yes,_,R)
//!  * yes  -          -          -
//! ```

use std::ops::Range;

use super::actions::tokens;
use super::step::{add, results};
use super::{BLANKS, TuringDraft};
use crate::notation::slice::before;
use crate::notation::{Format, Parsed, Reader};

const NO_MOVE: [&str; 7] = ["", "-", "--", "—", "–", "∅", "{}"];

pub struct Table<'t> {
    /// The header and the rows, by index.
    pub lines: Range<usize>,
    header: Vec<&'t str>,
    rows: Vec<(&'t str, Vec<&'t str>)>,
}

pub fn find<'t>(reader: &Reader, lines: &[&'t str]) -> Option<Table<'t>> {
    let has_a_move = |line: &&str| {
        let is_a_move = |cell: &&str| {
            cell.contains(',')
                && results("", &["a"], cell)
                    .is_some_and(|steps| steps[0].moves[0][0].write.is_some())
        };
        let is_tabular = !line.contains('=') && line.matches(',').count() > 1;
        // A set of states, such as `{q, r, S}`, has braces.
        is_tabular
            && cells(reader, line)
                .iter()
                .skip(1)
                .filter(|cell| !cell.starts_with('{') || cell.starts_with("{("))
                .any(is_a_move)
            && !line
                .trim_start_matches(['|', ' ', '*', '\t'])
                .trim_start_matches("->")
                .contains(" -> ")
    };
    let first_move = lines.iter().position(has_a_move)?;
    let width = cells(reader, lines[first_move]).len();
    let is_a_row = |line: &&&str| {
        let row = cells(reader, line);
        let is_blank = row.len() > 1 && row[1..].iter().all(|cell| NO_MOVE.contains(cell))
            || row.len() == 1 && row[0].starts_with('*');
        is_blank || has_a_move(line) && row.len() <= width + 1
    };
    let first = first_move
        - lines[..first_move]
            .iter()
            .rev()
            .take_while(is_a_row)
            .count();
    let end = first_move + lines[first_move..].iter().take_while(is_a_row).count();
    let header = cells(reader, lines[first.checked_sub(1)?]);
    let rows = lines[first..end]
        .iter()
        .map(|line| (*line, cells(reader, line)));
    // A state may be called `[p,q,r]`, but only a Turing machine has a column for the blank.
    let is_a_blank = |mark: &&str| {
        BLANKS.contains(mark)
            || matches!(*mark, "B" | "Δ" | "#" | "β") && reader.alphabet.find(mark).is_none()
    };
    let is_likely = reader.settings.expected == Some(Format::Tm)
        || header.iter().skip(1).any(is_a_blank)
        || header.first() == Some(&"_");
    (is_likely && header.len() + 2 >= width && !lines[first - 1].contains([':', '='])).then(|| {
        Table {
            lines: first - 1..end,
            header,
            rows: rows.collect(),
        }
    })
}

/// The marks before a state's name are kept with it.
fn cells<'t>(reader: &Reader, line: &'t str) -> Vec<&'t str> {
    let delimiter = ['\t', '|', '&']
        .into_iter()
        .find(|&sign| line.contains(sign));
    let mut cells = reader.cells(line, delimiter);
    while cells.len() > 1
        && cells[0].trim_matches(['-', '>', '*', ' ']).is_empty()
        && (delimiter.is_none() || !cells[0].is_empty())
    {
        let start = before(line, cells[0]).len();
        let end = before(line, cells[1]).len() + cells[1].len();
        cells.splice(..2, [&line[start..end]]);
    }
    cells
}

impl Table<'_> {
    pub fn fill(&self, reader: &Reader, draft: &mut TuringDraft) -> Parsed<()> {
        let columns = self
            .rows
            .iter()
            .map(|(_, row)| row.len() - 1)
            .max()
            .unwrap_or(0);
        let Some(corner) = self.header.len().checked_sub(columns) else {
            return Err(reader.unknown(self.rows[0].0, "this row has more cells than the header"));
        };
        for (line, row) in &self.rows {
            let name = row[0].trim_start_matches(['-', '>', '*', ' ', '\t', '|']);
            let (marks, state) = (
                &row[0][..row[0].len() - name.len()],
                draft.states.state(reader, name),
            );
            draft
                .states
                .starts
                .extend(marks.contains('>').then_some(state));
            draft
                .states
                .accepting
                .extend(marks.contains('*').then_some(state));
            // Only tabs show where an empty cell is, and those at the end of a line are lost.
            let is_short = row.len() <= columns && !line.contains('\t');
            if is_short && row[1..].iter().any(|cell| !NO_MOVE.contains(cell)) || corner > 1 {
                return Err(reader.unknown(
                    line,
                    "this row does not have a cell for each column; write `-` for no move",
                ));
            }
            reader.count_line_read();
            for (cell, read) in row[1..].iter().zip(&self.header[corner..]) {
                if NO_MOVE.contains(cell) {
                    continue;
                }
                let steps = results(name, &tokens(read), cell);
                let steps = steps.ok_or_else(|| {
                    reader.unknown(cell, "this is not a move such as `(q1, X, R)`")
                })?;
                steps
                    .into_iter()
                    .for_each(|step| add(reader, step, cell, draft));
            }
        }
        Ok(())
    }
}
