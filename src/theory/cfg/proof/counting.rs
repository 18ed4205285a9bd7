//! Languages inside a*b*c*…, where a word is fixed by how often each symbol occurs.
//!
//! The counts form a semilinear set (Parikh), found by Newton's method, which over commuting symbols is exact after
//! as many rounds as there are variables (Esparza, Kiefer and Luttenberger). Written in binary, such a set is a
//! regular language, so the product search compares two of them exactly.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::theory::description::any;
use crate::theory::regular::product::differences;
use crate::theory::{Budget, Cfg, Gap, Item, Limited, Nfa, OverBudget, Regular, Symbol, Word};

const MOST_SYMBOLS: usize = 5;
/// Bounds the depth of [`generates`], and keeps sums from overflowing.
const LARGEST_COUNT: u32 = 2_000;

type Counts = [u32; MOST_SYMBOLS];
const ZERO: Counts = [0; MOST_SYMBOLS];

/// `base` plus any sum of `periods`, which are not zero.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Linear {
    base: Counts,
    periods: Vec<Counts>,
}

type Semilinear = Vec<Linear>;

fn point(base: Counts) -> Semilinear {
    vec![Linear {
        base,
        periods: Vec::new(),
    }]
}

fn plus(a: Counts, b: Counts) -> Counts {
    std::array::from_fn(|index| a[index] + b[index])
}

fn minus(a: Counts, b: Counts) -> Option<Counts> {
    a.iter()
        .zip(&b)
        .all(|(a, b)| a >= b)
        .then(|| std::array::from_fn(|index| a[index] - b[index]))
}

fn generates(periods: &[Counts], goal: Counts, budget: &mut Budget) -> Limited<bool> {
    budget.spend(4)?;
    let Some((&first, rest)) = periods.split_first() else {
        return Ok(goal == ZERO);
    };
    any(
        std::iter::successors(Some(goal), |&left| minus(left, first)),
        |left| generates(rest, left, budget),
    )
}

impl Linear {
    /// A sufficient test only.
    fn covers(&self, other: &Linear, budget: &mut Budget) -> Limited<bool> {
        budget.spend(2)?;
        let Some(offset) = minus(other.base, self.base) else {
            return Ok(false);
        };
        Ok(!any(other.periods.iter().chain([&offset]), |&goal| {
            Ok(!generates(&self.periods, goal, budget)?)
        })?)
    }
}

/// The same set, without the periods and parts that others make needless.
fn pruned(mut parts: Semilinear, budget: &mut Budget) -> Limited<Semilinear> {
    for part in &mut parts {
        budget.spend(32 + 8 * part.periods.len())?;
        if part.base.iter().any(|&count| count > LARGEST_COUNT) {
            return Err(OverBudget);
        }
        part.periods
            .sort_by_key(|period| (period.iter().sum::<u32>(), *period));
        for period in std::mem::take(&mut part.periods) {
            if !generates(&part.periods, period, budget)? {
                part.periods.push(period);
            }
        }
    }
    parts.sort_by_key(|part| (part.base, usize::MAX - part.periods.len()));
    let mut kept = Semilinear::new();
    for part in parts {
        if !any(&kept, |other| other.covers(&part, budget))? {
            kept.push(part);
        }
    }
    Ok(kept)
}

fn product(left: &Semilinear, right: &Semilinear, budget: &mut Budget) -> Limited<Semilinear> {
    budget.spend(4 + 32 * left.len() * right.len())?;
    let sum = |a: &Linear, b: &Linear| Linear {
        base: plus(a.base, b.base),
        periods: [&a.periods[..], &b.periods].concat(),
    };
    pruned(
        left.iter()
            .flat_map(|a| right.iter().map(move |b| sum(a, b)))
            .collect(),
        budget,
    )
}

fn add(sum: &mut Semilinear, extra: Semilinear, budget: &mut Budget) -> Limited<()> {
    *sum = pruned([std::mem::take(sum), extra].concat(), budget)?;
    Ok(())
}

fn star(set: &Semilinear, budget: &mut Budget) -> Limited<Semilinear> {
    set.iter().try_fold(point(ZERO), |result, part| {
        let periods = part
            .periods
            .iter()
            .copied()
            .chain([part.base])
            .filter(|&period| period != ZERO)
            .collect();
        let base = if part.periods.is_empty() {
            ZERO
        } else {
            part.base
        };
        product(
            &result,
            &[point(ZERO), vec![Linear { base, periods }]].concat(),
            budget,
        )
    })
}

