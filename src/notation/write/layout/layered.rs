//! States in layers from left to right, by Sugiyama's method. The only user of the dagre crate.
//!
//! dagre is given each edge pointing forwards in breadth-first order, which keeps the start on the
//! left, and an edge that was turned round has its points reversed afterwards. It is not given
//! loops: their states are only made larger, to leave room.

use std::collections::BTreeMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::{Diagram, Layout};
use crate::notation::automaton::Point;
use crate::theory::State;

/// Past this many edges or states, a layered layout is slow and no clearer than a grid.
const MOST_EDGES_OR_STATES: usize = 90;
/// How far a loop rises above its state, without its label.
const LOOP_HEIGHT: f64 = 26.0;

type DagreGraph = Graph<NodeLabel, EdgeLabel>;

/// `None` if the machine is too large, or if dagre leaves any of it unplaced.
pub fn layout(diagram: &Diagram) -> Option<Layout> {
    let nfa = &diagram.states.nfa;
    if diagram.edges.len().max(nfa.len()) > MOST_EDGES_OR_STATES {
        return None;
    }
    let order = breadth_first_order(diagram);
    let edges = forward_edges(diagram, &order);
    let mut graph = graph(diagram, &order, &edges);
    dagre::layout(&mut graph, Some(spacing()));

    let mut centres = Vec::new();
    for state in nfa.states() {
        let node = graph.node(&node_name(state))?;
        centres.push((node.x?, node.y?));
    }
    let mut bends = BTreeMap::new();
    for edge in &edges {
        bends.insert((edge.from, edge.to), edge.bends(&graph)?);
    }
    Some(Layout { centres, bends })
}

/// Every state. When those in reach run out, the search goes on from the lowest that is left.
/// Its cost is cubic at worst, which the limit on size keeps small.
fn breadth_first_order(diagram: &Diagram) -> Vec<State> {
    let nfa = &diagram.states.nfa;
    let mut order = nfa.starts.clone();
    for visited in 0..nfa.len() {
        if visited == order.len()
            && let Some(unreached) = nfa.states().find(|state| !order.contains(state))
        {
            order.push(unreached);
        }
        for &(from, to) in diagram.edges.keys() {
            if from == order[visited] && !order.contains(&to) {
                order.push(to);
            }
        }
    }
    order
}

/// An edge between two different states.
struct Edge {
    from: State,
    to: State,
    /// Whether dagre knows it as an edge from `to` to `from`.
    is_turned: bool,
    label_size: Point,
}

fn forward_edges(diagram: &Diagram, order: &[State]) -> Vec<Edge> {
    let rank = |state| order.iter().position(|&other| other == state);
    let mut edges = Vec::new();
    for (&(from, to), lines) in &diagram.edges {
        if from != to {
            edges.push(Edge {
                from,
                to,
                is_turned: rank(from) >= rank(to),
                label_size: Diagram::text_size(lines),
            });
        }
    }
    edges
}

impl Edge {
    /// The names of its ends, as dagre has them.
    fn left_and_right(&self) -> (String, String) {
        if self.is_turned {
            (node_name(self.to), node_name(self.from))
        } else {
            (node_name(self.from), node_name(self.to))
        }
    }

    /// This keeps it apart from the edge that runs the other way, which has the same ends in dagre.
    fn name(&self) -> &'static str {
        if self.is_turned {
            "backwards"
        } else {
            "forwards"
        }
    }

    fn bends(&self, graph: &DagreGraph) -> Option<Vec<Point>> {
        let (left, right) = self.left_and_right();
        let points = &graph.edge(&left, &right, Some(self.name()))?.points;
        // The first and the last point lie on the states' boxes, not on their circles.
        let [_, inner @ .., _] = &points[..] else {
            return None;
        };
        let mut bends: Vec<_> = inner.iter().map(|point| (point.x, point.y)).collect();
        if self.is_turned {
            bends.reverse();
        }
        Some(bends)
    }
}

fn graph(diagram: &Diagram, order: &[State], edges: &[Edge]) -> DagreGraph {
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: false,
    });
    for &state in order {
        graph.set_node(node_name(state), Some(node_box(diagram, state)));
    }
    for edge in edges {
        let (left, right) = edge.left_and_right();
        let (width, height) = edge.label_size;
        let label = EdgeLabel {
            width,
            height,
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(left, right, Some(label), Some(edge.name()));
    }
    graph
}

/// The room that a state needs, with its loop if it has one.
fn node_box(diagram: &Diagram, state: State) -> NodeLabel {
    let diameter = 2.0 * diagram.radius();
    let mut node = NodeLabel {
        width: diameter,
        height: diameter,
        ..NodeLabel::default()
    };
    if let Some(lines) = diagram.edges.get(&(state, state)) {
        let (label_width, label_height) = Diagram::text_size(lines);
        node.width = label_width.max(diameter);
        // The state is at the centre of its box, so the room above it is matched below.
        node.height += 2.0 * (label_height + LOOP_HEIGHT);
    }
    node
}

fn node_name(state: State) -> String {
    state.index().to_string()
}

fn spacing() -> LayoutOptions {
    LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 26.0,
        ranksep: 58.0,
        edgesep: 18.0,
        marginx: 70.0,
        marginy: 50.0,
        ..LayoutOptions::default()
    }
}
