//! The R(i,j,k) table for one value of k. States are numbered from 1.

use std::collections::BTreeMap;

use crate::code::Code;
use crate::error::Result;
use crate::notation::{Automaton, Parsed, Reader, Span, read_with, write};
use crate::question::Sealing;
use crate::question::credit::parts::{Marks, difference};
use crate::question::reading::{mark_reading, read_regex};
use crate::question::{Ask, Message, Question, Setup, Verdict, working::about};
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::working::kleene::{self, Round};
use crate::theory::{Budget, Limited, Regex, State};

pub const ASK: Ask = Ask {
    name: "kleene-table",
    keys: &["given", "k", "order"],
    sealing: Sealing::Open(&["k", "order"]),
    load,
};

struct Kleene {
    given: Automaton,
    rounds: Vec<Round>,
}

/// The automaton with its states in the order given, and the others after them by name.
pub fn in_order(automaton: &Automaton, order: &[State]) -> Automaton {
    let states: Vec<_> = order
        .iter()
        .copied()
        .chain(
            automaton
                .by_name()
                .into_iter()
                .filter(|state| !order.contains(state)),
        )
        .collect();
    Automaton::named(
        automaton.nfa.restricted(&states),
        states
            .iter()
            .map(|&state| automaton.names[state].clone())
            .collect(),
    )
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let given = in_order(&given, &setup.states("order", &given)?);
    let k = setup.table.required("k")?.count(0..=given.nfa.len())?;
    Ok(Box::new(Kleene {
        rounds: setup.limited(|budget| kleene::rounds(&given.nfa, k, budget))?,
        given,
    }))
}

/// By k, i and j, with i and j counted from 0.
type Entries = BTreeMap<[usize; 3], (Regex, Option<Span>)>;

impl Kleene {
    fn k(&self) -> usize {
        self.rounds.len() - 1
    }

    fn cells(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.given.nfa.len();
        (0..count).flat_map(move |i| (0..count).map(move |j| (i, j)))
    }

    /// `R(1,2,0)`, `R12`, `R_{12}^{(0)}` or `R^0_{12}`.
    fn index(&self, name: &str, k: usize) -> Option<[usize; 3]> {
        let digits = |text: &str| {
            Vec::from_iter(
                text.split(|c: char| !c.is_ascii_digit())
                    .filter(|run| !run.is_empty())
                    .map(str::to_owned),
            )
        };
        let (mut numbers, mut raised) = (digits(name), None);
        if let Some((before, _)) = name
            .split_once('^')
            .filter(|(before, _)| digits(before).len() < numbers.len())
        {
            raised = Some(numbers.remove(digits(before).len()));
        }
        if numbers.first()?.len() > 1 && self.given.nfa.len() < 10 {
            let first = numbers.remove(0);
            numbers.splice(0..0, first.chars().map(String::from));
        }
        let numbers = numbers
            .into_iter()
            .chain(raised)
            .map(|number| number.parse().ok())
            .collect::<Option<Vec<usize>>>()?;
        let (&[i, j], rest) = numbers
            .split_first_chunk()
            .filter(|(_, rest)| rest.len() <= 1)?;
        let k = rest.first().copied().unwrap_or(k);
        ([i, j]
            .iter()
            .all(|index| (1..=self.given.nfa.len()).contains(index))
            && k <= self.k())
        .then(|| [k, i - 1, j - 1])
    }

