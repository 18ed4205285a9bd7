//! The single edits of a finite automaton.
//!
//! A wrongly accepted word can be mended only on its accepting path, and a wrongly rejected one
//! only at a state that it reaches. So the suspects are found first, and only they are edited. Those
//! late on the path go first: an early arrow serves many right words, and a repair there is often luck.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::edits::{BYTES_AN_EDIT, Change, Editable, first_misjudged_by, look_again_at, span_of};
use super::examples::{Example, Failure};
use crate::notation::{Automaton, Model};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::form::Form;
use crate::spec::options::Requirement;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Arrow, Budget, Language, Limited, Nfa, State, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AutomatonEdit {
    /// Changes whether the state accepts.
    Flip(State),
    Arrow(Change<Arrow>),
    /// Makes this the only start state.
    Start(State),
    NewState(NewState),
}

/// Sends an arrow to a state that is added for it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NewState {
    /// The arrow that is redirected, or `None` if the arrow is new too.
    replaced: Option<usize>,
    entry: Cell,
    /// The state whose arrows the new one copies.
    like: Option<State>,
    accepting: bool,
    /// Whether a state that copies none has a loop on every symbol, to keep a DFA complete.
    loops: bool,
}

/// A place in the table of transitions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Cell {
    from: State,
    label: Option<Symbol>,
}

impl Cell {
    fn of(Arrow { from, label, .. }: Arrow) -> Self {
        Self { from, label }
    }

    fn arrow_to(self, to: State) -> Arrow {
        let Self { from, label } = self;
        Arrow { from, label, to }
    }
}

impl Editable for Nfa {
    type Edit = AutomatonEdit;
    type Written = Automaton;

    const MOST_EDITS: usize = 3;

    fn weight(&self) -> Cost {
        Cost::of(self.arrows.len()) * 2 + self.len()
    }

    fn language(&self, budget: &mut Budget) -> Limited<Language> {
        budget.spend(self.weight() * 16 + 1_000)?;
        Ok(Language::from_nfa(self.clone()))
    }

    /// Simulating a few words is far cheaper than building the language.
    fn first_misjudged(&self, examples: &[Example], budget: &mut Budget) -> Limited<Option<usize>> {
        let mut simulator = self.simulator();
        first_misjudged_by(examples, |word| {
            budget.spend(8)?;
            simulator.accepts(word, budget)
        })
    }

    fn edits(
        &self,
        failure: &Failure,
        form: &Form,
        budget: &mut Budget,
    ) -> Limited<Vec<AutomatonEdit>> {
        let suspects = match failure {
            Failure::Accepts(word) => Suspects::of_accepted(self, word, budget)?,
            Failure::Rejects(word) => Suspects::of_rejected(self, word, budget)?,
            Failure::Form => Suspects::of_form(self, form),
            Failure::Unproved => return Ok(Vec::new()),
        };
        // A suspect may be aimed at any state, or given any label.
        let edits_each = Cost::of(self.len()) + self.symbols + 4;
        let edits = (Cost::of(suspects.arrows.len()) + suspects.cells.len()) * edits_each;
        budget.spend(edits * 24)?;
        budget.keep(edits * BYTES_AN_EDIT)?;
        Ok(Proposals::new(self, form).for_suspects(&suspects, failure))
    }

    fn with(&self, edit: &AutomatonEdit) -> Self {
        let mut nfa = self.clone();
        match *edit {
            AutomatonEdit::Flip(state) => nfa.accepting[state] = !nfa.accepting[state],
            AutomatonEdit::Arrow(change) => change.apply(&mut nfa.arrows),
            AutomatonEdit::Start(state) => nfa.starts = vec![state],
            AutomatonEdit::NewState(new_state) => new_state.add_to(&mut nfa, self),
        }
        nfa
    }

    fn dressed(&self, original: &Automaton) -> Model {
        let fresh = (1..)
            .map(|number| format!("new{number}"))
            .filter(|name| !original.names.contains(name));
        let names = original.names.iter().cloned().chain(fresh);
        Model::Automaton(Automaton {
            is_table: original.is_table,
            hidden: original.hidden.clone(),
            ..Automaton::named(self.clone(), names.take(self.len()).collect())
        })
    }

    /// A long label may be changed or led elsewhere, but nothing may branch inside one.
    fn can_be_written(&self, edit: &AutomatonEdit, original: &Automaton) -> bool {
        match *edit {
            AutomatonEdit::Flip(state) | AutomatonEdit::Start(state) => !original.is_hidden(state),
            AutomatonEdit::Arrow(Change::Add(arrow)) => original.is_plain(&arrow),
            AutomatonEdit::Arrow(Change::Replace { index, new }) => {
                new.is_none_or(|new| new.to == self.arrows[index].to || !original.is_hidden(new.to))
            }
            AutomatonEdit::NewState(new_state) => !original.is_hidden(new_state.entry.from),
        }
    }

