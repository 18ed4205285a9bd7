//! Minimising a DFA: the table of distinguishable pairs, the classes, or the minimal DFA itself.

use std::collections::BTreeMap;

use crate::code::Code;
use crate::error::Result;
use crate::notation::Kind;
use crate::notation::reader::keyed;
use crate::notation::{self, Automaton, Model, Parsed, Reader, Span, read_with, write};
use crate::phrase::quoted;
use crate::question::Sealing;
use crate::question::construct::Construct;
use crate::question::construct::form::Form;
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::mark_reading;
use crate::question::working::epsilon::read_states;
use crate::question::{
    Ask, Message, Question, Setup, Status, Verdict, working::about, working::empty_table,
};
use crate::spec::options::{Options, Requirement};
use crate::theory::Effort;
use crate::theory::working::table_filling::PairTable;
use crate::theory::{Limited, State};

pub const ASK: Ask = Ask {
    name: "minimize",
    keys: &["given", "form"],
    sealing: Sealing::Open(&["form"]),
    load,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Table,
    Classes,
    Dfa,
}

const SHAPES: [&str; 3] = [
    "the table of distinguishable pairs",
    "the classes of equivalent states",
    "the minimal DFA",
];

struct Minimize {
    given: Automaton,
    table: PairTable,
    shape: Option<Shape>,
    minimal: Construct,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, language) = setup.dfa("given")?;
    let shapes = [
        ("any", None),
        ("table", Some(Shape::Table)),
        ("classes", Some(Shape::Classes)),
        ("dfa", Some(Shape::Dfa)),
    ];
    let shape = setup
        .table
        .optional("form", |value| value.choice(&shapes))?
        .flatten();
    let requirements = [Requirement::Minimal]
        .into_iter()
        .chain(
            setup
                .options
                .requires(Requirement::Complete)
                .then_some(Requirement::Complete),
        )
        .collect();
    let minimal = Construct::new(
        language.into(),
        Form {
            kinds: vec![Kind::Dfa],
            requirements,
            max_states: None,
            thompson: false,
        },
    );
    Ok(Box::new(Minimize {
        table: setup.limited(|budget| PairTable::fill(&given.nfa, budget))?,
        given,
        shape,
        minimal,
    }))
}

/// What a student says of pairs of states, the larger state first.
#[derive(Default)]
struct Claims {
    apart: BTreeMap<(State, State), (bool, Option<Span>)>,
    /// What holds of the pairs that are not mentioned, if anything does.
    otherwise: Option<bool>,
    mentioned: Vec<State>,
}

impl Claims {
    fn say(&mut self, first: State, second: State, apart: bool, span: Option<Span>) {
        let known = self
            .apart
            .entry((first.max(second), first.min(second)))
            .or_insert((apart, span.clone()));
        if apart {
            *known = (true, span);
        }
    }
}

impl Minimize {
    /// Bracketed groups: classes, or pairs after `distinguishable:` or `equivalent:`.
    fn read_groups(&self, reader: &Reader) -> Parsed<(Shape, Claims)> {
        let (mut claims, mut listing_apart, mut shape) = (Claims::default(), false, Shape::Classes);
        let mut lines = reader.lines();
        // Of successive partitions, such as `P0 = …` and `P1 = …`, the last is the answer.
        let repeats = |line: &&str| {
            self.given
                .names
                .iter()
                .all(|name| line.contains(name.as_str()))
        };
        if lines.iter().filter(|line| line.contains('{')).all(repeats)
            && !reader.text().contains('(')
        {
            lines.drain(
                ..lines
                    .iter()
                    .rposition(|line| line.contains('{'))
                    .unwrap_or(0),
            );
        }
        for line in lines {
            let (key, list) = keyed(line).unwrap_or((String::new(), line));
            if ["dist", "mark", "equiv"]
                .iter()
                .any(|word| key.contains(word))
                && !key.contains("class")
            {
                listing_apart = !["indist", "unmark", "not"]
                    .iter()
                    .any(|word| key.contains(word))
                    && !key.starts_with("equiv");
                shape = Shape::Table;
                claims.otherwise = claims.otherwise.is_none().then_some(!listing_apart);
            }
            for group in list
                .split(['{', '(', '['])
                .filter_map(|piece| Some(piece.split_once(['}', ')', ']'])?.0))
            {
                let states = read_states(reader, group, &self.given)?;
                if let Some(twice) = states
                    .iter()
                    .find(|state| shape == Shape::Classes && claims.mentioned.contains(state))
                {
                    return Err(reader.error(
                        Code::Syntax,
                        group,
                        format!("{} is in two classes", quoted(&self.given.names[*twice])),
                    ));
                }
                states.iter().for_each(|&a| {
                    states
                        .iter()
                        .filter(|&&b| b < a)
                        .for_each(|&b| claims.say(a, b, listing_apart, reader.span(group)))
                });
                claims.mentioned.extend(states);
            }
        }
        if shape == Shape::Classes {
            claims.otherwise = Some(true);
        }
        Ok((shape, claims))
    }

