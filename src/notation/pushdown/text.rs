//! Typed PDAs.
//!
//! ```text
//! pda = { fact | moves }
//! ```
//!
//! The facts are a finite automaton's, with `stack: X Y Z` and `bottom: Z` besides. `moves.rs` has
//! the forms of a move. Recovery rules:
//! - *Input on the stack.* `p a, ε -> p, a` may be a finite automaton's arrow to two states. It is
//!   a move if most lines have that form, and one would lead to ε or to a word that is no state.
//! - *Remark.* A sentence that is no move is skipped with a note.
//! - *Push before target.* In `p a, X -> YX, q` the two are swapped, if only the second is a state.
//! - *Implied bottom.* If no fact names the bottom, a marker such as `Z` or `$` that nothing pushes
//!   is taken for it, with a note.

use rustc_hash::FxHashSet;

use super::Pushdown;
use super::draft::{PushdownDraft, Transition};
use super::moves::{WrittenMove, moves};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::automaton::facts::Facts;
use crate::notation::automaton::keys::Key;
use crate::notation::automaton::scan::third_word_is_arrow;
use crate::notation::automaton::{canonical, doubts, labels, table};
use crate::notation::{Diagnostic, Parsed, Reader, Severity, grammar, unknown};
use crate::phrase::quoted;
use crate::theory::State;

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    if lines.last().is_some_and(|line| is_plain_arrow(line)) {
        return false;
    }
    let facts = Facts::read(reader, lines);
    if !facts.names(Key::Start) && grammar::recognises(lines) {
        return false;
    }
    if facts.stack.is_some() {
        return true;
    }
    let by_line: Vec<_> = facts
        .rest
        .iter()
        .filter_map(|line| moves(reader, line))
        .collect();
    let written_moves: Vec<_> = by_line.iter().flatten().collect();
    // No finite automaton has a bottom, so that line settles moves that could be either. But
    // `z: 0 -> p` is an arrow from the state z, and `start symbol: p` may name the start state.
    let is_one_name = |name: &str| !name.contains([' ', ',', '>']);
    let has_bottom = facts.bottom.is_some_and(is_one_name) && !facts.starts.is_empty();
    let is_move = |written: &&WrittenMove| has_bottom || !written.could_be_arrow;
    if written_moves.iter().any(is_move) {
        // The corner `state ↓ input -> 0 1` has the shape of a move.
        return table::find(reader, lines).is_none();
    }
    let statements = facts.rest.iter().filter(|line| !reader.is_sentence(line));
    !by_line.is_empty()
        && by_line.len() * 2 > statements.count()
        && pushes_input(reader, &facts, &written_moves)
}

/// The second half of the rule *input on the stack*.
fn pushes_input(reader: &Reader, facts: &Facts, moves: &[&WrittenMove]) -> bool {
    let lists = facts
        .starts
        .iter()
        .chain(&facts.accepting)
        .chain(&facts.states);
    let listed = lists.flat_map(|list| reader.members(list));
    let sources = moves.iter().map(|written| written.from);
    let states: FxHashSet<_> = listed.chain(sources).map(canonical).collect();
    let inputs: FxHashSet<_> = moves.iter().map(|written| written.read).collect();
    let is_stack_word = |text: &str| {
        let is_word = inputs.contains(text) || reader.alphabet.split(text).is_some();
        (is_word || means_nothing(reader, text)) && !states.contains(&canonical(text))
    };
    moves
        .iter()
        .any(|written| is_stack_word(written.push) || is_stack_word(written.to))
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
        .filter(|&name| !means_nothing(reader, name) && !Keyword::Nothing.is(name));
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
    let all_moves = find_moves(reader, &facts.rest, &mut draft);
    let has_moves = !all_moves.is_empty();
    for found in all_moves {
        reader.recover(add_move(reader, &mut draft, found));
    }

    facts.apply_to_known_states(reader, &mut draft.states);
    doubts::check(reader, &draft.states, has_moves)?;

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
            reader.count_line_read();
            for written in moves {
                let from = draft.states.state(reader, written.from);
                found.push(FoundMove {
                    from,
                    written,
                    line,
                });
            }
        } else if reader.is_sentence(line) {
            reader.skip_prose(line);
        } else {
            let message = "this line could not be read; write a move as `p a, X -> q, YX`: state, \
                input, pop, then state and push";
            reader.report_unread(reader.error(Code::Syntax, line, message));
        }
    }
    found
}

fn add_move(reader: &Reader, draft: &mut PushdownDraft, found: FoundMove) -> Parsed<()> {
    let mut written = found.written;
    if draft.states.find(written.to).is_none() && draft.states.find(written.push).is_some() {
        std::mem::swap(&mut written.to, &mut written.push);
    }
    for text in [written.pop, written.push] {
        let refusal =
            unknown::unknown_command(reader, text).or_else(|| unknown::ellipsis(reader, text));
        refusal.map_or(Ok(()), Err)?;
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
