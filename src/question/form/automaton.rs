//! The checks of a finite automaton's form.

use super::Form;
use super::findings::{Findings, MOST_FAULTS_OF_A_KIND};
use crate::code::Code;
use crate::notation::{Automaton, Span, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::spec::options::{Allowance, Requirement};
use crate::theory::working::subsets::determinize;
use crate::theory::{Alphabet, Budget, Limited, Nfa, Regular, State};

/// Bounds the faults of shape that are collected. Thompson's construction by hand has far fewer.
const MOST_THOMPSON_ARROWS: usize = 10_000;

pub fn examine(
    form: &Form,
    automaton: &Automaton,
    alphabet: &Alphabet,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Limited<()> {
    let checks = Checks {
        automaton,
        nfa: &automaton.nfa,
        alphabet,
    };
    let may_have_regexes = form.permits(Allowance::RegexLabels) && !form.needs_dfa();
    if !may_have_regexes {
        checks.no_regex_on_an_arrow(findings);
    }
    if form.needs_dfa() {
        checks.one_start(findings);
        checks.one_symbol_to_an_arrow(findings);
        checks.one_arrow_to_a_symbol(findings);
    }
    if !form.allows_epsilon_arrows() {
        checks.epsilon_free(findings);
    }
    if form.requires(Requirement::Complete) {
        checks.complete(findings);
    }
    form.check_state_count(automaton.nfa.len(), findings);
    if form.thompson && !is_built_piece_by_piece(&automaton.nfa) {
        checks.thompson_shape(findings);
    }
    // An automaton that is not deterministic has been faulted for that already.
    if form.requires(Requirement::Minimal) && automaton.is_dfa() {
        checks.minimal(findings, budget)?;
    }
    Ok(())
}

struct Checks<'a> {
    automaton: &'a Automaton,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
}

impl Checks<'_> {
    fn one_start(&self, findings: &mut Findings) {
        let starts = self.nfa.starts.len();
        if starts > 1 {
            let text = format!("a DFA has one start state, but this has {starts}");
            findings.add_fault(Message::error(Code::SeveralStarts, text));
        }
    }

    fn no_regex_on_an_arrow(&self, findings: &mut Findings) {
        for span in self
            .automaton
            .regex_labels
            .iter()
            .take(MOST_FAULTS_OF_A_KIND)
        {
            let text = "an arrow may not carry a regex; build this part from states and arrows";
            findings.add_fault(Message::error(Code::RegexLabel, text).at(span.clone()));
        }
    }

    fn one_symbol_to_an_arrow(&self, findings: &mut Findings) {
        let Automaton {
            long_labels,
            regex_labels,
            ..
        } = self.automaton;
        let is_a_word = |span: &&Option<Span>| !regex_labels.contains(span);
        for span in long_labels
            .iter()
            .take(MOST_FAULTS_OF_A_KIND)
            .filter(is_a_word)
        {
            let text = "an arrow of a DFA reads exactly one symbol";
            findings.add_fault(Message::error(Code::LongLabel, text).at(span.clone()));
        }
    }

    fn one_arrow_to_a_symbol(&self, findings: &mut Findings) {
        let arrows = &self.nfa.arrows;
        for (first, second) in self.nfa.clashes().into_iter().take(MOST_FAULTS_OF_A_KIND) {
            // A long label has been faulted as a whole.
            if !self.automaton.is_plain(&arrows[first]) || !self.automaton.is_plain(&arrows[second])
            {
                continue;
            }
            let state = self.name(arrows[first].from);
            let symbol = quoted(write::label(arrows[first].label, self.alphabet));
            let text = format!(
                "state {state} has two arrows on {symbol}, to {} and to {}, but a DFA may have \
                 only one",
                self.name(arrows[first].to),
                self.name(arrows[second].to)
            );
            findings.add_fault(Message::error(Code::NotDeterministic, text).at(self.span(second)));

            // Two arrows that were written in one place need only one caret.
            let spans = &self.automaton.spans;
            if spans.get(first) != spans.get(second) && findings.has_room() {
                let text = format!("this is the other arrow of {state} on {symbol}");
                findings.add_remark(Message::note(Code::OtherArrow, text).at(self.span(first)));
            }
        }
    }

    fn epsilon_free(&self, findings: &mut Findings) {
        let arrows = self.nfa.arrows.iter().enumerate();
        let silent =
            arrows.filter(|(_, arrow)| arrow.label.is_none() && self.automaton.is_plain(arrow));
        for (index, arrow) in silent.take(MOST_FAULTS_OF_A_KIND) {
            let text = format!(
                "the arrow from {} to {} reads nothing, and no ε-move is allowed here",
                self.name(arrow.from),
                self.name(arrow.to)
            );
            findings.add_fault(Message::error(Code::EpsilonMove, text).at(self.span(index)));
        }
    }

    fn complete(&self, findings: &mut Findings) {
        let mut gaps = self.nfa.gaps();
        gaps.retain(|&(state, _)| !self.automaton.is_hidden(state));
        for (state, symbol) in gaps.into_iter().take(MOST_FAULTS_OF_A_KIND) {
            let text = format!(
                "state {} has no arrow on {}, and here every state needs one on every symbol",
                self.name(state),
                quoted(self.alphabet.name(symbol))
            );
            // A missing arrow has no place, so the caret goes to another of the same state.
            let sibling = self.nfa.arrows.iter().position(|arrow| arrow.from == state);
            let span = sibling.and_then(|index| self.span(index));
            findings.add_fault(Message::error(Code::Incomplete, text).at(span));
        }
    }

    fn thompson_shape(&self, findings: &mut Findings) {
        let nfa = self.nfa;
        if nfa.finals().count() != 1 || nfa.starts.len() != 1 {
            let text = "there must be exactly one start state and one accepting state";
            findings.add_fault(Message::error(Code::ThompsonShape, text));
        }
        for (index, arrow) in nfa.arrows.iter().enumerate().take(MOST_THOMPSON_ARROWS) {
            let fault = |deed: &str| {
                let text = if self.automaton.is_plain(arrow) {
                    format!(
                        "no arrow may {deed}, but the one from {} to {} does",
                        self.name(arrow.from),
                        self.name(arrow.to)
                    )
                } else {
                    format!("no arrow may {deed}, but this one does")
                };
                Message::error(Code::ThompsonShape, text).at(self.span(index))
            };
            if nfa.starts.contains(&arrow.to) {
                findings.add_fault(fault("enter the start state"));
            }
            if nfa.accepting[arrow.from] {
                findings.add_fault(fault("leave the accepting state"));
            }
        }
    }

    fn minimal(&self, findings: &mut Findings, budget: &mut Budget) -> Limited<()> {
        let reason = if let Some([first, second]) = equivalent_states(self.nfa, budget)? {
            format!(
                "no word tells {} and {} apart, so they can be one state",
                self.name(first),
                self.name(second)
            )
        } else if let Some(state) = unreachable_state(self.nfa) {
            format!("no word reaches {}", self.name(state))
        } else {
            return Ok(());
        };
        let text = format!("this DFA is not minimal: {reason}");
        findings.add_fault(Message::error(Code::NotMinimal, text));
        Ok(())
    }

    fn name(&self, state: State) -> String {
        quoted(&self.automaton.names[state])
    }

    fn span(&self, arrow: usize) -> Option<Span> {
        self.automaton.spans.get(arrow)?.clone()
    }
}

