//! The ways in which a pumping lemma may split a word.

use crate::phrase::{listed, shortened};
use crate::question::message::shown;
use crate::theory::budget::Cost;
use crate::theory::powers::arguments::Lemma;
use crate::theory::{Alphabet, Budget, Limited, Symbol, Word};

const STEPS_A_PUMPED_SYMBOL: usize = 4;
const LONGEST_PIECE_SHOWN: usize = 60;
const BYTES_A_SPLIT: usize = 128;

/// x, y and z, or u, v, x, y and z. Every second piece is pumped.
pub struct Split<'w> {
    pieces: Vec<&'w [Symbol]>,
}

impl<'w> Split<'w> {
    /// Those for the pumping length `n` that pump at most `longest` symbols, and one that pumps `n`.
    pub fn all(
        lemma: Lemma,
        word: &'w [Symbol],
        n: usize,
        longest: usize,
        budget: &mut Budget,
    ) -> Limited<Vec<Self>> {
        let mut splits = Vec::new();
        let mut add = |cuts: &[usize]| {
            budget.spend(BYTES_A_SPLIT / 8)?;
            budget.keep(Cost::of(splits.len()) * BYTES_A_SPLIT)?;
            let ends = [&[0], cuts, &[word.len()]].concat();
            splits.push(Self {
                pieces: ends
                    .windows(2)
                    .map(|pair| &word[pair[0]..pair[1]])
                    .collect(),
            });
            Ok(())
        };
        match lemma {
            Lemma::Regular => {
                for end in 1..=n {
                    (end.saturating_sub(longest)..end).try_for_each(|start| add(&[start, end]))?;
                }
                if n > longest {
                    add(&[0, n])?;
                }
            }
            // An empty v pumps as an empty y does, so v is taken not to be.
            Lemma::ContextFree => {
                for start in 0..word.len() {
                    let window_end = word.len().min(start + n);
                    for v_end in start + 1..=window_end.min(start + longest) {
                        add(&[start, v_end, v_end, v_end])?;
                        for y_start in v_end..window_end {
                            let last_end = window_end.min(y_start + longest - (v_end - start));
                            (y_start + 1..=last_end)
                                .try_for_each(|y_end| add(&[start, v_end, y_start, y_end]))?;
                        }
                    }
                }
                if n > longest {
                    add(&[0, n, n, n])?;
                }
            }
        }
        Ok(splits)
    }

    pub fn pumped_length(&self) -> usize {
        self.pieces
            .iter()
            .skip(1)
            .step_by(2)
            .map(|piece| piece.len())
            .sum()
    }

    pub fn pumped(&self, times: usize, budget: &mut Budget) -> Limited<Word> {
        let length: usize = self.pieces.iter().map(|piece| piece.len()).sum();
        budget.spend(Cost::of(times) * self.pumped_length() * STEPS_A_PUMPED_SYMBOL + length)?;
        let mut word = Word::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            word.extend(piece.repeat(if index % 2 == 1 { times } else { 1 }));
        }
        Ok(word)
    }

    /// The end of a sentence, given each count with the word that it makes.
    pub fn survival(&self, survivals: &[(usize, Word)], alphabet: &Alphabet) -> String {
        let (names, pumped) = if self.pieces.len() == 3 {
            ("xyz", "y")
        } else {
            ("uvxyz", "v and y")
        };
        let piece = |(name, piece): (char, &&[Symbol])| {
            format!(
                "{name} = {}",
                shortened(&alphabet.show(piece), LONGEST_PIECE_SHOWN)
            )
        };
        let pieces = Vec::from_iter(names.chars().zip(&self.pieces).map(piece)).join(", ");
        let results = survivals.iter().map(|(times, word)| {
            format!(
                "with {pumped} taken {times} times it gives {}, which is in the language",
                shown(word, alphabet)
            )
        });
        format!("the split {pieces} survives: {}", listed(results, "and"))
    }
}
