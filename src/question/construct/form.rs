//! What a problem demands of an answer besides its language.

use super::with_faults;
use crate::code::Code;
use crate::notation::Kind;
use crate::notation::diagnostic::Label;
use crate::notation::{Automaton, Format, Grammar, Model, Pushdown, write};
use crate::phrase::{counted, listed, quoted};
use crate::question::hints::trace;
use crate::question::message::shown;
use crate::question::{Message, Status, Verdict};
use crate::spec::options::{Level, Requirement};
use crate::theory::cfg::ambiguity::{self, Ambiguity};
use crate::theory::working::subsets::determinize;
use crate::theory::{Alphabet, Budget, Dfa, Limited, OverBudget, Regular, Rule, State};

const MOST_FAULTS_SHOWN: usize = 6;

#[derive(Clone)]
pub struct Form {
    pub kinds: Vec<Kind>,
    pub requirements: Vec<Requirement>,
    pub max_states: Option<usize>,
    /// One accepting state, no arrow into the start and none out of the end.
    pub thompson: bool,
}

#[derive(Default)]
pub struct Findings {
    pub faults: Vec<Message>,
    /// A requirement that was neither shown nor refuted, with the most that the answer can then be called.
    unsettled: Option<(Status, Message, Option<usize>)>,
}

impl Findings {
    pub fn is_clear(&self) -> bool {
        self.faults.is_empty() && self.unsettled.is_none()
    }

    pub fn applied_to(mut self, verdict: Verdict) -> Verdict {
        if self.faults.len() > MOST_FAULTS_SHOWN {
            let more = self.faults.drain(MOST_FAULTS_SHOWN..).count();
            self.faults.push(Message::note(
                Code::MoreFaults,
                format!("and {} of form", counted(more, "more fault")),
            ));
        }
        match (with_faults(verdict, self.faults), self.unsettled) {
            (verdict, Some((status, message, length))) if verdict.status.is_faultless() => {
                let checked_up_to = verdict.checked_up_to.into_iter().chain(length).min();
                Verdict {
                    checked_up_to,
                    messages: verdict.messages,
                    ..Verdict::new(status)
                }
                .saying(message)
            }
            (verdict, _) => verdict,
        }
    }
}

impl Form {
    pub fn takes(&self, kind: Kind) -> bool {
        self.kinds.contains(&kind) || self.kinds.contains(&Kind::Any)
    }

    pub fn requires(&self, requirement: Requirement) -> bool {
        self.requirements.contains(&requirement)
    }

    pub fn allows(&self, format: Format) -> bool {
        match format {
            Format::Regex => self.takes(Kind::Regex),
            Format::Automaton => self.takes(Kind::Dfa) || self.takes(Kind::Nfa),
            Format::Grammar => self.takes(Kind::Grammar),
            Format::Pda => self.takes(Kind::Pda),
        }
    }

    pub fn needs_dfa(&self) -> bool {
        !self.takes(Kind::Nfa)
            || self.requires(Requirement::Deterministic)
            || self.requires(Requirement::Minimal)
    }

    /// The sink may be left out unless the automaton must be complete.
    pub fn fewest_dfa_states(&self, minimal: &Dfa) -> usize {
        let has_sink = State::all(minimal.len())
            .skip(1)
            .any(|state| minimal.is_trap(state) && !minimal.is_accepting(state));
        minimal.len() - usize::from(has_sink && !self.requires(Requirement::Complete))
    }

    pub fn examine(&self, model: &Model, alphabet: &Alphabet, budget: &mut Budget) -> Findings {
        let mut findings = Findings::default();
        if !self.allows(model.format()) {
            let (wanted, found) = (
                listed(self.kinds.iter().map(|kind| kind.noun()), "or"),
                ["a regex", "an automaton", "a grammar", "a PDA"][model.format() as usize],
            );
            findings.faults.push(Message::error(
                Code::WrongKind,
                format!("this problem asks for {wanted}, but your answer is {found}"),
            ));
            return findings;
        }
        let finished = match model {
            Model::Regex(_) => Ok(()),
            Model::Automaton(automaton) => {
                self.automaton(automaton, alphabet, &mut findings.faults, budget)
            }
            Model::Grammar(grammar) => self.grammar(grammar, alphabet, &mut findings, budget),
            Model::Pda(pushdown) => self.pushdown(pushdown, alphabet, &mut findings.faults, budget),
        };
        if finished.is_err() {
            findings.unsettled = Verdict::over_budget()
                .messages
                .pop()
                .map(|message| (Status::Undecided, message, None));
        }
        findings
    }

