//! What a Turing machine's runs come to, in words.

use super::suite::{Case, Expectation, Results, Suite, output};
use crate::code::Code;
use crate::notation::Turing;
use crate::phrase::{counted, quoted};
use crate::question::message::shown;
use crate::question::runs;
use crate::question::{Message, Status, Verdict};
use crate::theory::Alphabet;
use crate::theory::turing::{Outcome, Run, Runner};

const CONFIGURATIONS_SHOWN: usize = 24;

pub fn verdict(suite: &Suite, results: &Results, turing: &Turing, alphabet: &Alphabet) -> Verdict {
    if results.failures.is_empty() {
        return without_failure(suite, results, alphabet);
    }
    let mut verdict = Verdict::new(Status::Incorrect);
    for (case, run) in &results.failures {
        // No mark is lost on the search's word alone.
        if !Runner::new(&turing.machine).replay(&runs::input(&case.input), run, |_, _| {}) {
            return Verdict::internal_error();
        }
        let message = failure(case, run, turing, alphabet);
        let word = Some(alphabet.spell(&case.input));
        if message.code == Code::WronglyAccepted {
            verdict.wrongly_accepted = word;
        } else if message.code == Code::WronglyRejected {
            verdict.wrongly_rejected = word;
        }
        verdict.messages.push(message);
    }
    let (case, run) = &results.failures[0];
    let steps = runs::configurations(turing, &case.input, run, CONFIGURATIONS_SHOWN).join(" ⊢ ");
    let text = format!("its run on {} is `{steps}`", shown(&case.input, alphabet));
    verdict.saying(Message::hint(Code::Trace, text))
}

fn failure(case: &Case, run: &Run, turing: &Turing, alphabet: &Alphabet) -> Message {
    let word = shown(&case.input, alphabet);
    let ending = ending(run, turing);
    let (code, text) = match (&case.expectation, run.outcome) {
        (Expectation::Accept, _) => (
            Code::WronglyRejected,
            format!("your machine does not accept {word}, which is in the language: {ending}"),
        ),
        (_, Outcome::Loops { .. }) => (
            Code::NeverHalts,
            format!("your machine must halt on {word}, but {ending}"),
        ),
        (Expectation::NotAccept | Expectation::Reject, _) => (
            Code::WronglyAccepted,
            format!("your machine accepts {word}, which is not in the language"),
        ),
        (Expectation::Output(wanted), _) => {
            let left = output(run, turing, alphabet).unwrap_or_default();
            let [left, wanted] = [&left, wanted].map(|text| {
                if text.is_empty() {
                    "nothing".to_owned()
                } else {
                    quoted(text)
                }
            });
            (
                Code::WrongOutput,
                format!(
                    "on {word} your machine leaves {left} on its tape, but should leave {wanted}"
                ),
            )
        }
    };
    Message::evidence(code, text)
}

fn ending(run: &Run, turing: &Turing) -> String {
    let state = quoted(&turing.states.names[run.last.state]);
    let subject = if run.choices.is_empty() {
        "it"
    } else {
        "no branch accepts, and one"
    };
    match run.outcome {
        Outcome::Accepts | Outcome::Rejects => {
            let marks = Vec::from_iter(run.last.tapes.iter().map(|tape| turing.name(tape.read())));
            format!(
                "{subject} stops in {state}, which has no move for {}",
                quoted(&marks.join(", "))
            )
        }
        Outcome::Loops {
            walks_off: true, ..
        } => format!("{subject} walks over blanks for ever, by way of {state}"),
        Outcome::Loops {
            walks_off: false, ..
        } => format!("{subject} comes back to the same configuration, in {state}, for ever"),
    }
}

/// Running out of steps is never a wrong answer.
fn without_failure(suite: &Suite, results: &Results, alphabet: &Alphabet) -> Verdict {
    if let Some(case) = results.unfinished.iter().find(|case| case.must_end()) {
        let word = shown(&case.input, alphabet);
        let reason = format!(
            "on {word} your machine is still running when the steps run out, and no loop was proved"
        );
        return Verdict::new(Status::Undecided).saying(Message::referral(Code::OverBudget, reason));
    }
    let Some(longest) = suite.cases.last() else {
        return Verdict::over_budget();
    };
    let mut text = format!(
        "no fault was found on {}",
        counted(suite.cases.len(), "input")
    );
    if let Some(length) = suite.complete_to {
        text += &format!(": all up to length {length}");
        if longest.input.len() > length {
            text += &format!(", and others up to length {}", longest.input.len());
        }
    }
    if !results.unfinished.is_empty() {
        let words = counted(results.unfinished.len(), "word");
        text += &format!("; on {words} outside the language your machine was still running");
    }
    let note = Message::note(Code::Unrefuted, text + "; that is a test, not a proof");
    let first_unfinished = results.unfinished.iter().map(|case| case.input.len()).min();
    Verdict {
        checked_up_to: first_unfinished.map_or(suite.complete_to, |length| {
            suite.complete_to.min(length.checked_sub(1))
        }),
        ..Verdict::new(Status::Unrefuted).saying(note)
    }
}
