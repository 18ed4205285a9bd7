//! A construction's working, as a course would write it on the board.

use serde::Serialize;

use super::ci::markdown_table;
use crate::notation::write::{self, aligned};
use crate::notation::{Automaton, Grammar, Settings, latex};
use crate::question::working::eliminate::framed_names;
use crate::question::working::equations::with_variables;
use crate::theory::working::elimination::Labelled;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::working::equations::{self, Reason};
use crate::theory::working::table_filling::PairTable;
use crate::theory::working::{kleene, subsets, thompson};
use crate::theory::{Budget, Limited, Nfa, Regex, State};

/// A sentence, and a table whose first row is its heading.
#[derive(Serialize)]
pub struct Step {
    pub text: String,
    pub table: Vec<Vec<String>>,
}

pub struct Working<'a> {
    settings: &'a Settings,
    pub steps: Vec<Step>,
}

impl<'a> Working<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            steps: Vec::new(),
        }
    }

    fn step(
        &mut self,
        text: impl Into<String>,
        heading: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let heading =
            (!heading.is_empty()).then(|| heading.iter().map(|cell| cell.to_string()).collect());
        self.steps.push(Step {
            text: text.into(),
            table: heading.into_iter().chain(rows).collect(),
        });
    }

    fn regex(&self, regex: &Regex) -> String {
        write::regex(regex, &self.settings.alphabet, self.settings.syntax)
    }

    pub fn automaton(&mut self, text: &str, automaton: &Automaton) {
        self.step(
            text,
            &[],
            write::table_rows(automaton, &self.settings.alphabet),
        );
    }

    pub fn thompson(&mut self, regex: &Regex, budget: &mut Budget) -> Limited<Automaton> {
        let (nfa, fragments) = thompson::construct(regex, self.settings.alphabet.len());
        budget.spend(
            fragments
                .iter()
                .map(|fragment| 32 * fragment.regex.size())
                .sum::<usize>(),
        )?;
        let rows: Vec<_> = fragments
            .iter()
            .map(|fragment| {
                let arrows = nfa.arrows[fragment.arrows.clone()].iter().map(|a| {
                    format!(
                        "q{} -{}-> q{}",
                        a.from.index(),
                        write::label(a.label, &self.settings.alphabet),
                        a.to.index()
                    )
                });
                vec![
                    self.regex(fragment.regex),
                    format!("q{}", fragment.start.index()),
                    format!("q{}", fragment.end.index()),
                    arrows.collect::<Vec<_>>().join(", "),
                ]
            })
            .collect();
        self.step(
            "Thompson's construction gives each subexpression one start and one end, innermost first.",
            &["subexpression", "start", "end", "new arrows"],
            rows,
        );
        let automaton = Automaton::numbered(nfa);
        self.automaton("The ε-NFA:", &automaton);
        Ok(automaton)
    }

    pub fn closures(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        budget.spend(given.nfa.len().saturating_pow(2).saturating_mul(4))?;
        let mut simulator = given.nfa.simulator();
        let rows = given.by_name().into_iter().map(|state| {
            vec![
                given.names[state].clone(),
                given.set_name(&simulator.closure(&[state])),
            ]
        });
        self.step(
            "The ε-closure of a state is all that ε-moves alone reach from it, itself included.",
            &["state", "closure"],
            rows,
        );
        Ok(())
    }

    pub fn remove_epsilon(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        self.closures(given, budget)?;
        let result = Automaton::named(
            epsilon::remove(&given.nfa, Convention::Both, budget)?,
            given.names.clone(),
        );
        self.automaton(
            "For each symbol: close, move, and close again. A state accepts if its closure holds an accepting state.",
            &result,
        );
        Ok(())
    }

    pub fn subsets(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<Nfa> {
        if given.nfa.has_epsilon() {
            self.closures(given, budget)?;
        }
        let (dfa, sets) = subsets::determinize(&given.nfa, budget)?;
        budget.spend(
            sets.iter()
                .map(|set| 16 * set.len() * dfa.symbols())
                .sum::<usize>(),
        )?;
        let result = Automaton::named(
            dfa.to_nfa(),
            sets.iter().map(|set| given.set_name(set)).collect(),
        );
        self.automaton(
            "Start from the closure of the start, and give each new set a row. A set \
            accepts if it holds an accepting state.",
            &result,
        );
        Ok(result.nfa)
    }

    /// `given` is deterministic.
    pub fn table_filling(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        let reachable = given.nfa.reachable();
        let (kept, dropped): (Vec<_>, Vec<_>) = given
            .by_name()
            .into_iter()
            .partition(|state| reachable.contains(state));
        if !dropped.is_empty() {
            self.step(
                format!(
                    "No word reaches {}, so that is dropped first.",
                    given.set_name(&dropped)
                ),
                &[],
                [],
            );
        }
        let given = Automaton::named(
            given.nfa.restricted(&kept),
            kept.iter()
                .map(|&state| given.names[state].clone())
                .collect(),
        );
        budget.spend(kept.len().saturating_pow(2).saturating_mul(16))?;
        let (table, names) = (PairTable::fill(&given.nfa, budget)?, &given.names);
        let cell = |a, b| {
            table
                .word(State::new(a), State::new(b))
                .map_or("=".to_owned(), |word| self.settings.alphabet.show(word))
        };
        let rows: Vec<_> = (1..names.len())
            .map(|a| {
                [names[a].clone()]
                    .into_iter()
                    .chain(
                        (0..names.len() - 1)
                            .map(|b| if b < a { cell(a, b) } else { String::new() }),
                    )
                    .collect()
            })
            .collect();
        let heading: Vec<_> = [""]
            .into_iter()
            .chain(names[..names.len() - 1].iter().map(String::as_str))
            .collect();
        self.step(
            "Mark the pairs that the empty word separates, then each pair that a symbol \
            takes to a marked pair. A cell holds the first shortest word that separates \
            its pair, or = if none does.",
            &heading,
            rows,
        );
        let classes = table.classes();
        let class_of = |state: State| {
            classes
                .iter()
                .position(|class| class.contains(&state))
                .map_or(State::FIRST, State::new)
        };
        let mut merged = Nfa {
            starts: vec![class_of(given.nfa.starts[0])],
            accepting: classes
                .iter()
                .map(|class| given.nfa.accepting[class[0]])
                .collect(),
            ..Nfa::new(given.nfa.symbols)
        };
        given.nfa.arrows.iter().for_each(|arrow| {
            merged.add_arrow(class_of(arrow.from), arrow.label, class_of(arrow.to))
        });
        self.automaton(
            "Each class of unmarked pairs becomes one state:",
            &Automaton::named(
                merged,
                classes.iter().map(|class| given.set_name(class)).collect(),
            ),
        );
        Ok(())
    }

    pub fn kleene(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        let (count, rounds) = (
            given.nfa.len(),
            kleene::rounds(&given.nfa, given.nfa.len(), budget)?,
        );
        let numbers: Vec<_> = (0..=count)
            .map(|number| {
                if number == 0 {
                    String::new()
                } else {
                    number.to_string()
                }
            })
            .collect();
        self.step(
            "Number the states. R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).",
            &["number", "state"],
            (0..count).map(|i| vec![numbers[i + 1].clone(), given.names[i].clone()]),
        );
        for (k, round) in rounds.iter().enumerate() {
            let rows: Vec<_> = round
                .iter()
                .zip(&numbers[1..])
                .map(|(row, i)| {
                    [i.clone()]
                        .into_iter()
                        .chain(row.iter().map(|entry| self.regex(entry)))
                        .collect()
                })
                .collect();
            self.step(
                format!("R(i,j,{k}), with a row for each i:"),
                &Vec::from_iter(numbers.iter().map(String::as_str)),
                rows,
            );
        }
        let entries = given
            .nfa
            .starts
            .iter()
            .flat_map(|&i| given.nfa.finals().map(move |j| (i, j)))
            .map(|(i, j)| rounds[count][i][j].clone());
        self.result(
            "The union of the last entries from a start to an accepting state:",
            &Regex::choice(entries.collect()),
        );
        Ok(())
    }

    fn result(&mut self, text: &str, regex: &Regex) {
        self.step(text, &["regex"], [vec![self.regex(regex)]]);
    }

    pub fn eliminate(
        &mut self,
        given: &Automaton,
        order: &[State],
        budget: &mut Budget,
    ) -> Limited<()> {
        let (names, mut labelled) = (framed_names(given), Labelled::framed(&given.nfa, budget)?);
        budget.spend(given.nfa.len().saturating_mul(64 * given.nfa.arrows.len()))?;
        let mut show = |text: String, now: &Labelled| {
            let rows: Vec<_> = now
                .labels
                .iter()
                .map(|(&(from, to), label)| {
                    vec![names[from].clone(), names[to].clone(), self.regex(label)]
                })
                .collect();
            self.step(text, &["from", "to", "label"], rows);
        };
        show(
            format!(
                "Add a new start {} and a new end {}.",
                names[labelled.start], names[labelled.end]
            ),
            &labelled,
        );
        let regex = labelled.eliminate(
            order,
            |removed, now| show(format!("Remove {}.", names[removed]), now),
            budget,
        )?;
        self.result("The label that is left:", &regex);
        Ok(())
    }

    /// `given` is right-linear.
    pub fn equations(&mut self, given: &Grammar, budget: &mut Budget) -> Limited<()> {
        let (solved, settings, names) = (
            equations::solve(&given.cfg, budget)?,
            self.settings,
            &given.names,
        );
        let alphabet = with_variables(&settings.alphabet, names);
        let line = |variable: usize, side: &equations::Equation| {
            format!(
                "{} = {}",
                names[variable],
                write::regex(
                    &side.to_regex(settings.alphabet.len()),
                    &alphabet,
                    settings.syntax
                )
            )
        };
        self.step(
            "Each variable's rules give an equation.",
            &["equation"],
            solved
                .equations
                .iter()
                .enumerate()
                .map(|(variable, side)| vec![line(variable, side)]),
        );
        let rows = solved.steps.iter().map(|step| {
            let reason = if let Reason::Substitute(other) = step.reason {
                format!("substituting for {}", names[other])
            } else {
                "Arden's rule".to_owned()
            };
            vec![line(step.variable, &step.result), reason]
        });
        self.step(
            "By Arden's rule, X = PX + Q has the least solution X = P*Q.",
            &["equation", "by"],
            rows,
        );
        self.result(
            &format!("The solution for the start variable {}:", names[0]),
            &solved.solutions[0],
        );
        Ok(())
    }

    fn joined(&self, step: impl Fn(&Step) -> String) -> String {
        self.steps.iter().map(step).collect::<Vec<_>>().join("\n")
    }

    pub fn text(&self) -> String {
        self.joined(|step| format!("{}\n\n{}", step.text, aligned(&step.table)))
    }

    pub fn markdown(&self) -> String {
        let code = |cell: &str| {
            if cell.trim().is_empty() {
                String::new()
            } else {
                format!("`{}`", cell.trim().replace('|', "\\|"))
            }
        };
        self.joined(|step| {
            format!(
                "{}\n\n{}",
                step.text.replace('*', "\\*"),
                markdown_table(&step.table, code)
            )
        })
    }

    /// Words are set as text, and everything else as mathematics.
    pub fn latex(&self) -> String {
        let is_words = |text: &str| {
            let is_prose = text
                .chars()
                .all(|c| c.is_ascii_alphabetic() || " ',.:-".contains(c))
                && !text.contains("  ");
            text.len() > 1 && is_prose && self.settings.alphabet.split(text).is_none()
        };
        let cell = |text: &str| match text.trim() {
            plain if plain.is_empty() || is_words(plain) => plain.to_owned(),
            formula => {
                let escaped = latex::escaped(&formula.replace("->", "→"));
                format!(
                    "${}$",
                    escaped
                        .replace("\\wedge +", "{}^{+}")
                        .replace('*', "{}^{*}")
                )
            }
        };
        let word = |text: &str| match text.strip_prefix("ε-") {
            Some(rest) => format!("$\\varepsilon$-{rest}"),
            None if text.eq_ignore_ascii_case("a") => text.to_owned(),
            None => cell(text),
        };
        let row = |cells: &Vec<String>| {
            Vec::from_iter(cells.iter().map(|text| cell(text))).join(" & ") + " \\\\\n"
        };
        self.joined(|step| {
            let sentence = Vec::from_iter(step.text.split(' ').map(word)).join(" ") + "\n";
            let Some((heading, rest)) = step.table.split_first() else {
                return sentence;
            };
            let (columns, body) = (
                "l".repeat(heading.len()),
                String::from_iter(rest.iter().map(row)),
            );
            format!(
                "{sentence}\n\\begin{{tabular}}{{{columns}}}\n{}\\hline\n{body}\\end{{tabular}}\n",
                row(heading)
            )
        })
    }
}
