//! The closure operations. Each keeps the strongest form that is closed under it: regular, then
//! context-free, then a test of membership. None approximates.
//!
//! The operands of an operation have the same alphabet.

use super::budget::Cost;
use super::language::Test;
use super::{Budget, Cfg, Dfa, Item, Language, Limited, Nfa, Regular, State, Symbol, Word};

/// Charged for copying each state and arrow of an automaton, or each item of a grammar.
const STEPS_A_COPY: usize = 16;
/// Charged for each item that a homomorphism reads or may write.
const STEPS_AN_IMAGE_ITEM: usize = 8;

impl Language {
    pub fn union(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        Ok(match assemble(UNION, &[self, other], budget)? {
            Some(exact) => exact,
            None => Self::tested(Test::Either(self.clone(), other.clone()), self.symbols()),
        })
    }

    pub fn concat(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        Ok(match assemble(CONCAT, &[self, other], budget)? {
            Some(exact) => exact,
            None => Self::tested(Test::Concat(self.clone(), other.clone()), self.symbols()),
        })
    }

    pub fn star(&self, budget: &mut Budget) -> Limited<Self> {
        Ok(match assemble(STAR, &[self], budget)? {
            Some(exact) => exact,
            None => Self::tested(Test::Star(self.clone()), self.symbols()),
        })
    }

    pub fn intersection(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        match (self, other) {
            (Self::Regular(left), Self::Regular(right)) => {
                let left = left.minimal_dfa(budget)?;
                let right = right.minimal_dfa(budget)?;
                let both = left.combine(&right, |in_left, in_right| in_left && in_right, budget)?;
                Ok(Self::from_dfa(&both))
            }
            (Self::Regular(regular), Self::ContextFree(grammar))
            | (Self::ContextFree(grammar), Self::Regular(regular)) => {
                let dfa = regular.minimal_dfa(budget)?;
                Ok(Self::ContextFree(grammar.intersection(&dfa, budget)?))
            }
            (Self::Regular(regular), set @ Self::Tested(..))
            | (set @ Self::Tested(..), Self::Regular(regular))
                if let Some(grammar) = set.grammar() =>
            {
                let dfa = regular.minimal_dfa(budget)?;
                Ok(Self::ContextFree(grammar.intersection(&dfa, budget)?))
            }
            // The intersection of two context-free languages need not be one.
            (Self::ContextFree(_), Self::ContextFree(_))
            | (Self::Regular(_) | Self::ContextFree(_), Self::Tested(..))
            | (Self::Tested(..), Self::Regular(_) | Self::ContextFree(_) | Self::Tested(..)) => {
                let test = Test::Both(self.clone(), other.clone());
                Ok(Self::tested(test, self.symbols()))
            }
        }
    }

    pub fn complement(&self, budget: &mut Budget) -> Limited<Self> {
        Ok(match self.regular(budget) {
            Some(regular) => Self::from_dfa(&regular.minimal_dfa(budget)?.complement()),
            None => Self::tested(Test::Not(self.clone()), self.symbols()),
        })
    }

    pub fn difference(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        self.intersection(&other.complement(budget)?, budget)
    }

    pub fn reverse(&self) -> Self {
        match self {
            Self::Regular(regular) => Self::from_nfa(regular.nfa().reversed()),
            Self::ContextFree(grammar) => Self::ContextFree(grammar.reversed()),
            Self::Tested(_, symbols) => match self.grammar() {
                Some(grammar) => Self::ContextFree(grammar.reversed()),
                None => Self::tested(Test::Reverse(self.clone()), *symbols),
            },
        }
    }