fn parikh_image(grammar: &Cfg, letters: &[Symbol], budget: &mut Budget) -> Limited<Semilinear> {
    let count = grammar.variables;
    let mut known = vec![Semilinear::new(); count];
    // The first round, from nothing, is the starting point of the theorem.
    for _ in 0..=count {
        budget.spend(count.saturating_pow(3))?;
        // Row `head` holds a coefficient for each variable, and last a constant.
        let mut rows = vec![vec![Semilinear::new(); count + 1]; count];
        for rule in &grammar.rules {
            let variables: Vec<_> = rule.variables().collect();
            let occurrences = |at| {
                rule.body
                    .iter()
                    .filter(|item| item.terminal() == letters.get(at).copied())
                    .count()
            };
            let own = point(std::array::from_fn(|at| {
                if at < letters.len() {
                    occurrences(at) as u32
                } else {
                    0
                }
            }));
            for kept in 0..=variables.len() {
                let mut others = variables.iter().enumerate().filter(|(at, _)| *at != kept);
                let term = others.try_fold(own.clone(), |term, (_, &other)| {
                    product(&term, &known[other], budget)
                })?;
                add(
                    &mut rows[rule.head][variables.get(kept).copied().unwrap_or(count)],
                    term,
                    budget,
                )?;
            }
        }
        for pivot in (0..count).rev() {
            let around = star(&std::mem::take(&mut rows[pivot][pivot]), budget)?;
            let solved = rows[pivot]
                .iter()
                .map(|cell| product(&around, cell, budget))
                .collect::<Limited<Vec<_>>>()?;
            for row in &mut rows {
                let factor = std::mem::take(&mut row[pivot]);
                for (cell, extra) in row.iter_mut().zip(&solved).filter(|_| !factor.is_empty()) {
                    add(cell, product(&factor, extra, budget)?, budget)?;
                }
            }
            rows[pivot] = solved;
        }
        let solved: Vec<_> = rows.into_iter().filter_map(|mut row| row.pop()).collect();
        if std::mem::replace(&mut known, solved) == known {
            break;
        }
    }
    Ok(known.swap_remove(0))
}

/// Reads the counts together, lowest bits first. A state is the carry, and each step picks a bit for every period.
fn in_binary(set: &Semilinear, letters: usize, budget: &mut Budget) -> Limited<Regular> {
    let mut nfa = Nfa::new(1 << letters);
    for part in set {
        let mut sums = BTreeSet::from([ZERO]);
        for &period in &part.periods {
            budget.spend(32 * sums.len())?;
            sums.extend(sums.clone().into_iter().map(|sum| plus(sum, period)));
        }
        let start = nfa.add_state(part.base == ZERO);
        nfa.starts.push(start);
        let (mut states, mut pending) = (
            FxHashMap::from_iter([(part.base, start)]),
            vec![(part.base, start)],
        );
        while let Some((carry, from)) = pending.pop() {
            budget.spend(32 * sums.len())?;
            for total in sums.iter().map(|&sum| plus(sum, carry)) {
                let bits = total
                    .iter()
                    .enumerate()
                    .map(|(at, count)| (*count as usize % 2) << at)
                    .sum();
                let to = *states
                    .entry(total.map(|count| count / 2))
                    .or_insert_with_key(|&carry| {
                        let state = nfa.add_state(carry == ZERO);
                        pending.push((carry, state));
                        state
                    });
                nfa.add_arrow(from, Some(Symbol::new(bits)), to);
            }
        }
    }
    Ok(Regular::from_nfa(nfa))
}

/// The pairs of different symbols that some word has in that order. The grammar is trimmed.
fn orders(grammar: &Cfg, budget: &mut Budget) -> Limited<BTreeSet<(Symbol, Symbol)>> {
    let mut within = vec![BTreeSet::new(); grammar.variables];
    let mut pairs = BTreeSet::new();
    let mut growing = true;
    while std::mem::take(&mut growing) {
        budget.spend(64 * grammar.size())?;
        for rule in grammar.rules.iter().rev() {
            let mut before = BTreeSet::new();
            for &item in &rule.body {
                let own = match item {
                    Item::Terminal(symbol) => BTreeSet::from([symbol]),
                    Item::Variable(variable) => within[variable].clone(),
                };
                pairs.extend(
                    before
                        .iter()
                        .flat_map(|&a| own.iter().map(move |&b| (a, b)))
                        .filter(|(a, b)| a != b),
                );
                before.extend(own);
            }
            growing |= !before.is_subset(&within[rule.head]);
            within[rule.head].extend(before);
        }
    }
    Ok(pairs)
}

/// What each side has that the other lacks; the words need not be the shortest. Both grammars are trimmed.
pub fn compare(sides: [&Cfg; 2], budget: &mut Budget) -> Limited<Option<[Gap; 2]>> {
    let items = sides
        .iter()
        .flat_map(|side| &side.rules)
        .flat_map(|rule| &rule.body);
    let letters = Vec::from_iter(
        items
            .filter_map(|item| item.terminal())
            .collect::<BTreeSet<_>>(),
    );
    if letters.len() > MOST_SYMBOLS {
        return Ok(None);
    }
    let pairs = &orders(sides[0], budget)? | &orders(sides[1], budget)?;
    if pairs.iter().any(|&(a, b)| pairs.contains(&(b, a))) {
        return Ok(None);
    }
    let mut encode = |side| {
        in_binary(
            &parikh_image(side, &letters, budget)?,
            letters.len(),
            budget,
        )
    };
    let (left, right) = (encode(sides[0])?, encode(sides[1])?);
    Ok(Some(differences(&left, &right, budget).map(
        |gap| match gap {
            Gap::Word(digits) if digits.len() <= 16 => {
                let count = |at: usize| {
                    digits
                        .iter()
                        .rev()
                        .fold(0, |count, bits| 2 * count + (bits.index() >> at & 1))
                };
                let mut present: Vec<_> = (0..letters.len()).filter(|&at| count(at) > 0).collect();
                let all = present.clone();
                present.sort_by_key(|&at| {
                    all.iter()
                        .filter(|&&other| pairs.contains(&(letters[other], letters[at])))
                        .count()
                });
                Gap::Word(
                    present
                        .into_iter()
                        .flat_map(|at| vec![letters[at]; count(at)])
                        .collect::<Word>(),
                )
            }
            Gap::Word(_) => Gap::Unknown,
            other => other,
        },
    )))
}
