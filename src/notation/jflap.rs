//! JFLAP's files: the `.jff` of versions 4 to 7.1, and version 8's own schema.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::automaton::{Draft, labels};
use super::grammar::GrammarDraft;
use super::pushdown::PushdownDraft;
use super::{Diagnostic, Model, Parsed, Reader, Severity, Syntax, regex};
use crate::code::Code;
use crate::phrase::quoted;
use crate::theory::{Item, Regex, State};

const START_ADVICE: &str = "in JFLAP, right-click a state and choose Initial";

pub fn recognises(text: &str) -> bool {
    text.contains("<structure") || text.trim_start().starts_with("<?xml")
}

struct File<'r, 'a> {
    reader: &'r Reader<'a>,
    xml: &'a str,
    /// The element that holds the machine, the grammar or the regex.
    root: Node<'r, 'a>,
}

fn child<'r, 'a>(node: Node<'r, 'a>, names: &[&str]) -> Option<Node<'r, 'a>> {
    node.children()
        .rfind(|child| names.contains(&child.tag_name().name()))
}

fn text<'r>(node: Node<'r, '_>, names: &[&str]) -> &'r str {
    child(node, names)
        .and_then(|child| child.text())
        .unwrap_or_default()
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let whole = reader.text();
    let start = whole.find("<structure").unwrap_or(0);
    let xml = &whole[start
        ..whole
            .rfind("</structure>")
            .filter(|&end| end > start)
            .map_or(whole.len(), |end| end + "</structure>".len())];
    let document = super::xml::parse(xml).map_err(|error| {
        let line = xml
            .lines()
            .nth((error.pos().row as usize).saturating_sub(1))
            .unwrap_or(xml);
        reader.error(
            Code::Syntax,
            line,
            format!("this JFLAP file is damaged or cut short ({error}); save it again from JFLAP"),
        )
    })?;
    let top = document.root_element();
    let wrappers = ["editor_panel", "transition_graph"];
    let modern = top.descendants().find(|node| {
        node.attribute("type")
            .is_some_and(|kind| !wrappers.contains(&kind))
    });
    let (kind, root) = match (child(top, &["type"]), modern) {
        (None, Some(node)) => (node.attribute("type").unwrap_or_default(), node),
        _ => (
            text(top, &["type"]).trim(),
            child(top, &["automaton"]).unwrap_or(top),
        ),
    };
    let file = File { reader, xml, root };
    let unsupported = |what: &str| {
        Diagnostic::error(
            Code::Unsupported,
            format!("this JFLAP file holds {what}, not a finite automaton, regex, grammar or PDA"),
            None,
        )
    };
    match kind {
        "fa" | "fsa" => file.automaton(),
        "re" | "regex" => file
            .field(root, &["expression", "exp"], |field| {
                regex::parse(field, field.text(), Syntax::Textbook)
            })
            .map(Model::Regex),
        "grammar" => file.grammar(),
        "pda" => file.pushdown(),
        "" => Err(Diagnostic::error(
            Code::Syntax,
            "this XML is not a JFLAP file: it has no type",
            None,
        )),
        _ if kind.contains("turing") || kind.contains("tm") => Err(unsupported("a Turing machine")),
        "mealy" | "moore" => Err(unsupported("a machine with output")),
        _ => Err(unsupported(&quoted(kind))),
    }
}

