//! Telling staff, when a problem is loaded, that it cannot be answered or is not what they meant.

use super::Construct;
use crate::error::Result;
use crate::named::Named;
use crate::notation::Kind;
use crate::phrase::counted;
use crate::question::form::Form;
use crate::question::{Question, Setup};
use crate::spec::options::Requirement;
use crate::theory::comparison::Relation;
use crate::theory::{Chore, Dfa, Language, compare};

pub fn check(question: &Construct, setup: &Setup) -> Result<()> {
    check_provable(question, setup)?;
    warn_if_constant(&question.target.language, setup);
    warn_of_idle_requirements(&question.form, setup);
    // Without the target's DFA, failing to find an answer would show nothing.
    if let Some(dfa) = &question.dfa {
        warn_if_unanswerable(question, dfa, setup);
    }
    Ok(())
}

fn check_provable(question: &Construct, setup: &Setup) -> Result<()> {
    let target = &question.target.language;
    if target.as_regular().is_none() && takes_only_regular_languages(&question.form) {
        let text = "no finite automaton was found for this target within the budget, so no \
                    answer of the kind asked for can be proved right; it may not be regular";
        return Err(setup.table.required("target")?.error(text));
    }
    let is_only_a_test = matches!(target, Language::Tested(..)) && target.bounded().is_none();
    // No Turing machine is proved right, whatever the target.
    if is_only_a_test && question.references.is_empty() && question.form.kinds != [Kind::Tm] {
        let text = "no finite automaton was found for this target, so it serves as a test of \
                    membership, and few answers can be proved right; a `solution` allows more";
        setup.warn("target", text);
    }
    Ok(())
}

fn takes_only_regular_languages(form: &Form) -> bool {
    let must_be_linear = form.requires(Requirement::Regular)
        || form.requires(Requirement::RightLinear)
        || form.requires(Requirement::LeftLinear);
    form.kinds.iter().all(|kind| match kind {
        Kind::Regex | Kind::Dfa | Kind::Nfa => true,
        Kind::Grammar => must_be_linear,
        Kind::Pda | Kind::Tm | Kind::Any => false,
    })
}

fn takes_only_finite_automata(form: &Form) -> bool {
    form.kinds.iter().all(|kind| match kind {
        Kind::Dfa | Kind::Nfa => true,
        Kind::Regex | Kind::Grammar | Kind::Pda | Kind::Tm | Kind::Any => false,
    })
}

fn warn_if_constant(target: &Language, setup: &Setup) {
    let is_constant = |accepting| {
        let constant = Language::constant(target.symbols(), accepting);
        let budget = &mut Chore::ConstantTarget.budget();
        compare(target, &constant, budget).relation() == Relation::Equal
    };
    if is_constant(false) {
        setup.warn("target", "this target is empty: it has no word");
    }
    if is_constant(true) {
        setup.warn("target", "this target is universal: it has every word");
    }
}

/// Only what the problem itself sets is questioned: a course's settings serve all kinds of problem.
fn warn_of_idle_requirements(form: &Form, setup: &Setup) {
    let sets_requirements = setup.table.get("require").is_some();
    let sets_max_states = setup.table.get("max_states").is_some();
    for requirement in &form.requirements {
        if sets_requirements && !takes_any_of(form, requirement.concerns()) {
            let text = format!(
                "`{}` says nothing about the kinds of answer that this problem takes",
                requirement.name()
            );
            setup.warn("require", text);
        }
    }
    if form.kinds == [Kind::Any] && (sets_requirements || sets_max_states) {
        let text = "any kind of answer is taken here, and a regex escapes these requirements; \
                    set `answer`";
        setup.warn("require", text);
    }
}

fn warn_if_unanswerable(question: &Construct, dfa: &Dfa, setup: &Setup) {
    let form = &question.form;
    if let Some(most) = form.max_states
        && takes_only_finite_automata(form)
    {
        let needed = fewest_states(form, dfa);
        if needed > most {
            let states = counted(needed, "state");
            let text = format!("no answer can meet this: the language needs at least {states}");
            setup.warn("max_states", text);
            return;
        }
    }
    let is_constrained = !form.requirements.is_empty() || form.max_states.is_some();
    if is_constrained && question.solutions.is_empty() && question.solve(setup.options).is_none() {
        let text = "no answer that meets all the requirements was found, and there may be none; \
                    a `solution` would show that there is one";
        setup.warn("require", text);
    }
}

/// Exact for a DFA, and a lower bound for an NFA.
fn fewest_states(form: &Form, minimal: &Dfa) -> usize {
    if form.needs_dfa() {
        return form.fewest_dfa_states(minimal);
    }
    // The path of a shortest word repeats no state.
    let for_shortest_word = minimal.shortest_word().map_or(0, |word| word.len() + 1);
    // An NFA of n states has a DFA of at most 2ⁿ.
    let for_subsets = minimal.len().next_power_of_two().ilog2() as usize;
    for_shortest_word.max(for_subsets)
}

fn takes_any_of(form: &Form, kinds: &[Kind]) -> bool {
    kinds.iter().any(|&kind| form.takes(kind))
}
