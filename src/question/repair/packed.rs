//! Runs a regex's tokens on many words at once. The words lie end to end in machine words, a bit for each place
//! between symbols; reading a symbol masks and shifts.

use super::Example;
use super::tokens::{CLOSE, Code, OPEN, UNION};
use crate::notation::regex::Token;
use crate::theory::Symbol;

const LANES: usize = 4;
type Places = [u64; LANES];

fn zip(a: Places, b: Places, combine: impl Fn(u64, u64) -> u64) -> Places {
    std::array::from_fn(|lane| combine(a[lane], b[lane]))
}

#[derive(Clone, Copy)]
enum Meaning {
    /// The places before a symbol that the token matches.
    Reads(Places),
    Epsilon,
    Repeat(u32, Option<u32>),
    Punctuation,
}

pub struct Pack {
    meanings: Vec<Meaning>,
    starts: Places,
    ends: Places,
    /// The ends of the words that the target has.
    wanted: Places,
    used: [u32; LANES],
    /// Each word's lane and last place.
    words: Vec<(usize, u32)>,
}

impl Pack {
    pub fn new(palette: &[Token]) -> Self {
        let meaning = |token: &Token| match *token {
            Token::Epsilon => Meaning::Epsilon,
            Token::Repeat(least, most) => Meaning::Repeat(least, most),
            token if token.is_atom() => Meaning::Reads([0; LANES]),
            _ => Meaning::Punctuation,
        };
        Self {
            meanings: palette.iter().map(meaning).collect(),
            starts: [0; LANES],
            ends: [0; LANES],
            wanted: [0; LANES],
            used: [0; LANES],
            words: Vec::new(),
        }
    }

    /// Adds a word if there is room.
    pub fn add(
        &mut self,
        (word, inside): &Example,
        palette: &[Token],
        classes: &[Vec<Symbol>],
    ) -> bool {
        let Some(lane) = (0..LANES).find(|&lane| self.used[lane] as usize + word.len() < 64) else {
            return false;
        };
        let (first, last) = (self.used[lane], self.used[lane] + word.len() as u32);
        for (meaning, token) in self.meanings.iter_mut().zip(palette) {
            let Meaning::Reads(places) = meaning else {
                continue;
            };
            for (place, symbol) in (first..).zip(word) {
                let matches = match *token {
                    Token::Class(class) => classes[class as usize].contains(symbol),
                    token => token == Token::Any || token == Token::Symbol(*symbol),
                };
                places[lane] |= u64::from(matches) << place;
            }
        }
        self.starts[lane] |= 1 << first;
        self.ends[lane] |= 1 << last;
        self.wanted[lane] |= u64::from(*inside) << last;
        self.used[lane] = last + 1;
        self.words.push((lane, last));
        true
    }

    fn wrong_ends(&self, codes: &[Code], work: &mut Work) -> Places {
        let reached = self.alternatives(codes, &mut 0, self.starts, work);
        zip(
            zip(reached, self.ends, |a, b| a & b),
            self.wanted,
            |a, b| a ^ b,
        )
    }

    /// How many words the regex gets wrong.
    pub fn errors(&self, codes: &[Code], work: &mut Work) -> u32 {
        self.wrong_ends(codes, work)
            .iter()
            .map(|lane| lane.count_ones())
            .sum()
    }

    /// For each word, whether the regex gets it wrong.
    pub fn verdicts(&self, codes: &[Code], work: &mut Work) -> Vec<bool> {
        let wrong = self.wrong_ends(codes, work);
        self.words
            .iter()
            .map(|&(lane, last)| wrong[lane] >> last & 1 == 1)
            .collect()
    }

    /// Runs up to the closing bracket or the end, and leaves `at` there.
    fn alternatives(
        &self,
        codes: &[Code],
        at: &mut usize,
        from: Places,
        work: &mut Work,
    ) -> Places {
        let (mut all, mut here) = ([0; LANES], from);
        while let Some(&code) = codes.get(*at).filter(|&&code| code != CLOSE) {
            if code == UNION {
                all = zip(all, std::mem::replace(&mut here, from), |a, b| a | b);
                *at += 1;
            } else {
                here = self.factor(codes, at, usize::MAX, here, work);
            }
        }
        zip(all, here, |a, b| a | b)
    }

    /// One operand with the repetitions that follow it, as far as `limit`.
    #[inline]
    fn factor(
        &self,
        codes: &[Code],
        at: &mut usize,
        limit: usize,
        from: Places,
        work: &mut Work,
    ) -> Places {
        let start = *at;
        *at += 1;
        work.0 += 1;
        let mut once = match self.meanings[codes[start] as usize] {
            Meaning::Reads(places) => zip(from, places, |a, b| (a & b) << 1),
            _ if codes[start] == OPEN => {
                let inside = self.alternatives(codes, at, from, work);
                *at += 1;
                inside
            }
            _ => from,
        };
        while let Some(Meaning::Repeat(least, most)) = codes
            .get(*at)
            .filter(|_| *at < limit)
            .map(|&code| self.meanings[code as usize])
        {
            once = self.repeat(codes, start..*at, (least, most), [from, once], work);
            *at += 1;
        }
        once
    }

    fn repeat(
        &self,
        codes: &[Code],
        operand: std::ops::Range<usize>,
        (least, most): (u32, Option<u32>),
        [from, once]: [Places; 2],
        work: &mut Work,
    ) -> Places {
        let (mut all, mut latest) = (if least == 0 { from } else { [0; LANES] }, once);
        for times in 1..=most.unwrap_or(u32::MAX) {
            if times >= least {
                latest = zip(latest, all, |a, b| a & !b);
                all = zip(all, latest, |a, b| a | b);
            }
            if latest == [0; LANES] || Some(times) == most || work.is_spent() {
                break;
            }
            latest = self.factor(codes, &mut { operand.start }, operand.end, latest, work);
        }
        all
    }
}

/// Steps taken, and steps allowed. Past the allowance results mean nothing, and the caller must stop.
pub struct Work(pub u64, pub u64);

impl Work {
    pub fn is_spent(&self) -> bool {
        self.0 > self.1
    }
}
