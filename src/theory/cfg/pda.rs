//! Pushdown automata. Their languages are worked out through an equivalent grammar.

use rustc_hash::FxHashSet;

use super::Cfg;
use super::triples::{self, PlainMove};
use crate::theory::{Budget, Limited, State, Symbol};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Acceptance {
    #[default]
    FinalState,
    EmptyStack,
}

/// Stack contents are written top first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: State,
    pub read: Option<Symbol>,
    pub pop: Vec<usize>,
    pub push: Vec<usize>,
    pub to: State,
}

#[derive(Clone, Debug)]
pub struct Pda {
    pub symbols: usize,
    pub stack_symbols: usize,
    pub start: State,
    pub accepting: Vec<bool>,
    /// What the stack holds at the start.
    pub bottom: Option<usize>,
    pub acceptance: Acceptance,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: State,
    /// How many symbols have been read.
    pub read: usize,
    pub stack: Vec<usize>,
}

impl Pda {
    /// The textbook's three states. Stack symbols are the grammar's slots, and then the bottom marker.
    pub fn from_cfg(grammar: &Cfg) -> Pda {
        let (symbols, marker) = (grammar.symbols, grammar.symbols + grammar.variables);
        let mut moves = vec![Move {
            from: State::FIRST,
            read: None,
            pop: vec![marker],
            push: vec![symbols, marker],
            to: State::new(1),
        }];
        let mut stay = |read, pop, push| {
            moves.push(Move {
                from: State::new(1),
                read,
                pop: vec![pop],
                push,
                to: State::new(1),
            })
        };
        for rule in &grammar.rules {
            stay(
                None,
                symbols + rule.head,
                rule.body.iter().map(|item| item.slot(symbols)).collect(),
            );
        }
        Symbol::all(symbols).for_each(|symbol| stay(Some(symbol), symbol.index(), Vec::new()));
        // Popping the marker makes both kinds of acceptance give the same language.
        moves.push(Move {
            from: State::new(1),
            read: None,
            pop: vec![marker],
            push: Vec::new(),
            to: State::new(2),
        });
        let (accepting, acceptance) = (vec![false, false, true], Acceptance::FinalState);
        Pda {
            symbols,
            stack_symbols: marker + 1,
            start: State::FIRST,
            accepting,
            bottom: Some(marker),
            acceptance,
            moves,
        }
    }

    pub fn to_cfg(&self, budget: &mut Budget) -> Limited<Cfg> {
        // A floor under the stack gives every move something to pop; only the drain state removes it.
        let (floor, drain, entry) = (
            self.stack_symbols,
            State::new(self.accepting.len()),
            State::new(self.accepting.len() + 1),
        );
        let mut moves = self.moves.clone();
        let silent = |from, pop, push, to| Move {
            from,
            read: None,
            pop,
            push,
            to,
        };
        moves.push(silent(
            entry,
            vec![],
            self.bottom.into_iter().collect(),
            self.start,
        ));
        for state in State::all(self.accepting.len()) {
            match self.acceptance {
                Acceptance::EmptyStack => moves.push(silent(state, vec![floor], vec![], drain)),
                Acceptance::FinalState => moves
                    .extend(self.accepting[state].then(|| silent(state, vec![], vec![], drain))),
            }
        }
        if self.acceptance == Acceptance::FinalState {
            moves.extend((0..=floor).map(|top| silent(drain, vec![top], vec![], drain)));
        }
        let (mut plain, mut fresh) = (Vec::new(), entry.index());
        for step in &moves {
            let kept = if step.pop.is_empty() {
                (0..=floor).map(Some).collect()
            } else {
                vec![None]
            };
            for top in kept {
                budget.spend(24 * (2 + step.pop.len() + step.push.len()))?;
                let with_top =
                    |symbols: &[usize]| Vec::from_iter(symbols.iter().copied().chain(top));
                let (pop, push) = (with_top(&step.pop), with_top(&step.push));
                let mut links: Vec<_> = pop.iter().map(|&top| (top, Vec::new())).collect();
                links[pop.len() - 1].1 = push[push.len().saturating_sub(2)..].to_vec();
                links.extend(
                    push.windows(2)
                        .rev()
                        .skip(1)
                        .map(|pair| (pair[1], pair.to_vec())),
                );
                let (mut from, mut read, last) = (step.from, step.read, links.len() - 1);
                for (index, (pop, push)) in links.into_iter().enumerate() {
                    fresh += 1;
                    let to = if index == last {
                        step.to
                    } else {
                        State::new(fresh)
                    };
                    plain.push(PlainMove {
                        from: std::mem::replace(&mut from, to),
                        read: read.take(),
                        pop,
                        push,
                        to,
                    });
                }
            }
        }
        triples::grammar(
            self.symbols,
            &plain,
            (entry, floor),
            |state| state == drain,
            budget,
        )
    }

    /// A shortest accepting run. The search need not end for a rejected word, so ask the grammar first.
    pub fn run(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Option<Vec<Configuration>>> {
        let start = Configuration {
            state: self.start,
            read: 0,
            stack: self.bottom.into_iter().collect(),
        };
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let mut visits = vec![(start, 0)];
        let mut done = 0;
        while let Some((now, _)) = visits.get(done).cloned() {
            let accepted = match self.acceptance {
                Acceptance::FinalState => self.accepting[now.state],
                Acceptance::EmptyStack => now.stack.is_empty(),
            };
            if accepted && now.read == word.len() {
                let indices = std::iter::successors(Some(done), |&index| {
                    (index > 0).then(|| visits[index].1)
                });
                let mut run: Vec<_> = indices.map(|index| visits[index].0.clone()).collect();
                run.reverse();
                return Ok(Some(run));
            }
            budget.spend(self.moves.len())?;
            for step in self.moves.iter().filter(|step| step.from == now.state) {
                if let Some(rest) = now.stack.strip_prefix(&step.pop[..])
                    && (step.read.is_none() || step.read.as_ref() == word.get(now.read))
                {
                    let read = now.read + usize::from(step.read.is_some());
                    let next = Configuration {
                        state: step.to,
                        read,
                        stack: [&step.push, rest].concat(),
                    };
                    budget.spend(32 + 4 * next.stack.len())?;
                    if seen.insert(next.clone()) {
                        visits.push((next, done));
                    }
                }
            }
            done += 1;
        }
        Ok(None)
    }

    /// Two different moves, by index, that can both apply at once.
    pub fn clash(&self, budget: &mut Budget) -> Limited<Option<(usize, usize)>> {
        budget.spend(self.moves.len().saturating_mul(self.moves.len()))?;
        let compete = |a: &Move, b: &Move| {
            let reads = a.read.is_none() || b.read.is_none() || a.read == b.read;
            a.from == b.from
                && a != b
                && reads
                && (a.pop.starts_with(&b.pop) || b.pop.starts_with(&a.pop))
        };
        let mut pairs =
            (0..self.moves.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        Ok(pairs.find(|&(earlier, later)| compete(&self.moves[earlier], &self.moves[later])))
    }
}
