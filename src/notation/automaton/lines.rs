//! Automata written an arrow a line, in δ notation, or as a five-tuple.
//!
//! ```text
//! automaton = { fact | marked | arrows }
//! ```
//!
//! `facts.rs` reads the facts (`start: p`), `marks.rs` a marked state (`-> p`, `* q`), and
//! `arrow.rs` has the forms of an arrow. Recovery rules:
//! - *Remark.* A sentence is skipped with a note, unless it reads as arrows on the alphabet.
//! - *Title.* So is a first line of words that is no arrow.
//! - *Starred target.* A `*` at the end of a line makes its targets accepting.
//! - *Spaces for commas.* `p 0 -> q r` has two targets. There is a doubt if a later one is not a
//!   known state, since it may be a remark.

pub use super::arrow::drawn;

use super::arrow::{Arrow, Delta, arrows};
use super::draft::Draft;
use super::facts::Facts;
use super::keys::{Fact, Key};
use super::label::labels;
use super::marks::Marked;
use crate::code::Code;
use crate::notation::{Parsed, Reader};
use crate::theory::State;

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    if lines.iter().any(|line| spells_out_start_or_accept(line)) {
        return true;
    }
    let facts = Facts::read(reader, lines);
    let is_arrow = |line: &&str| line.contains("->") || Delta::read(reader, line).is_some();
    (!facts.starts.is_empty() && !facts.accepting.is_empty()) || facts.rest.iter().any(is_arrow)
}

/// A grammar may name its start too, but it has no accepting states.
pub fn names_accepting_states(reader: &Reader, lines: &[&str]) -> bool {
    !Facts::read(reader, lines).accepting.is_empty()
}

/// `start: p` is evidence enough for an automaton, where `S = p` is not.
fn spells_out_start_or_accept(line: &str) -> bool {
    const WORD_BYTES: usize = "init".len();
    const LINE_BYTES: usize = "init p".len();
    let starts_with_word = line
        .get(..WORD_BYTES)
        .is_some_and(|start| start.chars().all(char::is_alphabetic));
    line.len() >= LINE_BYTES
        && starts_with_word
        && Fact::read(line).is_some_and(|fact| matches!(fact.key, Key::Start | Key::Accepting))
}

/// Reads the statements that are not facts. Each faulty one is reported, and the rest are kept.
pub fn fill(reader: &Reader, lines: &[&str], draft: &mut Draft) {
    let mut found = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        if let Some(marked) = lone_marked_state(line) {
            marked.add_to(reader, draft);
        } else if let Some(arrows) = arrows_unless_remark(reader, line) {
            found.extend(arrows.into_iter().map(|arrow| (arrow, line)));
        } else if reader.is_prose(line) || (index == 0 && is_title(reader, line)) {
            reader.skip_prose(line);
        } else {
            let message = "this line could not be read; write an arrow as `p 0 -> q`, and states \
                as `start: p` and `accept: q, r`";
            reader.report(reader.error(Code::Syntax, line, message));
        }
    }

    // Sources come first, so that a target such as `{p,q}` is known to be one state's name.
    let mut sources = Vec::new();
    for (arrow, _) in &found {
        sources.push(Marked::read(arrow.from).add_to(reader, draft));
    }
    for ((arrow, line), from) in found.iter().zip(sources) {
        reader.recover(add_arrow(reader, draft, from, arrow, line));
    }
}

/// `-> p` or `* q` on a line of its own.
fn lone_marked_state(line: &str) -> Option<Marked<'_>> {
    let marked = Marked::read(line);
    let is_one_name = !marked.name.is_empty() && !marked.name.contains([' ', '>', ',']);
    (marked.has_marks() && is_one_name).then_some(marked)
}

/// Any three words have the shape of `p 0 q`, so a sentence must also have labels that fit.
fn arrows_unless_remark<'t>(reader: &Reader, line: &'t str) -> Option<Vec<Arrow<'t>>> {
    let arrows = arrows(reader, line)?;
    let reads_a_word = |arrow: &Arrow| reader.alphabet.split(arrow.label).is_some();
    if reader.is_prose(line) && !arrows.iter().all(reads_a_word) {
        return None;
    }
    Some(arrows)
}

fn is_title(reader: &Reader, line: &str) -> bool {
    line.split_whitespace().all(|word| {
        word.len() > 1
            && word.chars().all(char::is_alphabetic)
            && reader.alphabet.find(word).is_none()
    })
}

fn add_arrow(
    reader: &Reader,
    draft: &mut Draft,
    from: State,
    arrow: &Arrow,
    line: &str,
) -> Parsed<()> {
    if arrow.to.is_empty() {
        let message = "this arrow leads nowhere; name the state it goes to";
        return Err(reader.error(Code::Syntax, line, message));
    }
    let labels = labels(reader, arrow.label)?;
    if may_end_in_remark(reader, draft, arrow.to) {
        let message = "each word here was read as a state; put commas between states, and `#` \
            before a remark";
        reader.doubt(arrow.to, message);
    }

    let line = line.trim();
    for to in draft.listed_states(reader, arrow.to.trim_matches('*')) {
        draft.arrows(reader, from, &labels, to, line);
        if line.ends_with('*') {
            draft.accepting.push(to);
        }
    }
    Ok(())
}

/// The doubt of the rule *spaces for commas*.
fn may_end_in_remark(reader: &Reader, draft: &Draft, targets: &str) -> bool {
    if !targets.contains(' ') || targets.contains([',', '{']) {
        return false;
    }
    let words = reader.members(targets);
    words.iter().skip(1).any(|word| draft.find(word).is_none())
}
