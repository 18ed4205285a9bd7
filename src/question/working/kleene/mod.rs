//! Kleene's R(i,j,k) table for one value of k: the words that lead from state i to state j through
//! no state above k.
//!
//! Each entry of round k is a part. Earlier rounds are not asked for and earn nothing, but they may
//! be shown: then a slip in one is charged once, and what follows from it is carried.

mod entry;
mod layout;

use self::entry::{Entries, Entry};
use super::handout::about;
use crate::code::Code;
use crate::error::Result;
use crate::notation::{Automaton, read_working, write};
use crate::question::credit::parts::{Marks, difference};
use crate::question::credit::progress::Filling;
use crate::question::reading::{Placed, mark_reading};
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::working::kleene::{self, Round};
use crate::theory::{Alphabet, Budget, Effort, Limited, Regex, State};

pub const ASK: Ask = Ask {
    name: "kleene-table",
    keys: &["given", "k", "order"],
    sealing: Sealing::Open(&["k", "order"]),
    load,
};

struct Kleene {
    /// Its states are in the order of their numbers.
    given: Automaton,
    /// The round that is asked for.
    k: usize,
    /// The rounds from 0 to `k`.
    rounds: Vec<Round>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let given = in_order(&given, &setup.states("order", &given)?);
    let k = setup.table.required("k")?.count(0..=given.nfa.len())?;
    let rounds = setup.limited(|budget| kleene::rounds(&given.nfa, k, budget))?;
    Ok(Box::new(Kleene { given, k, rounds }))
}

/// The automaton with its states in the order given, and the others after them by name.
pub fn in_order(automaton: &Automaton, order: &[State]) -> Automaton {
    let mut states = order.to_vec();
    for state in automaton.by_name() {
        if !order.contains(&state) {
            states.push(state);
        }
    }
    let names = states.iter().map(|&state| automaton.names[state].clone());
    Automaton::named(automaton.nfa.restricted(&states), names.collect())
}

impl Question for Kleene {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| {
            layout::read(reader, &self.given, self.k)
        });
        mark_reading(reading, |written| {
            let marks = self.judge(&written, &options.settings.alphabet, &mut effort.verdict)?;
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let settings = &options.settings;
        let mut text = String::new();
        for entry in self.round(self.k) {
            let regex = write::regex(self.truth(entry), &settings.alphabet, settings.syntax);
            text += &format!("{entry} = {regex}\n");
        }
        Some(text)
    }

    fn statement(&self, options: &Options) -> String {
        let k = self.k;
        let instruction = format!(
            "Give R(i,j,{k}): the words that lead from state i to state j through no state above \
             {k}. The states are numbered from 1, in the order of the rows."
        );
        about(&instruction, &self.given, options)
    }

    fn blank(&self, _: &Options) -> String {
        self.round(self.k)
            .map(|entry| format!("{entry} =\n"))
            .collect()
    }
}

impl Kleene {
    fn judge(&self, written: &Entries, alphabet: &Alphabet, budget: &mut Budget) -> Limited<Marks> {
        let mut marks = Marks::default();
        for entry in (0..=self.k).flat_map(|k| self.round(k)) {
            let is_asked = entry.k == self.k;
            let Some(Placed { value: regex, span }) = written.get(&entry) else {
                if is_asked {
                    marks.missing(format!("{entry} is missing"));
                }
                continue;
            };
            let how = difference(regex, self.truth(entry), alphabet, budget)?;
            if how.is_none() && !is_asked {
                continue;
            }
            let slip = how.map(|how| {
                Message::evidence(Code::WrongCell, format!("{entry} {how}")).at(span.clone())
            });
            let follows = |budget: &mut Budget| match self.implied(entry, written) {
                Some(implied) => Ok(difference(regex, &implied, alphabet, budget)?.is_none()),
                None => Ok(false),
            };
            if !is_asked {
                marks.part_or_carried(slip, || follows(budget))?;
                continue;
            }
            // Round 0 is the given table in another layout.
            let first = self.truth(Entry { k: 0, ..entry });
            let is_given = entry.k > 0 && difference(regex, first, alphabet, budget)?.is_none();
            marks.cell_or_carried(Filling::value(regex, is_given), slip, || follows(budget))?;
        }
        Ok(marks)
    }

    /// What the recurrence makes of the student's round before, with the truth in its gaps. Round 0
    /// follows from nothing.
    fn implied(&self, entry: Entry, written: &Entries) -> Option<Regex> {
        let Entry { from, to, .. } = entry;
        let k = entry.k.checked_sub(1)?;
        // The state that the entry's round newly allows: its number is `entry.k`, counted from 1.
        let via = State::new(k);
        let earlier = [(from, to), (from, via), (via, via), (via, to)].map(|(from, to)| {
            let entry = Entry { k, from, to };
            match written.get(&entry) {
                Some(regex) => &regex.value,
                None => self.truth(entry),
            }
        });
        Some(kleene::recurrence(earlier))
    }

    /// The entries of one round, row by row.
    fn round(&self, k: usize) -> impl Iterator<Item = Entry> {
        let nfa = &self.given.nfa;
        nfa.states()
            .flat_map(move |from| nfa.states().map(move |to| Entry { k, from, to }))
    }

    fn truth(&self, entry: Entry) -> &Regex {
        &self.rounds[entry.k][entry.from][entry.to]
    }
}
