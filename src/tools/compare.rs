//! How two languages relate, and the words that tell them apart.

use num_bigint::BigUint;
use serde::Serialize;
use serde_json::{Value, json};

use super::convert::minimal_dfa;
use super::counts::{exact_list, listed};
use super::load::{Pair, Setup};
use crate::error::Result;
use crate::named::Named;
use crate::notation::{Automaton, Model, write};
use crate::question::message::shown;
use crate::spec::Target;
use crate::theory::comparison::{Method, Relation};
use crate::theory::enumeration::Census;
use crate::theory::working::subsets::determinize;
use crate::theory::{self, Alphabet, Budget, Comparison, Dfa, Gap, Language, Word};

/// What is wanted besides the relation.
pub struct Request {
    /// Ask whether the left is contained in the right, instead of whether they are equal.
    pub subset: bool,
    /// List this many of the words that only each side has.
    pub first: Option<usize>,
    /// Count the words that only each side has, for each length up to this.
    pub counts: Option<usize>,
    /// Build the product automaton.
    pub product: bool,
}

pub struct Compared<'a> {
    alphabet: &'a Alphabet,
    comparison: Comparison,
    asks_subset: bool,
    /// The left's and then the right's, if either a list or counts were asked for.
    surpluses: Vec<Surplus>,
    product: Option<Automaton>,
}

/// Each extra has a budget of its own, so it does not depend on how hard the comparison was.
pub fn compare<'a>(pair: &'a Pair, request: &Request, setup: &Setup) -> Result<Compared<'a>> {
    let comparison = theory::compare(
        &pair.left.language,
        &pair.right.language,
        &mut setup.budget(),
    );

    let mut surpluses = Vec::new();
    if request.first.is_some() || request.counts.is_some() {
        for side in [Side::Left, Side::Right] {
            let budget = &mut setup.budget();
            let language = only_on(side, pair, &comparison, budget)?;
            surpluses.push(Surplus::of(side, &language, request, budget)?);
        }
    }
    let mut product = None;
    if request.product {
        product = Some(product_automaton(pair, &mut setup.budget())?);
    }
    Ok(Compared {
        alphabet: &pair.settings.alphabet,
        comparison,
        asks_subset: request.subset,
        surpluses,
        product,
    })
}

impl Compared<'_> {
    /// Whether the languages are equal or, if that was asked, the left is contained in the right.
    pub fn verdict(&self) -> Verdict {
        if !self.asks_subset {
            return Verdict::of_equality(self.comparison.relation());
        }
        match Side::Left.gap(&self.comparison) {
            Gap::Empty => Verdict::Yes,
            Gap::Word(_) => Verdict::No,
            Gap::Unknown => Verdict::Unknown,
        }
    }

    pub fn text(&self) -> String {
        let mut text = if self.asks_subset {
            describe_containment(&self.comparison, self.alphabet)
        } else {
            describe(&self.comparison, self.alphabet)
        };
        for surplus in &self.surpluses {
            text += &surplus.text(self.alphabet);
        }
        if let Some(product) = &self.product {
            text += "\n";
            text += &write::table(product, self.alphabet);
        }
        text
    }

    pub fn json(&self) -> Value {
        let mut value = json!(Outcome::new(None, &self.comparison, self.alphabet));
        if self.asks_subset {
            value["contained"] = match self.verdict() {
                Verdict::Yes => true.into(),
                Verdict::No => false.into(),
                Verdict::Unknown => Value::Null,
            };
        }
        for surplus in &self.surpluses {
            surplus.add_to_json(&mut value, self.alphabet);
        }
        if let Some(product) = &self.product {
            value["product"] = write::table(product, self.alphabet).into();
        }
        value
    }
}

/// The answer to a question of yes or no. The verdict on many questions is the greatest of theirs.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    #[default]
    Yes,
    No,
    Unknown,
}