    fn read(&self, reader: &Reader) -> Parsed<Entries> {
        let (mut entries, mut k, count) = (Entries::new(), self.k(), self.given.nfa.len());
        let mut seen_heading = false;
        for line in reader.lines() {
            let cells = reader.cells(
                line,
                ['|', '\t'].into_iter().find(|&sign| {
                    line.starts_with('|') && sign == '|' || sign == '\t' && line.contains(sign)
                }),
            );
            let mut add = |index, text: &str| {
                if text.trim().is_empty() {
                    Ok(())
                } else {
                    read_regex(reader, text)
                        .map(|regex| drop(entries.insert(index, (regex, reader.span(text.trim())))))
                }
            };
            let named = line.trim_start_matches(['|', ' ']).starts_with(['R', 'r']);
            match line.split_once(['=', ':']) {
                Some((name, value)) if name.trim() == "k" => {
                    let stated = value.trim().trim_end_matches(':').parse().ok().filter(|stated| *stated <= self.k());
                    (k, seen_heading) = (
                        stated.ok_or_else(|| {
                            reader.error(Code::Syntax, line, format!("k runs from 0 to {} here", self.k()))
                        })?,
                        false,
                    );
                }
                Some((name, value)) => add(
                    self.index(name, k).ok_or_else(|| {
                        reader.error(
                            Code::Syntax,
                            name,
                            format!(
                                "name an entry as `R(i,j,k)`, with i and j from 1 to {count} and k up to {}",
                                self.k()
                            ),
                        )
                    })?,
                    value,
                )?,
                None if named
                    && cells.len() == 2
                    && let Some(index) = self.index(cells[0], k) =>
                {
                    add(index, cells[1])?
                }
                None if !std::mem::replace(&mut seen_heading, true) => {}
                None => {
                    let row = cells.first().and_then(|name| {
                        name.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).or(self.given.find(name).map(State::index))
                    });
                    let row = row.filter(|&row| row < count && cells.len() == count + 1);
                    let row = row.ok_or_else(|| {
                        reader.error(
                            Code::Syntax,
                            line,
                            format!("write `R(1,2,{k}) = regex`, or a row with its number and {count} regexes"),
                        )
                    })?;
                    cells[1..].iter().enumerate().try_for_each(|(column, text)| add([k, row, column], text))?;
                }
            }
        }
        Ok(entries)
    }
}

impl Question for Kleene {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let (alphabet, budget) = (&options.settings.alphabet, &mut Budget::new(options.steps));
        mark_reading(
            read_with(answer, &options.settings, |reader| self.read(reader)),
            |entries| {
                let mut marks = Marks::default();
                for (k, (i, j)) in
                    (0..=self.k()).flat_map(|k| self.cells().map(move |cell| (k, cell)))
                {
                    let name = format!("R({},{},{k})", i + 1, j + 1);
                    let Some((regex, span)) = entries.get(&[k, i, j]) else {
                        if k == self.k() {
                            marks.part(Some(Message::error(
                                Code::MissingPart,
                                format!("{name} is missing"),
                            )));
                        }
                        continue;
                    };
                    let slip =
                        difference(regex, &self.rounds[k][i][j], alphabet, budget)?.map(|how| {
                            Message::evidence(Code::WrongCell, format!("{name} {how}"))
                                .at(span.clone())
                        });
                    // Earlier rounds are not asked for: they earn nothing, but a slip in one is charged once.
                    if k == self.k() || slip.is_some() {
                        marks.part_or_carried(slip, || {
                            let Some(via) = k.checked_sub(1) else {
                                return Ok(false);
                            };
                            let earlier = [(i, j), (i, via), (via, via), (via, j)].map(|(i, j)| {
                                entries
                                    .get(&[via, i, j])
                                    .map_or(&self.rounds[via][i][j], |entry| &entry.0)
                            });
                            Ok(
                                difference(regex, &kleene::recurrence(earlier), alphabet, budget)?
                                    .is_none(),
                            )
                        })?;
                    }
                }
                Ok(marks.verdict(1, options))
            },
        )
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let entry = |i: usize, j: usize| {
            write::regex(
                &self.rounds[self.k()][i][j],
                &options.settings.alphabet,
                options.settings.syntax,
            )
        };
        Some(
            self.cells()
                .map(|(i, j)| format!("R({},{},{}) = {}\n", i + 1, j + 1, self.k(), entry(i, j)))
                .collect(),
        )
    }

    fn statement(&self, options: &Options) -> String {
        let instruction = format!(
            "Give R(i,j,{0}): the words that lead from state i to state j through no \
                state above {0}. The states are numbered from 1, in the order of the rows.",
            self.k()
        );
        about(&instruction, &self.given, options)
    }

    fn blank(&self, _: &Options) -> String {
        self.cells()
            .map(|(i, j)| format!("R({},{},{}) =\n", i + 1, j + 1, self.k()))
            .collect()
    }
}
