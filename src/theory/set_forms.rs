//! The strongest form that a set can be given. The first of these that fits is taken:
//!
//! 1. Powers of fixed words with linear claims are [`Bounded`], and so perhaps regular or context-free.
//! 2. Words with claims of their own each are languages. They are put one after another, or round
//!    one another where a word is mirrored.
//! 3. Anything else is a test of membership.

use std::collections::BTreeSet;

use crate::theory::arithmetic::{Formula, Sum, Unknown};
use crate::theory::description::{Condition, Number, Place, related};
use crate::theory::flat::{Bounded, Flat};
use crate::theory::language::Test;
use crate::theory::set::{Claim, Operator, Pattern, Set, Term, Variable};
use crate::theory::{Budget, Cfg, Item, Language, Limited, OverBudget, Regex, Symbol};

/// Each remainder is a case of its own.
const LARGEST_MODULUS: i64 = 360;
const MOST_CASES: usize = 2_000;
const MOST_BASES: usize = 10;

impl Set {
    /// Whether some claim has nothing to do with the pattern.
    pub fn has_a_loose_claim(&self) -> bool {
        let tied = self.tied_to(self.parts());
        self.claims
            .iter()
            .any(|claim| claim.variables().is_disjoint(&tied))
    }

    /// It must have no loose claim. `None` if it has a number that cannot be bounded, and is not linear either.
    pub fn language(self, symbols: usize, budget: &mut Budget) -> Limited<Option<Language>> {
        if let Some(bounded) = self.bounded() {
            return bounded_language(bounded, symbols, budget).map(Some);
        }
        if self.unbounded_number().is_some() {
            return Ok(None);
        }
        if let Some(language) = self.composed(self.parts(), symbols, budget)? {
            return Ok(Some(language));
        }
        Ok(Some(Language::tested(Test::Listed(self), symbols)))
    }

    fn bounded(&self) -> Option<Bounded> {
        bounded(self.parts(), &Vec::from_iter(&self.claims), self.numbers)
    }

