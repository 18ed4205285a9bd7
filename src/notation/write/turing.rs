//! A Turing machine as text, and what is on its tapes.

use super::automaton::start_and_accept;
use crate::notation::Turing;
use crate::theory::turing::{Configuration, Extent, Mark, Move, Shift, Tape};

/// So many cells are shown on each side of a head.
const CELLS_SHOWN: i64 = 40;

pub fn machine(turing: &Turing) -> String {
    let machine = &turing.machine;
    let mut text = start_and_accept(&turing.states.names, &[machine.start], &machine.accepting);
    text += &format!("blank: {}\n", turing.name(machine.blank()));
    for step in &machine.moves {
        text += &one_move(step, turing);
        text.push('\n');
    }
    text
}

pub fn one_move(step: &Move, turing: &Turing) -> String {
    let names = &turing.states.names;
    let (reads, rest) = sides(step, turing);
    format!("{} {reads} -> {}, {rest}", names[step.from], names[step.to])
}

pub fn label(step: &Move, turing: &Turing) -> String {
    let (reads, rest) = sides(step, turing);
    format!("{reads} → {rest}")
}

fn sides(step: &Move, turing: &Turing) -> (String, String) {
    let actions = step.actions.iter();
    let reads = Vec::from_iter(actions.clone().map(|action| turing.name(action.read)));
    let mut rest = Vec::from_iter(actions.clone().map(|action| turing.name(action.write)));
    rest.extend(actions.map(|action| direction(action.shift)));
    (reads.join(", "), rest.join(", "))
}

pub fn direction(shift: Shift) -> &'static str {
    match shift {
        Shift::Left => "L",
        Shift::Right => "R",
        Shift::Stay => "S",
    }
}

pub fn marks(marks: &[Mark], turing: &Turing) -> String {
    Vec::from_iter(marks.iter().map(|&mark| turing.name(mark))).join(separator(turing))
}

fn separator(turing: &Turing) -> &'static str {
    let is_compact = turing
        .mark_names
        .iter()
        .all(|name| name.chars().count() == 1);
    if is_compact { "" } else { " " }
}

/// As in `Xa[go]bb`: the state stands before the cell that is read, on each tape.
pub fn configuration(now: &Configuration, turing: &Turing) -> String {
    let state = &turing.states.names[now.state];
    let tape = |tape: &Tape| {
        let written = tape.written().unwrap_or(tape.head..=tape.head);
        let first = if turing.machine.extent == Extent::OneWay {
            0
        } else {
            tape.head.min(*written.start())
        };
        let last = tape.head.max(*written.end());
        let cells = |from: i64, to: i64| {
            marks(
                &Vec::from_iter((from..=to).map(|cell| tape.at(cell))),
                turing,
            )
        };
        let (left, right) = (tape.head - CELLS_SHOWN, tape.head + CELLS_SHOWN);
        let (before, after) = (
            cells(first.max(left), tape.head - 1),
            cells(tape.head, last.min(right)),
        );
        let [opening, closing] =
            [first < left, last > right].map(|is_cut| if is_cut { "…" } else { "" });
        format!("{opening}{before}[{state}]{after}{closing}")
    };
    Vec::from_iter(now.tapes.iter().map(tape)).join(" | ")
}
