//! Showing that a grammar is ambiguous, by two parse trees of one word.
//!
//! Derivations may stand for the trees. Two that differ only in their order are one tree.

use super::check::Checked;
use super::given::Given;
use super::layout::{self, Written};
use crate::code::Code;
use crate::error::Result;
use crate::notation::read_working;
use crate::question::message::shown;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::cfg::ambiguity::{self, Ambiguity};
use crate::theory::{Budget, Chore, Effort, Limited, Word};

pub const ASK: Ask = Ask {
    name: "ambiguity",
    keys: &["given", "solution"],
    sealing: Sealing::Open(&[]),
    load,
};

/// For a word that has two trees, with one of them.
const CREDIT_FOR_THE_WORD: f64 = 0.5;
const MOST_DERIVATIONS: usize = 8;

struct TwoTrees {
    given: Given,
    /// The first word with two trees, if one was found.
    word: Option<Word>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let given = Given::load(setup)?;
    let word = match ambiguity::examine(given.cfg(), &mut setup.budget()) {
        Ambiguity::Ambiguous(word) => Some(word),
        Ambiguity::NoneBelow(_) => None,
        Ambiguity::Unambiguous(reason) => {
            return Err(setup
                .table
                .required("given")?
                .error(format!("this grammar is not ambiguous: {reason}")));
        }
    };
    let question = TwoTrees { given, word };
    setup.warn_if_unsolved("given", || question.solve(setup.options));
    Ok(Box::new(question))
}

impl Question for TwoTrees {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &self.given.settings, |reader| {
            let found = layout::read(reader, &self.given)?;
            if found.len() > MOST_DERIVATIONS {
                return Err(
                    reader.unknown(reader.text().trim(), "give just two derivations or trees")
                );
            }
            Ok(found)
        });
        mark_reading(reading, |found| {
            self.judge(&found, options, &mut effort.verdict)
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let (cfg, budget) = (self.given.cfg(), &mut Chore::Writing.budget());
        let mut chains = Vec::new();
        for rules in cfg.derivations(self.word.as_ref()?, budget).ok()? {
            chains.push(self.given.chain(&cfg.forms(&rules, budget).ok()?));
        }
        chains.dedup();
        (chains.len() == 2).then(|| chains.concat())
    }

    fn statement(&self, _: &Options) -> String {
        self.given
            .about("Give two leftmost derivations, or two parse trees, of one word.")
    }
}

impl TwoTrees {
    fn judge(&self, found: &[Written], options: &Options, budget: &mut Budget) -> Limited<Verdict> {
        let cfg = self.given.cfg();
        let mut verdict = Verdict::new(Status::Incorrect);
        let mut sound = Vec::new();
        let mut nearly_derived = Vec::new();
        for written in found {
            let checked = Checked::new(written, cfg, budget)?;
            match (checked.fault(&self.given), checked.word()) {
                (None, Some(word)) => sound.push((word, checked.trees(cfg, budget)?)),
                (fault, word) => {
                    verdict.messages.extend(fault);
                    let is_mostly_sound = (0..checked.steps())
                        .filter(|&step| checked.is_sound(step))
                        .count()
                        * 2
                        > checked.steps();
                    nearly_derived.extend(word.filter(|_| is_mostly_sound));
                }
            }
        }
        let mut may_differ = false;
        for (index, (word, trees)) in sound.iter().enumerate() {
            for (_, others) in sound[..index].iter().filter(|(other, _)| other == word) {
                if trees.is_disjoint(others) {
                    return Ok(Verdict::new(Status::Correct));
                }
                may_differ |= trees.len() > 1 || others.len() > 1;
            }
        }
        if verdict.messages.is_empty() {
            verdict
                .messages
                .push(self.objection(&Vec::from_iter(sound.iter().map(|(word, _)| word))));
        }
        if options.gives_partial_credit() {
            let mut text = "no partial credit: no word with two parse trees is derived here";
            for word in sound.iter().map(|(word, _)| word).chain(&nearly_derived) {
                if cfg.derivations(word, budget)?.len() > 1 {
                    verdict.credit = CREDIT_FOR_THE_WORD;
                    text = "partial credit: your word does have two parse trees, which is 1 of 2 parts";
                }
            }
            verdict.messages.push(Message::note(Code::Credit, text));
        }
        if may_differ {
            let reason = "these derivations do not show which variable each step replaces, so they may be one tree or two";
            return Ok(verdict.doubted(Message::referral(Code::TwoMeanings, reason)));
        }
        Ok(verdict)
    }

    /// To sound derivations of these words.
    fn objection(&self, words: &[&Word]) -> Message {
        match words {
            [first, second, ..] if first == second => Message::evidence(
                Code::WrongWitness,
                "these are the same parse tree: they apply the same rules to the same variables",
            ),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|word| shown(word, &self.given.alphabet));
                Message::evidence(
                    Code::WrongWord,
                    format!(
                        "one derives {first} and the other {second}, but they must derive one word"
                    ),
                )
            }
            _ => Message::error(
                Code::MissingPart,
                "a second derivation or tree of the same word is missing",
            ),
        }
    }
}
