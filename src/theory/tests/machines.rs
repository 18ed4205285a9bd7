//! What the runner says of a Turing machine, against taking every branch move by move.

use std::collections::{BTreeMap, BTreeSet};

use super::seeds;
use crate::theory::testing::{self, all_words};
use crate::theory::turing::{Extent, Machine, Mark, Outcome, Runner, Shift};
use crate::theory::{Budget, State};

/// A state, and each tape with its head.
type Moment = (State, Vec<(BTreeMap<i64, Mark>, i64)>);

/// Whether it accepts within so many moves, and whether a branch is still running then.
fn by_brute_force(machine: &Machine, input: &[Mark], moves: usize) -> Option<(bool, bool)> {
    let mut tapes = vec![(BTreeMap::new(), 0); machine.tapes];
    tapes[0].0 = (0..).zip(input.iter().copied()).collect();
    let mut moments: BTreeSet<Moment> = BTreeSet::from([(machine.start, tapes)]);
    for _ in 0..=moves {
        if moments.iter().any(|(state, _)| machine.accepting[*state]) {
            return Some((true, false));
        }
        let mut next = BTreeSet::new();
        for (state, tapes) in &moments {
            let read = |(cells, head): &(BTreeMap<i64, Mark>, i64)| {
                *cells.get(head).unwrap_or(&machine.blank())
            };
            let reads = Vec::from_iter(tapes.iter().map(read));
            for step in machine
                .moves
                .iter()
                .filter(|step| step.from == *state && step.reads() == reads)
            {
                let mut tapes = tapes.clone();
                for ((cells, head), action) in tapes.iter_mut().zip(&step.actions) {
                    cells.insert(*head, action.write);
                    *head += match action.shift {
                        Shift::Left if *head > 0 || machine.extent == Extent::TwoWay => -1,
                        Shift::Left | Shift::Stay => 0,
                        Shift::Right => 1,
                    };
                }
                next.insert((step.to, tapes));
            }
        }
        moments = Some(next).filter(|next| next.len() < 50)?;
    }
    Some((false, !moments.is_empty()))
}

#[test]
fn a_machine_that_is_said_to_loop_never_stops() {
    let (mut accepted, mut rejected, mut loops, mut walks) = (0, 0, 0, 0);
    for mut random in seeds(600) {
        let machine = testing::machine(&mut random);
        let runner = Runner::new(&machine);
        for word in all_words(2, 3) {
            let input = Vec::from_iter(word.into_iter().map(Mark::from));
            let Ok(run) = runner.run(&input, &mut Budget::new(20_000)) else {
                continue;
            };
            assert!(runner.replay(&input, &run, |_, _| {}));
            let Some((accepts, is_running)) = by_brute_force(&machine, &input, run.moves + 60)
            else {
                continue;
            };
            assert_eq!(
                accepts,
                run.outcome == Outcome::Accepts,
                "{machine:?} on {input:?}"
            );
            match run.outcome {
                Outcome::Accepts => accepted += 1,
                Outcome::Rejects => {
                    assert!(!is_running, "{machine:?} on {input:?}");
                    rejected += 1;
                }
                Outcome::Loops { walks_off, .. } => {
                    assert!(is_running, "{machine:?} on {input:?}");
                    *if walks_off { &mut walks } else { &mut loops } += 1;
                }
            }
        }
    }
    assert!(
        accepted.min(rejected).min(loops).min(walks) > 100,
        "{accepted} {rejected} {loops} {walks}"
    );
}
