//! A picture whose states are nodes, which its lines name.
//!
//! A node is a state if the automata library's options or a circle say so. An arrow from anything
//! else that has no label, or only a word such as "start", marks the start. Recovery rules, each
//! with a doubt:
//! - *Bare state.* Any other node that labelled arrows enter or leave is a state.
//! - *Near end.* A line that ends at a point close to a state ends at that state.
//! - *Drawn ring.* A circle drawn around a state's centre makes it accepting.

use super::picture::{Line, Node, Picture, STATE_RADIUS, Spot};
use crate::keywords::Keyword;
use crate::notation::diagram::{Arrow, Diagram, Label, State, could_be_label, not_an_automaton};
use crate::notation::geometry::{Doubt, Point};
use crate::notation::{Parsed, Reader};

const PIXELS_PER_CM: f64 = 45.0;
/// From a state's centre, in centimetres.
const NEAR_END_REACH: f64 = 2.0 * STATE_RADIUS;
const RING_REACH: f64 = 0.25 * STATE_RADIUS;
/// Each search goes through all states, so only so many are made.
const MOST_SEARCHES: usize = 200;

pub fn diagram<'t>(
    reader: &Reader,
    picture: &Picture<'t>,
) -> Parsed<(Diagram<'t>, Vec<Doubt<'t>>)> {
    let mut graph = Graph {
        picture,
        diagram: Diagram::default(),
        state_of: vec![None; picture.nodes.len()],
        is_used: vec![false; picture.nodes.len()],
        centres: Vec::new(),
        searches: 0,
        doubts: Vec::new(),
    };
    let labels = graph.labels();
    graph.find_states(reader, &labels);
    for (line, labels) in picture.lines.iter().zip(labels) {
        graph.add_line(reader, line, labels);
    }
    graph.add_rings();
    if !graph.has_signs_of_automaton() {
        return Err(not_an_automaton());
    }
    graph.account_for_the_rest();
    Ok((graph.diagram, graph.doubts))
}

struct Graph<'p, 't> {
    picture: &'p Picture<'t>,
    diagram: Diagram<'t>,
    /// For each node.
    state_of: Vec<Option<usize>>,
    /// Whether each node that is no state has been taken for a label or a start arrow's tail.
    is_used: Vec<bool>,
    /// For each state.
    centres: Vec<Option<Point>>,
    searches: usize,
    doubts: Vec<Doubt<'t>>,
}

fn reads_something(reader: &Reader, labels: &[Label]) -> bool {
    labels.iter().any(|it| could_be_label(reader, &it.text))
}

fn is_nameless(node: &Node) -> bool {
    node.is_blank() || Keyword::Start.is(&node.label.text)
}

/// The tail and the head of a line that points one way.
fn tail_and_head(line: &Line) -> [Spot; 2] {
    let [first, last] = line.ends;
    if line.heads == [true, false] {
        [last, first]
    } else {
        [first, last]
    }
}

