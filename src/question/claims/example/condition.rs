//! What an example must satisfy.
//!
//! ```text
//! condition = {"not"} (regex relation regex | ("finite" | "infinite" | "empty") "(" regex ")")
//! relation  = "==" | "!=" | "<=" | ">="
//! ```
//!
//! The names of the languages are symbols of these regexes, after those of the alphabet.

use crate::code::Code;
use crate::notation::reader::enclosed;
use crate::notation::{Diagnostic, Parsed, Settings, Syntax, read_with, regex};
use crate::question::credit::parts::STEPS_A_REGEX_NODE;
use crate::question::message::shown;
use crate::theory::budget::Cost;
use crate::theory::regular::product::differences;
use crate::theory::{Alphabet, Budget, Gap, Limited, OverBudget, Regex, Regular, Symbol};

/// Each with what it claims, and whether it denies that. A longer sign comes before its parts.
const RELATIONS: [(&str, Relation, bool); 8] = [
    ("==", Relation::Equal, false),
    ("!=", Relation::Equal, true),
    ("≠", Relation::Equal, true),
    ("<=", Relation::Subset, false),
    ("⊆", Relation::Subset, false),
    (">=", Relation::Superset, false),
    ("⊇", Relation::Superset, false),
    ("=", Relation::Equal, false),
];

pub struct Condition {
    pub text: String,
    claim: Claim,
    is_denied: bool,
}

enum Claim {
    Related(Regex, Relation, Regex),
    Finite(Regex),
    Empty(Regex),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    Subset,
    Superset,
}

pub fn read(text: &str, settings: &Settings) -> Parsed<Condition> {
    let (mut rest, mut is_denied) = (text.trim(), false);
    while let Some(after) = rest
        .strip_prefix("not")
        .filter(|after| after.starts_with([' ', '(']))
    {
        rest = enclosed(after, '(', ')').unwrap_or(after).trim();
        is_denied = !is_denied;
    }
    let call = |name| enclosed(rest.strip_prefix(name)?, '(', ')');
    let related = RELATIONS
        .into_iter()
        .find_map(|(sign, relation, denies)| Some((rest.split_once(sign)?, relation, denies)));
    let claim = if let Some(((left, right), relation, denies)) = related {
        is_denied ^= denies;
        Claim::Related(side(left, settings)?, relation, side(right, settings)?)
    } else if let Some(inner) = call("finite") {
        Claim::Finite(side(inner, settings)?)
    } else if let Some(inner) = call("infinite") {
        is_denied = !is_denied;
        Claim::Finite(side(inner, settings)?)
    } else if let Some(inner) = call("empty") {
        Claim::Empty(side(inner, settings)?)
    } else {
        let advice = "a condition is two regexes with `==`, `!=` or `<=` between them, or `finite(…)` or `empty(…)`, perhaps after `not`";
        return Err(Diagnostic::error(Code::Syntax, advice, None));
    };
    Ok(Condition {
        text: text.trim().to_owned(),
        claim,
        is_denied,
    })
}

fn side(text: &str, settings: &Settings) -> Parsed<Regex> {
    // "Any symbol" would take in the names too.
    let has_dot = settings.syntax == Syntax::Posix && (text.contains('.') || text.contains("[^"));
    if has_dot || text.contains(['Σ', '∑']) || text.contains("Sigma") {
        return Err(Diagnostic::error(
            Code::Syntax,
            "write the symbols out here, as in `(a+b)*`",
            None,
        ));
    }
    let reading = read_with(text, settings, |reader| {
        Ok(regex::parse(reader, reader.text().trim(), settings.syntax)?.regex)
    });
    // Its place is in the side, and not in the whole condition.
    reading.into_result().map_err(|fault| Diagnostic {
        span: None,
        ..fault
    })
}

impl Condition {
    /// Why it fails, if it does. `images` has a regex for each name.
    pub fn objection(
        &self,
        images: &[Regex],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Option<String>> {
        let mut language = |regex| substituted(regex, images, alphabet.len(), budget);
        let (holds, fact) = match &self.claim {
            Claim::Finite(regex) => {
                let is_finite = language(regex)?
                    .minimal_dfa(budget)?
                    .length_bound()
                    .is_some();
                (
                    is_finite,
                    if is_finite {
                        "it is finite"
                    } else {
                        "it is infinite"
                    }
                    .to_owned(),
                )
            }
            Claim::Empty(regex) => match language(regex)?.minimal_dfa(budget)?.shortest_word() {
                Some(word) => (false, format!("it has {}", shown(&word, alphabet))),
                None => (true, "it has no word".to_owned()),
            },
            Claim::Related(left, relation, right) => {
                let (left, right) = (language(left)?, language(right)?);
                relation.between(differences(&left, &right, budget), alphabet)?
            }
        };
        Ok((holds == self.is_denied).then_some(fact))
    }
}

impl Relation {
    /// Whether it holds, and why. `gaps` are what only the left side has, and only the right.
    fn between(self, gaps: [Gap; 2], alphabet: &Alphabet) -> Limited<(bool, String)> {
        let sides = [
            ("left", self != Self::Superset),
            ("right", self != Self::Subset),
        ];
        for (gap, (side, matters)) in gaps.iter().zip(sides) {
            match gap.word() {
                Some(word) if matters => {
                    return Ok((
                        false,
                        format!("only the {side} side has {}", shown(word, alphabet)),
                    ));
                }
                None if matters && *gap == Gap::Unknown => return Err(OverBudget),
                _ => {}
            }
        }
        let fact = match self {
            Self::Equal => "the two sides have the same words",
            Self::Subset => "the right side has every word of the left",
            Self::Superset => "the left side has every word of the right",
        };
        Ok((true, fact.to_owned()))
    }
}

fn substituted(
    regex: &Regex,
    images: &[Regex],
    symbols: usize,
    budget: &mut Budget,
) -> Limited<Regular> {
    let largest = images.iter().map(Regex::size).max().unwrap_or(1);
    let size = Cost::of(regex.size()) * largest;
    budget.spend(size * STEPS_A_REGEX_NODE)?;
    budget.keep(size * size_of::<Regex>() * 8)?;
    let image = |symbol: Symbol| match symbol.index().checked_sub(symbols) {
        Some(name) => images[name].clone(),
        None => Regex::Symbol(symbol),
    };
    Ok(Regular::from_regex(regex.substitute(&image), symbols))
}
