//! Minimising a DFA: the table of distinguishable pairs, the classes, or the minimal DFA itself.
//!
//! A table and a list of classes both come down to claims about pairs of states, and are judged
//! alike. A DFA is marked as in a `construct` problem that requires a minimal one. Where an answer
//! has several of the three, the last is the answer and the others are its working.

mod claims;
mod groups;
mod judge;
mod layout;
mod marks;
mod table;

use self::claims::Shape;
use super::handout::{about, empty_table};
use super::last_automaton;
use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::named::Named;
use crate::notation::{self, Automaton, Kind, Model, Reading, read_working, write};
use crate::phrase::listed;
use crate::question::construct::Construct;
use crate::question::form::Form;
use crate::question::reading::read_automaton;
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
        requirements,
        ..Form::of(Kind::Dfa)
    };
    Construct::new(language.into(), form)
}

impl Question for Minimize {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let whole = notation::read(answer, &options.settings).value;
        let dfa_start = match whole.and_then(Model::into_automaton) {
            Some(_) => Some(0),
            None => last_automaton::start(answer, options),
        };
        // Classes may be followed by their start and accepting states, and no arrows.
        let dfa_start = dfa_start.filter(|&offset| {
            let dfa = read_automaton(&answer[offset..], options).value;
            dfa.is_some_and(|dfa| !dfa.nfa.arrows.is_empty() || !answer.contains('{'))
        });
        let before_dfa = &answer[..dfa_start.unwrap_or(answer.len())];
        let Reading { value, diagnostics } =
            read_working(before_dfa, &options.settings, |reader| {
                layout::read(reader, &self.given)
            });

        let mut verdicts = Vec::new();
        for claims in value.iter().flatten() {
            let marks = judge::judge(claims, &self.given, &self.table, &options.settings.alphabet);
            let verdict = marks.verdict(1, options).noting(diagnostics.clone());
            verdicts.push((claims.shape, verdict));
        }
        // The automaton's own reader says best what is wrong with one that it cannot read.
        let is_meant_as_dfa = Keyword::Start.occurs_in(answer) || answer.contains(['>', '→']);
        if dfa_start.is_some() || (value.is_none() && is_meant_as_dfa) {
            let text = last_automaton::from(answer, dfa_start.unwrap_or(0));
            verdicts.push((Shape::Dfa, self.mark_dfa(&text, options, effort)?));
        }
        Ok(self
            .final_verdict(verdicts)
            .unwrap_or_else(|| Verdict::unreadable(diagnostics)))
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
    fn mark_dfa(&self, text: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let options = Options {
            kinds: vec![Kind::Dfa],
            ..options.clone()
        };
        let mut verdict = self.minimal.mark(text, &options, effort)?;
        let Some(Model::Automaton(written)) = notation::read(text, &options.settings).value else {
            return Ok(verdict);
        };
        // The given DFA is one fault from a right answer, but took no work.
        let to_save = self.given.nfa.len() - self.table.classes().len();
        let saved = self.given.nfa.len().saturating_sub(written.nfa.len());
        let progress = saved as f64 / to_save.max(1) as f64;
        let is_given_minimal =
            to_save == 0 && self.given.nfa.reachable().len() == self.given.nfa.len();
        if verdict.status == Status::Incorrect && progress < verdict.credit && !is_given_minimal {
            verdict.credit = progress;
            verdict.messages.retain(|old| old.code != Code::Credit);
            let text = "partial credit goes by the share of the spare states that you have merged";
            verdict.messages.push(Message::note(Code::Credit, text));
        }
        Ok(verdict)
    }

    /// That of the last form that the problem takes. `None` if nothing was read.
    fn final_verdict(&self, mut verdicts: Vec<(Shape, Verdict)>) -> Option<Verdict> {
        if let Some(index) = verdicts
            .iter()
            .position(|(shape, _)| self.shape == Some(*shape))
        {
            let (_, verdict) = verdicts.swap_remove(index);
            return Some(verdict);
        }
        let (shape, last) = verdicts.pop()?;
        if let Some(wanted) = self.shape
            && last.status != Status::Undecided
        {
            let text = format!(
                "this problem asks for {}, but your answer is {}",
                wanted.noun(),
                shape.noun()
            );
            let error = Message::error(Code::WrongKind, text);
            return Some(Verdict::new(Status::Incorrect).saying(error));
        }
        let is_right = |(_, verdict): &(Shape, Verdict)| verdict.status.is_faultless();
        if !last.status.is_faultless() && verdicts.iter().any(is_right) {
            let reason = "one form of this answer is right, but the last is not";
            return Some(last.doubted(Message::referral(Code::TwoAnswers, reason)));
        }
        Some(last)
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
