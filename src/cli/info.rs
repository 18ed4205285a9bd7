//! `info`: what a language is, and what it accepts. What is not known is null, never a guess.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::lang::Reading;
use super::output::{Exit, Printer, exact};
use crate::error::Result;
use crate::named::Named;
use crate::notation::write::aligned;
use crate::notation::{Automaton, Model};
use crate::theory::cfg::ambiguity::{self, Ambiguity};
use crate::theory::enumeration::Census;
use crate::theory::{Alphabet, Budget, Dfa, Language, State};

const COUNTED_LENGTH: usize = 10;
const MOST_CLASSES_LISTED: usize = 200;

/// Describe a language: its size, shortest word, minimal DFA, classes and pumping length
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader info '(1+01)*(0+ε)'\n  grader info answer.jff --format json"
)]
pub struct Info {
    #[arg(value_name = "LANG")]
    language: String,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

#[derive(Default)]
struct Facts {
    rows: Vec<Vec<String>>,
    value: serde_json::Map<String, Value>,
}

impl Facts {
    fn add(&mut self, key: &str, value: impl Into<Value>, text: impl Into<Option<String>>) {
        let value = value.into();
        let plain = || match &value {
            Value::Null => "not known".to_owned(),
            Value::Bool(truth) => if *truth { "yes" } else { "no" }.to_owned(),
            Value::Array(items) if items.is_empty() => "none".to_owned(),
            Value::Array(items) => Vec::from_iter(
                items
                    .iter()
                    .map(|item| item.as_str().map_or(item.to_string(), str::to_owned)),
            )
            .join(", "),
            other => other.as_str().map_or(other.to_string(), str::to_owned),
        };
        self.rows.push(vec![
            key.replace('_', " "),
            text.into().unwrap_or_else(plain),
        ]);
        self.value.insert(key.to_owned(), value);
    }

    fn of_automaton(&mut self, automaton: &Automaton) {
        let (mut reached, live) = (vec![false; automaton.nfa.len()], automaton.nfa.live());
        automaton
            .nfa
            .reachable()
            .into_iter()
            .for_each(|state| reached[state] = true);
        let lacking = |has: &[bool]| {
            Vec::from_iter(
                automaton
                    .by_name()
                    .into_iter()
                    .filter(|&state| !has[state])
                    .map(|state| automaton.names[state].clone()),
            )
        };
        self.add("states", automaton.nfa.len(), None);
        self.add("unreachable_states", lacking(&reached), None);
        self.add("dead_states", lacking(&live), None);
    }