    fn place(
        &self,
        edit: &AutomatonEdit,
        failure: &Failure,
        original: &Automaton,
        alphabet: &Alphabet,
    ) -> Message {
        let name = |state: State| quoted(&original.names[state]);
        let Some(cell) = edit.cell(self, failure) else {
            return match *edit {
                AutomatonEdit::Flip(state) => {
                    look_again_at(&format!("whether state {} accepts", name(state)))
                }
                _ => look_again_at("how your automaton starts"),
            };
        };
        let replaced = edit.replaced();
        let span = replaced.and_then(|index| span_of(&original.spans, index));
        let is_written = replaced.is_some_and(|index| Cell::of(self.arrows[index]) == cell);
        let what = match cell.label {
            _ if original.is_hidden(cell.from) => "this arrow".to_owned(),
            Some(symbol) => format!(
                "what state {} does on {}",
                name(cell.from),
                quoted(alphabet.name(symbol))
            ),
            None if is_written => format!("the ε-arrow from state {}", name(cell.from)),
            None => format!("where a word can go on from state {}", name(cell.from)),
        };
        look_again_at(&what).at(span)
    }
}

/// A later variant is tried later.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Plainness {
    Flip,
    Arrow,
    /// Seldom what a student had in mind, though it mends much.
    NewEpsilonArrow,
    NewState,
    Start,
}

impl AutomatonEdit {
    fn replaced(self) -> Option<usize> {
        match self {
            Self::Arrow(Change::Replace { index, .. }) => Some(index),
            Self::NewState(new_state) => new_state.replaced,
            Self::Arrow(Change::Add(_)) | Self::Flip(_) | Self::Start(_) => None,
        }
    }

    /// The place on the failing word's path that the edit changes. A rejected word needs the arrow
    /// as it will be, and an accepted one takes it as it is.
    fn cell(self, nfa: &Nfa, failure: &Failure) -> Option<Cell> {
        match (self, failure) {
            (Self::Flip(_) | Self::Start(_), _) => None,
            (Self::NewState(new_state), _) => Some(new_state.entry),
            (Self::Arrow(Change::Add(new)), _)
            | (Self::Arrow(Change::Replace { new: Some(new), .. }), Failure::Rejects(_)) => {
                Some(Cell::of(new))
            }
            (Self::Arrow(Change::Replace { index, .. }), _) => Some(Cell::of(nfa.arrows[index])),
        }
    }

    fn plainness(self, nfa: &Nfa) -> Plainness {
        let was_epsilon = self
            .replaced()
            .is_some_and(|index| nfa.arrows[index].label.is_none());
        match self {
            Self::Flip(_) => Plainness::Flip,
            Self::Arrow(Change::Add(new) | Change::Replace { new: Some(new), .. })
                if new.label.is_none() && !was_epsilon =>
            {
                Plainness::NewEpsilonArrow
            }
            Self::Arrow(_) => Plainness::Arrow,
            Self::NewState(_) => Plainness::NewState,
            Self::Start(_) => Plainness::Start,
        }
    }
}

impl NewState {
    /// `nfa` is a copy of `original`.
    fn add_to(self, nfa: &mut Nfa, original: &Nfa) {
        let state = nfa.add_state(self.accepting);
        if let Some(like) = self.like {
            for arrow in original.arrows.iter().filter(|arrow| arrow.from == like) {
                nfa.add_arrow(state, arrow.label, arrow.to);
            }
        } else if self.loops {
            for symbol in Symbol::all(nfa.symbols) {
                nfa.add_arrow(state, Some(symbol), state);
            }
        }
        put(self.entry.arrow_to(state), self.replaced).apply(&mut nfa.arrows);
    }
}

fn put(arrow: Arrow, replaced: Option<usize>) -> Change<Arrow> {
    match replaced {
        Some(index) => Change::replace(index, arrow),
        None => Change::Add(arrow),
    }
}

/// The parts of an automaton that bear on one failure.
#[derive(Default)]
struct Suspects {
    /// The states at which the word ends.
    ends: Vec<State>,
    arrows: BTreeSet<usize>,
    /// Where an arrow may be missing.
    cells: BTreeSet<Cell>,
    /// How late the path that the student is shown comes to each place. It counts from 1.
    lateness: BTreeMap<Cell, usize>,
}

/// Of the arrows of a path, and of the place where it stops if a symbol is left.
fn lateness(nfa: &Nfa, path: &[usize], word: &[Symbol]) -> BTreeMap<Cell, usize> {
    let mut cells = Vec::from_iter(path.iter().map(|&index| Cell::of(nfa.arrows[index])));
    let read = cells.iter().filter(|cell| cell.label.is_some()).count();
    let end = path.last().map(|&last| nfa.arrows[last].to);
    if let Some(from) = end.or(nfa.starts.first().copied()) {
        let label = word.get(read).copied();
        cells.push(Cell { from, label });
    }
    cells.into_iter().zip(1..).collect()
}

