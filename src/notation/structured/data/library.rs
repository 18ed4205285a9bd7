//! The arguments of automata-lib's constructors.
//!
//! ```text
//! DFA    transitions={'p': {'0': 'q'}}, initial_state='p', final_states={'q'}
//! NFA    transitions={'p': {'0': {'q', 'r'}, '': {'q'}}}, …
//! DPDA   transitions={'p': {'0': {'Z': ('q', ('X', 'Z'))}}}, initial_stack_symbol='Z', …
//! NPDA   the same, with a set of such pairs
//! ```
//!
//! A push is a tuple of symbols or a string of them, with the top first.

use rustc_hash::FxHashSet;

use super::{entries, label, other_shape, refusal};
use crate::code::Code;
use crate::notation::automaton::Draft;
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::structured::exact::{
    States, doubt_acceptance, expect_final_state, stack_symbol,
};
use crate::notation::structured::literal::Literal;
use crate::notation::{Model, Parsed, Reader};
use crate::phrase::quoted;
use crate::theory::cfg::pda::Acceptance;
use crate::theory::{Pda, State};

const START_ADVICE: &str = "give `initial_state`";
/// Those that the language does not depend on come first.
pub const KEYS: [&str; 10] = [
    "states",
    "input_symbols",
    "stack_symbols",
    "allow_partial",
    "transitions",
    "initial_state",
    "final_states",
    "initial_stack_symbol",
    "acceptance_mode",
    "tape_symbols",
];
const SPARE_KEYS: usize = 4;

pub fn is_key(name: &str) -> bool {
    KEYS.contains(&name)
}

pub fn is_needed(name: &str) -> bool {
    KEYS[SPARE_KEYS..].contains(&name)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Dfa,
    Nfa,
    Pda,
    /// One of the library's that is not read.
    Other,
}

impl Class {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "DFA" | "VisualDFA" => Some(Self::Dfa),
            "NFA" | "VisualNFA" => Some(Self::Nfa),
            "DPDA" | "NPDA" => Some(Self::Pda),
            "GNFA" | "DTM" | "NTM" | "MNTM" => Some(Self::Other),
            _ => None,
        }
    }
}

pub struct Arguments<'t> {
    /// `None` if they stand without a call.
    class: Option<Class>,
    pub written: &'t str,
    given: Vec<(String, Literal<'t>)>,
}

impl<'t> Arguments<'t> {
    pub fn new(class: Option<Class>, written: &'t str) -> Self {
        let given = Vec::new();
        Self {
            class,
            written,
            given,
        }
    }

    /// The dictionaries of arguments that a value is, or directly holds.
    pub fn within(literal: &Literal<'t>) -> Vec<Self> {
        let inner = literal.entries().iter().map(|(_, value)| value);
        let mut found = Vec::new();
        for map in literal.items().iter().chain(inner) {
            if map.get("transitions").is_some() && map.get("initial_state").is_some() {
                let mut arguments = Self::new(None, map.written);
                arguments.add_entries(map);
                found.push(arguments);
            }
        }
        found
    }

    pub fn add(&mut self, key: &str, value: Literal<'t>) {
        self.given.push((key.to_owned(), value));
    }

    pub fn add_entries(&mut self, map: &Literal<'t>) {
        for (key, value) in map.entries() {
            self.add(&key.as_name(), value.clone());
        }
    }

    fn get(&self, key: &str) -> Option<&Literal<'t>> {
        let found = self.given.iter().rfind(|(name, _)| name == key);
        found.map(|(_, value)| value)
    }

    fn items(&self, key: &str) -> &[Literal<'t>] {
        self.get(key).map(Literal::items).unwrap_or_default()
    }

    fn required(&self, reader: &Reader, key: &str) -> Parsed<&Literal<'t>> {
        let message = || format!("`{key}` is missing, so this is no automaton of automata-lib's");
        self.get(key)
            .ok_or_else(|| refusal(reader, Code::UnknownNotation, self.written, message()))
    }
}

