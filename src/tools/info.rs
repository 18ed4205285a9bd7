//! Facts about a language, and about how it was written.
//!
//! What is not known is null, never a guess. Each fact has a budget of its own, so that a hard one
//! does not hide the rest.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::counts::{exact, exact_list};
use super::load::{Loaded, Setup};
use crate::named::Named;
use crate::notation::write::aligned;
use crate::notation::{Automaton, Grammar, Model, Pushdown};
use crate::spec::Target;
use crate::theory::cfg::ambiguity::{self, Ambiguity};
use crate::theory::enumeration::Census;
use crate::theory::{Alphabet, Cfg, Dfa, Language, State, Word};

const COUNTED_LENGTH: usize = 10;
const MOST_CLASSES_LISTED: usize = 200;
/// The search for an ambiguous word goes on until its steps run out, so it gets one part in these.
const AMBIGUITY_PARTS: u64 = 10;

/// In the order in which they are shown.
pub struct Facts(Vec<Fact>);

struct Fact {
    /// Its key in the JSON. With spaces for underscores, it is the label in the text.
    key: &'static str,
    value: Value,
    text: String,
}

pub fn facts(loaded: &Loaded, setup: &Setup) -> Facts {
    let target = &loaded.target;
    let alphabet = &loaded.settings.alphabet;
    let mut study = Study::new(&target.language, setup);
    let shortest = study.shortest();
    let is_finite = study.is_finite();

    let mut facts = vec![
        Fact::new("kind", kind(target)),
        Fact::new("alphabet", alphabet.names()),
        Fact::new("empty", study.is_empty(&shortest)),
        Fact::new("finite", is_finite),
        size(&study, is_finite),
        shortest_word(&shortest, alphabet),
        minimal_states(&study),
        count_by_length(&mut study),
    ];
    match &target.model {
        Some(Model::Automaton(automaton)) => facts.extend(of_automaton(automaton)),
        Some(Model::Pda(pushdown)) => facts.push(deterministic(pushdown, setup)),
        Some(Model::Grammar(grammar)) => {
            facts.push(ll1(grammar, setup));
            facts.push(ambiguous(grammar, alphabet, setup));
        }
        Some(Model::Tm(turing)) => {
            facts.push(Fact::new("deterministic", turing.machine.clash().is_none()));
            facts.push(Fact::new("tapes", turing.machine.tapes));
        }
        Some(Model::Regex(_)) | None => {}
    }
    if let Some(dfa) = study.dfa() {
        facts.push(classes(dfa, alphabet));
        facts.push(pumping(dfa, alphabet));
    }
    Facts(facts)
}

impl Facts {
    pub fn text(&self) -> String {
        let row = |fact: &Fact| vec![fact.key.replace('_', " "), fact.text.clone()];
        let rows: Vec<_> = self.0.iter().map(row).collect();
        aligned(&rows)
    }

    pub fn json(&self) -> Value {
        let entries = self.0.iter().map(|fact| (fact.key, fact.value.clone()));
        entries.collect()
    }
}

impl Fact {
    fn new(key: &'static str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let text = plain_text(&value);
        Self { key, value, text }
    }

    /// For a fact whose value does not speak for itself.
    fn worded(key: &'static str, value: impl Into<Value>, text: impl Into<String>) -> Self {
        Self {
            key,
            value: value.into(),
            text: text.into(),
        }
    }
}

fn plain_text(value: &Value) -> String {
    match value {
        Value::Null => "not known".to_owned(),
        Value::Bool(true) => "yes".to_owned(),
        Value::Bool(false) => "no".to_owned(),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "none".to_owned(),
        Value::Array(items) => items.iter().map(plain_text).collect::<Vec<_>>().join(", "),
        Value::Number(_) | Value::Object(_) => value.to_string(),
    }
}

