//! Reading the steps of a state elimination. Each line is the first of these that fits:
//!
//! ```text
//! heading    remove q1          After ripping out q1:
//! arrow      p -> r : regex     p regex -> r      R(p, r) = regex
//! remark     start: s           New arrows:
//! result     regex: regex       regex
//! ```
//!
//! Recovery rules:
//!
//! - *New states*: an unknown name is the new start at an arrow's tail and the new end at its head.
//! - *Restated automaton*: arrows before the first heading are read, but not kept.
//! - *Last result*: of several, the last counts.
//! - *Fresh start*: a state that is removed twice is a doubt. Some textbooks start again for each
//!   accepting state.

use crate::keywords::{Keyword, is_han};
use crate::notation::automaton::lines::drawn;
use crate::notation::reader::{enclosed, keyed};
use crate::notation::{Automaton, Parsed, Reader, Span};
use crate::question::reading::{Placed, read_placed_regex, skip_remark, without_reason};
use crate::theory::working::elimination::Labelled;
use crate::theory::{Regex, State};

#[derive(Default)]
pub struct Working {
    pub steps: Vec<Step>,
    pub regex: Option<Placed<Regex>>,
}

/// One removal, and all the arrows that are left after it.
pub struct Step {
    pub removed: State,
    pub heading: Option<Span>,
    pub arrows: Vec<Arrow>,
}

pub struct Arrow {
    pub from: State,
    pub to: State,
    pub label: Placed<Regex>,
}

pub fn read(reader: &Reader, given: &Automaton, framed: &Labelled) -> Parsed<Working> {
    let mut working = Working::default();
    for line in reader.lines() {
        let line = line.trim();
        if let Some(step) = read_heading(reader, line, given)? {
            if working.steps.iter().any(|old| old.removed == step.removed) {
                reader.doubt(line, "this state has been removed once already");
            }
            if working.regex.is_some() {
                reader.doubt(
                    line,
                    "a line above this one was taken for the final regex, but may be an arrow",
                );
            }
            working.steps.push(step);
        } else if let Some([from, label, to]) = split_arrow(line) {
            let arrow = Arrow {
                from: given.find(from).unwrap_or(framed.start),
                to: given.find(to).unwrap_or(framed.end),
                label: read_placed_regex(reader, without_reason(reader, label.trim()))?,
            };
            if let Some(step) = working.steps.last_mut() {
                step.arrows.push(arrow);
            }
        } else if let Some(text) = result_in(line) {
            let text = Keyword::Is.after_last(text).unwrap_or(text);
            if reader.is_prose(text) {
                skip_remark(reader, line);
            } else {
                let text = text.trim_end_matches(|c| c == '.' && !reader.alphabet.uses(c));
                working.regex = Some(read_placed_regex(reader, text)?);
            }
        }
    }
    if working.steps.is_empty() && working.regex.is_none() {
        let advice = "write `remove q`, then each arrow as `p -> r : regex`, and last `regex: …`";
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(working)
}

/// The step that the line opens, if it is a heading. It removes the first state after the verb.
fn read_heading(reader: &Reader, line: &str, given: &Automaton) -> Parsed<Option<Step>> {
    if line.contains("->") {
        if Keyword::Remove.is_stem_of(line) {
            let advice = "put `remove q` on a line of its own, and its arrows below it";
            return Err(reader.unknown(line, advice));
        }
        return Ok(None);
    }
    let words: Vec<_> = line
        .split([' ', ':', '*', '.', ','])
        .filter(|word| !word.is_empty())
        .collect();
    let is_verb = |word: &&str| Keyword::Remove.is_stem_of(word);
    let Some(verb) = words.iter().position(is_verb) else {
        return Ok(None);
    };
    // Chinese puts no space between the verb and the name.
    let mut names = words[verb..].to_vec();
    names[0] = names[0]
        .strip_prefix(is_han)
        .unwrap_or_default()
        .trim_start_matches(is_han);
    names.retain(|name| !name.is_empty());
    let mut states = names.iter().filter_map(|name| given.find(name));
    let Some(removed) = states.next() else {
        if reader.is_sentence(line) {
            return Ok(None);
        }
        let advice = "name a state of the given automaton here, as in `remove q1`";
        return Err(reader.unknown(line, advice));
    };
    if states.any(|other| other != removed) {
        reader.doubt(line, "only the first state here was taken as removed");
    }
    Ok(Some(Step {
        removed,
        heading: reader.span(line),
        arrows: Vec::new(),
    }))
}

/// The tail, the label and the head.
fn split_arrow(line: &str) -> Option<[&str; 3]> {
    drawn(line)
        .or_else(|| split_spaced(line))
        .or_else(|| split_paired(line))
        .or_else(|| split_worded(line))
}

/// `p to r: regex`.
fn split_worded(line: &str) -> Option<[&str; 3]> {
    let (ends, label) = line.split_once([':', '='])?;
    match Vec::from_iter(ends.split_whitespace())[..] {
        [.., from, joint, to] if Keyword::To.is(joint) => Some([from, label, to]),
        _ => None,
    }
}

/// `p regex -> r`.
fn split_spaced(line: &str) -> Option<[&str; 3]> {
    let (left, to) = line.rsplit_once("->")?;
    let (from, label) = left.trim().split_once(' ')?;
    Some([from, label, to])
}

/// `R(p, r) = regex` or `(p, r): regex`.
fn split_paired(line: &str) -> Option<[&str; 3]> {
    let (left, label) = line.split_once([':', '='])?;
    let pair = enclosed(left.trim_start_matches(char::is_alphabetic), '(', ')')?;
    let (from, to) = pair.split_once(',')?;
    Some([from, label, to])
}

/// The text of the final regex, unless the line is a remark.
fn result_in(line: &str) -> Option<&str> {
    match keyed(line) {
        None => Some(line),
        Some((label, value)) if value.is_empty() || Keyword::Frame.is_stem_of(&label) => None,
        Some((_, value)) => Some(value),
    }
}
