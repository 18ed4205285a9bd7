//! Typed PDAs.
//!
//! ```text
//! pda = { fact | moves }
//! ```
//!
//! The facts are a finite automaton's, with `stack: X Y Z` and `bottom: Z` besides. `moves.rs` has
//! the forms of a move. Recovery rules:
//! - *Remark.* A sentence that is no move is skipped with a note.
//! - *Push before target.* In `p a, X -> YX, q` the two are swapped, if only the second is a state.
//! - *Implied bottom.* If no fact names the bottom, a marker such as `Z` or `$` that nothing pushes
//!   is taken for it, with a note.

use super::Pushdown;
use super::draft::{PushdownDraft, Transition};
use super::moves::{WrittenMove, moves};
use crate::code::Code;
use crate::notation::automaton::facts::Facts;
use crate::notation::automaton::labels;
use crate::notation::automaton::scan::third_word_is_arrow;
use crate::notation::{Diagnostic, Parsed, Reader, Severity, grammar};
use crate::phrase::quoted;
use crate::theory::State;

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    if lines.last().is_some_and(|line| is_plain_arrow(line)) {
        return false;
    }
    let facts = Facts::read(reader, lines);
    if facts.starts.is_empty() && grammar::recognises(lines) {
        return false;
    }
    let mut written_moves = facts
        .rest
        .iter()
        .filter_map(|line| moves(reader, line))
        .flatten();
    // No finite automaton has a bottom, so that line settles moves that could be either. But
    // `z: 0 -> p` is an arrow from the state z, and `start symbol: p` may name the start state.
    let is_one_name = |name: &str| !name.contains([' ', ',', '>']);
    let has_bottom = facts.bottom.is_some_and(is_one_name) && !facts.starts.is_empty();
    facts.stack.is_some() || written_moves.any(|written| has_bottom || !written.could_be_arrow)
}

/// Exactly `p 0 -> q`. This is a quick way out for the commonest finite automata.
fn is_plain_arrow(line: &str) -> bool {
    const WORDS: usize = 4;
    !line.contains([',', '/']) && third_word_is_arrow(line) && line.split(' ').count() == WORDS
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Pushdown> {
    let facts = Facts::read(reader, lines);
    let stated_bottom = facts
        .bottom
        .filter(|&name| !means_nothing(reader, name) && name != "none");
    let mut draft = PushdownDraft::default();
    if let Some(names) = facts.stack {
        draft.declare_stack(reader.members(names));
    }
    draft.declare_stack(stated_bottom);
    // An input symbol with a long name is one symbol on the stack too.
    let input_names = reader.alphabet.names().iter().map(String::as_str);
    draft.declare_stack(input_names.filter(|name| name.chars().count() > 1));
    facts.apply(reader, &mut draft.states);

    // Sources come first, so that a target can be told from a push by being a known state.
    for found in find_moves(reader, &facts.rest, &mut draft) {
        reader.recover(add_move(reader, &mut draft, found));
    }

    let bottom = match facts.bottom {
        Some(_) => stated_bottom,
        None => unstated_bottom(reader, &draft)?,
    };
    draft.finish(reader, bottom, "add a line such as `start: q0`")
}

/// A move whose source is in the draft already.
struct FoundMove<'t> {
    from: State,
    written: WrittenMove<'t>,
    line: &'t str,
}

/// Each faulty line is reported, and the rest are kept.
fn find_moves<'t>(
    reader: &Reader,
    lines: &[&'t str],
    draft: &mut PushdownDraft,
) -> Vec<FoundMove<'t>> {
    let mut found = Vec::new();
    for &line in lines {
        if let Some(moves) = moves(reader, line) {
            for written in moves {
                let from = draft.states.state(reader, written.from);
                found.push(FoundMove {
                    from,
                    written,
                    line,
                });
            }
        } else if reader.is_prose(line) {
            reader.skip_prose(line);
        } else {
            let message = "this line could not be read; write a move as `p a, X -> q, YX`: state, \
                input, pop, then state and push";
            reader.report(reader.error(Code::Syntax, line, message));
        }
    }
    found
}

fn add_move(reader: &Reader, draft: &mut PushdownDraft, found: FoundMove) -> Parsed<()> {
    let mut written = found.written;
    if draft.states.find(written.to).is_none() && draft.states.find(written.push).is_some() {
        std::mem::swap(&mut written.to, &mut written.push);
    }
    let transition = Transition {
        from: found.from,
        pop: stack_word(reader, draft, written.pop),
        push: stack_word(reader, draft, written.push),
        to: draft.states.state(reader, written.to),
        labels: labels(reader, written.read)?,
    };
    draft.add(reader, &transition, found.line.trim())
}

fn stack_word(reader: &Reader, draft: &mut PushdownDraft, text: &str) -> Vec<usize> {
    if means_nothing(reader, text) && draft.find_stack_symbol(text).is_none() {
        return Vec::new();
    }
    draft.typed_stack_word(text)
}

/// The reader takes `e` for ε in either case, but `E` is a likely stack symbol.
fn means_nothing(reader: &Reader, text: &str) -> bool {
    text == "-" || (reader.is_epsilon(text) && text != "E")
}

/// The rule *implied bottom*. With no bottom at all, some move must work on an empty stack.
fn unstated_bottom(reader: &Reader, draft: &PushdownDraft) -> Parsed<Option<&'static str>> {
    if let Some(name) = draft.implied_bottom() {
        let text = format!(
            "the stack was taken to start with {}; a line `bottom: {name}` says so",
            quoted(name)
        );
        reader.report(Diagnostic::error(Code::StackBottom, text, None).at(Severity::Note));
        return Ok(Some(name));
    }
    if draft.always_pops() {
        let text = "every move pops, but the stack starts empty; name its first symbol in a line \
            such as `bottom: Z`";
        return Err(Diagnostic::error(Code::Syntax, text, None));
    }
    Ok(None)
}
