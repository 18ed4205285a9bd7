//! A [`Number`] without `abs`, multiplied out into a form that can be kept up symbol by symbol.
//!
//! The arithmetic is in 64 bits. A number that grows too large is reported as [`OverBudget`], so
//! nothing ever wraps round.

use super::Number;
use crate::theory::{Limited, OverBudget, Regex};

/// Every number stays below this, so that sums of a few of them cannot overflow.
const NUMBER_LIMIT: u64 = 1 << 56;
/// Every weight stays below this, since many of them may be added at each symbol.
const WEIGHT_LIMIT: u64 = 1 << 30;
/// A weighted remainder must stay below [`NUMBER_LIMIT`] even when multiplied by this.
const REMAINDER_HEADROOM: i64 = 1 << 16;

/// `constant + Σ weight × count + value_weight × value + Σ weight × (formula % modulus)`.
///
/// All but the remainders is its *linear part*.
#[derive(Debug, Default)]
pub struct Formula {
    constant: i64,
    counts: Vec<Count>,
    pub value_weight: i64,
    remainders: Vec<Remainder>,
}

#[derive(Debug)]
struct Count {
    weight: i64,
    /// An index into [`Inputs::patterns`].
    pattern: usize,
}

#[derive(Debug)]
struct Remainder {
    weight: i64,
    inner: Formula,
    modulus: i64,
}

/// What a formula and those inside it need to know of the word.
pub struct Inputs {
    /// The patterns that are counted.
    pub patterns: Vec<Regex>,
    /// The digit that each symbol stands for; all zero if the value is not used.
    pub digits: Vec<i64>,
}

/// What is remembered for one formula's linear part. A formula has a register of its own, followed
/// by those of the formulas inside it, depth first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Register {
    /// The weighted sum of the counts.
    sum: i64,
    /// The word as a numeral; zero if the formula does not use it.
    value: i64,
}

/// What reading one symbol brings.
pub struct Reading<'a> {
    /// For each pattern, whether a match ends here.
    pub matched: &'a [bool],
    pub digit: i64,
    pub base: i64,
}

impl Formula {
    /// Multiplies out a number, and records in `inputs` what it depends on.
    pub fn new(number: &Number, inputs: &mut Inputs) -> Limited<Self> {
        let mut formula = Self::default();
        formula.add(number, 1, inputs)?;
        Ok(formula)
    }

    /// Adds `weight × number`.
    fn add(&mut self, number: &Number, weight: i64, inputs: &mut Inputs) -> Limited<()> {
        match number {
            Number::Constant(constant) => {
                let term = bounded(weight.checked_mul(*constant))?;
                self.constant = bounded(self.constant.checked_add(term))?;
            }
            Number::Count(pattern) => {
                self.counts.push(Count {
                    weight,
                    pattern: inputs.patterns.len(),
                });
                inputs.patterns.push(pattern.clone());
            }
            Number::Value(digits) => {
                inputs.digits.clone_from(digits);
                self.value_weight = bounded(self.value_weight.checked_add(weight))?;
            }
            Number::Sum(left, right) => {
                self.add(left, weight, inputs)?;
                self.add(right, weight, inputs)?;
            }
            Number::Times(inner, factor) => {
                let weight = below(WEIGHT_LIMIT, weight.checked_mul(*factor))?;
                self.add(inner, weight, inputs)?;
            }
            Number::Remainder(inner, modulus) => {
                let inner = Formula::new(inner, inputs)?;
                let span = bounded(weight.checked_mul(*modulus))?;
                bounded(span.checked_mul(REMAINDER_HEADROOM))?;
                self.remainders.push(Remainder {
                    weight,
                    inner,
                    modulus: *modulus,
                });
            }
            // The tracker splits every `abs` into cases before it comes here.
            Number::Abs(_) => return Err(OverBudget),
        }
        Ok(())
    }

    /// How many registers this formula and those inside it have.
    pub fn registers(&self) -> usize {
        let inside = self.remainders.iter().map(|part| part.inner.registers());
        1 + inside.sum::<usize>()
    }

    /// What the sum of counts gains where these patterns match.
    pub fn gain(&self, matched: &[bool]) -> i64 {
        let counted = self.counts.iter().filter(|count| matched[count.pattern]);
        counted.map(|count| count.weight).sum()
    }

    /// Updates the registers for one more symbol. Under a `modulus` only residues are kept, which
    /// is why a remainder needs only finitely many states.
    pub fn advance<'a>(
        &self,
        registers: &mut impl Iterator<Item = &'a mut Register>,
        modulus: Option<i64>,
        reading: &Reading,
    ) -> Limited<()> {
        let Some(register) = registers.next() else {
            return Ok(());
        };
        register.sum = bounded(register.sum.checked_add(self.gain(reading.matched)))?;
        if self.value_weight != 0 {
            register.value = bounded(register.value.checked_mul(reading.base))? + reading.digit;
        }
        if let Some(modulus) = modulus {
            register.sum = register.sum.rem_euclid(modulus);
            register.value = register.value.rem_euclid(modulus);
        }
        for remainder in &self.remainders {
            let modulus = Some(remainder.modulus);
            remainder.inner.advance(registers, modulus, reading)?;
        }
        Ok(())
    }

    pub fn evaluate(&self, registers: &mut impl Iterator<Item = Register>) -> i128 {
        let mut total = self.linear_part(registers.next().unwrap_or_default());
        for remainder in &self.remainders {
            let inner = remainder.inner.evaluate(registers);
            total += i128::from(remainder.weight) * inner.rem_euclid(remainder.modulus.into());
        }
        total
    }

    pub fn linear_part(&self, register: Register) -> i128 {
        let value = i128::from(self.value_weight) * i128::from(register.value);
        i128::from(self.constant) + i128::from(register.sum) + value
    }

    /// The least that the remainders can add to the linear part.
    pub fn least_from_remainders(&self) -> i128 {
        self.remainder_extremes().map(|term| term.min(0)).sum()
    }

    /// The most that the remainders can add to the linear part.
    pub fn most_from_remainders(&self) -> i128 {
        self.remainder_extremes().map(|term| term.max(0)).sum()
    }

    /// Each weighted remainder lies between zero and this.
    fn remainder_extremes(&self) -> impl Iterator<Item = i128> + '_ {
        let extreme = |part: &Remainder| i128::from(part.weight * (part.modulus - 1));
        self.remainders.iter().map(extreme)
    }
}

/// The result of a checked operation, if it is small enough to go on with.
fn bounded(number: Option<i64>) -> Limited<i64> {
    below(NUMBER_LIMIT, number)
}

fn below(limit: u64, number: Option<i64>) -> Limited<i64> {
    match number {
        Some(number) if number.unsigned_abs() < limit => Ok(number),
        _ => Err(OverBudget),
    }
}
