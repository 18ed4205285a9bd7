//! Minimising a DFA: the table of distinguishable pairs, the classes, or the minimal DFA itself.
//!
//! A table and a list of classes both come down to claims about pairs of states, and are judged
//! alike. A DFA is marked as in a `construct` problem that requires a minimal one.

mod claims;
mod judge;
mod layout;

use self::claims::Shape;
use super::handout::{about, empty_table};
use crate::code::Code;
use crate::error::Result;
use crate::named::Named;
use crate::notation::{Automaton, Kind, read_with, write};
use crate::phrase::listed;
use crate::question::construct::Construct;
use crate::question::form::Form;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::options::Requirement;
use crate::spec::{Options, Value};
use crate::theory::working::table_filling::PairTable;
use crate::theory::{Effort, Language, Limited};

pub const ASK: Ask = Ask {
    name: "minimize",
    keys: &["given", "form"],
    sealing: Sealing::Open(&["form"]),
    load,
};

struct Minimize {
    given: Automaton,
    table: PairTable,
    /// `None` if any will do.
    shape: Option<Shape>,
    /// Marks an answer that is a DFA.
    minimal: Construct,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, language) = setup.dfa("given")?;
    let shape = setup.table.optional("form", load_shape)?.flatten();
    let minimal = asking_for_minimal_dfa(language, setup.options);
    let table = setup.limited(|budget| PairTable::fill(&given.nfa, budget))?;
    Ok(Box::new(Minimize {
        given,
        table,
        shape,
        minimal,
    }))
}

fn load_shape(value: &Value) -> Result<Option<Shape>> {
    let mut choices = vec![("any", None)];
    for &shape in Shape::ALL {
        choices.push((shape.name(), Some(shape)));
    }
    value.choice(&choices)
}

fn asking_for_minimal_dfa(language: Language, options: &Options) -> Construct {
    let mut requirements = vec![Requirement::Minimal];
    if options.requires(Requirement::Complete) {
        requirements.push(Requirement::Complete);
    }
    let form = Form {
        kinds: vec![Kind::Dfa],
        requirements,
        max_states: None,
        thompson: false,
    };
    Construct::new(language.into(), form)
}

impl Question for Minimize {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        if layout::is_automaton(answer, &options.settings) {
            let options = Options {
                kinds: vec![Kind::Dfa],
                ..options.clone()
            };
            let verdict = self.minimal.mark(answer, &options, effort)?;
            return Ok(self.wrong_shape(Shape::Dfa).unwrap_or(verdict));
        }
        let reading = read_with(answer, &options.settings, |reader| {
            layout::read(reader, &self.given)
        });
        mark_reading(reading, |claims| {
            if let Some(verdict) = self.wrong_shape(claims.shape) {
                return Ok(verdict);
            }
            let alphabet = &options.settings.alphabet;
            Ok(judge::judge(&claims, &self.given, &self.table, alphabet).verdict(1, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        match self.shape {
            Some(Shape::Dfa) => self.minimal.solve(options),
            Some(Shape::Table) => Some(self.written_table()),
            Some(Shape::Classes) | None => Some(self.written_classes()),
        }
    }

    fn statement(&self, options: &Options) -> String {
        let wanted = match self.shape {
            Some(shape) => shape.noun().to_owned(),
            None => listed(Shape::ALL.iter().map(|shape| shape.noun()), "or"),
        };
        let instruction = format!(
            "Give {wanted}. In a table, put X where a word tells two states apart, and = where \
             none does."
        );
        about(&instruction, &self.given, options)
    }

    fn blank(&self, _: &Options) -> String {
        let takes_table = matches!(self.shape, None | Some(Shape::Table));
        let states = self.given.by_name().into_iter();
        let names: Vec<_> = states.map(|state| &self.given.names[state]).collect();
        if !takes_table || names.len() < 2 {
            return String::new();
        }
        // In the lower triangle, the last state needs no column and the first no row.
        empty_table(&names[..names.len() - 1], &names[1..])
    }
}

impl Minimize {
    /// The verdict on an answer of this shape, if the problem asks for another.
    fn wrong_shape(&self, shape: Shape) -> Option<Verdict> {
        let wanted = self.shape?;
        if wanted == shape {
            return None;
        }
        let text = format!(
            "this problem asks for {}, but your answer is {}",
            wanted.noun(),
            shape.noun()
        );
        Some(Verdict::new(Status::Incorrect).saying(Message::error(Code::WrongKind, text)))
    }

    /// The lower triangle.
    fn written_table(&self) -> String {
        let states = self.given.by_name();
        if states.len() == 1 {
            return "distinguishable: none\n".to_owned();
        }
        let mut heading = vec![String::new()];
        for &state in &states[..states.len() - 1] {
            heading.push(self.given.names[state].clone());
        }
        let mut rows = vec![heading];
        for (position, &state) in states.iter().enumerate().skip(1) {
            let mut row = vec![self.given.names[state].clone()];
            for &earlier in &states[..position] {
                let are_apart = self.table.word(state, earlier).is_some();
                row.push(if are_apart { "X" } else { "=" }.to_owned());
            }
            rows.push(row);
        }
        write::aligned(&rows)
    }

    fn written_classes(&self) -> String {
        let classes = self.table.classes();
        let names: Vec<_> = classes
            .iter()
            .map(|class| self.given.set_name(class))
            .collect();
        names.join(" ") + "\n"
    }
}
