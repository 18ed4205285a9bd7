//! PDAs, a move a line, in the form `p a, X -> q, YX`.

use super::automaton::start_and_accept;
use super::symbols::{alphabet_line, label};
use crate::notation::Pushdown;
use crate::theory::Alphabet;
use crate::theory::cfg::pda::Move;

/// The stack's symbols and its bottom are always stated, so that the reader has nothing to guess.
pub fn pushdown(pushdown: &Pushdown, alphabet: &Alphabet) -> String {
    let pda = &pushdown.pda;
    let bottom = match pda.bottom {
        Some(symbol) => &pushdown.stack_names[symbol],
        None => "none",
    };
    let mut text = alphabet_line(alphabet, pda.moves.iter().filter_map(|step| step.read));
    text += &start_and_accept(&pushdown.states.names, &[pda.start], &pda.accepting);
    text += &format!("stack: {}\n", pushdown.stack_names.join(" "));
    text += &format!("bottom: {bottom}\n");
    for step in &pda.moves {
        text += &pda_move(step, pushdown, alphabet);
        text.push('\n');
    }
    text
}

pub fn pda_move(step: &Move, pushdown: &Pushdown, alphabet: &Alphabet) -> String {
    let from = &pushdown.states.names[step.from];
    let to = &pushdown.states.names[step.to];
    let read = label(step.read, alphabet);
    let pop = stack(&step.pop, pushdown);
    let push = stack(&step.push, pushdown);
    format!("{from} {read}, {pop} -> {to}, {push}")
}

/// Stack symbols in the order given, with spaces where names are longer than a letter.
pub fn stack(symbols: &[usize], pushdown: &Pushdown) -> String {
    if symbols.is_empty() {
        return "ε".to_owned();
    }
    let all_names = &pushdown.stack_names;
    let is_compact = all_names.iter().all(|name| name.chars().count() == 1);
    let names: Vec<_> = symbols
        .iter()
        .map(|&symbol| all_names[symbol].as_str())
        .collect();
    names.join(if is_compact { "" } else { " " })
}
