//! ε-closures, and removing ε-moves.

use crate::code::Code;
use crate::error::Result;
use crate::notation::reader::enclosed;
use crate::notation::{Automaton, Parsed, Reader, Span, read_with, write};
use crate::phrase::quoted;
use crate::question::Sealing;
use crate::question::credit::parts::{Marks, with_counterexamples};
use crate::question::reading::{mark_reading, read_automaton};
use crate::question::{
    Ask, Message, Question, Setup, Verdict, working::about, working::empty_table,
};
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::{Language, Limited, Nfa, State};

pub const CLOSURE: Ask = Ask {
    name: "epsilon-closure",
    keys: &["given", "of"],
    sealing: Sealing::Open(&["of"]),
    load: load_closure,
};
pub const REMOVAL: Ask = Ask {
    name: "remove-epsilon",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load: load_removal,
};

/// The states closed and their closure, as written.
type Entry = ([Vec<State>; 2], Option<Span>);

struct Closures {
    given: Automaton,
    asked: Vec<Vec<State>>,
}

/// The sorted states that a list names.
pub fn read_states(reader: &Reader, text: &str, automaton: &Automaton) -> Parsed<Vec<State>> {
    let find = |name: &str| {
        automaton.find(name).ok_or_else(|| {
            reader.error(
                Code::UnknownState,
                name,
                format!("the given automaton has no state {}", quoted(name)),
            )
        })
    };
    let mut states = automaton.find(text).map_or_else(
        || {
            reader
                .members(text.trim_end_matches(['.', ',', ';']))
                .into_iter()
                .map(find)
                .collect()
        },
        |state| Ok(vec![state]),
    )?;
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

fn load_closure(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let mut asked = setup.table.each("of", |value| {
        let names = value
            .items()
            .iter()
            .map(|name| name.text())
            .collect::<Result<Vec<_>>>()?
            .join(", ");
        read_with(&names, &setup.options.settings, |reader| {
            read_states(reader, reader.text(), &given)
        })
        .into_result()
        .map_err(|error| value.fault(error))
    })?;
    if asked.is_empty() {
        asked = given
            .by_name()
            .into_iter()
            .map(|state| vec![state])
            .collect();
    }
    Ok(Box::new(Closures { given, asked }))
}

impl Closures {
    fn name(&self, states: &[State]) -> String {
        format!(
            "E({})",
            if let [only] = states {
                self.given.names[*only].clone()
            } else {
                self.given.set_name(states)
            }
        )
    }

    /// `E(p) = {p, q}`, `p: p, q`, or a row of a table.
    fn read(&self, reader: &Reader) -> Parsed<Vec<Entry>> {
        let mut entries = Vec::new();
        for line in reader.lines().into_iter().flat_map(|line| {
            reader.split(line, |c| {
                c == ';' || c == ',' && line.matches('=').count() > 1 && line.contains('{')
            })
        }) {
            let line = line.trim_matches(['|', ' ']);
            let (key, value) = ["=", ":", "->", "|", "\t"]
                .into_iter()
                .find_map(|sign| line.split_once(sign))
                .or_else(|| line.split_once(' '))
                .unwrap_or((line, ""));
            let key = key
                .find('(')
                .filter(|_| self.given.find(key).is_none())
                .and_then(|at| enclosed(&key[at..], '(', ')'))
                .unwrap_or(key)
                .trim();
            let value = value.rsplit('=').next().unwrap_or(value).trim();
            match read_states(reader, key, &self.given) {
                Err(_) if entries.is_empty() && !line.contains(['{', '=']) => {
                    reader.skip_prose(line)
                }
                _ if value.is_empty() => {}
                key => entries.push((
                    [key?, read_states(reader, value, &self.given)?],
                    reader.span(value),
                )),
            }
        }
        Ok(entries)
    }
}

impl Question for Closures {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(
            read_with(answer, &options.settings, |reader| self.read(reader)),
            |entries| {
                let (mut marks, mut simulator) = (Marks::default(), self.given.nfa.simulator());
                let written = |of: &[State]| {
                    entries
                        .iter()
                        .filter(|([key, _], _)| key == of)
                        .map(|([_, value], span)| (value, span))
                        .collect::<Vec<_>>()
                };
                for asked in &self.asked {
                    let (name, wanted, all) =
                        (self.name(asked), simulator.closure(asked), written(asked));
                    let Some(&(own, span)) =
                        all.iter().find(|(own, _)| **own != wanted).or(all.first())
                    else {
                        marks.part(Some(Message::error(
                            Code::MissingPart,
                            format!("{name} is missing"),
                        )));
                        continue;
                    };
                    let state = |state: &State| quoted(&self.given.names[*state]);
                    let lacks = wanted
                        .iter()
                        .find(|state| !own.contains(state))
                        .map(|lacking| match asked.contains(lacking) {
                            true => format!(
                                "{name} lacks {}: a state is always in its own closure",
                                state(lacking)
                            ),
                            false => format!(
                                "{name} lacks {}, which ε-moves alone reach",
                                state(lacking)
                            ),
                        });
                    let text = lacks.or_else(|| {
                        own.iter()
                            .find(|state| !wanted.contains(state))
                            .map(|extra| {
                                format!(
                                    "{name} has {}, which ε-moves alone do not reach",
                                    state(extra)
                                )
                            })
                    });
                    let from_parts = || {
                        let mut union: Vec<_> = asked
                            .iter()
                            .flat_map(|&state| {
                                written(&[state])
                                    .first()
                                    .map(|(own, _)| own.to_vec())
                                    .unwrap_or_default()
                            })
                            .collect();
                        union.sort_unstable();
                        union.dedup();
                        Ok(asked.len() > 1 && union == *own)
                    };
                    marks.part_or_carried(
                        text.map(|text| Message::evidence(Code::WrongCell, text).at(span.clone())),
                        from_parts,
                    )?;
                }
                Ok(marks.verdict(self.asked.len(), options))
            },
        )
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let mut simulator = self.given.nfa.simulator();
        Some(
            self.asked
                .iter()
                .map(|asked| {
                    format!(
                        "{} = {}\n",
                        self.name(asked),
                        self.given.set_name(&simulator.closure(asked))
                    )
                })
                .collect(),
        )
    }

    fn statement(&self, options: &Options) -> String {
        about("Give these ε-closures.", &self.given, options)
    }

    fn blank(&self, _: &Options) -> String {
        self.asked
            .iter()
            .map(|asked| format!("{} =\n", self.name(asked)))
            .collect()
    }
}

