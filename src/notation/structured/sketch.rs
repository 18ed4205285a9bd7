//! A graph as Graphviz or Mermaid draws it, and which of its nodes are states.
//!
//! Neither has a mark for the start, so authors draw an arrow from a node that is no state: one
//! that nothing enters, and that is a mere marker or has no label on its arrows. Recovery rules:
//! - *Exit arrow.* A bare arrow to a marker that nothing leaves makes its source accepting.
//! - *Start by name.* With no start arrow, a state called `start` is the start, with a doubt.
//! - *Caption.* A node without arrows is a title or a key, unless it is a double circle.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::diagram::{self, Arrow, Diagram, Label, not_an_automaton};
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};

/// Bytes of labels for each arrow that the limits allow.
const BYTES_PER_ARROW: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    State,
    Accepting,
    /// A point, bare text or nothing at all.
    Marker,
}

/// A digest of a node's shape and styles, which only tells whether two nodes look alike.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Appearance {
    shape: u64,
    styles: u64,
}

impl Appearance {
    pub fn set_shape(&mut self, shape: &str) {
        self.shape = FxBuildHasher.hash_one(shape);
    }

    pub fn add(&mut self, style: impl Hash) {
        self.styles = self.styles.wrapping_add(FxBuildHasher.hash_one(style));
    }

    pub fn with(self, later: Self) -> Self {
        Self {
            shape: if later.shape == 0 {
                self.shape
            } else {
                later.shape
            },
            styles: self.styles.wrapping_add(later.styles),
        }
    }
}

pub struct Node<'t> {
    pub id: &'t str,
    /// The text that it shows.
    pub caption: String,
    pub look: Look,
    pub appearance: Appearance,
    pub written: &'t str,
}

#[derive(Clone)]
pub struct Edge<'t> {
    /// Both ends are places in [`Sketch::nodes`].
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub written: &'t str,
}

/// The ends of an edge at which an arrowhead is drawn.
#[derive(Clone, Copy)]
pub struct Heads {
    pub forward: bool,
    pub back: bool,
}

#[derive(Default)]
pub struct Sketch<'t> {
    pub nodes: Vec<Node<'t>>,
    pub edges: Vec<Edge<'t>>,
    /// The first edge between two nodes that has no arrowhead.
    headless: Option<&'t str>,
    label_bytes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    State,
    Entry,
    Exit,
    Caption,
}

/// The arrows on one side of a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Traffic {
    None,
    Bare,
    Labelled,
}

impl<'t> Sketch<'t> {
    /// Counts a label each time that it is used, since one default may serve many nodes or edges.
    pub fn charge(&mut self, reader: &Reader, label: &str) -> Parsed<()> {
        let most = reader.settings.limits.size * BYTES_PER_ARROW;
        self.label_bytes += label.len().max(BYTES_PER_ARROW);
        if self.label_bytes > most {
            return Err(Diagnostic::limit("the length of all labels", most, None));
        }
        Ok(())
    }

    pub fn connect(&mut self, edge: Edge<'t>, heads: Heads) {
        if heads.back {
            self.edges.push(Edge {
                from: edge.to,
                to: edge.from,
                ..edge.clone()
            });
        } else if !heads.forward && edge.from != edge.to {
            self.headless.get_or_insert(edge.written);
        }
        if heads.forward || !heads.back {
            self.edges.push(edge);
        }
    }

    pub fn has_exit(&self) -> bool {
        self.roles().contains(&Role::Exit)
    }

    /// `advice` says how this format marks the start state.
    pub fn finish(&self, reader: &Reader, advice: &str) -> Parsed<Model> {
        let roles = self.roles();
        let has_labels = self.edges.iter().any(|edge| !edge.label.is_empty());
        let has_marks = self.nodes.iter().any(|node| node.look != Look::State);
        if !has_labels && !has_marks {
            return Err(not_an_automaton());
        }

        let mut diagram = Diagram::default();
        // A node that is no state has the place of the next one, which is never looked up.
        let mut places = Vec::with_capacity(roles.len());
        for (node, &role) in self.nodes.iter().zip(&roles) {
            places.push(diagram.states.len());
            if role == Role::State {
                diagram.states.push(node.state());
            }
        }
        for edge in &self.edges {
            let (from, to) = (places[edge.from], places[edge.to]);
            if roles[edge.from] == Role::Entry {
                self.check_entry(reader, edge)?;
                diagram.states[to].is_start = true;
            } else if roles[edge.to] == Role::Exit {
                let message = "this arrow was read as marking an accepting state";
                reader.doubt(edge.written, message);
                diagram.states[from].is_accepting = true;
            } else {
                diagram.arrows.push(edge.arrow(from, to));
            }
        }
        if !diagram.states.iter().any(|state| state.is_start) {
            start_by_name(reader, &mut diagram);
        }

        let model = diagram.model(reader, advice)?;
        if let Some(written) = self.headless {
            let message = "this line has no arrowhead, and was read in the order of its ends";
            reader.doubt(written, message);
        }
        if !diagram.states.iter().any(|state| state.is_accepting) {
            self.check_highlights(reader, &roles);
        }
        Ok(model)
    }

