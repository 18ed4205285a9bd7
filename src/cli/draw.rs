//! `draw`: an automaton as SVG.

use super::convert::{Kind, converted, deliver};
use super::lang::{self, Reading};
use super::output::{Exit, Plain, tell};
use crate::error::{Error, Result};
use crate::notation::Model;
use crate::notation::write::layout::Diagram;
use crate::question::hints::trace;
use crate::report::{self, svg};
use serde_json::json;
use std::path::PathBuf;

/// Draw an automaton as SVG; any other regular language is drawn as its minimal DFA
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader draw answer.jff --word 0110 --out answer.svg\n  grader draw '(0+1)*01' > dfa.svg"
)]
pub struct Draw {
    #[arg(value_name = "LANG")]
    language: String,
    /// Mark this word's path
    #[arg(long)]
    word: Option<String>,
    /// Write to a file
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// With json, the picture is under "svg"
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
    #[command(flatten)]
    reading: Reading,
}

impl Draw {
    pub fn run(self) -> Result<Exit> {
        const MOST_STATES: usize = 200;
        let (target, settings) = self.reading.load_one(&self.language)?;
        let budget = &mut self.reading.budget();
        let own = target
            .model
            .clone()
            .filter(|model| matches!(model, Model::Automaton(_) | Model::Pda(_)));
        let model = own.map_or_else(
            || converted(&target, Kind::MinDfa, &settings.alphabet, budget),
            Ok,
        )?;
        let too_large = || {
            Error::new(format!(
                "a drawing has at most {MOST_STATES} states; `grader convert --format table` shows any automaton"
            ))
            .past_limit()
        };
        let diagram = Diagram::of(&model, &settings.alphabet)
            .filter(|diagram| diagram.states.nfa.len() <= MOST_STATES)
            .ok_or_else(too_large)?;
        if !svg::is_drawable(&diagram) {
            tell(
                "note: this is large for a drawing; `grader convert --format table` may be clearer",
            );
        }
        let word = self
            .word
            .as_ref()
            .map(|text| lang::word(text, &settings))
            .transpose()?;
        let trail = word
            .and_then(|word| {
                trace::states(&model, &word, target.language.accepts(&word, budget).ok()?)
            })
            .unwrap_or_default();
        let picture = svg::draw(&diagram, &trail, "An automaton") + "\n";
        let text = if self.format == Plain::Json {
            report::json(&json!({"svg": picture}), true)
        } else {
            picture
        };
        deliver(&text, self.out.as_ref())
    }
}
