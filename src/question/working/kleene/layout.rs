//! Reading the entries of Kleene's tables. Each line is the first of these that fits:
//!
//! ```text
//! named row  | R12 | regex | regex |     a regex for each column of the heading
//! entries    R(1,2,0) = regex; …         also R12, R_{12}^{(0)} and R^0_{12}
//! more       = regex                     goes on from the entry before
//! row        2  regex  regex             a state's number or name, and a regex for each state
//! heading    k = 1        | k = 0 | k = 1 | simplified |        1  2
//! ```
//!
//! A heading with one k sets the round of the lines below; at first that is the one asked for. A
//! column without a k is of the round to its left. An empty cell is left out, and of two regexes for
//! one entry the later counts, so only a simplified form is read.

use super::entry::{Entries, Entry};
use crate::notation::{Automaton, Parsed, Reader};
use crate::question::reading::{read_placed_regex, skip_remark, without_reason};
use crate::theory::State;

/// With more states, `R12` could be the start of R(12,…).
const MOST_STATES_OF_ONE_DIGIT: usize = 9;

pub fn read(reader: &Reader, given: &Automaton, last_round: usize) -> Parsed<Entries> {
    let mut tables = TableReader {
        reader,
        given,
        round: last_round,
        columns: Vec::new(),
        written: Vec::new(),
    };
    for line in reader.lines() {
        tables.read_line(line)?;
    }
    let mut entries = Entries::new();
    for (entry, text) in tables.written.into_iter().rev() {
        // A student may go on past the round that was asked for.
        if entry.k <= last_round && !entries.contains_key(&entry) {
            let text = without_reason(reader, text.trim());
            entries.insert(entry, read_placed_regex(reader, text)?);
        }
    }
    if entries.is_empty() {
        let advice = format!("write each entry as `R(1,2,{last_round}) = regex`");
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(entries)
}

struct TableReader<'a> {
    reader: &'a Reader<'a>,
    given: &'a Automaton,
    /// The k of an entry that does not state one.
    round: usize,
    /// The k of each cell of the last heading, if it or one to its left has one.
    columns: Vec<Option<usize>>,
    written: Vec<(Entry, &'a str)>,
}

/// An entry's name, which may leave the round to its heading.
#[derive(Clone, Copy)]
struct Name {
    from: State,
    to: State,
    k: Option<usize>,
}

impl<'a> TableReader<'a> {
    fn read_line(&mut self, line: &'a str) -> Parsed<()> {
        if self.read_named_row(line) || self.read_entries(line) || self.read_matrix_row(line)? {
            return Ok(());
        }
        self.read_heading(line);
        Ok(())
    }

    fn read_named_row(&mut self, line: &'a str) -> bool {
        let cells = self.cells(line, |count| count + 1 >= self.columns.len());
        let [name, regexes @ ..] = &cells[..] else {
            return false;
        };
        let is_an_equation = name.contains(['=', ':'])
            || regexes
                .first()
                .is_some_and(|next| next.starts_with(['=', ':']));
        let Some(name) = self
            .name(name)
            .filter(|_| name.starts_with(['R', 'r', '(']))
        else {
            return false;
        };
        if is_an_equation {
            return false;
        }
        // A heading may have no cell above the names, so the columns are counted from the right.
        for (position, regex) in regexes.iter().enumerate() {
            let column = (self.columns.len() + position).checked_sub(regexes.len());
            let round = column.and_then(|column| self.columns[column]);
            self.fill(name, round, regex);
        }
        true
    }

    fn read_entries(&mut self, line: &'a str) -> bool {
        if let Some(regex) = line.trim().strip_prefix('=')
            && let Some(&(entry, _)) = self.written.last()
        {
            self.written.push((entry, regex));
            return true;
        }
        let is_separator = |c| matches!(c, ';' | ',' | '\t') && !self.reader.alphabet.uses(c);
        let mut found = Vec::new();
        for piece in self.reader.split(line, is_separator) {
            match self.entry(piece) {
                Some(entry) => found.push(entry),
                None if piece.is_empty() => {}
                None => {
                    found = Vec::from_iter(self.entry(line));
                    break;
                }
            }
        }
        for &(name, regex) in &found {
            self.fill(name, None, regex);
        }
        !found.is_empty()
    }

    fn entry(&self, text: &'a str) -> Option<(Name, &'a str)> {
        let (name, regex) = text.split_once(['=', ':'])?;
        Some((self.name(name)?, regex))
    }

    fn read_matrix_row(&mut self, line: &'a str) -> Parsed<bool> {
        let states = self.given.nfa.len();
        let cells = self.cells(line, |count| count == states + 1);
        let Some((from, regexes)) = cells.split_first() else {
            return Ok(false);
        };
        let Some(from) = self.state(from) else {
            return Ok(false);
        };
        if regexes.len() == states {
            for (to, regex) in State::numbering(regexes) {
                self.fill(Name { from, to, k: None }, None, regex);
            }
            return Ok(true);
        }
        if regexes.iter().all(|cell| self.state(cell).is_some()) {
            return Ok(false);
        }
        let advice = format!("a row has its state's number and then {states} regexes");
        Err(self.reader.unknown(line, advice))
    }

    fn read_heading(&mut self, line: &'a str) {
        let stated = stated_rounds(line);
        let cells = self.cells(line, |count| count >= stated.len());
        if stated.is_empty() && line.contains(['=', '*', '+']) && !line.contains("ij") {
            skip_remark(self.reader, line);
            return;
        }
        self.columns.clear();
        let mut latest = None;
        for cell in &cells {
            latest = round_of_column(cell).or(latest);
            self.columns.push(latest);
        }
        let mut rounds = Vec::from_iter(self.columns.iter().flatten().copied());
        rounds.dedup();
        match (&stated[..], &rounds[..]) {
            (&[round], _) => self.start_round(round),
            // The numbers above a matrix are its states.
            ([], &[round]) if line.contains('R') => self.start_round(round),
            _ if stated.len() > rounds.len() => {
                self.columns = stated.into_iter().map(Some).collect();
            }
            _ => {}
        }
    }

    fn start_round(&mut self, round: usize) {
        self.round = round;
        self.columns.clear();
    }

    fn fill(&mut self, name: Name, round_of_column: Option<usize>, text: &'a str) {
        if !text.trim().is_empty() {
            let Name { from, to, k } = name;
            let k = k.or(round_of_column).unwrap_or(self.round);
            self.written.push((Entry { k, from, to }, text));
        }
    }

    /// A bar parts cells only where it frames the line or follows the first word, since it may also be a union. Wide gaps
    /// part them if that gives a count that `fits`, since a regex may have spaces in it.
    fn cells(&self, line: &'a str, fits: impl Fn(usize) -> bool) -> Vec<&'a str> {
        let has_bars = line
            .split_once(" | ")
            .is_some_and(|(first, _)| !first.trim().contains(' '));
        if line.starts_with('|') || has_bars {
            return self.reader.cells(line, Some('|'));
        }
        if line.contains('\t') {
            return self.reader.cells(line, Some('\t'));
        }
        let mut wide = Vec::from_iter(line.split("  ").map(str::trim));
        wide.retain(|cell| !cell.is_empty());
        if wide.len() > 1 && fits(wide.len()) {
            return wide;
        }
        let narrow = self.reader.cells(line, None);
        let is_a_sign = |cell: &&str| matches!(*cell, "+" | "|" | "∪");
        match line.split_once(' ') {
            Some((name, regex)) if narrow.iter().any(is_a_sign) => vec![name, regex.trim()],
            _ => narrow,
        }
    }

    /// A number outranks a state whose name is that number. No state has the number 0.
    fn state(&self, name: &str) -> Option<State> {
        match name.parse() {
            Ok(number @ 1..) => self.numbered(number),
            Ok(0) | Err(_) => self.given.find(name),
        }
    }

    fn name(&self, text: &str) -> Option<Name> {
        // In `R(i,j,1)` and `Step 12` the numbers are not those of states.
        if text.matches(char::is_alphabetic).count() > 1 {
            return None;
        }
        let has_single_digits = self.given.nfa.len() <= MOST_STATES_OF_ONE_DIGIT;
        let (i, j, k) = match indices(text, has_single_digits)?[..] {
            [i, j] => (i, j, None),
            [i, j, k] => (i, j, Some(k)),
            _ => return None,
        };
        Some(Name {
            from: self.numbered(i)?,
            to: self.numbered(j)?,
            k,
        })
    }

    fn numbered(&self, number: usize) -> Option<State> {
        self.given.nfa.states().nth(number.checked_sub(1)?)
    }
}

/// The number in each `k = 1` of the text.
fn stated_rounds(text: &str) -> Vec<usize> {
    let mut rounds = Vec::new();
    for after_k in text.split(['k', 'K']).skip(1) {
        if let Some(value) = after_k.trim_start().strip_prefix(['=', ':'])
            && let Some(digits) = value
                .trim_start()
                .split(|c: char| !c.is_ascii_digit())
                .next()
        {
            rounds.extend(digits.parse::<usize>());
        }
    }
    rounds
}

/// The one number in a heading such as `k = 1`, `Rij(1)` or `1`.
fn round_of_column(heading: &str) -> Option<usize> {
    match digit_runs(heading)[..] {
        [only] if !heading.contains('-') => only.parse().ok(),
        _ => None,
    }
}

/// The numbers in an entry's name, in the order i, j, k.
fn indices(name: &str, has_single_digits: bool) -> Option<Vec<usize>> {
    let mut numbers = digit_runs(name);
    // A superscript is k, wherever it stands.
    let mut raised = None;
    if let Some((before_caret, _)) = name.split_once('^') {
        let position = digit_runs(before_caret).len();
        if position < numbers.len() {
            raised = Some(numbers.remove(position));
        }
    }
    let first = *numbers.first()?;
    if has_single_digits {
        // The `12` of `R12` is two numbers.
        numbers.splice(..1, first.matches(|c: char| c.is_ascii_digit()));
    }
    let numbers = numbers.into_iter().chain(raised);
    numbers.map(|number| number.parse().ok()).collect()
}

fn digit_runs(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter(|run| !run.is_empty())
        .collect()
}
