//! Graphviz and TikZ sources, which the readers of those formats take back.

use super::layout::{Diagram, Layout};
use crate::notation::{diagram, latex};
use crate::theory::State;

const PIXELS_PER_CM: f64 = 45.0;

/// Graphviz places the states itself. The arrow to a start state comes from a nameless point.
pub fn graphviz(diagram: &Diagram) -> String {
    let nfa = &diagram.states.nfa;
    let name = |state: State| dot_string(&diagram.states.names[state]);
    let mut text =
        "digraph {\n  rankdir=LR;\n  node [shape=circle];\n  \"\" [shape=point];\n".to_owned();
    for state in nfa.finals() {
        text += &format!("  {} [shape=doublecircle];\n", name(state));
    }
    for &state in &nfa.starts {
        text += &format!("  \"\" -> {};\n", name(state));
    }
    for (&(from, to), lines) in &diagram.edges {
        for line in lines {
            let label = dot_string(line);
            text += &format!("  {} -> {} [label={label}];\n", name(from), name(to));
        }
    }
    text + "}\n"
}

/// A picture as it was found, before its labels are understood. States go by number, since two may
/// have one name.
pub fn graphviz_of_picture(picture: &diagram::Diagram) -> String {
    let mut text =
        "digraph {\n  rankdir=LR; node [shape=circle]; start [shape=point];\n".to_owned();
    for (index, state) in picture.states.iter().enumerate() {
        let mut attributes = Vec::new();
        if !state.name.is_empty() {
            attributes.push(format!(
                "label={}",
                dot_string(&state.name.replace('\n', " "))
            ));
        }
        if state.is_accepting {
            attributes.push("shape=doublecircle".to_owned());
        }
        text += &format!("  s{index} [{}];\n", attributes.join(", "));
        if state.is_start {
            text += &format!("  start -> s{index};\n");
        }
    }
    for arrow in &picture.arrows {
        let labels = Vec::from_iter(arrow.labels.iter().map(|label| label.text.as_str()));
        let label = dot_string(&labels.join("\n")).replace('\n', "\\n");
        text += &format!("  s{} -> s{} [label={label}];\n", arrow.from, arrow.to);
    }
    text + "}\n"
}

/// Graphviz decodes HTML's entities even in a quoted string, so `&` is escaped too.
fn dot_string(text: &str) -> String {
    let escaped = text
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}

pub fn tikz(diagram: &Diagram) -> String {
    let layout = diagram.layout();
    let mut text =
        "% \\usetikzlibrary{automata}\n\\begin{tikzpicture}[->, >=stealth, auto]\n".to_owned();
    for state in diagram.states.nfa.states() {
        text += &tikz_node(diagram, &layout, state);
    }
    for (&(from, to), lines) in &diagram.edges {
        let shape = tikz_shape(diagram, &layout, from, to);
        let lines: Vec<_> = lines.iter().map(|line| formula(line)).collect();
        text += &format!(
            "  \\path (s{}) edge[{shape}] node[align=center] {{{}}} (s{});\n",
            from.index(),
            lines.join("\\\\"),
            to.index()
        );
    }
    text + "\\end{tikzpicture}\n"
}

/// The node is known by its number, since TikZ gives a meaning to punctuation in a node's name.
fn tikz_node(diagram: &Diagram, layout: &Layout, state: State) -> String {
    let nfa = &diagram.states.nfa;
    let mut options = "state".to_owned();
    if nfa.starts.contains(&state) {
        options += ", initial";
    }
    if nfa.accepting[state] {
        options += ", accepting";
    }
    // TikZ's y axis points up.
    let (x, y) = layout.centres[state];
    format!(
        "  \\node[{options}] (s{}) at ({:.1}, {:.1}) {{{}}};\n",
        state.index(),
        x / PIXELS_PER_CM,
        -y / PIXELS_PER_CM,
        formula(&diagram.states.names[state])
    )
}

/// An edge bends to clear the states that it passes, or the edge that comes back.
fn tikz_shape(diagram: &Diagram, layout: &Layout, from: State, to: State) -> &'static str {
    // An edge between neighbouring layers has one bend, at its label.
    let bends = layout.bends.get(&(from, to));
    let is_long = bends.is_some_and(|bends| bends.len() > 1);
    if from == to {
        "loop above"
    } else if is_long || diagram.edges.contains_key(&(to, from)) {
        "bend left"
    } else {
        ""
    }
}

fn formula(text: &str) -> String {
    format!("${}$", latex::escaped(text))
}
