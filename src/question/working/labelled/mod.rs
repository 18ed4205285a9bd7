//! What `subset-construction` and `product` share: the answer is a DFA whose states stand for
//! something, and a [`Construction`] says what.
//!
//! Each row is marked by its own label, never against the model answer, so a row that exists only
//! because of an earlier slip can still be right. Where textbooks differ, or the names say nothing,
//! the way to read the table that finds the fewest slips counts.

mod construction;
mod judge;
mod layout;
mod shape;

pub use construction::{Construction, HOW_TO_WRITE, spellings};

use self::layout::Table;
use super::handout::empty_table;
use crate::error::Result;
use crate::notation::{Automaton, write};
use crate::question::credit::parts::{Marks, with_counterexamples};
use crate::question::reading::mark_reading;
use crate::question::{Question, Setup, Verdict};
use crate::spec::Options;
use crate::theory::{Budget, Dfa, Effort, Language, Limited};

/// Nobody writes out a longer table by hand.
const MOST_ROWS: usize = 300;
/// High, so that a construction that explodes is refused long before it fills the memory.
const STEPS_A_CELL: usize = 10_000;

struct Labelled<C: Construction> {
    construction: C,
    /// The same construction as other textbooks do it.
    variants: Vec<C>,
    /// The model answer, and the label of each of its states.
    dfa: Dfa,
    labels: Vec<C::Label>,
}

pub fn load<C: Construction>(
    setup: &Setup,
    construction: C,
    variants: Vec<C>,
) -> Result<Box<dyn Question>> {
    let symbols = setup.options.settings.alphabet.len();
    let step = |label: &C::Label, symbol, budget: &mut Budget| {
        budget.spend(STEPS_A_CELL)?;
        Ok(construction.step(label, symbol))
    };
    let accepts = |label: &C::Label| construction.accepts(label);
    let (dfa, labels) = setup
        .limited(|budget| Dfa::explore(symbols, construction.start(), step, accepts, budget))?;
    if labels.len() > MOST_ROWS {
        return Err(setup.table.error(format!(
            "the answer to this would have {} states, and the limit is {MOST_ROWS}",
            labels.len()
        )));
    }
    Ok(Box::new(Labelled {
        construction,
        variants,
        dfa,
        labels,
    }))
}

impl<C: Construction> Question for Labelled<C> {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = layout::read(answer, &self.construction, MOST_ROWS, options);
        mark_reading(reading, |table| {
            Ok(with_counterexamples(
                self.judge(&table, options).verdict(self.parts(), options),
                &table.automaton,
                &Language::from_dfa(&self.dfa),
                options,
                &mut effort.diagnosis,
            ))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let labels = self.labels.iter();
        let names = labels.map(|label| self.construction.name(label)).collect();
        let automaton = Automaton::named(self.dfa.to_nfa(), names);
        Some(write::table(&automaton, &options.settings.alphabet))
    }

    fn statement(&self, options: &Options) -> String {
        self.construction.statement(options)
    }

    /// Two unnamed rows, since the number of rows is part of the answer.
    fn blank(&self, options: &Options) -> String {
        empty_table(options.settings.alphabet.names(), &[" ", " "])
    }
}

impl<C: Construction> Labelled<C> {
    fn judge(&self, table: &Table<C::Label>, options: &Options) -> Marks {
        let written = &table.automaton;
        let may_go_by_shape = !table.has_legend && written.nfa.len() <= MOST_ROWS;
        let mut all_marks = Vec::new();
        for construction in [&self.construction].into_iter().chain(&self.variants) {
            let by_shape = if may_go_by_shape {
                shape::labels(written, construction)
            } else {
                None
            };
            // By its names, a table with none that we can read has one slip a row, and no more.
            if by_shape.is_none() || table.labels.iter().all(Option::is_some) {
                all_marks.push(judge::judge(written, &table.labels, construction, options));
            }
            if let Some(labels) = by_shape {
                all_marks.push(judge::judge(written, &labels, construction, options));
            }
        }
        let best = all_marks.into_iter().min_by_key(Marks::slip_count);
        best.unwrap_or_default()
    }

    /// The start, and for each row that must be written, whether it accepts and each of its cells.
    fn parts(&self) -> usize {
        let is_needed = |label: &&C::Label| !self.construction.is_sink(label);
        let rows = self.labels.iter().filter(is_needed).count();
        1 + rows * (1 + self.dfa.symbols())
    }
}
