//! The one or two edits after which a wrong Turing machine passes every case.
//!
//! A run changes only if a move that it takes does, or if it ends otherwise. So each edit is sought
//! on a failing run. An edit changes one part of a move, adds or drops a move, or changes whether a
//! state accepts.

use strum::VariantArray;

use super::Marker;
use super::suite::Case;
use crate::notation::{Model, Turing};
use crate::question::runs;
use crate::theory::budget::Cost;
use crate::theory::turing::{Action, Machine, Mark, Move, Outcome, Run, Runner, Shift};
use crate::theory::{Budget, Limited, State};

const MOST_EDITS: usize = 2;
/// A second edit needs a machine of so many moves, which could have been mostly right.
const MOVES_FOR_TWO_EDITS: usize = 8;
/// A candidate that is still running after so many steps on one input is dropped.
const STEPS_A_CASE: u64 = 400_000;
const STEPS_TO_COPY_A_MOVE: usize = 16;

#[derive(Clone)]
pub enum Edit {
    Replace(usize, Move),
    Drop(usize),
    Add(Move),
    Toggle(State),
}

pub struct Mended {
    pub turing: Turing,
    pub edits: Vec<Edit>,
}

struct Search<'a> {
    marker: &'a Marker<'a>,
    /// The cases that have failed a candidate, and so are likeliest to fail the next.
    telling: Vec<&'a Case>,
    candidate: Turing,
}

enum Trial<'a> {
    Passes,
    Fails(&'a Case, Run),
    Unknown,
}

pub fn search<'a>(
    marker: &'a Marker,
    turing: &Turing,
    failing: &'a Case,
    budget: &mut Budget,
) -> Option<Mended> {
    let mut search = Search {
        marker,
        telling: vec![failing],
        candidate: turing.clone(),
    };
    let most = if turing.machine.moves.len() < MOVES_FOR_TWO_EDITS {
        1
    } else {
        MOST_EDITS
    };
    for depth in 1..=most {
        if let Some(edits) = search.within(depth, budget).ok()? {
            return Some(Mended {
                turing: search.candidate,
                edits,
            });
        }
    }
    None
}

impl<'a> Search<'a> {
    /// Leaves the candidate mended if there is a way, and otherwise as it was.
    fn within(&mut self, depth: usize, budget: &mut Budget) -> Limited<Option<Vec<Edit>>> {
        let (case, run) = match self.try_cases(budget)? {
            Trial::Passes => return Ok(self.has_the_form(budget).then(Vec::new)),
            Trial::Fails(case, run) if depth > 0 => (case, run),
            Trial::Fails(..) | Trial::Unknown => return Ok(None),
        };
        let before = self.candidate.machine.clone();
        for edit in edits(&self.candidate, case, &run, budget)? {
            budget.spend(Cost::of(before.moves.len() + 4) * STEPS_TO_COPY_A_MOVE)?;
            edit.apply(&mut self.candidate.machine);
            if let Some(later) = self.within(depth - 1, budget)? {
                return Ok(Some([vec![edit], later].concat()));
            }
            self.candidate.machine.clone_from(&before);
        }
        Ok(None)
    }

    fn try_cases(&mut self, budget: &mut Budget) -> Limited<Trial<'a>> {
        let alphabet = &self.marker.options.settings.alphabet;
        let runner = Runner::new(&self.candidate.machine);
        let known = self.telling.clone();
        for (index, case) in known
            .iter()
            .copied()
            .chain(&self.marker.suite.cases)
            .enumerate()
        {
            let Ok(run) = budget.capped(STEPS_A_CASE, |part| {
                runner.run(&runs::input(&case.input), part)
            }) else {
                budget.spend(1)?;
                return Ok(Trial::Unknown);
            };
            if !case.is_met_by(&run, &self.candidate, alphabet) {
                if index >= known.len() {
                    self.telling.push(case);
                }
                return Ok(Trial::Fails(case, run));
            }
        }
        Ok(Trial::Passes)
    }

    fn has_the_form(&mut self, budget: &mut Budget) -> bool {
        self.candidate.spans = vec![None; self.candidate.machine.moves.len()];
        let model = Model::Tm(self.candidate.clone());
        self.marker
            .form
            .examine(&model, &self.marker.options.settings.alphabet, budget)
            .is_clear()
    }
}

impl Edit {
    fn apply(&self, machine: &mut Machine) {
        match self {
            Self::Replace(index, step) => machine.moves[*index] = step.clone(),
            Self::Drop(index) => _ = machine.moves.remove(*index),
            Self::Add(step) => machine.moves.push(step.clone()),
            Self::Toggle(state) => machine.accepting[*state] ^= true,
        }
    }
}

/// Those at the end of the run first.
fn edits(turing: &Turing, case: &Case, run: &Run, budget: &mut Budget) -> Limited<Vec<Edit>> {
    let machine = &turing.machine;
    let mut taken = Vec::new();
    budget.spend(Cost::of(run.moves) * 8)?;
    Runner::new(machine).replay(&runs::input(&case.input), run, |_, index| {
        taken.extend(index)
    });
    let mut is_listed = vec![false; machine.moves.len()];
    taken.reverse();
    taken.retain(|&index| !std::mem::replace(&mut is_listed[index], true));

    let states = State::all(machine.accepting.len());
    let (state_count, mark_count) = (machine.accepting.len(), turing.mark_names.len());
    let count = (Cost::of(state_count) + Cost::of(mark_count) * machine.tapes) * taken.len()
        + Cost::of(state_count) * mark_count * machine.tapes;
    budget.keep(count * 200)?;
    budget.spend(count * STEPS_TO_COPY_A_MOVE)?;

    let mut edits = Vec::new();
    if run.outcome == Outcome::Rejects {
        let actions = run.last.tapes.iter().map(|tape| Action {
            read: tape.read(),
            write: tape.read(),
            shift: Shift::Stay,
        });
        let actions = Vec::from_iter(actions);
        for to in states.clone() {
            let idle = Move {
                from: run.last.state,
                actions: actions.clone(),
                to,
            };
            for shifted in [vec![idle.clone()], with_other_shift(&idle)].concat() {
                let others = with_other_mark(&shifted, mark_count);
                edits.extend([shifted].into_iter().chain(others).map(Edit::Add));
            }
        }
    }
    edits.push(Edit::Toggle(run.last.state));
    for index in taken {
        let step = &machine.moves[index];
        let mut others = [with_other_shift(step), with_other_mark(step, mark_count)].concat();
        others.extend(
            states
                .clone()
                .filter(|&to| to != step.to)
                .map(|to| Move { to, ..step.clone() }),
        );
        edits.extend(others.into_iter().map(|other| Edit::Replace(index, other)));
        edits.push(Edit::Drop(index));
    }
    Ok(edits)
}

fn with_other_shift(step: &Move) -> Vec<Move> {
    let mut others = Vec::new();
    for (tape, action) in step.actions.iter().enumerate() {
        for &shift in Shift::VARIANTS
            .iter()
            .filter(|&&shift| shift != action.shift)
        {
            let mut other = step.clone();
            other.actions[tape].shift = shift;
            others.push(other);
        }
    }
    others
}

fn with_other_mark(step: &Move, marks: usize) -> Vec<Move> {
    let mut others = Vec::new();
    for (tape, action) in step.actions.iter().enumerate() {
        for mark in (0..marks as u16)
            .map(Mark)
            .filter(|&mark| mark != action.write)
        {
            let mut other = step.clone();
            other.actions[tape].write = mark;
            others.push(other);
        }
    }
    others
}
