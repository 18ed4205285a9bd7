//! Reading the classes of states, lists of pairs, or the table of pairs.
//!
//! ```text
//! classes      {p, q} {r}
//! pairs        distinguishable: (p, r), (q, r)        or      equivalent: (p, q)
//! table           p  q
//!              q  =
//!              r  X  X
//! ```
//!
//! A table is a triangle or a square, with its headings above or below. Recovery rules:
//!
//! - *Last partition*: of successive partitions, such as `P0 = …` and `P1 = …`, the last counts.
//! - *Nearest column*: in a row that is spaced by hand and has gaps, a mark belongs to the heading
//!   that it is nearest to.

use super::claims::{Claims, Relation, Shape};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::reader::keyed;
use crate::notation::slice::before;
use crate::notation::{self, Automaton, Model, Parsed, Reader, Settings, read_with};
use crate::phrase::quoted;
use crate::question::reading::{Placed, read_states};
use crate::theory::State;

const DELIMITERS: [char; 4] = ['|', '\t', ';', ','];
/// Any other mark, such as an X, a round's number or a separating word, means apart.
const EQUIVALENT_MARKS: [&str; 8] = ["-", "=", ".", "o", "O", "≡", "~", "_"];

/// Whether the answer is meant as an automaton, even if it cannot be read as one.
pub fn is_automaton(answer: &str, settings: &Settings) -> bool {
    let cleaned = read_with(answer, settings, |reader| Ok(reader.text().to_lowercase()));
    let text = cleaned.value.unwrap_or_default();
    if text.contains('>') || Keyword::Start.is_within(&text) {
        return true;
    }
    let model = notation::read(answer, settings).value;
    matches!(model, Some(Model::Automaton(_)))
}

pub fn read(reader: &Reader, given: &Automaton) -> Parsed<Claims> {
    let text = reader.text();
    if text.contains(['{', '(', '[', ':']) && !text.contains('|') {
        read_groups(reader, given)
    } else {
        read_table(reader, given)
    }
}

/// Bracketed groups. They are classes until a label says that they are pairs.
fn read_groups(reader: &Reader, given: &Automaton) -> Parsed<Claims> {
    let mut claims = Claims::new(Shape::Classes, None);
    let mut relation = Relation::Equivalent;
    for line in from_last_partition(reader, given) {
        let (label, list) = keyed(line).unwrap_or((String::new(), line));
        if let Some(listed) = relation_named(&label) {
            relation = listed;
            claims.shape = Shape::Table;
            // One list implies the rest. With a second, every pair must be in one of them.
            claims.otherwise = match claims.otherwise {
                None => Some(listed.opposite()),
                Some(_) => None,
            };
        }
        for group in bracketed(list) {
            read_group(reader, given, group, relation, &mut claims)?;
        }
    }
    if claims.shape == Shape::Classes {
        claims.otherwise = Some(Relation::Apart);
    }
    Ok(claims)
}

/// The answer's lines, under the rule *last partition*.
fn from_last_partition<'t>(reader: &Reader<'t>, given: &Automaton) -> Vec<&'t str> {
    let mut lines = reader.lines();
    let has_sets = |line: &str| line.contains('{');
    let has_every_state = |line: &str| given.names.iter().all(|name| line.contains(name.as_str()));
    let are_partitions = !reader.text().contains('(')
        && lines
            .iter()
            .all(|line| !has_sets(line) || has_every_state(line));
    if are_partitions && let Some(last) = lines.iter().rposition(|line| has_sets(line)) {
        lines.drain(..last);
    }
    lines
}

/// What a label such as `distinguishable` or `unmarked` says of the pairs after it.
fn relation_named(label: &str) -> Option<Relation> {
    let has = |keyword: Keyword| keyword.is_within(label);
    // "Equivalence classes" heads classes, not pairs.
    if !(has(Keyword::Apart) || has(Keyword::Equivalent)) || has(Keyword::Class) {
        return None;
    }
    if has(Keyword::NotApart) || Keyword::Equivalent.is_stem_of(label) {
        Some(Relation::Equivalent)
    } else {
        Some(Relation::Apart)
    }
}

/// What is inside each innermost pair of brackets.
fn bracketed(text: &str) -> impl Iterator<Item = &str> {
    text.split(['{', '(', '[']).filter_map(|piece| {
        let (inside, _) = piece.split_once(['}', ')', ']'])?;
        Some(inside)
    })
}

