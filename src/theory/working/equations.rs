//! A right-linear grammar as regular equations, solved by Arden's rule: X = AX + B gives X = A*B.

use crate::theory::regular::simplify::{concat, star, union};
use crate::theory::{Budget, Cfg, Item, Limited, Regex, Symbol};

/// The right side `A₀X₀ + A₁X₁ + … + B`.
#[derive(Clone, Debug)]
pub struct Equation {
    coefficients: Vec<Regex>,
    constant: Regex,
}

impl Equation {
    /// As one regex, in which variable `n` is the symbol numbered `symbols + n`.
    pub fn to_regex(&self, symbols: usize) -> Regex {
        let terms = self.coefficients.iter().enumerate();
        let terms = terms
            .map(|(n, factor)| concat([factor.clone(), Regex::Symbol(Symbol::new(symbols + n))]));
        Regex::choice(
            terms
                .chain([self.constant.clone()])
                .filter(|term| *term != Regex::Empty)
                .collect(),
        )
    }

    fn size(&self) -> usize {
        self.coefficients
            .iter()
            .chain([&self.constant])
            .map(Regex::size)
            .sum()
    }

    /// Adds `factor` times `other`.
    fn add(&mut self, factor: &Regex, other: &Equation) {
        let own = self.coefficients.iter_mut().chain([&mut self.constant]);
        for (own, extra) in own.zip(other.coefficients.iter().chain([&other.constant])) {
            *own = union([own.clone(), concat([factor.clone(), extra.clone()])]);
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Arden,
    Substitute(usize),
}

pub struct Step {
    pub variable: usize,
    pub reason: Reason,
    pub result: Equation,
}

pub struct Solved {
    pub equations: Vec<Equation>,
    pub steps: Vec<Step>,
    pub solutions: Vec<Regex>,
}

/// `grammar` is right-linear.
pub fn solve(grammar: &Cfg, budget: &mut Budget) -> Limited<Solved> {
    let count = grammar.variables;
    budget.spend(count.saturating_mul(count).saturating_mul(16))?;
    let zero = Equation {
        coefficients: vec![Regex::Empty; count],
        constant: Regex::Empty,
    };
    let mut system = vec![zero.clone(); count];
    for rule in &grammar.rules {
        let word: Vec<_> = rule
            .body
            .iter()
            .filter_map(|item| item.terminal())
            .collect();
        let slot = match rule.body.last() {
            Some(&Item::Variable(last)) => &mut system[rule.head].coefficients[last],
            _ => &mut system[rule.head].constant,
        };
        budget.spend(24 * (slot.size() + word.len()))?;
        *slot = union([slot.clone(), Regex::word(&word)]);
    }
    let equations = system.clone();
    let mut steps = Vec::new();
    // Eliminate from the last variable to the first, then substitute the solutions back down.
    let upwards = (0..count).rev().map(|variable| (variable, 0..variable));
    for (variable, users) in
        upwards.chain((0..count).map(|variable| (variable, variable + 1..count)))
    {
        let around = std::mem::replace(&mut system[variable].coefficients[variable], Regex::Empty);
        if around != Regex::Empty {
            let rest = std::mem::replace(&mut system[variable], zero.clone());
            budget.spend(24 * (rest.size() + count * around.size()))?;
            system[variable].add(&star(around), &rest);
            steps.push(Step {
                variable,
                reason: Reason::Arden,
                result: system[variable].clone(),
            });
        }
        let known = system[variable].clone();
        for user in users {
            let factor = std::mem::replace(&mut system[user].coefficients[variable], Regex::Empty);
            if factor != Regex::Empty {
                budget.spend(24 * (system[user].size() + known.size() + count * factor.size()))?;
                system[user].add(&factor, &known);
                steps.push(Step {
                    variable: user,
                    reason: Reason::Substitute(variable),
                    result: system[user].clone(),
                });
            }
        }
    }
    Ok(Solved {
        equations,
        steps,
        solutions: system
            .into_iter()
            .map(|equation| equation.constant)
            .collect(),
    })
}