    fn count_states(&self, states: usize, faults: &mut Vec<Message>) {
        if let Some(most) = self.max_states.filter(|&most| states > most) {
            faults.push(Message::error(
                Code::TooManyStates,
                format!("your answer has {states} states, but may have at most {most}"),
            ));
        }
    }

    fn automaton(
        &self,
        automaton: &Automaton,
        alphabet: &Alphabet,
        faults: &mut Vec<Message>,
        budget: &mut Budget,
    ) -> Limited<()> {
        let (nfa, name) = (&automaton.nfa, |state: State| {
            quoted(&automaton.names[state])
        });
        let at_arrow = |code, index: usize, text: String| {
            Message::error(code, text).at(automaton.spans.get(index).cloned().flatten())
        };
        if self.needs_dfa() {
            if nfa.starts.len() > 1 {
                faults.push(Message::error(
                    Code::SeveralStarts,
                    format!(
                        "a DFA has one start state, but this has {}",
                        nfa.starts.len()
                    ),
                ));
            }
            let long = automaton.long_labels.iter();
            faults.extend(long.map(|span| {
                Message::error(
                    Code::LongLabel,
                    "an arrow of a DFA reads exactly one symbol",
                )
                .at(span.clone())
            }));
            for (first, second) in nfa.clashes().into_iter().take(1_000) {
                let (one, other) = (nfa.arrows[first], nfa.arrows[second]);
                let (state, symbol) = (name(one.from), quoted(write::label(one.label, alphabet)));
                let text = format!(
                    "state {state} has two arrows on {symbol}, to {} and to {}, but a DFA may have only one",
                    name(one.to),
                    name(other.to)
                );
                faults.push(at_arrow(Code::NotDeterministic, second, text));
                if automaton.spans.get(first) != automaton.spans.get(second)
                    && faults.len() < MOST_FAULTS_SHOWN
                {
                    faults.push(Message {
                        label: Label::Note,
                        ..at_arrow(
                            Code::OtherArrow,
                            first,
                            format!("this is the other arrow of {state} on {symbol}"),
                        )
                    });
                }
            }
        }
        if self.needs_dfa() || self.requires(Requirement::EpsilonFree) {
            let silent = nfa
                .arrows
                .iter()
                .enumerate()
                .filter(|(_, arrow)| arrow.label.is_none())
                .take(1_000);
            faults.extend(silent.map(|(index, a)| {
                at_arrow(
                    Code::EpsilonMove,
                    index,
                    format!(
                        "the arrow from {} to {} reads nothing, and no ε-move is allowed here",
                        name(a.from),
                        name(a.to)
                    ),
                )
            }));
        }
        if self.requires(Requirement::Complete) {
            let gaps = nfa.gaps().into_iter().take(1_000);
            faults.extend(gaps.map(|(state, symbol)| {
                let text = format!(
                    "state {} has no arrow on {}, and here every state needs one on every symbol",
                    name(state),
                    quoted(alphabet.name(symbol))
                );
                at_arrow(
                    Code::Incomplete,
                    nfa.arrows
                        .iter()
                        .position(|arrow| arrow.from == state)
                        .unwrap_or(usize::MAX),
                    text,
                )
            }));
        }
        self.count_states(nfa.len(), faults);
        if self.thompson {
            let ends: Vec<_> = nfa.finals().collect();
            if ends.len() != 1 || nfa.starts.len() != 1 {
                faults.push(Message::error(
                    Code::ThompsonShape,
                    "there must be exactly one start state and one accepting state",
                ));
            }
            for (index, arrow) in nfa.arrows.iter().enumerate().take(10_000) {
                let wrong = [
                    (nfa.starts.contains(&arrow.to), "enter the start state"),
                    (nfa.accepting[arrow.from], "leave the accepting state"),
                ];
                faults.extend(wrong.iter().filter(|own| own.0).map(|(_, deed)| {
                    at_arrow(
                        Code::ThompsonShape,
                        index,
                        format!(
                            "no arrow may {deed}, but the one from {} to {} does",
                            name(arrow.from),
                            name(arrow.to)
                        ),
                    )
                }));
            }
        }
        if self.requires(Requirement::Minimal) && nfa.is_deterministic() {
            let minimal = Regular::from_nfa(nfa.clone()).minimal_dfa(budget)?;
            let mut twin = vec![None; minimal.len()];
            let (own, sets) = determinize(nfa, budget)?;
            let (pairs, reachable) = (
                own.product(&minimal, |_, _| false, budget)?.1,
                nfa.reachable(),
            );
            let mut merged = pairs.iter().filter_map(|&(at, class)| {
                let state = *sets[at].first()?;
                Some((twin[class].replace(state)?, state))
            });
            let reason = match merged.next() {
                Some((first, second)) => Some(format!(
                    "no word tells {} and {} apart, so they can be one state",
                    name(first),
                    name(second)
                )),
                None if reachable.len() < nfa.len() => State::all(nfa.len())
                    .find(|state| !reachable.contains(state))
                    .map(|state| format!("no word reaches {}", name(state))),
                None => None,
            };
            faults.extend(reason.map(|reason| {
                Message::error(
                    Code::NotMinimal,
                    format!("this DFA is not minimal: {reason}"),
                )
            }));
        }
        Ok(())
    }

