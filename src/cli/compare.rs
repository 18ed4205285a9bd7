//! `compare`: how two languages relate.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use serde::Serialize;
use serde_json::json;

use super::lang::Reading;
use super::output::{Exit, Printer, exact};
use crate::error::Result;
use crate::named::Named;
use crate::notation::{Automaton, Model, write};
use crate::question::message::shown;
use crate::spec::Target;
use crate::theory::comparison::Relation;
use crate::theory::enumeration::Census;
use crate::theory::working::subsets::determinize;
use crate::theory::{Alphabet, Budget, Comparison, Gap, Language, compare};

/// The JSON of a comparison.
#[derive(Serialize)]
pub struct Outcome<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    relation: &'static str,
    only_left: Option<String>,
    only_right: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    checked_up_to: Option<usize>,
    /// Left out for two regular languages, which the product automaton always settles.
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shortest: Option<bool>,
}

impl<'a> Outcome<'a> {
    pub fn new(id: Option<&'a str>, comparison: &Comparison, alphabet: &Alphabet) -> Self {
        let [only_left, only_right] = comparison
            .gaps
            .each_ref()
            .map(|gap| gap.word().map(|word| alphabet.spell(word)));
        let method = comparison
            .method
            .map(|method| method.name())
            .filter(|name| *name != "product" && !comparison.gaps.contains(&Gap::Unknown));
        let (relation, shortest) = (
            comparison.relation().name(),
            (!comparison.shortest).then_some(false),
        );
        Self {
            id,
            relation,
            only_left,
            only_right,
            checked_up_to: comparison.checked_up_to,
            method,
            shortest,
        }
    }
}

pub fn exit(relation: Relation) -> Exit {
    match relation {
        Relation::Equal => Exit::Done,
        Relation::Unrefuted | Relation::Undecided => Exit::Undecided,
        _ => Exit::Different,
    }
}

/// Say how two languages relate, with the shortest words that tell them apart
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader compare '(0+1)*1' '(0*1)*'
  grader compare answer.jff hw1:q2 --first 5 --counts 8
  grader compare 'S -> SS | aSb | ε' 'S -> aSbS | ε'
  grader compare --batch pairs.tsv --syntax posix")]
