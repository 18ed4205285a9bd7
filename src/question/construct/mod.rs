//! The usual question: give a regex, an automaton or a grammar for a language.

pub mod form;
mod grouping;
mod hints;
mod models;
pub mod sealed;
mod setup;

use crate::named::Named;
use crate::question::hints::trace;
use crate::theory::Effort;
use form::Form;
pub use setup::{ASK, THOMPSON, check_examples};

use super::message::shown;
use super::repair::{self, Goal};
use super::verdict::Picture;
use super::{Message, Question, Status, Verdict};
use crate::code::Code;
use crate::notation::Kind;
use crate::notation::diagnostic::Label;
use crate::notation::{self, Format, Model, Reading, Settings};
use crate::phrase::{counted, listed};
use crate::spec::Target;
use crate::spec::options::{Level, Options};
use crate::theory::comparison::{Relation, compare_with};
use crate::theory::{Alphabet, Budget, Cfg, Comparison, Dfa, Gap, Language, Limited, compare};

const MOST_STATES_SHOWN: usize = 60;
/// The size of any larger target, so that each edit costs at least a tenth.
const LARGEST_SIZE: usize = 10;

struct Mistake {
    language: Language,
    credit: f64,
    note: String,
}

pub struct Construct {
    target: Target,
    /// The minimal DFA, where it is small enough to reason with.
    dfa: Option<Dfa>,
    pub form: Form,
    /// The staff's solutions; a proof against any of them will do.
    solutions: Vec<Model>,
    references: Vec<Cfg>,
    mistakes: Vec<Mistake>,
    hints: hints::Prepared,
    words: repair::Pool,
}

pub fn add_counterexamples(
    verdict: &mut Verdict,
    gaps: &[Gap; 2],
    shortest: bool,
    alphabet: &Alphabet,
) {
    let [accepted, rejected] = gaps.each_ref().map(Gap::word);
    verdict.wrongly_accepted = accepted.map(|word| alphabet.spell(word));
    verdict.wrongly_rejected = rejected.map(|word| alphabet.spell(word));
    let say = |code, text: String| Message::evidence(code, text);
    let found = [
        accepted.map(|word| {
            say(
                Code::WronglyAccepted,
                format!(
                    "your answer accepts {}, which is not in the language",
                    shown(word, alphabet)
                ),
            )
        }),
        rejected.map(|word| {
            say(
                Code::WronglyRejected,
                format!(
                    "your answer rejects {}, which is in the language",
                    shown(word, alphabet)
                ),
            )
        }),
        (!shortest).then(|| {
            Message::note(
                Code::NotShortest,
                "there may be a shorter word that shows this",
            )
            .shown_from(Level::Counterexample)
        }),
    ];
    verdict.messages.extend(found.into_iter().flatten());
}

/// Reads an answer, giving the errors of the kind that the problem asks for.
pub fn read(answer: &str, options: &Options) -> Reading<Model> {
    let reading = notation::read(answer, &options.settings);
    let format = |kind| match kind {
        Kind::Grammar => Format::Grammar,
        Kind::Pda => Format::Pda,
        _ => Format::Automaton,
    };
    match options
        .kinds
        .first()
        .filter(|_| reading.value.is_none() && !options.allows(Kind::Regex))
    {
        Some(&kind) => notation::read(
            answer,
            &Settings {
                expected: Some(format(kind)),
                ..options.settings.clone()
            },
        ),
        None => reading,
    }
}

/// The verdict on an answer of the wrong form, given what is known of its language.
pub fn with_faults(mut verdict: Verdict, faults: Vec<Message>) -> Verdict {
    let remark = match verdict.status {
        _ if faults.is_empty() => return verdict,
        Status::Correct => Some(Message::note(
            Code::LanguageRight,
            "the language of your answer is right; only its form is not",
        )),
        Status::Incorrect => None,
        Status::Unrefuted => Some(Message::note(
            Code::LanguageUnrefuted,
            "no word was found on which your answer is wrong; its form is not as asked",
        )),
        _ => Some(Message::note(
            Code::LanguageUnknown,
            "whether the language of your answer is right could not be told",
        )),
    };
    if remark.is_some() {
        verdict.messages.clear();
    }
    let messages = faults
        .into_iter()
        .chain(remark)
        .chain(verdict.messages)
        .collect();
    Verdict {
        status: Status::Incorrect,
        credit: 0.0,
        messages,
        method: None,
        ..verdict
    }
}

impl Construct {
    pub fn new(target: Target, form: Form) -> Self {
        let dfa = target
            .language
            .as_regular()
            .and_then(|regular| regular.minimal_dfa(&mut Budget::new(2_000_000)).ok());
        let (solutions, references, mistakes, hints, words) = Default::default();
        Self {
            target,
            dfa,
            form,
            solutions,
            references,
            mistakes,
            hints,
            words,
        }
    }

    fn judge(
        &self,
        model: &Model,
        options: &Options,
        budget: &mut Budget,
    ) -> Limited<(Language, Comparison)> {
        let language = model.language(options.settings.alphabet.len(), budget)?;
        let comparison = compare_with(&language, &self.target.language, &self.references, budget);
        Ok((language, comparison))
    }

