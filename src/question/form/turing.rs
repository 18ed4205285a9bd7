//! The checks of a Turing machine's form. Whether it halts shows only when it is run.

use super::{Findings, Form};
use crate::code::Code;
use crate::notation::{Turing, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::spec::options::Requirement;

pub fn examine(form: &Form, turing: &Turing, findings: &mut Findings) {
    let machine = &turing.machine;
    form.check_state_count(machine.accepting.len(), findings);
    if form.requires(Requirement::OneTape) && machine.tapes > 1 {
        let text = format!(
            "your machine has {} tapes, but may have only one",
            machine.tapes
        );
        findings.add_fault(Message::error(Code::WrongKind, text));
    }
    if form.requires(Requirement::Deterministic)
        && let Some((first, second)) = machine.clash()
    {
        let [earlier, later] = [first, second]
            .map(|index| quoted(&write::turing::one_move(&machine.moves[index], turing)));
        let text = format!(
            "{later} and {earlier} apply at the same moment, so the machine is not deterministic"
        );
        findings.add_fault(
            Message::error(Code::NotDeterministic, text).at(turing.spans[second].clone()),
        );
    }
}