impl Verdict {
    pub fn of_equality(relation: Relation) -> Self {
        match relation {
            Relation::Equal => Self::Yes,
            Relation::Subset
            | Relation::Superset
            | Relation::Incomparable
            | Relation::Different => Self::No,
            Relation::Unrefuted | Relation::Undecided => Self::Unknown,
        }
    }
}

#[derive(Clone, Copy, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// What only this side has.
    fn gap(self, comparison: &Comparison) -> &Gap {
        let [only_left, only_right] = &comparison.gaps;
        match self {
            Self::Left => only_left,
            Self::Right => only_right,
        }
    }
}

/// The JSON of a comparison.
#[derive(Serialize)]
pub struct Outcome<'a> {
    /// The id of a batch's line.
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    relation: &'static str,
    only_left: Option<String>,
    only_right: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    checked_up_to: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<Method>,
    /// Left out unless it is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    shortest: Option<bool>,
}

impl<'a> Outcome<'a> {
    pub fn new(id: Option<&'a str>, comparison: &Comparison, alphabet: &Alphabet) -> Self {
        let witness = |side: Side| side.gap(comparison).word().map(|word| alphabet.spell(word));
        Self {
            id,
            relation: comparison.relation().name(),
            only_left: witness(Side::Left),
            only_right: witness(Side::Right),
            checked_up_to: comparison.checked_up_to,
            method: notable_proof(comparison),
            shortest: (!comparison.shortest).then_some(false),
        }
    }
}

/// Half a proof is not named, and nor is the product, which settles any two regular languages.
fn notable_proof(comparison: &Comparison) -> Option<Method> {
    let method = comparison.method?;
    if method == Method::Product || comparison.gaps.contains(&Gap::Unknown) {
        return None;
    }
    Some(method)
}

fn describe(comparison: &Comparison, alphabet: &Alphabet) -> String {
    let mut text = format!(
        "{}: {}\n",
        comparison.relation().name(),
        meaning(comparison)
    );
    // The labels have one width, so that the words line up.
    for (side, label) in [(Side::Left, "only left: "), (Side::Right, "only right:")] {
        if let Some(word) = side.gap(comparison).word() {
            text += &format!("{label} {}\n", alphabet.show(word));
        }
    }
    if !comparison.shortest {
        text += "there may be shorter words\n";
    }
    text
}

fn meaning(comparison: &Comparison) -> String {
    match comparison.relation() {
        Relation::Equal => match notable_proof(comparison) {
            Some(method) => format!("the languages are the same (proved by {})", method.name()),
            None => "the languages are the same".to_owned(),
        },
        Relation::Subset => "the right has every word of the left, and more".to_owned(),
        Relation::Superset => "the left has every word of the right, and more".to_owned(),
        Relation::Incomparable => "each has words that the other lacks".to_owned(),
        Relation::Different => {
            "one has a word of its own; whether the other has is not known".to_owned()
        }
        Relation::Unrefuted => {
            let length = comparison.checked_up_to.unwrap_or(0);
            format!("they agree on every word up to length {length}, but no proof was found")
        }
        Relation::Undecided => "the budget ran out; `--budget STEPS` raises it".to_owned(),
    }
}

fn describe_containment(comparison: &Comparison, alphabet: &Alphabet) -> String {
    match Side::Left.gap(comparison) {
        Gap::Empty => "yes: the right has every word of the left\n".to_owned(),
        Gap::Word(word) => format!("no: only the left has {}\n", shown(word, alphabet)),
        Gap::Unknown => {
            "not known: no word of the left was found outside the right, and no proof\n".to_owned()
        }
    }
}

/// The language of the words that only this side has.
fn only_on(
    side: Side,
    pair: &Pair,
    comparison: &Comparison,
    budget: &mut Budget,
) -> Result<Language> {
    // A difference of grammars would be searched until the budget ran out, though it is empty.
    if *side.gap(comparison) == Gap::Empty {
        return Ok(Language::finite(&[], pair.settings.alphabet.len()));
    }
    let left = &pair.left.language;
    let right = &pair.right.language;
    match side {
        Side::Left => Ok(left.difference(right, budget)?),
        Side::Right => Ok(right.difference(left, budget)?),
    }
}

