//! The cheapest way to give each mark a place of its own, and whether another way comes close.
//!
//! The assignment is found by the Hungarian method (Kuhn, 1955). Any other differs from it by
//! cycles of marks that take one another's places, so the cheapest cycles show the near ties.

/// Costs are rounded to this many steps a unit, so that sums are exact.
const STEPS: f64 = 1_000.0;

pub struct Rules {
    /// From this cost on, a mark is better left without a place.
    pub reach: f64,
    /// An assignment that costs less than this more than the best is a near tie.
    pub margin: f64,
}

pub struct Matching {
    /// For each mark.
    pub places: Vec<Option<usize>>,
    /// A mark whose place could nearly as well be another.
    pub tie: Option<usize>,
}

/// `cost` takes a mark and a place. Two marks that are `alike` may change places with no harm.
pub fn best(
    marks: usize,
    places: usize,
    rules: &Rules,
    cost: impl Fn(usize, usize) -> f64,
    alike: impl Fn(usize, usize) -> bool,
) -> Matching {
    // The table is made square with marks and places that are out of everything's reach.
    let size = marks.max(places);
    let unplaced = (rules.reach * STEPS) as i64;
    let mut costs = vec![vec![unplaced; size]; size];
    for (mark, row) in costs.iter_mut().enumerate().take(marks) {
        for (place, cell) in row.iter_mut().enumerate().take(places) {
            // `min` passes over a NaN.
            *cell = (cost(mark, place).min(rules.reach).max(0.0) * STEPS) as i64;
        }
    }
    let place_of = assignment(&costs);
    let fits = |mark: usize, place: usize| costs[mark][place] < unplaced;

    let extra =
        |mark: usize, other: usize| costs[mark][place_of[other]] - costs[mark][place_of[mark]];
    let chains = cheapest_chains(size, extra);
    let margin = (rules.margin * STEPS) as i64;
    let mut pairs = (0..size).flat_map(|mark| (0..size).map(move |other| (mark, other)));
    let tie = pairs.find_map(|(mark, other)| {
        let place = place_of[other];
        let affected = match (fits(mark, place), fits(other, place)) {
            (true, true) if mark == other || alike(mark, other) => return None,
            (false, false) => return None,
            (true, _) => mark,
            (false, true) => other,
        };
        (extra(mark, other) + chains[other][mark] < margin).then_some(affected)
    });
    let place = |mark: usize| fits(mark, place_of[mark]).then_some(place_of[mark]);
    Matching {
        places: (0..marks).map(place).collect(),
        tie,
    }
}

/// The column of each row of a square table, for the least sum.
fn assignment(costs: &[Vec<i64>]) -> Vec<usize> {
    let size = costs.len();
    // The extra column is where each new row waits.
    let waiting = size;
    let mut row_in: Vec<Option<usize>> = vec![None; size + 1];
    let mut row_prices = vec![0; size];
    let mut column_prices = vec![0; size + 1];
    for new_row in 0..size {
        row_in[waiting] = Some(new_row);
        let mut slack = vec![i64::MAX; size + 1];
        let mut reached_from = vec![waiting; size + 1];
        let mut is_reached = vec![false; size + 1];
        let mut column = waiting;
        while let Some(row) = row_in[column] {
            is_reached[column] = true;
            let mut next = waiting;
            for other in (0..size).filter(|&other| !is_reached[other]) {
                let reduced = costs[row][other] - row_prices[row] - column_prices[other];
                if reduced < slack[other] {
                    slack[other] = reduced;
                    reached_from[other] = column;
                }
                if slack[other] < slack[next] {
                    next = other;
                }
            }
            let step = slack[next];
            for other in 0..=size {
                if is_reached[other]
                    && let Some(row) = row_in[other]
                {
                    row_prices[row] += step;
                    column_prices[other] -= step;
                } else {
                    slack[other] -= step;
                }
            }
            column = next;
        }
        while column != waiting {
            row_in[column] = row_in[reached_from[column]];
            column = reached_from[column];
        }
    }
    let mut column_of = vec![0; size];
    for (column, row) in row_in[..size].iter().enumerate() {
        if let Some(row) = *row {
            column_of[row] = column;
        }
    }
    column_of
}

/// The least sum of steps from each item to each other (Floyd and Warshall). No cycle is negative.
fn cheapest_chains(size: usize, step: impl Fn(usize, usize) -> i64) -> Vec<Vec<i64>> {
    let steps_from = |from| (0..size).map(|to| step(from, to)).collect();
    let mut chains: Vec<Vec<i64>> = (0..size).map(steps_from).collect();
    for via in 0..size {
        let onward = chains[via].clone();
        for row in &mut chains {
            let so_far = row[via];
            for (cell, rest) in row.iter_mut().zip(&onward) {
                *cell = (*cell).min(so_far + rest);
            }
        }
    }
    chains
}
