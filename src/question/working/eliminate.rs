//! State elimination: the labelled automaton after each removal, and then the regex. A new start and a new end may
//! be added under any names, or the given start and accepting states kept to the last.

use crate::code::Code;
use crate::error::Result;
use crate::notation::automaton::lines::drawn;
use crate::notation::reader::{enclosed, keyed};
use crate::notation::{Automaton, Parsed, Reader, Span, read_with, write};
use crate::phrase::{listed, quoted};
use crate::question::Sealing;
use crate::question::credit::parts::{Marks, difference};
use crate::question::reading::{mark_reading, read_regex};
use crate::question::{Ask, Message, Question, Setup, Verdict, working::about};
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::working::elimination::Labelled;
use crate::theory::{Budget, Limited, Regex, State};

pub const ASK: Ask = Ask {
    name: "eliminate-states",
    keys: &["given", "order"],
    sealing: Sealing::Open(&["order"]),
    load,
};

struct Eliminate {
    given: Automaton,
    order: Vec<State>,
    framed: Labelled,
    regex: Regex,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let (order, framed) = (
        setup.states("order", &given)?,
        setup.limited(|budget| Labelled::framed(&given.nfa, budget))?,
    );
    let regex = setup.limited(|budget| framed.clone().eliminate(&order, |_, _| {}, budget))?;
    Ok(Box::new(Eliminate {
        given,
        order,
        framed,
        regex,
    }))
}

/// The states' names, and then names for the new start and the new end.
pub fn framed_names(automaton: &Automaton) -> Vec<String> {
    let fresh = |stem: &str| {
        (0..)
            .map(|primes| stem.to_owned() + &"'".repeat(primes))
            .find(|name| !automaton.names.contains(name))
    };
    automaton
        .names
        .iter()
        .cloned()
        .chain(fresh("s"))
        .chain(fresh("f"))
        .collect()
}

struct Step {
    removed: State,
    heading: Option<Span>,
    arrows: Vec<((State, State), Regex, Option<Span>)>,
}

#[derive(Default)]
struct Working {
    steps: Vec<Step>,
    regex: Option<(Regex, Option<Span>)>,
}

impl Eliminate {
    fn read(&self, reader: &Reader) -> Parsed<Working> {
        let mut working = Working::default();
        for line in reader.lines().into_iter().map(str::trim) {
            let words: Vec<_> = line
                .split([' ', ':', '*', '.'])
                .filter(|word| !word.is_empty())
                .collect();
            let is_verb = |word: &&str| {
                ["remov", "elimin", "rip", "without", "delet"]
                    .iter()
                    .any(|stem| word.to_lowercase().starts_with(stem))
            };
            let paired = || {
                let (pair, label) = line.split_once([':', '='])?;
                let (from, to) = enclosed(pair.trim_start_matches(char::is_alphabetic), '(', ')')?
                    .split_once(',')?;
                Some([from, label, to])
            };
            let spaced = || {
                line.rsplit_once("->").and_then(|(left, to)| {
                    left.trim()
                        .split_once(' ')
                        .map(|(from, label)| [from, label, to])
                })
            };
            if let Some(at) = words
                .iter()
                .position(is_verb)
                .filter(|_| !line.contains("->"))
            {
                let removed = words[at + 1..]
                    .iter()
                    .find_map(|word| self.given.find(word));
                let removed = removed.ok_or_else(|| {
                    reader.error(
                        Code::UnknownState,
                        line,
                        "name a state of the given automaton here, as in `remove q1`",
                    )
                })?;
                working.steps.push(Step {
                    removed,
                    heading: reader.span(line),
                    arrows: Vec::new(),
                });
            } else if let Some([from, label, to]) = drawn(line).or_else(spaced).or_else(paired) {
                let ends = (
                    self.given.find(from).unwrap_or(self.framed.start),
                    self.given.find(to).unwrap_or(self.framed.end),
                );
                let arrow = (ends, read_regex(reader, label)?, reader.span(label.trim()));
                working
                    .steps
                    .last_mut()
                    .into_iter()
                    .for_each(|step| step.arrows.push(arrow.clone()));
            } else if !keyed(line).is_some_and(|(key, value)| {
                value.is_empty()
                    || ["start", "accept", "new"]
                        .iter()
                        .any(|word| key.starts_with(word))
            }) {
                let text = keyed(line).map_or(line, |(_, value)| value);
                working.regex = Some((read_regex(reader, text)?, reader.span(text)));
            }
        }
        Ok(working)
    }

