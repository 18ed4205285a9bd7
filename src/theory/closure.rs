//! The closure operations. Each keeps the strongest form that is closed under it: regular, then context-free,
//! then a test of membership. None approximates.

use std::sync::Arc;

use super::language::Test;
use super::{Budget, Cfg, Dfa, Item, Language, Limited, Nfa, Regex, Regular, State, Symbol, Word};

fn tested(test: Test, symbols: usize) -> Language {
    Language::Tested(Arc::new(test), symbols)
}

/// Puts the parts in place of the symbols 0, 1, … of each form, where the form's symbol `parts.len()` is the whole.
/// Only the last item of a form may be the whole. Gives nothing if a part has no grammar.
fn assemble(
    parts: &[&Language],
    forms: &[&[usize]],
    budget: &mut Budget,
) -> Limited<Option<Language>> {
    let symbols = parts[0].symbols();
    if let Some(parts) = parts
        .iter()
        .map(|part| part.as_regular())
        .collect::<Option<Vec<_>>>()
    {
        let mut nfa = Nfa {
            starts: vec![State::FIRST],
            accepting: vec![false, true],
            ..Nfa::new(symbols)
        };
        for form in forms {
            let mut here = State::FIRST;
            for part in form.iter().filter_map(|&index| parts.get(index)) {
                budget.spend(16 * (part.nfa().arrows.len() + part.nfa().len()))?;
                let next = nfa.add_state(false);
                nfa.embed(std::mem::replace(&mut here, next), part.nfa(), next);
            }
            nfa.add_arrow(
                here,
                None,
                State::new(usize::from(form.last() != Some(&parts.len()))),
            );
        }
        return Ok(Some(Language::Regular(Regular::from_nfa(nfa))));
    }
    let Some(parts) = parts
        .iter()
        .map(|part| part.grammar())
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    budget.spend(16 * parts.iter().map(Cfg::size).sum::<usize>())?;
    let mut grammar = Cfg::new(symbols);
    let starts: Vec<_> = parts
        .iter()
        .map(|part| grammar.embed(part))
        .chain([0])
        .collect();
    for form in forms {
        grammar.add_rule(
            0,
            Vec::from_iter(form.iter().map(|&index| Item::Variable(starts[index]))),
        );
    }
    Ok(Some(Language::ContextFree(grammar)))
}

impl Language {
    pub fn union(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        let exact = assemble(&[self, other], &[&[0], &[1]], budget)?;
        Ok(exact
            .unwrap_or_else(|| tested(Test::Either(self.clone(), other.clone()), self.symbols())))
    }

    pub fn concat(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        let exact = assemble(&[self, other], &[&[0, 1]], budget)?;
        Ok(exact
            .unwrap_or_else(|| tested(Test::Concat(self.clone(), other.clone()), self.symbols())))
    }

    pub fn star(&self, budget: &mut Budget) -> Limited<Self> {
        Ok(assemble(&[self], &[&[0, 1], &[]], budget)?
            .unwrap_or_else(|| tested(Test::Star(self.clone()), self.symbols())))
    }

    pub fn intersection(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        Ok(match (self, other) {
            (Self::Regular(left), Self::Regular(right)) => {
                Self::from_dfa(&left.minimal_dfa(budget)?.combine(
                    &right.minimal_dfa(budget)?,
                    |a, b| a && b,
                    budget,
                )?)
            }
            (Self::Regular(regular), Self::ContextFree(grammar))
            | (Self::ContextFree(grammar), Self::Regular(regular)) => {
                Self::ContextFree(grammar.intersection(&regular.minimal_dfa(budget)?, budget)?)
            }
            _ => tested(Test::Both(self.clone(), other.clone()), self.symbols()),
        })
    }

    pub fn complement(&self, budget: &mut Budget) -> Limited<Self> {
        Ok(match self.regular(budget) {
            Some(regular) => Self::from_dfa(&regular.minimal_dfa(budget)?.complement()),
            None => tested(Test::Not(self.clone()), self.symbols()),
        })
    }

    pub fn difference(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        self.intersection(&other.complement(budget)?, budget)
    }

    pub fn reverse(&self) -> Self {
        match self {
            Self::Regular(regular) => Self::Regular(Regular::from_nfa(regular.nfa().reversed())),
            Self::ContextFree(grammar) => Self::ContextFree(grammar.reversed()),
            Self::Tested(_, symbols) => tested(Test::Reverse(self.clone()), *symbols),
        }
    }

    /// Each symbol replaced by its word over `symbols` symbols. A test of membership has no decidable image.
    pub fn image(
        &self,
        images: &[Word],
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Option<Self>> {
        let Some(mut grammar) = self.grammar() else {
            return Ok(None);
        };
        budget.spend(
            grammar
                .size()
                .saturating_mul(8 + 8 * images.iter().map(Vec::len).max().unwrap_or(0)),
        )?;
        let image = |item: &Item| match item {
            Item::Terminal(symbol) => images[symbol.index()]
                .iter()
                .copied()
                .map(Item::Terminal)
                .collect(),
            variable => vec![*variable],
        };
        grammar
            .rules
            .iter_mut()
            .for_each(|rule| rule.body = rule.body.iter().flat_map(image).collect());
        Ok(Some(Self::from_cfg(&Cfg { symbols, ..grammar })))
    }

    /// The words whose image is in this language; there is one image for each of their symbols.
    pub fn preimage(&self, images: &[Word], budget: &mut Budget) -> Limited<Self> {
        let Some(regular) = self.regular(budget) else {
            return Ok(tested(
                Test::Preimage(self.clone(), images.to_vec()),
                images.len(),
            ));
        };
        let dfa = regular.minimal_dfa(budget)?;
        let step = |&state: &State, symbol: Symbol, budget: &mut Budget| {
            budget
                .spend(images[symbol.index()].len())
                .map(|()| dfa.run(state, &images[symbol.index()]))
        };
        Ok(Self::from_dfa(
            &Dfa::explore(
                images.len(),
                State::FIRST,
                step,
                |&state| dfa.is_accepting(state),
                budget,
            )?
            .0,
        ))
    }

    pub fn finite(words: &[Word], symbols: usize) -> Self {
        Self::from_regex(
            Regex::choice(words.iter().map(|word| Regex::word(word)).collect()),
            symbols,
        )
    }

    pub fn from_regex(regex: Regex, symbols: usize) -> Self {
        Self::Regular(Regular::from_regex(regex, symbols))
    }
}
