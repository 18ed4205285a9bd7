//! A right-linear grammar as regular equations, solved by Arden's rule: X = AX + B gives X = A*B.
//!
//! The method is Gaussian elimination, with that rule in place of division. It takes a quadratic
//! number of substitutions, and the regexes can grow exponentially.

use std::mem;

use super::STEPS_A_REGEX_NODE;
use crate::theory::budget::Cost;
use crate::theory::regular::simplify::{concat, star, union};
use crate::theory::{Budget, Cfg, Item, Limited, Regex, Symbol, Word};

/// Charged for storing each coefficient of the system, most of which are ∅.
const STEPS_A_COEFFICIENT: usize = 16;

pub struct Solved {
    /// Each variable's equation, as the grammar gives it.
    pub equations: Vec<Equation>,
    pub steps: Vec<Step>,
    /// Each variable's language.
    pub solutions: Vec<Regex>,
}

/// One line of working, which rewrites the equation of `variable`.
pub struct Step {
    pub variable: usize,
    pub reason: Reason,
    pub result: Equation,
}

#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Arden,
    /// This variable was replaced by its right side.
    Substitute(usize),
}

/// `grammar` is right-linear.
pub fn solve(grammar: &Cfg, budget: &mut Budget) -> Limited<Solved> {
    let count = grammar.variables;
    let equations = equations_of(grammar, budget)?;
    let mut solver = Solver {
        system: equations.clone(),
        steps: Vec::new(),
    };
    // From the last variable to the first, so that each is left depending only on earlier ones.
    for variable in (0..count).rev() {
        solver.apply_arden(variable, budget)?;
        for user in 0..variable {
            solver.substitute(variable, user, budget)?;
        }
    }
    // The first now depends on nothing, and each solution completes the next.
    for variable in 0..count {
        for user in variable + 1..count {
            solver.substitute(variable, user, budget)?;
        }
    }
    let solutions = solver.system.into_iter().map(|equation| equation.constant);
    Ok(Solved {
        equations,
        steps: solver.steps,
        solutions: solutions.collect(),
    })
}

/// A rule `X → wY` adds `w` to the coefficient of `Y`, and `X → w` adds it to the constant.
fn equations_of(grammar: &Cfg, budget: &mut Budget) -> Limited<Vec<Equation>> {
    let count = grammar.variables;
    budget.spend(Cost::of(count) * count * STEPS_A_COEFFICIENT)?;
    let mut system = vec![Equation::zero(count); count];
    for rule in &grammar.rules {
        let terminals = rule.body.iter().filter_map(|item| item.terminal());
        let word = Word::from_iter(terminals);
        let equation = &mut system[rule.head];
        let term = match rule.body.last() {
            Some(&Item::Variable(last)) => &mut equation.coefficients[last],
            Some(Item::Terminal(_)) | None => &mut equation.constant,
        };
        budget.spend((Cost::of(term.size()) + word.len()) * STEPS_A_REGEX_NODE)?;
        *term = union([term.clone(), Regex::word(&word)]);
    }
    Ok(system)
}

/// The equations as they now stand, and the steps that led there.
struct Solver {
    system: Vec<Equation>,
    steps: Vec<Step>,
}

impl Solver {
    /// Rids a variable's equation of that variable, if it has it.
    fn apply_arden(&mut self, variable: usize, budget: &mut Budget) -> Limited<()> {
        let count = self.system.len();
        let equation = &mut self.system[variable];
        let Some(around) = equation.take_coefficient(variable) else {
            return Ok(());
        };
        let size = Cost::of(around.size()) * count + equation.size();
        budget.spend(size * STEPS_A_REGEX_NODE)?;
        let rest = mem::replace(equation, Equation::zero(count));
        equation.add_multiple(&star(around), &rest);
        self.record(variable, Reason::Arden);
        Ok(())
    }

    /// Replaces `variable` by its right side in the equation of `user`, if that has it.
    fn substitute(&mut self, variable: usize, user: usize, budget: &mut Budget) -> Limited<()> {
        let count = self.system.len();
        let Some(factor) = self.system[user].take_coefficient(variable) else {
            return Ok(());
        };
        let known = self.system[variable].clone();
        let size = Cost::of(factor.size()) * count + self.system[user].size() + known.size();
        budget.spend(size * STEPS_A_REGEX_NODE)?;
        self.system[user].add_multiple(&factor, &known);
        self.record(user, Reason::Substitute(variable));
        Ok(())
    }

    fn record(&mut self, variable: usize, reason: Reason) {
        self.steps.push(Step {
            variable,
            reason,
            result: self.system[variable].clone(),
        });
    }
}

/// The right side `A₀X₀ + A₁X₁ + … + B`.
#[derive(Clone, Debug)]
pub struct Equation {
    /// One for each variable; ∅ where the variable does not occur.
    coefficients: Vec<Regex>,
    constant: Regex,
}

impl Equation {
    /// As one regex, in which variable `n` is the symbol numbered `symbols + n`.
    pub fn to_regex(&self, symbols: usize) -> Regex {
        let mut terms = Vec::new();
        for (variable, coefficient) in self.coefficients.iter().enumerate() {
            let stand_in = Regex::Symbol(Symbol::new(symbols + variable));
            terms.push(concat([coefficient.clone(), stand_in]));
        }
        terms.push(self.constant.clone());
        terms.retain(|term| *term != Regex::Empty);
        Regex::choice(terms)
    }

    fn zero(variables: usize) -> Self {
        Self {
            coefficients: vec![Regex::Empty; variables],
            constant: Regex::Empty,
        }
    }

    fn size(&self) -> usize {
        self.coefficients.iter().map(Regex::size).sum::<usize>() + self.constant.size()
    }

    /// Removes a variable's term and returns its coefficient, if the variable occurs.
    fn take_coefficient(&mut self, variable: usize) -> Option<Regex> {
        match mem::replace(&mut self.coefficients[variable], Regex::Empty) {
            Regex::Empty => None,
            coefficient => Some(coefficient),
        }
    }

    /// Adds `factor` times `other`.
    fn add_multiple(&mut self, factor: &Regex, other: &Equation) {
        let add = |term: &mut Regex, extra: &Regex| {
            *term = union([term.clone(), concat([factor.clone(), extra.clone()])]);
        };
        for (coefficient, extra) in self.coefficients.iter_mut().zip(&other.coefficients) {
            add(coefficient, extra);
        }
        add(&mut self.constant, &other.constant);
    }
}