pub struct Compare {
    #[arg(value_name = "LANG", required_unless_present = "batch")]
    left: Option<String>,
    #[arg(value_name = "LANG", required_unless_present = "batch")]
    right: Option<String>,
    /// Read lines of id, left and right between tabs, and print a JSON object for each
    #[arg(long, value_name = "FILE", conflicts_with_all = ["left", "right", "first", "counts", "subset", "product"])]
    batch: Option<PathBuf>,
    /// List the first N words that only each side has
    #[arg(long, value_name = "N")]
    first: Option<usize>,
    /// Count the words that only each side has, for each length up to this
    #[arg(long, value_name = "LENGTH")]
    counts: Option<usize>,
    /// Ask only whether the left is contained in the right; exit with 0 if it is
    #[arg(long)]
    subset: bool,
    /// Show the product automaton, accepting where the sides differ
    #[arg(long)]
    product: bool,
    /// Threads to use for --batch [default: the cores, up to 8]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

fn describe(comparison: &Comparison, alphabet: &Alphabet) -> String {
    let meaning = match (
        comparison.relation(),
        Outcome::new(None, comparison, alphabet).method,
    ) {
        (Relation::Equal, Some(method)) => {
            format!("the languages are the same (proved by {method})")
        }
        (Relation::Equal, None) => "the languages are the same".to_owned(),
        (Relation::Subset, _) => "the right has every word of the left, and more".to_owned(),
        (Relation::Superset, _) => "the left has every word of the right, and more".to_owned(),
        (Relation::Incomparable, _) => "each has words that the other lacks".to_owned(),
        (Relation::Different, _) => {
            "one has a word of its own; whether the other has is not known".to_owned()
        }
        (Relation::Unrefuted, _) => format!(
            "they agree on every word up to length {}, but no proof was found",
            comparison.checked_up_to.unwrap_or(0)
        ),
        (Relation::Undecided, _) => "the budget ran out; `--budget STEPS` raises it".to_owned(),
    };
    let words = comparison
        .gaps
        .iter()
        .zip(["only left: ", "only right:"])
        .filter_map(|(gap, side)| Some(format!("{side} {}\n", alphabet.show(gap.word()?))));
    format!(
        "{}: {meaning}\n{}{}",
        comparison.relation().name(),
        words.collect::<String>(),
        if comparison.shortest {
            ""
        } else {
            "there may be shorter words\n"
        }
    )
}

/// States keep their own names where a side was written as a DFA.
fn product(sides: &[Target], budget: &mut Budget) -> Result<Automaton> {
    let mut named = |side: &Target| match &side.model {
        Some(Model::Automaton(own)) if own.is_dfa() => {
            let (dfa, sets) = determinize(&own.nfa, budget)?;
            Ok((
                dfa,
                sets.iter()
                    .map(|set| {
                        set.first()
                            .map_or("∅".to_owned(), |&state| own.names[state].clone())
                    })
                    .collect(),
            ))
        }
        _ => super::convert::minimal(&side.language, budget)
            .map(|dfa| (dfa.clone(), Automaton::numbered(dfa.to_nfa()).names)),
    };
    let ((left, left_names), (right, right_names)): ((_, Vec<String>), _) =
        (named(&sides[0])?, named(&sides[1])?);
    let (dfa, pairs) = left.product(&right, |a, b| a != b, budget)?;
    Ok(Automaton::named(
        dfa.to_nfa(),
        pairs
            .iter()
            .map(|&(p, q)| format!("({},{})", left_names[p], right_names[q]))
            .collect(),
    ))
}

impl Compare {
    pub fn run(self) -> Result<Exit> {
        if let Some(path) = &self.batch {
            return super::batch::run(path, &self.reading, self.jobs);
        }
        let (sides, settings) = self.reading.load(
            &Vec::from_iter(self.left.iter().chain(&self.right).map(String::as_str)),
            &[],
        )?;
        let (alphabet, budget) = (&settings.alphabet, &mut self.reading.budget());
        let comparison = compare(&sides[0].language, &sides[1].language, budget);
        let (mut text, mut value, mut exit) = (
            describe(&comparison, alphabet),
            json!(Outcome::new(None, &comparison, alphabet)),
            exit(comparison.relation()),
        );
        if self.subset {
            (text, value["contained"], exit) = match &comparison.gaps[0] {
                Gap::Empty => (
                    "yes: the right has every word of the left\n".to_owned(),
                    true.into(),
                    Exit::Done,
                ),
                Gap::Word(word) => (
                    format!("no: only the left has {}\n", shown(word, alphabet)),
                    false.into(),
                    Exit::Different,
                ),
                Gap::Unknown => (
                    "not known: no word of the left was found outside the right, and no proof\n"
                        .to_owned(),
                    json!(null),
                    Exit::Undecided,
                ),
            };
        }
        for (side, name) in ["left", "right"]
            .into_iter()
            .enumerate()
            .filter(|_| self.first.or(self.counts).is_some())
        {
            let budget = &mut self.reading.budget();
            let only = match comparison.gaps[side] {
                Gap::Empty => Language::finite(&[], alphabet.len()),
                _ => sides[side]
                    .language
                    .difference(&sides[1 - side].language, budget)?,
            };
            let mut census = Census::new(&only, budget);
            if let Some(longest) = self.counts {
                let counts = census.counts(longest, budget)?;
                text += &format!(
                    "words only {name}, by length: {}\n",
                    Vec::from_iter(counts.iter().map(ToString::to_string)).join(", ")
                );
                value[format!("only_{name}_by_length")] = counts.iter().map(exact).collect();
            }
            if let Some(most) = self.first {
                let (words, is_whole) = census.first(most, 0..=usize::MAX, budget);
                let list = Vec::from_iter(words.iter().map(|word| alphabet.show(word))).join(", ");
                text += &format!(
                    "first words only {name}: {}{}\n",
                    if words.is_empty() { "none" } else { &list },
                    if is_whole {
                        ""
                    } else {
                        " (as far as the budget reaches)"
                    }
                );
                value[format!("only_{name}_words")] =
                    words.iter().map(|word| alphabet.spell(word)).collect();
            }
        }
        if self.product {
            let table = write::table(&product(&sides, &mut self.reading.budget())?, alphabet);
            text += &format!("\n{table}");
            value["product"] = table.into();
        }
        self.printer.print(&text, &value).map(|()| exit)
    }
}
