//! Whether an answer says yes or no.
//!
//! The text is cut into clauses, at punctuation and before words such as "because". A clause takes
//! a stance if it is a yes or a no, or a short claim such as "it is not finite". A question that is
//! echoed, as in "Finite? No." or "True or false: false", takes none. The first stance is the
//! reply. If another contradicts it, or there is none, only a person can tell what was meant.

use crate::keywords::{Keyword, is_han};
use crate::notation::slice::before;
use crate::notation::{Parsed, Reader};

const ENDS_OF_CLAUSES: [char; 12] = [
    '.', ',', ';', ':', '!', '?', '\n', '。', '，', '；', '：', '？',
];
/// Markdown's bold, quotes and the like.
const DECORATION: [char; 9] = [' ', '\t', '*', '_', '"', '(', ')', '-', '#'];
/// A longer clause that ends in "finite" may be about anything.
const MOST_WORDS_IN_A_CLAIM: usize = 8;
const MOST_WORDS_IN_A_SURE_CLAIM: usize = 5;
/// Reading stops here, in bytes. A reply comes long before.
const LONGEST_READ: usize = 4_000;

/// The words that answer one particular question as yes and no do.
#[derive(Default)]
pub struct Synonyms {
    pub yes: Option<Keyword>,
    pub no: Option<Keyword>,
}

pub struct Reply<'t> {
    pub says_yes: bool,
    /// All that follows.
    pub rest: &'t str,
}

struct Clause<'t> {
    text: &'t str,
    /// The punctuation after it.
    end: Option<char>,
}

struct Stance<'t> {
    says_yes: bool,
    /// The part of its clause that says so.
    written: &'t str,
    /// Whether it is a yes or a no, and not a claim about the language.
    is_plain: bool,
    is_sure: bool,
}

pub fn read<'t>(reader: &Reader<'t>, synonyms: &Synonyms) -> Parsed<Reply<'t>> {
    let text = reader.text();
    let clauses = clauses(&text[..text.floor_char_boundary(LONGEST_READ)]);
    let mut stances = Vec::new();
    // What a yes to the echoed question would say.
    let mut echo = None;
    for (index, clause) in clauses.iter().enumerate() {
        let is_last = index + 1 == clauses.len();
        let is_a_question = matches!(clause.end, Some('?' | '？')) && !is_last;
        let is_a_label = matches!(clause.end, Some(':' | '：')) && !is_last;
        let stance = stance(clause.text, stances.is_empty(), synonyms);
        let next_is_plain = || {
            let next = self::stance(clauses[index + 1].text, true, synonyms);
            next.is_some_and(|next| next.is_plain)
        };
        match stance {
            Some(stance)
                if is_a_question || (is_a_label && !stance.is_plain && next_is_plain()) =>
            {
                echo = Some(stance.says_yes);
            }
            Some(mut stance) => {
                if stance.is_plain && echo.take() == Some(false) {
                    stance.says_yes = !stance.says_yes;
                    stance.is_sure = false;
                }
                stances.push(stance);
            }
            None => {}
        }
    }

    let Some((first, later)) = stances.split_first() else {
        let first_line = text.trim().lines().next().unwrap_or(text);
        let advice = "this says neither `yes` nor `no`; open with one of them, as in `no: 010`";
        return Err(reader.unknown(first_line, advice));
    };
    if let Some(other) = later.iter().find(|other| other.says_yes != first.says_yes) {
        return Err(reader.unknown(other.written, "this answer says both yes and no"));
    }
    if stances.iter().all(|stance| !stance.is_sure) {
        let meaning = if first.says_yes { "yes" } else { "no" };
        reader.doubt(first.written, format!("this was taken to say `{meaning}`"));
    }
    Ok(Reply {
        says_yes: first.says_yes,
        rest: &text[before(text, first.written).len() + first.written.len()..],
    })
}

fn clauses(text: &str) -> Vec<Clause<'_>> {
    let mut clauses = Vec::new();
    for piece in text.split_inclusive(ENDS_OF_CLAUSES) {
        let end = piece.chars().last().filter(|c| ENDS_OF_CLAUSES.contains(c));
        let mut rest = piece.trim_end_matches(ENDS_OF_CLAUSES);
        while let Some((claim, reason)) = Keyword::Because.split(rest) {
            let text = claim.trim_matches(DECORATION);
            clauses.push(Clause { text, end: None });
            rest = reason;
        }
        let text = rest.trim_matches(DECORATION);
        clauses.push(Clause { text, end });
    }
    clauses.retain(|clause| !clause.text.is_empty());
    clauses
}

/// One letter, such as `T`, is a reply only where it `is_first`.
fn stance<'t>(clause: &'t str, is_first: bool, synonyms: &Synonyms) -> Option<Stance<'t>> {
    let meanings = [
        (Some(Keyword::No), false, true),
        (Some(Keyword::Yes), true, true),
        (synonyms.no, false, false),
        (synonyms.yes, true, false),
    ];
    for (keyword, says_yes, is_plain) in meanings {
        let Some(length) = keyword.and_then(|keyword| keyword.opening(clause)) else {
            continue;
        };
        let (written, rest) = clause.split_at(length);
        let stands_alone = if length == 1 {
            is_first && rest.is_empty()
        } else {
            may_follow_a_reply(rest)
        };
        if stands_alone {
            return Some(Stance {
                says_yes,
                written,
                is_plain,
                is_sure: true,
            });
        }
    }

    let words = clause.split_whitespace().count();
    let offers_a_choice = clause.contains('/') || Keyword::Or.occurs_in(clause);
    if words > MOST_WORDS_IN_A_CLAIM || offers_a_choice || Keyword::Hedge.occurs_in(clause) {
        return None;
    }
    let claim = clause.trim_end_matches(['的', '集']);
    for (keyword, says_yes, is_plain) in meanings {
        let Some(subject) = keyword.and_then(|keyword| keyword.strip_ending(claim)) else {
            continue;
        };
        if claim.len() - subject.len() > 1 {
            return Some(Stance {
                says_yes: says_yes != Keyword::Negation.occurs_in(subject),
                written: clause,
                is_plain,
                is_sure: is_first && words <= MOST_WORDS_IN_A_SURE_CLAIM && !is_about_more(subject),
            });
        }
    }
    None
}

/// In "no 010" and "no it is not" the no is a reply. In "no idea" and "no word is" it is not.
fn may_follow_a_reply(rest: &str) -> bool {
    let next = rest.trim_start_matches(DECORATION);
    if next.starts_with('/') || next.starts_with(is_han) && next.len() == rest.len() {
        return Keyword::Subject.opening(next).is_some();
    }
    // In "non-empty" the hyphen joins.
    if rest.starts_with('-') && rest[1..].starts_with(char::is_alphabetic) {
        return false;
    }
    let word = next
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or(next);
    // A witness is written in digits, in capitals, or in the first few letters.
    let is_prose = word.chars().any(|letter| matches!(letter, 'e'..='z'));
    let is_set_off = rest.trim_start().starts_with(['-', '(', '*']);
    !is_prose || is_set_off || Keyword::Subject.is(word)
}

/// Whether a claim's subject may be something else than what was asked about, as in "its
/// complement is".
fn is_about_more(subject: &str) -> bool {
    Keyword::Change.occurs_in(subject)
}
