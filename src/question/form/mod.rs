//! What a problem demands of an answer besides its language.
//!
//! Each kind of model has a file of checks. A requirement that says nothing about the answer's kind
//! is met.

mod ambiguity;
mod automaton;
mod findings;
mod grammar;
mod pda;
mod turing;

pub use findings::{Faults, Findings};

use super::{Message, Verdict};
use crate::code::Code;
use crate::named::Named;
use crate::notation::{Format, Kind, Model};
use crate::phrase::{counted, listed};
use crate::spec::options::{Allowance, Requirement};
use crate::theory::{Alphabet, Budget, Dfa};

#[derive(Clone)]
pub struct Form {
    pub kinds: Vec<Kind>,
    pub requirements: Vec<Requirement>,
    pub max_states: Option<usize>,
    pub allowances: Vec<Allowance>,
    /// The shape of a construction from a regex.
    pub thompson: bool,
}

impl Form {
    /// One kind of answer, with no further demands.
    pub fn of(kind: Kind) -> Self {
        Self {
            kinds: vec![kind],
            requirements: Vec::new(),
            max_states: None,
            allowances: Vec::new(),
            thompson: false,
        }
    }

    /// Where a regex would do as the whole answer, it will do as a part of one.
    fn permits(&self, allowance: Allowance) -> bool {
        self.allowances.contains(&allowance) || self.takes(Kind::Regex)
    }

    /// The faults found before the budget runs out still stand.
    pub fn examine(&self, model: &Model, alphabet: &Alphabet, budget: &mut Budget) -> Findings {
        let mut findings = Findings::default();
        if !self.allows(model.format()) {
            let text = format!(
                "this problem asks for {}, but your answer is {}",
                self.kinds_in_words(),
                model.format().noun()
            );
            findings.add_fault(Message::error(Code::WrongKind, text));
            return findings;
        }
        let finished = match model {
            Model::Regex(_) => Ok(()),
            Model::Automaton(automaton) => {
                automaton::examine(self, automaton, alphabet, &mut findings, budget)
            }
            Model::Grammar(grammar) => {
                grammar::examine(self, grammar, alphabet, &mut findings, budget)
            }
            Model::Pda(pushdown) => pda::examine(self, pushdown, alphabet, &mut findings, budget),
            Model::Tm(machine) => {
                turing::examine(self, machine, &mut findings);
                Ok(())
            }
        };
        if finished.is_err() {
            findings.leave_unsettled(Verdict::over_budget());
        }
        findings
    }

    pub fn takes(&self, kind: Kind) -> bool {
        kind.is_among(&self.kinds)
    }

    pub fn allows(&self, format: Format) -> bool {
        match format {
            Format::Regex => self.takes(Kind::Regex),
            Format::Automaton => self.takes(Kind::Dfa) || self.takes(Kind::Nfa),
            Format::Grammar => self.takes(Kind::Grammar),
            Format::Pda => self.takes(Kind::Pda),
            Format::Tm => self.takes(Kind::Tm),
        }
    }

    pub fn requires(&self, requirement: Requirement) -> bool {
        self.requirements.contains(&requirement)
    }

    /// Whether an answer that is a finite automaton must be deterministic.
    pub fn needs_dfa(&self) -> bool {
        !self.takes(Kind::Nfa)
            || self.requires(Requirement::Deterministic)
            || self.requires(Requirement::Minimal)
    }

    /// Whether an answer that is a finite automaton may have ε-moves.
    pub fn allows_epsilon_arrows(&self) -> bool {
        !self.needs_dfa() && !self.requires(Requirement::EpsilonFree)
    }

    /// The sink may be left out, unless it is the start or the automaton must be complete.
    pub fn fewest_dfa_states(&self, minimal: &Dfa) -> usize {
        let mut after_start = minimal.states().skip(1);
        let has_sink =
            after_start.any(|state| minimal.is_trap(state) && !minimal.is_accepting(state));
        if has_sink && !self.requires(Requirement::Complete) {
            minimal.len() - 1
        } else {
            minimal.len()
        }
    }

    /// The demands as the student is told them.
    pub fn statement(&self) -> String {
        let mut conditions = Vec::new();
        for requirement in &self.requirements {
            conditions.push(requirement.name().to_owned());
        }
        if let Some(most) = self.max_states {
            conditions.push(format!("at most {}", counted(most, "state")));
        }
        let kinds = self.kinds_in_words();
        if conditions.is_empty() {
            format!("Answer with {kinds}.")
        } else {
            format!("Answer with {kinds} ({}).", conditions.join(", "))
        }
    }

    fn kinds_in_words(&self) -> String {
        listed(self.kinds.iter().map(|kind| kind.noun()), "or")
    }

    fn check_state_count(&self, states: usize, findings: &mut Findings) {
        if let Some(most) = self.max_states
            && states > most
        {
            let text = format!("your answer has {states} states, but may have at most {most}");
            findings.add_fault(Message::error(Code::TooManyStates, text));
        }
    }
}
