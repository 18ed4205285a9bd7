//! State elimination: the labelled automaton after each removal, and then the regex.
//!
//! A new start and a new end may be added under any names, or the given start and accepting states
//! may be kept to the last. The problem's `order` may fix which states go first.

mod judge;
mod layout;

use self::judge::Task;
use super::handout::about;
use crate::error::Result;
use crate::notation::{Automaton, read_working, write};
use crate::phrase::listed;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::working::elimination::Labelled;
use crate::theory::{Chore, Effort, Limited, Regex, State};

pub const ASK: Ask = Ask {
    name: "eliminate-states",
    keys: &["given", "order"],
    sealing: Sealing::Open(&["order"]),
    load,
};

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let order = setup.states("order", &given)?;
    let framed = setup.limited(|budget| Labelled::framed(&given.nfa, budget))?;
    let mut parts = 0;
    let mut before = framed.clone();
    let count_changes = |_, after: &Labelled| {
        let is_new = |(ends, label): &(&_, &Regex)| before.labels.get(ends) != Some(label);
        parts += after.labels.iter().filter(is_new).count();
        before = after.clone();
    };
    let regex = setup.limited(|budget| framed.clone().eliminate(&order, count_changes, budget))?;
    Ok(Box::new(Task {
        given,
        order,
        framed,
        regex,
        parts,
    }))
}

impl Question for Task {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| {
            layout::read(reader, &self.given, &self.framed)
        });
        mark_reading(reading, |working| {
            let marks = self.judge(&working, &options.settings.alphabet, &mut effort.verdict)?;
            Ok(marks.verdict(self.parts, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let settings = &options.settings;
        let spelled = |regex: &Regex| write::regex(regex, &settings.alphabet, settings.syntax);
        let names = framed_names(&self.given);
        let mut text = String::new();
        let write_step = |removed: State, after: &Labelled| {
            text += &format!("remove {}\n", names[removed]);
            for (&(from, to), label) in &after.labels {
                text += &format!("{} -> {} : {}\n", names[from], names[to], spelled(label));
            }
        };
        let mut automaton = self.framed.clone();
        let budget = &mut Chore::Writing.budget();
        let regex = automaton.eliminate(&self.order, write_step, budget).ok()?;
        Some(format!("{text}regex: {}\n", spelled(&regex)))
    }

    fn statement(&self, options: &Options) -> String {
        let mut instruction = String::from("Eliminate the states");
        if !self.order.is_empty() {
            let names = self.order.iter().map(|&state| &self.given.names[state]);
            instruction += &format!(", starting with {}", listed(names, "and then"));
        }
        instruction +=
            ". After each `remove q`, list every arrow as `p -> r : regex`. End with `regex: …`.";
        about(&instruction, &self.given, options)
    }

    fn blank(&self, _: &Options) -> String {
        let mut form = String::new();
        for &state in &self.order {
            form += &format!("remove {}\n\n", self.given.names[state]);
        }
        form + "regex:\n"
    }
}

/// The states' names, and then names for the new start and the new end.
pub fn framed_names(automaton: &Automaton) -> Vec<String> {
    let mut names = automaton.names.clone();
    for stem in ["s", "f"] {
        let mut fresh = stem.to_owned();
        while names.contains(&fresh) {
            fresh.push('\'');
        }
        names.push(fresh);
    }
    names
}
