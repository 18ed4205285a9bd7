//! Runs a regex's tokens on many words at once, without building an automaton.
//!
//! The words lie end to end in a few machine words, with a bit for each place between symbols. A
//! part of the regex maps the places where it may start to those where it may end. Reading a symbol
//! masks and shifts, as in the Shift-And algorithm, and a star repeats until no place is new.

use std::array;
use std::ops::{BitAnd, BitOr, BitXor, Range};

use super::palette::{CLOSE, OPEN, TokenId, UNION};
use crate::notation::regex::Token;
use crate::question::repair::examples::Example;
use crate::theory::{Budget, Limited, Symbol};

const LANES: usize = 4;
const LANE_WIDTH: usize = u64::BITS as usize;
/// A word lies within one lane, and has one place more than it has symbols.
pub const LONGEST_WORD: usize = LANE_WIDTH - 1;

/// Some words, with what each token of a palette does on them.
pub struct Pack<'a> {
    palette: &'a [Token],
    classes: &'a [Vec<Symbol>],
    /// By the token's id.
    meanings: Vec<Meaning>,
    starts: Places,
    ends: Places,
    /// The ends of the words that the target has.
    wanted: Places,
    /// How many places of each lane are taken.
    used: [usize; LANES],
    /// The end of each word, in the order in which they were added.
    word_ends: Vec<Place>,
}

#[derive(Clone, Copy)]
enum Meaning {
    /// The places before a symbol that the token matches.
    Reads(Places),
    Epsilon,
    Repeat(Times),
    Punctuation,
}

#[derive(Clone, Copy)]
struct Times {
    least: u32,
    most: Option<u32>,
}

impl<'a> Pack<'a> {
    pub fn new(palette: &'a [Token], classes: &'a [Vec<Symbol>]) -> Self {
        let meaning = |token: &Token| match *token {
            Token::Epsilon => Meaning::Epsilon,
            Token::Repeat(least, most) => Meaning::Repeat(Times { least, most }),
            token if token.is_atom() => Meaning::Reads(Places::NONE),
            _ => Meaning::Punctuation,
        };
        Self {
            palette,
            classes,
            meanings: palette.iter().map(meaning).collect(),
            starts: Places::NONE,
            ends: Places::NONE,
            wanted: Places::NONE,
            used: [0; LANES],
            word_ends: Vec::new(),
        }
    }

    /// Adds a word if there is room, and says whether there was.
    pub fn add(&mut self, example: &Example) -> bool {
        let word = &example.word;
        let Some(lane) = (0..LANES).find(|&lane| self.used[lane] + word.len() < LANE_WIDTH) else {
            return false;
        };
        let first_bit = self.used[lane];
        let place = |offset: usize| Place {
            lane,
            bit: first_bit + offset,
        };
        for (meaning, &token) in self.meanings.iter_mut().zip(self.palette) {
            let Meaning::Reads(places) = meaning else {
                continue;
            };
            for (offset, &symbol) in word.iter().enumerate() {
                if reads(token, symbol, self.classes) {
                    places.insert(place(offset));
                }
            }
        }
        let end = place(word.len());
        self.starts.insert(place(0));
        self.ends.insert(end);
        if example.inside {
            self.wanted.insert(end);
        }
        self.used[lane] = end.bit + 1;
        self.word_ends.push(end);
        true
    }

    /// How many words the regex gets wrong.
    #[inline]
    pub fn errors(&self, regex: &[TokenId], budget: &mut Budget) -> Limited<u32> {
        Ok(self.wrong_ends(regex, budget)?.count())
    }

    pub fn accepts_too_much(&self, regex: &[TokenId], budget: &mut Budget) -> Limited<bool> {
        Ok(self.wrong_ends(regex, budget)?.without(self.wanted).count() > 0)
    }

    pub fn accepts_too_little(&self, regex: &[TokenId], budget: &mut Budget) -> Limited<bool> {
        Ok((self.wrong_ends(regex, budget)? & self.wanted).count() > 0)
    }

    /// For each word, whether the regex gets it wrong.
    pub fn misjudged(&self, regex: &[TokenId], budget: &mut Budget) -> Limited<Vec<bool>> {
        let wrong = self.wrong_ends(regex, budget)?;
        let ends = self.word_ends.iter();
        Ok(ends.map(|&end| wrong.contains(end)).collect())
    }

