//! A right-linear grammar's equations, and a solution for each variable. An equation is a regex in which the
//! variables are further symbols.

use crate::code::Code;
use crate::error::Result;
use crate::notation::automaton::canonical;
use crate::notation::{Grammar, Model, Parsed, Reader, Settings, Span, read_with, write};
use crate::phrase::quoted;
use crate::question::Sealing;
use crate::question::credit::parts::{Marks, difference};
use crate::question::reading::{mark_reading, read_regex};
use crate::question::{Ask, Message, Question, Setup, Verdict};
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::working::equations;
use crate::theory::{Alphabet, Budget, Cfg, Limited, Regex};

pub const ASK: Ask = Ask {
    name: "equations",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load,
};

struct Equations {
    given: Grammar,
    /// The alphabet is the problem's, then the variables, then the variables again with subscripts written out.
    settings: Settings,
    equations: Vec<Regex>,
    solutions: Vec<Regex>,
}

/// The alphabet with the variables after its symbols.
pub fn with_variables(alphabet: &Alphabet, variables: &[String]) -> Alphabet {
    Alphabet::new(alphabet.names().iter().chain(variables))
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let own = &setup.options.settings;
    let (given, _) =
        setup.written(
            "given",
            "a right-linear grammar or an automaton",
            |model| match model {
                Model::Grammar(grammar) => {
                    Some(grammar).filter(|grammar| grammar.cfg.is_right_linear())
                }
                Model::Automaton(automaton) => Some(Grammar::lettered(
                    Cfg::from_nfa(&automaton.nfa),
                    &own.alphabet,
                )),
                _ => None,
            },
        )?;
    let solved = setup.limited(|budget| equations::solve(&given.cfg, budget))?;
    let plain: Vec<_> = given.names.iter().map(|name| canonical(name)).collect();
    let subscripted = plain.iter().filter_map(|name| {
        name.find(|c: char| c.is_ascii_digit())
            .map(|at| format!("{}_{}", &name[..at], &name[at..]))
    });
    let settings = Settings {
        alphabet: with_variables(
            &own.alphabet,
            &plain.iter().cloned().chain(subscripted).collect::<Vec<_>>(),
        ),
        ..own.clone()
    };
    let equations = solved
        .equations
        .iter()
        .map(|equation| equation.to_regex(own.alphabet.len()))
        .collect();
    Ok(Box::new(Equations {
        given,
        settings,
        equations,
        solutions: solved.solutions,
    }))
}

/// For each variable, the right sides written for it, in order.
type Lines = Vec<Vec<(Regex, Option<Span>)>>;

impl Equations {
    fn read(&self, reader: &Reader) -> Parsed<Lines> {
        let (mut lines, mut variable) = (vec![Vec::new(); self.solutions.len()], None);
        let alphabet = reader.alphabet;
        let one_spelling = |symbol| {
            Regex::Symbol(
                alphabet
                    .find(&canonical(alphabet.name(symbol)))
                    .unwrap_or(symbol),
            )
        };
        for line in reader.lines() {
            let Some((name, sides)) = line.split_once('=') else {
                if reader.is_prose(line) {
                    continue;
                } else {
                    return Err(reader.error(Code::Syntax, line, "write each line as `S = …`"));
                }
            };
            if !name.trim().is_empty() {
                let name = canonical(name.rsplit(':').next().unwrap_or(name));
                variable = self
                    .given
                    .names
                    .iter()
                    .position(|known| canonical(known) == name);
            }
            let variable = variable.ok_or_else(|| {
                reader.error(
                    Code::Syntax,
                    line,
                    "this line does not start with a variable of the given grammar",
                )
            })?;
            for text in sides
                .split('=')
                .map(str::trim)
                .filter(|text| !text.is_empty())
            {
                lines[variable].push((
                    read_regex(reader, text)?.substitute(&one_spelling),
                    reader.span(text),
                ));
            }
        }
        Ok(lines)
    }

