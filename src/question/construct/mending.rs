//! The repair of an answer that cannot be read, such as one with a stray bracket or an `O` for `0`.
//!
//! There is no model to edit, so single edits are made in the text. One counts only if the result is
//! proved right. The answer stays `invalid`.

use super::Construct;
use crate::code::Code;
use crate::notation::is_structured;
use crate::question::verdict::Repair;
use crate::question::{Message, Verdict};
use crate::spec::{Level, Options};
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget};

/// In bytes. Each edit means reading the whole text again.
const LONGEST_TEXT: usize = 2_000;
const STEPS_A_BYTE: usize = 200;
const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];
/// The proof of one candidate gets at most one part in this many of what is left.
const PARTS_FOR_A_PROOF: u64 = 16;

pub fn mend(
    question: &Construct,
    answer: &str,
    verdict: &mut Verdict,
    options: &Options,
    budget: &mut Budget,
) {
    let is_wanted = options.feedback >= Level::Hint || options.gives_partial_credit();
    if !is_wanted || answer.len() > LONGEST_TEXT || is_structured(answer) {
        return;
    }
    let goal = question.goal(&options.settings, options);
    for candidate in candidates(answer, &verdict.messages, &options.settings.alphabet) {
        if budget
            .spend(Cost::of(candidate.len()) * STEPS_A_BYTE)
            .is_err()
        {
            return;
        }
        if budget.share(PARTS_FOR_A_PROOF, |part| goal.is_met_by(&candidate, part)) {
            verdict.repair = Some(Box::new(Repair {
                before: answer.trim().to_owned(),
                after: candidate.trim().to_owned(),
                edits: 1,
            }));
            question.credit_one_slip(verdict, options);
            return;
        }
    }
}

/// The likeliest first.
fn candidates(answer: &str, errors: &[Message], alphabet: &Alphabet) -> Vec<String> {
    let mut candidates = Vec::new();
    let mut has_bracket_fault = false;
    for error in errors {
        let Some(span) = error.span.clone() else {
            continue;
        };
        let (Some(before), Some(culprit)) = (answer.get(..span.start), answer.get(span.clone()))
        else {
            continue;
        };
        if culprit.chars().count() != 1 {
            continue;
        }
        let after = &answer[span.end..];
        has_bracket_fault |= culprit.starts_with(BRACKETS);
        if error.code == Code::ForeignSymbol {
            for symbol in alphabet.names() {
                // Whoever types `O` for `0` does so throughout, and that is one slip.
                candidates.push(answer.replace(culprit, symbol));
                candidates.push(format!("{before}{symbol}{after}"));
            }
        }
        candidates.push(format!("{before}{after}"));
    }
    if has_bracket_fault {
        let places = answer.char_indices().map(|(offset, _)| offset);
        for offset in places.chain([answer.len()]) {
            let (before, after) = answer.split_at(offset);
            if let Some(rest) = after.strip_prefix(BRACKETS) {
                candidates.extend(["", "(", ")"].map(|bracket| format!("{before}{bracket}{rest}")));
            }
            candidates.extend(['(', ')'].map(|bracket| format!("{before}{bracket}{after}")));
        }
    }
    candidates
}
