//! A Turing machine that computes a function. Its output is what its first tape holds when it
//! halts, in whatever state, without the outer blanks.

use super::setup::read_solution;
use crate::code::Code;
use crate::error::Result;
use crate::notation::{self, Format, Kind, Model, Settings, Turing, write};
use crate::question::form::Form;
use crate::question::machine::suite::{Case, Expectation, Suite, output};
use crate::question::machine::{Marker, blank_form};
use crate::question::message::shown;
use crate::question::reading::mark_reading;
use crate::question::runs;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::options::Requirement;
use crate::spec::{Options, Value};
use crate::theory::alphabet::shortlex;
use crate::theory::{Effort, Language, Limited};

pub const ASK: Ask = Ask {
    name: "compute",
    keys: &["cases", "given", "inputs", "solution", "max_states"],
    // A machine could be made to fit the cases.
    sealing: Sealing::LeftToStaff,
    load,
};

struct Compute {
    suite: Suite,
    form: Form,
    solution: Option<Turing>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let table = &setup.table;
    let mut question = Compute {
        suite: Suite {
            cases: Vec::new(),
            complete_to: None,
        },
        form: Form {
            requirements: setup.options.requirements.clone(),
            max_states: table.optional("max_states", |value| value.count(1..=usize::MAX))?,
            ..Form::of(Kind::Tm)
        },
        solution: None,
    };
    if table.get("given").is_some() {
        let (given, _) = setup.written("given", "a deterministic Turing machine", |model| {
            model
                .into_turing()
                .filter(|turing| turing.machine.clash().is_none())
        })?;
        question.suite = outputs_of(&given, setup)?;
        question.solution = Some(given);
    } else if let Some(inputs) = table.get("inputs") {
        return Err(
            inputs.error("`inputs` needs a `given` machine, which says what each input gives")
        );
    }
    if let Some(cases) = table.get("cases") {
        for entry in cases.entries()? {
            question
                .suite
                .cases
                .push(listed_case(&entry, &setup.options.settings)?);
        }
        question
            .suite
            .cases
            .sort_by(|left, right| shortlex(&left.input, &right.input));
    }
    if question.suite.cases.is_empty() {
        return Err(table.error(
            "this problem has no input to try; give `cases`, or a `given` machine and its `inputs`",
        ));
    }
    if let Some(value) = table.get("solution") {
        let solution = read_solution(&value, setup)?.into_turing();
        let solution =
            solution.ok_or_else(|| value.error("this solution is not a Turing machine"))?;
        question
            .marker(setup.options)
            .check_solution(&solution, &value)?;
        question.solution = Some(solution);
    } else if let Some(given) = &question.solution {
        question
            .marker(setup.options)
            .check_solution(given, &table.required("given")?)?;
    }
    Ok(Box::new(question))
}

fn listed_case(entry: &Value, settings: &Settings) -> Result<Case> {
    if settings.alphabet.len() == 0 {
        return Err(entry
            .error("this problem has no alphabet; give the symbols of its inputs as `alphabet`"));
    }
    let input = notation::read_word(entry.key, settings)
        .map_err(|fault| entry.error(format!("in the input of this case, {}", fault.text)))?;
    let mut wanted: String = entry.text()?.split_whitespace().collect();
    if wanted == settings.alphabet.epsilon() {
        wanted.clear();
    }
    Ok(Case {
        input,
        expectation: Expectation::Output(wanted),
    })
}

/// What the staff's machine leaves for each of the `inputs`, or else for every word.
fn outputs_of(given: &Turing, setup: &Setup) -> Result<Suite> {
    let alphabet = &setup.options.settings.alphabet;
    let inputs = match setup.table.get("inputs") {
        Some(_) => setup.language("inputs")?.language,
        None => Language::constant(alphabet.len(), true),
    };
    let mut endless = None;
    let suite = Suite::of_words(&inputs, setup.options.steps, |word, budget| {
        if !inputs.accepts(word, budget)? {
            return Ok(None);
        }
        let left = output(&runs::run(&given.machine, word, budget)?, given, alphabet);
        if left.is_none() {
            endless.get_or_insert_with(|| shown(word, alphabet));
        }
        Ok(left.map(Expectation::Output))
    });
    match endless {
        Some(word) => Err(setup.table.required("given")?.error(format!(
            "this machine never halts on {word}; leave that out of `inputs`"
        ))),
        None => Ok(suite),
    }
}

impl Compute {
    fn marker<'a>(&'a self, options: &'a Options) -> Marker<'a> {
        Marker {
            suite: &self.suite,
            form: &self.form,
            options,
        }
    }

    fn mark_model(&self, model: &Model, options: &Options, effort: &mut Effort) -> Verdict {
        let Model::Tm(turing) = model else {
            let text = format!(
                "this problem asks for a Turing machine, but your answer is {}",
                model.format().noun()
            );
            return Verdict::new(Status::Incorrect).saying(Message::error(Code::WrongKind, text));
        };
        let verdict = self.marker(options).mark(turing, effort);
        if turing.machine.clash().is_some() && !self.form.requires(Requirement::Deterministic) {
            let reason = "this machine has a choice of moves, so it may have several outputs";
            return verdict.doubted(Message::referral(Code::NotDeterministic, reason));
        }
        verdict
    }
}

impl Question for Compute {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let settings = Settings {
            expected: Some(Format::Tm),
            ..options.settings.clone()
        };
        let mut reading = notation::read(answer, &settings);
        // It need only halt.
        reading.diagnostics.retain(|diagnostic| {
            diagnostic.code != Code::NoAcceptingState || reading.value.is_none()
        });
        mark_reading(
            reading,
            |model| Ok(self.mark_model(&model, options, effort)),
        )
    }

    fn solve(&self, _: &Options) -> Option<String> {
        self.solution.as_ref().map(write::turing::machine)
    }

    fn statement(&self, _: &Options) -> String {
        format!(
            "{} Its output is what its first tape holds when it halts.",
            self.form.statement()
        )
    }

    fn blank(&self, options: &Options) -> String {
        blank_form(options)
    }

    fn takes_languages_as_answers(&self) -> bool {
        true
    }

    fn fixed_kinds(&self) -> Option<&[Kind]> {
        Some(&self.form.kinds)
    }
}
