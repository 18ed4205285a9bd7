//! The systems of equations that textbooks set up for one grammar or automaton.
//!
//! The right side of an equation is a regex in which the variables are further symbols, numbered
//! after those of the alphabet.

use crate::notation::Automaton;
use crate::theory::working::equations;
use crate::theory::{Budget, Cfg, Item, Limited, Nfa, Regex, State};

/// Each list has an item for each variable.
pub struct System {
    /// The right sides.
    pub equations: Vec<Regex>,
    pub solutions: Vec<Regex>,
    /// The variables whose solutions together are the language. The others need not be solved.
    pub wanted: Vec<usize>,
    /// Whether the equations are only the given rules with `=` for the arrow.
    pub are_equations_given: bool,
}

impl System {
    pub fn of_grammar(grammar: &Cfg, budget: &mut Budget) -> Limited<Self> {
        let solved = equations::solve(grammar, budget)?;
        let equations = solved.equations.iter();
        Ok(Self {
            equations: equations
                .map(|equation| equation.to_regex(grammar.symbols))
                .collect(),
            solutions: solved.solutions,
            wanted: vec![0],
            are_equations_given: true,
        })
    }

    /// A variable for each state: the words that lead from it to acceptance.
    pub fn by_outgoing_arrows(nfa: &Nfa, budget: &mut Budget) -> Limited<Self> {
        let mut grammar = Cfg {
            variables: nfa.len(),
            ..Cfg::new(nfa.symbols)
        };
        for arrow in &nfa.arrows {
            let mut body = Vec::from_iter(arrow.label.map(Item::Terminal));
            body.push(Item::Variable(arrow.to.index()));
            grammar.add_rule(arrow.from.index(), body);
        }
        for state in nfa.finals() {
            grammar.add_rule(state.index(), []);
        }
        Ok(Self {
            wanted: nfa.starts.iter().map(|start| start.index()).collect(),
            are_equations_given: false,
            ..Self::of_grammar(&grammar, budget)?
        })
    }

    /// A variable for each state: the words that lead to it. This is the mirror image of the system
    /// of the reversed automaton.
    pub fn by_incoming_arrows(nfa: &Nfa, budget: &mut Budget) -> Limited<Self> {
        let mirrored = Self::by_outgoing_arrows(&nfa.reversed(), budget)?;
        Ok(Self {
            equations: mirrored.equations.iter().map(Regex::reversed).collect(),
            solutions: mirrored.solutions.iter().map(Regex::reversed).collect(),
            ..mirrored
        })
    }
}

/// The state that a variable is named after: `q1`, `Xq1`, `X_{q1}` or `X1` for the state `q1`.
pub fn state_named(variable: &str, automaton: &Automaton) -> Option<State> {
    if let Some(state) = automaton.find(variable) {
        return Some(state);
    }
    let subscript = variable.strip_prefix(char::is_alphabetic)?;
    let subscript = subscript.trim_matches(['_', '{', '}', '(', ')']);
    if let Some(state) = automaton.find(subscript) {
        return Some(state);
    }
    let has_number = |state: &State| {
        !subscript.is_empty()
            && automaton.names[*state].trim_start_matches(char::is_alphabetic) == subscript
    };
    let mut numbered = automaton.nfa.states().filter(has_number);
    numbered.next().filter(|_| numbered.next().is_none())
}
