//! Bounds on a walk, and the tightest that hold for all the words of a variable.

use crate::theory::arithmetic::{Sum, Unknown};
use crate::theory::budget::Cost;
use crate::theory::description::{Condition, Relation};
use crate::theory::{Budget, Cfg, Item, Limited, Symbol};

/// Stands for no bound. Every real one is far smaller, so that a sum with this stays far out.
pub const FAR: i64 = 1 << 40;
const LARGEST_BOUND: i64 = 1 << 20;

/// The numbers from `least` to `most`, perhaps without zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Range {
    pub least: i64,
    pub most: i64,
    lacks_zero: bool,
}

/// Some words that are not empty. The sets of symbols have a bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Class {
    pub balance: Range,
    /// The heights between two symbols. `None` if the words have only one.
    pub inside: Option<Range>,
    pub first: u8,
    pub last: u8,
    pub symbols: u8,
}

impl Range {
    const ALL: Self = Self::new(-FAR, FAR);

    pub const fn new(least: i64, most: i64) -> Self {
        Self {
            least: if least < -LARGEST_BOUND {
                -FAR
            } else if least > LARGEST_BOUND {
                LARGEST_BOUND
            } else {
                least
            },
            most: if most > LARGEST_BOUND {
                FAR
            } else if most < -LARGEST_BOUND {
                -LARGEST_BOUND
            } else {
                most
            },
            lacks_zero: false,
        }
    }

    fn has_zero(self) -> bool {
        self.least <= 0 && 0 <= self.most && !self.lacks_zero
    }

    pub fn is_within(self, other: Self) -> bool {
        other.least <= self.least
            && self.most <= other.most
            && (other.has_zero() || !self.has_zero())
    }

    pub fn meets(self, other: Self) -> bool {
        let (least, most) = (self.least.max(other.least), self.most.min(other.most));
        least <= most && ((least, most) != (0, 0) || self.has_zero() && other.has_zero())
    }

    pub fn plus(self, other: Self) -> Self {
        match ((self.least, self.most), (other.least, other.most)) {
            ((0, 0), _) => other,
            (_, (0, 0)) => self,
            _ => Self::new(self.least + other.least, self.most + other.most),
        }
    }

    pub fn negated(self) -> Self {
        Self {
            least: -self.most,
            most: -self.least,
            ..self
        }
    }

    fn union(self, other: Self) -> Self {
        let hull = Self::new(self.least.min(other.least), self.most.max(other.most));
        Self {
            lacks_zero: hull.has_zero() && !self.has_zero() && !other.has_zero(),
            ..hull
        }
    }

    /// Gives up each bound that has moved since `earlier`.
    fn widened(self, earlier: Self) -> Self {
        Self {
            least: if self.least < earlier.least {
                -FAR
            } else {
                self.least
            },
            most: if self.most > earlier.most {
                FAR
            } else {
                self.most
            },
            ..self
        }
    }
}

fn union(one: Option<Range>, other: Option<Range>) -> Option<Range> {
    one.into_iter().chain(other).reduce(Range::union)
}

pub fn bit(symbol: Symbol) -> u8 {
    1 << symbol.index()
}

impl Class {
    pub fn of_symbol(symbol: Symbol, weights: &[i64]) -> Self {
        let weight = weights[symbol.index()];
        Self {
            balance: Range::new(weight, weight),
            inside: None,
            first: bit(symbol),
            last: bit(symbol),
            symbols: bit(symbol),
        }
    }

    /// The word is not empty.
    pub fn of_word(word: &[Symbol], weights: &[i64]) -> Self {
        let rest = word[1..]
            .iter()
            .map(|&symbol| Self::of_symbol(symbol, weights));
        rest.fold(Self::of_symbol(word[0], weights), Self::then)
    }

    fn then(self, next: Self) -> Self {
        let later = next.inside.map(|inside| self.balance.plus(inside));
        Self {
            balance: self.balance.plus(next.balance),
            inside: union(union(self.inside, Some(self.balance)), later),
            first: self.first,
            last: next.last,
            symbols: self.symbols | next.symbols,
        }
    }

    fn union(self, other: Self) -> Self {
        Self {
            balance: self.balance.union(other.balance),
            inside: union(self.inside, other.inside),
            first: self.first | other.first,
            last: self.last | other.last,
            symbols: self.symbols | other.symbols,
        }
    }

    pub fn is_within(&self, other: &Self) -> bool {
        let is_inside = match (self.inside, other.inside) {
            (Some(narrow), Some(wide)) => narrow.is_within(wide),
            (narrow, _) => narrow.is_none(),
        };
        let only_ours =
            self.first & !other.first | self.last & !other.last | self.symbols & !other.symbols;
        is_inside && self.balance.is_within(other.balance) && only_ours == 0
    }

