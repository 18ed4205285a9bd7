//! Pictures drawn with TikZ's automata library: `\node[state] (p) {…};` and `(p) edge node {0} (q)`.

use rustc_hash::FxHashMap;

use super::scan::closing_bracket;
use super::{Draft, labels};
use crate::code::Code;
use crate::notation::{Model, Parsed, Reader};
use crate::phrase::quoted;

pub fn recognises(text: &str) -> bool {
    text.contains("\\node") && text.contains("state")
}

/// A statement's words and bracketed groups, up to its semicolon.
fn pieces<'t>(rest: &mut &'t str) -> Vec<&'t str> {
    let mut pieces = Vec::new();
    loop {
        let text = rest.trim_start();
        let length = match text.chars().next() {
            None | Some(';') => return pieces,
            Some('%') => text.find('\n').unwrap_or(text.len()),
            Some(open) if let Some(close) = closing_bracket(open) => {
                let (mut depth, mut escaped) = (0, false);
                let closes = |c: char| {
                    depth += if escaped {
                        0
                    } else {
                        i32::from(c == open) - i32::from(c == close)
                    };
                    escaped = c == '\\' && !escaped;
                    depth == 0
                };
                text.find(closes).map_or(text.len(), |end| end + 1)
            }
            Some(_) => text
                .find(|c: char| c.is_whitespace() || "([{;%".contains(c))
                .unwrap_or(text.len()),
        };
        pieces.extend((!text.starts_with('%')).then(|| &text[..length]));
        *rest = &text[length..];
    }
}

fn inside(group: &str) -> &str {
    group.get(1..group.len() - 1).unwrap_or_default().trim()
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let (mut draft, mut states) = (Draft::default(), FxHashMap::default());
    let mut rest = reader.text();
    while let Some(at) = rest.find(['\\', '%']) {
        rest = &rest[at..];
        if !["\\node", "\\path", "\\draw"]
            .iter()
            .any(|command| rest.starts_with(command))
        {
            rest = if rest.starts_with('%') {
                &rest[rest.find('\n').unwrap_or(rest.len())..]
            } else {
                &rest[rest.ceil_char_boundary(2)..]
            };
            continue;
        }
        let pieces = pieces(&mut rest);
        if pieces[0] == "\\node" {
            let options: Vec<_> = pieces
                .iter()
                .filter(|piece| piece.starts_with('['))
                .flat_map(|piece| inside(piece).split(','))
                .map(str::trim)
                .collect();
            let name = pieces
                .windows(2)
                .find(|pair| pair[1].starts_with('(') && pair[0] != "at")
                .map(|pair| inside(pair[1]));
            if let Some(name) =
                name.filter(|_| options.iter().any(|option| option.contains("state")))
            {
                let state = *states
                    .entry(name)
                    .or_insert_with(|| draft.distinct_state(name));
                draft.starts.extend(
                    options
                        .iter()
                        .any(|option| option.starts_with("initial") && !option.contains('='))
                        .then_some(state),
                );
                draft.accepting.extend(
                    options
                        .iter()
                        .any(|option| option.starts_with("accepting"))
                        .then_some(state),
                );
            }
            continue;
        }
        let (mut source, mut edge, mut label) = (None, None, None);
        for piece in pieces {
            match piece.chars().next() {
                Some('{') => label = Some(piece),
                Some('(') => {
                    let name = inside(piece).split('.').next().unwrap_or_default();
                    let state = states
                        .get(name)
                        .copied()
                        .or(source.filter(|_| name.is_empty()));
                    let state = state.ok_or_else(|| {
                        reader.error(
                            Code::DanglingArrow,
                            piece,
                            format!("there is no state called {}", quoted(name)),
                        )
                    })?;
                    let (Some(word), Some(from)) = (edge.take(), source) else {
                        source = Some(state);
                        continue;
                    };
                    let label = label.take().ok_or_else(|| {
                        reader.error(
                            Code::Syntax,
                            word,
                            "this arrow has no label; put `node {…}` before its target",
                        )
                    })?;
                    let labels =
                        reader.field(inside(label), label, |field| labels(field, field.text()))?;
                    draft.arrows(reader, from, &labels, state, label);
                }
                _ if ["edge", "to", "--"].contains(&piece) => edge = Some(piece),
                _ => {}
            }
        }
    }
    draft
        .finish(reader, "give its node the option `initial`")
        .map(Model::Automaton)
}