impl Suspects {
    fn of_accepted(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Limited<Self> {
        let path = nfa.path(word, budget)?;
        let ends = match path.last() {
            Some(&last) => vec![nfa.arrows[last].to],
            None => nfa.starts.clone(),
        };
        Ok(Self {
            ends,
            lateness: lateness(nfa, &path, word),
            arrows: path.into_iter().collect(),
            cells: BTreeSet::new(),
        })
    }

    fn of_rejected(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Limited<Self> {
        let mut suspects = Self {
            lateness: lateness(nfa, &nfa.path(word, budget)?, word),
            ..Self::default()
        };
        let mut simulator = nfa.simulator();
        let mut states = simulator.closure(&nfa.starts);
        for read in 0..=word.len() {
            budget.spend(Cost::of(states.len()) * 8 + simulator.take_work())?;
            let next = word.get(read).copied();
            for &from in &states {
                suspects.cells.insert(Cell { from, label: next });
                suspects.cells.insert(Cell { from, label: None });
            }
            if let Some(symbol) = next {
                states = simulator.step(&states, symbol);
            }
        }
        // Any arrow of a state that was reached may have the wrong label.
        for cell in &suspects.cells {
            let leaving = simulator.leaving(cell.from);
            suspects.arrows.extend(leaving.map(|(index, _)| index));
        }
        suspects.ends = states;
        Ok(suspects)
    }

    /// The first fault of each kind is enough, since a repair must mend them all.
    fn of_form(nfa: &Nfa, form: &Form) -> Self {
        let mut suspects = Self::default();
        if form.needs_dfa()
            && let Some(&(first, second)) = nfa.clashes().first()
        {
            suspects.arrows.extend([first, second]);
        }
        if !form.allows_epsilon_arrows()
            && let Some(silent) = nfa.arrows.iter().position(|arrow| arrow.label.is_none())
        {
            suspects.arrows.insert(silent);
        }
        if form.requires(Requirement::Complete)
            && let Some(&(from, symbol)) = nfa.gaps().first()
        {
            let label = Some(symbol);
            suspects.cells.insert(Cell { from, label });
        }
        suspects
    }
}

/// Collects the edits of the suspects that bring in no new fault of determinism.
struct Proposals<'a> {
    nfa: &'a Nfa,
    form: &'a Form,
    filled: FxHashSet<Cell>,
    edits: BTreeSet<AutomatonEdit>,
}

impl<'a> Proposals<'a> {
    fn new(nfa: &'a Nfa, form: &'a Form) -> Self {
        Self {
            nfa,
            form,
            filled: nfa.arrows.iter().copied().map(Cell::of).collect(),
            edits: BTreeSet::new(),
        }
    }

    fn for_suspects(mut self, suspects: &Suspects, failure: &Failure) -> Vec<AutomatonEdit> {
        for &state in &suspects.ends {
            self.edits.insert(AutomatonEdit::Flip(state));
        }
        for state in self.nfa.states() {
            if self.nfa.starts != [state] {
                self.edits.insert(AutomatonEdit::Start(state));
            }
        }
        for &cell in &suspects.cells {
            if self.may_add_to(cell) {
                self.aim(cell, None);
            }
        }
        // A rejected word gains nothing if an arrow is removed, or one that it cannot take is
        // moved.
        let is_rejection = matches!(failure, Failure::Rejects(_));
        for &index in &suspects.arrows {
            let cell = Cell::of(self.nfa.arrows[index]);
            self.relabel(index);
            if !is_rejection || suspects.cells.contains(&cell) {
                self.aim(cell, Some(index));
            }
            if !is_rejection {
                self.propose(Change::remove(index));
            }
        }

        let mut edits = Vec::from_iter(self.edits);
        let is_on_a_path = |cell: Cell| !is_rejection || suspects.cells.contains(&cell);
        edits.retain(|edit| edit.cell(self.nfa, failure).is_none_or(is_on_a_path));
        edits.sort_by_key(|edit| {
            let cell = edit.cell(self.nfa, failure);
            let lateness = cell.and_then(|cell| suspects.lateness.get(&cell));
            (edit.plainness(self.nfa), Reverse(lateness))
        });
        edits
    }

    fn may_add_to(&self, cell: Cell) -> bool {
        match cell.label {
            None => self.form.allows_epsilon_arrows(),
            Some(_) => !self.form.needs_dfa() || !self.filled.contains(&cell),
        }
    }

    /// Points an arrow, old or new, at each other state, and at a blank state or a copy.
    fn aim(&mut self, entry: Cell, replaced: Option<usize>) {
        let old_target = replaced.map(|index| self.nfa.arrows[index].to);
        for target in self.nfa.states() {
            if Some(target) != old_target {
                self.propose(put(entry.arrow_to(target), replaced));
            }
        }
        for like in [old_target, None] {
            for accepting in [false, true] {
                self.edits.insert(AutomatonEdit::NewState(NewState {
                    replaced,
                    entry,
                    like,
                    accepting,
                    loops: self.form.requires(Requirement::Complete),
                }));
            }
        }
    }

    fn relabel(&mut self, index: usize) {
        let old = self.nfa.arrows[index];
        for label in Symbol::all(self.nfa.symbols).map(Some).chain([None]) {
            let new = Arrow { label, ..old };
            if new != old && self.may_add_to(Cell::of(new)) {
                self.propose(Change::replace(index, new));
            }
        }
    }

    fn propose(&mut self, change: Change<Arrow>) {
        self.edits.insert(AutomatonEdit::Arrow(change));
    }
}
