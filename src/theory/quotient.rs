//! The closure operations that cut words or weave them together.
//!
//! Each gives `None` where its operands are not of a form that it can be worked out for.

use super::budget::Cost;
use super::{Budget, Cfg, Dfa, Language, Limited, Nfa, Regex, Regular, State, Symbol};

impl Language {
    pub fn prefixes(&self, budget: &mut Budget) -> Limited<Option<Self>> {
        self.right_quotient(&Self::constant(self.symbols(), true), budget)
    }

    pub fn suffixes(&self, budget: &mut Budget) -> Limited<Option<Self>> {
        self.left_quotient(&Self::constant(self.symbols(), true), budget)
    }

    pub fn factors(&self, budget: &mut Budget) -> Limited<Option<Self>> {
        self.prefixes(budget)?
            .map_or(Ok(None), |prefixes| prefixes.suffixes(budget))
    }

    /// The words that make one of this language after one of `other`.
    pub fn left_quotient(&self, other: &Self, budget: &mut Budget) -> Limited<Option<Self>> {
        let mirrored = self.reverse().right_quotient(&other.reverse(), budget)?;
        Ok(mirrored.map(|language| language.reverse()))
    }

    /// The words that make one of this language before one of `other`. One of the two must be
    /// regular, and the other context-free.
    pub fn right_quotient(&self, other: &Self, budget: &mut Budget) -> Limited<Option<Self>> {
        if let (Some(regular), Some(endings)) = (self.as_regular(), other.grammar()) {
            return by_endings(&regular.minimal_dfa(budget)?, &endings, budget).map(Some);
        }
        match (self.grammar(), other.as_regular()) {
            (Some(grammar), Some(endings)) => without_endings(&grammar, endings, budget).map(Some),
            _ => Ok(None),
        }
    }

    /// The first halves of the words of even length, of a regular language.
    pub fn half(&self, budget: &mut Budget) -> Limited<Option<Self>> {
        let Some(dfa) = self.dfa(budget) else {
            return Ok(None);
        };
        // The state so far, and for each state whether it can accept in as many steps again.
        let start = (
            State::FIRST,
            Vec::from_iter(dfa.states().map(|state| dfa.is_accepting(state))),
        );
        let step = |(state, can_accept): &(State, Vec<bool>), symbol, budget: &mut Budget| {
            budget.spend(Cost::of(dfa.len()) * dfa.symbols())?;
            let earlier = dfa
                .states()
                .map(|state| dfa.successors(state).any(|next| can_accept[next]));
            Ok((dfa.next(*state, symbol), earlier.collect()))
        };
        let accepts = |(state, can_accept): &(State, Vec<bool>)| can_accept[*state];
        let (half, _) = Dfa::explore(dfa.symbols(), start, step, accepts, budget)?;
        Ok(Some(Self::from_dfa(&half)))
    }

    /// All the ways to interleave a word of each of two regular languages.
    pub fn shuffle(&self, other: &Self, budget: &mut Budget) -> Limited<Option<Self>> {
        let (Some(left), Some(right)) = (self.dfa(budget), other.dfa(budget)) else {
            return Ok(None);
        };
        budget.spend(Cost::of(left.len()) * right.len() * (left.symbols() + 1) * 32)?;
        let pair = |one: State, two: State| State::new(one.index() * right.len() + two.index());
        let mut nfa = Nfa::new(left.symbols());
        nfa.starts.push(State::FIRST);
        let pairs = Vec::from_iter(
            left.states()
                .flat_map(|one| right.states().map(move |two| (one, two))),
        );
        for &(one, two) in &pairs {
            nfa.add_state(left.is_accepting(one) && right.is_accepting(two));
        }
        for (one, two) in pairs {
            for symbol in Symbol::all(left.symbols()) {
                nfa.add_arrow(
                    pair(one, two),
                    Some(symbol),
                    pair(left.next(one, symbol), two),
                );
                nfa.add_arrow(
                    pair(one, two),
                    Some(symbol),
                    pair(one, right.next(two, symbol)),
                );
            }
        }
        Ok(Some(Self::from_nfa(nfa.trimmed())))
    }
}

/// The same automaton, accepting wherever some ending leads on to acceptance.
fn by_endings(dfa: &Dfa, endings: &Cfg, budget: &mut Budget) -> Limited<Language> {
    let mut quotient = dfa.to_nfa();
    for state in dfa.states() {
        let step = |&from: &State, symbol, _: &mut Budget| Ok(dfa.next(from, symbol));
        let (onwards, _) = Dfa::explore(
            dfa.symbols(),
            state,
            step,
            |&last| dfa.is_accepting(last),
            budget,
        )?;
        quotient.accepting[state] =
            endings.intersection(&onwards, budget)?.productive()[Cfg::START];
    }
    Ok(Language::from_nfa(quotient))
}

/// Any symbol may be marked. The words whose marked symbols come last, and spell an ending, are
/// kept, and their marked symbols are erased.
fn without_endings(grammar: &Cfg, endings: &Regular, budget: &mut Budget) -> Limited<Language> {
    let symbols = grammar.symbols;
    let marked = |symbol: Symbol| Symbol::new(symbols + symbol.index());
    let mut marked_endings = endings.nfa().clone();
    marked_endings.symbols = 2 * symbols;
    for arrow in &mut marked_endings.arrows {
        arrow.label = arrow.label.map(marked);
    }
    let unmarked = Language::from_regex(Regex::any_word(symbols), 2 * symbols);
    let shape = unmarked.concat(&Language::from_nfa(marked_endings), budget)?;
    let shape = shape.dfa(budget).ok_or(super::OverBudget)?;

    let either = grammar.substituted(2 * symbols, |symbol| {
        vec![vec![symbol], vec![marked(symbol)]]
    });
    let kept = either.intersection(&shape, budget)?;
    let erased = kept.substituted(symbols, |symbol| {
        vec![Vec::from_iter((symbol.index() < symbols).then_some(symbol))]
    });
    Ok(Language::from_cfg(
        &erased.trimmed().inlined(budget)?.merged(budget)?,
    ))
}
