//! A Turing machine's configurations, such as `Xa[q1]bb` or `Xaq1bb`. The state stands before the
//! cell that is read, and outer blanks may be left out.

use super::runs::{MOST_STEPS, Runs, Stepper};
use crate::error::Result;
use crate::notation::reader::enclosed;
use crate::notation::subscript::subscripted;
use crate::notation::turing::BLANKS;
use crate::notation::{Reader, Turing, write};
use crate::question::message::shown;
use crate::question::reading::with_names;
use crate::question::runs;
use crate::question::{Question, Setup};
use crate::theory::budget::Cost;
use crate::theory::turing::{Extent, Mark, Outcome, Runner, Shift};
use crate::theory::{Budget, Limited, State, Word};

const LONGEST_CONFIGURATION: usize = 2_000;

struct OneTape {
    given: Turing,
}

#[derive(PartialEq)]
struct Moment {
    left: Vec<Mark>,
    state: State,
    /// From the cell that is read.
    right: Vec<Mark>,
}

pub fn load(given: Turing, word: Word, setup: &Setup) -> Result<Box<dyn Question>> {
    let machine = &given.machine;
    if machine.tapes > 1 {
        return Err(setup
            .table
            .required("given")?
            .error("only a machine with one tape can be traced"));
    }
    let value = setup.table.required("word")?;
    let run = setup.limited(|budget| runs::run(machine, &word, budget))?;
    if run.moves > MOST_STEPS || matches!(run.outcome, Outcome::Loops { .. }) {
        return Err(value.error(format!(
            "the run on this word has more than {MOST_STEPS} steps"
        )));
    }
    if run.outcome == Outcome::Rejects && !run.choices.is_empty() {
        return Err(value.error("the given machine rejects this word and has a choice of moves, so no one run is the answer"));
    }
    let stepper = OneTape { given };
    let mut model = Vec::new();
    Runner::new(&stepper.given.machine).replay(&runs::input(&word), &run, |now, _| {
        let tape = &now.tapes[0];
        let left = (*tape.touched().start()..tape.head).map(|cell| tape.at(cell));
        let right = (tape.head..=*tape.touched().end()).map(|cell| tape.at(cell));
        model.push(stepper.moment(left.collect(), now.state, right.collect()));
    });
    let (settings, given) = (&setup.options.settings, &stepper.given);
    let statement = format!(
        "Give the run on {}, as configurations such as `{}`.\n\n{}",
        shown(&word, &settings.alphabet),
        stepper.show(&model[0]),
        write::turing::machine(given)
    );
    // An underscore must still be free to start a subscript.
    let settings = with_names(
        settings,
        given.mark_names.iter().filter(|name| *name != "_").cloned(),
    );
    Ok(Box::new(Runs {
        stepper,
        model,
        settings,
        statement,
    }))
}

impl OneTape {
    fn moment(&self, mut left: Vec<Mark>, state: State, mut right: Vec<Mark>) -> Moment {
        let machine = &self.given.machine;
        while right.last() == Some(&machine.blank()) {
            right.pop();
        }
        if machine.extent == Extent::TwoWay {
            left.drain(
                ..left
                    .iter()
                    .take_while(|&&mark| mark == machine.blank())
                    .count(),
            );
        }
        Moment { left, state, right }
    }

    /// The longest names are taken first.
    fn marks(&self, text: &str) -> Option<Vec<Mark>> {
        let own = self
            .given
            .mark_names
            .iter()
            .enumerate()
            .map(|(index, name)| (name.as_str(), Mark(index as u16)));
        // A machine's own names come last, and so win.
        let names = BLANKS
            .iter()
            .chain(&["B", "Δ"])
            .map(|&name| (name, self.given.machine.blank()))
            .chain(own);
        let (mut marks, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() && rest != "ε" {
            let (name, mark) = names
                .clone()
                .filter(|(name, _)| !name.is_empty() && rest.starts_with(name))
                .max_by_key(|(name, _)| name.len())?;
            marks.push(mark);
            rest = rest[name.len()..].trim_start();
        }
        Some(marks)
    }

    /// Each way to find a state's name in the text.
    fn cuts<'t>(&self, text: &'t str) -> Vec<(&'t str, State, &'t str)> {
        let states = &self.given.states;
        for (open, close) in [('[', ']'), ('(', ')'), ('<', '>'), (',', ',')] {
            let inside = text
                .split_once(open)
                .and_then(|(left, rest)| Some((left, rest.split_once(close)?)));
            if let Some((left, (name, right))) = inside
                && let Some(state) = states.find(name.trim())
            {
                return vec![(left, state, right)];
            }
        }
        let mut cuts = Vec::new();
        for state in states.nfa.states() {
            let name = &states.names[state];
            for spelling in subscripted(name).into_iter().chain([name.clone()]) {
                let places = text.match_indices(&spelling);
                cuts.extend(
                    places
                        .map(|(start, _)| (&text[..start], state, &text[start + spelling.len()..])),
                );
            }
        }
        cuts
    }
}

impl Stepper for OneTape {
    type Moment = Moment;

    fn read(&self, _: &Reader, text: &str) -> Option<Vec<Moment>> {
        if text.len() > LONGEST_CONFIGURATION {
            return None;
        }
        let text = enclosed(text, '(', ')')
            .filter(|inner| inner.contains(','))
            .unwrap_or(text);
        let cuts = self.cuts(text).into_iter();
        let mut moments = cuts.filter_map(|(left, state, right)| {
            Some(self.moment(self.marks(left)?, state, self.marks(right)?))
        });
        // `q10` may be `q1` before a `0`, and that is not guessed.
        let only = moments.next().filter(|_| moments.next().is_none())?;
        Some(vec![only])
    }

    fn show(&self, moment: &Moment) -> String {
        let blank = [self.given.machine.blank()];
        let right = if moment.right.is_empty() {
            &blank[..]
        } else {
            &moment.right
        };
        let [left, right] =
            [&moment.left[..], right].map(|marks| write::turing::marks(marks, &self.given));
        format!("{left}[{}]{right}", self.given.states.names[moment.state])
    }

    fn successors(&self, now: &Moment, budget: &mut Budget) -> Limited<Vec<Moment>> {
        let machine = &self.given.machine;
        budget.spend(Cost::of(machine.moves.len()) * (now.left.len() + now.right.len() + 1))?;
        let read = now.right.first().copied().unwrap_or(machine.blank());
        let mut next = Vec::new();
        for step in machine.moves.iter().filter(|step| {
            step.from == now.state && step.actions[0].read == read && !self.accepts(now)
        }) {
            let action = step.actions[0];
            let mut left = now.left.clone();
            let mut right = [&[action.write], now.right.get(1..).unwrap_or_default()].concat();
            match action.shift {
                Shift::Right => left.push(right.remove(0)),
                Shift::Left if !left.is_empty() || machine.extent == Extent::TwoWay => {
                    right.insert(0, left.pop().unwrap_or(machine.blank()))
                }
                Shift::Left | Shift::Stay => {}
            }
            next.push(self.moment(left, step.to, right));
        }
        Ok(next)
    }

    fn accepts(&self, moment: &Moment) -> bool {
        self.given.machine.accepting[moment.state]
    }
}
