//! Running a Turing machine on a word, and showing the run.

use crate::notation::{Turing, write};
use crate::theory::budget::Cost;
use crate::theory::turing::{Machine, Mark, Run, Runner};
use crate::theory::{Budget, Limited, State, Symbol};

pub fn input(word: &[Symbol]) -> Vec<Mark> {
    word.iter().copied().map(Mark::from).collect()
}

pub fn run(machine: &Machine, word: &[Symbol], budget: &mut Budget) -> Limited<Run> {
    budget.spend(Cost::of(machine.moves.len()) * 4)?;
    Runner::new(machine).run(&input(word), budget)
}

/// Those that the machine passes on this word.
pub fn states(machine: &Machine, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<State>> {
    let run = run(machine, word, budget)?;
    let mut states = Vec::new();
    Runner::new(machine).replay(&input(word), &run, |now, _| states.push(now.state));
    Ok(states)
}

/// With the middle left out, if there are more than `most`.
pub fn configurations(turing: &Turing, word: &[Symbol], run: &Run, most: usize) -> Vec<String> {
    let left_out = if run.moves > most {
        most / 2..run.moves + 1 - most / 2
    } else {
        0..0
    };
    let mut texts = Vec::new();
    let mut index = 0;
    Runner::new(&turing.machine).replay(&input(word), run, |now, _| {
        if !left_out.contains(&index) {
            texts.push(write::turing::configuration(now, turing));
        } else if index == left_out.start {
            texts.push(format!("… {} more …", left_out.len()));
        }
        index += 1;
    });
    texts
}
