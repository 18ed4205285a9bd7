//! `run`: membership, with the path or the derivation.

use super::lang::{Reading, word};
use super::output::{Exit, Printer};
use crate::error::Result;
use crate::notation::{Model, read, write};
use crate::question::hints::trace;
use serde_json::{Value, json};

/// Say whether words are in a language, with the path or the derivation
#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 if any word is rejected.\n\nExamples:\n  grader run answer.jff 0110 ε\n  grader run 'S -> aSb | ε' aabb"
)]
pub struct Run {
    #[arg(value_name = "LANG")]
    language: String,
    /// The empty word is ε or ''
    #[arg(value_name = "WORD", required = true)]
    words: Vec<String>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

impl Run {
    pub fn run(self) -> Result<Exit> {
        let texts: Vec<_> = self.words.iter().map(String::as_str).collect();
        let (targets, settings) = self.reading.load(&[&self.language], &texts)?;
        let (target, alphabet, mut text, mut runs) =
            (&targets[0], &settings.alphabet, String::new(), Vec::new());
        for word in texts.iter().map(|text| word(text, &settings)) {
            let (word, budget) = (word?, &mut self.reading.budget());
            let accepted = target.language.accepts(&word, budget)?;
            let mut run = json!({"word": alphabet.spell(&word), "accepted": accepted});
            let how = match &target.model {
                Some(model @ Model::Automaton(automaton)) => {
                    run["path"] = trace::states(model, &word, accepted)
                        .map(|states| {
                            Value::from_iter(
                                states.iter().map(|&state| &automaton.names[state][..]),
                            )
                        })
                        .into();
                    trace::path(automaton, &word, alphabet, budget)
                        .ok()
                        .map(|path| path.replace('`', ""))
                }
                Some(model @ (Model::Grammar(_) | Model::Pda(_))) if accepted => {
                    trace::steps(model, &word, alphabet, budget)
                        .ok()
                        .map(|steps| {
                            let (key, sign) = if matches!(model, Model::Grammar(_)) {
                                ("derivation", " => ")
                            } else {
                                ("run", " ⊢ ")
                            };
                            run[key] = steps.clone().into();
                            steps.join(sign)
                        })
                }
                Some(Model::Regex(expression)) if accepted => {
                    let written = write::regex(&expression.regex, alphabet, settings.syntax);
                    let parts = match read(&written, &settings).value {
                        Some(Model::Regex(plain)) => {
                            trace::factors(&written, &plain, &word, alphabet, budget)
                        }
                        _ => None,
                    };
                    parts.inspect(|parts| run["match"] = parts.as_str().into())
                }
                _ => None,
            };
            text += &format!(
                "{}: {}\n{}",
                alphabet.show(&word),
                if accepted { "accepted" } else { "rejected" },
                how.map_or(String::new(), |how| format!("  {how}\n"))
            );
            runs.push(run);
        }
        let exit = if runs.iter().all(|run| run["accepted"] == true) {
            Exit::Done
        } else {
            Exit::Different
        };
        self.printer
            .print(
                &text,
                &json!({"accepted": exit == Exit::Done, "runs": runs}),
            )
            .map(|()| exit)
    }
}