    fn against(&self, working: &Working, options: &Options) -> Limited<Verdict> {
        let (alphabet, budget, mut marks) = (
            &options.settings.alphabet,
            &mut Budget::new(options.steps),
            Marks::default(),
        );
        let (nfa, start, end) = (&self.given.nfa, self.framed.start, self.framed.end);
        let arrows = || {
            working
                .steps
                .iter()
                .flat_map(|step| &step.arrows)
                .map(|arrow| arrow.0)
        };
        let removes = |state: State| working.steps.iter().any(|step| step.removed == state);
        let has_start = arrows().any(|(from, _)| from == start)
            || nfa.starts.iter().any(|&state| removes(state));
        let has_end = arrows().any(|(_, to)| to == end) || nfa.finals().any(removes);
        let name = |state: State| {
            self.given.names.get(state.index()).map_or_else(
                || format!("the new {}", if state == start { "start" } else { "end" }),
                |name| quoted(name),
            )
        };
        let (mut truth, mut own, mut left) = (
            self.framed.clone(),
            self.framed.clone(),
            Vec::from_iter(State::all(nfa.len())),
        );
        for (at, step) in working.steps.iter().enumerate() {
            let due = self
                .order
                .get(at)
                .filter(|&&due| due != step.removed)
                .map(|&due| format!("{} is the next state to remove", name(due)));
            let Some(place) = left
                .iter()
                .position(|&state| state == step.removed)
                .filter(|_| due.is_none())
            else {
                marks.part(Some(
                    Message::error(
                        Code::WrongOrder,
                        due.unwrap_or(format!("{} has been removed already", name(step.removed))),
                    )
                    .at(step.heading.clone()),
                ));
                break;
            };
            left.remove(place);
            truth.remove(step.removed, budget)?;
            own.remove(step.removed, budget)?;
            let mut pairs: Vec<_> = truth
                .labels
                .keys()
                .chain(own.labels.keys())
                .copied()
                .chain(step.arrows.iter().map(|arrow| arrow.0))
                .collect();
            pairs.sort_unstable();
            pairs.dedup();
            // After the last removal, the regex alone may stand for the one arrow that is left.
            let is_implied = left.is_empty() && step.arrows.is_empty();
            let mut slip = None;
            let mut follows = true;
            for (from, to) in pairs.into_iter().filter(|&(from, to)| {
                (has_start || from != start) && (has_end || to != end) && !is_implied
            }) {
                let written: Vec<_> = step
                    .arrows
                    .iter()
                    .filter(|arrow| arrow.0 == (from, to))
                    .collect();
                let label = Regex::choice(written.iter().map(|arrow| arrow.1.clone()).collect());
                if let Some(how) = difference(&label, &truth.label(from, to), alphabet, budget)? {
                    let is_new =
                        difference(&label, &own.label(from, to), alphabet, budget)?.is_some();
                    let text = format!(
                        "after removing {}, the label from {} to {} {how}",
                        name(step.removed),
                        name(from),
                        name(to)
                    );
                    if slip.is_none() || is_new && follows {
                        slip = Some(
                            Message::evidence(Code::WrongCell, text).at(written
                                .first()
                                .map_or(step.heading.clone(), |arrow| arrow.2.clone())),
                        );
                    }
                    follows &= !is_new;
                }
                own.labels.insert((from, to), label);
            }
            own.labels.retain(|(from, to), label| {
                *label != Regex::Empty
                    && [from, to]
                        .iter()
                        .all(|state| **state >= start || left.contains(state))
            });
            marks.part_or_carried(slip, || Ok(follows))?;
        }
        let is_kept = |state: &State| {
            !has_start && nfa.starts.contains(state) || !has_end && nfa.accepting[*state]
        };
        let may_stay = |state: &State| {
            is_kept(state) && !self.order.contains(state) && !working.steps.is_empty()
        };
        for &state in left.iter().filter(|state| !may_stay(state)) {
            marks.part(Some(Message::error(
                Code::MissingPart,
                format!("the step that removes {} is missing", name(state)),
            )));
        }
        match &working.regex {
            None => marks.part(Some(Message::error(
                Code::MissingPart,
                "the final regex is missing; write it as `regex: …`",
            ))),
            Some((regex, span)) => {
                let slip = difference(regex, &self.regex, alphabet, budget)?.map(|how| {
                    Message::evidence(Code::WrongCell, format!("the final regex {how}"))
                        .at(span.clone())
                });
                marks.part_or_carried(slip, || {
                    Ok(difference(regex, &own.into_regex(budget)?, alphabet, budget)?.is_none())
                })?;
            }
        }
        Ok(marks.verdict(1, options))
    }
}

impl Question for Eliminate {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(
            read_with(answer, &options.settings, |reader| self.read(reader)),
            |working| self.against(&working, options),
        )
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let (names, mut text) = (framed_names(&self.given), String::new());
        let written = |regex: &Regex| {
            write::regex(regex, &options.settings.alphabet, options.settings.syntax)
        };
        let record = |removed: State, after: &Labelled| {
            text += &format!("remove {}\n", names[removed]);
            text.extend(after.labels.iter().map(|(&(from, to), label)| {
                format!("{} -> {} : {}\n", names[from], names[to], written(label))
            }));
        };
        let regex = self
            .framed
            .clone()
            .eliminate(&self.order, record, &mut Budget::default())
            .ok()?;
        Some(format!("{text}regex: {}\n", written(&regex)))
    }

    fn statement(&self, options: &Options) -> String {
        let order = if self.order.is_empty() {
            String::new()
        } else {
            format!(
                ", starting with {}",
                listed(
                    self.order.iter().map(|&state| &self.given.names[state]),
                    "and then"
                )
            )
        };
        about(
            &format!(
                "Eliminate the states{order}. After each `remove q`, list every arrow as `p \
                    -> r : regex`. End with `regex: …`."
            ),
            &self.given,
            options,
        )
    }

    fn blank(&self, _: &Options) -> String {
        self.order
            .iter()
            .map(|&state| format!("remove {}\n\n", self.given.names[state]))
            .chain(["regex:\n".to_owned()])
            .collect()
    }
}
