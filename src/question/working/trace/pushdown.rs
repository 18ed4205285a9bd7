//! A PDA's configurations, such as `(p, ab, AZ)`. The top of the stack is on the left, unless it is on
//! the right throughout.

use super::runs::{MOST_STEPS, Runs, Stepper};
use crate::error::Result;
use crate::notation::reader::enclosed;
use crate::notation::{Pushdown, Reader, write};
use crate::question::message::shown;
use crate::question::reading::with_names;
use crate::question::{Question, Setup};
use crate::theory::budget::Cost;
use crate::theory::cfg::pda::Configuration;
use crate::theory::{Alphabet, Budget, Language, Limited, State, Symbol, Word};

struct Stack {
    given: Pushdown,
    alphabet: Alphabet,
    /// The names of the stack's symbols.
    names: Alphabet,
}

#[derive(PartialEq)]
struct Moment {
    state: State,
    rest: Word,
    stack: Vec<usize>,
}

pub fn load(
    given: Pushdown,
    language: &Language,
    word: Word,
    setup: &Setup,
) -> Result<Box<dyn Question>> {
    let value = setup.table.required("word")?;
    let is_accepted = setup.limited(|budget| language.accepts(&word, budget))?;
    if !is_accepted && setup.limited(|budget| given.pda.clash(budget))?.is_some() {
        return Err(value.error("the given PDA rejects this word and has a choice of moves, so no one run is the answer"));
    }
    let run = if is_accepted {
        setup
            .limited(|budget| given.pda.run(&word, budget))?
            .unwrap_or_default()
    } else {
        only_run(&given, &word).take(MOST_STEPS + 2).collect()
    };
    if !(1..=MOST_STEPS + 1).contains(&run.len()) {
        return Err(value.error(format!(
            "the run on this word has more than {MOST_STEPS} steps"
        )));
    }
    let alphabet = setup.options.settings.alphabet.clone();
    let wanted = if is_accepted {
        "an accepting run"
    } else {
        "the run"
    };
    let statement = format!(
        "Give {wanted} on {}, as configurations (state, rest of the word, stack).\n\n{}",
        shown(&word, &alphabet),
        write::pushdown(&given, &alphabet)
    );
    Ok(Box::new(Runs {
        model: run.into_iter().map(|now| Moment::of(now, &word)).collect(),
        settings: with_names(&setup.options.settings, given.stack_names.clone()),
        statement,
        stepper: Stack {
            names: Alphabet::new(&given.stack_names),
            given,
            alphabet,
        },
    }))
}

/// Of a deterministic PDA. It may never end.
fn only_run(given: &Pushdown, word: &[Symbol]) -> impl Iterator<Item = Configuration> {
    let pda = &given.pda;
    let start = Configuration {
        state: pda.start,
        read: 0,
        stack: Vec::from_iter(pda.bottom),
    };
    std::iter::successors(Some(start), |now| {
        pda.moves.iter().find_map(|step| step.apply(now, word))
    })
}

impl Moment {
    fn of(now: Configuration, word: &[Symbol]) -> Self {
        Self {
            state: now.state,
            rest: word[now.read..].to_vec(),
            stack: now.stack,
        }
    }

    /// With the rest as the whole word.
    fn configuration(&self) -> Configuration {
        Configuration {
            state: self.state,
            read: 0,
            stack: self.stack.clone(),
        }
    }
}

impl Stepper for Stack {
    type Moment = Moment;

    fn read(&self, reader: &Reader, text: &str) -> Option<Vec<Moment>> {
        let inner = enclosed(text, '(', ')')
            .or_else(|| enclosed(text, '[', ']'))
            .unwrap_or(text);
        let [state, rest, stack] = Vec::from_iter(inner.splitn(3, ',').map(str::trim))[..] else {
            return None;
        };
        let symbols = |names: &Alphabet, text: &str| {
            let split = names
                .split(text)
                .or_else(|| names.split(&text.replace('_', "")));
            split.or_else(|| reader.is_epsilon(text).then(Word::new))
        };
        let (state, rest) = (
            self.given.states.find(state)?,
            symbols(&self.alphabet, rest)?,
        );
        let stack = Vec::from_iter(symbols(&self.names, stack)?.into_iter().map(Symbol::index));
        let turned = stack.iter().rev().copied().collect();
        Some(vec![
            Moment {
                state,
                rest: rest.clone(),
                stack,
            },
            Moment {
                state,
                rest,
                stack: turned,
            },
        ])
    }

    fn show(&self, moment: &Moment) -> String {
        let state = &self.given.states.names[moment.state];
        format!(
            "({state}, {}, {})",
            self.alphabet.show(&moment.rest),
            write::stack(&moment.stack, &self.given)
        )
    }

    fn successors(&self, moment: &Moment, budget: &mut Budget) -> Limited<Vec<Moment>> {
        let (moves, now) = (&self.given.pda.moves, moment.configuration());
        budget.spend(Cost::of(moves.len()) * (moment.rest.len() + moment.stack.len() + 1))?;
        let next = moves
            .iter()
            .filter_map(|step| step.apply(&now, &moment.rest));
        Ok(next.map(|next| Moment::of(next, &moment.rest)).collect())
    }

    fn accepts(&self, moment: &Moment) -> bool {
        moment.rest.is_empty() && self.given.pda.accepts_in(&moment.configuration())
    }
}
