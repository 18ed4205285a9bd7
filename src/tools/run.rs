//! Whether words are in a language, with the path or the derivation.

use serde_json::{Value, json};

use super::load::{self, Loaded, Setup};
use crate::error::{Error, Result};
use crate::notation::{self, Automaton, Expression, Model, Settings, write};
use crate::question::hints::trace;
use crate::question::runs;
use crate::theory::turing::Outcome;
use crate::theory::{Alphabet, Budget, State, Symbol, Word};

/// Of a longer run of a Turing machine, the middle is left out.
const MOST_CONFIGURATIONS: usize = 400;

pub struct Runs<'a> {
    alphabet: &'a Alphabet,
    runs: Vec<Run>,
}

struct Run {
    word: Word,
    accepted: bool,
    evidence: Option<Evidence>,
}

/// How a word fares in what was written.
enum Evidence {
    /// Through an automaton. Either part is missing if it cost too much to find.
    Path {
        states: Option<Vec<String>>,
        sentence: Option<String>,
    },
    /// A grammar's sentential forms.
    Derivation(Vec<String>),
    /// Those of a PDA or a Turing machine.
    Configurations(Vec<String>),
    /// Which part of the word each factor of a regex takes.
    Match(String),
}

/// Each word has a budget of its own, so its result does not depend on the others.
pub fn run<'a>(loaded: &'a Loaded, words: &[&str], setup: &Setup) -> Result<Runs<'a>> {
    let Loaded { target, settings } = loaded;
    let mut runs = Vec::new();
    for text in words {
        let word = load::word(text, settings)?;
        let budget = &mut setup.budget();
        let accepted = match target.language.accepts(&word, budget) {
            Err(_) if target.language.machine().is_some() => {
                let word = settings.alphabet.show(&word);
                let text = format!(
                    "on {word} the machine is still running when the steps run out, and no loop was proved; `--budget` gives it more"
                );
                return Err(Error::new(text).past_limit());
            }
            outcome => outcome?,
        };
        let evidence = match &target.model {
            Some(model) => evidence(model, &word, accepted, settings, budget),
            None => None,
        };
        runs.push(Run {
            word,
            accepted,
            evidence,
        });
    }
    Ok(Runs {
        alphabet: &settings.alphabet,
        runs,
    })
}

impl Runs<'_> {
    pub fn all_accepted(&self) -> bool {
        self.runs.iter().all(|run| run.accepted)
    }

    pub fn text(&self) -> String {
        self.runs
            .iter()
            .map(|run| run.text(self.alphabet))
            .collect()
    }

    pub fn json(&self) -> Value {
        let runs: Value = self
            .runs
            .iter()
            .map(|run| run.json(self.alphabet))
            .collect();
        json!({"accepted": self.all_accepted(), "runs": runs})
    }
}

impl Run {
    fn text(&self, alphabet: &Alphabet) -> String {
        let result = if self.accepted {
            "accepted"
        } else {
            "rejected"
        };
        let mut text = format!("{}: {result}\n", alphabet.show(&self.word));
        if let Some(line) = self.evidence.as_ref().and_then(Evidence::line) {
            text += &format!("  {line}\n");
        }
        text
    }

    fn json(&self, alphabet: &Alphabet) -> Value {
        let mut value = json!({"word": alphabet.spell(&self.word), "accepted": self.accepted});
        match &self.evidence {
            Some(Evidence::Path { states, .. }) => value["path"] = json!(states),
            Some(Evidence::Derivation(forms)) => value["derivation"] = json!(forms),
            Some(Evidence::Configurations(steps)) => value["run"] = json!(steps),
            Some(Evidence::Match(factors)) => value["match"] = json!(factors),
            None => {}
        }
        value
    }
}

impl Evidence {
    fn line(&self) -> Option<String> {
        match self {
            Self::Path { sentence, .. } => sentence.clone(),
            Self::Derivation(forms) => Some(forms.join(" => ")),
            Self::Configurations(steps) => Some(steps.join(" ⊢ ")),
            Self::Match(factors) => Some(factors.clone()),
        }
    }
}

fn evidence(
    model: &Model,
    word: &[Symbol],
    accepted: bool,
    settings: &Settings,
    budget: &mut Budget,
) -> Option<Evidence> {
    let alphabet = &settings.alphabet;
    match model {
        Model::Automaton(automaton) => {
            let states = trace::states(model, word, accepted);
            let sentence = trace::path(automaton, word, alphabet, budget).ok();
            Some(Evidence::Path {
                states: states.map(|states| names(&states, automaton)),
                // The sentence is made for feedback, where the path stands among prose.
                sentence: sentence.map(|sentence| sentence.replace('`', "")),
            })
        }
        Model::Tm(turing) => {
            let run = runs::run(&turing.machine, word, budget).ok()?;
            let mut steps = runs::configurations(turing, word, &run, MOST_CONFIGURATIONS);
            if matches!(run.outcome, Outcome::Loops { .. }) {
                steps.push("… for ever".to_owned());
            }
            Some(Evidence::Configurations(steps))
        }
        // The others have nothing to show for a rejected word.
        Model::Regex(_) | Model::Grammar(_) | Model::Pda(_) if !accepted => None,
        Model::Regex(expression) => {
            factors(expression, word, settings, budget).map(Evidence::Match)
        }
        Model::Grammar(_) => {
            let forms = trace::steps(model, word, alphabet, budget).ok()?;
            Some(Evidence::Derivation(forms))
        }
        Model::Pda(_) => {
            let steps = trace::steps(model, word, alphabet, budget).ok()?;
            Some(Evidence::Configurations(steps))
        }
    }
}

fn names(states: &[State], automaton: &Automaton) -> Vec<String> {
    let name = |&state: &State| automaton.names[state].clone();
    states.iter().map(name).collect()
}

/// Factors are quoted from the regex's text, which loading did not keep. So the regex is written
/// out and read back, to have a text that its spans point into.
fn factors(
    expression: &Expression,
    word: &[Symbol],
    settings: &Settings,
    budget: &mut Budget,
) -> Option<String> {
    let text = write::regex(&expression.regex, &settings.alphabet, settings.syntax);
    let Some(Model::Regex(read_back)) = notation::read(&text, settings).value else {
        return None;
    };
    trace::factors(&text, &read_back, word, &settings.alphabet, budget)
}
