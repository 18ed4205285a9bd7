//! Marking claims about pairs of states. Each pair is a part.

use super::claims::{Claims, Relation, Shape};
use crate::code::Code;
use crate::notation::Automaton;
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::credit::parts::Marks;
use crate::question::credit::progress::Filling;
use crate::question::message::shown;
use crate::theory::working::table_filling::PairTable;
use crate::theory::{Alphabet, State};

pub fn judge(claims: &Claims, given: &Automaton, table: &PairTable, alphabet: &Alphabet) -> Marks {
    let name = |state: State| quoted(&given.names[state]);
    let mut marks = Marks::default();

    // Some courses drop the unreachable states first, so those count only where they are mentioned.
    let reachable = given.nfa.reachable();
    let mut states = given.by_name();
    states.retain(|state| reachable.contains(state) || claims.mentioned.contains(state));

    if claims.shape == Shape::Classes {
        for &state in &states {
            if !claims.mentioned.contains(&state) {
                marks.missing(format!("{} is in no class", name(state)));
            }
        }
    }

    for (position, &second) in states.iter().enumerate() {
        for &first in &states[..position] {
            let word = table.word(first, second);
            let truth = match word {
                Some(_) => Relation::Apart,
                None => Relation::Equivalent,
            };
            let said = claims.relation(first, second);
            let filling = Filling::value(&said, false);
            if said == Some(truth) {
                marks.cell(filling, None);
                continue;
            }
            let pair = format!("{} and {}", name(first), name(second));
            let text = match word {
                Some(word) => format!("{pair} are told apart by {}", shown(word, alphabet)),
                None => format!("{pair} are equivalent: no word tells them apart"),
            };
            let slip = Message::evidence(Code::WrongCell, text).at(claims.span(first, second));
            marks.cell(filling, Some(slip));
        }
    }
    marks
}
