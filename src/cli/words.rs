//! `words`: listing, counting and sampling.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::lang::Reading;
use super::output::{Exit, Printer, exact, tell};
use crate::error::{Error, Result};
use crate::theory::enumeration::Census;
use crate::theory::random::Random;
use crate::theory::{Dfa, OverBudget};

const USUAL_LENGTH: usize = 10;

/// List, count or sample the words in a language, or outside it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader words '(1+01)*' --limit 5
  grader words '(1+01)*' --count --length 200
  grader words hw1:q2 --outside --sample 3 --length 12 --seed 7")]
pub struct Words {
    #[arg(value_name = "LANG")]
    language: String,
    /// Take the words that are not in the language
    #[arg(long)]
    outside: bool,
    /// List at most this many, shortest first
    #[arg(long, short = 'n', value_name = "N", default_value_t = 20)]
    limit: usize,
    /// Count the words instead, exactly
    #[arg(long, conflicts_with_all = ["sample", "limit"])]
    count: bool,
    /// Draw this many at random instead, each word as likely as any other
    #[arg(long, value_name = "N", conflicts_with = "limit")]
    sample: Option<usize>,
    /// The same seed gives the same sample on every machine
    #[arg(long, default_value_t = 0, requires = "sample")]
    seed: u64,
    /// Only words of this length
    #[arg(long, conflicts_with = "max_length")]
    length: Option<usize>,
    /// Only words up to this length [default: 10 for --count and --sample, if the language is infinite]
    #[arg(long, value_name = "LENGTH")]
    max_length: Option<usize>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

impl Words {
    pub fn run(self) -> Result<Exit> {
        let (target, settings) = self.reading.load_one(&self.language)?;
        let (alphabet, budget) = (&settings.alphabet, &mut self.reading.budget());
        let language = if self.outside {
            target.language.complement(budget)?
        } else {
            target.language
        };
        let mut census = Census::new(&language, budget);
        let (least, stated) = (self.length.unwrap_or(0), self.length.or(self.max_length));
        let longest = stated
            .or(census
                .dfa()
                .and_then(Dfa::length_bound)
                .map(|bound| bound.saturating_sub(1)))
            .unwrap_or(USUAL_LENGTH);
        let (words, is_whole) = if self.count || self.sample.is_some() {
            let counts = census.counts(longest, budget)?.split_off(least);
            let total: BigUint = counts.iter().sum();
            let Some(size) = self.sample else {
                let text = if self.length.is_some() {
                    format!("{total}\n")
                } else {
                    format!(
                        "{total} up to length {longest}\nby length: {}\n",
                        Vec::from_iter(counts.iter().map(ToString::to_string)).join(", ")
                    )
                };
                let (total, each) = (exact(&total), Value::from_iter(counts.iter().map(exact)));
                let value = json!({"count": total, "min_length": least, "max_length": longest, "count_by_length": each});
                return self.printer.print(&text, &value).map(|()| Exit::Done);
            };
            if total == BigUint::ZERO {
                return Err(Error::new(format!(
                    "there is no word to draw with a length from {least} to {longest}"
                )));
            }
            let (random, mut numbered, mut words) = (
                &mut Random::new(self.seed),
                std::collections::BTreeMap::new(),
                Vec::new(),
            );
            for _ in 0..size {
                budget.spend(32 + 8 * longest)?;
                let (mut rank, mut length) = (random.below_big(&total), least);
                while rank >= counts[length - least] {
                    rank -= &counts[length - least];
                    length += 1;
                }
                if let std::collections::btree_map::Entry::Vacant(slot) = numbered.entry(length) {
                    slot.insert(census.of_length(length, budget)?);
                }
                words.push(numbered[&length].sample(random).ok_or(OverBudget)?);
            }
            (words, true)
        } else {
            census.first(self.limit, least..=stated.unwrap_or(usize::MAX), budget)
        };
        let text: String = words
            .iter()
            .map(|word| alphabet.show(word) + "\n")
            .collect();
        self.printer.print(
            &text,
            &json!({"words": Value::from_iter(words.iter().map(|word| alphabet.spell(word)))}),
        )?;
        if !is_whole {
            tell("note: the budget ran out before the list did; there may be more words");
        }
        Ok(if is_whole {
            Exit::Done
        } else {
            Exit::Undecided
        })
    }
}
