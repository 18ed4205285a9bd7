//! The pumping lemmas: a word in terms of the pumping length N, and how many times to take the pumped
//! pieces. For a context-free language, different splits may need different counts.
//!
//! ```text
//! word: 0^N 1^N
//! pump: 2
//! ```
//!
//! `trial.rs` says which N are tried. An argument that passes is proved for all larger N if its
//! powers are linear, and is otherwise `unrefuted`.

mod layout;
mod split;
mod trial;

use self::layout::Argument;
use self::trial::{Outcome, Trial};
use super::shapes;
use crate::code::Code;
use crate::error::Result;
use crate::notation::{Reading, read_working};
use crate::question::construct::check_examples;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::comparison::Method;
use crate::theory::powers::arguments::Lemma;
use crate::theory::{Budget, Chore, Effort, Language, Limited, OverBudget};

pub const ASK: Ask = Ask {
    name: "pump",
    keys: &["target", "solution", "up_to", "examples", "lemma"],
    sealing: Sealing::LeftToStaff,
    load,
};

const DEFAULT_BOUND: usize = 8;
/// There are far more ways to cut five pieces.
const DEFAULT_CONTEXT_FREE_BOUND: usize = 6;
const LARGEST_BOUND: usize = 200;
/// A usable word is half of the answer.
const CREDIT_FOR_THE_WORD: f64 = 0.5;

/// As [`shapes::instances`] takes them.
const USUAL_WORDS: [&str; 13] = [
    "X^N Y^N",
    "X^N Y^N Z^N",
    "X^(N+1) Y^N",
    "X^N Y^(N+1)",
    "X^N Y^(2N)",
    "X^(2N) Y^N",
    "X^N Y X^N",
    "X^N Y Y X^N",
    "X^N Y X^N Y",
    "X^N Y^N X^N",
    "X^N Y^N X^N Y^N",
    "X^(N^2)",
    "X^(2^N)",
];

struct Pump {
    lemma: Lemma,
    language: Language,
    /// The largest N that is tried.
    bound: usize,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let lemmas = [
        ("regular", Lemma::Regular),
        ("context-free", Lemma::ContextFree),
    ];
    let lemma = setup
        .table
        .optional("lemma", |value| value.choice(&lemmas))?
        .unwrap_or(Lemma::Regular);
    let mut bound = setup
        .table
        .optional("up_to", |value| value.count(1..=LARGEST_BOUND))?
        .unwrap_or(match lemma {
            Lemma::Regular => DEFAULT_BOUND,
            Lemma::ContextFree => DEFAULT_CONTEXT_FREE_BOUND,
        });
    if let Some(dfa) = language.dfa(&mut setup.budget()) {
        let text = "this language is regular, so no word and count can be right";
        setup.warn("target", text);
        // The lemma holds once N is the number of states, so every answer fails by then.
        bound = bound.max(dfa.len());
    } else if lemma == Lemma::ContextFree && language.grammar().is_some() {
        let text = "this language is context-free, so no word and count can be right";
        return Err(setup.table.required("target")?.error(text));
    }
    let question = Pump {
        lemma,
        language,
        bound,
    };
    setup.warn_if_unsolved("target", || question.solve(setup.options));
    Ok(Box::new(question))
}

impl Question for Pump {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(self.read(answer, options), |argument| {
            self.judge(&argument, options, effort)
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let budget = &mut Chore::Writing.budget();
        let counts: &[&str] = match self.lemma {
            Lemma::Regular => &["2", "0"],
            Lemma::ContextFree => &["2", "0", "0 or 2"],
        };
        let words = USUAL_WORDS
            .iter()
            .flat_map(|shape| shapes::instances(shape, &options.settings.alphabet));
        let mut texts = words.flat_map(|word| {
            counts
                .iter()
                .map(move |count| format!("word: {word}\npump: {count}\n"))
        });
        texts.find(|text| {
            let argument = self.read(text, options).value;
            argument.is_some_and(|argument| {
                matches!(
                    self.trial(&argument, options).run(budget),
                    Ok(Outcome::Passed { .. })
                )
            })
        })
    }

    fn statement(&self, _: &Options) -> String {
        let pieces = match self.lemma {
            Lemma::Regular => "y",
            Lemma::ContextFree => {
                "v and y. If that depends on the split, list the counts, as in `0 or 2`"
            }
        };
        format!(
            "Give a word in terms of the pumping length N, such as `0^N 1^N`, and how many times to take {pieces}."
        )
    }

    fn blank(&self, _: &Options) -> String {
        "word:\npump:\n".to_owned()
    }
}

impl Pump {
    fn read(&self, answer: &str, options: &Options) -> Reading<Argument> {
        read_working(answer, &options.settings, |reader| {
            layout::read(reader, self.lemma)
        })
    }

    fn trial<'a>(&'a self, argument: &'a Argument, options: &'a Options) -> Trial<'a> {
        Trial {
            language: &self.language,
            alphabet: &options.settings.alphabet,
            word: &argument.word.value,
            counts: &argument.counts.value,
            lemma: self.lemma,
            bound: self.bound,
        }
    }

    fn judge(
        &self,
        argument: &Argument,
        options: &Options,
        effort: &mut Effort,
    ) -> Limited<Verdict> {
        let trial = self.trial(argument, options);
        let (n, fault, span, is_in_word) = match trial.run(&mut effort.verdict)? {
            Outcome::Passed { from, up_to } => {
                return Ok(passed(&trial, from, up_to, &mut effort.verdict));
            }
            Outcome::BadWord(n, fault) => (n, fault, &argument.word.span, true),
            Outcome::BadCount(n, fault) => (n, fault, &argument.counts.span, false),
        };
        let message = Message::evidence(Code::PumpingFails, format!("for N = {n}, {fault}"));
        let mut verdict = Verdict::new(Status::Incorrect).saying(message.at(span.clone()));
        let has_a_word = |n| matches!(argument.word.value.length(n), Ok(Some(_)));
        if is_in_word
            && n > 0
            && !has_a_word(n)
            && has_a_word(n - 1)
            && (n + 1..n + 4).any(has_a_word)
        {
            let reason = "this word exists only for some N, which may be enough";
            return Ok(verdict.doubted(Message::referral(Code::TwoMeanings, reason)));
        }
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

fn passed(trial: &Trial, from: usize, up_to: usize, budget: &mut Budget) -> Verdict {
    let range = match from {
        1 => format!("up to {up_to}"),
        _ => format!("from {from} to {up_to}"),
    };
    match trial.holds_from(up_to, budget) {
        Ok(true) => {
            return Verdict {
                method: Some(Method::Arithmetic),
                ..Verdict::new(Status::Correct)
            };
        }
        Ok(false) => {
            let reason =
                format!("this argument holds for each N {range}, but not for all larger N");
            return Verdict::new(Status::Undecided)
                .saying(Message::referral(Code::PumpingFails, reason));
        }
        Err(OverBudget) => {}
    }
    let text = format!(
        "every legal split leaves the language, for each N {range}; that is a check, not a proof \
         for all N"
    );
    let mut verdict = Verdict::new(Status::Unrefuted);
    verdict.checked_up_to = Some(up_to);
    verdict.saying(Message::note(Code::Unrefuted, text))
}
