//! The JSON of the automaton simulator.
//!
//! ```text
//! {"type": "NFA", "nfa": {"transitions": {"p": {"0": ["q"]}}, "startState": "p", "acceptStates": […]}}
//! ```
//!
//! A PDA has `{"X": [{"state": "q", "stackPushChar": "Y"}]}` under each symbol, by what is popped.
//! Its stack starts empty, and it accepts by final state. The rest of the file is the drawing.

use super::{START_ADVICE, entries, label, other_shape};
use crate::notation::automaton::Draft;
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::structured::exact::{States, expect_final_state, stack_symbol};
use crate::notation::structured::literal::Literal;
use crate::notation::{Model, Parsed, Reader};

const KEYS: [&str; 3] = ["transitions", "startState", "acceptStates"];

/// The part of the file that holds the machine.
pub fn machine<'l, 't>(file: &'l Literal<'t>) -> Option<&'l Literal<'t>> {
    let by_type = file.get(&file.text_under("type").to_lowercase());
    let inner = file.entries().iter().map(|(_, value)| value);
    let mut parts = by_type.into_iter().chain([file]).chain(inner);
    parts.find(|part| KEYS.iter().all(|key| part.get(key).is_some()))
}

pub fn read(reader: &Reader, machine: &Literal) -> Parsed<Model> {
    let mut draft = PushdownDraft::default();
    let mut states = States::default();
    for name in machine.list_under("startState") {
        let state = states.named(&mut draft.states, &name.as_name());
        draft.states.starts.push(state);
    }
    let is_pda = machine.written.contains("\"stackPushChar\"");
    let table = machine.get("transitions").unwrap_or(machine);
    for (from, row) in entries(reader, table)? {
        for (symbol, cell) in entries(reader, row)? {
            let arrows = Arrows { from, symbol, cell };
            if is_pda {
                arrows.add_moves(reader, &mut draft, &mut states)?;
            } else {
                arrows.add(reader, &mut draft.states, &mut states)?;
            }
        }
    }
    for name in machine.list_under("acceptStates") {
        let state = states.named(&mut draft.states, &name.as_name());
        draft.states.accepting.push(state);
    }
    if !is_pda {
        return draft
            .states
            .finish(reader, START_ADVICE)
            .map(Model::Automaton);
    }
    expect_final_state(reader);
    draft.finish(reader, None, START_ADVICE).map(Model::Pda)
}

/// What leaves one state on one symbol. Deleting arrows in the editor leaves empty cells behind.
struct Arrows<'l, 't> {
    from: &'l Literal<'t>,
    symbol: &'l Literal<'t>,
    cell: &'l Literal<'t>,
}

impl Arrows<'_, '_> {
    fn add(&self, reader: &Reader, draft: &mut Draft, states: &mut States) -> Parsed<()> {
        let from = states.named(draft, &self.from.as_name());
        if self.cell.items().is_empty() {
            return Ok(());
        }
        let labels = label(reader, self.symbol)?;
        for target in self.cell.items() {
            let name = target
                .text()
                .ok_or_else(|| other_shape(reader, target, "a state"))?;
            let to = states.named(draft, name);
            draft.arrows(reader, from, &labels, to, self.symbol.written);
        }
        Ok(())
    }

    fn add_moves(
        &self,
        reader: &Reader,
        draft: &mut PushdownDraft,
        states: &mut States,
    ) -> Parsed<()> {
        let from = states.named(&mut draft.states, &self.from.as_name());
        for (pop, targets) in entries(reader, self.cell)? {
            for target in targets.items() {
                let name = target.get("state").and_then(Literal::text);
                let name = name.ok_or_else(|| other_shape(reader, target, "a state and a push"))?;
                let transition = Transition {
                    from,
                    labels: label(reader, self.symbol)?,
                    pop: stack_symbol(draft, &pop.as_name()),
                    push: stack_symbol(draft, target.text_under("stackPushChar")),
                    to: states.named(&mut draft.states, name),
                };
                draft.add(reader, &transition, target.written)?;
            }
        }
        Ok(())
    }
}
