//! Reading the finds of an excerpt as candidates.
//!
//! Two answers are never merged. These rules put together what is one answer:
//!
//! - *Needs.* Runs of rules or arrows with remarks between them are one, if either is incomplete
//!   without the other. So are a named regex and the one that uses it.
//! - *Facts.* A table or a grammar takes its start and accepting states from the text around it.
//! - *Remarks.* Typed text with one answer in it is read whole, as the notation skips remarks.
//! - *Two grammars.* A run that defines its start and another variable all over again is two.
//! - *Working.* Lines before the first rule, statements about sets and remarks after a rule are no
//!   part of a grammar.
//! - *Afterword.* Nor are `QED` and `Test: …` below a grammar or a machine.
//! - *Definitions.* `digits -> 0 | 1` names a regex, where only a regex is asked for.
//! - *Chains.* Each side of `a = b = c` is a candidate, and so is each line of several regexes.

mod joining;
mod regexes;
mod trimming;

pub use regexes::may_be_definitions;

use super::gather::{Find, Gathered, Standing, gather};
use super::shape::{Family, Shape};
use super::{Excerpt, Part, Wanted};
use crate::code::Code;
use crate::document::reason::Reason;
use crate::notation::{Model, Span, is_structured};

/// Reading is repeated as runs are joined, so their number is bounded.
const MOST_FINDS: usize = 400;
const MOST_RUNS_JOINED: usize = 60;

pub struct Candidate {
    pub excerpt: usize,
    pub span: Span,
    /// As long as its span.
    pub text: String,
    pub standing: Standing,
    pub family: Family,
    /// `None` if it looks like an answer, but cannot be read.
    pub model: Option<Model>,
    /// Whether it has all that an answer needs: accepting states, and a rule for each variable.
    pub is_complete: bool,
    /// Whether it is all of the excerpt, remarks included.
    pub is_everything: bool,
    /// For such a one, the text without its remarks.
    bare_text: Option<String>,
    /// Whether the answer is something made from it, so that it may not even confirm.
    pub is_a_part: bool,
}

impl Candidate {
    /// What it looks like, whatever remarks it was read with.
    pub fn bare_text(&self) -> &str {
        self.bare_text.as_deref().unwrap_or(&self.text)
    }
}

struct Assembler<'a> {
    index: usize,
    excerpt: &'a Excerpt,
    wanted: &'a Wanted<'a>,
}

pub fn part(index: usize, excerpt: &Excerpt, wanted: &Wanted) -> Result<Part, Reason> {
    let gathered = gather(excerpt, wanted.settings);
    let standing_out = gathered
        .finds
        .iter()
        .filter(|find| find.standing > Standing::Mention);
    if standing_out.count() > MOST_FINDS {
        let text = format!(
            "there are more than {MOST_FINDS} formulas here, which is too many to search for the answer"
        );
        return Err(Reason::new(Code::Limit, text));
    }
    let assembler = Assembler {
        index,
        excerpt,
        wanted,
    };
    let mut candidates = Vec::new();
    for family in [Family::Regex, Family::Grammar, Family::Machine] {
        for group in assembler.groups(&gathered, family) {
            assembler.add_candidates(&group, &gathered, &mut candidates);
        }
    }
    candidates.sort_by_key(|candidate| candidate.span.start);
    assembler.doubt_definitions(&mut candidates);
    assembler.prefer_everything(&mut candidates);
    Ok(Part {
        candidates,
        solution_start: gathered.solution_start,
        remarks: gathered.remarks,
    })
}

