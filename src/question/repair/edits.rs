//! The single edits of automata, grammars and PDAs.

use std::collections::BTreeSet;

use super::Example;
use crate::course::options::Requirement;
use crate::notation::diagnostic::quoted;
use crate::notation::{Automaton, Grammar, Model, Pushdown, write};
use crate::question::Message;
use crate::question::construct::form::Form;
use crate::theory::cfg::pda::Move;
use crate::theory::{
    Alphabet, Arrow, Budget, Cfg, Item, Language, Limited, Nfa, Pda, Regular, Rule, State, Symbol, Word,
};

pub enum Failure {
    Accepts(Word),
    Rejects(Word),
    /// The language is right, but a requirement is broken.
    Form,
    Unproved,
}

pub trait Editable: Sized {
    type Edit;

    fn size(&self) -> usize;
    fn language(&self, budget: &mut Budget) -> Limited<Language>;
    /// Every repair includes at least one of these.
    fn edits(&self, failure: &Failure, form: &Form, budget: &mut Budget) -> Limited<Vec<Self::Edit>>;
    fn with(&self, edit: &Self::Edit) -> Self;
    /// With the names of the student's own answer.
    fn dressed(&self, original: &Model) -> Model;
    fn place(&self, edit: &Self::Edit, original: &Model, alphabet: &Alphabet) -> Option<Message>;

    fn first_misjudged(&self, examples: &[Example], budget: &mut Budget) -> Limited<Option<usize>> {
        let language = self.language(budget)?;
        first_wrong(examples, |word| language.accepts(word, budget))
    }
}

