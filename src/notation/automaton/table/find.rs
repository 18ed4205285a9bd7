//! Whether text is a table, and if so, which line is its header and what parts its cells.
//!
//! Each of the first few lines is tried as the header, with each delimiter. Such a [`Candidate`]
//! is judged by the rules below, and the likeliest of those that pass is the table. The rules tell
//! a table from a list of arrows such as `p 0 q`, which also has rows and columns.
//!
//! 1. *Arrow signs.* A `->` anywhere but beside a row's name, or in a corner that explains the
//!    layout, rules a candidate out.
//! 2. *Marked row.* Otherwise one marked state, as in `-> p` or `* q`, is enough.
//! 3. With no marks, all of these must hold:
//!    - *Credible header.* The headings are symbols, or may be new ones.
//!    - *Full first row.* It has a name, and a cell for every heading.
//!    - *The corner is no state,* as it would be if the header were the first of the arrows.
//!    - *No title is a bare arrow,* as one would be if the header were a later arrow.
//!
//! The number of candidates is bounded, so the search is linear in the text.

use std::cmp::Ordering;

use super::{Table, heading};
use crate::notation::Reader;
use crate::notation::automaton::facts::Facts;
use crate::notation::automaton::keys::Key;
use crate::notation::automaton::marks::Marked;
use crate::notation::automaton::names::canonical;
use crate::notation::automaton::scan::third_word_is_arrow;

const MOST_TITLE_LINES: usize = 6;
/// In order of preference. `None` stands for spaces.
const DELIMITERS: [Option<char>; 5] = [Some('|'), Some('\t'), Some(';'), Some(','), None];
/// A candidate is judged by this many of its rows.
const SAMPLE_ROWS: usize = 200;
/// A row's marks and its name take one cell, or one each.
const MOST_NAME_CELLS: usize = 2;

pub fn find<'t>(reader: &Reader, lines: &[&'t str]) -> Option<Table<'t>> {
    if ends_with_plain_arrow(lines) {
        return None;
    }
    let facts = Facts::read(reader, lines);
    let names_start = facts.names(Key::Start);
    let mut best: Option<Candidate> = None;
    for title_count in 0..facts.rest.len().min(MOST_TITLE_LINES + 1) {
        for delimiter in DELIMITERS {
            if let Some(candidate) = Candidate::new(reader, &facts.rest, title_count, delimiter)
                && candidate.is_table(reader, &facts.starts, names_start)
                && best.as_ref().is_none_or(|best| candidate.beats(best))
            {
                best = Some(candidate);
            }
        }
    }
    Some(best?.table)
}

/// A quick way out for the commonest notation. A row may start with a mark or a frame.
fn ends_with_plain_arrow(lines: &[&str]) -> bool {
    lines
        .last()
        .is_some_and(|line| third_word_is_arrow(line) && !line.starts_with(['*', '-', '>', '|']))
}

/// How much of a header is made of the alphabet's symbols. A later variant is a likelier header.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum HeaderFit {
    Poor,
    Partial,
    Full,
}

impl HeaderFit {
    fn of(reader: &Reader, headings: &[&str]) -> Self {
        let of_symbols = headings
            .iter()
            .filter(|cell| heading::names_symbols(reader, cell))
            .count();
        match of_symbols {
            0 => Self::Poor,
            count if count < headings.len() => Self::Partial,
            _ => Self::Full,
        }
    }
}

/// One way to read the lines as a table.
struct Candidate<'t> {
    table: Table<'t>,
    header: &'t str,
    fit: HeaderFit,
    /// How many cells the first row has, from its name on.
    first_row_width: usize,
}

