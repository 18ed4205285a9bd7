//! Marking a state elimination. Each label that a removal changes is a part, and so is the final
//! regex. A label that stays as it was need not be written again.
//!
//! Two automata are kept as the states go: the true one, and the one that the student last wrote. A
//! label that differs from the first but follows from the second is carried, not charged again.
//! Labels are compared as languages, so any simplification is accepted.

use std::collections::BTreeSet;

use super::layout::{Step, Working};
use crate::code::Code;
use crate::notation::{Automaton, Span};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::credit::parts::{Marks, difference};
use crate::question::credit::progress::Filling;
use crate::question::reading::Placed;
use crate::theory::working::elimination::Labelled;
use crate::theory::{Alphabet, Budget, Limited, Nfa, Regex, State};

/// The problem that is set.
pub struct Task {
    pub given: Automaton,
    /// The states that must go first.
    pub order: Vec<State>,
    /// The given automaton with a new start and a new end.
    pub framed: Labelled,
    pub regex: Regex,
    /// How many parts the model answer has.
    pub parts: usize,
}

impl Task {
    pub fn judge(
        &self,
        working: &Working,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Marks> {
        let mut judge = Judge {
            task: self,
            alphabet,
            budget,
            frame: Frame::used_in(working, &self.given.nfa, &self.framed),
            truth: self.framed.clone(),
            believed: self.framed.clone(),
            remaining: self.given.nfa.states().collect(),
            marks: Marks::default(),
        };
        for (position, step) in working.steps.iter().enumerate() {
            if let Some(slip) = judge.out_of_turn(position, step) {
                judge.marks.slip(slip);
                break;
            }
            judge.step(step)?;
        }
        judge.missing_steps(working);
        judge.result(working)?;
        Ok(judge.marks)
    }

    fn name(&self, state: State) -> String {
        if state == self.framed.start {
            "the new start".to_owned()
        } else if state == self.framed.end {
            "the new end".to_owned()
        } else {
            quoted(&self.given.names[state])
        }
    }
}

/// Which of the two new states the student works with.
struct Frame {
    has_new_start: bool,
    has_new_end: bool,
}

impl Frame {
    /// A new state is in use if an arrow touches it, or if a state that it replaces is removed.
    fn used_in(working: &Working, nfa: &Nfa, framed: &Labelled) -> Self {
        let arrows = || working.steps.iter().flat_map(|step| &step.arrows);
        let is_removed = |state: State| working.steps.iter().any(|step| step.removed == state);
        Self {
            has_new_start: arrows().any(|arrow| arrow.from == framed.start)
                || nfa.starts.iter().copied().any(is_removed),
            has_new_end: arrows().any(|arrow| arrow.to == framed.end)
                || nfa.finals().any(is_removed),
        }
    }

    /// Whether an arrow between these states would be in the student's picture.
    fn shows(&self, from: State, to: State, framed: &Labelled) -> bool {
        (self.has_new_start || from != framed.start) && (self.has_new_end || to != framed.end)
    }

    /// Whether a given state serves as the start or as an end, for want of a new one.
    fn keeps(&self, state: State, nfa: &Nfa) -> bool {
        (!self.has_new_start && nfa.starts.contains(&state))
            || (!self.has_new_end && nfa.accepting[state])
    }
}

struct Judge<'a> {
    task: &'a Task,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    frame: Frame,
    truth: Labelled,
    /// The automaton as the student has it.
    believed: Labelled,
    /// The given states that have not been removed.
    remaining: Vec<State>,
    marks: Marks,
}