fn first_wrong(examples: &[Example], mut accepts: impl FnMut(&[Symbol]) -> Limited<bool>) -> Limited<Option<usize>> {
    for (at, (word, inside)) in examples.iter().enumerate() {
        if accepts(word)? != *inside {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

fn look(text: String, span: Option<&Option<crate::notation::Span>>) -> Option<Message> {
    Some(Message::hint("place", format!("look again at {text}")).at(span.cloned().flatten()))
}

/// Replaces the item at an index, removes it, or adds one where there is no index.
fn splice<T: Clone>(items: &mut Vec<T>, at: Option<usize>, new: Option<&T>) {
    items.splice(at.map_or(items.len()..items.len(), |at| at..at + 1), new.cloned());
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AutomatonEdit {
    Flip(State),
    Arrow(Option<usize>, Option<Arrow>),
    Start(State),
    /// Sends an arrow to a new state, which has the arrows of `like`, or else none of its own.
    NewState {
        replaced: Option<usize>,
        entry: Arrow,
        like: Option<State>,
        accepting: bool,
        loops: bool,
    },
}

impl Editable for Nfa {
    type Edit = AutomatonEdit;

    fn size(&self) -> usize {
        self.len() + 2 * self.arrows.len()
    }

    fn language(&self, budget: &mut Budget) -> Limited<Language> {
        budget.spend(1_000 + 16 * Editable::size(self)).map(|()| Language::Regular(Regular::from_nfa(self.clone())))
    }

    fn first_misjudged(&self, examples: &[Example], budget: &mut Budget) -> Limited<Option<usize>> {
        let mut simulator = self.simulator();
        first_wrong(examples, |word| budget.spend(8).and_then(|()| simulator.accepts(word, budget)))
    }

    fn edits(&self, failure: &Failure, form: &Form, budget: &mut Budget) -> Limited<Vec<AutomatonEdit>> {
        use AutomatonEdit::{Flip, NewState, Start};
        let (mut edits, mut arrows, mut cells) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let mut simulator = self.simulator();
        match failure {
            Failure::Accepts(word) => {
                let path = self.path(word, budget)?;
                edits.extend(
                    path.last().map_or(self.starts.clone(), |&last| vec![self.arrows[last].to]).into_iter().map(Flip),
                );
                arrows.extend(path);
            }
            Failure::Rejects(word) => {
                let mut states = simulator.closure(&self.starts);
                for next in word.iter().copied().map(Some).chain([None]) {
                    budget.spend(8 * states.len() + simulator.take_work())?;
                    cells.extend(states.iter().flat_map(|&state| [(state, next), (state, None)]));
                    states = next.map_or(states.clone(), |symbol| simulator.step(&states, symbol));
                }
                edits.extend(states.into_iter().map(Flip));
                let visited = cells.iter().flat_map(|(state, _)| simulator.leaving(*state));
                arrows.extend(visited.map(|(index, _)| index));
            }
            Failure::Form => {
                let silent = self
                    .arrows
                    .iter()
                    .position(|arrow| arrow.label.is_none())
                    .filter(|_| form.needs_dfa() || form.requires(Requirement::EpsilonFree));
                arrows.extend(
                    self.clashes()
                        .first()
                        .filter(|_| form.needs_dfa())
                        .into_iter()
                        .flat_map(|&(first, second)| [first, second])
                        .chain(silent),
                );
                cells.extend(
                    self.gaps()
                        .first()
                        .filter(|_| form.requires(Requirement::Complete))
                        .map(|&(state, symbol)| (state, Some(symbol))),
                );
            }
            Failure::Unproved => return Ok(Vec::new()),
        }
        budget.spend((arrows.len() + cells.len()).saturating_mul(24 * (self.len() + self.symbols + 4)))?;
        edits.extend((0..self.len()).filter(|state| self.starts != [*state]).map(Start));
        let allows_epsilon = !form.needs_dfa() && !form.requires(Requirement::EpsilonFree);
        let is_free = |from, label: Option<Symbol>| {
            if label.is_none() {
                allows_epsilon
            } else {
                !form.needs_dfa() || simulator.leaving(from).all(|(_, arrow)| arrow.label != label)
            }
        };
        let loops = form.requires(Requirement::Complete);
        let mut aim =
            |replaced, entry: Arrow, like: Option<State>| {
                edits.extend(
                    (0..self.len())
                        .filter(|&to| Some(to) != like)
                        .map(|to| AutomatonEdit::Arrow(replaced, Some(Arrow { to, ..entry }))),
                );
                edits.extend([like, None].into_iter().flat_map(|like| {
                    [false, true].map(|accepting| NewState { replaced, entry, like, accepting, loops })
                }));
            };
        cells
            .iter()
            .filter(|&&(from, label)| is_free(from, label))
            .for_each(|&(from, label)| aim(None, Arrow { from, label, to: from }, None));
        let is_read =
            |arrow: &Arrow| !matches!(failure, Failure::Rejects(_)) || cells.contains(&(arrow.from, arrow.label));
        arrows
            .iter()
            .filter(|&&index| is_read(&self.arrows[index]))
            .for_each(|&index| aim(Some(index), self.arrows[index], Some(self.arrows[index].to)));
        for (index, arrow) in arrows.iter().map(|&index| (Some(index), self.arrows[index])) {
            let labels = Symbol::all(self.symbols)
                .map(Some)
                .chain([None])
                .filter(|&label| label != arrow.label && is_free(arrow.from, label));
            edits.extend(labels.map(|label| AutomatonEdit::Arrow(index, Some(Arrow { label, ..arrow }))));
            edits.extend((!matches!(failure, Failure::Rejects(_))).then_some(AutomatonEdit::Arrow(index, None)));
        }
        Ok(edits.into_iter().collect())
    }

    fn with(&self, edit: &AutomatonEdit) -> Self {
        let mut nfa = self.clone();
        match *edit {
            AutomatonEdit::Flip(state) => nfa.accepting[state] ^= true,
            AutomatonEdit::Arrow(at, new) => splice(&mut nfa.arrows, at, new.as_ref()),
            AutomatonEdit::Start(state) => nfa.starts = vec![state],
            AutomatonEdit::NewState { replaced, entry, like, accepting, loops } => {
                let new = nfa.add_state(accepting);
                nfa.arrows.extend(
                    self.arrows
                        .iter()
                        .filter(|arrow| Some(arrow.from) == like)
                        .map(|arrow| Arrow { from: new, ..*arrow }),
                );
                Symbol::all(self.symbols)
                    .filter(|_| loops && like.is_none())
                    .for_each(|symbol| nfa.add_arrow(new, Some(symbol), new));
                splice(&mut nfa.arrows, replaced, Some(&Arrow { to: new, ..entry }));
            }
        }
        nfa
    }

    fn dressed(&self, original: &Model) -> Model {
        let Model::Automaton(original) = original else { return original.clone() };
        let fresh = (1..).map(|number| format!("new{number}")).filter(|name| !original.names.contains(name));
        let names = original.names.iter().cloned().chain(fresh).take(self.len()).collect();
        Model::Automaton(Automaton { is_table: original.is_table, ..Automaton::named(self.clone(), names) })
    }

    fn place(&self, edit: &AutomatonEdit, original: &Model, alphabet: &Alphabet) -> Option<Message> {
        let Model::Automaton(automaton) = original else { return None };
        let (replaced, arrow) = match *edit {
            AutomatonEdit::Flip(state) => return look(format!("state {}", quoted(&automaton.names[state])), None),
            AutomatonEdit::Start(_) => return look("how your automaton starts".to_owned(), None),
            AutomatonEdit::Arrow(at, new) => (at, at.map(|at| self.arrows[at]).or(new)?),
            AutomatonEdit::NewState { replaced, entry, .. } => (replaced, entry),
        };
        let text = format!(
            "what state {} does on {}",
            quoted(&automaton.names[arrow.from]),
            quoted(write::label(arrow.label, alphabet))
        );
        look(text, replaced.and_then(|at| automaton.spans.get(at)))
    }
}

/// The lists with one item dropped, added, changed, or swapped with its neighbour.
fn near<T: Copy + PartialEq>(list: &[T], items: &[T]) -> Vec<Vec<T>> {
    let mut lists = Vec::new();
    for at in 0..=list.len() {
        let (before, after) = list.split_at(at);
        lists.extend(items.iter().map(|&item| [before, &[item], after].concat()));
        if let [old, rest @ ..] = after {
            lists.push([before, rest].concat());
            lists.extend(items.iter().filter(|item| *item != old).map(|&item| [before, &[item], rest].concat()));
        }
        if let [first, second, rest @ ..] = after {
            lists.push([before, &[*second, *first], rest].concat());
        }
    }
    lists
}

impl Editable for Cfg {
    type Edit = (Option<usize>, Option<Rule>);

    fn size(&self) -> usize {
        8 * Cfg::size(self)
    }

    fn language(&self, _: &mut Budget) -> Limited<Language> {
        Ok(Language::from_cfg(self))
    }

    fn edits(&self, failure: &Failure, _: &Form, budget: &mut Budget) -> Limited<Vec<Self::Edit>> {
        let items: Vec<_> =
            Symbol::all(self.symbols).map(Item::Terminal).chain((0..self.variables).map(Item::Variable)).collect();
        let rules: BTreeSet<_> = match failure {
            Failure::Accepts(word) => self.derivations(word, budget)?.into_iter().take(1).flatten().collect(),
            Failure::Unproved => return Ok(Vec::new()),
            _ => (0..self.rules.len()).collect(),
        };
        let mut edits = Vec::new();
        for (at, rule) in rules.into_iter().map(|at| (Some(at), &self.rules[at])) {
            budget.spend(8 * items.len() * (rule.body.len() + 4).pow(2))?;
            edits.push((at, None));
            edits.extend(
                near(&rule.body, &items).into_iter().chain([Vec::new()]).map(|body| (at, Some(Rule { body, ..*rule }))),
            );
        }
        if let Failure::Rejects(_) = failure {
            // A missing rule is short, or much like one that is there.
            let mut bodies = vec![Vec::new()];
            for length in (0..3).take_while(|&length| items.len().pow(length as u32 + 1) * self.variables <= 2_500) {
                let longer: Vec<_> = bodies
                    .iter()
                    .filter(|body| body.len() == length)
                    .flat_map(|body| items.iter().map(|&item| [&body[..], &[item]].concat()))
                    .collect();
                bodies.extend(longer);
            }
            let like: Vec<_> =
                edits.iter().filter_map(|(_, rule)| rule.clone()).filter(|rule| !bodies.contains(&rule.body)).collect();
            budget.spend(16 * bodies.len() * (self.variables + like.len() / 8))?;
            let short =
                bodies.iter().flat_map(|body| (0..self.variables).map(|head| Rule { head, body: body.clone() }));
            edits.splice(0..0, short.map(|rule| (None, Some(rule))));
            edits.extend(like.into_iter().map(|rule| (None, Some(rule))));
        }
        Ok(edits)
    }

    fn with(&self, (at, rule): &Self::Edit) -> Self {
        let mut grammar = self.clone();
        splice(&mut grammar.rules, *at, rule.as_ref());
        grammar
    }

    fn dressed(&self, original: &Model) -> Model {
        let Model::Grammar(original) = original else { return original.clone() };
        Model::Grammar(Grammar { cfg: self.clone(), names: original.names.clone(), spans: Vec::new() })
    }

    fn place(&self, (at, new): &Self::Edit, original: &Model, alphabet: &Alphabet) -> Option<Message> {
        let Model::Grammar(grammar) = original else { return None };
        match at {
            Some(at) => look(
                format!("the rule {}", quoted(&write::rule(&self.rules[*at], grammar, alphabet))),
                grammar.spans.get(*at),
            ),
            None => look(format!("the rules for {}", quoted(&grammar.names[new.as_ref()?.head])), None),
        }
    }
}

pub enum PdaEdit {
    Flip(State),
    Move(Option<usize>, Option<Move>),
}

impl Editable for Pda {
    type Edit = PdaEdit;

    fn size(&self) -> usize {
        32 * self.moves.len()
    }

    fn language(&self, budget: &mut Budget) -> Limited<Language> {
        Ok(Language::from_cfg(&self.to_cfg(budget)?))
    }

    fn edits(&self, failure: &Failure, _: &Form, budget: &mut Budget) -> Limited<Vec<PdaEdit>> {
        let (states, stack) = (0..self.accepting.len(), Vec::from_iter(0..self.stack_symbols));
        let mut edits: Vec<_> = states.clone().map(PdaEdit::Flip).collect();
        let mut additions = Vec::new();
        for (at, step) in self.moves.iter().enumerate() {
            budget.spend(
                64 * (states.len() + self.symbols + stack.len() * (step.pop.len() + step.push.len() + 2).pow(2)),
            )?;
            let ends = states
                .clone()
                .flat_map(|state| [Move { to: state, ..step.clone() }, Move { from: state, ..step.clone() }]);
            let reads = Symbol::all(self.symbols).map(Some).chain([None]).map(|read| Move { read, ..step.clone() });
            let pops = near(&step.pop, &stack).into_iter().map(|pop| Move { pop, ..step.clone() });
            let pushes = near(&step.push, &stack).into_iter().map(|push| Move { push, ..step.clone() });
            let changed: Vec<_> = ends.chain(reads).chain(pops).chain(pushes).filter(|other| other != step).collect();
            edits.extend(
                [None].into_iter().chain(changed.iter().cloned().map(Some)).map(|new| PdaEdit::Move(Some(at), new)),
            );
            additions.extend(changed);
        }
        if let Failure::Rejects(_) = failure {
            budget.spend(64 * states.len().pow(2))?;
            let silent = states.clone().flat_map(|from| {
                states.clone().map(move |to| Move { from, read: None, pop: Vec::new(), push: Vec::new(), to })
            });
            edits.extend(silent.chain(additions).map(|new| PdaEdit::Move(None, Some(new))));
        }
        Ok(edits)
    }

    fn with(&self, edit: &PdaEdit) -> Self {
        let mut pda = self.clone();
        match edit {
            PdaEdit::Flip(state) => pda.accepting[*state] ^= true,
            PdaEdit::Move(at, new) => splice(&mut pda.moves, *at, new.as_ref()),
        }
        pda
    }

    fn dressed(&self, original: &Model) -> Model {
        let Model::Pda(original) = original else { return original.clone() };
        Model::Pda(Pushdown { pda: self.clone(), spans: Vec::new(), ..original.clone() })
    }

    fn place(&self, edit: &PdaEdit, original: &Model, alphabet: &Alphabet) -> Option<Message> {
        let Model::Pda(pushdown) = original else { return None };
        match edit {
            PdaEdit::Move(Some(at), _) => look(
                format!("the move {}", quoted(&write::pda_move(&self.moves[*at], pushdown, alphabet))),
                pushdown.spans.get(*at),
            ),
            PdaEdit::Flip(state) | PdaEdit::Move(_, Some(Move { from: state, .. })) => {
                look(format!("state {}", quoted(&pushdown.states.names[*state])), None)
            }
            PdaEdit::Move(None, None) => None,
        }
    }
}
