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
//! - *Starred target.* A `*` after the targets makes them accepting. One after a label is a star.
//! - *Empty label.* `p, -> q` and `p -> q :` read ε, with a doubt.
//! - *Label last.* `p q 0` is an arrow on 0, if every line is so and none can be `p 0 q`.
//! - *Label like a move.* `a, ε, a` may be a PDA's, and is a doubt.
//! - *Spaces for commas.* `p 0 -> q r` has two targets. There is a doubt if a later one is not a
//!   known state, since it may be a remark.

pub use super::arrow::drawn;

use super::arrow::{Arrow, Delta, arrows};
use super::draft::Draft;
use super::facts::Facts;
use super::keys::{Fact, Key};
use super::label::labels;
use super::marks::Marked;
use super::scan::is_symbol_or_epsilon;
use crate::code::Code;
use crate::notation::{Parsed, Reader, plain};
use crate::theory::{Regex, State};

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    let facts = Facts::read(reader, lines);
    let has_list = !facts.starts.is_empty() || !facts.accepting.is_empty();
    if has_list && lines.iter().any(|line| spells_out_start_or_accept(line)) {
        return true;
    }
    let is_arrow = |line: &&str| line.contains("->") || Delta::read(reader, line).is_some();
    let has_both = facts.names(Key::Start) && facts.names(Key::Accepting);
    (has_both && (has_list || !facts.rest.is_empty())) || facts.rest.iter().any(is_arrow)
}

/// A grammar may name its start too, but it has no accepting states.
pub fn names_accepting_states(reader: &Reader, lines: &[&str]) -> bool {
    Facts::read(reader, lines).names(Key::Accepting)
}

/// `start: p` is evidence enough for an automaton, where `S = p` is not.
fn spells_out_start_or_accept(line: &str) -> bool {
    const WORD_BYTES: usize = "init".len();
    const LINE_BYTES: usize = "init p".len();
    let starts_with_word = line[..line.ceil_char_boundary(WORD_BYTES)]
        .chars()
        .all(char::is_alphabetic);
    line.len() >= LINE_BYTES
        && starts_with_word
        && Fact::read(line).is_some_and(|fact| matches!(fact.key, Key::Start | Key::Accepting))
}

/// Reads the statements that are not facts. Each faulty one is reported, and the rest are kept.
pub fn fill(reader: &Reader, lines: &[&str], draft: &mut Draft) {
    let mut found = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        if let Some([from, label, to]) = plain::arrow(line)
            && reader.alphabet.find(label).is_some()
        {
            found.push((Arrow { from, label, to }, line));
        } else if let Some(marked) = lone_marked_state(line) {
            marked.add_to(reader, draft);
        } else if let Some(arrows) = arrows_unless_remark(reader, line) {
            found.extend(arrows.into_iter().map(|arrow| (arrow, line)));
        } else if reader.is_sentence(line) || (index == 0 && is_title(reader, line)) {
            reader.skip_prose(line);
        } else {
            let message = "this line could not be read; write an arrow as `p 0 -> q`, and states \
                as `start: p` and `accept: q, r`";
            reader.report_unread(reader.error(Code::Syntax, line, message));
        }
    }
    if has_labels_last(reader, &found) {
        for (arrow, _) in &mut found {
            std::mem::swap(&mut arrow.label, &mut arrow.to);
        }
    }

    // Sources come first, so that a target such as `{p,q}` is known to be one state's name.
    let mut sources = Vec::new();
    for (arrow, _) in &found {
        sources.push(Marked::read(arrow.from).add_to(reader, draft));
    }
    for ((arrow, line), from) in found.iter().zip(sources) {
        if has_fields_out_of_place(reader, draft, arrow, line) {
            let message = "this line has no symbol in the middle; write an arrow as `p 0 -> q`";
            reader.report_unread(reader.error(Code::Syntax, line, message));
            continue;
        }
        reader.count_line_read();
        reader.recover(add_arrow(reader, draft, from, arrow, line));
    }
}

/// The rule *label last*.
fn has_labels_last(reader: &Reader, found: &[(Arrow, &str)]) -> bool {
    let is_swapped = |(arrow, line): &(Arrow, &str)| {
        !line.contains(['>', '='])
            && is_symbol_or_epsilon(reader, arrow.to)
            && !is_symbol_or_epsilon(reader, arrow.from)
            && arrow
                .label
                .starts_with(|c: char| c.is_alphabetic() && !reader.alphabet.uses(c))
            && !reader.is_epsilon(arrow.label)
    };
    !reader.settings.inferred && found.iter().all(is_swapped)
}

/// Whether three bare words have a state where the label belongs, as another tool's arrows or the
/// rows of a transposed table do.
fn has_fields_out_of_place(reader: &Reader, draft: &Draft, arrow: &Arrow, line: &str) -> bool {
    let is_label = reader.alphabet.split(arrow.label).is_some() || reader.is_epsilon(arrow.label);
    !is_label
        && !reader.settings.inferred
        && !line.contains(['>', '='])
        && arrow.label.chars().all(char::is_alphanumeric)
        && (draft.find(arrow.label).is_some() || reader.alphabet.find(arrow.from).is_some())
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
    if reader.is_sentence(line) && !arrows.iter().all(reads_a_word) {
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
    if let Some(symbol) = reader.alphabet.find(arrow.label)
        && let Some(to) = draft.find(arrow.to)
        && plain::arrow(line).is_some()
    {
        draft.arrows(reader, from, &[Regex::Symbol(symbol)], to, line);
        return Ok(());
    }
    let labels = typed_labels(reader, arrow.label, line)?;
    if may_end_in_remark(reader, draft, arrow.to) {
        let message = "each word here was read as a state; put commas between states, and `#` \
            before a remark";
        reader.doubt(arrow.to, message);
    }

    let line = line.trim();
    for to in draft.listed_states(reader, arrow.to.trim_matches('*')) {
        draft.arrows(reader, from, &labels, to, line);
        if arrow.to.ends_with('*') {
            draft.accepting.push(to);
        }
    }
    Ok(())
}

/// The rules *empty label* and *label like a move*.
fn typed_labels(reader: &Reader, label: &str, line: &str) -> Parsed<Vec<Regex>> {
    let is_only_separator = label == "," && !reader.alphabet.uses(',') && !reader.settings.inferred;
    if label.is_empty() || is_only_separator {
        reader.doubt(
            line.trim(),
            "this arrow has no label, and was read as ε; write ε to say so",
        );
        return Ok(vec![Regex::Epsilon]);
    }
    let labels = labels(reader, label)?;
    if let [read, pop, push] = &labels[..]
        && (read == pop || read == push || pop == push)
        && !reader.has_errors()
    {
        let message = "this was read as a choice of symbols; write a PDA's move as `a, X -> YX`";
        reader.doubt(label, message);
    }
    Ok(labels)
}

/// The doubt of the rule *spaces for commas*.
fn may_end_in_remark(reader: &Reader, draft: &Draft, targets: &str) -> bool {
    if !targets.contains(' ') || targets.contains([',', '{']) {
        return false;
    }
    let words = reader.members(targets);
    words.iter().skip(1).any(|word| draft.find(word).is_none())
}
