//! Running a machine until it stops, is proved never to, or the budget ends.
//!
//! # Why a loop is proved
//!
//! A configuration is kept after 1, 2, 4, … steps (Brent, 1980). Suppose that the machine comes back
//! to its state, with a head moved right by d, and that since then the head has not been left of
//! some cell. If the tape from that cell on is the same as before, moved by d, then the machine sees
//! all that it saw, and so does the same again for ever (Lin and Rado, 1965). Likewise to the left.
//! With d = 0 this is a repeated configuration, and otherwise an endless walk over blanks.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::forks::Forks;
use super::{Extent, Machine, Mark, Tape};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, OverBudget, State};

/// One branch is followed for this many moves before the others have their turn. The next time, it
/// is followed for twice as many.
const FIRST_TURN: usize = 1 << 10;
const STEPS_A_MOVE: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: State,
    pub tapes: Vec<Tape>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepts,
    /// No branch accepts, and this one has no move left.
    Rejects,
    /// No branch accepts, and this one repeats the last so many moves for ever.
    Loops {
        period: usize,
        walks_off: bool,
    },
}

/// One branch, to its end.
#[derive(Clone, Debug)]
pub struct Run {
    pub outcome: Outcome,
    pub last: Configuration,
    pub moves: usize,
    /// The move that was taken, by index, wherever there were several.
    pub choices: Vec<usize>,
}

pub struct Runner<'m> {
    machine: &'m Machine,
    /// The moves, by index, for a state and the mark on the first tape.
    moves: FxHashMap<(State, Mark), Vec<usize>>,
}

struct Branch {
    now: Configuration,
    moves: usize,
    choices: Vec<usize>,
    turn: usize,
    /// The last that it passed.
    fork: Option<usize>,
}

/// A configuration from earlier on, and where each head has been since.
struct Checkpoint {
    then: Configuration,
    moves: usize,
    visited: Vec<Visited>,
}

#[derive(Clone, Copy)]
struct Visited {
    leftmost: i64,
    rightmost: i64,
    was_stopped: bool,
}

impl<'m> Runner<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        let mut moves: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (index, step) in machine.moves.iter().enumerate() {
            moves
                .entry((step.from, step.actions[0].read))
                .or_default()
                .push(index);
        }
        Self { machine, moves }
    }

    fn start(&self, input: &[Mark]) -> Configuration {
        let blank = self.machine.blank();
        let mut tapes = vec![Tape::new(&[], blank); self.machine.tapes];
        tapes[0] = if self.machine.starts_on_a_blank {
            Tape::new(&[&[blank], input].concat(), blank)
        } else {
            Tape::new(input, blank)
        };
        Configuration {
            state: self.machine.start,
            tapes,
        }
    }

    fn options<'a>(&'a self, now: &'a Configuration) -> impl Iterator<Item = usize> + 'a {
        let on_the_first = self.moves.get(&(now.state, now.tapes[0].read()));
        on_the_first
            .into_iter()
            .flatten()
            .copied()
            .filter(|&index| {
                let mut pairs = self.machine.moves[index].actions.iter().zip(&now.tapes);
                pairs.all(|(action, tape)| action.read == tape.read())
            })
    }

    /// An accepting branch if there is one, and otherwise one that loops if there is one.
    pub fn run(&self, input: &[Mark], budget: &mut Budget) -> Limited<Run> {
        budget.spend(input.len() + 32)?;
        let mut branches = VecDeque::from([Branch {
            now: self.start(input),
            moves: 0,
            choices: Vec::new(),
            turn: FIRST_TURN,
            fork: None,
        }]);
        let mut forks = Forks::default();
        let mut bytes = Cost::default();
        let mut ended: Option<Run> = None;
        let mut rejoined = Vec::new();
        while let Some(mut branch) = branches.pop_front() {
            if let Some(outcome) = self.follow(&mut branch, budget)? {
                let is_telling = |run: &Run| {
                    run.outcome == Outcome::Rejects
                        && (outcome != run.outcome || branch.moves > run.moves)
                };
                if outcome == Outcome::Accepts {
                    return Ok(branch.ending(outcome));
                } else if ended.as_ref().is_none_or(is_telling) {
                    ended = Some(branch.ending(outcome));
                }
                continue;
            }
            let options = Vec::from_iter(self.options(&branch.now));
            if options.len() < 2 {
                branch.turn *= 2;
                branches.push_back(branch);
                continue;
            }
            let size =
                (Cost::of(branch.now.size()) + branch.choices.len() * 2 + 64) * (options.len() + 1);
            bytes += size * 4;
            budget.spend(size)?;
            budget.keep(bytes)?;
            let (fork, is_new) = forks.reach(&branch.now, branch.fork);
            if !is_new {
                rejoined.push((fork, branch));
                continue;
            }
            for index in options {
                let mut now = branch.now.clone();
                now.apply(self.machine, index, &mut |_, _| {});
                branches.push_back(Branch {
                    now,
                    moves: branch.moves + 1,
                    choices: [&branch.choices[..], &[index]].concat(),
                    turn: FIRST_TURN,
                    fork: Some(fork),
                });
            }
        }
        let is_endless = forks.endless();
        let circling = rejoined.into_iter().find(|&(fork, _)| is_endless[fork]);
        let outcome = Outcome::Loops {
            period: 0,
            walks_off: false,
        };
        circling
            .map(|(_, branch)| branch.ending(outcome))
            .or(ended)
            .ok_or(OverBudget)
    }

    /// Goes on while there is just one move. `None` at a fork, or when its turn is over.
    fn follow(&self, branch: &mut Branch, budget: &mut Budget) -> Limited<Option<Outcome>> {
        let mut checkpoint = None::<Checkpoint>;
        for taken in 1..=branch.turn {
            if self.machine.accepting[branch.now.state] {
                return Ok(Some(Outcome::Accepts));
            }
            let index = match Vec::from_iter(self.options(&branch.now).take(2))[..] {
                [] => return Ok(Some(Outcome::Rejects)),
                [only] => only,
                _ => return Ok(None),
            };
            budget.spend(STEPS_A_MOVE * self.machine.tapes)?;
            if taken.is_power_of_two() && taken >= 4 {
                budget.spend(branch.now.size())?;
                budget.keep(Cost::of(branch.now.size()) * 8)?;
                checkpoint = Some(Checkpoint::new(branch));
            }
            branch
                .now
                .apply(self.machine, index, &mut |tape, was_stopped| {
                    if let Some(checkpoint) = &mut checkpoint {
                        checkpoint.visited[tape].was_stopped |= was_stopped;
                    }
                });
            branch.moves += 1;
            if let Some(checkpoint) = &mut checkpoint
                && let Some(outcome) = checkpoint.recurrence(branch, self.machine.extent, budget)?
            {
                return Ok(Some(outcome));
            }
        }
        Ok(None)
    }

    /// Takes the run's moves again, without the search for loops and forks. `visit` is given each
    /// configuration, and the move that leaves it. Says whether that ends where the run did.
    pub fn replay(
        &self,
        input: &[Mark],
        run: &Run,
        mut visit: impl FnMut(&Configuration, Option<usize>),
    ) -> bool {
        let mut now = self.start(input);
        let mut choices = run.choices.iter().copied();
        for _ in 0..run.moves {
            let options = Vec::from_iter(self.options(&now));
            let chosen = if options.len() > 1 {
                choices.next()
            } else {
                options.first().copied()
            };
            let Some(index) = chosen.filter(|index| options.contains(index)) else {
                return false;
            };
            visit(&now, Some(index));
            now.apply(self.machine, index, &mut |_, _| {});
        }
        visit(&now, None);
        now == run.last
    }
}

