//! Finding the word that is offered against a claim, in what follows a no.

use crate::keywords::{Keyword, is_han, spelled};
use crate::notation::Reader;
use crate::notation::reader::enclosed;
use crate::theory::Alphabet;

/// Without what leads up to it, such as ", for example".
pub fn after_lead_in<'t>(reader: &Reader, text: &'t str) -> &'t str {
    let is_punctuation =
        |c: char| ":：，。".contains(c) || (",.;-*".contains(c) && !reader.alphabet.uses(c));
    let mut rest = text.trim_start_matches(|c: char| c.is_whitespace() || is_punctuation(c));
    for lead_in in Keyword::Witness.words().iter().chain(&["w =", "w="]) {
        if let Some(length) = spelled(rest, lead_in) {
            rest = rest[length..].trim_start_matches([':', ',', '：', ' ', '\n']);
        }
    }
    rest.trim()
}

/// The word that the text opens with, or else the first in its sentences, which is a doubt.
pub fn find<'t>(reader: &Reader, text: &'t str, alphabet: &Alphabet) -> Option<&'t str> {
    let first_line = text.lines().next()?.trim();
    let unspaced = first_line.trim_end_matches('.').replace(' ', "");
    if !alphabet.is_compact()
        || is_word(reader, &unspaced, alphabet)
        || reader.is_epsilon(first_line)
    {
        return Some(first_line);
    }
    let is_gap = |c: char| {
        c.is_whitespace() || is_han(c) || (",.;:\"'`=，。".contains(c) && !alphabet.uses(c))
    };
    let tokens = text
        .split(is_gap)
        .map(|token| enclosed(token, '(', ')').unwrap_or(token));
    let tokens = Vec::from_iter(tokens.filter(|token| !token.is_empty()));
    for (index, &token) in tokens.iter().enumerate() {
        // The article is followed by a noun, and the word `a` by a verb or by nothing.
        let is_an_article = token.eq_ignore_ascii_case("a")
            && tokens.get(index + 1).is_some_and(|next| {
                next.len() > 2
                    && !is_word(reader, next, alphabet)
                    && text.contains(&format!("{token} {next}"))
            });
        if is_word(reader, token, alphabet) && !is_an_article {
            let is_another =
                |other: &&str| *other != token && *other != "a" && is_word(reader, other, alphabet);
            if index > 0 || tokens.iter().any(is_another) {
                reader.doubt(token, "this was taken as the word that shows it");
            }
            return Some(token);
        }
    }
    let (before, after) = Keyword::EmptyWord.split(text)?;
    let name = &text[before.len()..text.len() - after.len()];
    reader.doubt(name, "this was taken as the word that shows it");
    Some(name)
}

/// Symbols, perhaps with powers, or a sign for the empty word that is no part of a sentence.
fn is_word(reader: &Reader, token: &str, alphabet: &Alphabet) -> bool {
    let is_epsilon = reader.is_epsilon(token) && !matches!(token, "e" | "!" | "_");
    let base = match token.split_once('^') {
        Some((base, _)) if !token.contains('*') => base.trim_matches(['(', ')']),
        _ => token,
    };
    is_epsilon || (!base.is_empty() && alphabet.split(base).is_some())
}
