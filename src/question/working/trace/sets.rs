//! The trace of a finite automaton: its states after each symbol, with their ε-closure.

use super::layout::{self, Trace};
use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::{Automaton, Parsed, Reader, read_working};
use crate::phrase::quoted;
use crate::question::credit::parts::Marks;
use crate::question::credit::progress::Filling;
use crate::question::message::shown;
use crate::question::reading::{Placed, mark_reading};
use crate::question::working::handout::about;
use crate::question::{Message, Question, Setup, Status, Verdict};
use crate::spec::{Options, Value};
use crate::theory::{Effort, Limited, State, Word};

struct Sets {
    given: Automaton,
    word: Word,
    starts: Vec<State>,
    /// After each prefix.
    right: Vec<Vec<State>>,
    /// Whether every step must be shown. If staff did not say, δ̂ of the whole word will do.
    needs_steps: Option<bool>,
}

pub fn load(given: Automaton, word: Word, setup: &Setup) -> Result<Box<dyn Question>> {
    let mut starts = setup.states("from", &given)?;
    if starts.is_empty() {
        starts.clone_from(&given.nfa.starts);
    }
    starts.sort_unstable();
    let mut simulator = given.nfa.simulator();
    let mut right = vec![simulator.closure(&starts)];
    for &symbol in &word {
        right.push(simulator.step(&right[right.len() - 1], symbol));
    }
    drop(simulator);
    let needs_steps = setup.table.optional("steps", Value::flag)?;
    Ok(Box::new(Sets {
        given,
        word,
        starts,
        right,
        needs_steps,
    }))
}

impl Question for Sets {
    fn mark(&self, answer: &str, options: &Options, _: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| {
            let trace = layout::read(reader, &self.given, &self.starts, &self.word)?;
            self.check_conclusion(reader)?;
            Ok(trace)
        });
        mark_reading(reading, |trace| {
            let verdict = self.judge(&trace, options)?.verdict(1, options);
            Ok(
                match self
                    .doubt(&trace)
                    .filter(|_| verdict.status == Status::Incorrect)
                {
                    Some(reason) => verdict.doubted(Message::referral(Code::TwoMeanings, reason)),
                    None => verdict,
                },
            )
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let mut text = self.name(&self.right[0]);
        for (&symbol, set) in self.word.iter().zip(&self.right[1..]) {
            text += &format!(
                " -{}-> {}",
                options.settings.alphabet.name(symbol),
                self.name(set)
            );
        }
        Some(text + "\n")
    }

    fn statement(&self, options: &Options) -> String {
        let noun = if self.given.is_dfa() {
            "state"
        } else {
            "set of states"
        };
        let (word, from) = (
            shown(&self.word, &options.settings.alphabet),
            self.name(&self.starts),
        );
        let when = if self.needs_steps == Some(false) {
            "after"
        } else {
            "after each symbol of"
        };
        about(
            &format!("Starting from {from}, give the {noun} {when} {word}."),
            &self.given,
            options,
        )
    }
}

impl Sets {
    fn name(&self, states: &[State]) -> String {
        match *states {
            [only] if self.given.is_dfa() => self.given.names[only].clone(),
            _ => self.given.set_name(states),
        }
    }

    /// Staff say what a right trace with a wrong conclusion is worth.
    fn check_conclusion(&self, reader: &Reader) -> Parsed<()> {
        let last = reader.lines().pop().unwrap_or_default();
        let ending = last.rsplit(['>', '}', '⊢', '=']).next().unwrap_or(last);
        let words = ending.split(|sign: char| !sign.is_alphanumeric());
        let rejects = words
            .filter(|word| self.given.find(word).is_none())
            .any(|word| Keyword::Rejecting.is_stem_of(word));
        let is_accepted = self.right[self.word.len()]
            .iter()
            .any(|&state| self.given.nfa.accepting[state]);
        let accepts = Keyword::Accepted.occurs_in(ending);
        if rejects != accepts && accepts != is_accepted && !Keyword::Negation.occurs_in(ending) {
            return Err(reader.unknown(
                ending.trim(),
                "this conclusion does not seem to follow from the automaton",
            ));
        }
        Ok(())
    }

    /// Each set after a symbol is a part.
    fn judge(&self, trace: &Trace, options: &Options) -> Limited<Marks> {
        let alphabet = &options.settings.alphabet;
        let mut marks = Marks::default();
        let too_far = trace
            .sets
            .range(self.word.len() + 1..)
            .next()
            .map(|(_, set)| &set.span);
        if let Some(span) = trace.stray.as_ref().map(|stray| &stray.span).or(too_far) {
            let text = format!(
                "this step is not the next symbol of {}",
                shown(&self.word, alphabet)
            );
            marks.slip(Message::evidence(Code::WrongStep, text).at(span.clone()));
        }
        let needs_steps = self.needs_steps.unwrap_or(!trace.has_a_whole_call);
        let mut simulator = self.given.nfa.simulator();
        for (position, wanted) in self.right.iter().enumerate() {
            let is_last = position == self.word.len();
            let when = if position == 0 {
                "at the start".to_owned()
            } else {
                format!("after {}", shown(&self.word[..position], alphabet))
            };
            let Some(written) = trace.sets.get(&position) else {
                // Once no state is left, nothing more can happen.
                let is_over = trace
                    .sets
                    .range(..position)
                    .any(|(_, set)| set.value.is_empty())
                    && wanted.is_empty();
                if !is_over && (is_last || needs_steps && position > 0) {
                    marks.missing(format!("where the automaton is {when} is missing"));
                }
                continue;
            };
            if position == 0
                && !is_last
                && (written.value == *wanted || written.value == self.starts)
            {
                continue;
            }
            let slip = self.fault(&written.value, wanted).map(|fault| {
                Message::evidence(Code::WrongStep, format!("{when}, {fault}"))
                    .at(written.span.clone())
            });
            marks.cell_or_carried(
                Filling::value(&written.value, *wanted == self.starts),
                slip,
                || {
                    let before = position
                        .checked_sub(1)
                        .and_then(|before| trace.sets.get(&before));
                    Ok(before.is_some_and(|before| {
                        simulator.step(&before.value, self.word[position - 1]) == written.value
                    }))
                },
            )?;
        }
        Ok(marks)
    }

    fn fault(&self, written: &[State], wanted: &[State]) -> Option<String> {
        if let Some(&extra) = written.iter().find(|state| !wanted.contains(state)) {
            return Some(format!(
                "the automaton cannot be in {}",
                quoted(&self.given.names[extra])
            ));
        }
        let &lacking = wanted.iter().find(|state| !written.contains(state))?;
        Some(format!(
            "the automaton can be in {}, which is left out",
            quoted(&self.given.names[lacking])
        ))
    }

    /// Why a trace that is not as asked may be what the course wants.
    fn doubt(&self, trace: &Trace) -> Option<&'static str> {
        let last = trace.sets.get(&self.word.len())?;
        let is_possible = |(&position, set): (&usize, &Placed<Vec<State>>)| match set.value[..] {
            [only] => self
                .right
                .get(position)
                .is_some_and(|wanted| wanted.contains(&only)),
            _ => false,
        };
        if trace.sets.len() == 1 {
            let is_right = last.value == self.right[self.word.len()];
            (is_right && self.needs_steps.is_none())
                .then_some("the last step is right, and the others are not shown")
        } else if !self.given.is_dfa()
            && trace.sets.iter().all(is_possible)
            && self.given.nfa.accepting[last.value[0]]
        {
            Some("this may be one accepting path, and not the sets of states")
        } else {
            None
        }
    }
}