impl<'r, 'a> File<'r, 'a> {
    fn written(&self, node: Node) -> &'a str {
        &self.xml[node.range()]
    }

    fn field<T>(&self, node: Node, names: &[&str], read: impl FnOnce(&Reader) -> T) -> T {
        let field = child(node, names).map_or(node, |field| field.first_child().unwrap_or(field));
        self.reader
            .field(text(node, names), self.written(field), read)
    }

    /// Version 8's part of this type, or else the root, under which older versions keep everything.
    fn part(&self, kind: &str) -> Node<'r, 'a> {
        self.root
            .children()
            .find(|node| node.attribute("type") == Some(kind) || node.has_tag_name(kind))
            .unwrap_or(self.root)
    }

    fn all(
        &self,
        kind: &str,
        names: &'static [&str],
    ) -> impl Iterator<Item = Node<'r, 'a>> + use<'r, 'a> {
        self.part(kind)
            .children()
            .filter(|node| names.contains(&node.tag_name().name()))
    }

    fn symbols(&self, kind: &str) -> Vec<&'r str> {
        self.all(kind, &["symbol"])
            .filter_map(|node| node.text())
            .collect()
    }

    /// Fills in the states, and gives the transitions with their ends.
    fn graph(&self, draft: &mut Draft) -> Parsed<Vec<(State, Node<'r, 'a>, State)>> {
        let id = |node: Node<'r, 'a>| {
            node.attribute("id")
                .or(child(node, &["id"]).unwrap_or(node).text())
                .unwrap_or_default()
                .trim()
        };
        let point = |node: Node| {
            text(node, &["x"])
                .trim()
                .parse()
                .ok()
                .zip(text(node, &["y"]).trim().parse().ok())
        };
        let placed = self.root.parent().into_iter().flat_map(|graph| {
            graph
                .children()
                .filter(|node| node.has_tag_name("state_point_map"))
        });
        let points: FxHashMap<_, _> = placed
            .flat_map(|map| map.children())
            .filter_map(|node| {
                Some((
                    text(node, &["state"]).trim(),
                    point(child(node, &["point"])?)?,
                ))
            })
            .collect();
        let mut states = FxHashMap::default();
        for node in self.all("state_set", &["state"]) {
            let name = child(node, &["name"])
                .and_then(|name| name.text())
                .or(node.attribute("name"));
            let state =
                draft.distinct_state(&name.map_or_else(|| format!("q{}", id(node)), str::to_owned));
            if states.insert(id(node), state).is_some() {
                return Err(self.reader.error(
                    Code::Syntax,
                    self.written(node),
                    format!("two states have the id {}", quoted(id(node))),
                ));
            }
            draft
                .starts
                .extend(child(node, &["initial"]).map(|_| state));
            draft
                .accepting
                .extend(child(node, &["final"]).map(|_| state));
            draft
                .positions
                .extend(point(node).or(points.get(id(node)).copied()));
        }
        let dangling = |node| {
            self.reader.error(
                Code::DanglingArrow,
                self.written(node),
                "this arrow is attached to a state that does not exist; draw it again in JFLAP",
            )
        };
        if self.root.has_attribute("type") {
            let listed = |kind| {
                self.all(kind, &["state"])
                    .filter_map(|node| states.get(id(node)).copied())
            };
            draft.starts.extend(listed("start_state"));
            draft.accepting.extend(listed("final_states"));
        }
        if draft.starts.len() > 1 {
            let text = "several states are marked as initial, and all were read as start states; \
                JFLAP would keep only the last";
            self.reader
                .report(Diagnostic::error(Code::TwoMeanings, text, None).at(Severity::Doubt));
        }
        let transitions = self
            .all("transition_set", &["transition", "fsa_trans", "pda_trans"])
            .map(|node| {
                let end = |name| {
                    child(node, &[name])
                        .and_then(|end| states.get(id(end)).copied())
                        .ok_or_else(|| dangling(node))
                };
                Ok((end("from")?, node, end("to")?))
            });
        transitions.collect()
    }

    fn label(&self, transition: Node) -> Parsed<Vec<Regex>> {
        let written = text(transition, &["read", "input"]);
        if let Some(symbol) = self.reader.alphabet.find(written) {
            return Ok(vec![Regex::Symbol(symbol)]);
        } else if written.is_empty() {
            return Ok(vec![Regex::Epsilon]);
        }
        self.field(transition, &["read", "input"], |field| {
            let label = field.text();
            let meant = if label.trim().is_empty() { vec![Regex::Epsilon] } else { labels(field, label)? };
            let is_as_written = field.alphabet.split(written).is_some_and(|word| meant == [Regex::word(&word)]);
            let literal = is_as_written && !written.contains(' ') || written.len() == 5 && written.starts_with('[');
            if !literal && !field.has_errors() {
                let meaning = match meant[..] {
                    [Regex::Epsilon] => "a move that reads nothing",
                    [Regex::Symbol(_)] => "that one symbol",
                    _ if meant.iter().all(|label| label.children().is_empty()) => "a choice of symbols",
                    _ => "a regex",
                };
                field.note(
                    Code::JflapLabel,
                    label,
                    format!(
                        "the label {} was read as {meaning}; JFLAP itself would match it letter by letter",
                        quoted(written)
                    ),
                );
            }
            Ok(meant)
        })
    }

    fn automaton(&self) -> Parsed<Model> {
        let mut draft = Draft::default();
        for (from, transition, to) in self.graph(&mut draft)? {
            let labels = self
                .reader
                .recover(self.label(transition))
                .unwrap_or_default();
            draft.arrows(
                self.reader,
                from,
                &labels,
                to,
                self.written(child(transition, &["read", "input"]).unwrap_or(transition)),
            );
        }
        draft
            .finish(self.reader, START_ADVICE)
            .map(Model::Automaton)
    }

    fn pushdown(&self) -> Parsed<Model> {
        let mut draft = PushdownDraft::default();
        draft.declare_stack(self.symbols("stack_alph"));
        let bottom = self.part("BOS_symbol");
        let bottom = [
            text(bottom, &["value", "symbol"]),
            bottom.text().unwrap_or_default(),
        ]
        .into_iter()
        .map(str::trim)
        .find(|name| !name.is_empty());
        for (from, transition, to) in self.graph(&mut draft.states)? {
            let [pop, push] = ["pop", "push"].map(|name| {
                let written = text(transition, &[name]).trim();
                let is_epsilon = ["ε", "λ", "ϵ"].contains(&written);
                if is_epsilon {
                    self.reader.note(
                        Code::JflapLabel,
                        self.written(transition),
                        format!(
                            "the typed {written} was read as nothing; JFLAP itself would take it as a stack symbol"
                        ),
                    );
                }
                draft.stack_word(if is_epsilon { "" } else { written }, false)
            });
            draft.add(
                self.reader,
                (from, to),
                &self.label(transition)?,
                [pop, push],
                self.written(transition),
            )?;
        }
        draft
            .finish(self.reader, Some(bottom.unwrap_or("Z")), START_ADVICE)
            .map(Model::Pda)
    }

    fn grammar(&self) -> Parsed<Model> {
        let reader = self.reader;
        let mut draft = GrammarDraft::default();
        let declared = self.symbols("variable_alph");
        let start = text(self.part("start_var"), &["value"]).trim();
        if !start.is_empty() {
            draft.variable(start);
        }
        let variable = |text: &str| {
            let longest = declared
                .iter()
                .filter(|name| !name.is_empty() && text.starts_with(**name))
                .map(|name| name.len())
                .max();
            longest.or(text
                .chars()
                .next()
                .filter(|c| c.is_uppercase() && reader.alphabet.leading(text).is_none())
                .map(char::len_utf8))
        };
        for production in self.all("production_set", &["production"]) {
            let (left, written) = (
                text(production, &["left", "lhs"]).trim(),
                self.written(production),
            );
            if left.is_empty() {
                continue;
            } else if variable(left) != Some(left.len()) {
                return Err(reader.error(
                    Code::NotContextFree,
                    written,
                    format!("the left side {} must be one variable", quoted(left)),
                ));
            }
            let head = draft.variable(left);
            self.field(production, &["right", "rhs"], |field| {
                let (mut rest, mut body) = (field.text().trim(), Vec::new());
                while !rest.is_empty() {
                    let length = if let Some(length) = variable(rest).filter(|_| !rest.starts_with('Λ')) {
                        body.push(Item::Variable(draft.variable(&rest[..length])));
                        length
                    } else if let Some(length) = field
                        .leading_epsilon(rest)
                        .or(field.alias(rest, &["|"]))
                        .or(rest.starts_with('|').then_some(1).filter(|_| field.settings.inferred))
                    {
                        let sign = &rest[..length];
                        let meaning = if sign == "|" { "\"or\"" } else { "the empty word" };
                        field.note(
                            Code::JflapLabel,
                            sign,
                            format!("{} was read as {meaning}; JFLAP itself would take it as a terminal", quoted(sign)),
                        );
                        if sign == "|" {
                            draft.add(head, std::mem::take(&mut body), reader.span(written));
                        }
                        length
                    } else {
                        let (symbol, length) = field.next_symbol(rest);
                        body.push(Item::Terminal(symbol));
                        length
                    };
                    rest = rest[length..].trim_start();
                }
                draft.add(head, body, reader.span(written));
            });
        }
        draft.finish(reader).map(Model::Grammar)
    }
}
