//! How a word fares in an answer: its path, its derivation or its run.

use super::case::Case;
pub use super::factors::factors;
use crate::code::Code;
use crate::notation::{Automaton, Expression, Grammar, Model, Pushdown, write};
use crate::phrase::{counted, quoted, shortened};
use crate::question::Message;
use crate::question::message::shown;
use crate::question::runs;
use crate::theory::budget::Cost;
use crate::theory::cfg::pda::Configuration;
use crate::theory::{Alphabet, Budget, Chore, Limited, Nfa, State, Symbol, Word};

/// The most that one trace may take of an answer's effort.
const TRACE_STEPS: u64 = 5_000_000;
/// A search for a run that does not exist may never end.
const FAILED_RUN_STEPS: u64 = 200_000;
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
        // Its runs are part of its verdict.
        Model::Tm(_) => None,
        Model::Regex(expression) if accepted => {
            let parts = factors(case.text, expression, word, alphabet, budget)?;
            Some(format!("your regex matches {name} like this: {parts}"))
        }
        Model::Regex(expression) => where_matching_fails(expression, word, alphabet, budget),
        // Where a path stops inside a regex says little about why all paths fail.
        Model::Automaton(automaton) if !accepted && !automaton.regex_labels.is_empty() => None,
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
        Model::Pda(pushdown) => Some(how_far(pushdown, word, alphabet, budget)),
        // No one failed derivation shows why all of them fail.
        Model::Grammar(_) => None,
    }
}

/// The run that reads most of a rejected word.
fn how_far(
    pushdown: &Pushdown,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> String {
    let (run, is_exhaustive) = budget.capped(FAILED_RUN_STEPS, |part| {
        pushdown.pda.furthest_run(word, part)
    });
    let name = shown(word, alphabet);
    let read = run.last().map_or(0, |last| last.read);
    let outcome = match word.get(read) {
        None => format!("can read all of {name}, but then cannot accept"),
        Some(&next) => {
            let cannot = if is_exhaustive {
                "cannot read"
            } else {
                "no run was found that reads"
            };
            let next = quoted(alphabet.name(next));
            format!(
                "gets stuck on {name}: it reads {}, and {cannot} the {next} after that",
                counted(read, "symbol")
            )
        }
    };
    let run = spelled_run(&run, pushdown, word, alphabet).join(" ⊢ ");
    format!("your PDA {outcome} (state, rest of the word, stack): `{run}`")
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
        Model::Tm(turing) => runs::states(&turing.machine, word, part).ok(),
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
    let mut path = nfa.path(word, budget)?;
    // A path that is stuck inside a long label has not taken that arrow.
    let whole_length = path.len();
    while path
        .pop_if(|&mut last| automaton.is_hidden(nfa.arrows[last].to))
        .is_some()
    {}
    let is_cut = path.len() < whole_length;
    let mut state = start_of(nfa, &path).unwrap_or(State::FIRST);
    let mut text = names[state].clone();
    let mut label = Word::new();
    for &index in &path {
        let arrow = nfa.arrows[index];
        label.extend(arrow.label);
        state = arrow.to;
        if !automaton.is_hidden(state) {
            text += &format!(" -{}-> {}", alphabet.show(&label), names[state]);
            label.clear();
        }
    }
    let others = if nfa.is_deterministic() {
        ""
    } else {
        "; no other path does better"
    };
    let rest = &word[symbols_read(nfa, &path)..];
    let ending = match rest.first() {
        Some(_) if is_cut => {
            let rest = shown(rest, alphabet);
            format!("has no arrow whose whole label fits what is left, {rest}{others}")
        }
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
        Model::Regex(_) | Model::Automaton(_) | Model::Tm(_) => Ok(Vec::new()),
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
        if !grammar.has_hidden(&form) {
            texts.push(write::form(&form, grammar, alphabet));
        }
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
    Ok(spelled_run(&run, pushdown, word, alphabet))
}

fn spelled_run(
    run: &[Configuration],
    pushdown: &Pushdown,
    word: &[Symbol],
    alphabet: &Alphabet,
) -> Vec<String> {
    let mut texts = Vec::new();
    for moment in run
        .iter()
        .filter(|moment| !pushdown.states.is_hidden(moment.state))
    {
        let state = &pushdown.states.names[moment.state];
        let rest = alphabet.show(&word[moment.read..]);
        let stack = write::stack(&moment.stack, pushdown);
        texts.push(format!("({state}, {rest}, {stack})"));
    }
    texts
}
