//! Languages as sets of words up to a length, computed straight from the definitions.
//!
//! Nothing here uses an automaton or a parser, so it can judge the code that does.

use std::collections::BTreeSet;

use crate::theory::{Cfg, Item, Regex, Symbol, Word};

pub type Words = BTreeSet<Word>;

/// Every word up to a length, in the order of counterexamples.
pub fn all_words(symbols: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut done = 0;
    while done < words.len() && words[done].len() < longest {
        for symbol in Symbol::all(symbols) {
            let mut longer = words[done].clone();
            longer.push(symbol);
            words.push(longer);
        }
        done += 1;
    }
    words
}

/// The concatenation.
pub fn joined(left: &Words, right: &Words, longest: usize) -> Words {
    let mut words = Vec::new();
    for front in left {
        for back in right {
            if front.len() + back.len() <= longest {
                words.push([front.as_slice(), back].concat());
            }
        }
    }
    Words::from_iter(words)
}

/// The star.
pub fn repeated(words: &Words, longest: usize) -> Words {
    let mut all = only(&[]);
    for _ in 0..longest {
        all = &all | &joined(&all, words, longest);
    }
    all
}

pub fn regex_words(regex: &Regex, longest: usize) -> Words {
    let words_of = |part: &Regex| regex_words(part, longest);
    match regex {
        Regex::Empty => Words::new(),
        Regex::Epsilon => only(&[]),
        Regex::Symbol(symbol) => only(&[*symbol]),
        Regex::Concat(parts) => {
            let mut words = only(&[]);
            for part in parts {
                words = joined(&words, &words_of(part), longest);
            }
            words
        }
        Regex::Union(parts) => parts.iter().flat_map(words_of).collect(),
        Regex::Star(inner) => repeated(&words_of(inner), longest),
        Regex::Plus(inner) => {
            let once = words_of(inner);
            joined(&once, &repeated(&once, longest), longest)
        }
    }
}

/// Applies every rule to the words known so far, until no variable gains one.
pub fn grammar_words(grammar: &Cfg, longest: usize) -> Words {
    let mut known = vec![Words::new(); grammar.variables];
    loop {
        let before = known.clone();
        for rule in &grammar.rules {
            let mut words = only(&[]);
            for &item in &rule.body {
                words = match item {
                    Item::Terminal(symbol) => joined(&words, &only(&[symbol]), longest),
                    Item::Variable(variable) => joined(&words, &known[variable], longest),
                };
            }
            known[rule.head].extend(words);
        }
        if known == before {
            // The start variable is the first.
            return known.swap_remove(0);
        }
    }
}

fn only(word: &[Symbol]) -> Words {
    Words::from([word.to_vec()])
}
