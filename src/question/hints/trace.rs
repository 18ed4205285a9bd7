//! How a word fares in an answer: its path, its derivation or its run.

use crate::code::Code;
use crate::notation::regex::{Token, build::build};
use crate::notation::{Automaton, Expression, Grammar, Limits, Model, write};
use crate::phrase::{quoted, shortened};
use crate::question::Message;
use crate::question::message::shown;
use crate::theory::{Alphabet, Budget, Item, Limited, State, Symbol};

const STEPS: u64 = 5_000_000;
const LONGEST_WORD: usize = 40;

pub fn explain(
    answer: &str,
    model: &Model,
    word: &[Symbol],
    accepted: bool,
    alphabet: &Alphabet,
) -> Option<Message> {
    let budget = &mut Budget::new(if word.len() <= LONGEST_WORD {
        STEPS
    } else {
        return None;
    });
    let name = shown(word, alphabet);
    let text = match model {
        Model::Regex(expression) if accepted => {
            format!(
                "your regex matches {name} like this: {}",
                factors(answer, expression, word, alphabet, budget)?
            )
        }
        Model::Regex(expression) => {
            let nfa = expression.regex.to_nfa(alphabet.len()).trimmed();
            let read = nfa
                .path(word, budget)
                .ok()?
                .iter()
                .filter(|&&arrow| nfa.arrows[arrow].label.is_some())
                .count();
            match word.get(read) {
                Some(_) => format!(
                    "nothing that your regex matches starts with {}",
                    shown(&word[..=read], alphabet)
                ),
                None if word.is_empty() => return None,
                None => format!("your regex can read all of {name}, but cannot stop there"),
            }
        }
        Model::Automaton(automaton) => {
            format!(
                "the path of {name} in your automaton is {}",
                path(automaton, word, alphabet, budget).ok()?
            )
        }
        _ if !accepted => return None,
        Model::Grammar(_) => {
            format!(
                "your grammar derives {name}: `{}`",
                steps(model, word, alphabet, budget).ok()?.join(" => ")
            )
        }
        Model::Pda(_) => format!(
            "your PDA accepts {name} by this run (state, rest of the word, stack): `{}`",
            steps(model, word, alphabet, budget).ok()?.join(" ⊢ ")
        ),
    };
    Some(Message::hint(Code::Trace, shortened(&text, 1_200)))
}

/// The states that the word passes: on an accepting path, or else on one that reads most of it.
pub fn states(model: &Model, word: &[Symbol], accepted: bool) -> Option<Vec<State>> {
    let budget = &mut Budget::new(STEPS);
    match model {
        Model::Automaton(Automaton { nfa, .. }) => {
            let path = nfa.path(word, budget).ok()?;
            let start = path.first().map_or_else(
                || {
                    nfa.starts
                        .iter()
                        .copied()
                        .max_by_key(|&start| nfa.accepting[start])
                },
                |&first| Some(nfa.arrows[first].from),
            )?;
            Some(
                [start]
                    .into_iter()
                    .chain(path.iter().map(|&arrow| nfa.arrows[arrow].to))
                    .collect(),
            )
        }
        Model::Pda(pushdown) if accepted => Some(
            pushdown
                .pda
                .run(word, budget)
                .ok()??
                .iter()
                .map(|now| now.state)
                .collect(),
        ),
        _ => None,
    }
}

