//! Marking equations. Each equation is a part, and so is each solution that is written. Only the
//! start variable must be solved, or else the whole language given.
//!
//! The first right side written for a variable is its equation, and the last one without variables
//! is its solution. The steps between earn nothing, but each must be true of the real solutions. A
//! wrong step or solution is carried if the student's solutions satisfy the student's equation.

use super::layout::{Chain, Working};
use super::system::System;
use crate::code::Code;
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::credit::parts::{Marks, STEPS_A_REGEX_NODE, difference};
use crate::question::credit::progress::Filling;
use crate::question::reading::Placed;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Limited, Regex};

pub struct Judge<'a> {
    pub system: &'a System,
    /// Of the variables, as the student has them.
    pub names: &'a [String],
    /// The terminals, and then the variables.
    pub alphabet: &'a Alphabet,
    pub terminals: usize,
}

impl Judge<'_> {
    pub fn judge(&self, working: &Working, budget: &mut Budget) -> Limited<Marks> {
        // The student's solutions, with the true one where none was given.
        let mut believed = self.system.solutions.clone();
        for (variable, chain) in working.chains.iter().enumerate() {
            if let Some(solution) = self.solution_in(chain) {
                believed[variable] = solution.value.clone();
            }
        }

        let result = self.solution_in(&working.result);
        let mut marks = Marks::default();
        for (variable, chain) in working.chains.iter().enumerate() {
            // A dead state's variable may be left out altogether.
            let is_wanted = self.system.wanted.contains(&variable);
            if chain.is_empty() && !is_wanted && self.is_dead(variable) {
                continue;
            }
            self.judge_equation(variable, chain, &mut marks, budget)?;
            self.judge_steps(variable, chain, &believed, &mut marks, budget)?;
            if let Some(solution) = self.solution_in(chain) {
                self.judge_solution(variable, chain, solution, &believed, &mut marks, budget)?;
            } else if is_wanted && result.is_none() {
                let name = quoted(&self.names[variable]);
                marks.missing(format!("the solution for {name} is missing"));
            }
        }
        if let Some(result) = result {
            self.judge_result(result, &believed, &mut marks, budget)?;
        }
        Ok(marks)
    }

    fn judge_result(
        &self,
        result: &Placed<Regex>,
        believed: &[Regex],
        marks: &mut Marks,
        budget: &mut Budget,
    ) -> Limited<()> {
        let mut difference_from = |solutions: &[Regex]| {
            let wanted = self.system.wanted.iter();
            let language = Regex::choice(wanted.map(|&index| solutions[index].clone()).collect());
            difference(&result.value, &language, self.alphabet, budget)
        };
        let slip = difference_from(&self.system.solutions)?.map(|how| {
            let text = format!("the final regex {how}");
            Message::evidence(Code::WrongCell, text).at(result.span.clone())
        });
        marks.part_or_carried(slip, || Ok(difference_from(believed)?.is_none()))
    }

    fn is_dead(&self, variable: usize) -> bool {
        self.system.solutions[variable] == Regex::Empty
    }

    /// With ∅ for each variable that has no word, since its terms may be left out.
    fn without_dead_terms(&self, side: &Regex) -> Regex {
        side.substitute(&|symbol| match symbol.index().checked_sub(self.terminals) {
            Some(variable) if self.is_dead(variable) => Regex::Empty,
            _ => Regex::Symbol(symbol),
        })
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
        let written = self.without_dead_terms(&equation.value);
        let wanted = self.without_dead_terms(&self.system.equations[variable]);
        let how = difference(&written, &wanted, self.alphabet, budget)?;
        let what = "the right side of the equation";
        let slip = how.map(|how| self.slip(what, variable, &how, equation));
        marks.cell(
            Filling::value(&written, self.system.are_equations_given),
            slip,
        );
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
            let Some(how) =
                self.objection(variable, &step.value, &self.system.solutions, budget)?
            else {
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
        solution: &Placed<Regex>,
        believed: &[Regex],
        marks: &mut Marks,
        budget: &mut Budget,
    ) -> Limited<()> {
        let wanted = &self.system.solutions[variable];
        let how = difference(&solution.value, wanted, self.alphabet, budget)?;
        let slip = how.map(|how| self.slip("the solution", variable, &how, solution));
        // An equation without variables is its own solution.
        let is_given =
            self.system.are_equations_given && self.is_solved(&self.system.equations[variable]);
        marks.cell_or_carried(Filling::value(&solution.value, is_given), slip, || {
            self.is_consistent(variable, chain, believed, budget)
        })
    }

    /// A lone right side without variables is only a solution, unless the true equation has none.
    fn equation_in<'c>(&self, chain: &'c Chain, variable: usize) -> Option<&'c Placed<Regex>> {
        if let [only] = &chain[..]
            && self.is_solved(&only.value)
            && !self.is_solved(&self.system.equations[variable])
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