    fn wrong_ends(&self, regex: &[TokenId], budget: &mut Budget) -> Limited<Places> {
        let mut run = Run {
            meanings: &self.meanings,
            regex,
            steps: 0,
            most_steps: budget.left(),
        };
        let mut reached = self.starts;
        run.alternatives(0, &mut reached);
        budget.spend(run.steps)?;
        Ok((reached & self.ends) ^ self.wanted)
    }
}

fn reads(token: Token, symbol: Symbol, classes: &[Vec<Symbol>]) -> bool {
    match token {
        Token::Class(class) => classes[class as usize].contains(&symbol),
        _ => token == Token::Any || token == Token::Symbol(symbol),
    }
}

/// One regex, being run by recursive descent. Each method moves `places` from where its part may
/// start to where it may end, and gives the position after that part. Changing them in place is far
/// quicker than handing back copies.
///
/// This is the search's innermost loop, so steps are counted here and charged afterwards. A run
/// that passes `most_steps` cuts its repetitions short, and the charge then fails.
struct Run<'a> {
    meanings: &'a [Meaning],
    regex: &'a [TokenId],
    steps: usize,
    most_steps: u64,
}

impl Run<'_> {
    /// Stops at the closing bracket or the end.
    fn alternatives(&mut self, mut position: usize, places: &mut Places) -> usize {
        let from = *places;
        let mut by_earlier = Places::NONE;
        while let Some(&id) = self.regex.get(position) {
            match id {
                CLOSE => break,
                UNION => {
                    by_earlier = by_earlier | *places;
                    *places = from;
                    position += 1;
                }
                _ => position = self.factor(position, self.regex.len(), places),
            }
        }
        *places = *places | by_earlier;
        position
    }

    /// The operand at `start`, with the repetitions that follow it as far as `limit`.
    #[inline(always)]
    fn factor(&mut self, start: usize, limit: usize, places: &mut Places) -> usize {
        self.steps += 1;
        let from = *places;
        let mut position = self.operand(start, places);
        while position < limit
            && let Meaning::Repeat(times) = self.meanings[self.regex[position].index()]
        {
            self.repeat(start..position, times, from, places);
            position += 1;
        }
        position
    }

    /// A symbol or a bracket.
    #[inline(always)]
    fn operand(&mut self, start: usize, places: &mut Places) -> usize {
        let first = self.regex[start];
        match &self.meanings[first.index()] {
            Meaning::Reads(before_it) => *places = (*places & *before_it).advanced(),
            // The closing bracket is passed too.
            _ if first == OPEN => return self.alternatives(start + 1, places) + 1,
            _ => {}
        }
        start + 1
    }

    /// `places` starts as those to which a single pass of the operand leads.
    fn repeat(&mut self, operand: Range<usize>, times: Times, from: Places, places: &mut Places) {
        let mut reached = if times.least == 0 { from } else { Places::NONE };
        for passes in 1..=times.most.unwrap_or(u32::MAX) {
            if passes >= times.least {
                // Only the places that are new can lead anywhere new.
                *places = places.without(reached);
                reached = reached | *places;
            }
            let is_spent = self.steps as u64 > self.most_steps;
            if places.is_empty() || Some(passes) == times.most || is_spent {
                break;
            }
            self.factor(operand.start, operand.end, places);
        }
        *places = reached;
    }
}

#[derive(Clone, Copy)]
struct Place {
    lane: usize,
    bit: usize,
}

/// A set of places.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(16))]
struct Places([u64; LANES]);

impl Places {
    const NONE: Self = Self([0; LANES]);

    fn insert(&mut self, place: Place) {
        self.0[place.lane] |= 1 << place.bit;
    }

    fn contains(self, place: Place) -> bool {
        self.0[place.lane] & (1 << place.bit) != 0
    }

    #[inline]
    fn count(self) -> u32 {
        self.0.iter().map(|lane| lane.count_ones()).sum()
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    /// Each place moved past one symbol.
    #[inline]
    fn advanced(self) -> Self {
        Self(array::from_fn(|lane| self.0[lane] << 1))
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane] & !other.0[lane]))
    }
}

impl BitAnd for Places {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane] & other.0[lane]))
    }
}

impl BitOr for Places {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane] | other.0[lane]))
    }
}

impl BitXor for Places {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane] ^ other.0[lane]))
    }
}