pub fn read(reader: &Reader, arguments: &Arguments) -> Parsed<Model> {
    if arguments.class == Some(Class::Other) || arguments.get("tape_symbols").is_some() {
        let message = "of automata-lib's machines, only DFAs, NFAs and PDAs are read";
        return Err(refusal(
            reader,
            Code::Unsupported,
            arguments.written,
            message,
        ));
    }
    let table = arguments.required(reader, "transitions")?;
    let start = arguments.required(reader, "initial_state")?;
    let finals = arguments.required(reader, "final_states")?;
    reader.declare(
        arguments
            .items("input_symbols")
            .iter()
            .filter_map(Literal::text),
    );

    let names = |literals: &[Literal]| {
        literals
            .iter()
            .map(|state| state.as_name().into())
            .collect()
    };
    let mut builder = Builder {
        reader,
        class: arguments.class,
        draft: PushdownDraft::default(),
        states: States::default(),
        listed: names(arguments.items("states")),
        rows: table
            .entries()
            .iter()
            .map(|(from, _)| from.as_name().into())
            .collect(),
        stack_symbols: names(arguments.items("stack_symbols")),
    };
    let start = builder.state(start)?;
    builder.draft.states.starts.push(start);
    let is_pda =
        arguments.class == Some(Class::Pda) || arguments.get("initial_stack_symbol").is_some();
    builder.add_table(table, is_pda)?;
    for name in finals.items() {
        let state = builder.state(name)?;
        builder.draft.states.accepting.push(state);
    }
    for (key, value) in &arguments.given {
        if !is_key(key) && !["alphabet", "name", "type"].contains(&key.as_str()) {
            let message = format!(
                "it is not known what {} means, so it was left out",
                quoted(key)
            );
            reader.doubt(value.written, message);
        }
    }

    if !is_pda {
        let states: Draft = builder.draft.states;
        return states.finish(reader, START_ADVICE).map(Model::Automaton);
    }
    let bottom = arguments
        .required(reader, "initial_stack_symbol")?
        .as_name();
    let mut pushdown = builder.draft.finish(reader, Some(&bottom), START_ADVICE)?;
    settle_acceptance(reader, arguments, &mut pushdown.pda)?;
    Ok(Model::Pda(pushdown))
}

struct Builder<'r> {
    reader: &'r Reader<'r>,
    class: Option<Class>,
    draft: PushdownDraft,
    states: States,
    /// The names under `states`, and those that have a row of `transitions`.
    listed: FxHashSet<String>,
    rows: FxHashSet<String>,
    stack_symbols: FxHashSet<String>,
}