/// A language in each form that could be found for it. A question is put to the minimal DFA if
/// there is one, then to the grammar, and last to the words themselves.
struct Study<'a> {
    language: &'a Language,
    census: Census<'a>,
    grammar: Option<Cfg>,
    setup: &'a Setup,
}

enum Shortest {
    Word(Word),
    /// The language is empty.
    NoWord,
    Unknown,
}

impl<'a> Study<'a> {
    fn new(language: &'a Language, setup: &'a Setup) -> Self {
        Self {
            language,
            census: Census::new(language, &mut setup.budget()),
            grammar: language.grammar(),
            setup,
        }
    }

    fn dfa(&self) -> Option<&Dfa> {
        self.census.dfa()
    }

    fn shortest(&mut self) -> Shortest {
        let budget = &mut self.setup.budget();
        if let Some(dfa) = self.dfa() {
            return dfa.shortest_word().map_or(Shortest::NoWord, Shortest::Word);
        }
        if let Some(grammar) = &self.grammar {
            let Ok(mut by_variable) = grammar.shortest_words(budget) else {
                return Shortest::Unknown;
            };
            // Variable 0 is the start.
            let of_start = by_variable.swap_remove(0);
            return of_start.map_or(Shortest::NoWord, Shortest::Word);
        }
        // A search that finds no word does not show that there is none.
        let (mut words, _is_whole) = self.census.first(1, 0..=usize::MAX, budget);
        words.pop().map_or(Shortest::Unknown, Shortest::Word)
    }

    fn is_empty(&self, shortest: &Shortest) -> Option<bool> {
        // The grammar is trimmed, so any rule that it has leads to a word.
        if let Some(grammar) = &self.grammar {
            return Some(grammar.rules.is_empty());
        }
        match shortest {
            Shortest::Word(_) => Some(false),
            Shortest::NoWord => Some(true),
            Shortest::Unknown => None,
        }
    }

    fn is_finite(&self) -> Option<bool> {
        if let Some(dfa) = self.dfa() {
            return Some(dfa.length_bound().is_some());
        }
        let grammar = self.grammar.as_ref()?;
        grammar.is_finite(&mut self.setup.budget()).ok()
    }

    /// The number of words, if the language is finite and has a DFA.
    fn size(&self) -> Option<BigUint> {
        let dfa = self.dfa()?;
        let counts = dfa.count_by_length(dfa.length_bound()?, &mut self.setup.budget());
        Some(counts.ok()?.iter().sum())
    }
}

fn kind(target: &Target) -> &'static str {
    match &target.model {
        Some(model) => model.kind().name(),
        None if target.description.is_some() => "description",
        None => "language",
    }
}

fn size(study: &Study, is_finite: Option<bool>) -> Fact {
    const KEY: &str = "size";
    if is_finite == Some(false) {
        return Fact::worded(KEY, Value::Null, "infinite");
    }
    Fact::new(KEY, study.size().as_ref().map(exact))
}

fn shortest_word(shortest: &Shortest, alphabet: &Alphabet) -> Fact {
    const KEY: &str = "shortest_word";
    match shortest {
        Shortest::Word(word) => Fact::worded(KEY, alphabet.spell(word), alphabet.show(word)),
        Shortest::NoWord => Fact::worded(KEY, Value::Null, "none"),
        Shortest::Unknown => Fact::new(KEY, Value::Null),
    }
}

fn minimal_states(study: &Study) -> Fact {
    const KEY: &str = "minimal_states";
    if let Some(dfa) = study.dfa() {
        return Fact::new(KEY, dfa.len());
    }
    let reason = match study.language {
        Language::Regular(_) => "more than the budget allows",
        Language::ContextFree(_) | Language::Tested(..) => {
            "no finite automaton was found within the budget"
        }
    };
    Fact::worded(KEY, Value::Null, reason)
}

fn count_by_length(study: &mut Study) -> Fact {
    let budget = &mut study.setup.budget();
    let counts = study.census.counts(COUNTED_LENGTH, budget).ok();
    Fact::new("count_by_length", counts.as_deref().map(exact_list))
}