/// `p -0-> q -1-> r`, and how it ends.
pub fn path(
    automaton: &Automaton,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<String> {
    let (nfa, names) = (&automaton.nfa, &automaton.names);
    let arrows: Vec<_> = nfa
        .path(word, budget)?
        .into_iter()
        .map(|index| nfa.arrows[index])
        .collect();
    let start = arrows
        .first()
        .map(|arrow| arrow.from)
        .or(nfa
            .starts
            .iter()
            .copied()
            .max_by_key(|&start| nfa.accepting[start]))
        .unwrap_or(State::FIRST);
    let steps: String = arrows
        .iter()
        .map(|arrow| {
            format!(
                " -{}-> {}",
                write::label(arrow.label, alphabet),
                names[arrow.to]
            )
        })
        .collect();
    let (end, read) = (
        arrows.last().map_or(start, |arrow| arrow.to),
        arrows.iter().filter(|arrow| arrow.label.is_some()).count(),
    );
    let others = if nfa.is_deterministic() {
        ""
    } else {
        "; no other path does better"
    };
    let ending = match word.get(read) {
        Some(&next) => format!("has no arrow on {}{others}", quoted(alphabet.name(next))),
        None if nfa.accepting[end] => "is accepting".to_owned(),
        None => format!("is not accepting{others}"),
    };
    Ok(format!(
        "`{}{steps}`, and `{}` {ending}",
        names[start], names[end]
    ))
}

/// The sentential forms or the configurations by which an accepted word is accepted.
pub fn steps(
    model: &Model,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    Ok(match model {
        Model::Grammar(grammar) => {
            let derivation = grammar
                .cfg
                .derivations(word, budget)?
                .into_iter()
                .next()
                .unwrap_or_default();
            grammar
                .cfg
                .forms(&derivation, budget)?
                .iter()
                .map(|form| write::form(form, grammar, alphabet))
                .collect()
        }
        Model::Pda(pushdown) => {
            let run = pushdown.pda.run(word, budget)?.unwrap_or_default();
            budget.spend(run.len() * word.len())?;
            run.iter()
                .map(|now| {
                    format!(
                        "({}, {}, {})",
                        pushdown.states.names[now.state],
                        alphabet.show(&word[now.read..]),
                        write::stack(&now.stack, pushdown)
                    )
                })
                .collect()
        }
        _ => Vec::new(),
    })
}

/// A parse tree in brackets: `S[a S[ε] b]`.
pub fn tree(grammar: &Grammar, derivation: &[usize], alphabet: &Alphabet) -> String {
    let (mut text, mut rules, mut pending) = (
        String::new(),
        derivation.iter().take(500),
        vec![Some(Item::Variable(0))],
    );
    while let Some(item) = pending.pop() {
        text.extend((item.is_some() && !text.is_empty() && !text.ends_with('[')).then_some(' '));
        match item {
            None => text.push(']'),
            Some(Item::Terminal(symbol)) => text.push_str(alphabet.name(symbol)),
            Some(Item::Variable(variable)) => {
                let Some(&rule) = rules.next() else {
                    return text + "…";
                };
                let body = &grammar.cfg.rules[rule].body;
                text += &format!(
                    "{}[{}",
                    grammar.names[variable],
                    if body.is_empty() {
                        alphabet.epsilon()
                    } else {
                        ""
                    }
                );
                pending.extend(
                    [None]
                        .into_iter()
                        .chain(body.iter().rev().copied().map(Some)),
                );
            }
        }
    }
    text
}

/// Which part of the word each outermost factor takes, in the first alternative that matches.
pub fn factors(
    answer: &str,
    expression: &Expression,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Option<String> {
    let spelling = &expression.spelling;
    let (mut alternatives, mut depth) = (vec![Vec::<std::ops::Range<usize>>::new()], 0);
    for (at, &token) in spelling.tokens.iter().enumerate() {
        match token {
            Token::Union if depth == 0 => alternatives.push(Vec::new()),
            Token::Dot if depth == 0 => {}
            _ if depth == 0 && !matches!(token, Token::Repeat(..)) => {
                alternatives.last_mut()?.push(at..at + 1)
            }
            _ => alternatives.last_mut()?.last_mut()?.end = at + 1,
        }
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
    }
    alternatives.iter().find_map(|factors| {
        // For each place in the word that the factors so far can reach, the cuts that lead there.
        let mut cuts: Vec<Option<Vec<usize>>> = (0..=word.len())
            .map(|place| (place == 0).then(|| vec![0]))
            .collect();
        for factor in factors {
            let nfa = build(
                &spelling.tokens[factor.clone()],
                spelling,
                alphabet.len(),
                &Limits::default(),
            )
            .ok()?
            .to_nfa(alphabet.len());
            let (mut simulator, mut next) = (nfa.simulator(), vec![None; cuts.len()]);
            for (start, before) in cuts
                .iter()
                .enumerate()
                .filter_map(|(start, before)| Some((start, before.as_ref()?)))
            {
                let mut states = simulator.closure(&nfa.starts);
                for (end, slot) in next.iter_mut().enumerate().skip(start) {
                    budget.spend(simulator.take_work() + before.len()).ok()?;
                    if nfa.accepts_any(&states) {
                        *slot = Some([&before[..], &[end]].concat());
                    }
                    states = word
                        .get(end)
                        .map(|&symbol| simulator.step(&states, symbol))
                        .unwrap_or_default();
                }
            }
            cuts = Some(next).filter(|next| next.iter().any(Option::is_some))?;
        }
        let parts = factors
            .iter()
            .zip(
                cuts.pop()??
                    .windows(2)
                    .map(|cut| alphabet.show(&word[cut[0]..cut[1]]))
                    .collect::<Vec<_>>(),
            )
            .map(|(factor, taken)| {
                Some(format!(
                    "{} takes {taken}",
                    quoted(answer.get(
                        spelling.spans[factor.start].start..spelling.spans[factor.end - 1].end
                    )?)
                ))
            });
        Some(parts.collect::<Option<Vec<_>>>()?.join(", then ")).filter(|text| !text.is_empty())
    })
}