/// Says `relation` of every two states in the group.
fn read_group(
    reader: &Reader,
    given: &Automaton,
    group: &str,
    relation: Relation,
    claims: &mut Claims,
) -> Parsed<()> {
    let states = read_states(reader, group, given)?;
    if claims.shape == Shape::Classes
        && let Some(&twice) = states.iter().find(|state| claims.mentioned.contains(state))
    {
        let text = format!("{} is in two classes", quoted(&given.names[twice]));
        return Err(reader.error(Code::Syntax, group, text));
    }
    let relation = Placed::new(relation, reader, group);
    for (position, &second) in states.iter().enumerate() {
        for &first in &states[..position] {
            claims.say(first, second, relation.clone());
        }
    }
    claims.mentioned.extend(states);
    Ok(())
}

fn read_table(reader: &Reader, given: &Automaton) -> Parsed<Claims> {
    // `Reader::lines` would drop the indentation, which tells the columns.
    let is_rule = |line: &str| line.chars().all(|c| " -|:+\t".contains(c));
    let mut lines: Vec<_> = reader.text().lines().collect();
    lines.retain(|line| !is_rule(line));
    let delimiter = DELIMITERS
        .into_iter()
        .find(|&sign| lines.iter().all(|line| line.contains(sign)));
    let table = TableReader {
        reader,
        given,
        delimiter,
    };

    let heading = table.take_heading(&mut lines)?;
    let columns = table.columns(heading);
    // A cell that is left empty was never marked as apart.
    let mut claims = Claims::new(Shape::Table, Some(Relation::Equivalent));
    claims.mentioned = columns.iter().map(|column| column.state).collect();
    for line in lines {
        table.read_row(line, &columns, &mut claims)?;
    }
    Ok(claims)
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

impl TableReader<'_> {
    /// Removes the line of headings, which is the first or else the last.
    fn take_heading<'t>(&self, lines: &mut Vec<&'t str>) -> Parsed<&'t str> {
        if lines.first().is_some_and(|line| self.is_heading(line)) {
            return Ok(lines.remove(0));
        }
        if let Some(last) = lines.pop_if(|line| self.is_heading(line)) {
            return Ok(last);
        }
        let place = lines.first().copied().unwrap_or(self.reader.text());
        let advice = "write the classes as `{p, q} {r}`, or a table of pairs with the states as \
                      headings, or a DFA";
        Err(self.reader.error(Code::Syntax, place, advice))
    }

    fn is_heading(&self, line: &str) -> bool {
        let is_state = |cell: &str| self.given.find(cell).is_some();
        let are_states =
            |cells: &[&str]| cells.iter().all(|cell| cell.is_empty() || is_state(cell));
        let cells = self.reader.cells(line, self.delimiter);
        if self.delimiter.is_none() {
            // A triangle has no column for one of the states.
            return are_states(&cells) && cells.len() + 1 >= self.given.nfa.reachable().len();
        }
        match cells.split_first() {
            Some((corner, headings)) => !is_state(corner) && are_states(headings),
            None => false,
        }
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

    fn read_row(&self, line: &str, columns: &[Column], claims: &mut Claims) -> Parsed<()> {
        let reader = self.reader;
        let cells = reader.cells(line, self.delimiter);
        let Some((name, marks)) = cells.split_first() else {
            return Ok(());
        };
        let [state] = read_states(reader, name, self.given)?[..] else {
            return Err(reader.error(Code::Syntax, line, "this row does not start with a state"));
        };
        claims.mentioned.push(state);

        let before_diagonal = columns.iter().take_while(|column| column.state != state);
        let has_every_cell = self.delimiter.is_some()
            || marks.len() == columns.len()
            || marks.len() == before_diagonal.count();
        for (position, mark) in marks.iter().enumerate() {
            if mark.is_empty() {
                continue;
            }
            let column = if has_every_cell {
                columns.get(position)
            } else {
                nearest_column(columns, indent_of(mark, line))
            };
            let Some(column) = column else {
                return Err(reader.error(Code::Syntax, mark, "this cell is under no heading"));
            };
            let relation = if EQUIVALENT_MARKS.contains(mark) {
                Relation::Equivalent
            } else {
                Relation::Apart
            };
            claims.say(state, column.state, Placed::new(relation, reader, mark));
        }
        Ok(())
    }
}

fn nearest_column(columns: &[Column], indent: usize) -> Option<&Column> {
    columns
        .iter()
        .min_by_key(|column| column.indent.abs_diff(indent))
}

fn indent_of(cell: &str, line: &str) -> usize {
    before(line, cell).chars().count()
}