fn of_automaton(automaton: &Automaton) -> Vec<Fact> {
    let nfa = &automaton.nfa;
    let mut is_reached = vec![false; nfa.len()];
    for state in nfa.reachable() {
        is_reached[state] = true;
    }
    vec![
        Fact::new("states", nfa.len()),
        Fact::new("unreachable_states", names_lacking(&is_reached, automaton)),
        Fact::new("dead_states", names_lacking(&nfa.live(), automaton)),
    ]
}

fn names_lacking(has_property: &[bool], automaton: &Automaton) -> Vec<String> {
    let mut names = Vec::new();
    for state in automaton.by_name() {
        if !has_property[state] {
            names.push(automaton.names[state].clone());
        }
    }
    names
}

fn deterministic(pushdown: &Pushdown, setup: &Setup) -> Fact {
    let clash = pushdown.pda.clash(&mut setup.budget());
    Fact::new("deterministic", clash.ok().map(|clash| clash.is_none()))
}

fn ll1(grammar: &Grammar, setup: &Setup) -> Fact {
    let conflict = grammar.cfg.ll1_conflict(&mut setup.budget());
    Fact::new("ll1", conflict.ok().map(|conflict| conflict.is_none()))
}

fn ambiguous(grammar: &Grammar, alphabet: &Alphabet, setup: &Setup) -> Fact {
    const KEY: &str = "ambiguous";
    let mut budget = setup.budget();
    match budget.share(AMBIGUITY_PARTS, |part| {
        ambiguity::examine(&grammar.cfg, part)
    }) {
        Ambiguity::Ambiguous(word) => {
            let text = format!("yes: {} has two parse trees", alphabet.show(&word));
            Fact::worded(KEY, true, text)
        }
        Ambiguity::Unambiguous(reason) => Fact::worded(KEY, false, format!("no: {reason}")),
        Ambiguity::NoneBelow(length) => {
            let text = format!("not known; no word shorter than {length} has two parse trees");
            Fact::worded(KEY, Value::Null, text)
        }
    }
}

/// The Myhill–Nerode classes are the minimal DFA's states. Each is named by its first word.
fn classes(minimal: &Dfa, alphabet: &Alphabet) -> Fact {
    let access = minimal.access(State::FIRST);
    let mut values = Vec::new();
    let mut texts = Vec::new();
    for &state in access.order.iter().take(MOST_CLASSES_LISTED) {
        let word = access.word(state);
        let accepting = minimal.is_accepting(state);
        let membership = if accepting { "in" } else { "out" };
        values.push(json!({"word": alphabet.spell(&word), "accepting": accepting}));
        texts.push(format!("[{}] {membership}", alphabet.show(&word)));
    }
    if minimal.len() > values.len() {
        texts.push("…".to_owned());
    }
    Fact::worded("classes", values, texts.join(", "))
}

/// A length for which the pumping lemma holds, though perhaps not the least.
fn pumping(minimal: &Dfa, alphabet: &Alphabet) -> Fact {
    const KEY: &str = "pumping";
    let Some(pump) = minimal.pump() else {
        // The lemma holds emptily beyond a finite language's longest word, and asks for at least 1.
        let length = minimal.length_bound().unwrap_or(0).max(1);
        let text = format!("length {length}; no word is that long");
        return Fact::worded(KEY, json!({"length": length}), text);
    };
    let length = minimal.len();
    let value = json!({
        "length": length,
        "x": alphabet.spell(&pump.x),
        "y": alphabet.spell(&pump.y),
        "z": alphabet.spell(&pump.z),
    });
    let text = format!(
        "length {length}; for example x = {}, y = {}, z = {}",
        alphabet.show(&pump.x),
        alphabet.show(&pump.y),
        alphabet.show(&pump.z)
    );
    Fact::worded(KEY, value, text)
}