/// Sipser's and Linz's constructions break Thompson's rules about the start and the end. But there
/// too each symbol has an arrow between two states of its own, and only ε-moves branch or loop.
fn is_built_piece_by_piece(nfa: &Nfa) -> bool {
    let mut next = vec![None; nfa.len()];
    let mut is_entered = vec![false; nfa.len()];
    let mut reading = 0;
    for arrow in nfa.arrows.iter().filter(|arrow| arrow.label.is_some()) {
        if next[arrow.from].replace(arrow.to).is_some() || is_entered[arrow.to] {
            return false;
        }
        is_entered[arrow.to] = true;
        reading += 1;
    }
    // The arrows now form chains and cycles, and the chains must have them all.
    let mut in_chains = 0;
    for head in nfa.states().filter(|&state| !is_entered[state]) {
        in_chains += std::iter::successors(next[head], |&state| next[state]).count();
    }
    nfa.starts.len() == 1 && in_chains == reading && unreachable_state(nfa).is_none()
}

/// Two reachable states of a deterministic automaton that no word tells apart.
///
/// Running it beside its minimal DFA pairs each state with its class, so the product is no larger
/// than the automaton.
fn equivalent_states(nfa: &Nfa, budget: &mut Budget) -> Limited<Option<[State; 2]>> {
    let minimal = Regular::from_nfa(nfa.clone()).minimal_dfa(budget)?;
    let (dfa, subsets) = determinize(nfa, budget)?;
    let (_, pairs) = dfa.product(&minimal, |_, _| false, budget)?;
    let mut member_of_class = vec![None; minimal.len()];
    for (subset, class) in pairs {
        // The empty subset is the sink that the student left out.
        let Some(&state) = subsets[subset].first() else {
            continue;
        };
        if let Some(earlier) = member_of_class[class] {
            return Ok(Some([earlier, state]));
        }
        member_of_class[class] = Some(state);
    }
    Ok(None)
}

fn unreachable_state(nfa: &Nfa) -> Option<State> {
    let mut is_reached = vec![false; nfa.len()];
    for state in nfa.reachable() {
        is_reached[state] = true;
    }
    nfa.states().find(|&state| !is_reached[state])
}
