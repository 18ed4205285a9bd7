//! The closure operations: new languages from old.

use super::load::{self, Loaded, Several};
use crate::error::{Error, Result};
use crate::notation::Settings;
use crate::phrase::quoted;
use crate::spec::Target;
use crate::spec::options::checked_alphabet;
use crate::theory::{Budget, Language, Limited};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Operation {
    Union,
    Intersection,
    Concat,
    Difference,
    Complement,
    Reverse,
    Star,
    Image,
    Preimage,
    Prefixes,
    Suffixes,
    Factors,
    Half,
    Shuffle,
    LeftQuotient,
    RightQuotient,
}

/// A homomorphism as it was typed: `symbols[i]` maps to `words[i]`.
pub struct Mapping<'a> {
    symbols: Vec<&'a str>,
    words: Vec<&'a str>,
}

type Binary = fn(&Language, &Language, &mut Budget) -> Limited<Language>;

/// The result has the operands' alphabet, unless the mapping leads to another.
pub fn combine(
    operation: Operation,
    operands: Several,
    mapping: &Mapping,
    budget: &mut Budget,
) -> Result<Loaded> {
    let Several { targets, settings } = operands;
    if !operation.takes(targets.len()) {
        return Err(Error::new(
            "union, intersection and concat take two or more languages, difference, shuffle and \
             the quotients two, and the others one",
        ));
    }
    let first = &targets[0].language;
    let others = &targets[1..];
    let language = match operation {
        Operation::Union => fold(Language::union, first, others, budget)?,
        Operation::Intersection => fold(Language::intersection, first, others, budget)?,
        Operation::Concat => fold(Language::concat, first, others, budget)?,
        Operation::Difference => fold(Language::difference, first, others, budget)?,
        Operation::Complement => first.complement(budget)?,
        Operation::Reverse => first.reverse(),
        Operation::Star => first.star(budget)?,
        Operation::Prefixes => worked_out(first.prefixes(budget)?)?,
        Operation::Suffixes => worked_out(first.suffixes(budget)?)?,
        Operation::Factors => worked_out(first.factors(budget)?)?,
        Operation::Half => worked_out(first.half(budget)?)?,
        Operation::Shuffle => worked_out(first.shuffle(&others[0].language, budget)?)?,
        Operation::LeftQuotient => worked_out(first.left_quotient(&others[0].language, budget)?)?,
        Operation::RightQuotient => worked_out(first.right_quotient(&others[0].language, budget)?)?,
        Operation::Image => return image(first, mapping, &settings, budget),
        Operation::Preimage => return preimage(first, mapping, settings, budget),
    };
    Ok(Loaded {
        target: language.into(),
        settings,
    })
}

fn worked_out(language: Option<Language>) -> Result<Language> {
    language.ok_or_else(|| Error::new("this cannot be worked out: half and shuffle take regular languages, and the others also one that has a grammar"))
}

impl Operation {
    fn takes(self, operands: usize) -> bool {
        match self {
            Self::Union | Self::Intersection | Self::Concat => operands >= 2,
            Self::Difference | Self::Shuffle | Self::LeftQuotient | Self::RightQuotient => {
                operands == 2
            }
            Self::Complement
            | Self::Reverse
            | Self::Star
            | Self::Image
            | Self::Preimage
            | Self::Prefixes
            | Self::Suffixes
            | Self::Factors
            | Self::Half => operands == 1,
        }
    }
}

impl<'a> Mapping<'a> {
    /// Each entry is `SYMBOL=WORD`.
    pub fn read(entries: &'a [String]) -> Result<Self> {
        let mut symbols = Vec::new();
        let mut words = Vec::new();
        for entry in entries {
            let Some((symbol, word)) = entry.split_once('=') else {
                let entry = quoted(entry);
                return Err(Error::new(format!(
                    "write {entry} in `--map` as SYMBOL=WORD"
                )));
            };
            symbols.push(symbol);
            words.push(word);
        }
        Ok(Self { symbols, words })
    }

    /// The half of the mapping that is written over the operand's alphabet, and so adds to it.
    pub fn operand_texts(&self, operation: Operation) -> &[&'a str] {
        if operation == Operation::Image {
            &self.symbols
        } else {
            &self.words
        }
    }

    fn word_for(&self, symbol: &str) -> Result<&'a str> {
        let Some(index) = self.symbols.iter().position(|known| *known == symbol) else {
            let symbol = quoted(symbol);
            return Err(Error::new(format!("`--map` has no word for {symbol}")));
        };
        Ok(self.words[index])
    }
}

fn fold(
    operation: Binary,
    first: &Language,
    others: &[Target],
    budget: &mut Budget,
) -> Limited<Language> {
    let mut language = first.clone();
    for other in others {
        language = operation(&language, &other.language, budget)?;
    }
    Ok(language)
}

/// Over the symbols that the mapping's words use.
fn image(
    operand: &Language,
    mapping: &Mapping,
    operand_settings: &Settings,
    budget: &mut Budget,
) -> Result<Loaded> {
    let settings = operand_settings.inferring(&mapping.words);
    let mut images = Vec::new();
    for symbol in operand_settings.alphabet.names() {
        images.push(load::word(mapping.word_for(symbol)?, &settings)?);
    }
    let Some(language) = operand.image(&images, settings.alphabet.len(), budget)? else {
        return Err(Error::new(
            "this language is known only by a test of membership, so it has no image",
        ));
    };
    Ok(Loaded {
        target: language.into(),
        settings,
    })
}

/// Over the mapping's symbols, in their order.
fn preimage(
    operand: &Language,
    mapping: &Mapping,
    mut settings: Settings,
    budget: &mut Budget,
) -> Result<Loaded> {
    let mut images = Vec::new();
    for word in &mapping.words {
        images.push(load::word(word, &settings)?);
    }
    let symbols = mapping.symbols.iter().map(|&symbol| symbol.to_owned());
    settings.alphabet = checked_alphabet(symbols.collect()).map_err(Error::new)?;
    Ok(Loaded {
        target: operand.preimage(&images, budget)?.into(),
        settings,
    })
}
