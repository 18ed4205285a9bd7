//! The part of Graphviz that draws automata: a double circle accepts, and an arrow from nowhere marks the start.

use rustc_hash::FxHashMap;

use super::{Draft, labels, literal};
use crate::code::Code;
use crate::notation::{Model, Parsed, Reader};

pub fn recognises(text: &str) -> bool {
    text.split_once("digraph")
        .is_some_and(|(_, rest)| rest.contains('{'))
}

/// A name or a string, with its value, or else punctuation.
#[derive(Clone)]
struct Token<'t> {
    written: &'t str,
    value: Option<String>,
}

#[derive(Clone, Copy, Default)]
struct Look {
    doubled: bool,
    hidden: bool,
}

impl Look {
    fn with(mut self, attributes: &[(String, Token)]) -> Self {
        for (key, value) in attributes {
            match (key.as_str(), value.value.as_deref().unwrap_or_default()) {
                ("shape", shape) => {
                    self = Look {
                        doubled: shape.starts_with("double"),
                        hidden: ["point", "none", "plaintext", "plain"].contains(&shape),
                    }
                }
                ("peripheries", count) => self.doubled = count == "2",
                ("style", style) => self.hidden |= style.starts_with("invis"),
                _ => {}
            }
        }
        self
    }
}

fn tokens<'t>(reader: &Reader, mut rest: &'t str) -> Parsed<Vec<Token<'t>>> {
    let mut tokens = Vec::new();
    loop {
        let start = rest.trim_start();
        let after = |end: &str| &start[start.find(end).map_or(start.len(), |at| at + end.len())..];
        let Some(first) = start.chars().next() else {
            return Ok(tokens);
        };
        let name = start
            .find(|c: char| !c.is_alphanumeric() && c != '_' && c != '.')
            .unwrap_or(start.len());
        rest = start;
        let value = if start.starts_with("//") || first == '#' || start.starts_with("/*") {
            rest = after(if start.starts_with("/*") { "*/" } else { "\n" });
            continue;
        } else if first == '"' {
            let text = literal::string(&mut rest, '"').ok_or_else(|| {
                reader.error(Code::Syntax, &start[..1], "this string is never closed")
            })?;
            Some(html_escape::decode_html_entities(&text).into_owned())
        } else if first == '<' {
            let mut depth = 0;
            let end = start
                .find(|c| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                })
                .unwrap_or(start.len());
            rest = start.get(end + 1..).unwrap_or_default();
            let plain: String = start[1..end]
                .split('<')
                .map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text))
                .collect();
            Some(html_escape::decode_html_entities(&plain).into_owned())
        } else {
            rest = &start[if start.starts_with("->") {
                2
            } else {
                name.max(first.len_utf8())
            }..];
            (name > 0).then(|| start[..name].to_owned())
        };
        tokens.push(Token {
            written: &start[..start.len() - rest.len()],
            value,
        });
    }
}

#[derive(Default)]
struct Graph<'t> {
    nodes: Vec<(String, Look)>,
    numbers: FxHashMap<String, usize>,
    /// The ends, the label, and the arrow sign.
    edges: Vec<(usize, usize, Option<Token<'t>>, &'t str)>,
}