struct Removal {
    given: Automaton,
    language: Language,
    /// One for each convention.
    results: Vec<Nfa>,
}

fn load_removal(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, language) = setup.automaton("given")?;
    let results = setup.limited(|budget| {
        Convention::ALL
            .into_iter()
            .map(|convention| epsilon::remove(&given.nfa, convention, budget))
            .collect()
    })?;
    Ok(Box::new(Removal {
        given,
        language,
        results,
    }))
}

impl Removal {
    fn against(&self, wanted: &Nfa, own: &Automaton, options: &Options) -> Marks {
        let (mut marks, alphabet) = (Marks::default(), &options.settings.alphabet);
        let (expected, written, reachable) =
            (wanted.simulator(), own.nfa.simulator(), wanted.reachable());
        let starts = [
            own.set_name(&own.nfa.starts),
            self.given.set_name(&wanted.starts),
        ];
        marks.part((starts[0] != starts[1]).then(|| {
            Message::evidence(
                Code::WrongCell,
                format!("the start is {}, but should be {}", starts[0], starts[1]),
            )
        }));
        if let Some(index) = own
            .nfa
            .arrows
            .iter()
            .position(|arrow| arrow.label.is_none())
        {
            marks.part(Some(
                Message::error(Code::EpsilonMove, "an ε-move is left").at(own.spans[index].clone()),
            ));
        }
        for name in own
            .names
            .iter()
            .filter(|name| self.given.find(name).is_none())
            .take(3)
        {
            marks.part(Some(Message::error(
                Code::UnknownState,
                format!("the states must stay the same, but {} is new", quoted(name)),
            )));
        }
        for (state, name) in State::numbering(&self.given.names) {
            let twin = own.find(name);
            if twin.is_none() && !reachable.contains(&state) {
                continue;
            }
            for symbol in alphabet.symbols().map(Some) {
                let cells = [
                    own.set_name(&written.targets(twin.as_slice(), symbol)),
                    self.given.set_name(&expected.targets(&[state], symbol)),
                ];
                let span = twin
                    .and_then(|twin| {
                        written
                            .leaving(twin)
                            .find(|(_, arrow)| arrow.label == symbol)
                    })
                    .and_then(|(index, _)| own.spans[index].clone());
                let text = format!(
                    "from {} on {} you go to {}, which is not where that symbol and ε-moves lead",
                    quoted(name),
                    quoted(write::label(symbol, alphabet)),
                    cells[0]
                );
                marks.part(
                    (cells[0] != cells[1])
                        .then(|| Message::evidence(Code::WrongCell, text).at(span)),
                );
            }
            let text = format!(
                "{} should {}be accepting",
                quoted(name),
                if wanted.accepting[state] { "" } else { "not " }
            );
            marks.part(
                (twin.is_some_and(|twin| own.nfa.accepting[twin]) != wanted.accepting[state])
                    .then(|| Message::evidence(Code::WrongCell, text)),
            );
        }
        marks
    }
}

impl Question for Removal {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(read_automaton(answer, options), |own| {
            let nearest = self
                .results
                .iter()
                .map(|wanted| self.against(wanted, &own, options))
                .min_by_key(Marks::slips)
                .unwrap_or_default();
            Ok(with_counterexamples(
                nearest.verdict(1, options),
                &own,
                &self.language,
                options,
            ))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        Some(write::table(
            &Automaton::named(self.results[0].clone(), self.given.names.clone()),
            &options.settings.alphabet,
        ))
    }

    fn statement(&self, options: &Options) -> String {
        about(
            "Remove the ε-moves, keeping the states. Mark the start with -> and accepting states with *.",
            &self.given,
            options,
        )
    }

    fn blank(&self, options: &Options) -> String {
        empty_table(options.settings.alphabet.names(), &self.given.names)
    }
}
