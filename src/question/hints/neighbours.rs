//! The descriptions that are one small change away from a given one.

use crate::theory::description::{Condition, Number, Place, Relation};

/// The condition with one small change each, and that change in words: first what the student built, then what is asked.
pub fn variants(condition: &Condition) -> Vec<(Condition, String)> {
    let instead =
        |built: &str, asked: &str| format!("\"{built}\", where this one says \"{asked}\"");
    let inside = |inner: &Condition, wrap: &dyn Fn(Condition) -> Condition| {
        Vec::from_iter(
            variants(inner)
                .into_iter()
                .map(|(own, words)| (wrap(own), words)),
        )
    };
    match condition {
        Condition::Has(place, pattern) => {
            let verb =
                |place: Place| ["contains", "starts with", "ends in", "is exactly"][place as usize];
            let others = [Place::Anywhere, Place::Start, Place::End, Place::Whole]
                .into_iter()
                .filter(|other| other != place);
            others
                .map(|other| {
                    (
                        Condition::Has(other, pattern.clone()),
                        instead(verb(other), verb(*place)),
                    )
                })
                .collect()
        }
        Condition::At(place, symbol) => {
            let name = |place: i64| {
                format!(
                    "position {} from the {}",
                    place.abs(),
                    if place > 0 { "start" } else { "end" }
                )
            };
            [place - 1, place + 1, -place]
                .into_iter()
                .filter(|&other| other != 0)
                .map(|other| {
                    (
                        Condition::At(other, *symbol),
                        instead(&name(other), &name(*place)),
                    )
                })
                .collect()
        }
        Condition::Compare(left, relation, right) => {
            let phrase = |relation: Relation, right: &Number| {
                let sign = [
                    "exactly",
                    "anything but",
                    "fewer than",
                    "at most",
                    "more than",
                    "at least",
                ][relation as usize];
                match (left, relation, right) {
                    (
                        Number::Remainder(_, 2),
                        Relation::Equal,
                        Number::Constant(rest @ (0 | 1)),
                    ) => ["even", "odd"][*rest as usize].to_owned(),
                    (Number::Remainder(..), Relation::Equal, Number::Constant(rest)) => {
                        format!("remainder {rest}")
                    }
                    (_, _, Number::Constant(constant)) => format!("{sign} {constant}"),
                    _ => sign.to_owned(),
                }
            };
            let shifted = if let Number::Constant(constant) = right {
                vec![constant + 1, constant - 1]
            } else {
                Vec::new()
            };
            let numbers = shifted
                .into_iter()
                .filter(|constant| *constant >= 0)
                .map(|constant| (*relation, Number::Constant(constant)));
            let relations = Relation::ALL
                .into_iter()
                .filter(|other| other != relation)
                .map(|other| (other, right.clone()));
            let mut changes: Vec<_> = numbers.chain(relations).collect();
            changes.sort_by_key(|(other, _)| {
                (*other == *relation) != matches!(left, Number::Remainder(..))
            });
            changes
                .into_iter()
                .map(|(other, number)| {
                    (
                        Condition::Compare(left.clone(), other, number.clone()),
                        instead(&phrase(other, &number), &phrase(*relation, right)),
                    )
                })
                .collect()
        }
        Condition::Not(inner) => inside(inner, &Condition::negated),
        Condition::EveryPrefix(inner) => {
            let mut all = inside(inner, &|own| Condition::EveryPrefix(Box::new(own)));
            all.push((*inner.clone(), instead("the whole word", "every prefix")));
            all
        }
        Condition::All(parts) | Condition::Any(parts) => {
            let [(own, own_word), (other, other_word)]: [(fn(_) -> _, _); 2] =
                if matches!(condition, Condition::All(_)) {
                    [(Condition::All, "and"), (Condition::Any, "or")]
                } else {
                    [(Condition::Any, "or"), (Condition::All, "and")]
                };
            let mut all = vec![(other(parts.clone()), instead(other_word, own_word))];
            for at in 0..parts.len().min(8) {
                all.extend(inside(&parts[at], &|changed| {
                    own([&parts[..at], &[changed], &parts[at + 1..]].concat())
                }));
                all.push((
                    own([&parts[..at], &parts[at + 1..]].concat()),
                    "this one with one of its conditions left out".to_owned(),
                ));
            }
            all
        }
    }
}