impl Judge<'_> {
    fn out_of_turn(&self, position: usize, step: &Step) -> Option<Message> {
        let task = self.task;
        let text = if let Some(&due) = task.order.get(position)
            && due != step.removed
        {
            format!("{} is the next state to remove", task.name(due))
        } else if !self.remaining.contains(&step.removed) {
            format!("{} has been removed already", task.name(step.removed))
        } else {
            return None;
        };
        Some(Message::error(Code::WrongOrder, text).at(step.heading.clone()))
    }

    fn step(&mut self, step: &Step) -> Limited<()> {
        self.remaining.retain(|&state| state != step.removed);
        self.budget.spend(self.believed.size())?;
        let before = self.believed.clone();
        self.truth.remove(step.removed, self.budget)?;
        self.believed.remove(step.removed, self.budget)?;

        for (from, to) in self.pairs_to_check(step) {
            let is_changed = before.label(from, to) != self.believed.label(from, to);
            let label = match written_label(step, from, to) {
                Some(label) => label,
                None if is_changed => Placed {
                    value: Regex::Empty,
                    span: step.heading.clone(),
                },
                None => continue,
            };
            self.check_label(step, (from, to), &label, is_changed)?;
            self.believed.labels.insert((from, to), label.value);
        }
        self.drop_stray_arrows();
        Ok(())
    }

    /// Every pair of states that has an arrow in truth, by the student's last step, or in this one.
    fn pairs_to_check(&self, step: &Step) -> BTreeSet<(State, State)> {
        let mut pairs = BTreeSet::new();
        // After the last removal, the regex alone may stand for the one arrow that is left.
        if self.remaining.is_empty() && step.arrows.is_empty() {
            return pairs;
        }
        pairs.extend(self.truth.labels.keys());
        pairs.extend(self.believed.labels.keys());
        pairs.extend(step.arrows.iter().map(|arrow| (arrow.from, arrow.to)));
        pairs.retain(|&(from, to)| self.frame.shows(from, to, &self.task.framed));
        pairs
    }

    fn check_label(
        &mut self,
        step: &Step,
        (from, to): (State, State),
        label: &Placed<Regex>,
        is_changed: bool,
    ) -> Limited<()> {
        let how = self.difference(&label.value, &self.truth.label(from, to))?;
        let slip = how.map(|how| {
            let text = format!(
                "after removing {}, the label from {} to {} {how}",
                self.task.name(step.removed),
                self.task.name(from),
                self.task.name(to)
            );
            wrong_cell(text, &label.span)
        });
        let follows = slip.is_some()
            && self
                .difference(&label.value, &self.believed.label(from, to))?
                .is_none();
        // An old label that is written again is neither new work nor a new slip.
        if !is_changed && (slip.is_none() || follows) {
            return Ok(());
        }
        let filling = Filling::value(&label.value, false);
        self.marks.cell_or_carried(filling, slip, || Ok(follows))
    }

    /// The student may have written ∅, or an arrow at a state that is gone.
    fn drop_stray_arrows(&mut self) {
        let framed = &self.task.framed;
        let exists = |state: State| {
            state == framed.start || state == framed.end || self.remaining.contains(&state)
        };
        self.believed
            .labels
            .retain(|&(from, to), label| *label != Regex::Empty && exists(from) && exists(to));
    }

    fn missing_steps(&mut self, working: &Working) {
        let task = self.task;
        for &state in &self.remaining {
            // With no step at all there is no working, whichever states could have stayed.
            let may_stay = self.frame.keeps(state, &task.given.nfa)
                && !task.order.contains(&state)
                && !working.steps.is_empty();
            if !may_stay {
                let text = format!("the step that removes {} is missing", task.name(state));
                self.marks.missing(text);
            }
        }
    }

    fn result(&mut self, working: &Working) -> Limited<()> {
        let Some(Placed { value: regex, span }) = &working.regex else {
            // The one arrow that is left says the same, and has been judged.
            let last_arrows = working.steps.last().map_or(0, |step| step.arrows.len());
            if !self.remaining.is_empty() || last_arrows == 0 {
                let text = "the final regex is missing; write it as `regex: …`";
                self.marks.missing(text);
            }
            return Ok(());
        };
        let how = self.difference(regex, &self.task.regex)?;
        let slip = how.map(|how| wrong_cell(format!("the final regex {how}"), span));
        self.marks.part_or_carried(slip, || {
            let implied = self.believed.clone().into_regex(self.budget)?;
            Ok(difference(regex, &implied, self.alphabet, self.budget)?.is_none())
        })
    }

    fn difference(&mut self, written: &Regex, wanted: &Regex) -> Limited<Option<String>> {
        difference(written, wanted, self.alphabet, self.budget)
    }
}

/// The union of the step's arrows between two states, if it has any.
fn written_label(step: &Step, from: State, to: State) -> Option<Placed<Regex>> {
    let labels: Vec<_> = step
        .arrows
        .iter()
        .filter(|arrow| arrow.from == from && arrow.to == to)
        .map(|arrow| &arrow.label)
        .collect();
    let span = labels.first()?.span.clone();
    let value = Regex::choice(labels.iter().map(|label| label.value.clone()).collect());
    Some(Placed { value, span })
}

fn wrong_cell(text: String, span: &Option<Span>) -> Message {
    Message::evidence(Code::WrongCell, text).at(span.clone())
}
