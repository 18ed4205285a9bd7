//! What a comparison found out. It keeps apart what is proved, what is refuted and what is unknown.

use crate::theory::alphabet::shortlex;
use crate::theory::{Limited, OverBudget, Word};

/// Agreement up to a smaller length is too little evidence to call an answer unrefuted.
const LEAST_CHECKED: usize = 6;

#[derive(Clone, Debug)]
pub struct Comparison {
    /// What only the left has, and what only the right has.
    pub gaps: [Gap; 2],
    /// Where a gap is unknown, it has no word up to this length.
    pub checked_up_to: Option<usize>,
    /// What proved a gap empty.
    pub method: Option<Method>,
    /// Whether every word is known to be the first shortest.
    pub shortest: bool,
}

impl Comparison {
    pub fn relation(&self) -> Relation {
        match self.gaps {
            [Gap::Empty, Gap::Empty] => Relation::Equal,
            [Gap::Empty, Gap::Word(_)] => Relation::Subset,
            [Gap::Word(_), Gap::Empty] => Relation::Superset,
            [Gap::Word(_), Gap::Word(_)] => Relation::Incomparable,
            [Gap::Word(_), Gap::Unknown] | [Gap::Unknown, Gap::Word(_)] => Relation::Different,
            [Gap::Unknown, Gap::Unknown | Gap::Empty] | [Gap::Empty, Gap::Unknown] => {
                match self.checked_up_to {
                    Some(length) if length >= LEAST_CHECKED => Relation::Unrefuted,
                    _ => Relation::Undecided,
                }
            }
        }
    }

    /// Whether a word shows that the languages differ.
    pub fn is_refuted(&self) -> bool {
        self.gaps.iter().any(|gap| gap.word().is_some())
    }

    /// Whether anything is left to find out.
    pub(super) fn is_open(&self) -> bool {
        self.gaps.contains(&Gap::Unknown)
    }

    pub(super) fn is_open_on(&self, side: Side) -> bool {
        *side.of(&self.gaps) == Gap::Unknown
    }

    /// Records what a method found on one side, unless that gap is already known.
    pub(super) fn settle(&mut self, side: Side, found: Gap, method: Method) {
        if !self.is_open_on(side) {
            return;
        }
        if found == Gap::Empty {
            self.method = Some(method);
        }
        *side.of_mut(&mut self.gaps) = found;
    }

    pub(super) fn settle_both(&mut self, [left, right]: [Gap; 2], method: Method) {
        self.settle(Side::Left, left, method);
        self.settle(Side::Right, right, method);
    }
}

/// What one language has that the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Proved to be nothing.
    Empty,
    Word(Word),
    Unknown,
}

impl Gap {
    pub fn word(&self) -> Option<&Word> {
        match self {
            Gap::Word(word) => Some(word),
            Gap::Empty | Gap::Unknown => None,
        }
    }

    /// The earlier word of the two and whether it is the left one's, or nothing if both gaps are
    /// empty.
    pub fn first_of(gaps: &[Gap; 2]) -> Limited<Option<(Word, bool)>> {
        match gaps {
            [Gap::Word(left), Gap::Word(right)] if shortlex(right, left).is_lt() => {
                Ok(Some((right.clone(), false)))
            }
            [Gap::Word(left), _] => Ok(Some((left.clone(), true))),
            [_, Gap::Word(right)] => Ok(Some((right.clone(), false))),
            [Gap::Empty, Gap::Empty] => Ok(None),
            [Gap::Unknown, _] | [_, Gap::Unknown] => Err(OverBudget),
        }
    }
}

/// How the left language stands to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Relation {
    Equal,
    Subset,
    Superset,
    Incomparable,
    /// One side has a word of its own; whether the other has is not known.
    Different,
    /// Nothing is proved, but all short words agree and no longer one was found to differ.
    Unrefuted,
    /// The budget ran out before even the short words were compared.
    Undecided,
}

/// How a gap was proved empty.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    serde::Serialize,
    serde::Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// Both languages came as regular ones, and their automata were run together.
    Product,
    /// At least one language is regular, or was shown to be, which makes the question decidable.
    Regularity,
    /// The grammars have the same rules under other names.
    Renaming,
    /// By induction on the length of words.
    Induction,
    /// Two LL(1) grammars were read in step.
    #[serde(rename = "ll1")]
    #[strum(serialize = "ll1")]
    Lockstep,
    /// Words are fixed by their counts of symbols, and the sets of counts were compared.
    Counting,
    /// Both languages weigh some symbols against others, within the same bounds.
    Balance,
    /// An argument in terms of numbers was decided for all of them.
    Arithmetic,
    /// The digest of the canonical minimal DFA is that of a sealed target.
    Fingerprint,
}

/// One of the two languages. It picks from any pair that is kept as `[left, right]`.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn other(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }

    pub fn of<T>(self, [left, right]: &[T; 2]) -> &T {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }

    pub fn of_mut<T>(self, [left, right]: &mut [T; 2]) -> &mut T {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }
}
