//! A sentence that names a machine's start or accepting states.
//!
//! ```text
//! The start state is p, and the final states are q and r.
//! p is both the start state and the only accepting state.
//! 其中初态为p，终态为q
//! ```
//!
//! It is read once the states are known, and only if every word in it is a state or a keyword that
//! is listed here. So "q is not final" is never read; it stays a remark.

use super::draft::Draft;
use super::keys::Key;
use super::marks::Marked;
use crate::keywords::{Keyword, is_han};
use crate::notation::Reader;
use crate::theory::State;

/// A longer statement is not searched.
const MOST_BYTES: usize = 2_000;
const KEYWORDS: [(Keyword, Role); 9] = [
    (Keyword::Start, Role::Key(Key::Start)),
    (Keyword::StartKey, Role::Key(Key::Start)),
    (Keyword::Accepting, Role::Key(Key::Accepting)),
    (Keyword::AcceptingKey, Role::Key(Key::Accepting)),
    (Keyword::State, Role::StateNoun),
    (Keyword::Is, Role::Verb),
    (Keyword::Also, Role::Also),
    (Keyword::And, Role::Break),
    (Keyword::Filler, Role::Filler),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Key(Key),
    StateNoun,
    Verb,
    /// `:` or `=`.
    Sign,
    /// It refers back to a state.
    Also,
    /// "And", or punctuation.
    Break,
    Filler,
    Other,
}

struct Word<'t> {
    text: &'t str,
    role: Role,
}

pub struct Sentence<'t> {
    pub text: &'t str,
    words: Vec<Word<'t>>,
}

/// What is left of a sentence without its small words.
enum Part {
    Key(Key),
    States(Vec<State>),
}

impl<'t> Sentence<'t> {
    /// `None` unless it has a start or accepting keyword, and cannot be an arrow.
    pub fn new(text: &'t str) -> Option<Self> {
        let is_arrow = text.contains("->") || (text.contains('(') && text.contains('='));
        if is_arrow
            || text.len() > MOST_BYTES
            || text.trim().contains(['|', '\t'])
            || !has_long_word(text)
        {
            return None;
        }
        let words = words(text);
        let has_key = words.iter().any(|word| matches!(word.role, Role::Key(_)));
        has_key.then_some(Self { text, words })
    }

    /// Whether it is built like a sentence, and so is no row or arrow with a state called `start`.
    pub fn is_well_formed(&self) -> bool {
        let has = |role| self.words.iter().any(|word| word.role == role);
        let has_phrase = self.phrases().next().is_some();
        has(Role::Verb) || (has_phrase && (has(Role::Sign) || self.opens_with_key()))
    }

    pub fn opens_with_key(&self) -> bool {
        let is_small = |role| matches!(role, Role::Filler | Role::Break | Role::StateNoun);
        let first = self.words.iter().find(|word| !is_small(word.role));
        first.is_some_and(|word| matches!(word.role, Role::Key(_)))
    }

    /// Whether it speaks of such states in so many words, as a remark on a grammar would not.
    pub fn speaks_of(&self, key: Key) -> bool {
        let is_equation =
            |pair: &[Word]| pair[1].role == Role::Sign && Key::named(pair[0].text) == Some(key);
        self.phrases().any(|found| found == key) || self.words.windows(2).any(is_equation)
    }

    /// Whether a second key follows the first one's value.
    pub fn has_two_clauses(&self) -> bool {
        let is_clause = |pair: &&[Word]| {
            matches!(pair[0].role, Role::Key(_)) && matches!(pair[1].role, Role::Sign | Role::Verb)
        };
        self.phrases().count() > 1 || self.words.windows(2).filter(is_clause).count() > 1
    }

    /// The keys that stand beside "state", or have it in them as 初态 and Endzustand do.
    fn phrases(&self) -> impl Iterator<Item = Key> {
        self.words.iter().enumerate().filter_map(|(index, word)| {
            let Role::Key(key) = word.role else {
                return None;
            };
            let mut near = self.words.iter().skip(index.saturating_sub(1)).take(3);
            let is_compound = Keyword::State.is_within(word.text)
                || (word.text.contains(is_han)
                    && (Keyword::Start.is(word.text) || Keyword::Accepting.is(word.text)));
            (is_compound || near.any(|word| word.role == Role::StateNoun)).then_some(key)
        })
    }

    /// Marks the states, or else gives `false` and leaves the draft as it is.
    pub fn apply(&self, reader: &Reader, draft: &mut Draft) -> bool {
        let Some(claims) = self
            .parts(reader, draft)
            .and_then(|parts| self.claims(&parts))
        else {
            return false;
        };
        for (key, states) in claims {
            if key == Key::Start {
                draft.starts.extend(states);
            } else {
                draft.accepting.extend(states);
            }
        }
        true
    }

