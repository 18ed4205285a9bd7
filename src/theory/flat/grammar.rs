//! A grammar for a bounded set.
//!
//! Such a set is context-free just if it is a union of cones whose periods each touch at most two
//! bases, and never cross (Ginsburg, 1966). Cones are grown greedily round the smallest counts that
//! are not covered yet. Each is proved to lie inside the set, and their union to cover it.

use super::{Bounded, Cone, sums};
use crate::theory::arithmetic::{Solutions, Unknown, Unknowns};
use crate::theory::{Budget, Cfg, Item, Limited, Word};

const MOST_CONES: usize = 12;
const LONGEST_STEP: i64 = 6;
/// A larger count makes too long a rule.
const LARGEST_COUNT: usize = 200;

impl Bounded {
    /// `None` if none was found.
    pub fn to_cfg(&self, symbols: usize, budget: &mut Budget) -> Limited<Option<Cfg>> {
        let set = self.counts(budget)?;
        let coordinates = Vec::from_iter((0..self.word.bases.len()).map(Unknown));
        let mut uncovered = set.clone();
        let mut cones: Vec<(Cone, Solutions)> = Vec::new();
        while let Some(seed) = uncovered.small(&coordinates)? {
            if cones.len() == MOST_CONES || seed.iter().any(|&count| count > LARGEST_COUNT) {
                return Ok(None);
            }
            let cone = grown(&seed, &set, budget)?;
            let points = points_of(&cone, budget)?;
            uncovered = uncovered.combined(&points, only_first, budget)?;
            let mut kept = Vec::new();
            for (earlier, its_points) in cones {
                if !its_points.combined(&points, only_first, budget)?.is_empty() {
                    kept.push((earlier, its_points));
                }
            }
            cones = kept;
            cones.push((cone, points));
        }
        let mut grammar = Cfg::new(symbols);
        for (cone, _) in &cones {
            let body = stretch(
                cone,
                &self.word.bases,
                0,
                self.word.bases.len(),
                &mut grammar,
            );
            grammar.add_rule(Cfg::START, body);
        }
        Ok(Some(
            without_a_needless_start(grammar).merged(budget)?.trimmed(),
        ))
    }
}

fn only_first(in_first: bool, in_second: bool) -> bool {
    in_first && !in_second
}

fn points_of(cone: &Cone, budget: &mut Budget) -> Limited<Solutions> {
    let mut unknowns = Unknowns::default();
    let point = sums(&unknowns.take(cone.base.len()));
    Solutions::of(&cone.has(&point, &mut unknowns), budget)
}

fn grown(seed: &[usize], set: &Solutions, budget: &mut Budget) -> Limited<Cone> {
    let mut cone = Cone {
        base: seed.iter().map(|&count| count as i64).collect(),
        periods: Vec::new(),
    };
    let mut points = points_of(&cone, budget)?;
    for period in candidates(seed.len()) {
        let is_in = |solutions: &Solutions| {
            solutions.has(|Unknown(base)| seed[base] + period[base] as usize)
        };
        let crosses_one = cone.periods.iter().any(|other| crosses(&period, other));
        if !is_in(set) || is_in(&points) || crosses_one {
            continue;
        }
        let mut wider = cone.clone();
        wider.periods.push(period);
        let wider_points = points_of(&wider, budget)?;
        if wider_points.combined(set, only_first, budget)?.is_empty() {
            (cone, points) = (wider, wider_points);
        }
    }
    // A cone that starts earlier may cover one that was found before.
    for period in cone.periods.clone() {
        loop {
            let mut earlier = cone.clone();
            earlier
                .base
                .iter_mut()
                .zip(&period)
                .for_each(|(count, step)| *count -= step);
            if earlier.base.iter().any(|&count| count < 0)
                || !points_of(&earlier, budget)?
                    .combined(set, only_first, budget)?
                    .is_empty()
            {
                break;
            }
            cone = earlier;
        }
    }
    Ok(cone)
}

