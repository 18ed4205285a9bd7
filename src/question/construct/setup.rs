//! Reading a construction problem, and checking the staff's own solutions to it.

use super::answer::{self, Judged};
use super::examples::check_examples;
use super::{Construct, feasibility, mistakes, sealed};
use crate::error::Result;
use crate::named::Named;
use crate::notation::Model;
use crate::question::form::Form;
use crate::question::message::shown;
use crate::question::{Ask, Question, Sealing, Setup};
use crate::spec::options::Allowance;
use crate::spec::{Options, Value, within};
use crate::theory::comparison::Relation;
use crate::theory::{Budget, OverBudget};

/// A solution is checked on one part in this many of the steps for loading. One that cannot be
/// proved right spends them all, each time that the assignment is read.
const PARTS_FOR_A_SOLUTION: u64 = 4;

pub const ASK: Ask = Ask {
    name: "construct",
    keys: &[
        "target",
        "max_states",
        "examples",
        "solution",
        "solutions",
        "mistake",
        "sealed",
    ],
    sealing: Sealing::Fingerprint(&["max_states"]),
    load,
};

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let table = &setup.table;
    let mut form = Form {
        kinds: setup.options.kinds.clone(),
        requirements: setup.options.requirements.clone(),
        max_states: table.optional("max_states", |value| value.count(1..=usize::MAX))?,
        allowances: setup.options.allowances.clone(),
        thompson: false,
    };
    if let Some(value) = table.get("sealed") {
        return sealed::load(&value, form, setup);
    }
    let target = setup.language("target")?;
    // No regex states a language that is not regular, so none can hand the question back.
    if target.language.as_regular().is_none() {
        form.allowances = Allowance::ALL.to_vec();
    }
    let mut question = Construct::new(target, form);
    let prompt = table.optional("prompt", Value::text)?.unwrap_or_default();
    question.prompt = prompt.split_whitespace().collect();
    check_examples(setup, &question.target.language)?;
    for key in ["solution", "solutions"] {
        for value in table.list(key) {
            add_solution(&mut question, &value, setup)?;
        }
    }
    question.mistakes = table.each("mistake", |mistake| {
        mistakes::load(mistake, &question.target.language, setup)
    })?;
    feasibility::check(&question, setup)?;
    Ok(Box::new(question))
}

fn add_solution(question: &mut Construct, value: &Value, setup: &Setup) -> Result<()> {
    let model = read_solution(value, setup)?;
    if let Model::Tm(turing) = &model {
        question
            .marker(setup.options)
            .check_solution(turing, value)?;
        question.solutions.push(model);
        return Ok(());
    }
    let judged = setup.budget().share(PARTS_FOR_A_SOLUTION, |part| {
        check_solution(question, &model, value, setup, part)
    })?;
    // A regular target is decided exactly, and needs no grammar to prove answers against.
    if question.target.language.as_regular().is_none()
        && let Some(grammar) = judged.language.grammar()
    {
        question.references.push(grammar);
    }
    question.solutions.push(model);
    Ok(())
}

/// A solution is a text such as a student would write, or a table such as a target has.
pub fn read_solution(value: &Value, setup: &Setup) -> Result<Model> {
    if !value.is_table() {
        let options = Options {
            settings: setup.options.settings.for_staff(),
            ..setup.options.clone()
        };
        let reading = answer::read(value.text()?, &options);
        return setup.loader.accept(reading, |level, diagnostic| {
            value.explain(level, diagnostic)
        });
    }
    setup.load(value)?.model.ok_or_else(|| {
        value.error("a solution is a regex, a machine or a grammar, as a student would write it")
    })
}

fn check_solution(
    question: &Construct,
    model: &Model,
    value: &Value,
    setup: &Setup,
    budget: &mut Budget,
) -> Result<Judged> {
    let alphabet = &setup.options.settings.alphabet;
    let findings = question.form.examine(model, alphabet, budget);
    if let Some(fault) = findings.first_fault() {
        let text = format!("this solution would be marked wrong: {}", fault.text);
        return Err(value.error(text));
    }
    let judged = within(value, question.judge(model, setup.options, budget))?;
    if let Some(counterexample) = &judged.counterexample {
        let word = shown(&counterexample.word, alphabet);
        return Err(value.error(if counterexample.accepted {
            format!("this solution accepts {word}, which the target rejects")
        } else {
            format!("this solution rejects {word}, which the target accepts")
        }));
    }
    match (
        judged.comparison.relation(),
        judged.comparison.checked_up_to,
    ) {
        (Relation::Equal, _) => {}
        (Relation::Unrefuted, Some(length)) => {
            let text = format!(
                "this solution agrees with the target up to length {length}, but that is not \
                 proved for all words; answers proved equal to it are marked correct"
            );
            setup.loader.warn(value.warning(text));
        }
        _ => return within(value, Err(OverBudget)),
    }
    Ok(judged)
}
