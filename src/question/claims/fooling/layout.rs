//! Reading a fooling set.
//!
//! ```text
//! words    words: a^i        F = { a^n | n ≥ 0 }        F = a*        x = a^i
//! suffix   suffix: b^i       z = b^j
//! ```
//!
//! In the suffix, the words' own letter or `i` is one word's index, and another letter the other's.

use crate::keywords::Keyword;
use crate::notation::pattern::{self, Pattern};
use crate::notation::reader::enclosed;
use crate::notation::{Parsed, Reader};
use crate::question::reading::{Placed, without_reason};

const SET_LETTERS: [&str; 4] = ["f", "s", "x", "u"];
const SUFFIX_LETTERS: [&str; 2] = ["z", "w"];
const INDICES: &str = "ijknmpN";

pub struct FoolingSet {
    pub words: Placed<Pattern>,
    pub suffix: Placed<Pattern>,
}

pub fn read(reader: &Reader) -> Parsed<FoolingSet> {
    let (mut words, mut suffix) = (None, None);
    let is_separator = |sign: char| ";,.".contains(sign) && !reader.alphabet.uses(sign);
    for clause in reader
        .lines()
        .into_iter()
        .flat_map(|line| reader.split(line, is_separator))
    {
        let Some((key, value)) = clause
            .split_once([':', '='])
            .filter(|(_, value)| !value.trim().is_empty())
        else {
            continue;
        };
        let label = key
            .trim()
            .rsplit(' ')
            .next()
            .unwrap_or_default()
            .trim_matches('*')
            .to_lowercase();
        let value = value.strip_prefix("** ").unwrap_or(value);
        // As in `suffix: z = b^i`.
        let value = value
            .split_once('=')
            .filter(|(name, _)| name.trim().len() == 1)
            .map_or(value, |(_, rest)| rest)
            .trim();
        let slot = if Keyword::Suffix.is_stem_of(&label) || SUFFIX_LETTERS.contains(&label.as_str())
        {
            &mut suffix
        } else if Keyword::Word.is_stem_of(&label)
            || label == "set"
            || SET_LETTERS.contains(&label.as_str())
        {
            &mut words
        } else {
            continue;
        };
        if *slot.get_or_insert(value) != value {
            reader.doubt(clause, "this was taken as a remark");
        }
    }
    let (Some(words), Some(suffix)) = (words, suffix) else {
        let advice = "write a line such as `words: 0^i` and a line such as `suffix: 1^i`";
        return Err(reader.unknown(reader.text().trim(), advice));
    };
    let (words, suffix) = (member(reader, words)?, without_reason(reader, suffix));
    let own = indices(reader, words).first().copied().unwrap_or('i');
    let used = indices(reader, suffix);
    let first = if used.contains(&own) {
        own
    } else {
        used.first().copied().unwrap_or(own)
    };
    let second = used.into_iter().find(|&index| index != first);
    Ok(FoolingSet {
        words: Placed::new(
            pattern::read_indexed(reader, words, own, None)?,
            reader,
            words,
        ),
        suffix: Placed::new(
            pattern::read_indexed(reader, suffix, first, second)?,
            reader,
            suffix,
        ),
    })
}

/// The `a^n` of `{ a^n | n ≥ 1 }`. Where the index starts does not matter.
fn member<'t>(reader: &Reader, text: &'t str) -> Parsed<&'t str> {
    let inner = enclosed(text, '{', '}').unwrap_or(text);
    let Some((member, condition)) = inner.split_once(['|', ':']) else {
        return Ok(without_reason(reader, inner.trim()));
    };
    let bound = condition
        .trim()
        .trim_start_matches(|sign| INDICES.contains(sign))
        .trim_start();
    let is_a_lower_bound = bound.starts_with(['>', '≥']) && !bound.contains(char::is_alphabetic);
    // Cleaning has made ε of ∈.
    let is_any_number = bound
        .strip_prefix(['ε', '∈'])
        .is_some_and(|set| matches!(set.trim(), "N" | "ℕ"));
    if !is_a_lower_bound && !is_any_number {
        return Err(reader.unknown(
            condition,
            "put this condition into the power, as in `a^(2i)`",
        ));
    }
    Ok(member.trim())
}

/// The letters that stand for numbers, in order and each once.
fn indices(reader: &Reader, text: &str) -> Vec<char> {
    let mut indices = Vec::new();
    for sign in text
        .chars()
        .filter(|&sign| INDICES.contains(sign) && !reader.alphabet.uses(sign))
    {
        if !indices.contains(&sign) {
            indices.push(sign);
        }
    }
    indices
}
