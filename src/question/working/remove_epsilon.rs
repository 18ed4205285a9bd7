//! Removing the ε-moves of an automaton, while its states stay as they are.
//!
//! The answer is an automaton in any notation, and its states are matched with the given ones by
//! name. Textbooks differ on where the closure is taken, so it is marked by each [`Convention`] and
//! the one that finds the fewest slips counts.

use super::cells::{Cells, acceptance_slip, epsilon_slip};
use super::handout::{about, empty_table};
use super::last_automaton;
use crate::code::Code;
use crate::error::Result;
use crate::notation::{Automaton, write};
use crate::phrase::quoted;
use crate::question::credit::parts::{Marks, with_counterexamples};
use crate::question::credit::progress::Filling;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::{Alphabet, Effort, Language, Limited, Nfa, State};

pub const ASK: Ask = Ask {
    name: "remove-epsilon",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load,
};

const MOST_NEW_STATES_CHARGED: usize = 3;

struct Removal {
    given: Automaton,
    language: Language,
    /// One for each convention. The first is the model answer.
    results: Vec<Nfa>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, language) = setup.automaton("given")?;
    let results = setup.limited(|budget| {
        Convention::ALL
            .into_iter()
            .map(|convention| epsilon::remove(&given.nfa, convention, budget))
            .collect()
    })?;
    Ok(Box::new(Removal {
        given,
        language,
        results,
    }))
}

impl Question for Removal {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(last_automaton::read(answer, options), |written| {
            let marks = self.judge(&written, &options.settings.alphabet);
            Ok(with_counterexamples(
                marks.verdict(1, options),
                &written,
                &self.language,
                options,
                &mut effort.diagnosis,
            ))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let result = Automaton::named(self.results[0].clone(), self.given.names.clone());
        Some(write::table(&result, &options.settings.alphabet))
    }

    fn statement(&self, options: &Options) -> String {
        let instruction = "Remove the ε-moves, keeping the states. Mark the start with -> and \
                           accepting states with *.";
        about(instruction, &self.given, options)
    }

    fn blank(&self, options: &Options) -> String {
        empty_table(options.settings.alphabet.names(), &self.given.names)
    }
}

impl Removal {
    fn judge(&self, written: &Automaton, alphabet: &Alphabet) -> Marks {
        let cells = Cells::of(written);
        let judge_by = |wanted: &Nfa| {
            let mut marks = Marks::default();
            self.judge_frame(written, wanted, &mut marks);
            self.judge_rows(written, &cells, wanted, alphabet, &mut marks);
            marks
        };
        let all_marks = self.results.iter().map(judge_by);
        all_marks.min_by_key(Marks::slip_count).unwrap_or_default()
    }

    /// What belongs to no one row: the start, and that there is no ε-move and no new state.
    fn judge_frame(&self, written: &Automaton, wanted: &Nfa, marks: &mut Marks) {
        let start = written.set_name(&written.nfa.starts);
        let wanted_start = self.given.set_name(&wanted.starts);
        if start == wanted_start {
            marks.free();
        } else {
            let text = format!("the start is {start}, but should be {wanted_start}");
            marks.slip(Message::evidence(Code::WrongCell, text));
        }

        if let Some(slip) = epsilon_slip(written, "an ε-move is left") {
            marks.slip(slip);
        }

        if let Some(span) = written.long_labels.first() {
            let text = "an arrow reads exactly one symbol here";
            marks.slip(Message::error(Code::LongLabel, text).at(span.clone()));
        }

        let is_new = |name: &&String| self.given.find(name).is_none();
        let new_names = written.names[..written.names.len() - written.hidden.len()]
            .iter()
            .filter(is_new);
        for name in new_names.take(MOST_NEW_STATES_CHARGED) {
            let text = format!("the states must stay the same, but {} is new", quoted(name));
            marks.slip(Message::error(Code::UnknownState, text));
        }
    }

    /// For each state, a part for each symbol and one for whether it accepts.
    fn judge_rows(
        &self,
        written: &Automaton,
        cells: &Cells,
        wanted: &Nfa,
        alphabet: &Alphabet,
        marks: &mut Marks,
    ) {
        let simulator = wanted.simulator();
        let as_given = self.given.nfa.simulator();
        let reachable = wanted.reachable();
        for (state, name) in State::numbering(&self.given.names) {
            let namesake = written.find(name);
            // A state that only ε-moves led to may be dropped.
            if namesake.is_none() && !reachable.contains(&state) {
                continue;
            }
            let name = quoted(name);

            for symbol in alphabet.symbols() {
                let targets = namesake.map_or(&[][..], |from| cells.targets(from, symbol));
                let targets = written.set_name(targets);
                let wanted_targets = simulator.targets(&[state], Some(symbol));
                let is_given = as_given.targets(&[state], Some(symbol)) == wanted_targets;
                let filling = Filling::value(&targets, is_given);
                if targets == self.given.set_name(&wanted_targets) {
                    marks.cell(filling, None);
                    continue;
                }
                let text = format!(
                    "from {name} on {} you go to {targets}, which is not where that symbol and \
                     ε-moves lead",
                    quoted(write::label(Some(symbol), alphabet)),
                );
                let span = namesake.and_then(|from| cells.span(from, symbol));
                let slip = Message::evidence(Code::WrongCell, text).at(span);
                marks.cell(filling, Some(slip));
            }

            let accepts = namesake.is_some_and(|namesake| written.nfa.accepting[namesake]);
            let is_given = self.given.nfa.accepting[state] == wanted.accepting[state];
            let slip = acceptance_slip(&name, accepts, wanted.accepting[state]);
            marks.cell(Filling::acceptance(accepts, is_given), slip);
        }
    }
}
