//! What a file's name says, once the suffixes of platforms and browsers are taken off.

use super::ids::{Ids, words};
use crate::keywords::Keyword;

/// Extensions that pile up, as in `q1.txt.txt` and `q1.dfa.jff`.
const INNER_EXTENSIONS: [&str; 9] = [
    "txt", "jff", "md", "dfa", "nfa", "docx", "csv", "toml", "tar",
];

/// What anybody might call their work or a folder of it, so that it tells nobody apart.
const COMMONPLACE_WORDS: &str = "ans answer answers assignment assignments attempt automata automaton backup bin build cfg ci code copy corrected data dfa \
    dfas diagram diagrams doc docs document draft drafts dsc ex exercise exercises fig figs figure figures file files final first fixed \
    grammar grammars homework hw image images img jff jflap lab latest latex main my new nfa nfas notes old original out output p \
    page part pda pdf photo photos pic picture pictures problem problems proof proofs pset pxl q question questions re regex regexes \
    redo report resubmission resubmit revised rough scan scans scratch screenshot second sheet sol solution solutions source src student submission \
    submit task temp test tests tex text theory tmp try untitled updated v version whatsapp work working writeup";

/// A file's name without its folders and its extensions, however many there are.
pub fn stem(name: &str) -> &str {
    let mut stem = base_name(name);
    let mut is_last = true;
    while let Some((rest, extension)) = stem.rsplit_once('.') {
        let piles_up = INNER_EXTENSIONS
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known));
        // In `q1.a` and `2.1` the dot is part of a number.
        let is_extension =
            is_last && extension.len() > 1 && extension.starts_with(char::is_alphabetic);
        if !piles_up && !is_extension {
            break;
        }
        stem = rest;
        is_last = false;
    }
    stem
}

/// A file's name without its folders.
pub fn base_name(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or(name)
}

/// In lower case.
pub fn extension(name: &str) -> String {
    let (_, extension) = name.rsplit_once('.').unwrap_or_default();
    extension.to_ascii_lowercase()
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Without the suffixes that no author means as part of a name: ` (2)`, ` - Copy` and a UUID.
pub fn without_copy_marks(mut stem: &str) -> &str {
    while let Some(rest) = before_bracketed_count(stem)
        .or(before_copy_word(stem))
        .or(before_uuid(stem))
    {
        match rest.trim_end() {
            "" => break,
            rest => stem = rest,
        }
    }
    stem
}

/// Without `-1` and the like. Canvas adds that to a name that it has seen, but authors write it too.
pub fn before_dashed_count(stem: &str) -> Option<&str> {
    let (rest, count) = stem.rsplit_once('-')?;
    (is_count(count) && !rest.is_empty()).then_some(rest)
}

fn is_count(text: &str) -> bool {
    is_number(text) && text.len() <= 2 && !text.starts_with('0')
}

fn before_bracketed_count(stem: &str) -> Option<&str> {
    let (rest, count) = stem.strip_suffix(')')?.rsplit_once('(')?;
    is_count(count).then_some(rest)
}

/// Windows and macOS write these; macOS may add a count.
fn before_copy_word(stem: &str) -> Option<&str> {
    let uncounted = match stem.rsplit_once(' ') {
        Some((rest, count)) if is_count(count) => rest,
        _ => stem,
    };
    [
        " - Copy",
        " - Kopie",
        " - copia",
        " - Copie",
        " - 副本",
        " copy",
    ]
    .iter()
    .find_map(|word| uncounted.strip_suffix(word))
}

fn before_uuid(stem: &str) -> Option<&str> {
    const GROUP_LENGTHS: [usize; 5] = [8, 4, 4, 4, 12];
    let (rest, uuid) = stem.split_at_checked(stem.len().checked_sub(36)?)?;
    let has_shape = uuid.split('-').map(str::len).eq(GROUP_LENGTHS);
    if !has_shape
        || !uuid
            .bytes()
            .all(|byte| byte == b'-' || byte.is_ascii_hexdigit())
    {
        return None;
    }
    rest.strip_suffix(['-', '_', ' '])
}

/// Whether a name is made only of commonplace words, the assignment's id, and small numbers.
pub fn is_commonplace(name: &str, assignment: &str) -> bool {
    let name_words = words(name);
    // A long number on its own is a student's.
    if matches!(&name_words[..], [_] if is_number(name) && name.len() > 2) {
        return false;
    }
    let assignment_words = words(assignment);
    name_words.iter().all(|word| {
        is_number(word)
            || assignment_words.contains(word)
            || COMMONPLACE_WORDS.split(' ').any(|known| known == word)
    })
}

/// The problem that a file's name points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// `q1.jff`, `hw1_problem2.txt`, `3.txt`, `q1/answer.txt`.
    Sure(usize),
    /// `hw1-1.md` or `solution1.md`, whose number may as well count the homework or the upload.
    Likely(usize),
}

