//! The ways to type an arrow. This only cuts a statement into its parts; it reads none of them.
//!
//! The forms are tried in this order:
//!
//! ```text
//! grouped  p (0 -> q) (1 -> r)
//! delta    δ(p, 0) = q      (p, 0) -> q
//! drawn    p --0--> q       p -> q : 0       p -> q on 0      p -> q [0]
//! plain    p 0,1 -> q       p, 0 -> q        p: 0 -> q, 1 -> r
//! triples  p 0 q            p, 0, q          {(p, 0, q), ((q, 1), r)}
//! ```
//!
//! A PDA's moves share the first three forms.

use super::scan::{stretch, without_final_punctuation};
use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::notation::reader::enclosed;

/// The longest name that is taken for the transition function's, as `delta` or `δ_M` is.
const MOST_FUNCTION_NAME_BYTES: usize = 7;

pub struct Arrow<'t> {
    pub from: &'t str,
    pub label: &'t str,
    /// One state or several.
    pub to: &'t str,
}

/// The arrows of one statement, or `None` if it has none of the forms.
pub fn arrows<'t>(reader: &Reader, statement: &'t str) -> Option<Vec<Arrow<'t>>> {
    let statement = without_final_punctuation(statement.trim());
    if let Some((from, groups)) = grouped(reader, statement) {
        let arrows = groups
            .into_iter()
            .map(|(label, to)| Arrow { from, label, to });
        return Some(arrows.collect());
    }
    if let Some(delta) = Delta::read(reader, statement) {
        // All of `0, 1` in `δ(p, 0, 1)` is the label.
        let label = stretch(statement, delta.inputs.first()?, delta.inputs.last()?);
        return Some(vec![Arrow {
            from: delta.from,
            label,
            to: delta.value,
        }]);
    }
    if let Some([from, label, to]) = drawn(statement) {
        return Some(vec![Arrow { from, label, to }]);
    }
    match statement.split_once("->") {
        Some((left, right)) => plain(reader, left, right),
        None => triples(reader, statement),
    }
}

/// The source of Mentor's `p (0 -> q) (1 -> r)`, and the two sides of each group.
pub fn grouped<'t>(
    reader: &Reader,
    statement: &'t str,
) -> Option<(&'t str, Vec<(&'t str, &'t str)>)> {
    let from = statement[..statement.find('(')?].trim();
    if from.is_empty() || from.contains([' ', '>']) || !statement.ends_with(')') {
        return None;
    }
    let mut groups = Vec::new();
    for group in reader.fields(statement.trim_start()[from.len()..].trim()) {
        let (left, right) = enclosed(group, '(', ')')?.split_once("->")?;
        groups.push((left.trim(), right.trim()));
    }
    Some((from, groups))
}

/// One value of the transition function: `δ(from, inputs…) = value`.
pub struct Delta<'t> {
    pub from: &'t str,
    /// The arguments after the state. There is at least one.
    pub inputs: Vec<&'t str>,
    pub value: &'t str,
}

impl<'t> Delta<'t> {
    pub fn read(reader: &Reader, statement: &'t str) -> Option<Self> {
        // Not the `=` that cleaning made of `≠a`.
        let mut signs = statement.match_indices('=').map(|(offset, _)| offset);
        let (call, value) = match signs.find(|&offset| !statement[..offset].ends_with('!')) {
            Some(offset) => (&statement[..offset], &statement[offset + 1..]),
            None => statement.split_once("->")?,
        };
        let (name, arguments) = call.split_once('(')?;
        let name = name.trim();
        if name.len() > MOST_FUNCTION_NAME_BYTES || name.contains(' ') {
            return None;
        }
        let arguments = reader.split(arguments.trim_end().strip_suffix(')')?, |c| c == ',');
        let (from, inputs) = arguments.split_first()?;
        if inputs.is_empty() {
            return None;
        }
        Some(Self {
            from,
            inputs: inputs.to_vec(),
            // The sign may have been `=>`.
            value: value.trim_start_matches('>').trim(),
        })
    }
}

/// The source, the label and the targets of `p --0--> q`, `p -> q : 0` or `p -> q on 0`.
pub fn drawn(statement: &str) -> Option<[&str; 3]> {
    let Arrow { from, label, to } =
        label_on_shaft(statement).or_else(|| label_after_target(statement))?;
    Some([from, label, to])
}

