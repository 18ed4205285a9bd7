//! Reading the word and the count of a pumping argument.
//!
//! ```text
//! word     word: a^N b^N        let w = a^p b^p ∈ L        s = xyz = a^p b^p
//! piece    y = a^k              names the length of y, and is not checked otherwise
//! count    pump: 2              i = p!/k + 1               xy^2z        xz        pump down
//! ```
//!
//! Clauses stand on lines of their own, or between commas or sentences. A label's last word decides,
//! and a later clause replaces an earlier one. The letter `z` is the word where the pieces are
//! `uvw`, and a piece where they are `xyz`. With five pieces, the first word counts, and so does
//! every count, as in `pump: 0 or 2`.

use crate::keywords::Keyword;
use crate::notation::pattern::{self, Count, Pattern};
use crate::notation::{Parsed, Reader};
use crate::question::reading::{Placed, without_reason};
use crate::theory::powers::arguments::Lemma;

const MOST_COUNTS: usize = 16;
const WORD_LETTERS: [&str; 3] = ["w", "s", "z"];
const COUNT_LETTERS: [&str; 2] = ["i", "k"];

/// What the student gives.
pub struct Argument {
    pub word: Placed<Pattern>,
    pub counts: Placed<Vec<Count>>,
}

struct Clause<'t> {
    text: &'t str,
    /// The last word before the first `=` or `:`, in lower case. Empty if there is neither.
    label: String,
    /// What follows that sign, cut at each further `=`.
    values: Vec<&'t str>,
}

pub fn read(reader: &Reader, lemma: Lemma) -> Parsed<Argument> {
    let clauses = clauses(reader);
    let (word, counts) = match lemma {
        Lemma::Regular => with_three_pieces(reader, &clauses)?,
        Lemma::ContextFree => with_five_pieces(reader, &clauses)?,
    };
    let (Some(word), Some(counts)) = (word, counts) else {
        let advice = "write a line such as `word: 0^N 1^N` and a line such as `pump: 2`";
        return Err(reader.unknown(reader.text().trim(), advice));
    };
    let word = Placed::new(pattern::read(reader, word)?, reader, word);
    Ok(Argument { word, counts })
}

/// The text of the word, and the counts.
type Found<'t> = (Option<&'t str>, Option<Placed<Vec<Count>>>);

fn with_five_pieces<'t>(reader: &Reader, clauses: &[Clause<'t>]) -> Parsed<Found<'t>> {
    let mut word = None;
    let mut counts: Option<Placed<Vec<Count>>> = None;
    let mut is_in_a_list = false;
    for (index, clause) in clauses.iter().enumerate() {
        let label = clause.label.as_str();
        let is_labelled =
            (label == "i" || Keyword::Pump.is(label)) && !restates_the_lemma(&clauses[index..]);
        is_in_a_list = is_labelled || is_in_a_list && clause.text.parse::<u8>().is_ok();
        let mut found = Vec::new();
        if is_in_a_list {
            let mut rest = clause.text;
            while !rest.is_empty() {
                let (one, later) = Keyword::Or.split(rest).unwrap_or((rest, ""));
                let value = one
                    .rsplit([':', '='])
                    .next()
                    .unwrap_or(one)
                    .trim_matches(['*', ' ']);
                found.push(read_count(reader, without_reason(reader, value), None)?);
                rest = later;
            }
        } else if WORD_LETTERS.contains(&label) || Keyword::Word.is(label) {
            let is_pattern = |value: &&str| !value.contains('v') || reader.alphabet.uses('v');
            word = word.or(clause.values.iter().copied().rfind(is_pattern));
        } else {
            found.extend(count_of_five_pieces(clause.text).map(Count::Constant));
        }
        if !found.is_empty() {
            let all = counts.get_or_insert_with(|| Placed::new(Vec::new(), reader, clause.text));
            all.value.extend(found);
            all.value.truncate(MOST_COUNTS);
        }
    }
    Ok((word, counts))
}

/// The count that `uv^2xy^2z`, `uwy` or "pump down" shows.
fn count_of_five_pieces(text: &str) -> Option<i64> {
    let compact = text.replace([' ', '{', '}', '(', ')'], "");
    if compact.contains("uxz") || compact.contains("uwy") {
        return Some(0);
    }
    let power = compact.split_once("uv^").and_then(|(_, rest)| {
        rest.split(|sign: char| !sign.is_ascii_digit())
            .next()?
            .parse()
            .ok()
    });
    power.or_else(|| direction_in_prose(text))
}

fn read_count(reader: &Reader, text: &str, length_name: Option<char>) -> Parsed<Count> {
    match direction(text) {
        Some(times) => Ok(Count::Constant(times)),
        None => pattern::read_count(reader, text, length_name),
    }
}