    /// Each symbol replaced by its word over `symbols` symbols. `None` for a test of membership,
    /// whose image need not be decidable.
    pub fn image(
        &self,
        images: &[Word],
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Option<Self>> {
        // A regular language goes through its right-linear grammar, and `from_cfg` brings it back.
        let Some(grammar) = self.grammar() else {
            return Ok(None);
        };
        let longest_image = images.iter().map(Vec::len).max().unwrap_or(0);
        budget.spend(Cost::of(grammar.size()) * (longest_image + 1) * STEPS_AN_IMAGE_ITEM)?;
        let image = grammar.substituted(symbols, |symbol| vec![images[symbol.index()].clone()]);
        Ok(Some(Self::from_cfg(&image)))
    }

    /// The words whose image is in this language; there is one image for each of their symbols.
    pub fn preimage(&self, images: &[Word], budget: &mut Budget) -> Limited<Self> {
        let symbols = images.len();
        let Some(regular) = self.regular(budget) else {
            let test = Test::Preimage(self.clone(), images.to_vec());
            return Ok(Self::tested(test, symbols));
        };
        // The same states, where a symbol now does what its whole image did.
        let dfa = regular.minimal_dfa(budget)?;
        let step = |&state: &State, symbol: Symbol, budget: &mut Budget| {
            let image = &images[symbol.index()];
            budget.spend(image.len())?;
            Ok(dfa.run(state, image))
        };
        let accepts = |&state: &State| dfa.is_accepting(state);
        let (preimage, _states) = Dfa::explore(symbols, State::FIRST, step, accepts, budget)?;
        Ok(Self::from_dfa(&preimage))
    }
}

/// An operation as the alternatives of one grammar rule, from which both an automaton and a grammar
/// can be built. [`Piece::Whole`] may only come last in an alternative, which keeps it regular.
type Operation = &'static [&'static [Piece]];

#[derive(Clone, Copy)]
enum Piece {
    Operand(usize),
    /// The language that is being defined.
    Whole,
}

/// S → A | B
const UNION: Operation = &[&[Piece::Operand(0)], &[Piece::Operand(1)]];
/// S → AB
const CONCAT: Operation = &[&[Piece::Operand(0), Piece::Operand(1)]];
/// S → AS | ε
const STAR: Operation = &[&[Piece::Operand(0), Piece::Whole], &[]];

/// The result as an automaton, or else as a grammar. `None` if an operand has no grammar.
fn assemble(
    operation: Operation,
    operands: &[&Language],
    budget: &mut Budget,
) -> Limited<Option<Language>> {
    let regular = operands.iter().map(|operand| operand.as_regular());
    if let Some(regular) = regular.collect::<Option<Vec<_>>>() {
        let nfa = assemble_automata(operation, &regular, budget)?;
        return Ok(Some(Language::from_nfa(nfa)));
    }
    let grammars = operands.iter().map(|operand| operand.grammar());
    if let Some(grammars) = grammars.collect::<Option<Vec<_>>>() {
        let grammar = assemble_grammars(operation, &grammars, budget)?;
        return Ok(Some(Language::ContextFree(grammar)));
    }
    Ok(None)
}

fn assemble_automata(
    operation: Operation,
    operands: &[&Regular],
    budget: &mut Budget,
) -> Limited<Nfa> {
    let mut nfa = Nfa::new(operands[0].symbols());
    let start = nfa.add_state(false);
    let end = nfa.add_state(true);
    nfa.starts.push(start);
    for &alternative in operation {
        let mut here = start;
        let mut destination = end;
        for &piece in alternative {
            match piece {
                Piece::Operand(index) => {
                    let operand = operands[index].nfa();
                    budget
                        .spend((Cost::of(operand.len()) + operand.arrows.len()) * STEPS_A_COPY)?;
                    let next = nfa.add_state(false);
                    nfa.embed(here, operand, next);
                    here = next;
                }
                // Nothing comes after it, so reading the whole language is starting over.
                Piece::Whole => destination = start,
            }
        }
        nfa.add_arrow(here, None, destination);
    }
    Ok(nfa)
}

fn assemble_grammars(operation: Operation, operands: &[Cfg], budget: &mut Budget) -> Limited<Cfg> {
    const START_VARIABLE: usize = 0;
    let size: Cost = operands.iter().map(Cfg::size).sum();
    budget.spend(size * STEPS_A_COPY)?;
    let mut grammar = Cfg::new(operands[0].symbols);
    let mut operand_starts = Vec::new();
    for operand in operands {
        operand_starts.push(grammar.embed(operand));
    }
    let item_of = |&piece: &Piece| match piece {
        Piece::Operand(index) => Item::Variable(operand_starts[index]),
        Piece::Whole => Item::Variable(START_VARIABLE),
    };
    for alternative in operation {
        let body: Vec<Item> = alternative.iter().map(item_of).collect();
        grammar.add_rule(START_VARIABLE, body);
    }
    Ok(grammar)
}