fn graph<'t>(reader: &Reader, tokens: &[Token<'t>]) -> Parsed<Graph<'t>> {
    let (mut graph, mut scopes) = (Graph::default(), vec![Look::default()]);
    let mut tokens = tokens
        .iter()
        .skip_while(|token| token.written != "{")
        .skip(1)
        .peekable();
    while let Some(token) = tokens.next() {
        let Some(&default) = scopes.last() else { break };
        match token.written {
            "{" => scopes.push(default),
            "}" => drop(scopes.pop()),
            ";" | "," => {}
            "subgraph" => drop(tokens.next_if(|name| name.value.is_some())),
            _ if token.value.is_none() => {
                return Err(reader.error(
                    Code::Syntax,
                    token.written,
                    "expected a node or an edge here",
                ));
            }
            _ if tokens.next_if(|sign| sign.written == "=").is_some() => drop(tokens.next()),
            keyword => {
                let (mut chain, mut attributes) = (vec![(token, "")], Vec::new());
                loop {
                    while tokens
                        .next_if(|port| port.written == ":")
                        .and_then(|_| tokens.next())
                        .is_some()
                    {}
                    let Some(sign) = tokens.next_if(|sign| sign.written == "->") else {
                        break;
                    };
                    let target = tokens.next_if(|name| name.value.is_some());
                    chain.push((
                        target.ok_or_else(|| {
                            reader.error(
                                Code::Syntax,
                                sign.written,
                                "this arrow must lead to one named state",
                            )
                        })?,
                        sign.written,
                    ));
                }
                while tokens.next_if(|open| open.written == "[").is_some() {
                    while let Some(key) = tokens.next().filter(|key| key.written != "]") {
                        attributes.extend(
                            key.value.clone().zip(
                                tokens
                                    .next_if(|sign| sign.written == "=")
                                    .and_then(|_| tokens.next().cloned()),
                            ),
                        );
                    }
                }
                if ["node", "edge", "graph"].contains(&keyword) {
                    scopes
                        .last_mut()
                        .filter(|_| keyword == "node")
                        .into_iter()
                        .for_each(|look| *look = look.with(&attributes));
                    continue;
                }
                let nodes = chain.iter().map(|(name, _)| {
                    let name = name.value.clone().unwrap_or_default();
                    *graph.numbers.entry(name.clone()).or_insert_with(|| {
                        graph.nodes.push((name, default));
                        graph.nodes.len() - 1
                    })
                });
                let nodes: Vec<_> = nodes.collect();
                if let [only] = nodes[..] {
                    graph.nodes[only].1 = graph.nodes[only].1.with(&attributes);
                } else if !Look::default().with(&attributes).hidden {
                    let label = attributes
                        .iter()
                        .rfind(|(key, _)| key == "label")
                        .map(|(_, value)| value);
                    let label = label.filter(|label| {
                        label
                            .value
                            .as_ref()
                            .is_some_and(|text| !text.trim().is_empty())
                    });
                    graph.edges.extend(
                        nodes
                            .windows(2)
                            .zip(&chain[1..])
                            .map(|(ends, (_, sign))| (ends[0], ends[1], label.cloned(), *sign)),
                    );
                }
            }
        }
    }
    Ok(graph)
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let text = reader.text();
    let graph = graph(
        reader,
        &tokens(reader, &text[text.find("digraph").unwrap_or(0)..])?,
    )?;
    let mut used = vec![false; graph.nodes.len()];
    for (from, to, label, _) in &graph.edges {
        used[*from] |= label.is_some() && !graph.nodes[*from].1.hidden;
        used[*to] = true;
    }
    let mut draft = Draft::default();
    let states = graph.nodes.iter().zip(used).map(|((name, look), used)| {
        let state = (used || look.doubled).then(|| draft.distinct_state(name));
        draft.accepting.extend(state.filter(|_| look.doubled));
        state
    });
    let states: Vec<_> = states.collect();
    for (from, to, label, sign) in &graph.edges {
        match (states[*from], states[*to], label) {
            (Some(from), Some(to), Some(label)) => {
                let labels = reader.field(
                    label.value.as_deref().unwrap_or_default(),
                    label.written,
                    |field| labels(field, field.text()),
                )?;
                draft.arrows(reader, from, &labels, to, label.written);
            }
            (None, to, _) => draft.starts.extend(to),
            _ => {
                return Err(reader.error(
                    Code::Syntax,
                    sign,
                    "this arrow has no label; write `[label=\"ε\"]` for a move that reads nothing",
                ));
            }
        }
    }
    draft
        .finish(reader, "draw an arrow to it from a node with `shape=point`")
        .map(Model::Automaton)
}
