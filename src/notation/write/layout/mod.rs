//! What a drawing of a machine shows, and where its states go. Lengths are in pixels.
//!
//! The author's places are kept if they will do. Otherwise a small machine is laid out in layers,
//! and a large one on a grid.

mod layered;

use std::collections::BTreeMap;

use super::automaton::merged_arrows;
use super::pushdown::stack;
use super::symbols::label;
use crate::notation::automaton::Point;
use crate::notation::{Automaton, Model, Pushdown, Turing};
use crate::theory::{Alphabet, State};

pub const CHARACTER_WIDTH: f64 = 8.5;
pub const LINE_HEIGHT: f64 = 16.0;

const SMALLEST_RADIUS: f64 = 20.0;
/// Between a name and its circle.
const NAME_PADDING: f64 = 9.0;
/// Circles stop growing at a name of this many characters.
const LONGEST_FITTED_NAME: usize = 14;
/// The test for overlap compares every pair of states, so more than this are placed afresh.
const MOST_KEPT_PLACES: usize = 200;
const GRID_MARGIN: f64 = 80.0;
const GRID_SPACING: f64 = 140.0;

/// A machine as a drawing shows it.
pub struct Diagram<'a> {
    pub states: &'a Automaton,
    /// The lines of text on the one edge from each state to each other.
    pub edges: BTreeMap<(State, State), Vec<String>>,
}

pub struct Layout {
    pub centres: Vec<Point>,
    /// The points that an edge passes between its ends, where the layout chose them.
    pub bends: BTreeMap<(State, State), Vec<Point>>,
}

impl<'a> Diagram<'a> {
    /// `None` if the model is not a machine.
    pub fn of(model: &'a Model, alphabet: &Alphabet) -> Option<Self> {
        match model {
            Model::Automaton(automaton) => Some(Self::of_automaton(automaton, alphabet)),
            Model::Pda(pushdown) => Some(Self::of_pushdown(pushdown, alphabet)),
            Model::Tm(turing) => Some(Self::of_turing(turing)),
            Model::Regex(_) | Model::Grammar(_) => None,
        }
    }

    pub fn of_automaton(automaton: &'a Automaton, alphabet: &Alphabet) -> Self {
        let mut diagram = Self::without_edges(automaton);
        for arrow in merged_arrows(&automaton.nfa, alphabet) {
            diagram.add_line(arrow.from, arrow.to, arrow.label(alphabet));
        }
        diagram
    }

    pub fn of_pushdown(pushdown: &'a Pushdown, alphabet: &Alphabet) -> Self {
        let mut diagram = Self::without_edges(&pushdown.states);
        for step in &pushdown.pda.moves {
            let read = label(step.read, alphabet);
            let pop = stack(&step.pop, pushdown);
            let push = stack(&step.push, pushdown);
            diagram.add_line(step.from, step.to, format!("{read}, {pop} → {push}"));
        }
        diagram
    }

    pub fn of_turing(turing: &'a Turing) -> Self {
        let mut diagram = Self::without_edges(&turing.states);
        for step in &turing.machine.moves {
            diagram.add_line(step.from, step.to, super::turing::label(step, turing));
        }
        diagram
    }

    fn without_edges(states: &'a Automaton) -> Self {
        Self {
            states,
            edges: BTreeMap::new(),
        }
    }

    fn add_line(&mut self, from: State, to: State, line: String) {
        self.edges.entry((from, to)).or_default().push(line);
    }

    /// Every state has the same circle, which fits the longest name.
    pub fn radius(&self) -> f64 {
        let characters = most_characters(&self.states.names).min(LONGEST_FITTED_NAME);
        let name_width = characters as f64 * CHARACTER_WIDTH;
        (name_width / 2.0 + NAME_PADDING).max(SMALLEST_RADIUS)
    }

    /// The width and the height of some lines of text.
    pub fn text_size(lines: &[String]) -> Point {
        let width = most_characters(lines) as f64 * CHARACTER_WIDTH;
        let height = lines.len() as f64 * LINE_HEIGHT;
        (width, height)
    }

    pub fn layout(&self) -> Layout {
        if let Some(places) = &self.states.positions
            && places.len() <= MOST_KEPT_PLACES
            && are_apart(places, 2.0 * self.radius())
        {
            return Layout::without_bends(places.clone());
        }
        layered::layout(self).unwrap_or_else(|| Layout::grid(self.states.nfa.len()))
    }
}

impl Layout {
    fn without_bends(centres: Vec<Point>) -> Self {
        Self {
            centres,
            bends: BTreeMap::new(),
        }
    }

    /// The states row by row, in a rough square.
    fn grid(states: usize) -> Self {
        let columns = states.isqrt() + 1;
        let offset = |steps: usize| GRID_MARGIN + GRID_SPACING * steps as f64;
        let centre = |index| (offset(index % columns), offset(index / columns));
        Self::without_bends((0..states).map(centre).collect())
    }
}

fn most_characters(texts: &[String]) -> usize {
    texts
        .iter()
        .map(|text| text.chars().count())
        .max()
        .unwrap_or(0)
}

/// Whether each two places differ by more than `distance`, across or down.
fn are_apart(places: &[Point], distance: f64) -> bool {
    places.iter().enumerate().all(|(index, &(x, y))| {
        places[..index].iter().all(|&(other_x, other_y)| {
            (x - other_x).abs() > distance || (y - other_y).abs() > distance
        })
    })
}
