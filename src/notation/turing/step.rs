//! The moves from one state to another, as a line or a table's cell gives them.

use super::TuringDraft;
use super::actions::{self, Action, tokens};
use crate::notation::Reader;

/// One line's moves to one state.
pub struct Step<'t> {
    pub from: &'t str,
    pub to: &'t str,
    pub moves: Vec<Vec<Action>>,
}

pub fn add(reader: &Reader, step: Step, written: &str, draft: &mut TuringDraft) {
    let ends = [step.from, step.to].map(|name| draft.states.state(reader, name));
    draft.add(reader, ends, step.moves, written);
}

/// `(go, X, R)`, or a set of such.
pub fn results<'t>(from: &'t str, reads: &[&str], text: &'t str) -> Option<Vec<Step<'t>>> {
    let text = text.trim();
    let several = text
        .strip_prefix("{(")
        .and_then(|inside| inside.strip_suffix(")}"));
    let results = several.map_or(vec![text], |inside| inside.split(')').collect());
    let step = |result: &'t str| {
        let result = if several.is_some() {
            result.trim_start_matches([',', ' ', '('])
        } else {
            result
        };
        let all = tokens(result);
        let step = |(to, rest): (&&'t str, &[&str])| {
            Some(Step {
                from,
                to,
                moves: actions::of_tokens(reads, rest)?,
            })
        };
        // Some books put the state last.
        step(all.split_first()?).or_else(|| {
            step(
                all.split_last()
                    .filter(|_| all.len() == 3 && result.starts_with('('))?,
            )
        })
    };
    results.into_iter().map(step).collect()
}