impl Assembler<'_> {
    fn shape(&self, text: &str) -> Shape<'_> {
        Shape::of(text, self.wanted.settings)
    }

    fn read(&self, find: &Find) -> Candidate {
        let mut text = self.excerpt.only(&find.spans);
        if find.is_formula
            && find.family == Family::Regex
            && !text.contains("\\\\")
            && text.matches('=').count() < 2
        {
            text = text.replace('\n', " ");
        }
        let reading = self.wanted.read(&text);
        let mut codes = reading.diagnostics.iter().map(|diagnostic| diagnostic.code);
        let lacks_something = codes.any(|code| {
            matches!(
                code,
                Code::UndefinedVariable | Code::EndlessVariable | Code::NoAcceptingState
            )
        });
        let accepts_somewhere = match &reading.value {
            Some(Model::Automaton(automaton)) => {
                automaton.nfa.accepting.contains(&true) && !automaton.nfa.arrows.is_empty()
            }
            // Its start and its accepting states may only have been guessed.
            Some(Model::Tm(turing)) => {
                turing.machine.accepting.contains(&true)
                    && !turing.machine.moves.is_empty()
                    && turing.states_its_start
            }
            Some(Model::Regex(_) | Model::Grammar(_) | Model::Pda(_)) => true,
            None => false,
        };
        let start = find.spans[0].start;
        Candidate {
            excerpt: self.index,
            span: start..start + text.len(),
            text,
            standing: find.standing,
            family: reading
                .value
                .as_ref()
                .map_or(find.family, |model| model.format().into()),
            model: reading.value,
            is_complete: accepts_somewhere && !lacks_something,
            is_everything: false,
            bare_text: None,
            is_a_part: false,
        }
    }

    fn add_candidates(&self, group: &Find, gathered: &Gathered, candidates: &mut Vec<Candidate>) {
        let candidate = self.read(group);
        if group.is_qualified {
            // It is a rival that cannot be read.
            return candidates.push(Candidate {
                model: None,
                is_complete: false,
                is_a_part: true,
                standing: Standing::Inline,
                ..candidate
            });
        }
        if let Some(shorter) = self.without_afterword(group, &candidate) {
            return candidates.push(shorter);
        }
        candidates.extend(self.as_definitions(&candidate));
        if candidate.family == Family::Grammar && self.add_pieces(group, &candidate, candidates) {
            return;
        }
        match group.family {
            Family::Regex if candidate.model.is_none() => self.add_links(group, candidates),
            Family::Regex => candidates.push(self.as_mention_if_a_value(candidate)),
            Family::Grammar | Family::Machine if group.is_whole => candidates.push(candidate),
            Family::Grammar | Family::Machine => {
                let Some(with_facts) = self.with_facts(group, gathered) else {
                    return candidates.push(candidate);
                };
                // If the facts change a complete answer, the two are rivals.
                if candidate.is_complete {
                    let start = with_facts.span.start;
                    let rival = Candidate {
                        span: start..start,
                        ..candidate
                    };
                    candidates.push(rival);
                }
                candidates.push(with_facts);
            }
        }
    }

    /// The rule *facts*. Only those up to the neighbouring machines or grammars count.
    fn with_facts(&self, group: &Find, gathered: &Gathered) -> Option<Candidate> {
        let (start, end) = (group.spans[0].start, group.spans[group.spans.len() - 1].end);
        let others = gathered
            .finds
            .iter()
            .filter(|find| find.family == group.family)
            .flat_map(|find| &find.spans);
        let mut earliest = others
            .clone()
            .map(|span| span.end)
            .filter(|&other| other <= start)
            .max()
            .unwrap_or(0);
        if let Some(solution) = gathered
            .solution_start
            .filter(|&solution| solution <= start)
        {
            earliest = earliest.max(solution);
        }
        let latest = others
            .map(|span| span.start)
            .filter(|&other| other >= end)
            .min()
            .unwrap_or(usize::MAX);
        let overlaps = |fact: &Span| {
            group
                .spans
                .iter()
                .any(|span| span.start < fact.end && fact.start < span.end)
        };
        let mut facts = gathered.facts.clone();
        facts.retain(|fact| earliest <= fact.start && fact.end <= latest && !overlaps(fact));
        facts.truncate(MOST_RUNS_JOINED);
        // Those before it come first, since what follows may be about the next machine.
        let before_it = Vec::from_iter(facts.iter().filter(|fact| fact.end <= end).cloned());
        for facts in [before_it, facts] {
            if facts.is_empty() {
                continue;
            }
            let mut spans = [group.spans.clone(), facts].concat();
            spans.sort_by_key(|span| span.start);
            let candidate = self.read(&Find {
                spans,
                ..group.clone()
            });
            if candidate.is_complete && candidate.family == group.family {
                return Some(candidate);
            }
        }
        None
    }

    /// The rule *remarks*.
    fn prefer_everything(&self, candidates: &mut Vec<Candidate>) {
        let excerpt = self.excerpt;
        if !excerpt.is_typed
            || is_structured(&excerpt.text)
            || !excerpt.is_one_block()
            || excerpt.text.contains("\\boxed")
        {
            return;
        }
        let span = 0..excerpt.text.len();
        let everything = Find {
            spans: Vec::from([span]),
            standing: Standing::Apart,
            family: Family::Regex,
            is_whole: false,
            is_formula: false,
            is_adjacent: false,
            is_qualified: false,
        };
        let mut everything = self.read(&everything);
        everything.is_everything = true;
        let apart = Vec::from_iter(
            candidates
                .iter()
                .filter(|candidate| candidate.standing >= Standing::Apart),
        );
        let complete = Vec::from_iter(apart.iter().filter(|candidate| candidate.is_complete));
        let is_the_one = match (&everything.model, &apart[..]) {
            // A machine's rows may be words, and so have been taken for sentences or for regexes.
            (Some(_), _) if everything.family == Family::Machine => {
                let machines = complete
                    .iter()
                    .filter(|candidate| candidate.family == Family::Machine);
                machines.count() <= 1
            }
            (Some(_), []) => candidates.is_empty() && !self.wanted.settings.inferred,
            (Some(_), [only]) => only.family == everything.family && only.model.is_some(),
            (Some(_), _) => false,
            // Its errors then have the places that they always had.
            (None, [only]) => only.model.is_none() && !only.is_a_part,
            (None, _) => false,
        };
        if !is_the_one {
            return;
        }
        if let [only] = apart[..] {
            everything.standing = only.standing;
            everything.bare_text = Some(only.text.clone());
            if everything.model.is_none() {
                everything.family = only.family;
            }
        }
        candidates.retain(|candidate| candidate.standing < Standing::Apart);
        candidates.push(everything);
    }
}
