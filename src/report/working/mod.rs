//! A construction's working, as a course would write it on the board.
//!
//! `constructions` adds the steps of each construction, and `render` writes steps out. Steps hold
//! plain text, which is escaped only when it is rendered.

mod constructions;
mod render;

use serde::Serialize;

use crate::notation::{Automaton, Settings, write};
use crate::theory::Regex;

/// A sentence, and a table whose first row is its heading. The table may be empty.
#[derive(Serialize)]
pub struct Step {
    pub text: String,
    pub table: Vec<Row>,
}

type Row = Vec<String>;

pub struct Working<'a> {
    settings: &'a Settings,
    pub steps: Vec<Step>,
}

impl<'a> Working<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            steps: Vec::new(),
        }
    }

    /// Adds a step that shows an automaton's table.
    pub fn automaton(&mut self, text: &str, automaton: &Automaton) {
        self.add(text, write::table_rows(automaton, &self.settings.alphabet));
    }

    fn add_regex(&mut self, text: &str, regex: &Regex) {
        self.add(text, vec![row(["regex"]), vec![self.written(regex)]]);
    }

    fn add(&mut self, text: &str, table: Vec<Row>) {
        self.steps.push(Step {
            text: text.to_owned(),
            table,
        });
    }

    fn written(&self, regex: &Regex) -> String {
        write::regex(regex, &self.settings.alphabet, self.settings.syntax)
    }
}

fn row<const N: usize>(cells: [&str; N]) -> Row {
    cells.map(str::to_owned).into()
}