/// `name` is a path within the submission. The file's own name outranks its folders'.
pub fn problem_of(name: &str, ids: &Ids, assignment: &str) -> Option<Naming> {
    let by_file = in_stem(stem(name), ids, assignment);
    if let Some(Naming::Sure(_)) = by_file {
        return by_file;
    }
    for folder in name.rsplit('/').skip(1) {
        if let Some(problem) = named_in_words(stem(folder), ids) {
            return Some(Naming::Sure(problem));
        }
    }
    by_file
}

/// The problem that the whole name stands for. A bare number may be a student's or an attempt's.
pub fn named_in_words(name: &str, ids: &Ids) -> Option<usize> {
    if !name.starts_with(char::is_alphabetic) {
        return None;
    }
    ids.named(name)
        .or_else(|| ids.named(without_copy_marks(name)))
}

fn in_stem(stem: &str, ids: &Ids, assignment: &str) -> Option<Naming> {
    let unmarked = without_copy_marks(stem);
    // The whole name comes first, since `q2-1` and `Problem (1)` may be meant as they stand.
    for name in [Some(stem), Some(unmarked), before_dashed_count(unmarked)]
        .into_iter()
        .flatten()
    {
        if let Some(problem) = ids.named(name) {
            return Some(rated(name, problem, ids));
        }
    }
    // The second try is for an extension of one letter, as in `q1.g`.
    let mentioned = ids.mentioned(unmarked, assignment);
    let problem = mentioned.or_else(|| ids.named(unmarked.rsplit_once('.')?.0))?;
    Some(rated(unmarked, problem, ids))
}

/// `solution1` and `hw1` do not, and `p1` may be a page.
fn announces_a_problem(word: &str) -> bool {
    word == "第" || word != "p" && (Keyword::Problem.is(word) || Keyword::Part.is(word))
}

fn rated(name: &str, problem: usize, ids: &Ids) -> Naming {
    let name_words = words(name);
    let id_words = words(ids.id(problem));
    let id_is_a_number = id_words.len() == 1 && is_number(&id_words[0]);
    let spells_the_id = !id_is_a_number
        && name_words
            .windows(id_words.len().max(1))
            .any(|run| run == id_words);
    let says_problem = name_words.iter().any(|word| announces_a_problem(word));
    let is_only_the_number = name.starts_with(char::is_numeric) && ids.named(name).is_some();
    if spells_the_id || says_problem || is_only_the_number {
        Naming::Sure(problem)
    } else {
        Naming::Likely(problem)
    }
}

#[cfg(test)]
mod tests {
    use super::Naming::{Likely, Sure};
    use super::*;

    #[test]
    fn suffixes_are_told_from_problems() {
        let ids = Ids::new(["q1", "q2", "q3-1"]);
        for (name, naming) in [
            ("q2-1.jff", Some(Sure(1))),
            ("q3-1.jff", Some(Sure(2))),
            ("q3-1-1.jff", Some(Sure(2))),
            ("Q2 (1).txt.txt", Some(Sure(1))),
            ("2 (1).txt", Some(Sure(1))),
            ("2-1.txt", Some(Sure(1))),
            ("q2 - Copy (2).txt", Some(Sure(1))),
            ("q2-0a1b2c3d-4e5f-1a2b-3c4d-00000000001a.jff", Some(Sure(1))),
            ("hw1_problem2-1.txt", Some(Sure(1))),
            ("q2/answer1.txt", Some(Sure(1))),
            ("hw1-1.md", Some(Likely(0))),
            ("solution1.md", Some(Likely(0))),
            ("hw1 (1).md", None),
            ("hw1-0a1b2c3d-4e5f-1a2b-3c4d-000000000001.md", None),
            ("scan-1.png", None),
            ("q1_q2.txt", None),
        ] {
            assert_eq!(problem_of(name, &ids, "hw1"), naming, "{name}");
        }
    }
}
