//! Seeded DOT texts, read both by `grader` and by Graphviz's own `dot`. `.ci/run` asks for this.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

use crate::support::{Run, Scratch, dice, list, text};

const GRAPHS: u64 = 200;
/// Each state's spellings.
const STATES: [&[&str]; 6] = [
    &["p", "\"p\"", "p:n"],
    &["q1", "\"q\" + \"1\"", "q1:e:e"],
    &["2", "\"2\""],
    &["r", "\"\\\nr\""],
    &["t"],
    &["u"],
];
const ENTRIES: [(&str, &str); 5] = [
    ("i", "shape=point"),
    ("i", "shape=none"),
    ("i", "shape=plaintext label=start"),
    ("i", "style=invis"),
    ("\"\"", "shape=none"),
];
const NODE_ATTRIBUTES: [&str; 8] = [
    "shape=doublecircle",
    "shape=\"doublecircle\"",
    "shape=circle",
    "shape=box",
    "peripheries=2",
    "peripheries=1",
    "color=red",
    "\"width\"=.5",
];
const EDGE_ATTRIBUTES: [&str; 14] = [
    "label=a",
    "label=\"b\"",
    "label=\"a,\" + \"c\"",
    "label=\"b\\nc\"",
    "label=\"c\\l\"",
    "label=\"&#98;\"",
    "label=<a<br/>b>",
    "label=<<b>c</b>>",
    "dir=back",
    "dir=both",
    "dir=forward",
    "style=invis",
    "style=dashed",
    "weight=2",
];
const SEPARATORS: [&str; 6] = [
    "; ",
    "\n",
    " ",
    " /* p -> p } */ ",
    " // {\n",
    "\n# t -> u\n",
];

struct Writer<D>(D);

impl<D: FnMut(usize) -> usize> Writer<D> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0(choices.len())]
    }

    fn graph(&mut self) -> String {
        let header = self.pick(&["digraph", "DiGraph G", "strict digraph \"a b\""]);
        let (entry, look) = self.pick(&ENTRIES);
        let statements = self.statements(8, 0);
        format!(
            "{header} {{ rankdir=LR; {entry} [{look}]; edge [label=a]\n{statements}\n\
            {entry} -> p [label=\"\", dir=forward, style=solid] }}\n"
        )
    }

    fn statements(&mut self, count: usize, depth: usize) -> String {
        (0..count)
            .map(|_| self.statement(depth) + self.pick(&SEPARATORS))
            .collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        match self.0(8) {
            0 => format!(
                "{} {}",
                self.pick(&["node", "NODE"]),
                self.lists(&NODE_ATTRIBUTES)
            ),
            1 => format!("edge {}", self.lists(&EDGE_ATTRIBUTES)),
            2 => format!("{} {}", self.nodes(), self.lists(&NODE_ATTRIBUTES)),
            3 => self.end(depth),
            4 => format!("{} -> {}", self.end(depth), self.end(depth)),
            _ => {
                let ends: Vec<_> = (0..2 + self.0(2)).map(|_| self.end(depth)).collect();
                format!("{} {}", ends.join("->"), self.lists(&EDGE_ATTRIBUTES))
            }
        }
    }

    fn end(&mut self, depth: usize) -> String {
        if depth == 2 || self.0(4) > 0 {
            return self.nodes();
        }
        let opening = self.pick(&["", "subgraph ", "subgraph one ", "subgraph two "]);
        format!("{opening}{{ {} }}", self.statements(2, depth + 1))
    }

    fn nodes(&mut self) -> String {
        let count = self.pick(&[1, 1, 1, 2]);
        let mut node = |_| {
            let spellings = self.pick(&STATES);
            self.pick(spellings)
        };
        (0..count).map(&mut node).collect::<Vec<_>>().join(", ")
    }

    fn lists(&mut self, choices: &[&str]) -> String {
        let separator = self.pick(&[", ", "; ", " ", "]["]);
        let attributes: Vec<_> = (0..1 + self.0(2)).map(|_| self.pick(choices)).collect();
        format!("[{}]", attributes.join(separator))
    }
}

/// Facts such as `start p`, `accept q` and `p a q`.
type Facts = BTreeSet<String>;

/// What `dot` draws: two outlines accept, and each arrowhead goes with each letter beside its edge.
fn drawn(graph: &Value) -> Facts {
    let drawing = |object: &Value, key: &str| object[key].as_array().cloned().unwrap_or_default();
    let objects = list(&graph["objects"]);
    let name = |end: &Value| text(&objects[end.as_u64().unwrap() as usize]["name"]);
    let mut facts = Facts::new();
    for object in &objects[graph["_subgraph_cnt"].as_u64().unwrap() as usize..] {
        let steps = drawing(object, "_draw_");
        let outlines = steps
            .iter()
            .filter(|step| "eEpP".contains(text(&step["op"])));
        if outlines.count() > 1 {
            facts.insert(format!("accept {}", text(&object["name"])));
        }
    }
    for edge in list(&graph["edges"]) {
        let (tail, head) = (name(&edge["tail"]), name(&edge["head"]));
        if ["i", ""].contains(&tail) {
            facts.insert(format!("start {head}"));
        }
        let steps = drawing(edge, "_ldraw_");
        let words: String = steps
            .iter()
            .filter_map(|step| step["text"].as_str())
            .collect();
        for (key, from, to) in [("_hdraw_", tail, head), ("_tdraw_", head, tail)] {
            if !drawing(edge, key).is_empty() {
                let symbols = words.chars().filter(char::is_ascii_alphabetic);
                facts.extend(symbols.map(|symbol| format!("{from} {symbol} {to}")));
            }
        }
    }
    facts
}

/// The same facts, from the automaton as `grader` writes it back.
fn written(automaton: &str) -> Facts {
    let mut facts = Facts::new();
    for line in automaton.lines() {
        let line = line.replace([',', '{', '}'], " ");
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [key @ ("start:" | "accept:"), ref states @ ..] => {
                let key = key.trim_end_matches(':');
                let states = states.iter().filter(|state| !["∅", "none"].contains(state));
                facts.extend(states.map(|state| format!("{key} {state}")));
            }
            [from, ref symbols @ .., "->", to] => {
                facts.extend(symbols.iter().map(|symbol| format!("{from} {symbol} {to}")));
            }
            _ => assert!(
                line.starts_with("alphabet:") || line.starts_with("states:"),
                "{line}"
            ),
        }
    }
    facts
}

#[test]
#[ignore = "needs Graphviz's `dot`"]
fn graphs_are_read_as_dot_draws_them() {
    let scratch = Scratch::new();
    for seed in 0..GRAPHS {
        let graph = Writer(dice(seed)).graph();
        scratch.write("graph.dot", &graph);
        // This layout places every edge, however they are tangled.
        let mut dot = Command::new("dot");
        dot.args(["-Kcirco", "-Tjson"])
            .arg(scratch.path("graph.dot"));
        let expected = drawn(&Run::of(&mut dot).exits(0).json());
        let read = scratch.json(&["convert", "graph.dot", "--alphabet", "abc"]);
        assert_eq!(
            written(text(&read["text"])),
            expected,
            "seed {seed}:\n{graph}"
        );
    }
}
