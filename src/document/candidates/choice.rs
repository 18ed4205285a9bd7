//! Which candidate is the answer.
//!
//! 1. A copy of the prompt is none, and nor is what comes before "Solution:".
//! 2. Those of another kind than was asked for are working, unless there is nothing else.
//! 3. The one that stands out most is the answer; of several, the last.
//! 4. The others are its rivals, unless they have its language. `doubts` says what follows.

use super::assemble::Candidate;
use super::doubts::Surroundings;
use super::gather::Standing;
use super::sentence;
use super::shape::{Family, Shape};
use super::{Excerpt, Part, Selection, Wanted};
use crate::document::reason::Reason;
use crate::notation::{Kind, Model};
use crate::theory::comparison::Relation;
use crate::theory::{Chore, compare};

/// `None` if there is no candidate, and an error if none may even be taken as likely.
pub fn choose(
    excerpts: &[&Excerpt],
    parts: &[Part],
    wanted: &Wanted,
) -> Option<Result<Selection, Reason>> {
    let given = Given::of(wanted);
    let work_start = parts
        .iter()
        .enumerate()
        .find_map(|(index, part)| Some((index, part.solution_start?)));
    let mut work = Vec::from_iter(parts.iter().flat_map(|part| &part.candidates));
    work.retain(|candidate| {
        let is_work =
            work_start.is_none_or(|start| (candidate.excerpt, candidate.span.end) > start);
        is_work && !given.has(candidate, wanted)
    });
    let mut pool = work.clone();
    pool.retain(|candidate| is_of_the_kind(candidate, wanted));
    let standing_out = pool
        .iter()
        .filter(|candidate| candidate.standing > Standing::Mention)
        .count();
    let is_of_the_kind = standing_out > 0
        || work
            .iter()
            .all(|candidate| candidate.standing <= Standing::Inline);
    if !is_of_the_kind {
        pool = work.clone();
    }
    let chosen = best(&pool, wanted)?;
    let solution_start = work_start
        .filter(|(index, _)| *index == chosen.excerpt)
        .map(|(_, offset)| offset);
    let surroundings = Surroundings {
        chosen,
        rivals: rivals(chosen, &pool, wanted),
        work,
        excerpt: excerpts[chosen.excerpt],
        remarks: &parts[chosen.excerpt].remarks,
        solution_start,
        is_of_the_kind,
        has_other_parts: excerpts.len() > 1,
        wanted,
    };
    if let Some(reason) = surroundings.refusal() {
        return Some(Err(reason));
    }
    Some(Ok(Selection {
        excerpt: chosen.excerpt,
        offset: chosen.span.start,
        text: chosen.text.clone(),
        is_picked: !chosen.is_everything,
        is_of_the_kind: standing_out > 0,
        has_others: standing_out > 1,
        doubt: surroundings.doubt(),
    }))
}

/// What the student was given, without its spaces.
struct Given {
    whole: String,
    /// Each line, and each formula in one.
    pieces: Vec<String>,
}

impl Given {
    fn of(wanted: &Wanted) -> Self {
        let compact = |text: &str| Shape::of(text, wanted.settings).compact();
        let mut pieces = Vec::new();
        for line in wanted.given.lines() {
            let mut spans = sentence::delimited(line, wanted.settings);
            spans.extend(sentence::undelimited(line, wanted.settings));
            pieces.extend(spans.into_iter().map(|span| compact(&line[span])));
            pieces.push(compact(line));
        }
        let whole = compact(wanted.given);
        Self { whole, pieces }
    }

    fn has(&self, candidate: &Candidate, wanted: &Wanted) -> bool {
        // The student may well mean it as their answer.
        if candidate.is_everything || candidate.standing >= Standing::Announced {
            return false;
        }
        let shape = Shape::of(candidate.bare_text(), wanted.settings);
        let compact = shape.compact();
        let compact = compact.trim_end_matches(['.', ',']);
        match candidate.family {
            // A word on a line of its own may be the end of a regex.
            Family::Regex if candidate.standing == Standing::Apart && !shape.has_an_operator() => {
                false
            }
            Family::Regex => self.pieces.iter().any(|piece| piece == compact),
            Family::Grammar | Family::Machine => self.whole.contains(compact),
        }
    }
}

fn is_of_the_kind(candidate: &Candidate, wanted: &Wanted) -> bool {
    let is_a_finite_automaton = matches!(candidate.model, Some(Model::Automaton(_)));
    let is_a_pda = matches!(candidate.model, Some(Model::Pda(_)));
    let is_a_tm = matches!(candidate.model, Some(Model::Tm(_)));
    let is_a_machine = candidate.family == Family::Machine;
    let fits = |kind: &Kind| match kind {
        Kind::Any => !is_a_tm,
        Kind::Regex => candidate.family == Family::Regex,
        Kind::Grammar => candidate.family == Family::Grammar,
        Kind::Dfa | Kind::Nfa => is_a_machine && !is_a_pda && !is_a_tm,
        Kind::Pda => is_a_machine && !is_a_finite_automaton && !is_a_tm,
        Kind::Tm => is_a_machine && !is_a_finite_automaton && !is_a_pda,
    };
    wanted.kinds.unwrap_or_default().iter().any(fits)
}

