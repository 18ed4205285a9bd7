//! The pumping lemma for regular languages: a word in terms of the pumping length N, and how many
//! times to take y.
//!
//! ```text
//! word: 0^N 1^N
//! pump: 2
//! ```
//!
//! A pass is not a proof for every N, so the best status is `unrefuted`. `trial.rs` says which N are
//! tried.

mod layout;
mod trial;

use self::layout::Argument;
use self::trial::{Outcome, Trial};
use crate::code::Code;
use crate::error::Result;
use crate::notation::read_working;
use crate::question::construct::check_examples;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::{Effort, Language, Limited};

pub const ASK: Ask = Ask {
    name: "pump",
    keys: &["target", "solution", "up_to", "examples"],
    sealing: Sealing::LeftToStaff,
    load,
};

const DEFAULT_BOUND: usize = 8;
const LARGEST_BOUND: usize = 200;
/// A usable word is half of the answer.
const CREDIT_FOR_THE_WORD: f64 = 0.5;

struct Pump {
    language: Language,
    /// The largest N that is tried.
    bound: usize,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let mut bound = setup
        .table
        .optional("up_to", |value| value.count(1..=LARGEST_BOUND))?
        .unwrap_or(DEFAULT_BOUND);
    if let Some(dfa) = language.dfa(&mut setup.budget()) {
        let text = "this language is regular, so no word and count can be right";
        setup.warn("target", text);
        // The lemma holds once N is the number of states, so every answer fails by then.
        bound = bound.max(dfa.len());
    }
    if setup.table.get("solution").is_none() {
        let text = "without a `solution`, nothing shows that this problem can be answered, and \
                    `solve` has no answer for it";
        setup.warn("target", text);
    }
    Ok(Box::new(Pump { language, bound }))
}

impl Question for Pump {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, layout::read);
        mark_reading(reading, |argument| self.judge(&argument, options, effort))
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn statement(&self, _: &Options) -> String {
        "Give a word in terms of the pumping length N, such as `0^N 1^N`, and how many times to \
         take y."
            .to_owned()
    }

    fn blank(&self, _: &Options) -> String {
        "word:\npump:\n".to_owned()
    }
}

impl Pump {
    fn judge(
        &self,
        argument: &Argument,
        options: &Options,
        effort: &mut Effort,
    ) -> Limited<Verdict> {
        let trial = Trial {
            language: &self.language,
            alphabet: &options.settings.alphabet,
            word: &argument.word.value,
            count: &argument.count.value,
            bound: self.bound,
        };
        let (n, fault, span, is_in_word) = match trial.run(&mut effort.verdict)? {
            Outcome::Passed { from, up_to } => return Ok(unrefuted(from, up_to)),
            Outcome::BadWord(n, fault) => (n, fault, &argument.word.span, true),
            Outcome::BadCount(n, fault) => (n, fault, &argument.count.span, false),
        };
        let message = Message::evidence(Code::PumpingFails, format!("for N = {n}, {fault}"));
        let mut verdict = Verdict::new(Status::Incorrect).saying(message.at(span.clone()));
        if is_in_word || !options.gives_partial_credit() {
            return Ok(verdict);
        }
        // Any long word of the language takes no thought. Finding one that works does.
        let text = if trial.could_another_count_work(&mut effort.diagnosis)? {
            verdict.credit = CREDIT_FOR_THE_WORD;
            "partial credit: the word would work with another count, which is 1 of 2 parts"
        } else {
            "no partial credit: no count was found that would make this word work"
        };
        Ok(verdict.saying(Message::note(Code::Credit, text)))
    }
}

fn unrefuted(from: usize, up_to: usize) -> Verdict {
    let range = match from {
        1 => format!("up to {up_to}"),
        _ => format!("from {from} to {up_to}"),
    };
    let text = format!(
        "every legal split leaves the language, for each N {range}; that is a check, not a proof \
         for all N"
    );
    let mut verdict = Verdict::new(Status::Unrefuted);
    verdict.checked_up_to = Some(up_to);
    verdict.saying(Message::note(Code::Unrefuted, text))
}
