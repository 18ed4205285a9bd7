//! How a word fares in an answer: its path, its derivation or its run.

use super::case::Case;
pub use super::factors::factors;
use crate::code::Code;
use crate::notation::{Automaton, Expression, Grammar, Model, Pushdown, write};
use crate::phrase::{quoted, shortened};
use crate::question::Message;
use crate::question::message::shown;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Chore, Limited, Nfa, State, Symbol};

/// The most that one trace may take of an answer's effort.
const TRACE_STEPS: u64 = 5_000_000;
const LONGEST_WORD: usize = 40;
const LONGEST_TEXT: usize = 1_200;

/// The hint that follows the counterexample through the answer.
pub(super) fn explain(case: &Case, budget: &mut Budget) -> Option<Message> {
    // A longer path would not fit on a line, and nobody would trace it by hand.
    if case.counterexample.word.len() > LONGEST_WORD {
        return None;
    }
    let text = budget.capped(TRACE_STEPS, |part| explanation(case, part))?;
    Some(Message::hint(Code::Trace, shortened(&text, LONGEST_TEXT)))
}

fn explanation(case: &Case, budget: &mut Budget) -> Option<String> {
    let alphabet = case.alphabet;
    let word = &case.counterexample.word;
    let accepted = case.counterexample.accepted;
    let name = shown(word, alphabet);
    match case.model {
        Model::Regex(expression) if accepted => {
            let parts = factors(case.text, expression, word, alphabet, budget)?;
            Some(format!("your regex matches {name} like this: {parts}"))
        }
        Model::Regex(expression) => where_matching_fails(expression, word, alphabet, budget),
        Model::Automaton(automaton) => {
            let path = path(automaton, word, alphabet, budget).ok()?;
            Some(format!("the path of {name} in your automaton is {path}"))
        }
        Model::Grammar(grammar) if accepted => {
            let forms = sentential_forms(grammar, word, alphabet, budget).ok()?;
            let derivation = forms.join(" => ");
            Some(format!("your grammar derives {name}: `{derivation}`"))
        }
        Model::Pda(pushdown) if accepted => {
            let configurations = configurations(pushdown, word, alphabet, budget).ok()?;
            let run = configurations.join(" ⊢ ");
            Some(format!(
                "your PDA accepts {name} by this run (state, rest of the word, stack): `{run}`"
            ))
        }
        // No one failed derivation or run shows why all of them fail.
        Model::Grammar(_) | Model::Pda(_) => None,
    }
}

fn where_matching_fails(
    expression: &Expression,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Option<String> {
    if word.is_empty() {
        return None;
    }
    // Once it is trimmed, whatever the automaton can read is the start of some match.
    let nfa = expression.regex.to_nfa(alphabet.len()).trimmed();
    let read = symbols_read(&nfa, &nfa.path(word, budget).ok()?);
    Some(if read < word.len() {
        let prefix = shown(&word[..=read], alphabet);
        format!("nothing that your regex matches starts with {prefix}")
    } else {
        let name = shown(word, alphabet);
        format!("your regex can read all of {name}, but cannot stop there")
    })
}

/// [`states_within`] for a tool, which has no answer's effort to draw on.
pub fn states(model: &Model, word: &[Symbol], accepted: bool) -> Option<Vec<State>> {
    states_within(model, word, accepted, &mut Chore::Trace.budget())
}

/// The states that the word passes: on an accepting path, or else on one that reads most of it.
pub fn states_within(
    model: &Model,
    word: &[Symbol],
    accepted: bool,
    budget: &mut Budget,
) -> Option<Vec<State>> {
    budget.capped(TRACE_STEPS, |part| match model {
        Model::Automaton(Automaton { nfa, .. }) => {
            let path = nfa.path(word, part).ok()?;
            let mut states = vec![start_of(nfa, &path)?];
            states.extend(path.iter().map(|&arrow| nfa.arrows[arrow].to));
            Some(states)
        }
        Model::Pda(pushdown) if accepted => {
            let run = pushdown.pda.run(word, part).ok()??;
            Some(run.iter().map(|moment| moment.state).collect())
        }
        Model::Pda(_) | Model::Regex(_) | Model::Grammar(_) => None,
    })
}

/// `p -0-> q -1-> r`, and how it ends.
pub fn path(
    automaton: &Automaton,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<String> {
    let Automaton { nfa, names, .. } = automaton;
    let path = nfa.path(word, budget)?;
    let mut state = start_of(nfa, &path).unwrap_or(State::FIRST);
    let mut text = names[state].clone();
    for &index in &path {
        let arrow = nfa.arrows[index];
        let label = write::label(arrow.label, alphabet);
        state = arrow.to;
        text += &format!(" -{label}-> {}", names[state]);
    }
    let others = if nfa.is_deterministic() {
        ""
    } else {
        "; no other path does better"
    };
    let ending = match word.get(symbols_read(nfa, &path)) {
        Some(&next) => format!("has no arrow on {}{others}", quoted(alphabet.name(next))),
        None if nfa.accepting[state] => "is accepting".to_owned(),
        None => format!("is not accepting{others}"),
    };
    Ok(format!("`{text}`, and `{}` {ending}", names[state]))
}

/// A path of no arrows may be at any start state, so an accepting one is preferred.
fn start_of(nfa: &Nfa, path: &[usize]) -> Option<State> {
    if let Some(&first) = path.first() {
        return Some(nfa.arrows[first].from);
    }
    let starts = nfa.starts.iter().copied();
    starts.max_by_key(|&start| nfa.accepting[start])
}

fn symbols_read(nfa: &Nfa, path: &[usize]) -> usize {
    let labels = path.iter().filter_map(|&arrow| nfa.arrows[arrow].label);
    labels.count()
}

/// The sentential forms or the configurations by which an accepted word is accepted.
pub fn steps(
    model: &Model,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    match model {
        Model::Grammar(grammar) => sentential_forms(grammar, word, alphabet, budget),
        Model::Pda(pushdown) => configurations(pushdown, word, alphabet, budget),
        Model::Regex(_) | Model::Automaton(_) => Ok(Vec::new()),
    }
}

fn sentential_forms(
    grammar: &Grammar,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    let derivations = grammar.cfg.derivations(word, budget)?;
    let first = derivations.into_iter().next().unwrap_or_default();
    let mut texts = Vec::new();
    for form in grammar.cfg.forms(&first, budget)? {
        texts.push(write::form(&form, grammar, alphabet));
    }
    Ok(texts)
}

fn configurations(
    pushdown: &Pushdown,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    let run = pushdown.pda.run(word, budget)?.unwrap_or_default();
    // Each configuration spells out the rest of the word.
    budget.spend(Cost::of(run.len()) * word.len())?;
    let mut texts = Vec::new();
    for moment in run {
        let state = &pushdown.states.names[moment.state];
        let rest = alphabet.show(&word[moment.read..]);
        let stack = write::stack(&moment.stack, pushdown);
        texts.push(format!("({state}, {rest}, {stack})"));
    }
    Ok(texts)
}
