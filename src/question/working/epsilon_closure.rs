//! The ε-closures of states, or of sets of states.
//!
//! ```text
//! entry = states sign states        E(p) = {p, q}      p: p, q      | p | p, q |
//! ```
//!
//! Entries are parted by line breaks or semicolons, or by commas between several `… = {…}`. Lines
//! before the first entry that name no state are a heading, and an entry with no value is blank.

use super::handout::about;
use crate::code::Code;
use crate::error::Result;
use crate::notation::reader::enclosed;
use crate::notation::{Automaton, Parsed, Reader, Settings, read_with, read_working};
use crate::phrase::quoted;
use crate::question::credit::parts::Marks;
use crate::question::credit::progress::Filling;
use crate::question::reading::{Placed, after_last_equals, mark_reading, read_states, skip_remark};
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::{Options, Value};
use crate::theory::{Effort, Limited, State};

pub const ASK: Ask = Ask {
    name: "epsilon-closure",
    keys: &["given", "of"],
    sealing: Sealing::Open(&["of"]),
    load,
};

/// What may stand between the states and their closure, the likeliest first.
const SIGNS: [&str; 6] = ["=", ":", "->", "|", "\t", " "];

struct Closures {
    given: Automaton,
    /// The sets to close, each sorted.
    asked: Vec<Vec<State>>,
}

/// One closure as the student gives it. Both sets are sorted.
struct Entry {
    of: Vec<State>,
    closure: Placed<Vec<State>>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let settings = &setup.options.settings;
    let mut asked = setup
        .table
        .each("of", |value| load_set(value, &given, settings))?;
    if asked.is_empty() {
        for state in given.by_name() {
            asked.push(vec![state]);
        }
    }
    Ok(Box::new(Closures { given, asked }))
}

/// An item of `of`: a list of names, or a text that a student might have written for the set.
fn load_set(value: &Value, given: &Automaton, settings: &Settings) -> Result<Vec<State>> {
    let mut names = Vec::new();
    for name in value.items() {
        names.push(name.text()?);
    }
    let reading = read_with(&names.join(", "), settings, |reader| {
        read_states(reader, reader.text(), given)
    });
    reading.into_result().map_err(|error| value.fault(error))
}

impl Question for Closures {
    fn mark(&self, answer: &str, options: &Options, _: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| {
            read(reader, &self.given)
        });
        mark_reading(reading, |entries| {
            Ok(self.judge(&entries)?.verdict(self.asked.len(), options))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let mut simulator = self.given.nfa.simulator();
        let mut text = String::new();
        for asked in &self.asked {
            let closure = self.given.set_name(&simulator.closure(asked));
            text += &format!("{} = {closure}\n", self.name(asked));
        }
        Some(text)
    }

    fn statement(&self, options: &Options) -> String {
        about("Give these ε-closures.", &self.given, options)
    }

    fn blank(&self, _: &Options) -> String {
        self.asked
            .iter()
            .map(|asked| format!("{} =\n", self.name(asked)))
            .collect()
    }
}

fn read(reader: &Reader, given: &Automaton) -> Parsed<Vec<Entry>> {
    let mut entries = Vec::new();
    for line in reader.lines() {
        let has_several_sets = line.matches('=').count() > 1 && line.contains('{');
        for text in reader.split(line, |c| c == ';' || (c == ',' && has_several_sets)) {
            let text = text.trim_matches(['|', ' ']);
            let (left, right) = SIGNS
                .into_iter()
                .find_map(|sign| text.split_once(sign))
                .unwrap_or((text, ""));
            let of = read_states(reader, argument(left, given), given);
            let closure = after_last_equals(right);
            // A reason may follow the set.
            let closure = closure
                .split_inclusive("} ")
                .next()
                .unwrap_or(closure)
                .trim();

            let is_heading = of.is_err() && entries.is_empty() && !text.contains(['{', '=']);
            if is_heading {
                reader.skip_prose(text);
            } else if of.is_err() && reader.is_sentence(text) {
                skip_remark(reader, text);
            } else if !closure.is_empty() {
                entries.push(Entry {
                    of: of?,
                    closure: Placed::new(read_states(reader, closure, given)?, reader, closure),
                });
            }
        }
    }
    if entries.is_empty() {
        let advice = "write each closure as `E(p) = {p, q}`";
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(entries)
}

/// The `p` of `E(p)` or `ECLOSE(p)`, unless the brackets are part of a state's name.
fn argument<'t>(text: &'t str, given: &Automaton) -> &'t str {
    if let Some(bracket) = text.find('(')
        && given.find(text).is_none()
        && let Some(inner) = enclosed(&text[bracket..], '(', ')')
    {
        // Linz writes `δ*(p, λ)`.
        let without_word = inner
            .trim()
            .strip_suffix(['ε', 'λ'])
            .and_then(|rest| rest.trim_end().strip_suffix(','));
        return without_word.unwrap_or(inner).trim();
    }
    text.trim()
}