    fn grammar(
        &self,
        grammar: &Grammar,
        alphabet: &Alphabet,
        findings: &mut Findings,
        budget: &mut Budget,
    ) -> Limited<()> {
        let cfg = &grammar.cfg;
        let text = |rule: usize| quoted(&write::rule(&cfg.rules[rule], grammar, alphabet));
        let at_rule = |code, rule: usize, reason: &str| {
            Message::error(code, format!("{} {reason}", text(rule))).at(grammar
                .spans
                .get(rule)
                .cloned()
                .flatten())
        };
        let outside = |fits: &dyn Fn(&Rule) -> bool| {
            Vec::from_iter((0..cfg.rules.len()).filter(|&rule| !fits(&cfg.rules[rule])))
        };
        for &requirement in &self.requirements {
            let (rules, reason) = match requirement {
                Requirement::RightLinear => (
                    outside(&Rule::is_right_linear),
                    "is not right-linear: a variable may stand only at the right end",
                ),
                Requirement::LeftLinear => (
                    outside(&Rule::is_left_linear),
                    "is not left-linear: a variable may stand only at the left end",
                ),
                Requirement::Regular => match (
                    outside(&|rule| rule.is_left_linear() || rule.is_right_linear()),
                    outside(&Rule::is_left_linear)
                        .first()
                        .zip(outside(&Rule::is_right_linear).first()),
                ) {
                    (neither, Some((&right, &left))) if neither.is_empty() => {
                        findings.faults.push(at_rule(
                            Code::MixedLinear,
                            left,
                            &format!(
                                "is left-linear but {} is right-linear, and a regular grammar may not mix the two",
                                text(right)
                            ),
                        ));
                        findings.faults.push(Message {
                            label: Label::Note,
                            ..at_rule(Code::OtherRule, right, "is the right-linear rule")
                        });
                        continue;
                    }
                    (neither, _) => (
                        neither,
                        "is not regular: a rule may have one variable, at one end",
                    ),
                },
                Requirement::Cnf => (
                    cfg.outside_cnf(),
                    "is not in Chomsky normal form: a rule gives two variables or one terminal, \
                        and ε only from a start variable that no rule uses",
                ),
                Requirement::Gnf => (
                    cfg.outside_gnf(),
                    "is not in Greibach normal form: a rule gives one terminal and then only \
                        variables, and ε only from a start variable that no rule uses",
                ),
                Requirement::EpsilonFree => (
                    cfg.outside(|body| !body.is_empty()),
                    "is an ε-rule, which only a start variable that no rule uses may have",
                ),
                Requirement::Ll1 => {
                    findings
                        .faults
                        .extend(cfg.ll1_conflict(budget)?.map(|conflict| {
                            let next = conflict
                                .lookahead
                                .map_or("at the end of the word".to_owned(), |symbol| {
                                    format!("when {} is next", quoted(alphabet.name(symbol)))
                                });
                            at_rule(
                                Code::NotLl1,
                                conflict.rules[1],
                                &format!(
                                    "and {} can both apply {next}, so the grammar is not LL(1)",
                                    text(conflict.rules[0])
                                ),
                            )
                        }));
                    continue;
                }
                Requirement::Unambiguous => {
                    Self::ambiguity(grammar, alphabet, findings, budget)?;
                    continue;
                }
                _ => continue,
            };
            findings.faults.extend(
                rules
                    .into_iter()
                    .take(1_000)
                    .map(|rule| at_rule(Code::WrongRuleForm, rule, reason)),
            );
        }
        Ok(())
    }