impl Configuration {
    fn size(&self) -> usize {
        self.tapes.iter().map(Tape::size).sum()
    }

    /// `note` is told of each tape whether its head was stopped by its end.
    fn apply(&mut self, machine: &Machine, index: usize, note: &mut impl FnMut(usize, bool)) {
        let step = &machine.moves[index];
        for (number, (tape, &action)) in self.tapes.iter_mut().zip(&step.actions).enumerate() {
            note(number, tape.apply(action, machine.extent));
        }
        self.state = step.to;
    }
}

impl Branch {
    fn ending(self, outcome: Outcome) -> Run {
        Run {
            outcome,
            last: self.now,
            moves: self.moves,
            choices: self.choices,
        }
    }
}

impl Checkpoint {
    fn new(branch: &Branch) -> Self {
        let visited = branch.now.tapes.iter().map(|tape| Visited {
            leftmost: tape.head,
            rightmost: tape.head,
            was_stopped: false,
        });
        Self {
            then: branch.now.clone(),
            moves: branch.moves,
            visited: visited.collect(),
        }
    }

    /// Notes where the heads are, and sees whether all since the checkpoint must happen again.
    fn recurrence(
        &mut self,
        branch: &Branch,
        extent: Extent,
        budget: &mut Budget,
    ) -> Limited<Option<Outcome>> {
        for (visited, tape) in self.visited.iter_mut().zip(&branch.now.tapes) {
            visited.leftmost = visited.leftmost.min(tape.head);
            visited.rightmost = visited.rightmost.max(tape.head);
        }
        if branch.now.state != self.then.state {
            return Ok(None);
        }
        let mut walks_off = false;
        for ((then, now), visited) in self
            .then
            .tapes
            .iter()
            .zip(&branch.now.tapes)
            .zip(&self.visited)
        {
            let shift = now.head - then.head;
            let meets_the_end = visited.was_stopped || shift < 0 && extent == Extent::OneWay;
            if shift != 0 && meets_the_end {
                return Ok(None);
            }
            let (first, last) = (*now.touched().start(), *now.touched().end());
            // Ahead of the head, the far end is where two tapes are likeliest to differ.
            let mut cells: Box<dyn Iterator<Item = i64>> = match shift {
                0 => Box::new(visited.leftmost..=visited.rightmost),
                1.. => {
                    Box::new((visited.leftmost..=*then.touched().end().max(&(last - shift))).rev())
                }
                ..0 => Box::new(*then.touched().start().min(&(first - shift))..=visited.rightmost),
            };
            let mut compared = 0;
            let is_the_same = cells.all(|cell| {
                compared += 1;
                then.at(cell) == now.at(cell + shift)
            });
            budget.spend(compared)?;
            if !is_the_same {
                return Ok(None);
            }
            walks_off |= shift != 0;
        }
        let period = branch.moves - self.moves;
        Ok(Some(Outcome::Loops { period, walks_off }))
    }
}