impl Closures {
    /// Each closure that was asked for is a part. Others are not judged.
    fn judge(&self, entries: &[Entry]) -> Limited<Marks> {
        let mut marks = Marks::default();
        let mut simulator = self.given.nfa.simulator();
        for asked in &self.asked {
            let wanted = simulator.closure(asked);
            // Of several tries a wrong one counts, so that hedging does not pay.
            let wrong_try = tries(entries, asked).find(|closure| closure.value != wanted);
            let Some(written) = wrong_try.or_else(|| tries(entries, asked).next()) else {
                marks.missing(format!("{} is missing", self.name(asked)));
                continue;
            };
            let slip = self
                .fault(asked, &written.value, &wanted)
                .map(|text| Message::evidence(Code::WrongCell, text).at(written.span.clone()));
            let filling = Filling::value(&written.value, wanted == *asked);
            marks.cell_or_carried(filling, slip, || {
                let is_a_copy = written.value == *asked;
                Ok(asked.len() > 1
                    && !is_a_copy
                    && written.value == union_of_members(entries, asked))
            })?;
        }
        Ok(marks)
    }

    /// The first state that the closure lacks, or else the first that it should not have.
    fn fault(&self, asked: &[State], written: &[State], wanted: &[State]) -> Option<String> {
        let name = self.name(asked);
        if let Some(&lacking) = wanted.iter().find(|state| !written.contains(state)) {
            let state = quoted(&self.given.names[lacking]);
            return Some(if asked.contains(&lacking) {
                format!("{name} lacks {state}: a state is always in its own closure")
            } else {
                format!("{name} lacks {state}, which ε-moves alone reach")
            });
        }
        let &extra = written.iter().find(|state| !wanted.contains(state))?;
        let state = quoted(&self.given.names[extra]);
        let text = format!("{name} has {state}, which ε-moves alone do not reach");
        Some(text)
    }

    /// `E(p)` or `E({p,q})`.
    fn name(&self, states: &[State]) -> String {
        match *states {
            [only] => format!("E({})", self.given.names[only]),
            _ => format!("E({})", self.given.set_name(states)),
        }
    }
}

/// All that the student gives as the closure of this set.
fn tries<'e>(entries: &'e [Entry], of: &[State]) -> impl Iterator<Item = &'e Placed<Vec<State>>> {
    entries
        .iter()
        .filter(move |entry| entry.of == of)
        .map(|entry| &entry.closure)
}

/// The closure of a set that would follow from the student's closures of its members.
fn union_of_members(entries: &[Entry], set: &[State]) -> Vec<State> {
    let mut union = Vec::new();
    for &member in set {
        if let Some(closure) = tries(entries, &[member]).next() {
            union.extend(&closure.value);
        }
    }
    union.sort_unstable();
    union.dedup();
    union
}
