//! What the parts of a set come to, once its variables have values.

use super::{Claim, Operator, Pattern, Term};
use crate::theory::budget::Cost;
use crate::theory::description::{all, any};
use crate::theory::{Budget, Limited, OverBudget, Word};

#[derive(Clone)]
pub struct Values {
    pub numbers: Vec<i64>,
    pub words: Vec<Word>,
    pub symbols: usize,
}

#[derive(Clone, Copy)]
pub enum Value {
    Is(i64),
    /// Too great to hold, and so to be the length of any word.
    Huge,
    /// As a division that is not exact has.
    Undefined,
}

impl Values {
    pub fn of(&self, term: &Term) -> Value {
        match term {
            Term::Constant(constant) => Value::Is(*constant),
            Term::Number(number) => Value::Is(self.numbers[*number]),
            Term::Count(word, wanted) => {
                let symbols = self.words[*word].iter();
                Value::Is(
                    symbols
                        .filter(|&&symbol| wanted.is_none_or(|wanted| wanted == symbol))
                        .count() as i64,
                )
            }
            Term::Abs(inner) => self.of(inner).then(|value| checked(value.checked_abs())),
            Term::Factorial(inner) => self.of(inner).then(|last| match last {
                ..0 => Value::Undefined,
                _ => checked((1..=last).try_fold(1, i64::checked_mul)),
            }),
            Term::Operation(left, operator, right) => self
                .of(left)
                .then(|left| self.of(right).then(|right| operator.apply(left, right))),
        }
    }

    /// `None` unless the count is a natural number that a word could have.
    pub fn count(&self, term: &Term) -> Option<usize> {
        match self.of(term) {
            Value::Is(count) => count.try_into().ok(),
            Value::Huge | Value::Undefined => None,
        }
    }

    /// `None` if it has no value, or is longer than `longest`.
    pub fn spell(&self, pattern: &Pattern, longest: usize) -> Option<Word> {
        let word = match pattern {
            Pattern::Symbol(symbol) => vec![*symbol],
            Pattern::Word(word) => self.words[*word].clone(),
            Pattern::Reverse(inner) => self.spell(inner, longest)?.into_iter().rev().collect(),
            Pattern::Power(base, count) => match self.count(count)? {
                0 => Word::new(),
                count => self.spell(base, longest / count)?.repeat(count),
            },
            Pattern::Sequence(parts) => {
                let mut word = Word::new();
                for part in parts {
                    word.extend(self.spell(part, longest - word.len())?);
                }
                word
            }
        };
        (word.len() <= longest).then_some(word)
    }

    pub fn meet(&self, claims: &[Claim], budget: &mut Budget) -> Limited<bool> {
        all(claims, |claim| self.meets(claim, budget))
    }

    fn meets(&self, claim: &Claim, budget: &mut Budget) -> Limited<bool> {
        /// Of the two sides of an equation between words.
        const LONGEST_SIDE: usize = 100_000;
        budget.spend(self.words.iter().map(Word::len).sum::<Cost>() + 8)?;
        match claim {
            Claim::Compare(left, relation, right) => match (self.of(left), self.of(right)) {
                (Value::Is(left), Value::Is(right)) => Ok(relation.holds(left.cmp(&right))),
                (Value::Undefined, _) | (_, Value::Undefined) => Ok(false),
                (Value::Huge, Value::Is(right)) if is_surely_large(left) => {
                    Ok(relation.holds(i64::MAX.cmp(&right)))
                }
                (Value::Is(left), Value::Huge) if is_surely_large(right) => {
                    Ok(relation.holds(left.cmp(&i64::MAX)))
                }
                (Value::Huge, _) | (_, Value::Huge) => Err(OverBudget),
            },
            Claim::Prime(term) => self.is(term, budget, |number| {
                number > 1 && (2..=number.isqrt()).all(|divisor| number % divisor != 0)
            }),
            Claim::Square(term) => self.is(term, budget, |number| number.isqrt().pow(2) == number),
            Claim::In(word, regex) => {
                budget.spend(Cost::of(regex.size()) * 16)?;
                regex
                    .to_nfa(self.symbols)
                    .accepts(&self.words[*word], budget)
            }
            Claim::Same(left, right) => {
                let [left, right] = [left, right].map(|side| self.spell(side, LONGEST_SIDE));
                budget.spend(left.iter().chain(&right).map(Word::len).sum::<Cost>())?;
                Ok(left.is_some() && left == right)
            }
            Claim::Not(inner) => Ok(!self.meets(inner, budget)?),
            Claim::All(parts) => self.meet(parts, budget),
            Claim::Any(parts) => any(parts, |part| self.meets(part, budget)),
        }
    }

    fn is(&self, term: &Term, budget: &mut Budget, test: fn(i64) -> bool) -> Limited<bool> {
        match self.of(term) {
            Value::Is(number @ 0..) => {
                budget.spend(number.isqrt() as usize)?;
                Ok(test(number))
            }
            Value::Is(_) | Value::Undefined => Ok(false),
            Value::Huge => Err(OverBudget),
        }
    }
}

/// Whether a term that overflowed is sure to be large, and not small again after a subtraction.
fn is_surely_large(term: &Term) -> bool {
    term.is_growing(&mut Default::default())
}

impl Value {
    fn then(self, next: impl FnOnce(i64) -> Self) -> Self {
        match self {
            Self::Is(value) => next(value),
            Self::Huge | Self::Undefined => self,
        }
    }
}

fn checked(result: Option<i64>) -> Value {
    result.map_or(Value::Huge, Value::Is)
}

impl Operator {
    fn apply(self, left: i64, right: i64) -> Value {
        match self {
            Self::Add => checked(left.checked_add(right)),
            Self::Subtract => checked(left.checked_sub(right)),
            Self::Multiply => checked(left.checked_mul(right)),
            Self::Divide if left.checked_rem(right) == Some(0) => Value::Is(left / right),
            Self::Remainder if right > 0 => Value::Is(left.rem_euclid(right)),
            Self::Raise if right >= 0 => checked(
                right
                    .try_into()
                    .ok()
                    .and_then(|power| left.checked_pow(power)),
            ),
            Self::Divide | Self::Remainder | Self::Raise => Value::Undefined,
        }
    }
}
