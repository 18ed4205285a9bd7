//! Finite automata with their states' names. Each format's reader fills in a [`Draft`].

pub mod data;
pub mod graphviz;
pub mod lines;
mod literal;
pub mod table;
pub mod tikz;

use rustc_hash::{FxHashMap, FxHashSet};

use super::reader::enclosed;
use super::{Diagnostic, Parsed, Reader, Span, Syntax, regex};
use crate::code::Code;
use crate::phrase::quoted;
use crate::theory::{Nfa, Regex, State, Symbol};

pub type Point = (f64, f64);

#[derive(Clone, Debug)]
pub struct Automaton {
    pub nfa: Nfa,
    pub names: Vec<String>,
    /// Where each arrow was written.
    pub spans: Vec<Option<Span>>,
    /// Labels longer than one symbol, which were spelled out with extra states.
    pub long_labels: Vec<Option<Span>>,
    /// Where the author placed each state.
    pub positions: Option<Vec<Point>>,
    pub is_table: bool,
}

impl Automaton {
    pub fn named(nfa: Nfa, names: Vec<String>) -> Self {
        Self {
            spans: vec![None; nfa.arrows.len()],
            nfa,
            names,
            long_labels: Vec::new(),
            positions: None,
            is_table: false,
        }
    }

    pub fn numbered(nfa: Nfa) -> Self {
        let names = (0..nfa.len()).map(|state| format!("q{state}")).collect();
        Self::named(nfa, names)
    }

    pub fn is_dfa(&self) -> bool {
        self.long_labels.is_empty() && self.nfa.is_deterministic()
    }

    pub fn find(&self, name: &str) -> Option<State> {
        let name = canonical(name);
        let index = self.names.iter().position(|known| *known == name)?;
        Some(State::new(index))
    }

    pub fn set_name(&self, states: &[State]) -> String {
        set_name(
            states
                .iter()
                .map(|&state| self.names[state].clone())
                .collect(),
        )
    }

    /// The states in the order of their names, with `q2` before `q10`.
    pub fn by_name(&self) -> Vec<State> {
        let mut states: Vec<_> = State::all(self.nfa.len()).collect();
        states.sort_by_key(|&state| (self.names[state].len(), &self.names[state]));
        states
    }
}

fn set_name(mut members: Vec<String>) -> String {
    members.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    if members.is_empty() {
        "∅".to_owned()
    } else {
        format!("{{{}}}", members.join(","))
    }
}

/// One spelling for each name: `q_1` is `q1`, and `{q, p}` is `{p,q}`.
pub fn canonical(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.to_owned();
    }
    let mut plain = String::new();
    for (at, character) in name.char_indices() {
        let before_digit = || name[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        let is_subscript =
            character == '_' && plain.ends_with(char::is_alphabetic) && before_digit();
        plain.extend(
            (!is_subscript && !character.is_whitespace() && character != '"').then_some(character),
        );
    }
    match enclosed(&plain, '{', '}').filter(|inner| !inner.contains(['{', '(', '['])) {
        Some(inner) => set_name(
            inner
                .split(',')
                .filter(|member| !member.is_empty())
                .map(str::to_owned)
                .collect(),
        ),
        None if plain == "φ" || plain == "Φ" => set_name(Vec::new()),
        None => plain,
    }
}

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    lines::recognises(reader, lines) || table::find(reader, lines).is_some()
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Automaton> {
    let (facts, rest) = lines::facts(reader, lines);
    let mut draft = Draft::default();
    let table = table::find(reader, lines);
    match &table {
        Some(table) => table.fill(reader, &mut draft)?,
        None => lines::fill(reader, &rest, &mut draft),
    }
    facts.apply(reader, &mut draft);
    draft.check_names(reader);
    Ok(Automaton {
        is_table: table.is_some(),
        ..draft.finish(
            reader,
            "add a line such as `start: q0`, or put `->` before its row",
        )?
    })
}

#[derive(Default)]
pub struct Draft {
    pub names: Vec<String>,
    numbers: FxHashMap<String, State>,
    first_seen: Vec<Option<Span>>,
    pub starts: Vec<State>,
    pub accepting: Vec<State>,
    pub positions: Vec<Point>,
    arrows: Vec<(State, Regex, State, Option<Span>)>,
    size: usize,
}