    /// Like [`Self::is_within`], but a first or last symbol that the bounds rule out does not count.
    pub fn may_only_be(&self, other: &Self, weights: &[i64]) -> bool {
        let mut tight = *self;
        for symbol in Symbol::all(weights.len()) {
            let step = Self::of_symbol(symbol, weights).balance;
            let is_alone = step.meets(self.balance);
            if !is_alone && !self.inside.is_some_and(|inside| inside.meets(step)) {
                tight.first &= !bit(symbol);
            }
            if !is_alone
                && !self
                    .inside
                    .is_some_and(|inside| inside.plus(step).meets(self.balance))
            {
                tight.last &= !bit(symbol);
            }
        }
        tight.is_within(other)
    }

    /// The class that is just the description's words, if it speaks only of this balance.
    pub fn described(condition: &Condition, weights: &[i64], is_mirrored: bool) -> Option<Self> {
        let (mut balance, mut inside) = (Range::ALL, Range::ALL);
        let mut pending = vec![(condition, false)];
        while let Some((condition, is_of_prefixes)) = pending.pop() {
            match condition {
                Condition::All(parts) => {
                    pending.extend(parts.iter().map(|part| (part, is_of_prefixes)))
                }
                Condition::EveryPrefix(inner) if !is_mirrored => pending.push((inner, true)),
                _ => {
                    let range = stated_range(condition, weights)?;
                    balance = narrowed(balance, range);
                    if is_of_prefixes {
                        // The empty prefix counts too.
                        inside = narrowed(inside, range.has_zero().then_some(range)?);
                    }
                }
            }
        }
        let every_symbol = (1 << weights.len()) - 1;
        Some(Self {
            balance,
            inside: Some(inside),
            first: every_symbol,
            last: every_symbol,
            symbols: every_symbol,
        })
    }
}

fn narrowed(one: Range, other: Range) -> Range {
    Range {
        least: one.least.max(other.least),
        most: one.most.min(other.most),
        lacks_zero: one.lacks_zero || other.lacks_zero,
    }
}

/// The balances for which a comparison holds.
fn stated_range(condition: &Condition, weights: &[i64]) -> Option<Range> {
    let Condition::Compare(left, relation, right) = condition else {
        return None;
    };
    let count_of = |symbol: Symbol| Sum::from(Unknown(symbol.index()));
    let difference = left.as_sum(&count_of)? - right.as_sum(&count_of)?;
    let balance = Symbol::all(weights.len()).fold(Sum::default(), |sum, symbol| {
        sum + count_of(symbol) * weights[symbol.index()]
    });
    let (sign, constant) = [1, -1].into_iter().find_map(|sign| {
        Some((
            sign,
            (difference.clone() - balance.clone() * sign).as_constant()?,
        ))
    })?;
    let edge = constant
        .checked_neg()
        .filter(|edge| edge.abs() < LARGEST_BOUND)?;
    let range = match relation {
        Relation::Equal => Range::new(edge, edge),
        Relation::Unequal if edge == 0 => Range {
            lacks_zero: true,
            ..Range::ALL
        },
        Relation::Unequal => return None,
        Relation::Less => Range::new(-FAR, edge - 1),
        Relation::AtMost => Range::new(-FAR, edge),
        Relation::Greater => Range::new(edge + 1, FAR),
        Relation::AtLeast => Range::new(edge, FAR),
    };
    Some(if sign == 1 { range } else { range.negated() })
}

/// A class for each variable that is closed under the rules. `None` is for one with no word.
///
/// A bound that is still moving once every variable has had its turn twice over is given up.
pub fn of_variables(
    grammar: &Cfg,
    weights: &[i64],
    budget: &mut Budget,
) -> Limited<Vec<Option<Class>>> {
    let mut classes: Vec<Option<Class>> = vec![None; grammar.variables];
    for round in 0.. {
        budget.spend(Cost::of(grammar.size()) * 8)?;
        let before = classes.clone();
        for rule in &grammar.rules {
            let items = rule.body.iter().map(|&item| match item {
                Item::Terminal(symbol) => Some(Class::of_symbol(symbol, weights)),
                Item::Variable(variable) => classes[variable],
            });
            let Some(Some(mut class)) = items.reduce(|start, next| Some(start?.then(next?))) else {
                continue;
            };
            if let Some(earlier) = classes[rule.head] {
                class = class.union(earlier);
                if round > 2 * grammar.variables + 2 {
                    class.balance = class.balance.widened(earlier.balance);
                    class.inside = class
                        .inside
                        .map(|inside| inside.widened(earlier.inside.unwrap_or(inside)));
                }
            }
            classes[rule.head] = Some(class);
        }
        if classes == before {
            break;
        }
    }
    Ok(classes)
}