    fn against(&self, lines: &Lines, options: &Options) -> Limited<Verdict> {
        let (alphabet, budget, mut marks) = (
            &self.settings.alphabet,
            &mut Budget::new(options.steps),
            Marks::default(),
        );
        let symbols = options.settings.alphabet.len();
        let is_solved =
            |regex: &Regex| regex.leaves().iter().all(|symbol| symbol.index() < symbols);
        let solved = |variable: usize| lines[variable].iter().rfind(|(regex, _)| is_solved(regex));
        let own: Vec<_> = (0..lines.len())
            .map(|variable| {
                solved(variable)
                    .map_or(&self.solutions[variable], |line| &line.0)
                    .clone()
            })
            .collect();
        let holds = |variable: usize, side: &Regex, values: &[Regex], budget: &mut Budget| {
            budget.spend(
                side.size()
                    .saturating_mul(16 * values.iter().map(Regex::size).max().unwrap_or(0)),
            )?;
            let value = side.substitute(&|symbol| {
                symbol
                    .index()
                    .checked_sub(symbols)
                    .map_or(Regex::Symbol(symbol), |other| values[other].clone())
            });
            difference(&value, &values[variable], alphabet, budget)
        };
        for (variable, written) in lines.iter().enumerate() {
            let name = quoted(&self.given.names[variable]);
            let slip = |what: &str, how: Option<String>, span: &Option<Span>| {
                how.map(|how| {
                    Message::evidence(Code::WrongCell, format!("{what} for {name} {how}"))
                        .at(span.clone())
                })
            };
            let missing = |what: &str| {
                Some(Message::error(
                    Code::MissingPart,
                    format!("the {what} for {name} is missing"),
                ))
            };
            let equation = written.first().filter(|(regex, _)| {
                !is_solved(regex) || is_solved(&self.equations[variable]) || written.len() > 1
            });
            match equation {
                Some((regex, span)) => marks.part(slip(
                    "the right side of the equation",
                    difference(regex, &self.equations[variable], alphabet, budget)?,
                    span,
                )),
                None => marks.part(missing("equation")),
            }
            for (regex, span) in written
                .iter()
                .skip(1)
                .filter(|(regex, _)| !is_solved(regex))
            {
                if let Some(how) = holds(variable, regex, &self.solutions, budget)? {
                    marks.part_or_carried(slip("this step", Some(how), span), || {
                        Ok(holds(variable, regex, &own, budget)?.is_none()
                            && satisfies(equation, |first| holds(variable, first, &own, budget))?)
                    })?;
                }
            }
            match solved(variable) {
                Some((regex, span)) => {
                    let how = difference(regex, &self.solutions[variable], alphabet, budget)?;
                    marks.part_or_carried(slip("the solution", how, span), || {
                        satisfies(equation, |first| holds(variable, first, &own, budget))
                    })?;
                }
                None => marks.part(missing("solution")),
            }
        }
        Ok(marks.verdict(1, options))
    }
}

/// Whether the student's solutions satisfy the student's own equation.
fn satisfies(
    equation: Option<&(Regex, Option<Span>)>,
    objection: impl FnOnce(&Regex) -> Limited<Option<String>>,
) -> Limited<bool> {
    equation.map_or(Ok(false), |(first, _)| Ok(objection(first)?.is_none()))
}

impl Question for Equations {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(
            read_with(answer, &self.settings, |reader| self.read(reader)),
            |lines| self.against(&lines, options),
        )
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let block = |sides: &[Regex]| {
            String::from_iter(self.given.names.iter().zip(sides).map(|(name, side)| {
                format!(
                    "{name} = {}\n",
                    write::regex(side, &self.settings.alphabet, self.settings.syntax)
                )
            }))
        };
        Some(format!(
            "{}\n{}",
            block(&self.equations),
            block(&self.solutions)
        ))
    }

    fn statement(&self, options: &Options) -> String {
        format!(
            "Write each variable's equation, and then solve for each variable.\n\n{}",
            write::grammar(&self.given, &options.settings.alphabet)
        )
    }

    fn blank(&self, _: &Options) -> String {
        let block = String::from_iter(self.given.names.iter().map(|name| format!("{name} =\n")));
        format!("{block}\n{block}")
    }
}
