//! A grammar's Parikh image: for each of its words, how often each letter occurs.
//!
//! The rules are read as polynomial equations over semilinear sets, whose least solution is the
//! image. Newton's method finds it. A round replaces each equation by a linear one, using what is
//! known so far, and solves those by Gaussian elimination, with cubically many operations on sets.
//!
//! # Why it is exact
//!
//! No round exceeds the least solution, since it only applies rules to counts that are derived. If
//! a round changes nothing, what is known is closed under the rules, and so is that solution.
//! Otherwise the rounds stop by a theorem: where products commute, as here, Newton's method is
//! exact after as many rounds as there are variables (Esparza, Kiefer and Luttenberger, "Newtonian
//! program analysis", 2010).

use std::mem;

pub use super::semilinear::MOST_LETTERS;
use super::semilinear::{Counts, Semilinear, ZERO};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Cfg, Limited, Rule, Symbol};

/// The image of the start variable. `letters` has every terminal that the grammar uses, and gives
/// the order of the counts.
pub fn image(grammar: &Cfg, letters: &[Symbol], budget: &mut Budget) -> Limited<Semilinear> {
    let variables = grammar.variables;
    let mut known = vec![Semilinear::default(); variables];
    // One round more than the theorem's: the first, from nothing, gives its starting point.
    for _ in 0..=variables {
        budget.spend(Cost::of(variables) * variables * variables)?;
        let equations = linearised(grammar, letters, &known, budget)?;
        let solved = solve(equations, budget)?;
        if solved == known {
            break;
        }
        known = solved;
    }
    Ok(known.swap_remove(Cfg::START))
}

/// The right-hand side of a variable's equation: `c₀·X₀ ∪ c₁·X₁ ∪ … ∪ constant`.
#[derive(Clone)]
struct Equation {
    coefficients: Vec<Semilinear>,
    constant: Semilinear,
}

/// Each rule gives a term for each of its variables, in which the others stand for what is known of
/// them, and a constant term in which they all do.
fn linearised(
    grammar: &Cfg,
    letters: &[Symbol],
    known: &[Semilinear],
    budget: &mut Budget,
) -> Limited<Vec<Equation>> {
    let empty = Equation {
        coefficients: vec![Semilinear::default(); grammar.variables],
        constant: Semilinear::default(),
    };
    let mut equations = vec![empty; grammar.variables];
    for rule in &grammar.rules {
        let equation = &mut equations[rule.head];
        let terminals = count_terminals(rule, letters);
        let variables: Vec<usize> = rule.variables().collect();
        for (place, &kept) in variables.iter().enumerate() {
            let others = variables[..place].iter().chain(&variables[place + 1..]);
            let coefficient = term(terminals, others, known, budget)?;
            equation.coefficients[kept].include(coefficient, budget)?;
        }
        let constant = term(terminals, &variables, known, budget)?;
        equation.constant.include(constant, budget)?;
    }
    Ok(equations)
}

fn count_terminals(rule: &Rule, letters: &[Symbol]) -> Counts {
    let mut counts = ZERO;
    for (count, &letter) in counts.iter_mut().zip(letters) {
        *count = rule.terminals().filter(|&symbol| symbol == letter).count() as u32;
    }
    counts
}

/// The product of some terminals and of what is known of some variables.
fn term<'a>(
    terminals: Counts,
    variables: impl IntoIterator<Item = &'a usize>,
    known: &[Semilinear],
    budget: &mut Budget,
) -> Limited<Semilinear> {
    let mut term = Semilinear::point(terminals);
    for &variable in variables {
        term = term.product(&known[variable], budget)?;
    }
    Ok(term)
}

/// The least solution. Each variable in turn is removed from every equation, leaving constants.
fn solve(mut equations: Vec<Equation>, budget: &mut Budget) -> Limited<Vec<Semilinear>> {
    for pivot in (0..equations.len()).rev() {
        equations[pivot].remove_recursion(pivot, budget)?;
        let solved = equations[pivot].clone();
        for equation in &mut equations {
            equation.substitute(pivot, &solved, budget)?;
        }
    }
    let constants = equations.into_iter().map(|equation| equation.constant);
    Ok(constants.collect())
}

impl Equation {
    /// Arden's rule, for the equation of `variable`: `X = aX ∪ b` becomes `X = a*b`.
    fn remove_recursion(&mut self, variable: usize, budget: &mut Budget) -> Limited<()> {
        let repeated = mem::take(&mut self.coefficients[variable]).star(budget)?;
        for set in self.sets_mut() {
            *set = repeated.product(set, budget)?;
        }
        Ok(())
    }

    /// Puts `value`, which does not mention the variable, in its place.
    fn substitute(&mut self, variable: usize, value: &Self, budget: &mut Budget) -> Limited<()> {
        let factor = mem::take(&mut self.coefficients[variable]);
        if factor.is_empty() {
            return Ok(());
        }
        for (set, extra) in self.sets_mut().zip(value.sets()) {
            set.include(factor.product(extra, budget)?, budget)?;
        }
        Ok(())
    }

    fn sets(&self) -> impl Iterator<Item = &Semilinear> {
        self.coefficients.iter().chain([&self.constant])
    }

    fn sets_mut(&mut self) -> impl Iterator<Item = &mut Semilinear> {
        self.coefficients.iter_mut().chain([&mut self.constant])
    }
}
