//! Thompson's construction: one start and one end for every subexpression.

use std::ops::Range;

use crate::theory::{Nfa, Regex, State};

/// What one subexpression added, innermost first.
pub struct Fragment<'a> {
    pub regex: &'a Regex,
    pub start: State,
    pub end: State,
    pub arrows: Range<usize>,
}

pub fn construct(regex: &Regex, symbols: usize) -> (Nfa, Vec<Fragment<'_>>) {
    let (mut nfa, mut fragments) = (Nfa::new(symbols), Vec::new());
    let (start, end) = build(regex, &mut nfa, &mut fragments);
    nfa.starts.push(start);
    nfa.accepting[end] = true;
    (nfa, fragments)
}

fn build<'a>(regex: &'a Regex, nfa: &mut Nfa, fragments: &mut Vec<Fragment<'a>>) -> (State, State) {
    let own_start = (!matches!(regex, Regex::Concat(_))).then(|| nfa.add_state(false));
    let parts: Vec<_> = regex
        .children()
        .iter()
        .map(|part| build(part, nfa, fragments))
        .collect();
    let first_arrow = nfa.arrows.len();
    let (start, end) = match own_start {
        Some(start) => (start, nfa.add_state(false)),
        None => (parts[0].0, parts[parts.len() - 1].1),
    };
    match regex {
        Regex::Empty => {}
        Regex::Epsilon => nfa.add_arrow(start, None, end),
        Regex::Symbol(symbol) => nfa.add_arrow(start, Some(*symbol), end),
        Regex::Concat(_) => parts
            .windows(2)
            .for_each(|pair| nfa.add_arrow(pair[0].1, None, pair[1].0)),
        Regex::Union(_) | Regex::Star(_) | Regex::Plus(_) => {
            for &(entry, exit) in &parts {
                nfa.add_arrow(start, None, entry);
                nfa.add_arrow(exit, None, end);
                if !matches!(regex, Regex::Union(_)) {
                    nfa.add_arrow(exit, None, entry);
                }
            }
            if matches!(regex, Regex::Star(_)) {
                nfa.add_arrow(start, None, end);
            }
        }
    }
    fragments.push(Fragment {
        regex,
        start,
        end,
        arrows: first_arrow..nfa.arrows.len(),
    });
    (start, end)
}
