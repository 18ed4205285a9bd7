//! What the checks of form found, and what that does to the verdict on the language.

use crate::code::Code;
use crate::phrase::counted;
use crate::question::{Message, Status, Verdict};

/// A check that can fail at every arrow or rule stops after this many faults.
pub(super) const MOST_FAULTS_OF_A_KIND: usize = 1_000;
const MOST_MESSAGES_SHOWN: usize = 6;

/// The faults of form, as far as they bear on credit.
#[derive(Clone, Copy, Default)]
pub struct Faults {
    pub count: usize,
    /// Whether it had to be deterministic, and is not.
    pub is_nondeterministic: bool,
    /// Whether it has a regex on an arrow or in a rule.
    pub has_regex: bool,
}

#[derive(Default)]
pub struct Findings {
    /// Each fault, followed by any remark on it.
    messages: Vec<Message>,
    faults: Faults,
    /// The most that the answer can be called, where a requirement was neither shown nor refuted.
    unsettled: Option<Verdict>,
}

impl Findings {
    /// Whether every requirement was shown to be met.
    pub fn is_clear(&self) -> bool {
        self.faults.count == 0 && self.unsettled.is_none()
    }

    pub fn faults(&self) -> Faults {
        self.faults
    }

    pub fn first_fault(&self) -> Option<&Message> {
        self.messages.first()
    }

    /// The verdict on the whole answer, given the one on its language.
    pub fn applied_to(self, of_language: Verdict) -> Verdict {
        if self.faults.count > 0 {
            return with_faults(of_language, abridged(self.messages));
        }
        match self.unsettled {
            Some(at_best) if of_language.status.is_faultless() => lowered(of_language, at_best),
            _ => of_language,
        }
    }

    pub(super) fn add_fault(&mut self, fault: Message) {
        self.faults.count += 1;
        self.faults.has_regex |= fault.code == Code::RegexLabel;
        self.faults.is_nondeterministic |=
            matches!(fault.code, Code::NotDeterministic | Code::SeveralStarts);
        self.messages.push(fault);
    }

    /// Says more about the latest fault, at no further cost to the student.
    pub(super) fn add_remark(&mut self, remark: Message) {
        self.messages.push(remark);
    }

    /// Whether one more message would still be shown.
    pub(super) fn has_room(&self) -> bool {
        self.messages.len() < MOST_MESSAGES_SHOWN
    }

    pub(super) fn leave_unsettled(&mut self, at_best: Verdict) {
        self.unsettled = Some(at_best);
    }
}

fn abridged(mut messages: Vec<Message>) -> Vec<Message> {
    if messages.len() > MOST_MESSAGES_SHOWN {
        let more = counted(messages.len() - MOST_MESSAGES_SHOWN, "more fault");
        messages.truncate(MOST_MESSAGES_SHOWN);
        let text = format!("and {more} of form");
        messages.push(Message::note(Code::MoreFaults, text));
    }
    messages
}

/// An answer of the wrong form is incorrect, and is told what is known of its language.
fn with_faults(of_language: Verdict, mut messages: Vec<Message>) -> Verdict {
    match of_language.status {
        Status::Incorrect => messages.extend(of_language.messages),
        Status::Correct => messages.push(Message::note(
            Code::LanguageRight,
            "the language of your answer is right; only its form is not",
        )),
        Status::Unrefuted => messages.push(Message::note(
            Code::LanguageUnrefuted,
            "no word was found on which your answer is wrong; its form is not as asked",
        )),
        Status::Undecided | Status::Invalid | Status::Missing => messages.push(Message::note(
            Code::LanguageUnknown,
            "whether the language of your answer is right could not be told",
        )),
    }
    Verdict {
        status: Status::Incorrect,
        credit: 0.0,
        messages,
        method: None,
        ..of_language
    }
}

/// The answer has been checked only as far as the shorter of the two searches went.
fn lowered(of_language: Verdict, at_best: Verdict) -> Verdict {
    let lengths = [of_language.checked_up_to, at_best.checked_up_to];
    let mut messages = of_language.messages;
    messages.extend(at_best.messages);
    Verdict {
        checked_up_to: lengths.into_iter().flatten().min(),
        messages,
        ..at_best
    }
}