    fn of_dfa(&mut self, dfa: &Dfa, alphabet: &Alphabet) {
        let access = dfa.access(State::FIRST);
        let words: Vec<_> = access
            .order
            .iter()
            .take(MOST_CLASSES_LISTED)
            .map(|&state| (access.word(state), dfa.is_accepting(state)))
            .collect();
        let listed = Vec::from_iter(words.iter().map(|(word, accepting)| {
            format!(
                "[{}]{}",
                alphabet.show(word),
                if *accepting { " in" } else { " out" }
            )
        }))
        .join(", ");
        let classes = words
            .iter()
            .map(|(word, accepting)| json!({"word": alphabet.spell(word), "accepting": accepting}));
        self.add(
            "classes",
            classes.collect::<Value>(),
            listed + if dfa.len() > words.len() { ", …" } else { "" },
        );
        match (dfa.pump(), dfa.length_bound()) {
            (Some(pump), _) => {
                let [x, y, z] = [&pump.x, &pump.y, &pump.z].map(|part| alphabet.spell(part));
                let split = Vec::from_iter(
                    [("x", &pump.x), ("y", &pump.y), ("z", &pump.z)]
                        .map(|(name, part)| format!("{name} = {}", alphabet.show(part))),
                )
                .join(", ");
                self.add(
                    "pumping",
                    json!({"length": dfa.len(), "x": x, "y": y, "z": z}),
                    format!("length {}; for example {split}", dfa.len()),
                );
            }
            (None, bound) => self.add(
                "pumping",
                json!({"length": bound.unwrap_or(0).max(1)}),
                format!("length {}; no word is that long", bound.unwrap_or(0).max(1)),
            ),
        }
    }
}

impl Info {
    pub fn run(self) -> Result<Exit> {
        let (target, settings) = self.reading.load_one(&self.language)?;
        let (language, alphabet, mut facts) =
            (&target.language, &settings.alphabet, Facts::default());
        let budget = || self.reading.budget();
        let (mut census, grammar) = (Census::new(language, &mut budget()), language.grammar());
        let dfa = census.dfa().cloned();
        let shortest = match (&dfa, &grammar) {
            (Some(dfa), _) => Some(dfa.shortest_word()),
            (None, Some(grammar)) => grammar
                .shortest_words(&mut budget())
                .ok()
                .map(|mut words| words.swap_remove(0)),
            (None, None) => census
                .first(1, 0..=usize::MAX, &mut budget())
                .0
                .pop()
                .map(Some),
        };
        let finite = dfa
            .as_ref()
            .map(|dfa| dfa.length_bound().is_some())
            .or_else(|| grammar.as_ref()?.is_finite(&mut budget()).ok());
        let size = dfa
            .as_ref()
            .and_then(|dfa| dfa.count_by_length(dfa.length_bound()?, &mut budget()).ok())
            .map(|counts| counts.iter().sum::<BigUint>());
        let kind = target.model.as_ref().map_or(
            if target.description.is_some() {
                "description"
            } else {
                "language"
            },
            |model| model.kind().name(),
        );
        facts.add("kind", kind, None);
        facts.add("alphabet", alphabet.names(), None);
        facts.add(
            "empty",
            grammar
                .as_ref()
                .map(|grammar| grammar.rules.is_empty())
                .or(shortest.as_ref().map(Option::is_none)),
            None,
        );
        facts.add("finite", finite, None);
        facts.add(
            "size",
            size.as_ref().map(exact),
            (finite == Some(false)).then(|| "infinite".to_owned()),
        );
        let text = shortest.as_ref().map(|word| {
            word.as_ref()
                .map_or("none".to_owned(), |word| alphabet.show(word))
        });
        facts.add(
            "shortest_word",
            shortest.flatten().map(|word| alphabet.spell(&word)),
            text,
        );
        let is_regular = matches!(language, Language::Regular(_));
        let no_dfa = if is_regular {
            "more than the budget allows"
        } else {
            "no finite automaton was found within the budget"
        };
        facts.add(
            "minimal_states",
            dfa.as_ref().map(Dfa::len),
            dfa.is_none().then(|| no_dfa.to_owned()),
        );
        facts.add(
            "count_by_length",
            census
                .counts(COUNTED_LENGTH, &mut budget())
                .ok()
                .map(|counts| Value::from_iter(counts.iter().map(exact))),
            None,
        );
        match &target.model {
            Some(Model::Automaton(automaton)) => facts.of_automaton(automaton),
            Some(Model::Pda(pushdown)) => facts.add(
                "deterministic",
                pushdown
                    .pda
                    .clash(&mut budget())
                    .ok()
                    .map(|clash| clash.is_none()),
                None,
            ),
            Some(Model::Grammar(own)) => {
                facts.add(
                    "ll1",
                    own.cfg
                        .ll1_conflict(&mut budget())
                        .ok()
                        .map(|conflict| conflict.is_none()),
                    None,
                );
                let (value, text) =
                    match ambiguity::examine(&own.cfg, &mut Budget::new(budget().left() / 10)) {
                        Ambiguity::Ambiguous(word) => (
                            Some(true),
                            format!("yes: {} has two parse trees", alphabet.show(&word)),
                        ),
                        Ambiguity::Unambiguous(reason) => (Some(false), format!("no: {reason}")),
                        Ambiguity::NoneBelow(length) => (
                            None,
                            format!("not known; no word shorter than {length} has two parse trees"),
                        ),
                    };
                facts.add("ambiguous", value, text);
            }
            _ => {}
        }
        dfa.iter().for_each(|dfa| facts.of_dfa(dfa, alphabet));
        self.printer
            .print(&aligned(&facts.rows), &facts.value.into())
            .map(|()| Exit::Done)
    }
}
