//! Reading a construction problem, and checking it against its own examples and solutions.

use super::form::Form;
use super::{Construct, Mistake};
use crate::error::Result;
use crate::named::Named;
use crate::notation::Kind;
use crate::notation::Model;
use crate::phrase::counted;
use crate::question::Sealing;
use crate::question::construct::sealed;
use crate::question::message::shown;
use crate::question::{Ask, Question, Setup};
use crate::spec::languages;
use crate::spec::languages::within;
use crate::spec::options::Requirement;
use crate::spec::source::Value;
use crate::theory::comparison::Relation;
use crate::theory::{Budget, Gap, Language, OverBudget, compare};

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
pub const THOMPSON: Ask = Ask {
    name: "thompson",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load: load_thompson,
};

fn load_thompson(setup: &Setup) -> Result<Box<dyn Question>> {
    let (model, language) = setup.written("given", "a regex", |model| {
        matches!(model, Model::Regex(_)).then_some(model)
    })?;
    let form = Form {
        kinds: vec![Kind::Nfa],
        requirements: Vec::new(),
        max_states: None,
        thompson: true,
    };
    Ok(Box::new(Construct::new(
        crate::spec::Target {
            model: Some(model),
            ..language.into()
        },
        form,
    )))
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (table, options) = (&setup.table, setup.options);
    let max_states = table.optional("max_states", |value| value.count(1..=usize::MAX))?;
    let form = Form {
        kinds: options.kinds.clone(),
        requirements: options.requirements.clone(),
        max_states,
        thompson: false,
    };
    if let Some(value) = table.get("sealed") {
        return sealed::load(&value, form, setup);
    }
    let mut question = Construct::new(setup.language("target")?, form);
    check_examples(setup, &question.target.language)?;
    for value in ["solution", "solutions"]
        .iter()
        .filter_map(|key| table.get(key))
        .flat_map(|list| list.items())
    {
        question.add_solution(&value, setup)?;
    }
    question.mistakes = table.each("mistake", |table| {
        table.allow(&[&["target", "credit", "note"]])?;
        let language = setup.load(&table.required("target")?)?.language;
        if compare(
            &language,
            &question.target.language,
            &mut Budget::new(5_000_000),
        )
        .relation()
            == Relation::Equal
        {
            return Err(table
                .required("target")?
                .error("this mistake has the same language as the problem's target"));
        }
        let (credit, note) = (
            table.optional("credit", |value| value.number(1.0))?,
            table.optional("note", Value::text)?,
        );
        Ok(Mistake {
            language,
            credit: credit.unwrap_or(0.0),
            note: note.unwrap_or_default().to_owned(),
        })
    })?;
    question.check_feasible(setup)?;
    Ok(Box::new(question))
}

pub fn check_examples(setup: &Setup, language: &Language) -> Result<()> {
    let Some(examples) = setup.table.get("examples") else {
        return Ok(());
    };
    examples.allow(&[&["accept", "reject", "in", "out"]])?;
    for list in examples.entries()? {
        for example in list.items() {
            let (word, wanted) = (
                languages::word(&example, &setup.options.settings)?,
                matches!(list.key, "accept" | "in"),
            );
            if within(&example, language.accepts(&word, &mut setup.budget()))? != wanted {
                let does = if wanted { "rejects" } else { "accepts" };
                return Err(example.error(format!(
                    "the target {does} {}, against this example",
                    shown(&word, &setup.options.settings.alphabet)
                )));
            }
        }
    }
    Ok(())
}

