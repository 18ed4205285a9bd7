//! Graphviz and TikZ sources.

use super::layout::Diagram;
use crate::notation::latex;
use crate::theory::State;

pub fn graphviz(diagram: &Diagram) -> String {
    let quoted = |text: &str| {
        format!(
            "\"{}\"",
            text.replace('\\', "\\\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        )
    };
    let (names, nfa) = (&diagram.states.names, &diagram.states.nfa);
    let mut text =
        "digraph {\n  rankdir=LR;\n  node [shape=circle];\n  \"\" [shape=point];\n".to_owned();
    text.extend(
        nfa.finals()
            .map(|state| format!("  {} [shape=doublecircle];\n", quoted(&names[state]))),
    );
    text.extend(
        nfa.starts
            .iter()
            .map(|&state| format!("  \"\" -> {};\n", quoted(&names[state]))),
    );
    for (&(from, to), lines) in &diagram.edges {
        text.extend(lines.iter().map(|line| {
            format!(
                "  {} -> {} [label={}];\n",
                quoted(&names[from]),
                quoted(&names[to]),
                quoted(line)
            )
        }));
    }
    text + "}\n"
}

pub fn tikz(diagram: &Diagram) -> String {
    const PIXELS_PER_CM: f64 = 45.0;
    let (nfa, layout) = (&diagram.states.nfa, diagram.layout());
    let mut text =
        "% \\usetikzlibrary{automata}\n\\begin{tikzpicture}[->, >=stealth, auto]\n".to_owned();
    for (state, (name, (x, y))) in
        State::numbering(diagram.states.names.iter().zip(&layout.centres))
    {
        let (initial, accepting) = (
            if nfa.starts.contains(&state) {
                ", initial"
            } else {
                ""
            },
            if nfa.accepting[state] {
                ", accepting"
            } else {
                ""
            },
        );
        let (x, y) = (x / PIXELS_PER_CM, -y / PIXELS_PER_CM);
        text += &format!(
            "  \\node[state{initial}{accepting}] (s{}) at ({x:.1}, {y:.1}) {{${}$}};\n",
            state.index(),
            latex::escaped(name)
        );
    }
    for (&(from, to), lines) in &diagram.edges {
        let is_long = layout
            .bends
            .get(&(from, to))
            .is_some_and(|bends| bends.len() > 1);
        let shape = if from == to {
            "loop above"
        } else if is_long || diagram.edges.contains_key(&(to, from)) {
            "bend left"
        } else {
            ""
        };
        let label = lines
            .iter()
            .map(|line| format!("${}$", latex::escaped(line)))
            .collect::<Vec<_>>()
            .join("\\\\");
        let (from, to) = (from.index(), to.index());
        text +=
            &format!("  \\path (s{from}) edge[{shape}] node[align=center] {{{label}}} (s{to});\n");
    }
    text + "\\end{tikzpicture}\n"
}
