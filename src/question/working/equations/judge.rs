//! Marking equations. Each variable has two parts: its equation and its solution.
//!
//! The first right side written for a variable is its equation, and the last one without variables
//! is its solution. The steps between earn nothing, but each must be true of the real solutions. A
//! wrong step or solution is carried if the student's solutions satisfy the student's equation.

use super::layout::Chain;
use crate::code::Code;
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::credit::parts::{Marks, STEPS_A_REGEX_NODE, difference};
use crate::question::reading::Placed;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Limited, Regex};

/// The true equations and solutions. Each list has an item for each variable.
pub struct System<'a> {
    pub names: &'a [String],
    pub equations: &'a [Regex],
    pub solutions: &'a [Regex],
    /// The terminals, and then the variables.
    pub alphabet: &'a Alphabet,
    pub terminals: usize,
}

impl System<'_> {
    pub fn judge(&self, chains: &[Chain], budget: &mut Budget) -> Limited<Marks> {
        // The student's solutions, with the true one where none was given.
        let mut believed = self.solutions.to_vec();
        for (variable, chain) in chains.iter().enumerate() {
            if let Some(solution) = self.solution_in(chain) {
                believed[variable] = solution.value.clone();
            }
        }

        let mut marks = Marks::default();
        for (variable, chain) in chains.iter().enumerate() {
            self.judge_equation(variable, chain, &mut marks, budget)?;
            self.judge_steps(variable, chain, &believed, &mut marks, budget)?;
            self.judge_solution(variable, chain, &believed, &mut marks, budget)?;
        }
        Ok(marks)
    }

    fn judge_equation(
        &self,
        variable: usize,
        chain: &Chain,
        marks: &mut Marks,
        budget: &mut Budget,
    ) -> Limited<()> {
        let Some(equation) = self.equation_in(chain, variable) else {
            let name = quoted(&self.names[variable]);
            marks.missing(format!("the equation for {name} is missing"));
            return Ok(());
        };
        let wanted = &self.equations[variable];
        let how = difference(&equation.value, wanted, self.alphabet, budget)?;
        let what = "the right side of the equation";
        marks.part(how.map(|how| self.slip(what, variable, &how, equation)));
        Ok(())
    }

    fn judge_steps(
        &self,
        variable: usize,
        chain: &Chain,
        believed: &[Regex],
        marks: &mut Marks,
        budget: &mut Budget,
    ) -> Limited<()> {
        for step in chain.iter().skip(1) {
            if self.is_solved(&step.value) {
                continue;
            }
            let Some(how) = self.objection(variable, &step.value, self.solutions, budget)? else {
                continue;
            };
            let slip = self.slip("this step", variable, &how, step);
            marks.part_or_carried(Some(slip), || {
                let objection = self.objection(variable, &step.value, believed, budget)?;
                Ok(objection.is_none() && self.is_consistent(variable, chain, believed, budget)?)
            })?;
        }
        Ok(())
    }

    fn judge_solution(
        &self,
        variable: usize,
        chain: &Chain,
        believed: &[Regex],
        marks: &mut Marks,
        budget: &mut Budget,
    ) -> Limited<()> {
        let Some(solution) = self.solution_in(chain) else {
            let name = quoted(&self.names[variable]);
            marks.missing(format!("the solution for {name} is missing"));
            return Ok(());
        };
        let wanted = &self.solutions[variable];
        let how = difference(&solution.value, wanted, self.alphabet, budget)?;
        let slip = how.map(|how| self.slip("the solution", variable, &how, solution));
        marks.part_or_carried(slip, || {
            self.is_consistent(variable, chain, believed, budget)
        })
    }

    /// A lone right side without variables is only a solution, unless the true equation has none.
    fn equation_in<'c>(&self, chain: &'c Chain, variable: usize) -> Option<&'c Placed<Regex>> {
        if let [only] = &chain[..]
            && self.is_solved(&only.value)
            && !self.is_solved(&self.equations[variable])
        {
            return None;
        }
        chain.first()
    }

    fn solution_in<'c>(&self, chain: &'c Chain) -> Option<&'c Placed<Regex>> {
        chain.iter().rfind(|side| self.is_solved(&side.value))
    }

    /// Whether it has no variables.
    fn is_solved(&self, side: &Regex) -> bool {
        let symbols = side.leaves();
        symbols.iter().all(|symbol| symbol.index() < self.terminals)
    }

    /// Whether the student's solutions satisfy the student's equation for this variable.
    fn is_consistent(
        &self,
        variable: usize,
        chain: &Chain,
        believed: &[Regex],
        budget: &mut Budget,
    ) -> Limited<bool> {
        let Some(equation) = self.equation_in(chain, variable) else {
            return Ok(false);
        };
        let objection = self.objection(variable, &equation.value, believed, budget)?;
        Ok(objection.is_none())
    }

    /// How `variable = side` fails when the variables have these values, if it does.
    fn objection(
        &self,
        variable: usize,
        side: &Regex,
        values: &[Regex],
        budget: &mut Budget,
    ) -> Limited<Option<String>> {
        // Substituting multiplies sizes, so it is paid for first.
        let largest = values.iter().map(Regex::size).max().unwrap_or(0);
        budget.spend(Cost::of(side.size()) * largest * STEPS_A_REGEX_NODE)?;
        let value = side.substitute(&|symbol| match symbol.index().checked_sub(self.terminals) {
            Some(other) => values[other].clone(),
            None => Regex::Symbol(symbol),
        });
        difference(&value, &values[variable], self.alphabet, budget)
    }

    fn slip(&self, what: &str, variable: usize, how: &str, side: &Placed<Regex>) -> Message {
        let text = format!("{what} for {} {how}", quoted(&self.names[variable]));
        Message::evidence(Code::WrongCell, text).at(side.span.clone())
    }
}
