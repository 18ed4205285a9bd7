//! Repairing a regex. Every single edit is tried; then the candidates that get the fewest test words wrong are
//! edited further, best first, for as long as the budget lasts.

use rustc_hash::FxHashSet;

use super::packed::{Pack, Work};
use super::tokens::{Code, Edit, Palette};
use super::{Example, Goal, MOST_EDITS};
use crate::notation::regex::{Spelling, Token, build::build};
use crate::notation::write::{self, Signs};
use crate::question::Message;
use crate::question::verdict::Repair;
use crate::theory::regular::product::any_difference;
use crate::theory::{Budget, Regular};

const MOST_TOKENS: usize = 5_000;
/// Real answers are short. A long one gets less search beyond the first edit, since each try costs more and helps less.
const SHORT: usize = 24;
const MOST_KEPT: usize = 60_000;

#[derive(Clone)]
struct Candidate {
    errors: u32,
    length: usize,
    edits: [Option<Edit>; MOST_EDITS],
}

struct Search<'a> {
    spelling: &'a Spelling,
    palette: &'a Palette,
    goal: &'a Goal<'a>,
    target: &'a Regular,
    /// The first ranks candidates; the others hold the words that refuted near misses.
    packs: Vec<Pack>,
    work: Work,
}

pub fn search(
    answer: &str,
    spelling: &Spelling,
    known: Vec<Example>,
    goal: &Goal,
) -> Option<(Repair, Message)> {
    let target = goal
        .language
        .as_regular()
        .filter(|_| spelling.tokens.len() <= MOST_TOKENS)?;
    let (palette, pieces) = Palette::new(spelling, target.symbols());
    let codes: Vec<_> = pieces.iter().map(|(code, _)| *code).collect();
    let mut search = Search {
        spelling,
        palette: &palette,
        goal,
        target,
        packs: Vec::new(),
        work: Work(0, goal.steps),
    };
    search.choose_words(&codes, known);
    let mut level = vec![Candidate {
        errors: 0,
        length: codes.len(),
        edits: [None; MOST_EDITS],
    }];
    let (mut parent, mut child) = (Vec::new(), Vec::new());
    for depth in 0..MOST_EDITS {
        let (mut next, mut seen, mut found) = (Vec::new(), FxHashSet::default(), None);
        for candidate in &level {
            parent.clone_from(&codes);
            for edit in candidate.edits.iter().flatten() {
                edit.apply(&parent, |code| code, &mut child);
                std::mem::swap(&mut parent, &mut child);
            }
            let stopped = seen.insert(parent.clone())
                && palette.edits(&parent, |edit| {
                    edit.apply(&parent, |code| code, &mut child);
                    search.work.0 += 4 + child.len() as u64 / 8;
                    let mut edits = candidate.edits;
                    edits[depth] = Some(edit);
                    let errors = search.packs[0].errors(&child, &mut search.work);
                    if errors == 0 && search.is_right(&child) {
                        found = search.written(answer, &pieces, &edits);
                    } else if depth + 1 < MOST_EDITS && next.len() < MOST_KEPT {
                        next.push(Candidate {
                            errors,
                            length: child.len(),
                            edits,
                        });
                    }
                    found.is_some() || search.work.is_spent()
                });
            if stopped {
                break;
            }
        }
        if found.is_some() {
            return found;
        }
        next.sort_by_key(|candidate| (candidate.errors, candidate.length));
        level = next;
        search.work = Work(
            0,
            goal.steps / 32 / (codes.len().max(SHORT).pow(3) / SHORT.pow(3)) as u64,
        );
    }
    None
}

