//! Diagrams whose labels are a PDA's moves.
//!
//! A picture cannot say what starts on the stack. A usual marker that nothing pushes is taken for
//! it, and any other symbol that is popped but never pushed is a doubt.

use super::moves::{self, Move};
use super::{Line, check_inputs, inputs, refusal};
use crate::code::Code;
use crate::notation::automaton::Draft;
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::{Diagnostic, Format, Parsed, Pushdown, Reader, Severity};
use crate::phrase::quoted;

/// Within a stack word, these are likelier to mean "any" or "nothing" than to be symbols.
const UNLIKELY_SYMBOLS: &str = "ελΓΣ*?\\{}^=≠∈";

pub(super) fn is_used(reader: &Reader, lines: &[Line]) -> bool {
    let is_marker = |field: &str| {
        field.starts_with(|c: char| c.is_uppercase() || "$#⊥".contains(c))
            && reader.alphabet.find(field).is_none()
    };
    let mut all_are_moves = !lines.is_empty();
    let mut has_marker = false;
    for line in lines {
        let Some(moves) = moves::read(&line.text) else {
            all_are_moves = false;
            continue;
        };
        let has_symbol_for_sign = line
            .text
            .contains(|c| matches!(c, '/' | ';' | '|') && reader.alphabet.uses(c));
        if !has_symbol_for_sign && moves.iter().any(|step| !step.could_be_list) {
            return true;
        }
        has_marker |= moves
            .iter()
            .any(|step| is_marker(step.pop) || is_marker(step.push));
    }
    all_are_moves && (has_marker || reader.settings.expected == Some(Format::Pda))
}

pub(super) fn read(
    reader: &Reader,
    states: Draft,
    lines: &[Line],
    advice: &str,
) -> Parsed<Pushdown> {
    let mut draft = PushdownDraft::default();
    draft.states = states;
    // An input symbol with a long name is one symbol on the stack too.
    let input_names = reader.alphabet.names().iter().map(String::as_str);
    draft.declare_stack(input_names.filter(|name| name.chars().count() > 1));
    let mut steps = Vec::new();
    for line in lines {
        let Some(moves) = moves::read(&line.text) else {
            let text = format!(
                "the label {} could not be read; write each move as `a, X -> YX` on a line of its \
                own: input, pop, then push",
                quoted(&line.text)
            );
            return Err(refusal(reader, line.written, text));
        };
        for step in moves {
            check_inputs(reader, step.input, line.written)?;
            steps.push((line, step));
        }
    }
    for (line, step) in steps {
        add_move(reader, &mut draft, line, &step)?;
    }

    let bottom = draft.implied_bottom();
    if let Some(name) = bottom {
        let text = format!("the stack was taken to start with {}", quoted(name));
        reader.report(Diagnostic::error(Code::StackBottom, text, None).at(Severity::Note));
    }
    let pushdown = draft.finish(reader, bottom, advice)?;
    if let Some(name) = never_pushed(&pushdown) {
        let text = format!(
            "{} is popped but never pushed; if it starts on the stack, call it `Z`",
            quoted(name)
        );
        reader.report(Diagnostic::error(Code::StackBottom, text, None).at(Severity::Doubt));
    }
    Ok(pushdown)
}

fn add_move(reader: &Reader, draft: &mut PushdownDraft, line: &Line, step: &Move) -> Parsed<()> {
    let transition = Transition {
        from: line.from,
        labels: inputs(reader, step.input, line.written)?,
        pop: stack_word(reader, draft, step.pop, line.written),
        push: stack_word(reader, draft, step.push, line.written),
        to: line.to,
    };
    draft.add(reader, &transition, line.written)
}

fn stack_word(reader: &Reader, draft: &mut PushdownDraft, text: &str, written: &str) -> Vec<usize> {
    // The reader takes `e` for ε in either case, but `E` is a likely stack symbol.
    if text == "-" || (reader.is_epsilon(text) && text != "E") {
        return Vec::new();
    }
    let is_unlikely = |c: char| UNLIKELY_SYMBOLS.contains(c) && !reader.alphabet.uses(c);
    let is_word = |word: &str| {
        word.len() > 2
            && word.chars().all(|c| c.is_ascii_lowercase())
            && reader.alphabet.split(word).is_none()
    };
    if text.contains(is_unlikely) || text.split(['(', ' ']).any(is_word) {
        let message = format!(
            "each character of {} was read as a stack symbol",
            quoted(text)
        );
        reader.doubt(written, message);
    }
    draft.typed_stack_word(text)
}

fn never_pushed(pushdown: &Pushdown) -> Option<&str> {
    let pda = &pushdown.pda;
    let mut can_appear = vec![false; pda.stack_symbols];
    if let Some(bottom) = pda.bottom {
        can_appear[bottom] = true;
    }
    for step in &pda.moves {
        for &symbol in &step.push {
            // Putting a symbol back does not bring it onto the stack.
            can_appear[symbol] |= step.pop.last() != Some(&symbol);
        }
    }
    let mut popped = pda.moves.iter().flat_map(|step| &step.pop);
    let symbol = popped.find(|&&symbol| !can_appear[symbol])?;
    Some(&pushdown.stack_names[*symbol])
}
