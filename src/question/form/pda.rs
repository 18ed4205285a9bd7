//! The checks of a PDA's form.

use super::Form;
use super::findings::{Findings, MOST_FAULTS_OF_A_KIND};
use crate::code::Code;
use crate::notation::{Pushdown, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::spec::options::Requirement;
use crate::theory::{Alphabet, Budget, Limited};

pub fn examine(
    form: &Form,
    pushdown: &Pushdown,
    alphabet: &Alphabet,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Limited<()> {
    let pda = &pushdown.pda;
    let text = |index: usize| quoted(&write::pda_move(&pda.moves[index], pushdown, alphabet));
    let fault = |code, index: usize, reason: &str| {
        let span = pushdown.spans.get(index).cloned().flatten();
        Message::error(code, format!("{} {reason}", text(index))).at(span)
    };

    form.check_state_count(pda.accepting.len(), findings);
    if form.requires(Requirement::EpsilonFree) {
        let silent = (0..pda.moves.len()).filter(|&index| pda.moves[index].read.is_none());
        for index in silent.take(MOST_FAULTS_OF_A_KIND) {
            let reason = "reads nothing, and no ε-move is allowed here";
            findings.add_fault(fault(Code::EpsilonMove, index, reason));
        }
    }
    if form.requires(Requirement::Deterministic)
        && let Some((first, second)) = pda.clash(budget)?
    {
        let reason = format!(
            "and {} can apply at the same moment, so the PDA is not deterministic",
            text(first)
        );
        findings.add_fault(fault(Code::NotDeterministic, second, &reason));
    }
    Ok(())
}
