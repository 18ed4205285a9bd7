//! The descriptions that are one small change away from a given one: the misreadings of a problem.
//!
//! Likelier changes come first, since a hint names the first that fits.

use crate::theory::Symbol;
use crate::theory::description::{Condition, Number, Place, Relation};

/// Of a long `and` or `or`, only this many parts are varied.
const MOST_PARTS: usize = 8;

pub struct Variant {
    pub condition: Condition,
    /// The change in words: first what the student built, then what is asked.
    pub change: String,
}

pub fn variants(condition: &Condition) -> Vec<Variant> {
    match condition {
        Condition::Has(place, pattern) => {
            let mut variants = Vec::new();
            for other in [Place::Anywhere, Place::Start, Place::End, Place::Whole] {
                if other != *place {
                    let changed = Condition::Has(other, pattern.clone());
                    variants.push(Variant::new(changed, verb(other), verb(*place)));
                }
            }
            variants
        }
        Condition::At(position, symbol) => other_positions(*position, *symbol),
        Condition::Compare(left, relation, right) => other_comparisons(left, *relation, right),
        Condition::Not(inner) => variants_inside(inner, Condition::negated),
        Condition::EveryPrefix(inner) => {
            let mut variants =
                variants_inside(inner, |changed| Condition::EveryPrefix(Box::new(changed)));
            let once = Condition::clone(inner);
            variants.push(Variant::new(once, "the whole word", "every prefix"));
            variants
        }
        Condition::All(parts) => {
            let mut variants = vec![Variant::new(Condition::Any(parts.clone()), "or", "and")];
            variants.extend(other_parts(parts, Condition::All));
            variants
        }
        Condition::Any(parts) => {
            let mut variants = vec![Variant::new(Condition::All(parts.clone()), "and", "or")];
            variants.extend(other_parts(parts, Condition::Any));
            variants
        }
    }
}

impl Variant {
    fn new(condition: Condition, built: &str, asked: &str) -> Self {
        Self {
            condition,
            change: format!("\"{built}\", where this one says \"{asked}\""),
        }
    }
}

/// The variants of a part, each put back into the whole by `wrap`.
fn variants_inside(part: &Condition, wrap: impl Fn(Condition) -> Condition) -> Vec<Variant> {
    let wrapped = |variant: Variant| Variant {
        condition: wrap(variant.condition),
        change: variant.change,
    };
    variants(part).into_iter().map(wrapped).collect()
}

/// Each part in turn is changed, and then left out.
fn other_parts(parts: &[Condition], join: fn(Vec<Condition>) -> Condition) -> Vec<Variant> {
    let mut variants = Vec::new();
    for (index, part) in parts.iter().enumerate().take(MOST_PARTS) {
        let before = &parts[..index];
        let after = &parts[index + 1..];
        variants.extend(variants_inside(part, |changed| {
            join([before, &[changed], after].concat())
        }));
        variants.push(Variant {
            condition: join([before, after].concat()),
            change: "this one with one of its conditions left out".to_owned(),
        });
    }
    variants
}

/// Off by one, or counted from the wrong end.
fn other_positions(position: i64, symbol: Symbol) -> Vec<Variant> {
    let name = |position: i64| {
        let end = if position > 0 { "start" } else { "end" };
        format!("position {} from the {end}", position.abs())
    };
    let mut variants = Vec::new();
    for other in [position - 1, position + 1, -position] {
        // Positions are counted from 1.
        if other != 0 {
            let changed = Condition::At(other, symbol);
            variants.push(Variant::new(changed, &name(other), &name(position)));
        }
    }
    variants
}

/// Another relation, or a constant that is off by one.
fn other_comparisons(left: &Number, relation: Relation, right: &Number) -> Vec<Variant> {
    let asked = comparison_in_words(left, relation, right);
    let variant = |relation, right: Number| {
        let built = comparison_in_words(left, relation, &right);
        let changed = Condition::Compare(left.clone(), relation, right);
        Variant::new(changed, &built, &asked)
    };
    let mut constants = Vec::new();
    if let Number::Constant(constant) = right {
        for other in [constant + 1, constant - 1] {
            if other >= 0 {
                constants.push(variant(relation, Number::Constant(other)));
            }
        }
    }
    let mut relations = Vec::new();
    for other in Relation::ALL {
        if other != relation {
            relations.push(variant(other, right.clone()));
        }
    }
    // Two variants may have one language. "Odd" for "even" then reads better than "anything but
    // 0", and "more than 2" for "at least 2" better than "at least 3".
    if matches!(left, Number::Remainder(..)) {
        constants.into_iter().chain(relations).collect()
    } else {
        relations.into_iter().chain(constants).collect()
    }
}

fn comparison_in_words(left: &Number, relation: Relation, right: &Number) -> String {
    let sign = match relation {
        Relation::Equal => "exactly",
        Relation::Unequal => "anything but",
        Relation::Less => "fewer than",
        Relation::AtMost => "at most",
        Relation::Greater => "more than",
        Relation::AtLeast => "at least",
    };
    let Number::Constant(constant) = right else {
        return sign.to_owned();
    };
    match (left, relation, constant) {
        (Number::Remainder(_, 2), Relation::Equal, 0) => "even".to_owned(),
        (Number::Remainder(_, 2), Relation::Equal, 1) => "odd".to_owned(),
        (Number::Remainder(..), Relation::Equal, _) => format!("remainder {constant}"),
        _ => format!("{sign} {constant}"),
    }
}

fn verb(place: Place) -> &'static str {
    match place {
        Place::Anywhere => "contains",
        Place::Start => "starts with",
        Place::End => "ends in",
        Place::Whole => "is exactly",
    }
}
