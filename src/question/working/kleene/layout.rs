//! Reading the entries of Kleene's tables. Each line is the first of these that fits:
//!
//! ```text
//! round      k = 1                     the round of the lines below; at first, the one asked for
//! entry      R(1,2,0) = regex          also R12, R_{12}^{(0)} and R^0_{12}
//! named row  | R12 | regex |
//! heading    anything, once a round    the top line of a matrix
//! row        2  regex  regex           a state's number or name, and a regex for each column
//! ```
//!
//! An empty cell is left out, and of two regexes for one entry the later counts.

use super::entry::{Entries, Entry};
use crate::code::Code;
use crate::notation::{Automaton, Parsed, Reader};
use crate::question::reading::read_placed_regex;
use crate::theory::State;

/// With more states, `R12` could be the start of R(12,…).
const MOST_STATES_OF_ONE_DIGIT: usize = 9;

pub fn read(reader: &Reader, given: &Automaton, last_round: usize) -> Parsed<Entries> {
    let mut tables = TableReader {
        reader,
        given,
        last_round,
        round: last_round,
        has_heading: false,
        entries: Entries::new(),
    };
    for line in reader.lines() {
        match line.split_once(['=', ':']) {
            Some((name, value)) if name.trim() == "k" => tables.start_round(line, value)?,
            Some((name, value)) => tables.read_entry(name, value)?,
            None => tables.read_cells(line)?,
        }
    }
    Ok(tables.entries)
}

struct TableReader<'a> {
    reader: &'a Reader<'a>,
    given: &'a Automaton,
    last_round: usize,
    /// The k of an entry that does not state one.
    round: usize,
    /// Whether this round's matrix has had its top line.
    has_heading: bool,
    entries: Entries,
}

impl TableReader<'_> {
    fn start_round(&mut self, line: &str, number: &str) -> Parsed<()> {
        match number.trim().trim_end_matches(':').parse() {
            Ok(round) if round <= self.last_round => {
                self.round = round;
                self.has_heading = false;
                Ok(())
            }
            _ => {
                let text = format!("k runs from 0 to {} here", self.last_round);
                Err(self.reader.error(Code::Syntax, line, text))
            }
        }
    }

    fn read_entry(&mut self, name: &str, regex: &str) -> Parsed<()> {
        let Some(entry) = self.entry_named(name) else {
            let advice = format!(
                "name an entry as `R(i,j,k)`, with i and j from 1 to {} and k up to {}",
                self.given.nfa.len(),
                self.last_round
            );
            return Err(self.reader.error(Code::Syntax, name, advice));
        };
        self.fill(entry, regex)
    }

    /// A named row, a heading or a row.
    fn read_cells(&mut self, line: &str) -> Parsed<()> {
        let cells = self.reader.cells(line, delimiter(line));
        if let [name, regex] = cells[..]
            && line.trim_start_matches(['|', ' ']).starts_with(['R', 'r'])
            && let Some(entry) = self.entry_named(name)
        {
            return self.fill(entry, regex);
        }
        if !self.has_heading {
            self.has_heading = true;
            return Ok(());
        }
        self.read_row(line, &cells)
    }

    fn read_row(&mut self, line: &str, cells: &[&str]) -> Parsed<()> {
        let k = self.round;
        let states = self.given.nfa.len();
        if let Some((name, regexes)) = cells.split_first()
            && regexes.len() == states
            && let Some(from) = self.row_named(name)
        {
            for (to, regex) in State::numbering(regexes) {
                self.fill(Entry { k, from, to }, regex)?;
            }
            return Ok(());
        }
        let advice =
            format!("write `R(1,2,{k}) = regex`, or a row with its number and {states} regexes");
        Err(self.reader.error(Code::Syntax, line, advice))
    }

    fn fill(&mut self, entry: Entry, text: &str) -> Parsed<()> {
        if !text.trim().is_empty() {
            let regex = read_placed_regex(self.reader, text)?;
            self.entries.insert(entry, regex);
        }
        Ok(())
    }

    /// A number outranks a state whose name is that number. No state has the number 0.
    fn row_named(&self, name: &str) -> Option<State> {
        match name.parse() {
            Ok(number @ 1..) => self.numbered(number),
            Ok(0) | Err(_) => self.given.find(name),
        }
    }

    fn entry_named(&self, name: &str) -> Option<Entry> {
        let has_single_digits = self.given.nfa.len() <= MOST_STATES_OF_ONE_DIGIT;
        let (i, j, k) = match indices(name, has_single_digits)?[..] {
            [i, j] => (i, j, self.round),
            [i, j, k] if k <= self.last_round => (i, j, k),
            _ => return None,
        };
        Some(Entry {
            k,
            from: self.numbered(i)?,
            to: self.numbered(j)?,
        })
    }

    fn numbered(&self, number: usize) -> Option<State> {
        self.given.nfa.states().nth(number.checked_sub(1)?)
    }
}

/// A bar parts cells only where it frames the line, since it may also be a union.
fn delimiter(line: &str) -> Option<char> {
    if line.starts_with('|') {
        Some('|')
    } else if line.contains('\t') {
        Some('\t')
    } else {
        None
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
