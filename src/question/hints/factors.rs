//! How a regex matches a word: which part of the word each of its outermost factors takes.
//!
//! The factors are taken in turn, keeping for each place in the word one way of getting there. That
//! costs a run of each factor from each place, so it is quadratic in the word's length.

use std::ops::Range;

use crate::notation::regex::{Spelling, Token, build::build};
use crate::notation::{Expression, Limits};
use crate::phrase::quoted;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Limited, Nfa, Symbol};

/// The tokens of an operand, with the repetitions that follow it.
type Factor = Range<usize>;
/// The places at which a word is cut among factors, starting with 0.
type Cuts = Vec<usize>;

/// "`0*` takes 00, then `1` takes 1", for the first alternative that matches.
pub fn factors(
    answer: &str,
    expression: &Expression,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Option<String> {
    let spelling = &expression.spelling;
    let describe = |factors: &Vec<Factor>| {
        // An empty alternative has nothing to quote.
        if factors.is_empty() {
            return None;
        }
        let cuts = cut_among(factors, spelling, word, alphabet.len(), budget)?;
        let mut parts = Vec::new();
        for (index, factor) in factors.iter().enumerate() {
            let span = spelling.spans[factor.start].start..spelling.spans[factor.end - 1].end;
            let taken = alphabet.show(&word[cuts[index]..cuts[index + 1]]);
            parts.push(format!("{} takes {taken}", quoted(answer.get(span)?)));
        }
        Some(parts.join(", then "))
    };
    alternatives(&spelling.tokens)?.iter().find_map(describe)
}

/// The factors of each outermost alternative.
fn alternatives(tokens: &[Token]) -> Option<Vec<Vec<Factor>>> {
    let mut alternatives = Vec::new();
    let mut factors: Vec<Factor> = Vec::new();
    let mut depth = 0;
    for (index, &token) in tokens.iter().enumerate() {
        if depth != 0 || matches!(token, Token::Repeat(..)) {
            factors.last_mut()?.end = index + 1;
        } else if token == Token::Union {
            alternatives.push(std::mem::take(&mut factors));
        } else if token != Token::Dot {
            factors.push(index..index + 1);
        }
        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            _ => {}
        }
    }
    alternatives.push(factors);
    Some(alternatives)
}

/// One way for the factors to match the whole word.
fn cut_among(
    factors: &[Factor],
    spelling: &Spelling,
    word: &[Symbol],
    symbols: usize,
    budget: &mut Budget,
) -> Option<Cuts> {
    // For each place in the word that the factors so far can reach, the cuts that lead there.
    let mut reached = vec![None; word.len() + 1];
    reached[0] = Some(vec![0]);
    for factor in factors {
        let tokens = &spelling.tokens[factor.clone()];
        let regex = build(tokens, spelling, symbols, &Limits::default()).ok()?;
        reached = advance(&reached, &regex.to_nfa(symbols), word, budget).ok()?;
        if reached.iter().all(Option::is_none) {
            return None;
        }
    }
    reached[word.len()].take()
}

/// The places that one more factor reaches. A later start wins, so earlier factors are greedy.
fn advance(
    reached: &[Option<Cuts>],
    factor: &Nfa,
    word: &[Symbol],
    budget: &mut Budget,
) -> Limited<Vec<Option<Cuts>>> {
    let mut simulator = factor.simulator();
    let mut next = vec![None; reached.len()];
    for (start, cuts) in reached.iter().enumerate() {
        let Some(cuts) = cuts else {
            continue;
        };
        let mut states = simulator.closure(&factor.starts);
        for (end, way_there) in next.iter_mut().enumerate().skip(start) {
            budget.spend(Cost::of(simulator.take_work()) + cuts.len())?;
            if factor.accepts_any(&states) {
                *way_there = Some([cuts.as_slice(), &[end]].concat());
            }
            if let Some(&symbol) = word.get(end) {
                states = simulator.step(&states, symbol);
            }
        }
    }
    Ok(next)
}
