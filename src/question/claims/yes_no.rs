//! What `decide` and `law` share: an answer of yes or no, where a no may need a witness.
//!
//! ```text
//! reply = (yes | no) [punctuation] [lead-in] [witness]     no, for example 010
//! ```
//!
//! `stance.rs` finds the yes or no, and each kind reads the witness in its own way. A right no has two parts,
//! the claim and the witness; any other reply has one.

use super::stance::{self, Synonyms};
use super::witness;
use crate::code::Code;
use crate::error::Result;
use crate::notation::{Parsed, Reader, Span};
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::read_word;
use crate::question::{Message, Setup};
use crate::theory::{Alphabet, Budget, Gap, Language, Limited, Symbol, Word};

/// What the student says.
pub struct Reply<W> {
    says_yes: bool,
    witness: Option<W>,
    /// The text after the yes or no.
    span: Option<Span>,
}

/// `read_witness` is given the text after a no, if there is any. It may pass that over as a remark.
pub fn read<W>(
    reader: &Reader,
    synonyms: &Synonyms,
    read_witness: impl FnOnce(&str) -> Parsed<Option<W>>,
) -> Parsed<Reply<W>> {
    let stance::Reply { says_yes, rest } = stance::read(reader, synonyms)?;
    let mut reply = Reply {
        says_yes,
        witness: None,
        span: None,
    };
    let offered = witness::after_lead_in(reader, rest);
    if !says_yes && !offered.is_empty() {
        reply.witness = read_witness(offered)?;
        reply.span = reader.span(offered.lines().next().unwrap_or(offered));
    }
    Ok(reply)
}

/// The word that a text offers, in the reader's alphabet. `None`, with a doubt, if it has none.
pub fn read_offered_word(reader: &Reader, text: &str) -> Parsed<Option<Word>> {
    if let Some(word) = witness::find(reader, text, reader.alphabet) {
        return read_word(reader, word).map(Some);
    }
    // One token with a wrong symbol in it is a slip, and gets that error.
    if !text.contains(char::is_whitespace) && !reader.is_prose(text) {
        return read_word(reader, text).map(Some);
    }
    reader.doubt(text, "no word was found here that could show it");
    Ok(None)
}

/// The right answer, which is worked out when the problem is loaded.
pub struct Truth {
    pub holds: bool,
    /// A word that refutes the claim. If there is one, the student must give one too.
    pub witness: Option<Word>,
}

impl Truth {
    pub fn without_witness(holds: bool) -> Self {
        Self {
            holds,
            witness: None,
        }
    }

    /// Of the claim that both gaps are empty.
    pub fn of_gaps(gaps: &[Gap; 2]) -> Limited<Self> {
        let witness = Gap::first_of(gaps)?.map(|(word, _)| word);
        Ok(Self {
            holds: witness.is_none(),
            witness,
        })
    }

    /// Runs `work`, and refuses the problem if it comes to no conclusion.
    pub fn settle(setup: &Setup, work: impl FnOnce(&mut Budget) -> Limited<Self>) -> Result<Self> {
        work(&mut setup.budget()).map_err(|_| {
            setup.table.error(
                "this claim could be neither proved nor refuted, so answers to it cannot be marked",
            )
        })
    }

    /// `objection` says why a witness shows nothing, if it does not.
    pub fn judge<W>(
        &self,
        reply: Reply<W>,
        alphabet: &Alphabet,
        objection: impl FnOnce(&W) -> Limited<Option<String>>,
    ) -> Limited<Marks> {
        let mut marks = Marks::default();
        if reply.says_yes != self.holds {
            let mut text = format!("the answer is `{}`", self.yes_or_no());
            if let Some(word) = &self.witness {
                text += &format!(", as {} shows", shown(word, alphabet));
            }
            marks.slip(Message::evidence(Code::WrongClaim, text));
            return Ok(marks);
        }
        marks.right();
        if self.holds {
            return Ok(marks);
        }

        let fault = match &reply.witness {
            Some(witness) => objection(witness)?,
            None if self.witness.is_some() => {
                Some("`no` is right, but it needs a word that shows it, as in `no: 010`".to_owned())
            }
            None => None,
        };
        marks.part(fault.map(|text| Message::evidence(Code::WrongWitness, text).at(reply.span)));
        Ok(marks)
    }

    pub fn model_answer(&self, alphabet: &Alphabet) -> String {
        match &self.witness {
            Some(word) => format!("{}: {}\n", self.yes_or_no(), alphabet.show(word)),
            None => format!("{}\n", self.yes_or_no()),
        }
    }

    fn yes_or_no(&self) -> &'static str {
        if self.holds { "yes" } else { "no" }
    }
}

/// Which of two languages have a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Membership {
    Both,
    FirstOnly,
    SecondOnly,
    Neither,
}

impl Membership {
    pub fn of(word: &[Symbol], sides: &[Language; 2], budget: &mut Budget) -> Limited<Self> {
        let [first, second] = sides;
        let in_first = first.accepts(word, budget)?;
        let in_second = second.accepts(word, budget)?;
        Ok(match (in_first, in_second) {
            (true, true) => Self::Both,
            (true, false) => Self::FirstOnly,
            (false, true) => Self::SecondOnly,
            (false, false) => Self::Neither,
        })
    }

    /// Why such a word does not show the languages to differ, if it does not.
    pub fn why_no_difference(self) -> Option<&'static str> {
        match self {
            Self::FirstOnly | Self::SecondOnly => None,
            Self::Both => Some("is on both sides"),
            Self::Neither => Some("is on neither side"),
        }
    }
}

/// The objection to a word. `reason` completes a sentence about it.
pub fn shows_nothing(word: &[Symbol], reason: &str, alphabet: &Alphabet) -> String {
    let word = shown(word, alphabet);
    format!("`no` is right, but {word} {reason}, so it does not show that")
}

pub fn statement(question: &str) -> String {
    format!("Answer `yes` or `no`. {question}")
}