/// The periods that touch one base or two, the shortest first.
fn candidates(bases: usize) -> Vec<Vec<i64>> {
    let mut periods = Vec::new();
    for first in 0..bases {
        for step in 1..=LONGEST_STEP {
            let mut period = vec![0; bases];
            period[first] = step;
            for second in first + 1..bases {
                for other_step in 1..=LONGEST_STEP {
                    let mut pair = period.clone();
                    pair[second] = other_step;
                    periods.push(pair);
                }
            }
            periods.push(period);
        }
    }
    periods.sort_by_key(|period| period.iter().sum::<i64>());
    periods
}

/// The first and the last base that a period touches.
fn ends(period: &[i64]) -> (usize, usize) {
    let touches = |step: &i64| *step > 0;
    let first = period.iter().position(touches).unwrap_or(0);
    (first, period.iter().rposition(touches).unwrap_or(0))
}

fn crosses(one: &[i64], other: &[i64]) -> bool {
    let (one, other) = (ends(one), ends(other));
    let (earlier, later) = (one.min(other), one.max(other));
    earlier.0 < later.0 && later.0 < earlier.1 && earlier.1 < later.1
}

/// The form for the bases from `first` up to `end`, and for the periods that lie within them.
///
/// The widest period from the first base goes round all that it spans. Since none crosses it, the
/// other periods lie inside it, or start where it ends. Its last base is shared with those, and that
/// base's fixed count is written only once, inside.
fn stretch(cone: &Cone, bases: &[Word], first: usize, end: usize, grammar: &mut Cfg) -> Vec<Item> {
    if first >= end {
        return Vec::new();
    }
    let copies = |base: usize, count: i64| {
        Vec::from_iter(
            bases[base]
                .repeat(count as usize)
                .into_iter()
                .map(Item::Terminal),
        )
    };
    let spans = cone.periods.iter().map(|period| ends(period));
    let widest = spans.filter(|&(from, to)| from == first && to < end).max();
    let Some((_, last)) = widest else {
        return [
            copies(first, cone.base[first]),
            stretch(cone, bases, first + 1, end, grammar),
        ]
        .concat();
    };

    let (own, others): (Vec<_>, Vec<_>) =
        (cone.periods.iter().cloned()).partition(|period| ends(period) == (first, last));
    let mut rest = Cone {
        base: cone.base.clone(),
        periods: others,
    };
    let variable = grammar.add_variable();
    for period in own {
        let closing = if last > first {
            copies(last, period[last])
        } else {
            Vec::new()
        };
        grammar.add_rule(
            variable,
            [
                copies(first, period[first]),
                vec![Item::Variable(variable)],
                closing,
            ]
            .concat(),
        );
    }
    let inside = stretch(&rest, bases, first, last + 1, grammar);
    grammar.add_rule(variable, inside);

    rest.base[last] = 0;
    rest.periods.retain(|period| ends(period).1 > last);
    [
        vec![Item::Variable(variable)],
        stretch(&rest, bases, last, end, grammar),
    ]
    .concat()
}

/// `S → A` alone, where nothing uses S, only renames A.
fn without_a_needless_start(mut grammar: Cfg) -> Cfg {
    let starts = Vec::from_iter(grammar.rules.iter().filter(|rule| rule.head == Cfg::START));
    let [only] = starts[..] else {
        return grammar;
    };
    let [Item::Variable(old)] = only.body[..] else {
        return grammar;
    };
    grammar.rules.retain(|rule| rule.head != Cfg::START);
    let renamed = |variable: usize| {
        if variable == old {
            Cfg::START
        } else {
            variable
        }
    };
    for rule in &mut grammar.rules {
        rule.head = renamed(rule.head);
        rule.body
            .iter_mut()
            .for_each(|item| *item = item.renamed(renamed));
    }
    grammar
}
