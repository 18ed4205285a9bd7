//! Marking working that has parts, each of which earns an equal share.

use crate::code::Code;
use crate::notation::Automaton;
use crate::phrase::counted;
use crate::question::message::shown;
use crate::question::{Message, Status, Verdict};
use crate::spec::options::{Level, Options};
use crate::theory::regular::product::any_difference;
use crate::theory::{Alphabet, Budget, Language, Limited, OverBudget, Regex, Regular, compare};

const MOST_SLIPS_SHOWN: usize = 3;

#[derive(Default)]
pub struct Marks {
    right: usize,
    slips: Vec<Message>,
    /// Parts that are wrong, but follow rightly from the student's own earlier work.
    carried: Vec<Message>,
}

impl Marks {
    pub fn part(&mut self, slip: Option<Message>) {
        match slip {
            Some(slip) => self.slips.push(slip),
            None => self.right += 1,
        }
    }

    pub fn part_or_carried(
        &mut self,
        slip: Option<Message>,
        follows: impl FnOnce() -> Limited<bool>,
    ) -> Limited<()> {
        match slip {
            Some(slip) if follows()? => self.carried.push(slip),
            slip => self.part(slip),
        }
        Ok(())
    }

    pub fn slips(&self) -> usize {
        self.slips.len()
    }

    /// `least_parts` is how many a full answer has, so that leaving parts out does not raise the share.
    pub fn verdict(mut self, least_parts: usize, options: &Options) -> Verdict {
        if self.slips.is_empty() {
            self.slips = std::mem::take(&mut self.carried);
        }
        if self.slips.is_empty() {
            return Verdict::new(Status::Correct);
        }
        let parts = (self.right + self.carried.len() + self.slips.len()).max(least_parts);
        let earned = self.right + self.carried.len();
        let mut verdict = Verdict::new(Status::Incorrect);
        let more = self.slips.len().saturating_sub(MOST_SLIPS_SHOWN);
        verdict
            .messages
            .extend(self.slips.into_iter().take(MOST_SLIPS_SHOWN));
        let mut remark = |code, text: String| {
            verdict
                .messages
                .push(Message::note(code, text).shown_from(Level::Counterexample))
        };
        if more > 0 {
            remark(
                Code::MoreSlips,
                format!(
                    "{} wrong or missing besides",
                    counted(more, "other part") + if more == 1 { " is" } else { " are" }
                ),
            );
        }
        if !self.carried.is_empty() {
            remark(
                Code::Follows,
                "what follows rightly from an earlier slip was not counted against you again"
                    .to_owned(),
            );
        }
        if options.gives_partial_credit() && parts > 1 {
            verdict.credit = earned as f64 / parts as f64;
            verdict.messages.push(Message::note(
                Code::Credit,
                format!("partial credit: {earned} of {parts} parts are right"),
            ));
        }
        verdict
    }
}

/// How the written regex differs from the wanted one, as the end of a sentence about it.
pub fn difference(
    written: &Regex,
    wanted: &Regex,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    budget.spend(16 * (written.size() + wanted.size()) + 200)?;
    let [left, right] =
        [written, wanted].map(|regex| Regular::from_regex(regex.clone(), alphabet.len()));
    let Some((word, extra)) = any_difference(&left, &right, budget)? else {
        return Ok(None);
    };
    if [left.accepts(&word, budget)?, right.accepts(&word, budget)?] != [extra, !extra] {
        return Err(OverBudget);
    }
    let word = shown(&word, alphabet);
    Ok(Some(if extra {
        format!("matches {word}, but should not")
    } else {
        format!("should match {word}, but does not")
    }))
}

/// Adds the words on which an automaton differs from the language that it should have kept.
pub fn with_counterexamples(
    mut verdict: Verdict,
    automaton: &Automaton,
    wanted: &Language,
    options: &Options,
) -> Verdict {
    if verdict.status == Status::Incorrect {
        let own = Language::from_nfa(automaton.nfa.clone());
        let comparison = compare(&own, wanted, &mut Budget::new(options.steps));
        crate::question::construct::add_counterexamples(
            &mut verdict,
            &comparison.gaps,
            true,
            &options.settings.alphabet,
        );
        verdict
            .messages
            .sort_by_key(|message| message.code == Code::Credit);
    }
    verdict
}
