//! Marking working that has parts, each of which earns an equal share.

use super::verdict::shown;
use super::{Message, Status, Verdict};
use crate::course::options::{Level, Options};
use crate::notation::diagnostic::counted;
use crate::notation::{self, Automaton, Diagnostic, Format, Model, Parsed, Reader, Reading, Settings, regex};
use crate::theory::regular::product::any_difference;
use crate::theory::{Alphabet, Budget, Language, Limited, OverBudget, Regex, Regular, Word, compare};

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

    pub fn part_or_carried(&mut self, slip: Option<Message>, follows: impl FnOnce() -> Limited<bool>) -> Limited<()> {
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
        verdict.messages.extend(self.slips.into_iter().take(MOST_SLIPS_SHOWN));
        let mut remark =
            |code, text: String| verdict.messages.push(Message::note(code, text).from(Level::Counterexample));
        if more > 0 {
            remark(
                "more-slips",
                format!(
                    "{} wrong or missing besides",
                    counted(more, "other part") + if more == 1 { " is" } else { " are" }
                ),
            );
        }
        if !self.carried.is_empty() {
            remark("follows", "what follows rightly from an earlier slip was not counted against you again".to_owned());
        }
        if options.partial && parts > 1 {
            verdict.credit = earned as f64 / parts as f64;
            verdict
                .messages
                .push(Message::note("credit", format!("partial credit: {earned} of {parts} parts are right")));
        }
        verdict
    }
}

/// Marks what was read, or says why it could not be read.
pub fn mark_reading<T>(reading: Reading<T>, mark: impl FnOnce(T) -> Limited<Verdict>) -> Limited<Verdict> {
    match reading.value {
        Some(value) => Ok(mark(value)?.noting(reading.diagnostics)),
        None => Ok(Verdict::unreadable(reading.diagnostics)),
    }
}

pub fn read_automaton(text: &str, options: &Options) -> Reading<Automaton> {
    let Reading { value, mut diagnostics } =
        notation::read(text, &Settings { expected: Some(Format::Automaton), ..options.settings.clone() });
    let value = match value {
        Some(Model::Automaton(automaton)) => Some(automaton),
        other => {
            let text = "this problem asks for an automaton, written as a table or as lines such as `p 0 -> q`";
            diagnostics.extend(other.map(|_| Diagnostic::error("syntax", text, None)));
            None
        }
    };
    Reading { value, diagnostics }
}

/// The regex after the last `=`: what comes before is the student's own rough work.
pub fn read_regex(reader: &Reader, text: &str) -> Parsed<Regex> {
    let last = if reader.alphabet.uses('=') { text } else { text.rsplit('=').next().unwrap_or(text) }.trim();
    if last == "-" && !reader.alphabet.uses('-') {
        Ok(Regex::Empty)
    } else {
        regex::parse(reader, last, reader.settings.syntax).map(|expression| expression.regex)
    }
}

/// A word, in which powers such as `0^3` may be used.
pub fn read_word(reader: &Reader, text: &str) -> Parsed<Word> {
    if !text.contains('^') || reader.alphabet.uses('^') {
        return Ok(reader.word(text.trim_end_matches(|c| c == '.' && !reader.alphabet.uses(c))));
    }
    fn is_word(regex: &Regex) -> bool {
        matches!(regex, Regex::Symbol(_) | Regex::Epsilon | Regex::Concat(_)) && regex.children().iter().all(is_word)
    }
    let regex = read_regex(reader, text)?;
    if is_word(&regex) {
        Ok(regex.leaves())
    } else {
        Err(reader.error("syntax", text, "this must be one word, not a regex"))
    }
}

/// Words between commas, or between spaces where a space cannot be part of a word.
pub fn word_list<'t>(reader: &Reader, text: &'t str) -> Vec<&'t str> {
    let text = notation::reader::enclosed(text, '{', '}').filter(|_| !reader.alphabet.uses('{')).unwrap_or(text);
    let is_comma = |c: char| matches!(c, ',' | ';') && !reader.alphabet.uses(c);
    let by_spaces = reader.alphabet.is_compact() && !text.contains(is_comma) && !reader.is_epsilon(text.trim());
    let pieces = reader.split(text, |c| is_comma(c) || by_spaces && c.is_whitespace());
    pieces
        .into_iter()
        .map(|piece| piece.strip_prefix("and ").unwrap_or(piece))
        .filter(|piece| !piece.is_empty() && *piece != "and")
        .collect()
}

/// How the written regex differs from the wanted one, as the end of a sentence about it.
pub fn difference(
    written: &Regex,
    wanted: &Regex,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    budget.spend(16 * (written.size() + wanted.size()) + 200)?;
    let [left, right] = [written, wanted].map(|regex| Regular::from_regex(regex.clone(), alphabet.len()));
    let Some((word, extra)) = any_difference(&left, &right, budget)? else { return Ok(None) };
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
        let own = Language::Regular(Regular::from_nfa(automaton.nfa.clone()));
        let comparison = compare(&own, wanted, &mut Budget::new(options.steps));
        super::construct::add_counterexamples(&mut verdict, &comparison.gaps, true, &options.settings.alphabet);
        verdict.messages.sort_by_key(|message| message.code == "credit");
    }
    verdict
}
