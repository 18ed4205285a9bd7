//! Constructions whose states stand for something: a set of states, or a pair. Each row is marked by its own
//! label, so a row that exists only because of an earlier slip can still be right.

use crate::code::Code;
use crate::error::Result;
use crate::notation::automaton::canonical;
use crate::notation::{Automaton, write};
use crate::phrase::quoted;
use crate::question::Sealing;
use crate::question::credit::parts::{Marks, with_counterexamples};
use crate::question::reading::{mark_reading, read_automaton};
use crate::question::{
    Ask, Message, Question, Setup, Verdict, working::about, working::empty_table,
};
use crate::spec::options::{Options, Requirement};
use crate::theory::Effort;
use crate::theory::{Budget, Dfa, Language, Limited, State, Symbol};

pub const SUBSETS: Ask = Ask {
    name: "subset-construction",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load: load_subsets,
};
pub const PRODUCT: Ask = Ask {
    name: "product",
    keys: &["given", "other", "operation"],
    sealing: Sealing::Open(&["operation"]),
    load: load_product,
};

const MOST_ROWS: usize = 300;

type Label = Vec<State>;
type Operation = fn(bool, bool) -> bool;

const OPERATIONS: [(&str, Operation); 4] = [
    ("intersection", |a, b| a && b),
    ("union", |a, b| a || b),
    ("difference", |a, b| a && !b),
    ("symmetric-difference", |a, b| a != b),
];