fn best<'c>(pool: &[&'c Candidate], wanted: &Wanted) -> Option<&'c Candidate> {
    let kinds = wanted.kinds.unwrap_or_default();
    let are_all_regexes = pool
        .iter()
        .all(|candidate| candidate.family == Family::Regex);
    let has_a_real_regex = pool.iter().any(|candidate| {
        candidate.standing >= Standing::Apart
            && Shape::of(candidate.bare_text(), wanted.settings).has_an_operator()
    });
    let rank = |candidate: &&&Candidate| {
        // A last regex with a slip is the answer still. But a table that is no machine, or an NFA
        // where a DFA was asked for, is likelier to be working.
        let is_a_last_try = are_all_regexes
            && candidate.standing >= Standing::Apart
            && Shape::of(candidate.bare_text(), wanted.settings).resembles_a_regex();
        let is_sound = candidate.is_complete || is_a_last_try;
        let is_working = kinds == [Kind::Dfa]
            && candidate
                .model
                .as_ref()
                .is_some_and(|model| model.kind() == Kind::Nfa);
        // Words that stand alone are examples, and a rule that stands alone is quoted.
        let shape = Shape::of(candidate.bare_text(), wanted.settings);
        let is_a_lone_word = candidate.standing == Standing::Apart
            && match candidate.family {
                Family::Regex => !shape.has_an_operator() && has_a_real_regex,
                Family::Grammar => {
                    shape.rules().len() == 1
                        && pool
                            .iter()
                            .any(|other| is_quoted_from(candidate, other, wanted))
                }
                Family::Machine => false,
            };
        let tier = candidate.standing.min(Standing::Apart);
        (
            tier > Standing::Mention,
            is_sound,
            !is_a_lone_word,
            candidate.standing,
            !is_working,
        )
    };
    // Of equals, `max_by_key` gives the last.
    let chosen = pool.iter().max_by_key(rank)?;
    // A symbol that a sentence speaks of is no answer.
    let is_a_bare_mention = chosen.standing == Standing::Mention && pool.len() > 1;
    (!is_a_bare_mention).then_some(chosen)
}

/// The others that may be the answer, unless all of them have the language of the chosen one.
fn rivals<'c>(chosen: &Candidate, pool: &[&'c Candidate], wanted: &Wanted) -> Vec<&'c Candidate> {
    let is_later =
        |other: &Candidate| (other.excerpt, other.span.start) > (chosen.excerpt, chosen.span.start);
    // A boxed word may be an example.
    let is_a_word = chosen.family == Family::Regex
        && !Shape::of(chosen.bare_text(), wanted.settings).has_an_operator();
    let mut rivals = pool.to_vec();
    rivals.retain(|other| match chosen.standing {
        _ if std::ptr::eq(*other, chosen) || other.standing == Standing::Mention => false,
        Standing::Boxed if !is_a_word => other.standing == Standing::Boxed,
        Standing::Announced if !is_a_word => {
            other.standing >= Standing::Announced
                || is_later(other) && !is_a_piece_of(other, chosen, wanted)
        }
        _ => other.standing != Standing::Inline || !is_quoted_from(other, chosen, wanted),
    });
    if !rivals.is_empty() && have_one_language(chosen, &rivals, wanted) {
        rivals.clear();
    }
    rivals
}

/// Whether a sentence speaks of a piece of the chosen one.
fn is_a_piece_of(other: &Candidate, chosen: &Candidate, wanted: &Wanted) -> bool {
    let compact =
        |candidate: &Candidate| Shape::of(candidate.bare_text(), wanted.settings).compact();
    other.standing == Standing::Inline && compact(chosen).contains(&compact(other))
        || is_quoted_from(other, chosen, wanted)
}

/// Whether each of its rules or arrows is one of the other's, which has more.
fn is_quoted_from(quotation: &Candidate, whole: &Candidate, wanted: &Wanted) -> bool {
    let rules = |candidate: &Candidate| Shape::of(candidate.bare_text(), wanted.settings).rules();
    let (quoted, all) = (rules(quotation), rules(whole));
    !quoted.is_empty() && quoted.len() < all.len() && quoted.iter().all(|rule| all.contains(rule))
}

fn have_one_language(chosen: &Candidate, rivals: &[&Candidate], wanted: &Wanted) -> bool {
    // Each text was read over its own symbols, so their numbers cannot be compared.
    if wanted.settings.inferred {
        return false;
    }
    let symbols = wanted.settings.alphabet.len();
    let mut budget = Chore::SameLanguage.budget();
    let Some(Ok(language)) = chosen
        .model
        .as_ref()
        .map(|model| model.language(symbols, &mut budget))
    else {
        return false;
    };
    rivals.iter().all(|rival| {
        match rival
            .model
            .as_ref()
            .map(|model| model.language(symbols, &mut budget))
        {
            Some(Ok(other)) => {
                compare(&language, &other, &mut budget).relation() == Relation::Equal
            }
            Some(Err(_)) | None => false,
        }
    })
}