impl Builder<'_> {
    fn state(&mut self, literal: &Literal) -> Parsed<State> {
        let is_name = literal.text().is_some() || literal.is_tuple() || is_frozen(literal);
        if !is_name {
            return Err(other_shape(self.reader, literal, "one state"));
        }
        let name = literal.as_name();
        if !self.listed.is_empty() && !self.listed.contains(&*name) {
            let message = format!("{} is not among the `states`", quoted(&name));
            self.reader.doubt(literal.written, message);
        }
        Ok(self.states.named(&mut self.draft.states, &name))
    }

    fn add_table(&mut self, table: &Literal, is_pda: bool) -> Parsed<()> {
        for (from, row) in entries(self.reader, table)? {
            let from = self.state(from)?;
            for (symbol, cell) in entries(self.reader, row)? {
                if is_pda {
                    self.add_moves(from, symbol, cell)?;
                } else {
                    self.add_arrows(from, symbol, cell)?;
                }
            }
        }
        Ok(())
    }

    fn add_arrows(&mut self, from: State, symbol: &Literal, cell: &Literal) -> Parsed<()> {
        let labels = label(self.reader, symbol)?;
        // A tuple or a frozen set may be one state's name, as after a product or subset construction.
        let is_one_name = (cell.is_tuple() || is_frozen(cell))
            && match self.class {
                Some(class) => class == Class::Dfa,
                None => {
                    self.listed.contains(&*cell.as_name()) || self.rows.contains(&*cell.as_name())
                }
            };
        let targets = if is_one_name {
            std::slice::from_ref(cell)
        } else {
            cell.items()
        };
        for target in targets {
            let to = self.state(target)?;
            self.draft
                .states
                .arrows(self.reader, from, &labels, to, symbol.written);
        }
        Ok(())
    }

    fn add_moves(&mut self, from: State, symbol: &Literal, cell: &Literal) -> Parsed<()> {
        let labels = label(self.reader, symbol)?;
        for (top, targets) in entries(self.reader, cell)? {
            let Some(top) = top.text().filter(|top| !top.is_empty()) else {
                return Err(other_shape(self.reader, top, "a stack symbol"));
            };
            let pairs = if targets.is_tuple() {
                std::slice::from_ref(targets)
            } else {
                targets.items()
            };
            for pair in pairs {
                let ([to, push], true) = (pair.items(), pair.is_tuple()) else {
                    return Err(other_shape(self.reader, pair, "a state and a push"));
                };
                let transition = Transition {
                    from,
                    labels: labels.clone(),
                    pop: stack_symbol(&mut self.draft, top),
                    push: self.push(push)?,
                    to: self.state(to)?,
                };
                self.draft.add(self.reader, &transition, pair.written)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, push: &Literal) -> Parsed<Vec<usize>> {
        let names: Vec<String> = match push.text() {
            Some(name) if name.chars().count() > 1 && self.stack_symbols.contains(name) => {
                let message = "this was read as one stack symbol; automata-lib would push each of \
                    its characters, unless it is in a tuple";
                self.reader.doubt(push.written, message);
                vec![name.to_owned()]
            }
            Some(letters) => letters.chars().map(String::from).collect(),
            None if push.written.starts_with(['(', '[']) => push
                .items()
                .iter()
                .map(|name| name.as_name().into())
                .collect(),
            None => return Err(other_shape(self.reader, push, "a tuple of stack symbols")),
        };
        Ok(names
            .iter()
            .flat_map(|name| stack_symbol(&mut self.draft, name))
            .collect())
    }
}

fn is_frozen(literal: &Literal) -> bool {
    literal.written.starts_with("frozenset")
}

/// An assignment that asks for acceptance by empty stack has its way. Otherwise the PDA's own
/// mode holds, and the library's default is to accept in either way.
fn settle_acceptance(reader: &Reader, arguments: &Arguments, pda: &mut Pda) -> Parsed<()> {
    let mode = arguments.get("acceptance_mode").map(Literal::as_name);
    let has_finals = pda.accepting.contains(&true);
    match mode.as_deref().unwrap_or("both") {
        "final_state" => expect_final_state(reader),
        "both" if empties_only_in_finals(pda) => expect_final_state(reader),
        mode if mode == "empty_stack" || (mode == "both" && !has_finals) => {
            if pda.acceptance != Acceptance::EmptyStack {
                let message = "this PDA was read as accepting by empty stack, as it says, though \
                    here a PDA accepts by final state";
                doubt_acceptance(reader, message);
                pda.acceptance = Acceptance::EmptyStack;
            }
        }
        _ => {
            let message = "this PDA may accept in two ways; give `acceptance_mode='final_state'` \
                or `'empty_stack'`";
            return Err(refusal(
                reader,
                Code::TwoMeanings,
                arguments.written,
                message,
            ));
        }
    }
    Ok(())
}

/// Whether the bottom stays where it is, except on moves that just pop it and enter a final state.
fn empties_only_in_finals(pda: &Pda) -> bool {
    let mut on_bottom = pda
        .moves
        .iter()
        .filter(|step| step.pop.last() == pda.bottom.as_ref());
    on_bottom.all(|step| match step.push.last() {
        Some(&lowest) => Some(lowest) == pda.bottom,
        None => pda.accepting[step.to],
    })
}