impl Construct {
    fn add_solution(&mut self, value: &Value, setup: &Setup) -> Result<()> {
        let alphabet = &setup.options.settings.alphabet;
        let model = if value.is_table() {
            setup.load(value)?.model.ok_or_else(|| {
                value.error("a solution is a regex, an automaton, a grammar or a PDA, as a student would write it")
            })?
        } else {
            setup.loader.accept(
                super::read(value.text()?, setup.options),
                |level, diagnostic| value.explain(level, diagnostic),
            )?
        };
        let budget = &mut Budget::new(setup.budget().left() / 4);
        if let Some(fault) = self.form.examine(&model, alphabet, budget).faults.first() {
            return Err(value.error(format!(
                "this solution would be marked wrong: {}",
                fault.text
            )));
        }
        let (language, comparison) = within(value, self.judge(&model, setup.options, budget))?;
        if let Ok(Some((word, accepted))) = Gap::first_of(&comparison.gaps) {
            let (does, target_does) = if accepted {
                ("accepts", "rejects")
            } else {
                ("rejects", "accepts")
            };
            return Err(value.error(format!(
                "this solution {does} {}, which the target {target_does}",
                shown(&word, alphabet)
            )));
        }
        match (comparison.relation(), comparison.checked_up_to) {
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
        self.references.extend(
            language
                .grammar()
                .filter(|_| self.target.language.as_regular().is_none()),
        );
        self.solutions.push(model);
        Ok(())
    }

    fn check_feasible(&self, setup: &Setup) -> Result<()> {
        let (form, language) = (&self.form, &self.target.language);
        let allows = |kinds: &[Kind]| kinds.iter().any(|&kind| form.takes(kind));
        let linear = [
            Requirement::Regular,
            Requirement::RightLinear,
            Requirement::LeftLinear,
        ]
        .iter()
        .any(|&own| form.requires(own));
        if language.as_regular().is_none()
            && !allows(&[Kind::Pda])
            && (linear || !allows(&[Kind::Grammar]))
        {
            let text = "no finite automaton was found for this target within the budget, so no \
                answer of the kind asked for can be proved right; it may not be regular";
            return Err(setup.table.required("target")?.error(text));
        } else if matches!(language, Language::Tested(..)) && self.references.is_empty() {
            setup.warn(
                "target",
                "no finite automaton was found for this target, so it serves as a test of \
                membership, and no answer can be proved right; a `solution` allows proofs",
            );
        }
        for (accepting, what) in [(false, "has no word"), (true, "has every word")] {
            let constant = Language::constant(language.symbols(), accepting);
            if compare(language, &constant, &mut Budget::new(200_000)).relation() == Relation::Equal
            {
                setup.warn(
                    "target",
                    format!(
                        "this target is {}: it {what}",
                        if accepting { "universal" } else { "empty" }
                    ),
                );
            }
        }
        for requirement in form
            .requirements
            .iter()
            .filter(|own| !allows(own.concerns()) && setup.table.get("require").is_some())
        {
            setup.warn(
                "require",
                format!(
                    "`{}` says nothing about the kinds of answer that this problem takes",
                    requirement.name()
                ),
            );
        }
        if form.kinds == [Kind::Any]
            && setup
                .table
                .get("require")
                .or(setup.table.get("max_states"))
                .is_some()
        {
            setup.warn(
                "require",
                "any kind of answer is taken here, and a regex escapes these requirements; set `answer`",
            );
        }
        if let (Some(dfa), Some(most)) = (&self.dfa, form.max_states) {
            let needed = if form.needs_dfa() {
                form.fewest_dfa_states(dfa)
            } else {
                dfa.shortest_word()
                    .map_or(0, |word| word.len() + 1)
                    .max(dfa.len().next_power_of_two().ilog2() as usize)
            };
            if needed > most && !allows(&[Kind::Regex, Kind::Grammar, Kind::Pda]) {
                setup.warn(
                    "max_states",
                    format!(
                        "no answer can meet this: the language needs at least {}",
                        counted(needed, "state")
                    ),
                );
                return Ok(());
            }
        }
        let is_constrained = !form.requirements.is_empty() || form.max_states.is_some();
        if is_constrained
            && self.solutions.is_empty()
            && self.dfa.is_some()
            && self.solve(setup.options).is_none()
        {
            setup.warn(
                "require",
                "no answer that meets all the requirements was found, and there may be none; \
                a `solution` would show that there is one",
            );
        }
        Ok(())
    }
}
