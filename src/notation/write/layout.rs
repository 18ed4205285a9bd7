//! Where to put the states of a drawing, and the way of each arrow. The only user of the dagre crate.

use std::collections::BTreeMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::{label, stack};
use crate::notation::automaton::Point;
use crate::notation::{Automaton, Model, Pushdown};
use crate::theory::{Alphabet, State};

/// Past this a layered layout is slow and no clearer than a grid.
const MOST_LAYERED_EDGES: usize = 90;
pub const CHARACTER_WIDTH: f64 = 8.5;
pub const LINE_HEIGHT: f64 = 16.0;

/// A machine as a drawing shows it.
pub struct Diagram<'a> {
    pub states: &'a Automaton,
    /// The lines of text on the one edge between each pair of states.
    pub edges: BTreeMap<(State, State), Vec<String>>,
}

pub struct Layout {
    pub centres: Vec<Point>,
    /// The points that an edge passes between its ends, where the layout chose them.
    pub bends: BTreeMap<(State, State), Vec<Point>>,
}

impl<'a> Diagram<'a> {
    pub fn of(model: &'a Model, alphabet: &Alphabet) -> Option<Self> {
        match model {
            Model::Automaton(automaton) => Some(Self::of_automaton(automaton, alphabet)),
            Model::Pda(pushdown) => Some(Self::of_pushdown(pushdown, alphabet)),
            _ => None,
        }
    }

    pub fn of_automaton(automaton: &'a Automaton, alphabet: &Alphabet) -> Self {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        super::merged_arrows(automaton, alphabet)
            .into_iter()
            .for_each(|(from, label, to)| edges.entry((from, to)).or_default().push(label));
        Self {
            states: automaton,
            edges,
        }
    }

    pub fn of_pushdown(pushdown: &'a Pushdown, alphabet: &Alphabet) -> Self {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for step in &pushdown.pda.moves {
            let text = format!(
                "{}, {} → {}",
                label(step.read, alphabet),
                stack(&step.pop, pushdown),
                stack(&step.push, pushdown)
            );
            edges.entry((step.from, step.to)).or_default().push(text);
        }
        Self {
            states: &pushdown.states,
            edges,
        }
    }

    pub fn radius(&self) -> f64 {
        let longest = self
            .states
            .names
            .iter()
            .map(|name| name.chars().count())
            .max()
            .unwrap_or(0)
            .min(14);
        (longest as f64 * CHARACTER_WIDTH / 2.0 + 9.0).max(20.0)
    }

    pub fn text_size(lines: &[String]) -> Point {
        let longest = lines
            .iter()
            .map(|line| line.chars().count())
            .max()
            .unwrap_or(0);
        (
            longest as f64 * CHARACTER_WIDTH,
            lines.len() as f64 * LINE_HEIGHT,
        )
    }

    /// The author's own places, unless states would overlap there.
    pub fn layout(&self) -> Layout {
        let apart = |places: &&Vec<Point>| {
            let gap = |a: &Point, b: &Point| (a.0 - b.0).abs().max((a.1 - b.1).abs());
            places.len() <= 200
                && places
                    .iter()
                    .enumerate()
                    .all(|(at, a)| places[..at].iter().all(|b| gap(a, b) > 2.0 * self.radius()))
        };
        let count = self.states.nfa.len();
        let columns = count.isqrt() + 1;
        let grid = || {
            (0..count)
                .map(|state| {
                    (
                        80.0 + 140.0 * (state % columns) as f64,
                        80.0 + 140.0 * (state / columns) as f64,
                    )
                })
                .collect()
        };
        match self.states.positions.as_ref().filter(apart) {
            Some(centres) => Layout {
                centres: centres.clone(),
                bends: BTreeMap::new(),
            },
            None => self.layered().unwrap_or_else(|| Layout {
                centres: grid(),
                bends: BTreeMap::new(),
            }),
        }
    }

    /// Edges point forwards in breadth-first order, which keeps the start on the left; loops only make room.
    fn layered(&self) -> Option<Layout> {
        let count = self.states.nfa.len();
        if self.edges.len().max(count) > MOST_LAYERED_EDGES {
            return None;
        }
        let mut order = self.states.nfa.starts.clone();
        for done in 0..count {
            order.extend(
                State::all(count)
                    .find(|state| !order.contains(state))
                    .filter(|_| done == order.len()),
            );
            let next: Vec<_> = self
                .edges
                .keys()
                .filter(|(from, to)| *from == order[done] && !order.contains(to))
                .map(|(_, to)| *to)
                .collect();
            order.extend(next);
        }
        let mut graph: Graph<NodeLabel, EdgeLabel> = Graph::with_options(GraphOptions {
            directed: true,
            multigraph: true,
            compound: false,
        });
        for &state in &order {
            let (width, height) = self
                .edges
                .get(&(state, state))
                .map_or((0.0, 0.0), |lines| Self::text_size(lines));
            let room = if height > 0.0 {
                2.0 * (height + 26.0)
            } else {
                0.0
            };
            let size = NodeLabel {
                width: width.max(2.0 * self.radius()),
                height: 2.0 * self.radius() + room,
                ..NodeLabel::default()
            };
            graph.set_node(state.index().to_string(), Some(size));
        }
        let ends = |&(from, to): &(State, State)| {
            let forwards =
                order.iter().position(|&s| s == from) < order.iter().position(|&s| s == to);
            let (first, second) = if forwards { (from, to) } else { (to, from) };
            (
                first.index().to_string(),
                second.index().to_string(),
                if forwards { "forwards" } else { "backwards" },
            )
        };
        let between = || self.edges.iter().filter(|((from, to), _)| from != to);
        for (pair, lines) in between() {
            let ((first, second, name), (width, height)) = (ends(pair), Self::text_size(lines));
            graph.set_edge(
                first,
                second,
                Some(EdgeLabel {
                    width,
                    height,
                    labelpos: LabelPos::Center,
                    ..EdgeLabel::default()
                }),
                Some(name),
            );
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 26.0,
            ranksep: 58.0,
            edgesep: 18.0,
            marginx: 70.0,
            marginy: 50.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));
        let centres = (0..count)
            .map(|state| {
                graph
                    .node(&state.to_string())
                    .and_then(|node| node.x.zip(node.y))
            })
            .collect::<Option<_>>()?;
        let bends = between().map(|(pair, _)| {
            let (first, second, name) = ends(pair);
            let points = &graph.edge(&first, &second, Some(name))?.points;
            let mut inner: Vec<_> = points
                .get(1..points.len().checked_sub(1)?)?
                .iter()
                .map(|point| (point.x, point.y))
                .collect();
            if name == "backwards" {
                inner.reverse();
            }
            Some((*pair, inner))
        });
        Some(Layout {
            centres,
            bends: bends.collect::<Option<_>>()?,
        })
    }
}
