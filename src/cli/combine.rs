//! `combine`: the closure operations.

use super::convert::Written;
use super::lang::{self, Reading};
use super::output::Exit;
use crate::error::{Error, Result};
use crate::phrase::quoted;
use crate::spec::options::checked_alphabet;
use crate::theory::{Budget, Language};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Operation {
    Union,
    Intersection,
    Concat,
    Difference,
    Complement,
    Reverse,
    Star,
    Image,
    Preimage,
}

/// Apply a closure operation to languages
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader combine intersection '(0+1)*0' '1(0+1)*' --to regex
  grader combine complement answer.jff --format table
  grader combine image '0*1' --map 0=ab,1= --to regex")]
pub struct Combine {
    operation: Operation,
    #[arg(value_name = "LANG", required = true)]
    languages: Vec<String>,
    /// The word for each symbol, for image and preimage
    #[arg(long, value_name = "SYMBOL=WORD,…", value_delimiter = ',', required_if_eq_any = [("operation", "image"), ("operation", "preimage")])]
    map: Vec<String>,
    #[command(flatten)]
    written: Written,
    #[command(flatten)]
    reading: Reading,
}

impl Combine {
    pub fn run(self) -> Result<Exit> {
        let pairs = self.map.iter().map(|entry| {
            entry.split_once('=').ok_or_else(|| {
                Error::new(format!("write {} in `--map` as SYMBOL=WORD", quoted(entry)))
            })
        });
        let (keys, values): (Vec<_>, Vec<_>) =
            pairs.collect::<Result<Vec<_>>>()?.into_iter().unzip();
        let extra = if self.operation == Operation::Image {
            &keys
        } else {
            &values
        };
        let (targets, mut settings) = self.reading.load(
            &Vec::from_iter(self.languages.iter().map(String::as_str)),
            extra,
        )?;
        let (first, budget) = (&targets[0].language, &mut self.reading.budget());
        let mut fold = |combine: fn(&Language, &Language, &mut Budget) -> _| {
            targets[1..].iter().try_fold(first.clone(), |sum, next| {
                combine(&sum, &next.language, budget)
            })
        };
        let language = match (self.operation, targets.len()) {
            (Operation::Union, 2..) => fold(Language::union)?,
            (Operation::Intersection, 2..) => fold(Language::intersection)?,
            (Operation::Concat, 2..) => fold(Language::concat)?,
            (Operation::Difference, 2) => fold(Language::difference)?,
            (Operation::Complement, 1) => first.complement(budget)?,
            (Operation::Reverse, 1) => first.reverse(),
            (Operation::Star, 1) => first.star(budget)?,
            (Operation::Image, 1) => {
                let (from, into) = (settings.alphabet.clone(), settings.inferring(&values));
                let image = |name: &String| {
                    keys.iter().position(|key| key == name).ok_or_else(|| {
                        Error::new(format!("`--map` has no word for {}", quoted(name)))
                    })
                };
                let images = from
                    .names()
                    .iter()
                    .map(|name| lang::word(values[image(name)?], &into))
                    .collect::<Result<Vec<_>>>()?;
                settings = into;
                first.image(&images, settings.alphabet.len(), budget)?.ok_or_else(|| {
                    Error::new("this language is known only by a test of membership, so it has no image")
                })?
            }
            (Operation::Preimage, 1) => {
                let images = values
                    .iter()
                    .map(|value| lang::word(value, &settings))
                    .collect::<Result<Vec<_>>>()?;
                settings.alphabet =
                    checked_alphabet(keys.iter().map(|key| key.to_string()).collect())
                        .map_err(Error::new)?;
                first.preimage(&images, budget)?
            }
            _ => {
                return Err(Error::new(
                    "union, intersection and concat take two or more languages, difference two, and the others one",
                ));
            }
        };
        self.written.write(&language.into(), &settings, budget)
    }
}