    fn of_language(comparison: &Comparison, alphabet: &Alphabet) -> Verdict {
        match (comparison.relation(), comparison.checked_up_to) {
            (Relation::Equal, _) => Verdict {
                method: comparison.method,
                ..Verdict::new(Status::Correct)
            },
            (Relation::Unrefuted, Some(length)) => {
                let text = format!(
                    "your answer is right on every word up to length {length}, but no proof for all words was found"
                );
                Verdict {
                    checked_up_to: Some(length),
                    ..Verdict::new(Status::Unrefuted)
                }
                .saying(Message::note(Code::Unrefuted, text))
            }
            (Relation::Undecided | Relation::Unrefuted, _) => Verdict::over_budget(),
            _ => {
                let mut verdict = Verdict::new(Status::Incorrect);
                add_counterexamples(
                    &mut verdict,
                    &comparison.gaps,
                    comparison.shortest,
                    alphabet,
                );
                verdict
            }
        }
    }

    fn mark_model(
        &self,
        answer: &str,
        model: &Model,
        options: &Options,
        for_reports: bool,
    ) -> Verdict {
        let alphabet = &options.settings.alphabet;
        let findings = self
            .form
            .examine(model, alphabet, &mut Budget::new(options.steps));
        let faults = findings
            .faults
            .iter()
            .filter(|fault| fault.label == Label::Error)
            .count();
        let judged = self.judge(model, options, &mut Budget::new(options.steps));
        let of_language = judged.as_ref().map_or_else(
            |_| Verdict::over_budget(),
            |(_, comparison)| Self::of_language(comparison, alphabet),
        );
        let mut verdict = findings.applied_to(of_language);
        let Ok((language, comparison)) = judged else {
            return verdict;
        };
        let first = Gap::first_of(&comparison.gaps).ok().flatten();
        if verdict.status == Status::Incorrect {
            let is_expected = |mistake: &&Mistake| {
                let fits = |(word, accepted): &(Vec<_>, bool)| {
                    mistake
                        .language
                        .accepts(word, &mut Budget::new(options.steps))
                        == Ok(*accepted)
                };
                first.as_ref().is_some_and(fits)
                    && compare(
                        &language,
                        &mistake.language,
                        &mut Budget::new(options.steps),
                    )
                    .relation()
                        == Relation::Equal
            };
            let mistake = self.mistakes.iter().find(is_expected);
            let hinting = options.feedback >= Level::Hint;
            let found = (hinting || options.gives_partial_credit())
                .then(|| repair::search(answer, model, &comparison, &self.goal(options)))
                .flatten();
            if hinting {
                verdict
                    .messages
                    .extend(first.as_ref().and_then(|(word, accepted)| {
                        trace::explain(answer, model, word, *accepted, alphabet)
                    }));
                verdict
                    .messages
                    .extend(self.hints(model, &language, &comparison, alphabet));
                verdict
                    .messages
                    .extend(found.as_ref().map(|(_, place)| place.clone()));
            }
            verdict.repair = found.map(|(repair, _)| Box::new(repair));
            verdict.messages.extend(
                mistake
                    .filter(|own| !own.note.is_empty())
                    .map(|own| Message::note(Code::ExpectedMistake, &own.note)),
            );
            if let Some(mistake) = mistake.filter(|_| faults == 0) {
                verdict.credit = mistake.credit;
            } else if options.gives_partial_credit() {
                let form_only = (comparison.relation() == Relation::Equal).then_some(faults);
                let edits = verdict.repair.as_ref().map(|repair| (repair.edits, "edit"));
                let edits = edits
                    .into_iter()
                    .chain(form_only.map(|faults| (faults, "fault")))
                    .min();
                self.give_credit(
                    &mut verdict,
                    edits.filter(|_| self.form.allows(model.format())),
                    &language,
                );
            }
        }
        if for_reports {
            verdict.group = grouping::key(&language, &comparison, verdict.status);
            let states = match model {
                Model::Automaton(automaton) => {
                    automaton.nfa.len() + automaton.nfa.arrows.len() / 20
                }
                Model::Pda(pushdown) => pushdown.states.nfa.len() + pushdown.pda.moves.len() / 4,
                _ => usize::MAX,
            };
            let trail = || {
                first
                    .and_then(|(word, accepted)| {
                        Some((alphabet.show(&word), trace::states(model, &word, accepted)?))
                    })
                    .filter(|(_, states)| states.len() < 200)
            };
            verdict.picture = (states <= MOST_STATES_SHOWN).then(|| {
                Box::new(Picture {
                    model: model.clone(),
                    trail: trail(),
                })
            });
        }
        verdict
    }

    fn goal<'a>(&'a self, options: &'a Options) -> Goal<'a> {
        Goal {
            language: &self.target.language,
            references: &self.references,
            form: &self.form,
            settings: &options.settings,
            words: &self.words,
            steps: options.steps,
        }
    }

