//! `draw`: an automaton as SVG.

use std::path::PathBuf;

use serde_json::json;

use super::lang::Reading;
use super::output::{Exit, Plain, deliver, telling};
use crate::error::Result;
use crate::report;
use crate::tools::draw::draw;

/// Draw an automaton as SVG; any other regular language is drawn as its minimal DFA
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader draw answer.jff --word 0110 --out answer.svg
  grader draw '(0+1)*01' > dfa.svg")]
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
        let setup = self.reading.setup();
        let loaded = telling(|warnings| setup.load_one(&self.language, &[], warnings))?;
        let picture = telling(|warnings| draw(&loaded, self.word.as_deref(), &setup, warnings))?;
        let text = match self.format {
            Plain::Text => picture,
            Plain::Json => report::json(&json!({"svg": picture}), true),
        };
        deliver(&text, self.out.as_deref())?;
        Ok(Exit::Done)
    }
}
