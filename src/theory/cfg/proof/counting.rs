//! Comparing languages inside a\*b\*c\*…, where a word is fixed by how often each letter occurs.
//!
//! Each side's counts form a semilinear set (see `parikh`). Written in binary, such a set is a
//! regular language, so the product search compares the two exactly.
//!
//! # Why it is sound
//!
//! The method is used only if no two letters occur in both orders, in the words of *both* grammars
//! taken together. Every word then consists of one block for each of its letters, and two words
//! with the same counts have their blocks in the same order. So they are the same word, and one
//! language is inside the other just if its set of counts is. The sets are exact, and each
//! automaton accepts every spelling of its vectors, however many leading zeros it has. Hence the
//! automata differ only where the sets do.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::parikh;
use super::semilinear::{Counts, Linear, MOST_LETTERS, ZERO, plus};
use crate::theory::budget::Cost;
use crate::theory::regular::product::differences;
use crate::theory::{Budget, Cfg, Gap, Item, Limited, Nfa, Regular, Symbol, Word};

/// A counterexample whose counts have more binary digits is too long to spell out.
const MOST_DIGITS: usize = 16;

/// The pairs of different letters such that some word has the first somewhere before the second.
type Precedence = BTreeSet<(Symbol, Symbol)>;

/// What each side has that the other lacks, or `None` if the method does not apply. The words need
/// not be the shortest. Both grammars are trimmed.
pub fn compare(sides: [&Cfg; 2], budget: &mut Budget) -> Limited<Option<[Gap; 2]>> {
    let [left, right] = sides;
    let letters: BTreeSet<Symbol> = left.terminals().chain(right.terminals()).collect();
    let letters = Vec::from_iter(letters);
    if letters.len() > MOST_LETTERS {
        return Ok(None);
    }
    let mut order = precedence(left, budget)?;
    order.extend(precedence(right, budget)?);
    let goes_both_ways = |&(first, second): &(Symbol, Symbol)| order.contains(&(second, first));
    if order.iter().any(goes_both_ways) {
        return Ok(None);
    }
    let left = counts_in_binary(left, &letters, budget)?;
    let right = counts_in_binary(right, &letters, budget)?;
    let gaps = differences(&left, &right, budget).map(|gap| match gap {
        Gap::Word(digits) if digits.len() > MOST_DIGITS => Gap::Unknown,
        Gap::Word(digits) => Gap::Word(spell(decode(&digits), &letters, &order)),
        Gap::Empty | Gap::Unknown => gap,
    });
    Ok(Some(gaps))
}

/// Two letters of a word part ways at some rule of its parse tree, where they come from different
/// items. So it is enough to know which letters each variable can derive, a least fixed point.
fn precedence(grammar: &Cfg, budget: &mut Budget) -> Limited<Precedence> {
    let mut letters_of = vec![BTreeSet::new(); grammar.variables];
    let mut order = Precedence::new();
    let mut growing = true;
    while growing {
        growing = false;
        budget.spend(Cost::of(grammar.size()) * 64)?;
        for rule in grammar.rules.iter().rev() {
            let mut so_far = BTreeSet::new();
            for &item in &rule.body {
                let letters = match item {
                    Item::Terminal(symbol) => BTreeSet::from([symbol]),
                    Item::Variable(variable) => letters_of[variable].clone(),
                };
                for &earlier in &so_far {
                    let others = letters.iter().filter(|&&later| later != earlier);
                    order.extend(others.map(|&later| (earlier, later)));
                }
                so_far.extend(letters);
            }
            growing |= !so_far.is_subset(&letters_of[rule.head]);
            letters_of[rule.head].extend(so_far);
        }
    }
    Ok(order)
}

/// The grammar's counts as a regular language. All counts are read together, lowest bits first: one
/// *digit* is a symbol that holds a bit for each letter.
fn counts_in_binary(grammar: &Cfg, letters: &[Symbol], budget: &mut Budget) -> Limited<Regular> {
    let image = parikh::image(grammar, letters, budget)?;
    let mut nfa = Nfa::new(1 << letters.len());
    for part in image.parts() {
        add_adder(&mut nfa, part, budget)?;
    }
    Ok(Regular::from_nfa(nfa))
}

/// Adds an automaton that works out `base + k₁·period₁ + k₂·period₂ + …` as on paper. A state is
/// the carry, which starts as the base. Each step guesses the next bit of every k, and reads the
/// digit that results. The sum is complete when nothing is carried.
fn add_adder(nfa: &mut Nfa, part: &Linear, budget: &mut Budget) -> Limited<()> {
    let sums = subset_sums(&part.periods, budget)?;
    let start = nfa.add_state(part.base == ZERO);
    nfa.starts.push(start);
    let mut states = FxHashMap::from_iter([(part.base, start)]);
    let mut pending = vec![part.base];
    while let Some(carry) = pending.pop() {
        budget.spend(Cost::of(sums.len()) * 32)?;
        let from = states[&carry];
        for &sum in &sums {
            let total = plus(sum, carry);
            let next_carry = total.map(|count| count / 2);
            let to = *states.entry(next_carry).or_insert_with(|| {
                pending.push(next_carry);
                nfa.add_state(next_carry == ZERO)
            });
            nfa.add_arrow(from, Some(lowest_digit(total)), to);
        }
    }
    Ok(())
}

/// The sums that take each period once or not at all.
fn subset_sums(periods: &[Counts], budget: &mut Budget) -> Limited<BTreeSet<Counts>> {
    let mut sums = BTreeSet::from([ZERO]);
    for &period in periods {
        budget.spend(Cost::of(sums.len()) * 32)?;
        let with_period: Vec<Counts> = sums.iter().map(|&sum| plus(sum, period)).collect();
        sums.extend(with_period);
    }
    Ok(sums)
}

fn lowest_digit(counts: Counts) -> Symbol {
    let mut bits = 0;
    for (letter, count) in counts.into_iter().enumerate() {
        bits |= (count as usize % 2) << letter;
    }
    Symbol::new(bits)
}

/// The counts that these digits, lowest first, stand for.
fn decode(digits: &[Symbol]) -> Counts {
    let mut counts = ZERO;
    for digit in digits.iter().rev() {
        for (letter, count) in counts.iter_mut().enumerate() {
            let bit = (digit.index() >> letter) & 1;
            *count = 2 * *count + bit as u32;
        }
    }
    counts
}

/// The one word that has these counts and keeps to the order.
fn spell(counts: Counts, letters: &[Symbol], order: &Precedence) -> Word {
    let mut word = Word::new();
    let mut present = Vec::new();
    for (&letter, count) in letters.iter().zip(counts) {
        if count > 0 {
            present.push(letter);
            word.resize(word.len() + count as usize, letter);
        }
    }
    // Only letters that share a word are sure to be ordered, so absent ones are not counted.
    word.sort_by_cached_key(|&letter| {
        let precedes = |&&other: &&Symbol| order.contains(&(other, letter));
        present.iter().filter(precedes).count()
    });
    word
}