impl Search<'_> {
    fn remember(&mut self, example: &Example) {
        let (tokens, classes) = (&self.palette.tokens, &self.spelling.classes);
        if example.0.len() < 64
            && !self
                .packs
                .last_mut()
                .is_some_and(|pack| pack.add(example, tokens, classes))
        {
            self.packs.push(Pack::new(tokens));
            self.remember(example);
        }
    }

    /// The first pack gets a fair share of the words that the answer has wrong, and is filled up with the others.
    fn choose_words(&mut self, codes: &[Code], known: Vec<Example>) {
        let pool = self.goal.examples();
        pool.iter().for_each(|example| self.remember(example));
        let wrong: Vec<_> = self
            .packs
            .iter()
            .flat_map(|pack| pack.verdicts(codes, &mut self.work))
            .collect();
        let with = |verdict: bool| {
            pool.iter()
                .zip(&wrong)
                .filter(move |(_, wrong)| **wrong == verdict)
                .map(|(example, _)| example)
        };
        let mut first = Pack::new(&self.palette.tokens);
        let chosen = known
            .iter()
            .chain(
                with(true)
                    .filter(|example| !known.contains(example))
                    .take(14),
            )
            .chain(with(false));
        chosen.for_each(|example| {
            _ = first.add(example, &self.palette.tokens, &self.spelling.classes)
        });
        self.packs.insert(0, first);
    }

    fn tokens(&self, codes: impl Iterator<Item = Code>) -> Vec<Token> {
        codes
            .map(|code| self.palette.tokens[code as usize])
            .collect()
    }

    fn is_right(&mut self, codes: &[Code]) -> bool {
        if self.packs[1..]
            .iter()
            .rev()
            .any(|pack| pack.errors(codes, &mut self.work) > 0)
        {
            return false;
        }
        let symbols = self.target.symbols();
        let Ok(regex) = build(
            &self.tokens(codes.iter().copied()),
            self.spelling,
            symbols,
            &self.goal.settings.limits,
        ) else {
            return false;
        };
        let allowed = self.work.1.saturating_sub(self.work.0);
        let budget = &mut Budget::new(allowed);
        let difference = any_difference(&Regular::from_regex(regex, symbols), self.target, budget);
        self.work.0 += 500 + allowed - budget.left();
        if let Ok(Some((word, accepted))) = &difference {
            self.remember(&(word.clone(), !accepted));
        }
        difference == Ok(None)
    }

    /// The student's own text with the edits made, or where that cannot be done, the edited regex written afresh.
    fn written(
        &self,
        answer: &str,
        original: &[(Code, Option<usize>)],
        edits: &[Option<Edit>],
    ) -> Option<(Repair, Message)> {
        let (spelling, settings) = (self.spelling, self.goal.settings);
        let (mut pieces, mut edited) = (original.to_vec(), Vec::new());
        for edit in edits.iter().flatten() {
            edit.apply(&pieces, |code| (code, None), &mut edited);
            std::mem::swap(&mut pieces, &mut edited);
        }
        let is_own_symbol = |&(code, origin): &(Code, Option<usize>)| {
            origin.is_some() && self.palette.tokens[code as usize].is_atom()
        };
        let count = edits.iter().flatten().count();
        if count > 1
            && 2 * pieces.iter().filter(|piece| is_own_symbol(piece)).count()
                < original.iter().filter(|piece| is_own_symbol(piece)).count()
        {
            return None;
        }
        let tokens = self.tokens(pieces.iter().map(|(code, _)| *code));
        let afresh = || {
            Some(write::regex(
                &build(&tokens, spelling, settings.alphabet.len(), &settings.limits).ok()?,
                &settings.alphabet,
                spelling.syntax,
            ))
        };
        let patched = self
            .patched(answer, &tokens, &pieces)
            .filter(|text| self.goal.is_met_by(text));
        let after = patched.or_else(|| afresh().filter(|text| self.goal.is_met_by(text)))?;
        let first = edits[0]?;
        let [from, to] = [first.start, first.end.max(first.start + 1) - 1].map(|at| {
            original
                .get(at)
                .or(original.last())
                .and_then(|piece| piece.1)
        });
        let (start, end) = (spelling.spans[from?].start, spelling.spans[to?].end);
        let place = Message::hint(
            crate::code::Code::Place,
            "look again at this part of your regex",
        )
        .at(Some(start..end.max(start)));
        Some((
            Repair {
                before: answer.trim().to_owned(),
                after: after.trim().to_owned(),
                edits: count,
            },
            place,
        ))
    }

    fn patched(
        &self,
        answer: &str,
        tokens: &[Token],
        pieces: &[(Code, Option<usize>)],
    ) -> Option<String> {
        let (spans, alphabet) = (&self.spelling.spans, &self.goal.settings.alphabet);
        let signs = Signs::new(alphabet, self.spelling.syntax);
        let own = |token: Token| {
            self.spelling
                .tokens
                .iter()
                .position(|&used| used == token)
                .and_then(|at| answer.get(spans[at].clone()))
        };
        let mut text = answer
            .get(
                ..spans
                    .first()
                    .filter(|_| spans.is_sorted_by_key(|span| span.start))?
                    .start,
            )?
            .to_owned();
        let mut previous: Option<usize> = None;
        for (&token, &(_, origin)) in tokens.iter().zip(pieces) {
            let between = previous.zip(origin).filter(|(before, at)| {
                before + 1 == *at || before + 2 == *at && self.spelling.tokens[at - 1] == Token::Dot
            });
            let needs_space =
                !alphabet.is_compact() && token.is_atom() && text.ends_with(char::is_alphanumeric);
            text += between.map_or(Some(if needs_space { " " } else { "" }), |(before, at)| {
                answer.get(spans[before].end..spans[at].start)
            })?;
            text += &match (origin, token) {
                (Some(at), _) => answer.get(spans[at].clone())?.to_owned(),
                (_, Token::Symbol(symbol)) => signs.symbol(symbol),
                (_, Token::Open | Token::Close) => {
                    signs.brackets[usize::from(token == Token::Close)].to_owned()
                }
                (_, Token::Union) => own(token)
                    .filter(|sign| *sign != ",")
                    .unwrap_or(signs.union)
                    .to_owned(),
                (_, Token::Epsilon) => own(token).unwrap_or(signs.epsilon).to_owned(),
                (_, Token::STAR) => signs.star.to_owned(),
                (_, Token::PLUS) => signs.plus.to_owned(),
                _ => "?".to_owned(),
            };
            previous = origin;
        }
        Some(text + answer.get(spans.last()?.end..)?)
    }
}