    fn roles(&self) -> Vec<Role> {
        let mut incoming = vec![Traffic::None; self.nodes.len()];
        let mut outgoing = incoming.clone();
        for edge in &self.edges {
            let traffic = |word: Keyword| {
                if edge.label.is_empty() || word.is(&edge.label) {
                    Traffic::Bare
                } else {
                    Traffic::Labelled
                }
            };
            outgoing[edge.from] = outgoing[edge.from].max(traffic(Keyword::Start));
            incoming[edge.to] = incoming[edge.to].max(traffic(Keyword::Accepting));
        }
        let sides = incoming.into_iter().zip(outgoing);
        let nodes = self.nodes.iter().zip(sides);
        let mut roles: Vec<_> = nodes.map(|(node, sides)| node.role(sides)).collect();
        for edge in &self.edges {
            if roles[edge.from] == Role::Entry {
                roles[edge.to] = Role::State;
            }
        }
        roles
    }

    fn check_entry(&self, reader: &Reader, edge: &Edge) -> Parsed<()> {
        if !edge.label.is_empty()
            && !Keyword::Start.is(&edge.label)
            && !reader.is_epsilon(&edge.label)
        {
            let message = "this arrow comes from no state, but has a label; a start arrow has none";
            let error = reader.error(Code::TwoMeanings, edge.written, message);
            // A symbol there may be meant to be read.
            let first = edge.label.split([',', '\n']).next().unwrap_or_default();
            if reader.alphabet.split(first.trim()).is_some() {
                return Err(error.at(Severity::Refusal));
            }
            reader.report(error.at(Severity::Doubt));
        }
        let (source, target) = (&self.nodes[edge.from], &self.nodes[edge.to]);
        let stands_apart = source.look == Look::Marker
            || source.caption.is_empty()
            || Keyword::Start.is(&source.caption)
            || Keyword::Start.is(source.id)
            || (source.appearance != target.appearance && target.look == Look::State);
        if !stands_apart {
            let message = "this arrow has no label, and was read as marking the start state";
            reader.doubt(edge.written, message);
        }
        Ok(())
    }

    /// With no accepting state, a colour or a caption may be meant to mark some.
    fn check_highlights(&self, reader: &Reader, roles: &[Role]) {
        let nodes = self.nodes.iter().zip(roles);
        let states: Vec<_> = nodes.filter(|(_, role)| **role == Role::State).collect();
        let stands_apart = |node: &Node| {
            let mut words = node.caption.split(|c: char| !c.is_alphabetic());
            node.appearance != states[0].0.appearance
                || words.any(|word| Keyword::Accepting.is(word))
        };
        if let Some((node, _)) = states.iter().find(|(node, _)| stands_apart(node)) {
            let message = "some states stand out, but none is marked in a way that is read as \
                accepting";
            reader.doubt(node.written, message);
        }
    }
}

impl Node<'_> {
    fn role(&self, (incoming, outgoing): (Traffic, Traffic)) -> Role {
        match (incoming, outgoing, self.look) {
            (Traffic::None, _, Look::Accepting) => Role::State,
            (Traffic::None, Traffic::None, _) => Role::Caption,
            (Traffic::None, Traffic::Bare, _) | (Traffic::None, _, Look::Marker) => Role::Entry,
            (Traffic::Bare, Traffic::None, Look::Marker | Look::Accepting) => Role::Exit,
            (Traffic::Bare, Traffic::None, _) if Keyword::Accepting.is(&self.caption) => Role::Exit,
            _ => Role::State,
        }
    }

    fn state(&self) -> diagram::State {
        let name = if self.caption.is_empty() {
            self.id
        } else {
            &self.caption
        };
        diagram::State {
            name: name.to_owned(),
            is_accepting: self.look == Look::Accepting,
            ..diagram::State::default()
        }
    }
}

impl<'t> Edge<'t> {
    fn arrow(&self, from: usize, to: usize) -> Arrow<'t> {
        let label = Label {
            text: self.label.clone(),
            written: self.written,
        };
        Arrow {
            from,
            to,
            labels: vec![label],
            written: self.written,
        }
    }
}

/// The rule *start by name*.
fn start_by_name(reader: &Reader, diagram: &mut Diagram) {
    let mut states = diagram.states.iter_mut();
    if let Some(state) = states.find(|state| Keyword::Start.is(&state.name)) {
        state.is_start = true;
        let message = "no arrow marks the start, so the state with that name was taken";
        reader.report(Diagnostic::error(Code::NoStart, message, None).at(Severity::Doubt));
    }
}