impl<'t> Graph<'_, 't> {
    fn doubt(&mut self, written: &'t str, text: &str) {
        self.doubts.push(Doubt::new(written, text));
    }

    /// The labels of each line, with those that were written after its target.
    fn labels(&mut self) -> Vec<Vec<Label<'t>>> {
        let picture = self.picture;
        let mut labels: Vec<_> = picture.lines.iter().map(|it| it.labels.clone()).collect();
        for labels in &mut labels {
            labels.retain(|label| !label.text.is_empty());
        }
        for (index, node) in picture.nodes.iter().enumerate() {
            let Some(line) = node.trails.filter(|_| !node.is_blank()) else {
                continue;
            };
            if !labels[line].is_empty() {
                let text = "this text at the end of an arrow was read as another label of it";
                self.doubt(node.written, text);
            }
            labels[line].push(node.label.clone());
            self.is_used[index] = true;
        }
        labels
    }

    fn find_states(&mut self, reader: &Reader, labels: &[Vec<Label>]) {
        let picture = self.picture;
        let count = picture.nodes.len();
        let (mut has_moves, mut has_bare_exit) = (vec![false; count], vec![false; count]);
        for (line, labels) in picture.lines.iter().zip(labels) {
            let [tail, head] = tail_and_head(line).map(|spot| spot.node);
            let is_move = reads_something(reader, labels);
            if let Some(tail) = tail {
                has_moves[tail] |= is_move;
                has_bare_exit[tail] |= !is_move && line.is_drawn;
            }
            if let Some(head) = head {
                has_moves[head] |= is_move;
            }
        }
        for (index, node) in picture.nodes.iter().enumerate() {
            let look = &node.look;
            let is_dot = look.is_filled && !look.is_state;
            let could_be_tail = is_nameless(node) && !has_moves[index] && !look.is_accepting;
            let is_tail = could_be_tail
                && !look.is_start
                && (!node.is_round() || is_dot && has_bare_exit[index]);
            if self.is_used[index] || is_tail {
                continue;
            }
            if !look.is_marked() && !node.is_round() {
                if !has_moves[index] {
                    continue;
                }
                self.doubt(
                    node.written,
                    "this node is no circle, but was read as a state",
                );
            }
            self.add_state(index, node);
        }
    }

    fn add_state(&mut self, index: usize, node: &Node<'t>) {
        let text = &node.label.text;
        if text.contains("dots") || text.contains("...") {
            self.doubt(node.written, "these dots were read as one state");
        }
        let says = |keyword: Keyword| {
            let mut labels = node.look.labels.iter();
            labels.any(|label| keyword.opening(&super::text::plain(label)).is_some())
        };
        let is_accepting = node.look.is_accepting || node.look.is_double;
        let is_called_start = says(Keyword::Start) && !node.look.is_start;
        let is_called_accepting = says(Keyword::Accepting) && !is_accepting;
        if is_called_start || is_called_accepting {
            self.doubt(
                node.written,
                "this state was taken to be what its label calls it",
            );
        }
        self.state_of[index] = Some(self.diagram.states.len());
        self.centres.push(node.point);
        self.diagram.states.push(State {
            name: if node.is_blank() { &node.name } else { text }.clone(),
            is_start: node.look.is_start || is_called_start,
            is_accepting: is_accepting || is_called_accepting,
            position: node
                .point
                .map(|at| (at.x * PIXELS_PER_CM, -at.y * PIXELS_PER_CM)),
        });
    }

    fn add_line(&mut self, reader: &Reader, line: &Line<'t>, labels: Vec<Label<'t>>) {
        let is_seen = line.is_drawn || line.is_filled || !labels.is_empty();
        if !is_seen || line.ends.iter().any(|spot| spot.is_unknown) {
            return;
        }
        let written = line.written;
        if !line.is_drawn {
            self.doubt(
                written,
                "this line is not drawn, but was read as if it were",
            );
        }
        let is_move = reads_something(reader, &labels);
        let [tail, head] = tail_and_head(line);
        let to = self.state_at(head, true, written);
        let from = self.state_at(tail, is_move, written);
        let Some(to) = to else {
            return self.doubt(written, "this line leads to no state, and was left out");
        };
        if line.heads == [false; 2] && from != Some(to) {
            let text = "this line has no arrowhead, and was read in the direction of drawing";
            self.doubt(written, text);
        }
        let Some(from) = from else {
            let has_name = tail
                .node
                .is_some_and(|at| !is_nameless(&self.picture.nodes[at]));
            if is_move || has_name || line.heads == [true; 2] {
                self.doubt(
                    written,
                    "this arrow leaves no state, and was read as the start",
                );
            }
            if let Some(node) = tail.node {
                self.is_used[node] = true;
            }
            self.diagram.states[to].is_start = true;
            return;
        };
        let heads = [line.heads == [true; 2], true];
        let arrows = Arrow::along([from, to], heads, labels, written);
        self.diagram.arrows.extend(arrows);
    }

    fn state_at(&mut self, spot: Spot, may_be_near: bool, written: &'t str) -> Option<usize> {
        if let Some(node) = spot.node {
            return self.state_of[node];
        }
        let state = self.nearest(spot.point.filter(|_| may_be_near)?, NEAR_END_REACH)?;
        self.doubt(
            written,
            "this line was taken to end at the state nearest to it",
        );
        Some(state)
    }

    fn nearest(&mut self, point: Point, reach: f64) -> Option<usize> {
        self.searches += 1;
        if self.searches > MOST_SEARCHES {
            return None;
        }
        let centres = self.centres.iter().enumerate();
        let distances = centres.filter_map(|(state, &at)| Some((at?.distance(point), state)));
        let near = distances.filter(|&(distance, _)| distance < reach);
        near.min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, state)| state)
    }

    fn add_rings(&mut self) {
        for circle in &self.picture.circles {
            let Some(state) = self.nearest(circle.centre, RING_REACH) else {
                self.doubt(circle.written, "this circle is no node, and was left out");
                continue;
            };
            self.diagram.states[state].is_accepting = true;
            self.doubt(
                circle.written,
                "this circle was taken to make a state accepting",
            );
        }
    }

    /// Dots on axes and Petri nets have circles and arrows from nowhere too.
    fn has_signs_of_automaton(&self) -> bool {
        let is_marked = |node: &Node| node.look.is_marked();
        let is_clean = self.doubts.is_empty() && self.picture.doubts.is_empty();
        self.picture.nodes.iter().any(is_marked)
            || self.diagram.states.iter().any(|state| state.is_accepting)
            || (is_clean && !self.diagram.arrows.is_empty())
    }

    fn account_for_the_rest(&mut self) {
        let picture = self.picture;
        let has_start = self.diagram.states.iter().any(|state| state.is_start);
        let mut states: Vec<&Node> = Vec::new();
        for (index, node) in picture.nodes.iter().enumerate() {
            let is_empty = node.is_blank() && !node.look.is_drawn && node.look.labels.is_empty();
            let names_the_start = has_start && Keyword::Start.is(&node.label.text);
            if self.state_of[index].is_some() {
                states.push(node);
            } else if !self.is_used[index] && !is_empty && !names_the_start {
                let text = "this node is neither a state nor on an arrow, and was left out";
                self.doubt(node.written, text);
            }
        }
        // States that are drawn by hand, or not all alike, may be marked in some way of their own.
        let is_usual = |node: &&Node| {
            node.look.is_state
                && node.look.labels.is_empty()
                && node.look.emphasis == states[0].look.emphasis
        };
        let are_usual = states.iter().all(is_usual);
        let has_accepting = self.diagram.states.iter().any(|state| state.is_accepting);
        if !are_usual && !has_accepting {
            let text = "no state was read as accepting; give those that are the option `accepting`";
            self.doubt(states[0].written, text);
        }
        self.diagram.is_plain = are_usual && self.doubts.is_empty() && picture.doubts.is_empty();
    }
}