    fn parts(&self, reader: &Reader, draft: &Draft) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        for (index, word) in self.words.iter().enumerate() {
            let next = self.words.get(index + 1).map(|next| next.role);
            let is_state = draft.find(word.text).is_some();
            match (word.role, next) {
                (Role::Key(key), _) => {
                    parts.push(Part::Key(key));
                    continue;
                }
                (Role::Other, Some(Role::Sign)) if let Some(key) = Key::named(word.text) => {
                    if !matches!(key, Key::Start | Key::Accepting) {
                        return None;
                    }
                    // The `F` of "final states F = {q}" only says the same again.
                    if !matches!(parts.last(), Some(Part::Key(last)) if *last == key) {
                        parts.push(Part::Key(key));
                    }
                    continue;
                }
                // So does the bracket of "start state (initial)".
                (Role::Other, Some(Role::Sign)) if Marked::read(word.text).name.is_empty() => {
                    continue;
                }
                (Role::Other, _) => {}
                _ if !is_state => continue,
                // A small word that is also a state: "is a final state", or "the start is a".
                (_, Some(Role::Key(_) | Role::StateNoun)) => continue,
                (_, None | Some(Role::Break | Role::Verb)) => {}
                (_, Some(_)) => return None,
            }
            let states = known_states(reader, draft, word.text)?;
            match parts.last_mut() {
                Some(Part::States(earlier)) => earlier.extend(states),
                _ => parts.push(Part::States(states)),
            }
        }
        Some(parts)
    }

    /// Which states go with which key.
    fn claims(&self, parts: &[Part]) -> Option<Vec<(Key, Vec<State>)>> {
        use Part::{Key as K, States as S};
        let two = |first: &Key, firsts: &[State], second: &Key, seconds: &[State]| {
            Some(vec![(*first, firsts.to_vec()), (*second, seconds.to_vec())])
        };
        let refers_back = self.words.iter().any(|word| word.role == Role::Also);
        match parts {
            [K(key), S(states)] | [S(states), K(key)] => Some(vec![(*key, states.clone())]),
            [K(first), K(second), S(states)] | [S(states), K(first), K(second)] => {
                two(first, states, second, states)
            }
            [K(first), S(states), K(second)] if states.len() == 1 && first != second => {
                two(first, states, second, states)
            }
            _ if refers_back => None,
            [K(first), S(firsts), K(second), S(seconds)]
            | [S(firsts), K(first), S(seconds), K(second)]
            | [S(firsts), K(first), K(second), S(seconds)] => two(first, firsts, second, seconds),
            // In "the start is p and q is final" one list runs into the other.
            [K(Key::Start), S(states), K(Key::Accepting)] => {
                let (start, accepting) = states.split_at_checked(1)?;
                two(&Key::Start, start, &Key::Accepting, accepting)
            }
            [K(Key::Accepting), S(states), K(Key::Start)] => {
                let (start, accepting) = states.split_last()?;
                two(&Key::Start, &[*start], &Key::Accepting, accepting)
            }
            _ => None,
        }
    }
}

/// A quick test that spares rows and bare arrows such as `q1 0 q2` the search for keywords.
fn has_long_word(text: &str) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    text.as_bytes()
        .windows(4)
        .any(|bytes| bytes.iter().all(is_letter))
}

/// The state or the set of states that a word names, unless one of them is not known.
fn known_states(reader: &Reader, draft: &Draft, word: &str) -> Option<Vec<State>> {
    if let Some(state) = draft.find(word) {
        return Some(vec![state]);
    }
    let names = reader.members(word).into_iter();
    names.map(|name| draft.find(name)).collect()
}

fn words(text: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let (length, role) = match first {
            ':' | '=' => (1, Role::Sign),
            ',' | ';' | '.' => (1, Role::Break),
            '{' | '[' | '(' => (bracketed_length(rest), Role::Other),
            _ => keyword(rest).unwrap_or_else(|| (name_length(rest), Role::Other)),
        };
        let (text, after) = rest.split_at(length);
        // Stars are Markdown's bold, and an apostrophe ends the French article.
        if !text.trim_matches([' ', '*', '\'']).is_empty() {
            words.push(Word { text, role });
        }
        rest = after;
    }
    words
}

/// The longest keyword that `text` starts with, unless it is only the start of a name like `a1`.
fn keyword(text: &str) -> Option<(usize, Role)> {
    let found = KEYWORDS
        .iter()
        .filter_map(|&(keyword, role)| Some((keyword.opening(text)?, role)));
    // Of equal lengths the last is taken.
    let (length, role) = found.rev().max_by_key(|&(length, _)| length)?;
    let (word, after) = text.split_at(length);
    let runs_on =
        !word.ends_with(is_han) && after.starts_with(|c: char| c.is_ascii_digit() || c == '_');
    // Without its accent, the Portuguese "é" is "and", ε or a state.
    let role = if length == 1 && role == Role::Verb {
        Role::Break
    } else {
        role
    };
    (!runs_on).then_some((length, role))
}

fn bracketed_length(text: &str) -> usize {
    text.find(['}', ']', ')']).map_or(text.len(), |end| end + 1)
}

/// At least one character.
fn name_length(text: &str) -> usize {
    if text.starts_with('\'') {
        return 1;
    }
    let end = text.find(|c| !is_name_character(c)).unwrap_or(text.len());
    end.max(text.ceil_char_boundary(1))
}

fn is_name_character(character: char) -> bool {
    (character.is_alphanumeric() && !is_han(character)) || matches!(character, '_' | '\'')
}

/// The words of a remark that may be names of states or of variables.
pub fn names_in(remark: &str) -> impl Iterator<Item = &str> {
    remark
        .split(|c| !is_name_character(c))
        .filter(|word| !word.is_empty())
}