/// `p --0--> q`, `p -(0)-> q` or `p-0->q`.
fn label_on_shaft(statement: &str) -> Option<Arrow<'_>> {
    let (left, _) = statement.split_once("->")?;
    let (from, shaft) = match left.split_once(" -").or_else(|| left.split_once("--")) {
        Some(parts) => parts,
        // In `p 0-9 -> q` the dash belongs to a range.
        None if left.contains(' ') => return None,
        None => left.split_once('-')?,
    };
    let from = from.trim();
    let is_bare_shaft = shaft.chars().all(|c| c == '-' || c == ' ');
    if is_bare_shaft || from.contains(' ') {
        return None;
    }

    // The head is the last `->`, since a PDA's label holds one too: `p --a, X -> Y--> q`.
    let shaft_start = left.len() - shaft.len();
    let (label, to) = statement[shaft_start..].rsplit_once("->")?;
    let label = label.trim_matches(['-', ' ']);
    Some(Arrow {
        from,
        label: bracketed(label).unwrap_or(label),
        to: to.trim(),
    })
}

/// `p -> q : 0`, `p -> q on 0` or `p -> q [0]`.
fn label_after_target(statement: &str) -> Option<Arrow<'_>> {
    let (left, right) = statement.split_once("->")?;
    // With more than a name on the left, the label is there.
    if left.trim_end_matches('-').trim().contains(' ') || left.contains(':') {
        return None;
    }
    let separated = right
        .split_once(':')
        .or_else(|| split_at_preposition(right));
    let (to, label) = match separated {
        Some(parts) => parts,
        None => {
            let (to, label) = right.trim().split_once(' ')?;
            (to, bracketed(label)?)
        }
    };
    Some(Arrow {
        from: left.trim_matches([' ', '-']),
        label: label.trim(),
        to: to.trim(),
    })
}

/// The two sides of the `on` in `q on 0`.
fn split_at_preposition(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    text.match_indices(' ').find_map(|(offset, _)| {
        let label = without_preposition(&text[offset + 1..])?;
        Some((&text[..offset], label))
    })
}

/// The `0` of `on 0` or `input 0`.
pub fn without_preposition(text: &str) -> Option<&str> {
    text[Keyword::Input.opening(text)?..].strip_prefix(' ')
}

fn bracketed(label: &str) -> Option<&str> {
    enclosed(label, '(', ')').or_else(|| enclosed(label, '[', ']'))
}

/// `p 0 -> q` or `p: 0 -> q, 1 -> r`, given as the two sides of its first `->`.
fn plain<'t>(reader: &Reader, left: &'t str, right: &'t str) -> Option<Vec<Arrow<'t>>> {
    let ends_name = |c: char| c.is_whitespace() || c == ',' || c == ':';
    let from = *reader.split(left, ends_name).first()?;
    let mut label = label_after_source(reader, &left[from.len()..]);
    if from.is_empty() || label.is_empty() {
        return None;
    }

    let mut arrows = Vec::new();
    let mut rest = right.trim();
    // Between two `->` stand the target of one arrow and the label of the next.
    while let Some((between, after)) = rest.split_once("->") {
        let between = between.trim();
        let (to, next_label) = between
            .split_once([',', ';'])
            .or_else(|| between.split_once(' '))?;
        arrows.push(Arrow {
            from,
            label,
            to: to.trim(),
        });
        label = next_label.trim();
        rest = after.trim();
    }
    arrows.push(Arrow {
        from,
        label,
        to: rest,
    });
    Some(arrows)
}

fn label_after_source<'t>(reader: &Reader, text: &'t str) -> &'t str {
    let text = text.trim();
    let label = match text.strip_prefix([',', ':']) {
        Some(label) if !label.trim().is_empty() => label,
        // A comma or a colon with nothing after it is itself the symbol.
        _ => text,
    };
    let label = label.trim();
    let is_word = reader.alphabet.split(label).is_some();
    without_preposition(label)
        .filter(|_| !is_word)
        .unwrap_or(label)
}

/// A set of triples in brackets, or else one triple without them.
fn triples<'t>(reader: &Reader, statement: &'t str) -> Option<Vec<Arrow<'t>>> {
    let members = statement.trim_start_matches('{').trim_end_matches('}');
    let listed: Option<Vec<_>> = reader
        .fields(members)
        .into_iter()
        .map(|member| triple(reader, enclosed(member, '(', ')')?))
        .collect();
    listed.or_else(|| Some(vec![triple(reader, statement)?]))
}

/// `p 0 q`, `p, 0, q` or `(p, 0), q`.
fn triple<'t>(reader: &Reader, text: &'t str) -> Option<Arrow<'t>> {
    if let [from, label, to] = reader.cells(text, None)[..]
        && !from.ends_with(',')
    {
        return Some(Arrow { from, label, to });
    }
    match reader.split(text, |c| c == ',')[..] {
        [from, label, to] => Some(Arrow { from, label, to }),
        [pair, to] => match reader.split(enclosed(pair, '(', ')')?, |c| c == ',')[..] {
            [from, label] => Some(Arrow { from, label, to }),
            _ => None,
        },
        _ => None,
    }
}