    /// The language of some parts, if no claim ties a variable of theirs to one outside.
    fn composed(
        &self,
        parts: &[Pattern],
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Option<Language>> {
        let mut whole = Language::finite(&[Vec::new()], symbols);
        let mut rest = parts;
        while !rest.is_empty() {
            let (group, later) = rest.split_at(self.first_group(rest));
            let Some(language) = self.of_group(group, symbols, budget)? else {
                return Ok(None);
            };
            if group.len() == parts.len() {
                return Ok(Some(language));
            }
            whole = whole.concat(&language, budget)?;
            rest = later;
        }
        Ok(Some(whole))
    }

    /// How many of the first parts have variables that depend on one another.
    fn first_group(&self, parts: &[Pattern]) -> usize {
        let is_closed = |&count: &usize| {
            let tied = self.tied_to(&parts[..count]);
            parts[count..]
                .iter()
                .all(|part| part.variables().is_disjoint(&tied))
        };
        (1..parts.len()).find(is_closed).unwrap_or(parts.len())
    }

    /// The variables of these parts, and those that claims link with them.
    fn tied_to(&self, parts: &[Pattern]) -> BTreeSet<Variable> {
        let mut tied = BTreeSet::from_iter(parts.iter().flat_map(Pattern::variables));
        for _ in 0..self.claims.len() {
            for own in self.claims.iter().map(Claim::variables) {
                if !own.is_disjoint(&tied) {
                    tied.extend(own);
                }
            }
        }
        tied
    }

    fn of_group(
        &self,
        group: &[Pattern],
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Option<Language>> {
        let tied = self.tied_to(group);
        let claims = Vec::from_iter(
            self.claims
                .iter()
                .filter(|claim| claim.variables().is_subset(&tied)),
        );
        if let Some(bounded) = bounded(group, &claims, self.numbers) {
            return bounded_language(bounded, symbols, budget).map(Some);
        }
        match group {
            &[Pattern::Word(word)] => own_language(word, &claims, symbols, budget),
            [Pattern::Reverse(inner)] => Ok(self
                .of_group(std::slice::from_ref(inner), symbols, budget)?
                .map(|language| language.reverse())),
            [first, middle @ .., last] => self.mirrored([first, last], middle, symbols, budget),
            _ => Ok(None),
        }
    }

    /// w … wᴿ, for a regular language of words w.
    fn mirrored(
        &self,
        ends: [&Pattern; 2],
        middle: &[Pattern],
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Option<Language>> {
        let (word, is_reversed_first) = match ends {
            [&Pattern::Word(word), Pattern::Reverse(other)] if **other == *ends[0] => (word, false),
            [Pattern::Reverse(other), &Pattern::Word(word)] if **other == *ends[1] => (word, true),
            _ => return Ok(None),
        };
        if self.tied_to(middle).contains(&Variable::Word(word)) {
            return Ok(None);
        }
        let about_it = self
            .claims
            .iter()
            .filter(|claim| claim.variables().contains(&Variable::Word(word)));
        let outer = own_language(word, &Vec::from_iter(about_it), symbols, budget)?;
        let outer = outer.map(|language| {
            if is_reversed_first {
                language.reverse()
            } else {
                language
            }
        });
        let inner = self
            .composed(middle, symbols, budget)?
            .and_then(|language| language.grammar());
        let (Some(dfa), Some(inner)) = (outer.and_then(|language| language.dfa(budget)), inner)
        else {
            return Ok(None);
        };
        let mut grammar = Cfg::new(symbols);
        grammar.variables = dfa.len();
        let middle = grammar.embed(&inner);
        for state in dfa.states() {
            for symbol in Symbol::all(symbols) {
                let (outside, inside) = (
                    Item::Terminal(symbol),
                    Item::Variable(dfa.next(state, symbol).index()),
                );
                grammar.add_rule(state.index(), [outside, inside, outside]);
            }
            if dfa.is_accepting(state) {
                grammar.add_rule(state.index(), [Item::Variable(middle)]);
            }
        }
        Ok(Some(Language::from_cfg(
            &grammar.trimmed().inlined(budget)?,
        )))
    }
}

fn bounded_language(bounded: Bounded, symbols: usize, budget: &mut Budget) -> Limited<Language> {
    if let Ok(Some(nfa)) = budget.share(2, |part| bounded.to_nfa(symbols, part)) {
        return Ok(Language::from_dfa(
            &Language::from_nfa(nfa).dfa(budget).ok_or(OverBudget)?,
        ));
    }
    let grammar = budget
        .share(2, |part| bounded.to_cfg(symbols, part))
        .ok()
        .flatten();
    let test = Test::Bounded {
        solved: bounded.solved(budget)?,
        grammar,
    };
    Ok(Language::tested(test, symbols))
}

fn bounded(parts: &[Pattern], claims: &[&Claim], numbers: usize) -> Option<Bounded> {
    let mut conditions = claims
        .iter()
        .map(|claim| formula(claim))
        .collect::<Option<Vec<_>>>()?;
    let mut word = Flat::default();
    for part in parts {
        word.append(&flat(part, &mut conditions)?);
    }
    (word.bases.len() <= MOST_BASES).then_some(Bounded {
        word,
        condition: Formula::All(conditions),
        unknowns: numbers,
    })
}

/// Adds the conditions that its counts are natural.
fn flat(pattern: &Pattern, conditions: &mut Vec<Formula>) -> Option<Flat> {
    let mut word = Flat::default();
    match pattern {
        Pattern::Word(_) => return None,
        Pattern::Symbol(symbol) => word.push(&[*symbol], 1.into()),
        Pattern::Sequence(parts) => {
            for part in parts {
                word.append(&flat(part, conditions)?);
            }
        }
        Pattern::Reverse(inner) => {
            let Flat { bases, counts } = flat(inner, conditions)?;
            for (base, count) in bases.into_iter().zip(counts).rev() {
                word.push(&Vec::from_iter(base.into_iter().rev()), count);
            }
        }
        Pattern::Power(base, count) => {
            let count = count.as_sum()?;
            word = flat(base, conditions)?.repeated(&count)?;
            conditions.push(Formula::IsNatural(count));
        }
    }
    (word.bases.len() <= MOST_BASES).then_some(word)
}

fn formula(claim: &Claim) -> Option<Formula> {
    let each = |parts: &[Claim]| parts.iter().map(formula).collect::<Option<_>>();
    match claim {
        Claim::Compare(left, relation, right) => {
            let difference = left.clone().with(Operator::Subtract, right.clone());
            let cases = difference.cases()?.into_iter();
            let holds = |(condition, value): (Formula, Sum)| {
                related(value, *relation, Sum::default()).and(condition)
            };
            Some(Formula::Any(cases.map(holds).collect()))
        }
        Claim::Not(inner) => Some(formula(inner)?.negated()),
        Claim::All(parts) => each(parts).map(Formula::All),
        Claim::Any(parts) => each(parts).map(Formula::Any),
        Claim::Prime(_) | Claim::Square(_) | Claim::In(..) | Claim::Same(..) => None,
    }
}

impl Term {
    pub(super) fn as_sum(&self) -> Option<Sum> {
        let mut has_cases = false;
        self.visit(&mut |term| {
            has_cases |= matches!(
                term,
                Self::Abs(_) | Self::Operation(_, Operator::Remainder, _)
            )
        });
        let (_, sum) = self.cases().filter(|_| !has_cases)?.pop()?;
        Some(sum)
    }

    /// Conditions that exclude one another, and the term's value under each.
    fn cases(&self) -> Option<Vec<(Formula, Sum)>> {
        let always = |value: Sum| Some(vec![(Formula::All(Vec::new()), value)]);
        let mut cases = Vec::new();
        match self {
            Self::Constant(constant) => return always((*constant).into()),
            Self::Number(number) => return always(Unknown(*number).into()),
            Self::Count(..) | Self::Factorial(_) => return None,
            Self::Abs(inner) => {
                for (condition, value) in inner.cases()? {
                    let is_natural = Formula::IsNatural(value.clone());
                    cases.push((
                        condition.clone().and(is_natural.clone().negated()),
                        value.clone() * -1,
                    ));
                    cases.push((condition.and(is_natural), value));
                }
            }
            Self::Operation(left, operator, right) => {
                let rights = right.cases()?;
                for (first, left) in left.cases()? {
                    for (second, right) in &rights {
                        let both = first.clone().and(second.clone());
                        cases.extend(applied(both, left.clone(), *operator, right.clone())?);
                    }
                    if cases.len() > MOST_CASES {
                        return None;
                    }
                }
            }
        }
        Some(cases)
    }

    /// In terms of the counts of one word.
    fn as_number(&self, own: usize, symbols: usize) -> Option<Number> {
        let inner = |term: &Self| term.as_number(own, symbols).map(Box::new);
        Some(match self {
            Self::Constant(constant) => Number::Constant(*constant),
            Self::Count(word, symbol) if *word == own => {
                Number::Count(symbol.map_or(Regex::any_symbol(symbols), Regex::Symbol))
            }
            Self::Abs(term) => Number::Abs(inner(term)?),
            Self::Operation(left, operator, right) => match (&**left, operator, &**right) {
                (_, Operator::Add, _) => Number::Sum(inner(left)?, inner(right)?),
                (_, Operator::Subtract, _) => {
                    Number::Sum(inner(left)?, Box::new(Number::Times(inner(right)?, -1)))
                }
                (&Self::Constant(factor), Operator::Multiply, term)
                | (term, Operator::Multiply, &Self::Constant(factor)) => {
                    Number::Times(inner(term)?, factor)
                }
                (_, Operator::Remainder, &Self::Constant(modulus @ 1..)) => {
                    Number::Remainder(inner(left)?, modulus)
                }
                _ => return None,
            },
            Self::Count(..) | Self::Number(_) | Self::Factorial(_) => return None,
        })
    }
}

fn applied(
    condition: Formula,
    left: Sum,
    operator: Operator,
    right: Sum,
) -> Option<Vec<(Formula, Sum)>> {
    let value = match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left.times(&right)?,
        Operator::Divide | Operator::Raise => return None,
        Operator::Remainder => {
            let modulus = right
                .as_constant()
                .filter(|modulus| (1..=LARGEST_MODULUS).contains(modulus))?;
            let case = |remainder: i64| {
                (
                    Formula::IsMultiple(left.clone() - remainder, modulus).and(condition.clone()),
                    remainder.into(),
                )
            };
            return Some((0..modulus).map(case).collect());
        }
    };
    Some(vec![(condition, value)])
}

/// The values of one word that meet claims about it alone.
fn own_language(
    word: usize,
    claims: &[&Claim],
    symbols: usize,
    budget: &mut Budget,
) -> Limited<Option<Language>> {
    let (mirrors, others): (Vec<&Claim>, Vec<&Claim>) = claims
        .iter()
        .partition(|claim| is_a_palindrome(claim, word));
    let mut regular = Language::constant(symbols, true);
    let mut conditions = Vec::new();
    for claim in others {
        match (claim, condition(claim, word, symbols)) {
            (Claim::In(_, regex), Some(_)) => {
                regular =
                    regular.intersection(&Language::from_regex(regex.clone(), symbols), budget)?
            }
            (_, Some(condition)) => conditions.push(condition),
            (_, None) => return Ok(None),
        }
    }
    let mut factors = Vec::new();
    if !conditions.is_empty() {
        factors.push(Language::described(
            Condition::All(conditions),
            symbols,
            budget,
        ));
    }
    if !mirrors.is_empty() {
        factors.push(Language::ContextFree(palindromes(symbols)));
    }
    // A description alone can be proved against, where an intersection with it cannot.
    if factors.is_empty()
        || !regular
            .complement(budget)?
            .dfa(budget)
            .is_some_and(|others| others.is_empty())
    {
        factors.push(regular);
    }
    let mut language = factors.remove(0);
    for factor in &factors {
        language = language.intersection(factor, budget)?;
    }
    Ok(Some(language))
}

fn is_a_palindrome(claim: &Claim, word: usize) -> bool {
    let (plain, reversed) = (
        Pattern::Word(word),
        Pattern::Reverse(Box::new(Pattern::Word(word))),
    );
    matches!(claim, Claim::Same(left, right) if [left, right] == [&plain, &reversed] || [right, left] == [&plain, &reversed])
}

fn palindromes(symbols: usize) -> Cfg {
    let mut grammar = Cfg::new(symbols);
    for symbol in Symbol::all(symbols).map(Item::Terminal) {
        grammar.add_rule(Cfg::START, [symbol, Item::Variable(Cfg::START), symbol]);
        grammar.add_rule(Cfg::START, [symbol]);
    }
    grammar.add_rule(Cfg::START, []);
    grammar
}

fn condition(claim: &Claim, own: usize, symbols: usize) -> Option<Condition> {
    let each = |parts: &[Claim]| {
        parts
            .iter()
            .map(|part| condition(part, own, symbols))
            .collect::<Option<_>>()
    };
    match claim {
        Claim::Compare(left, relation, right) => Some(Condition::Compare(
            left.as_number(own, symbols)?,
            *relation,
            right.as_number(own, symbols)?,
        )),
        Claim::In(word, regex) if *word == own => Some(Condition::Has(Place::Whole, regex.clone())),
        Claim::Not(inner) => Some(condition(inner, own, symbols)?.negated()),
        Claim::All(parts) => each(parts).map(Condition::All),
        Claim::Any(parts) => each(parts).map(Condition::Any),
        Claim::In(..) | Claim::Prime(_) | Claim::Square(_) | Claim::Same(..) => None,
    }
}