impl<'t> Candidate<'t> {
    /// `None` if the header and the first row cannot be lined up.
    fn new(
        reader: &Reader,
        lines: &[&'t str],
        title_count: usize,
        delimiter: Option<char>,
    ) -> Option<Self> {
        let (titles, rest) = lines.split_at(title_count);
        let (header, body) = rest.split_first()?;
        let has_content =
            |row: &&str| row.contains(|c: char| Some(c) != delimiter && !c.is_whitespace());
        let rows: Vec<_> = body.iter().copied().filter(has_content).collect();

        let first_row = reader.cells(rows.first()?, delimiter);
        let first_row_width = first_row
            .iter()
            .skip_while(|cell| Marked::read(cell).name.is_empty())
            .count();
        let header_cells = reader.cells(header, delimiter);
        let corner_width = match delimiter {
            Some(_) => delimited_corner_width(&header_cells, first_row.len())?,
            None => spaced_corner_width(reader, &header_cells, first_row_width)?,
        };
        let (corner, headings) = without_empty_end(&header_cells).split_at_checked(corner_width)?;
        if headings.is_empty() {
            return None;
        }

        Some(Self {
            table: Table {
                corner: corner.last().copied(),
                titles: titles.to_vec(),
                headings: headings.to_vec(),
                rows,
                delimiter,
                // Rows have names even where the header has no cell over them.
                name_cells: corner_width.max(1),
            },
            header,
            fit: HeaderFit::of(reader, headings),
            first_row_width,
        })
    }

    /// Whether this is likelier than a candidate that was tried before it.
    fn beats(&self, earlier: &Self) -> bool {
        match self.fit.cmp(&earlier.fit) {
            Ordering::Greater => true,
            Ordering::Less => false,
            // Of two lines with symbols, the lower is a row whose states are named like symbols.
            // Of two without, the upper is a title.
            Ordering::Equal => {
                self.fit == HeaderFit::Poor && self.table.titles.len() > earlier.table.titles.len()
            }
        }
    }

    /// `starts` are the start states that the facts name.
    fn is_table(&self, reader: &Reader, starts: &[&str], names_start: bool) -> bool {
        if self.has_arrow_signs(reader) {
            return false;
        }
        // Marks beside the names settle it. Without them, everything else must point to a table.
        if self.has_marked_row(reader) {
            return true;
        }
        self.has_credible_header(reader, names_start)
            && self.has_full_first_row()
            && !self.corner_is_a_state(reader, starts)
            && !self.has_bare_arrow_as_title(reader)
    }

    /// The header has no arrow, equation or mark, and `->` is nowhere but beside a row's name.
    fn has_arrow_signs(&self, reader: &Reader) -> bool {
        let is_arrow = |row: &&str| {
            let cells = reader.cells(row, self.table.delimiter);
            let mut after_name = cells.iter().skip(MOST_NAME_CELLS);
            after_name.any(|cell| cell.contains("->"))
                || matches!(reader.cells(row, None)[..], [_, label, "->", ..] if label != "*")
        };
        let has_sign = |text: &str| text.contains(['>', '=', '*']);
        // Cells have lost the stars that make them bold.
        let is_sign_in_header = match self.table.delimiter {
            Some('|' | '\t') => {
                let cells = reader.cells(self.header, self.table.delimiter).into_iter();
                cells.filter(|cell| !heading::is_legend(cell)).any(has_sign)
            }
            _ => has_sign(self.header),
        };
        is_sign_in_header
            || self.table.titles.iter().any(|title| title.contains("->"))
            || self.sample().iter().any(is_arrow)
    }

    fn has_marked_row(&self, reader: &Reader) -> bool {
        self.sample().iter().any(|row| {
            let cells = reader.cells(row, self.table.delimiter);
            let mut name_cells = cells.iter().take(MOST_NAME_CELLS);
            name_cells.any(|cell| Marked::read(cell).has_marks())
        })
    }

    /// Every heading is a symbol. While the alphabet is being inferred that cannot be asked, and a
    /// stated start is taken as the sign of an automaton instead.
    fn has_credible_header(&self, reader: &Reader, names_start: bool) -> bool {
        let may_be_new_symbols = reader.settings.inferred && names_start;
        match self.fit {
            HeaderFit::Full => true,
            HeaderFit::Partial => may_be_new_symbols,
            HeaderFit::Poor => may_be_new_symbols && self.table.titles.is_empty(),
        }
    }

    /// The first row has a name, and a cell for every heading.
    fn has_full_first_row(&self) -> bool {
        self.first_row_width > self.table.headings.len()
    }

    /// Then the supposed header is the first of a list of arrows, such as `p 0 1`.
    fn corner_is_a_state(&self, reader: &Reader, starts: &[&str]) -> bool {
        let Some(corner) = self.table.corner else {
            return false;
        };
        // In `p q 0` it has two words.
        let first_word = self.header.split(' ').next().unwrap_or(corner);
        let corners = [corner, first_word].map(canonical);
        let row_names = self
            .sample()
            .iter()
            .filter_map(|row| self.row_name(reader, row));
        row_names
            .chain(starts.iter().copied())
            .any(|name| corners.contains(&canonical(name)))
    }

    /// Then the supposed header is in the middle of a list of arrows.
    fn has_bare_arrow_as_title(&self, reader: &Reader) -> bool {
        self.table.titles.iter().any(|title| {
            matches!(reader.cells(title, None)[..], [_, label, _] if !reader.may_be_prose(label))
        })
    }

    fn row_name(&self, reader: &Reader, row: &'t str) -> Option<&'t str> {
        reader
            .cells(row, self.table.delimiter)
            .into_iter()
            .map(|cell| Marked::read(cell).name)
            .find(|name| !name.is_empty())
    }

    fn sample(&self) -> &[&'t str] {
        let rows = &self.table.rows;
        &rows[..rows.len().min(SAMPLE_ROWS)]
    }
}

/// How many cells of a delimited header come before its headings.
fn delimited_corner_width(header: &[&str], row_width: usize) -> Option<usize> {
    let width_with_corner = header.len() + 1;
    // A row needs a name and a cell.
    if row_width < 2 || row_width > width_with_corner {
        return None;
    }
    let header = without_empty_end(header);
    let has_gap = header
        .iter()
        .skip(MOST_NAME_CELLS)
        .any(|cell| cell.is_empty());
    if has_gap {
        return None;
    }

    if row_width == width_with_corner {
        return Some(0);
    }
    match header {
        [_over_marks, second, ..] if heading::is_over_names(second) => Some(MOST_NAME_CELLS),
        _ => Some(1),
    }
}

/// How many words of a header come before its headings. The corner may be blank, or be several
/// words such as `present state`.
fn spaced_corner_width(reader: &Reader, header: &[&str], row_width: usize) -> Option<usize> {
    let names_symbols = |cell: &&str| heading::names_symbols(reader, cell);
    if header.iter().all(names_symbols) {
        // Over the names of the states, `E` is no ε.
        let has_corner =
            header.len() == row_width && header.first() == Some(&"E") && !reader.alphabet.uses('E');
        return Some(usize::from(has_corner));
    }
    // Each cell of the row but its name needs a heading, and the words left over are the corner.
    let left_over = (header.len() + 1).checked_sub(row_width)?;
    if reader.settings.inferred {
        return Some(left_over);
    }
    Some(header.iter().position(names_symbols).unwrap_or(left_over))
}

/// A spreadsheet pads its lines with empty cells.
fn without_empty_end<'c, 't>(mut cells: &'c [&'t str]) -> &'c [&'t str] {
    while let [rest @ .., ""] = cells {
        cells = rest;
    }
    cells
}