    /// A triangle or a square, with the column headings above or below. Any mark but `-`, `=`, `.` or `o` means apart.
    fn read_table(&self, reader: &Reader) -> Parsed<(Shape, Claims)> {
        let lines: Vec<_> = reader
            .text()
            .lines()
            .filter(|line| !line.trim_matches(|c| " -|:+\t".contains(c)).is_empty())
            .collect();
        let delimiter = ['|', '\t', ';', ',']
            .into_iter()
            .find(|&sign| lines.iter().all(|line| line.contains(sign)));
        let cells = |line| reader.cells(line, delimiter);
        let is_heading = |line: &&str| {
            let own = reader.cells(line, delimiter);
            own.iter()
                .skip(usize::from(delimiter.is_some()))
                .all(|cell| cell.is_empty() || self.given.find(cell).is_some())
                && if delimiter.is_some() {
                    self.given.find(own[0]).is_none()
                } else {
                    own.len() + 1 >= self.given.nfa.reachable().len()
                }
        };
        let at = [0, lines.len().saturating_sub(1)]
            .into_iter()
            .find(|&at| lines.get(at).is_some_and(is_heading));
        let at = at.ok_or_else(|| {
            reader.error(
                Code::Syntax,
                lines.first().unwrap_or(&reader.text()),
                "write the classes as `{p, q} {r}`, or a table of pairs with the states as headings, or a DFA",
            )
        })?;
        let column_of = |line: &str, cell: &str| {
            line[..cell.as_ptr() as usize - line.as_ptr() as usize]
                .chars()
                .count()
        };
        let columns: Vec<_> = cells(lines[at])
            .into_iter()
            .filter_map(|cell| Some((self.given.find(cell)?, column_of(lines[at], cell))))
            .collect();
        let mut claims = Claims {
            otherwise: Some(false),
            mentioned: columns.iter().map(|column| column.0).collect(),
            ..Claims::default()
        };
        for line in lines
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != at)
            .map(|(_, line)| *line)
        {
            let row = cells(line);
            let Some((name, marks)) = row.split_first() else {
                continue;
            };
            let [state] = read_states(reader, name, &self.given)?[..] else {
                return Err(reader.error(
                    Code::Syntax,
                    line,
                    "this row does not start with a state",
                ));
            };
            claims.mentioned.push(state);
            let in_order = delimiter.is_some()
                || marks.len() == columns.len()
                || marks.len()
                    == columns
                        .iter()
                        .take_while(|column| column.0 != state)
                        .count();
            for (index, mark) in marks
                .iter()
                .enumerate()
                .filter(|(_, mark)| !mark.is_empty())
            {
                let nearest = || {
                    columns
                        .iter()
                        .min_by_key(|(_, place)| place.abs_diff(column_of(line, mark)))
                };
                let &(other, _) = if in_order {
                    columns.get(index)
                } else {
                    nearest()
                }
                .ok_or_else(|| reader.error(Code::Syntax, mark, "this cell is under no heading"))?;
                claims.say(
                    state,
                    other,
                    !["-", "=", ".", "o", "O", "≡", "~", "_"].contains(mark),
                    reader.span(mark),
                );
            }
        }
        Ok((Shape::Table, claims))
    }

    fn against(&self, shape: Shape, claims: &Claims, options: &Options) -> Verdict {
        let (mut marks, reachable) = (Marks::default(), self.given.nfa.reachable());
        let states: Vec<_> = self
            .given
            .by_name()
            .into_iter()
            .filter(|state| reachable.contains(state) || claims.mentioned.contains(state))
            .collect();
        let name = |state: State| quoted(&self.given.names[state]);
        for &state in states
            .iter()
            .filter(|state| shape == Shape::Classes && !claims.mentioned.contains(state))
        {
            marks.part(Some(Message::error(
                Code::MissingPart,
                format!("{} is in no class", name(state)),
            )));
        }
        for (&first, &second) in states
            .iter()
            .enumerate()
            .flat_map(|(at, second)| states[..at].iter().map(move |first| (first, second)))
        {
            let (says, span) = claims
                .apart
                .get(&(first.max(second), first.min(second)))
                .map_or((claims.otherwise, None), |(apart, span)| {
                    (Some(*apart), span.clone())
                });
            let (word, pair) = (
                self.table.word(first, second),
                format!("{} and {}", name(first), name(second)),
            );
            let text = word.map_or(
                format!("{pair} are equivalent: no word tells them apart"),
                |word| {
                    format!(
                        "{pair} are told apart by {}",
                        shown(word, &options.settings.alphabet)
                    )
                },
            );
            marks.part(
                (says != Some(word.is_some()))
                    .then(|| Message::evidence(Code::WrongCell, text).at(span)),
            );
        }
        marks.verdict(1, options)
    }
}

