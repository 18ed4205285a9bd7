//! The table of the Cocke–Younger–Kasami algorithm: for each stretch of a word, the variables that
//! derive it. Each cell is a part, and one that is left out is empty.

mod layout;

use std::collections::{BTreeMap, BTreeSet};

use super::given::Given;
use crate::code::Code;
use crate::error::Result;
use crate::notation::read_working;
use crate::question::credit::parts::Marks;
use crate::question::credit::progress::Filling;
use crate::question::message::shown;
use crate::question::reading::{Placed, mark_reading};
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::{Effort, Item, Limited, Word};

pub const ASK: Ask = Ask {
    name: "cyk",
    keys: &["given", "word"],
    sealing: Sealing::Open(&["word"]),
    load,
};

const LONGEST_WORD: usize = 20;
const MOST_RULES: usize = 200;

/// Its first and last symbol, counted from 0.
type Stretch = (usize, usize);
type Variables = BTreeSet<usize>;
type Table = BTreeMap<Stretch, Placed<Variables>>;

struct Cyk {
    given: Given,
    word: Word,
    right: Table,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let given = Given::load(setup)?;
    if !given.cfg().outside_cnf().is_empty() || given.cfg().rules.len() > MOST_RULES {
        let text = format!(
            "this grammar must be in Chomsky normal form, with at most {MOST_RULES} rules; `grader convert --to cnf` makes one"
        );
        return Err(setup.table.required("given")?.error(text));
    }
    let word = setup.word("word", LONGEST_WORD)?;
    if word.is_empty() {
        return Err(setup
            .table
            .required("word")?
            .error("the empty word has no table"));
    }
    let mut question = Cyk {
        given,
        word,
        right: Table::new(),
    };
    for stretch in question.stretches() {
        let value = question.filled_from(&question.right, stretch);
        question.right.insert(stretch, Placed { value, span: None });
    }
    Ok(Box::new(question))
}

impl Question for Cyk {
    fn mark(&self, answer: &str, options: &Options, _: &mut Effort) -> Limited<Verdict> {
        let answer = layout::with_leading_dashes_kept(answer);
        let reading = read_working(&answer, &self.given.settings, |reader| {
            layout::read(reader, &self.given, self.word.len())
        });
        mark_reading(reading, |tables| {
            let wrong = |table: &Table| {
                Vec::from_iter(
                    self.stretches()
                        .into_iter()
                        .filter(|&stretch| cell(table, stretch) != cell(&self.right, stretch)),
                )
            };
            let table = tables
                .iter()
                .min_by_key(|table| wrong(table).len())
                .unwrap_or(&tables[0]);
            let verdict = self.judge(table)?.verdict(1, options);
            // The cells of single symbols are what shows which way a table is turned.
            if tables.len() > 1
                && wrong(table)
                    .iter()
                    .filter(|(first, last)| first == last)
                    .count()
                    * 2
                    > self.word.len()
            {
                let reason = "it is not clear which way this table is laid out";
                return Ok(verdict.doubted(Message::referral(Code::TwoMeanings, reason)));
            }
            Ok(verdict)
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let mut text = String::new();
        for stretch in self.stretches() {
            let names = Vec::from_iter(
                cell(&self.right, stretch)
                    .into_iter()
                    .map(|variable| &*self.given.grammar.names[variable]),
            );
            let set = if names.is_empty() {
                "∅".to_owned()
            } else {
                format!("{{{}}}", names.join(", "))
            };
            text += &format!("{} = {set}\n", name(stretch));
        }
        Some(text)
    }

    fn statement(&self, _: &Options) -> String {
        let word = shown(&self.word, &self.given.alphabet);
        self.given.about(&format!(
            "Fill in the CYK table of {word}. X(i,j) has the variables that derive symbols i to j."
        ))
    }

    fn blank(&self, _: &Options) -> String {
        self.stretches()
            .into_iter()
            .map(|stretch| format!("{} =\n", name(stretch)))
            .collect()
    }
}

impl Cyk {
    /// The shorter ones first.
    fn stretches(&self) -> Vec<Stretch> {
        let length = self.word.len();
        (0..length)
            .flat_map(|extra| (0..length - extra).map(move |first| (first, first + extra)))
            .collect()
    }

    /// One step of the algorithm, from the table's shorter stretches.
    fn filled_from(&self, table: &Table, (first, last): Stretch) -> Variables {
        let has = |stretch, variable| {
            table
                .get(&stretch)
                .is_some_and(|cell| cell.value.contains(&variable))
        };
        let rules =
            self.given
                .cfg()
                .rules
                .iter()
                .filter(|rule| match rule.body[..] {
                    [Item::Terminal(symbol)] => first == last && self.word[first] == symbol,
                    [Item::Variable(left), Item::Variable(right)] => (first..last)
                        .any(|cut| has((first, cut), left) && has((cut + 1, last), right)),
                    _ => false,
                });
        rules.map(|rule| rule.head).collect()
    }

    fn judge(&self, table: &Table) -> Limited<Marks> {
        let mut marks = Marks::default();
        for stretch in self.stretches() {
            let (written, wanted) = (cell(table, stretch), cell(&self.right, stretch));
            let slip = written
                .symmetric_difference(&wanted)
                .next()
                .map(|&variable| {
                    let (has, does) = if wanted.contains(&variable) {
                        ("lacks", "derives")
                    } else {
                        ("has", "does not derive")
                    };
                    let variable = self.given.quoted(&[Item::Variable(variable)]);
                    let part = shown(&self.word[stretch.0..=stretch.1], &self.given.alphabet);
                    let text = format!("{} {has} {variable}, which {does} {part}", name(stretch));
                    Message::evidence(Code::WrongCell, text)
                        .at(table.get(&stretch).and_then(|cell| cell.span.clone()))
                });
            marks.cell_or_carried(Filling::value(&written, false), slip, || {
                Ok(stretch.0 < stretch.1
                    && table.contains_key(&stretch)
                    && written == self.filled_from(table, stretch))
            })?;
        }
        Ok(marks)
    }
}

fn cell(table: &Table, stretch: Stretch) -> Variables {
    table
        .get(&stretch)
        .map(|cell| cell.value.clone())
        .unwrap_or_default()
}

fn name((first, last): Stretch) -> String {
    format!("X({},{})", first + 1, last + 1)
}
