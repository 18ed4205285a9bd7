//! The steps that each construction shows. The constructions themselves are in `theory::working`.
//!
//! A table can be far larger than the work that found it, so the larger ones are charged to the
//! budget before they are written.

use super::{Row, Working, row};
use crate::notation::{Automaton, Grammar, write};
use crate::question::working::eliminate::framed_names;
use crate::question::working::equations::with_variables;
use crate::theory::budget::Cost;
use crate::theory::working::elimination::Labelled;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::working::equations::{self, Equation, Reason};
use crate::theory::working::kleene::{self, Round};
use crate::theory::working::subsets;
use crate::theory::working::table_filling::PairTable;
use crate::theory::working::thompson::{self, Fragment};
use crate::theory::{Budget, Limited, Nfa, Regex, State};

// The steps charged for writing one of each thing in a table.
const REGEX_NODE_COST: usize = 32;
const CLOSURE_MEMBER_COST: usize = 4;
const SUBSET_MEMBER_COST: usize = 16;
const PAIR_COST: usize = 16;
const LABEL_COST: usize = 64;

impl Working<'_> {
    /// Thompson's construction. Returns the ε-NFA.
    pub fn thompson(&mut self, regex: &Regex, budget: &mut Budget) -> Limited<Automaton> {
        let (nfa, fragments) = thompson::construct(regex, self.settings.alphabet.len());
        let nodes: Cost = fragments.iter().map(|fragment| fragment.regex.size()).sum();
        budget.spend(nodes * REGEX_NODE_COST)?;
        let mut table = vec![row(["subexpression", "start", "end", "new arrows"])];
        for fragment in &fragments {
            table.push(self.fragment_row(fragment, &nfa));
        }
        self.add(
            "Thompson's construction gives each subexpression one start and one end, innermost \
             first.",
            table,
        );
        let automaton = Automaton::numbered(nfa);
        self.automaton("The ε-NFA:", &automaton);
        Ok(automaton)
    }

    fn fragment_row(&self, fragment: &Fragment, nfa: &Nfa) -> Row {
        // The names that `Automaton::numbered` gives, so that the two tables agree.
        let name = |state: State| format!("q{}", state.index());
        let mut arrows = Vec::new();
        for arrow in &nfa.arrows[fragment.arrows.clone()] {
            let label = write::label(arrow.label, &self.settings.alphabet);
            arrows.push(format!(
                "{} -{label}-> {}",
                name(arrow.from),
                name(arrow.to)
            ));
        }
        vec![
            self.written(fragment.regex),
            name(fragment.start),
            name(fragment.end),
            arrows.join(", "),
        ]
    }

    /// The ε-closure of each state.
    pub fn closures(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        let states = given.nfa.len();
        budget.spend(Cost::of(states) * states * CLOSURE_MEMBER_COST)?;
        let mut simulator = given.nfa.simulator();
        let mut table = vec![row(["state", "closure"])];
        for state in given.by_name() {
            let closure = given.set_name(&simulator.closure(&[state]));
            table.push(vec![given.names[state].clone(), closure]);
        }
        self.add(
            "The ε-closure of a state is all that ε-moves alone reach from it, itself included.",
            table,
        );
        Ok(())
    }

    pub fn remove_epsilon(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        self.closures(given, budget)?;
        let nfa = epsilon::remove(&given.nfa, Convention::Both, budget)?;
        self.automaton(
            "For each symbol: close, move, and close again. A state accepts if its closure holds \
             an accepting state.",
            &Automaton::named(nfa, given.names.clone()),
        );
        Ok(())
    }

    /// The subset construction. Returns the deterministic automaton.
    pub fn subsets(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<Nfa> {
        if given.nfa.has_epsilon() {
            self.closures(given, budget)?;
        }
        let (dfa, sets) = subsets::determinize(&given.nfa, budget)?;
        let members: Cost = sets.iter().map(|set| set.len()).sum();
        budget.spend(members * dfa.symbols() * SUBSET_MEMBER_COST)?;
        let names = sets.iter().map(|set| given.set_name(set)).collect();
        let result = Automaton::named(dfa.to_nfa(), names);
        self.automaton(
            "Start from the closure of the start, and give each new set a row. A set accepts if \
             it holds an accepting state.",
            &result,
        );
        Ok(result.nfa)
    }

    /// Minimization by the table of pairs. `given` is deterministic.
    pub fn table_filling(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        let reachable = self.drop_unreachable(given);
        let states = reachable.nfa.len();
        budget.spend(Cost::of(states) * states * PAIR_COST)?;
        let pairs = PairTable::fill(&reachable.nfa, budget)?;
        self.add(
            "Mark the pairs that the empty word separates, then each pair that a symbol takes to \
             a marked pair. A cell holds the first shortest word that separates its pair, or = if \
             none does.",
            self.triangle(&pairs, &reachable.names),
        );
        self.automaton(
            "Each class of unmarked pairs becomes one state:",
            &merged(&reachable, &pairs.classes()),
        );
        Ok(())
    }

    /// The reachable states, in the order of their names. Adds a step if there are any others.
    fn drop_unreachable(&mut self, given: &Automaton) -> Automaton {
        let reachable = given.nfa.reachable();
        let (kept, dropped): (Vec<_>, Vec<_>) = given
            .by_name()
            .into_iter()
            .partition(|state| reachable.contains(state));
        if !dropped.is_empty() {
            let dropped = given.set_name(&dropped);
            let text = format!("No word reaches {dropped}, so that is dropped first.");
            self.add(&text, Vec::new());
        }
        let names = kept.iter().map(|&state| given.names[state].clone());
        Automaton::named(given.nfa.restricted(&kept), names.collect())
    }

    /// Each pair once, below the diagonal. So the first state has no row, and the last no column.
    fn triangle(&self, pairs: &PairTable, names: &[String]) -> Vec<Row> {
        let columns = names.len() - 1;
        let mut heading = row([""]);
        heading.extend_from_slice(&names[..columns]);
        let mut table = vec![heading];
        for (state, name) in State::numbering(names).skip(1) {
            let mut cells = vec![name.clone()];
            for earlier in State::all(state.index()) {
                cells.push(match pairs.word(state, earlier) {
                    Some(word) => self.settings.alphabet.show(word),
                    None => "=".to_owned(),
                });
            }
            cells.resize(1 + columns, String::new());
            table.push(cells);
        }
        table
    }

    /// Kleene's algorithm, with a table for each round. States are numbered from 1, as in books.
    pub fn kleene(&mut self, given: &Automaton, budget: &mut Budget) -> Limited<()> {
        let states = given.nfa.len();
        let rounds = kleene::rounds(&given.nfa, states, budget)?;
        let numbers: Vec<_> = (1..=states).map(|number| number.to_string()).collect();
        let mut key = vec![row(["number", "state"])];
        for (number, name) in numbers.iter().zip(&given.names) {
            key.push(row([number, name]));
        }
        self.add(
            "Number the states. R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).",
            key,
        );
        for (k, round) in rounds.iter().enumerate() {
            let text = format!("R(i,j,{k}), with a row for each i:");
            self.add(&text, self.round_table(round, &numbers));
        }
        let last_round = &rounds[states];
        let mut entries = Vec::new();
        for &start in &given.nfa.starts {
            for end in given.nfa.finals() {
                entries.push(last_round[start][end].clone());
            }
        }
        self.add_regex(
            "The union of the last entries from a start to an accepting state:",
            &Regex::choice(entries),
        );
        Ok(())
    }

    fn round_table(&self, round: &Round, numbers: &[String]) -> Vec<Row> {
        let mut heading = row([""]);
        heading.extend_from_slice(numbers);
        let mut table = vec![heading];
        for (number, entries) in numbers.iter().zip(round) {
            let mut cells = vec![number.clone()];
            cells.extend(entries.iter().map(|entry| self.written(entry)));
            table.push(cells);
        }
        table
    }

    /// State elimination. The states in `order` go first.
    pub fn eliminate(
        &mut self,
        given: &Automaton,
        order: &[State],
        budget: &mut Budget,
    ) -> Limited<()> {
        let names = framed_names(given);
        let mut labelled = Labelled::framed(&given.nfa, budget)?;
        budget.spend(Cost::of(given.nfa.len()) * given.nfa.arrows.len() * LABEL_COST)?;
        let text = format!(
            "Add a new start {} and a new end {}.",
            names[labelled.start], names[labelled.end]
        );
        self.add_labels(&text, &labelled, &names);
        let record = |removed: State, rest: &Labelled| {
            self.add_labels(&format!("Remove {}.", names[removed]), rest, &names);
        };
        let regex = labelled.eliminate(order, record, budget)?;
        self.add_regex("The label that is left:", &regex);
        Ok(())
    }

    fn add_labels(&mut self, text: &str, labelled: &Labelled, names: &[String]) {
        let mut table = vec![row(["from", "to", "label"])];
        for (&(from, to), label) in &labelled.labels {
            table.push(row([&names[from], &names[to], &self.written(label)]));
        }
        self.add(text, table);
    }

    /// Solves a grammar's equations by Arden's rule. `given` is right-linear.
    pub fn equations(&mut self, given: &Grammar, budget: &mut Budget) -> Limited<()> {
        let solved = equations::solve(&given.cfg, budget)?;
        let settings = self.settings;
        let names = &given.names;
        // A right side is written as a regex in which the variables are further symbols.
        let alphabet = with_variables(&settings.alphabet, names);
        let written = |variable: usize, equation: &Equation| {
            let regex = equation.to_regex(settings.alphabet.len());
            let right_side = write::regex(&regex, &alphabet, settings.syntax);
            format!("{} = {right_side}", names[variable])
        };

        let mut system = vec![row(["equation"])];
        for (variable, equation) in solved.equations.iter().enumerate() {
            system.push(vec![written(variable, equation)]);
        }
        self.add("Each variable's rules give an equation.", system);

        let mut solving = vec![row(["equation", "by"])];
        for step in &solved.steps {
            let reason = match step.reason {
                Reason::Arden => "Arden's rule".to_owned(),
                Reason::Substitute(other) => format!("substituting for {}", names[other]),
            };
            solving.push(vec![written(step.variable, &step.result), reason]);
        }
        self.add(
            "By Arden's rule, X = PX + Q has the least solution X = P*Q.",
            solving,
        );

        let text = format!("The solution for the start variable {}:", names[0]);
        self.add_regex(&text, &solved.solutions[0]);
        Ok(())
    }
}

/// The automaton with one state for each class of equivalent states of a DFA.
fn merged(dfa: &Automaton, classes: &[Vec<State>]) -> Automaton {
    let mut class_of = vec![State::FIRST; dfa.nfa.len()];
    for (class, members) in State::numbering(classes) {
        for &member in members {
            class_of[member] = class;
        }
    }
    // The members of a class agree, so the first speaks for all.
    let accepting = classes.iter().map(|class| dfa.nfa.accepting[class[0]]);
    let mut nfa = Nfa {
        starts: vec![class_of[dfa.nfa.starts[0]]],
        accepting: accepting.collect(),
        ..Nfa::new(dfa.nfa.symbols)
    };
    for arrow in &dfa.nfa.arrows {
        nfa.add_arrow(class_of[arrow.from], arrow.label, class_of[arrow.to]);
    }
    let names = classes.iter().map(|class| dfa.set_name(class)).collect();
    Automaton::named(nfa, names)
}