fn with_three_pieces<'t>(reader: &Reader, clauses: &[Clause<'t>]) -> Parsed<Found<'t>> {
    let has = |label: &str| clauses.iter().any(|clause| clause.label == label);
    let pieces = if has("v") || reader.text().contains("uv") {
        ["u", "v", "w"]
    } else if has("x") || has("y") {
        ["x", "y", "z"]
    } else {
        ["x", "y", ""]
    };
    let pumped = pieces[1];
    let length_name = clauses
        .iter()
        .filter(|clause| matches!(&*clause.label, "y" | "v" | "|y|" | "|v|"))
        .find_map(name_of_length);

    let mut word = None;
    let mut count = None;
    let mut shown_count = None;
    for (index, clause) in clauses.iter().enumerate() {
        let label = clause.label.as_str();
        let is_count_letter = COUNT_LETTERS.contains(&label)
            && length_name.is_none_or(|name| label != name.to_string());
        if restates_the_lemma(&clauses[index..]) {
            continue;
        }
        if pieces.contains(&label) && !label.is_empty() {
            continue;
        }
        if WORD_LETTERS.contains(&label) || Keyword::Word.is(label) {
            // `s = xyz` only names the pieces.
            let is_pattern =
                |value: &&&str| !value.contains(pumped) || reader.alphabet.find(pumped).is_some();
            let values = clause.values.iter().rev();
            word = values.filter(is_pattern).copied().next().or(word);
        } else if is_count_letter
            || Keyword::Pump.is(label)
            || clause.values.len() > 1 && clause.values[0] == "i"
        {
            if Keyword::Or.occurs_in(clause.text) {
                return Err(
                    reader.unknown(clause.text, "this lemma needs one count for all splits")
                );
            }
            count = clause.values.last().copied().or(count);
        } else if let Some(times) = count_in_prose(clause.text, pumped) {
            shown_count = Some(Placed::new(
                vec![Count::Constant(times)],
                reader,
                clause.text,
            ));
        } else if clause.values.is_empty() {
            reader.skip_prose(clause.text);
        }
    }

    let counts = match count {
        Some(text) => Some(Placed::new(
            vec![read_count(reader, text, length_name)?],
            reader,
            text,
        )),
        None => shown_count,
    };
    Ok((word, counts))
}

/// As `for i = 0, 1, 2, …` does.
fn restates_the_lemma(clauses: &[Clause]) -> bool {
    matches!(clauses, [first, one, two, ..] if first.text.ends_with('0') && one.text == "1" && two.text.starts_with(['2', '…']))
}

fn clauses<'t>(reader: &Reader<'t>) -> Vec<Clause<'t>> {
    let is_separator = |c: char| matches!(c, ';' | ',' | '.') && !reader.alphabet.uses(c);
    let mut clauses = Vec::new();
    for line in reader.lines() {
        for sentence in reader.split(line, is_separator) {
            let parts = sentence.split(" and ").filter(|text| !text.is_empty());
            clauses.extend(parts.map(|text| clause(reader, text)));
        }
    }
    clauses
}

fn clause<'t>(reader: &Reader, text: &'t str) -> Clause<'t> {
    let mut clause = Clause {
        text,
        label: String::new(),
        values: Vec::new(),
    };
    let Some((key, values)) = text.split_once([':', '=']) else {
        return clause;
    };
    let last_word = key.trim().rsplit(' ').next().unwrap_or_default();
    clause.label = last_word.trim_matches('*').to_lowercase();
    for value in values.trim_start_matches(['*', ' ']).split('=') {
        // Cleaning has made ε of ∈.
        let value = value.split(" ε ").next().unwrap_or(value);
        let value = value.split(['∈', '∉']).next().unwrap_or(value);
        let remark = value
            .split_once(" (")
            .filter(|(_, remark)| reader.is_sentence(remark));
        let value = remark.map_or(value, |(before, _)| before);
        let value = value.split(':').next().unwrap_or(value).trim();
        let without = without_reason(reader, value);
        if !without.is_empty() {
            clause.values.push(without);
        }
        if without.len() < value.len() {
            break;
        }
    }
    clause
}

/// The `k` of `y = a^k` or of `|y| = k`.
fn name_of_length(clause: &Clause) -> Option<char> {
    let value = clause.values.first()?;
    let exponent = value.rsplit('^').next()?.trim_matches(['{', '}', '(', ')']);
    let is_a_length = value.contains('^') || clause.label.starts_with('|');
    let name: char = exponent.parse().ok()?;
    (name.is_ascii_alphabetic() && is_a_length).then_some(name)
}

fn direction(text: &str) -> Option<i64> {
    if Keyword::Up.is(text) {
        Some(2)
    } else {
        Keyword::Down.is(text).then_some(0)
    }
}

fn direction_in_prose(text: &str) -> Option<i64> {
    let words = Vec::from_iter(text.split_whitespace());
    let mut after_pump = words
        .windows(2)
        .filter(|pair| Keyword::Pump.is_stem_of(pair[0]));
    after_pump.find_map(|pair| direction(pair[1]))
}

/// The count that `xy^2z`, `xyyz`, `xz` or "pump down" shows.
fn count_in_prose(text: &str, pumped: &str) -> Option<i64> {
    let [first, last] = if pumped == "v" {
        ['u', 'w']
    } else {
        ['x', 'z']
    };
    if let Some(times) = direction_in_prose(text) {
        return Some(times);
    }
    let compact = text.replace([' ', '{', '}', '(', ')'], "");
    for after_first in compact.split(first).skip(1) {
        let Some((middle, _)) = after_first.split_once(last) else {
            continue;
        };
        let times = match middle
            .strip_prefix(pumped)
            .and_then(|rest| rest.strip_prefix('^'))
        {
            Some(exponent) => exponent.parse().ok(),
            None if middle.chars().all(|c| pumped.contains(c)) => i64::try_from(middle.len()).ok(),
            None => None,
        };
        // `xyz` is the word itself.
        if times.is_some_and(|times| times != 1) {
            return times;
        }
    }
    None
}