impl Draft {
    pub fn find(&self, name: &str) -> Option<State> {
        self.numbers.get(&canonical(name)).copied()
    }

    pub fn state(&mut self, reader: &Reader, written: &str) -> State {
        let name = canonical(reader.unquoted(written));
        self.numbers
            .get(&name)
            .copied()
            .unwrap_or_else(|| self.add(name, reader.span(written)))
    }

    /// A state that is new even if its name is not, for formats that refer to states by number.
    pub fn distinct_state(&mut self, name: &str) -> State {
        let fits = |c: char| c.is_alphanumeric() || "_'".contains(c);
        let name = canonical(name);
        let listed = [('{', '}'), ('(', ')')]
            .into_iter()
            .find_map(|(open, close)| enclosed(&name, open, close));
        let is_tidy =
            name == "∅" || listed.is_some_and(|inner| inner.chars().all(|c| fits(c) || c == ','));
        let mut name: String = name
            .chars()
            .map(|c| if is_tidy || fits(c) { c } else { '_' })
            .take(200)
            .collect();
        if name.is_empty() {
            name = format!("q{}", self.names.len());
        }
        while self.numbers.contains_key(&name) {
            name = format!("{name}'{}", self.names.len());
        }
        self.add(name, None)
    }

    fn add(&mut self, name: String, span: Option<Span>) -> State {
        let state = State::new(self.names.len());
        self.numbers.insert(name.clone(), state);
        self.names.push(name);
        self.first_seen.push(span);
        state
    }

    pub fn arrows(
        &mut self,
        reader: &Reader,
        from: State,
        labels: &[Regex],
        to: State,
        written: &str,
    ) {
        for label in labels {
            // Past the limit `finish` refuses, so nothing more need be stored.
            if self.size > reader.settings.limits.size {
                break;
            }
            self.size += label.size();
            self.arrows
                .push((from, label.clone(), to, reader.span(written)));
        }
    }

    /// Points out names that look like slips of the keyboard.
    fn check_names(&self, reader: &Reader) {
        let mut leaves = vec![false; self.names.len()];
        let mut entered = leaves.clone();
        self.arrows
            .iter()
            .for_each(|&(from, _, to, _)| (leaves[from], entered[to]) = (true, true));
        let mut by_case: FxHashMap<String, State> = FxHashMap::default();
        for (state, name) in State::numbering(&self.names) {
            let twin = *by_case.entry(name.to_lowercase()).or_insert(state);
            let say = |severity, code, text: String| {
                reader.report(
                    Diagnostic::error(code, text, self.first_seen[state].clone()).at(severity),
                )
            };
            if twin != state
                && [twin, state].iter().any(|&either| {
                    !leaves[either] || !entered[either] && !self.starts.contains(&either)
                })
            {
                let text = format!(
                    "{} and {} differ only in case, and were read as two states",
                    quoted(&self.names[twin]),
                    quoted(name)
                );
                say(super::Severity::Doubt, Code::TwoMeanings, text);
            } else if !leaves[state] && !entered[state] && !self.arrows.is_empty() {
                say(
                    super::Severity::Note,
                    Code::LoneState,
                    format!("no arrow enters or leaves the state {}", quoted(name)),
                );
            }
        }
    }