enum Construction {
    Subsets(Box<Automaton>),
    /// Both automata are complete; the last state of each is the sink, called ∅, behind its missing arrows.
    Product(Box<[Automaton; 2]>, (&'static str, Operation)),
}

struct Labelled {
    construction: Construction,
    dfa: Dfa,
    labels: Vec<Label>,
}

fn load_subsets(setup: &Setup) -> Result<Box<dyn Question>> {
    load(
        setup,
        Construction::Subsets(setup.automaton("given")?.0.into()),
    )
}

fn load_product(setup: &Setup) -> Result<Box<dyn Question>> {
    let choices = OPERATIONS.map(|operation| (operation.0, operation));
    let operation = setup
        .table
        .optional("operation", |value| value.choice(&choices))?
        .unwrap_or(OPERATIONS[0]);
    let factors = [setup.dfa("given")?.0, setup.dfa("other")?.0].map(|mut factor| {
        let sink = factor.nfa.add_state(false);
        factor
            .nfa
            .gaps()
            .into_iter()
            .for_each(|(state, symbol)| factor.nfa.add_arrow(state, Some(symbol), sink));
        factor.names.push("∅".to_owned());
        factor
    });
    load(setup, Construction::Product(factors.into(), operation))
}

fn load(setup: &Setup, construction: Construction) -> Result<Box<dyn Question>> {
    let step = |label: &Label, symbol, budget: &mut Budget| {
        budget
            .spend(10_000)
            .map(|()| construction.step(label, symbol))
    };
    let (dfa, labels) = setup.limited(|budget| {
        Dfa::explore(
            setup.options.settings.alphabet.len(),
            construction.start(),
            step,
            |label| construction.accepts(label),
            budget,
        )
    })?;
    if labels.len() > MOST_ROWS {
        return Err(setup.table.error(format!(
            "the answer to this would have {} states, and the limit is {MOST_ROWS}",
            labels.len()
        )));
    }
    Ok(Box::new(Labelled {
        construction,
        dfa,
        labels,
    }))
}

/// The ways to read a name as names of states one after another, with or without punctuation between them.
fn spellings(
    text: &str,
    factors: &mut dyn FnMut(usize) -> Option<Vec<String>>,
    position: usize,
) -> Vec<Label> {
    let text = text.trim_matches(|c| "{}[]()<>⟨⟩,;_×|".contains(c));
    if text.is_empty() {
        return vec![Label::new()];
    }
    let names = factors(position)
        .filter(|_| position < 16)
        .unwrap_or_default();
    let mut found = Vec::new();
    for (state, rest) in names
        .iter()
        .enumerate()
        .filter_map(|(state, name)| Some((state, text.strip_prefix(name.as_str())?)))
    {
        found.extend(
            spellings(rest, factors, position + 1)
                .into_iter()
                .map(|tail| [vec![State::new(state)], tail].concat())
                .take(4),
        );
    }
    found
}

impl Construction {
    fn start(&self) -> Label {
        match self {
            Self::Subsets(given) => given.nfa.simulator().closure(&given.nfa.starts),
            Self::Product(factors, _) => {
                factors.iter().map(|factor| factor.nfa.starts[0]).collect()
            }
        }
    }

    fn step(&self, label: &[State], symbol: Symbol) -> Label {
        match self {
            Self::Subsets(given) => given.nfa.simulator().step(label, symbol),
            Self::Product(factors, _) => factors
                .iter()
                .zip(label)
                .flat_map(|(factor, &state)| factor.nfa.simulator().step(&[state], symbol))
                .collect(),
        }
    }

    fn accepts(&self, label: &[State]) -> bool {
        match self {
            Self::Subsets(given) => given.nfa.accepts_any(label),
            Self::Product(factors, (_, operation)) => operation(
                factors[0].nfa.accepting[label[0]],
                factors[1].nfa.accepting[label[1]],
            ),
        }
    }

    /// Whether the state only stands for missing arrows, so that it may be left out.
    fn is_sink(&self, label: &[State]) -> bool {
        match self {
            Self::Subsets(_) => label.is_empty(),
            Self::Product(factors, (_, operation)) => {
                let can_accept =
                    [0, 1].map(|side| label[side].index() + 1 < factors[side].nfa.len());
                ![[true, true], [true, false], [false, true]]
                    .iter()
                    .any(|[a, b]| operation(*a && can_accept[0], *b && can_accept[1]))
            }
        }
    }

    fn name(&self, label: &[State]) -> String {
        match self {
            Self::Subsets(given) => given.set_name(label),
            Self::Product(factors, _) => format!(
                "({},{})",
                factors[0].names[label[0]], factors[1].names[label[1]]
            ),
        }
    }

    fn decode(&self, name: &str) -> Option<Label> {
        let name = canonical(name);
        match self {
            Self::Subsets(_)
                if ["∅", "dead", "trap", "sink"].contains(&&name.to_lowercase()[..]) =>
            {
                Some(Label::new())
            }
            Self::Subsets(given) => {
                let members = name
                    .trim_matches(['{', '}', '[', ']'])
                    .split(',')
                    .map(|member| given.find(member))
                    .collect::<Option<Label>>();
                let numbers = |_| {
                    Some(
                        given
                            .names
                            .iter()
                            .map(|name| name.trim_start_matches('q').to_owned())
                            .collect(),
                    )
                    .filter(|names: &Vec<String>| !names.contains(&String::new()))
                };
                let run_together = || {
                    spellings(&name, &mut |_| Some(given.names.clone()), 0)
                        .into_iter()
                        .min_by_key(Vec::len)
                };
                let mut label = members.or_else(run_together).or_else(|| {
                    spellings(name.trim_start_matches('q'), &mut { numbers }, 0).pop()
                })?;
                label.sort_unstable();
                label.dedup();
                Some(label)
            }
            Self::Product(factors, _) => {
                let pair = |order: [usize; 2]| {
                    spellings(
                        &name,
                        &mut |at| Some(factors[*order.get(at)?].names.clone()),
                        0,
                    )
                    .into_iter()
                    .find(|label| label.len() == 2)
                };
                pair([0, 1]).or_else(|| pair([1, 0]).map(|label| vec![label[1], label[0]]))
            }
        }
    }
}

impl Labelled {
    /// Takes out what `A = {p, q}` says, leaving spaces so that the rest stays where it was written.
    fn legend(&self, answer: &str) -> (String, Vec<(String, Label)>) {
        let (mut text, mut legend) = (answer.to_owned(), Vec::new());
        for (at, _) in answer.match_indices('=').take(2 * MOST_ROWS) {
            let (before, after) = (
                answer[..at].trim_end_matches(' '),
                answer[at + 1..].trim_start_matches(' '),
            );
            let name = &before[before
                .trim_end_matches(|c: char| c.is_alphanumeric() || c == '_')
                .len()..];
            let length = if after.starts_with('∅') {
                Some('∅'.len_utf8())
            } else {
                after
                    .find(['}', ')', ']'])
                    .map(|end| end + 1)
                    .filter(|_| after.starts_with(['{', '(', '[']))
            };
            let is_fact = name.len() > 3 || name.is_empty();
            let Some((length, label)) = length
                .filter(|&length| length < 400 && !is_fact)
                .and_then(|length| Some((length, self.construction.decode(&after[..length])?)))
            else {
                continue;
            };
            let end = answer.len() - after.len() + length;
            let rest = answer[end..].lines().next().unwrap_or_default().trim();
            let stands_alone = rest.is_empty()
                && before[..before.len() - name.len()]
                    .rsplit('\n')
                    .next()
                    .is_some_and(|lead| lead.trim().is_empty() || lead.contains('='))
                || rest.starts_with([',', ';']);
            let span = if stands_alone {
                before.len() - name.len()..end + usize::from(answer[end..].starts_with([',', ';']))
            } else {
                at..end
            };
            text.replace_range(span.clone(), &" ".repeat(span.len()));
            legend.push((canonical(name), label));
        }
        (text, legend)
    }

    fn against(&self, own: &Automaton, legend: &[(String, Label)], options: &Options) -> Marks {
        let (construction, alphabet, mut marks) = (
            &self.construction,
            &options.settings.alphabet,
            Marks::default(),
        );
        let decode = |name: &String| {
            legend
                .iter()
                .find(|(known, _)| known == name)
                .map(|(_, label)| label.clone())
                .or_else(|| construction.decode(name).filter(|_| name.len() < 400))
        };
        let labels: Vec<_> = own.names.iter().take(4 * MOST_ROWS).map(decode).collect();
        // A set that has no row was read as several states, and is put together again here.
        let joined = |states: &[State]| match states {
            [only] => labels.get(only.index())?.clone(),
            _ => construction.decode(&own.set_name(states)),
        };
        let (simulator, start) = (own.nfa.simulator(), construction.start());
        let slip = |text: String| Some(Message::evidence(Code::WrongCell, text));
        marks.part(if joined(&own.nfa.starts) == Some(start.clone()) {
            None
        } else {
            slip(format!(
                "the start state should be {}",
                construction.name(&start)
            ))
        });
        if let Some(index) = own
            .nfa
            .arrows
            .iter()
            .position(|arrow| arrow.label.is_none())
        {
            marks.part(Some(
                Message::error(Code::EpsilonMove, "a DFA has no ε-moves")
                    .at(own.spans[index].clone()),
            ));
        }
        let may_omit =
            |label: &Label| construction.is_sink(label) && !options.requires(Requirement::Complete);
        let (mut rows, mut done, mut absent) = (own.nfa.starts.clone(), 0, Vec::new());
        rows.extend(State::all(labels.len()).filter(|&state| {
            simulator.leaving(state).next().is_some() && !own.nfa.starts.contains(&state)
        }));
        while let Some(&state) = rows.get(done) {
            done += 1;
            let name = quoted(&own.names[state]);
            let Some(Some(label)) = labels.get(state.index()) else {
                marks.part(Some(Message::error(
                    Code::NoLabel,
                    format!(
                        "it is not clear what {name} stands for; name it like {}, or add a line `{} = …`",
                        construction.name(&start),
                        own.names[state]
                    ),
                )));
                continue;
            };
            let verdict = if construction.accepts(label) {
                "should be accepting"
            } else {
                "should not be accepting"
            };
            marks.part(if own.nfa.accepting[state] == construction.accepts(label) {
                None
            } else {
                slip(format!("{name} {verdict}"))
            });
            for symbol in alphabet.symbols() {
                let (wanted, targets) = (
                    construction.step(label, symbol),
                    simulator.targets(&[state], Some(symbol)),
                );
                let written = joined(&targets).filter(|_| !targets.is_empty());
                let is_right =
                    written.as_ref() == Some(&wanted) || targets.is_empty() && may_omit(&wanted);
                let span = simulator
                    .leaving(state)
                    .find(|(_, arrow)| arrow.label == Some(symbol))
                    .and_then(|(index, _)| own.spans[index].clone());
                let text = format!(
                    "from {name}, {} leads to {}",
                    quoted(alphabet.name(symbol)),
                    construction.name(&wanted)
                );
                let is_unlabelled =
                    matches!(targets[..], [only] if labels.get(only.index()) == Some(&None));
                marks.part(if is_right || is_unlabelled {
                    None
                } else {
                    slip(text).map(|message| message.at(span))
                });
                match targets[..] {
                    [only] => rows.extend((!rows.contains(&only)).then_some(only)),
                    _ => absent.extend(written.filter(|label| is_right && !absent.contains(label))),
                }
            }
        }
        absent.iter().for_each(|label| {
            marks.part(Some(Message::error(
                Code::MissingPart,
                format!("{} is reached, but has no row", construction.name(label)),
            )))
        });
        if own.names.len() > labels.len() {
            marks.part(Some(Message::error(
                Code::TooManyStates,
                "there are far more states here than the construction gives",
            )));
        }
        marks
    }
}

impl Question for Labelled {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let (text, legend) = self.legend(answer);
        let mut reading = read_automaton(&text, options);
        // A set without a row is reported below as that, not as its members.
        reading
            .diagnostics
            .retain(|diagnostic| diagnostic.code != Code::NoRow);
        mark_reading(reading, |own| {
            let rows = self
                .labels
                .iter()
                .filter(|label| !self.construction.is_sink(label))
                .count();
            let verdict = self
                .against(&own, &legend, options)
                .verdict(1 + rows * (1 + self.dfa.symbols()), options);
            Ok(with_counterexamples(
                verdict,
                &own,
                &Language::from_dfa(&self.dfa),
                options,
            ))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let names = self
            .labels
            .iter()
            .map(|label| self.construction.name(label))
            .collect();
        Some(write::table(
            &Automaton::named(self.dfa.to_nfa(), names),
            &options.settings.alphabet,
        ))
    }

    fn statement(&self, options: &Options) -> String {
        const MARKS: &str =
            "Reachable states suffice. Mark the start with -> and accepting states with *.";
        match &self.construction {
            Construction::Subsets(given) => about(
                &format!("Apply the subset construction, naming each state by its set. {MARKS}"),
                given,
                options,
            ),
            Construction::Product(factors, (name, _)) => {
                let [left, right] = factors.each_ref().map(|own| {
                    Automaton::named(
                        own.nfa
                            .restricted(&Vec::from_iter(State::all(own.nfa.len() - 1))),
                        own.names.clone(),
                    )
                });
                let first = about(
                    &format!(
                        "Build the product for the {name}, naming each state by its pair. {MARKS}"
                    ),
                    &left,
                    options,
                );
                about(first.trim_end(), &right, options)
            }
        }
    }

    fn blank(&self, options: &Options) -> String {
        empty_table(
            options.settings.alphabet.names(),
            &[String::from(" "), String::from(" ")],
        )
    }
}
