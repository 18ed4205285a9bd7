//! Automata saved as data: automata-lib's constructor calls, and the JSON of the FSM designer and of the
//! automaton simulator.

use super::literal::{self, Literal};
use super::{Draft, labels};
use crate::code::Code;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};
use crate::theory::{Regex, State};

pub fn recognises(text: &str) -> bool {
    let has = |keys: &[&str]| keys.iter().all(|key| text.contains(key));
    has(&["\"nodes\"", "\"links\""])
        || has(&["\"transitions\""])
        || has(&["transitions", "initial_state", "'"])
        || has(&["transitions", "initial_state", "\""])
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let text = reader.text();
    let mut draft = Draft::default();
    if text.contains("stack_symbols")
        || text.contains("tape_symbols")
        || text.contains("stackPushChar")
    {
        let message =
            "only finite automata are read in this format; write a PDA as text or in JFLAP";
        return Err(Diagnostic::error(Code::Unsupported, message, None).at(Severity::Refusal));
    } else if text.contains("\"links\"") {
        designer(
            reader,
            &literal::parse(reader, &mut &text[text.find('{').unwrap_or(0)..], 0)?,
            &mut draft,
        )?;
    } else {
        transitions(reader, &mut draft)?;
    }
    draft
        .finish(reader, "mark one in the editor")
        .map(Model::Automaton)
}

/// The literal after the first of these keys, whether it is written `key=`, `key:` or `"key":`.
fn value<'t>(reader: &Reader<'t>, keys: &[&str]) -> Parsed<Option<Literal<'t>>> {
    let text = reader.text();
    let mut found: Option<Literal> = None;
    for (at, key) in keys
        .iter()
        .flat_map(|key| text.match_indices(key))
        .take(100)
    {
        let in_remark = text[..at]
            .rsplit('\n')
            .next()
            .is_some_and(|line| line.trim_start().starts_with('#'));
        let after = text[at + key.len()..]
            .trim_start_matches(['"', '\''])
            .trim_start()
            .strip_prefix([':', '=']);
        let Some(mut rest) = after.filter(|rest| !in_remark && !rest.trim_start().starts_with(key))
        else {
            continue;
        };
        let literal = literal::parse(reader, &mut rest, 0)?;
        if literal.written.starts_with(char::is_alphabetic) && literal.text().is_some() {
            return Err(reader.error(
                Code::Syntax,
                literal.written,
                "code is never run here; write the value itself in place of this name",
            ));
        } else if found.is_some() {
            return Err(reader
                .error(
                    Code::TwoAnswers,
                    key,
                    "there is more than one automaton here; which is the answer?",
                )
                .at(Severity::Refusal));
        }
        found = Some(literal);
        // The simulator follows its automaton with a second `transitions`, which only describes the drawing.
        if text.contains("\"startState\"") {
            break;
        }
    }
    Ok(found)
}

fn label(reader: &Reader, literal: &Literal) -> Parsed<Vec<Regex>> {
    reader.field(
        literal.text().unwrap_or(literal.written),
        literal.written,
        |field| labels(field, field.text()),
    )
}

fn transitions(reader: &Reader, draft: &mut Draft) -> Parsed<()> {
    let required = |keys: &[&str]| {
        value(reader, keys)?.ok_or_else(|| {
            Diagnostic::error(Code::Syntax, format!("`{}` is missing", keys[0]), None)
        })
    };
    let mut known = rustc_hash::FxHashMap::default();
    let mut state = |name: &Literal, draft: &mut Draft| -> State {
        let name = name.text().unwrap_or(name.written);
        *known
            .entry(name.to_owned())
            .or_insert_with(|| draft.distinct_state(name))
    };
    if let Some(symbols) = value(reader, &["input_symbols"])? {
        reader.declare(symbols.items().iter().filter_map(Literal::text));
    }
    let start = state(&required(&["initial_state", "startState"])?, draft);
    draft.starts.push(start);
    let table = required(&["transitions"])?;
    if table.entries().is_empty() && !table.items().is_empty() {
        return Err(reader.error(
            Code::Syntax,
            table.written,
            "`transitions` must map each state to a dictionary from symbols to states",
        ));
    }
    for (from, row) in table.entries() {
        let from = state(from, draft);
        for (symbol, targets) in row.entries() {
            let labels = if symbol.text() == Some("") {
                vec![Regex::Epsilon]
            } else {
                label(reader, symbol)?
            };
            let is_one_name = targets.written.starts_with('(')
                || targets.written.starts_with("frozenset") && reader.text().contains("DFA(");
            for to in if is_one_name {
                std::slice::from_ref(targets)
            } else {
                targets.items()
            } {
                let to = state(to, draft);
                draft.arrows(reader, from, &labels, to, symbol.written);
            }
        }
    }
    for name in required(&["final_states", "acceptStates"])?.items() {
        let accepting = state(name, draft);
        draft.accepting.push(accepting);
    }
    Ok(())
}

fn designer(reader: &Reader, file: &Literal, draft: &mut Draft) -> Parsed<()> {
    let list = |key| file.get(key).map_or(&[][..], Literal::items);
    for node in list("nodes") {
        let text = |key| node.get(key).and_then(Literal::text).unwrap_or_default();
        let state = reader.field(text("text"), node.written, |field| {
            draft.distinct_state(field.text())
        });
        draft
            .accepting
            .extend((text("isAcceptState") == "true").then_some(state));
        draft
            .positions
            .extend(text("x").parse().ok().zip(text("y").parse().ok()));
    }
    for link in list("links") {
        let end = |key| {
            let number = link
                .get(key)
                .or(link.get("node"))
                .and_then(|end| end.text()?.parse().ok());
            number
                .filter(|&state| state < list("nodes").len())
                .map(State::new)
                .ok_or_else(|| {
                    reader.error(
                        Code::DanglingArrow,
                        link.written,
                        "this arrow is not attached to a state",
                    )
                })
        };
        if link.get("type").and_then(Literal::text) == Some("StartLink") {
            draft.starts.push(end("node")?);
            continue;
        }
        let text = link
            .get("text")
            .filter(|text| text.text().is_some_and(|text| !text.trim().is_empty()));
        let text = text.ok_or_else(|| {
            reader.error(
                Code::Syntax,
                link.written,
                "this arrow has no label; write \\epsilon for a move that reads nothing",
            )
        })?;
        draft.arrows(
            reader,
            end("nodeA")?,
            &label(reader, text)?,
            end("nodeB")?,
            text.written,
        );
    }
    Ok(())
}