    fn ambiguity(
        grammar: &Grammar,
        alphabet: &Alphabet,
        findings: &mut Findings,
        budget: &mut Budget,
    ) -> Limited<()> {
        match ambiguity::examine(&grammar.cfg, budget) {
            Ambiguity::Unambiguous(_) => {}
            Ambiguity::NoneBelow(..=6) => return Err(OverBudget),
            Ambiguity::NoneBelow(length) => {
                let text = format!(
                    "no word up to length {} has two parse trees, but no proof that the grammar \
                        is unambiguous was found",
                    length - 1
                );
                findings.unsettled = Some((
                    Status::Unrefuted,
                    Message::note(Code::Unrefuted, text),
                    Some(length - 1),
                ));
            }
            Ambiguity::Ambiguous(word) => {
                let mut distinct = grammar.clone();
                let mut seen = rustc_hash::FxHashSet::default();
                distinct.cfg.rules.retain(|rule| seen.insert(rule.clone()));
                let trees: Vec<_> = distinct
                    .cfg
                    .derivations(&word, budget)?
                    .iter()
                    .map(|tree| trace::tree(&distinct, tree, alphabet))
                    .collect();
                let [first, second] = &trees[..] else {
                    return Err(OverBudget);
                };
                findings
                    .faults
                    .push(Message::error(Code::Ambiguous, "your grammar is ambiguous"));
                let text = format!(
                    "{} has two parse trees:\n`{first}`\n`{second}`",
                    shown(&word, alphabet)
                );
                findings
                    .faults
                    .push(Message::note(Code::TwoTrees, text).shown_from(Level::Counterexample));
            }
        }
        Ok(())
    }

    fn pushdown(
        &self,
        pushdown: &Pushdown,
        alphabet: &Alphabet,
        faults: &mut Vec<Message>,
        budget: &mut Budget,
    ) -> Limited<()> {
        let moves = &pushdown.pda.moves;
        let text = |index: usize| quoted(&write::pda_move(&moves[index], pushdown, alphabet));
        let at_move = |code, index: usize, reason: String| {
            Message::error(code, format!("{} {reason}", text(index))).at(pushdown
                .spans
                .get(index)
                .cloned()
                .flatten())
        };
        self.count_states(pushdown.pda.accepting.len(), faults);
        if self.requires(Requirement::EpsilonFree) {
            let silent = (0..moves.len())
                .filter(|&index| moves[index].read.is_none())
                .take(1_000);
            faults.extend(silent.map(|index| {
                at_move(
                    Code::EpsilonMove,
                    index,
                    "reads nothing, and no ε-move is allowed here".to_owned(),
                )
            }));
        }
        if self.requires(Requirement::Deterministic) {
            let clash = pushdown.pda.clash(budget)?;
            faults.extend(clash.map(|(first, second)| {
                at_move(
                    Code::NotDeterministic,
                    second,
                    format!(
                        "and {} can apply at the same moment, so the PDA is not deterministic",
                        text(first)
                    ),
                )
            }));
        }
        Ok(())
    }
}