    /// One more than the states of the minimal DFA, or else than the rules of the staff's grammar.
    fn size(&self) -> usize {
        let grammar = || {
            self.target
                .language
                .grammar()
                .or(self.references.first().cloned())
                .map(|grammar| grammar.rules.len())
        };
        self.dfa
            .as_ref()
            .map(Dfa::len)
            .or_else(grammar)
            .map_or(LARGEST_SIZE, |count| (count + 1).clamp(2, LARGEST_SIZE))
    }

    /// `edits` counts those of the repair, or where only the form is wrong and that is fewer, its faults.
    fn give_credit(
        &self,
        verdict: &mut Verdict,
        edits: Option<(usize, &str)>,
        language: &Language,
    ) {
        let is_constant = |accepting| {
            let constant = Language::constant(language.symbols(), accepting);
            !compare(language, &constant, &mut Budget::new(1_000_000)).is_refuted()
        };
        let size = self.size();
        let text = match edits {
            _ if is_constant(false) || is_constant(true) => {
                "no partial credit: an answer that accepts nothing, or everything, earns none"
                    .to_owned()
            }
            None => "no partial credit: no few small edits were found that make this answer right"
                .to_owned(),
            Some((edits, noun)) => {
                verdict.credit = size.saturating_sub(edits) as f64 / size as f64;
                format!(
                    "partial credit: your answer is {} from a right one, and each costs 1/{size} of the points",
                    counted(edits, noun)
                )
            }
        };
        verdict.messages.push(Message::note(Code::Credit, text));
    }

    /// Students who know regexes from programming write `+` for "one or more", and the other way round.
    fn note_other_syntax(&self, verdict: &mut Verdict, answer: &str, options: &Options) {
        let (own, other) = (options.settings.syntax, options.settings.syntax.other());
        let settings = Settings {
            syntax: other,
            ..options.settings.clone()
        };
        if let Some(model @ Model::Regex(_)) = notation::read(answer, &settings).value
            && self
                .judge(&model, options, &mut Budget::new(options.steps / 10))
                .is_ok_and(|(_, comparison)| comparison.relation() == Relation::Equal)
        {
            let plus = [
                "`+` means \"or\"",
                "`+` means \"one or more\" and `|` means \"or\"",
            ][own as usize];
            let text = format!(
                "this regex would be right in {} syntax, but this problem uses {} syntax, \
                    where {plus}; staff have been told",
                other.name(),
                own.name()
            );
            verdict
                .messages
                .push(Message::note(Code::OtherSyntax, text));
            verdict.attention = Some((
                Code::OtherSyntax,
                format!(
                    "wrong in {} syntax, but right in {} syntax",
                    own.name(),
                    other.name()
                ),
            ));
        }
    }
}

impl Question for Construct {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let Reading { value, diagnostics } = read(answer, options);
        let mut verdict = match &value {
            Some(model) => self
                .mark_model(answer, model, options, effort.reports.is_some())
                .noting(diagnostics),
            None => Verdict::unreadable(diagnostics),
        };
        let is_wrong = verdict.status == Status::Invalid
            || verdict.wrongly_accepted.is_some()
            || verdict.wrongly_rejected.is_some();
        if is_wrong
            && value.is_none_or(|model| model.format() == Format::Regex)
            && answer.contains(['+', '?', '.', '[', '{', '\\', '＋'])
        {
            self.note_other_syntax(&mut verdict, answer, options);
        }
        Ok(verdict)
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let written = self.solutions.iter().chain(&self.target.model).cloned();
        let mut texts = written
            .chain(models::candidates(
                &self.form,
                &self.target,
                &options.settings.alphabet,
            ))
            .map(|model| notation::write::model(&model, &options.settings));
        let plain = Options {
            feedback: Level::Verdict,
            credit: crate::spec::options::Credit::Exact,
            ..options.clone()
        };
        texts.find(|text| {
            self.mark(text, &plain, &mut Effort::new(options.steps))
                .is_ok_and(|verdict| matches!(verdict.status, Status::Correct | Status::Unrefuted))
        })
    }

    fn takes_languages_as_answers(&self) -> bool {
        true
    }

    fn statement(&self, options: &Options) -> String {
        match self.target.model.as_ref().filter(|_| self.form.thompson) {
            Some(regex) => format!(
                "Give an ε-NFA as Thompson's construction would, for:\n\n{}",
                notation::write::model(regex, &options.settings)
            ),
            None => statement(&self.form),
        }
    }
}

pub fn statement(form: &Form) -> String {
    let mut conditions: Vec<_> = form
        .requirements
        .iter()
        .map(|requirement| requirement.name().to_owned())
        .collect();
    conditions.extend(
        form.max_states
            .map(|most| format!("at most {}", counted(most, "state"))),
    );
    let conditions = if conditions.is_empty() {
        String::new()
    } else {
        format!(" ({})", conditions.join(", "))
    };
    format!(
        "Answer with {}{conditions}.",
        listed(form.kinds.iter().map(|kind| kind.noun()), "or")
    )
}