    /// `advice` says how this format marks the start state.
    pub fn finish(mut self, reader: &Reader, advice: &str) -> Parsed<Automaton> {
        let limits = &reader.settings.limits;
        if self.names.len() > limits.states {
            return Err(Diagnostic::limit("states", limits.states, None));
        } else if self.size > limits.size {
            return Err(Diagnostic::limit("arrows", limits.size, None));
        } else if self.starts.is_empty() && !reader.has_errors() {
            return Err(Diagnostic::error(
                Code::NoStart,
                format!("there is no start state: {advice}"),
                None,
            ));
        }
        self.starts.sort_unstable();
        self.starts.dedup();
        let mut nfa = Nfa {
            starts: self.starts.clone(),
            accepting: vec![false; self.names.len()],
            ..Nfa::new(reader.alphabet.len())
        };
        self.accepting
            .iter()
            .for_each(|&state| nfa.accepting[state] = true);
        let (mut spans, mut long_labels, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        let arrows = std::mem::take(&mut self.arrows);
        for (from, label, to, span) in arrows
            .iter()
            .filter(|(from, label, to, _)| seen.insert((from, label, to)))
        {
            label.connect(&mut nfa, *from, *to);
            spans.resize(nfa.arrows.len(), span.clone());
            long_labels.extend((!label.children().is_empty()).then(|| span.clone()));
            while self.names.len() < nfa.len() {
                self.distinct_state(&format!("via{}", self.names.len()));
            }
        }
        let placed = self.positions.len() == nfa.len()
            && self
                .positions
                .iter()
                .all(|(x, y)| x.abs() < 1e6 && y.abs() < 1e6);
        Ok(Automaton {
            nfa,
            names: self.names,
            spans,
            long_labels,
            positions: placed.then_some(self.positions),
            is_table: false,
        })
    }
}

/// The alternatives on an arrow: symbols, ε, ranges, and failing those words or regexes.
pub fn labels(reader: &Reader, text: &str) -> Parsed<Vec<Regex>> {
    let text = text.trim();
    if let Some(symbol) = reader.alphabet.find(text) {
        return Ok(vec![Regex::Symbol(symbol)]);
    }
    let lone = text.chars().count() == 1
        && !reader.is_epsilon(text)
        && !reader.is_empty_set(text)
        && text != "Σ";
    if lone {
        return Ok(vec![Regex::Symbol(reader.foreign(text, text))]);
    }
    let mut labels = Vec::new();
    let listed = enclosed(text, '{', '}')
        .filter(|_| !reader.alphabet.uses('{'))
        .unwrap_or(text);
    for piece in reader.split(listed, |c| {
        matches!(c, ',' | '\n' | '/' | ';') && !reader.alphabet.uses(c)
    }) {
        let piece = reader.unquoted(piece);
        let spaced: Option<Vec<_>> = piece
            .split_whitespace()
            .map(|name| reader.alphabet.find(name))
            .collect();
        if piece.is_empty() {
            return Err(reader.error(
                Code::Syntax,
                text,
                "a symbol is missing from this label; write ε for a move that reads nothing",
            ));
        } else if let Some(symbols) = range(reader, piece) {
            labels.extend(symbols.into_iter().map(Regex::Symbol));
        } else if let Some(symbols) =
            spaced.filter(|symbols| symbols.len() == 1 || reader.alphabet.is_compact())
        {
            if symbols.len() > 1 {
                reader.doubt(
                    piece,
                    format!(
                        "{} was read as a choice of symbols; put commas between them to say so",
                        quoted(piece)
                    ),
                );
            }
            labels.extend(symbols.into_iter().map(Regex::Symbol));
        } else if piece.chars().count() == 1 && piece != text {
            labels.extend(self::labels(reader, piece)?);
        } else {
            match regex::parse(reader, piece, Syntax::Textbook)?.regex {
                Regex::Union(parts) => labels.extend(parts),
                other => labels.push(other),
            }
        }
    }
    Ok(labels)
}

/// `[0-9]`, `0-9` or `0..9`.
fn range(reader: &Reader, text: &str) -> Option<Vec<Symbol>> {
    let inner = enclosed(text, '[', ']').unwrap_or(text);
    let (low, high) = ["...", "..", "-"]
        .into_iter()
        .find_map(|sign| inner.split_once(sign))?;
    let (low, high): (char, char) = (low.trim().parse().ok()?, high.trim().parse().ok()?);
    let is_range = low < high && low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric();
    let names = (low..=high)
        .map(String::from)
        .filter(|name| reader.settings.inferred || reader.alphabet.find(name).is_some());
    Some(
        names
            .take_while(|_| is_range)
            .map(|name| reader.symbol(&name, text))
            .collect::<Vec<_>>(),
    )
    .filter(|symbols| !symbols.is_empty())
}