impl Question for Minimize {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let in_shape =
            |shape: Shape, verdict: Verdict| match self.shape.filter(|wanted| *wanted != shape) {
                Some(wanted) => Verdict::new(Status::Incorrect).saying(Message::error(
                    Code::WrongKind,
                    format!(
                        "this problem asks for {}, but your answer is {}",
                        SHAPES[wanted as usize], SHAPES[shape as usize]
                    ),
                )),
                None => verdict,
            };
        let text = read_with(answer, &options.settings, |reader| {
            Ok(reader.text().to_lowercase())
        })
        .value
        .unwrap_or_default();
        let names_start = [">", "start", "initial"]
            .iter()
            .any(|sign| text.contains(sign));
        if names_start
            || matches!(
                notation::read(answer, &options.settings).value,
                Some(Model::Automaton(_))
            )
        {
            let options = Options {
                kinds: vec![Kind::Dfa],
                ..options.clone()
            };
            return Ok(in_shape(
                Shape::Dfa,
                self.minimal.mark(answer, &options, effort)?,
            ));
        }
        let has_groups = |text: &str| text.contains(['{', '(', '[', ':']) && !text.contains('|');
        let reading = read_with(answer, &options.settings, |reader| {
            if has_groups(reader.text()) {
                self.read_groups(reader)
            } else {
                self.read_table(reader)
            }
        });
        mark_reading(reading, |(shape, claims)| {
            Ok(in_shape(shape, self.against(shape, &claims, options)))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let (states, names) = (self.given.by_name(), &self.given.names);
        match self.shape {
            Some(Shape::Dfa) => self.minimal.solve(options),
            Some(Shape::Table) if states.len() == 1 => Some("distinguishable: none\n".to_owned()),
            Some(Shape::Table) => {
                let mark = |a, b| {
                    if self.table.word(a, b).is_some() {
                        "X"
                    } else {
                        "="
                    }
                    .to_owned()
                };
                let rows = (1..states.len()).map(|at| {
                    [names[states[at]].clone()]
                        .into_iter()
                        .chain(states[..at].iter().map(|&other| mark(states[at], other)))
                        .collect()
                });
                let heading = [String::new()]
                    .into_iter()
                    .chain(
                        states[..states.len() - 1]
                            .iter()
                            .map(|&state| names[state].clone()),
                    )
                    .collect();
                Some(write::aligned(
                    &[heading].into_iter().chain(rows).collect::<Vec<_>>(),
                ))
            }
            _ => Some(
                self.table
                    .classes()
                    .iter()
                    .map(|class| self.given.set_name(class))
                    .collect::<Vec<_>>()
                    .join(" ")
                    + "\n",
            ),
        }
    }

    fn statement(&self, options: &Options) -> String {
        let wanted = self.shape.map_or_else(
            || crate::phrase::listed(SHAPES, "or"),
            |shape| SHAPES[shape as usize].to_owned(),
        );
        about(
            &format!(
                "Give {wanted}. In a table, put X where a word tells two states apart, and = where none does."
            ),
            &self.given,
            options,
        )
    }

    fn blank(&self, _: &Options) -> String {
        let names: Vec<_> = self
            .given
            .by_name()
            .into_iter()
            .map(|state| &self.given.names[state])
            .collect();
        if matches!(self.shape, None | Some(Shape::Table)) && names.len() > 1 {
            empty_table(&names[..names.len() - 1], &names[1..])
        } else {
            String::new()
        }
    }
}
