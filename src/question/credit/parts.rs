//! Marking working that has parts, each of which earns an equal share.
//!
//! A slip is charged once. A later part that is wrong, but follows rightly from the student's own
//! earlier work, is *carried*: it earns its share, and is not listed among the faults. `progress.rs`
//! says which right parts earn nothing.

use super::progress::{Filling, Idleness};
use crate::code::Code;
use crate::notation::Automaton;
use crate::phrase::counted;
use crate::question::counterexample::add_counterexamples;
use crate::question::message::shown;
use crate::question::{Message, Status, Verdict};
use crate::spec::{Level, Options};
use crate::theory::budget::Cost;
use crate::theory::regular::product::any_difference;
use crate::theory::{Alphabet, Budget, Language, Limited, OverBudget, Regex, Regular, compare};

const MOST_SLIPS_SHOWN: usize = 3;
/// Charged for setting up a comparison of two regexes, and for each unit of their size.
const STEPS_A_COMPARISON: usize = 200;
pub const STEPS_A_REGEX_NODE: usize = 16;

/// The parts of one answer that have been judged so far. Slips are shown in the order recorded.
#[derive(Default)]
pub struct Marks {
    right: usize,
    slips: Vec<Message>,
    carried: Vec<Message>,
    idleness: Idleness,
}

impl Marks {
    /// Records a part that is right.
    pub fn right(&mut self) {
        self.right += 1;
    }

    /// Records a part that is right, but that no answer could easily have wrong.
    pub fn free(&mut self) {
        self.right();
        self.idleness.add_inevitable();
    }

    /// Records a part that is a place in a table.
    pub fn cell(&mut self, filling: Filling, slip: Option<Message>) {
        self.idleness.add(filling, slip.is_none());
        self.part(slip);
    }

    /// Like [`Self::cell`], with a slip that may be carried as in [`Self::part_or_carried`].
    pub fn cell_or_carried(
        &mut self,
        filling: Filling,
        slip: Option<Message>,
        follows: impl FnOnce() -> Limited<bool>,
    ) -> Limited<()> {
        self.idleness.add(filling, slip.is_none());
        let carried_before = self.carried.len();
        self.part_or_carried(slip, follows)?;
        if self.carried.len() > carried_before {
            self.idleness.carry(filling);
        }
        Ok(())
    }

    /// Records a part that is wrong.
    pub fn slip(&mut self, message: Message) {
        self.slips.push(message);
    }

    /// Records a part that was left out.
    pub fn missing(&mut self, text: impl Into<String>) {
        self.slip(Message::error(Code::MissingPart, text));
    }

    /// Records a part, which is right if there is no slip in it.
    pub fn part(&mut self, slip: Option<Message>) {
        match slip {
            Some(slip) => self.slip(slip),
            None => self.right(),
        }
    }

    /// Like [`Self::part`], but a slip is carried if it `follows` from the student's earlier work.
    /// That may be costly to find out, so it is asked only where there is a slip.
    pub fn part_or_carried(
        &mut self,
        slip: Option<Message>,
        follows: impl FnOnce() -> Limited<bool>,
    ) -> Limited<()> {
        match slip {
            None => self.right(),
            Some(slip) if follows()? => self.carried.push(slip),
            Some(slip) => self.slip(slip),
        }
        Ok(())
    }

    /// The parts that are wrong, whether or not they are carried.
    pub fn slip_count(&self) -> usize {
        self.slips.len() + self.carried.len()
    }

    /// `least_parts` is how many a full answer has, so that leaving parts out does not raise the
    /// share.
    pub fn verdict(mut self, least_parts: usize, options: &Options) -> Verdict {
        // Wrong parts that excuse only each other have no earlier slip to follow from.
        if self.slips.is_empty() {
            self.slips = std::mem::take(&mut self.carried);
        }
        if self.slips.is_empty() {
            return Verdict::new(Status::Correct);
        }
        let free = self.idleness.free_parts();
        let earned = self.right - free
            + self
                .idleness
                .earning_of_carried(self.carried.len(), self.right);
        let all_parts = (self.right + self.carried.len() + self.slips.len()).max(least_parts);

        let mut verdict = Verdict::new(Status::Incorrect);
        verdict.messages = self.into_messages();
        if options.gives_partial_credit() && all_parts > 1 {
            let parts = all_parts - free;
            verdict.credit = earned as f64 / parts as f64;
            let text = credit_in_words(earned, parts, free);
            verdict.messages.push(Message::note(Code::Credit, text));
        }
        verdict
    }

    /// The first few slips, and a word about those that are not shown.
    fn into_messages(self) -> Vec<Message> {
        let unshown = self.slips.len().saturating_sub(MOST_SLIPS_SHOWN);
        let mut messages = self.slips;
        messages.truncate(MOST_SLIPS_SHOWN);
        if unshown > 0 {
            let parts = counted(unshown, "other part");
            let verb = if unshown == 1 { "is" } else { "are" };
            let text = format!("{parts} {verb} wrong or missing besides");
            messages.push(Message::note(Code::MoreSlips, text).shown_from(Level::Counterexample));
        }
        if !self.carried.is_empty() {
            let text =
                "what follows rightly from an earlier slip was not counted against you again";
            messages.push(Message::note(Code::Follows, text).shown_from(Level::Counterexample));
        }
        messages
    }
}

fn credit_in_words(earned: usize, parts: usize, free: usize) -> String {
    if earned == 0 && free == 0 {
        return "no partial credit: no part is right on its own".to_owned();
    }
    if free == 0 {
        return format!("partial credit: {earned} of {parts} parts are right");
    }
    let idle = "would be right in a copy of the question, or with one value everywhere";
    if earned == 0 {
        return format!("no partial credit: all that is right here {idle}");
    }
    format!("partial credit: {earned} of {parts} parts are right, besides {free} that {idle}")
}

/// How the written regex differs from the wanted one, as the end of a sentence about it. `None` if
/// they have the same language.
pub fn difference(
    written: &Regex,
    wanted: &Regex,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    let size = Cost::of(written.size()) + wanted.size();
    budget.spend(size * STEPS_A_REGEX_NODE + STEPS_A_COMPARISON)?;
    let written = Regular::from_regex(written.clone(), alphabet.len());
    let wanted = Regular::from_regex(wanted.clone(), alphabet.len());
    let Some((word, is_extra)) = any_difference(&written, &wanted, budget)? else {
        return Ok(None);
    };

    // No mark is lost on the search's word alone: if a plain run disagrees, staff get the answer.
    let in_written = written.accepts(&word, budget)?;
    let in_wanted = wanted.accepts(&word, budget)?;
    if in_written != is_extra || in_wanted == is_extra {
        return Err(OverBudget);
    }

    let word = shown(&word, alphabet);
    Ok(Some(if is_extra {
        format!("matches {word}, but should not")
    } else {
        format!("should match {word}, but does not")
    }))
}

/// Adds the words on which a wrong automaton differs from the language that it should have kept.
pub fn with_counterexamples(
    mut verdict: Verdict,
    automaton: &Automaton,
    wanted: &Language,
    options: &Options,
    diagnosis: &mut Budget,
) -> Verdict {
    if verdict.status != Status::Incorrect {
        return verdict;
    }
    let written = Language::from_nfa(automaton.nfa.clone());
    let gaps = compare(&written, wanted, diagnosis).gaps;
    add_counterexamples(&mut verdict, &gaps, true, &options.settings.alphabet);
    // The sort is stable, so it only moves the note on credit back to the end.
    verdict
        .messages
        .sort_by_key(|message| message.code == Code::Credit);
    verdict
}