/// What was asked about the words that only one side has.
struct Surplus {
    side: Side,
    count_by_length: Option<Vec<BigUint>>,
    first: Option<FirstWords>,
}

struct FirstWords {
    words: Vec<Word>,
    /// False if the budget ran out before the list did.
    is_whole: bool,
}

impl Surplus {
    fn of(side: Side, language: &Language, request: &Request, budget: &mut Budget) -> Result<Self> {
        let mut census = Census::new(language, budget);
        let mut surplus = Self {
            side,
            count_by_length: None,
            first: None,
        };
        if let Some(longest) = request.counts {
            surplus.count_by_length = Some(census.counts(longest, budget)?);
        }
        if let Some(most) = request.first {
            let (words, is_whole) = census.first(most, 0..=usize::MAX, budget);
            surplus.first = Some(FirstWords { words, is_whole });
        }
        Ok(surplus)
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        let side = self.side.name();
        let mut text = String::new();
        if let Some(counts) = &self.count_by_length {
            text += &format!("words only {side}, by length: {}\n", listed(counts));
        }
        if let Some(first) = &self.first {
            text += &format!("first words only {side}: {}\n", first.text(alphabet));
        }
        text
    }

    fn add_to_json(&self, value: &mut Value, alphabet: &Alphabet) {
        let side = self.side.name();
        if let Some(counts) = &self.count_by_length {
            value[format!("only_{side}_by_length")] = exact_list(counts);
        }
        if let Some(first) = &self.first {
            let words = first.words.iter().map(|word| alphabet.spell(word));
            value[format!("only_{side}_words")] = words.collect();
        }
    }
}

impl FirstWords {
    fn text(&self, alphabet: &Alphabet) -> String {
        let words: Vec<_> = self.words.iter().map(|word| alphabet.show(word)).collect();
        let mut text = if words.is_empty() {
            "none".to_owned()
        } else {
            words.join(", ")
        };
        if !self.is_whole {
            text += " (as far as the budget reaches)";
        }
        text
    }
}

/// The reachable pairs of states, accepting where the sides differ.
fn product_automaton(pair: &Pair, budget: &mut Budget) -> Result<Automaton> {
    let left = NamedDfa::of(&pair.left, budget)?;
    let right = NamedDfa::of(&pair.right, budget)?;
    let differ = |in_left, in_right| in_left != in_right;
    let (product, pairs) = left.dfa.product(&right.dfa, differ, budget)?;
    let mut names = Vec::new();
    for (left_state, right_state) in pairs {
        let left_name = &left.names[left_state];
        let right_name = &right.names[right_state];
        names.push(format!("({left_name},{right_name})"));
    }
    Ok(Automaton::named(product.to_nfa(), names))
}

struct NamedDfa {
    dfa: Dfa,
    names: Vec<String>,
}

impl NamedDfa {
    /// A side that was written as a DFA keeps its states and their names.
    fn of(target: &Target, budget: &mut Budget) -> Result<Self> {
        if let Some(Model::Automaton(written)) = &target.model
            && written.is_dfa()
        {
            return Self::completed(written, budget);
        }
        let dfa = minimal_dfa(&target.language, budget)?;
        let names = Automaton::numbered(dfa.to_nfa()).names;
        Ok(Self { dfa, names })
    }

    /// Each subset of a DFA is one of its states, or the empty set where an arrow was left out.
    fn completed(written: &Automaton, budget: &mut Budget) -> Result<Self> {
        let (dfa, subsets) = determinize(&written.nfa, budget)?;
        let mut names = Vec::new();
        for subset in subsets {
            names.push(match subset.first() {
                Some(&state) => written.names[state].clone(),
                None => "∅".to_owned(),
            });
        }
        Ok(Self { dfa, names })
    }
}
